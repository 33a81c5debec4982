//! The weights of shapes.

use pram::model::Vertex;

use crate::error::{Fault, Parsed};
use crate::number::{Decimal, Numbers, Scale};
use crate::spans::difference;
use crate::text::LineMap;
use crate::{Kind, Shapes};

/// One weight for each row.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Weights {
    /// Integers, and decimals whose total fits 64 bits on a common scale.
    Exact {
        /// Each weight times 10^`places`.
        units: Vec<i64>,
        /// 0 for integers.
        places: u32,
    },
    /// Other decimals, each as the nearest float.
    Float(Vec<f64>),
}

/// Where the weights come from, in place of the format's own choice.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeightSource {
    /// The format's score, or a table's column of that name.
    Score,
    /// The row's length, unless a header has a column of that name.
    Length,
    /// A column, by its name or its number from 1.
    Column(String),
}

impl WeightSource {
    /// `score` or `length` in any case, and otherwise a column.
    pub fn named(name: &str) -> Self {
        match name.trim() {
            name if name.eq_ignore_ascii_case("score") => Self::Score,
            name if name.eq_ignore_ascii_case("length") => Self::Length,
            name => Self::Column(name.into()),
        }
    }

    /// What [`named`](Self::named) takes.
    pub fn name(&self) -> &str {
        match self {
            Self::Score => "score",
            Self::Length => "length",
            Self::Column(name) => name,
        }
    }
}

impl Weights {
    pub(crate) fn new(numbers: Numbers, lines: &LineMap) -> Parsed<Self> {
        let total = |units: &[i64]| units.iter().map(|unit| u128::from(unit.unsigned_abs())).sum::<u128>();
        let floats: Vec<f64> = match numbers {
            Numbers::Fixed { units, places } if places == 0 || total(&units) <= i64::MAX as u128 => {
                return Ok(Self::Exact { units, places });
            }
            Numbers::Fixed { units, places } => {
                units.iter().map(|&unit| Decimal::new(unit.into(), places).approximate()).collect()
            }
            Numbers::Keys(keys) => keys.iter().map(|&key| Decimal::from_key(key).approximate()).collect(),
        };
        let rounded = floats.iter().position(|weight| weight.abs() >= (1u64 << 53) as f64);
        match rounded.and_then(|row| lines.line(row)) {
            None => Ok(Self::Float(floats)),
            Some(line) => Err(Fault::too_large(
                "this weight is past 2^53, and would be rounded because the weights are not all 64-bit integers",
                "scale the weights",
            )
            .at(line)),
        }
    }

    /// The weights of `members`, in their order. Panics if one is out of range.
    pub fn select(&self, members: &[Vertex]) -> Self {
        match self {
            Self::Exact { units, places } => {
                Self::Exact { units: members.iter().map(|v| units[v.index()]).collect(), places: *places }
            }
            Self::Float(floats) => Self::Float(members.iter().map(|v| floats[v.index()]).collect()),
        }
    }
}

impl Shapes {
    /// Gives each interval of a table, or the top side of each trapezoid, its end less its start as its weight.
    pub(crate) fn weigh_by_length(&mut self) -> Parsed<()> {
        if !matches!(self.kind, Kind::Interval | Kind::Trapezoid) {
            let cause = format!("a row of kind {} has no length for --weight", self.kind);
            return Err(Fault::malformed(cause, "put the lengths in a column called length"));
        }
        let (width, mut lengths) = (self.kind.columns().len(), Numbers::default());
        for row in 0..self.len() {
            let [start, end] = [0, 1].map(|side| self.storage.get(row * width + side));
            if let (Scale::Places(places), Some(length)) = (&self.scale, end.checked_sub(start)) {
                lengths.push_fixed(length, *places);
                continue;
            }
            lengths.push(difference(self.scale.original(start), self.scale.original(end)).ok_or_else(
                || {
                    let fault = Fault::too_large("the row's length has too many digits", "round its ends");
                    self.lines.line(row).into_iter().fold(fault, Fault::at)
                },
            )?);
        }
        self.weights = Some(Weights::new(lengths, &self.lines)?);
        Ok(())
    }
}
