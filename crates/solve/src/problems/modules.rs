//! The problem `modules`.

use pram::modules::decompose;
use pram_formats::Kind;
use pram_verify::graphs::{check_modules, nodes};

use super::entry::{Entry, OnlySequential, Problem, TABLES};
use crate::answer::{Answer, Module, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::Job;
use crate::listing;

pub(super) const ENTRY: Entry = Entry {
    name: "modules",
    about: "The modular decomposition tree",
    details: "Takes a graph, or any model, whose edges are then listed. Gives the inner nodes (series, parallel \
        or prime), numbered from 0 with parents first, each with the vertices that are its own children.",
    example: "pram modules network.gr --format json",
    kinds: &[
        Kind::CircleTrapezoid,
        Kind::Trapezoid,
        Kind::Arc,
        Kind::Interval,
        Kind::Permutation,
        Kind::Graph,
    ],
    formats: TABLES,
    settings: &[OnlySequential::SETTING],
    build: |options| Box::new(Modules { algorithm: OnlySequential::new(options) }),
};

#[derive(Debug)]
struct Modules {
    algorithm: OnlySequential,
}

impl Problem for Modules {
    fn warnings(&self) -> Vec<String> {
        self.algorithm.warnings()
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let graph = job.progress.phase("list", || listing::graph(records, job.file))?;
        let tree = job.solve(|| decompose(&graph));
        job.check(|| check_modules(&graph, &nodes(&tree)))?;
        let modules = tree.modules().map(|module| Module {
            kind: module.kind().name(),
            parent: module.parent(),
            vertices: module.vertices().to_vec(),
        });
        let answer = Answer::new(Table::Modules(modules.collect()));
        Ok(answer.number("vertices", graph.vertex_count()).number("inner_nodes", tree.len()))
    }
}
