//! A circle that has been cut open at its thinnest place, and laid on a line.

use super::Circle;
use crate::primitives::{blocks, compact, sort};

/// The open stretch of the line between two coordinates.
pub(super) type Window = [u32; 2];

/// A shape that the cut does not touch. It misses another if their spans are apart, or one lies in the other's hole.
#[derive(Clone, Copy)]
pub(super) struct Laid {
    pub(super) position: u32,
    pub(super) span: [u32; 2],
    pub(super) hole: Window,
}

/// A shape that the cut passes through. It meets every other such shape, and misses those in its gaps.
#[derive(Clone, Copy)]
pub(super) struct Severed {
    pub(super) position: u32,
    /// The second is an arc's only one.
    pub(super) gaps: [Window; 2],
}

pub(super) struct Opened {
    /// In the order of the ends of their spans.
    pub(super) laid: Vec<Laid>,
    pub(super) severed: Vec<Severed>,
}

impl Opened {
    /// Of the shapes at `positions`.
    pub(super) fn new(Circle { spans, inner: [b, c] }: Circle<'_>, positions: &[u32]) -> Self {
        let (n, turn) = (positions.len(), spans.circumference);
        let corners = |at: usize| {
            let at = positions[at] as usize;
            [spans.start[at], b[at], c[at], spans.end[at]].map(u64::from)
        };
        let origin = thinnest(2 * n, turn, &|arc| corners(arc / 2).as_chunks::<2>().0[arc % 2]);
        let place = |at: usize| {
            let (position, corners) = (positions[at], corners(at));
            let first = corners[0] + if corners[0] < origin { turn } else { 0 } - origin;
            let corners = corners.map(|corner| corner - corners[0] + first);
            let [a, b, c, d] = corners.map(|corner| within_turn(corner, turn));
            match corners.iter().filter(|&&corner| corner >= turn).count() {
                0 => Ok(Laid { position, span: [a, d], hole: [b, c] }),
                2 => Ok(Laid { position, span: [c, b], hole: [d, a] }),
                _ => Err(Severed { position, gaps: [[b, c], [d, a]] }),
            }
        };
        let laid = compact(n, |at| place(at).ok());
        let by_end = sort(laid.len(), |at| laid[at].span[1]);
        let laid = blocks::tabulate(laid.len(), |at| laid[by_end[at].index() as usize]);
        Self { laid, severed: compact(n, |at| place(at).err()) }
    }
}

fn within_turn(corner: u64, turn: u64) -> u32 {
    (if corner >= turn { corner - turn } else { corner }) as u32
}

/// The coordinate just before which the fewest of the unrolled arcs pass.
fn thinnest(count: usize, turn: u64, arc: &(dyn Fn(usize) -> [u64; 2] + Sync)) -> u64 {
    let [starts, ends] = [0, 1].map(|side| sort(count, |at| within_turn(arc(at)[side], turn)));
    // Depths are relative to that just before 0, and can only be least just after an end.
    let (mut started, mut thinnest) = (0, (0, 0));
    for (ended, end) in (1..).zip(&ends) {
        started += starts[started..].iter().take_while(|start| start.value() <= end.value()).count();
        thinnest = thinnest.min((started as i64 - ended, u64::from(end.value()) + 1));
    }
    thinnest.1
}
