//! Text formats that are not read, and whose lines could pass for edges, a table or BED.

use crate::error::{Fault, Parsed};
use crate::number::Decimal;
use crate::text::{content, lines, tabbed, trim, words};

struct Foreign {
    name: &'static str,
    extensions: &'static [&'static str],
    /// How its first line, or its first line that is no comment, may start, in lower case.
    openings: &'static [&'static str],
    /// Whether a line that is no comment could only be one of its rows.
    is_row: fn(&[u8]) -> bool,
    fix: &'static str,
}

const AS_EDGES: &str = "save it as an edge list";
const AS_BED: &str = "convert it to BED";
const ALIGN: &str = "give alignments of its sequences, as PAF, MUMmer or BLAST writes them";

const fn named(
    name: &'static str,
    extensions: &'static [&'static str],
    openings: &'static [&'static str],
    fix: &'static str,
) -> Foreign {
    Foreign { name, extensions, openings, is_row: |_| false, fix }
}

const FOREIGN: &[Foreign] = &[
    Foreign { is_row: is_digraph6, ..named("digraph6", &["d6", "digraph6"], &[">>digraph6<<"], AS_EDGES) },
    named(
        "HTML",
        &[],
        &["<!doctype html", "<html"],
        "download the file itself, and not the page that shows it",
    ),
    named("XML", &["graphml", "gexf"], &["<?xml", "<graphml", "<gexf"], AS_EDGES),
    Foreign {
        is_row: |line| words(line).eq([&b"graph"[..], b"["]),
        ..named("GML", &["gml"], &["graph\n[", "graph\r\n[", "creator \""], AS_EDGES)
    },
    Foreign { is_row: is_dot, ..named("DOT", &[], &[], AS_EDGES) },
    Foreign { is_row: is_json, ..named("JSON", &[], &[], "save it as a table or an edge list") },
    named("Pajek", &["paj"], &["*vertices ", "*vertices\t", "*network "], AS_EDGES),
    named("an adjacency list", &["adjlist"], &[], AS_EDGES),
    named("a Ligra adjacency graph", &[], &["adjacencygraph", "weightedadjacencygraph"], AS_EDGES),
    named("LEDA", &[], &["leda.graph"], AS_EDGES),
    named("UCINET's DL", &[], &["dl n=", "dl n =", "dl\nn=", "dl\r\nn="], AS_EDGES),
    named("GDF", &["gdf"], &["nodedef>"], AS_EDGES),
    named("TGF", &["tgf"], &[], AS_EDGES),
    named("GFA", &["gfa"], &["h\tvn:z:"], AS_EDGES),
    named("TSPLIB", &["tsp", "hcp"], &["name : "], AS_EDGES),
    named("a SteinLib problem", &[], &["33d32945 stp"], AS_EDGES),
    named("a hypergraph", &["hgr"], &[], AS_EDGES),
    Foreign {
        is_row: is_variant,
        ..named("VCF", &["vcf"], &["##fileformat=vcf", "#chrom\tpos\tid\tref"], AS_BED)
    },
    Foreign {
        is_row: is_read,
        ..named("SAM", &["sam"], &["@hd\tvn:", "@sq\tsn:"], "convert it to PAF or BED")
    },
    named("BEDPE", &["bedpe"], &["#chrom1\tstart1\t", "chrom1\tstart1\t"], AS_BED),
    named("a wiggle track", &["wig"], &["fixedstep ", "variablestep ", "track type=wiggle_0"], AS_BED),
    named("GenBank", &["gbk", "gbff"], &["locus    "], "convert it to GFF3"),
    named("MAF", &[], &["##maf"], "convert it to PAF"),
    named("PSL", &["psl"], &["pslayout version"], "convert it to PAF"),
    named("FASTA", &["fa", "fasta", "fna", "faa"], &[], ALIGN),
    named("FASTQ", &["fq", "fastq"], &[], ALIGN),
    named("a Git LFS pointer", &[], &["version https://git-lfs"], "fetch the file with `git lfs pull`"),
];

