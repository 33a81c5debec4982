//! The problem `cuts`.

use pram::machine::Native;
use pram::model::graph::EdgeList;
use pram::structure::{self, edge_list_cuts, hopcroft_tarjan, tarjan_vishkin, trapezoid_cuts};
use pram_formats::{Kind, Shapes};
use pram_verify::structure::{check_cuts, check_trapezoid_cuts};

use super::entry::{Entry, Problem, TABLES, shapes};
use crate::answer::{Answer, Table};
use crate::failure::Result;
use crate::input::{Edges, Records};
use crate::job::{Job, trapezoid_rows};
use crate::settings::{Choice, Setting, Takes};

pub(super) const ENTRY: Entry = Entry {
    name: "cuts",
    about: "The cut vertices and the bridges: what alone holds a component together",
    details: "Takes a graph, trapezoids, intervals or a permutation. A model's edges are never built. An edge \
        that is listed twice counts once, so it can be a bridge.",
    example: "pram cuts network.txt --format json",
    kinds: &[Kind::Trapezoid, Kind::Interval, Kind::Permutation, Kind::Graph],
    formats: TABLES,
    settings: &[ALGORITHM],
    build: |options| Box::new(Cuts { algorithm: options.choice(&ALGORITHM) }),
};

const ALGORITHM: Setting = Setting::new(
    "algorithm",
    Takes::OneOf(|| CHOICES.into()),
    "The algorithm for a graph. A model has one, made of two scans",
);

const CHOICES: [Choice; 3] = [
    Choice::new("auto", "The fastest for the input and the number of threads"),
    Choice::new("parallel", "Tarjan and Vishkin's algorithm"),
    Choice::new("sequential", "Hopcroft and Tarjan's depth-first search"),
];

#[derive(Debug)]
struct Cuts {
    algorithm: &'static str,
}

impl Problem for Cuts {
    fn prefers_edges(&self) -> bool {
        self.algorithm != "sequential"
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let Records::Graph(graph) = records else {
            let (model, kept) = job.rank(shapes(records, job)?, Shapes::trapezoid_model)?;
            let cuts = job.solve(move || trapezoid_cuts(&model));
            job.check_rows(kept, |it| {
                check_trapezoid_cuts(&trapezoid_rows(it), &cuts.vertices, &cuts.bridges)
            })?;
            return Ok(answer(cuts));
        };
        // With the lists already built, only a request is reason to list the edges again.
        let cuts = job.solve(|| match self.algorithm {
            "parallel" => {
                let edges = Vec::from_iter(graph.edges());
                self.of_list(EdgeList::new(graph.vertex_count(), &edges).expect("they are a graph's edges"))
            }
            _ => hopcroft_tarjan(&graph),
        });
        job.check(|| check_cuts(&graph, &cuts.vertices, &cuts.bridges))?;
        Ok(answer(cuts))
    }

    fn solve_edges(&self, edges: Edges, job: &Job) -> Result<Answer> {
        let cuts = job.solve(|| self.of_list(edges.list()));
        job.check(|| check_cuts(&edges.graph(), &cuts.vertices, &cuts.bridges))?;
        Ok(answer(cuts))
    }
}

impl Cuts {
    fn of_list(&self, list: EdgeList) -> structure::Cuts {
        if self.algorithm == "parallel" {
            tarjan_vishkin(&mut Native::new(), list)
        } else {
            edge_list_cuts(list)
        }
    }
}

fn answer(structure::Cuts { vertices, bridges, .. }: structure::Cuts) -> Answer {
    let counts = (vertices.len(), bridges.len());
    Answer::new(Table::Cuts { vertices, bridges })
        .number("cut_vertex_count", counts.0)
        .number("bridge_count", counts.1)
}
