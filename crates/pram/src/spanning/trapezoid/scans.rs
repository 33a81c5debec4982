//! The spanning forest of a trapezoid model, by three scans.

use std::hint::select_unpredictable as select;

use crate::machine::{Array, Machine, Processor, Structure, View};
use crate::model::{NONE, TrapezoidModel};
use crate::primitives::{Indexed, MaxWithIndex, Scan, monoid, writes};
use crate::spanning::Forest;

/// A spanning forest of the model's graph, found without its edges. Its trees are the components.
///
/// A shape that meets an earlier one, in the order of `a`, hangs from the one that reaches furthest. Any
/// other starts a component, unless a later shape, its *bridge*, crosses both it and an earlier one.
///
/// - **Model:** EREW.
/// - **Work:** O(n).
/// - **Depth:** O(log n).
/// - **Space:** O(n).
///
/// ```
/// use pram::machine::{Model, Native, Simulator};
/// use pram::model::{TrapezoidModel, Vertex};
/// use pram::spanning::trapezoid_forest;
///
/// // The values 2 and 3 are in order, and 1 is the bridge between them.
/// let model = TrapezoidModel::from_permutation(&[2, 3, 1, 4])?;
/// let forest = trapezoid_forest(&mut Native::new(), &model);
/// assert_eq!(forest.edges().collect::<Vec<_>>(), [(Vertex(2), Vertex(1)), (Vertex(0), Vertex(2))]);
/// assert_eq!(forest.components().labels(), [0, 0, 0, 1]);
///
/// let mut simulator = Simulator::new(Model::Erew);
/// assert_eq!(trapezoid_forest(&mut simulator, &model), forest);
/// assert!(simulator.conflicts().is_empty());
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn trapezoid_forest<M: Machine>(m: &mut M, model: &TrapezoidModel) -> Forest {
    let shapes = Shapes::new(m, model);
    let bridges = m.phase("find bridges", |m| bridges(m, shapes));
    let links = m.phase("link shapes", |m| links(m, shapes, bridges.view()));
    let parents = m.phase("anchor bridges", |m| anchored(m, shapes, bridges.view(), links.view()));
    if model.order.vertices().is_none() {
        // Otherwise cells are positions and their values are vertices.
        m.show(&parents, Structure::Tree);
    }
    let parents = parents.into_vec();
    drop((bridges, links));
    Forest::new(match model.order.vertices() {
        Some(vertices) => writes::permute(parents.len(), |i| (vertices[i] as usize, parents[i])),
        None => parents,
    })
}

/// The model in shared memory.
#[derive(Clone, Copy)]
struct Shapes<'a> {
    a: View<'a, u32>,
    b: View<'a, u32>,
    c: View<'a, u32>,
    d: View<'a, u32>,
    vertices: Option<View<'a, u32>>,
}

impl<'a> Shapes<'a> {
    fn new(m: &mut impl Machine, model: &'a TrapezoidModel) -> Self {
        let TrapezoidModel { a, b, c, d, order, .. } = model;
        let [a, b, c, d] = [("a", a), ("b", b), ("c", c), ("d", d)].map(|(name, ranks)| m.view(name, ranks));
        Self { a, b, c, d, vertices: order.vertices().map(|vertices| m.view("vertex", vertices)) }
    }

    /// The scans carry a corner's owner along with it, since to look the owner up is a concurrent read.
    #[inline(always)]
    fn vertex(self, p: &Processor<impl Machine>, i: usize) -> u32 {
        self.vertices.map_or(i as u32, |vertices| p.read(vertices, i))
    }
}

/// A shape's parent, before the bridges are anchored.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Link {
    parent: u32,
    /// If the parent is the shape's bridge, the earlier shape that the bridge crosses. Otherwise `NONE`.
    anchor: u32,
}

/// The identity of [`first_largest`], given that no right corner and no request is 0.
const NOTHING: Indexed = Indexed::new(0, NONE);

#[inline(always)]
fn first_largest(s: Indexed, t: Indexed) -> Indexed {
    select(t.value() > s.value(), t, s)
}

/// For each shape, the only candidate for its bridge: the smallest `c` from it on, inverted, with its owner.
fn bridges<M: Machine>(m: &mut M, shapes: Shapes<'_>) -> Array<Indexed> {
    let start = move |p: &Processor<M>, i| Indexed::new(!p.read(shapes.c, i), shapes.vertex(p, i));
    m.scan("bridge", shapes.a.len(), Scan::inclusive(MaxWithIndex).reverse(), start, |_, _, least| least).0
}

/// Links each shape to the earlier one that reaches furthest on the top line, or else on the bottom line,
/// or else to its bridge.
fn links<M: Machine>(m: &mut M, shapes: Shapes<'_>, bridges: View<'_, Indexed>) -> Array<Link> {
    let furthest = monoid([NOTHING; 2], |s, t| [first_largest(s[0], t[0]), first_largest(s[1], t[1])]);
    let ends = inlined(
        #[inline(always)]
        move |p: &Processor<M>, i| {
            let vertex = shapes.vertex(p, i);
            [Indexed::new(p.read(shapes.b, i), vertex), Indexed::new(p.read(shapes.d, i), vertex)]
        },
    );
    let link = inlined(
        #[inline(always)]
        move |p: &Processor<M>, i, [top, bottom]: [Indexed; 2]| {
            let (a, c, bridge) = (p.read(shapes.a, i), p.read(shapes.c, i), p.read(bridges, i));
            let earlier =
                select(top.value() > a, top.index(), select(bottom.value() > c, bottom.index(), NONE));
            let bridged = (earlier == NONE) & (bottom.value() > !bridge.value());
            Link {
                parent: select(bridged, bridge.index(), earlier),
                anchor: select(bridged, bottom.index(), NONE),
            }
        },
    );
    m.scan("link", shapes.a.len(), Scan::exclusive(furthest), ends, link).0
}

/// The parents. A bridge's own link may lead back to a shape that hangs from it, so it takes instead the
/// anchor of the first such shape, which comes before them all.
fn anchored<M: Machine>(
    m: &mut M,
    shapes: Shapes<'_>,
    bridges: View<'_, Indexed>,
    links: View<'_, Link>,
) -> Array<u32> {
    // A request is one more than the bridge's `c`, with the anchor. Those to one bridge are consecutive and
    // precede it, and the bridges ascend by `c`, so a bridge's first request is the first largest before it.
    let first = monoid(NOTHING, |&s, &t| first_largest(s, t));
    let request = inlined(
        #[inline(always)]
        move |p: &Processor<M>, i| {
            let (anchor, bridge) = (p.read(links, i).anchor, p.read(bridges, i));
            select(anchor == NONE, NOTHING, Indexed::new(!bridge.value() + 1, anchor))
        },
    );
    let parent = inlined(
        #[inline(always)]
        move |p: &Processor<M>, i, request: Indexed| {
            let (c, link) = (p.read(shapes.c, i), p.read(links, i));
            select(request.value() == c + 1, request.index(), link.parent)
        },
    );
    m.scan("parent", shapes.a.len(), Scan::exclusive(first), request, parent).0
}

/// A closure can have an attribute only as an argument. A scan is vectorised only if its closures are inlined.
fn inlined<F>(closure: F) -> F {
    closure
}
