//! The spanning forest of any input, which `tree`, `components` and `info` share.

use std::sync::Arc;

use pram::machine::Native;
use pram::model::graph::{Digraph, EdgeList, Graph};
use pram::model::{ArcModel, CircleTrapezoidModel, Vertex};
use pram::primitives::compact;
use pram::search::graph::depth_first;
use pram::spanning::{self, Forest};
use pram_formats::{Kind, Shapes};
use pram_verify::graphs::check_forest;
use pram_verify::spanning::{check_arc_forest, check_circle_trapezoid_forest};
use pram_verify::trapezoid::check_spanning_forest;

use super::complement::needs_graph;
use crate::failure::{Failure, Result};
use crate::input::{Edges, Records};
use crate::job::{Job, Kept, trapezoid_rows};
use crate::listing;
use crate::settings::{Choice, Options, Setting, Takes};

pub(super) const COMPLEMENT: Setting =
    Setting::flag("complement", "Span the complement of a graph or digraph, without building it");

pub(super) const ALGORITHM: Setting =
    Setting::new("algorithm", Takes::OneOf(|| CHOICES.into()), "The algorithm");

const CHOICES: [Choice; 9] = [
    Choice::new("auto", "The fastest for the input"),
    Choice::new("parallel", "The parallel algorithm for the input: cst, sectors, scans or kruskal"),
    Choice::new("sequential", "A plain sweep of a model, or a search of a graph"),
    Choice::new(
        "cst",
        "Honma and Nakajima's, for arcs, intervals and those circle trapezoids on which its edges are real",
    ),
    Choice::new("sectors", "Sweeps of the circle's sectors side by side, for any circle trapezoids"),
    Choice::new("general", "Range minima and contraction, the PRAM program for any circle trapezoids"),
    Choice::new("scans", "Three scans, for trapezoids, intervals and permutations"),
    Choice::new("kruskal", "Kruskal's forest of the edges in the order given, for graphs"),
    Choice::new("boruvka", "Borůvka's contraction, the PRAM program for graphs"),
];

#[derive(Debug)]
pub(super) struct Spanning {
    complement: bool,
    algorithm: &'static str,
}

