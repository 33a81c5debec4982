//! Steps on several arrays, the primitives that move and count items, and bad indices, on both machines.

use std::fmt::Debug;

use pram::machine::{Array, Machine, Model, Native, Simulator};
use pram::primitives::{self, Indexed, Max, MaxWithIndex, Min, Monoid, Random};

use crate::support::{panic_of, pool};

/// Holds `run` to `expected` on the simulator under `model`, and natively on 1, 2 and 3 threads.
fn check<A: PartialEq + Debug + Send>(
    model: Model,
    simulated: impl Fn(&mut Simulator, &[usize]) -> A,
    native: impl Fn(&mut Native, &[usize]) -> A + Sync,
    expected: impl Fn(&[usize]) -> A,
) {
    for (n, bound) in [(0, 1), (1, 1), (2, 5), (7, 3), (33, 1), (300, 1000), (70_001, 9), (82_000, 80_000)] {
        let x = Vec::from_iter((0..n).map(|i| Random::new(n).below(i, bound)));
        let expected = expected(&x);
        if n < 1000 {
            let mut m = Simulator::new(model);
            assert_eq!(simulated(&mut m, &x), expected, "n = {n}");
            assert_eq!(m.conflicts(), []);
        }
        for threads in 1..=3 {
            let found = pool(threads).install(|| native(&mut Native::new(), &x));
            assert!(found == expected, "n = {n}, {threads} threads");
        }
    }
}

macro_rules! check {
    ($model:ident, |$m:ident, $x:ident| $run:expr, $expected:expr $(,)?) => {
        check(
            Model::$model,
            |$m, $x| {
                let $x = $m.view("x", $x);
                $run
            },
            |$m, $x| {
                let $x = $m.view("x", $x);
                $run
            },
            $expected,
        )
    };
}

fn sorted_with_indices(x: &[usize]) -> Vec<(usize, usize)> {
    let mut pairs = Vec::from_iter(x.iter().copied().zip(0..));
    pairs.sort_unstable();
    pairs
}

#[test]
fn a_step_makes_arrays_of_different_types() {
    check!(
        Erew,
        |m, x| {
            let (text, odd) =
                m.columns(["text", "odd"], x.len(), |p, i| (p.read(x, i).to_string(), i % 2 == 1));
            let [less, more] = m.columns(["less", "more"], x.len(), |_, i| [i as i64 - 1, i as i64 + 1]);
            (text.into_vec(), odd.into_vec(), less.into_vec(), more.into_vec())
        },
        |x| (0..x.len()).map(|i| (x[i].to_string(), i % 2 == 1, i as i64 - 1, i as i64 + 1)).collect(),
    );
}

#[test]
fn a_step_reads_and_writes_arrays_of_different_types() {
    check!(
        Erew,
        |m, x| {
            let n = x.len();
            let (mut a, mut b) = m.columns(["a", "b"], n, |p, i| (p.read(x, i), i as f64));
            m.update((&mut a, &mut b), n, |p, i, (a, b)| {
                (Some((n - 1 - i, p.read(b, i) as usize)), [(i, p.read(a, i) as f64)])
            });
            (a.into_vec(), b.into_vec())
        },
        |x| (0..x.len()).map(|i| (x.len() - 1 - i, x[i] as f64)).collect(),
    );
    // The lowest writer wins, in each of a number of targets that is chosen at run time.
    check!(
        CrcwArbitrary,
        |m, x| {
            let mut arrays = Vec::from_iter((0..2).map(|k| m.pardo(&format!("first {k}"), 3, |_, _| None)));
            m.update(Vec::from_iter(&mut arrays), x.len(), |p, i, _| {
                Vec::from_iter((0..2).map(|k| Some(((p.read(x, i) + k) % 3, Some(i)))))
            });
            Vec::from_iter(arrays.into_iter().map(Array::into_vec))
        },
        |x| (0..2).map(|k| (0..3).map(|cell| x.iter().position(|x| (x + k) % 3 == cell)).collect()).collect(),
    );
}

#[test]
fn a_write_to_each_of_two_arrays_is_two_accesses_and_no_conflict() {
    let mut m = Simulator::new(Model::Erew);
    let (mut a, mut b) = (m.input("a", vec![0; 2]), m.input("b", vec![false; 4]));
    let mut part = b.view_mut().slice(2..);
    m.update((&mut a, &mut part), 2, |_, i, _| (Some((i, 1)), Some((1 - i, true))));
    assert_eq!((m.cost().work(), m.cost().depth(), m.conflict_count()), (4, 2, 0));
    m.update((&mut a, &mut part), 2, |_, i, _| (Some((i, 1)), Some((1, true))));
    assert_eq!((&*m.conflicts()[0].array, m.conflicts()[0].cell), ("b", 3));
}

