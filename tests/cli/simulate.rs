//! `simulate`: every listed algorithm against its stated model and bounds.

use serde_json::{Value, json};

use crate::support::{Sandbox, items, undirected};

const MODELS: [&str; 5] = ["EREW", "CREW", "CRCW-common", "CRCW-arbitrary", "CRCW-priority"];

fn listed(sandbox: &Sandbox) -> Vec<Value> {
    items(&sandbox.pram("simulate --list --format json").json()["algorithms"]).to_vec()
}

/// A run under `model`, which may end in a conflict.
fn run(sandbox: &Sandbox, algorithm: &Value, model: &str, n: u64) -> (i32, Value) {
    let name = algorithm["name"].as_str().unwrap();
    let ran = sandbox.pram(&format!("simulate {name} -n {n} --model {model} -p 3 --format json"));
    (ran.status, ran.json_lines().pop().unwrap_or_else(|| panic!("{name}: {}", ran.stderr)))
}

/// A stated bound at `n`. Generated graphs have O(n) edges, and generated keys log n bits.
fn bound(text: &str, n: f64) -> f64 {
    let log = n.log2();
    match text {
        "O(1)" => 1.0,
        "O(log n)" => log,
        "O(log² n)" | "O(b log n)" => log * log,
        "O(√n log² n)" => n.sqrt() * log * log,
        "O(n)" => n,
        "O(n log n)" | "O((n + m) log n)" | "O(b n)" => n * log,
        "O(n log² n)" => n * log * log,
        "O(n²)" => n * n,
        _ => panic!("{text} is a new bound"),
    }
}

/// By what factor the work and the depth outgrow the given bounds from a small input to a large one.
fn excess(sandbox: &Sandbox, algorithm: &Value, bounds: &Value) -> [f64; 2] {
    let sizes = match algorithm["name"].as_str().unwrap() {
        _ if bounds["work"] == "O(n²)" => [1 << 4, 1 << 9],
        // It makes about 2n ln n - 2.8n comparisons, and below this the second term passes for growth.
        "quicksort" => [1 << 10, 1 << 14],
        _ => [1 << 7, 1 << 14],
    };
    let [small, large] = sizes.map(|n| {
        let (status, report) = run(sandbox, algorithm, algorithm["model"].as_str().unwrap(), n);
        assert!(status == 0 && report["conflicts"] == json!([]) && report["fault"].is_null(), "{report}");
        let [work, depth, steps] = ["work", "depth", "steps"].map(|field| report[field].as_u64().unwrap());
        assert!(steps >= depth.max(work / 3) && steps <= work / 3 + depth, "Brent's bound fails: {report}");
        // Phases overlap in calls side by side, so their depths are not summed.
        let uncounted =
            items(&report["phases"]).iter().find(|phase| phase["name"] == algorithm["uncounted_phase"]);
        ["work", "depth"].map(|cost| {
            let counted =
                report[cost].as_f64().unwrap() - uncounted.map_or(0.0, |phase| phase[cost].as_f64().unwrap());
            counted / bound(bounds[cost].as_str().unwrap(), n as f64)
        })
    });
    [large[0] / small[0], large[1] / small[1]]
}

#[test]
fn work_and_depth_follow_the_stated_bounds() {
    let sandbox = Sandbox::new();
    let algorithms = listed(&sandbox);
    assert!(algorithms.len() >= 30);
    for algorithm in &algorithms {
        let excess = excess(&sandbox, algorithm, algorithm);
        assert!(excess.iter().all(|&factor| factor <= 1.25), "{algorithm}: {excess:?}");
    }
    // Bounds that are one logarithm too low do not pass.
    let sort = algorithms.iter().find(|algorithm| algorithm["name"] == "bitonic-sort").unwrap();
    let too_low = json!({"work": "O(n log n)", "depth": "O(log n)"});
    assert!(excess(&sandbox, sort, &too_low).iter().all(|&factor| factor > 1.5));
}

