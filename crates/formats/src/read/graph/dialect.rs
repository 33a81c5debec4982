//! Finds an edge list's header, if it has one. Any word can be a label, so this takes care.

use super::arrows;
use super::plausibility::{self, Counts, Line};
use super::separator::{self, DELIMITERS};
use crate::error::{Parsed, quoted};
use crate::number::Decimal;
use crate::read::index;
use crate::text::{Cursor, Fields, Separator, is_comment, lines, trim};

/// The lines that are looked at.
const SAMPLE: usize = 100;
const MAX_TITLES: usize = 20;

/// Column names, in lower case and without punctuation.
const HEADERS: [[&str; 2]; 14] = [
    ["source", "target"],
    ["source", "destination"],
    ["source", "dest"],
    ["sourceid", "targetid"],
    ["src", "dst"],
    ["src", "dest"],
    ["from", "to"],
    ["fromnodeid", "tonodeid"],
    ["tail", "head"],
    ["parent", "child"],
    ["u", "v"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
];
/// The first of [`HEADERS`] that is as likely to be an edge.
const DOUBTFUL: usize = 10;

pub(super) struct Dialect {
    pub(super) separator: Separator,
    /// The columns of the two ends, if a header names them.
    pub(super) columns: Option<[usize; 2]>,
    /// The lines above the first edge.
    pub(super) preamble: u64,
    /// The names that the header gives the two ends.
    pub(super) names: Option<[Vec<u8>; 2]>,
    pub(super) warning: Option<String>,
    /// Whether there are arrows between the labels, and so no columns.
    pub(super) has_arrows: bool,
    /// Whether later rows are to be doubted too: nothing says that they are edges, and the first ones raise no doubt.
    pub(super) is_wary: bool,
    /// The number of fields of the first rows, if they all have as many.
    pub(super) width: Option<usize>,
    /// Whether most of them have runs of separators between their first two fields.
    pub(super) is_lined_up: bool,
    pub(super) counts: Option<Counts>,
}

pub(super) fn is_remark(line: &[u8]) -> bool {
    is_comment(line) || matches!(trim(line), [] | [b'%', ..])
}

impl Dialect {
    /// `is_whole` says that `head` is all of the text, and `is_named` that the user calls it an edge list.
    pub(super) fn find(head: &[u8], is_whole: bool, is_named: bool) -> Parsed<Self> {
        // A spreadsheet may have quoted the line. Under a comment, which it would have quoted too, it is a label.
        let under_comment =
            |number| lines(head).take_while(|line| line.0 < number).any(|(_, line)| is_comment(line));
        let is_kind = |number, line: &[u8]| line.starts_with(b"\"# kind:") && !under_comment(number);
        let mut sample: Vec<_> = lines(head).filter(|(_, line)| !is_remark(line)).take(SAMPLE).collect();
        let (mut preamble, mut declared) = (0, None);
        while let Some(&(number, line)) = sample
            .first()
            .filter(|&&(number, line)| is_kind(number, line) || Separator::declared(trim(line)).is_some())
        {
            (preamble, declared) = (number, declared.or(Separator::declared(trim(line))));
            sample.remove(0);
        }
        let records = records(head, preamble);
        let of_header = records.first().and_then(|(_, line)| {
            let is_header = |by| named_columns(&Fields::of(line, by)).is_some_and(|found| found.0 < DOUBTFUL);
            let is_used =
                |by: Separator| records[1..].iter().any(|(_, row)| row.iter().any(|&byte| by.matches(byte)));
            DELIMITERS.into_iter().find(|&by| separator::splits(line, by) && is_header(by) && is_used(by))
        });
        let separator = declared.or(of_header).unwrap_or_else(|| separator::likeliest(&records));
        let rows: Vec<_> =
            sample.iter().map(|&(number, line)| (number, Fields::of(line, separator))).collect();
        let width = rows.iter().map(|(_, row)| row.len()).max();
        let width = width.filter(|&width| rows.iter().all(|(_, row)| row.len() == width || row.len() < 2));
        let is_lined_up =
            2 * rows.iter().filter(|(_, row)| row.len() > 2 && row.get(1).is_empty()).count() > rows.len();
        let mut dialect = Self {
            separator,
            columns: None,
            preamble,
            names: None,
            warning: None,
            has_arrows: false,
            is_wary: false,
            width,
            is_lined_up,
            counts: None,
        };

        // After a comment such as `# source target`, the first line is an edge whatever it says.
        let comments = commented_headers(head, separator);
        let has_header = comments.iter().any(|(.., columns)| *columns == [0, 1])
            || (0..rows.len().min(MAX_TITLES)).any(|at| dialect.known_header(&rows, at))
            || comments
                .iter()
                .any(|(number, names, columns)| dialect.reordering_comment(*number, names, *columns, &rows));
        if has_header {
            return Ok(dialect);
        } else if declared.is_none() && arrows::recognise(&sample) {
            return Ok(Self { has_arrows: true, ..dialect });
        } else if !is_named {
            plausibility::refuse_matrix(&rows, is_whole && rows.len() < SAMPLE)?;
        }
        dialect.other_header(&rows);
        if dialect.warning.is_none() && declared.is_none() {
            dialect.warning = separator::doubt(&records, separator)?;
        }
        if dialect.warning.is_none() && !is_named {
            dialect.warning = plausibility::doubt(&rows, separator);
            dialect.is_wary = dialect.warning.is_none();
            dialect.counts = Counts::find(&rows).filter(|_| dialect.is_wary);
        }
        Ok(dialect)
    }

    /// Takes a comment for the header if it names every column, as `numpy.savetxt` writes it, and is hardly prose.
    fn reordering_comment(
        &mut self,
        number: u64,
        names: &Fields,
        columns: [usize; 2],
        rows: &[Line],
    ) -> bool {
        let could_be_prose = names.iter().any(|name| name.contains(&b':'))
            || self.separator == Separator::Blanks && names.len() > 2 && names.position("id") != Some(0);
        if could_be_prose || rows.is_empty() || rows.iter().any(|(_, row)| row.width() != names.width()) {
            return false;
        }
        self.columns = Some(columns);
        self.warning = Some(format!("line {number} was read as a header, not as a comment"));
        true
    }

    /// Takes `rows[at]` for the header if it has one of the usual pairs of names, and they are no labels.
    fn known_header(&mut self, rows: &[Line], at: usize) -> bool {
        let (above, (number, names), below) = (&rows[..at], &rows[at], &rows[at + 1..]);
        let Some((which, mut columns)) = named_columns(names) else { return false };
        let fields = || below.iter().map(|(_, row)| row);
        let are_wider = index::are_wider(names, fields());
        let has_index = (index::is_left_out(names, fields())
            || are_wider && index::rises(fields()) && !are_numbers(below, &[1]))
            && !(names.len() == 2 && ends_with_weight(below));
        let recurs = below
            .iter()
            .filter(|(_, row)| !row.iter().eq(names.iter()))
            .flat_map(|(_, row)| row.iter())
            .any(|label| columns.iter().any(|&column| names.get(column) == label));
        let ends = columns.map(|column| names.get(column).to_vec());
        columns = columns.map(|column| column + usize::from(has_index));
        let over_numbers = are_numbers(below, &columns);

        let (delimited, doubtful) = (self.separator != Separator::Blanks, which >= DOUBTFUL);
        let is_header = match (doubtful, delimited) {
            (false, true) => at == 0 || !recurs,
            (false, false) | (true, true) => !recurs,
            (true, false) => over_numbers || has_index,
        };
        // Titles are lone fields, or are set off by a gap, or at least are unlike the edges.
        let under_titles = above.last().is_none_or(|(line, row)| line + 1 < *number || row.len() == 0)
            || delimited && above.iter().all(|(_, row)| row.len() < 2)
            || over_numbers && !above.iter().any(|(_, row)| Decimal::is_number(row.get(0)));
        if !(is_header && under_titles) {
            return false;
        }
        (self.columns, self.preamble, self.names) = (Some(columns), *number, Some(ends));
        self.warning = match () {
            () if has_index => Some(index::WARNING.into()),
            () if are_wider => Some(format!(
                "line {number} names all but one of the columns, and the last was ignored; if the first is an index, name it"
            )),
            () if at > 0 => {
                Some(format!("line {number} was read as a header, and the lines above it as titles"))
            }
            () if doubtful && !over_numbers => {
                Some(format!("line {number} was read as a header, not as an edge"))
            }
            () => index::doubt(names, columns[0].max(columns[1]) + 1, fields()),
        };
        true
    }

    /// Other names show only by standing over a column of numbers, or beside a column with no name.
    fn other_header(&mut self, rows: &[Line]) {
        let [(number, first), below @ ..] = rows else { return };
        let is_named = |column| !first.get(column).is_empty() && are_numbers(below, &[column]);
        // pandas numbers the columns that were given no names.
        let are_numbered =
            (0..).zip(first.iter().skip(1)).all(|(count, name)| Decimal::integer(name) == Some(count));
        let is_filled = below.iter().all(|(_, row)| !row.get(0).is_empty());
        let has_blank =
            first.get(0).is_empty() && first.len() > 2 && self.separator != Separator::Blanks && is_filled;
        let recurs = below
            .iter()
            .any(|(_, row)| row.iter().any(|label| [first.get(0), first.get(1)].contains(&label)));
        let is_left_out = first.len() > 1
            && index::is_left_out(first, below.iter().map(|(_, row)| row))
            && !(recurs || ends_with_weight(below));
        let stands_out =
            has_blank || is_left_out || is_named(0) && is_named(1) || (2..first.len()).any(is_named);
        if !stands_out || first.iter().any(Decimal::is_number) && !(has_blank && are_numbered) {
            return;
        }
        let named = usize::from(has_blank);
        let [u, v] = [named, named + 1].map(|column| quoted(first.get(column)));
        if self.separator == Separator::Blanks && !is_left_out {
            self.warning = Some(format!(
                "line {number} was read as an edge from {u} to {v}; if it is a header, start it with #"
            ));
        } else {
            self.warning = Some(format!("line {number} was read as a header, with edges from {u} to {v}"));
            (self.columns, self.preamble) =
                (Some(if has_blank || is_left_out { [1, 2] } else { [0, 1] }), *number);
        }
    }
}

/// The leading comments that have one of [`HEADERS`]: each one's line, its names, and the columns of the two ends.
fn commented_headers(head: &[u8], separator: Separator) -> Vec<(u64, Fields, [usize; 2])> {
    let header = |(number, line): (u64, &[u8])| {
        let names = Fields::of(line.strip_prefix(b"#")?, separator);
        named_columns(&names).map(|(_, columns)| (number, names, columns))
    };
    lines(head).take_while(|(_, line)| is_remark(line)).filter_map(header).collect()
}

/// Whether the second and third columns are more like a target and its weight than like the two ends.
fn ends_with_weight(rows: &[Line]) -> bool {
    !are_numbers(rows, &[1]) && are_numbers(rows, &[2])
}

/// Whether `columns` hold something, and nothing but numbers.
fn are_numbers(rows: &[Line], columns: &[usize]) -> bool {
    let fields = rows.iter().flat_map(|(_, row)| columns.iter().map(|&column| row.get(column)));
    let mut filled = fields.filter(|field| !field.is_empty()).peekable();
    filled.peek().is_some() && filled.all(Decimal::is_number)
}

/// Which of [`HEADERS`] is among `names`, and where.
fn named_columns(names: &Fields) -> Option<(usize, [usize; 2])> {
    let bare = |name: &[u8]| {
        name.iter().filter(|byte| !b" _-.:".contains(byte)).map(u8::to_ascii_lowercase).collect::<Vec<_>>()
    };
    let names: Vec<_> = names.iter().take(SAMPLE).map(bare).collect();
    let find = |name: &str| names.iter().position(|other| other == name.as_bytes());
    HEADERS.iter().enumerate().find_map(|(which, [tail, head])| Some((which, [find(tail)?, find(head)?])))
}

/// The first lines after the `preamble`, joined where a quoted word holds a line end.
fn records(head: &[u8], preamble: u64) -> Vec<(u64, &[u8])> {
    let (mut cursor, mut records) = (Cursor::new(head), Vec::new());
    while records.len() < SAMPLE {
        let first_line = lines(cursor.rest()).next().map(|(_, line)| line);
        let Some(record) = cursor.next_record(Separator::Blanks).unwrap_or(first_line) else { break };
        records.extend((cursor.line() > preamble && !is_remark(record)).then_some((cursor.line(), record)));
    }
    records
}