#[test]
fn a_comparison_sort_is_stable() {
    check!(
        Erew,
        |m, x| m.sort_by("sorted", x.len(), |p, i| (p.read(x, i), i), |x, y| x.0.cmp(&y.0)).into_vec(),
        sorted_with_indices
    );
    check!(
        Erew,
        |m, x| m
            .sort_by("sorted", x.len(), |p, i| Box::new((p.read(x, i), i)), |x, y| x.0.cmp(&y.0))
            .into_vec(),
        |x| sorted_with_indices(x).into_iter().map(Box::new).collect(),
    );
}

#[test]
fn selection_finds_the_item_that_a_stable_sort_would() {
    let ranks =
        |n: usize| [0, 1, n / 100, n / 2, n.saturating_sub(1)].into_iter().filter(move |&rank| rank < n);
    check!(
        Erew,
        |m, x| {
            let select =
                |rank| m.select("kth", x.len(), rank, |p, i| (p.read(x, i), i), |x, y| x.0.cmp(&y.0));
            Vec::from_iter(ranks(x.len()).map(select))
        },
        |x| {
            let sorted = sorted_with_indices(x);
            ranks(x.len()).map(|rank| sorted[rank]).collect()
        },
    );
}

#[test]
fn items_are_counted_and_grouped_in_order() {
    check!(
        Erew,
        |m, x| {
            let groups = x.len().max(1000);
            let (items, starts) = m.group_by("items", groups, x.len(), |p, i| (p.read(x, i), i));
            let few = m.histogram("few", 4, x.len(), |p, i| p.read(x, i) % 3);
            let many = m.histogram("many", groups, x.len(), |p, i| p.read(x, i));
            [items, starts, few, many].map(Array::into_vec)
        },
        |x| {
            let (groups, sorted) = (x.len().max(1000), sorted_with_indices(x));
            let starts = Vec::from_iter((0..=groups).map(|group| sorted.partition_point(|it| it.0 < group)));
            let few = (0..4).map(|rest| x.iter().filter(|&x| x % 3 == rest).count()).collect();
            let many = starts.windows(2).map(|pair| pair[1] - pair[0]).collect();
            [sorted.iter().map(|it| it.1).collect(), starts, few, many]
        },
    );
}

#[test]
fn runs_and_pieces_are_flattened() {
    let length = |item: usize, i: usize| if i == 40_000 { 50_000 } else { item % 4 };
    check!(
        Erew,
        |m, x| m.expand("all", x.len(), |p, i| (length(p.read(x, i), i), i), |_, &i, at| (i, at)).into_vec(),
        |x| (0..x.len()).flat_map(|i| (0..length(x[i], i)).map(move |at| (i, at))).collect(),
    );
    for count in [3, 9] {
        let range = |k: usize, n: usize| n * k * k / (count * count)..n * (k + 1) * (k + 1) / (count * count);
        check!(
            Erew,
            |m, x| m
                .flatten("all", &Vec::from_iter((0..count).rev().map(|k| x.slice(range(k, x.len())))))
                .into_vec(),
            |x| (0..count).rev().flat_map(|k| x[range(k, x.len())].to_vec()).collect(),
        );
    }
}

#[test]
fn a_running_maximum_takes_any_carry_and_any_columns() {
    for carry in [MaxWithIndex.identity(), Indexed::new(8, 0), Indexed::new(8, 50_000)] {
        check!(
            Erew,
            |m, x| {
                let values = m.pardo("value", x.len(), |p, i| p.read(x, i) as u32);
                let (found, total, count) =
                    m.running_max("found", (values.view(), [x]), carry, |_, i, max, [x]| {
                        ((i, max), x % 2 == 0)
                    });
                (found.into_vec(), total, count)
            },
            |x| {
                let (mut max, mut found) = (carry, Vec::new());
                for (i, value) in (0..).zip(x.iter().map(|&x| x as u32)) {
                    found.push((i as usize, max));
                    if value > max.value() || (value == max.value() && i < max.index()) {
                        max = Indexed::new(value, i);
                    }
                }
                (found, max, x.iter().filter(|&x| x % 2 == 0).count())
            },
        );
    }
}

