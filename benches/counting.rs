//! Counts on two threads, beside the Fenwick baseline, one thread, and each other.

mod common;

use std::path::Path;

use common::Target::{Faster, Open, Within};
use common::{figure, keep, pool, race, row, section};
use pram::counting::{
    Count, CountOptions, Counts, Precision, Variant, count, heaviest_independent_set, wavefront_parallelism,
};
use pram::model::TrapezoidModel;
use pram::primitives::argsort;
use pram_formats::{Data, Kind, ReadOptions};
use pram_verify::generate::{LinearShape, trapezoids};

const MODULUS: u32 = 1_000_000_007;
const MODULAR: Precision = Precision::Modulo(MODULUS as u64);
const SHAPES: [LinearShape; 2] = [LinearShape::Scattered, LinearShape::NearDiagonal];

fn main() {
    pool(2).install(|| {
        section("modular", modular);
        section("exact", exact);
        section("transfer", transfer);
        section("auto", auto);
    });
}

fn model(shape: LinearShape, n: usize) -> TrapezoidModel {
    TrapezoidModel::new(&trapezoids(shape, n, 1)).expect("generated rows are valid")
}

fn run(model: &TrapezoidModel, precision: Precision, variant: Variant) -> Counts {
    count(model, &CountOptions::new().precision(precision).variant(variant))
        .expect("the count is within the limit")
}

fn modular() {
    for (shape, target) in SHAPES.into_iter().zip([12.0, 3.5]) {
        let (model, one) = (&model(shape, 10_000_000), pool(1));
        let by = |variant| run(model, MODULAR, variant).independent_sets;
        assert_eq!(by(Variant::Auto), by(Variant::Fenwick));
        let corners = &corners(&trapezoids(shape, 10_000_000, 1));
        assert_eq!(by(Variant::Auto), Count::Residue(plain_fenwick(corners)[0].into()));
        let named = if shape == LinearShape::Scattered { Variant::Wavefront } else { Variant::Transfer };
        let [auto, fenwick, plain, alone, sweep, other] = race(
            5,
            [
                &mut || keep(by(Variant::Auto)),
                &mut || keep(by(Variant::Fenwick)),
                &mut || keep(plain_fenwick(corners)),
                &mut || keep(one.install(|| by(Variant::Auto))),
                &mut || keep(by(Variant::Sweep)),
                &mut || keep(by(named)),
            ],
        );
        let work = format!("count modulo 10^9+7, ranked model, n = 10^7, {}", shape.name());
        row(&work, auto, "the Fenwick baseline", fenwick, Faster(target));
        row(&work, auto, "a plain Fenwick tree", plain, Open);
        row(&work, auto, "itself on 1 thread", alone, Faster(1.6));
        row(&work, auto, "the best named variant", sweep.min(other), Within(1.1));
        row(&format!("{work}, `{named}`"), other, "the Fenwick baseline", fenwick, Open);
    }
    for shape in SHAPES {
        let ratio = wavefront_parallelism(&model(shape, 1_000_000)).ratio();
        let target = (shape == LinearShape::Scattered).then_some(("16", ratio >= 16.0));
        figure(
            &format!("work / span of `wavefront`, n = 10^6, {}", shape.name()),
            &format!("{ratio:.1}"),
            target,
        );
    }
}

/// Along the top line, each corner's shape, whether it closes there, and the rank of the bottom corner beside it.
fn corners(rows: &[[i64; 4]]) -> Vec<(u32, bool, u32)> {
    // Among ties, left ends come first.
    let sorted = |line: usize| argsort(2 * rows.len(), |k| 2 * rows[k / 2][line + k % 2] + k as i64 % 2);
    let mut ranks = vec![0; 2 * rows.len()];
    (0..).zip(sorted(2)).for_each(|(rank, k)| ranks[k as usize] = rank);
    let (mut positions, mut opened) = (vec![0; rows.len()], 0..);
    let corner = |k: u32| {
        if k.is_multiple_of(2) {
            positions[k as usize / 2] = opened.next().unwrap_or_default();
        }
        (positions[k as usize / 2], k % 2 == 1, ranks[k as usize])
    };
    sorted(0).into_iter().map(corner).collect()
}

/// The paper's sweep without the baseline's tuning: a cell for each rank, and no prefetching. A cell holds the number
/// of all chains, the size of the longest, and the number of those.
fn plain_fenwick(corners: &[(u32, bool, u32)]) -> [u32; 3] {
    let plus = |x: u32, y: u32| (x + y).min((x + y).wrapping_sub(MODULUS));
    let add = |[all, size, longest]: [u32; 3], other: [u32; 3]| {
        let (kept, added) = (longest * u32::from(size >= other[1]), other[2] * u32::from(size <= other[1]));
        [plus(all, other[0]), size.max(other[1]), plus(kept, added)]
    };
    let below = |tree: &[[u32; 3]], mut cell: usize| {
        let mut sum = [1, 0, 1];
        while cell > 0 {
            (sum, cell) = (add(sum, tree[cell]), cell & (cell - 1));
        }
        sum
    };
    let (mut tree, mut before) = (vec![[0; 3]; corners.len() + 1], vec![[0; 3]; corners.len() / 2]);
    for &(shape, closes, rank) in corners {
        if closes {
            let ([all, size, longest], mut cell) = (before[shape as usize], rank as usize + 1);
            while cell < tree.len() {
                tree[cell] = add(tree[cell], [all, size + 1, longest]);
                cell += cell & cell.wrapping_neg();
            }
        } else {
            before[shape as usize] = below(&tree, rank as usize);
        }
    }
    below(&tree, corners.len())
}

