//! Finds a table's separator, its header, and what each column holds.

use crate::error::{Fault, Parsed, quoted};
use crate::number::Decimal;
use crate::read::{columns, index};
use crate::text::{Cursor, Fields, Separator, content, is_comment, lines, trim};
use crate::{Kind, ReadOptions, WeightSource};

/// The most lines of titles and export details above a header.
const MAX_TITLES: usize = 50;

/// The rows that are looked at to tell an index column from decimal commas.
const SAMPLE: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Coordinate(usize),
    Weight,
    Id,
    Other,
}

pub(super) struct Layout {
    pub(super) kind: Kind,
    pub(super) separator: Separator,
    pub(super) roles: Vec<Role>,
    /// The lines above the first row.
    pub(super) preamble: u64,
    pub(super) has_header: bool,
    pub(super) warnings: Vec<String>,
    /// The name of an ignored column that could be meant as the weights, if no column is, and how an option names it.
    pub(super) score: Option<(String, String)>,
    /// The columns of `--by`.
    pub(super) by: Vec<usize>,
    /// Whether the weights are the lengths.
    pub(super) weighs_lengths: bool,
}

/// A record that names every coordinate.
struct Header {
    /// Its last line.
    line: u64,
    separator: Separator,
    names: Fields,
}

pub(in crate::read) fn has_header(head: &[u8], kind: Kind) -> bool {
    lines(head)
        .take(MAX_TITLES)
        .any(|(number, line)| Header::on(number, uncommented(line), kind, None).is_some())
}

impl Layout {
    pub(super) fn find(head: &[u8], kind: Kind, options: &ReadOptions) -> Parsed<Self> {
        let (mut declared, mut commented, mut header) = (None, None, None);
        // The lines, other than comments and headers, up to the first that is surely a row.
        let mut others = Vec::new();
        for (number, line) in lines(head).filter(|(_, line)| !is_void(line)) {
            if let (Some(separator), true) = (Separator::declared(trim(line)), others.is_empty()) {
                declared = Some((number, separator));
                continue;
            }
            let separator = declared.map(|(_, separator)| separator);
            if header.as_ref().is_some_and(|header: &Header| number <= header.line) {
                continue;
            } else if is_comment(line) {
                let found = Header::on(number, uncommented(line), kind, separator);
                commented = found.filter(|_| others.is_empty()).or(commented);
            } else if let Some(found) = Header::wrapped(head, number, line, kind)
                .or_else(|| Header::on(number, line, kind, separator))
            {
                header = Some(found);
            } else {
                others.push((number, line));
                let (numbers, fields) = count_numbers(line);
                let is_row = numbers == fields && numbers >= kind.columns().len();
                if is_row || numbers > 0 && header.is_some() || others.len() > MAX_TITLES {
                    break;
                }
            }
        }
        if let Some(header) = header {
            return header.layout(head, kind, &others, options);
        }
        let preamble = declared.map_or(0, |(number, _)| number);
        let Some(&(number, first)) = others.first() else {
            return Self::positional(
                kind,
                Separator::Blanks,
                kind.columns().len(),
                lines(head).count() as u64,
            );
        };
        let separator = declared.map_or_else(|| separator_of(first), |(_, separator)| separator);
        let mut warnings = Vec::new();
        if let Some(header) = commented {
            let fits = |separator: &Separator| {
                let row = Fields::of(first, *separator);
                (row.len()..=row.width()).contains(&header.names.len())
            };
            if let Some(separator) = [header.separator, separator].into_iter().find(fits) {
                return Header { separator, ..header }.layout(head, kind, &[], options);
            }
            if !kind.columns().iter().map(|column| header.names.position(column)).is_sorted() {
                let (line, order) = (header.line, kind.columns().join(", "));
                warnings.push(format!(
                    "line {line} has not as many names as there are columns, so they were read as {order}"
                ));
            }
        }
        if count_numbers(first).0 == 0 {
            return Err(missing_column(kind, &others));
        }
        let row = Fields::of(first, separator);
        if !options.by.is_empty() || options.weight.is_some() {
            let layout = Self::numbered(kind, separator, row.len(), preamble, options);
            return Ok(Self { warnings, ..layout.map_err(|fault| fault.at(number))? });
        }
        if kind.columns().len() == 2 && separator == Separator::Blanks && columns::is_like_bed(&row) {
            let cause = format!("the row has {} columns, and kind {kind} has 2 (start, end)", row.len());
            let fix = "pass --input-format bed if the first is a sequence, or else add a header that names the columns";
            return Err(Fault::ambiguous(cause, fix).at(number));
        }
        let layout = Self::positional(kind, separator, row.len(), preamble);
        Ok(Self { warnings, ..layout.map_err(|fault| fault.at(number))? })
    }

