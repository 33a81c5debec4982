//! Why a file was refused.

use std::{fmt, io};

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bytes could not be read or decompressed.
    Io,
    /// The content breaks its format's rules.
    Malformed,
    /// The content can be read in more than one way.
    Ambiguous,
    /// The content is past one of the [`limits`](crate::limits), or does not fit in memory.
    TooLarge,
}

/// Why a file was refused. It displays as the file, the line, the cause and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    file: String,
    fault: Fault,
}

impl Error {
    /// The file's name.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, from 1, if one is.
    pub fn line(&self) -> Option<u64> {
        self.fault.line
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.fault.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if let Some(line) = self.fault.line {
            write!(f, ", line {line}")?;
        }
        write!(f, ": {}; {}", self.fault.cause, self.fault.fix)
    }
}

impl std::error::Error for Error {}

/// An error that does not know its file yet, and perhaps not its line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    kind: ErrorKind,
    line: Option<u64>,
    cause: String,
    fix: String,
}

pub(crate) type Parsed<T> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub(crate) fn malformed(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Malformed, line: None, cause: cause.into(), fix: fix.into() }
    }

    pub(crate) fn ambiguous(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Ambiguous, ..Self::malformed(cause, fix) }
    }

    pub(crate) fn too_large(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Self { kind: ErrorKind::TooLarge, ..Self::malformed(cause, fix) }
    }

    pub(crate) fn changed() -> Self {
        let fault = Self::malformed(
            "the file changed while it was in use",
            "run again when nothing is writing to it",
        );
        Self { kind: ErrorKind::Io, ..fault }
    }

    /// Refuses a `count` of `things` that is past `limit`.
    pub(crate) fn check_limit(count: u64, things: &str, limit: usize) -> Parsed<usize> {
        match usize::try_from(count) {
            Ok(count) if count <= limit => Ok(count),
            _ => Err(Self::too_large(
                format!("{count} {things} are more than the limit of {limit}"),
                "check the count, or split the input",
            )),
        }
    }

    pub(crate) fn at(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(crate) fn in_file(self, file: &str) -> Error {
        Error { file: file.to_owned(), fault: self }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
        let (cause, fix) = match error.kind() {
            UnexpectedEof => {
                ("the data is truncated, or has stray bytes after it".into(), "copy or download it again")
            }
            InvalidData | InvalidInput => {
                (format!("the data is damaged: {error}"), "copy or download it again")
            }
            _ => (format!("cannot be read: {error}"), "check the path and its permissions"),
        };
        Self { kind: ErrorKind::Io, ..Self::malformed(cause, fix) }
    }
}

/// A user's text for a message: quoted, short, and with control characters made visible.
pub(crate) fn quoted(bytes: &[u8]) -> String {
    const SHOWN: usize = 40;
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(4 * SHOWN + 4)]);
    let mut shown: String = text.chars().take(SHOWN).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    format!("{shown:?}")
}
