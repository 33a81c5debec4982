//! How to read a file.

use crate::{Format, Kind, ReverseCoordinates, WeightSource};

/// Told the bytes read so far and, if known, the file's size. Both count compressed bytes.
pub type Progress<'a> = &'a (dyn Fn(u64, Option<u64>) + Sync);

/// How to read a file. Start from the default and set fields.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions<'a> {
    /// The kind, which overrides a `# kind:` line.
    pub kind: Option<Kind>,
    /// The kind of a table, edge list or array for which nothing else gives one.
    pub default_kind: Option<Kind>,
    /// The format, which overrides the extension and the content.
    pub format: Option<Format>,
    /// The type of the GFF3 rows to keep.
    pub feature_type: Option<String>,
    /// How a MUMmer listing places its reverse matches.
    pub reverse_coordinates: Option<ReverseCoordinates>,
    /// Whether to keep the text of a file of shapes, so that its lines can be written back.
    pub keep_text: bool,
    /// Whether the caller uses the weights. A BED file's column `weight` is then read, and scores that differ but are
    /// no weights are warned of.
    pub weighted: bool,
    /// Where the weights come from, if not from where the format has them.
    pub weight: Option<WeightSource>,
    /// The columns in which intervals must agree to meet, each by its name or its number from 1.
    pub by: Vec<String>,
    /// The widest gap across which intervals still meet: a number that is not negative.
    pub distance: Option<String>,
    /// Whether a large file may stay where it is: an array is mapped into memory, and a text that is kept is read
    /// again when it is written back.
    ///
    /// [`Input::watch`](crate::Input::watch) tells whether the file has changed since. A mapped array that is cut short kills the process.
    pub map_file: bool,
    /// Called as the file is read. Other workers wait for it, so it must not use rayon.
    pub progress: Option<Progress<'a>>,
    /// Whether one graph or digraph is to be given as `Data::Edges`.
    #[doc(hidden)]
    pub keep_edges: bool,
    /// Whether intervals from a table, BED or GFF3 are also to be given as `Input::spans`.
    #[doc(hidden)]
    pub keep_spans: bool,
    /// The size of the chunks, on which no result may depend. Tests make it tiny.
    #[doc(hidden)]
    pub chunk_bytes: Option<usize>,
}
