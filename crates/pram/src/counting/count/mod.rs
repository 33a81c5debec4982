//! How many independent sets there are.

mod big;
mod exact;
mod modular;
mod options;
mod pieces;
mod polynomial;
mod progress;
mod remainders;
mod thin;

use std::fmt;

use num_bigint::BigUint;
pub use options::{CountOptions, EXACT_WORK_LIMIT, MAX_MODULUS, Precision};
use progress::Progress;

use super::algebra::{MagnitudeSums, MagnitudeTallies, Tally, WideSums, WideTallies};
use super::recurrence::{sum_of_chains, sum_of_chains_on};
use super::transfer::{Magnitudes, Modulo, Plan, Tallies, program};
use super::{CountError, Magnitude, TooWide, Variant};
use crate::machine::Machine;
use crate::model::TrapezoidModel;

/// A number of sets, in the [`Precision`] asked for. It prints in decimal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Count {
    /// The number itself.
    Exact(BigUint),
    /// Its remainder under the modulus.
    Residue(u64),
    /// Its magnitude.
    Approximate(Magnitude),
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(count) => f.pad_integral(true, "", &big::fast(count).to_string()),
            Self::Residue(count) => count.fmt(f),
            Self::Approximate(count) => count.fmt(f),
        }
    }
}

/// The answer of [`count`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Counts {
    /// The size of a maximum independent set. It is exact in every precision.
    pub independence_number: usize,
    /// The size of a minimum vertex cover.
    pub vertex_cover_number: usize,
    /// The number of independent sets, the empty one included, which is also the number of vertex covers.
    pub independent_sets: Count,
    /// The number of maximum independent sets, which is also the number of minimum vertex covers.
    pub maximum_independent_sets: Count,
    /// If asked for, the number of independent sets of each size from 0 to the independence number.
    pub polynomial: Option<Vec<Count>>,
    /// The algorithm that ran.
    pub variant: Variant,
}

impl Counts {
    fn new<N>(model: &TrapezoidModel, tally: Tally<N, u32>, count: fn(N) -> Count, variant: Variant) -> Self {
        Self {
            independence_number: tally.size as usize,
            vertex_cover_number: model.len() - tally.size as usize,
            independent_sets: count(tally.all),
            maximum_independent_sets: count(tally.longest),
            polynomial: None,
            variant,
        }
    }
}

/// Counts the independent sets, which are the complements of the vertex covers.
///
/// A modular or approximate count is one pass of the chosen [`Variant`], whose model, work and depth it has. On a thin
/// model, an exact count or a polynomial is a tree of products, in time nearly linear in the input and the answer. On
/// any other, an exact count of `k` bits is about `k / 500` independent passes, and the polynomial multiplies the
/// passes by an eighth of the independence number. A pass takes O(n) space.
///
/// Source: Ilić and Ilić, "On vertex covers and matching number of trapezoid graphs", section 3. The paper counts the maximum
/// sets in a sweep for each size; here one sweep carries (size, count) pairs.
///
/// # Errors
///
/// [`CountError::Modulus`] for a modulus out of range. [`CountError::TooLarge`] for an exact count past the
/// limit, after no more than an approximate count's time. [`CountError::TooWide`] only if
/// [`Variant::Transfer`] was asked for.
///
/// ```
/// use pram::counting::{CountOptions, Precision, count};
/// use pram::model::TrapezoidModel;
///
/// // The path 0 - 1 - 2 has the independent sets {}, {0}, {1}, {2} and {0, 2}.
/// let path = TrapezoidModel::from_intervals(&[[0, 2], [2, 4], [4, 6]])?;
/// let counts = count(&path, &CountOptions::new())?;
/// assert_eq!((counts.independence_number, counts.independent_sets.to_string()), (2, "5".into()));
///
/// let counts = count(&path, &CountOptions::new().precision(Precision::Modulo(3)).polynomial(true))?;
/// assert_eq!(Vec::from_iter(counts.polynomial.iter().flatten().map(|c| c.to_string())), ["1", "0", "1"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count(model: &TrapezoidModel, options: &CountOptions) -> Result<Counts, CountError> {
    match options.precision {
        Precision::Exact => exact::count(model, options),
        Precision::Modulo(modulus @ 2..=MAX_MODULUS) => Ok(modular(model, modulus, options)?),
        Precision::Modulo(modulus) => Err(CountError::Modulus { modulus }),
        Precision::Approximate => Ok(approximate(model, options)?),
    }
}

