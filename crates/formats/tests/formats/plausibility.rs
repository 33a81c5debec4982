//! Files that could pass for another format are read rightly, refused by name, or warned of. Clean ones are silent.

use pram::model::Vertex;
use pram_formats::{Format, Kind, ReadOptions, Weights, write};

use crate::invariants::{named_arcs, written};
use crate::{accepted, options, refused, shapes};

#[track_caller]
fn warned(name: &str, text: &str, options: &ReadOptions, words: &str) {
    let warnings = accepted(name, text, options).warnings;
    assert!(warnings.iter().any(|warning| warning.contains(words)), "{text}{warnings:?}");
}

#[track_caller]
fn silent(name: &str, text: &str, options: &ReadOptions) {
    assert_eq!(accepted(name, text, options).warnings, [""; 0], "{text}");
}

fn rows(count: usize, row: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| row(index) + "\n").collect()
}

fn weighted(kind: impl Into<Option<Kind>>) -> ReadOptions<'static> {
    let mut options = options(kind);
    options.weighted = true;
    options
}

#[test]
fn arrows_are_arcs() {
    for (text, expected) in [
        ("a -> b\nb --> c;\nlone\n", "a>b b>c"),
        ("a->b\nc<-b\n", "a>b b>c"),
        ("a → b => c\n", "a>b b>c"),
        ("a\t->\tb, c\n", "a>b a>c"),
        ("a -- b\nb <-> c\n", "a>b b>a b>c c>b"),
        ("a - b\n", "a>b b>a"),
        ("New York -> \"x -> y\"\n", "New York>x -> y"),
        ("p->next q->prev\n", "p->next>q->prev"),
        ("a,b,->,1\n", "a>b"),
    ] {
        let arcs = named_arcs(&accepted("g.txt", text, &options(Kind::Digraph)));
        let arcs = arcs.iter().filter(|arc| arc.len() == 2).map(|arc| arc.join(">"));
        assert_eq!(Vec::from_iter(arcs).join(" "), expected, "{text}");
    }
    refused("g.txt", "a -> b\nb ->\nc -> d\n", &options(Kind::Digraph), 2, "no edge");
}

#[test]
fn what_is_hardly_an_edge_list_is_warned_of() {
    for (text, words) in [
        ("a b c\nb c\nc\n", "adjacency lists"),
        ("0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n", "adjacency lists"),
        (&rows(20, |i| format!("{i} {} {} {}", (i + 1) % 20, (i + 5) % 20, (i + 9) % 20)), "adjacency lists"),
        (
            &(rows(200, |i| format!("{i} {}", i + 1)) + "7 8 9 10\n" + &rows(9, |i| format!("{i} 0"))),
            "line 201",
        ),
        ("a: b\nb: c\n", "syntax"),
        ("a b\nb c\nc -> a\n", "line 3"),
        ("a -> b 5\n", "one label"),
        ("1-2\n2-3\n", "one vertex"),
        ("old oak tall ash\nwet fern dry moss\n", "spaces"),
        ("old oak ash {'weight': 2}\n", "spaces"),
        ("A pp B\nB pp C\n", "seem to hold vertices"),
        ("e 1 2\ne 2 3\n", "seem to hold vertices"),
        ("protein_a\tprotein_b\nx\ty\n", "header"),
        ("Follower,Followed\nann,bob\n", "header"),
        ("regulator,regulated\nTP53,MDM2\nMYC,CDK4\n", "header"),
        ("5 3\n1 2\n2 3\n4 5\n", "counts"),
        ("a\tb\t1\nc\t\t2\nb\tc\t3\n", "line 2 has an empty field"),
    ] {
        warned("g.txt", text, &options(Kind::Graph), words);
    }
    let mut named = options(Kind::Graph);
    named.format = Some(Format::EdgeList);
    silent("g.txt", "a b c\nb c\nc\n", &named);
}

