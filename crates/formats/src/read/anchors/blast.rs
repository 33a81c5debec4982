//! BLAST's tabular formats 6 and 7, which DIAMOND and MMseqs2 write too. Spans are closed and from 1, and run
//! backwards on a minus strand.

use super::weight::{self, Weigh, Weight};
use super::{Anchors, oriented};
use crate::error::{Fault, Parsed};
use crate::number::{Decimal, whole};
use crate::text::{Text, lines, tabbed, trim};
use crate::{Format, Input, WeightSource};

const FIELDS: &[u8] = b"# Fields:";
/// What PSI-BLAST prints among its rows.
const CONVERGED: &[u8] = b"Search has CONVERGED!";
/// Format 6 does not name its columns, and these are the standard ones.
const STANDARD: &[u8] =
    b"qseqid\tsseqid\tpident\tlength\tmismatch\tgapopen\tqstart\tqend\tsstart\tsend\tevalue\tbitscore";
const BIT_SCORE: [&str; 3] = ["bit score", "bitscore", "bits"];

/// The columns that are read, as BLAST's format 7, the options of BLAST, DIAMOND and MMseqs2 call them.
const NAMES: [&[&str]; 2] = [
    &[
        "query id",
        "query acc.ver",
        "query acc.",
        "query gi",
        "qseqid",
        "qaccver",
        "qacc",
        "query",
        "qheader",
        "query title",
        "qtitle",
    ],
    &[
        "subject id",
        "subject acc.ver",
        "subject acc.",
        "subject gi",
        "subject ids",
        "sseqid",
        "saccver",
        "sacc",
        "sallseqid",
        "target",
        "subject",
        "theader",
        "subject title",
        "stitle",
    ],
];
const NUMBERS: [&[&str]; 5] = [
    &["q. start", "qstart", "start of alignment in query"],
    &["q. end", "qend", "end of alignment in query"],
    &["s. start", "sstart", "start of alignment in subject", "tstart"],
    &["s. end", "send", "end of alignment in subject", "tend"],
    &["alignment length", "length", "alnlen"],
];

const NAME_THE_COLUMNS: &str = "if the columns are not the standard twelve, name them in a first line with tabs, as -outfmt does: qseqid sseqid ...";
const DOUBT: &str = "the spans hardly fit the alignment length; if the columns are not the standard twelve, \
                     name them in a first line with tabs, as -outfmt does";

#[derive(PartialEq)]
struct Columns {
    /// Each column's name, in lower case.
    titles: Vec<String>,
    names: [usize; 2],
    /// Where each of [`NUMBERS`] is.
    numbers: [usize; 5],
}

pub(super) fn recognise(head: &[u8], first_row: Option<&[u8]>) -> bool {
    let is_row = |line| {
        let (fields, count) = tabbed::<12>(line);
        count == 12 && fields[2..].iter().all(|field| Decimal::is_number(field))
    };
    [&b"# BLAST"[..], b"# TBLAST", b"# DIAMOND"].iter().any(|opening| head.starts_with(opening))
        || first_row.is_some_and(is_row)
        || first_row
            .into_iter()
            .chain(lines(head).take(3).map(|(_, line)| line))
            .any(|line| matches!(Columns::on(line), Some(Ok(_))))
}

pub(in crate::read) fn read(text: Text, source: Option<&WeightSource>) -> Parsed<Input> {
    let is_remark = |line: &[u8]| matches!(trim(line), [] | [b'#', ..] | CONVERGED);
    let first_row =
        lines(text.head()).find(|(_, line)| !is_remark(line)).map_or(u64::MAX, |(number, _)| number);
    let mut above = lines(text.head()).take_while(|&(number, _)| number <= first_row);
    let named = above
        .find_map(|(number, line)| Some(Columns::on(line)?.map_err(|fault| fault.at(number))))
        .transpose()?;
    drop(above);
    let is_named = named.is_some();
    let columns = named.map_or_else(|| Columns::on(STANDARD).expect("these are names of columns"), Ok)?;
    let weigh = Weigh::from(source);
    let weight_at = columns.weight(weigh)?;
    let differ = |named: &Columns| {
        (named.names, named.numbers, named.weight(weigh).ok())
            != (columns.names, columns.numbers, Some(weight_at))
    };
    let is_header = |line: &[u8]| match Columns::on(line).transpose()? {
        Some(named) if differ(&named) => {
            Err(Fault::malformed("the columns differ from those above", "give the two searches as two files"))
        }
        named => Ok(named.is_some()),
    };
    Anchors::read(text, Format::Blast, |cursor, anchors| {
        let mut fields = Vec::new();
        while let Some(line) = cursor.next_line() {
            if is_remark(line) {
                is_header(line)?;
                continue;
            }
            fields.clear();
            fields.extend(line.split(|&byte| byte == b'\t').take(columns.titles.len()).map(trim));
            let (ends, length) = match columns.row(&fields) {
                Ok(row) => row,
                // DIAMOND's --unal lists a query that has no alignment.
                Err(_)
                    if is_header(line)? || fields.get(columns.names[1]).is_some_and(|name| *name == b"*") =>
                {
                    continue;
                }
                Err(fault) => return Err(fault),
            };
            let (strand, spans) = oriented(ends);
            if !is_named && !fits(spans.map(|[start, end]| end - start), length)? {
                anchors.doubt.get_or_insert((cursor.line(), DOUBT));
            }
            let weight = match (weight_at, weigh) {
                (Some(at), _) => Weight::in_column(line.split(|&byte| byte == b'\t').nth(at).map(trim), at)?,
                (None, Weigh::Length) => weight::length(spans),
                (None, _) => Weight::Whole(length),
            };
            anchors.push(columns.names.map(|at| fields[at]), strand, spans, weight);
            cursor.accept();
        }
        Ok(())
    })
}