/// [`count`] under a modulus by the PRAM algorithm, on either machine. [`pram_evaluate`](super::pram_evaluate) has
/// its model and costs.
///
/// # Errors
///
/// [`CountError::Modulus`] for a modulus out of range.
///
/// ```
/// use pram::counting::{Count, pram_count};
/// use pram::machine::{Model, Simulator};
/// use pram::model::TrapezoidModel;
///
/// let path = TrapezoidModel::from_intervals(&[[0, 2], [2, 4], [4, 6]])?;
/// let mut simulator = Simulator::new(Model::Erew);
/// assert_eq!(pram_count(&mut simulator, &path, 1_000_000_007)?.independent_sets, Count::Residue(5));
/// assert!(simulator.conflicts().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn pram_count<M: Machine>(
    machine: &mut M,
    model: &TrapezoidModel,
    modulus: u64,
) -> Result<Counts, CountError> {
    if !(2..=MAX_MODULUS).contains(&modulus) {
        return Err(CountError::Modulus { modulus });
    }
    let Tally { all, size, longest } = sum_of_chains_on(machine, model, &WideTallies(modulus));
    Ok(Counts::new(model, Tally { all, size: size as u32, longest }, Count::Residue, Variant::Pram))
}

/// [`count`] under a modulus by a product of transfer matrices, on either machine.
/// [`transfer_evaluate`](super::transfer_evaluate) has its model, its costs and the widths that it takes.
///
/// # Errors
///
/// [`CountError::Modulus`] for a modulus out of range, and [`CountError::TooWide`].
///
/// ```
/// use pram::counting::{Count, transfer_count};
/// use pram::machine::{Model, Simulator};
/// use pram::model::TrapezoidModel;
///
/// let path = TrapezoidModel::from_intervals(&[[0, 2], [2, 4], [4, 6]])?;
/// let mut simulator = Simulator::new(Model::Crew);
/// assert_eq!(transfer_count(&mut simulator, &path, 1_000_000_007)?.independent_sets, Count::Residue(5));
/// assert!(simulator.conflicts().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn transfer_count<M: Machine>(
    machine: &mut M,
    model: &TrapezoidModel,
    modulus: u64,
) -> Result<Counts, CountError> {
    if !(2..=MAX_MODULUS).contains(&modulus) {
        return Err(CountError::Modulus { modulus });
    }
    let total = program::solve(machine, model, &Tallies(Modulo(modulus)))?;
    Ok(Counts::new(model, thin::tidied(&Modulo(modulus), total), Count::Residue, Variant::Transfer))
}

fn modular(model: &TrapezoidModel, modulus: u64, options: &CountOptions) -> Result<Counts, TooWide> {
    if options.polynomial {
        if let Some(plan) = thin::polynomial_plan(model, options.variant)? {
            return Ok(thin::polynomial((model, &plan), Modulo(modulus), Count::Residue, options));
        }
    } else if let Some(plan) = Plan::choose(model, options.variant, rayon::current_num_threads(), 2)? {
        let tally = thin::tidied(&Modulo(modulus), plan.total(&Tallies(Modulo(modulus)), false));
        return Ok(Counts::new(model, tally, Count::Residue, Variant::Transfer));
    }
    let (tally, variant) = modular::tally(model, modulus, options.variant);
    let mut counts = Counts::new(model, tally, Count::Residue, variant);
    if options.polynomial {
        let degree = counts.independence_number;
        let progress = Progress::start(options, polynomial::steps(model, degree));
        let residues =
            polynomial::coefficients(model, &WideSums(modulus), 1, degree, counts.variant, &progress);
        counts.polynomial = Some(residues.into_iter().map(Count::Residue).collect());
    }
    Ok(counts)
}

fn approximate(model: &TrapezoidModel, options: &CountOptions) -> Result<Counts, TooWide> {
    if !options.polynomial {
        let (tally, variant) = magnitudes(model, options.variant)?;
        return Ok(Counts::new(model, tally, Count::Approximate, variant));
    }
    if let Some(plan) = thin::polynomial_plan(model, options.variant)? {
        return Ok(thin::polynomial((model, &plan), Magnitudes, Count::Approximate, options));
    }
    let (sums, variant) = sum_of_chains(model, &MagnitudeTallies, options.variant);
    let counts = Counts::new(model, MagnitudeTallies::tally(sums), Count::Approximate, variant);
    let degree = counts.independence_number;
    let progress = Progress::start(options, polynomial::steps(model, degree));
    let sums = polynomial::coefficients(model, &MagnitudeSums, Magnitude::ONE, degree, variant, &progress);
    Ok(Counts { polynomial: Some(sums.into_iter().map(Count::Approximate).collect()), ..counts })
}

/// The rounding must not depend on the number of threads, so the choice is made as if there were two.
fn magnitudes(model: &TrapezoidModel, variant: Variant) -> Result<(Tally<Magnitude, u32>, Variant), TooWide> {
    if let Some(plan) = Plan::choose(model, variant, 2, 1)? {
        return Ok((thin::tidied(&Magnitudes, plan.total(&Tallies(Magnitudes), true)), Variant::Transfer));
    }
    let (sums, variant) = sum_of_chains(model, &MagnitudeTallies, variant);
    Ok((MagnitudeTallies::tally(sums), variant))
}
