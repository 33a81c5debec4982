//! The problem `chain`.

use pram::counting::Variant;
use pram_formats::{Group, Kind, Shapes};
use rayon::prelude::*;

use super::entry::{Entry, Problem, SELECTIONS, shapes};
use super::heaviest::Goal;
use super::recurrence;
use crate::answer::{self, Answer, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::Job;
use crate::observer::Silent;

/// Fewer anchors than this are chained in less time than the pool takes to start.
const PARALLEL_FROM: usize = 2048;

pub(super) const ENTRY: Entry = Entry {
    name: "chain",
    about: "The heaviest colinear chain of alignment anchors, for each query, target and strand",
    details: "Takes PAF, MUMmer, BLAST tabular, or a table of trapezoids (without a header, a fifth column is \
        the weight). The anchors of a chain share no base on either sequence, and gaps cost nothing.",
    example: "minimap2 target.fa query.fa | pram chain - --format lines > best.paf",
    kinds: &[Kind::Trapezoid],
    formats: SELECTIONS,
    settings: &[recurrence::ALGORITHM],
    build: |options| Box::new(Chain { variant: recurrence::variant(options) }),
};

#[derive(Debug)]
struct Chain {
    variant: Variant,
}

impl Problem for Chain {
    fn default_kind(&self) -> Option<Kind> {
        Some(Kind::Trapezoid)
    }

    fn uses_weights(&self) -> bool {
        true
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let shapes = shapes(records, job)?;
        let (groups, rows) = (shapes.groups(), job.check.then(|| shapes.rows()));
        let chain = |group, job: &Job| self.chain(&shapes, group, rows.as_deref(), job);
        let chains: Vec<_> = if let [group] = &*groups {
            vec![chain(group, job)]
        } else {
            // The phases of groups that run side by side would say nothing.
            let silent = Job { progress: &Silent, ..*job };
            job.solve(|| match shapes.len() {
                ..PARALLEL_FROM => groups.iter().map(|group| chain(group, &silent)).collect(),
                _ => groups.par_iter().map(|group| chain(group, &silent)).collect(),
            })
        };
        let chains = chains.into_iter().collect::<Result<_>>()?;
        Ok(Answer::new(Table::Chains(chains)).number("anchors", shapes.len()).number("groups", groups.len()))
    }
}

impl Chain {
    fn chain(
        &self,
        shapes: &Shapes,
        group: &Group,
        rows: Option<&[[i64; 4]]>,
        job: &Job,
    ) -> Result<answer::Chain> {
        let model = job.progress.phase("rank", || shapes.group_model(group))?;
        let weights = shapes.weights().map(|weights| weights.select(&group.members));
        let rows = rows.map(|rows| Vec::from_iter(group.members.iter().map(|member| rows[member.index()])));
        let goal = Goal { cover: false, variant: self.variant };
        let (mut members, weight) = goal.select(&model, weights.as_ref(), rows.as_deref(), job)?;
        members.iter_mut().for_each(|member| *member = group.members[member.index()]);
        let (query, target) = (group.query.clone(), group.target.clone());
        Ok(answer::Chain {
            query,
            target,
            strand: group.strand,
            anchors: group.members.len(),
            weight,
            members,
        })
    }
}
