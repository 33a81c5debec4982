//! BED: a sequence, a start from 0, and an end that is left out. A header may name a later
//! column `weight`.

use memchr::memchr2;

use super::columns::{are_ends, bare, is_chromosome, is_sequence};
use super::layout::{self, Sequences};
use super::scores::Scores;
use super::shapes_input;
use crate::error::{Fault, Parsed, quoted};
use crate::interner::Interner;
use crate::number::{Coordinates, Decimal, Mark, Numbers, digits, first_of, whole};
use crate::shapes::Shapes;
use crate::text::{Cursor, Text, content, is_comment, line_end, lines, tabbed, trim, words};
use crate::{Format, Input, Kind, Weights, memory};

const CACHE_BITS: u32 = 10;

/// A file with no extension must look like nothing else: named by the user as intervals, `x 1 5` is more
/// likely a table with an id than BED, in which no two such rows would meet.
pub(super) fn recognise(head: &[u8], kind_is_given: bool) -> bool {
    let Some((_, line)) = content(head).next() else { return false };
    let ([sequence, start, end, rest @ ..], _) = tabbed::<6>(line);
    let is_word = |field: &[u8]| !field.is_empty() && !Decimal::is_number(field);
    let is_row = [start, end].into_iter().all(|field| Decimal::integer(field).is_some());
    let has_names = !kind_is_given && (is_word(sequence) || rest.into_iter().any(is_word));
    is_setting(line) && (line.contains(&b'=') || line.starts_with(b"browser"))
        || is_row && (has_names || is_chromosome(sequence))
        || is_sequence(sequence) && are_ends(start, end) && (!kind_is_given || bare(start) == "chromstart")
}

/// A `track` or `browser` line, which sets up a genome browser.
pub(super) fn is_setting(line: &[u8]) -> bool {
    let mut words = words(line);
    matches!(words.next(), Some(b"track" | b"browser")) && !words.next().is_some_and(Decimal::is_number)
}

/// What is done with the columns after the third, for a caller that uses weights.
#[derive(Clone, Copy, PartialEq)]
enum Later {
    Ignored,
    Weight(usize),
    /// They are no weights, but the user may take them for that.
    Scores(usize),
}

impl Later {
    /// `header` is a line of names that is no comment.
    fn find(head: &[u8], header: Option<&[u8]>) -> Self {
        let above =
            lines(head).take_while(|(_, line)| trim(line).is_empty() || is_comment(line) || is_setting(line));
        let comments = above.filter_map(|(_, line)| Some(trim(trim(line).strip_prefix(b"#")?)));
        let names = header.or(comments.filter(|line| is_header(line)).last()).unwrap_or_default();
        let position =
            |wanted: &str| fields(names).position(|name| bare(name) == wanted).filter(|&at| at > 2);
        let first =
            content(head).map(|(_, line)| line).find(|&line| !is_setting(line) && Some(line) != header);
        match (position("weight"), position("score"), first.map_or(0, |line| fields(line).count())) {
            (Some(column), ..) => Self::Weight(column),
            (_, Some(column), _) => Self::Scores(column),
            // bedGraph has its values where BED has its names.
            (.., 4) if first.and_then(|line| fields(line).nth(3)).is_some_and(Decimal::is_number) => {
                Self::Scores(3)
            }
            (.., 5..) => Self::Scores(4),
            _ => Self::Ignored,
        }
    }
}

fn is_header(line: &[u8]) -> bool {
    let [_, start, end] = three_fields(line);
    are_ends(start, end)
}

/// The columns of a line: between tabs if it has any, and else between spaces.
fn fields(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    let separator = if line.contains(&b'\t') { b'\t' } else { b' ' };
    line.split(move |&byte| byte == separator)
        .filter(move |field| separator == b'\t' || !field.is_empty())
        .map(trim)
}

