//! One [`Machine`] trait and its two machines: the checked [`Simulator`] and [`Native`], on rayon.
//!
//! An algorithm is a function generic over `Machine`. It runs *steps*: in each, some number of processors run
//! one closure, every read sees memory as it was before the step, and the writes follow. What a closure
//! captures from the program, such as `n` or a loop's stride, is free. Data must go through [`Array`]s to be
//! checked and counted. An algorithm may also make *calls side by side*, each of which runs steps of its own and
//! may recurse: see [`Machine::join`].
//!
//! ```
//! use pram::machine::{Array, Machine, Model, Native, Simulator};
//! use pram::primitives::Max;
//!
//! /// How far each item lies below the largest.
//! fn shortfall<M: Machine>(m: &mut M, x: &Array<u32>) -> Array<u32> {
//!     let largest = m.reduce("largest", x.len(), Max, |p, i| p.read(x, i));
//!     let largest = m.broadcast("largest", largest, x.len());
//!     m.pardo("shortfall", x.len(), |p, i| p.receive(&largest) - p.read(x, i))
//! }
//!
//! let mut simulator = Simulator::new(Model::Erew);
//! let x = simulator.input("x", vec![3, 9, 4]);
//! assert_eq!(shortfall(&mut simulator, &x).into_vec(), [6, 0, 5]);
//! assert!(simulator.conflicts().is_empty());
//!
//! let mut native = Native::new();
//! let x = native.input("x", vec![3, 9, 4]);
//! assert_eq!(shortfall(&mut native, &x).into_vec(), [6, 0, 5]);
//! ```

mod array;
pub(crate) mod contraction;
mod engine;
mod native;
mod rows;
mod simulator;
mod structure;
mod tag;
mod targets;
mod view;

use std::cmp::Ordering;
use std::sync::Mutex;

pub use array::{Array, Broadcast, Processor, Value};
pub use native::Native;
pub use rows::Row;
pub(crate) use simulator::watch;
pub use simulator::{Conflict, ConflictKind, Cost, Model, Phase, Simulator, UnknownModel, trace};
pub use structure::Structure;
pub use targets::Targets;
pub use view::{View, ViewMut};

use crate::primitives::writes::Stray;
use crate::primitives::{Coordinate, Indexed, Monoid, Scan, TreeSums};

/// A parallel random-access machine.
///
/// The costs given here are the simulator's, for `n` items. The native machine folds the processors into
/// blocks over the current rayon pool, and may call a closure more than once, so closures should only read
/// and compute. An index out of range is a panic on both machines, at the caller's line and with the array's
/// name, and never undefined behaviour. Names are for people: they may be made at run time, and may repeat.
#[expect(private_bounds, reason = "users can neither implement nor call the supertrait")]
pub trait Machine: engine::Engine {
    /// Puts an algorithm's input in shared memory, at no cost.
    #[track_caller]
    fn input<T: Value>(&mut self, name: &str, items: Vec<T>) -> Array<T>;

    /// Lends an algorithm's input to shared memory, at no cost and with no copy. Each view is an array of its own:
    /// reads through two views of one slice do not conflict.
    #[track_caller]
    fn view<'a, T: Value>(&mut self, name: &'a str, items: &'a [T]) -> View<'a, T>;

