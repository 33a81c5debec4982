//! Why a problem has no answer.

use std::fmt::{self, Display};

/// A result whose error is a [`Failure`].
pub type Result<T = ()> = std::result::Result<T, Failure>;

/// Why a problem has no answer, as a sentence for the user.
#[derive(Debug)]
pub enum Failure {
    /// The answer failed its check.
    Failed(String),
    /// The options or the input are wrong.
    Refused(String),
}

impl Failure {
    /// A refusal in the form that the readers use: `place: cause; fix`.
    pub fn refused(place: impl Display, cause: impl Display, fix: impl Display) -> Self {
        Self::Refused(format!("{place}: {cause}; {fix}"))
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Failed(message) | Self::Refused(message)) = self;
        f.write_str(message)
    }
}

impl std::error::Error for Failure {}

impl From<pram_formats::Error> for Failure {
    fn from(error: pram_formats::Error) -> Self {
        Self::Refused(error.to_string())
    }
}

/// `a, b or c`.
pub fn alternatives(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} or {last}", items.join(", ")) }
}