fn exact() {
    let scattered = ("n = 10^5 scattered", model(LinearShape::Scattered, 100_000));
    for (name, model) in [scattered].into_iter().chain(pylori().map(|model| ("the H. pylori matches", model)))
    {
        let by = |variant| run(&model, Precision::Exact, variant).independent_sets;
        assert_eq!(by(Variant::Auto), by(Variant::Fenwick));
        let [auto, fenwick] = race(15, [&mut || keep(by(Variant::Auto)), &mut || keep(by(Variant::Fenwick))]);
        row(&format!("exact count, {name}"), auto, "Fenwick over big integers", fenwick, Faster(3.0));
    }
}

/// `transfer` beside the sweep, and `auto` beside the better of them, as a model grows wider and less regular.
fn transfer() {
    let race_three = |work: String, solve: &dyn Fn(Variant)| {
        let [mut auto, mut transfer, mut sweep] =
            [Variant::Auto, Variant::Transfer, Variant::Sweep].map(|variant| move || solve(variant));
        let [auto, transfer, sweep] = race(5, [&mut auto, &mut transfer, &mut sweep]);
        row(&format!("{work}, `transfer`"), transfer, "`sweep`", sweep, Open);
        row(&work, auto, "the best named variant", transfer.min(sweep), Within(1.1));
    };
    for (name, rows) in [
        ("near-diagonal", (|n| trapezoids(LinearShape::NearDiagonal, n, 1)) as fn(usize) -> Vec<[i64; 4]>),
        ("near-diagonal with 6 strays and 1% in wide stretches", blemished),
        ("a band of width 8", |n| (0..n as i64).map(|i| [i, i + 8, i, i + 8]).collect()),
    ] {
        let [short, long] =
            [50_000, 1_000_000].map(|n| TrapezoidModel::new(&rows(n)).expect("the rows are valid"));
        for precision in [MODULAR, Precision::Exact] {
            let sets = |variant| run(&short, precision, variant).independent_sets;
            assert_eq!(sets(Variant::Transfer), sets(Variant::Sweep));
        }
        let weights = Vec::from_iter((0..long.len() as i64).map(|row| row * row % 11));
        race_three(format!("exact count, n = 5 × 10^4, {name}"), &|by| {
            keep(run(&short, Precision::Exact, by))
        });
        race_three(format!("modular count, n = 10^6, {name}"), &|by| keep(run(&long, MODULAR, by)));
        race_three(format!("heaviest set, n = 10^6, {name}"), &|by| {
            keep(heaviest_independent_set(&long, &weights, by).expect("the model is thin"));
        });
    }
}

/// Near-diagonal rows in which three pairs far apart swap their bottom sides, and four stretches are scrambled.
fn blemished(n: usize) -> Vec<[i64; 4]> {
    let mut rows = trapezoids(LinearShape::NearDiagonal, n, 1);
    rows.sort_unstable();
    let wide = n / 400;
    let far = (1..4).map(|k| (k * n / 11, n - k * n / 7));
    let near = (1..5).flat_map(|k| (0..wide).map(move |i| (k * n / 5 + i, k * n / 5 + i * i * 7919 % wide)));
    for (i, j) in far.chain(near) {
        let (first, second) = (rows[i], rows[j]);
        rows[i][2..].copy_from_slice(&second[2..]);
        rows[j][2..].copy_from_slice(&first[2..]);
    }
    rows
}

/// The model in the test data, if that is there.
fn pylori() -> Option<TrapezoidModel> {
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data/counting/hpylori_forward_mums.csv.gz");
    let mut options = ReadOptions::default();
    options.kind = Some(Kind::Trapezoid);
    let input = pram_formats::read(path, &options).inspect_err(|error| eprintln!("skipped: {error}")).ok()?;
    let Data::Shapes(shapes) = input.data else { unreachable!("trapezoids were asked for") };
    shapes.trapezoid_model().ok()
}

/// `auto` on small inputs, where it has most to choose from.
fn auto() {
    for n in [16, 1000, 100_000] {
        let (model, repeats) = (&model(LinearShape::Scattered, n), (100_000 / n).max(1));
        let by = |variant| move || (0..repeats).for_each(|_| keep(run(model, MODULAR, variant)));
        let small = if n <= 1000 { Variant::Quadratic } else { Variant::Wavefront };
        let [mut auto, mut sweep, mut fenwick, mut third] =
            [Variant::Auto, Variant::Sweep, Variant::Fenwick, small].map(by);
        let [auto, named @ ..] = race(21, [&mut auto, &mut sweep, &mut fenwick, &mut third]);
        let best = named.into_iter().fold(f64::INFINITY, f64::min);
        row(
            &format!("{repeats} modular counts, n = {n}, scattered"),
            auto,
            "the best named variant",
            best,
            Within(1.1),
        );
    }
    let model = &model(LinearShape::Scattered, 100_000);
    let [pram, fenwick] = race(
        3,
        [&mut || keep(run(model, MODULAR, Variant::Pram)), &mut || {
            keep(run(model, MODULAR, Variant::Fenwick))
        }],
    );
    row("modular count, n = 10^5, scattered, `pram`", pram, "the Fenwick baseline", fenwick, Open);
}
