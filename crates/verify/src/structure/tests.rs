//! Wrong answers that the checkers must refuse, and the limit on circles.

use std::sync::Mutex;

use pram::counting::{Count, Precision, Variant};
use pram::machine::Native;
use pram::model::{ArcModel, Vertex};
use pram::structure::{CircleError, CircleOptions, color_intervals, count_arcs, heaviest_on_circle};

use super::*;

const PATH: [[i64; 4]; 3] = [[0, 2, 0, 2], [2, 4, 2, 4], [4, 6, 4, 6]];
const CYCLE: [[i64; 2]; 5] = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]];

#[test]
fn wrong_colourings_are_refused() {
    let holds = |colors: &[u32], clique: &[u32]| {
        check_coloring(&PATH, colors, &Vec::from_iter(clique.iter().copied().map(Vertex))).is_ok()
    };
    assert!(holds(&[1, 0, 1], &[2, 1]));
    assert!(!holds(&[0, 0, 1], &[0, 1]) && !holds(&[0, 1], &[0, 1]));
    assert!(!holds(&[0, 1, 2], &[0, 1]) && !holds(&[0, 1, 2], &[0, 1, 2]));
    assert!(!holds(&[0, 1, 0], &[1, 1]) && !holds(&[0, 1, 0], &[1, 3]));
}

#[test]
fn wrong_cuts_are_refused() {
    let [u, v, w] = [0, 1, 2].map(Vertex);
    assert!(check_trapezoid_cuts(&PATH, &[v], &[(u, v), (v, w)]).is_ok());
    assert!(check_trapezoid_cuts(&PATH, &[], &[(u, v), (v, w)]).is_err());
    assert!(check_trapezoid_cuts(&PATH, &[v, w], &[(u, v), (v, w)]).is_err());
    assert!(check_trapezoid_cuts(&PATH, &[v], &[(u, v)]).is_err());
}

#[test]
fn wrong_sets_on_a_circle_are_refused() {
    let (rows, weights) = (CYCLE.map(|[start, end]| [start, end, end, end]), [5, 1, 4, 1, 4]);
    let set =
        |members: [u32; 2], weight| check_heaviest_on_circle(&rows, &weights, &members.map(Vertex), weight);
    assert!(set([0, 2], 9).is_ok());
    assert!(set([0, 4], 9).is_err() && set([2, 4], 8).is_err() && set([0, 2], 8).is_err());
    assert!(check_cover_on_circle(&rows, &weights, &[1, 3, 4].map(Vertex), 6).is_ok());
    assert!(check_cover_on_circle(&rows, &weights, &[1, 2, 3].map(Vertex), 6).is_err());
}

#[test]
fn wrong_counts_of_arcs_are_refused() {
    let (model, precision) = (ArcModel::new(&CYCLE).unwrap(), Precision::Modulo(101));
    let right = count_arcs(&model, precision, true, Variant::Auto, &CircleOptions::new()).unwrap();
    assert!(check_arc_counts(&CYCLE, precision, &right).is_ok());
    let mut wrong = [(); 3].map(|()| right.clone());
    wrong[0].independent_sets = Count::Residue(13);
    wrong[1].maximum_independent_sets = Count::Residue(6);
    wrong[2].polynomial = Some([2, 4, 5].map(Count::Residue).into());
    assert!(wrong.iter().all(|counts| check_arc_counts(&CYCLE, precision, counts).is_err()));
}

#[test]
fn a_circle_reports_its_steps_and_keeps_to_its_limit() {
    let (model, heard) = (ArcModel::new(&CYCLE).unwrap(), Mutex::new(Vec::new()));
    let hear = |done, total| heard.lock().unwrap().push((done, total));
    let count = |options| count_arcs(&model, Precision::Modulo(7), false, Variant::Auto, &options).map(drop);
    let heaviest = |options| heaviest_on_circle(&model, &[1; 5], &options).map(drop);
    for solve in [&count as &dyn Fn(_) -> _, &heaviest] {
        solve(CircleOptions::new().progress(&hear)).unwrap();
        let heard = std::mem::take(&mut *heard.lock().unwrap());
        let (steps, limit) = (heard[0].1, heard[0].1 - 1);
        assert_eq!((heard[0].0, heard[heard.len() - 1]), (0, (steps, steps)));
        assert_eq!(solve(CircleOptions::new().limit(steps)), Ok(()));
        assert_eq!(solve(CircleOptions::new().limit(limit)), Err(CircleError::TooLarge { steps, limit }));
    }
}

#[test]
fn arcs_that_wrap_are_not_coloured_as_intervals() {
    assert_eq!(color_intervals(&mut Native::new(), &ArcModel::new(&CYCLE).unwrap()), None);
}
