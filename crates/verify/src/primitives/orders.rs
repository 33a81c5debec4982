//! The primitives that order and regroup items, against the standard library's.

use pram::primitives;

use super::Outcome;
use crate::runner::{ensure, on_every_pool};

pub(super) fn sort_and_select(keys: &[u64]) -> Outcome {
    let (n, item) = (keys.len(), |i: usize| (keys[i], i));
    let by_key = |x: &(u64, usize), y: &(u64, usize)| x.0.cmp(&y.0);
    let mut sorted = Vec::from_iter((0..n).map(item));
    sorted.sort_unstable();
    ensure!(on_every_pool(|| primitives::sort_by(n, item, by_key))? == sorted, "the order is wrong");
    for rank in keys.iter().take(2).map(|key| (key % n as u64) as usize) {
        let found = on_every_pool(|| primitives::select(n, rank, item, by_key))?;
        ensure!(found == sorted[rank], "the item of rank {rank} is wrong");
    }
    Ok(())
}

pub(super) fn group_and_flatten(keys: &[u64]) -> Outcome {
    let n = keys.len();
    for count in [3, n + 1] {
        let group = |i: usize| (keys[i] % count as u64) as usize;
        let mut groups = vec![Vec::new(); count];
        (0..n).for_each(|i| groups[group(i)].push(i));
        let (sizes, (items, starts), flat) = on_every_pool(|| {
            let grouped = primitives::group_by(count, n, |i| (group(i), i));
            (primitives::histogram(count, n, group), grouped, primitives::flatten(&groups))
        })?;
        ensure!(sizes.into_iter().eq(groups.iter().map(Vec::len)), "a bucket's count is wrong");
        ensure!(
            starts.windows(2).map(|it| items.get(it[0]..it[1])).eq(groups.iter().map(|it| Some(&it[..]))),
            "a group is wrong"
        );
        ensure!(flat == groups.concat(), "the flattened pieces are wrong");
    }
    Ok(())
}
