//! Damaged files of every format: a seeded, quick cousin of the fuzz targets.

use pram_formats::{Kind, ReverseCoordinates};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::invariants::read_checked;
use crate::{for_all, options};

const SAMPLES: [(&str, Option<Kind>, &str); 16] = [
    ("g.graph", None, "% a star\n5 3 011\n1 2 7 3 7 4 7\n1 1 7\n1 1 7\n1 1 7\n1\n% the end of the file\n"),
    ("out.g", None, "% bip unweighted\n% 3 3 2\n1 1\n2 1\n3 2\n% the end of the file\n"),
    ("g.s6", None, ":Fa@x^\n"),
    ("g.txt", Some(Kind::Digraph), "a -> b, c\nc <- d -- e;\n\"f g\"->a\n"),
    (
        "t.csv",
        Some(Kind::Trapezoid),
        "id,a,b,c,d,weight\nx,1,2,3,4,5\n\"y, z\",-1.5,2e1,3,4.25,0.5\nw,10,20,30,40,1\n",
    ),
    ("t.txt", Some(Kind::Arc), "1 2\n3 4\n5 6\n70 80\n90 100\n110 120\n130 140\n"),
    ("t.csv", Some(Kind::Permutation), "sep=;\nnote;value\na;2,5\nb;3\nc;4\nd;5\ne;6\nf;7\n"),
    ("g.txt", Some(Kind::Graph), "1 2\n2 30 0.5\n7\n8 x\n10 11\n12 13\n14 15\n16 17\n"),
    ("g.csv", Some(Kind::Digraph), "source,target\n1,2\n\"a b\",3\n4,\n10,11\n12,13\n14,15\n"),
    ("x.bed", None, "track name=x\nchr1\t0\t5\tx\nchr1\t5\t5\nchr2\t1\t9\nchr1\t10\t20\nchr1\t1\t2\n"),
    (
        "x.gff",
        None,
        "c\t.\tregion\t1\t50\t.\t+\t.\tIs_circular=true\nc\t.\tCDS\t45\t55\t.\t+\t0\t.\n>c\nACGT\n",
    ),
    (
        "x.paf",
        None,
        "q\t99\t0\t50\t+\tt\t200\t0\t50\t50\t50\t0\nq\t99\t50\t50\t-\tt\t200\t60\t70\t9\t10\t0\n",
    ),
    ("x.m8", None, "q\ts\t99.0\t10\t0\t0\t1\t10\t21\t30\t1e-9\t20.5\n"),
    ("x.mums", None, "> q\n r 1 11 4\n> q Reverse\n r 30 60 20\n 5 50 6\n"),
    ("g.clq", None, "p edge 4 3\ne 1 2\ne 2 3\ne 4 1\nc the end of the file\n"),
    (
        "g.mtx",
        None,
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n3 1 -1\n% the end of the file\n",
    ),
];

#[test]
fn damage_never_panics_nor_depends_on_the_chunks() {
    let pieces = [
        "",
        "\n",
        "\r",
        "\"",
        ",",
        ";",
        "\t",
        " ",
        "#",
        "%",
        "-",
        ".",
        "0",
        "é",
        "\u{a0}",
        "\u{feff}",
        "\x0c",
        "9223372036854775807",
    ];
    let edits = prop::collection::vec((any::<Index>(), 0..3usize, select(pieces.to_vec())), 1..4);
    let accepted = std::cell::Cell::new(0);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    for_all(4000, (select(SAMPLES.to_vec()), edits), |((name, kind, text), edits)| {
        let mut bytes = text.as_bytes().to_vec();
        for (at, len, piece) in edits {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + len), piece.bytes());
        }
        let mut options = options(kind);
        options.reverse_coordinates = Some(ReverseCoordinates::Forward);
        accepted
            .set(accepted.get() + u32::from(pool.install(|| read_checked(name, &bytes, &options).is_ok())));
    });
    assert!(accepted.get() > 500, "too few of the damaged files are read to the end");
}
