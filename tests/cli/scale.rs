//! `scale`: the shape and the arithmetic of its report, but never a time.

use serde_json::Value;

use crate::support::{Sandbox, items};

fn column(rows: &Value, field: &str) -> Vec<f64> {
    items(rows).iter().map(|row| row[field].as_f64().unwrap()).collect()
}

#[test]
fn a_report_has_three_series_and_a_prediction_from_the_simulators_counts() {
    let sandbox = Sandbox::new();
    let ran = sandbox.pram("scale cst -n 4096 --threads 4,2 --repeats 3 --format json");
    let report = ran.json();
    assert_eq!(
        [column(&report["strong"], "threads"), column(&report["strong"], "n")],
        [[1., 2., 4.], [4096.; 3]]
    );
    assert_eq!(column(&report["weak"], "n"), [1024., 2048., 4096.]);
    assert_eq!(column(&report["growth"], "n"), [16., 64., 256., 1024., 4096.]);
    assert!(report["hardware"]["cores"].as_u64() > Some(0) && report["hardware"]["cpu"].is_string());

    let row = &report["strong"][1];
    let number = |field: &str| row[field].as_f64().unwrap();
    assert!(items(&row["samples"]).len() == 3 && row["samples"][1] == row["seconds"]);
    assert!((number("speedup") * number("seconds") / number("baseline_seconds") - 1.0).abs() < 1e-9);

    let counted = sandbox.pram("simulate cst -n 4096 --format json").json();
    let [work, depth] = ["work", "depth"].map(|cost| counted[cost].as_f64().unwrap());
    let last = items(&report["prediction"]).last().unwrap();
    assert_eq!(last["threads"], 1024);
    assert!((last["brent_speedup"].as_f64().unwrap() - work / (work / 1024.0 + depth)).abs() < 1e-9);

    // Four coordinates of four bytes each must pass through the memory.
    assert_eq!(report["ceiling"]["bytes"], 16 * 4096);
    let ceiling = ceiling(&report, "strong");
    for row in items(&report["prediction"]) {
        let [threads, brent, predicted] =
            ["threads", "brent_speedup", "predicted_speedup"].map(|it| figure(row, it));
        assert!(is_close(predicted, brent.min(ceiling)) && predicted <= threads, "{row}");
    }
}

fn figure(row: &Value, field: &str) -> f64 {
    row[field].as_f64().unwrap_or_else(|| panic!("{row} has no {field}"))
}

fn is_close(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-9 * other.abs().max(1.0)
}

/// The memory's ceiling, which must follow from the bandwidth and from the times in `series`.
fn ceiling(report: &Value, series: &str) -> f64 {
    let best = column(&report["bandwidth"], "bytes_per_second").into_iter().fold(0.0, f64::max);
    let (seconds, moving) = (column(&report[series], "seconds"), figure(&report["ceiling"], "bytes") / best);
    let expected = seconds[0] / seconds.iter().copied().fold(moving, f64::min);
    assert!(best > 0.0 && is_close(figure(&report["ceiling"], "speedup"), expected), "{report}");
    expected
}

#[test]
fn a_command_is_timed_by_phase_and_its_shares_follow_from_the_times() {
    let sandbox = Sandbox::new();
    let report = sandbox.pram("scale --threads 2 --repeats 1 --format json -- tree paper.csv --check").json();
    assert_eq!(report["command"], "tree paper.csv --check");
    assert_eq!(report["ceiling"]["bytes"], sandbox.read("paper.csv").len());
    assert_eq!(column(&report["total"], "threads"), [1., 2.]);

    let timings = sandbox.pram("tree paper.csv --check --timings").exits(0).stderr;
    let names = timings.lines().map(|line| line.split(' ').next().unwrap().replace("total", "other"));
    let phases = Vec::from_iter(items(&report["phases"]).chunks(2));
    assert!(phases.iter().map(|rows| rows[0]["phase"].as_str().unwrap()).eq(names), "{report}");
    for (place, total) in column(&report["total"], "seconds").into_iter().enumerate() {
        assert!(is_close(phases.iter().map(|rows| figure(&rows[place], "seconds")).sum(), total));
    }
    if report["hardware"]["cores"] == 1 {
        return assert!(report["sequential_share"].is_null() && items(&report["prediction"]).is_empty());
    }

    // On two threads, Amdahl's law leaves T(2) = (T(1) + sequential) / 2.
    let times = phases.iter().map(|rows| [0, 1].map(|place| figure(&rows[place], "seconds")));
    let sequential = Vec::from_iter(times.map(|[one, two]| (2.0 * two - one).clamp(0.0, one)));
    assert!(
        column(&report["shares"], "sequential_seconds")
            .iter()
            .zip(&sequential)
            .all(|(a, b)| is_close(*a, *b))
    );
    let share = sequential.iter().sum::<f64>() / figure(&report["total"][0], "seconds");
    assert!(is_close(figure(&report, "sequential_share"), share));
    let last = items(&report["prediction"]).last().unwrap();
    let amdahl = 1.0 / (share + (1.0 - share) / 1024.0);
    assert!(is_close(figure(last, "predicted_speedup"), amdahl.min(ceiling(&report, "total"))));
    assert!(last["phase"].is_string() && last["phase"] == report["limiting_phase"]);
}

