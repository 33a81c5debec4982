//! A set of ranks that finds the largest member below a rank.

use crate::memory;

/// A bit for each rank, and above it tiers with a bit for each word that is not empty.
pub(super) struct Ranks {
    tiers: Vec<Vec<u64>>,
}

impl Ranks {
    /// The empty set, for ranks below `bound`.
    pub(super) fn new(bound: usize) -> Self {
        let widths =
            std::iter::successors(Some(bound / 64 + 1), |&width| (width > 1).then(|| width.div_ceil(64)));
        Self { tiers: widths.map(memory::zeroed).collect() }
    }

    #[inline]
    pub(super) fn contains(&self, rank: u32) -> bool {
        self.tiers[0][rank as usize / 64] >> (rank % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn insert(&mut self, mut rank: u32) {
        for tier in &mut self.tiers {
            tier[rank as usize / 64] |= 1 << (rank % 64);
            rank /= 64;
        }
    }

    #[inline]
    pub(super) fn remove(&mut self, mut rank: u32) {
        let mut is_empty = true;
        for tier in &mut self.tiers {
            let word = &mut tier[rank as usize / 64];
            *word &= !(u64::from(is_empty) << (rank % 64));
            (rank, is_empty) = (rank / 64, *word == 0);
        }
    }

    /// The largest member that is less than `rank`.
    #[inline]
    pub(super) fn below(&self, mut rank: u32) -> Option<u32> {
        for (height, tier) in self.tiers.iter().enumerate() {
            let lower = tier[rank as usize / 64] & ((1 << (rank % 64)) - 1);
            rank /= 64;
            if lower != 0 {
                let descend = |word: u32, tier: &Vec<u64>| 64 * word + tier[word as usize].ilog2();
                return Some(self.tiers[..height].iter().rev().fold(64 * rank + lower.ilog2(), descend));
            }
        }
        None
    }
}
