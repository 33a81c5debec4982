//! The memory models, and the conflicts that they forbid.

use std::fmt;
use std::str::FromStr;

/// Which accesses to one cell may share a step. Each model allows all that the earlier ones do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Model {
    /// Exclusive read, exclusive write.
    Erew,
    /// Concurrent read, exclusive write.
    Crew,
    /// Concurrent writers must agree.
    CrcwCommon,
    /// Any one of the concurrent writers wins.
    CrcwArbitrary,
    /// The lowest of the concurrent writers wins.
    CrcwPriority,
}

impl Model {
    /// Every model, weakest first.
    pub const ALL: &[Self] =
        &[Self::Erew, Self::Crew, Self::CrcwCommon, Self::CrcwArbitrary, Self::CrcwPriority];

    /// The name that `Display` prints and `FromStr` reads, in any case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Erew => "EREW",
            Self::Crew => "CREW",
            Self::CrcwCommon => "CRCW-common",
            Self::CrcwArbitrary => "CRCW-arbitrary",
            Self::CrcwPriority => "CRCW-priority",
        }
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that is no [`Model`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not a model: use erew, crew, crcw-common, crcw-arbitrary or crcw-priority")]
pub struct UnknownModel(String);

impl FromStr for Model {
    type Err = UnknownModel;

    /// Also reads a CRCW rule alone, such as `priority`.
    fn from_str(text: &str) -> Result<Self, UnknownModel> {
        let named = |model: &&Self| {
            let name = model.name();
            [name, name.trim_start_matches("CRCW-")].iter().any(|name| name.eq_ignore_ascii_case(text))
        };
        Self::ALL.iter().find(named).copied().ok_or_else(|| UnknownModel(text.to_owned()))
    }
}

/// What two processors did to one cell in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictKind {
    /// Both read it.
    Read,
    /// Both wrote the same value.
    CommonWrite,
    /// They wrote different values.
    DifferentWrites,
    /// Both [claimed](crate::machine::Machine::claim) it, so the lower must win.
    Claim,
}

impl ConflictKind {
    /// The weakest model that allows it.
    pub fn needs(self) -> Model {
        match self {
            Self::Read => Model::Crew,
            Self::CommonWrite => Model::CrcwCommon,
            Self::DifferentWrites => Model::CrcwArbitrary,
            Self::Claim => Model::CrcwPriority,
        }
    }
}

/// Two accesses to one cell that the simulator's model forbids.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// What the processors did.
    pub kind: ConflictKind,
    /// The phase's name.
    pub phase: String,
    /// The step, counted from 1 over the whole run.
    pub step: u64,
    /// The array's name.
    pub array: String,
    /// The cell, from 0.
    pub cell: usize,
    /// The two processors, from 0: the lower first, or one of each of the `calls`.
    pub processors: [usize; 2],
    /// If the processors are in different calls side by side, those calls, from 0, where they part. The step and
    /// the phase are the second's.
    pub calls: Option<[usize; 2]>,
    /// Whether the step, or the calls, would pass if the simulator took reads
    /// [in lockstep](super::Simulator::with_lockstep).
    pub passes_in_lockstep: bool,
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { kind, phase, step, array, cell, processors, calls, passes_in_lockstep } = self;
        let did = match kind {
            ConflictKind::Read => "both read",
            ConflictKind::CommonWrite => "both wrote the same value to",
            ConflictKind::DifferentWrites => "wrote different values to",
            ConflictKind::Claim => "both claimed",
        };
        let who = match (calls, processors) {
            (Some([first, second]), _) => format!("calls {first} and {second}, side by side,"),
            (None, [first, second]) => format!("processors {first} and {second}"),
        };
        write!(
            f,
            "in step {step}, in phase \"{phase}\", {who} {did} {array}[{cell}], which needs {}",
            kind.needs()
        )?;
        f.write_str(if *passes_in_lockstep { ", or EREW with reads in lockstep" } else { "" })
    }
}

impl std::error::Error for Conflict {}
