//! The problem `chain`.

mod dropped;

use std::fmt;

use dropped::Dropped;
use pram::counting::{ChainRules, Variant, chain_anchors};
use pram::model::Vertex;
use pram_formats::{Group, Kind, Shapes, Weights, write};
use pram_verify::counting::check_anchor_chain;
use rayon::prelude::*;

use super::entry::{Entry, Problem, SELECTIONS, shapes};
use super::heaviest::Goal;
use super::recurrence;
use super::weight::WEIGHT;
use crate::answer::{self, Answer, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::Job;
use crate::observer::Silent;
use crate::settings::{self, Options, Setting, Takes};

/// Fewer anchors than this are chained in less time than the pool takes to start.
const PARALLEL_FROM: usize = 2048;

const OVERLAPS: Setting = Setting::flag(
    "overlaps",
    "Let neighbours overlap; each pair costs the larger of its two overlaps, in bases",
);

const MAX_GAP: Setting = Setting::new(
    "max-gap",
    Takes::Text("G", |text| settings::count(text).map(drop)),
    "Allow at most G bases between neighbours, on both sequences",
);

pub(super) const ENTRY: Entry = Entry {
    name: "chain",
    about: "The heaviest colinear chain of alignment anchors, for each query, target and strand",
    details: "Takes PAF, MUMmer, nucmer's .delta, show-coords -T, BLAST tabular, or a table of trapezoids \
        (without a header, a fifth column is the weight). Without --overlaps the anchors of a chain share no \
        base on either sequence. Gaps cost nothing.",
    example: "minimap2 target.fa query.fa | pram chain - --format lines > best.paf",
    kinds: &[Kind::Trapezoid],
    formats: SELECTIONS,
    settings: &[OVERLAPS, MAX_GAP, WEIGHT, recurrence::ALGORITHM],
    build: |options| Box::new(Chain::new(options)),
};

struct Chain {
    variant: Variant,
    /// Absent for the strict chain, which is an independent set.
    rules: Option<ChainRules>,
}

/// Without rules it is as it always was, so that stored results are still known by it.
impl fmt::Debug for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Chain");
        fields.field("variant", &self.variant);
        if let Some(rules) = &self.rules {
            fields.field("rules", rules);
        }
        fields.finish()
    }
}

/// A group's chain by the group's own numbers, its weight as a numeral, and what it has lost to a small overlap.
type Found = (Vec<Vertex>, String, Option<Dropped>);

impl Problem for Chain {
    fn default_kind(&self) -> Option<Kind> {
        Some(Kind::Trapezoid)
    }

    fn uses_weights(&self) -> bool {
        true
    }

    fn warnings(&self) -> Vec<String> {
        let warning = "--algorithm has no effect, since --overlaps and --max-gap have one algorithm";
        Vec::from_iter((self.rules.is_some() && self.variant != Variant::Auto).then(|| warning.into()))
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let shapes = shapes(records, job)?;
        let (groups, rows) = (shapes.groups(), (job.check && self.rules.is_none()).then(|| shapes.rows()));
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
        let (chains, dropped): (Vec<_>, Vec<_>) = chains.into_iter().collect::<Result<_>>()?;
        let answer =
            Answer::new(Table::Chains(chains)).number("anchors", shapes.len()).number("groups", groups.len());
        let warning = |Dropped { anchor, length, overlap, .. }| {
            format!(
                "{}: anchor {}, of {length} bases, is left out for an overlap of {overlap}; pass --overlaps to \
                 allow that, which gives a heavier chain",
                job.file,
                job.names.get(anchor)
            )
        };
        Ok(Answer { warnings: Vec::from_iter(dropped.into_iter().flatten().max().map(warning)), ..answer })
    }
}

impl Chain {
    fn new(options: &Options) -> Self {
        let gap =
            options.text(&MAX_GAP).map(|gap| settings::count(gap).expect("the setting has tested it") as u64);
        let rules = ChainRules::new().overlaps(options.has(&OVERLAPS)).max_gap(gap);
        Self { variant: recurrence::variant(options), rules: (rules != ChainRules::new()).then_some(rules) }
    }

    fn chain(
        &self,
        shapes: &Shapes,
        group: &Group,
        rows: Option<&[[i64; 4]]>,
        job: &Job,
    ) -> Result<(answer::Chain, Option<Dropped>)> {
        let weights = shapes.weights().map(|weights| weights.select(&group.members));
        let (mut members, weight, mut dropped) = match self.rules {
            Some(rules) => by_rules(shapes, group, weights, rules, job)?,
            None => self.strict(shapes, group, weights, rows, job)?,
        };
        let anchors = members.iter_mut().chain(dropped.as_mut().map(|dropped| &mut dropped.anchor));
        anchors.for_each(|anchor| *anchor = group.members[anchor.index()]);
        let (query, target, anchors) = (group.query.clone(), group.target.clone(), group.members.len());
        Ok((answer::Chain { query, target, strand: group.strand, anchors, weight, members }, dropped))
    }

    fn strict(
        &self,
        shapes: &Shapes,
        group: &Group,
        weights: Option<Weights>,
        rows: Option<&[[i64; 4]]>,
        job: &Job,
    ) -> Result<Found> {
        let model = job.progress.phase("rank", || shapes.group_model(group))?;
        let rows = rows.map(|rows| Vec::from_iter(group.members.iter().map(|member| rows[member.index()])));
        let goal = Goal { cover: false, variant: self.variant };
        let (members, weight) = goal.select(&model, weights.as_ref(), rows.as_deref(), job)?;
        drop((model, rows));
        // A table's coordinates need not be bases, so it gets no advice.
        let dropped = match weights {
            Some(Weights::Exact { units, places })
                if shapes.are_alignments() && members.len() < units.len() =>
            {
                shapes
                    .spans(group)
                    .ok()
                    .and_then(|spans| dropped::worst(&spans, &units, 10i64.pow(places), &members))
            }
            _ => None,
        };
        Ok((members, weight, dropped))
    }
}

fn by_rules(
    shapes: &Shapes,
    group: &Group,
    weights: Option<Weights>,
    rules: ChainRules,
    job: &Job,
) -> Result<Found> {
    let (units, places) = match weights {
        None => (vec![1; group.members.len()], 0),
        Some(Weights::Exact { units, places }) => (units, places),
        Some(_) => {
            let cause =
                "its weights have too many digits to be summed exactly, as --overlaps and --max-gap need";
            return Err(job.refuse(cause, "round them to a few decimal places"));
        }
    };
    let mut spans = job.progress.phase("rank", || shapes.spans(group))?;
    // A base of overlap costs 1, so the bases are counted in the weights' units.
    let base = if rules.overlaps { 10i64.pow(places) } else { 1 };
    spans.as_flattened_mut().iter_mut().for_each(|end| *end = end.saturating_mul(base));
    let rules = rules.max_gap(rules.max_gap.map(|gap| gap.saturating_mul(base as u64)));
    let fix = if places > 0 { "round the weights to fewer decimal places" } else { "scale them down" };
    let found = job.solve(|| chain_anchors(&spans, &units, rules)).map_err(|error| job.refuse(error, fix))?;
    job.check(|| check_anchor_chain(&spans, &units, rules, &found.members, found.weight))?;
    Ok((found.members, write::decimal(found.weight.into(), places), None))
}
