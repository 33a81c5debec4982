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

/// A stated bound at `n`. Generated graphs have O(n) edges, and searches O(log n) levels; keys have log n bits.
fn bound(text: &str, n: f64) -> f64 {
    let log = n.log2();
    match text {
        "O(1)" => 1.0,
        "O(log n)" => log,
        "O(log² n)" | "O(b log n)" | "O(d log n)" => log * log,
        "O(√n log² n)" => n.sqrt() * log * log,
        "O(log log n)" => log.log2(),
        // log* n is 4 for every n from 17 to 65,536.
        "O(log* n)" => 4.0,
        "O(n log* n)" => 4.0 * n,
        "O(n√n)" => n * n.sqrt(),
        "O(n)" | "O(n + m)" => n,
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
        "matrix-product" => [1 << 6, 1 << 10],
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
    assert!(algorithms.len() >= 43);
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
        let conflict = &report["conflicts"][0];
        let rivals = &conflict[if conflict["calls"].is_null() { "processors" } else { "calls" }];
        assert_ne!(rivals[0], rivals[1], "{algorithm}");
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

#[test]
fn the_courses_algorithms_take_a_users_data() {
    let sandbox = Sandbox::new();
    let result = |name: &str, text: &str| {
        sandbox.write("in.txt", text).pram(&format!("simulate {name} in.txt --format json")).json()["result"]
            .take()
    };
    assert_eq!(result("tree-contraction", "* +\n* 7\n+ 2\n+ 7a\n")["value"], json!([63]));
    assert_eq!(result("nearest-smaller", "3\n1\n4\n6\n4\n")["match"], json!([-1, -1, 1, 2, 1]));
    assert_eq!(result("matrix-product", "1\n2\n3\n4\n")["output"], json!([7, 10, 15, 22]));
    assert_eq!(result("breadth-first", "a b\nb c\nd e\n")["level"], json!([0, 1, 2, -1, -1]));
    let hull = result("convex-hull", "2 1\n0 0\n4 0\n2 3\n2 0\n-1 -1\n");
    assert_eq!(hull, json!({"x": [-1, 2, 4], "y": [-1, 3, 0]}));
    let forest = result("minimum-spanning-forest", "start,end,weight\n5,7,9\n7,9,2\n9,5,4\n9,9,1\n");
    assert_eq!(forest, json!({"edges": [["5", "9"], ["7", "9"]], "weight": [4, 2]}));

    for (name, text, cause) in [
        ("tree-contraction", "+ 1\n+ 2\n+ 3\n", "+ is no term with 3 operands"),
        ("tree-contraction", "+ 1\n+ 2\n* 3\n* 4\n", "both roots"),
        ("matrix-product", "1\n2\n3\n", "no square"),
        ("matrix-product", "4000000000\n", "64 bits"),
        ("convex-hull", "1 2\n3 0.5\n", "record 2 has 0.5"),
        ("convex-hull", "1 3000000000\n", "32 bits"),
        ("minimum-spanning-forest", "1 2\n", "no weights"),
    ] {
        sandbox.write("in.txt", text).pram(&format!("simulate {name} in.txt")).refused(&["in.txt", cause]);
    }
}

#[test]
fn lists_give_the_figures_of_the_single_runs() {
    let sandbox = Sandbox::new();
    let command = "simulate hillis-steele,sweep-scan -n 64,8 -p 2,8";
    let mut singles = Vec::new();
    for name in ["hillis-steele", "sweep-scan"] {
        for (n, p) in [(8, 2), (8, 8), (64, 2), (64, 8)] {
            singles.push(sandbox.pram(&format!("simulate {name} -n {n} -p {p} --format json")).json());
        }
    }
    assert_eq!(sandbox.pram(&format!("{command} --format json")).json(), json!({ "runs": singles }));
    let csv = sandbox.pram(&format!("{command} --format csv")).ok();
    let [work, depth, steps] = ["work", "depth", "steps"].map(|field| &singles[7][field]);
    assert!(
        csv.lines()
            .nth(8)
            .unwrap()
            .starts_with(&format!("sweep-scan,64,EREW,EREW,{work},{depth},8,{steps},"))
    );
    assert_eq!(sandbox.pram(command).ok().lines().take_while(|line| !line.is_empty()).count(), 5);

    // A marker for each point of 2 + 2 + 4 curves, and one for each in the legend.
    let plot = sandbox.pram(&format!("{command} --format svg")).ok();
    assert_eq!(plot.matches("<circle").count(), 8 * 3);
    assert!(plot.contains("hillis-steele; dashed: O(n log n)"));
    assert!(sandbox.pram("simulate scan -n 0 -p 1,2 --format svg").ok().contains("processors"));

    let failed = sandbox.pram("simulate scan,pointer-jumping --model erew").exits(1);
    assert!(failed.stdout.contains("scan") && failed.stderr.contains("pointer-jumping, n = 16"));
    sandbox.pram("simulate scan -n 4,8 -o trace.html").refused(&["one run"]);
    sandbox.pram("simulate scan -o plot.svg").refused(&["several points"]);
    sandbox.pram("simulate scan,reduce -").refused(&["ordinary file"]);
    sandbox.pram("simulate scan,crcw-maximum -n 4,1e6").refused(&["limit"]);
}

#[test]
fn the_text_counts_as_a_conflict_does() {
    let sandbox = Sandbox::new();
    assert!(sandbox.pram("simulate pointer-jumping -n 3").ok().contains("\nvertex  0 1 2\n"));
    let json = sandbox.pram("simulate pointer-jumping -n 3 --format json").json();
    assert_eq!(json["result"]["vertex"], json!(["1", "2", "3"]));
    let named = sandbox.write("path.txt", "a b\nb c\n").pram("simulate pointer-jumping path.txt").ok();
    assert!(named.contains("\ncell    0 1 2\nvertex  a b c\n"), "{named}");
}

#[test]
fn a_flag_on_reading_says_that_no_file_is_read() {
    let sandbox = Sandbox::new();
    assert!(sandbox.pram("simulate cst --kind arc").exits(0).stderr.contains("--kind has no effect"));
    assert_eq!(sandbox.pram("simulate cst paper.csv --kind circle-trapezoid").exits(0).stderr, "");
}
