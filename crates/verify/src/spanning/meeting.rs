//! Whether two trees of shapes on a circle meet: their arcs overlap, or they interleave.

use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use super::order::{Placed, visit_in_order};
use super::tasks::{share, table};
use super::trees::Numbered;

/// An arc, or one side of an arc that passes from the largest coordinate to the smallest.
#[derive(Clone, Copy)]
struct Piece {
    from: i64,
    to: i64,
    row: u32,
    tree: u32,
}

impl Placed for Piece {
    fn at(&self) -> i64 {
        self.from
    }

    fn source(&self) -> u32 {
        self.row
    }
}

/// Pieces that come one after another by `from`, and of which no two of different trees overlap.
struct Stretch {
    /// The first piece, and the first of any other tree. An earlier piece that reaches a foreign one reaches these.
    foremost: [Option<Piece>; 2],
    furthest: Piece,
    /// The tree of each visit, which is a run of pieces of one tree.
    visits: Vec<u32>,
}

/// Two trees that meet. A row is one arc or two, as pairs of corners.
pub(super) fn meeting<const N: usize>(rows: &[[i64; N]], trees: &Numbered) -> Result<(), [u32; 2]> {
    let stretches = visit_in_order(rows.len(), |range| pieces(rows, &trees.tree_of, range), Stretch::new);
    let stretches: Vec<_> = stretches.into_iter().collect::<Result<_, _>>()?;
    let mut furthest = None;
    for stretch in &stretches {
        let earlier = furthest.get_or_insert(stretch.foremost[0].unwrap_or(stretch.furthest));
        stretch.foremost.iter().flatten().try_for_each(|piece| apart(earlier, piece))?;
        if stretch.furthest.to > earlier.to {
            *earlier = stretch.furthest;
        }
    }
    // A tree of single arcs covers one unbroken part of the circle, so it can interleave with no other.
    if N == 2 { Ok(()) } else { interleaving(&stretches, trees.smallest.len()) }
}

fn pieces<const N: usize>(rows: &[[i64; N]], tree_of: &[u32], range: Range<usize>) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(range.len() * N / 2);
    for row in range {
        let piece = |from, to| Piece { from, to, row: row as u32, tree: tree_of[row] };
        for &[from, to] in rows[row].as_chunks().0 {
            if from <= to {
                pieces.push(piece(from, to));
            } else {
                pieces.extend([piece(from, i64::MAX), piece(i64::MIN, to)]);
            }
        }
    }
    pieces
}

/// Two pieces, of which `earlier` starts no later, must not overlap unless they are of one tree.
fn apart(earlier: &Piece, later: &Piece) -> Result<(), [u32; 2]> {
    let clash = (earlier.tree != later.tree) & (later.from <= earlier.to);
    if clash { Err([earlier.tree, later.tree]) } else { Ok(()) }
}

impl Stretch {
    fn new(pieces: &[Piece]) -> Result<Self, [u32; 2]> {
        let first = pieces[0];
        let (mut furthest, mut visits) = (&first, vec![first.tree]);
        for piece in pieces {
            // Any earlier piece that reaches this one also overlaps the furthest, and so is of its tree.
            apart(furthest, piece)?;
            if piece.tree != furthest.tree {
                visits.push(piece.tree);
            }
            furthest = std::hint::select_unpredictable(piece.to > furthest.to, piece, furthest);
        }
        let other = pieces.iter().copied().find(|piece| piece.tree != first.tree);
        Ok(Self { foremost: [Some(first), other], furthest: *furthest, visits })
    }
}

/// Two trees whose visits go x, y, x, y round the circle.
///
/// A tree is open from its first visit to its last, and a visit's depth is the number of trees open at it. Trees that
/// do not interleave nest like brackets, so all visits of one have the same depth. Otherwise the first visit to go
/// back to a tree x, past a tree y that opened later and is still open, is deeper than the first visit of x.
fn interleaving(stretches: &[Stretch], trees: usize) -> Result<(), [u32; 2]> {
    // With at most two visits for each shape, 32 bits count those of four times the largest model.
    let starts = sums_before(stretches.iter().map(|stretch| stretch.visits.len() as u32));
    let all = || 0..stretches.len();
    let visits = |stretch: usize| (starts[stretch]..).zip(stretches[stretch].visits.iter().copied());

    let spans =
        Vec::from_iter(table(trees, |_| [u32::MAX, 0]).into_iter().map(|span| span.map(AtomicU32::new)));
    let span = |tree: u32| spans[tree as usize].each_ref().map(|end| end.load(Relaxed));
    share(all(), |stretch| {
        // In these directions a large tree, whose cells all threads want, changes each at most once a stretch.
        for (time, tree) in visits(stretch) {
            if time < span(tree)[0] {
                spans[tree as usize][0].fetch_min(time, Relaxed);
            }
        }
        for (offset, &tree) in stretches[stretch].visits.iter().enumerate().rev() {
            let time = starts[stretch] + offset as u32;
            if time > span(tree)[1] {
                spans[tree as usize][1].fetch_max(time, Relaxed);
            }
        }
    });

    // Counted from the start of each stretch, a depth may be negative: the sums wrap.
    let walk = |stretch: usize| {
        let mut open = 0u32;
        let depth = |(time, tree)| {
            let [first, last] = span(tree);
            let depth = open.wrapping_add((time == first).into());
            open = depth.wrapping_sub((time == last).into());
            depth
        };
        (Vec::from_iter(visits(stretch).map(depth)), open)
    };
    let walks = share(all(), walk);
    let open_before = sums_before(walks.iter().map(|&(_, opened)| opened));
    let depth = |stretch: usize, time: u32| {
        open_before[stretch].wrapping_add(walks[stretch].0[(time - starts[stretch]) as usize])
    };
    let is_deeper = |stretch: usize, time: u32, tree: u32| {
        let [first, _] = span(tree);
        let is_here = first >= starts[stretch];
        let home = if is_here { stretch } else { starts.partition_point(|&start| start <= first) - 1 };
        depth(stretch, time) != depth(home, first)
    };
    let deeper = share(all(), |it| visits(it).find(|&(time, tree)| is_deeper(it, time, tree)));
    let Some((time, x)) = deeper.into_iter().flatten().next() else { return Ok(()) };
    let is_passed = |&y: &u32| span(x)[0] < span(y)[0] && span(y)[0] < time && time < span(y)[1];
    Err([x, (0..trees as u32).find(is_passed).expect("a tree that opened since x makes its visit deeper")])
}

fn sums_before(terms: impl Iterator<Item = u32>) -> Vec<u32> {
    terms.scan(0u32, |sum, term| Some(std::mem::replace(sum, sum.wrapping_add(term)))).collect()
}
