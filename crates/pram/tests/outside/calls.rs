//! Calls side by side: their costs, their conflicts, their traces, and which threads run them.

use std::collections::HashSet;
use std::num::NonZeroU64;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use pram::machine::trace::Source;
use pram::machine::{Array, ConflictKind, Machine, Model, Native, Simulator, View, ViewMut};
use pram::primitives::{Random, Sum};

use crate::support::{panic_of, pool};

fn sum<M: Machine>(m: &mut M, x: View<'_, u64>, leaf: &(impl Fn() + Sync)) -> u64 {
    if x.len() == 1 {
        leaf();
        return m.get(x, 0);
    }
    let (left, right) = x.split_at(x.len() / 2);
    let (left, right) = m.join(|m| sum(m, left, leaf), |m| sum(m, right, leaf));
    left + right
}

fn product<M: Machine>(m: &mut M, n: usize, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (a, b) = (m.view("a", a), m.view("b", b));
    let entry = |m: &mut M, at: usize| {
        m.reduce("entry", n, Sum, |p, k| p.read(a, at / n * n + k) * p.read(b, k * n + at % n))
    };
    m.pardo_calls("product", n * n, entry).into_vec()
}

#[test]
fn a_recursive_sum_has_logarithmic_depth() {
    for log in [0, 1, 5, 16] {
        let (n, mut m) = (1u64 << log, Simulator::new(Model::Erew));
        let items = Vec::from_iter(0..n);
        let x = m.view("x", &items);
        assert_eq!(sum(&mut m, x, &|| ()), n * (n - 1) / 2);
        // A read for each leaf, and a unit for each call to hand back its result.
        assert_eq!((m.cost().work(), m.cost().depth()), (n + 2 * (n - 1), log + 1));
        assert_eq!(m.weakest_model(), Model::Erew);
    }
}

#[test]
fn a_matrix_product_of_one_reduce_an_entry_needs_crew() {
    let (a, b) = ([1, 2, 3, 4], [5, 6, 7, 8]);
    for mut m in [Simulator::new(Model::Erew), Simulator::new(Model::Erew).with_lockstep()] {
        assert_eq!(product(&mut m, 2, &a, &b), [19, 22, 43, 50]);
        assert_eq!((m.weakest_model(), m.cost().depth()), (Model::Crew, 3 + 3 + 1 + 1));
        assert_eq!(
            m.conflicts()[0].to_string(),
            "in step 4, in phase \"main\", calls 0 and 1, side by side, both read a[0], which needs CREW"
        );
    }
    let n = 60;
    let (a, b) = (Vec::from_iter(0..(n * n) as u64), Vec::from_iter((0..(n * n) as u64).map(|x| x % 7)));
    let entry = |at: usize| (0..n).map(|k| a[at / n * n + k] * b[k * n + at % n]).sum::<u64>();
    for threads in [1, 3] {
        let found = pool(threads).install(|| product(&mut Native::new(), n, &a, &b));
        assert_eq!(found, Vec::from_iter((0..n * n).map(entry)));
    }
}

#[test]
fn the_units_of_calls_line_up_for_brents_schedule() {
    let mut m = Simulator::new(Model::Erew);
    m.join(
        |m| m.phase("long", |m| (0..3).for_each(|_| _ = m.pardo("x", 3, |_, i| i))),
        |m| m.phase("short", |m| m.pardo("y", 5, |_, i| i)),
    );
    // 3 + 5 are busy, then 3, then 3, and then the two calls hand back.
    assert_eq!(Vec::from_iter(m.cost().widths()), [(2, 1), (3, 2), (8, 1)]);
    assert_eq!(m.cost().steps(NonZeroU64::new(4).unwrap()), 2 + 1 + 1 + 1);
    let phases = m.phases().iter().map(|phase| (&*phase.name, phase.cost.work(), phase.cost.depth()));
    assert_eq!(Vec::from_iter(phases), [("long", 9, 3), ("short", 5, 1), ("main", 2, 1)]);

    assert!(m.calls(0, |_, i| i).is_empty());
    assert_eq!(m.cost().depth(), 4);
}

