//! Reading a file as the options say.

use std::path::Path;

use pram_formats::{Format, Kind, ReadOptions, ReverseCoordinates};
use pram_solve::{Loaded, Observer};

use crate::failure::Result;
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
    /// The flags that were given.
    pub(crate) fn given(&self) -> impl Iterator<Item = &'static str> {
        let flags = [
            self.kind.map(|_| "--kind"),
            self.input_format.map(|_| "--input-format"),
            self.feature_type.as_ref().map(|_| "--type"),
            self.reverse_coordinates.map(|_| "--reverse-coordinates"),
        ];
        flags.into_iter().flatten()
    }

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

/// Reads `path` as the phase "read", and prints the reader's warnings.
pub(crate) fn read(path: &Path, options: ReadOptions, progress: &Progress) -> Result<Loaded> {
    let advance = |done, total: Option<u64>| total.into_iter().for_each(|all| progress.advance(done, all));
    let mut options = options;
    options.progress = Some(&advance);
    let input = progress.phase("read", || pram_formats::read(path, &options))?;
    progress.warn(&input.warnings);
    let file = if path == "-" { "standard input".into() } else { path.display().to_string() };
    Ok(Loaded::new(file, input)?)
}
