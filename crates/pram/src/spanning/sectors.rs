//! A spanning forest of any circle trapezoid model, by sweeping sectors of the circle side by side.
//!
//! This is a multicore variant, and no PRAM program.
//!
//! Two shapes meet because their arcs overlap, or else because their chords from `a` to `c` cross. Cut the circle, so
//! that each chord has a left and a right end. Three kinds of edge then connect all that the graph connects:
//!
//! 1. from each arc to the earlier arc that reaches furthest, if that covers its start;
//! 2. from each chord to the one that crosses it from the left and ends last before it does;
//! 3. the mirror image: to the one that crosses it to the right and starts first after it does.
//!
//! For the last two, suppose that X crosses Y from the left and they are not connected. Choose them so that X ends as
//! late as can be, and then Y as early. Let Z be X's edge of kind 3, and W be Y's of kind 2. If Z ends before Y does,
//! the pair Z, Y beats the choice. If W starts after X does, X, W beats it. Otherwise W crosses Z, and beats it too.

use std::ops::Range;

use super::Forest;
use super::hooks::hooked_forest;
use crate::memory::{LOOKAHEAD, prefetch};
use crate::model::{CircleTrapezoidModel, NONE};
use crate::primitives::blocks::{self, BLOCK};
use crate::primitives::{self, Indexed};

/// The arcs that start in one sector, whose sweep then stays in the second-level cache.
const SECTOR: usize = 1 << 13;

/// A spanning forest of any circle trapezoid model, restricted or not, in the least time on any number of cores.
///
/// - **Model:** multicore. [`general_forest`](super::general_forest) is the PRAM program for the same problem.
/// - **Work:** O(n log n) at worst, and close to linear.
/// - **Space:** O(n).
/// - **Source:** none. Honma and Nakajima leave this case open.
///
/// ```
/// // Two parallel chords, which only a third joins.
/// let model = pram::model::CircleTrapezoidModel::new(&[[1, 1, 5, 5], [2, 2, 4, 4], [3, 3, 6, 6]])?;
/// assert_eq!(pram::spanning::sector_forest(&model).parents_i32(), [-1, 2, 0]);
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn sector_forest(model: &CircleTrapezoidModel) -> Forest {
    let edges = sparse_edges(model, SECTOR);
    Forest::new(hooked_forest(model.len(), edges)).by_vertex(&model.spans.order)
}

/// At most four edges a shape, between positions. A sector has `width` arcs.
fn sparse_edges(model: &CircleTrapezoidModel, width: usize) -> Vec<Vec<[u32; 2]>> {
    let circle = Circle { columns: model.corners(), circumference: model.spans.circumference };
    let arcs = primitives::sort(2 * model.len(), |arc| circle.start(arc));
    let sector = |number: usize| &arcs[number * width..arcs.len().min((number + 1) * width)];

    let size = arcs.len().div_ceil(width) * BLOCK;
    let swept = blocks::map(size, &|block| sweep(circle, sector(block.start / BLOCK)));
    let (mut edges, borders): (Vec<_>, Vec<_>) = swept.into_iter().unzip();

    let covers = covers(&borders, circle.circumference);
    edges.extend(blocks::map(size, &|block| {
        let number = block.start / BLOCK;
        let (border, mut edges) = (&borders[number], Vec::new());
        if let Some(cover) = covers[number] {
            let covered = sector(number).iter().take_while(|arc| arc.value() <= cover.to);
            let bare = covered.enumerate().filter(|(at, _)| border.is_bare[at / 64] >> (at % 64) & 1 == 1);
            edges.extend(bare.map(|(_, arc)| [arc.index() / 2, cover.shape]));
        }
        border.sides[0].cross(borders[..number].iter().rev().map(|border| &border.sides[0]), &mut edges);
        border.sides[1].cross(borders[number + 1..].iter().map(|border| &border.sides[1]), &mut edges);
        edges
    }));
    edges
}

/// The unrolled model. Arc `2i` is a→b of the shape at position `i`, and arc `2i + 1` its c→d.
#[derive(Clone, Copy)]
struct Circle<'a> {
    columns: [&'a [u32]; 4],
    circumference: u64,
}

impl Circle<'_> {
    /// Where an arc starts on the cut circle.
    #[inline(always)]
    fn start(&self, arc: usize) -> u32 {
        let unrolled = self.columns[arc % 2 * 2][arc / 2];
        u64::from(unrolled).checked_sub(self.circumference).map_or(unrolled, |start| start as u32)
    }

    #[inline(always)]
    fn length(&self, arc: usize) -> u32 {
        self.columns[arc % 2 * 2 + 1][arc / 2] - self.columns[arc % 2 * 2][arc / 2]
    }
}

/// An arc that reaches `to`.
#[derive(Clone, Copy)]
struct Cover {
    to: u32,
    shape: u32,
}

/// One end of a chord, as a sweep in one direction meets it. A place is a coordinate with its arc's number, so that
/// no two tie. For the sweep leftwards, all its bits are flipped.
#[derive(Clone, Copy, Default)]
struct End {
    place: u64,
    /// The place of the other end, which the sweep has passed.
    from: u64,
    shape: u32,
}

/// What a sector's sweep leaves to be settled with other sectors.
struct Border {
    /// The sector's arc that reaches furthest.
    cover: Cover,
    /// A bit for each arc whose start no earlier arc of the sector covers.
    is_bare: Vec<u64>,
    /// For the sweeps rightwards and leftwards.
    sides: [Side; 2],
}

struct Side {
    /// The ends whose chords come from further back than any before them in the sector.
    seeking: Vec<End>,
    /// The ends whose chords come from further back than any after them, in the order of the sweep.
    exposed: Vec<End>,
}

