//! Times, sizes and ratios for people to read.

use super::spread::Spread;
use crate::text::grouped;

/// Three significant digits, or the whole number if it has more.
fn significant(value: f64) -> String {
    grouped(format!("{value:.*}", (2.0 - value.log10().floor()).clamp(0.0, 9.0) as usize))
}

pub(super) fn factor(value: f64) -> String {
    significant(value) + "×"
}

/// Seconds in the largest unit of which there is at least one.
fn in_unit(seconds: f64) -> (f64, &'static str) {
    let units = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")].map(|(per_second, unit)| (seconds * per_second, unit));
    units.into_iter().find(|&(value, _)| value >= 0.9995).unwrap_or((seconds * 1e9, "ns"))
}

pub(super) fn duration(seconds: f64) -> String {
    let (value, unit) = in_unit(seconds);
    if seconds == 0.0 { "0 s".to_owned() } else { format!("{} {unit}", significant(value)) }
}

/// How far the fastest and the slowest sample lie from the median.
pub(super) fn range(times: &Spread) -> String {
    let [below, above] = [times.min(), times.max()].map(|time| 100.0 * (time / times.median() - 1.0).abs());
    format!("-{below:.0}% +{above:.0}%")
}

pub(super) fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

/// Bytes in the largest decimal unit of which there is at least one.
pub(super) fn size(bytes: f64) -> String {
    let units = [(1e9, "GB"), (1e6, "MB"), (1e3, "kB")].map(|(each, unit)| (bytes / each, unit));
    let found = units.into_iter().find(|&(value, _)| value >= 0.9995);
    found.map_or_else(|| format!("{bytes:.0} B"), |(value, unit)| format!("{} {unit}", significant(value)))
}

/// A tick's value, without the noise of floating point.
pub(super) fn tick(value: f64) -> String {
    let places = 10f64.powf((2.0 - value.log10().floor()).clamp(0.0, 12.0));
    grouped((value * places).round() / places)
}

pub(super) fn time_tick(seconds: f64) -> String {
    let (value, unit) = in_unit(seconds);
    if seconds == 0.0 { "0".to_owned() } else { format!("{} {unit}", tick(value)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_have_three_digits_and_a_unit() {
        let times = [1234.6, 0.012_345, 1e-3, 9.87e-5, 2.5e-10];
        assert_eq!(times.map(duration), ["1,235 s", "12.3 ms", "1.00 ms", "98.7 µs", "0.250 ns"]);
        assert_eq!(range(&Spread::new(vec![2.0, 3.0, 1.8])), "-10% +50%");
    }

    #[test]
    fn sizes_are_decimal_and_zero_has_no_digits_to_show() {
        assert_eq!(
            [0.0, 999.0, 1e3, 1.234e8, 4.5e10].map(size),
            ["0 B", "999 B", "1.00 kB", "123 MB", "45.0 GB"]
        );
        assert_eq!([duration(0.0), tick(0.0), time_tick(0.0), time_tick(0.25)], ["0 s", "0", "0", "250 ms"]);
    }
}
