//! Anchors, against the rule for which may follow which.

use pram::model::Vertex;
use pram_formats::{Format, Input, Kind, ReadOptions, ReverseCoordinates, Weights, write};
use proptest::prelude::*;

use crate::invariants::written;
use crate::{accepted, edges, for_all, options, pairs, refused, shapes};

const QUERY_LENGTH: i64 = 20;

/// Half-open, on the forward strands.
#[derive(Clone, Debug)]
struct Anchor {
    group: (u8, u8, bool),
    query: [i64; 2],
    target: [i64; 2],
}

fn anchors(least: i64, same_length: bool) -> impl Strategy<Value = Vec<Anchor>> {
    let anchor = ((0..2u8, 0..2u8, any::<bool>()), 0..5i64, least..4, 0..5i64, least..4);
    let anchor = anchor.prop_map(move |(group, q, on_query, t, on_target)| Anchor {
        group,
        query: [q, q + on_query],
        target: [t, t + if same_length { on_query } else { on_target }],
    });
    prop::collection::vec(anchor, 1..24)
}

fn check(input: &Input, format: Format, anchors: &[Anchor]) {
    let follows = |x: &Anchor, y: &Anchor| {
        x.query[1] <= y.query[0]
            && if x.group.2 { y.target[1] <= x.target[0] } else { x.target[1] <= y.target[0] }
    };
    let clash = |x: &Anchor, y: &Anchor| x.group == y.group && !follows(x, y) && !follows(y, x);
    let shapes = shapes(input);
    assert_eq!(
        (input.format, edges(shapes)),
        (format, pairs(anchors.len(), |i, j| clash(&anchors[i], &anchors[j])))
    );
    let units = anchors.iter().map(|anchor| anchor.query[1] - anchor.query[0]).collect();
    assert_eq!(shapes.weights(), Some(&Weights::Exact { units, places: 0 }));
    for group in shapes.groups().iter() {
        let is_member = |v: &Vertex| {
            let (query, target, minus) = anchors[v.index()].group;
            (format!("q{query}"), format!("t{target}"), minus)
                == (group.query.clone(), group.target.clone(), group.strand == '-')
        };
        assert_eq!(group.members, Vec::from_iter(Vertex::all(anchors.len()).filter(is_member)));
        // Mirroring the target or the query gives the same chains, and the reader mirrors the query.
        for (span, member) in shapes.spans(group).unwrap().into_iter().zip(&group.members) {
            let Anchor { group: (.., minus), query: [qs, qe], target } = anchors[member.index()];
            let shift = if format == Format::Mummer { span[2] - if minus { -qe } else { qs } } else { 0 };
            let query = if minus { [-qe, -qs] } else { [qs, qe] }.map(|end| end + shift);
            assert!(span == [target, query].concat()[..] && [0, QUERY_LENGTH].contains(&shift));
        }
        let (model, anchor) =
            (shapes.group_model(group).unwrap(), |at: usize| &anchors[group.members[at].index()]);
        let adjacent = |i: usize, j: usize| model.adjacent(Vertex(i as u32), Vertex(j as u32));
        assert_eq!(pairs(model.len(), adjacent), pairs(model.len(), |i, j| clash(anchor(i), anchor(j))));
    }
    assert_eq!(shapes.groups().iter().map(|group| group.members.len()).sum::<usize>(), anchors.len());
}

fn reversing(reverse: ReverseCoordinates) -> ReadOptions<'static> {
    let mut options = options(None);
    options.reverse_coordinates = Some(reverse);
    options
}

#[test]
fn paf_with_empty_spans() {
    for_all(300, anchors(0, false), |anchors| {
        let line = |Anchor { group: (q, t, minus), query: [qs, qe], target: [ts, te] }: &Anchor| {
            let strand = if *minus { '-' } else { '+' };
            format!("q{q}\t20\t{qs}\t{qe}\t{strand}\tt{t}\t20\t{ts}\t{te}\t{}\t9\t0\ttp:A:S\n", qe - qs)
        };
        let text = anchors.iter().map(line).collect::<String>() + "lost\t9\t0\t0\t*\t*\t0\t0\t0\t0\t0\t0\n";
        check(&accepted("x", text, &options(None)), Format::Paf, &anchors);
    });
}