/// The edges inside one sector.
fn sweep(circle: Circle<'_>, arcs: &[Indexed]) -> (Vec<[u32; 2]>, Border) {
    let place = |start: u32, arc: u32| u64::from(start) << 32 | u64::from(arc);
    let (mut edges, mut count) = (vec![[0; 2]; 2 * arcs.len() + 1], 0);
    let (mut cover, mut is_bare) = (Cover { to: 0, shape: NONE }, vec![0; arcs.len().div_ceil(64)]);
    // Right ends fill this from the front, and left ends from the back: each in the order of its own sweep.
    let (mut ends, mut rights, mut lefts) = (vec![End::default(); arcs.len()], 0, arcs.len());
    for (at, start) in arcs.iter().enumerate() {
        if let Some(coming) = arcs.get(at + LOOKAHEAD) {
            [0, 2, 3]
                .into_iter()
                .for_each(|column| prefetch(circle.columns[column], coming.index() as usize / 2));
        }
        let (arc, start, shape) = (start.index(), start.value(), start.index() / 2);
        let is_covered = (at > 0) & (start <= cover.to);
        edges[count] = [shape, cover.shape];
        count += usize::from(is_covered);
        is_bare[at / 64] |= u64::from(!is_covered) << (at % 64);
        let to = start + circle.length(arc as usize);
        cover = std::hint::select_unpredictable(to >= cover.to, Cover { to, shape }, cover);

        let (own, other) = (place(start, arc), place(circle.start(arc as usize ^ 1), arc ^ 1));
        let is_left = own < other;
        let flip = u64::from(is_left).wrapping_neg();
        lefts -= usize::from(is_left);
        ends[std::hint::select_unpredictable(is_left, lefts, rights)] =
            End { place: own ^ flip, from: other ^ flip, shape };
        rights += usize::from(!is_left);
    }

    let [first, last] = [arcs[0], arcs[arcs.len() - 1]].map(|arc| place(arc.value(), arc.index()));
    let mut side = |part: Range<usize>, start: u64| Side::sweep(&ends[part], start, &mut edges, &mut count);
    let sides = [side(0..rights, first), side(rights..arcs.len(), !last)];
    edges.truncate(count);
    edges.shrink_to_fit();
    (edges, Border { cover, is_bare, sides })
}

impl Side {
    /// Finds for each end the nearest one before it whose chord comes from further back. The two chords cross if that
    /// end lies inside this chord. The sector begins at the place `start`.
    fn sweep(ends: &[End], start: u64, edges: &mut [[u32; 2]], count: &mut usize) -> Self {
        let (mut seeking, mut exposed) = (Vec::new(), Vec::<End>::with_capacity(64));
        for &end in ends {
            while exposed.pop_if(|nearest| nearest.from > end.from).is_some() {}
            match exposed.last() {
                Some(nearest) => {
                    edges[*count] = [end.shape, nearest.shape];
                    *count += usize::from(nearest.place > end.from);
                }
                None if end.from < start => seeking.push(end),
                None => {}
            }
            exposed.push(end);
        }
        Self { seeking, exposed }
    }

    /// Goes on with that search in the sectors `behind`, the nearest first.
    fn cross<'a>(&self, behind: impl Iterator<Item = &'a Self>, edges: &mut Vec<[u32; 2]>) {
        let mut behind = behind.map(|side| side.exposed.as_slice());
        let mut exposed: &[End] = &[];
        for end in &self.seeking {
            while exposed.first().is_none_or(|furthest| furthest.from > end.from) {
                let Some(further) = behind.next() else { return };
                exposed = further;
            }
            exposed = &exposed[..exposed.partition_point(|other| other.from < end.from)];
            let nearest = exposed[exposed.len() - 1];
            if nearest.place > end.from {
                edges.push([end.shape, nearest.shape]);
            }
        }
    }
}

/// For each sector, the arc that reaches furthest of those that start before it or wrap round.
fn covers(borders: &[Border], circumference: u64) -> Vec<Option<Cover>> {
    let furthest = borders.iter().map(|border| border.cover).max_by_key(|cover| cover.to);
    let mut cover = furthest.and_then(|Cover { to, shape }| {
        Some(Cover { to: u64::from(to).checked_sub(circumference)? as u32, shape })
    });
    let before = |border: &Border| {
        let before = cover;
        cover = Some(cover.filter(|cover| cover.to >= border.cover.to).unwrap_or(border.cover));
        before
    };
    borders.iter().map(before).collect()
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn narrow_sectors_give_real_edges_and_the_components_of_all_pairs() {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..4000 {
            let (n, length) = (random.random_range(0..14), random.random_range(4..200));
            let mut row = || {
                let (a, span) = (
                    random.random_range(0..length),
                    random.random_range(0..length) >> random.random_range(0..4),
                );
                let [first, second] = [(); 2].map(|()| random.random_range(0..3).min(span / 2));
                [0, first, span - second, span].map(|offset: u32| (a + offset) % length)
            };
            let rows: Vec<_> = (0..n).map(|_| row()).collect();
            let model = CircleTrapezoidModel::new(&rows).unwrap();
            let meet = |&[u, v]: &[u32; 2]| model.meet(u as usize, v as usize);
            let all: Vec<_> = (0..n).flat_map(|u| (0..u).map(move |v| [u, v])).filter(meet).collect();
            let edges = sparse_edges(&model, random.random_range(1..8)).concat();
            assert!(edges.iter().all(meet), "{rows:?}");
            let [found, expected] =
                [edges, all].map(|edges| primitives::component_labels(rows.len(), &edges));
            assert_eq!(found, expected, "{rows:?}");
        }
    }
}
