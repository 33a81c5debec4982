//! Notices a column of scores that differ, in a file whose rows are each given the weight 1.

use crate::number::Decimal;

/// The first score seen, and whether another differs from it.
#[derive(Default)]
pub(super) struct Scores {
    first: Option<Vec<u8>>,
    pub(super) differ: bool,
}

impl Scores {
    /// A field that is no number, such as the dot of a missing score, does not count.
    #[inline]
    pub(super) fn see(&mut self, field: &[u8]) {
        if !self.differ && self.first.as_deref() != Some(field) && Decimal::is_number(field) {
            self.differ = self.first.is_some();
            self.first.get_or_insert_with(|| field.to_vec());
        }
    }

    /// Takes in the scores of a chunk, and empties `part`.
    pub(super) fn absorb(&mut self, part: &mut Self) {
        let part = std::mem::take(part);
        self.differ |= part.differ;
        part.first.inspect(|first| self.see(first));
    }

    /// `column` counts from 0.
    pub(super) fn warning(&self, column: usize) -> Option<String> {
        let fix = "to use them, pass --weight score";
        self.differ.then(|| {
            format!("the scores in column {} differ, and are not used: every row weighs 1; {fix}", column + 1)
        })
    }
}