/// `is_guessed` says that neither an option nor the extension named the format.
pub(super) fn read(
    mut text: Text,
    kind: Option<Kind>,
    is_guessed: bool,
    options: &crate::ReadOptions,
) -> Parsed<Input> {
    let weighted = options.weighted;
    let first = content(text.head()).find(|(_, line)| !is_setting(line));
    let header = first.filter(|(_, line)| is_header(line));
    if let Some((number, [b'\t', ..])) = header {
        return Err(
            Fault::malformed("the first column has no name", "save the rows without their index").at(number)
        );
    }
    let first_row = content(text.head()).find(|&line| Some(line) != header);
    let is_doubtful =
        is_guessed && first_row.is_some_and(|(_, line)| !is_chromosome(line) && !is_setting(line));
    let mut warnings = Vec::from_iter(is_doubtful.then(|| {
        let header = if header.is_some() { "" } else { "name its columns in a header and " };
        format!("it looks like BED, and was read so; if it is not, {header}pass --kind")
    }));
    let later =
        if weighted { Later::find(text.head(), header.map(|(_, line)| line)) } else { Later::Ignored };
    text.skip_lines(header.map_or(0, |(number, _)| number));

    let (mut names, mut of_span, mut ends) = (Interner::default(), Vec::new(), Coordinates::default());
    let (mut weights, mut scores) = (Numbers::default(), Scores::default());
    let scanned = text.scan(
        None,
        |cursor, part: &mut Part| part.parse(cursor, later),
        |part, place| {
            let ids = names.absorb(&mut part.names)?;
            memory::grow(&mut of_span, part.of_span.len(), place.growth)?;
            of_span.extend(part.of_span.drain(..).map(|id| ids[id as usize]));
            let mut numbers = Numbers::Fixed { units: std::mem::take(&mut part.ends), places: 0 };
            ends.append(&mut numbers, place.growth)?;
            if let Numbers::Fixed { units, .. } = numbers {
                part.ends = units;
            }
            scores.absorb(&mut part.scores);
            weights.append(&mut part.weights, place.growth)
        },
    )?;

    let storage =
        layout::close(Sequences { of_span: &of_span, count: names.strings.len() }, ends.finish()?.0)?;
    let weights =
        matches!(later, Later::Weight(_)).then(|| Weights::new(weights, &scanned.lines)).transpose()?;
    if let Later::Scores(column) = later {
        let header = format!("#chrom start end {}weight", "other ".repeat(column - 3));
        warnings.extend(scores.warning(
            column,
            &format!("to use them, call the column weight in the header, such as `{header}`"),
        ));
    }
    let shapes = |lines| Shapes { weights, ..Shapes::stored(kind.unwrap_or(Kind::Interval), storage, lines) };
    Ok(Input { warnings, ..shapes_input(Format::Bed, scanned, shapes) })
}

#[derive(Default)]
struct Part {
    names: Interner,
    of_span: Vec<u32>,
    ends: Vec<i64>,
    weights: Numbers,
    scores: Scores,
}

impl Part {
    fn parse(&mut self, cursor: &mut Cursor, later: Later) -> Parsed<()> {
        let mut cache = [(0, 0); 1 << CACHE_BITS];
        loop {
            match later {
                Later::Ignored => self.clean_rows(cursor, &mut cache),
                Later::Scores(_) if self.scores.differ => self.clean_rows(cursor, &mut cache),
                Later::Scores(column) => cursor.clean_records(|text| {
                    let len = if self.scores.differ { None } else { self.clean_row(text, &mut cache) }?;
                    self.scores
                        .see(trim(text[..len].split(|&byte| byte == b'\t').nth(column).unwrap_or_default()));
                    Some(len)
                }),
                Later::Weight(_) => {}
            }
            let Some(line) = cursor.next_line() else { return Ok(()) };
            if !matches!(trim(line), [] | [b'#', ..]) && !is_setting(line) {
                self.any_row(line)?;
                let field = |column| fields(line).nth(column).unwrap_or_default();
                match later {
                    Later::Ignored => {}
                    Later::Scores(column) => self.scores.see(field(column)),
                    Later::Weight(column) => self.weights.push(weight(field(column))?),
                }
                cursor.accept();
            }
        }
    }

    #[inline(never)]
    fn clean_rows(&mut self, cursor: &mut Cursor, cache: &mut [(u128, u32); 1 << CACHE_BITS]) {
        cursor.clean_records(|text| self.clean_row(text, cache));
    }

