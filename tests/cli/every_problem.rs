//! What must hold for every solving command.

use serde_json::{Value, json};

use crate::support::{Sandbox, items, lines};

const LINEAR: &[&str] = &["trapezoid", "interval", "permutation"];
const MODELS: &[&str] = &["circle-trapezoid", "trapezoid", "arc", "interval", "permutation"];
const ALL: &[&str] = &["circle-trapezoid", "trapezoid", "arc", "interval", "permutation", "graph", "digraph"];

const PROBLEMS: &[(&str, &[&str])] = &[
    ("tree", ALL),
    ("components", ALL),
    ("dfs", &["trapezoid", "interval", "permutation", "graph", "digraph"]),
    ("scc", &["graph", "digraph"]),
    ("count", &["trapezoid", "interval", "permutation", "arc"]),
    ("independent-set", MODELS),
    ("cover", MODELS),
    ("color", LINEAR),
    ("cuts", &["trapezoid", "interval", "permutation", "graph"]),
    ("chain", &["trapezoid"]),
    ("matching", LINEAR),
    ("modules", &["circle-trapezoid", "trapezoid", "arc", "interval", "permutation", "graph"]),
    ("lcst", &["arc", "interval", "graph"]),
    ("info", ALL),
];

fn every_pair() -> impl Iterator<Item = (&'static str, &'static str)> {
    PROBLEMS.iter().flat_map(|&(problem, kinds)| kinds.iter().map(move |&kind| (problem, kind)))
}

#[track_caller]
fn assert_fields(answer: &Value, expected: &Value, context: &str) {
    for (field, value) in expected.as_object().unwrap() {
        assert!(&answer[field] == value, "{context}: {field} is not {value}");
    }
}

#[test]
fn an_empty_file_is_the_empty_graph() {
    let sandbox = Sandbox::new();
    sandbox.write("empty", "");
    for (problem, kind) in every_pair() {
        let expected = match problem {
            "tree" => json!({"vertices": 0, "components": 0, "edges": []}),
            "components" | "scc" => json!({"members": []}),
            "dfs" => json!({"order": [], "edges": []}),
            "count" => {
                json!({"independence_number": 0, "independent_sets": "1", "maximum_independent_sets": "1"})
            }
            "independent-set" | "cover" => json!({"members": [], "weight": 0}),
            "chain" => json!({"chains": []}),
            "color" => json!({"colors": 0, "classes": [], "clique": []}),
            "cuts" => json!({"cut_vertices": [], "bridges": []}),
            "matching" => json!({"size": 0, "edges": [], "barrier": []}),
            "modules" => json!({"modules": []}),
            "lcst" => json!({"edges": []}),
            _ => json!({"kind": kind, "vertices": 0, "edges": 0, "components": 0}),
        };
        let command = format!("{problem} empty --kind {kind}");
        assert_fields(&sandbox.answer(&command), &expected, &command);
        assert!(sandbox.pram(&format!("{command} --format csv")).ok().ends_with('\n'));
    }
}

#[test]
fn self_loops_and_repeated_edges_change_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("clean.txt", "1 2\n2 3\n3 1\n3 4\n5\n");
    sandbox.write("messy.txt", "1 1\n1 2\n1 2\n2 3\n3 1\n3 3\n3 4\n2 3\n5 5\n");
    for (problem, kind) in every_pair().filter(|(_, kind)| kind.ends_with("graph")) {
        let answer = |file| sandbox.answer(&format!("{problem} {file} --kind {kind}"));
        assert_eq!(answer("messy.txt"), answer("clean.txt"), "{problem} on a {kind}");
    }
    assert_fields(
        &sandbox.answer("info messy.txt --kind graph"),
        &json!({"vertices": 5, "edges": 4}),
        "info",
    );
}

/// Runs every problem that takes `kind` on a path of a million vertices, whose records `record` makes.
fn solve_a_long_path(kind: &str, record: fn(usize) -> String) {
    const N: usize = 1_000_000;
    let sandbox = Sandbox::new();
    sandbox.write("path", lines(if kind.ends_with("graph") { N - 1 } else { N }, record));
    // A path has Fibonacci(n + 2) independent sets.
    let sets = (0..N).fold((1, 2), |(a, b), _| (b, (a + b) % 30013)).0.to_string();
    for (problem, _) in every_pair().filter(|pair| pair.1 == kind) {
        let flags = if problem == "count" { "--modulus 30013" } else { "" };
        let command = format!("{problem} path --kind {kind} {flags}");
        let answer = sandbox.answer(&command);
        let (list, length) = match problem {
            "tree" => (&answer["edges"], N - 1),
            "components" => (&answer["members"][0], N),
            "scc" => (&answer["members"], if kind == "graph" { 1 } else { N }),
            "dfs" => (&answer["order"], N),
            "color" => (&answer["classes"], 2),
            "cuts" => (&answer["cut_vertices"], N - 2),
            "independent-set" | "cover" => (&answer["members"], N / 2),
            "chain" => (&answer["chains"][0]["members"], N / 2),
            "matching" => (&answer["edges"], N / 2),
            "modules" => (&answer["modules"][0]["vertices"], N),
            _ => {
                let expected = match problem {
                    "count" => json!({"independence_number": N / 2, "independent_sets": sets}),
                    "lcst" => json!({"exists": false}),
                    _ => json!({"vertices": N, "edges": N - 1, "components": 1}),
                };
                assert_fields(&answer, &expected, &command);
                continue;
            }
        };
        assert_eq!(items(list).len(), length, "{command}");
    }
}

