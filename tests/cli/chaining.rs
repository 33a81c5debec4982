//! Chains of overlapping anchors, and the formats of nucmer.

use serde_json::{Value, json};

use crate::support::{Sandbox, items, lines};

const DELTA: &str = include_str!("../../docs/examples/contigs.delta");

/// Rows of the query's span, the target's span and the matches. `AS` is 100 less the matches.
fn paf(rows: &[[u64; 5]]) -> String {
    let line = |[qs, qe, ts, te, matches]: &[u64; 5]| {
        format!("q\t900\t{qs}\t{qe}\t+\tt\t900\t{ts}\t{te}\t{matches}\t7\t60\tAS:i:{}\n", 100 - matches)
    };
    rows.iter().map(line).collect()
}

fn weights(sandbox: &Sandbox, arguments: &str) -> Value {
    let answer = sandbox.answer(&format!("chain {arguments}"));
    items(&answer["chains"]).iter().map(|chain| chain["weight"].clone()).collect()
}

#[test]
fn overlaps_and_gaps_are_counted_in_bases() {
    let sandbox = Sandbox::new();
    sandbox.write("a.paf", paf(&[[0, 90, 0, 90, 90], [87, 150, 82, 145, 60], [160, 200, 150, 190, 40]]));
    sandbox.write("a.csv", "a,b,c,d,weight\n0,89,0,89,90\n82,144,87,149,60\n150,189,160,199,40\n");
    // The empty anchors lie in the gap of 10, and must not widen it.
    sandbox.write("empty.paf", sandbox.read("a.paf") + &paf(&[[155, 155, 147, 147, 0], [88, 88, 85, 85, 0]]));
    for file in ["a.paf", "a.csv"] {
        assert_eq!(weights(&sandbox, &format!("{file} --overlaps --max-gap 9")), json!([142]));
    }
    for file in ["a.paf", "a.csv", "empty.paf"] {
        for (flags, weight) in
            [("", 130), ("--overlaps", 182), ("--max-gap 10", 100), ("--overlaps --max-gap 10", 182)]
        {
            assert_eq!(weights(&sandbox, &format!("{file} {flags}")), json!([weight]), "{file} {flags}");
        }
    }
    assert_eq!(weights(&sandbox, "a.paf --max-gap 18446744073709551615"), json!([130]));
    sandbox.pram("chain a.paf --max-gap 1.5").refused(&["--max-gap", "whole number"]);
}

#[test]
fn what_cannot_be_counted_in_bases_is_refused() {
    let sandbox = Sandbox::new();
    let far = format!("q\t{0}\t0\t5\t+\tt\t{0}\t{1}\t{0}\t5\t5\t0\n", i64::MAX, i64::MAX - 5);
    for (name, text, words) in [
        ("half.csv", "1,2,3,4\n1.5,2,3,4\n", "line 2"),
        ("back.csv", "1,2,3,4\n3,2,3,4\n", "line 2"),
        ("far.csv", "1,9223372036854775807,3,4\n", "2^57"),
        ("far.paf", &far, "2^57"),
    ] {
        sandbox.write(name, text).pram(&format!("chain {name} --overlaps")).refused(&[name, words]);
    }
    assert_eq!(weights(&sandbox, "far.paf"), json!([5]));
}

#[test]
fn the_default_says_when_a_small_overlap_costs_an_anchor() {
    let sandbox = Sandbox::new();
    let said = |rows: &[[u64; 5]], flags: &str| {
        sandbox.write("a.paf", paf(rows)).pram(&format!("chain a.paf {flags}")).exits(0).stderr
    };
    // The third row takes the place of the second, and is much lighter.
    let small = [[0, 100, 0, 100, 99], [92, 190, 95, 193, 98], [120, 130, 150, 160, 10]];
    assert!(said(&small, "").contains("anchor 2, of 98 bases, is left out for an overlap of 8"));
    assert_eq!(said(&small, "--overlaps"), "");
    assert_eq!(said(&[small[0], [50, 148, 50, 148, 98]], ""), "");
    assert!(said(&small, "--overlaps --algorithm sweep").contains("no effect"));
}

#[test]
fn weights_come_from_scores_lengths_and_columns() {
    let sandbox = Sandbox::new();
    sandbox.write("a.paf", paf(&[[0, 90, 0, 80, 70], [100, 110, 100, 110, 10]])).write("a.delta", DELTA);
    let hit = |from, to, bits| {
        format!("q\tt\t99.5\t{}\t0\t0\t{from}\t{to}\t{from}\t{to}\t0.0\t{bits}\n", to - from + 1)
    };
    sandbox.write("a.m8", hit(1, 50, "80.5") + &hit(49, 90, "60"));
    for (arguments, weight) in [
        ("a.paf --weight score", json!(120)),
        ("a.paf --weight AS", json!(120)),
        ("a.paf --weight length", json!(90)),
        ("a.paf --weight 11", json!(14)),
        ("a.m8 --weight score", json!(80.5)),
        ("a.m8 --weight score --overlaps", json!(138.5)),
        ("a.m8 --weight pident --overlaps --max-gap 0", json!(197)),
    ] {
        assert_eq!(weights(&sandbox, arguments)[0].as_f64(), weight.as_f64(), "{arguments}");
    }
    sandbox.pram("chain a.paf --weight ms").refused(&["line 1", "ms"]);
    sandbox.pram("chain a.paf --weight 40").refused(&["line 1", "column 40"]);
    sandbox.pram("chain a.m8 --weight depth").refused(&["depth", "bitscore"]);
    sandbox.pram("chain a.delta --weight score").refused(&["no score"]);
}

#[test]
fn mummer_accepts_what_is_written_back() {
    let sandbox = Sandbox::new();
    assert_eq!(weights(sandbox.write("a.delta", DELTA), "a.delta --overlaps"), json!([7000, 800]));
    sandbox.pram("chain a.delta --overlaps -o best.delta").ok();
    assert_eq!(sandbox.read("best.delta"), DELTA.replace("3500 3799 7500 7799 0 0 0\n0\n", ""));
    if !sandbox.has("show-coords") {
        return;
    }
    assert_eq!(sandbox.shell("delta-filter best.delta").ok(), sandbox.read("best.delta"));
    for flags in ["-T", "-TH", "-Trcldo", "-THrcld"] {
        let chained =
            sandbox.shell(&format!("show-coords {flags} a.delta | pram chain - --overlaps --format lines"));
        assert_eq!(chained.ok(), sandbox.shell(&format!("show-coords {flags} best.delta")).ok(), "{flags}");
    }
    for (flags, advice) in [("", "-T"), ("-Tb", "-b"), ("-Tbl", "-b")] {
        sandbox.shell(&format!("show-coords {flags} a.delta | pram chain -")).refused(&[advice]);
    }
}

#[test]
fn a_tandem_array_keeps_its_main_diagonal() {
    // Each of 150 copies of a unit of 10 bases matches each other one for 25 bases.
    let row = |at: usize| {
        format!("{0},{1},{2},{3},25", at / 150 * 10, at / 150 * 10 + 24, at % 150 * 10, at % 150 * 10 + 24)
    };
    let sandbox = Sandbox::new();
    assert_eq!(weights(sandbox.write("a.csv", lines(150 * 150, row)), "a.csv --overlaps"), json!([1515]));
}
