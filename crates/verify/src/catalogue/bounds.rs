//! The stated bounds as numbers.

use super::Algorithm;

impl Algorithm {
    /// Its bounds on work and depth at size `n`, with constants of 1. Generated graphs have O(n) edges and, where
    /// that matters, O(log n) levels; generated keys have log n bits.
    pub fn bounds_at(&self, n: usize) -> [f64; 2] {
        let n = n.max(2) as f64;
        let log = n.log2();
        let star = std::iter::successors(Some(n), |x| Some(x.log2())).take_while(|&x| x > 1.0).count() as f64;
        [self.work, self.depth].map(|bound| match bound {
            "O(1)" => 1.0,
            "O(log* n)" => star,
            "O(log log n)" => log.log2().max(1.0),
            "O(log n)" => log,
            "O(log² n)" | "O(b log n)" | "O(d log n)" => log * log,
            "O(√n log² n)" => n.sqrt() * log * log,
            "O(n)" | "O(n + m)" => n,
            "O(n log* n)" => n * star,
            "O(n log n)" | "O((n + m) log n)" | "O(b n)" => n * log,
            "O(n log² n)" => n * log * log,
            "O(n√n)" => n * n.sqrt(),
            "O(n²)" => n * n,
            _ => unreachable!("{bound} has no formula"),
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::catalogue::{all, find};

    #[test]
    fn every_stated_bound_has_a_formula() {
        assert!(all().all(|algorithm| algorithm.bounds_at(0).iter().all(|&bound| bound >= 1.0)));
        assert_eq!(find("three-coloring").unwrap().bounds_at(65_536), [4.0 * 65_536.0, 4.0]);
        assert_eq!(find("bitonic-sort").unwrap().bounds_at(8), [72.0, 9.0]);
    }
}
