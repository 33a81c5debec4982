//! The differential tests of the primitives and of the machine's steps, against plain loops.

mod orders;

use pram::machine::{Machine, Model, Simulator, Value};
use pram::primitives::{self, Indexed, Max, MaxWithIndex, Min, Monoid, Scan, Sum, monoid};
use rand::RngExt;

use crate::generate::{Random, pick};
use crate::runner::{Sizes, ensure, on_both_machines, on_every_pool};
use crate::{Entry, Refutation};

const SIZES: Sizes = Sizes { small: 70, large: 150_000 };

/// The most items to simulate.
const FEW: usize = 400;

type Outcome = Result<(), Refutation>;

pub(crate) fn entries() -> Vec<Entry> {
    let entry = |name, test: fn(&[u64]) -> Outcome| Entry::new(name, SIZES, numbers, test);
    vec![
        entry("scan, not commutative", |x| scan(&mapped(x, |x| (x as u32 | 1, (x >> 32) as u32)), compose)),
        entry("scan, 32-bit sum", |x| scan(&mapped(x, |x| x as u32), || Sum)),
        entry("scan, 64-bit min", |x| scan(&mapped(x, |x| x as i64), || Min)),
        entry("scan, max with index", |x| {
            scan(&(0..).zip(x).map(|(i, &x)| Indexed::new(x as u32, i)).collect::<Vec<_>>(), || MaxWithIndex)
        }),
        entry("scan, every kernel", kernels),
        entry("scan, floats", floats),
        entry("broadcast and compact", broadcast_and_compact),
        entry("merge", merge),
        Entry::new("sort", Sizes { large: 400_000, ..SIZES }, numbers, sort),
        entry("comparison sort and selection", orders::sort_and_select),
        entry("histogram, group-by and flatten", orders::group_and_flatten),
        entry("scatter, rewrite and claim", writes),
    ]
}

/// Uniform over a range of any width, or clustered, and sometimes in order.
fn numbers(random: &mut Random, n: usize) -> Vec<u64> {
    let (shift, is_skewed) = (pick(random, &[0, 0, 20, 32, 44, 56, 62]), random.random_ratio(1, 3));
    let number = |_| {
        let more = if is_skewed && !random.random_ratio(1, 16) { 40 } else { 0 };
        random.random::<u64>() >> shift >> more
    };
    let mut numbers: Vec<_> = (0..n).map(number).collect();
    if random.random_ratio(1, 8) {
        numbers.sort_unstable();
    }
    numbers
}

fn mapped<T>(numbers: &[u64], map: impl Fn(u64) -> T) -> Vec<T> {
    numbers.iter().map(|&x| map(x)).collect()
}

/// Composition of the maps x ↦ ax + b.
fn compose() -> impl Monoid<(u32, u32)> {
    monoid((1, 0), |&(a, b): &(u32, u32), &(c, d)| (a.wrapping_mul(c), b.wrapping_mul(c).wrapping_add(d)))
}

/// The sums and the total by one loop, which starts afresh wherever it crosses from a segment into another.
fn plain_scan<T: Clone>(
    (items, starts): (&[T], &[bool]),
    monoid: &impl Monoid<T>,
    (exclusive, reverse): (bool, bool),
    mut sum: T,
) -> (Vec<T>, T) {
    let mut sums = items.to_vec();
    for step in 0..items.len() {
        let i = if reverse { items.len() - 1 - step } else { step };
        if step > 0 && starts.get(if reverse { i + 1 } else { i }) == Some(&true) {
            sum = monoid.identity();
        }
        let next = if reverse { monoid.combine(&items[i], &sum) } else { monoid.combine(&sum, &items[i]) };
        sums[i] = if exclusive { sum } else { next.clone() };
        sum = next;
    }
    (sums, sum)
}

