//! Flattening, grouping and selection as checked EREW steps, built from the sweeps and the networks.

use std::cmp::Ordering;

use super::{Simulator, networks, sweeps};
use crate::machine::tag::Tag;
use crate::machine::{Array, Machine, Processor, Value, View};
use crate::primitives::{Min, Random, Scan, Sum, monoid};

/// Up to this many pieces, a processor finds its own by comparing with constants of the program.
const FEW_PIECES: usize = 4;

pub(super) fn flatten<T: Value>(m: &mut Simulator, name: &str, pieces: &[View<'_, T>]) -> Array<T> {
    if pieces.len() > FEW_PIECES {
        let run = |_: &Processor<Simulator>, i: usize| (pieces[i].len(), i);
        return expand(m, name, pieces.len(), run, |p, &piece, at| p.read(pieces[piece], at));
    }
    m.fill("flatten", Tag::new(name), pieces.iter().map(View::len).sum(), &|p, mut at| {
        let mut piece = 0;
        while at >= pieces[piece].len() {
            (at, piece) = (at - pieces[piece].len(), piece + 1);
        }
        p.read(pieces[piece], at)
    })
}

/// Each run is written where it starts, and a scan copies it over the cells that follow.
pub(super) fn expand<R: Value, T: Value>(
    m: &mut Simulator,
    name: &str,
    len: usize,
    run: impl Fn(&Processor<Simulator>, usize) -> (usize, R),
    item: impl Fn(&Processor<Simulator>, &R, usize) -> T,
) -> Array<T> {
    let runs = m.fill("expand: input", Tag::scratch(name), len, &run);
    let lengths = Scan::exclusive(monoid(0, |x: &usize, y| x.saturating_add(*y)));
    let (starts, total) =
        sweeps::scan(m, Tag::scratch("start"), len, &lengths, &|p, i| p.read(&runs, i).0, &|_, _, sum| sum);
    let mut heads = m.fill("expand: clear", Tag::scratch("head"), total, &|_, _| None);
    m.write("expand: mark", &mut heads, len, |p, i, _| {
        let ((length, run), start) = (p.read(&runs, i), p.read(&starts, i));
        (length > 0).then_some((start, Some((start, run))))
    });
    let latest = monoid(None, |x: &Option<(usize, R)>, y| y.as_ref().or(x.as_ref()).cloned());
    let output = |p: &Processor<Simulator>, at: usize, head: Option<(usize, R)>| {
        let (start, run) = head.expect("a run starts at the first cell");
        item(p, &run, at - start)
    };
    sweeps::scan(m, Tag::new(name), total, &Scan::inclusive(latest), &|p, at| p.read(&heads, at), &output).0
}

/// The first step of a grouping. Panics if a group is out of range.
#[track_caller]
pub(super) fn keyed<T: Value>(
    m: &mut Simulator,
    name: &str,
    (groups, len): (usize, usize),
    item: impl Fn(&Processor<Simulator>, usize) -> (usize, T),
) -> Array<(usize, T)> {
    m.enter();
    let items = m.fill("group: input", Tag::scratch(name), len, &item);
    if let Some(processor) = items.cells.iter().position(|item| item.0 >= groups) {
        Tag::new(name).out_of_range(Some(processor), "named", items.cells[processor].0, 0..groups);
    }
    items
}

/// Sorts `items` by group, and returns where each group starts.
pub(super) fn group<T: Value>(
    m: &mut Simulator,
    starts: Tag<'_>,
    groups: usize,
    items: &mut Array<(usize, T)>,
) -> Array<usize> {
    let len = items.len();
    let by_group = |x: &(usize, T), y: &(usize, T)| x.0.cmp(&y.0);
    *items = networks::sort_by(m, Tag::scratch("sorted"), len, |p, i| p.read(&*items, i), by_group);
    let previous = m.fill("group: bounds", Tag::scratch("previous"), len, &|p, i| {
        i.checked_sub(1).map(|before| p.read(&*items, before).0)
    });
    let mut firsts = m.fill("group: bounds", Tag::scratch("first"), groups + 1, &|_, _| len);
    m.write("group: bounds", &mut firsts, len, |p, i, _| {
        let group = p.read(&*items, i).0;
        (p.read(&previous, i) != Some(group)).then_some((group, i))
    });
    // An empty group starts where the next does.
    let least = Scan::inclusive(Min).reverse();
    sweeps::scan(m, starts, groups + 1, &least, &|p, group| p.read(&firsts, group), &|_, _, start| start).0
}

pub(super) fn histogram(
    m: &mut Simulator,
    name: &str,
    buckets: usize,
    mut items: Array<(usize, ())>,
) -> Array<usize> {
    let starts = group(m, Tag::scratch("start"), buckets, &mut items);
    let ends = m.fill("histogram", Tag::scratch("end"), buckets, &|p, bucket| p.read(&starts, bucket + 1));
    m.fill("histogram", Tag::new(name), buckets, &|p, bucket| p.read(&ends, bucket) - p.read(&starts, bucket))
}

/// Hoare's selection. With its index, no item ties with the pivot.
pub(super) fn select<T: Value>(
    m: &mut Simulator,
    name: &str,
    (len, mut rank): (usize, usize),
    item: impl Fn(&Processor<Simulator>, usize) -> T,
    compare: impl Fn(&T, &T) -> Ordering,
) -> T {
    let mut items = m.fill("select: input", Tag::scratch(name), len, &|p, i| (item(p, i), i));
    for round in 1.. {
        let len = items.len();
        let pivot = m.get(&items, Random::new(1).below(round, len));
        let copies = sweeps::broadcast(m, Tag::scratch("pivot"), &pivot, len);
        let sides = m.fill("select: compare", Tag::scratch("side"), len, &|p, i| {
            let (item, pivot) = (p.read(&items, i), p.read(&copies, i));
            if item.1 == pivot.1 {
                Ordering::Equal
            } else {
                compare(&item.0, &pivot.0).then(item.1.cmp(&pivot.1))
            }
        });
        let below = sweeps::reduce(m, "below", len, &Sum, &|p, i| usize::from(p.read(&sides, i).is_lt()));
        let side = rank.cmp(&below);
        if side.is_eq() {
            return pivot.0;
        }
        rank -= if side.is_gt() { below + 1 } else { 0 };
        let wanted = sweeps::broadcast(m, Tag::scratch("wanted"), &side, len);
        items = sweeps::compact(m, Tag::scratch(name), len, &|p, i| {
            (p.read(&sides, i) == p.read(&wanted, i)).then(|| p.read(&items, i))
        });
    }
    unreachable!("every round drops its pivot")
}
