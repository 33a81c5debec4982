//! The problem `dfs`.

use pram::search::{DepthFirstForest, graph, trapezoid};
use pram_formats::{Kind, Shapes};
use pram_verify::graphs::check_depth_first;
use pram_verify::trapezoid::check_depth_first_forest;

use super::complement::{self, Complement};
use super::entry::{Entry, FORESTS, OnlySequential, Problem};
use crate::answer::{Answer, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::{Job, trapezoid_rows};

pub(super) const ENTRY: Entry = Entry {
    name: "dfs",
    about: "A depth-first forest and its preorder",
    details: "Takes trapezoids, intervals or a permutation (Chen and Wang's search, which builds no edge), or a \
        graph or digraph (the search of Joeris, Lindzey, McConnell and Osheim, linear in the stored arcs).",
    example: "pram dfs links.txt --kind digraph --complement",
    kinds: &[Kind::Trapezoid, Kind::Interval, Kind::Permutation, Kind::Graph, Kind::Digraph],
    formats: FORESTS,
    settings: &[complement::ALL, complement::SOME, OnlySequential::SETTING],
    build: |options| {
        Box::new(Dfs { complement: Complement::new(options), algorithm: OnlySequential::new(options) })
    },
};

#[derive(Debug)]
struct Dfs {
    complement: Complement,
    algorithm: OnlySequential,
}

impl Problem for Dfs {
    fn default_kind(&self) -> Option<Kind> {
        self.complement.default_kind()
    }

    fn warnings(&self) -> Vec<String> {
        self.algorithm.warnings()
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let edges = |search: &DepthFirstForest| Vec::from_iter(search.forest().edges());
        let search = if let Records::Shapes(shapes) = records {
            self.complement.forbid(job)?;
            let (model, kept) = job.rank(shapes, Shapes::trapezoid_model)?;
            let search = job.solve(move || trapezoid::depth_first_forest(&model));
            job.check_rows(kept, |shapes| {
                check_depth_first_forest(&trapezoid_rows(shapes), search.preorder(), &edges(&search))
            })?;
            search
        } else {
            let view = self.complement.view(&records, job)?;
            let search = job.solve(|| graph::depth_first(&view));
            job.check(|| check_depth_first(&view, search.preorder(), &edges(&search)))?;
            search
        };
        let (vertices, trees) = (search.forest().len(), search.forest().tree_count());
        Ok(Answer::new(Table::Search(search)).number("vertices", vertices).number("trees", trees))
    }
}
