//! Each sort of input, from a seed or from a file.

use std::sync::Arc;

use pram::classics::pointer_jumping;
use pram::machine::{Machine, Native};
use pram::model::Vertex;
use pram::model::graph::Graph;
use pram_formats::{Kind, Shapes};
use pram_solve::{Records, Source, listing};
use pram_verify::classics::inputs as random;
use pram_verify::generate::{self, CircleShape, LinearShape};

use crate::failure::{Failure, Result};

/// The largest generated input. Every algorithm can number its cells in 32 bits up to here.
pub(crate) const MAX_GENERATED: usize = 1 << 28;

pub(crate) enum Origin {
    Generated { n: usize, seed: u64 },
    File(Box<Source>, Records),
}

/// The files that an algorithm reads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Takes {
    /// The first serves for a file that names no kind.
    pub(crate) kinds: &'static [Kind],
    pub(crate) about: &'static str,
    /// What `-n` makes.
    pub(crate) generated: &'static str,
}

pub(super) const NUMBERS: Takes =
    Takes { kinds: &[Kind::Permutation], about: "whole numbers, one a line", generated: "random numbers" };
pub(super) const RUNS: Takes =
    Takes { about: "two ascending runs of whole numbers, one number a line", ..NUMBERS };
pub(super) const FOREST: Takes =
    Takes { kinds: &[Kind::Digraph], about: "a digraph of `parent child` lines", generated: "a random tree" };
pub(super) const LISTS: Takes =
    Takes { about: "a digraph of `node next` lines", generated: "a shuffled list", ..FOREST };
pub(super) const GRAPH: Takes =
    Takes { kinds: &[Kind::Graph, Kind::Digraph], about: "a graph", generated: "a sparse band graph" };
pub(super) const CIRCLE: Takes = Takes {
    kinds: &[Kind::CircleTrapezoid],
    about: "circle trapezoids",
    generated: "restricted circle trapezoids, sorted",
};
pub(super) const ARCS: Takes = Takes {
    kinds: &[Kind::Arc, Kind::Interval],
    about: "arcs or intervals",
    generated: "connected arcs, sorted",
};
pub(super) const TRAPEZOIDS: Takes = Takes {
    kinds: &[Kind::Trapezoid, Kind::Interval, Kind::Permutation],
    about: "trapezoids, intervals or a permutation",
    generated: "near-diagonal trapezoids",
};

impl Takes {
    pub(super) fn admit(self, algorithm: &str, origin: &Origin) -> Result {
        match origin {
            Origin::Generated { n, .. } if *n > MAX_GENERATED => {
                Err(origin.refuse(format!("{n} is more than the limit of {MAX_GENERATED}"), "ask for fewer"))
            }
            Origin::File(_, records) if !self.kinds.contains(&records.kind()) => Err(origin.refuse(
                format!("its kind is {}", records.kind()),
                &format!("{algorithm} takes {}", self.about),
            )),
            _ => Ok(()),
        }
    }
}

impl Origin {
    /// The number of items, shapes or vertices, and the number of edges that a file lists.
    pub(crate) fn size(&self) -> (usize, usize) {
        match self {
            Self::Generated { n, .. } => (*n, 0),
            Self::File(_, Records::Shapes(shapes)) => (shapes.len(), 0),
            Self::File(_, Records::Graph(graph)) => (graph.vertex_count(), graph.edge_count()),
            Self::File(_, Records::Digraph(digraph)) => (digraph.vertex_count(), digraph.arc_count()),
        }
    }

    pub(crate) fn name(&self, vertex: Vertex) -> String {
        match self {
            Self::Generated { .. } => (vertex.index() + 1).to_string(),
            Self::File(source, _) => source.names.get(vertex).into_owned(),
        }
    }

    pub(crate) fn refuse(&self, cause: String, fix: &str) -> Failure {
        Failure::refused(
            if let Self::File(source, _) = self { source.file.as_str() } else { "-n" },
            cause,
            fix,
        )
    }