    /// With no header, the columns are the coordinates, and for trapezoids perhaps then a weight.
    fn positional(kind: Kind, separator: Separator, fields: usize, preamble: u64) -> Parsed<Self> {
        let columns = kind.columns();
        let mut roles: Vec<_> = (0..columns.len()).map(Role::Coordinate).collect();
        if kind == Kind::Trapezoid && fields == 5 {
            roles.push(Role::Weight);
        } else if fields > columns.len() {
            return Err(Fault::ambiguous(
                format!(
                    "the row has {fields} columns, and kind {kind} has {} ({})",
                    columns.len(),
                    columns.join(", ")
                ),
                "add a header that names the columns",
            ));
        }
        Ok(Self {
            kind,
            separator,
            roles,
            preamble,
            has_header: false,
            warnings: Vec::new(),
            score: None,
            by: Vec::new(),
            weighs_lengths: false,
        })
    }

    /// With no header, the columns that the options do not number are as in a [positional](Self::positional) table.
    fn numbered(
        kind: Kind,
        separator: Separator,
        fields: usize,
        preamble: u64,
        options: &ReadOptions,
    ) -> Parsed<Self> {
        let (by, weight) = chosen(options, &Fields::new(separator), fields)?;
        let is_chosen = |at: &usize| by.contains(at) || weight == Some(*at);
        let rest = (0..fields).filter(|at| !is_chosen(at)).count();
        if rest < kind.columns().len() {
            let cause =
                format!("the options leave {rest} of the {fields} columns for {}", kind.columns().join(", "));
            return Err(Fault::ambiguous(cause, "add a header that names the columns"));
        }
        let layout = Self::positional(kind, separator, rest, preamble)?;
        let mut others = layout.roles.iter().copied();
        let mut roles: Vec<_> = (0..fields)
            .filter_map(|at| if is_chosen(&at) { Some(Role::Other) } else { others.next() })
            .collect();
        let weighs_lengths = reweigh(&mut roles, weight, options)?;
        Ok(Self { roles, by, weighs_lengths, ..layout })
    }
}

/// The columns of `--by` and of `--weight`, among `width` that may have `names`.
fn chosen(options: &ReadOptions, names: &Fields, width: usize) -> Parsed<(Vec<usize>, Option<usize>)> {
    let column = |option: &str, name: &str| match names.position(name).or(columns::numbered(name)) {
        Some(at) if at < width => Ok(at),
        Some(at) => Err(columns::absent(option, at, width)),
        None => Err(columns::unknown(option, name, names.iter())),
    };
    let weight = match &options.weight {
        None => None,
        Some(WeightSource::Length) => names.position("length"),
        Some(source) => Some(column("--weight", source.name())?),
    };
    Ok((options.by.iter().map(|name| column("--by", name)).collect::<Parsed<_>>()?, weight))
}

/// Makes `column` the only weight if `--weight` was given, and tells whether the lengths are wanted in place of one.
fn reweigh(roles: &mut [Role], column: Option<usize>, options: &ReadOptions) -> Parsed<bool> {
    if options.weight.is_none() {
        return Ok(false);
    }
    roles.iter_mut().filter(|role| **role == Role::Weight).for_each(|role| *role = Role::Other);
    match column.map(|at| &mut roles[at]) {
        None => return Ok(true),
        Some(role @ Role::Other) => *role = Role::Weight,
        Some(_) => {
            return Err(Fault::malformed(
                "--weight names a coordinate or the id",
                "copy it to a column of its own",
            ));
        }
    }
    Ok(false)
}

