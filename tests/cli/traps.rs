//! Files that are easy to misread, and advice that must work when it is followed.

use serde_json::json;

use crate::support::Sandbox;

#[test]
fn each_trap_is_read_rightly_or_named() {
    let sandbox = Sandbox::new();
    if !sandbox.link_data("traps") {
        return;
    }
    for (command, fields, warning) in [
        ("info data/star.graph", json!({"vertices": 4, "edges": 3, "components": 1}), ""),
        ("info data/out.pairs --kind graph", json!({"vertices": 6, "edges": 3, "components": 3}), ""),
        ("info data/sparse6.txt --kind graph", json!({"vertices": 8, "edges": 14}), ""),
        ("scc data/arrows.txt", json!({"vertices": 3, "components": 1}), ""),
        ("info data/adjacency.txt --kind graph", json!({}), "adjacency lists"),
        ("info data/spaces.edgelist --kind graph", json!({}), "spaces"),
        ("info data/header.csv --kind graph", json!({}), "header"),
        ("info data/size.mtx", json!({"vertices": 4, "edges": 2}), "size line"),
        ("independent-set data/weighted.bed", json!({"weight": 900}), ""),
        ("independent-set data/scored.bed", json!({"size": 2}), "scores"),
        ("components data/contigs.tsv --kind interval", json!({"components": 1}), "contig"),
        ("info data/joined.gff3", json!({"vertices": 3}), ""),
        ("independent-set data/total.csv --kind interval", json!({}), "Total"),
    ] {
        let ran = sandbox.pram(&format!("{command} --check --format json"));
        let said = ran.stderr.splitn(3, ": ").nth(2).unwrap_or_default();
        assert!(
            said.contains(warning) && ran.stderr.is_empty() == warning.is_empty(),
            "{command}: {}",
            ran.stderr
        );
        let answer = ran.json();
        fields
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(name, value)| assert_eq!(&answer[name], value, "{command}"));
    }
    assert_eq!(sandbox.answer("chain data/diamond.m8")["chains"][0]["weight"], 270);
    sandbox.pram("info data/matrix.csv --kind graph").refused(&["adjacency matrix"]);
    sandbox.pram("components data/sites.vcf").refused(&["VCF"]);
    sandbox.pram("chain data/columns.m8").refused(&["line 1", "contradict"]);
    sandbox.pram("components data/hole.bedgraph").refused(&["line 1", "start is empty"]);
    let genes = sandbox.pram("independent-set data/genes.gff3 --type gene --format lines").ok();
    assert!(genes.lines().count() == 3 && genes.contains("g1") != genes.contains("g2"), "{genes}");
}

#[test]
fn gff3_written_back_is_valid() {
    let sandbox = Sandbox::new();
    if !sandbox.has("gt") {
        return;
    }
    let gene = |g: usize| {
        let row = |kind, attributes: String| {
            format!("c\t.\t{kind}\t{}\t{}\t.\t+\t.\t{attributes}\n", 1 + 60 * g, 99 + 60 * g)
        };
        row("gene", format!("ID=g{g}"))
            + &row("mRNA", format!("ID=a{g};Parent=g{g}"))
            + &row("mRNA", format!("ID=b{g};Parent=g{g}"))
            + &row("exon", format!("Parent=a{g},b{g}"))
            + "###\n"
    };
    let file = |genes: std::ops::Range<usize>| {
        format!(
            "##gff-version 3\n##sequence-region c 1 999\n{}##FASTA\n>c\nACGT\n",
            String::from_iter(genes.map(gene))
        )
    };
    sandbox.write("in.gff3", file(0..3) + &file(3..6));
    for command in [
        "independent-set --type gene",
        "independent-set --type mRNA",
        "cover --type mRNA",
        "cover --type exon",
    ] {
        sandbox.shell(&format!("pram {command} in.gff3 -o out.gff3 && gt gff3validator out.gff3")).ok();
        assert!(sandbox.read("out.gff3").contains("exon"), "{command}");
    }
}

#[test]
fn sparse6_agrees_with_nauty() {
    let sandbox = Sandbox::new();
    if !sandbox.has("nauty-genrang") {
        return;
    }
    // The padding has a special case at each power of two up to 16.
    let script = "for n in 1 2 3 4 8 16 17 63 64 70; do nauty-genrang -q -S1 -P1/8 $n 40; done > sparse
        nauty-copyg -q -g sparse dense";
    sandbox.shell(script).ok();
    assert!(sandbox.read("sparse").starts_with(':'));
    assert_eq!(sandbox.pram("modules sparse").ok(), sandbox.pram("modules dense").ok());
    assert_eq!(sandbox.pram("dfs sparse").ok(), sandbox.pram("dfs dense").ok());
}

#[test]
fn advice_works_when_followed() {
    let sandbox = Sandbox::new();
    let bed = "chrom\tstart\tend\nchr1\t1\t5\nchr2\t1\t5\n";
    sandbox.write("rows.tsv", bed);
    let piped =
        |flags: &str| sandbox.shell(&format!("cat rows.tsv | pram components - --format json {flags}"));
    assert_eq!(piped("").json()["components"], 2);
    assert!(piped("--kind interval").stderr.contains("pass --input-format bed"));
    sandbox.pram("components rows.tsv").refused(&["pass --input-format bed"]);
    assert_eq!(sandbox.answer("components rows.tsv --input-format bed")["components"], 2);

    let circle = "c\t.\tregion\t1\t50\t.\t+\t.\tIs_circular=true\nc\t.\tCDS\t45\t55\t.\t+\t0\t.\n";
    sandbox.write("c.gff3", circle).pram("matching c.gff3").refused(&["remove Is_circular=true"]);
    sandbox.pram("matching c.gff3 --kind interval").refused(&["remove Is_circular=true"]);
    assert_eq!(
        sandbox.write("c.gff3", circle.replace("Is_circular=true", ".")).answer("matching c.gff3")["size"],
        1
    );

    let header = "{'descr': [('id', '<U3'), ('end', '<i8'), ('start', '<i8')], 'fortran_order': False, 'shape': (0,), }\n";
    sandbox.write("s.npy", [b"\x93NUMPY\x01\0", &[header.len() as u8, 0][..], header.as_bytes()].concat());
    sandbox.pram("tree s.npy --kind arc").refused(&["numpy.column_stack([array['start'], array['end']])"]);

    sandbox.write("d.txt", "# kind: digraph\na b\n").pram("modules d.txt").refused(&["pass --kind graph"]);
    assert_eq!(sandbox.answer("modules d.txt --kind graph")["vertices"], 2);
}

#[test]
fn a_flag_with_no_effect_says_so() {
    let sandbox = Sandbox::new();
    for (command, flag) in [
        ("chain anchors.paf", "--reverse-coordinates forward"),
        ("dfs fan.txt", "--algorithm parallel"),
        ("batch modules fan.txt", "--algorithm parallel"),
        ("convert fan.txt", "--edges"),
    ] {
        let (plain, flagged) = (sandbox.pram(command), sandbox.pram(&format!("{command} {flag}")));
        assert!(plain.stderr.is_empty() && flagged.stderr.contains("has no effect"), "{command} {flag}");
        assert_eq!(plain.ok(), flagged.ok());
    }
}