    /// A file's shapes, or `generate`'s.
    fn shapes(&self, kind: Kind, generate: impl FnOnce(usize, u64) -> Vec<i64>) -> Arc<Shapes> {
        match self {
            Self::Generated { n, seed } => Shapes::new(kind, generate(*n, *seed)).into(),
            Self::File(_, Records::Shapes(shapes)) => shapes.clone(),
            Self::File(..) => unreachable!("the kind was admitted"),
        }
    }

    /// Whole numbers. Generated ones lie below `limit`.
    fn below<T: From<u32> + TryFrom<i64>>(&self, limit: usize, range: &str) -> Result<Vec<T>> {
        if let Self::Generated { n, seed } = *self {
            return Ok(random::numbers(n, limit.max(1) as u32, seed).into_iter().map(T::from).collect());
        }
        let shapes = self.shapes(Kind::Permutation, |_, _| Vec::new());
        let whole = |(record, &value): (usize, &i64)| {
            let text = shapes.original(value);
            let digits = text.split_once('.').filter(|(_, places)| places.bytes().all(|digit| digit == b'0'));
            let number = digits.map_or(text.as_str(), |(digits, _)| digits).parse::<i64>().ok();
            number.and_then(|number| T::try_from(number).ok()).ok_or_else(|| {
                self.refuse(format!("record {} is {text}", record + 1), &format!("use whole numbers {range}"))
            })
        };
        shapes.values().iter().enumerate().map(whole).collect()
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
        let Self::File(_, Records::Digraph(digraph)) = self else { unreachable!("the kind was admitted") };
        let refuse = |node, fault: &str| {
            self.refuse(
                format!("{} {fault}", self.name(node)),
                &format!("remove one of those arcs from {}", takes.about),
            )
        };
        let mut target: Vec<u32> = (0..digraph.vertex_count() as u32).collect();
        for [from, to] in digraph.arcs().map(pointer) {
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

    pub(super) fn graph(&self) -> Result<Arc<Graph>> {
        match self {
            Self::Generated { n, seed } => {
                let edges: Vec<_> =
                    random::band(*n, *seed).into_iter().map(|edge| edge.map(Vertex)).collect();
                Ok(Graph::from_edges(*n, &edges).expect("generated edges are in range").into())
            }
            Self::File(source, records) => Ok(listing::graph(records.clone(), &source.file)?),
        }
    }

    /// The number of vertices, and the edges in ascending order.
    pub(super) fn edges(&self) -> Result<(usize, Vec<[u32; 2]>)> {
        let graph = self.graph()?;
        Ok((graph.vertex_count(), graph.edges().map(|edge| edge.map(|end| end.0)).collect()))
    }

    /// Generated ones are in the paper's class, and sorted as it assumes.
    pub(crate) fn restricted_circle_trapezoids(&self) -> Arc<Shapes> {
        self.shapes(Kind::CircleTrapezoid, |n, seed| {
            sorted(generate::circle_trapezoids(CircleShape::Restricted, n, seed))
        })
    }

    pub(super) fn any_circle_trapezoids(&self) -> Arc<Shapes> {
        self.shapes(Kind::CircleTrapezoid, |n, seed| {
            sorted(generate::circle_trapezoids(CircleShape::Unrestricted, n, seed))
        })
    }

    pub(super) fn arcs(&self) -> Arc<Shapes> {
        self.shapes(Kind::Arc, |n, seed| sorted(generate::arcs(CircleShape::Restricted, n, seed)))
    }

    pub(super) fn trapezoids(&self, shape: LinearShape) -> Arc<Shapes> {
        self.shapes(Kind::Trapezoid, |n, seed| sorted(generate::trapezoids(shape, n, seed)))
    }
}

fn sorted<const K: usize>(mut rows: Vec<[i64; K]>) -> Vec<i64> {
    rows.sort_unstable();
    rows.into_flattened()
}
