//! Each sort of input, from a seed or from a user.

use pram::classics::pointer_jumping;
use pram::machine::{Machine, Native};
use pram::model::graph::Graph;
use pram::model::{ArcModel, CircleTrapezoidModel, TrapezoidModel, Vertex};

use super::Result;
use crate::classics::inputs as random;
use crate::generate::{self, CircleShape, LinearShape};

/// The largest generated input. Every algorithm can number its cells in 32 bits up to here.
pub const MAX_GENERATED: usize = 1 << 28;

const VALID: &str = "generated rows are valid";
pub(super) const IN_FORM: &str = "the contents are of the algorithm's form";

/// Why an input does not suit an algorithm, as `place: cause; fix`.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(String);

pub enum Origin {
    Generated { n: usize, seed: u64 },
    Given(Box<Given>),
}

/// A user's input.
pub struct Given {
    /// Its name in messages.
    pub place: String,
    /// The name of each vertex.
    pub name: Box<dyn Fn(Vertex) -> String>,
    pub contents: Contents,
}

/// Which [`Contents`] an algorithm takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Numbers,
    /// [`Contents::Edges`], each from its first end to its second.
    Digraph,
    /// [`Contents::Edges`], in ascending order.
    Graph,
    WeightedEdges,
    Points,
    CircleTrapezoids,
    Arcs,
    Trapezoids,
}

/// Shapes come as their rows, which the checkers read, and the model of those rows.
pub enum Contents {
    Numbers(Vec<i64>),
    /// The number of vertices, and pairs of them.
    Edges(usize, Vec<[u32; 2]>),
    /// The same, with the weight of each pair.
    WeightedEdges(usize, Vec<[u32; 2]>, Vec<i64>),
    Points(Vec<[i64; 2]>),
    CircleTrapezoids(CircleTrapezoidModel, Vec<[i64; 4]>),
    Arcs(ArcModel, Vec<[i64; 2]>),
    Trapezoids(TrapezoidModel, Vec<[i64; 4]>),
}

/// The input that an algorithm reads.
#[derive(Clone, Copy, Debug)]
pub struct Takes {
    pub form: Form,
    /// What a file must hold.
    pub about: &'static str,
    /// What `-n` makes.
    pub generated: &'static str,
}

pub(super) const NUMBERS: Takes =
    Takes { form: Form::Numbers, about: "whole numbers, one a line", generated: "random numbers" };
pub(super) const RUNS: Takes =
    Takes { about: "two ascending runs of whole numbers, one number a line", ..NUMBERS };
pub(super) const FOREST: Takes =
    Takes { form: Form::Digraph, about: "a digraph of `parent child` lines", generated: "a random tree" };
pub(super) const LISTS: Takes =
    Takes { about: "a digraph of `node next` lines", generated: "a shuffled list", ..FOREST };
pub(super) const GRAPH: Takes =
    Takes { form: Form::Graph, about: "a graph", generated: "a sparse band graph" };
pub(super) const EXPRESSION: Takes = Takes {
    about: "a digraph of `parent child` lines, with nodes named like +a, *b, 7 and 7c",
    generated: "a deep random expression",
    ..FOREST
};
pub(super) const MATRIX: Takes = Takes {
    about: "a square matrix row after row, one whole number a line",
    generated: "random digits",
    ..NUMBERS
};
pub(super) const WEIGHTED: Takes = Takes {
    form: Form::WeightedEdges,
    about: "a table of whole numbers under the header `start,end,weight`",
    generated: "a sparse random graph with random weights",
};
pub(super) const POINTS: Takes = Takes {
    form: Form::Points,
    about: "points, two whole numbers a line",
    generated: "random points in a square",
};
pub(super) const CIRCLE: Takes = Takes {
    form: Form::CircleTrapezoids,
    about: "circle trapezoids",
    generated: "restricted circle trapezoids, sorted",
};
pub(super) const ARCS: Takes =
    Takes { form: Form::Arcs, about: "arcs or intervals", generated: "connected arcs, sorted" };
pub(super) const TRAPEZOIDS: Takes = Takes {
    form: Form::Trapezoids,
    about: "trapezoids, intervals or a permutation",
    generated: "near-diagonal trapezoids",
};

