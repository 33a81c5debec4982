//! `tree`, `components` and `info` on circle trapezoids, arcs and intervals.

use serde_json::json;

use crate::support::{Sandbox, items, undirected};

#[test]
fn the_papers_table_gives_the_papers_tree() {
    let sandbox = Sandbox::new();
    for algorithm in ["auto", "parallel", "cst"] {
        let tree = sandbox.answer(&format!("tree paper.csv --algorithm {algorithm}"));
        assert_eq!(undirected(&tree["edges"]), "1-2 1-7 2-3 2-4 2-5 5-6 7-8");
        assert_eq!(
            [&tree["vertices"], &tree["components"], &tree["algorithm"]],
            [&json!(8), &json!(1), &json!("cst")]
        );
    }
    let info =
        json!({"kind": "circle-trapezoid", "vertices": 8, "edges": 14, "components": 1, "restricted": true});
    assert_eq!(sandbox.answer("info paper.csv"), info);
}

#[test]
fn the_counterexamples_to_the_papers_lemmas_get_the_right_answer() {
    let sandbox = Sandbox::new();
    sandbox.write("pair.csv", "4,5,2,3\n8,1,6,7\n").write("three.csv", "1,2,10,11\n8,9,3,5\n12,4,6,7\n");
    for algorithm in ["auto", "parallel", "sequential", "sectors", "general"] {
        let tree =
            |file| sandbox.answer(&format!("tree {file} --kind circle-trapezoid --algorithm {algorithm}"));
        assert_eq!(tree("pair.csv")["edges"], json!([]));
        assert_eq!(undirected(&tree("three.csv")["edges"]), "1-3 2-3");
    }
    sandbox.pram("tree three.csv --kind circle-trapezoid --algorithm cst").refused(&["three.csv", "auto"]);
}

#[test]
fn bed_rows_are_half_open() {
    let members =
        |bed: &str| Sandbox::new().write("rows.bed", bed).answer("components rows.bed")["members"].take();
    assert_eq!(members("c\t0\t5\nc\t5\t9\n"), json!([["1"], ["2"]]));
    assert_eq!(members("c\t0\t100\nc\t10\t20\nc\t50\t60\n"), json!([["1", "2", "3"]]));
    assert_eq!(members("c\t0\t9\nd\t0\t9\n"), json!([["1"], ["2"]]));
    // Modulo 2^32 the first row would meet the others.
    let far = "c\t0\t9\nc\t4294967296\t4294967305\nc\t4294967304\t9000000000\n";
    assert_eq!(members(far), json!([["1"], ["2", "3"]]));
}

#[test]
fn bed_is_written_back_with_a_component_column() {
    let sandbox = Sandbox::new();
    let expected = "chr1\t100\t200\tA\t1\nchr1\t200\t300\tB\t2\nchr2\t120\t180\tC\t3\nchr1\t150\t190\tD\t1\n";
    sandbox.pram("components genes.bed -o out.bed").ok();
    assert_eq!(sandbox.read("out.bed"), expected);
    assert_eq!(sandbox.shell("gzip -c genes.bed | pram components - --format bed").ok(), expected);
    sandbox.pram("components paper.csv -o out.bed").refused(&["paper.csv", "bed"]);
}

#[test]
fn a_forest_as_npy_is_each_vertexs_parent() {
    let sandbox = Sandbox::new();
    sandbox.pram("tree paper.csv -o tree.npy").ok();
    let bytes = std::fs::read(sandbox.path("tree.npy")).unwrap();
    let (header, cells) = bytes.split_at(bytes.len() - 8 * 4);
    let header = String::from_utf8_lossy(header);
    assert!(header.contains("NUMPY") && header.contains("<i4") && header.contains("(8,"), "{header}");
    let parents: Vec<_> = cells.as_chunks().0.iter().map(|&cell| i32::from_le_bytes(cell)).collect();
    assert_eq!(parents, [6, 0, 1, 1, 1, 4, -1, 6]);
}

#[test]
fn every_named_variant_runs_on_its_kinds_and_refuses_the_others() {
    let sandbox = Sandbox::new();
    let files = ["paper.csv", "trapezoids.csv", "shifts.csv", "fan.txt"];
    let variants = [
        ("cst", &[0, 2][..]),
        ("sectors", &[0]),
        ("general", &[0]),
        ("scans", &[1, 2]),
        ("kruskal", &[3]),
        ("boruvka", &[3]),
    ];
    for (variant, takes) in variants {
        for (index, file) in files.iter().enumerate() {
            let command = format!("tree {file} --algorithm {variant}");
            if takes.contains(&index) {
                let tree = sandbox.answer(&command);
                assert_eq!(tree["algorithm"], variant);
                assert_eq!(tree["vertices"], items(&tree["edges"]).len() + 1);
            } else {
                sandbox.pram(&command).refused(&[file, variant]);
            }
        }
    }
}