#[test]
fn blast_with_standard_and_named_columns() {
    for_all(100, anchors(2, false), |anchors| {
        let mut plain = String::new();
        let mut named = "# BLASTN 2.12.0+\n# Fields: s. start, s. end, subject id, query id, q. start, q. end, alignment length\n".to_owned();
        for Anchor { group: (q, t, minus), query: [qs, qe], target: [ts, te] } in &anchors {
            let (from, to, len, qs) =
                if *minus { (*te, ts + 1, qe - qs, qs + 1) } else { (ts + 1, *te, qe - qs, qs + 1) };
            plain += &format!("q{q}\tt{t}\t99.5\t{len}\t0\t0\t{qs}\t{qe}\t{from}\t{to}\t1e-20\t 30.1\n");
            named += &format!("{from}\t{to}\tt{t}\tq{q}\t{qs}\t{qe}\t{len}\n");
        }
        check(&accepted("x.tsv", plain, &options(None)), Format::Blast, &anchors);
        check(&accepted("x", named, &options(None)), Format::Blast, &anchors);
    });
}

#[test]
fn mummer_with_and_without_c() {
    for_all(100, anchors(1, true), |mut anchors| {
        anchors.sort_by_key(|anchor| (anchor.group.0, anchor.group.2));
        for &reverse in ReverseCoordinates::ALL {
            let mut text = String::new();
            for section in anchors.chunk_by(|x, y| (x.group.0, x.group.2) == (y.group.0, y.group.2)) {
                let (query, _, minus) = section[0].group;
                text += &format!("> q{query}{}  Len = 20\n", if minus { " Reverse" } else { "" });
                for Anchor { group, query: [start, end], target } in section {
                    let q = match (minus, reverse) {
                        (false, _) => start + 1,
                        (true, ReverseCoordinates::Forward) => *end,
                        (true, _) => QUERY_LENGTH - end + 1,
                    };
                    text += &format!("  t{} {:8} {q:8} {:8}\nacgt\n", group.1, target[0] + 1, end - start);
                }
            }
            check(&accepted("x", text, &reversing(reverse)), Format::Mummer, &anchors);
        }
    });
}

#[test]
fn chosen_lines_are_written_unchanged() {
    let chosen = |input: &Input| {
        written(|out| write::chosen_lines(out, input.text.as_ref().unwrap(), &[Vertex(2), Vertex(0)]))
    };
    let input = accepted("x", "> q\r\n 1  1 2\r\nac\r\n 5 5 2\r\ngt\r\n> r\r\n9 9   1", &options(None));
    assert_eq!(chosen(&input), b"> q\r\n 1  1 2\r\n> r\r\n9 9   1\n");
    assert_eq!(shapes(&input).groups()[1].target, ".");
    let input = accepted(
        "x",
        "id,a,b,c,d\n\"x\ny\",1,2,3,4\n\"v\nw\",1,2,3,4\nz,1.0,2,3,4\n",
        &options(Kind::Trapezoid),
    );
    assert_eq!(chosen(&input), b"id,a,b,c,d\n\"x\ny\",1,2,3,4\nz,1.0,2,3,4\n");
}

#[test]
fn a_group_is_modelled_in_the_order_of_its_members() {
    let input = accepted("x", "1,2,1,2\n2,3,2,3\n8,9,8,9\n", &options(Kind::Trapezoid));
    let mut group = shapes(&input).groups()[0].clone();
    group.members.reverse();
    let model = shapes(&input).group_model(&group).unwrap();
    assert!(model.edges().eq([(Vertex(1), Vertex(2))]));
}

#[test]
fn blast_may_have_a_header_and_a_last_word() {
    let header = "qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore";
    let text =
        format!("{header}\nq t 99 5 0 0 1 5 1 5 0 9\n").replace(' ', "\t") + "\nSearch has CONVERGED!\n";
    let input = accepted("x.tsv", text, &options(None));
    assert_eq!((input.format, shapes(&input).len()), (Format::Blast, 1));
}

