//! The simulator as a [`Machine`]. Primitives run as checked steps: their cost is counted, never declared.

use std::cell::RefCell;
use std::cmp::Ordering;

use super::ledger::Ledger;
use super::steps::CLAIM;
use super::watch::Incident;
use super::{Simulator, groups, links, networks, sweeps, trees};
use crate::machine::engine::Engine;
use crate::machine::tag::Tag;
use crate::machine::{
    Array, Broadcast, Machine, Processor, Row, Structure, Targets, Value, View, assert_same_length,
    assert_within, rooted,
};
use crate::primitives::{
    self, Coordinate, Indexed, Monoid, NONE, Scan, TreeSums, assert_indexable, assert_rank,
};

impl Engine for Simulator {
    type Probe = RefCell<Ledger>;
}

impl Simulator {
    #[track_caller]
    fn admit<'a, T: Value>(&mut self, name: &'a str, items: &[T]) -> Tag<'a> {
        self.enter();
        let tag = Tag::new(name);
        self.announce(tag, items.len(), items);
        if self.ledger().watch.is_some() && self.ledger().steps > 0 && !items.is_empty() {
            self.note(Incident::LateInput, name);
        }
        tag
    }
}

impl Machine for Simulator {
    fn input<T: Value>(&mut self, name: &str, items: Vec<T>) -> Array<T> {
        Array::new(self.admit(name, &items), items)
    }

    fn view<'a, T: Value>(&mut self, name: &'a str, items: &'a [T]) -> View<'a, T> {
        let tag = self.admit(name, items);
        if let Some(watch) = &mut self.ledger().watch {
            watch.lend(tag, items.as_ptr().addr()..items.as_ptr_range().end.addr());
        }
        View { tag, start: 0, cells: items }
    }

    fn show<'a, T: Value + 'a>(&mut self, array: impl Into<View<'a, T>>, structure: Structure) {
        if let Some(recorder) = &mut self.ledger().recorder {
            recorder.show(array.into(), structure);
        }
    }

    fn phase<R>(&mut self, name: &str, body: impl FnOnce(&mut Self) -> R) -> R {
        self.accounts.begin_phase(name);
        let result = body(self);
        self.accounts.end_phase();
        result
    }

    #[track_caller]
    fn join<A: Send, B: Send>(
        &mut self,
        left: impl FnOnce(&mut Self) -> A + Send,
        right: impl FnOnce(&mut Self) -> B + Send,
    ) -> (A, B) {
        let (mut left, mut right, mut first, mut second) = (Some(left), Some(right), None, None);
        self.side_by_side(2, &mut |m, _| match left.take() {
            Some(left) => first = Some(left(m)),
            None => second = right.take().map(|right| right(m)),
        });
        self.hand_back(2);
        first.zip(second).expect("both calls have run")
    }

    fn calls<R: Send>(&mut self, count: usize, call: impl Fn(&mut Self, usize) -> R + Sync) -> Vec<R> {
        let mut results = Vec::with_capacity(count);
        self.side_by_side(count, &mut |m, i| results.push(call(m, i)));
        self.hand_back(count);
        results
    }

    fn pardo_calls<T: Value>(
        &mut self,
        name: &str,
        count: usize,
        call: impl Fn(&mut Self, usize) -> T + Sync,
    ) -> Array<T> {
        let mut results = Vec::with_capacity(count);
        self.side_by_side(count, &mut |m, i| results.push(call(m, i)));
        let array = self.written(Tag::new(name), results, 1);
        self.hand_back(count);
        array
    }

    fn get<'a, T: Value + 'a>(&mut self, array: impl Into<View<'a, T>>, cell: usize) -> T {
        self.enter();
        let value = self.processor.read(array, cell);
        self.ledger().end_processor(0);
        self.end_step("get");
        if let Some(watch) = &mut self.ledger().watch {
            watch.take(&value);
        }
        value
    }

    fn pardo<T: Value>(
        &mut self,
        name: &str,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> T + Sync,
    ) -> Array<T> {
        self.enter();
        self.fill("pardo", Tag::new(name), processors, &step)
    }

    fn pardo_chunks<T: Value, const K: usize>(
        &mut self,
        name: &str,
        cells: usize,
        step: impl Fn(&Processor<Self>, usize) -> [T; K] + Sync,
    ) -> Array<T> {
        const { assert!(K > 0, "a processor writes at least one cell") };
        self.enter();
        let mut items = Vec::with_capacity(cells);
        for i in 0..cells.div_ceil(K) {
            let writes = K.min(cells - items.len());
            items.extend(step(&self.processor, i).into_iter().take(writes));
            self.ledger().end_processor(writes);
        }
        let array = self.written(Tag::new(name), items, K);
        self.end_step("pardo");
        array
    }

