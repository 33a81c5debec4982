//! What people call the columns that matter, and how an option names one.

use crate::error::{Fault, Parsed, quoted};
use crate::number::{Decimal, Mark};
use crate::text::Fields;

/// Each may be followed by `id` or `name`.
const SEQUENCES: [&str; 22] = [
    "chrom",
    "chr",
    "chromosome",
    "chrm",
    "chrs",
    "seq",
    "sequence",
    "contig",
    "ctg",
    "tig",
    "scaffold",
    "scaf",
    "scaff",
    "ref",
    "reference",
    "refseq",
    "replicon",
    "accession",
    "rname",
    "tname",
    "genoname",
    "linkagegroup",
];

const SCORES: [&str; 14] = [
    "score", "bitscore", "w", "wt", "wgt", "weight", "cost", "profit", "value", "priority", "reward", "gain",
    "price", "revenue",
];

/// How to keep sequences apart, for a table whose first columns are not those of BED.
pub(super) const AS_BED: &str = "put the sequence, the start from 0 and the end first, with tabs between them, and pass --input-format bed";

/// A name in lower case, with only its letters and digits.
pub(super) fn bare(name: &[u8]) -> String {
    name.iter()
        .filter(|byte| byte.is_ascii_alphanumeric())
        .map(|byte| char::from(byte.to_ascii_lowercase()))
        .collect()
}

/// Whether a column called `name` says which sequence of a genome a row is on.
pub(crate) fn is_sequence(name: &[u8]) -> bool {
    let name = bare(name);
    let ends_well = |rest| matches!(rest, "" | "s" | "id" | "name" | "names" | "no" | "num" | "number");
    SEQUENCES.iter().any(|stem| name.strip_prefix(stem).is_some_and(ends_well))
}

/// Whether a column called `name` could be meant as the weights.
pub(super) fn is_score(name: &[u8]) -> bool {
    let name = bare(name);
    SCORES.contains(&name.strip_suffix('s').unwrap_or(&name))
        || name.contains("weight")
        || name.ends_with("score")
}

/// `chr1`, `chrX` or `chromosome_2`, but not `chris`.
pub(super) fn is_chromosome(name: &[u8]) -> bool {
    let rest = name.strip_prefix(b"chr");
    rest.is_some_and(|rest| rest.starts_with(b"om") || !matches!(rest, [b'a'..=b'z', b'a'..=b'z', ..]))
}

/// Whether the second and third names are those of a start and an end.
pub(super) fn are_ends(start: &[u8], end: &[u8]) -> bool {
    bare(start).contains("start") && ["end", "stop"].iter().any(|word| bare(end).contains(word))
}

/// Whether a row starts as one of BED does: with a word and two rising whole numbers.
pub(super) fn is_like_bed(row: &Fields) -> bool {
    let [start, end] = [1, 2].map(|at| Decimal::integer(row.get(at)));
    !Decimal::is_number(row.get(0)) && start.is_some() && start <= end
}

/// The column, from 0, that `name` gives by its number from 1.
pub(super) fn numbered(name: &str) -> Option<usize> {
    name.parse::<usize>().ok()?.checked_sub(1)
}

/// The error for an `option` that names none of the `known` columns.
pub(super) fn unknown<'a>(option: &str, name: &str, known: impl Iterator<Item = &'a [u8]>) -> Fault {
    const SHOWN: usize = 20;
    let mut names = Vec::new();
    for name in known.filter(|name| !name.is_empty()).take(SHOWN).map(quoted) {
        names.extend((!names.contains(&name)).then_some(name));
    }
    let names = if names.is_empty() { String::new() } else { format!(", or one of {}", names.join(", ")) };
    let cause = format!("there is no column {} for {option}", quoted(name.as_bytes()));
    Fault::malformed(cause, format!("give a column's number from 1{names}"))
}

/// The error for a row of `found` columns, which lacks the `column` from 0 that is wanted for some `purpose`.
pub(super) fn absent(purpose: &str, column: usize, found: usize) -> Fault {
    let cause = format!("{purpose} needs column {}, and the row has {found}", column + 1);
    Fault::malformed(cause, "add that column, or choose another")
}

/// The weight in a field of BED or GFF3.
pub(super) fn weight(field: &[u8]) -> Parsed<Decimal> {
    if field == b"." {
        let fix = "give the row a number or remove it, or choose other weights, such as --weight length";
        return Err(Fault::malformed("the weight is \".\", which stands for no score", fix));
    }
    match Decimal::parse(field, "weight")? {
        (weight, Mark::None | Mark::Point) => Ok(weight),
        _ => Err(Fault::ambiguous(
            "the comma in the weight could mark decimals or thousands",
            "write it with a point, or with neither",
        )),
    }
}