fn scan<T: Value, O: Monoid<T>>(items: &[T], monoid: impl Fn() -> O + Sync) -> Outcome {
    let (n, carry) =
        (items.len(), items.get(items.len() / 2).cloned().unwrap_or_else(|| monoid().identity()));
    let starts: Vec<_> = (0..n).map(|i| (i * i + n) % (n / 3 + 2) < 2).collect();
    for (exclusive, reverse) in [(false, false), (true, false), (false, true), (true, true)] {
        let scan = || {
            let scan = if exclusive { Scan::exclusive(monoid()) } else { Scan::inclusive(monoid()) };
            if reverse { scan.reverse() } else { scan }.carry(carry.clone())
        };
        let expected = |starts| plain_scan((items, starts), &monoid(), (exclusive, reverse), carry.clone());
        let on_machine = on_both_machines!(Model::Erew, n <= FEW, |m| {
            let items = m.view("items", items);
            let (sums, total) = m.scan("sums", n, scan(), |p, i| p.read(items, i), |_, _, sum| sum);
            ((sums.into_vec(), total), m.reduce("total", n, monoid(), |p, i| p.read(items, i)))
        })?;
        let (in_place, written, segmented) = on_every_pool(|| {
            let (mut in_place, mut written) = (items.to_vec(), vec![carry.clone(); n]);
            let totals = (scan().in_place(&mut in_place), scan().write_to(items, &mut written));
            ((in_place, totals.0), (written, totals.1), scan().segmented(items, &starts))
        })?;
        let kind = format!("exclusive: {exclusive}, reverse: {reverse}");
        let whole = expected(&[]);
        ensure!(on_machine.0 == whole, "the machine's scan is wrong ({kind})");
        ensure!(in_place == whole && written == whole, "a scan of a slice is wrong ({kind})");
        ensure!(segmented == expected(&starts).0, "the segmented scan is wrong ({kind})");
        let total = items.iter().fold(monoid().identity(), |sum, item| monoid().combine(&sum, item));
        ensure!(on_machine.1 == total, "the reduction is wrong");
    }
    Ok(())
}

/// Each built-in operator against the standard library's.
fn kernels(numbers: &[u64]) -> Outcome {
    fn agrees<T: Value + Copy>(items: &[T], monoid: impl Monoid<T> + Copy, plain: fn(T, T) -> T) -> bool {
        let mut expected = items.to_vec();
        (1..items.len()).for_each(|i| expected[i] = plain(expected[i - 1], items[i]));
        let mut sums = items.to_vec();
        Scan::inclusive(monoid).in_place(&mut sums);
        sums == expected
            && expected
                .last()
                .is_none_or(|&total| primitives::reduce(items.len(), monoid, |i| items[i]) == total)
    }
    macro_rules! each {
        ($($item:ident),*) => {$(
            let x = mapped(numbers, |x| x as $item);
            let all = agrees(&x, Sum, $item::wrapping_add) && agrees(&x, Min, Ord::min) && agrees(&x, Max, Ord::max);
            ensure!(all, "a kernel for {} is wrong", stringify!($item));
        )*};
    }
    each!(u32, i32, u64, i64, usize);
    Ok(())
}

fn floats(numbers: &[u64]) -> Outcome {
    let items = mapped(numbers, |x| (x % 2001) as f64 / 7.0 - 100.0);
    let n = items.len();
    let bits = |sums: &[f64]| sums.iter().map(|sum| sum.to_bits()).collect::<Vec<_>>();
    let (sums, ..) = on_every_pool(|| {
        let mut in_place = items.clone();
        let totals = [Scan::exclusive(Sum).in_place(&mut in_place), primitives::reduce(n, Sum, |i| items[i])];
        (bits(&Scan::inclusive(Sum).to_vec(&items)), bits(&in_place), bits(&totals))
    })?;
    let expected = if n <= FEW {
        let m = &mut Simulator::new(Model::Erew);
        m.scan("sums", n, Scan::inclusive(Sum), |_, i| items[i], |_, _, sum| sum).0.into_vec()
    } else {
        plain_scan((&items, &[]), &Sum, (false, false), 0.0).0
    };
    let tolerance = 2.0 * n as f64 * f64::EPSILON * items.iter().map(|x| x.abs()).sum::<f64>();
    let close =
        sums.iter().zip(expected).all(|(&sum, expected)| (f64::from_bits(sum) - expected).abs() <= tolerance);
    ensure!(close, "a sum is outside the stated tolerance");
    Ok(())
}

