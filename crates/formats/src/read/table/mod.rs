//! Tables of shapes: CSV, TSV or whitespace-separated, as programs and spreadsheets save them.

mod header;
mod marks;
mod rows;
mod totals;

use std::hash::BuildHasher;

pub(super) use header::has_header;
use header::{Layout, Role};
use marks::Marks;
use rayon::prelude::*;
use rows::Part;

use crate::error::{Parsed, quoted};
use crate::interner::{Interner, LEGACY_WARNING, Strings};
use crate::number::{Coordinates, Numbers};
use crate::spans::{Groups, Origin};
use crate::text::Text;
use crate::{Data, Format, Input, Kind, Names, ReadOptions, Shapes, Spans, Weights, memory};

pub(super) fn read(mut text: Text, kind: Kind, options: &ReadOptions) -> Parsed<Input> {
    let layout = Layout::find(text.head(), kind, options)?;
    text.skip_lines(layout.preamble);

    let (mut coordinates, mut weights, mut ids) =
        (Coordinates::default(), Numbers::default(), Strings::default());
    let (mut marks, mut legacy, mut commented_row) = (Marks::default(), false, None);
    let (mut ends_with_total, mut keys, mut of_row) = (None, Interner::default(), Vec::new());
    let scanned = text.scan(
        Some(layout.separator),
        |cursor, part: &mut Part| part.parse(cursor, &layout),
        |part, place| {
            coordinates.append(&mut part.coordinates, place.growth)?;
            weights.append(&mut part.weights, place.growth)?;
            ids.append(&mut part.ids, place.growth)?;
            let groups = keys.absorb(&mut part.keys)?;
            memory::grow(&mut of_row, part.groups.len(), place.growth)?;
            of_row.extend(part.groups.drain(..).map(|group| groups[group as usize]));
            marks.absorb(std::mem::take(&mut part.marks), place.lines);
            legacy |= part.legacy;
            commented_row = commented_row.or(part.commented_row.take().map(|line| place.lines + line));
            ends_with_total = part.ends_with_total.or(ends_with_total);
            Ok(())
        },
    )?;

    let mut warnings = layout.warnings;
    warnings.extend(marks.verdict(layout.separator)?);
    warnings.extend(legacy.then(|| LEGACY_WARNING.into()));
    warnings.extend(
        commented_row.map(|line| {
            format!("line {line} was skipped as a comment; if it is a row, quote its first field")
        }),
    );
    warnings.extend(
        repeated(&ids)?
            .map(|id| format!("several rows have the id {}; each is a vertex of its own", quoted(id))),
    );
    warnings.extend(layout.score.filter(|_| options.weighted).map(|(name, argument)| {
        format!("the column {name} is not used: every row weighs 1; to use it, pass --weight {argument}")
    }));
    let weights =
        layout.roles.contains(&Role::Weight).then(|| Weights::new(weights, &scanned.lines)).transpose()?;
    let (storage, scale) = coordinates.finish()?;
    let mut shapes = Shapes { scale, weights, ..Shapes::stored(kind, storage, scanned.lines) };
    warnings.extend(totals::warning(&shapes, &ids, ends_with_total == Some(true)));
    if layout.weighs_lengths {
        shapes.weigh_by_length()?;
    }
    let mut spans = None;
    if !options.by.is_empty() || options.distance.is_some() || options.keep_spans && kind == Kind::Interval {
        if layout.by.is_empty() {
            of_row = vec![keys.intern(b""); shapes.len()];
        }
        let groups =
            Groups { origin: Origin::Table, columns: options.by.clone(), keys: keys.strings, of_row };
        let (laid_out, given) = Spans::of_table(shapes, groups, options.distance.as_deref())?;
        (shapes, spans) = (laid_out, options.keep_spans.then_some(given));
    }
    let names = Names::new(Vec::new(), ids);
    Ok(Input {
        names,
        text: scanned.text,
        warnings,
        spans,
        ..Input::new(Format::Table, Data::Shapes(shapes))
    })
}

/// The first id that comes twice.
fn repeated(ids: &Strings) -> Parsed<Option<&[u8]>> {
    memory::ensure_room(ids.len() * size_of::<u64>())?;
    let hasher = foldhash::quality::RandomState::default();
    let mut hashes: Vec<u64> = ids.iter().map(|id| hasher.hash_one(id)).collect();
    if hashes.len() < 1 << 16 {
        hashes.sort_unstable()
    } else {
        hashes.par_sort_unstable()
    }
    let shared: Vec<u64> = hashes.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
    if shared.is_empty() {
        return Ok(None);
    }
    let mut seen = std::collections::HashSet::new();
    Ok(ids.iter().find(|&id| shared.binary_search(&hasher.hash_one(id)).is_ok() && !seen.insert(id)))
}
