//! A study's JSON as one table, so that the two never differ.

use serde_json::Value;

/// One line for each object in the lists named `series`.
///
/// The column `series` names the list. Any other is the object's field, or else that of `common`, or else empty.
pub(super) fn table(study: &Value, series: &[&str], columns: &[&str], common: &Value) -> String {
    let mut lines = vec![columns.join(",")];
    for &series in series {
        for row in study[series].as_array().into_iter().flatten() {
            let cell = |&column: &&str| match row.get(column).unwrap_or(&common[column]) {
                _ if column == "series" => series.to_owned(),
                Value::Number(number) => number.to_string(),
                Value::String(text) => quoted(text),
                _ => String::new(),
            };
            lines.push(Vec::from_iter(columns.iter().map(cell)).join(","));
        }
    }
    lines.join("\n") + "\n"
}

/// A cell that a spreadsheet reads as this text, and not as a formula.
fn quoted(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}
