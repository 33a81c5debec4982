//! Complements, `scc`, `modules`, `lcst` and graph6 batches.

use serde_json::json;

use crate::support::{Sandbox, items, lines};

#[test]
fn lists_can_be_read_as_complements() {
    let sandbox = Sandbox::new();
    sandbox.write("arcs.txt", "a b\nb a\na c\nc a\nb c\n").write("some.txt", "a\n");
    let members = |command: &str| sandbox.answer(command)["members"].take();
    assert_eq!(members("scc arcs.txt"), json!([["a", "b", "c"]]));
    // Without a's two arcs, b → c → a and b → a are left.
    assert_eq!(members("scc arcs.txt --complemented some.txt"), json!([["b"], ["c"], ["a"]]));
    // The whole complement has the one arc c → b.
    assert_eq!(members("components arcs.txt --kind digraph --complement"), json!([["a"], ["b", "c"]]));
    assert_eq!(sandbox.answer("dfs arcs.txt --kind digraph --complement")["trees"], 3);
    assert_eq!(members("components fan.txt --complement"), json!([["hub"], ["a", "b", "c", "d"]]));

    sandbox.write("stranger.txt", "a\nz\n");
    sandbox.pram("scc arcs.txt --complemented stranger.txt").refused(&["stranger.txt", "line 2"]);
    sandbox.pram("dfs fan.txt --complemented some.txt").refused(&["digraph"]);
    sandbox.pram("tree paper.csv --complement").refused(&["paper.csv", "convert"]);
    sandbox.pram("dfs shifts.csv --complement").refused(&["shifts.csv", "convert"]);
}

#[test]
fn both_algorithms_find_a_giant_strong_component_between_its_source_and_its_sink() {
    const N: usize = 5000;
    let arcs = lines(3 * N, |at| format!("{} {}", at / 3, [at / 3 + 1, at * 7, at * at][at % 3] % N));
    let sandbox = Sandbox::new();
    sandbox.write("arcs.txt", arcs + "9 sink\nsource 4\n");
    for algorithm in ["parallel", "sequential"] {
        let members = sandbox.answer(&format!("scc arcs.txt --algorithm {algorithm}"))["members"].take();
        assert_eq!(Vec::from_iter(items(&members).iter().map(|part| items(part).len())), [1, N, 1]);
        assert_eq!([&members[0][0], &members[2][0]], ["source", "sink"]);
    }
}

#[test]
fn a_fan_is_a_hub_in_series_with_a_prime_path() {
    let expected = json!([
        {"kind": "series", "parent": null, "vertices": ["hub"]},
        {"kind": "prime", "parent": 0, "vertices": ["a", "b", "c", "d"]},
    ]);
    assert_eq!(Sandbox::new().answer("modules fan.txt")["modules"], expected);
}

#[test]
fn lcst_finds_a_tree_or_says_why_not() {
    let sandbox = Sandbox::new();
    let fan = sandbox.answer("lcst fan.txt");
    assert_eq!((&fan["exists"], items(&fan["edges"]).len()), (&json!(true), 4));

    sandbox.write("path.txt", "left middle\nmiddle right\n");
    let path = sandbox.answer("lcst path.txt --kind graph");
    assert_eq!([&path["exists"], &path["edges"]], [&json!(false), &json!([])]);
    assert!(path["reason"].as_str().unwrap().contains("middle"), "{path}");
    assert!(sandbox.pram("lcst path.txt --kind graph --format csv").exits(0).stderr.contains("middle"));

    sandbox.write("square.txt", "nw ne\nne se\nse sw\nsw nw\n");
    sandbox.pram("lcst square.txt --kind graph --check").refused(&[
        "square.txt",
        "strongly chordal",
        "nw",
        "se",
    ]);
    sandbox.write("nested.csv", "id,start,end\nouter,0,10\ninner,2,3\nb,9,20\nc,19,1\n");
    sandbox.pram("lcst nested.csv --kind arc").refused(&["outer", "inner", "proper"]);
}

#[test]
fn a_graph6_file_is_a_batch_in_which_one_graph_may_be_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("three.g6", "Bw\nC]\nBg\n"); // a triangle, a square and a path
    let lines = sandbox.pram("lcst three.g6").exits(1).json_lines();
    assert_eq!(Vec::from_iter(lines.iter().map(|line| &line["line"])), [1, 2, 3]);
    assert_eq!([&lines[0]["exists"], &lines[2]["exists"]], [true, false]);
    assert!(lines[1]["error"].as_str().unwrap().contains("strongly chordal"));
    assert_eq!(sandbox.pram("tree three.g6").exits(0).json_lines().len(), 3);
    sandbox.pram("tree three.g6 --format csv").refused(&["json"]);
}