/// Refuses a text that is in one of these formats. It would otherwise be read as `instead`.
pub(super) fn refuse(extension: &str, head: &[u8], instead: impl std::fmt::Display) -> Parsed<()> {
    let first =
        content(head).map(|(_, line)| line).find(|line| !line.starts_with(b"%") && !line.starts_with(b"//"));
    // Under this comment, which the edge lists written here have, any first line is an edge.
    let is_own = lines(head).take(2).any(|(_, line)| line == b"# source target");
    let first = first.filter(|_| !is_own).unwrap_or_default();
    let opens = |opening: &&str| {
        [head, first].iter().any(|text| {
            text.get(..opening.len()).is_some_and(|start| start.eq_ignore_ascii_case(opening.as_bytes()))
        })
    };
    let is_this = |foreign: &&Foreign| {
        foreign.extensions.contains(&extension)
            || foreign.openings.iter().any(opens)
            || (foreign.is_row)(first)
    };
    let found = FOREIGN.iter().find(is_this).map(|foreign| (foreign.name, foreign.fix));
    found.or_else(|| sequences(head).map(|name| (name, ALIGN))).map_or(Ok(()), |(name, fix)| {
        let fix = format!("{fix}, or pass --input-format {instead} if it is that");
        Err(Fault::malformed(format!("the file is {name}, which is not read"), fix))
    })
}

/// FASTA or FASTQ, by a title over a line of letters.
fn sequences(head: &[u8]) -> Option<&'static str> {
    let mut lines = lines(head).map(|(_, line)| trim(line));
    let (title, letters) = (lines.next()?, lines.next()?);
    let is_sequence = letters.len() >= 4 && letters.iter().all(u8::is_ascii_alphabetic);
    match title {
        [b'>', ..] if is_sequence => Some("FASTA"),
        [b'@', ..] if is_sequence && lines.next()?.starts_with(b"+") => Some("FASTQ"),
        _ => None,
    }
}

fn is_digraph6(line: &[u8]) -> bool {
    let [b'&', size @ 63..=126, bits @ ..] = trim(line) else { return false };
    let vertices = usize::from(size - 63);
    bits.iter().all(|byte| (63..=126).contains(byte))
        && (vertices == 63 && bits.len() > 600 || bits.len() == (vertices * vertices).div_ceil(6))
}

fn is_dot(line: &[u8]) -> bool {
    let first = words(line).find(|word| *word != b"strict").unwrap_or_default();
    let keyword = first.split(|&byte| byte == b'{').next().unwrap_or_default();
    keyword == b"digraph" || keyword == b"graph" && line.contains(&b'{') && !line.ends_with(b"{}")
}

fn is_json(line: &[u8]) -> bool {
    let mut marks = line.iter().filter(|byte| !byte.is_ascii_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some(b'{'), None | Some(b'"')) | (Some(b'['), None | Some(b'[' | b'{'))
    )
}

/// A row of VCF, whose header a filter has taken off.
fn is_variant(line: &[u8]) -> bool {
    let ([_, position, _, reference, alternative, quality, ..], count) = tabbed::<8>(line);
    let are_bases = |field: &[u8]| !field.is_empty() && field.iter().all(|byte| b"ACGTN,".contains(byte));
    count == 8
        && Decimal::is_number(position)
        && are_bases(reference)
        && (are_bases(alternative) || matches!(alternative, b"." | [b'<', ..]))
        && (quality == b"." || Decimal::is_number(quality))
}

/// A row of SAM.
fn is_read(line: &[u8]) -> bool {
    let ([_, flag, _, position, quality, cigar, _, next, length, ..], count) = tabbed::<11>(line);
    count == 11
        && [flag, position, quality, next, length].into_iter().all(Decimal::is_number)
        && matches!(cigar, b"*" | [b'0'..=b'9', .., b'M' | b'S' | b'H' | b'=' | b'X'])
}
