//! Visiting items in sorted order, on all threads.
//!
//! This is a sample sort that never builds the sorted list. Rayon's own sort starts with a pass on one thread.

use std::ops::Range;

use super::tasks::{ranges, share};

/// The sources whose items one task makes and deals out.
const PILE: usize = 1 << 15;

/// A stretch has the items of about this many sources, so that it is sorted within the cache.
const STRETCH: usize = 1 << 12;

const MOST_STRETCHES: usize = 1024;

/// The sources that are sampled for each stretch.
const OVERSAMPLING: usize = 8;

pub(crate) trait Placed: Copy + Send + Sync {
    /// What the items are sorted by.
    fn at(&self) -> i64;

    /// A number that few items share, by which equal ones are spread over several stretches.
    fn source(&self) -> u32;
}

/// One task's items, grouped by stretch.
struct Pile<T> {
    items: Vec<T>,
    /// Where each stretch starts, and where the last ends.
    starts: Vec<u32>,
}

/// Cuts the sorted items into stretches, none of them empty, and returns what `visit` makes of each, in order.
///
/// `make` gives the items of a range of the `sources`. The stretches do not depend on the number of threads.
pub(crate) fn visit_in_order<T: Placed, Summary: Send>(
    sources: usize,
    make: impl Fn(Range<usize>) -> Vec<T> + Sync,
    visit: impl Fn(&[T]) -> Summary + Sync,
) -> Vec<Summary> {
    let samples = OVERSAMPLING * (sources / STRETCH).min(MOST_STRETCHES);
    let sampled = (0..samples).map(|sample| sample * (sources / samples));
    let mut keys: Vec<_> = sampled.flat_map(|source| make(source..source + 1)).map(|it| key(&it)).collect();
    keys.sort_unstable();
    let cuts: Vec<_> =
        keys.chunks(keys.len().div_ceil(MOST_STRETCHES).max(OVERSAMPLING)).map(|it| it[0]).collect();

    let piles = share(ranges(sources, PILE), |range| Pile::new(&make(range), &cuts));
    let summarise = |stretch: usize| {
        let mut items = Vec::from_iter(piles.iter().map(|pile| pile.stretch(stretch))).concat();
        items.sort_unstable_by_key(T::at);
        (!items.is_empty()).then(|| visit(&items))
    };
    let summaries = share(0..cuts.len() + 1, summarise).into_iter().flatten().collect();
    // Giving this much memory back takes long enough to be shared out.
    share(piles.into_iter(), drop);
    summaries
}

fn key(item: &impl Placed) -> i128 {
    i128::from(item.at()) << 32 | i128::from(item.source())
}

impl<T: Placed> Pile<T> {
    fn new(items: &[T], cuts: &[i128]) -> Self {
        let stretch_of = |item: &T| {
            let key = key(item);
            cuts.partition_point(|&cut| cut <= key) as u32
        };
        let stretches: Vec<_> = items.iter().map(stretch_of).collect();
        // These are the stretches' ends, until dealing the items out from the back makes them their starts.
        let mut starts = vec![0; cuts.len() + 2];
        stretches.iter().for_each(|&stretch| starts[stretch as usize] += 1);
        for stretch in 1..starts.len() {
            starts[stretch] += starts[stretch - 1];
        }
        let mut grouped = items.to_vec();
        for (&item, &stretch) in items.iter().zip(&stretches).rev() {
            starts[stretch as usize] -= 1;
            grouped[starts[stretch as usize] as usize] = item;
        }
        Self { items: grouped, starts }
    }

    fn stretch(&self, stretch: usize) -> &[T] {
        &self.items[self.starts[stretch] as usize..self.starts[stretch + 1] as usize]
    }
}
