//! What the targets of intervals do beyond reading: apply `--by`, `--distance` and `--weight`, and merge.

#[allow(dead_code, reason = "only the reading is needed here")]
#[path = "../../crates/formats/tests/formats/invariants.rs"]
mod invariants;

use pram_formats::write::Style;
use pram_formats::{Data, Format, Input, Kind, Merged, ReadOptions, WeightSource};

const BY: [&[&str]; 7] = [&[], &["strand"], &["4"], &["1"], &["strand", "name"], &["ID", "type"], &["id"]];
const DISTANCES: [Option<&str>; 5] =
    [None, Some("0"), Some("2.5"), Some("9223372036854775807"), Some("1e60")];
const WEIGHTS: [Option<&str>; 4] = [None, Some("score"), Some("length"), Some("4")];

/// Reads `bytes` with options that the length picks. The rows must meet and merge as their own numbers say.
pub fn read(bytes: &[u8], format: Format) {
    let mut options = ReadOptions::default();
    (options.format, options.default_kind, options.keep_spans) = (Some(format), Some(Kind::Interval), true);
    options.by = BY[bytes.len() % 7].iter().map(|&name| name.into()).collect();
    options.distance = DISTANCES[bytes.len() % 5].map(String::from);
    options.weight = WEIGHTS[bytes.len() % 4].map(WeightSource::named);
    let input = invariants::read_checked("input", bytes, &options);
    let Ok(Input { data: Data::Shapes(shapes), spans: Some(spans), .. }) = input else { return };

    let (laid, mut labels) = (shapes.rows::<2>(), Vec::from_iter(0..shapes.len()));
    for (u, v) in (0..laid.len()).flat_map(|u| (0..u).map(move |v| (u, v))) {
        let ((group, s), (other, t)) = (spans.row(u), spans.row(v));
        let meet = group == other && (s[0] - t[1]).max(t[0] - s[1]) <= spans.gap();
        assert_eq!(meet, laid[u][0] <= laid[v][1] && laid[v][0] <= laid[u][1], "rows {u} and {v}");
        let (old, new) = (labels[u], labels[v]);
        labels.iter_mut().filter(|label| meet && **label == old).for_each(|label| *label = new);
    }
    let span = |label: usize| {
        let rows = (0..labels.len()).filter(|&row| labels[row] == label).map(|row| (spans.row(row), 1));
        rows.reduce(|((group, s), count), ((_, t), _)| ((group, [s[0].min(t[0]), s[1].max(t[1])]), count + 1))
    };
    let mut expected = Vec::from_iter((0..labels.len()).filter_map(span));
    let merged = Merged::new(spans.into(), &shapes);
    let mut found = Vec::from_iter((0..merged.len()).map(|span| merged.exact(span)));
    expected.sort_unstable();
    found.sort_unstable();
    assert_eq!(found, expected);
    assert!(String::from_utf8(invariants::written(|out| merged.write(out, Style::Json))).is_ok());
}
