//! The listing of `mummer`: `> query [Reverse] [Len = n]`, then rows `[reference] r q length`, from 1.

use super::Anchors;
use super::weight::{self, Weigh, Weight};
use crate::error::{Fault, Parsed, quoted};
use crate::interner::Interner;
use crate::number::whole;
use crate::text::{Cursor, Others, Text, content, trim, words};
use crate::{Format, Input, ReverseCoordinates, WeightSource};

/// The strand of rows whose `>` line is in an earlier chunk.
const INHERITED: u8 = b'?';

/// A query's name and a strand.
type Section = (Vec<u8>, u8);

#[derive(Default)]
struct Part {
    anchors: Anchors,
    last_section: Option<Section>,
}

pub(in crate::read) fn read(
    text: Text,
    reverse: Option<ReverseCoordinates>,
    source: Option<&WeightSource>,
) -> Parsed<Input> {
    if matches!(Weigh::from(source), Weigh::Score | Weigh::Column(_)) {
        return Err(weight::only_lengths("a MUMmer listing"));
    }
    if let Some((number, _)) = content(text.head())
        .find(|(_, line)| !trim(line).starts_with(b">"))
        .filter(|(_, line)| is_match_string(line))
    {
        return Err(Fault::malformed(
            "this is a sequence, not a match",
            "give the output of mummer, not its input",
        )
        .at(number));
    }
    let (mut all, mut section) = (Anchors::default(), (Vec::new(), b'+'));
    let mut scanned = text.scan(
        None,
        |cursor, part: &mut Part| part.parse(cursor),
        |part, place| {
            let keys = std::mem::take(&mut part.anchors.keys);
            let groups =
                keys.strings.iter().map(|key| resolve(&mut all.keys, key, &section)).collect::<Vec<_>>();
            section = part.last_section.take().unwrap_or(std::mem::take(&mut section));
            all.append(&mut part.anchors, &groups, place)
        },
    )?;
    scanned.text.iter_mut().for_each(|text| text.others = Others::Details(is_match_string));

    let first_reverse =
        (0..all.queries.len()).find(|&row| all.is_minus(row)).and_then(|row| scanned.lines.line(row));
    match (reverse, first_reverse) {
        // On the reverse complement, matches already run the same way as on the reference.
        (Some(ReverseCoordinates::Reversed), _) | (_, None) => {}
        (Some(ReverseCoordinates::Forward), _) => {
            // There q is the highest base of the match, which runs down from it.
            let below_one = |&row: &usize| {
                all.is_minus(row) && all.queries[row][1] - all.queries[row][0] > all.queries[row][0] + 1
            };
            if let Some(line) = (0..all.queries.len()).find(below_one).and_then(|row| scanned.lines.line(row))
            {
                let cause = "this reverse match would start before the query does, so the listing was not made with -c";
                return Err(Fault::malformed(cause, "pass --reverse-coordinates reversed").at(line));
            }
            all.mirror(|[start, end]| [-start - 1, (end - start) - start - 1]);
        }
        (None, Some(line)) => {
            let cause = "the listing has reverse matches, and does not show whether it was made with -c";
            let fix =
                "pass --reverse-coordinates forward if it was, or --reverse-coordinates reversed if not";
            return Err(Fault::ambiguous(cause, fix).at(line));
        }
    }
    let mut input = all.into_input(Format::Mummer, scanned)?;
    if reverse.is_some() && first_reverse.is_none() {
        input
            .warnings
            .push("--reverse-coordinates has no effect, since the listing has no reverse match".into());
    }
    Ok(input)
}

fn resolve(keys: &mut Interner, key: &[u8], (query, strand): &Section) -> u32 {
    match key {
        [target @ .., INHERITED] => keys.intern(&[query, target, &[*strand]].concat()),
        _ => keys.intern(key),
    }
}

/// With `-s`, the matching bases are printed under each row.
fn is_match_string(line: &[u8]) -> bool {
    let line = trim(line);
    !line.is_empty() && line.iter().all(u8::is_ascii_alphabetic)
}

impl Part {
    fn parse(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        while let Some(line) = cursor.next_line() {
            let line = trim(line);
            if let Some(title) = line.strip_prefix(b">") {
                let name = words(title).next().unwrap_or_default();
                let is_reverse = words(title).skip(1).any(|word| word == b"Reverse");
                self.last_section = Some((name.to_vec(), if is_reverse { b'-' } else { b'+' }));
                continue;
            } else if matches!(line, [] | [b'#', ..]) || is_match_string(line) {
                continue;
            }
            let mut words = words(line);
            let (target, [r, q, len]) = match std::array::from_fn(|_| words.next()) {
                [Some(r), Some(q), Some(len), None, None] => (&[][..], [r, q, len]),
                [Some(target), Some(r), Some(q), Some(len), None] => (target, [r, q, len]),
                _ => {
                    let fix = "a row is two positions and a length, after the reference's name if there are several";
                    return Err(Fault::malformed(format!("{} is no match", quoted(line)), fix));
                }
            };
            let len = whole(len, "the length", 1)?;
            let span = |field, what| {
                let start = whole(field, what, 1)? - 1;
                let end = start
                    .checked_add(len)
                    .ok_or_else(|| Fault::too_large("the match ends past 2^63", "check its length"))?;
                Ok::<_, Fault>([start, end])
            };
            let on_target = span(r, "the reference position")?;
            let (query, strand) =
                self.last_section.as_ref().map_or((&[][..], INHERITED), |(name, strand)| (name, *strand));
            self.anchors.push(
                [query, target],
                strand,
                [span(q, "the query position")?, on_target],
                Weight::Whole(len),
            );
            cursor.accept();
        }
        Ok(())
    }
}
