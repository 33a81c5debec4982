//! Which of a BED file's columns the options ask for.

use super::{fields, is_header, is_setting};
use crate::error::Parsed;
use crate::number::Decimal;
use crate::read::columns::{self, bare};
use crate::text::{content, is_comment, lines, trim};
use crate::{ReadOptions, WeightSource};

/// The names that the specification gives the first columns.
const STANDARD: [&str; 6] = ["chrom", "start", "end", "name", "score", "strand"];

/// Where the weights come from. Columns count from 0.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Weighing {
    None,
    Column(usize),
    Length,
    /// The column holds no weights, but the user may take it for that.
    Scores(usize),
}

pub(super) struct Wanted {
    pub(super) weighing: Weighing,
    /// The columns of `--by`.
    pub(super) by: Vec<usize>,
}

impl Wanted {
    /// `header` is a line of names that is no comment.
    pub(super) fn find(head: &[u8], header: Option<&[u8]>, options: &ReadOptions) -> Parsed<Self> {
        let above =
            lines(head).take_while(|(_, line)| trim(line).is_empty() || is_comment(line) || is_setting(line));
        let comments = above.filter_map(|(_, line)| Some(trim(trim(line).strip_prefix(b"#")?)));
        let names = header.or(comments.filter(|line| is_header(line)).last()).unwrap_or_default();
        let position =
            |wanted: &str| fields(names).position(|name| bare(name) == wanted).filter(|&at| at > 2);
        let first =
            content(head).map(|(_, line)| line).find(|&line| !is_setting(line) && Some(line) != header);
        let score = position("score").or(match first.map_or(0, |line| fields(line).count()) {
            // bedGraph has its values where BED has its names.
            4 if first.and_then(|line| fields(line).nth(3)).is_some_and(Decimal::is_number) => Some(3),
            5.. => Some(4),
            _ => None,
        });
        // A standard name holds unless the header gives its column another of them.
        let is_free = |&at: &usize| !STANDARD[3..].iter().any(|name| position(name) == Some(at));
        let column = |option: &str, name: &str| {
            let standard = || STANDARD.iter().position(|it| it.eq_ignore_ascii_case(name)).filter(is_free);
            let named = fields(names).position(|field| field.eq_ignore_ascii_case(name.as_bytes()));
            named.or_else(|| columns::numbered(name)).or_else(standard).ok_or_else(|| {
                let standard = STANDARD[3..].iter().map(|name| name.as_bytes());
                columns::unknown(option, name, fields(names).skip(3).chain(standard))
            })
        };
        let weighing = match &options.weight {
            Some(WeightSource::Score) => Weighing::Column(score.unwrap_or(4)),
            Some(WeightSource::Length) => position("length").map_or(Weighing::Length, Weighing::Column),
            Some(WeightSource::Column(name)) => Weighing::Column(column("--weight", name)?),
            None if !options.weighted => Weighing::None,
            None => position("weight")
                .map(Weighing::Column)
                .or(score.map(Weighing::Scores))
                .unwrap_or(Weighing::None),
        };
        let by = options.by.iter().map(|name| column("--by", name)).collect::<Parsed<_>>()?;
        Ok(Self { weighing, by })
    }
}
