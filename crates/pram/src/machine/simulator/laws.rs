//! For an audit, tests that an operator is associative on the items that it is given.

use super::Simulator;
use super::watch::Incident;
use crate::machine::Value;

/// The most items that are looked at.
const ITEMS: usize = 256;

/// How far two floats may differ, as a share of the largest number among the operands and the results.
const ROUNDING: f64 = 1e-4;

impl Simulator {
    /// Groups each three neighbours in both ways, then each three neighbouring pairs, and so on. Items are never
    /// taken out of order, since a machine never does that.
    pub(super) fn test_associativity<T: Value>(
        &mut self,
        name: &str,
        items: &[T],
        combine: &dyn Fn(&T, &T) -> T,
    ) {
        if self.ledger().watch.is_none() {
            return;
        }
        let mut level = items[..items.len().min(ITEMS)].to_vec();
        while level.len() >= 3 {
            for [a, b, c] in level.array_windows() {
                let (left, right) = (combine(&combine(a, b), c), combine(a, &combine(b, c)));
                if left != right {
                    let texts = [a, b, c, &left, &right].map(|value| format!("{value:?}"));
                    if !differ_by_rounding(&texts) {
                        return self.note(Incident::NotAssociative(texts), name);
                    }
                }
            }
            level = level.as_chunks().0.iter().map(|[a, b]| combine(a, b)).collect();
        }
    }
}

/// Whether the last two texts are the same but for floats that are close.
fn differ_by_rounding(texts: &[String; 5]) -> bool {
    fn words(text: &str) -> Vec<&str> {
        text.split(|c: char| !c.is_alphanumeric() && !".-".contains(c)).collect()
    }
    let float = |word: &str| word.contains(['.', 'e']).then(|| word.parse::<f64>().ok()).flatten();
    let largest =
        texts.iter().flat_map(|text| words(text)).filter_map(float).fold(0.0, |x, y| y.abs().max(x));
    let agree = |(x, y): (&&str, &&str)| {
        x == y || float(x).zip(float(y)).is_some_and(|(x, y)| (x - y).abs() <= ROUNDING * largest)
    };
    let (left, right) = (words(&texts[3]), words(&texts[4]));
    left.len() == right.len() && left.iter().zip(&right).all(agree)
}
