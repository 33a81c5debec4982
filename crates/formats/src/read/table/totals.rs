//! Notices a spreadsheet's row of sums, which would pass for one more shape.

use crate::Shapes;
use crate::error::quoted;
use crate::interner::Strings;
use crate::number::Scale;
use crate::text::{Fields, Separator, is_comment, trim};

const LABELS: [&str; 14] = [
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sum",
    "sums",
    "average",
    "mean",
    "summe",
    "gesamt",
    "totale",
    "totaal",
    "somme",
    "suma",
];

fn is_label(field: &[u8]) -> bool {
    let field = field.strip_suffix(b":").unwrap_or(field);
    // Most names end in a digit, and are told at once.
    field.last().is_some_and(u8::is_ascii_alphabetic)
        && (LABELS.iter().any(|label| field.eq_ignore_ascii_case(label.as_bytes()))
            || field.last_chunk::<6>().is_some_and(|end| end == b" Total"))
}

/// Whether the last row of `text` starts with such a label as `Total`. `None` if it has no row.
pub(super) fn ends_labelled(text: &[u8], separator: Separator) -> Option<bool> {
    let is_row = |line: &&[u8]| !is_comment(line) && !trim(line).iter().all(|&byte| separator.matches(byte));
    let line = text.rsplit(|byte| b"\r\n".contains(byte)).find(is_row)?;
    Some(Fields::of(line, separator).iter().find(|field| !field.is_empty()).is_some_and(is_label))
}

/// A warning if a row has such an id, or the last row `is_labelled` so or holds the sums of the others.
pub(super) fn warning(shapes: &Shapes, ids: &Strings, is_labelled: bool) -> Option<String> {
    let (row, sign) = match ids.iter().position(is_label) {
        Some(row) => (row, format!("is called {}", quoted(ids.get(row)))),
        None if is_labelled => (shapes.len().checked_sub(1)?, "is labelled as a total".into()),
        None if ends_with_sums(shapes) => (shapes.len() - 1, "holds the total of each column".into()),
        None => return None,
    };
    let line = shapes.lines.line(row)?;
    Some(format!("line {line} {sign}, and was read as a shape; if it is a row of sums, remove it"))
}

/// One column, or two numbers above, would add up by chance too often.
fn ends_with_sums(shapes: &Shapes) -> bool {
    let (width, rows) = (shapes.kind().columns().len(), shapes.len());
    let adds_up = |column: usize| {
        let value = |row: usize| shapes.storage.get(row * width + column);
        // Stops as soon as the sum is passed, which in an ordinary file is at once.
        let rest = (0..rows - 1)
            .try_fold(value(rows - 1), |rest, row| rest.checked_sub(value(row)).filter(|&rest| rest >= 0));
        rest == Some(0) && (0..rows - 1).filter(|&row| value(row) != 0).nth(2).is_some()
    };
    width > 1 && rows > 3 && matches!(shapes.scale, Scale::Places(_)) && (0..width).all(adds_up)
}
