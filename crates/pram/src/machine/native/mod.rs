//! The machine that runs on rayon.

mod calls;

use std::cmp::Ordering;

use super::engine::{Engine, Probe};
use super::tag::{Id, Tag};
use super::targets::Post;
use super::{
    Array, Broadcast, Machine, Processor, Row, Structure, Targets, Value, View, ViewMut, assert_same_length,
    assert_within, rooted,
};
use crate::primitives::writes::{self, Bag, Stray};
use crate::primitives::{self, Coordinate, Indexed, Monoid, Scan, TreeSums, blocks, trees};

/// Brent's schedule for real: virtual processors folded into blocks over the current rayon pool.
///
/// It checks and counts nothing. Small steps and small calls run on the calling thread. To choose the number of threads, run
/// inside [`rayon::ThreadPool::install`]; the results never depend on it.
#[derive(Clone, Debug, Default)]
pub struct Native {
    /// The processors that have run, roughly.
    work: u64,
    /// A guess at the work of the next calls side by side.
    expected: u64,
}

impl Native {
    /// The machine. It keeps only a guess at how large its calls are, on which no result depends.
    pub fn new() -> Self {
        Self::default()
    }
}

const PROCESSOR: &Processor<Native> = &Processor { probe: () };

impl Probe for () {
    #[inline(always)]
    fn processor(&self) -> Option<usize> {
        None
    }

    /// Each argument of the panic counts against inlining the step that reads, so it has as few as will do.
    #[inline(always)]
    fn missed<T>(&self, array: View<'_, T>, cell: usize) -> ! {
        #[cold]
        #[inline(never)]
        #[track_caller]
        fn fail(name: &str, cell: usize, len: usize) -> ! {
            panic!("a processor read {name}[{cell}] in a view of {len} cells")
        }
        fail(array.tag.name, cell, array.len())
    }

    #[inline(always)]
    fn read<T: Value>(&self, _: View<'_, T>, _: usize) {}
}

impl Engine for Native {
    type Probe = ();
}

fn tag(name: &str) -> Tag<'_> {
    Tag { id: Id::any(), name }
}

/// The result of a step whose processors `did` something to some `cells` of `array`.
#[track_caller]
fn in_range<T>(result: Result<T, Stray>, did: &str, array: Tag<'_>, cells: std::ops::Range<usize>) -> T {
    match result {
        Ok(result) => result,
        Err(Stray(cell)) => array.out_of_range(None, did, cell, cells),
    }
}

/// The writes of one `block` of a step's `processors`.
struct Mail {
    block: usize,
    processors: usize,
}

impl Post for Mail {
    type Bag<T: Value> = Bag<T>;

    fn bag<T: Value>(&self, cells: usize) -> Bag<T> {
        Bag::new(cells, self.block, self.processors)
    }

    #[inline(always)]
    fn put<T: Value>(bag: &mut Bag<T>, _: usize, cell: usize, value: T) {
        bag.put(cell, value);
    }

    fn deliver<T: Value>(&mut self, bags: Vec<Bag<T>>, target: ViewMut<'_, T>) {
        in_range(writes::deliver(&bags, target.cells), "wrote", target.tag, target.view().range());
    }
}

impl Machine for Native {
    fn input<T: Value>(&mut self, name: &str, items: Vec<T>) -> Array<T> {
        self.expect(items.len());
        Array::new(tag(name), items)
    }

    fn view<'a, T: Value>(&mut self, name: &'a str, items: &'a [T]) -> View<'a, T> {
        self.expect(items.len());
        View { tag: tag(name), start: 0, cells: items }
    }