#[test]
fn a_long_path_of_edges() {
    solve_a_long_path("graph", |i| format!("{i} {}", i + 1));
    solve_a_long_path("digraph", |i| format!("{i} {}", i + 1));
}

#[test]
fn a_long_path_of_trapezoids() {
    solve_a_long_path("trapezoid", |i| format!("{i},{},{i},{i}", i + 1));
}

#[test]
fn a_long_path_on_the_circle() {
    solve_a_long_path("arc", |i| format!("{i},{}", i + 1));
    solve_a_long_path("circle-trapezoid", |i| format!("{i},{i},{0},{0}", i + 1));
}

#[test]
fn the_bytes_never_depend_on_the_threads() {
    let sandbox = Sandbox::new();
    for (kind, shape) in [
        ("circle-trapezoid", "unrestricted"),
        ("trapezoid", "near-diagonal"),
        ("arc", "restricted"),
        ("interval", "near-diagonal"),
        ("permutation", "near-diagonal"),
    ] {
        sandbox.pram(&format!("generate {kind} -n 70000 --shape {shape} -o {kind}.csv")).ok();
    }
    sandbox.pram("generate digraph -n 70000 -o digraph.csv").ok();
    sandbox.pram("convert interval.csv --edges -o graph.csv").ok();
    // Unrestricted circle trapezoids have far more edges than are worth listing here.
    for (problem, kind) in every_pair().filter(|&pair| pair != ("modules", "circle-trapezoid")) {
        let flags = if problem == "count" { "--modulus 1000000007" } else { "" };
        let command = format!("{problem} {kind}.csv --kind {kind} {flags} --format json");
        let run = |more: &str| sandbox.pram(&format!("{command} {more}"));
        let first = run("--threads 1 --check");
        let is_outside_its_class = (problem, kind) == ("lcst", "arc");
        assert!(first.status == 0 || is_outside_its_class, "{command}: {}", first.stderr);
        for threads in [2, 8] {
            let other = run(&format!("--threads {threads}"));
            assert!(
                other.stdout == first.stdout && other.stderr == first.stderr,
                "{command} on {threads} threads"
            );
        }
    }
}

#[test]
fn any_other_kind_is_refused_by_name() {
    let sandbox = Sandbox::new();
    sandbox.write("one", "a,b,c,d,start,end,value\n1,2,3,4,5,6,7\n");
    for (problem, kinds) in PROBLEMS {
        for kind in ALL.iter().filter(|kind| !kinds.contains(kind)) {
            sandbox.pram(&format!("{problem} one --kind {kind}")).refused(&[problem, kind, kinds[0]]);
        }
    }
}

#[test]
fn the_common_options_are_taken_and_the_check_is_a_phase() {
    let sandbox = Sandbox::new();
    for (problem, kinds) in PROBLEMS {
        let file = if kinds.contains(&"trapezoid") { "trapezoids.csv" } else { "fan.txt" };
        let phases = |flags: &str| {
            let stderr = sandbox.pram(&format!("{problem} {file} --timings {flags}")).exits(0).stderr;
            Vec::from_iter(stderr.lines().map(|line| line.split(' ').next().unwrap().to_owned())).join(" ")
        };
        let (plain, checked) = (phases(""), phases("--check"));
        assert!(
            plain.starts_with("read ") && plain.contains("solve") && plain.ends_with("write total"),
            "{plain}"
        );
        assert!(!plain.contains("check") && checked.contains("solve check"), "{problem}: {checked}");
        for algorithm in ["auto", "parallel", "sequential"].iter().filter(|_| *problem != "info") {
            sandbox.answer(&format!("{problem} {file} --algorithm {algorithm}"));
        }
    }
}

#[test]
fn the_bytes_never_depend_on_the_vector_instructions() {
    let sandbox = Sandbox::new();
    sandbox
        .shell("pram generate circle-trapezoid -n 3e5 -o c.csv && pram generate trapezoid -n 4e4 -o t.csv")
        .ok();
    for command in [
        "tree c.csv",
        "tree c.csv --algorithm general",
        "components t.csv",
        "count t.csv",
        "count t.csv --approximate",
        "count t.csv --modulus 1000000007 --algorithm wavefront",
        "count t.csv --modulus 9223372036854775783",
        "chain t.csv",
    ] {
        let [best, avx2, scalar] = ["", "avx2", "scalar"]
            .map(|level| sandbox.shell(&format!("PRAM_SIMD={level} pram {command}")).ok());
        assert!(avx2 == best && scalar == best, "{command}");
    }
    let forced = sandbox.shell("PRAM_SIMD=scalar pram scale reduce -n 1 --repeats 1 --format json").json();
    assert_eq!(forced["hardware"]["vector_instructions"], "scalar");
}