/// Whether an alignment of `length` is likely to have these spans, and an error if none can.
///
/// A span is the length less its gaps, or three times that if it is translated. Frameshifts add a few bases.
#[inline]
fn fits(spans: [i64; 2], length: i64) -> Parsed<bool> {
    let ([query, target], length) = (spans.map(i128::from), i128::from(length));
    if query.max(target) > 3 * length + length / 8 + 2 || length > 3 * (query + target) {
        let cause = format!("the spans of {query} and {target} contradict the alignment length {length}");
        return Err(Fault::malformed(cause, NAME_THE_COLUMNS));
    }
    let is_likely = |span: i128| 3 * span >= length && (span <= length || 2 * span >= 3 * length);
    Ok(is_likely(query) && is_likely(target))
}

impl Columns {
    /// From a `# Fields:` line or a line of names with tabs between them. `None` if `line` is neither.
    fn on(line: &[u8]) -> Option<Parsed<Self>> {
        let (names, separator) = match line.strip_prefix(FIELDS) {
            Some(names) => (names, if names.contains(&b',') { ',' } else { '\t' }),
            None if line.contains(&b'\t') => (line.strip_prefix(b"#").unwrap_or(line), '\t'),
            None => return None,
        };
        let names = String::from_utf8_lossy(names).to_lowercase();
        let names: Vec<_> = names.split(separator).map(|name| name.trim().trim_matches('"')).collect();
        let position = |spellings: &[&str]| {
            spellings.iter().find_map(|spelling| names.iter().position(|name| name == spelling))
        };
        let find = |spellings: &[&str]| {
            position(spellings).ok_or_else(|| {
                let fix = "search with qseqid sseqid length qstart qend sstart send among the columns";
                Fault::malformed(format!("there is no column {}", spellings[0]), fix)
            })
        };
        let columns = || {
            let (names_at, mut numbers) = ([find(NAMES[0])?, find(NAMES[1])?], [0; 5]);
            for (slot, spellings) in numbers.iter_mut().zip(NUMBERS) {
                *slot = find(spellings)?;
            }
            Ok(Self { titles: names.iter().map(|&name| name.into()).collect(), names: names_at, numbers })
        };
        let known = NAMES.into_iter().chain(NUMBERS).filter_map(position).count();
        (line.starts_with(FIELDS) || known >= 3).then(columns)
    }

    /// The column of the weights, if they come from one that the user has chosen.
    fn weight(&self, weigh: Weigh) -> Parsed<Option<usize>> {
        let position = |name: &str| self.titles.iter().position(|title| title.eq_ignore_ascii_case(name));
        let (found, name) = match weigh {
            Weigh::Default | Weigh::Length => return Ok(None),
            Weigh::Score => (BIT_SCORE.into_iter().find_map(position), "bitscore"),
            Weigh::Column(name) => (position(name).or(weight::numbered(name)), name),
        };
        found.map(Some).ok_or_else(|| weight::unknown(name, &self.titles))
    }

    /// The ends on the query and on the target, and the length.
    #[inline]
    fn row(&self, fields: &[&[u8]]) -> Parsed<([[i64; 2]; 2], i64)> {
        if fields.len() < self.titles.len() {
            let cause = format!("the line has {} columns, not {}", fields.len(), self.titles.len());
            return Err(Fault::malformed(cause, NAME_THE_COLUMNS));
        }
        let number = |at: usize| whole(fields[self.numbers[at]], NUMBERS[at][0], i64::from(at < 4));
        Ok(([[number(0)?, number(1)?], [number(2)?, number(3)?]], number(4)?))
    }
}
