//! Explicit graphs.

use std::collections::BTreeSet;

use pram::model::Vertex;
use pram_formats::{Data, Format, Input, Kind, read_vertex_list};
use proptest::prelude::*;

use crate::invariants::{arcs_of, named_arcs, write_graph};
use crate::{accepted, for_all, options, refused};

/// The arcs as `u>v`, and then the number of vertices.
fn listed(input: &Input) -> String {
    let arcs = named_arcs(input).into_iter().filter(|arc| arc.len() == 2).map(|arc| arc.join(">") + " ");
    arcs.collect::<String>() + &arcs_of(input).vertex_count().to_string()
}

#[test]
fn edge_lists_as_people_save_them() {
    let cases = [
        (
            "1>2 2>30 4",
            &[
                "1 2\n2 30\n7\n1 2\n30 30\n",
                "# FromNodeId\tToNodeId\r\n1\t2\r\n% remark\r\n2 30\r\n7\r\n",
                "1\t\t2\n2\t\t30\n7\n",
                "1 2 0,5\n2 30 1,5\n7\n",
                "Weight,Target,Source\n5,2,1\n6,30,2\n,,7\n",
                "A title\n\nfrom;to\n1;2\n2;30\n7;\n;\n",
                "u v\n1 2\n2 30\n7\n",
                ",x,y\n0,1,2.0\n1,2,3e1\n2,7,\n",
                "sep=;\n\"1\";\"2\"\n2 ; 30\n7\n",
                "left,right\n1,2\n2,30\n7\n",
                "\"source\" \"target\"\n\"1\" 1 2\n\"2\" 2 30\n\"3\" 7 7\n",
                ",0,1\n0,1,2\n1,2,30\n2,7,7\n",
                "# Format: source target\n1 2 0.5\n2 30 0.7\n7 7 1\n",
                "# from u to v\n1 2 5 6\n2 30 5 6\n7 7 5 6\n",
                "# columns: id, source, target\nid,source,target\n5,1,2\n6,2,30\n8,7,7\n",
                "Source,Target,Weight\n1,2,3,\n2,30,4,\n7,7,4,\n",
                "# id,source,target\n10,1,2\n11,2,30\n12,7,\n",
                "1 2 # a remark\n2 30\n7 # alone\n",
            ][..],
        ),
        (
            "New York>a 3",
            &[
                "New York,a\nb\n",
                "New York\ta\nb\n",
                "\"New York\" a\nb\n",
                "source,target\nNew York,a\nb,\n",
            ],
        ),
        (
            "a>b b>c 3",
            &[
                "a b {'x': 1, 'y': 2}\nb c {'x': 1, 'y': 2}\n",
                "p,q,cost\na,b,1\nb,c,2\n",
                "source,target\n2,a,b\n5,b,c\n",
                " source target\n2 a b\n5 b c\n",
                "source,target,w\n0,a,b,1.0\n1,b,c,\n",
                "\"from\" \"to\"\n\"3\" \"a\" \"b\"\n\"1\" \"b\" \"c\"\n",
                "\"V1\" \"V2\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n",
                "\"X1\" \"X2\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n",
                "source,target,papers\na,b,11;12\nb,c,13;14\n",
                "# target source\nb a\nc b\n",
                "\"source\",\"target\"\n\"a\",\"b\",0.5\n\"b\",\"c\",0.7\n",
                "\"a\" \"b\"\n\"b\" \"c\" 2\n",
                "source\ttarget\na b\nb c\n",
                "sep=|\na|b\nb|c\n",
            ],
        ),
        ("0>5 1>7 4", &["source,target\n0,5,\n1,7,\n"]),
        ("0,0,0>0,0,1 2", &["0,0,0\t0,0,1\n"]),
        ("10>a 2", &["source,target\n10,a,5\n"]),
        ("the># 2", &["the #\n"]),
        ("u>v v>w 3", &["u v\nv w\n", "u,v\nv,w\n"]),
        ("a>target source>a source>target 3", &["source target\nsource a\na target\n"]),
        ("007>7 7>99999999999 3", &["007 7\n7 99999999999\n"]),
        ("1.0>1 1>x 3", &["1.0 1\n1 x\n"]),
        ("0>2000000000 2", &["0 2000000000\n"]),
        ("0", &["", "# nothing\n", "source,target\n"]),
    ];
    for (expected, texts) in cases {
        let sorted = |text: &str| BTreeSet::from_iter(text.split(' ').map(str::to_owned));
        for text in texts {
            assert_eq!(
                sorted(&listed(&accepted("g.txt", text, &options(Kind::Digraph)))),
                sorted(expected),
                "{text}"
            );
        }
    }
    assert_eq!(
        listed(&accepted("g", b"caf\xE9 a\nb caf\xC3\xA9\n", &options(Kind::Digraph))),
        "b>café café>a 3"
    );
    refused("g.txt", "1 2\n2 3\n3 4\n4,5\n", &options(Kind::Graph), 4, "one separator");
    refused("g.edges", "1 2\n", &options(None), 0, "--kind graph or --kind digraph");
}

