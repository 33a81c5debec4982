//! A spanning forest of any circle trapezoid model: O(n) real edges that connect all that the graph connects.

mod range_table;

use range_table::{Extent, RangeTable};

use super::Forest;
use super::cst::turned_back;
use crate::machine::{Array, Machine, Processor, Structure, View, contraction};
use crate::model::{CircleTrapezoidModel, NONE};
use crate::primitives::{Indexed, MaxWithIndex, Monoid, Scan};

/// A spanning forest of any circle trapezoid model, restricted or not.
///
/// Shapes meet because their arcs overlap or because their corners interleave. Two edges a shape are enough
/// for the first kind and six for the second, and a spanning forest of those spans the graph.
///
/// - **Model:** priority CRCW.
/// - **Work:** O(n log n) beyond one [sort](Machine::sort).
/// - **Depth:** O(log² n).
/// - **Space:** O(n).
/// - **Source:** none. Honma and Nakajima leave this case open.
///
/// ```
/// use pram::machine::Native;
/// use pram::model::CircleTrapezoidModel;
///
/// // Two parallel chords, which only a third joins.
/// let model = CircleTrapezoidModel::new(&[[1, 1, 5, 5], [2, 2, 4, 4], [3, 3, 6, 6]])?;
/// assert_eq!(pram::spanning::general_forest(&mut Native::new(), &model).parents_i32(), [-1, 2, 0]);
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn general_forest<M: Machine>(m: &mut M, model: &CircleTrapezoidModel) -> Forest {
    let n = model.len();
    let [a, b, c, d] = model.corners();
    let columns = [m.view("a", a), m.view("b", b), m.view("c", c), m.view("d", d)];
    let turn = m.pardo("circumference", 1, |_, _| model.spans.circumference);
    let circle = Circle { columns, circumference: model.spans.circumference, turn: turn.view() };

    let sorted =
        m.phase("sort corners", |m| m.sort("corners", 4 * n, move |p, corner| circle.place(p, corner)));
    let overlaps = m.phase("overlapping arcs", |m| overlapping_arcs(m, circle, &sorted));
    let corners = m.phase("sort corners", |m| m.pardo("corner", 4 * n, |p, at| p.read(&sorted, at).index()));
    drop(sorted);
    let crossings = m.phase("crossing chords", |m| crossing_chords(m, &corners));

    let edges = m.phase("collect edges", |m| {
        m.compact("edges", 10 * n, |p, slot| {
            let [shape, other] = match slot.checked_sub(4 * n) {
                None => [p.read(&corners, slot) / 4, p.read(&overlaps, slot)],
                Some(slot) => [(slot / 6) as u32, p.read(&crossings, slot / 6)[slot % 6]],
            };
            (other != NONE && other != shape).then_some([shape, other])
        })
    });
    drop((corners, overlaps, crossings));
    m.show(&edges, Structure::Edges);
    let parents = m.phase("spanning forest", |m| contraction::parents(m, n, edges, None));
    m.show(&parents, Structure::Tree);
    Forest::new(parents.into_vec()).by_vertex(&model.spans.order)
}

/// The unrolled model. Corner `4i + k` is the `k`th of the shape at position `i`.
#[derive(Clone, Copy)]
struct Circle<'a> {
    columns: [View<'a, u32>; 4],
    circumference: u64,
    /// The circumference again, in the cell from which the processors read it.
    turn: View<'a, u64>,
}

impl Circle<'_> {
    #[inline(always)]
    fn unrolled<M: Machine>(&self, p: &Processor<M>, corner: usize) -> u32 {
        p.read(self.columns[corner % 4], corner / 4)
    }

    /// Where a corner lies on the cut circle.
    #[inline(always)]
    fn place<M: Machine>(&self, p: &Processor<M>, corner: usize) -> u32 {
        let unrolled = self.unrolled(p, corner);
        u64::from(unrolled).checked_sub(p.read(self.turn, 0)).map_or(unrolled, |place| place as u32)
    }

    /// How far along the cut circle the arc that starts at `corner` reaches, and its shape.
    #[inline(always)]
    fn reach<M: Machine>(&self, p: &Processor<M>, corner: usize) -> Indexed {
        let length = self.unrolled(p, corner + 1) - self.unrolled(p, corner);
        Indexed::new(self.place(p, corner) + length, corner as u32 / 4)
    }
}

/// CST on the 2n arcs: for each sorted corner that starts an arc, the shape of the earlier arc that covers it.
fn overlapping_arcs<M: Machine>(m: &mut M, circle: Circle<'_>, sorted: &Array<Indexed>) -> Array<u32> {
    let furthest =
        m.reduce("furthest", sorted.len() / 2, MaxWithIndex, move |p, arc| circle.reach(p, 2 * arc));
    let scan = Scan::exclusive(MaxWithIndex).carry(turned_back(furthest, circle.circumference));
    let sorted = sorted.view();
    // Ends take part too, as empty arcs that link to nothing. Selecting, not branching, keeps the loads in flight.
    let reach = move |p: &Processor<M>, at: usize| {
        let corner = p.read(sorted, at).index() as usize;
        std::hint::select_unpredictable(
            corner.is_multiple_of(2),
            circle.reach(p, corner & !1),
            MaxWithIndex.identity(),
        )
    };
    let link = move |p: &Processor<M>, at: usize, furthest: Indexed| {
        let corner = p.read(sorted, at);
        if corner.index().is_multiple_of(2) & (furthest.value() >= corner.value()) {
            furthest.index()
        } else {
            NONE
        }
    };
    m.scan("overlaps", sorted.len(), scan, reach, link).0
}

/// For each stretch between two consecutive corners of a shape, of the shapes with a corner inside it, the one
/// that starts first and the one that ends last, if they leave it.
fn crossing_chords<M: Machine>(m: &mut M, corners: &Array<u32>) -> Array<[u32; 6]> {
    let len = corners.len();
    let mut places = m.pardo("places", len, |_, _| 0);
    m.scatter(&mut places, len, |p, at| Some((p.read(corners, at) as usize, at as u32)));
    let places_of = |p: &Processor<M>, shape: usize| {
        let place = |k: usize| p.read(&places, 4 * shape + k);
        let order = |x: u32, y: u32| (x.min(y), x.max(y));
        let ((w, x), (y, z)) = (order(place(0), place(1)), order(place(2), place(3)));
        let ((first, y), (x, last)) = (order(w, y), order(x, z));
        [first, x.min(y), x.max(y), last]
    };
    let extents = m.pardo("extents", len, |p, at| {
        let [first, .., last] = places_of(p, p.read(corners, at) as usize / 4);
        Extent { first, last }
    });
    let table = RangeTable::new(m, extents);

    m.pardo("crossings", len / 4, |p, shape| {
        let (own, mut links) = (places_of(p, shape), [NONE; 6]);
        for stretch in 0..3 {
            let (from, to) = (own[stretch], own[stretch + 1]);
            let Extent { first, last } = table.union(p, from as usize + 1..to as usize);
            for (side, (leaves, at)) in [(first < from, first), (last > to, last)].into_iter().enumerate() {
                let other = if leaves { p.read(corners, at as usize) / 4 } else { NONE };
                links[2 * stretch + side] = if links.contains(&other) { NONE } else { other };
            }
        }
        links
    })
}
