//! What an audit found.

use std::fmt;

use super::Growth;
use crate::machine::trace::Source;
use crate::machine::{Conflict, Model};

/// The result of an audit. `Display` gives it as a few lines for a person.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The mistakes, each once for a line of the program.
    pub findings: Vec<Finding>,
    /// The weakest model under which no run had a conflict. It is priority CRCW if the answers rely on the lowest
    /// writer. If there is another mistake, the algorithm may need a stronger one.
    pub weakest_model: Model,
    /// A conflict that rules out the next weaker model, if one was kept.
    pub conflict: Option<Conflict>,
    /// How the work grows, if there were enough sizes to tell.
    pub work: Option<Growth>,
    /// How the depth grows.
    pub depth: Option<Growth>,
    /// The costs at each size, ascending.
    pub measures: Vec<Measure>,
    /// Whether the answers were also checked on the native machine.
    pub ran_natively: bool,
}

/// The mean costs of the runs of one size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measure {
    /// The size that the maker was asked for.
    pub n: usize,
    /// The mean work.
    pub work: f64,
    /// The mean depth.
    pub depth: f64,
}

/// One mistake, and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind.
    pub mistake: Mistake,
    /// The line that has it, if one does.
    pub source: Option<Source>,
    /// The size of the run that showed it.
    pub n: usize,
    /// What was seen, and how to mend it.
    pub message: String,
}

/// A way to get a verdict that has not been earned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Mistake {
    /// An answer is wrong, on either machine.
    WrongAnswer,
    /// A step uses data that it did not read from an array, so those reads are neither counted nor checked.
    CapturedData,
    /// Several processors use a value that the program took with `get`, `reduce` or the like.
    MissingBroadcast,
    /// Two views of one slice are read together, which hides the conflicts between them.
    AliasedViews,
    /// Data enters after the first step, so the work that made it is not counted.
    LateInput,
    /// The answer is right only if the lowest of several writers wins.
    ReliesOnLowestWriter,
    /// The operator of a scan or a reduction is not associative.
    NotAssociative,
    /// The maker takes no draw, so the audit could not vary the data.
    FixedInput,
}

impl Mistake {
    /// The few words that `Display` prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::WrongAnswer => "wrong answer",
            Self::CapturedData => "captured data",
            Self::MissingBroadcast => "missing broadcast",
            Self::AliasedViews => "two views of one slice",
            Self::LateInput => "late input",
            Self::ReliesOnLowestWriter => "relies on the lowest writer",
            Self::NotAssociative => "not associative",
            Self::FixedInput => "fixed input",
        }
    }
}

impl Report {
    /// Whether no mistake was found. The model and the growth are for the caller to judge.
    pub fn passes(&self) -> bool {
        self.findings.is_empty()
    }

    /// The kinds of mistake that were found, each once, in the order in which [`Mistake`] lists them.
    pub fn mistakes(&self) -> Vec<Mistake> {
        Vec::from_iter(std::collections::BTreeSet::from_iter(self.findings.iter().map(|it| it.mistake)))
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at = self.source.as_ref().map_or_else(String::new, |source| format!(" at {source}"));
        write!(f, "{}{at}, with n = {}: {}", self.mistake, self.n, self.message)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(first), Some(last)) = (self.measures.first(), self.measures.last()) {
            let machines = if self.ran_natively { "both machines" } else { "the simulator" };
            writeln!(f, "sizes  {} to {}, on {machines}", first.n, last.n)?;
        }
        writeln!(f, "model  {}", self.weakest_model)?;
        if let Some(conflict) = &self.conflict {
            writeln!(f, "       {conflict}")?;
        }
        for (name, growth) in [("work ", self.work), ("depth", self.depth)] {
            writeln!(
                f,
                "{name}  {}",
                growth.map_or_else(|| "too few sizes to fit".into(), |it| it.to_string())
            )?;
        }
        match self.findings.len() {
            0 => writeln!(f, "No mistake was found."),
            1 => writeln!(f, "1 mistake, so the lines above are not to be trusted:"),
            count => writeln!(f, "{count} mistakes, so the lines above are not to be trusted:"),
        }?;
        self.findings.iter().try_for_each(|finding| writeln!(f, "- {finding}"))
    }
}