#[test]
fn doubtful_edge_lists_are_warned_of() {
    for (text, words) in [
        ("source,target\n3,1,2\n5,2,4\n", "if the first is an index"),
        ("a b 0,5\nb c 1,5\n", "from \"a b 0\" to \"5\""),
        ("New York\tBoston\nSan Diego\nLos Angeles\n", "line 1 was read as an edge from \"New\""),
        ("1,2,x;y\n2,3,x;z\n", "from \"1,2,x\" to \"y\""),
        ("source,target,w\n0,a,b,\n1,b,c,\n", "if the first column is an index"),
        ("1|2\n2|3\n", "sep=|"),
        ("source,target\na,#b\n#b,c\n", "line 3 was skipped as a comment"),
        ("source,target\na,b\nsource,target\nb,c\n", "line 3 repeats the header"),
    ] {
        let warnings = accepted("g.txt", text, &options(Kind::Graph)).warnings;
        assert!(warnings.len() == 1 && warnings[0].contains(words), "{text}{warnings:?}");
    }
    for plain in [
        "1 2\n2\t3\n3 4\n",
        "New York,Boston\n",
        "New York City\tBoston\n",
        "a b # x, y\nb c\nc d\n",
        "from,to,w\na,b,1,\n",
        "gi|1 gi|2\n",
        "# edges from a to b\na b\n",
    ] {
        assert_eq!(accepted("g.txt", plain, &options(Kind::Graph)).warnings, [""; 0], "{plain}");
    }
}

#[test]
fn other_formats_do_not_pass_for_edge_lists() {
    for (name, text, line, words) in [
        ("g.d6", "&DI?AO?\n", 0, "digraph6"),
        ("g", "<?xml version='1.0'?>\n", 0, "XML"),
        ("g", "graph [\n  node [\n", 0, "GML"),
        ("g.net", "*Vertices 3\n", 0, "Pajek"),
        ("g.adjlist.gz", "0 1 2 3\n", 0, "adjacency list"),
        ("g", "(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n", 1, "brackets"),
    ] {
        refused(name, text, &options(Kind::Graph), line, words);
    }
}

#[test]
fn any_labels_survive_a_round_trip() {
    let label = "source|target|[uv]|[0-9]{1,2}|[a-cé#%\",;=>?@]{1,3}|a[ \t\n,]b|1 2( x)?|\\(a";
    for_all(300, prop::collection::vec((label, label), 0..6), |arcs| {
        let quote = |label: &String| format!("\"{}\"", label.replace('"', "\"\""));
        let text: String = arcs.iter().map(|(u, v)| format!("{},{}\n", quote(u), quote(v))).collect();
        let input = accepted("g.csv", format!("source,target\n{text}"), &options(Kind::Digraph));
        let lone = arcs.iter().flat_map(|(u, v)| [vec![u.clone()], vec![v.clone()]]);
        let joined = arcs.iter().filter(|(u, v)| u != v).map(|(u, v)| vec![u.clone(), v.clone()]);
        assert_eq!(named_arcs(&input), lone.chain(joined).collect());
    });
}

#[test]
fn numbered_formats_are_known_by_content() {
    let path = "1>2 2>1 2>3 3>2 4";
    for (format, expected, text) in [
        (Format::Dimacs, path, "c a path\r\nc\r\np  col 4 2\r\nn 1 5\r\ne 1 2\r\nc remark\r\ne 3\t2 9\r\n"),
        (Format::Dimacs, path, "p edge 4 4\ne 1 2\ne 2 3\n"),
        (Format::Dimacs, "1>2 3>2 4", "p sp 4 2\na 1 2 7\na 3 2 -1\n"),
        (Format::Pace, path, "p tww 4 2\n1 2\n2 3\n"),
        (
            Format::MatrixMarket,
            path,
            "%%MatrixMarket matrix coordinate pattern symmetric\n% kind: graph problem\n4 4 3\n2 1\n3 2\n4 4\n",
        ),
        (
            Format::MatrixMarket,
            "1>2 3>2 3",
            "%%matrixmarket MATRIX coordinate complex general\n\n3 3 2\n1 2 1 0\n3 2 0 0\n",
        ),
        (Format::MatrixMarket, "2>1 2", "%%MatrixMarket matrix array real general\n2 2\n0\n1.5\n0.0\n0\n"),
        (
            Format::MatrixMarket,
            path,
            "%%MatrixMarket matrix array integer skew-symmetric\n4 4\n1\n0\n0\n1\n0\n0\n",
        ),
        // The example in McKay's description of the format.
        (Format::Graph6, "1>3 1>5 2>4 3>1 4>2 4>5 5>1 5>4 5", ">>graph6<<DQc\n"),
    ] {
        let input = accepted("standard input", text, &options(None));
        assert_eq!((input.format, listed(&input).as_str()), (format, expected), "{text}");
    }
    assert_eq!(listed(&accepted("g.gr", "p tw 4 2\n1 2\n2 3\n", &options(Kind::Digraph))), path);
}