    /// Says what an array stands for, so that a trace draws it. Later arrays of the same name inherit this, and a
    /// part of an array speaks for the whole. It is no step and has no cost, and natively it does nothing.
    ///
    /// ```
    /// use pram::machine::{Machine, Model, Simulator, Structure};
    ///
    /// let mut m = Simulator::new(Model::Crew).with_trace(100);
    /// let parent = m.input("parent", vec![0, 0, 1]);
    /// m.show(&parent, Structure::Tree);
    /// assert_eq!(m.cost().work(), 0);
    ///
    /// m.pardo("parent", 3, |p, v| p.read(&parent, p.read(&parent, v)));
    /// assert_eq!(m.trace()?.arrays[1].structure, Some(Structure::Tree));
    /// # Ok::<(), pram::machine::trace::TraceError>(())
    /// ```
    fn show<'a, T: Value + 'a>(&mut self, array: impl Into<View<'a, T>>, structure: Structure);

    /// Runs `body` and books its cost under `name`. Phases nest, and those of one name add up.
    fn phase<R>(&mut self, name: &str, body: impl FnOnce(&mut Self) -> R) -> R;

    /// Two calls side by side. Each gets a machine, may use every step and may recurse.
    ///
    /// On the simulator both start in the same unit of time, so their work adds and their depth is the larger.
    /// They end with a step of one unit, in which each hands back its result. The calls do not wait for each
    /// other, so two that touch one cell, at any time, are in conflict like two processors of one step. Natively
    /// this is [`rayon::join`], except that calls whose steps are few and small stay on their thread.
    ///
    /// ```
    /// use pram::machine::{Machine, Model, Simulator, View};
    ///
    /// fn sum<M: Machine>(m: &mut M, x: View<'_, u64>) -> u64 {
    ///     if x.len() == 1 {
    ///         return m.get(x, 0);
    ///     }
    ///     let (left, right) = x.split_at(x.len() / 2);
    ///     let (left, right) = m.join(|m| sum(m, left), |m| sum(m, right));
    ///     left + right
    /// }
    ///
    /// let mut m = Simulator::new(Model::Erew);
    /// let x = m.view("x", &[1; 1024]);
    /// assert_eq!((sum(&mut m, x), m.cost().depth()), (1024, 11));
    /// ```
    fn join<A: Send, B: Send>(
        &mut self,
        left: impl FnOnce(&mut Self) -> A + Send,
        right: impl FnOnce(&mut Self) -> B + Send,
    ) -> (A, B);

    /// [`join`](Self::join) for any number of calls: the results of `call(0..count)`, in order.
    ///
    /// ```
    /// # use pram::machine::{Array, Machine, Native};
    /// let m = &mut Native::new();
    /// let rows = m.calls(3, |m, row| m.pardo(&format!("row {row}"), row + 1, |_, i| i));
    /// let rows: Vec<_> = rows.iter().map(Array::view).collect();
    /// assert_eq!(m.flatten("triangle", &rows).into_vec(), [0, 0, 1, 0, 1, 2]);
    /// ```
    #[track_caller]
    fn calls<R: Send>(&mut self, count: usize, call: impl Fn(&mut Self, usize) -> R + Sync) -> Vec<R>;

    /// [`calls`](Self::calls) with one call for each of `parts`, which it owns. So each can write a [`ViewMut`].
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let mut x = m.input("x", vec![0; 4]);
    /// let (left, right) = x.view_mut().split_at(1);
    /// m.calls_with([left, right], |m, number, mut part| m.update(&mut part, 1, |_, _, _| Some((0, 7 + number))));
    /// assert_eq!(x.into_vec(), [7, 8, 0, 0]);
    /// ```
    #[track_caller]
    fn calls_with<P: Send, R: Send>(
        &mut self,
        parts: impl IntoIterator<Item = P>,
        call: impl Fn(&mut Self, usize, P) -> R + Sync,
    ) -> Vec<R> {
        let parts: Vec<_> = parts.into_iter().map(|part| Mutex::new(Some(part))).collect();
        self.calls(parts.len(), |m, number| {
            let part = parts[number].lock().ok().and_then(|mut part| part.take());
            call(m, number, part.expect("each call runs once"))
        })
    }

    /// [`calls`](Self::calls) whose results stay in shared memory: call `i` writes cell `i` of a new array.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// use pram::primitives::Sum;
    ///
    /// let m = &mut Native::new();
    /// let matrix = m.view("matrix", &[1, 2, 3, 4, 5, 6]);
    /// let sums = m.pardo_calls("row sums", 2, |m, row| m.reduce("sum", 3, Sum, |p, i| p.read(matrix, 3 * row + i)));
    /// assert_eq!(sums.into_vec(), [6, 15]);
    /// ```
    #[track_caller]
    fn pardo_calls<T: Value>(
        &mut self,
        name: &str,
        count: usize,
        call: impl Fn(&mut Self, usize) -> T + Sync,
    ) -> Array<T>;

    /// A step in which one processor reads one cell, for the program to branch on.
    #[track_caller]
    fn get<'a, T: Value + 'a>(&mut self, array: impl Into<View<'a, T>>, cell: usize) -> T;

    /// A step in which processor `i` writes what `step` returns to cell `i` of a new array.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let x = m.input("x", vec![1, 2, 3]);
    /// assert_eq!(m.pardo("reversed", 3, |p, i| p.read(&x, 2 - i)).into_vec(), [3, 2, 1]);
    /// ```
    #[track_caller]
    fn pardo<T: Value>(
        &mut self,
        name: &str,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> T + Sync,
    ) -> Array<T>;

    /// A step that fills a new array of `cells` cells, `K` to a processor: processor `i` writes those from
    /// `K * i` on. Values for cells past the end are dropped.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let x = m.input("x", vec![1, 2, 3]);
    /// assert_eq!(m.pardo_chunks("spaced", 5, |p, i| [p.read(&x, i), 0]).into_vec(), [1, 0, 2, 0, 3]);
    /// ```
    #[track_caller]
    fn pardo_chunks<T: Value, const K: usize>(
        &mut self,
        name: &str,
        cells: usize,
        step: impl Fn(&Processor<Self>, usize) -> [T; K] + Sync,
    ) -> Array<T>;

    /// A [`pardo`](Self::pardo) that makes `K` arrays: processor `i` writes cell `i` of each. `step` returns a
    /// tuple or an array, and the new arrays come in the same shape.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let (halves, odd) = Native::new().columns(["half", "odd"], 3, |_, i| (i / 2, i % 2 == 1));
    /// assert_eq!((halves.into_vec(), odd.into_vec()), (vec![0, 0, 1], vec![false, true, false]));
    /// ```
    #[track_caller]
    fn columns<R: Row<K>, const K: usize>(
        &mut self,
        names: [&str; K],
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> R + Sync,
    ) -> R::Arrays;

    /// A step in which each processor writes where it likes in `target`: `step` returns its `(cell, value)`
    /// pairs, as an `Option` or an array.
    ///
    /// Processors that write one cell need common CRCW if they agree, and arbitrary CRCW if not. The lowest
    /// wins, on both machines; an algorithm that relies on that should use [`claim`](Self::claim).
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let order = m.input("order", vec![2, 0, 1]);
    /// let mut inverse = m.pardo("inverse", 3, |_, _| 0);
    /// m.scatter(&mut inverse, 3, |p, i| Some((p.read(&order, i), i)));
    /// assert_eq!(inverse.into_vec(), [1, 2, 0]);
    /// ```
    #[track_caller]
    fn scatter<T: Value, W: IntoIterator<Item = (usize, T)>>(
        &mut self,
        target: &mut Array<T>,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> W + Sync,
    );

    /// A [`scatter`](Self::scatter) that also reads `target`, as it was before the step.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let mut x = m.input("x", vec![1, 2, 3]);
    /// m.rewrite(&mut x, 2, |p, i, x| Some((i + 1, p.read(x, i))));
    /// assert_eq!(x.into_vec(), [1, 1, 2]);
    /// ```
    #[track_caller]
    fn rewrite<T: Value, W: IntoIterator<Item = (usize, T)>>(
        &mut self,
        target: &mut Array<T>,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize, View<'_, T>) -> W + Sync,
    );

    /// A [`rewrite`](Self::rewrite) of a part of an array, or of several arrays of any types. `step` is lent the
    /// targets, to read them as they were before the step, and returns the writes to each. See [`Targets`].
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let (mut x, mut moved) = (m.input("x", vec![5, 6, 7]), m.input("moved", vec![false; 3]));
    /// m.update((&mut x, &mut moved), 2, |p, i, (x, _)| (Some((i + 1, p.read(x, i))), Some((i, true))));
    /// assert_eq!((x.into_vec(), moved.into_vec()), (vec![5, 5, 6], vec![true, true, false]));
    /// ```
    #[track_caller]
    fn update<G: Targets<W>, W>(
        &mut self,
        targets: G,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize, &G) -> W + Sync,
    );

    /// The priority write: each processor names some of `cells` new cells, and each cell gets the number of
    /// the lowest processor that named it, or `u32::MAX` if none did. A contested cell needs priority CRCW.
    ///
    /// Panics if there are more than `u32::MAX` processors.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let digits = m.input("digits", vec![2, 0, 2, 0]);
    /// let first = m.claim("first", 3, 4, |p, i| Some(p.read(&digits, i)));
    /// assert_eq!(first.into_vec(), [1, u32::MAX, 0]);
    /// ```
    #[track_caller]
    fn claim<W: IntoIterator<Item = usize>>(
        &mut self,
        name: &str,
        cells: usize,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize) -> W + Sync,
    ) -> Array<u32>;

