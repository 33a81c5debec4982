//! What `transfer` costs, what it refuses, and when `auto` takes it.

use pram::counting::{
    BigUint, Count, CountError, CountOptions, Precision, Variant, WeightError, count,
    heaviest_independent_set, transfer_count,
};
use pram::machine::{Model, Native, Simulator};
use pram::model::{TrapezoidModel, Vertex};
use rayon::ThreadPoolBuilder;

use super::{check_counts, check_heaviest_independent_set};
use crate::generate::{LinearShape, trapezoids};

const MODULUS: u64 = 1_000_000_007;

fn path(n: i64) -> Vec<[i64; 4]> {
    (0..n).map(|i| [i, i + 1, i, i + 1]).collect()
}

fn model(rows: &[[i64; 4]]) -> TrapezoidModel {
    TrapezoidModel::new(rows).unwrap()
}

/// From the definition: the most shapes that lie before some place and meet a shape after it.
fn width(rows: &[[i64; 4]]) -> usize {
    let mut rows = rows.to_vec();
    rows.sort_by_key(|row| row[0]);
    let meets = |j: usize, i: usize| rows[j][1] >= rows[i][0] || rows[j][3] >= rows[i][2];
    let last_met = Vec::from_iter((0..rows.len()).map(|j| (j..rows.len()).rfind(|&i| meets(j, i)).unwrap()));
    (0..rows.len()).map(|cut| last_met[..cut].iter().filter(|&&last| last >= cut).count()).max().unwrap()
}

#[test]
fn on_a_path_the_depth_is_logarithmic_and_the_work_linear() {
    let [small, large] = [1 << 8, 1 << 16].map(|n| {
        let (rows, mut simulator) = (path(n), Simulator::new(Model::Crew));
        let counts = transfer_count(&mut simulator, &model(&rows), MODULUS).unwrap();
        check_counts(&rows, Precision::Modulo(MODULUS), &counts).unwrap();
        assert_eq!(simulator.conflicts(), []);
        (simulator.cost().depth(), simulator.cost().work() as f64 / n as f64)
    });
    assert!(large.0 <= 2 * small.0 && large.1 <= 1.01 * small.1, "{small:?} and {large:?}");
}

#[test]
fn the_depth_does_not_follow_the_width() {
    let [narrow, wide] = [4, 32].map(|width| {
        let (rows, mut simulator) =
            ((0..64).map(|i| [i, i + width, i, i + width]), Simulator::new(Model::Crew));
        transfer_count(&mut simulator, &model(&Vec::from_iter(rows)), MODULUS).unwrap();
        simulator.cost().depth()
    });
    assert!(wide <= 2 * narrow, "{narrow} and {wide}");
}

#[test]
fn a_wide_model_is_refused_with_its_width() {
    for shape in [LinearShape::Scattered, LinearShape::Dense] {
        let rows = trapezoids(shape, 4200, 1);
        let (model, options) = (model(&rows), CountOptions::new().variant(Variant::Transfer));
        let Err(CountError::TooWide(refusal)) = transfer_count(&mut Native::new(), &model, MODULUS) else {
            panic!("the PRAM program takes it")
        };
        assert_eq!(refusal.width, width(&rows));
        for precision in [Precision::Exact, Precision::Modulo(MODULUS), Precision::Approximate] {
            for polynomial in [false, true] {
                let found = count(&model, &options.precision(precision).polynomial(polynomial));
                assert_eq!(found, Err(CountError::TooWide(refusal)));
            }
        }
        let found = heaviest_independent_set(&model, &[1; 4200], Variant::Transfer);
        assert_eq!(found, Err(WeightError::TooWide(refusal)));
    }
}

