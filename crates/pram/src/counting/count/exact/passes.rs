//! Exact counts from independent passes, each modulo a few words.

use std::ops::Range;

use super::{BigTally, Lengths, admit, measure, measure_all, tree};
use crate::counting::algebra::{GradedResidueSums, LANES, ResidueSums, Residues, Tally, WideSums};
use crate::counting::backbone::backbone;
use crate::counting::count::remainders::{MODULUS_BITS, moduli, reconstruct};
use crate::counting::count::{Progress, big, pieces, polynomial};
use crate::counting::{Count, CountError, CountOptions, Counts, Variant, jobs, recurrence, sweep};
use crate::model::TrapezoidModel;

/// A piece of this many shapes has so few sets that one pass of each kind counts them.
const SMALL_PIECE: usize = (LANES - 1) * MODULUS_BITS as usize - 3;

/// With fewer steps in all, waking the pool costs more than it saves.
const PARALLEL_FROM: usize = 1 << 12;

/// Passes that run at once hold no more than this many shapes between them, at about 100 bytes a shape.
const SHAPES_IN_FLIGHT: usize = 1 << 25;

/// The pieces of a model, measured.
pub(super) struct Passes(Vec<Piece>);

impl Passes {
    pub(super) fn new(model: &TrapezoidModel) -> Self {
        let ranges = pieces::split(model, SMALL_PIECE);
        Self(each(ranges.len(), model.len(), &|piece| Piece::new(model, ranges[piece].clone())))
    }

    /// In the units of the limit.
    pub(super) fn work(&self) -> u64 {
        self.0.iter().map(|piece| piece.shapes.len() as u64 * piece.lengths.all).sum()
    }

    /// About how long the count is. Each piece's length has up to two spare bits.
    pub(super) fn bits(&self) -> u64 {
        self.0.iter().map(|piece| piece.lengths.all - 1).sum()
    }

    pub(super) fn steps(&self) -> usize {
        self.0.iter().map(Piece::steps).sum()
    }

    /// Counts each piece, and multiplies.
    pub(super) fn tally(&self, model: &TrapezoidModel, variant: Variant, progress: &Progress) -> BigTally {
        let moduli = moduli(self.0.iter().map(Piece::passes).max().unwrap_or(0) * LANES);
        let ends = self.0.iter().map(|piece| piece.shapes.end);
        tree::join(ends, &|piece| self.0[piece].tally(model, &moduli, variant, progress))
    }
}

/// Computes the whole polynomial modulo each word.
pub(super) fn polynomial(model: &TrapezoidModel, options: &CountOptions) -> Result<Counts, CountError> {
    let Lengths { all: bits, size: degree, .. } = measure(model);
    admit((model.len() as u64 * bits).saturating_mul(degree.into()), bits, options)?;
    let (moduli, degree) = (moduli(words(bits)), degree as usize);
    let progress = Progress::start(options, polynomial::steps(model, degree).saturating_mul(moduli.len()));
    let variant = options.variant.resolve(model, moduli.len());
    let residues = side_by_side(moduli.len(), model.len(), variant, &|m| {
        polynomial::coefficients(model, &WideSums(moduli[m]), 1, degree, variant, &progress)
    });
    let coefficients = reconstruct(&moduli, degree + 1, |m, size| residues[m][size]);
    let tally =
        Tally { all: coefficients.iter().sum(), size: degree as u32, longest: coefficients[degree].clone() };
    let polynomial = Some(coefficients.into_iter().map(Count::Exact).collect());
    Ok(Counts { polynomial, ..Counts::new(model, tally, Count::Exact, variant) })
}

struct Piece {
    shapes: Range<usize>,
    /// The part that holds the longest chains, if that is far smaller.
    backbone: Option<TrapezoidModel>,
    lengths: Lengths,
}