impl Origin {
    /// The number of items, shapes or vertices, and the number of edges that a user lists.
    pub fn size(&self) -> (usize, usize) {
        match self {
            Self::Generated { n, .. } => (*n, 0),
            Self::Given(given) => match &given.contents {
                Contents::Numbers(numbers) => (numbers.len(), 0),
                Contents::Edges(n, edges) | Contents::WeightedEdges(n, edges, _) => (*n, edges.len()),
                Contents::CircleTrapezoids(_, rows) | Contents::Trapezoids(_, rows) => (rows.len(), 0),
                Contents::Arcs(_, rows) | Contents::Points(rows) => (rows.len(), 0),
            },
        }
    }

    pub fn name(&self, vertex: Vertex) -> String {
        match self {
            Self::Generated { .. } => (vertex.index() + 1).to_string(),
            Self::Given(given) => (given.name)(vertex),
        }
    }

    pub fn refuse(&self, cause: String, fix: &str) -> Refusal {
        let place = if let Self::Given(given) = self { given.place.as_str() } else { "-n" };
        Refusal(format!("{place}: {cause}; {fix}"))
    }

    /// The user's contents, or else the size and the seed to generate from.
    pub(super) fn contents(&self) -> std::result::Result<&Contents, (usize, u64)> {
        match self {
            Self::Generated { n, seed } => Err((*n, *seed)),
            Self::Given(given) => Ok(&given.contents),
        }
    }

    /// Whole numbers. Generated ones lie below `limit`.
    fn below<T: From<u32> + TryFrom<i64>>(&self, limit: usize, range: &str) -> Result<Vec<T>> {
        let narrow = |(record, &number): (usize, &i64)| {
            T::try_from(number).map_err(|_| {
                self.refuse(
                    format!("record {} is {number}", record + 1),
                    &format!("use whole numbers {range}"),
                )
            })
        };
        match self.contents() {
            Err((n, seed)) => {
                Ok(random::numbers(n, limit.max(1) as u32, seed).into_iter().map(T::from).collect())
            }
            Ok(Contents::Numbers(numbers)) => numbers.iter().enumerate().map(narrow).collect(),
            Ok(_) => unreachable!("{IN_FORM}"),
        }
    }

    /// Numbers to compare.
    pub(super) fn numbers(&self) -> Result<Vec<i64>> {
        self.below(self.size().0, "of 64 bits")
    }

    /// Numbers to sort by their bits.
    pub(super) fn keys(&self) -> Result<Vec<u32>> {
        self.below(self.size().0, "from 0 to 4294967295")
    }

    /// Numbers that are single digits when generated, so that some are 0.
    pub(super) fn digits(&self) -> Result<Vec<i64>> {
        self.below(10, "of 64 bits")
    }

    /// Numbers to add, none of whose sums overflows.
    pub(super) fn terms(&self) -> Result<Vec<i64>> {
        let terms = self.digits()?;
        if terms.iter().try_fold(0i64, |sum, term| sum.checked_add(term.checked_abs()?)).is_none() {
            return Err(self.refuse("a sum of its numbers may not fit in 64 bits".into(), "use smaller ones"));
        }
        Ok(terms)
    }

    /// Two ascending runs. Numbers that ascend throughout are cut in the middle.
    pub(super) fn runs(&self) -> Result<[Vec<i64>; 2]> {
        let mut x = self.numbers()?;
        let middle = x.len() / 2;
        if let Self::Generated { .. } = self {
            x[..middle].sort_unstable();
            x[middle..].sort_unstable();
        }
        let mut descents = (1..x.len()).filter(|&i| x[i] < x[i - 1]);
        let (left, right) = x.split_at(descents.next().unwrap_or(middle));
        match descents.next() {
            None => Ok([left.to_vec(), right.to_vec()]),
            Some(i) => {
                Err(self.refuse(format!("a third run starts at record {}", i + 1), "give two ascending runs"))
            }
        }
    }

