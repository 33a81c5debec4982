//! Asks whether the first rows of a file with no header are plausibly edges. Almost any text would pass for them.

use std::collections::BTreeSet;

use crate::error::{Fault, Parsed, quoted};
use crate::number::Decimal;
use crate::read::columns::bare;
use crate::text::{Fields, Separator};

/// A line's number and its fields.
pub(super) type Line = (u64, Fields);

/// Fewer rows of numbers than this show a pattern by chance too often.
const ENOUGH: usize = 8;

/// What ends the advice of each warning here.
const OTHERWISE: &str = "to read it so without this warning, pass --input-format edge-list";

/// Words of which the names of columns are made.
const COLUMN_WORDS: [&str; 26] = [
    "source",
    "target",
    "from",
    "to",
    "src",
    "dst",
    "dest",
    "destination",
    "origin",
    "node",
    "vertex",
    "id",
    "name",
    "user",
    "item",
    "sender",
    "receiver",
    "recipient",
    "follower",
    "followee",
    "citing",
    "cited",
    "gene",
    "protein",
    "bait",
    "prey",
];

/// The fields before a comment, or before the attributes that NetworkX writes.
pub(super) fn columns(row: &Fields) -> impl Iterator<Item = &[u8]> + Clone {
    let is_remark = |at: usize, field: &[u8]| {
        at > 1 && matches!(field, [b'#' | b'%' | b'{', ..]) || at == 1 && field == b"#"
    };
    row.iter()
        .filter(|field| !field.is_empty())
        .enumerate()
        .take_while(move |&(at, field)| !is_remark(at, field))
        .map(|it| it.1)
}

fn is_whole(field: &[u8]) -> bool {
    !field.is_empty() && field.iter().all(u8::is_ascii_digit)
}

/// Whether the field after an edge's two ends could be a third label, and is no decimal weight or time.
pub(super) fn has_third_label(row: &Fields) -> bool {
    let mut columns = columns(row).skip(1);
    columns.next().zip(columns.next()).is_some_and(|(second, third)| {
        if Decimal::is_number(second) { is_whole(third) } else { !Decimal::is_number(third) }
    })
}

pub(super) fn ragged(line: u64) -> String {
    format!(
        "line {line} has more fields than other lines, and only its first two were read; if these are adjacency lists or \
         METIS, give one edge a line or pass --input-format metis; if names hold spaces, quote them; {OTHERWISE}"
    )
}

/// Refuses a matrix, with or without names for its rows and columns. `are_all` says that no row follows these.
pub(super) fn refuse_matrix(rows: &[Line], are_all: bool) -> Parsed<()> {
    let is_matrix = |skipped_rows: usize, skipped_columns: usize| {
        let body = rows.get(skipped_rows..).unwrap_or_default();
        let size = body.first().map_or(0, |(_, row)| row.len().saturating_sub(skipped_columns));
        let cell = |i: usize, j: usize| body[i].1.get(j + skipped_columns);
        let cells = || (0..body.len()).flat_map(|i| (0..size).map(move |j| (i, j)));
        if size < 3 || body.len() < 3 || body.iter().any(|(_, row)| row.len() != size + skipped_columns) {
            return false;
        }
        let is_square = if are_all { body.len() == size } else { body.len() <= size };
        let is_binary = || cells().all(|(i, j)| matches!(Decimal::integer(cell(i, j)), Some(0 | 1)));
        let has_no_loop = || (0..body.len()).all(|i| Decimal::integer(cell(i, i)) == Some(0));
        let is_symmetric = || cells().all(|(i, j)| j >= body.len() || cell(i, j) == cell(j, i));
        let names = || rows[0].1.iter().skip(rows[0].1.len().saturating_sub(size));
        let names_agree =
            || skipped_rows == 1 && body.iter().zip(names()).all(|((_, row), name)| row.get(0) == name);
        let has_corner = rows[0].1.len() == size || !Decimal::is_number(rows[0].1.get(0));
        let is_bare = skipped_rows + skipped_columns == 0;
        (is_square || is_bare && size > 3)
            && cells().all(|(i, j)| Decimal::is_number(cell(i, j)))
            && match (is_square, is_bare) {
                (false, _) => is_binary(),
                (true, true) => is_binary() || has_no_loop() || size > 3 && is_symmetric(),
                (true, false) if skipped_columns == 1 && has_corner && names_agree() => true,
                (true, false) => {
                    is_binary() && (size > 3 || has_no_loop()) || has_no_loop() && is_symmetric()
                }
            }
    };
    if [(0, 0), (1, 0), (0, 1), (1, 1)].into_iter().any(|(rows, columns)| is_matrix(rows, columns)) {
        let fix = "list its edges or save it as Matrix Market, or pass --input-format edge-list if each row is an edge";
        return Err(
            Fault::ambiguous("the file looks like an adjacency matrix, which is not read", fix).at(rows[0].0)
        );
    }
    Ok(())
}

