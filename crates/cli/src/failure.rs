//! Why a command stops early, and the exit status that says so.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::process::ExitCode;

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The reader has all it wants. Status 0, and no message.
    ClosedPipe,
    /// A failed check, a memory conflict or a failed batch item. Status 1.
    Failed(String),
    /// Wrong usage, bad input, or an output that cannot be written. Status 2.
    Refused(String),
    /// Arguments that do not parse, or that ask for the help or the version.
    Arguments(clap::Error),
}

impl Failure {
    /// A refusal in the form that the readers use: `place: cause; fix`.
    pub(crate) fn refused(place: impl Display, cause: impl Display, fix: impl Display) -> Self {
        pram_solve::Failure::refused(place, cause, fix).into()
    }

    /// The failure to write to `place`.
    pub(crate) fn writing(place: impl Display, error: &io::Error) -> Self {
        use io::ErrorKind::{BrokenPipe, FileTooLarge, InvalidInput, QuotaExceeded, StorageFull};
        if let Some(input) = error.get_ref().and_then(|cause| cause.downcast_ref::<pram_formats::Error>()) {
            return input.clone().into();
        }
        let fix = match error.kind() {
            BrokenPipe => return Self::ClosedPipe,
            InvalidInput if error.raw_os_error().is_none() => {
                return Self::Refused(format!("{place}: {error}"));
            }
            StorageFull | QuotaExceeded | FileTooLarge => "free some space, or write elsewhere",
            _ => "check the path and its permissions",
        };
        Self::refused(place, format_args!("cannot be written: {error}"), fix)
    }

    /// Prints the message and gives the exit status.
    pub(crate) fn report(self) -> ExitCode {
        let status = match &self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Arguments(error) => {
                _ = error.print();
                return ExitCode::from(if error.use_stderr() { 2 } else { 0 });
            }
            Self::Failed(_) => 1,
            Self::Refused(_) => 2,
        };
        _ = writeln!(io::stderr(), "error: {self}");
        ExitCode::from(status)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ClosedPipe => f.write_str("the pipe is closed"),
            Self::Failed(message) | Self::Refused(message) => f.write_str(message),
            Self::Arguments(error) => error.fmt(f),
        }
    }
}

impl From<pram_formats::Error> for Failure {
    fn from(error: pram_formats::Error) -> Self {
        Self::Refused(error.to_string())
    }
}

impl From<pram_solve::Failure> for Failure {
    fn from(failure: pram_solve::Failure) -> Self {
        match failure {
            pram_solve::Failure::Failed(message) => Self::Failed(message),
            pram_solve::Failure::Refused(message) => Self::Refused(message),
        }
    }
}

impl From<clap::Error> for Failure {
    fn from(error: clap::Error) -> Self {
        Self::Arguments(error)
    }
}