#[test]
fn a_commands_report_comes_as_text_and_csv() {
    let sandbox = Sandbox::new();
    sandbox.write("=a,\"b.bed", sandbox.read("genes.bed"));
    let text = sandbox.pram("scale --threads 1 --repeats 1 -- components genes.bed --timings").ok();
    assert!(
        text.starts_with("command: components genes.bed") && text.contains("two numbers of threads"),
        "{text}"
    );
    sandbox.pram("scale --threads 1 --repeats 1 -o report.csv -- components -- =a,\"b.bed").ok();
    let table = sandbox.read("report.csv");
    assert!(table.starts_with("command,series,phase,threads,seconds,"), "{table}");
    assert!(table.contains("\n\"components -- '=a,\"\"b.bed'\",phases,\"read\",1,"), "{table}");
}

#[test]
fn a_commands_own_output_is_left_alone() {
    let sandbox = Sandbox::new();
    let listing = || sandbox.shell("ls -A").ok();
    sandbox.write("kept.npy", "precious");
    let before = listing();
    for output in ["-o kept.npy", "-okept.npy", "--output=kept.npy", "--output new.csv", "-o /dev/stderr"] {
        let ran = sandbox.pram(&format!("scale --threads 1 --repeats 1 -- tree {output} paper.csv")).exits(0);
        assert_eq!(ran.stderr.contains("is left alone"), !output.contains("/dev"), "{}", ran.stderr);
    }
    // The stand-in has the same name, so a format that the command cannot write is refused under that name.
    sandbox.pram("scale -- tree paper.csv -o report.html").refused(&["failed: report.html: "]);
    sandbox.pram("scale -o paper.csv -- tree ./paper.csv").refused(&["replace the input"]);
    assert_eq!((listing(), sandbox.read("kept.npy")), (before, "precious".to_owned()));
}

#[test]
fn a_command_that_cannot_be_scaled_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.csv", "# kind: interval\n1,2\n3,x\n").shell("mkfifo pipe").ok();
    let refusals: [(&str, &[&str]); 14] = [
        ("-- generate arc -n 5", &["`generate`", "not a solving command", "components"]),
        ("-- tree -", &["standard input", "save it to a file"]),
        ("-- tree --check /dev/stdin", &["standard input"]),
        ("-- tree pipe", &["pipe", "only once"]),
        ("-- scc links.txt --complemented=pipe", &["pipe", "only once"]),
        ("-- tree bad.csv", &["`tree bad.csv` with --threads", "bad.csv", "line 3"]),
        ("-- tree missing.csv", &["missing.csv"]),
        ("-- tree paper.csv --threads 2", &["--threads", "before the --"]),
        ("-- tree paper.csv --chek", &["--chek"]),
        ("-- tree paper.csv -o a.csv -o b.csv", &["more than once"]),
        ("-- tree paper.csv -o nowhere/a.csv", &["nowhere/a.csv"]),
        ("-n 5 -- tree paper.csv", &["-n", "its file"]),
        ("cst -- tree paper.csv", &["cannot be used with"]),
        ("", &["ALGORITHM"]),
    ];
    for (arguments, words) in refusals {
        sandbox.pram(&format!("scale -o report.json {arguments}")).refused(words);
    }
    assert!(!sandbox.path("report.json").exists());

    // One graph of this batch is a cycle of four, which is not strongly chordal.
    sandbox.write("two.g6", "Bw\nCl\n");
    assert!(sandbox.pram("scale -- lcst two.g6").exits(1).stderr.contains("1 of 2 graphs"));
}

#[test]
fn an_algorithm_may_follow_the_two_dashes() {
    assert_eq!(
        Sandbox::new().pram("scale -n 9 --threads 1 --repeats 1 --format json -- scan").json()["algorithm"],
        "scan"
    );
}

#[test]
fn every_parallel_algorithm_can_be_scaled() {
    let sandbox = Sandbox::new();
    let list = sandbox.pram("simulate --list --format json").json();
    let names = items(&list["algorithms"]).iter().map(|algorithm| algorithm["name"].as_str().unwrap());
    for name in names.chain(["count-sweep", "count-wavefront"]) {
        let table = sandbox.pram(&format!("scale {name} -n 9 --threads 1 --repeats 1 --format csv")).ok();
        assert!(
            table.starts_with("algorithm,series,") && table.contains(&format!("\"{name}\",strong,9,1,")),
            "{table}"
        );
    }
}

#[test]
fn too_many_threads_are_warned_of_and_wrong_sizes_refused() {
    let sandbox = Sandbox::new();
    let threads = std::thread::available_parallelism().unwrap().get() + 1;
    let ran = sandbox.pram(&format!("scale scan -n 100 --threads 1,{threads} --repeats 1")).exits(0);
    assert!(ran.stderr.contains("more than the cores") && ran.stdout.contains("more than the cores"));
    assert!(ran.stdout.contains("Prediction, not measured"));
    sandbox.pram("scale scan -n 0").refused(&["-n"]);
    sandbox.pram("scale crcw-maximum -n 1e6").refused(&["limit"]);
}