#[test]
fn a_recursion_stays_in_its_phases() {
    fn recurse(m: &mut Simulator, depth: u32) {
        m.phase("solve", |m| {
            m.phase("split", |m| m.pardo("x", 1, |_, i| i));
            m.calls(if depth > 0 { 2 } else { 0 }, |m, _| recurse(m, depth - 1));
        });
    }
    let mut m = Simulator::new(Model::Erew);
    recurse(&mut m, 4);
    let phases = m.phases().iter().map(|phase| (&*phase.name, phase.cost.work(), phase.cost.depth()));
    assert_eq!(Vec::from_iter(phases), [("solve / split", 31, 5), ("solve", 30, 4)]);
}

/// A program of steps, in each of which some processors make some reads, and of calls side by side.
enum Program {
    Step(Vec<Vec<usize>>),
    Calls(Vec<Vec<Program>>),
}

/// A read, with its processor's place in the program: at each level, the statement and then the call or processor.
struct Read {
    place: Vec<(usize, usize)>,
    time: usize,
    cell: usize,
}

fn random_program(draw: &mut impl FnMut(usize) -> usize, cells: usize, depth: u32) -> Vec<Program> {
    Vec::from_iter((0..1 + draw(2)).map(|_| match depth > 0 && draw(3) > 0 {
        true => Program::Calls(Vec::from_iter((0..draw(4)).map(|_| random_program(draw, cells, depth - 1)))),
        false => Program::Step(Vec::from_iter(
            (0..1 + draw(2)).map(|_| Vec::from_iter((0..draw(4)).map(|_| draw(cells)))),
        )),
    }))
}

fn run(m: &mut Simulator, program: &[Program], x: View<'_, u8>) {
    for statement in program {
        match statement {
            Program::Calls(calls) => _ = m.calls(calls.len(), |m, i| run(m, &calls[i], x)),
            Program::Step(reads) => {
                m.pardo("y", reads.len(), |p, i| {
                    reads[i].iter().for_each(|&at| _ = p.read(x.slice(at..), 0))
                });
            }
        }
    }
}

/// Lists the reads, and returns the time at the end.
fn list(program: &[Program], place: &[(usize, usize)], mut time: usize, all: &mut Vec<Read>) -> usize {
    for (number, statement) in program.iter().enumerate() {
        let place = |i| [place, &[(number, i)]].concat();
        let ends: Vec<_> = match statement {
            Program::Calls(calls) => {
                (0..calls.len()).map(|i| list(&calls[i], &place(i), time, all)).collect()
            }
            Program::Step(reads) => {
                for (i, cells) in reads.iter().enumerate() {
                    all.extend((time..).zip(cells).map(|(time, &cell)| Read { place: place(i), time, cell }));
                }
                reads.iter().map(|cells| time + cells.len()).collect()
            }
        };
        time = ends.into_iter().max().map_or(time, |end| end + 1);
    }
    time
}

