//! The heaviest independent set and the lightest cover, of arcs and of circle trapezoids.

use rayon::prelude::*;

use super::opened::Opened;
use super::passes::{Contents, Line, add};
use super::{Circle, CircleError, CircleOptions};
use crate::counting::{Selection, Variant, Weight, WeightError};
use crate::model::Vertex;
use crate::primitives::{blocks, compact};

/// The independent set of greatest weight, of arcs or circle trapezoids, in the order of their first corners.
/// `weights[v]` is vertex `v`'s. It has no member of zero or negative weight, and its `variant` is the sweep.
///
/// The circle is cut open where the fewest arcs pass, k of them. An independent set has at most one shape that the
/// cut severs, and the rest lies in that shape's gaps. Any other shape is a span of the line, which is worth its own
/// weight and the best that fits in the hole between its arcs. Each gap and hole is an interval problem.
///
/// - **Model:** passes over the line, side by side where one does not need another.
/// - **Work:** O(n log n), and a *step* for each span that ends in a gap or hole. Those that begin alike share a
///   pass. That is at most (k + 1) n steps for arcs, and O(n²) for circle trapezoids.
/// - **Space:** O(n) for each thread.
/// - **Source:** Felsner, Müller and Wernisch, "Trapezoid graphs and generalizations, geometry and algorithms".
///
/// # Errors
///
/// [`CircleError::TooLarge`] before any pass, and [`CircleError::Weight`] if the weights do not match the shapes, one
/// is not finite, or the total overflows.
///
/// ```
/// use pram::model::{ArcModel, Vertex};
/// use pram::structure::{CircleOptions, heaviest_on_circle};
///
/// // The night shift, from 22 to 6, meets the early one.
/// let shifts = ArcModel::new(&[[5, 12], [13, 21], [22, 6]])?;
/// let best = heaviest_on_circle(&shifts, &[7, 8, 9], &CircleOptions::new())?;
/// assert_eq!((best.members, best.weight), (vec![Vertex(1), Vertex(2)], 17));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn heaviest_on_circle<'a, W: Weight>(
    model: impl Into<Circle<'a>>,
    weights: &[W],
    options: &CircleOptions,
) -> Result<Selection<W>, CircleError> {
    let circle = model.into();
    if weights.len() != circle.spans.len() {
        return Err(WeightError::Length { weights: weights.len(), shapes: circle.spans.len() }.into());
    }
    let gain = |(vertex, weight): (Vertex, &W)| weight.gain().ok_or(WeightError::NotFinite { vertex });
    let gains: Vec<_> = Vertex::all(weights.len()).zip(weights).map(gain).collect::<Result<_, _>>()?;
    weighed(heaviest(circle, &gains, W::FLOAT, options)?, weights)
}

/// The vertex cover of least weight, in ascending order: all but [`heaviest_on_circle`], whose costs it has.
///
/// # Errors
///
/// As for that function, and also if the cover's own weight overflows.
///
/// ```
/// use pram::model::{ArcModel, Vertex};
/// use pram::structure::{CircleOptions, lightest_cover_on_circle};
///
/// let shifts = ArcModel::new(&[[5, 12], [13, 21], [22, 6]])?;
/// assert_eq!(lightest_cover_on_circle(&shifts, &[7, 8, 9], &CircleOptions::new())?.members, [Vertex(0)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn lightest_cover_on_circle<'a, W: Weight>(
    model: impl Into<Circle<'a>>,
    weights: &[W],
    options: &CircleOptions,
) -> Result<Selection<W>, CircleError> {
    let mut is_spared = vec![false; weights.len()];
    for member in heaviest_on_circle(model, weights, options)?.members {
        is_spared[member.index()] = true;
    }
    weighed(Vertex::all(weights.len()).filter(|vertex| !is_spared[vertex.index()]).collect(), weights)
}

fn weighed<W: Weight>(members: Vec<Vertex>, weights: &[W]) -> Result<Selection<W>, CircleError> {
    let weight = W::checked_sum(members.iter().map(|member| weights[member.index()]));
    Ok(Selection { weight: weight.ok_or(WeightError::Overflow)?, members, variant: Variant::Sweep })
}