/// The first reason to think that the rows are no edges, or that their ends are not the first two fields.
pub(super) fn doubt(rows: &[Line], separator: Separator) -> Option<String> {
    let table: Vec<Vec<&[u8]>> = rows.iter().map(|(_, row)| columns(row).collect()).collect();
    let width = table.iter().map(Vec::len).max()?;
    let has_attributes =
        |(at, (_, row)): (usize, &Line)| table[at].len() > 2 && row.get(table[at].len()).starts_with(b"{");
    if let Some(at) = rows.iter().enumerate().position(has_attributes) {
        return Some(spaced(rows[at].0, &table[at]));
    } else if width == 1
        && rows.len() > 1
        && !table.iter().flatten().all(|label| label.iter().all(u8::is_ascii_alphanumeric))
    {
        return Some(format!(
            "each line was read as one vertex, with no edge; put blanks between two labels; {OTHERWISE}"
        ));
    } else if width <= 2 {
        return header(rows, &table);
    }
    let third = rows.iter().position(|(_, row)| has_third_label(row));
    if table.iter().any(|row| row.len() > 1 && row.len() != width)
        || table.iter().filter(|row| row.len() == 1).count() * 2 > rows.len()
    {
        let widest =
            rows.iter().zip(&table).find(|((_, row), fields)| fields.len() == width && has_third_label(row));
        return widest
            .map(|(line, _)| line.0)
            .or(third.map(|at| rows[at].0))
            .map(ragged)
            .or_else(|| header(rows, &table));
    }
    let at = table.iter().position(|row| row.len() == width)?;
    match ignored_labels(&table, width, separator) {
        Some(Ignored::Words) => Some(spaced(rows[at].0, &table[at])),
        Some(Ignored::Labels) => Some(format!(
            "line {} was read as an edge from {} to {}, but the columns after those seem to hold vertices too; if \
             these are adjacency lists, give one edge a line; if other columns are the ends, name them source and target \
             in a header; {OTHERWISE}",
            rows[at].0,
            quoted(table[at][0]),
            quoted(table[at][1])
        )),
        None => header(rows, &table),
    }
}

fn spaced(line: u64, row: &[&[u8]]) -> String {
    let (u, v) = (quoted(row[0]), quoted(row[1]));
    format!(
        "line {line} was read as an edge from {u} to {v}, and its other words were ignored; if names hold spaces, \
         quote them or put tabs between them; {OTHERWISE}"
    )
}

enum Ignored {
    /// More vertices.
    Labels,
    /// The rest of names that hold spaces.
    Words,
}

/// What the columns after the second seem to hold, if not weights or attributes. The full rows have `width` fields.
fn ignored_labels(table: &[Vec<&[u8]>], width: usize, separator: Separator) -> Option<Ignored> {
    let full: Vec<_> = table.iter().filter(|row| row.len() == width).collect();
    let column = |at: usize| full.iter().map(|row| row[at]).collect::<BTreeSet<_>>();
    let (first, second, third) = (column(0), column(1), column(2));
    let is_varied = |values: &BTreeSet<_>| 2 * values.len() > second.len();
    let are_words = |values: &BTreeSet<&[u8]>| {
        values.iter().all(|value| !value[0].is_ascii_digit() && !Decimal::is_number(value))
    };
    let are_whole = |values: &BTreeSet<&[u8]>| values.iter().all(|value| is_whole(value));
    let mostly_in =
        |values: &BTreeSet<_>, others: &BTreeSet<_>| 2 * values.intersection(others).count() >= values.len();

    if are_words(&third) {
        let labels = &first | &second;
        let is_as_varied = |at| are_words(&column(at)) && column(at).len() >= first.len().max(second.len());
        let are_phrases =
            separator == Separator::Blanks && !are_whole(&second) && (2..width.min(8)).any(is_as_varied);
        let is_relation = full.len() >= ENOUGH
            && 4 * second.len() <= third.len()
            && 4 * second.len() <= first.len()
            && !are_whole(&second);
        return (mostly_in(&third, &labels) || is_relation)
            .then_some(Ignored::Labels)
            .or(are_phrases.then_some(Ignored::Words));
    } else if !are_whole(&second) || !are_whole(&third) {
        return None;
    }
    // Adjacency lists of a regular graph: each vertex heads one row, and its neighbours list it or vary as it does.
    let heads_once = first.len() == full.len();
    let row_of = |label: &[u8]| full.iter().find(|row| row[0] == label);
    let listed_back = full
        .iter()
        .flat_map(|row| row[1..].iter().take(ENOUGH).filter_map(|v| Some(row_of(v)?[1..].contains(&row[0]))));
    let (mutual, known) =
        listed_back.fold((0, 0), |(mutual, known), back| (mutual + usize::from(back), known + 1));
    let is_like_second = |at| {
        are_whole(&column(at)) && is_varied(&column(at)) && range(&column(at)).abs_diff(range(&second)) <= 1
    };
    let are_lists = heads_once
        && (mutual == known && known >= 6
            || width > 3 && full.len() >= ENOUGH && (2..width.min(8)).all(is_like_second));
    // A tag, a time or a row's number before the two ends.
    let is_tagged = first.len() == 1
        && are_words(&first)
        && full.len() > 1
        && full[0][0].len() == 1
        && !third.is_disjoint(&second);
    let is_shifted = full.len() >= ENOUGH
        && first.is_disjoint(&second)
        && is_varied(&third)
        && mostly_in(&third, &second)
        && second.len() > 5;
    (are_lists || is_tagged || is_shifted).then_some(Ignored::Labels)
}