#[test]
fn verdicts_on_random_programs_are_those_of_comparing_every_two_reads() {
    let mut verdicts = HashSet::new();
    for seed in 0..3000 {
        let mut draws = (1..).map(|index| Random::new(seed).bits(index) as usize);
        let cells = 4 << (seed % 6);
        let program = random_program(&mut |bound| draws.next().unwrap() % bound, cells, 3);
        let mut reads = Vec::new();
        let depth = list(&program, &[], 0, &mut reads);

        let (mut clash, mut clash_in_lockstep) = (false, false);
        for (x, y) in reads.iter().flat_map(|x| reads.iter().map(move |y| (x, y))) {
            let parting = x.place.iter().zip(&y.place).find(|(x, y)| x != y);
            let clashes = x.cell == y.cell && parting.is_some_and(|(x, y)| x.0 == y.0);
            clash |= clashes;
            clash_in_lockstep |= clashes && x.time == y.time;
        }
        verdicts.insert((clash, clash_in_lockstep));

        let items = vec![0; cells];
        for model in [Model::Erew, Model::Crew] {
            let [plain, lockstep] =
                [Simulator::new(model), Simulator::new(model).with_lockstep()].map(|mut m| {
                    let x = m.view("x", &items);
                    run(&mut m, &program, x);
                    m
                });
            assert_eq!(plain.cost().depth(), depth as u64, "seed {seed}");
            assert_eq!(plain.weakest_model() == Model::Crew, clash, "seed {seed}");
            assert_eq!(lockstep.weakest_model() == Model::Crew, clash_in_lockstep, "seed {seed}");
            if model == Model::Erew {
                let all_would_pass = plain.conflicts().iter().all(|conflict| conflict.passes_in_lockstep);
                assert_eq!(all_would_pass, !clash_in_lockstep, "seed {seed}");
            }
        }
    }
    assert_eq!(verdicts.len(), 3);
}

#[test]
fn neighbours_may_be_read_in_lockstep_and_the_message_says_so() {
    let items = [3; 40];
    let window = |mut m: Simulator, width: usize| {
        let x = m.view("x", &items);
        m.pardo("sums", 4, |p, i| (0..width).map(|j| p.read(x, i + j)).sum::<i32>());
        m
    };
    assert_eq!(
        window(Simulator::new(Model::Erew), 2).conflicts()[0].to_string(),
        "in step 1, in phase \"main\", processors 0 and 1 both read x[1], which needs CREW, or EREW with reads in lockstep"
    );
    for width in [2, 30] {
        let (plain, lockstep) = (Simulator::new(Model::Erew), Simulator::new(Model::Erew).with_lockstep());
        let (plain, lockstep) = (window(plain, width), window(lockstep, width));
        assert_eq!((plain.weakest_model(), lockstep.weakest_model()), (Model::Crew, Model::Erew));
        assert_eq!(plain.cost(), lockstep.cost());
    }
}

#[test]
fn calls_that_share_an_array_through_a_lock_are_caught() {
    let mut m = Simulator::new(Model::Crew);
    let x = Mutex::new(m.input("x", vec![0; 2]));
    let write =
        |m: &mut Simulator, cell, value| m.scatter(&mut x.lock().unwrap(), 1, |_, _| Some((cell, value)));
    m.calls(2, |m, i| write(m, i, 1));
    assert_eq!(m.weakest_model(), Model::Erew);
    m.calls(2, |m, _| write(m, 0, 2));
    m.calls(2, |m, i| write(m, 1, 3 + i));
    let found = m.conflicts().iter().map(|conflict| (conflict.kind, conflict.cell, conflict.calls));
    assert_eq!(
        Vec::from_iter(found),
        [(ConflictKind::CommonWrite, 0, Some([0, 1])), (ConflictKind::DifferentWrites, 1, Some([0, 1]))]
    );
    for writer in 0..2 {
        let (message, ..) = panic_of(|| {
            let mut m = Simulator::new(Model::CrcwPriority);
            let x = Mutex::new(m.input("x", vec![0]));
            m.calls(2, |m, i| match i == writer {
                true => m.scatter(&mut x.lock().unwrap(), 1, |_, _| Some((0, 1))),
                false => _ = m.get(&*x.lock().unwrap(), 0),
            });
        });
        assert_eq!(message, "calls 0 and 1 run side by side, and one writes x[0], which the other reads");
    }
}

