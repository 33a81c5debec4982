//! `--by`, `--distance`, `--weight` and `--merge`.

use serde_json::json;

use crate::support::{Sandbox, items, lines};

/// Exit 0, and the answer's table without its header.
fn merged(sandbox: &Sandbox, arguments: &str) -> String {
    let table = sandbox.pram(&format!("components {arguments} --merge --check --format csv")).ok();
    Vec::from_iter(table.lines().skip(1)).join(" ")
}

#[test]
fn merged_spans_are_those_of_bedtools() {
    let sandbox = Sandbox::new();
    if !sandbox.link_data("intervals") || !sandbox.has("bedtools") {
        return;
    }
    let files = [
        ("knownGene.hg18.chr21.bed", true),
        ("refseq.chr1.exons.bed.gz", true),
        ("simpleRepeats.chr1.bed.gz", false),
    ];
    for (file, has_strand) in files {
        sandbox.shell(&format!("gzip -cdf data/{file} | LC_ALL=C sort -k1,1 -k2,2n > sorted.bed")).ok();
        let strands = [("", ""), ("--by strand", "-s")];
        for (by, stranded) in &strands[..1 + usize::from(has_strand)] {
            for (distance, most) in [("", "-d -1"), ("--distance 0", ""), ("--distance 1000", "-d 1000")] {
                let ours = format!("pram components data/{file} --merge {by} {distance} --check -o ours.bed");
                let theirs = format!("bedtools merge -i sorted.bed {stranded} {most} -c 1 -o count");
                let same = "sort ours.bed | cmp - theirs.bed && LC_ALL=C sort -c -s -k1,1 -k2,2n ours.bed";
                sandbox.shell(&format!("{ours} && {theirs} | sort > theirs.bed && {same}")).ok();
            }
        }
    }
}

#[test]
fn a_span_goes_on_through_many_blocks_of_rows() {
    let sandbox = Sandbox::new();
    let short = lines(20_000, |row| format!("a_long_sequence_name\t{}\t{}\tx\t1\t+", 3 * row, 3 * row + 1));
    sandbox.write("rows.bed", short + "a_long_sequence_name\t0\t59995\tx\t1\t+\n");
    let spans = "a_long_sequence_name,0,59995,20000,+ a_long_sequence_name,59997,59998,1,+";
    assert_eq!(merged(&sandbox, "rows.bed --by strand"), spans);
}

#[test]
fn a_distance_past_the_largest_coordinate_is_exact() {
    let sandbox = Sandbox::new();
    let (min, max) = (i64::MIN, i64::MAX);
    sandbox.write("far.bed", format!("a\t0\t1\na\t{}\t{max}\nb\t5\t5\n", max - 1));
    sandbox.write("far.csv", format!("# kind: interval\n{min},{min}\n{max},{max}\n"));
    sandbox.write("fine.csv", "# kind: interval\n0,0.1000000000000000001\n100.2,101\n");
    for (file, short, enough, apart) in [
        ("far.bed", "9223372036854775804", "9223372036854775805", 3),
        ("far.csv", "18446744073709551614", "18446744073709551615", 2),
        ("fine.csv", "100.0999999999999999998", "100.0999999999999999999", 2),
    ] {
        for (distance, components) in [(short, apart), (enough, apart - 1), ("1e300", apart - 1)] {
            for merge in ["", "--merge"] {
                let answer = sandbox.answer(&format!("components {file} --distance {distance} {merge}"));
                assert_eq!(answer["components"], components, "{file} {distance} {merge}");
            }
        }
    }
    assert_eq!(merged(&sandbox, "far.bed --distance 1e19"), format!("a,0,{max},2 b,5,5,1"));
    assert_eq!(merged(&sandbox, "fine.csv"), ".,0,0.1000000000000000001,1 .,100.2,101,1");
    sandbox.write("wild.csv", "# kind: interval\n1e-30,1e30\n");
    sandbox.pram("components wild.csv --distance 1").refused(&["wild.csv", "differ too much"]);
    sandbox.pram("components far.bed --distance -1").refused(&["not negative"]);
}

#[test]
fn tables_are_grouped_by_name_or_number() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "named.csv",
        "# kind: interval\nchrom,start,end,cost,count\nb,5,6.5,2,x\na,1,6,3,x\nb,7,8,4,x\n",
    );
    sandbox.write("bare.txt", "# kind: interval\nb 5 6.5 2\na 1 6 3\nb 7 8 4\n");
    assert!(sandbox.pram("components named.csv").stderr.contains("pass --by chrom"));
    assert!(sandbox.pram("cover named.csv --by chrom").stderr.contains("pass --weight cost"));
    assert_eq!(
        sandbox.answer("components named.csv --by chrom,count --distance 0.5 --merge")["spans"][0],
        json!({"sequence": "b", "start": 5, "end": 8, "count": 2, "chrom": "b", "by_count": "x"})
    );
    for arguments in ["named.csv --by Chrom --weight cost", "bare.txt --by 1 --weight 4"] {
        assert_eq!(sandbox.answer(&format!("independent-set {arguments} --distance 0.49"))["weight"], 9);
        assert_eq!(sandbox.answer(&format!("independent-set {arguments} --distance 0.5"))["weight"], 7);
    }
    assert_eq!(sandbox.answer("independent-set named.csv --by 1 --weight length")["weight"], 7.5);
    sandbox.pram("components named.csv --merge -o spans.bed").refused(&["not those of BED"]);
}

