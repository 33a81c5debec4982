//! Scan, reduce, broadcast and compact as checked EREW steps: sweeps up and down a binary tree laid over one array.

use super::Simulator;
use super::steps::Work;
use crate::machine::tag::Tag;
use crate::machine::{Array, Machine, Processor, Value, View};
use crate::primitives::{Indexed, MaxWithIndex, Monoid, Scan, Sum};

/// 1, 2, 4 and so on below `len`.
pub(super) fn strides(len: usize) -> impl DoubleEndedIterator<Item = usize> {
    (0..len.next_power_of_two().ilog2()).map(|level| 1 << level)
}

/// Brent and Kung's scan.
pub(super) fn scan<T: Value, U: Value>(
    m: &mut Simulator,
    result: Tag<'_>,
    len: usize,
    scan: &Scan<impl Monoid<T>, T>,
    input: Work<'_, T>,
    output: &dyn Fn(&Processor<Simulator>, usize, T) -> U,
) -> (Array<U>, T) {
    // Turns a cell into its place in the order of the scan, and back.
    let turn = |i: usize| if scan.reverse { len - 1 - i } else { i };
    let mut sums = m.fill("scan: input", Tag::scratch(result.name), len, &|p, i| match turn(i) {
        0 => scan.extend(&scan.carry, &input(p, i)),
        _ => input(p, i),
    });
    // `extend` turns its operands round in a reverse scan.
    m.test_associativity(result.name, &sums.cells, &|x, y| {
        if scan.reverse { scan.extend(y, x) } else { scan.extend(x, y) }
    });

    let up = strides(len).map(|stride| ("scan: up-sweep", stride, 2 * stride));
    let down = strides(len).rev().map(|stride| ("scan: down-sweep", stride, 3 * stride));
    for (operation, stride, first) in up.chain(down) {
        m.write(operation, &mut sums, (len + 2 * stride - first) / (2 * stride), |p, i, sums| {
            let place = first - 1 + 2 * stride * i;
            Some((turn(place), scan.extend(&p.read(sums, turn(place - stride)), &p.read(sums, turn(place)))))
        });
    }

    let outputs = m.fill("scan: output", result, len, &|p, i| {
        let place = turn(i).checked_sub(usize::from(scan.exclusive));
        output(p, i, place.map_or_else(|| scan.carry.clone(), |place| p.read(&sums, turn(place))))
    });
    (outputs, if len == 0 { scan.carry.clone() } else { m.get(&sums, turn(len - 1)) })
}

/// A scan, a step that maps its prefixes, and a sum of the flags.
pub(super) fn running_max<U: Value>(
    m: &mut Simulator,
    name: &str,
    values: View<'_, u32>,
    carry: Indexed,
    output: impl Fn(&Processor<Simulator>, usize, Indexed) -> (U, bool),
) -> (Array<U>, Indexed, usize) {
    let (len, largest) = (values.len(), Scan::exclusive(MaxWithIndex).carry(carry));
    let item = |p: &Processor<Simulator>, i| Indexed::new(p.read(values, i), i as u32);
    let (maxima, total) = m.scan("largest before", len, largest, item, |_, _, max| max);
    let is_written = size_of::<U>() > 0;
    let rows = m.run(len, 1 + usize::from(is_written), &|p, i| output(p, i, p.read(&maxima, i)));
    let (outputs, flags): (_, Vec<_>) = rows.into_iter().unzip();
    let outputs =
        if is_written { m.written(Tag::new(name), outputs, 1) } else { Array::new(Tag::new(name), outputs) };
    let flags = m.written(Tag::scratch("flag"), flags, 1);
    m.end_step("pardo");
    (outputs, total, m.reduce("count", len, Sum, |p, i| usize::from(p.read(&flags, i))))
}

pub(super) fn reduce<T: Value>(
    m: &mut Simulator,
    name: &str,
    len: usize,
    monoid: &impl Monoid<T>,
    input: Work<'_, T>,
) -> T {
    let mut sums = m.fill("reduce: input", Tag::scratch(name), len, &|p, i| match i {
        0 => monoid.combine(&monoid.identity(), &input(p, i)),
        _ => input(p, i),
    });
    m.test_associativity(name, &sums.cells, &|x, y| monoid.combine(x, y));
    for stride in strides(len) {
        m.write("reduce", &mut sums, (len - stride).div_ceil(2 * stride), |p, i, sums| {
            let cell = 2 * stride * i;
            Some((cell, monoid.combine(&p.read(sums, cell), &p.read(sums, cell + stride))))
        });
    }
    if len == 0 { monoid.identity() } else { m.get(&sums, 0) }
}

pub(super) fn broadcast<T: Value>(m: &mut Simulator, tag: Tag<'_>, value: &T, len: usize) -> Array<T> {
    let mut copies = m.allocate(tag, len, value.clone());
    m.write("broadcast", &mut copies, len.min(1), |_, _, _| Some((0, value.clone())));
    for done in strides(len) {
        m.write("broadcast", &mut copies, done.min(len - done), |p, i, copies| {
            Some((done + i, p.read(copies, i)))
        });
    }
    copies
}

pub(super) fn compact<T: Value>(
    m: &mut Simulator,
    result: Tag<'_>,
    len: usize,
    keep: Work<'_, Option<T>>,
) -> Array<T> {
    let kept = m.fill("compact: input", Tag::scratch(result.name), len, keep);
    let count = |p: &Processor<Simulator>, i| u64::from(p.read(&kept, i).is_some());
    let (places, total) =
        scan(m, Tag::scratch("place"), len, &Scan::exclusive(Sum), &count, &|_, _, sum| sum as usize);
    let Some(filler) = kept.cells.iter().flatten().next() else { return m.written(result, Vec::new(), 1) };
    let mut packed = m.allocate(result, total as usize, filler.clone());
    m.write("compact: move", &mut packed, len, |p, i, _| {
        p.read(&kept, i).map(|item| (p.read(&places, i), item))
    });
    packed
}