#[test]
fn the_next_weaker_model_fails_and_names_the_stated_one() {
    let sandbox = Sandbox::new();
    for algorithm in listed(&sandbox).iter().filter(|algorithm| algorithm["model"] != "EREW") {
        let weaker = MODELS[MODELS.iter().position(|model| algorithm["model"] == *model).unwrap() - 1];
        let (status, report) = run(&sandbox, algorithm, weaker, 64);
        assert_eq!((status, &report["weakest_model"]), (1, &algorithm["model"]), "{algorithm}");
        assert_ne!(report["conflicts"][0]["processors"][0], report["conflicts"][0]["processors"][1]);
    }
}

#[test]
fn every_algorithm_takes_the_smallest_inputs() {
    let sandbox = Sandbox::new();
    for algorithm in listed(&sandbox).iter().filter(|algorithm| algorithm["name"] != "cst-as-printed") {
        for n in [0, 1, 2, 3] {
            let (status, report) = run(&sandbox, algorithm, "priority", n);
            assert_eq!(status, 0, "{report}");
        }
    }
}

#[test]
fn cst_runs_on_the_papers_table_and_its_printed_form_is_caught() {
    let sandbox = Sandbox::new();
    let report = sandbox.pram("simulate cst paper.csv --format json").json();
    assert_eq!(undirected(&report["result"]["edges"]), "1-2 1-7 2-3 2-4 2-5 5-6 7-8");
    let phases = Vec::from_iter(items(&report["phases"]).iter().map(|phase| phase["name"].as_str().unwrap()));
    assert!(phases.contains(&"sort") && phases.contains(&"edge check"), "{phases:?}");

    let printed = sandbox.pram("simulate cst-as-printed paper.csv").exits(1);
    assert!(
        printed.stdout.contains("both read v_d[")
            && printed.stdout.contains("weakest model that works is CREW")
    );
    sandbox.write("pair.csv", "4,5,2,3\n8,1,6,7\n");
    assert!(sandbox.pram("simulate cst pair.csv").exits(1).stderr.contains("general-forest"));
}

#[test]
fn in_lockstep_only_reads_in_the_same_turn_conflict() {
    let sandbox = Sandbox::new();
    sandbox.write("path.txt", "a b\nb c\n");
    let conflicts = |command: &str| {
        let mut report =
            sandbox.pram(&format!("simulate {command} --model erew --format json")).exits(1).json_lines();
        (report[0]["conflict_count"].take(), report[0]["conflicts"][0]["passes_in_lockstep"].take())
    };
    // Pointers a, a, b and then a, a, a. A round reads each cell, and then each cell's target.
    assert_eq!(conflicts("pointer-jumping path.txt"), (json!(2 + 2), json!(false)));
    assert_eq!(conflicts("pointer-jumping path.txt --lockstep"), (json!(1 + 2), json!(false)));
    assert!(sandbox.pram("simulate scan --lockstep").ok().contains("under EREW with reads in lockstep."));
}

#[test]
fn the_users_data_is_run_or_refused_with_its_fault() {
    let sandbox = Sandbox::new();
    sandbox.write("x.txt", "3\n-1\n4\n").write("list.txt", "b c\na b\n").write("ring.txt", "a b\nb a\n");
    let result =
        |command: &str| sandbox.pram(&format!("simulate {command} --format json")).json()["result"].take();
    assert_eq!(result("hillis-steele x.txt")["output"], json!([3, 2, 6]));
    let ranked = result("list-ranking list.txt");
    assert_eq!([&ranked["vertex"], &ranked["rank"]], [&json!(["b", "c", "a"]), &json!([1, 0, 2])]);

    sandbox.pram("simulate radix-sort x.txt").refused(&["x.txt", "record 2 is -1"]);
    sandbox.pram("simulate list-ranking ring.txt").refused(&["ring.txt", "cycle"]);
    sandbox.pram("simulate luby paper.csv").refused(&["paper.csv", "graph"]);
    sandbox.pram("simulate crcw-maximum -n 1e6").refused(&["limit", "2048"]);
    sandbox.pram("simulate scan -n 1e5 -o trace.html").refused(&["200000"]);
    assert!(!sandbox.path("trace.html").exists());
}