#[test]
fn gff3_rows_are_grouped_by_attributes_and_meet_round_a_circle() {
    let sandbox = Sandbox::new();
    let rows = "c\t.\tCDS\t3\t10\t5\t+\t0\tgene=a\nc\t.\tCDS\t11\t20\t7\t-\t0\tID=1;gene=%61\nc\t.\tCDS\t90\t98\t1\t+\t0\tgene=b\n";
    sandbox.write("line.gff3", rows);
    sandbox.write("line.gtf", "c\t.\tCDS\t3\t10\t5\t+\t0\tnote \"x; gene y\"; gene \"a;b\";\n");
    sandbox.write("circle.gff3", format!("c\t.\tregion\t1\t100\t.\t+\t.\tIs_circular=true\n{rows}"));
    assert_eq!(merged(&sandbox, "line.gff3 --by gene --distance 0"), "c,3,20,2,a c,90,98,1,b");
    assert_eq!(merged(&sandbox, "line.gtf --by gene"), "c,3,10,1,\"a;b\"");
    assert_eq!(
        sandbox.pram("components line.gff3 --distance 0 --merge --format bed").ok(),
        "c\t2\t20\t2\nc\t89\t98\t1\n"
    );
    for (weight, total) in [("score", 8), ("length", 19)] {
        assert_eq!(
            sandbox.answer(&format!("independent-set line.gff3 --distance 0 --weight {weight}"))["weight"],
            total
        );
    }
    // Bases 99, 100, 1 and 2 lie between the rows on the plus strand.
    let circle = "components circle.gff3 --type CDS --by strand";
    assert_eq!(items(&sandbox.answer(&format!("{circle} --distance 3 --merge"))["spans"]).len(), 3);
    assert_eq!(sandbox.answer(&format!("{circle} --distance 4"))["members"], json!([["1", "3"], ["2"]]));
    for distance in [4, 1000] {
        sandbox.pram(&format!("{circle} --distance {distance} --merge")).refused(&["Is_circular"]);
    }
}

#[test]
fn a_missing_score_or_column_is_refused_by_name() {
    let sandbox = Sandbox::new();
    sandbox.write("dot.bed", "c\t1\t5\ta\t3\t+\nc\t2\t9\tb\t.\t+\nc\t2\t4\tb\t4\n");
    sandbox.write("dot.gff3", "c\t.\tCDS\t3\t10\t.\t+\t0\tgene=a\n");
    assert!(sandbox.pram("cover dot.bed").stderr.contains("pass --weight score"));
    assert_eq!(sandbox.answer("independent-set dot.bed --weight length")["weight"], 7);
    for (arguments, words) in [
        ("cover dot.bed --weight score", &["dot.bed, line 2", "no score"][..]),
        ("cover dot.gff3 --weight score", &["line 1", "no score"]),
        ("cover dot.gff3 --weight depth", &["line 1", "no attribute \"depth\""]),
        ("cover shifts.csv --weight score", &["no column \"score\"", "\"weight\""]),
        ("tree dot.bed --by gene", &["no column \"gene\"", "\"strand\""]),
        ("tree dot.bed --by 0", &["no column \"0\""]),
        ("tree dot.bed --by strand", &["line 3", "needs column 6"]),
        ("tree dot.gff3 --by Gene", &["\"Gene\"", "case matters"]),
        ("tree shifts.csv --by 5", &["needs column 5"]),
        ("tree trapezoids.csv --distance 1", &["take intervals"]),
        ("tree links.txt --distance 1", &["take intervals"]),
        ("tree anchors.paf --by strand", &["leave --by out"]),
        ("components trapezoids.csv --merge", &["takes intervals"]),
    ] {
        sandbox.pram(arguments).refused(words);
    }
}

#[test]
fn a_batch_reuses_no_result_of_other_options() {
    let sandbox = Sandbox::new();
    sandbox.write("rows.bed", "c\t1\t5\ta\t3\t+\nc\t5\t10\tb\t4\t-\n");
    for (options, weight) in [
        ("--weight score", 7),
        ("--weight score --distance 0", 4),
        ("--weight length --distance 0", 5),
        ("--weight length --distance 0 --by strand", 9),
    ] {
        let line = sandbox.pram(&format!("batch independent-set rows.bed --out-dir out {options}")).json();
        assert_eq!(line["weight"], weight, "{options}");
    }
    assert_eq!(sandbox.pram("batch components rows.bed --merge --distance 0").json()["spans"][0]["end"], 10);
}
