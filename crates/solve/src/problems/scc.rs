//! The problem `scc`.

use pram::search::graph::{strong_components, strong_components_parallel};
use pram_formats::Kind;
use pram_verify::graphs::check_strong_components;

use super::complement::{self, Complement};
use super::entry::{Entry, Problem, TABLES};
use crate::answer::{Answer, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::Job;
use crate::settings::{Choice, Setting, Takes};

pub(super) const ENTRY: Entry = Entry {
    name: "scc",
    about: "The strong components of a digraph, in topological order",
    details: "An edge list is read as a digraph. The time is linear in the stored arcs, whichever lists are \
        complemented.",
    example: "pram scc links.txt --complemented hubs.txt --format json",
    kinds: &[Kind::Digraph, Kind::Graph],
    formats: TABLES,
    settings: &[complement::ALL, complement::SOME, ALGORITHM],
    build: |options| {
        Box::new(Scc { complement: Complement::new(options), algorithm: options.choice(&ALGORITHM) })
    },
};

const ALGORITHM: Setting = Setting::new("algorithm", Takes::OneOf(|| CHOICES.into()), "The algorithm");

const CHOICES: [Choice; 3] = [
    Choice::new("auto", "The fastest for the input"),
    Choice::new(
        "parallel",
        "Sweeps for a giant component and a search for the rest, unless lists are complemented",
    ),
    Choice::new("sequential", "One depth-first search"),
];

#[derive(Debug)]
struct Scc {
    complement: Complement,
    algorithm: &'static str,
}

impl Problem for Scc {
    fn default_kind(&self) -> Option<Kind> {
        Some(Kind::Digraph)
    }

    fn warnings(&self) -> Vec<String> {
        let warning =
            "--algorithm parallel has no effect, since complemented lists have only a sequential search";
        Vec::from_iter((self.algorithm == "parallel" && self.complement.is_asked()).then(|| warning.into()))
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let view = self.complement.view(&records, job)?;
        let components = job.solve(|| match self.algorithm {
            "auto" | "parallel" if !self.complement.is_asked() => strong_components_parallel(view.stored()),
            _ => strong_components(&view),
        });
        job.check(|| check_strong_components(&view, components.labels()))?;
        let (vertices, count) = (components.labels().len(), components.count());
        Ok(Answer::new(Table::Components(components))
            .number("vertices", vertices)
            .number("components", count))
    }
}
