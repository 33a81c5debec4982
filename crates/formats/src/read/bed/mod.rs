//! BED: a sequence, a start from 0, and an end that is left out. A header may name a later
//! column `weight`.

mod columns;
mod pieces;
mod rows;

use columns::{Wanted, Weighing};
use pieces::{Pieces, Slabs};
use rows::Part;

use super::columns::{are_ends, bare, is_chromosome, is_sequence};
use super::scores::Scores;
use super::shapes_input;
use crate::error::{Fault, Parsed};
use crate::interner::Interner;
use crate::number::{Decimal, Numbers};
use crate::shapes::Shapes;
use crate::spans::{Groups, Origin, whole_gap};
use crate::text::{Text, content, tabbed, trim, words};
use crate::{Format, Input, Kind, ReadOptions, Spans, Weights};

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
    options: &ReadOptions,
) -> Parsed<Input> {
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
    let wanted = Wanted::find(text.head(), header.map(|(_, line)| line), options)?;
    let gap = whole_gap(options.distance.as_deref())?;
    text.skip_lines(header.map_or(0, |(number, _)| number));

    let (mut keys, slabs, mut pieces) = (Interner::default(), Slabs::default(), Pieces::default());
    let (mut weights, mut scores) = (Numbers::default(), Scores::default());
    let scanned = text.scan(
        None,
        |cursor, part: &mut Part| {
            part.parse(cursor, &wanted)?;
            part.piece = slabs.stow(&part.of_span, &part.spans, part.keys.strings.len())?;
            part.of_span.clear();
            part.spans.clear();
            Ok(())
        },
        |part, place| {
            pieces.push(std::mem::take(&mut part.piece), keys.absorb(&mut part.keys)?)?;
            scores.absorb(&mut part.scores);
            weights.append(&mut part.weights, place.growth)
        },
    )?;

    let (storage, spans) = match pieces.lay_out(&slabs, gap)? {
        Some(storage) if !options.keep_spans => (storage, None),
        storage => {
            let (of_row, ends) = pieces.flatten(&slabs)?;
            drop(slabs);
            let groups =
                Groups { origin: Origin::Bed, columns: options.by.clone(), keys: keys.strings, of_row };
            let spans = Spans::of_genome(groups, ends, gap);
            (storage.map_or_else(|| spans.lay_out(), Ok)?, options.keep_spans.then_some(spans))
        }
    };
    let has_weights = matches!(wanted.weighing, Weighing::Column(_) | Weighing::Length);
    let weights = has_weights.then(|| Weights::new(weights, &scanned.lines)).transpose()?;
    if let Weighing::Scores(column) = wanted.weighing {
        warnings.extend(scores.warning(column));
    }
    let shapes = |lines| Shapes { weights, ..Shapes::stored(kind.unwrap_or(Kind::Interval), storage, lines) };
    Ok(Input { warnings, spans, ..shapes_input(Format::Bed, scanned, shapes) })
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
