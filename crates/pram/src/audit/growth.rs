//! The curve that a cost follows as the input grows.

use std::fmt;

/// A curve is good enough if its root-mean-square error is within this share of the costs, or within their noise.
const TOLERANCE: f64 = 0.01;

/// A cost that grows as n to some power, times a power of log n. A slower growth compares as less.
///
/// It is fitted to measured costs, and is no proof. Over the sizes that a simulator reaches, log log n looks like
/// 1 or like log n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Growth {
    /// Twice the power of n.
    halves: u8,
    logs: u8,
}

impl Growth {
    /// The power of n.
    pub fn power(self) -> f64 {
        f64::from(self.halves) / 2.0
    }

    /// The power of log n.
    pub fn log_power(self) -> u32 {
        self.logs.into()
    }

    /// The slowest growth that fits `(n, cost)`, or else the one that fits best. It takes four points.
    /// `noise` is the share by which the costs of one size typically differ from their mean.
    pub(super) fn fit(points: &[(f64, f64)], noise: f64) -> Option<Self> {
        if points.len() < 4 {
            return None;
        }
        let candidates = [0, 1, 2, 3, 4, 6, 8].into_iter().flat_map(|halves| {
            (0..=if halves % 2 == 0 { 3 } else { 2 }).map(move |logs| Self { halves, logs })
        });
        let errors = Vec::from_iter(candidates.map(|growth| (growth, growth.error(points))));
        let least = errors.iter().map(|&(_, error)| error).fold(f64::INFINITY, f64::min);
        errors
            .iter()
            .find(|&&(_, error)| error <= TOLERANCE.max(noise).max(1.25 * least))
            .map(|&(growth, _)| growth)
    }

    /// The relative error of the least-squares fit by this curve and one lower term.
    fn error(self, points: &[(f64, f64)]) -> f64 {
        let terms = |&(n, cost): &(f64, f64)| {
            let power = n.powf(self.power());
            let lower = if self.logs > 0 { power } else { f64::from(self.halves > 0) };
            [power * n.log2().powi(self.logs.into()), lower].map(|term| term / cost.max(1.0))
        };
        let sum = |of: &dyn Fn([f64; 2]) -> f64| points.iter().map(terms).map(of).sum::<f64>();
        let (xx, xy, yy) = (sum(&|[x, _]| x * x), sum(&|[x, y]| x * y), sum(&|[_, y]| y * y));
        let (x1, y1) = (sum(&|[x, _]| x), sum(&|[_, y]| y));
        let (a, b) = if yy == 0.0 {
            (x1 / xx, 0.0)
        } else {
            let determinant = xx * yy - xy * xy;
            ((x1 * yy - y1 * xy) / determinant, (y1 * xx - x1 * xy) / determinant)
        };
        if a > 0.0 {
            (sum(&|[x, y]| (a * x + b * y - 1.0).powi(2)) / points.len() as f64).sqrt()
        } else {
            f64::INFINITY
        }
    }
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = ["", "√n", "n", "n√n", "n²", "", "n³", "", "n⁴"][usize::from(self.halves)];
        let logs = ["", "log n", "log² n", "log³ n"][usize::from(self.logs)];
        match format!("{power} {logs}").trim() {
            "" => f.pad("O(1)"),
            curve => f.pad(&format!("O({curve})")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn curves_with_lower_terms_are_told_apart() {
        type Curve = fn(f64, f64) -> f64;
        let curves: [(&str, Curve); 10] = [
            ("O(1)", |_, _| 7.0),
            ("O(log n)", |_, log| 2.0 * log + 30.0),
            ("O(log² n)", |_, log| 2.0 * log * (log + 1.0) + 4.0),
            ("O(√n)", |n, _| 3.0 * n.sqrt() + 5.0),
            ("O(n)", |n, log| 10.0 * n - 3.0 * log - 5.0),
            ("O(n log n)", |n, log| n * (2.0 * log + 10.0)),
            ("O(n log² n)", |n, log| n * (log * (log + 5.0) + 4.0)),
            ("O(n√n)", |n, _| n * n.sqrt()),
            ("O(n²)", |n, _| n * n + 3.0 * n),
            ("O(n³)", |n, _| 6.0 * n * n * n - n * n),
        ];
        for (name, curve) in curves {
            let points =
                Vec::from_iter((5..=12).map(f64::from).map(|log| (log.exp2(), curve(log.exp2(), log))));
            assert_eq!(Growth::fit(&points, 0.0).unwrap().to_string(), name);
        }
    }
}