#[test]
fn ordinary_edge_lists_are_silent() {
    for text in [
        "1 2 5\n2 3 1\n3 4 2\n",
        "1 2\n2 3 0.5\n7\n",
        "n1 n2\nn3 n4\n",
        "alice,bob\nbob,carol\n",
        "a b {}\nb c {'w': 1}\n",
        "a b red\nb c red\nc d blue\n",
        &rows(300, |i| format!("{} {} {}", i / 3, i * 7 % 100, i * 13 % 50)),
        &rows(300, |i| format!("{i} {} {}", i + 1, i * 13 % 50)),
        &rows(300, |i| format!("{}\t{}\t{}\t{}", i / 40, 100 + i * 7 % 90, 1 + i % 5, 1_700_000_000 + i)),
        &rows(300, |i| format!("u{} u{} 2024-05-{:02}", i / 3, i * 7 % 100, 1 + i % 28)),
    ] {
        silent("g.txt", text, &options(Kind::Graph));
    }
}

#[test]
fn other_formats_are_refused_by_name() {
    let large = rows(150, |i| Vec::from_iter((0..150).map(|j| u8::from(i + 1 == j).to_string())).join(" "));
    for text in [
        "0 2.5 0\n2.5 0 1\n0 1 0\n",
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
        "a;b;c\n0;1;0\n1;0;1\n0;1;0\n",
        &large,
    ] {
        refused("g.txt", text, &options(Kind::Graph), 1, "adjacency matrix");
    }
    for (name, bytes, words) in [
        ("x", &b"PAR1\x15\x04\x15\x10"[..], "Parquet"),
        ("x", b"ARROW1\0\0\xFF\xFF", "Feather"),
        ("x", b"FEA1\0\0\0\0", "Feather"),
        ("x", b"BZh41AY&SY\x01", "bzip2"),
        ("x.bed", b"##fileformat=VCFv4.3\n", "VCF"),
        ("x", b"chr1\t5\t77\tA\tG\t.\tPASS\t.\n", "VCF"),
        ("x", b"@HD\tVN:1.6\n", "SAM"),
        ("x", b">s\nACGTAC\n", "FASTA"),
        ("x", b"digraph G {\n a -> b\n}\n", "DOT"),
        ("x", b"{\"nodes\": []}\n", "JSON"),
        ("x", b"&DI?AO?\n", "digraph6"),
    ] {
        refused(name, bytes, &options(None), 0, words);
    }
    silent("x.bed", "PAR1\t1\t5\n", &options(None));
}

#[test]
fn a_matrix_may_have_its_sizes_in_a_comment() {
    let text = "%%MatrixMarket matrix coordinate integer general\n%3 3 2\n1 1 1\n2 3 5\n";
    warned("g.mtx", text, &options(None), "comment on line 2");
    silent("g.mtx", &text.replace("1 1 1", "3 3 1"), &options(None));
}

#[test]
fn aligners_name_their_columns() {
    let row = "q\tt\t900\t11\t40\t101\t130\t30\n";
    for header in [
        "qseqid\tsseqid\tqlen\tqstart\tqend\tsstart\tsend\tlength",
        "query\ttarget\tqlen\tqstart\tqend\ttstart\ttend\talnlen",
        "#qseqid\tsseqid\tqlen\tqstart\tqend\tsstart\tsend\tlength",
    ] {
        for name in ["x.tsv", "x.m8", "x"] {
            let input = accepted(name, format!("{header}\n{row}{header}\n{row}"), &options(None));
            assert_eq!(shapes(&input).weights(), Some(&Weights::Exact { units: vec![30, 30], places: 0 }));
        }
    }
    silent("x.m8", "q\tt\t90\t50\t0\t0\t150\t1\t1\t50\t0\t9\n", &options(None));
    warned("x.m8", "q\tt\t90\t50\t0\t0\t1\t60\t1\t50\t0\t9\n", &options(None), "hardly fit");
    refused("x.m8", "q\tt\t90\t50\t0\t0\t1\t50\t1\t500\t0\t9\n", &options(None), 1, "contradict");
}