fn broadcast_and_compact(numbers: &[u64]) -> Outcome {
    let (n, pivot) = (numbers.len(), numbers.first().copied().unwrap_or(0));
    let kept = on_both_machines!(Model::Erew, n <= FEW, |m| {
        let (items, pivot) = (m.view("items", numbers), m.broadcast("pivot", pivot, n));
        // Boxes show any item that is dropped twice or never written.
        m.compact("kept", n, |p, i| Some(p.read(items, i)).filter(|&x| x > p.receive(&pivot)).map(Box::new))
            .into_vec()
    })?;
    ensure!(
        kept.iter().map(|x| **x).eq(numbers.iter().copied().filter(|&x| x > pivot)),
        "the wrong items were kept"
    );
    ensure!(on_every_pool(|| primitives::broadcast(pivot, n))? == vec![pivot; n], "the copies are wrong");
    Ok(())
}

fn merge(numbers: &[u64]) -> Outcome {
    let mut items: Vec<_> = numbers.iter().copied().zip(0u32..).collect();
    let cut = numbers.first().map_or(0, |&x| x as usize % (numbers.len() + 1));
    let (left, right) = items.split_at_mut(cut);
    left.sort_unstable();
    right.sort_unstable();
    let merged = on_both_machines!(Model::Erew, numbers.len() <= FEW, |m| {
        let (left, right) = (m.view("left", left), m.view("right", right));
        m.merge("merged", left, right, |item| item.0).into_vec()
    })?;
    items.sort_unstable();
    ensure!(merged == items, "the merge is not the stable order");
    Ok(())
}

fn sort(numbers: &[u64]) -> Outcome {
    let n = numbers.len();
    let (narrow, wide) = on_both_machines!(Model::Erew, n <= FEW, |m| {
        let keys = m.view("keys", numbers);
        let narrow = m.sort("narrow", n, |p, i| p.read(keys, i) as u32);
        (narrow.into_vec(), m.argsort("wide", n, |p, i| p.read(keys, i) as i64).into_vec())
    })?;
    let mut expected: Vec<_> = numbers.iter().map(|&x| x as u32).zip(0..).collect();
    expected.sort_unstable();
    ensure!(
        narrow.iter().map(|item| (item.value(), item.index())).eq(expected),
        "sort is not the stable order"
    );
    let mut expected: Vec<_> = numbers.iter().map(|&x| x as i64).zip(0..).collect();
    expected.sort_unstable();
    ensure!(wide.into_iter().eq(expected.iter().map(|item| item.1)), "argsort is not the stable order");
    Ok(())
}

fn writes(numbers: &[u64]) -> Outcome {
    let (n, cells) = (numbers.len(), numbers.len() / 2 + 1);
    let cell = |x: u64| (x % 5 != 1).then_some(x as usize % cells);
    let found = on_both_machines!(Model::CrcwPriority, n <= FEW, |m| {
        let x = m.view("x", numbers);
        let [mut scattered, mut rewritten] =
            ["scattered", "rewritten"].map(|name| m.pardo(name, cells, |_, i| 3 * i));
        m.scatter(&mut scattered, n, |p, i| cell(p.read(x, i)).map(|cell| (cell, i)));
        m.rewrite(&mut rewritten, n, |p, i, old| cell(p.read(x, i)).map(|cell| (cell, p.read(old, i / 2))));
        (
            scattered.into_vec(),
            rewritten.into_vec(),
            m.claim("claimed", cells, n, |p, i| cell(p.read(x, i))).into_vec(),
        )
    })?;
    for (target, lowest) in lowest_writers(numbers, cells, cell).into_iter().enumerate() {
        ensure!(
            found.0[target] == lowest.unwrap_or(3 * target),
            "scatter left the wrong value in cell {target}"
        );
        ensure!(
            found.1[target] == 3 * lowest.map_or(target, |i| i / 2),
            "rewrite left the wrong value in cell {target}"
        );
        ensure!(
            found.2[target] == lowest.map_or(u32::MAX, |i| i as u32),
            "the wrong processor claimed cell {target}"
        );
    }
    Ok(())
}

fn lowest_writers(numbers: &[u64], cells: usize, cell: impl Fn(u64) -> Option<usize>) -> Vec<Option<usize>> {
    let mut lowest = vec![None; cells];
    for (i, target) in numbers.iter().enumerate().filter_map(|(i, &x)| Some((i, cell(x)?))) {
        lowest[target].get_or_insert(i);
    }
    lowest
}