    /// Prefix sums of `input(0..len)`. Cell `i` of the result is `output` of `i`'s prefix, and the total
    /// comes with it. EREW, O(n) work, O(log n) depth; natively one pass with no array between.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// use pram::primitives::{Max, Scan};
    ///
    /// let m = &mut Native::new();
    /// let x = m.input("x", vec![2, 1, 5]);
    /// let (is_record, largest) =
    ///     m.scan("record", 3, Scan::exclusive(Max), |p, i| p.read(&x, i), |p, i, best| p.read(&x, i) > best);
    /// assert_eq!((is_record.into_vec(), largest), (vec![true, false, true], 5));
    /// ```
    #[track_caller]
    fn scan<T: Value, U: Value>(
        &mut self,
        name: &str,
        len: usize,
        scan: Scan<impl Monoid<T>, T>,
        input: impl Fn(&Processor<Self>, usize) -> T + Sync,
        output: impl Fn(&Processor<Self>, usize, T) -> U + Sync,
    ) -> (Array<U>, T);

    /// The exclusive [`MaxWithIndex`](crate::primitives::MaxWithIndex) scan of `values`, with a count, in one pass.
    ///
    /// For each index, `output` gets the largest of `carry` and the values before it, with its owner, and the
    /// cells `beside` it. It returns a cell of the result and a flag. With the result come the largest of all and
    /// the number of flags that were set. An output of no size, such as `()`, is not written.
    ///
    /// EREW, O(n) work, O(log n) depth. It does nothing that [`scan`](Self::scan) and [`reduce`](Self::reduce)
    /// cannot; natively it is faster, since it knows its arrays and keeps values and owners in separate vectors.
    /// Panics if the lengths differ, or are more than `u32::MAX`.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// use pram::primitives::{Indexed, MaxWithIndex, Monoid};
    ///
    /// // The earlier interval that reaches furthest, if it reaches this one.
    /// let m = &mut Native::new();
    /// let (start, end) = (m.view("start", &[1, 2, 7]), m.view("end", &[5, 3, 8]));
    /// let (parents, furthest, roots) =
    ///     m.running_max("parent", (end, [start]), MaxWithIndex.identity(), |_, _, reach, [start]| {
    ///         let parent = (reach.value() >= start).then_some(reach.index());
    ///         (parent, parent.is_none())
    ///     });
    /// assert_eq!((parents.into_vec(), furthest, roots), (vec![None, Some(0), None], Indexed::new(8, 2), 2));
    /// ```
    #[track_caller]
    fn running_max<U: Value + Copy, B: Value, const K: usize>(
        &mut self,
        name: &str,
        values_and_beside: (View<'_, u32>, [View<'_, B>; K]),
        carry: Indexed,
        output: impl Fn(&Processor<Self>, usize, Indexed, [B; K]) -> (U, bool) + Sync,
    ) -> (Array<U>, Indexed, usize);

    /// Combines `input(0..len)` from left to right. EREW, O(n) work, O(log n) depth.
    #[track_caller]
    fn reduce<T: Value>(
        &mut self,
        name: &str,
        len: usize,
        monoid: impl Monoid<T>,
        input: impl Fn(&Processor<Self>, usize) -> T + Sync,
    ) -> T;

    /// Gives each of `processors` processors a copy of `value` to [`receive`](Processor::receive).
    /// EREW, O(n) work, O(log n) depth; natively free.
    #[track_caller]
    fn broadcast<T: Value>(&mut self, name: &str, value: T, processors: usize) -> Broadcast<T>;

    /// The values that `keep(0..len)` returns, in order. EREW, O(n) work, O(log n) depth.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let squares = Native::new().compact("odd squares", 6, |_, i| (i % 2 == 1).then_some(i * i));
    /// assert_eq!(squares.into_vec(), [1, 9, 25]);
    /// ```
    #[track_caller]
    fn compact<T: Value>(
        &mut self,
        name: &str,
        len: usize,
        keep: impl Fn(&Processor<Self>, usize) -> Option<T> + Sync,
    ) -> Array<T>;

    /// The cells of all `pieces`, in order. EREW, O(n + k) work and O(log (n + k)) depth for k pieces; up to four
    /// take one step.
    #[track_caller]
    fn flatten<T: Value>(&mut self, name: &str, pieces: &[View<'_, T>]) -> Array<T>;

    /// Flattens runs that need not exist, and so gives each of `len` processors as many more as it asks for.
    ///
    /// `run` returns a run's length and a value that describes it. `item` is the step of one processor for each
    /// cell of the result, and gets that value and the cell's place in its run. EREW, O(n) work and O(log n)
    /// depth, where n counts the runs and the cells.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let ranges = m.view("first and length", &[(10, 2), (20, 0), (30, 3)]);
    /// let run = |(first, length)| (length, first);
    /// let all = m.expand("all", 3, |p, i| run(p.read(ranges, i)), |_, first, at| first + at);
    /// assert_eq!(all.into_vec(), [10, 11, 30, 31, 32]);
    /// ```
    #[track_caller]
    fn expand<R: Value, T: Value>(
        &mut self,
        name: &str,
        len: usize,
        run: impl Fn(&Processor<Self>, usize) -> (usize, R) + Sync,
        item: impl Fn(&Processor<Self>, &R, usize) -> T + Sync,
    ) -> Array<T>;

    /// Merges two arrays that ascend by `key`; of equal items, `left`'s come first. EREW by Batcher's
    /// network, O(n log n) work, O(log n) depth; natively O(n).
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let (x, y) = (m.input("x", vec![1, 4]), m.input("y", vec![2, 3]));
    /// assert_eq!(m.merge("both", x.view(), y.view(), |&item| item).into_vec(), [1, 2, 3, 4]);
    /// ```
    #[track_caller]
    fn merge<T: Value, K: Ord>(
        &mut self,
        name: &str,
        left: View<'_, T>,
        right: View<'_, T>,
        key: impl Fn(&T) -> K + Sync,
    ) -> Array<T>;

    /// `key(0..len)` in ascending order, each with its index; ties keep their order. EREW by Batcher's
    /// network, O(n log² n) work, O(log² n) depth; natively a radix sort.
    ///
    /// Panics if `len` is more than `u32::MAX`.
    #[track_caller]
    fn sort(
        &mut self,
        name: &str,
        len: usize,
        key: impl Fn(&Processor<Self>, usize) -> u32 + Sync,
    ) -> Array<Indexed>;

    /// The indices that [`sort`](Self::sort) would give, for keys of any numeric type.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let x = m.input("x", vec![0.5, -2.0, 0.5]);
    /// assert_eq!(m.argsort("order", 3, |p, i| p.read(&x, i)).into_vec(), [1, 0, 2]);
    /// ```
    #[track_caller]
    fn argsort<C: Coordinate>(
        &mut self,
        name: &str,
        len: usize,
        key: impl Fn(&Processor<Self>, usize) -> C + Sync,
    ) -> Array<u32>;

    /// `item(0..len)` in ascending order by `compare`, a total order; equal items keep their order. EREW by
    /// Batcher's network, O(n log² n) work, O(log² n) depth; natively a merge sort.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let words = m.view("words", &["pear", "fig", "plum"]);
    /// assert_eq!(m.sort_by("sorted", 3, |p, i| p.read(words, i), Ord::cmp).into_vec(), ["fig", "pear", "plum"]);
    /// ```
    #[track_caller]
    fn sort_by<T: Value>(
        &mut self,
        name: &str,
        len: usize,
        item: impl Fn(&Processor<Self>, usize) -> T + Sync,
        compare: impl Fn(&T, &T) -> Ordering + Sync,
    ) -> Array<T>;

    /// The item that [`sort_by`](Self::sort_by) would put at `rank`, counted from 0. EREW by random pivots, O(n)
    /// expected work, O(log² n) expected depth. Panics unless `rank` is less than `len`.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let x = m.view("x", &[7, 1, 9, 4, 5]);
    /// assert_eq!(m.select("median", 5, 2, |p, i| p.read(x, i), Ord::cmp), 5);
    /// ```
    #[track_caller]
    fn select<T: Value>(
        &mut self,
        name: &str,
        len: usize,
        rank: usize,
        item: impl Fn(&Processor<Self>, usize) -> T + Sync,
        compare: impl Fn(&T, &T) -> Ordering + Sync,
    ) -> T;

    /// For each of `buckets` buckets, how many of `bucket(0..len)` name it. EREW by sorting, O(n log² n + b) work
    /// and O(log² n + log b) depth for b buckets; natively O(n + b).
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let digits = m.view("digits", &[2, 0, 2, 2]);
    /// assert_eq!(m.histogram("count", 3, 4, |p, i| p.read(digits, i)).into_vec(), [1, 0, 3]);
    /// ```
    #[track_caller]
    fn histogram(
        &mut self,
        name: &str,
        buckets: usize,
        len: usize,
        bucket: impl Fn(&Processor<Self>, usize) -> usize + Sync,
    ) -> Array<usize>;

    /// Sorts items into `groups` groups, at the cost of a [`histogram`](Self::histogram). `item` returns an
    /// item's group and the item.
    ///
    /// Returns the items, group after group and in their order within each, and `groups + 1` starts: group `g` is
    /// the cells from `starts[g]` up to `starts[g + 1]`. Panics if `len` or `groups` is more than `u32::MAX`.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let arcs = m.view("arcs", &[(2, 0), (0, 1), (2, 1)]);
    /// let (heads, starts) = m.group_by("heads", 3, 3, |p, i| p.read(arcs, i));
    /// assert_eq!((heads.into_vec(), starts.into_vec()), (vec![1, 0, 1], vec![0, 1, 1, 3]));
    /// ```
    #[track_caller]
    fn group_by<T: Value>(
        &mut self,
        name: &str,
        groups: usize,
        len: usize,
        item: impl Fn(&Processor<Self>, usize) -> (usize, T) + Sync,
    ) -> (Array<T>, Array<usize>);

    /// The root above each node of a forest, in which a root's parent is itself or `u32::MAX`. CREW by pointer
    /// jumping, O(n log n) work, O(log n) depth; natively O(n). Panics if some node has no root.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let parents = m.view("parent", &[0, 0, 1, 4, 4]); // 0 ← 1 ← 2    3 → 4
    /// assert_eq!(m.roots("root", parents).into_vec(), [0, 0, 0, 4, 4]);
    /// ```
    #[track_caller]
    fn roots<'a>(&mut self, name: &str, parents: impl Into<View<'a, u32>>) -> Array<u32>;

    /// For each node on the path from one of `starts` to its root, the node before it on that path, or itself if
    /// it is the start; `u32::MAX` for every other node. These are the parents that make each start a root.
    ///
    /// The forest and the costs are as for [`roots`](Self::roots). Panics if a start has no root. If two starts
    /// share a tree, a node on both paths gets the node before it on either.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let (parents, starts) = (m.view("parent", &[0, 0, 1, 0]), m.view("start", &[2]));
    /// assert_eq!(m.paths_to_roots("before", parents, starts).into_vec(), [1, 2, 2, u32::MAX]);
    /// ```
    #[track_caller]
    fn paths_to_roots<'a>(
        &mut self,
        name: &str,
        parents: impl Into<View<'a, u32>>,
        starts: impl Into<View<'a, u32>>,
    ) -> Array<u32>;

    /// Each node's distance from the end of its list, where the last node is its own `next`. EREW by pointer
    /// jumping, O(n log n) work, O(log n) depth; natively O(n), by [`rank_lists`](crate::primitives::rank_lists).
    ///
    /// Panics if a link is out of range or closes a cycle, and may panic if two lead to one node.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let next = m.view("next", &[3, 1, 0, 1]); // 2 → 0 → 3 → 1
    /// assert_eq!(m.rank_lists("rank", next).into_vec(), [2, 0, 3, 1]);
    /// ```
    #[track_caller]
    fn rank_lists<'a>(&mut self, name: &str, next: impl Into<View<'a, u32>>) -> Array<u32>;

    /// For each node of a forest, the sums of `weight` over its ancestors and over its subtree. With weights of 1
    /// they are its depth and its subtree's size. EREW by the Euler tour, at the cost of a [`sort`](Self::sort);
    /// natively O(n). The forest is as for [`roots`](Self::roots).
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let parents = m.view("parent", &[0, 0, 0, 2]); // 1 → 0 ← 2 ← 3
    /// let sums = m.tree_sums("sums", parents, |_, _| 1).into_vec();
    /// assert!(sums.iter().map(|sums| (sums.above, sums.below)).eq([(0, 4), (1, 1), (1, 2), (2, 1)]));
    /// ```
    #[track_caller]
    fn tree_sums<'a>(
        &mut self,
        name: &str,
        parents: impl Into<View<'a, u32>>,
        weight: impl Fn(&Processor<Self>, usize) -> u32 + Sync,
    ) -> Array<TreeSums>;

    /// Each vertex's parent in a spanning forest, or `u32::MAX` for a root. The forest has each edge whose ends are
    /// not joined by the edges before it, and each tree is rooted at its smallest vertex.
    ///
    /// Priority CRCW by Borůvka's contraction, O((n + m) log n) work, O(log² n) depth; natively close to linear, by
    /// [`spanning_forest`](crate::primitives::spanning_forest). Edges may repeat or be loops.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let triangle = m.view("edges", &[[2, 1], [0, 2], [0, 1]]);
    /// assert_eq!(m.spanning_forest("parent", 3, triangle).into_vec(), [u32::MAX, 2, 0]);
    /// ```
    #[track_caller]
    fn spanning_forest<'a>(
        &mut self,
        name: &str,
        vertices: usize,
        edges: impl Into<View<'a, [u32; 2]>>,
    ) -> Array<u32>;

    /// Each vertex's connected component, and the number of components. They are numbered from 0 in the order of their
    /// smallest vertices. The simulator's costs are those of [`spanning_forest`](Self::spanning_forest).
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let edges = m.view("edges", &[[3, 0]]);
    /// let (labels, count) = m.component_labels("label", 4, edges);
    /// assert_eq!((labels.into_vec(), count), (vec![0, 1, 2, 0], 3));
    /// ```
    #[track_caller]
    fn component_labels<'a>(
        &mut self,
        name: &str,
        vertices: usize,
        edges: impl Into<View<'a, [u32; 2]>>,
    ) -> (Array<u32>, usize);
}

#[track_caller]
fn assert_same_length<B>(values: View<'_, u32>, beside: &[View<'_, B>]) {
    crate::primitives::assert_indexable(values.len());
    for other in beside {
        let (len, its) = (values.len(), other.len());
        assert!(len == its, "{} has {len} cells, and {} beside it has {its}", values.tag, other.tag);
    }
}

/// Panics unless every one of `links`, which are all the numbers in `array`, is below `nodes`.
#[track_caller]
fn assert_within<T>(array: View<'_, T>, links: &[u32], nodes: usize) {
    let largest = crate::primitives::reduce(links.len(), crate::primitives::Max, |at| links[at]);
    assert!(
        links.is_empty() || (largest as usize) < nodes,
        "{} names node {largest}, and there are {nodes}",
        array.tag
    );
}

/// The result of a walk up a forest.
#[track_caller]
fn rooted<T>(walk: Result<T, Stray>, parents: View<'_, u32>) -> T {
    match walk {
        Ok(result) => result,
        Err(Stray(node)) => {
            panic!("from node {node}, the links in {} lead out of range or round a cycle", parents.tag)
        }
    }
}
