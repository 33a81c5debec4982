//! Each mistake that an audit must catch, beside its mended twin.

use pram::audit;
use pram::audit::{Audit, Draws, Mistake, Report};
use pram::machine::{Machine, Model, Native, Simulator};
use pram::primitives::{Max, Scan, Sum, monoid};

type Numbers = Vec<usize>;

/// So wide that no two runs share a value by chance.
fn numbers(n: usize, draws: &mut Draws) -> Numbers {
    draws.numbers(n, 1 << 30)
}

fn audit_of<A: PartialEq + std::fmt::Debug + 'static>(
    reference: fn(&Numbers) -> A,
) -> Audit<'static, Numbers, A> {
    Audit::new(reference, numbers).sizes([1, 2, 8, 13, 16, 64])
}

#[track_caller]
fn catches(report: Report, mistakes: &[Mistake], words: &str) {
    assert_eq!(report.mistakes(), mistakes, "{report}");
    let finding = report.findings.last().unwrap();
    assert!(!report.passes() && finding.message.contains(words), "{report}");
    assert!(finding.source.as_ref().is_none_or(|source| source.file == file!()), "{report}");
}

#[track_caller]
fn passes(report: Report, model: Model) {
    assert!(report.passes() && report.weakest_model == model, "{report}");
}

#[test]
fn data_from_a_captured_slice() {
    let audit = audit_of(|x| Vec::from_iter(x.iter().map(|item| item + x[0])));
    let captured = audit.on_simulator(|m, items| {
        let x = m.view("x", items);
        m.pardo("sums", x.len(), |p, i| p.read(x, i) + items[0]).into_vec()
    });
    assert_eq!(captured.findings[0].source.as_ref().unwrap().line, line!() - 2);
    catches(captured, &[Mistake::CapturedData], "the step that writes sums");
    let mended = audit.on_simulator(|m, items| {
        let x = m.view("x", items);
        m.pardo("sums", x.len(), |p, i| p.read(x, i) + p.read(x, 0)).into_vec()
    });
    passes(mended, Model::Crew);
}

#[test]
fn a_captured_neighbour_or_address_or_summand() {
    let audit = audit_of(|x| Vec::from_iter(x.windows(2).map(|pair| pair[0] ^ pair[1])));
    let neighbour = audit.on_simulator(|m, items| {
        let x = m.view("x", items);
        // After a sum, most changes to the input also change what the program knows.
        m.reduce("sum", x.len(), Sum, |p, i| p.read(x, i));
        m.pardo("y", x.len() - 1, |p, i| p.read(x, i) ^ items[i + 1]).into_vec()
    });
    catches(neighbour, &[Mistake::CapturedData], "in no array");

    let audit = audit_of(|x| Vec::from_iter(x.iter().map(|item| x[item % x.len()])));
    let address = audit.on_simulator(|m, items| {
        let x = m.view("x", items);
        m.pardo("y", x.len(), |p, i| p.read(x, items[i] % x.len())).into_vec()
    });
    catches(address, &[Mistake::CapturedData], "in no array");

    let summand =
        audit_of(|x| x.iter().sum()).on_simulator(|m, x| m.reduce("sum", x.len(), Sum, |_, i| x[i]));
    catches(summand, &[Mistake::CapturedData], "writes sum");
}

