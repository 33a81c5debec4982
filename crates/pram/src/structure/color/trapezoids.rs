//! Colouring trapezoids: the fewest chains that hold them all, and an antichain as large.

use super::Coloring;
use super::ranks::Ranks;
use crate::memory::{self, LOOKAHEAD};
use crate::model::{NONE, TrapezoidModel, Vertex};
use crate::primitives::{compact, writes};

/// Colours trapezoids with the fewest colours.
///
/// A colour is a *chain*: shapes of which each lies wholly left of the next. A sweep along the top line puts each
/// shape on the chain that fits it most tightly on the bottom line. Two more sweeps find one shape of each chain,
/// such that all of these meet.
///
/// - **Model:** sequential.
/// - **Work:** O(n log n), with a logarithm to base 64.
/// - **Space:** O(n).
/// - **Source:** Felsner, Müller and Wernisch, "Trapezoid graphs and generalizations, geometry and algorithms". The
///   clique is found as in the proof of Dilworth's theorem from König's.
///
/// ```
/// use pram::model::{TrapezoidModel, Vertex};
///
/// // The fewest increasing subsequences are as many as the longest decreasing one has values.
/// let model = TrapezoidModel::from_permutation(&[2, 4, 1, 3])?;
/// let coloring = pram::structure::color_trapezoids(&model);
/// assert_eq!((coloring.colors, coloring.clique), (vec![0, 0, 1, 1], vec![Vertex(1), Vertex(3)]));
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn color_trapezoids(model: &TrapezoidModel) -> Coloring {
    let n = model.len();
    // The top line from left to right: `NONE` for a left end, and the shape's `d` for a right end.
    let top = writes::permute(2 * n, |end| match end.checked_sub(n) {
        None => (model.a[end] as usize, NONE),
        Some(at) => (model.b[at] as usize, model.d[at]),
    });
    let chains = Chains::tightest(model, &top);
    let (colors, clique) = (chains.colors(model), chains.antichain(model, &top));
    Coloring { colors, clique }
}

/// A shape is named here by its corner `d`.
struct Chains {
    /// For each position, the shape before it on its chain, or `NONE`.
    previous: Vec<u32>,
    /// The last shape of each chain.
    tails: Ranks,
}

impl Chains {
    fn tightest(model: &TrapezoidModel, top: &[u32]) -> Self {
        let (mut previous, mut tails) = (memory::reserved(model.len()), Ranks::new(top.len()));
        for &ended in top {
            if ended != NONE {
                tails.insert(ended);
                continue;
            }
            let tail = tails.below(model.c[previous.len()]);
            tail.into_iter().for_each(|tail| tails.remove(tail));
            previous.push(tail.unwrap_or(NONE));
        }
        Self { previous, tails }
    }

    fn colors(&self, model: &TrapezoidModel) -> Vec<u32> {
        let (n, mut count) = (model.len(), 0);
        let (mut by_corner, mut by_position) = (memory::zeroed::<u32>(2 * n), memory::reserved(n));
        for (at, &previous) in self.previous.iter().enumerate() {
            let coming = (at + LOOKAHEAD).min(n - 1);
            memory::prefetch(&by_corner, self.previous[coming] as usize);
            memory::prefetch(&by_corner, model.d[coming] as usize);
            let color = by_corner.get(previous as usize).copied().unwrap_or(count);
            count += u32::from(previous == NONE);
            by_corner[model.d[at] as usize] = color;
            by_position.push(color);
        }
        drop(by_corner);
        writes::permute(n, |at| (model.order.vertex(at).index(), by_position[at]))
    }

    /// A tail is *marked*. A shape is *late* if a marked one lies wholly left of it, and then the shape before it on
    /// its chain is marked too. Those that are marked and not late are the antichain.
    fn antichain(&self, model: &TrapezoidModel, top: &[u32]) -> Vec<Vertex> {
        // Rightwards: what is late through marks that were made before its left end.
        let (mut is_late, mut lowest) = (Vec::with_capacity(model.len()), NONE);
        for &ended in top {
            if ended == NONE {
                let at = is_late.len();
                is_late.push(lowest < model.c[at]);
                lowest = lowest.min(if is_late[at] { self.previous[at] } else { NONE });
            } else if ended < lowest && self.tails.contains(ended) {
                lowest = ended;
            }
        }

        // Leftwards: what is late through a mark that was made after its left end. It could have followed that
        // shape and chose a tighter one, so the mark that it makes in turn changes nothing on its right.
        let (mut marked, mut waiting) = (Ranks::new(top.len()), Ranks::new(top.len()));
        let mut at = model.len();
        for &ended in top.iter().rev() {
            if ended != NONE {
                waiting.remove(ended);
                continue;
            }
            at -= 1;
            if is_late[at] || waiting.below(model.c[at]).is_some() {
                is_late[at] = true;
                marked.insert(self.previous[at]);
                waiting.insert(self.previous[at]);
            }
        }
        let is_marked = |corner: u32| marked.contains(corner) || self.tails.contains(corner);
        compact(model.len(), |at| (!is_late[at] && is_marked(model.d[at])).then(|| model.order.vertex(at)))
    }
}
