//! The table's rows: every variant in every semiring.

use std::fmt::Display;
use std::sync::LazyLock;

use pram::counting::{
    CountOptions, Counts, Precision, Semiring, Variant, Weight, count, evaluate, heaviest_independent_set,
    lightest_vertex_cover, transfer_count, transfer_evaluate,
};
use pram::machine::{Model, Native};
use pram::model::{TrapezoidModel, Vertex};
use rand::RngExt;

use super::thin::mostly_thin;
use super::twin::sum_over_rows;
use super::{
    CheckedWeight, brute, check_counts, check_heaviest_independent_set, check_lightest_vertex_cover,
};
use crate::generate::{LinearShape, Random, intervals, permutation, pick, trapezoids};
use crate::runner::{Sizes, ensure, on_both_machines, on_every_pool};
use crate::{Entry, Refutation};

/// A row, and random bits from which a test takes its weight or its modulus.
type Record = ([i64; 4], u64);

type Test = fn(&[Record], Variant) -> Result<(), Refutation>;

/// A name, a test, and the size of its large cases. The wavefront's tiles become tasks at 32,768 shapes.
const SEMIRINGS: [(&str, Test, usize); 8] = [
    ("modular", modular, 70_000),
    ("approximate", |records, variant| counts(records, Precision::Approximate, false, variant), 10_000),
    ("exact", |records, variant| counts(records, Precision::Exact, false, variant), 3_000),
    ("polynomial", polynomial, 250),
    (
        "integer-weights",
        |records, variant| selections(records, |bits| (bits % 9) as i64 - 2, variant),
        70_000,
    ),
    ("equal-weights", |records, variant| selections(records, |_| 3, variant), 70_000),
    (
        "decimal-weights",
        |records, variant| selections(records, |bits| (bits % 40) as f64 / 10.0 - 0.5, variant),
        3_000,
    ),
    ("own-semiring", matrices, 10_000),
];

pub(crate) fn entries() -> Vec<Entry> {
    static ROWS: LazyLock<Vec<(String, Test, usize, Variant)>> = LazyLock::new(|| {
        let row = |variant: Variant, (semiring, test, large): (&str, Test, usize)| {
            let large = match variant {
                Variant::Transfer if semiring == "polynomial" => 1_200,
                Variant::Sweep | Variant::Wavefront | Variant::Transfer => large,
                Variant::Pram if semiring == "polynomial" => 100,
                Variant::Quadratic => large.min(1_000).isqrt() * 10,
                _ => large.min(2_000),
            };
            (format!("counting/{variant}/{semiring}"), test, large, variant)
        };
        Variant::ALL.iter().flat_map(|&variant| SEMIRINGS.map(|semiring| row(variant, semiring))).collect()
    });
    let entry = |&(ref name, test, large, variant): &'static (String, Test, usize, Variant)| {
        let generate = if variant == Variant::Transfer { small_or_thin } else { generate };
        Entry::new(name, Sizes { small: brute::MOST_ROWS, large }, generate, move |records| {
            test(records, variant)
        })
    };
    let sizes = |large| Sizes { small: brute::MOST_ROWS, large };
    let others = [
        Entry::new("counting/auto/thin-parts", sizes(40_000), parts, |records| {
            counts(records, Precision::Exact, false, Variant::Auto)
        }),
        Entry::new("counting/transfer/program", Sizes { small: 10, large: 1_000 }, narrow, program),
    ];
    ROWS.iter().map(entry).chain(others).collect()
}

fn with_bits(random: &mut Random, rows: Vec<[i64; 4]>) -> Vec<Record> {
    rows.into_iter().map(|row| (row, random.random())).collect()
}

/// `transfer` takes any small model, and a large one if that is mostly thin.
fn small_or_thin(random: &mut Random, n: usize) -> Vec<Record> {
    if n <= 4096 && random.random() {
        return generate(random, n);
    }
    let rows = mostly_thin(random, n, n.min(1_000));
    with_bits(random, rows)
}

/// Two components or more, which `auto` may count by different routes.
fn parts(random: &mut Random, n: usize) -> Vec<Record> {
    let wide = random.random_range(0..=n / 2);
    let mut rows = mostly_thin(random, n - wide, n / 2);
    let beyond = rows.iter().flatten().max().map_or(0, |last| last + 1);
    let scattered = trapezoids(LinearShape::Scattered, wide, random.random());
    rows.extend(scattered.into_iter().map(|row| row.map(|corner| corner + beyond)));
    with_bits(random, rows)
}

