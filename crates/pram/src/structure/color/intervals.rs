//! Colouring intervals, by pairing their ends with their starts.

use super::Coloring;
use crate::machine::{Array, Machine, Processor, View};
use crate::model::{ArcModel, Vertex};
use crate::primitives::{Indexed, Max};

/// A processor sweeps this many starts and ends for each step of the search that finds its place among them.
const EVENTS_PER_SEARCH_STEP: usize = 16;

/// Colours intervals with the fewest colours. `None` if the model has an arc that wraps round the circle, which
/// one from [`ArcModel::from_intervals`] never has.
///
/// Let ω be the most intervals over one point. The first ω to start get a colour each. When any later one starts,
/// at most ω − 1 others are open, so the interval with the `j`th start can take over from the one with the
/// `j − ω`th end. These links form ω lists, and each list is a colour.
///
/// - **Model:** CREW.
/// - **Work:** O(n log n), after the phase `sort`; natively O(n).
/// - **Depth:** O(log n), after that phase.
/// - **Space:** O(n).
/// - **Source:** Dekel and Sahni, "Parallel Scheduling Algorithms", link each interval to the next on its channel.
///   Here the colour that has been free longest is reused, so a link needs no matching of brackets.
///
/// ```
/// use pram::machine::Native;
/// use pram::model::{ArcModel, Vertex};
///
/// // 0 ---  2 ---
/// //    1 ---
/// let model = ArcModel::from_intervals(&[[0, 2], [2, 4], [4, 6]])?;
/// let coloring = pram::structure::color_intervals(&mut Native::new(), &model).unwrap();
/// assert_eq!((coloring.colors, coloring.clique), (vec![0, 1, 0], vec![Vertex(0), Vertex(1)]));
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn color_intervals<M: Machine>(m: &mut M, model: &ArcModel) -> Option<Coloring> {
    let n = model.len();
    if n == 0 {
        return Some(Coloring::default());
    }
    let (start, end) = (m.view("start", &model.start), m.view("end", &model.end));
    let order = model.order.vertices().map(|vertices| m.view("order", vertices));
    let vertex = move |p: &Processor<M>, at: usize| order.map_or(at as u32, |order| p.read(order, at));

    let ends = m.phase("sort", |m| m.sort("sorted ends", n, move |p, at| p.read(end, at)));
    if u64::from(m.get(&ends, n - 1).value()) >= model.circumference {
        return None;
    }
    let (count, clique) = m.phase("clique", |m| {
        let (count, last) = deepest_start(m, start, ends.view());
        let point = m.get(start, last);
        let is_open = move |p: &Processor<M>, at: usize| p.read(end, at) >= point;
        (count, m.compact("clique", last + 1, move |p, at| is_open(p, at).then(|| Vertex(vertex(p, at)))))
    });
    let previous = m.phase("pair", |m| {
        m.pardo("previous", n, |p, at| if at < count { at as u32 } else { p.read(&ends, at - count).index() })
    });
    drop(ends);
    let colors = m.phase("follow the lists", |m| {
        let first = m.roots("first", &previous);
        if order.is_none() {
            return first;
        }
        // The links have served, and every cell of theirs is written again.
        let mut colors: Array<u32> = previous;
        m.scatter(&mut colors, n, |p, at| Some((vertex(p, at) as usize, p.read(&first, at))));
        colors
    });
    Some(Coloring { colors: colors.into_vec(), clique: clique.into_vec() })
}

/// The most intervals that are open at once, and the position of the first start that opens so many.
///
/// This is the largest prefix sum of the starts and ends in merged order. Each processor searches for its own run
/// of that order, so the order is never stored.
fn deepest_start<M: Machine>(m: &mut M, start: View<'_, u32>, ends: View<'_, Indexed>) -> (usize, usize) {
    let n = start.len();
    let run = EVENTS_PER_SEARCH_STEP * (n.ilog2() as usize + 1);
    let deepest: u64 = m.reduce("deepest", (2 * n).div_ceil(run), Max, move |p, number| {
        let starts_first =
            |started: usize, ended: usize| p.read(start, started) <= p.read(ends, ended).value();
        // No more have ended than have started.
        let before = number * run;
        let (mut started, mut most) = (before.div_ceil(2), before.min(n));
        while started < most {
            let middle = started.midpoint(most);
            if starts_first(middle, before - middle - 1) { started = middle + 1 } else { most = middle }
        }
        let (mut ended, mut deepest) = (before - started, 0);
        for _ in 0..run {
            if started == n {
                break;
            }
            let opens = starts_first(started, ended);
            (started, ended) = (started + usize::from(opens), ended + usize::from(!opens));
            deepest = deepest.max(((started - ended) as u64) << 32 | u64::from(!(started as u32)));
        }
        deepest
    });
    ((deepest >> 32) as usize, !(deepest as u32) as usize - 1)
}