/// A gap or a hole, and the shape that gains what it holds. The laid shapes are numbered first, and then the severed.
type Question = (Contents, u32);

fn heaviest(
    circle: Circle,
    by_vertex: &[u64],
    floats: bool,
    options: &CircleOptions,
) -> Result<Vec<Vertex>, CircleError> {
    let vertex = |position: u32| circle.spans.order.vertex(position as usize);
    let gain = |position: u32| by_vertex[vertex(position).index()];
    let worthwhile = compact(by_vertex.len(), |at| Some(at as u32).filter(|&at| gain(at) > 0));
    let Opened { laid, severed } = Opened::new(circle, &worthwhile);
    let (line, n) = (Line::new(&laid), worthwhile.len());
    // A shape's position, and its windows.
    let shape = |shape: usize| match shape.checked_sub(laid.len()) {
        None => (laid[shape].position, [laid[shape].hole, [0; 2]]),
        Some(at) => (severed[at].position, severed[at].gaps),
    };

    let mut questions: Vec<Question> =
        compact(2 * n, |at| Some((line.within(shape(at / 2).1[at % 2])?, (at / 2) as u32)));
    questions.sort_unstable();
    let rounds = in_rounds(&questions, laid.len());
    let steps = |pass: &[Question]| widest(pass).range().len() as u64;
    let advance = options.admit(rounds.iter().flatten().map(|pass| steps(pass)).sum())?;

    let mut gains = blocks::tabulate(n, |at| gain(shape(at).0));
    for round in &rounds {
        let answer = |pass: &&[Question]| {
            let table = line.pass(widest(pass), &gains, floats);
            advance(steps(pass));
            Vec::from_iter(
                pass.iter().map(|&(contents, shape)| (shape as usize, table[contents.range().len()])),
            )
        };
        let answers: Vec<_> = match blocks::is_parallel(round.iter().map(|pass| steps(pass) as usize).sum()) {
            true => round.par_iter().map(answer).collect(),
            false => round.iter().map(answer).collect(),
        };
        for (shape, held) in answers.into_iter().flatten() {
            gains[shape] = add(floats, gains[shape], held);
        }
    }

    let unsevered = line.pass(line.whole(), &gains, floats)[laid.len()];
    let mut unopened = match (laid.len()..n).max_by_key(|&at| gains[at]).filter(|&at| gains[at] > unsevered) {
        Some(severed) => vec![severed],
        None => line.choose(line.whole(), &gains, floats),
    };
    let mut members = Vec::new();
    while let Some((position, windows)) = unopened.pop().map(shape) {
        members.push(position);
        for contents in windows.into_iter().filter_map(|window| line.within(window)) {
            unopened.extend(line.choose(contents, &gains, floats));
        }
    }
    members.sort_unstable();
    Ok(members.into_iter().map(vertex).collect())
}

/// The contents that a pass goes over.
fn widest(pass: &[Question]) -> Contents {
    pass[pass.len() - 1].0
}

/// Groups sorted questions into passes, each in a later round than those that fill the holes of its spans.
fn in_rounds(questions: &[Question], spans: usize) -> Vec<Vec<&[Question]>> {
    // A Fenwick tree over the spans: the round from which they are all ready. From the right, the spans within a
    // pass have been entered before it. Some that start before it have too, which only delays it.
    let (mut ready, mut rounds) = (vec![0; spans + 1], Vec::new());
    for pass in questions.chunk_by(|x, y| x.0.from == y.0.from).rev() {
        let (mut round, mut node) = (0, widest(pass).last as usize);
        while node > 0 {
            (round, node) = (round.max(ready[node] as usize), node & (node - 1));
        }
        rounds.resize_with(rounds.len().max(round + 1), Vec::new);
        rounds[round].push(pass);
        for &(_, shape) in pass {
            let mut node = shape as usize + 1;
            while let Some(ready) = ready.get_mut(node) {
                (*ready, node) = ((round as u32 + 1).max(*ready), node + (node & node.wrapping_neg()));
            }
        }
    }
    rounds
}