#[test]
fn calls_write_their_parts_of_one_array() {
    fn number<M: Machine>(m: &mut M, mut part: ViewMut<'_, usize>, first: usize) {
        let len = part.len();
        if len <= 3 {
            return m.update(&mut part, len, |p, i, part| Some((i, p.read(part, i) + first + i)));
        }
        let (left, right) = part.split_at(len / 3);
        m.join(|m| number(m, left, first), |m| number(m, right, first + len / 3));
    }
    fn numbered(m: &mut impl Machine, n: usize) -> Vec<usize> {
        let mut x: Array<usize> = m.input("x", vec![1; n]);
        number(m, x.view_mut(), 0);
        x.into_vec()
    }
    let mut m = Simulator::new(Model::Erew);
    assert_eq!(numbered(&mut m, 100), Vec::from_iter(1..=100));
    assert_eq!(m.weakest_model(), Model::Erew);
    assert_eq!(pool(3).install(|| numbered(&mut Native::new(), 200_000)), Vec::from_iter(1..=200_000));
}

#[test]
fn a_trace_has_each_steps_line_call_and_time() {
    let mut m = Simulator::new(Model::Erew).with_trace(1000);
    let x = m.view("x", &[1, 2, 3]);
    let line = line!();
    m.join(|m| m.get(x.slice(2..), 0), |m| m.calls(1, |m, _| m.get(x, 0)));
    m.reduce("sum", 2, Sum, |p, i| p.read(x, i));
    m.locate(Some(Source::new("homework.py", 7, 0)));
    m.get(x, 0);

    let trace = m.trace().unwrap();
    let calls = trace.calls.iter().map(|call| (call.parent, call.number, call.count, call.steps.clone()));
    assert_eq!(Vec::from_iter(calls), [(None, 0, 2, 0..1), (None, 1, 2, 1..3), (Some(1), 0, 1, 1..2)]);
    let steps = trace.steps[..4].iter().map(|step| (step.operation, step.call, step.start));
    assert_eq!(
        Vec::from_iter(steps),
        [("get", Some(0), 0), ("get", Some(2), 0), ("join", Some(1), 1), ("join", None, 2)]
    );
    assert_eq!(trace.steps[0].reads[0].cell, 2);
    let lines = Vec::from_iter(trace.steps.iter().map(|step| step.source.as_ref().unwrap().to_string()));
    let here = |offset| format!("{}:{}", file!(), line + offset);
    assert_eq!(lines, [vec![here(1); 4], vec![here(2); 3], vec!["homework.py:7".into()]].concat());
}

#[test]
fn small_calls_stay_on_their_thread() {
    let home = std::thread::current().id();
    let leaf = || assert_eq!(std::thread::current().id(), home);
    let m = &mut Native::new();
    let x = m.view("x", &[1; 1000]);
    assert_eq!(sum(m, x, &leaf), 1000);
    m.calls(100, |m, _| sum(m, x.slice(..10), &leaf));
}

#[test]
fn large_calls_are_shared_even_if_no_input_shows_their_size() {
    fn spread(m: &mut Native, depth: u32, leaf: &(impl Fn() + Sync)) {
        match depth {
            0 => leaf(),
            _ => _ = m.join(|m| spread(m, depth - 1, leaf), |m| spread(m, depth - 1, leaf)),
        }
    }
    let items = vec![1; 100_000];
    type Run<'a> = &'a (dyn Fn(&mut Native, &(dyn Fn() + Sync)) + Sync);
    let runs: [Run<'_>; 3] = [
        &|m, leaf| {
            let x = m.view("x", &items);
            sum(m, x, &leaf);
        },
        &|m, leaf| spread(m, 18, &leaf),
        &|m, leaf| _ = m.calls(200, |m, _| spread(m, 10, &leaf)),
    ];
    for run in runs {
        // A busy host may keep the second worker away from a whole run.
        let (threads, pool, start) = (Mutex::new(HashSet::new()), pool(2), Instant::now());
        while threads.lock().unwrap().len() < 2 {
            assert!(start.elapsed() < Duration::from_secs(120), "one thread ran every call");
            threads.lock().unwrap().clear();
            let leaf = || _ = threads.lock().unwrap().insert(rayon::current_thread_index());
            pool.install(|| run(&mut Native::new(), &leaf));
        }
    }
}
