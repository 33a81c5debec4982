//! What an array stands for, so that a trace can draw it.

/// What an array stands for. See [`Machine::show`](super::Machine::show).
///
/// The page reads numbers from a cell's `Debug` form, so a cell may be a number, an `Option`, a tuple, an array
/// or a struct. A cell that does not hold what is asked for is left out of the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Structure {
    /// Linked lists, drawn with arrows. The first field of cell `i` is the node after `i`. The last node of a
    /// list holds itself, `None` or `u32::MAX`.
    Links,
    /// A forest. The first field of cell `i` is the parent of `i`. A root holds itself, `None` or `u32::MAX`.
    /// If the run shows [`Edges`](Self::Edges) too, the parents are also arrows on that graph.
    Tree,
    /// One level of a balanced binary tree, in which cell `i` is above cells `2i` and `2i + 1` of the next
    /// longer level. All such arrays are drawn as one tree.
    Level,
    /// The wires of a network, drawn with a row for each step and a line from each read to the write that follows.
    Network,
    /// A grid, stored row after row.
    Matrix {
        /// The length of a row.
        columns: usize,
    },
    /// Points in the plane. The first two numbers of a cell are x and y.
    Points,
    /// A line through some of the [`Points`](Self::Points), such as a part of a hull. A cell is a point, or the index of one.
    Chain,
    /// A [`Chain`](Self::Chain) whose ends are joined.
    Polygon,
    /// A graph. The first two numbers of a cell are the ends of an edge, and a third is its weight.
    Edges,
    /// Cell `i` is written beside node `i` of the lists, the forest, the graph or the points.
    Labels,
    /// Cell `i` belongs to cell `i` of the [`Edges`](Self::Edges): `true` makes that edge bold, and any value but
    /// `false` is written beside it.
    EdgeLabels,
}
