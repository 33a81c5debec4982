//! The names of what a file holds, and of how it is written.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

/// A word that names no [`Kind`], [`Format`] or [`ReverseCoordinates`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected one of {expected}")]
pub struct UnknownName {
    expected: String,
}

macro_rules! named {
    ($(#[$doc:meta])* $type:ident { $($(#[$variant_doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type { $($(#[$variant_doc])* $variant,)* }

        impl $type {
            /// Every value.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name on the command line.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl FromStr for $type {
            type Err = UnknownName;

            fn from_str(name: &str) -> Result<Self, UnknownName> {
                let known = Self::ALL.iter().find(|value| value.name().eq_ignore_ascii_case(name));
                known.copied().ok_or_else(|| UnknownName { expected: [$($name),*].join(", ") })
            }
        }
    };
}

named! {
    /// What a record is, and when two are adjacent.
    Kind {
        /// Four corners on a circle, clockwise.
        CircleTrapezoid = "circle-trapezoid",
        /// An interval on each of two parallel lines.
        Trapezoid = "trapezoid",
        /// A clockwise arc of a circle.
        Arc = "arc",
        /// An interval of a line.
        Interval = "interval",
        /// One value of a sequence, adjacent to those it is inverted with.
        Permutation = "permutation",
        /// An undirected edge.
        Graph = "graph",
        /// A directed edge.
        Digraph = "digraph",
    }
}

impl Kind {
    /// The coordinates of one shape. A graph has none.
    pub const fn columns(self) -> &'static [&'static str] {
        match self {
            Self::CircleTrapezoid | Self::Trapezoid => &["a", "b", "c", "d"],
            Self::Arc | Self::Interval => &["start", "end"],
            Self::Permutation => &["value"],
            Self::Graph | Self::Digraph => &[],
        }
    }

    /// Whether the records are edges and not shapes.
    pub const fn is_graph(self) -> bool {
        matches!(self, Self::Graph | Self::Digraph)
    }
}

named! {
    /// A file format.
    Format {
        /// CSV, TSV or whitespace-separated columns.
        Table = "table",
        /// A NumPy array.
        Npy = "npy",
        /// Half-open genome intervals.
        Bed = "bed",
        /// Closed genome features.
        Gff3 = "gff3",
        /// Pairwise alignments, as minimap2 writes them.
        Paf = "paf",
        /// The match listing of `mummer`.
        Mummer = "mummer",
        /// BLAST's output formats 6 and 7.
        Blast = "blast",
        /// Two labels a line.
        EdgeList = "edge-list",
        /// A `p` line, then `e` or `a` lines.
        Dimacs = "dimacs",
        /// A `p` line, then pairs of numbers.
        Pace = "pace",
        /// An adjacency matrix.
        MatrixMarket = "matrix-market",
        /// One graph a line, as nauty writes them.
        Graph6 = "graph6",
        /// Graphviz. Written, never read.
        Dot = "dot",
        /// A line of counts, then the neighbours of each vertex.
        Metis = "metis",
        /// One graph a line, as nauty writes sparse ones.
        Sparse6 = "sparse6",
        /// An edge list under a line that says whether it is directed or bipartite.
        Konect = "konect",
        /// The alignments of nucmer or promer.
        Delta = "delta",
        /// The output of `show-coords -T`.
        Coords = "coords",
    }
}

impl Format {
    /// The format that the extension names, looking past `.gz` and `.bgz`.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        Some(match &*extension(path.as_ref()) {
            "csv" | "tsv" | "tab" => Self::Table,
            "npy" => Self::Npy,
            "bed" | "bedgraph" | "narrowpeak" | "broadpeak" => Self::Bed,
            "gff3" | "gff" | "gtf" => Self::Gff3,
            "paf" => Self::Paf,
            "mums" | "mems" | "mummer" => Self::Mummer,
            "blast" | "blast6" | "blast7" | "m8" | "b6" => Self::Blast,
            "delta" | "1delta" | "mdelta" => Self::Delta,
            "coords" | "1coords" | "mcoords" => Self::Coords,
            "edges" | "edgelist" | "el" => Self::EdgeList,
            "dimacs" | "clq" | "col" => Self::Dimacs,
            "gr" => Self::Pace,
            "mtx" | "mm" => Self::MatrixMarket,
            "g6" | "graph6" => Self::Graph6,
            "dot" | "gv" => Self::Dot,
            "metis" | "mgraph" | "chaco" => Self::Metis,
            "s6" | "sparse6" => Self::Sparse6,
            _ => return None,
        })
    }

    /// Whether a file of this format can be read as `kind`.
    pub(crate) fn holds(self, kind: Kind) -> bool {
        match self {
            Self::Table | Self::Npy => true,
            Self::Bed => matches!(kind, Kind::Interval | Kind::Arc),
            Self::Gff3 => matches!(kind, Kind::Interval | Kind::Arc | Kind::CircleTrapezoid),
            Self::Paf | Self::Mummer | Self::Blast | Self::Delta | Self::Coords => kind == Kind::Trapezoid,
            _ => kind.is_graph(),
        }
    }
}

/// The extension in lower case, looking past `.gz` and `.bgz`. It is empty if there is none.
pub(crate) fn extension(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let name = name.strip_suffix(".gz").or(name.strip_suffix(".bgz")).unwrap_or(&name);
    name.rsplit_once('.').unwrap_or_default().1.to_owned()
}

named! {
    /// Which strand of the query the reverse matches of a MUMmer listing are placed on.
    ReverseCoordinates {
        /// The forward strand: the listing was made with `-c`.
        Forward = "forward",
        /// The reverse complement: it was made without.
        Reversed = "reversed",
    }
}
