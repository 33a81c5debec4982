//! The columns and attributes of GFF3 and GTF that the options ask for.

use crate::error::{Fault, Parsed, quoted};
use crate::number::Decimal;
use crate::read::columns;
use crate::text::trim;
use crate::{ReadOptions, WeightSource};

const NAMES: [&str; 8] = ["seqid", "source", "type", "start", "end", "score", "strand", "phase"];

#[derive(Clone, Copy)]
pub(super) enum Column<'a> {
    /// One of the nine, from 0.
    Field(usize),
    Attribute(&'a str),
}

pub(super) struct Asked<'a> {
    pub(super) options: &'a ReadOptions<'a>,
    pub(super) by: Vec<Column<'a>>,
    /// If weights are asked for, their column, or none for the length.
    pub(super) weight: Option<Option<Column<'a>>>,
}

impl<'a> Asked<'a> {
    pub(super) fn new(options: &'a ReadOptions<'a>) -> Parsed<Self> {
        let by = options.by.iter().map(|name| Column::named("--by", name)).collect::<Parsed<_>>()?;
        let weight = match &options.weight {
            None => None,
            Some(WeightSource::Length) => Some(None),
            Some(source) => Some(Some(Column::named("--weight", source.name())?)),
        };
        Ok(Self { options, by, weight })
    }

    /// Refuses an attribute that no row has. `filled` has a bit for each column of `--by` that some row has.
    pub(super) fn require_filled(&self, filled: u64) -> Parsed<()> {
        let Some(at) = (0..self.by.len()).find(|at| filled >> at.min(&63) & 1 == 0) else { return Ok(()) };
        let cause =
            format!("no row has a column or attribute {} for --by", quoted(self.options.by[at].as_bytes()));
        Err(Fault::malformed(
            cause,
            "give strand, type, source, or an attribute's name, in which case matters",
        ))
    }
}

impl<'a> Column<'a> {
    fn named(option: &str, name: &'a str) -> Parsed<Self> {
        match NAMES.iter().position(|it| it.eq_ignore_ascii_case(name)).or(columns::numbered(name)) {
            Some(at @ ..9) => Ok(Self::Field(at)),
            Some(at) => Err(columns::absent(option, at, 9)),
            None => Ok(Self::Attribute(name)),
        }
    }

    /// Its value in `row`: for an attribute, that of GFF3's `name=value` or of GTF's `name "value"`.
    pub(super) fn of<'r>(self, row: &[&'r [u8]; 9]) -> Option<&'r [u8]> {
        let name = match self {
            Self::Field(at) => return Some(row[at]),
            Self::Attribute(name) => name.as_bytes(),
        };
        // In GTF a semicolon may stand inside quotes, which open after a space.
        let (mut is_quoted, mut last, mut is_gff) = (false, b';', false);
        let mut pairs = row[8].split(move |&byte| {
            is_gff |= byte == b'=' && !is_quoted;
            is_quoted = if byte == b'"' { !is_quoted && last == b' ' && !is_gff } else { is_quoted };
            last = byte;
            byte == b';' && !is_quoted
        });
        pairs.find_map(|pair| match trim(pair).strip_prefix(name)? {
            [b'=', value @ ..] => Some(trim(value)),
            [b' ', value @ ..] => match trim(value) {
                [b'"', value @ .., b'"'] => Some(value),
                value => Some(value).filter(|value| !value.contains(&b'=')),
            },
            _ => None,
        })
    }

    pub(super) fn weight(self, row: &[&[u8]; 9]) -> Parsed<Decimal> {
        match (self.of(row), self) {
            (None, Self::Attribute(name)) => Err(Fault::malformed(
                format!("the row has no attribute {} for --weight", quoted(name.as_bytes())),
                "add it, keep only the rows that have it with --type, or choose other weights",
            )),
            (field, _) => columns::weight(field.unwrap_or_default()),
        }
    }
}
