//! Bytes to models, and answers to bytes.
//!
//! [`read`] recognises a file's compression, encoding and format, and parses it in chunks on the current
//! rayon pool. The functions of [`mod@write`] format in parallel too. Neither result depends on the number of
//! threads, and a small input never wakes the pool.
//!
//! ```
//! use pram_formats::{Data, ReadOptions, read_from};
//!
//! let file = "# kind: interval\nid;start;end\nx;0,5;2\ny;2;1e3\n";
//! let input = read_from("example.csv", file.as_bytes(), &ReadOptions::default())?;
//! let Data::Shapes(shapes) = input.data else { unreachable!() };
//! assert_eq!(shapes.original(shapes.rows::<2>()[0][0]), "0.5");
//! assert_eq!(shapes.arc_model()?.len(), 2);
//! # Ok::<(), pram_formats::Error>(())
//! ```

#![forbid(unsafe_code)]

mod bgzf;
mod edges;
mod error;
mod input;
mod interner;
mod kind;
pub mod limits;
mod memory;
mod names;
mod number;
mod output;
mod pipeline;
mod read;
mod shapes;
mod source;
mod spans;
mod text;
mod watch;
mod weights;
pub mod write;

#[doc(hidden)]
pub use edges::Edges;
pub use error::{Error, ErrorKind};
pub use input::{Data, Input, Progress, ReadOptions};
pub use kind::{Format, Kind, ReverseCoordinates, UnknownName};
pub use names::Names;
pub use output::Output;
pub use read::{GraphBatch, read, read_from, read_vertex_list, read_vertex_list_from};
pub use shapes::{Group, Shapes};
#[doc(hidden)]
pub use spans::{Merged, Spans};
pub use text::SourceText;
pub use watch::Watch;
pub use weights::{WeightSource, Weights};
