//! The formats in which an answer can be written.

/// A value of `--format`, with its line of help and the extensions that pick it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutputFormat {
    pub name: &'static str,
    pub about: &'static str,
    pub extensions: &'static [&'static str],
}

impl OutputFormat {
    pub const fn new(name: &'static str, about: &'static str, extensions: &'static [&'static str]) -> Self {
        Self { name, about, extensions }
    }
}

pub const TEXT: OutputFormat = OutputFormat::new("text", "A short summary, then the table", &["txt"]);
pub const CSV: OutputFormat = OutputFormat::new("csv", "The table alone", &["csv"]);
pub const TSV: OutputFormat = OutputFormat::new("tsv", "The table alone, with tabs", &["tsv", "tab"]);
pub const JSON: OutputFormat =
    OutputFormat::new("json", "One object on one line", &["json", "jsonl", "ndjson"]);
pub const NPY: OutputFormat =
    OutputFormat::new("npy", "A NumPy array of each vertex's parent, from 0, with -1 for a root", &["npy"]);
pub const BED: OutputFormat = OutputFormat::new(
    "bed",
    "The lines of a BED input, each with its component or colour as one more column",
    &["bed"],
);
pub const LINES: OutputFormat = OutputFormat::new(
    "lines",
    "The chosen lines of the input, unchanged",
    &[
        "paf", "mums", "mems", "mummer", "blast", "blast6", "blast7", "m8", "b6", "delta", "1delta",
        "mdelta", "coords", "1coords", "mcoords", "bed", "gff3", "gff", "gtf",
    ],
);
