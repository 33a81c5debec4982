//! `draw`. `tests/browser` opens the pictures.

use crate::support::{Sandbox, root};

#[test]
fn a_drawing_has_every_shape_and_edge_and_marks_the_answer() {
    let sandbox = Sandbox::new();
    sandbox
        .write("arcs.csv", "# kind: arc\n1,4\n3,6\n5,2\n")
        .write("values.csv", "# kind: permutation\n2\n3\n1\n");
    // The shapes, the edges, and the edges and vertices of the answer.
    for (arguments, expected) in [
        ("paper.csv", [8, 14, 7, 0]),
        ("paper.csv --highlight none", [8, 14, 0, 0]),
        ("arcs.csv", [3, 3, 2, 0]),
        ("values.csv --highlight cover", [3, 2, 0, 1]),
        ("shifts.csv --highlight independent-set", [5, 4, 0, 3]),
        ("trapezoids.csv --highlight matching", [4, 5, 2, 0]),
        ("fan.txt --highlight lcst", [0, 7, 4, 0]),
    ] {
        let svg = sandbox.pram(&format!("draw {arguments}")).ok();
        let count =
            |marks: &[&str]| svg.lines().filter(|line| marks.iter().all(|mark| line.contains(mark))).count();
        let shape = "<path class=\"shape";
        let found =
            [&[shape][..], &["\"edge\" data-ends"], &["edge chosen", "data-ends"], &[shape, "chosen"]];
        assert_eq!(found.map(count), expected, "{arguments}");
    }
}

#[test]
fn the_readme_shows_what_draw_gives() {
    let shown = std::fs::read_to_string(root().join("docs/paper.svg")).unwrap();
    assert!(Sandbox::new().pram("draw paper.csv").ok() == shown, "draw docs/examples/paper.csv again");
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.shell("seq 501 > long.txt; seq 300 -1 1 > clique.txt").ok();
    sandbox.pram("draw long.txt --kind permutation").refused(&["501", "500"]);
    sandbox.pram("draw clique.txt --kind permutation").refused(&["edges", "limit"]);
    sandbox.pram("draw paper.csv --highlight matching").refused(&["circle-trapezoid", "matching"]);
    sandbox.pram("draw paper.csv -o paper.png").refused(&["use .svg"]);
    for alignments in ["anchors.paf", "contigs.delta"] {
        sandbox.pram(&format!("draw {alignments} --highlight tree")).refused(&["dot plot"]);
    }
}
