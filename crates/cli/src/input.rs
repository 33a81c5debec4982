//! Reading a file as the options say.

use std::path::Path;
use std::sync::Arc;

use pram::model::graph::{Digraph, Graph};
use pram_formats::{
    Data, Format, GraphBatch, Input, Kind, Names, ReadOptions, ReverseCoordinates, Shapes, SourceText, Watch,
};

use crate::failure::{Failure, Result};
use crate::options::one_of;
use crate::progress::Progress;

#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputOptions {
    /// What a record is, unless the format or a `# kind:` line says
    #[arg(long, value_parser = one_of(Kind::ALL, |kind| kind.name().into()))]
    pub(crate) kind: Option<Kind>,
    /// The format, instead of what the extension or the content suggests
    #[arg(long, value_name = "FORMAT", value_parser = one_of(Format::ALL, |format| {
        clap::builder::PossibleValue::new(format.name()).hide(format == Format::Dot).aliases(aliases(format))
    }))]
    input_format: Option<Format>,
    /// Keep only the GFF3 rows of this type, such as CDS
    #[arg(long = "type", value_name = "TYPE")]
    feature_type: Option<String>,
    /// How a MUMmer listing places reverse matches: forward if it was made with -c, else reversed
    #[arg(long, value_name = "STRAND", value_parser = one_of(ReverseCoordinates::ALL, |it| it.name().into()))]
    reverse_coordinates: Option<ReverseCoordinates>,
}

/// The extensions that people also use as a format's name.
fn aliases(format: Format) -> &'static [&'static str] {
    match format {
        Format::Table => &["csv", "tsv"],
        Format::Gff3 => &["gff", "gtf"],
        Format::EdgeList => &["edges"],
        Format::Pace => &["gr"],
        Format::MatrixMarket => &["mtx"],
        Format::Graph6 => &["g6"],
        Format::Sparse6 => &["s6"],
        Format::Metis => &["chaco"],
        _ => &[],
    }
}

impl InputOptions {
    /// `default_kind` serves when nothing else gives a kind.
    pub(crate) fn read_options(&self, default_kind: Option<Kind>) -> ReadOptions<'static> {
        let mut options = ReadOptions::default();
        options.map_file = true;
        options.kind = self.kind;
        options.default_kind = default_kind;
        options.format = self.input_format;
        options.feature_type.clone_from(&self.feature_type);
        options.reverse_coordinates = self.reverse_coordinates;
        options
    }
}

/// A file that was read.
pub(crate) struct Loaded {
    pub(crate) source: Source,
    pub(crate) content: Content,
}

/// All that is known of a file but its records.
pub(crate) struct Source {
    /// Its name in messages.
    pub(crate) file: String,
    pub(crate) format: Format,
    pub(crate) names: Names,
    pub(crate) text: Option<SourceText>,
    /// The file, if the records or the text are still in it.
    watch: Option<Watch>,
}

impl Source {
    /// That of a model which was read from no file.
    pub(crate) fn generated() -> Self {
        Self {
            file: "the model".into(),
            format: Format::Table,
            names: Names::default(),
            text: None,
            watch: None,
        }
    }

    /// An error if the records or the text are still in the file, and it has changed.
    pub(crate) fn verify(&self) -> std::result::Result<(), pram_formats::Error> {
        self.watch.as_ref().map_or(Ok(()), Watch::verify)
    }
}

pub(crate) enum Content {
    One(Records),
    /// A graph6 or sparse6 file of several graphs.
    Graphs(GraphBatch),
}

/// One model or graph. A solver drops its share of the rows as early as it can; a clone keeps them.
#[derive(Clone)]
pub(crate) enum Records {
    Shapes(Arc<Shapes>),
    Graph(Arc<Graph>),
    Digraph(Arc<Digraph>),
}

impl Records {
    pub(crate) fn kind(&self) -> Kind {
        match self {
            Self::Shapes(shapes) => shapes.kind(),
            Self::Graph(_) => Kind::Graph,
            Self::Digraph(_) => Kind::Digraph,
        }
    }
}

impl Loaded {
    /// Reads `path` as the phase "read", and prints the reader's warnings.
    pub(crate) fn read(path: &Path, options: ReadOptions, progress: &Progress) -> Result<Self> {
        let advance =
            |done, total: Option<u64>| total.into_iter().for_each(|all| progress.advance(done, all));
        let mut options = options;
        options.progress = Some(&advance);
        let input = progress.phase("read", || pram_formats::read(path, &options))?;
        input.warnings.iter().for_each(|warning| progress.note(format_args!("warning: {warning}")));
        let file = if path == "-" { "standard input".into() } else { path.display().to_string() };
        Self::new(file, input)
    }

    pub(crate) fn new(file: String, input: Input) -> Result<Self> {
        let Input { format, data, names, text, watch, .. } = input;
        let content = match data {
            Data::Shapes(shapes) => Content::One(Records::Shapes(shapes.into())),
            Data::Graph(graph) => Content::One(Records::Graph(graph.into())),
            Data::Digraph(digraph) => Content::One(Records::Digraph(digraph.into())),
            Data::Graphs(graphs) => Content::Graphs(graphs),
            _ => {
                return Err(Failure::refused(
                    file,
                    "no command takes its records",
                    "convert them to a table",
                ));
            }
        };
        Ok(Self { source: Source { file, format, names, text, watch }, content })
    }

    /// The one model or graph, for a command that takes no batch.
    pub(crate) fn single(self) -> Result<(Source, Records)> {
        match self.content {
            Content::One(records) => Ok((self.source, records)),
            Content::Graphs(graphs) => Err(Failure::refused(
                self.source.file,
                format_args!("it holds {} graphs, and this command takes one", graphs.len()),
                "put the line you want in a file of its own",
            )),
        }
    }
}