#[test]
fn a_value_from_get_or_reduce_without_a_broadcast() {
    type Take = fn(&mut Simulator, pram::machine::View<'_, usize>) -> usize;
    type Reference = fn(&Numbers) -> Vec<bool>;
    let cases: [(Take, Reference); 3] = [
        (|m, x| m.get(x, x.len() - 1), |x| x.iter().map(|item| item >= x.last().unwrap()).collect()),
        (
            |m, x| m.reduce("largest", x.len(), Max, |p, i| p.read(x, i)),
            |x| x.iter().map(|item| item >= x.iter().max().unwrap()).collect(),
        ),
        (
            |m, x| {
                m.scan("sums", x.len(), Scan::inclusive(Sum), |p, i| p.read(x, i), |_, _, sum| sum).1
                    / x.len()
            },
            |x| x.iter().map(|&item| item >= x.iter().sum::<usize>() / x.len()).collect(),
        ),
    ];
    for (take, reference) in cases {
        let audit = audit_of(reference);
        let direct = audit.on_simulator(|m, items| {
            let x = m.view("x", items);
            let bar = take(m, x);
            m.pardo("high", x.len(), |p, i| p.read(x, i) >= bar).into_vec()
        });
        catches(direct, &[Mistake::MissingBroadcast], "`broadcast`");
        let mended = audit.on_simulator(|m, items| {
            let x = m.view("x", items);
            let bar = take(m, x);
            let bar = m.broadcast("bar", bar, x.len());
            m.pardo("high", x.len(), |p, i| p.read(x, i) >= p.receive(&bar)).into_vec()
        });
        passes(mended, Model::Erew);
    }
}

#[test]
fn two_views_of_one_slice() {
    let audit = audit_of(|x| Vec::from_iter(x.windows(2).map(|pair| pair[0] + pair[1])));
    let aliased = audit.on_simulator(|m, items| {
        let (x, next) = (m.view("x", items), m.view("next", &items[1..]));
        m.pardo("sums", next.len(), |p, i| p.read(x, i) + p.read(next, i)).into_vec()
    });
    catches(aliased, &[Mistake::AliasedViews], "x and next");
    let mended = |m: &mut Simulator, items: &Numbers| {
        let x = m.view("x", items);
        m.pardo("sums", x.len() - 1, |p, i| p.read(x, i) + p.read(x.slice(1..), i)).into_vec()
    };
    passes(audit.on_simulator(mended), Model::Crew);
    passes(audit.lockstep().on_simulator(mended), Model::Erew);

    let audit = audit_of(|x| x[0] + x[0]);
    let in_calls = audit.on_simulator(|m, items| {
        let views = [m.view("x", items), m.view("y", items)];
        m.calls(2, |m, i| m.get(views[i], 0)).into_iter().sum()
    });
    catches(in_calls, &[Mistake::AliasedViews], "x and y");

    let halves = audit_of(|x| x.len() / 2).on_simulator(|m, items| {
        let (left, right) = items.split_at(items.len() / 2);
        let (left, right) = (m.view("left", left), m.view("right", right));
        m.pardo("sums", left.len(), |p, i| p.read(left, i) + p.read(right, i)).len()
    });
    passes(halves, Model::Erew);
}

#[test]
fn an_input_after_work_on_the_host() {
    let audit = audit_of(|x| x.iter().map(|item| item / 2).min());
    let late = audit.on_simulator(|m, items| {
        let x = m.view("x", items);
        let mut halves = m.pardo("half", x.len(), |p, i| p.read(x, i) / 2).into_vec();
        halves.sort_unstable();
        let sorted = m.input("sorted", halves);
        Some(m.get(&sorted, 0))
    });
    catches(late, &[Mistake::LateInput], "sorted enters");
    let mended = audit.on_simulator(|m, items| {
        let x = m.view("x", items);
        let sorted = m.sort_by("sorted", x.len(), |p, i| p.read(x, i) / 2, Ord::cmp);
        Some(m.get(&sorted, 0))
    });
    passes(mended, Model::Erew);
}

#[test]
fn an_arbitrary_write_that_relies_on_the_lowest_writer() {
    let some_odd = |m: &mut Simulator, items: &Numbers| {
        let (x, mut found) = (m.view("x", items), m.input("found", vec![None]));
        m.scatter(&mut found, x.len(), |p, i| (p.read(x, i) % 2 == 1).then_some((0, Some(i))));
        m.get(&found, 0)
    };
    let first_odd = audit_of(|x| x.iter().position(|item| item % 2 == 1));
    let report = first_odd.on_simulator(some_odd);
    assert_eq!(report.weakest_model, Model::CrcwPriority);
    catches(report, &[Mistake::ReliesOnLowestWriter], "`claim`");

    let claimed = first_odd.on_simulator(|m, items| {
        let x = m.view("x", items);
        let first = m.claim("first", 1, x.len(), |p, i| (p.read(x, i) % 2 == 1).then_some(0));
        Some(m.get(&first, 0) as usize).filter(|&first| first < x.len())
    });
    passes(claimed, Model::CrcwPriority);
    let is_odd = |x: &Numbers, found: &Option<usize>| match found {
        Some(at) if x[*at] % 2 == 1 => Ok(()),
        None if x.iter().all(|item| item % 2 == 0) => Ok(()),
        _ => Err("that is no odd item"),
    };
    passes(Audit::with_checker(is_odd, numbers).sizes([16, 64]).on_simulator(some_odd), Model::CrcwArbitrary);
}

#[test]
fn a_run_that_only_the_lowest_writer_can_end_is_cut_short() {
    let report = audit_of(|_| ()).on_simulator(|m, x| {
        let mut winner = m.input("winner", vec![0]);
        m.scatter(&mut winner, x.len(), |_, i| Some((0, i)));
        while m.get(&winner, 0) != 0 {}
    });
    catches(report, &[Mistake::ReliesOnLowestWriter], "does not end");
}

#[test]
fn an_operator_that_is_not_associative() {
    // Every grouping gives a number in range, so no answer gives the operator away.
    let in_range =
        |_: &Numbers, &mean: &f64| if (0.0..2e9).contains(&mean) { Ok(()) } else { Err("no mean") };
    let audit = Audit::with_checker(in_range, numbers).sizes([3, 16, 64]);
    let halving = audit.on_simulator(|m, items| {
        let x = m.view("x", items);
        m.reduce("mean", x.len(), monoid(0.0, |x: &f64, y| x.midpoint(*y)), |p, i| p.read(x, i) as f64)
    });
    catches(halving, &[Mistake::NotAssociative], "the operator of mean");
    // Floats that differ only by rounding are no mistake.
    let mended = audit.on_simulator(|m, items| {
        let (x, add) = (m.view("x", items), monoid((0.0, 0), |x: &(f32, u8), y| (x.0 + y.0, x.1 + y.1)));
        let (sum, count) = m.reduce("mean", x.len(), add, |p, i| (p.read(x, i) as f32 / 3.0, 1));
        f64::from(sum) / f64::from(count)
    });
    passes(mended, Model::Erew);

    let differences =
        audit_of(|x| x.iter().fold(0, |sum, &item| item.abs_diff(sum))).on_simulator(|m, items| {
            let (x, scan) = (m.view("x", items), Scan::inclusive(monoid(0, |x: &usize, y| x.abs_diff(*y))));
            m.scan("differences", x.len(), scan, |p, i| p.read(x, i), |_, _, sum| sum).1
        });
    catches(differences, &[Mistake::WrongAnswer, Mistake::NotAssociative], "of differences");
}

#[test]
fn a_wrong_answer_on_either_machine_and_a_maker_without_chance() {
    let audit = audit_of(|x| x.len());
    catches(audit.on_both(|_, _| 1, |_, x| x.len()), &[Mistake::WrongAnswer], "on the simulator");
    catches(
        audit.on_both(|_, x| x.len(), |_: &mut Native, _| 1),
        &[Mistake::WrongAnswer],
        "reference gives 2",
    );
    let fixed = Audit::new(Vec::len, |n, _| vec![1; n]).sizes([4]);
    catches(fixed.on_simulator(|_, x| x.len()), &[Mistake::FixedInput], "no draw");
}

#[test]
fn one_call_reports_the_model_and_the_growth() {
    fn ranks<M: Machine>(m: &mut M, items: &Numbers) -> Numbers {
        let x = m.view("x", items);
        let rank =
            |m: &mut M, i| m.reduce("rank", x.len(), Sum, |p, j| usize::from(p.read(x, j) < p.read(x, i)));
        m.pardo_calls("ranks", x.len(), rank).into_vec()
    }
    let reference =
        |x: &Numbers| x.iter().map(|item| x.iter().filter(|&other| other < item).count()).collect();
    let expected = "\
sizes  1 to 512, on both machines
model  CREW
       in step 1, in phase \"main\", processors 0 and 1 both read x[0], which needs CREW
work   O(n²)
depth  O(log n)
No mistake was found.
";
    assert_eq!(audit!(ranks, reference, numbers).to_string(), expected);
}