#[test]
fn bad_anchors_name_their_line() {
    let none = options(None);
    refused("x", "> q\n1 1 5\n> q Reverse\n1 9 5\n", &none, 4, "--reverse-coordinates");
    refused("x", "> q Reverse\n1 3 5\n", &reversing(ReverseCoordinates::Forward), 2, "not made with -c");
    refused("x", "> q\nACGT\n", &none, 2, "sequence");
    refused("x", "> q\n1 2\n", &none, 2, "no match");
    refused("x.paf", "q\t9\t0\t10\t+\tt\t9\t0\t5\t5\t5\t0\n", &none, 1, "end ≤ length");
    refused("x.paf", "q\t9\t0\t5\t+\tt\t9\t0\n", &none, 1, "8 columns");
    refused("x", "# BLASTN\n# Fields: query id, subject id, evalue\n", &none, 2, "no column q. start");
}

#[test]
fn nucmer_as_delta_and_as_coords() {
    for_all(100, anchors(2, false), |mut anchors| {
        // The weight is the length on the reference, and `check` expects the query's.
        anchors.iter_mut().for_each(|it| it.target[1] = it.target[0] + it.query[1] - it.query[0]);
        let (mut delta, mut rows) = ("r.fa q.fa\nNUCMER\n".to_owned(), String::new());
        for section in anchors.chunk_by(|x, y| (x.group.0, x.group.1) == (y.group.0, y.group.1)) {
            delta += &format!(">t{} q{} 20 20\n", section[0].group.1, section[0].group.0);
            for Anchor { group: (q, t, minus), query: [qs, qe], target: [ts, te] } in section {
                let ((from, to), len, ts) =
                    (if *minus { (*qe, qs + 1) } else { (qs + 1, *qe) }, qe - qs, ts + 1);
                delta += &format!("{ts} {te} {from} {to} 2 2 0\n1\n-1\n0\n");
                rows += &format!("{ts}\t{te}\t{from}\t{to}\t{len}\t{len}\t99.00\tt{t}\tq{q}\t[END]\n");
            }
        }
        let heading = "r.fa q.fa\nNUCMER\n\n[S1]\t[E1]\t[S2]\t[E2]\t[LEN 1]\t[LEN 2]\t[% IDY]\t[TAGS]\n";
        check(&accepted("x", delta, &options(None)), Format::Delta, &anchors);
        check(&accepted("x", heading.to_owned() + &rows, &options(None)), Format::Coords, &anchors);
        check(&accepted("x.tsv", rows, &options(None)), Format::Coords, &anchors);
    });
}

#[test]
fn a_delta_keeps_the_titles_and_indels_of_the_chosen_alignments_alone() {
    let parts = [
        "r q\nNUCMER\n",
        ">a b 9 9\n1 2 1 3 1 1 0\n-2\n0\n",
        ">a c 9 9\n",
        "1 2 1 2 0 0 0\n0\n",
        "4 6 5 4 1 1 0\n2\n0\n",
    ];
    let input = accepted("x", parts.concat(), &options(None));
    let chosen = written(|out| write::chosen_lines(out, input.text.as_ref().unwrap(), &[Vertex(2)]));
    assert_eq!(chosen, [parts[0], parts[2], parts[4]].concat().as_bytes());
    assert_eq!(shapes(&input).weights(), Some(&Weights::Exact { units: vec![2, 2, 3], places: 0 }));
    assert_eq!(accepted("x.coords", "# kind: trapezoid\n1 2 3 4\n", &options(None)).format, Format::Table);
}

#[test]
fn a_damaged_delta_is_refused_at_its_line() {
    for (body, line, cause) in [
        (">a b 9 9\n1 2 1 2 0 0 0\n4\n", 4, "does not end"),
        (">a b 9 9\n1 2 1 2 0 0 0\n3 4 3 4 0 0 0\nx\n", 5, "line 4 does not end"),
        (">a b 9 9\n1 2 1 2 0 0 0\n0\n0\n", 6, "no alignment"),
        (">a b 9 9\n1 2 1 10 0 0 0\n0\n", 4, "passes"),
        (">a b 9 9\n1 2 1 2 0 0\n0\n", 4, "no alignment"),
        ("1 2 1 2 0 0 0\n0\n", 3, "no title"),
        (">a b 9\n", 3, "no title"),
    ] {
        refused("x", format!("r q\nNUCMER\n{body}"), &options(None), line, cause);
    }
}
