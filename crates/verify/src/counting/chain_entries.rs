//! The table's rows for chains with overlaps and limited gaps, and the tests of their checker.

use pram::counting::{AnchorChain, ChainRules, chain_anchors, chain_anchors_from};
use pram::model::Vertex;
use rand::RngExt;

use super::chains::{check_anchor_chain, cost, net_weight};
use crate::generate::Random;
use crate::runner::{Sizes, ensure, on_every_pool};
use crate::{Entry, Refutation};

/// An anchor, its weight, and a limit on gaps. The first record's limit is the case's.
type Record = ([i64; 4], i64, u64);

/// Every subset of so many anchors is tried.
const SUBSETS_UP_TO: usize = 9;

/// Every pair of so many anchors is tried.
const PAIRS_UP_TO: usize = 700;

pub(super) fn entries() -> [Entry; 3] {
    let entry = |name, overlaps, has_limit: bool| {
        Entry::new(name, Sizes { small: SUBSETS_UP_TO, large: 5_000 }, generate, move |records| {
            let limit = records.first().filter(|_| has_limit).map(|record| record.2);
            test(records, ChainRules::new().overlaps(overlaps).max_gap(limit))
        })
    };
    [
        entry("chaining/overlaps", true, false),
        entry("chaining/max-gap", false, true),
        entry("chaining/overlaps-and-max-gap", true, true),
    ]
}

/// Anchors that are scattered or near a diagonal, and far apart or all in a heap. Some tie, are empty or weigh nothing.
fn generate(random: &mut Random, n: usize) -> Vec<Record> {
    let mut one_of = |values: &[i64]| values[random.random_range(0..values.len())];
    let side = one_of(&[4, 30, n as i64 + 1, 10 * n as i64 + 1]);
    let (drift, longest) = (one_of(&[2, 10, side]), one_of(&[3, 12, side / 4, 2 * side]));
    let (heaviest, period) = (one_of(&[0, 0, 3, 5 * longest + 1]), one_of(&[1, 1, 3]));
    let (gap, skew) = (one_of(&[0, 2, longest, side / 3]) as u64, one_of(&[0, 1, longest]));
    let record = |_| {
        let a = random.random_range(-side / 2..=side / 2) / period * period;
        let c = a + random.random_range(-drift..=drift) / period * period;
        let length = random.random_range(0..=longest);
        let other = (length + random.random_range(-skew..=skew)).max(0);
        let weight = if heaviest == 0 { length } else { random.random_range(-heaviest / 2..=heaviest) };
        ([a, a + length, c, c + other], weight, gap)
    };
    (0..n).map(record).collect()
}

fn columns(records: &[Record]) -> (Vec<[i64; 4]>, Vec<i64>) {
    records.iter().map(|record| (record.0, record.1)).unzip()
}

fn test(records: &[Record], rules: ChainRules) -> Result<(), Refutation> {
    let (anchors, weights) = columns(records);
    let found = on_every_pool(|| chain_anchors(&anchors, &weights, rules))?;
    for shallow in [0, anchors.len() / 2] {
        let other = chain_anchors_from(&anchors, &weights, rules, shallow);
        ensure!(other == found, "the k-d tree gives another chain from anchor {shallow} on");
    }
    let AnchorChain { members, weight, .. } = found.map_err(|error| Refutation(error.to_string()))?;
    check_anchor_chain(&anchors, &weights, rules, &members, weight)?;

    let mut order = Vec::from_iter(Vertex::all(anchors.len()));
    order.sort_by_key(|vertex| anchors[vertex.index()]);
    if order.len() <= SUBSETS_UP_TO {
        let subset = |bits: u32| Vec::from_iter(order.iter().copied().filter(|it| bits >> it.0 & 1 == 1));
        let weigh = |bits| net_weight(&anchors, &weights, rules, &subset(bits)).ok();
        let best = (0..1 << order.len()).filter_map(weigh).max();
        ensure!(best == Some(weight.into()), "the chain weighs {weight}, and brute force gives {best:?}");
    } else if order.len() <= PAIRS_UP_TO {
        let mut ending: Vec<([i64; 4], i64)> = Vec::new();
        for row in order.iter().map(|vertex| vertex.index()) {
            let adds = ending.iter().filter_map(|&(last, sum)| Some(sum - cost(last, anchors[row], rules)?));
            ending.push((anchors[row], adds.fold(0, i64::max) + weights[row]));
        }
        let best = ending.iter().fold(0, |best, chain| chain.1.max(best));
        ensure!(best == weight, "the chain weighs {weight}, and trying all pairs gives {best}");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use pram::counting::ChainError;
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn the_checker_refuses_each_kind_of_wrong_chain() {
        let (anchors, weights) =
            ([[0, 10, 0, 10], [8, 20, 9, 21], [30, 40, 26, 36], [9, 19, 10, 22]], [10; 4]);
        let overlaps = ChainRules::new().overlaps(true);
        let refusal = |rules, members: &[u32], weight| {
            let members = Vec::from_iter(members.iter().map(|&row| Vertex(row)));
            check_anchor_chain(&anchors, &weights, rules, &members, weight).err().map(|why| why.0)
        };
        assert_eq!(refusal(overlaps, &[0, 3, 2], 29), None);
        for (rules, members, weight, words) in [
            (overlaps, &[0, 3, 2][..], 30, "weigh 29"),
            (overlaps, &[0, 1, 2], 28, "not the heaviest"),
            (overlaps, &[1, 3], 9, "may not follow"),
            (overlaps, &[0, 0], 10, "may not follow"),
            (overlaps, &[4], 10, "no row 4"),
            (overlaps.max_gap(Some(10)), &[0, 3, 2], 29, "may not follow"),
            (ChainRules::new(), &[0, 3, 2], 29, "may not follow"),
        ] {
            assert!(refusal(rules, members, weight).is_some_and(|why| why.contains(words)), "{members:?}");
        }
    }

    #[test]
    fn the_checker_refuses_the_best_strict_chain_where_overlaps_do_better() {
        let (overlaps, mut refused) = (ChainRules::new().overlaps(true), 0);
        for seed in 0..20 {
            let (anchors, weights) = columns(&generate(&mut Random::seed_from_u64(seed), 300));
            let [strict, best] =
                [ChainRules::new(), overlaps].map(|rules| chain_anchors(&anchors, &weights, rules).unwrap());
            let verdict = check_anchor_chain(&anchors, &weights, overlaps, &strict.members, strict.weight);
            assert_eq!(verdict.is_err(), strict.weight < best.weight);
            refused += usize::from(verdict.is_err());
        }
        assert!(refused >= 5);
    }

    #[test]
    fn numbers_at_the_limit_are_exact_and_those_past_it_are_refused() {
        const MOST: i64 = 1 << 57;
        let rules = ChainRules::new().overlaps(true).max_gap(Some(u64::MAX));
        let anchors = [[-MOST, 1, -MOST, -MOST], [0, MOST, MOST, MOST]];
        assert_eq!(chain_anchors(&anchors, &[MOST / 2; 2], rules).unwrap().weight, MOST - 1);
        assert_eq!(chain_anchors(&anchors, &[MOST; 2], rules), Err(ChainError::TooLarge));
        assert_eq!(chain_anchors(&[[0, i64::MAX, 0, 1]], &[1], rules), Err(ChainError::TooLarge));
        assert_eq!(chain_anchors(&[[0, 1, 1, 0]], &[1], rules), Err(ChainError::Reversed { row: 0 }));
        assert_eq!(chain_anchors(&anchors, &[1], rules), Err(ChainError::Length { weights: 1, anchors: 2 }));
    }
}