#[test]
fn headers_are_not_taken_on_trust() {
    let banner = "%%MatrixMarket matrix coordinate pattern general";
    for (name, text, line, words) in [
        ("g", "p edge 1000000000000 1\ne 1 2\n", 1, "more than the limit"),
        ("g", "p edge 3 3\ne 1 2\n", 1, "truncated"),
        ("g", "p tw 3 1\n1 4\n", 2, "from 1 to 3"),
        ("g", "p tw 3 1\n0 1\n", 2, "from 1 to 3"),
        ("g", "p edge 3 1\ne 1\n", 2, "missing"),
        ("g.clq", "e 1 2\n", 1, "p PROBLEM"),
        ("g", &format!("{banner}\n1000000000000 1000000000000 0\n"), 2, "more than the limit"),
        ("g", &format!("{banner}\n2 3 0\n"), 2, "square"),
        ("g", &format!("{banner}\n2 2 2\n1 2\n"), 2, "truncated"),
        ("g.g6", "~~~~~~~~\n", 1, "more than the limit"),
        ("g.g6", "DQ\n", 1, "need 2"),
        ("g.g6", "DQd\n", 1, "bits set"),
        ("g.g6", "&DI?AO?\n", 1, "digraph6"),
    ] {
        refused(name, text, &options(None), line, words);
    }
}

#[test]
fn a_batch_refuses_its_graphs_one_by_one() {
    let Data::Graphs(batch) = accepted("g.g6", "A_\n\nDQ\nDQc\n", &options(None)).data else {
        panic!("no batch")
    };
    let counts = (0..batch.len())
        .map(|at| batch.get(at).map(|graph| graph.edge_count()).map_err(|error| error.line()));
    assert_eq!(Vec::from_iter(counts), [Ok(1), Err(Some(3)), Ok(4)]);
}

#[test]
fn graphs_are_written_as_their_formats_define() {
    let text = |input: &Input, format| String::from_utf8(write_graph(input, format)).unwrap();
    assert_eq!(text(&accepted("g", "1 3\n1 5\n2 4\n4 5\n", &options(Kind::Graph)), Format::Graph6), "DQc\n");
    assert!(text(&accepted("g", "p tw 70 1\n1 70\n", &options(None)), Format::Graph6).starts_with("~?@E"));
    let input = accepted("g", "=1+1 \"a\"\"];x\\\"\nlone&\n", &options(Kind::Graph));
    assert_eq!(text(&input, Format::Dot), "graph {\n  \"=1+1\" -- \"a\\\"];x\\\\\";\n  \"lone&#38;\";\n}\n");
    assert_eq!(
        text(&input, Format::Table),
        "# kind: graph\nsource,target\n\"'=1+1\",\"a\"\"];x\\\"\nlone&,\n"
    );
    assert_eq!(
        text(&input, Format::MatrixMarket),
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n"
    );
}

#[test]
fn a_vertex_list_is_read_by_name() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let list = |graph: &str, list: &str| {
        let input = accepted("g.csv", graph, &options(Kind::Digraph));
        std::fs::write(&file, list).unwrap();
        let listed = read_vertex_list(&file, &input.names, arcs_of(&input).vertex_count());
        let name = |vertex: &Vertex| input.names.get(*vertex).into_owned();
        listed.map(|listed| Vec::from_iter(listed.iter().map(name)).join("/")).map_err(|error| error.line())
    };
    assert_eq!(list("3,1\n2,3\n", "# these\r\n3\r\n1, 2\r\n"), Ok("3/1/2".into()));
    assert_eq!(list("New York,5\n", "New York\n5.0\n\"New York\"\n"), Ok("New York/5/New York".into()));
    assert_eq!(list("1,2\n", "1\n3\n"), Err(Some(2)));
}

#[test]
fn a_lone_vertex_named_like_a_graph6_code_keeps_its_name() {
    let input = accepted("g", "# kind: graph\n@\n", &options(None));
    assert_eq!(named_arcs(&input), [vec!["@".to_owned()]].into());
}

#[test]
fn a_separator_in_quotes_or_a_legacy_space_is_no_part_of_the_layout() {
    for (text, [u, v]) in [
        (&b"x \"a,b\"\n"[..], ["x", "a,b"]),
        (b"\"x\",\";y\"\n", ["x", ";y"]),
        (b"x \"a\n1,b\"\n", ["x", "a\n1,b"]),
        (b"x \"a,source,target,\nb\"\n", ["x", "a,source,target,\nb"]),
        (b"x,Gr\xFC\xDF\xA0\n", ["x", "Grüß"]),
        (b"5\" nail,x\n", ["5\" nail", "x"]),
        (b"\xA0x\xA0,voil\xC3\xA0\n", ["x", "voilà"]),
    ] {
        let expected = [vec![u.to_owned()], vec![u.to_owned(), v.to_owned()], vec![v.to_owned()]];
        assert_eq!(named_arcs(&accepted("g", text, &options(Kind::Digraph))), expected.into());
    }
}

#[test]
fn a_quoted_kind_line_is_a_label_under_a_comment() {
    assert_eq!(listed(&accepted("g", "\"# kind: digraph\",\na,b\n", &options(None))), "a>b 2");
    assert_eq!(listed(&accepted("g", "# kind: digraph\n\"# kind: n\" b\n", &options(None))), "# kind: n>b 2");
}