    fn scatter<T: Value, W: IntoIterator<Item = (usize, T)>>(
        &mut self,
        target: &mut Array<T>,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> W + Sync,
    ) {
        self.enter();
        self.write("scatter", target, processors, |p, i, _| step(p, i));
    }

    fn rewrite<T: Value, W: IntoIterator<Item = (usize, T)>>(
        &mut self,
        target: &mut Array<T>,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize, View<'_, T>) -> W + Sync,
    ) {
        self.enter();
        self.write("rewrite", target, processors, step);
    }

    fn update<G: Targets<W>, W>(
        &mut self,
        mut targets: G,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize, &G) -> W + Sync,
    ) {
        self.enter();
        let mut bags = targets.bags(self);
        for i in 0..processors {
            let writes = G::put::<Self>(&mut bags, i, step(&self.processor, i, &targets));
            self.ledger().end_processor(writes);
        }
        targets.deliver(vec![bags], self);
        self.end_step("update");
    }

    fn columns<R: Row<K>, const K: usize>(
        &mut self,
        names: [&str; K],
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> R + Sync,
    ) -> R::Arrays {
        self.enter();
        let rows = self.run(processors, K, &step);
        let columns = R::split(names.map(Tag::new), (processors, false), &|i| rows[i].clone());
        R::visit(&columns, self);
        self.end_step("pardo");
        columns
    }

    fn claim<W: IntoIterator<Item = usize>>(
        &mut self,
        name: &str,
        cells: usize,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> W + Sync,
    ) -> Array<u32> {
        assert_indexable(processors);
        self.enter();
        let mut winners = self.fill("claim: clear", Tag::new(name), cells, &|_, _| NONE);
        self.write(CLAIM, &mut winners, processors, |p, i, _| {
            step(p, i).into_iter().map(move |cell| (cell, i as u32))
        });
        winners
    }

    fn scan<T: Value, U: Value>(
        &mut self,
        name: &str,
        len: usize,
        scan: Scan<impl Monoid<T>, T>,
        input: impl Fn(&Processor<Self>, usize) -> T + Sync,
        output: impl Fn(&Processor<Self>, usize, T) -> U + Sync,
    ) -> (Array<U>, T) {
        self.primitive(|m| sweeps::scan(m, Tag::new(name), len, &scan, &input, &output))
    }

    fn running_max<U: Value + Copy, B: Value, const K: usize>(
        &mut self,
        name: &str,
        (values, beside): (View<'_, u32>, [View<'_, B>; K]),
        carry: Indexed,
        output: impl Fn(&Processor<Self>, usize, Indexed, [B; K]) -> (U, bool) + Sync,
    ) -> (Array<U>, Indexed, usize) {
        assert_same_length(values, &beside);
        let output =
            |p: &Processor<Self>, i, largest| output(p, i, largest, beside.map(|column| p.read(column, i)));
        self.primitive(|m| sweeps::running_max(m, name, values, carry, output))
    }

    fn reduce<T: Value>(
        &mut self,
        name: &str,
        len: usize,
        monoid: impl Monoid<T>,
        input: impl Fn(&Processor<Self>, usize) -> T + Sync,
    ) -> T {
        self.primitive(|m| sweeps::reduce(m, name, len, &monoid, &input))
    }

    fn broadcast<T: Value>(&mut self, name: &str, value: T, processors: usize) -> Broadcast<T> {
        self.enter();
        Broadcast { copies: sweeps::broadcast(self, Tag::new(name), &value, processors), value }
    }

    fn compact<T: Value>(
        &mut self,
        name: &str,
        len: usize,
        keep: impl Fn(&Processor<Self>, usize) -> Option<T> + Sync,
    ) -> Array<T> {
        self.primitive(|m| sweeps::compact(m, Tag::new(name), len, &keep))
    }

    fn merge<T: Value, K: Ord>(
        &mut self,
        name: &str,
        left: View<'_, T>,
        right: View<'_, T>,
        key: impl Fn(&T) -> K + Sync,
    ) -> Array<T> {
        self.enter();
        networks::merge(self, name, (left, right), key)
    }

    fn sort(
        &mut self,
        name: &str,
        len: usize,
        key: impl Fn(&Processor<Self>, usize) -> u32 + Sync,
    ) -> Array<Indexed> {
        assert_indexable(len);
        self.enter();
        networks::sort_keys(self, Tag::new(name), len, &key, |(value, index)| Indexed::new(value, index))
    }

    fn argsort<C: Coordinate>(
        &mut self,
        name: &str,
        len: usize,
        key: impl Fn(&Processor<Self>, usize) -> C + Sync,
    ) -> Array<u32> {
        assert_indexable(len);
        self.enter();
        networks::sort_keys(self, Tag::new(name), len, &|p, i| key(p, i).key(), |(_, index)| index)
    }

    fn flatten<T: Value>(&mut self, name: &str, pieces: &[View<'_, T>]) -> Array<T> {
        self.primitive(|m| groups::flatten(m, name, pieces))
    }

    fn expand<R: Value, T: Value>(
        &mut self,
        name: &str,
        len: usize,
        run: impl Fn(&Processor<Self>, usize) -> (usize, R) + Sync,
        item: impl Fn(&Processor<Self>, &R, usize) -> T + Sync,
    ) -> Array<T> {
        self.primitive(|m| groups::expand(m, name, len, run, item))
    }

    fn sort_by<T: Value>(
        &mut self,
        name: &str,
        len: usize,
        item: impl Fn(&Processor<Self>, usize) -> T + Sync,
        compare: impl Fn(&T, &T) -> Ordering + Sync,
    ) -> Array<T> {
        self.enter();
        networks::sort_by(self, Tag::new(name), len, item, compare)
    }

    fn select<T: Value>(
        &mut self,
        name: &str,
        len: usize,
        rank: usize,
        item: impl Fn(&Processor<Self>, usize) -> T + Sync,
        compare: impl Fn(&T, &T) -> Ordering + Sync,
    ) -> T {
        assert_rank(rank, len);
        self.primitive(|m| groups::select(m, name, (len, rank), item, compare))
    }

    fn histogram(
        &mut self,
        name: &str,
        buckets: usize,
        len: usize,
        bucket: impl Fn(&Processor<Self>, usize) -> usize + Sync,
    ) -> Array<usize> {
        let items = groups::keyed(self, name, (buckets, len), |p, i| (bucket(p, i), ()));
        self.primitive(|m| groups::histogram(m, name, buckets, items))
    }

    fn group_by<T: Value>(
        &mut self,
        name: &str,
        groups: usize,
        len: usize,
        item: impl Fn(&Processor<Self>, usize) -> (usize, T) + Sync,
    ) -> (Array<T>, Array<usize>) {
        assert_indexable(groups.max(len));
        let mut items = groups::keyed(self, name, (groups, len), item);
        self.primitive(|m| {
            let starts = groups::group(m, Tag::new(&format!("starts of {name}")), groups, &mut items);
            (m.pardo(name, len, |p, i| p.read(&items, i).1), starts)
        })
    }

    fn roots<'a>(&mut self, name: &str, parents: impl Into<View<'a, u32>>) -> Array<u32> {
        let parents = parents.into();
        // Pointer jumping would not notice a cycle. The walk only vets the input, and its result is dropped.
        rooted(primitives::trees::try_roots(parents.cells), parents);
        self.primitive(|m| trees::roots(m, name, parents))
    }

    fn paths_to_roots<'a>(
        &mut self,
        name: &str,
        parents: impl Into<View<'a, u32>>,
        starts: impl Into<View<'a, u32>>,
    ) -> Array<u32> {
        let (parents, starts) = (parents.into(), starts.into());
        rooted(primitives::trees::paths_to_roots(parents.cells, starts.cells), parents);
        self.primitive(|m| trees::paths_to_roots(m, name, parents, starts))
    }

    fn rank_lists<'a>(&mut self, name: &str, next: impl Into<View<'a, u32>>) -> Array<u32> {
        let next = next.into();
        rooted(primitives::trees::try_roots(next.cells), next);
        assert_within(next, next.cells, next.len());
        self.primitive(|m| links::rank_lists(m, name, next))
    }

    fn tree_sums<'a>(
        &mut self,
        name: &str,
        parents: impl Into<View<'a, u32>>,
        weight: impl Fn(&Processor<Self>, usize) -> u32 + Sync,
    ) -> Array<TreeSums> {
        let parents = parents.into();
        rooted(primitives::trees::try_roots(parents.cells), parents);
        self.primitive(|m| {
            let weights = m.pardo("weight", parents.len(), weight);
            links::tree_sums(m, name, parents, &weights)
        })
    }

    fn spanning_forest<'a>(
        &mut self,
        name: &str,
        vertices: usize,
        edges: impl Into<View<'a, [u32; 2]>>,
    ) -> Array<u32> {
        let edges = edges.into();
        assert_within(edges, edges.cells.as_flattened(), vertices);
        self.primitive(|m| links::spanning_forest(m, name, vertices, edges))
    }

    fn component_labels<'a>(
        &mut self,
        name: &str,
        vertices: usize,
        edges: impl Into<View<'a, [u32; 2]>>,
    ) -> (Array<u32>, usize) {
        let edges = edges.into();
        assert_within(edges, edges.cells.as_flattened(), vertices);
        self.primitive(|m| links::component_labels(m, name, vertices, edges))
    }
}