#[test]
fn a_path_has_a_fibonacci_number_of_sets_and_binomial_coefficients() {
    let (mut fewer, mut sets) = (BigUint::from(1u32), BigUint::from(1u32));
    for _ in 0..30_000 {
        (fewer, sets) = (sets.clone(), fewer + sets);
    }
    let counts = count(&model(&path(30_000)), &CountOptions::new()).unwrap();
    assert_eq!((counts.independent_sets.to_string(), counts.variant), (sets.to_string(), Variant::Transfer));
    assert_eq!(format!("{:>+7}", counts.maximum_independent_sets), " +15001");

    let counts = count(&model(&path(2000)), &CountOptions::new().polynomial(true)).unwrap();
    assert_eq!((counts.independence_number, counts.variant), (1000, Variant::Transfer));
    for size in [0, 1, 17, 553, 1000] {
        let choose = (0..size).fold(BigUint::from(1u32), |ways, k: u32| ways * (2001 - size - k) / (k + 1));
        assert_eq!(counts.polynomial.as_ref().unwrap()[size as usize], Count::Exact(choose));
    }
}

#[test]
fn a_few_strays_long_shapes_and_wide_stretches_do_not_lose_the_gain() {
    let mut rows = path(100_000);
    rows.extend([[90_000, 90_000, 5, 5], [7, 7, 80_000, 80_000], [10, 95_000, 10, 95_000]]);
    for start in [20_000, 60_000] {
        for (k, row) in (0..).zip(&mut rows[start..start + 1000]) {
            (row[2], row[3]) = (start as i64 + k * 387 % 1000, start as i64 + k * 387 % 1000);
        }
    }
    let (model, pool) = (model(&rows), ThreadPoolBuilder::new().num_threads(8).build().unwrap());
    for precision in [Precision::Exact, Precision::Modulo(MODULUS), Precision::Approximate] {
        // Passes would need 7 × 10^9.
        let options = CountOptions::new().precision(precision).limit(3_000_000_000);
        let counts = pool.install(|| count(&model, &options)).unwrap();
        assert_eq!(counts.variant, Variant::Transfer, "{precision:?}");
        check_counts(&rows, precision, &counts).unwrap();
    }
    let weights = Vec::from_iter((0..rows.len() as i64).map(|row| row * row % 11));
    let best = pool.install(|| heaviest_independent_set(&model, &weights, Variant::Auto)).unwrap();
    assert_eq!(best.variant, Variant::Transfer);
    check_heaviest_independent_set(&rows, &weights, &best.members, best.weight).unwrap();
}

#[test]
fn the_limit_is_on_the_work_of_the_tree() {
    let (model, options) = (model(&path(50_000)), CountOptions::new());
    let needed = |options: CountOptions| match count(&model, &options.limit(0)) {
        // The 50,002nd Fibonacci number has 10,450 digits.
        Err(CountError::TooLarge { digits: 10_450 | 10_451, work, limit: 0 }) => work,
        other => panic!("{other:?}"),
    };
    let work = needed(options);
    assert!(10 * work < needed(options.variant(Variant::Sweep)));
    assert!(count(&model, &options.limit(work)).is_ok() && count(&model, &options.limit(work - 1)).is_err());
}

#[test]
fn a_total_weight_that_overflows_is_refused_by_every_route() {
    let model = model(&path(9));
    for variant in [Variant::Transfer, Variant::Sweep] {
        for first in [i64::MAX / 4, i64::MAX] {
            let mut weights = [i64::MAX / 4; 9];
            weights[0] = first;
            assert_eq!(heaviest_independent_set(&model, &weights, variant), Err(WeightError::Overflow));
        }
    }
}

#[test]
fn values_that_are_nearly_consecutive_are_still_ranked() {
    for values in [[3, 1, 4, 2, 5], [3, 1, 3, 2, 5], [3, 1, 6, 2, 5], [1, 70, 2, 3, 4], [-1, -3, 0, -2, 1]] {
        let model = TrapezoidModel::from_permutation(&values).unwrap();
        for (i, j) in (0..5).flat_map(|j| (0..j).map(move |i| (i, j))) {
            assert_eq!(
                model.adjacent(Vertex(i), Vertex(j)),
                values[i as usize] >= values[j as usize],
                "{values:?}"
            );
        }
    }
}