    /// Each node's parent. A root is its own.
    pub(super) fn forest(&self) -> Result<Vec<u32>> {
        match self {
            Self::Generated { n, seed } => Ok(random::tree(*n, *seed)),
            _ => self.pointers(|[parent, child]| [child, parent], "parents", FOREST),
        }
    }

    /// Each node's successor. The last node of a list is its own.
    pub(super) fn lists(&self) -> Result<Vec<u32>> {
        if let Self::Generated { n, seed } = *self {
            return Ok(random::list(n, seed));
        }
        self.pointers(|[node, next]| [next, node], "predecessors", LISTS)?;
        self.pointers(|arc| arc, "successors", LISTS)
    }

    /// Each node's one target, where `pointer` turns an arc into a node and its target. There is no cycle.
    fn pointers(
        &self,
        pointer: fn([Vertex; 2]) -> [Vertex; 2],
        targets: &str,
        takes: Takes,
    ) -> Result<Vec<u32>> {
        let (n, arcs) = self.edges();
        let refuse = |node, fault: &str| {
            self.refuse(
                format!("{} {fault}", self.name(node)),
                &format!("remove one of those arcs from {}", takes.about),
            )
        };
        let mut target: Vec<u32> = (0..n as u32).collect();
        for [from, to] in arcs.into_iter().map(|arc| pointer(arc.map(Vertex))) {
            if std::mem::replace(&mut target[from.index()], to.0) != from.0 {
                return Err(refuse(from, &format!("has two {targets}")));
            }
        }
        let m = &mut Native::new();
        let view = m.view("target", &target);
        match pointer_jumping(m, view).into_vec().into_iter().find(|&top| target[top as usize] != top) {
            Some(node) => Err(refuse(Vertex(node), "lies on a cycle")),
            None => Ok(target),
        }
    }

    pub(super) fn graph(&self) -> Graph {
        let (n, edges) = self.edges();
        let edges = Vec::from_iter(edges.into_iter().map(|edge| edge.map(Vertex)));
        Graph::from_edges(n, &edges).expect("the edges are in range")
    }

    /// The number of vertices, and the edges.
    pub(super) fn edges(&self) -> (usize, Vec<[u32; 2]>) {
        match self.contents() {
            Err((n, seed)) => (n, random::band(n, seed)),
            Ok(Contents::Edges(n, edges)) => (*n, edges.clone()),
            Ok(_) => unreachable!("{IN_FORM}"),
        }
    }

    /// Generated ones are of this shape, and sorted as the paper assumes.
    pub fn circle_trapezoids(&self, shape: CircleShape) -> (CircleTrapezoidModel, Vec<[i64; 4]>) {
        match self.contents() {
            Err((n, seed)) => {
                let rows = sorted(generate::circle_trapezoids(shape, n, seed));
                (CircleTrapezoidModel::new(&rows).expect(VALID), rows)
            }
            Ok(Contents::CircleTrapezoids(model, rows)) => (model.clone(), rows.clone()),
            Ok(_) => unreachable!("{IN_FORM}"),
        }
    }

    pub(super) fn arcs(&self) -> (ArcModel, Vec<[i64; 2]>) {
        match self.contents() {
            Err((n, seed)) => {
                let rows = sorted(generate::arcs(CircleShape::Restricted, n, seed));
                (ArcModel::new(&rows).expect(VALID), rows)
            }
            Ok(Contents::Arcs(model, rows)) => (model.clone(), rows.clone()),
            Ok(_) => unreachable!("{IN_FORM}"),
        }
    }

    pub(super) fn trapezoids(&self, shape: LinearShape) -> (TrapezoidModel, Vec<[i64; 4]>) {
        match self.contents() {
            Err((n, seed)) => {
                let rows = sorted(generate::trapezoids(shape, n, seed));
                (TrapezoidModel::new(&rows).expect(VALID), rows)
            }
            Ok(Contents::Trapezoids(model, rows)) => (model.clone(), rows.clone()),
            Ok(_) => unreachable!("{IN_FORM}"),
        }
    }
}

fn sorted<const K: usize>(mut rows: Vec<[i64; K]>) -> Vec<[i64; K]> {
    rows.sort_unstable();
    rows
}