/// The digits of the longest number.
fn range(values: &BTreeSet<&[u8]>) -> usize {
    values.iter().map(|value| value.len()).max().unwrap_or(0)
}

/// A warning if the first row is more like the names of columns than like the labels below it.
fn header(rows: &[Line], table: &[Vec<&[u8]>]) -> Option<String> {
    let [first, below @ ..] = table else { return None };
    let &[u, v, ..] = &first[..] else { return None };
    let labels = || below.iter().flat_map(|row| row.iter().take(2).copied());
    if below.is_empty()
        || [u, v].into_iter().any(|name| Decimal::is_number(name) || labels().any(|label| label == name))
    {
        return None;
    }
    let names = [bare(u), bare(v)];
    let stem = |name: &str| name.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_owned();
    let is_common = |part: &str| labels().any(|label| bare(label).contains(part));
    // `gene1` and `gene2`, or `protein_a` and `protein_b`.
    let shared = names[0].bytes().zip(names[1].bytes()).take_while(|(x, y)| x == y).count();
    let are_twins = shared > 0
        && matches!(
            (&names[0][shared..], &names[1][shared..]),
            ("1", "2") | ("0", "1") | ("a", "b") | ("x", "y") | ("i", "j")
        )
        && !is_common(&names[0][..shared]);
    let is_column = |name: &String| {
        let name = stem(name);
        let is_made_of = |word: &&str| {
            let rest = name.strip_prefix(word).or(name.strip_suffix(word));
            rest.is_some_and(|rest| rest.is_empty() || word.len() > 3 || COLUMN_WORDS.contains(&rest))
                && !is_common(word)
        };
        COLUMN_WORDS.iter().any(is_made_of)
    };
    // Every label of a column has a digit, or is in capitals, and its first is not so.
    let stands_out = |at: usize| {
        let is_unlike = |test: fn(&[u8]) -> bool, least| {
            below.len() >= least
                && !test(first[at])
                && below.iter().all(|row| row.get(at).is_none_or(|label| test(label)))
        };
        is_unlike(Decimal::is_number, 2)
            || is_unlike(|label| label.iter().any(u8::is_ascii_digit), ENOUGH)
            || is_unlike(|label| !label.iter().any(u8::is_ascii_lowercase), 2)
            || is_unlike(|label| !label[0].is_ascii_lowercase(), ENOUGH)
    };
    (are_twins || names.iter().any(is_column) || stands_out(0) || stands_out(1)).then(|| {
        let (line, u, v) = (rows[0].0, quoted(u), quoted(v));
        format!("line {line} was read as an edge from {u} to {v}; if it is a header, start it with #")
    })
}

/// The numbers on a first line that could be `VERTICES EDGES` or `VERTICES`, as contests write it.
pub(super) struct Counts {
    line: u64,
    first: u64,
    second: Option<u64>,
}

impl Counts {
    pub(super) fn find(rows: &[Line]) -> Option<Self> {
        let [(line, row), below @ ..] = rows else { return None };
        let number = |at| u64::try_from(Decimal::integer(row.get(at))?).ok();
        let counts = Self { line: *line, first: number(0)?, second: number(1) };
        (row.len() <= 2 && below.len() > 1 && below.iter().all(|(_, row)| row.len() > 1)).then_some(counts)
    }

    /// A warning if they do count the rest of `ends`, whose first edge is the line itself.
    pub(super) fn warning(&self, ends: &[u32]) -> Option<String> {
        let (rest, line) = (ends.get(2..)?, self.line);
        let edges = rest.len() as u64 / 2;
        let largest = || rest.iter().max().map_or(0, |&end| u64::from(end));
        let does_count = match self.second {
            Some(second) => second == edges && largest() <= self.first && self.first <= 4 * largest(),
            None => self.first == edges || self.first == largest() + 1,
        };
        does_count.then(|| {
            format!("line {line} was read as part of the graph; if it is a header that counts vertices or edges, start it with #")
        })
    }
}