impl Header {
    fn on(line: u64, text: &[u8], kind: Kind, declared: Option<Separator>) -> Option<Self> {
        let separators = declared.map_or_else(|| between_names(text).collect(), |declared| vec![declared]);
        separators.into_iter().find_map(|separator| {
            let names = Fields::of(text, separator);
            kind.columns().iter().all(|column| names.position(column).is_some()).then_some(Self {
                line,
                separator,
                names,
            })
        })
    }

    /// One that starts on `line` and has a line end in a quoted name, as a spreadsheet's wrapped cell gives.
    fn wrapped(head: &[u8], number: u64, line: &[u8], kind: Kind) -> Option<Self> {
        Separator::found_in(line).filter(|_| line.contains(&b'"')).find_map(|separator| {
            let mut cursor = Cursor::new(&head[line.as_ptr().addr() - head.as_ptr().addr()..]);
            let record = cursor.next_record(separator).ok()?.filter(|record| record.len() > line.len())?;
            Self::on(number + cursor.lines_read() - 1, record, kind, Some(separator))
        })
    }

    fn layout(
        self,
        head: &[u8],
        kind: Kind,
        others: &[(u64, &[u8])],
        options: &ReadOptions,
    ) -> Parsed<Layout> {
        let role = |name: &[u8]| match kind
            .columns()
            .iter()
            .position(|column| name.eq_ignore_ascii_case(column.as_bytes()))
        {
            Some(at) => Role::Coordinate(at),
            None if name.eq_ignore_ascii_case(b"weight") => Role::Weight,
            None if name.eq_ignore_ascii_case(b"id") => Role::Id,
            None => Role::Other,
        };
        let mut roles: Vec<_> = (0..self.names.width()).map(|at| role(self.names.get(at))).collect();
        if let Some(at) =
            (0..roles.len()).find(|&at| roles[at] != Role::Other && roles[..at].contains(&roles[at]))
        {
            let cause = format!("two columns are called {}", quoted(self.names.get(at)));
            return Err(Fault::ambiguous(cause, "rename one").at(self.line));
        }
        let (by, weight) = chosen(options, &self.names, roles.len()).map_err(|fault| fault.at(self.line))?;
        let weighs_lengths = reweigh(&mut roles, weight, options)?;
        let mut warnings = Vec::new();
        // Two rows tell, and a later one may span lines.
        let rows = self.rows(head, self.separator, 2);
        let used = roles.iter().rposition(|&role| role != Role::Other).map_or(0, |last| last + 1);
        if index::is_left_out(&self.names, rows.iter()) {
            roles.insert(0, Role::Other);
            warnings.extend(rows.iter().any(|row| row.len() < roles.len()).then(|| index::WARNING.into()));
        } else {
            warnings.extend(index::doubt(&self.names, used, rows.iter()));
        }
        let by_commas = self.rows(head, Separator::COMMA, if roles.len() == 1 { SAMPLE } else { 0 });
        if by_commas.len() > 1
            && index::are_wider(&self.names, by_commas.iter())
            && index::rises(by_commas.iter())
        {
            let cause = "the commas could follow an index column, or mark decimals";
            let fix = "name the index in the header, or write the decimals with points";
            return Err(Fault::ambiguous(cause, fix).at(self.line + 1));
        }
        let shift = roles.len() - self.names.width();
        let ignored = || {
            self.names
                .iter()
                .enumerate()
                .filter(|&(at, _)| roles[at + shift] == Role::Other && !by.contains(&at))
        };
        let holds_sequences =
            |at: usize| !rows.is_empty() && rows.iter().all(|row| columns::is_chromosome(row.get(at)));
        if let Some((at, name)) =
            ignored().find(|&(at, name)| columns::is_sequence(name) || holds_sequences(at + shift))
        {
            let is_bed = at == 0
                && roles[1..].starts_with(&[0, 1].map(Role::Coordinate))
                && matches!(self.separator, Separator::TAB | Separator::Blanks);
            let fix = match kind {
                Kind::Interval if is_bed => {
                    format!("pass --input-format bed, or --by {}", argument(name, at))
                }
                Kind::Interval => format!("pass --by {}", argument(name, at)),
                Kind::Arc if is_bed => "pass --input-format bed".into(),
                Kind::Arc => columns::AS_BED.into(),
                _ => "give each its own file".into(),
            };
            let name = String::from_utf8_lossy(name).escape_debug().to_string();
            warnings.push(format!("the column {name} is ignored, so rows on different sequences can meet; to keep them apart, {fix}"));
        }
        let is_numeric = |at: usize| rows.iter().any(|row| Decimal::is_number(row.get(at + shift)));
        let score = ignored()
            .find(|&(at, name)| columns::is_score(name) && is_numeric(at) && !roles.contains(&Role::Weight));
        let score = score.filter(|_| !weighs_lengths).map(|(at, name)| (quoted(name), argument(name, at)));
        let like_a_row = |(number, line): &&(u64, &[u8])| {
            *number < self.line && count_numbers(line).0 >= kind.columns().len()
        };
        if let Some((number, _)) = others.iter().find(like_a_row) {
            warnings.push(format!("line {number} is above the header, and was skipped as a title"));
        }
        Ok(Layout {
            kind,
            separator: self.separator,
            roles,
            preamble: self.line,
            has_header: true,
            warnings,
            score,
            by: by.iter().map(|at| at + shift).collect(),
            weighs_lengths,
        })
    }

