//! Bytes to models, and answers to bytes: the readers and writers of the `pram` command.
//!
//! It reads tables, `.npy` arrays, genome intervals, alignments and graphs into the types of the crate [`pram`]. A file
//! that is bad, or that could be misread, gives an error or a warning with its line, the cause and a fix.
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
//!
//! | to | use |
//! | --- | --- |
//! | read a path or a stream | [`read`], [`read_from`], with [`ReadOptions`] |
//! | see what was read | [`Input`], whose [`Data`] is [`Shapes`] or a graph, and its [`Names`] and [`Weights`] |
//! | name a format or a kind of record | [`Format`], [`Kind`] |
//! | write an answer, a model or a graph | [`mod@write`] |
//! | write a file whole or not at all | [`Output`] |
//! | know what is refused | [`limits`], [`Error`] |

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
mod options;
mod output;
mod pipeline;
mod read;
mod replacement;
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
pub use input::{Data, Input};
pub use kind::{Format, Kind, ReverseCoordinates, UnknownName};
pub use names::Names;
pub use options::{Progress, ReadOptions};
pub use output::Output;
pub use read::{GraphBatch, read, read_from, read_vertex_list, read_vertex_list_from};
pub use shapes::{Group, Shapes};
#[doc(hidden)]
pub use spans::{Merged, Spans};
pub use text::SourceText;
pub use watch::Watch;
pub use weights::{WeightSource, Weights};