    #[inline(always)]
    fn show<'a, T: Value + 'a>(&mut self, _: impl Into<View<'a, T>>, _: Structure) {}

    fn phase<R>(&mut self, _: &str, body: impl FnOnce(&mut Self) -> R) -> R {
        body(self)
    }

    #[inline(always)]
    fn join<A: Send, B: Send>(
        &mut self,
        left: impl FnOnce(&mut Self) -> A + Send,
        right: impl FnOnce(&mut Self) -> B + Send,
    ) -> (A, B) {
        self.both(left, right)
    }

    fn calls<R: Send>(&mut self, count: usize, call: impl Fn(&mut Self, usize) -> R + Sync) -> Vec<R> {
        self.each(count, &call)
    }

    fn pardo_calls<T: Value>(
        &mut self,
        name: &str,
        count: usize,
        call: impl Fn(&mut Self, usize) -> T + Sync,
    ) -> Array<T> {
        Array::new(tag(name), self.each(count, &call))
    }

    #[inline(always)]
    fn get<'a, T: Value + 'a>(&mut self, array: impl Into<View<'a, T>>, cell: usize) -> T {
        PROCESSOR.read(array, cell)
    }

    fn pardo<T: Value>(
        &mut self,
        name: &str,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> T + Sync,
    ) -> Array<T> {
        self.book(processors);
        Array::new(tag(name), blocks::tabulate(processors, move |i| step(PROCESSOR, i)))
    }

    fn pardo_chunks<T: Value, const K: usize>(
        &mut self,
        name: &str,
        cells: usize,
        step: impl Fn(&Processor<Self>, usize) -> [T; K] + Sync,
    ) -> Array<T> {
        const { assert!(K > 0, "a processor writes at least one cell") };
        self.book(cells);
        let mut items = blocks::tabulate(cells.div_ceil(K), move |i| step(PROCESSOR, i)).into_flattened();
        items.truncate(cells);
        Array::new(tag(name), items)
    }

    fn scatter<T: Value, W: IntoIterator<Item = (usize, T)>>(
        &mut self,
        target: &mut Array<T>,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> W + Sync,
    ) {
        self.book(processors);
        let result = writes::scatter(&mut target.cells, processors, move |i| step(PROCESSOR, i));
        in_range(result, "wrote", target.view().tag, 0..target.len());
    }

    fn rewrite<T: Value, W: IntoIterator<Item = (usize, T)>>(
        &mut self,
        target: &mut Array<T>,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize, View<'_, T>) -> W + Sync,
    ) {
        self.book(processors);
        let before = target.view();
        let bags = writes::post(before.len(), 0..processors, &move |i| step(PROCESSOR, i, before));
        in_range(writes::deliver(&bags, &mut target.cells), "wrote", target.view().tag, 0..target.len());
    }

    fn update<G: Targets<W>, W>(
        &mut self,
        mut targets: G,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize, &G) -> W + Sync,
    ) {
        self.book(processors);
        let bags = blocks::map(processors, &|block| {
            let mut bags = targets.bags(&Mail { block: block.len(), processors });
            block.rev().for_each(|i| _ = G::put::<Mail>(&mut bags, i, step(PROCESSOR, i, &targets)));
            bags
        });
        targets.deliver(bags, &mut Mail { block: 0, processors });
    }

    fn columns<R: Row<K>, const K: usize>(
        &mut self,
        names: [&str; K],
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> R + Sync,
    ) -> R::Arrays {
        self.book(processors);
        R::split(names.map(tag), (processors, true), &move |i| step(PROCESSOR, i))
    }

    fn claim<W: IntoIterator<Item = usize>>(
        &mut self,
        name: &str,
        cells: usize,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> W + Sync,
    ) -> Array<u32> {
        self.book(cells.max(processors));
        let winners = writes::try_claim(cells, processors, move |i| step(PROCESSOR, i));
        Array::new(tag(name), in_range(winners, "wrote", tag(name), 0..cells))
    }