#[test]
fn scores_that_are_no_weights_are_warned_of() {
    let late = rows(9000, |i| format!("chr1\t{i}\t{i}\tn\t{}", i / 8999));
    for (name, text, kind) in [
        ("x.bed", &*late, None),
        ("x.bedgraph", "c\t1\t5\t0.5\nc\t1\t5\t2\n", None),
        ("x.gff3", "c\t.\tgene\t1\t5\t3\t+\t.\t.\nc\t.\tgene\t1\t5\t4\t+\t.\t.\n", None),
        ("x.csv", "start,end,Profit\n1,5,3\n", Some(Kind::Interval)),
    ] {
        let warnings = |options| pram_formats::read_from(name, text.as_bytes(), &options).unwrap().warnings;
        assert!(warnings(weighted(kind))[0].contains("every row weighs 1"), "{name}");
        assert_eq!(warnings(options(kind)), [""; 0]);
    }
    silent("x.bed", "c\t1\t5\ta\t0\nc\t1\t5\tb\t0\n", &weighted(None));
    let input = accepted("x.bed", "chrom\tstart\tend\tWeight\nc\t1\t5\t2.5\n", &weighted(None));
    assert_eq!(shapes(&input).weights(), Some(&Weights::Exact { units: vec![25], places: 1 }));
    refused("x.bed", "#chrom\tstart\tend\tweight\nc\t1\t5\t.\n", &weighted(None), 2, "weight");
}

#[test]
fn tables_with_sequences_or_totals_are_warned_of() {
    for (text, words) in [
        ("Scaffold_ID,start,end\nx,1,2\n", "Scaffold_ID is ignored"),
        ("start,end,where\n1,2,chrX\n", "where is ignored"),
        ("name,start,end\na,1,2\nTOTAL,1,9\n,,\n", "line 3 is labelled as a total"),
        ("start,end\n1,2\n3,4\n5,6\n9,12\n", "line 5 holds the total"),
    ] {
        warned("t.csv", text, &options(Kind::Interval), words);
    }
    for row in ["c\t1\t\t9", "\t1\t5\t9", "c\t \t5\t9"] {
        refused("x.bed", format!("c\t\t1\t\t2\n{row}\n"), &options(None), 2, "is empty");
    }
}

#[test]
fn a_dropped_feature_takes_its_descendants() {
    let row = |kind: &str, attributes: &str| format!("c\t.\t{kind}\t1\t9\t.\t+\t.\t{attributes}\n");
    let second_of = |kind: &str, text: &str| {
        let mut options = options(None);
        options.feature_type = Some(kind.into());
        let input = accepted("x.gff3", text, &options);
        String::from_utf8(written(|out| write::chosen_lines(out, input.text.as_ref().unwrap(), &[Vertex(1)])))
            .unwrap()
    };
    let (version, gene) = ("##gff-version 3\n".to_owned(), row("gene", "ID=g"));
    let dropped = row("CDS", "Parent=e") + &row("exon", "ID=e;Parent=t1") + &row("mRNA", "ID=t1;Parent=g");
    let (kept, tail) = (row("mRNA", "ID=t2;Parent=g"), "##FASTA\n>c\nACGT\n");
    let text = [&*version, &gene, &dropped, tail, &version, &kept, &row("exon", "Parent=t1,t2;Note=x"), tail];
    assert_eq!(second_of("mRNA", &text.concat()), version + &gene + &kept + &row("exon", "Parent=t2;Note=x"));

    let gtf = |g: &str| {
        let both = format!("gene_id \"{g}\"; transcript_id \"{g}.1\";");
        row("gene", &format!("gene_id \"{g}\";")) + &row("transcript", &both) + &row("exon", &both)
    };
    assert_eq!(second_of("gene", &(gtf("a") + &gtf("b"))), gtf("b"));
    refused("x.gff3", gene + "ACGT\n", &options(None), 2, "nine columns");
}
