//! The results in `--out-dir`, each with a fingerprint of all that it depends on.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

use pram_formats::Output;
use pram_solve::Solver;
use twox_hash::{XxHash3_64, XxHash3_128};

use super::item::{Content, Item};
use crate::failure::{Failure, Result};
use crate::input::InputOptions;

/// So much of an input's name is kept in its result's, which must fit in 255 bytes.
const NAME_BYTES: usize = 200;

pub(super) struct Store {
    folder: PathBuf,
    command: &'static str,
    /// The digest of the version and the options.
    settings: u64,
}

/// A stored result starts with this, the digest of its input, and that of its settings.
const FIELD: &str = "{\"fingerprint\":\"";
const INPUT_DIGITS: usize = 32;
/// The field after that, in the result of a file that had warnings.
const WARNINGS: &str = "\"warnings\":";

/// A file's lines and its warnings.
type Stored = (Vec<u8>, Vec<String>);

/// The place of one input's result.
pub(super) struct Slot {
    path: PathBuf,
    /// A hidden, empty file that is there while the input is being solved, and so after a run that did not survive it.
    mark: PathBuf,
    /// How a current result starts, in place of its `{`. `None` if the input cannot be read twice.
    opening: Option<String>,
}

impl Store {
    pub(super) fn open(folder: &Path, solver: &Solver, input: &InputOptions) -> Result<Self> {
        fs::create_dir_all(folder).map_err(|error| Failure::writing(folder.display(), &error))?;
        let settings =
            XxHash3_64::oneshot(format!("{} {solver:?} {input:?}", env!("CARGO_PKG_VERSION")).as_bytes());
        Ok(Self { folder: folder.to_owned(), command: solver.entry.name, settings })
    }

    /// `DIR/NAME.COMMAND.HASH.json`, where the hash of the path tells namesakes apart.
    pub(super) fn slot(&self, Item { path, content }: &Item) -> Slot {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let name = &name[..name.floor_char_boundary(NAME_BYTES)];
        let place = XxHash3_64::oneshot(path.as_os_str().as_encoded_bytes());
        let digest = match content {
            Content::Small(bytes) => Some(XxHash3_128::oneshot(bytes)),
            Content::Large(_) => digest(path).ok(),
            Content::Stream | Content::Unreadable(_) => None,
        };
        let opening =
            digest.map(|digest| format!("{FIELD}{digest:0INPUT_DIGITS$x}{:016x}\",", self.settings));
        let path = self.folder.join(format!("{name}.{}.{place:016x}.json", self.command));
        Slot { path, mark: self.folder.join(format!(".pram-{}.{place:016x}.started", self.command)), opening }
    }
}

impl Slot {
    /// The stored lines if they are current. Those of an input that has since changed are removed, so that a failure
    /// leaves no stale answer. Those of other options stay until they are replaced, since the options may be a slip.
    pub(super) fn reuse(&self) -> Result<Option<Stored>> {
        let Ok(mut lines) = fs::read(&self.path) else { return Ok(None) };
        let opening = self.opening.as_ref().map(String::as_bytes);
        if let Some(opening) = opening.filter(|opening| lines.starts_with(opening) && lines.ends_with(b"}\n"))
            && let Some((warnings, len)) = warnings(&lines[opening.len()..])
        {
            lines.drain(1..opening.len() + len);
            return Ok(Some((lines, warnings)));
        }
        if !opening.is_some_and(|opening| lines.starts_with(&opening[..FIELD.len() + INPUT_DIGITS]))
            && let Err(error) = fs::remove_file(&self.path)
            && error.kind() != io::ErrorKind::NotFound
        {
            return Err(self.failure(&error));
        }
        Ok(None)
    }

    /// Notes that the input is being solved, and tells whether an earlier run had noted it too. It also shows, before
    /// the work is done, that the folder can be written.
    pub(super) fn mark(&self) -> Result<bool> {
        match File::create_new(&self.mark) {
            Ok(_) => Ok(false),
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Ok(true),
            Err(error) => Err(self.failure(&error)),
        }
    }

    /// A mark that stays costs only a process.
    pub(super) fn unmark(&self) {
        _ = fs::remove_file(&self.mark);
    }

    /// Stores `lines` and their `warnings`, whole or not at all.
    pub(super) fn keep(&self, lines: &[u8], warnings: &[String]) -> Result {
        let write = || {
            let mut output = Output::create(&self.path)?;
            output.write_all(self.opening.as_deref().unwrap_or("{").as_bytes())?;
            if !warnings.is_empty() {
                write!(output, "{WARNINGS}{},", serde_json::json!(warnings))?;
            }
            output.write_all(&lines[1..])?;
            output.finish()
        };
        write().map_err(|error| self.failure(&error))
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Failure::writing(self.path.display(), error)
    }
}

/// The warnings that `fields` start with, and the length of their field with its comma. `None` if it is damaged.
fn warnings(fields: &[u8]) -> Option<(Vec<String>, usize)> {
    let Some(value) = fields.strip_prefix(WARNINGS.as_bytes()) else { return Some((Vec::new(), 0)) };
    let mut values = serde_json::Deserializer::from_slice(value).into_iter();
    let warnings = values.next()?.ok()?;
    (value.get(values.byte_offset()) == Some(&b','))
        .then(|| (warnings, WARNINGS.len() + values.byte_offset() + 1))
}

fn digest(path: &Path) -> io::Result<u128> {
    let (mut reader, mut hasher) = (BufReader::with_capacity(1 << 18, File::open(path)?), XxHash3_128::new());
    while let bytes @ [_, ..] = reader.fill_buf()? {
        let len = bytes.len();
        hasher.write(bytes);
        reader.consume(len);
    }
    Ok(hasher.finish_128())
}