/// A forest, and the name of the algorithm that ran.
pub(super) type Found = (Forest, &'static str);

impl Spanning {
    pub(super) const AUTO: Self = Self { complement: false, algorithm: "auto" };

    pub(super) fn new(options: &Options) -> Self {
        Self { complement: options.has(&COMPLEMENT), algorithm: options.choice(&ALGORITHM) }
    }

    /// Whether the algorithm for a graph needs no adjacency lists.
    pub(super) fn prefers_edges(&self) -> bool {
        !self.complement && matches!(self.algorithm, "auto" | "parallel" | "kruskal")
    }

    /// Whether the components of these shapes can be found without their forest.
    pub(super) fn takes_runs_of(&self, shapes: &Shapes) -> bool {
        matches!(shapes.kind(), Kind::Arc | Kind::Interval)
            && !self.complement
            && matches!(self.algorithm, "auto" | "parallel")
    }

    /// The forest of arcs that are ranked already, if they have been `kept` to check it.
    pub(super) fn checked_forest(model: &ArcModel, kept: Kept, job: &Job) -> Result<Option<Forest>> {
        let Some(shapes) = kept else { return Ok(None) };
        let found = job.solve(|| (spanning::arc_forest(&mut Native::new(), model), "cst"));
        job.check(|| check_arc_forest(&shapes.rows(), &pairs(&found)))?;
        Ok(Some(found.0))
    }

    pub(super) fn forest(&self, records: Records, job: &Job) -> Result<Found> {
        match records {
            Records::Shapes(_) if self.complement => Err(needs_graph(job)),
            Records::Shapes(shapes) => match shapes.kind() {
                Kind::CircleTrapezoid => self.of_circle_trapezoids(shapes, job),
                Kind::Arc | Kind::Interval if self.algorithm != "scans" => self.of_arcs(shapes, job),
                Kind::Arc => Err(self.unfit(Kind::Arc, job)),
                _ => self.of_trapezoids(shapes, job),
            },
            Records::Digraph(digraph) if self.complement => self.of_graph(&mutual(&digraph), job),
            records => self.of_graph(&*listing::graph(records, job.file)?, job),
        }
    }

    /// For an algorithm that [prefers edges](Self::prefers_edges).
    pub(super) fn forest_of_edges(edges: &Edges, job: &Job) -> Result<Found> {
        let found = job.solve(|| kruskal(edges.list()));
        job.check(|| check_forest(&edges.graph(), false, &pairs(&found)))?;
        Ok(found)
    }

    fn of_circle_trapezoids(&self, shapes: Arc<Shapes>, job: &Job) -> Result<Found> {
        let (model, kept) = job.rank(shapes, Shapes::circle_model)?;
        let cst = |model: &CircleTrapezoidModel| Some((spanning::cst(&mut Native::new(), model)?, "cst"));
        let found = job.solve(move || match self.algorithm {
            "auto" | "parallel" => {
                let (forest, route) = spanning::circle_trapezoid_forest(&model);
                Ok((forest, route.name()))
            }
            "sequential" => {
                let forest = spanning::cst_sequential(&model);
                Ok((forest.unwrap_or_else(|| spanning::general_forest_sequential(&model)), "sequential"))
            }
            "cst" => cst(&model).ok_or_else(|| {
                job.refuse("CST joins two shapes of this model that do not meet", "pass --algorithm auto")
            }),
            "sectors" => Ok((spanning::sector_forest(&model), "sectors")),
            "general" => Ok((spanning::general_forest(&mut Native::new(), &model), "general")),
            _ => Err(self.unfit(Kind::CircleTrapezoid, job)),
        })?;
        job.check_rows(kept, |shapes| check_circle_trapezoid_forest(&shapes.rows(), &pairs(&found)))?;
        Ok(found)
    }

    fn of_arcs(&self, shapes: Arc<Shapes>, job: &Job) -> Result<Found> {
        let kind = shapes.kind();
        let (model, kept) = job.rank(shapes, Shapes::arc_model)?;
        let found = job.solve(move || match self.algorithm {
            "auto" | "parallel" | "cst" => Ok((spanning::arc_forest(&mut Native::new(), &model), "cst")),
            "sequential" => Ok((spanning::arc_forest_sequential(&model), "sequential")),
            _ => Err(self.unfit(kind, job)),
        })?;
        job.check_rows(kept, |shapes| check_arc_forest(&shapes.rows(), &pairs(&found)))?;
        Ok(found)
    }

    fn of_trapezoids(&self, shapes: Arc<Shapes>, job: &Job) -> Result<Found> {
        let kind = shapes.kind();
        let (model, kept) = job.rank(shapes, Shapes::trapezoid_model)?;
        let found = job.solve(move || match self.algorithm {
            "auto" | "parallel" | "scans" => {
                Ok((spanning::trapezoid_forest(&mut Native::new(), &model), "scans"))
            }
            "sequential" => Ok((spanning::trapezoid_forest_sequential(&model), "sequential")),
            _ => Err(self.unfit(kind, job)),
        })?;
        job.check_rows(kept, |shapes| check_spanning_forest(&trapezoid_rows(shapes), &pairs(&found)))?;
        Ok(found)
    }

    fn of_graph(&self, graph: &Graph, job: &Job) -> Result<Found> {
        let found = job.solve(|| match (self.algorithm, self.complement) {
            ("auto" | "parallel" | "sequential", true) => {
                Ok((depth_first(&graph.complement()).forest().clone(), "sequential"))
            }
            (_, true) => Err(self.unfit("complement", job)),
            ("auto" | "parallel" | "kruskal", _) => {
                let edges = Vec::from_iter(graph.edges());
                Ok(kruskal(EdgeList::new(graph.vertex_count(), &edges).expect("they are a graph's edges")))
            }
            ("boruvka", _) => Ok((spanning::graph_forest(&mut Native::new(), graph), "boruvka")),
            ("sequential", _) => Ok((spanning::graph_forest_sequential(graph), "sequential")),
            _ => Err(self.unfit(Kind::Graph, job)),
        })?;
        job.check(|| check_forest(graph, self.complement, &pairs(&found)))?;
        Ok(found)
    }

    fn unfit(&self, input: impl std::fmt::Display, job: &Job) -> Failure {
        job.refuse(
            format_args!("--algorithm {} takes no {input}", self.algorithm),
            "pass auto, parallel or sequential",
        )
    }
}

fn kruskal(edges: EdgeList<'_>) -> Found {
    (spanning::edge_list_forest(&mut Native::new(), edges), "kruskal")
}

/// The forest's edges, as the checkers take them.
fn pairs((forest, _): &Found) -> Vec<(Vertex, Vertex)> {
    compact(forest.len(), |child| Some((forest.parent(Vertex(child as u32))?, Vertex(child as u32))))
}

/// The pairs with an arc each way: the only ones that the digraph's complement does not join.
fn mutual(digraph: &Digraph) -> Graph {
    let pairs: Vec<_> = digraph.arcs().filter(|&[u, v]| u < v && digraph.has_arc(v, u)).collect();
    Graph::from_edges(digraph.vertex_count(), &pairs).expect("they are some of a digraph's arcs")
}
