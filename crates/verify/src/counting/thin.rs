//! Models that are thin in most places, with what makes a cut hard: wide stretches, long shapes and strays.

use rand::RngExt;

use crate::generate::{LinearShape, Random, pick, trapezoids};

/// `n` rows along the diagonal, of which up to `most_wide` are stirred into wide stretches.
pub(super) fn mostly_thin(random: &mut Random, n: usize, most_wide: usize) -> Vec<[i64; 4]> {
    let shape = pick(random, &[LinearShape::NearDiagonal, LinearShape::Ties, LinearShape::Disconnected]);
    let mut rows = trapezoids(shape, n, random.random());
    rows.sort_unstable();
    if n == 0 {
        return rows;
    }
    for _ in 0..random.random_range(0..3) {
        let start = random.random_range(0..n);
        let stretch = &mut rows[start..n.min(start + random.random_range(0..=most_wide / 2))];
        for row in 0..stretch.len() {
            let other = random.random_range(0..=row);
            for corner in [2, 3] {
                (stretch[row][corner], stretch[other][corner]) =
                    (stretch[other][corner], stretch[row][corner]);
            }
        }
    }
    for _ in 0..pick(random, &[0, 1, 3, 8]) {
        let (row, other) = (random.random_range(0..n), rows[random.random_range(0..n)]);
        let [a, b, c, d] = rows[row];
        rows[row] = match random.random_range(0..4) {
            0 => [a, b, other[2], other[3]],
            1 => [a.min(other[0]), b.max(other[1]), c, d],
            2 => [a, b, c.min(other[2]), d.max(other[3])],
            _ => [a.min(other[0]), b.max(other[1]), c.min(other[2]), d.max(other[3])],
        };
    }
    rows
}