    /// The first rows below it.
    fn rows(&self, head: &[u8], separator: Separator, most: usize) -> Vec<Fields> {
        let rows = content(head).filter(|&(number, line)| number > self.line && !is_void(line));
        rows.take(most).map(|(_, line)| Fields::of(line, separator)).collect()
    }
}

/// How to name the column `at` on a command line: by its `name` if that needs no quotes.
fn argument(name: &[u8], at: usize) -> String {
    let is_word = !name.is_empty() && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_word { String::from_utf8_lossy(name).into() } else { (at + 1).to_string() }
}

fn uncommented(line: &[u8]) -> &[u8] {
    if is_comment(line) { line.splitn(2, |&byte| byte == b'#').last().unwrap_or(line) } else { line }
}

/// The separators worth trying on a header. `Start time` and `End time`, with a tab between them, are two names.
fn between_names(line: &[u8]) -> impl Iterator<Item = Separator> {
    let phrases = line.split(|&byte| byte == b'\t').filter(|name| trim(name).contains(&b' ')).count();
    Separator::found_in(line).filter(move |&separator| separator != Separator::Blanks || phrases < 2)
}

/// A line of nothing but separators, as spreadsheets leave.
fn is_void(line: &[u8]) -> bool {
    trim(line).iter().all(|byte| b" \t,;|\"".contains(byte))
}

/// In a row of numbers no field is empty, so tabs can be taken as any blanks.
fn separator_of(row: &[u8]) -> Separator {
    Separator::found_in(trim(row))
        .next()
        .filter(|&separator| separator != Separator::TAB)
        .unwrap_or(Separator::Blanks)
}

/// How many of a line's fields are numbers, and how many there are.
fn count_numbers(line: &[u8]) -> (usize, usize) {
    let fields = Fields::of(line, separator_of(line));
    (fields.iter().filter(|field| Decimal::is_number(field)).count(), fields.len())
}

/// Blames the line that comes nearest to being the header.
fn missing_column(kind: Kind, others: &[(u64, &[u8])]) -> Fault {
    let tries = others.iter().flat_map(|&(number, line)| {
        between_names(line).map(move |separator| {
            let names = Fields::of(line, separator);
            let missing = kind.columns().iter().copied().filter(|column| names.position(column).is_none());
            (number, line, missing.collect::<Vec<_>>())
        })
    });
    let (number, line, missing) = tries.min_by_key(|(.., missing)| missing.len()).unwrap_or_default();
    Fault::malformed(
        format!("the header {} has no column {}", quoted(line), missing.join(" or ")),
        format!("kind {kind} needs the columns {}", kind.columns().join(", ")),
    )
    .at(number)
}