    /// Takes a line with tabs and plain digits, and gives its length. `cache` numbers the short names.
    #[inline(always)]
    fn clean_row(&mut self, text: &[u8], cache: &mut [(u128, u32); 1 << CACHE_BITS]) -> Option<usize> {
        let (window, short) = first_of(text, 0, b'!')?;
        let name = if short < 16 { short } else { text.iter().position(|&byte| byte < b'!')? };
        if text[name] != b'\t' || !matches!(text[0], b'$'..=b'~') || !text[name - 1].is_ascii() {
            return None;
        }
        let (start, len) = digits(text, name + 1).filter(|&(_, len)| text[name + 1 + len] == b'\t')?;
        let mut at = name + len + 2;
        let (end, len) = digits(text, at).filter(|&(end, _)| start <= end)?;
        at += len;
        if text[at] == b'\t' {
            at += memchr2(b'\n', b'\r', &text[at..])?;
        }
        at += line_end(&text[at..])?;
        let id = if short < 16 {
            let key = window << (128 - 8 * short);
            let hash = (key as u64 ^ ((key >> 64) as u64).swap_bytes()).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let entry = &mut cache[(hash >> (64 - CACHE_BITS)) as usize];
            if entry.0 != key {
                *entry = (key, self.names.intern(&text[..name]));
            }
            entry.1
        } else {
            self.names.intern(&text[..name])
        };
        self.of_span.push(id);
        self.ends.extend_from_slice(&[start as i64, end as i64]);
        Some(at)
    }

    fn any_row(&mut self, line: &[u8]) -> Parsed<()> {
        // Runs of tabs may line the columns up, but one tab too many leaves a column empty.
        let (first, count) = tabbed::<5>(line);
        let is_lined_up = !first[0].is_empty()
            && first[1].is_empty()
            && count == 5
            && !first[2].is_empty()
            && first[3].is_empty();
        let is_filled =
            |at: usize| !first[at].is_empty() || words(first[0]).count() + words(first[1]).count() > 2;
        if let Some(at) = (0..3).find(|&at| count > 3 && !is_lined_up && !is_filled(at)) {
            let cause = format!("the {} is empty", ["sequence", "start", "end"][at]);
            return Err(Fault::malformed(cause, "fill it in, or put just one tab between two columns"));
        }
        let [name, start, end] = three_fields(line);
        if name.is_empty() || start.is_empty() {
            let cause = format!("{} is not a sequence, a start and an end", quoted(line));
            return Err(Fault::malformed(cause, "give at least those three columns, with tabs between them"));
        }
        let (start, end) = (whole(start, "the start", 0)?, whole(end, "the end", 0)?);
        if end < start {
            return Err(Fault::malformed(format!("the end {end} is before the start {start}"), "swap them"));
        }
        self.of_span.push(self.names.intern(name));
        self.ends.extend([start, end]);
        Ok(())
    }
}

fn weight(field: &[u8]) -> Parsed<Decimal> {
    match Decimal::parse(field, "weight")? {
        (weight, Mark::None | Mark::Point) => Ok(weight),
        _ => Err(Fault::ambiguous(
            "the comma in the weight could mark decimals or thousands",
            "write it with a point, or with neither",
        )),
    }
}

/// The specification allows any blanks between fields; where there are tabs, a name may hold spaces.
fn three_fields(line: &[u8]) -> [&[u8]; 3] {
    let (fields, _) = tabbed(line);
    let is_one_word = |field: &[u8]| !field.is_empty() && !field.contains(&b' ');
    let holds_a_row = words(fields[0]).skip(1).take(2).filter(|word| Decimal::is_number(word)).count() == 2;
    let name_is_whole = is_one_word(fields[0]) || Decimal::is_number(fields[2]) && !holds_a_row;
    if name_is_whole && is_one_word(fields[1]) && is_one_word(fields[2]) {
        return fields.map(|field| {
            field.strip_prefix(b"\"").and_then(|field| field.strip_suffix(b"\"")).unwrap_or(field)
        });
    }
    let mut words = words(line);
    std::array::from_fn(|_| words.next().unwrap_or_default())
}