    fn scan<T: Value, U: Value>(
        &mut self,
        name: &str,
        len: usize,
        scan: Scan<impl Monoid<T>, T>,
        input: impl Fn(&Processor<Self>, usize) -> T + Sync,
        output: impl Fn(&Processor<Self>, usize, T) -> U + Sync,
    ) -> (Array<U>, T) {
        self.book(len);
        let (cells, total) = scan.map(
            len,
            #[inline(always)]
            move |i| input(PROCESSOR, i),
            #[inline(always)]
            move |i, sum| output(PROCESSOR, i, sum),
        );
        (Array::new(tag(name), cells), total)
    }

    fn running_max<U: Value + Copy, B: Value, const K: usize>(
        &mut self,
        name: &str,
        (values, beside): (View<'_, u32>, [View<'_, B>; K]),
        carry: Indexed,
        output: impl Fn(&Processor<Self>, usize, Indexed, [B; K]) -> (U, bool) + Sync,
    ) -> (Array<U>, Indexed, usize) {
        assert_same_length(values, &beside);
        self.book(values.len());
        let (cells, total, count) = primitives::running_max(
            values.cells,
            beside.map(|column| column.cells),
            carry,
            #[inline(always)]
            move |i, largest, beside| output(PROCESSOR, i, largest, beside),
        );
        (Array::new(tag(name), cells), total, count)
    }

    fn reduce<T: Value>(
        &mut self,
        _: &str,
        len: usize,
        monoid: impl Monoid<T>,
        input: impl Fn(&Processor<Self>, usize) -> T + Sync,
    ) -> T {
        self.book(len);
        primitives::reduce(len, monoid, move |i| input(PROCESSOR, i))
    }

    fn broadcast<T: Value>(&mut self, name: &str, value: T, _: usize) -> Broadcast<T> {
        Broadcast { value, copies: Array::new(tag(name), Vec::new()) }
    }

    fn compact<T: Value>(
        &mut self,
        name: &str,
        len: usize,
        keep: impl Fn(&Processor<Self>, usize) -> Option<T> + Sync,
    ) -> Array<T> {
        self.book(len);
        Array::new(tag(name), primitives::compact(len, move |i| keep(PROCESSOR, i)))
    }

    fn merge<T: Value, K: Ord>(
        &mut self,
        name: &str,
        left: View<'_, T>,
        right: View<'_, T>,
        key: impl Fn(&T) -> K + Sync,
    ) -> Array<T> {
        self.book(left.len() + right.len());
        Array::new(tag(name), primitives::merge(left.cells, right.cells, key))
    }

    fn sort(
        &mut self,
        name: &str,
        len: usize,
        key: impl Fn(&Processor<Self>, usize) -> u32 + Sync,
    ) -> Array<Indexed> {
        self.book(len);
        Array::new(tag(name), primitives::sort(len, move |i| key(PROCESSOR, i)))
    }

    fn argsort<C: Coordinate>(
        &mut self,
        name: &str,
        len: usize,
        key: impl Fn(&Processor<Self>, usize) -> C + Sync,
    ) -> Array<u32> {
        self.book(len);
        Array::new(tag(name), primitives::argsort(len, move |i| key(PROCESSOR, i)))
    }

    fn flatten<T: Value>(&mut self, name: &str, pieces: &[View<'_, T>]) -> Array<T> {
        self.expand(
            name,
            pieces.len(),
            |_, i| (pieces[i].len(), pieces[i].cells),
            |_, piece, at| piece[at].clone(),
        )
    }

    fn expand<R: Value, T: Value>(
        &mut self,
        name: &str,
        len: usize,
        run: impl Fn(&Processor<Self>, usize) -> (usize, R) + Sync,
        item: impl Fn(&Processor<Self>, &R, usize) -> T + Sync,
    ) -> Array<T> {
        let cells =
            primitives::expand(len, move |i| run(PROCESSOR, i), move |run, at| item(PROCESSOR, run, at));
        self.book(len.max(cells.len()));
        Array::new(tag(name), cells)
    }

    fn sort_by<T: Value>(
        &mut self,
        name: &str,
        len: usize,
        item: impl Fn(&Processor<Self>, usize) -> T + Sync,
        compare: impl Fn(&T, &T) -> Ordering + Sync,
    ) -> Array<T> {
        self.book(len);
        Array::new(tag(name), primitives::sort_by(len, move |i| item(PROCESSOR, i), compare))
    }

    fn select<T: Value>(
        &mut self,
        _: &str,
        len: usize,
        rank: usize,
        item: impl Fn(&Processor<Self>, usize) -> T + Sync,
        compare: impl Fn(&T, &T) -> Ordering + Sync,
    ) -> T {
        self.book(len);
        primitives::select(len, rank, move |i| item(PROCESSOR, i), compare)
    }

    fn histogram(
        &mut self,
        name: &str,
        buckets: usize,
        len: usize,
        bucket: impl Fn(&Processor<Self>, usize) -> usize + Sync,
    ) -> Array<usize> {
        self.book(buckets.max(len));
        let counts = primitives::try_histogram(buckets, len, move |i| bucket(PROCESSOR, i));
        Array::new(tag(name), in_range(counts, "named", tag(name), 0..buckets))
    }

    fn group_by<T: Value>(
        &mut self,
        name: &str,
        groups: usize,
        len: usize,
        item: impl Fn(&Processor<Self>, usize) -> (usize, T) + Sync,
    ) -> (Array<T>, Array<usize>) {
        self.book(groups.max(len));
        let grouped = primitives::try_group_by(groups, len, move |i| item(PROCESSOR, i));
        let (items, starts) = in_range(grouped, "named", tag(name), 0..groups);
        (Array::new(tag(name), items), Array::new(tag(&format!("starts of {name}")), starts))
    }

    fn rank_lists<'a>(&mut self, name: &str, next: impl Into<View<'a, u32>>) -> Array<u32> {
        let next = next.into();
        self.book(next.len());
        assert_within(next, next.cells, next.len());
        Array::new(tag(name), primitives::rank_lists(next.cells))
    }

    fn tree_sums<'a>(
        &mut self,
        name: &str,
        parents: impl Into<View<'a, u32>>,
        weight: impl Fn(&Processor<Self>, usize) -> u32 + Sync,
    ) -> Array<TreeSums> {
        let parents = parents.into();
        self.book(parents.len());
        Array::new(tag(name), primitives::tree_sums(parents.cells, move |node| weight(PROCESSOR, node)))
    }

    fn spanning_forest<'a>(
        &mut self,
        name: &str,
        vertices: usize,
        edges: impl Into<View<'a, [u32; 2]>>,
    ) -> Array<u32> {
        let edges = edges.into();
        self.book(vertices + edges.len());
        assert_within(edges, edges.cells.as_flattened(), vertices);
        Array::new(tag(name), primitives::spanning_forest(vertices, edges.cells))
    }

    fn component_labels<'a>(
        &mut self,
        name: &str,
        vertices: usize,
        edges: impl Into<View<'a, [u32; 2]>>,
    ) -> (Array<u32>, usize) {
        let edges = edges.into();
        self.book(vertices + edges.len());
        assert_within(edges, edges.cells.as_flattened(), vertices);
        let (labels, count) = primitives::component_labels(vertices, edges.cells);
        (Array::new(tag(name), labels), count)
    }

    fn roots<'a>(&mut self, name: &str, parents: impl Into<View<'a, u32>>) -> Array<u32> {
        let parents = parents.into();
        self.book(parents.len());
        Array::new(tag(name), rooted(trees::try_roots(parents.cells), parents))
    }

    fn paths_to_roots<'a>(
        &mut self,
        name: &str,
        parents: impl Into<View<'a, u32>>,
        starts: impl Into<View<'a, u32>>,
    ) -> Array<u32> {
        let parents = parents.into();
        self.book(parents.len());
        Array::new(tag(name), rooted(trees::paths_to_roots(parents.cells, starts.into().cells), parents))
    }
}
