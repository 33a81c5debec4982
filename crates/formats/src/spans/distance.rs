//! The number of `--distance`, exactly, in the units of the coordinates.

use crate::error::{Fault, Parsed, quoted};
use crate::limits::MAX_DIGITS;
use crate::number::{Decimal, Mark, Scale};

/// No coordinate reaches this, so a gap of twice as much joins all rows, and their sum fits 128 bits.
const LIMIT: i128 = 1 << 124;

/// The gap of half-open rows of whole numbers.
pub(crate) fn whole_gap(distance: Option<&str>) -> Parsed<i128> {
    distance.map_or(Ok(-1), |text| gap(text, 0))
}

/// The gap of closed rows, and if they are held as ranks, each rank's number in the same units.
pub(super) fn on_scale(distance: &str, scale: &Scale) -> Parsed<(Option<Vec<i128>>, i128)> {
    let keys = match scale {
        Scale::Places(places) => return Ok((None, gap(distance, *places)?)),
        Scale::Ranks(keys) => keys.iter().map(|&key| Decimal::from_key(key)),
    };
    let places = keys.clone().map(Decimal::places).max().unwrap_or(0);
    let units = keys.map(|number| scaled(number, places).filter(|units| units.abs() < LIMIT));
    let units = units.collect::<Option<_>>().ok_or_else(|| {
        let cause = "the coordinates differ too much in size for --distance to be added to them exactly";
        Fault::too_large(cause, "round them, so that 37 digits hold each with the same decimal places")
    })?;
    Ok((Some(units), gap(distance, places)?))
}

/// `end` less `start`, exactly, if that has few enough digits.
pub(crate) fn difference(start: Decimal, end: Decimal) -> Option<Decimal> {
    let places = start.places().max(end.places());
    let units = scaled(end, places)?.checked_sub(scaled(start, places)?)?;
    (units.unsigned_abs() < 10u128.pow(MAX_DIGITS)).then(|| Decimal::new(units, places))
}

/// Rows are a whole number of units apart, so rounding the distance down changes nothing.
fn gap(distance: &str, places: u32) -> Parsed<i128> {
    match Decimal::parse(distance.trim().as_bytes(), "") {
        Ok((number, Mark::None | Mark::Point)) if number.key() >= 0 => {
            Ok(scaled(number, places).map_or(2 * LIMIT, |gap| gap.min(2 * LIMIT)))
        }
        _ => Err(Fault::malformed(
            format!("--distance is {}", quoted(distance.as_bytes())),
            "give a number that is not negative, such as 0, 100 or 2.5",
        )),
    }
}

/// `number` times 10^`places`, rounded towards 0, if that fits.
fn scaled(number: Decimal, places: u32) -> Option<i128> {
    let text = number.to_string();
    let (digits, power) = text.split_once('e').unwrap_or((&text, "0"));
    let (integer, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let digits: i128 = [integer, fraction].concat().parse().ok()?;
    let power = power.parse::<i32>().ok()? + places as i32 - fraction.len() as i32;
    match 10i128.checked_pow(power.unsigned_abs()) {
        factor if power < 0 || digits == 0 => Some(factor.map_or(0, |factor| digits / factor)),
        factor => digits.checked_mul(factor?),
    }
}
