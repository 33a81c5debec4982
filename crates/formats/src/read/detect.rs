//! A file's format and kind, from its extension and its first lines.

use super::{anchors, bed, columns, graph, kinds, table};
use crate::error::{Fault, Parsed, quoted};
use crate::number::Decimal;
use crate::text::{Fields, Separator, Text, content, lines, tabbed, words};
use crate::{Format, Kind};

/// The kind on a `# kind: NAME` line, which a spreadsheet may have quoted and padded with separators.
pub(super) fn declared_kind(head: &[u8]) -> Parsed<Option<Kind>> {
    for (number, line) in lines(head).filter(|(_, line)| line.contains(&b':')).take(1000) {
        let line = String::from_utf8_lossy(line);
        let comment = line.trim_matches(['"', ',', ';', '\t', ' ']).strip_prefix(['#', '%']);
        let Some((key, name)) = comment.and_then(|comment| comment.split_once(':')) else { continue };
        let name = name.trim();
        match name.parse() {
            Ok(kind) if key.trim().eq_ignore_ascii_case("kind") => return Ok(Some(kind)),
            // The SuiteSparse collection has `% kind:` lines of its own.
            Err(error) if key.trim().eq_ignore_ascii_case("kind") && line.starts_with('#') => {
                return Err(Fault::malformed(
                    format!("{} is no kind", quoted(name.as_bytes())),
                    error.to_string(),
                )
                .at(number));
            }
            _ => {}
        }
    }
    Ok(None)
}

/// The format that the extension has `named`, unless the content is plainly another. People give the extensions of
/// tables and graphs to any table or graph.
pub(super) fn format(named: Option<Format>, extension: &str, text: &Text, kind: Option<Kind>) -> Format {
    let head = text.head();
    let is_table = |format: &Format| *format == Format::Blast && table::has_header(head, Kind::Trapezoid);
    let fits = |format: &Format| kind.is_none_or(|kind| format.holds(kind)) && !is_table(format);
    let graph = || graph::recognise(head, text.is_short(), extension == "graph").filter(fits);
    let is_gff = || head.starts_with(b"##gff-version").then_some(Format::Gff3);
    // People also call tables of their own `.coords`, so the content decides if there is any.
    let is_nucmer = |format: &Format| matches!(format, Format::Delta | Format::Coords);
    let is_damaged =
        || content(head).next().is_none() || lines(head).take(3).any(|it| it.1.starts_with(b">"));
    let named = named.filter(|format| !is_nucmer(format) || is_damaged());
    let found = match named {
        // A list of lone vertices could pass for graph6.
        Some(Format::Table) => is_gff()
            .or_else(|| graph().filter(|&format| format != Format::Graph6))
            .or_else(|| anchors::recognise(head).filter(fits)),
        Some(Format::EdgeList | Format::Dimacs | Format::Pace | Format::MatrixMarket) => {
            graph().filter(|&format| format != Format::Graph6)
        }
        Some(Format::Bed) => is_gff(),
        Some(Format::Delta | Format::Coords) => anchors::recognise(head).filter(fits),
        Some(_) => None,
        None => is_gff().or_else(|| {
            let is_bed = || bed::recognise(head, kind.is_some()).then_some(Format::Bed);
            let has_features = content(head).next().is_some_and(|(_, line)| is_feature(line));
            has_features
                .then_some(Format::Gff3)
                .or_else(graph)
                .or_else(|| anchors::recognise(head))
                .or_else(is_bed)
                .filter(fits)
        }),
    };
    found.or(named).unwrap_or(Format::Table)
}

fn is_feature(line: &[u8]) -> bool {
    match tabbed::<9>(line) {
        ([_, _, _, start, end, _, [b'+' | b'-' | b'.' | b'?'], _, _], 9) => {
            [start, end].into_iter().all(Decimal::is_number)
        }
        _ => false,
    }
}

/// Names the kinds that the header, or else the number of columns, would fit.
pub(super) fn missing_kind(format: Format, head: &[u8]) -> Fault {
    let alternative = ", or add a line `# kind: NAME`";
    let first = content(head).next().unwrap_or_default().1;
    if format == Format::EdgeList {
        return kinds::choose_from(&[Kind::Graph, Kind::Digraph], alternative);
    } else if let Some(fix) = keep_sequences_apart(head, first) {
        return Fault::ambiguous(
            "the rows seem to lie on several sequences, which a table does not keep apart",
            fix,
        );
    }
    let named = |kind: &&Kind| !kind.is_graph() && table::has_header(head, **kind);
    let mut kinds: Vec<Kind> = Kind::ALL.iter().filter(named).copied().collect();
    if kinds.is_empty() {
        let columns =
            Separator::ALL.iter().map(|&separator| Fields::of(first, separator).len()).find(|&len| len > 1);
        kinds = kinds::of_width(columns.unwrap_or(words(first).count()));
    }
    kinds::choose_from(&kinds, alternative)
}

/// The advice for a table of intervals on a genome, which `--kind interval` would pool.
fn keep_sequences_apart(head: &[u8], first: &[u8]) -> Option<&'static str> {
    let (row, direct) = (Fields::of(first, Separator::Blanks), "pass --input-format bed");
    let is_bed = columns::is_sequence(row.get(0)) && columns::are_ends(row.get(1), row.get(2))
        || columns::is_chromosome(row.get(0)) && columns::is_like_bed(&row);
    let names_sequences = |separator| Fields::of(first, separator).iter().any(columns::is_sequence);
    let is_table = table::has_header(head, Kind::Interval) && Separator::found_in(first).any(names_sequences);
    is_bed.then_some(direct).or(is_table.then_some(columns::AS_BED))
}
