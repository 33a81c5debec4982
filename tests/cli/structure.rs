//! `color`, `cuts`, and the problems on circles.

use serde_json::json;

use crate::support::{Sandbox, items};

#[test]
fn both_algorithms_use_as_many_colours_as_rows_overlap() {
    let sandbox = Sandbox::new();
    for algorithm in ["parallel", "sequential"] {
        let answer = sandbox.answer(&format!("color shifts.csv --algorithm {algorithm}"));
        assert_eq!(answer["colors"], 2);
        assert_eq!(answer["classes"], json!([["early", "lunch", "evening"], ["morning", "afternoon"]]));
        assert_eq!(items(&answer["clique"]).len(), 2);
    }
    assert_eq!(sandbox.answer("color nets.csv")["colors"], 2);
}

#[test]
fn a_repeated_edge_is_still_a_bridge() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", "a b\nb c\nc a\nc d\nd c\nd d\ne\n");
    for algorithm in ["auto", "parallel", "sequential"] {
        let answer = sandbox.answer(&format!("cuts g.txt --kind graph --algorithm {algorithm}"));
        assert_eq!((&answer["cut_vertices"], &answer["bridges"]), (&json!(["c"]), &json!([["c", "d"]])));
    }
    assert_eq!(sandbox.answer("cuts shifts.csv")["cut_vertices"], json!(["morning", "lunch", "afternoon"]));
}

#[test]
fn drawings_show_colours_and_cuts() {
    let sandbox = Sandbox::new();
    let colored = sandbox.pram("draw shifts.csv --highlight color").ok();
    assert!(colored.contains("2 colours, and a clique of 2") && !colored.contains("badge c2"));
    let cut = sandbox.pram("draw network.txt --highlight cuts").ok();
    assert!(cut.contains("2 cut vertices") && cut.contains("2 bridges"));
}

#[test]
fn a_cycle_of_arcs_has_a_lucas_number_of_independent_sets() {
    let sandbox = Sandbox::new();
    let rows: String = (0..100).map(|at| format!("{at},{}\n", (at + 1) % 100)).collect();
    let answer = sandbox.write("cycle.csv", rows).answer("count cycle.csv --kind arc");
    assert_eq!(answer["independent_sets"], "792070839848372253127");
    assert_eq!(answer["maximum_independent_sets"], "2");
}

#[test]
fn each_circular_sequence_may_keep_a_row_that_wraps() {
    let sandbox = Sandbox::new();
    let one = sandbox.read("plasmid.gff3");
    sandbox.write("two.gff3", one.clone() + &one.replace("ID=", "ID=y").replace("pX", "pY"));
    // The genes form the path rep, mobA, tetR, bla.
    assert_eq!(sandbox.answer("independent-set plasmid.gff3 --type gene")["size"], 2);
    assert_eq!(sandbox.answer("cover two.gff3 --type gene")["size"], 4);
}

#[test]
fn a_circle_past_the_limit_is_refused() {
    let sandbox = Sandbox::new();
    // 4 × 10^4 arcs pass every place, and each leaves a gap that holds 3.2 × 10^5 others.
    let rows: String = (0..400_000).map(|at| format!("{at},{}\n", (at + 40_000) % 400_000)).collect();
    let ran = sandbox.write("thick.csv", rows).pram("count thick.csv --kind arc --modulus 7");
    ran.refused(&["steps", "limit", "--no-limit"]);
}
