//! Recognises a file, and hands it to the parser of its format.

mod anchors;
mod bed;
pub(crate) mod columns;
mod detect;
mod foreign;
mod gff3;
mod graph;
mod index;
mod kinds;
pub(crate) mod layout;
mod npy;
mod scores;
mod table;
mod vertex_list;

use std::io::Read;
use std::path::Path;

pub use graph::GraphBatch;
pub use vertex_list::{read_vertex_list, read_vertex_list_from};

use crate::error::{Fault, Parsed};
use crate::kind::extension;
use crate::source::Source;
use crate::text::{Scanned, Text, content};
use crate::{Data, Error, Format, Input, Kind, ReadOptions, Shapes};

/// Reads the file at `path`; `-` is standard input.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Input, Error> {
    let path = path.as_ref();
    read_named(&file_name(path), Source::open(path, options.progress), options)
}

/// Reads a stream. `name` stands for it in errors, and its extension counts as a file's does.
///
/// Other workers wait for `reader`, so it must not use rayon.
pub fn read_from(name: &str, reader: impl Read + Send, options: &ReadOptions) -> Result<Input, Error> {
    read_named(name, Source::new(Box::new(reader), None, options.progress), options)
}

fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

fn read_named(name: &str, source: Parsed<Source>, options: &ReadOptions) -> Result<Input, Error> {
    let mut input = source
        .and_then(|source| parse_watched(name, source, options))
        .map_err(|fault| fault.in_file(name))?;
    if options.reverse_coordinates.is_some() && input.format != Format::Mummer {
        let format = input.format;
        input.warnings.push(format!(
            "--reverse-coordinates has no effect, since the format is {format} and not mummer"
        ));
    }
    match &mut input.data {
        Data::Shapes(shapes) => shapes.file = name.into(),
        Data::Graphs(batch) => batch.file = name.into(),
        Data::Graph(_) | Data::Digraph(_) | Data::Edges(_) => {}
    }
    input.warnings.iter_mut().for_each(|warning| *warning = format!("{name}: {warning}"));
    Ok(input)
}

/// A file that changes as it is read is an error, whatever the parser made of it.
fn parse_watched(name: &str, source: Source, options: &ReadOptions) -> Parsed<Input> {
    let watch = source.watch.clone();
    let in_place = source.in_place(options).filter(|_| source.is_npy || options.keep_text);
    let input = parse(name, source, options).and_then(|mut input| {
        match &input.data {
            Data::Edges(_) if options.keep_edges => {}
            Data::Edges(edges) if edges.kind == Kind::Digraph => input.data = Data::Digraph(edges.digraph()?),
            Data::Edges(edges) => input.data = Data::Graph(edges.graph()?),
            _ => {}
        }
        Ok(input)
    });
    watch.map_or(Ok(()), |watch| watch.unchanged())?;
    Ok(Input { watch: in_place, ..input? })
}

fn parse(name: &str, source: Source, options: &ReadOptions) -> Parsed<Input> {
    if options.format.map_or(source.is_npy, |format| format == Format::Npy) {
        check_options(Format::Npy, options)?;
        return npy::read(source, options);
    }
    let text = Text::new(source, options)?;
    let declared = if options.kind.is_some() { None } else { detect::declared_kind(text.head())? };
    let kind = options.kind.or(declared);
    let (named, extension) = (Format::from_path(name), extension(name.as_ref()));
    let format = options.format.unwrap_or_else(|| detect::format(named, &extension, &text, kind));
    let is_guessed = options.format.is_none() && named != Some(format);
    if options.format.is_none() && matches!(format, Format::Table | Format::EdgeList | Format::Bed) {
        let are_edges = format == Format::Table && kind.or(options.default_kind).is_some_and(Kind::is_graph);
        foreign::refuse(&extension, text.head(), if are_edges { Format::EdgeList } else { format })?;
    }
    check_options(format, options)?;
    let kind = kind.filter(|&kind| format.holds(kind));
    match format {
        Format::Table | Format::EdgeList => match kind.or(options.default_kind) {
            Some(kind) if kind.is_graph() => {
                graph::edge_list(text, kind, options.format == Some(Format::EdgeList))
            }
            Some(kind) if format == Format::Table => table::read(text, kind, options),
            _ if content(text.head()).next().is_none() => graph::edge_list(text, Kind::Graph, true),
            _ => Err(detect::missing_kind(format, text.head())),
        },
        Format::Bed => bed::read(text, kind, is_guessed, options),
        Format::Gff3 => gff3::read(text, kind, options),
        Format::Paf => anchors::paf(text, options.weight.as_ref()),
        Format::Blast => anchors::blast(text, options.weight.as_ref()),
        Format::Mummer => anchors::mummer(text, options.reverse_coordinates, options.weight.as_ref()),
        Format::Delta => anchors::delta(text, options.weight.as_ref()),
        Format::Coords => anchors::coords(text, options.weight.as_ref()),
        Format::Dimacs | Format::Pace => graph::dimacs(text, kind),
        Format::MatrixMarket => graph::matrix_market(text, kind),
        Format::Graph6 | Format::Sparse6 => graph::graph6(text, kind, format),
        Format::Metis => graph::metis(text, kind, is_guessed && extension != "graph"),
        Format::Konect => graph::konect(text, kind),
        Format::Npy => Err(npy::not_an_array()),
        Format::Dot => Err(Fault::malformed("DOT is written but not read", "give an edge list")),
    }
}

/// An option that the format would ignore is a sign that the file is not what the user takes it for.
fn check_options(format: Format, options: &ReadOptions) -> Parsed<()> {
    // An empty file passes for an edge list.
    let has_columns = matches!(format, Format::Table | Format::Bed | Format::Gff3 | Format::EdgeList);
    let (cause, option) = match options.kind {
        Some(kind) if !format.holds(kind) => (format!("cannot hold the kind {kind}"), "--kind"),
        _ if options.feature_type.is_some() && format != Format::Gff3 => {
            ("has no feature types".into(), "--type")
        }
        _ if !options.by.is_empty() && !has_columns => ("is no table, BED or GFF3".into(), "--by"),
        _ if options.distance.is_some() && !has_columns => ("is no table, BED or GFF3".into(), "--distance"),
        _ if options.weight.is_some() && format == Format::Npy => ("has no weights".into(), "--weight"),
        _ => return Ok(()),
    };
    let fix = format!("leave {option} out, or name the format with --input-format");
    Err(Fault::malformed(format!("the format is {format}, which {cause}"), fix))
}

/// The result of a scan for shapes: `shapes` is given the line of each row.
fn shapes_input(
    format: Format,
    scanned: Scanned,
    shapes: impl FnOnce(crate::text::LineMap) -> Shapes,
) -> Input {
    Input { text: scanned.text, ..Input::new(format, Data::Shapes(shapes(scanned.lines))) }
}
