//! What `--weight` means for anchors.

use crate::WeightSource;
use crate::error::{Fault, Parsed, quoted};
use crate::number::Decimal;

pub(super) const BY_NUMBER: &str = "pass --weight length, or a column's number from 1";

/// A [`WeightSource`], or the lack of one.
#[derive(Clone, Copy)]
pub(super) enum Weigh<'a> {
    Default,
    Score,
    Length,
    Column(&'a str),
}

impl<'a> From<Option<&'a WeightSource>> for Weigh<'a> {
    fn from(source: Option<&'a WeightSource>) -> Self {
        match source {
            None => Self::Default,
            Some(WeightSource::Score) => Self::Score,
            Some(WeightSource::Length) => Self::Length,
            Some(WeightSource::Column(name)) => Self::Column(name),
        }
    }
}

/// One anchor's weight.
pub(super) enum Weight {
    Whole(i64),
    Decimal(Decimal),
}

impl Weight {
    /// From the column `at`, counting from 0.
    pub(super) fn in_column(field: Option<&[u8]>, at: usize) -> Parsed<Self> {
        let missing = || Fault::malformed(format!("the line has no column {}", at + 1), BY_NUMBER);
        Self::parse(field.ok_or_else(missing)?)
    }

    pub(super) fn parse(field: &[u8]) -> Parsed<Self> {
        Ok(Self::Decimal(Decimal::parse(field, "the weight")?.0))
    }
}

/// The length on the target, given the spans on the query and on the target.
pub(super) fn length([_, [start, end]]: [[i64; 2]; 2]) -> Weight {
    Weight::Whole(end - start)
}

/// The column that a number from 1 names, counting from 0.
pub(super) fn numbered(name: &str) -> Option<usize> {
    name.parse::<usize>().ok()?.checked_sub(1)
}

pub(super) fn unknown(name: &str, known: &[String]) -> Fault {
    let names = if known.is_empty() { String::new() } else { format!(", or one of {}", known.join(", ")) };
    Fault::malformed(format!("there is no column {}", quoted(name.as_bytes())), format!("{BY_NUMBER}{names}"))
}

pub(super) fn only_lengths(format: &str) -> Fault {
    Fault::malformed(format!("{format} has no score or column to weigh by"), "leave --weight out")
}
