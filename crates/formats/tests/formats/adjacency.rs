//! METIS, sparse6 and KONECT, against their definitions.

use std::collections::BTreeSet;

use pram_formats::{Data, Format, Input, Kind, read_from};
use proptest::prelude::*;

use crate::invariants::{arcs_of, named_arcs};
use crate::{accepted, for_all, options, refused};

type Edges = BTreeSet<(usize, usize)>;

fn graph(input: &Input) -> (usize, Edges) {
    let arcs = arcs_of(input).arcs().map(|[u, v]| (u.index(), v.index()));
    (arcs_of(input).vertex_count(), arcs.filter(|(u, v)| u < v).collect())
}

fn graphs() -> impl Strategy<Value = (usize, Edges)> {
    (2..20usize).prop_flat_map(|n| {
        prop::collection::vec((0..n, 0..n), 0..30).prop_map(move |pairs| {
            (n, pairs.into_iter().filter(|(u, v)| u != v).map(|(u, v)| (u.min(v), u.max(v))).collect())
        })
    })
}

/// `code` is the rest of the header, which promises `leading` numbers on each line.
fn metis(n: usize, edges: &Edges, (code, leading): (&str, usize), remark: &str) -> String {
    let mut lines = vec!["7 ".repeat(leading); n];
    for (u, v) in edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]) {
        let has_weight = code.split(' ').next().unwrap().ends_with('1');
        lines[u] += &format!("{} {}", v + 1, if has_weight { "30 " } else { "" });
    }
    format!("{remark}{n} {} {code}\n", edges.len()) + &lines.join(&format!("\n{remark}")) + "\n"
}

#[test]
fn metis_with_every_weight_code_and_any_name() {
    let codes = [
        ("", 0),
        ("0", 0),
        ("1", 0),
        ("001", 0),
        ("10", 1),
        ("011", 1),
        ("010 3", 3),
        ("100", 1),
        ("111 2", 3),
    ];
    let names = ["g.graph", "g.metis", "g.txt", "g", "g.csv", "g.edges", "g.gr", "g.mtx"];
    let choices = (prop::sample::select(codes.to_vec()), prop::sample::select(names.to_vec()), any::<bool>());
    for_all(400, (graphs(), choices), |((n, edges), (code, name, has_remarks))| {
        let text = metis(n, &edges, code, if has_remarks { "% 1 2\n" } else { "" });
        let input = accepted(name, &text, &options(None));
        assert_eq!((input.format, graph(&input)), (Format::Metis, (n, edges)), "{text}");
    });
}

#[test]
fn a_long_metis_file_is_known_by_its_first_lines() {
    // Every neighbour is so far away that the first lines show no edge at both its ends.
    let n = 60_000;
    for steps in [&[20_000][..], &[20_000, 25_000], &[30_000]] {
        let edges = (0..n).flat_map(|u| steps.iter().map(move |step| (u, (u + step) % n)));
        let edges: Edges = edges.map(|(u, v)| (u.min(v), u.max(v))).collect();
        let input =
            read_from("g.txt", metis(n, &edges, ("", 0), "").as_bytes(), &options(Kind::Graph)).unwrap();
        assert!(input.format == Format::Metis && graph(&input) == (n, edges), "{steps:?}");
    }
}

#[test]
fn damaged_metis_is_refused_by_name() {
    for (text, line, words) in [
        ("5 4\n2 3 4 5\n1\n1\n", 1, "truncated"),
        ("3 2\n2 3\n1\n1\n2 3 1\n", 1, "3 lines of METIS vertices"),
        ("4 3\n2 3 4\n1\n1\n2\n", 2, "lists 4, which does not list it"),
        ("4 5\n2 3 4\n1\n1\n1\n", 1, "promises 5 edges"),
        ("4 3\n2 2 3 4\n1\n1\n1\n", 1, "promises 3 edges"),
        ("5 9223372036854775807\n2 3 4\n1\n1\n1\n", 1, "truncated"),
        ("4 3\n1 2 3\n0\n0\n0\n", 3, "from 1 to 4"),
        ("3 2 1\n2 5 3 5\n1 5\n1\n", 4, "lacks a weight"),
    ] {
        refused("g.graph", text, &options(None), line, words);
    }
}

#[test]
fn edge_lists_do_not_pass_for_metis() {
    for name in ["g.txt", "g.graph"] {
        for text in ["5 0\n", "2 1\n1 3\n3 2\n", "1 2 1\n2 3 1\n3 1 1\n", "9 1\n2 3\n4\n", "9 4\n"] {
            assert_eq!(accepted(name, text, &options(Kind::Graph)).format, Format::EdgeList, "{text}");
        }
    }
}

#[test]
fn sparse6_as_mckay_defines_it() {
    let example = (7, Edges::from([(0, 1), (0, 2), (1, 2), (5, 6)]));
    for (name, text) in
        [("g.s6", ":Fa@x^\n"), ("g.g6", ":Fa@x^"), ("g.txt", ">>sparse6<<:Fa@x^\r\n"), ("g.csv", ":Fa@x^")]
    {
        assert_eq!(graph(&accepted(name, text, &options(None))), example, "{name}");
    }
    let Data::Graphs(batch) = accepted("g", ":Fa@x^\nBw\n:@\n:?\n", &options(None)).data else {
        panic!("no batch")
    };
    assert_eq!(Vec::from_iter((0..4).map(|at| batch.get(at).unwrap().edge_count())), [4, 3, 0, 0]);
    refused("g.s6", ":D~~~\n", &options(None), 1, "past its last");
    refused("g.s6", ";Fa\n", &options(None), 1, "incremental");
}

#[test]
fn konect_says_what_kind_of_network_it_is() {
    for (text, kind, expected) in [
        ("% sym unweighted\n% 1 3 3\n1 2\n", Kind::Graph, "1 1>2 2 2>1 3"),
        ("% asym posweighted\n1\t5\t0.5\t99\n", Kind::Digraph, "1 1>5 5"),
        ("% bip unweighted\n% 2 2 1\n1 1 \n2 1 \n", Kind::Graph, "L1 L1>R1 L2 L2>R1 R1 R1>L1 R1>L2"),
        ("%bip positive\n3,3,1\n", Kind::Graph, "L3 L3>R3 R3 R3>L3"),
    ] {
        for name in ["out.network", "g.edges", "g.tsv"] {
            let input = accepted(name, text, &options(None));
            let arcs = Vec::from_iter(named_arcs(&input).iter().map(|arc| arc.join(">"))).join(" ");
            assert_eq!((input.kind(), &*arcs, input.warnings.len()), (kind, expected, 0), "{text}");
        }
    }
    assert_eq!(arcs_of(&accepted("g", "% sym unweighted\n1 2\n", &options(Kind::Digraph))).arc_count(), 2);
    for (text, words) in [
        ("% sym unweighted\n% 2 2 2\n1 2\n", "truncated"),
        ("% bip unweighted\n% 1 2 2\n1 3\n", "not numbered as line 2 promises"),
        ("% asym dynamic\n1 2 -1 7\n", "removes"),
    ] {
        assert!(accepted("g", text, &options(None)).warnings[0].contains(words), "{text}");
    }
}
