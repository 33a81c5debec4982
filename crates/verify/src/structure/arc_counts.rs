//! Checks the counts of arcs by recomputing them in small numbers.

use std::collections::HashMap;

use pram::counting::{Count, Counts, Precision};

use super::circles::{CutOpen, EVERYWHERE};
use crate::Refutation;
use crate::runner::ensure;

/// Checks every field of `counts` for arcs `[start, end]`, in O(kn) if k of them pass the thinnest place.
///
/// Residues are recomputed under their own modulus, exact counts modulo 2^61 - 1, and magnitudes to within their
/// stated error. A polynomial is compared by its last coefficient and its values at 1 and 2.
pub fn check_arc_counts(arcs: &[[i64; 2]], precision: Precision, counts: &Counts) -> Result<(), Refutation> {
    let line = CutOpen::new(&Vec::from_iter(arcs.iter().map(|&[start, end]| [start, end, end, end])));
    let size = counts.independence_number;
    ensure!(size + counts.vertex_cover_number == arcs.len(), "the two numbers do not add up to the rows");
    if precision == Precision::Approximate {
        // A whole part and a rest of the logarithm to base 2.
        let add = |x: (i64, f64), y: (i64, f64)| {
            let ((whole, high), low) = if x >= y { (x, y) } else { (y, x) };
            let rest = (high.exp2() + ((low.0 - whole) as f64 + low.1).exp2()).log2();
            (whole + rest as i64, rest.fract())
        };
        let allowed = (arcs.len() + 1) as f64 * 2f64.powi(-43);
        let agree = |x: (i64, f64), y: (i64, f64)| ((x.0 - y.0) as f64 + x.1 - y.1).abs() <= allowed;
        return compare(&line, counts, ((0, 0.0), add, agree), |count| match count {
            Count::Approximate(count) => Some((count.log2() as i64, count.log2().fract())),
            _ => None,
        });
    }
    let modulus = if let Precision::Modulo(modulus @ 2..) = precision { modulus } else { (1 << 61) - 1 };
    let add = |x: u64, y: u64| if x >= modulus - y { x - (modulus - y) } else { x + y };
    compare(&line, counts, (1, add, |x, y| x == y), |count| match (count, precision) {
        (Count::Exact(count), Precision::Exact) => (count % modulus).try_into().ok(),
        (&Count::Residue(count), Precision::Modulo(_)) => Some(count).filter(|&count| count < modulus),
        _ => None,
    })
}

/// Of some sets: how many they are, their sum of 2^size, the largest size, and how many have it.
#[derive(Clone, Copy)]
struct Sets<N> {
    all: N,
    at_two: N,
    size: usize,
    largest: N,
}

fn compare<N: Copy>(
    line: &CutOpen,
    counts: &Counts,
    (one, add, agree): (N, impl Fn(N, N) -> N, impl Fn(N, N) -> bool),
    read: impl Fn(&Count) -> Option<N>,
) -> Result<(), Refutation> {
    // The sets `without`, and those `after` with one more member.
    let either = |without: Sets<N>, after: Sets<N>| Sets {
        all: add(without.all, after.all),
        at_two: add(without.at_two, add(after.at_two, after.at_two)),
        size: without.size.max(after.size + 1),
        largest: match without.size.cmp(&(after.size + 1)) {
            std::cmp::Ordering::Less => after.largest,
            std::cmp::Ordering::Equal => add(without.largest, after.largest),
            std::cmp::Ordering::Greater => without.largest,
        },
    };
    let (empty, mut known) = (Sets { all: one, at_two: one, size: 0, largest: one }, HashMap::new());
    let mut within =
        |window| *known.entry(window).or_insert_with(|| line.over(window, empty, |_, x, y| either(x, y)));
    let unsevered = within(EVERYWHERE);
    let sets = line.severed.iter().fold(unsevered, |sets, &([_, gap], _)| either(sets, within(gap)));

    let read =
        |count| read(count).ok_or_else(|| Refutation(format!("{count} is not in the precision asked for")));
    ensure!(counts.independence_number == sets.size, "the independence number is {}", sets.size);
    ensure!(agree(read(&counts.independent_sets)?, sets.all), "the number of independent sets is wrong");
    ensure!(
        agree(read(&counts.maximum_independent_sets)?, sets.largest),
        "the number of maximum sets is wrong"
    );
    let Some(polynomial) = &counts.polynomial else { return Ok(()) };
    ensure!(polynomial.len() == sets.size + 1, "the polynomial should have {} coefficients", sets.size + 1);
    let last = read(&polynomial[sets.size])?;
    let (mut at_one, mut at_two) = (last, last);
    for coefficient in polynomial.iter().rev().skip(1).map(read) {
        let coefficient = coefficient?;
        (at_one, at_two) = (add(at_one, coefficient), add(add(at_two, at_two), coefficient));
    }
    let holds = agree(last, sets.largest) && agree(at_one, sets.all) && agree(at_two, sets.at_two);
    ensure!(holds, "the polynomial has a wrong coefficient");
    Ok(())
}