/// What the PRAM program takes: any few shapes, or more along the diagonal of which a few reach far ahead.
fn narrow(random: &mut Random, n: usize) -> Vec<Record> {
    if n <= 20 {
        return generate(random, n);
    }
    let mut rows = trapezoids(LinearShape::NearDiagonal, n, random.random());
    for row in rows.iter_mut().take(random.random_range(0..4)) {
        row[pick(random, &[1, 3])] += random.random_range(0..16 * n as i64);
    }
    with_bits(random, rows)
}

/// The PRAM program, on both machines.
fn program(records: &[Record]) -> Result<(), Refutation> {
    let (rows, model) = rows_and_model(records)?;
    let (Precision::Modulo(modulus), simulate) = (modulus(records), rows.len() <= 200) else {
        unreachable!("it is a modulus")
    };
    let counts = on_both_machines!(Model::Crew, simulate, |m| transfer_count(m, &model, modulus))?;
    check_counts(&rows, Precision::Modulo(modulus), &counts.map_err(refuted)?)?;
    let weight = |vertex: Vertex| matrix(&records[vertex.index()]);
    let found = transfer_evaluate(&mut Native::new(), &model, &Matrices, weight).map_err(refuted)?;
    check_matrices(records, &rows, found)
}

fn generate(random: &mut Random, n: usize) -> Vec<Record> {
    let (shape, seed) = (pick(random, LinearShape::ALL), random.random());
    let mut rows = match random.random_range(0..6) {
        0 => intervals(shape, n, seed).into_iter().map(|[s, e]| [s, e, s, e]).collect(),
        1 => (0..).zip(permutation(shape, n, seed)).map(|(i, v)| [i, i, v, v]).collect(),
        _ => trapezoids(shape, n, seed),
    };
    // Genome anchors are near the diagonal but for a few strays.
    if n > 0 && random.random_range(0..4) == 0 {
        let strays = trapezoids(pick(random, &[LinearShape::Scattered, LinearShape::Dense]), n, seed);
        rows.iter_mut().zip(strays).step_by(100).for_each(|(row, stray)| *row = stray);
    }
    with_bits(random, rows)
}

fn refuted(error: impl Display) -> Refutation {
    Refutation(error.to_string())
}

fn rows_and_model(records: &[Record]) -> Result<(Vec<[i64; 4]>, TrapezoidModel), Refutation> {
    let rows: Vec<_> = records.iter().map(|record| record.0).collect();
    let model = TrapezoidModel::new(&rows).map_err(refuted)?;
    Ok((rows, model))
}

/// Small moduli make counts vanish; the others sit at the edges of the two word sizes.
fn modulus(records: &[Record]) -> Precision {
    const MODULI: [u64; 9] = [2, 3, 6, 30013, 1_000_000_007, 1 << 31, (1 << 31) + 1, (1 << 63) - 1, 1 << 63];
    Precision::Modulo(MODULI[records.first().map_or(0, |record| record.1 % 9) as usize])
}

fn modular(records: &[Record], variant: Variant) -> Result<(), Refutation> {
    counts(records, modulus(records), false, variant)
}

fn polynomial(records: &[Record], variant: Variant) -> Result<(), Refutation> {
    let precisions = [Precision::Exact, modulus(records), Precision::Approximate];
    counts(records, precisions[records.last().map_or(0, |record| record.1 >> 8) as usize % 3], true, variant)
}

fn counts(
    records: &[Record],
    precision: Precision,
    polynomial: bool,
    variant: Variant,
) -> Result<(), Refutation> {
    let (rows, model) = rows_and_model(records)?;
    let options = CountOptions::new().precision(precision).polynomial(polynomial).variant(variant);
    // The variant that `auto` names may depend on the number of threads, and nothing else may.
    let unnamed = |mut counts: Counts| {
        counts.variant = variant;
        counts
    };
    let counts = on_every_pool(|| count(&model, &options).map(unnamed))?.map_err(refuted)?;
    ensure!(counts.polynomial.is_some() == polynomial, "the polynomial was not given exactly when asked for");
    check_counts(&rows, precision, &counts)?;
    if rows.len() <= brute::MOST_ROWS {
        let by_size = brute::polynomial(&rows);
        let totals = [by_size.iter().sum(), by_size[by_size.len() - 1]];
        let found = [&counts.independent_sets, &counts.maximum_independent_sets];
        for (found, &expected) in
            found.into_iter().chain(counts.polynomial.iter().flatten()).zip(totals.iter().chain(&by_size))
        {
            let expected =
                if let Precision::Modulo(modulus) = precision { expected % modulus } else { expected };
            ensure!(
                found.to_string() == expected.to_string(),
                "a count is {found}, and brute force gives {expected}"
            );
        }
        ensure!(
            counts.independence_number + 1 == by_size.len(),
            "brute force gives another independence number"
        );
    }
    Ok(())
}