#[test]
fn min_and_max_of_bools_are_all_and_any() {
    check!(
        Erew,
        |m, x| [
            m.reduce("all", x.len(), Min, |p, i| p.read(x, i) < 3),
            m.reduce("any", x.len(), Max, |p, i| p.read(x, i) > 3)
        ],
        |x| [x.iter().all(|&x| x < 3), x.iter().any(|&x| x > 3)],
    );
}

#[test]
fn a_root_may_have_no_parent() {
    fn walk(m: &mut impl Machine) -> [Vec<u32>; 2] {
        let (parents, starts) = (m.view("parent", &[u32::MAX, 0, 1, 3, 3]), m.view("start", &[2, 3]));
        [m.roots("root", parents), m.paths_to_roots("before", parents, starts)].map(Array::into_vec)
    }
    let expected = [[0, 0, 0, 3, 3], [1, 2, 2, 3, u32::MAX]];
    assert_eq!([walk(&mut Native::new()), walk(&mut Simulator::new(Model::Crew))], [expected; 2]);
}

#[test]
fn draws_are_splitmix64s_and_even() {
    // The first outputs of Vigna's splitmix64.c from the seed 0.
    assert_eq!([0, 1].map(|i| Random::new(0).bits(i)), [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
    let [first, second] = [0, 1].map(|round| Random::new(0).stream(round));
    let pair = |i: usize| 3 * first.below(i as u64, 3) + (3.0 * second.unit(i as u64)) as usize;
    // Each count has a mean of 10,000 and a standard deviation of 94.
    assert!(primitives::histogram(9, 90_000, pair).iter().all(|count| count.abs_diff(10_000) < 400));
}

#[test]
fn a_bad_index_panics_at_the_users_line_with_the_arrays_name() {
    fn bad_indices<M: Machine>(machine: impl Fn() -> M, n: usize) {
        macro_rules! fails {
            (|$m:ident, $x:ident| $run:expr, $($message:tt)*) => {
                let (message, file, line) = panic_of(|| {
                    let $m = &mut machine();
                    let $x = &mut $m.input(&format!("x{}", 1), vec![0u32; n]);
                    _ = $run;
                });
                assert!(message.ends_with(&format!($($message)*)), "{message}");
                assert!(file == file!() && line.abs_diff(line!()) <= 1, "{message}: {file}:{line}");
            };
        }
        let (beyond, less) = (format!("x1[{n}], which has {n} cells"), n - 1);
        let (whole, part) = match std::any::type_name::<M>().ends_with("Native") {
            true => (format!("x1[{n}] in a view of {n} cells"), "x1[2] in a view of 2 cells"),
            false => (beyond.clone(), "x1[1..3][2], which has 2 cells"),
        };
        fails!(|m, x| m.pardo("y", 1, |p, _| p.read(&*x, n)), "read {whole}");
        fails!(|m, x| m.get(&*x, n), "read {whole}");
        fails!(|m, x| m.get(x.view().slice(1..3), 2), "read {part}");
        fails!(|m, x| x.view().slice(..=n), "is no part of a view of x1 that has {n} cells");
        fails!(|m, x| m.scatter(x, n, |_, i| Some((i + 1, 1))), "wrote {beyond}");
        fails!(|m, x| m.rewrite(x, n, |_, i, _| Some((i + 1, 1))), "wrote {beyond}");
        fails!(|m, x| m.update(vec![x], n, |_, i, _| vec![Some((i + 1, 1))]), "wrote {beyond}");
        fails!(|m, _x| m.claim("x1", n, n, |_, i| Some(i + 1)), "wrote {beyond}");
        fails!(|m, _x| m.histogram("x1", n, n, |_, i| i + 1), "named {beyond}");
        fails!(|m, _x| m.group_by("x1", n, n, |_, i| (i + 1, i)), "named {beyond}");
        fails!(|m, _x| m.select("x1", less, less, |_, i| i, Ord::cmp), "the rank {less} among {less}");
        for links in [&[1, 2, 1][..], &[1, 7]] {
            let (x, s) = (machine().view("up", links), machine().view("start", &[0]));
            fails!(|m, _x| m.roots("root", x), "links in up lead out of range or round a cycle");
            fails!(|m, _x| m.paths_to_roots("y", x, s), "links in up lead out of range or round a cycle");
        }
    }
    bad_indices(|| Simulator::new(Model::Erew), 4);
    bad_indices(Native::new, 4);
    pool(2).install(|| bad_indices(Native::new, 100_000));
}
