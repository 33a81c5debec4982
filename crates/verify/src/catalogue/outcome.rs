//! What a simulated run found, and whether that is right.

use pram::model::Vertex;

use crate::Refutation;

#[derive(Default)]
pub struct Outcome {
    /// The input where that helps, and the answer.
    pub lines: Vec<(&'static str, Items)>,
    /// Why the answer is wrong, or missing.
    pub fault: Option<String>,
}

pub enum Items {
    Numbers(Vec<i64>),
    Words(Vec<String>),
    Vertices(Vec<Vertex>),
    Edges(Vec<(Vertex, Vertex)>),
}

impl Items {
    pub fn len(&self) -> usize {
        match self {
            Self::Numbers(items) => items.len(),
            Self::Words(items) => items.len(),
            Self::Vertices(items) => items.len(),
            Self::Edges(items) => items.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl Outcome {
    pub(super) fn compared<T: PartialEq>(answer: &T, twin: &T) -> Self {
        let fault = (answer != twin).then(|| "the sequential algorithm gives another answer".into());
        Self { fault, ..Self::default() }
    }

    pub(super) fn checked(verdict: Result<(), Refutation>) -> Self {
        Self {
            fault: verdict
                .err()
                .map(|reason| format!("the answer is wrong, where vertices count from 0: {reason}")),
            ..Self::default()
        }
    }

    pub(super) fn numbers<T: Copy + Into<i64>>(self, label: &'static str, numbers: &[T]) -> Self {
        self.line(label, Items::Numbers(numbers.iter().map(|&number| number.into()).collect()))
    }

    pub(super) fn vertices(self, label: &'static str, vertices: impl IntoIterator<Item = u32>) -> Self {
        self.line(label, Items::Vertices(vertices.into_iter().map(Vertex).collect()))
    }

    /// The heading of lines that have an item for each of `n` vertices.
    pub(super) fn by_vertex(self, n: usize) -> Self {
        self.vertices("vertex", 0..n as u32)
    }

    pub(super) fn line(mut self, label: &'static str, items: Items) -> Self {
        self.lines.push((label, items));
        self
    }
}

/// The judge of an algorithm from numbers to numbers.
pub(super) fn listed<T: Copy + Into<i64> + PartialEq>(
    x: &impl AsRef<[T]>,
    answer: Vec<T>,
    twin: Vec<T>,
) -> Outcome {
    Outcome::compared(&answer, &twin).numbers("input", x.as_ref()).numbers("output", &answer)
}

/// The judge of a search for the largest number.
pub(super) fn greatest(x: &[i64], at: Option<usize>, twin: Option<usize>) -> Outcome {
    Outcome::compared(&at, &twin).numbers("input", x).numbers("output", at.map(|at| x[at]).as_slice())
}

/// The judge of a merge.
pub(super) fn merged([left, right]: &[Vec<i64>; 2], answer: Vec<i64>, twin: Vec<i64>) -> Outcome {
    Outcome::compared(&answer, &twin).numbers("left", left).numbers("right", right).numbers("output", &answer)
}

/// The judge of a spanning forest.
pub(super) fn spans(
    edges: Vec<(Vertex, Vertex)>,
    check: impl Fn(&[(Vertex, Vertex)]) -> Result<(), Refutation>,
) -> Outcome {
    Outcome::checked(check(&edges)).line("edges", Items::Edges(edges))
}
