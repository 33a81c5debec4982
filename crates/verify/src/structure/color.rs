//! Checks a colouring by its clique.

use pram::model::Vertex;

use crate::Refutation;
use crate::runner::ensure;

/// Checks that neighbours have different colours, and that `clique` is as many mutual neighbours as there are
/// colours, so that no fewer would do. O(n log n).
///
/// ```
/// use pram::model::Vertex;
/// use pram_verify::structure::check_coloring;
///
/// let (rows, clique) = ([[0, 2, 0, 2], [2, 4, 2, 4], [4, 6, 4, 6]], [Vertex(0), Vertex(1)]);
/// assert!(check_coloring(&rows, &[0, 1, 0], &clique).is_ok());
/// assert!(check_coloring(&rows, &[0, 1, 1], &clique).is_err());
/// ```
pub fn check_coloring(rows: &[[i64; 4]], colors: &[u32], clique: &[Vertex]) -> Result<(), Refutation> {
    ensure!(colors.len() == rows.len(), "there are {} colours for {} rows", colors.len(), rows.len());
    let mut classes = Vec::from_iter((0..rows.len()).map(|row| (colors[row], rows[row][0], row)));
    classes.sort_unstable();
    let used = classes.last().map_or(0, |last| last.0 as usize + 1);
    ensure!(used == clique.len(), "there are {used} colours, and the clique has {} rows", clique.len());
    // "Wholly left of" is transitive, so consecutive rows of a colour suffice.
    for pair in classes.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        let (left, right) = (pair[0].2, pair[1].2);
        let ([_, b, _, d], [a, _, c, _]) = (rows[left], rows[right]);
        ensure!(b < a && d < c, "rows {left} and {right} meet, and have one colour");
    }

    let mut is_listed = vec![false; rows.len()];
    for member in clique {
        ensure!(member.index() < rows.len(), "there is no row {member}");
        ensure!(!std::mem::replace(&mut is_listed[member.index()], true), "row {member} is listed twice");
    }
    let sorted_by = |corner: usize| {
        let mut members = Vec::from_iter(clique.iter().map(|member| (rows[member.index()], member)));
        members.sort_unstable_by_key(|member| member.0[corner]);
        members
    };
    let (mut ended, mut lowest) = (sorted_by(1).into_iter().peekable(), (i64::MAX, &Vertex(0)));
    for ([a, _, c, _], member) in sorted_by(0) {
        while let Some((row, earlier)) = ended.next_if(|(row, _)| row[1] < a) {
            lowest = lowest.min((row[3], earlier));
        }
        ensure!(lowest.0 >= c, "rows {} and {member} of the clique do not meet", lowest.1);
    }
    Ok(())
}
