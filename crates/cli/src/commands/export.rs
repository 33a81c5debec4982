//! Writing a model or graph, which `convert` and `generate` share.

use std::io;

use pram_formats::Format;
use pram_formats::write::{self, Sink, Style};
use pram_solve::{Records, Source, listing};

use crate::failure::{Failure, Result};
use crate::output::{Destination, OutputFormat};
use crate::progress::Progress;

const CSV: OutputFormat = OutputFormat::new("csv", "A table, with a `# kind:` line", &["csv", "txt"]);
const TSV: OutputFormat = OutputFormat::new("tsv", "The same with tabs", &["tsv", "tab"]);
const NPY: OutputFormat = OutputFormat::new("npy", "A NumPy array, without names or weights", &["npy"]);
const EDGE_LIST: OutputFormat =
    OutputFormat::new("edge-list", "Two names a line", &["edges", "edgelist", "el"]);
const DOT: OutputFormat = OutputFormat::new("dot", "Graphviz", &["dot", "gv"]);

/// Those after [`NPY`] are named as [`Format`] names them.
const FORMATS: &[OutputFormat] = &[
    CSV,
    TSV,
    NPY,
    EDGE_LIST,
    OutputFormat::new("dimacs", "DIMACS, with vertices numbered from 1", &["dimacs", "clq", "col"]),
    OutputFormat::new("pace", "PACE, with vertices numbered from 1", &["gr"]),
    OutputFormat::new("matrix-market", "A pattern matrix", &["mtx", "mm"]),
    OutputFormat::new("graph6", "One line, as nauty reads it", &["g6", "graph6"]),
    DOT,
];

/// Whether a model is written in `format` as edges between names. `as_edges` asks for that in a table too.
pub(super) fn lists_names(format: OutputFormat, as_edges: bool) -> bool {
    matches!(format, EDGE_LIST | DOT) || as_edges && matches!(format, CSV | TSV)
}

#[derive(clap::Args)]
pub(super) struct Export {
    #[command(flatten)]
    destination: Destination,
    /// The format to write [default: by the extension of -o, else csv]
    #[arg(long, value_parser = crate::output::format_parser(FORMATS), help_heading = "Output")]
    format: Option<OutputFormat>,
}

impl Export {
    pub(super) fn format(&self) -> Result<OutputFormat> {
        self.destination.format(self.format, FORMATS)
    }

    /// Lists a model's edges if `format` holds only graphs.
    pub(super) fn write(
        &self,
        format: OutputFormat,
        records: Records,
        source: &Source,
        progress: &Progress,
    ) -> Result {
        let graph_format = match format {
            CSV | TSV => Format::Table,
            _ => {
                format.name.parse().map_err(|error| Failure::refused("--format", error, "choose another"))?
            }
        };
        let Source { file, names, .. } = source;
        let put = |body: &dyn Fn(Sink) -> io::Result<()>| {
            self.destination
                .write(progress, |out| body(out).and_then(|()| source.verify().map_err(io::Error::other)))
        };
        match (records, format) {
            (Records::Shapes(shapes), NPY) => {
                if shapes.weights().is_some() {
                    progress.note(format_args!(
                        "warning: {file}: an array holds no weights, so they are left out"
                    ));
                }
                put(&|out| write::shapes_npy(out, &shapes))
            }
            (Records::Shapes(shapes), CSV | TSV) => {
                let style = if format == CSV { Style::Csv } else { Style::Tsv };
                put(&|out| write::shapes_table(out, style, &shapes, names))
            }
            // Its extension, .gr, is also that of DIMACS's digraphs.
            (Records::Digraph(_), _) if self.format.is_some() && graph_format == Format::Pace => {
                Err(Failure::refused(
                    file,
                    "a digraph cannot be written as pace",
                    "choose an edge list or DIMACS",
                ))
            }
            (Records::Digraph(digraph), TSV) => put(&|out| write::digraph_tsv(out, &digraph, names)),
            (Records::Digraph(digraph), _) => put(&|out| write::digraph(out, graph_format, &digraph, names)),
            (records, _) => {
                let graph = progress.phase("list", || listing::graph(records, file))?;
                put(&|out| match format {
                    TSV => write::graph_tsv(out, &graph, names),
                    _ => write::graph(out, graph_format, &graph, names),
                })
            }
        }
    }
}