impl Piece {
    fn new(model: &TrapezoidModel, shapes: Range<usize>) -> Self {
        let model = &*pieces::extract(model, shapes.clone());
        if model.len() < PARALLEL_FROM || !sweep::is_scattered(model) {
            return Self { shapes, backbone: None, lengths: measure(model) };
        }
        let (all, backbone) = rayon::join(|| measure_all(model), || backbone(model));
        Self { shapes, lengths: Lengths { all, ..measure(&backbone) }, backbone: Some(backbone) }
    }

    /// How many steps the passes take between them.
    fn steps(&self) -> usize {
        let graded = self.backbone.as_ref().map_or(self.shapes.len(), TrapezoidModel::len);
        self.shapes.len() * self.plain_passes() + graded * (self.passes() - self.plain_passes())
    }

    /// How many passes count all the chains. The rest count the longest, and give up a lane to their size.
    fn plain_passes(&self) -> usize {
        words(self.lengths.all).div_ceil(LANES)
    }

    fn passes(&self) -> usize {
        self.plain_passes() + words(self.lengths.longest).div_ceil(LANES - 1)
    }

    fn tally(
        &self,
        model: &TrapezoidModel,
        moduli: &[u64],
        variant: Variant,
        progress: &Progress,
    ) -> BigTally {
        let model = &*pieces::extract(model, self.shapes.clone());
        let graded_passes = self.passes() - self.plain_passes();
        // The graded passes are the slower, so they start first.
        let residues = side_by_side(self.passes(), model.len(), variant, &|pass| match pass
            .checked_sub(graded_passes)
        {
            Some(pass) => all_chains(model, &moduli[pass * LANES..], variant, progress),
            None => longest_chains(
                self.backbone.as_ref().unwrap_or(model),
                &moduli[pass * (LANES - 1)..],
                variant,
                progress,
            ),
        });
        let (graded, plain) = residues.split_at(graded_passes);
        let number = |bits, residue: &dyn Fn(usize) -> u64| {
            big::fast(&reconstruct(&moduli[..words(bits)], 1, |m, _| residue(m))[0])
        };
        Tally {
            all: number(self.lengths.all, &|m| plain[m / LANES].0[m % LANES]),
            size: graded[0].0[0] as i64,
            longest: number(self.lengths.longest, &|m| graded[m / (LANES - 1)].0[1 + m % (LANES - 1)]),
        }
    }
}

fn all_chains(model: &TrapezoidModel, moduli: &[u64], variant: Variant, progress: &Progress) -> Residues {
    let sums = ResidueSums(Residues(std::array::from_fn(|lane| moduli[lane])));
    sums.or_empty(recurrence::solve(
        model,
        &sums,
        #[inline(always)]
        |shape, before| {
            progress.step(shape, model.len());
            sums.or_empty(before)
        },
        variant,
    ))
}

fn longest_chains(model: &TrapezoidModel, moduli: &[u64], variant: Variant, progress: &Progress) -> Residues {
    let sums =
        GradedResidueSums(ResidueSums(Residues(std::array::from_fn(|lane| moduli[lane.saturating_sub(1)]))));
    sums.or_empty(recurrence::solve(
        model,
        &sums,
        #[inline(always)]
        |shape, before| {
            progress.step(shape, model.len());
            sums.extend(before)
        },
        variant,
    ))
}

/// How many moduli pin down a number of this many bits.
fn words(bits: u64) -> usize {
    (bits + 1).div_ceil(MODULUS_BITS) as usize
}

/// Runs `passes` passes over `shapes` shapes, as many at once as memory allows.
fn side_by_side<T: Send>(
    passes: usize,
    shapes: usize,
    variant: Variant,
    pass: &(dyn Fn(usize) -> T + Sync),
) -> Vec<T> {
    let at_once = if variant.is_sequential() { 1 } else { (SHAPES_IN_FLIGHT / shapes.max(1)).max(1) };
    let group = |first: usize| each(at_once.min(passes - first), passes * shapes, &|k| pass(first + k));
    (0..passes).step_by(at_once).flat_map(group).collect()
}

/// Runs `count` jobs that take `steps` steps between them.
fn each<T: Send>(count: usize, steps: usize, job: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    jobs::each(count, steps >= PARALLEL_FROM, job)
}