fn selections<W: Weight + CheckedWeight + Default + std::ops::Add<Output = W>>(
    records: &[Record],
    weight: fn(u64) -> W,
    variant: Variant,
) -> Result<(), Refutation> {
    let (rows, model) = rows_and_model(records)?;
    let weights: Vec<_> = records.iter().map(|record| weight(record.1)).collect();
    let solve =
        |variant| heaviest_independent_set(&model, &weights, variant).map(|set| (set.members, set.weight));
    let (members, heaviest) = on_every_pool(|| solve(variant))?.map_err(refuted)?;
    check_heaviest_independent_set(&rows, &weights, &members, heaviest)?;
    ensure!(
        solve(Variant::Fenwick).map_err(refuted)?.0 == members,
        "the Fenwick baseline chooses other members"
    );
    let cover = lightest_vertex_cover(&model, &weights, variant).map_err(refuted)?;
    check_lightest_vertex_cover(&rows, &weights, &cover.members, cover.weight)?;
    if rows.len() <= brute::MOST_ROWS {
        for set in brute::independent_sets(&rows) {
            let weight = set.iter().fold(W::default(), |sum, &row| sum + weights[row]);
            ensure!(weight <= heaviest, "{set:?} weighs {weight}, which is more than {heaviest}");
        }
    }
    Ok(())
}

/// 2 × 2 matrices of wrapping words. Their product does not commute, so it shows a chain taken out of order.
struct Matrices;

impl Semiring for Matrices {
    type Value = [u32; 4];

    fn zero(&self) -> [u32; 4] {
        [0; 4]
    }

    fn one(&self) -> [u32; 4] {
        [1, 0, 0, 1]
    }

    fn add(&self, sum: &mut [u32; 4], term: &[u32; 4]) {
        *sum = std::array::from_fn(|k| sum[k].wrapping_add(term[k]));
    }

    fn mul(&self, x: &[u32; 4], y: &[u32; 4]) -> [u32; 4] {
        std::array::from_fn(|k| x[k & 2].wrapping_mul(y[k & 1]).wrapping_add(x[k | 1].wrapping_mul(y[k | 2])))
    }
}

fn matrix(record: &Record) -> [u32; 4] {
    std::array::from_fn(|k| (record.1 >> (8 * k)) as u32)
}

fn matrices(records: &[Record], variant: Variant) -> Result<(), Refutation> {
    let (rows, model) = rows_and_model(records)?;
    let weight = |vertex: Vertex| matrix(&records[vertex.index()]);
    check_matrices(records, &rows, on_every_pool(|| evaluate(&model, &Matrices, weight, variant).value)?)
}

fn check_matrices(records: &[Record], rows: &[[i64; 4]], found: [u32; 4]) -> Result<(), Refutation> {
    let weight = |row: usize| matrix(&records[row]);
    let plus = |x: &[u32; 4], y: &[u32; 4]| {
        let mut sum = *x;
        Matrices.add(&mut sum, y);
        sum
    };
    let one = Matrices.one();
    let step = |row, before| Matrices.mul(&plus(&before, &one), &weight(row));
    let expected = plus(&sum_over_rows(rows, [0; 4], plus, step), &one);
    ensure!(found == expected, "the sum is {found:?}, and the sequential twin gives {expected:?}");
    if rows.len() <= brute::MOST_ROWS {
        let product =
            |set: &Vec<usize>| set.iter().fold(one, |product, &row| Matrices.mul(&product, &weight(row)));
        let expected =
            brute::independent_sets(rows).iter().fold([0; 4], |sum, set| plus(&sum, &product(set)));
        ensure!(found == expected, "the sum is {found:?}, and brute force gives {expected:?}");
    }
    Ok(())
}
