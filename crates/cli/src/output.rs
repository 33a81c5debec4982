//! Where an answer goes, and in which format.

use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use flate2::Compression;
use flate2::write::GzEncoder;
use pram_formats::Output;
use pram_formats::write::Sink;
pub(crate) use pram_solve::answer::{CSV, JSON, OutputFormat, TEXT};
use same_file::Handle;

use crate::failure::{Failure, Result};
use crate::options::alternatives;
use crate::progress::Progress;

/// Extensions that promise a format although no reader here takes it.
const OTHER_EXTENSIONS: &[&str] = &[
    "json", "svg", "html", "png", "pdf", "xlsx", "npz", "parquet", "zip", "bgz", "zst", "bz2", "xz", "xls",
    "jpg", "jpeg", "eps", "gml", "graphml", "gexf", "s6", "d6",
];

/// The parser of a `--format` that takes one of `formats`.
pub(crate) fn format_parser(formats: &'static [OutputFormat]) -> impl TypedValueParser<Value = OutputFormat> {
    let values = formats.iter().map(|format| PossibleValue::new(format.name).help(format.about));
    PossibleValuesParser::new(values)
        .map(|name| *formats.iter().find(|format| format.name == name).expect("clap has checked the name"))
}

#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Output")]
pub(crate) struct Destination {
    /// Write to this file, whole or not at all. Its extension picks the format, and .gz compresses
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

impl Destination {
    /// The format `asked` for, else the extension's, else the first of `formats`.
    ///
    /// Call it before a long run: it also refuses a file that cannot be written.
    pub(crate) fn format(
        &self,
        asked: Option<OutputFormat>,
        formats: &[OutputFormat],
    ) -> Result<OutputFormat> {
        let Some(path) = &self.output else { return Ok(asked.unwrap_or(formats[0])) };
        if path.parent().is_some_and(|folder| folder != "" && !folder.is_dir()) {
            return Err(Failure::refused(
                path.display(),
                "its folder does not exist",
                "create the folder first",
            ));
        }
        Output::probe(path).map_err(|error| Failure::writing(path.display(), &error))?;
        let extension = extension(path);
        let picked = formats.iter().copied().find(|format| format.extensions.contains(&&*extension));
        let promises =
            pram_formats::Format::from_path(path).is_some() || OTHER_EXTENSIONS.contains(&&*extension);
        asked.or(picked).or((!promises).then_some(formats[0])).ok_or_else(|| {
            let extensions = alternatives(formats.iter().map(|format| format!(".{}", format.extensions[0])));
            let otherwise = if formats.len() > 1 { ", or pass --format" } else { "" };
            let cause = format_args!("this command writes no .{extension} file");
            Failure::refused(path.display(), cause, format_args!("use {extensions}{otherwise}"))
        })
    }

    /// Refuses to replace `input`, by whatever path or link the two are named. `-` is standard input.
    pub(crate) fn spare(&self, input: &Path) -> Result {
        self.replaced().map_or(Ok(()), |replaced| replaced.spare(input))
    }

    /// The regular file that is there now.
    pub(crate) fn replaced(&self) -> Option<Replaced> {
        let path = self.output.as_ref().filter(|&path| path != "-")?;
        Some(Replaced { handle: handle(path)?, path: path.clone() })
    }

    /// Runs `body` as the phase "write". A file changes only if all of it succeeds.
    pub(crate) fn write(&self, progress: &Progress, body: impl FnOnce(Sink) -> io::Result<()>) -> Result {
        self.write_during("write", progress, body)
    }

    /// [`write`](Self::write), as a phase of another name.
    pub(crate) fn write_during(
        &self,
        phase: &'static str,
        progress: &Progress,
        body: impl FnOnce(Sink) -> io::Result<()>,
    ) -> Result {
        let path = self.output.as_deref().filter(|&path| path != "-");
        let device =
            path.map_or(Some(Path::new("/dev/stdout")), |path| path.starts_with("/dev").then_some(path));
        // Anything but a file may end up on the terminal that shows the progress.
        if device.is_some_and(|device| !device.is_file()) {
            progress.hide();
        }
        let written = progress.phase(phase, || {
            let mut output = path.map_or_else(|| Ok(Output::stdout()), Output::create)?;
            if path.is_some_and(is_gzip) {
                let mut encoder = GzEncoder::new(&mut output, Compression::fast());
                body(&mut encoder)?;
                encoder.finish()?;
            } else {
                body(&mut output)?;
            }
            output.finish()
        });
        written
            .map_err(|error| Failure::writing(path.unwrap_or("standard output".as_ref()).display(), &error))
    }
}

/// A file that an output is about to replace.
pub(crate) struct Replaced {
    pub(crate) path: PathBuf,
    handle: Handle,
}

impl Replaced {
    /// [`Destination::spare`], for many inputs.
    pub(crate) fn spare(&self, input: &Path) -> Result {
        let found = if input == "-" { Handle::stdin().ok() } else { handle(input) };
        if found.as_ref() != Some(&self.handle) {
            return Ok(());
        }
        let cause = format_args!("it is also the input {}, which would be lost", input.display());
        Err(Failure::refused(self.path.display(), cause, "write to another file"))
    }
}

/// Only a regular file is opened, since opening a pipe may wait.
fn handle(path: &Path) -> Option<Handle> {
    fs::metadata(path).ok().filter(fs::Metadata::is_file).and_then(|_| Handle::from_path(path).ok())
}

fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// The extension in lower case, looking past `.gz`.
pub(crate) fn extension(path: &Path) -> String {
    let path = if is_gzip(path) { path.with_extension("") } else { path.to_owned() };
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
