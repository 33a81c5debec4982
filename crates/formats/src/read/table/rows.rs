//! The rows of one chunk. Clean lines take a fast path, and any other its plain twin.

use std::borrow::Cow;

use super::{Layout, Marks, Role, totals};
use crate::error::{Fault, Parsed};
use crate::interner::{Interner, Strings, decode};
use crate::number::{Decimal, Numbers, digits, plain};
use crate::spans;
use crate::text::{Cursor, Fields, Separator, is_comment, line_end};

#[derive(Default)]
pub(super) struct Part {
    pub(super) coordinates: Numbers,
    pub(super) weights: Numbers,
    pub(super) ids: Strings,
    /// The groups that `--by` makes, and each row's.
    pub(super) keys: Interner,
    pub(super) groups: Vec<u32>,
    key: Vec<u8>,
    pub(super) marks: Marks,
    pub(super) legacy: bool,
    /// The first comment that could be a row whose label starts with `#`.
    pub(super) commented_row: Option<u64>,
    /// Whether the last row, if there is one, is labelled as a total.
    pub(super) ends_with_total: Option<bool>,
}

impl Part {
    pub(super) fn parse(&mut self, cursor: &mut Cursor, layout: &Layout) -> Parsed<()> {
        let mut fields = Fields::new(layout.separator);
        self.ends_with_total = totals::ends_labelled(cursor.rest(), layout.separator);
        let width =
            layout.roles.iter().enumerate().take_while(|&(at, &role)| role == Role::Coordinate(at)).count();
        loop {
            if let (Numbers::Fixed { units, places: 0 }, Numbers::Fixed { units: weights, places: 0 }) =
                (&mut self.coordinates, &mut self.weights)
            {
                let separator = layout.separator;
                match (width, &layout.roles[width..]) {
                    _ if !layout.by.is_empty() => {}
                    (1, []) => natural_rows::<1, 1>(cursor, separator, units, weights),
                    (2, []) => natural_rows::<2, 2>(cursor, separator, units, weights),
                    (4, []) => natural_rows::<4, 4>(cursor, separator, units, weights),
                    (2, [Role::Weight]) => natural_rows::<3, 2>(cursor, separator, units, weights),
                    (4, [Role::Weight]) => natural_rows::<5, 4>(cursor, separator, units, weights),
                    _ => {}
                }
            }
            while layout.by.is_empty()
                && let Some(len) = self.clean_row(cursor.rest(), cursor.lines_read() + 1, layout)
            {
                cursor.advance(len);
                cursor.accept();
            }
            let Some(record) = cursor.next_record(layout.separator)? else { return Ok(()) };
            if is_comment(record) {
                let labelled = matches!(layout.roles[0], Role::Id | Role::Other);
                if labelled && Fields::of(record, layout.separator).len() == layout.roles.len() {
                    self.commented_row.get_or_insert(cursor.line());
                }
                continue;
            }
            fields.split(record)?;
            if fields.len() > 0 {
                self.any_row(&fields, cursor.line(), layout)?;
                cursor.accept();
            }
        }
    }

    /// Takes a line of plain numbers and unquoted ASCII words, and gives its length.
    #[inline]
    fn clean_row(&mut self, text: &[u8], line: u64, layout: &Layout) -> Option<usize> {
        let (mut coordinates, mut weight, mut id) = ([(0, 0); 4], None, None);
        let mut at = 0;
        for (column, &role) in layout.roles.iter().enumerate() {
            if column > 0 {
                at += layout.separator.matches(*text.get(at)?).then_some(1)?;
            }
            while *text.get(at)? == b' ' {
                at += 1;
            }
            if let Role::Id | Role::Other = role {
                let ends = |byte: &u8| layout.separator.matches(*byte) || !matches!(byte, b'!' | b'$'..=b'~');
                let len = text[at..].iter().position(ends)?;
                if len == 0 && (role == Role::Id || layout.separator == Separator::Blanks) {
                    return None;
                }
                id = if role == Role::Id { Some(&text[at..at + len]) } else { id };
                at += len;
                continue;
            }
            let (units, places, end) = plain(text, at)?;
            match role {
                Role::Coordinate(slot) => coordinates[slot] = (units, places),
                _ => weight = Some((units, places)),
            }
            at = end;
        }
        let len = at + line_end(&text[at..])?;
        for &(units, places) in &coordinates[..layout.kind.columns().len()] {
            self.coordinates.push_fixed(units, places);
            self.see_places(line, places);
        }
        if let Some((units, places)) = weight {
            self.weights.push_fixed(units, places);
            self.see_places(line, places);
        }
        id.inspect(|id| self.ids.push(id));
        Some(len)
    }

    #[inline(always)]
    fn see_places(&mut self, line: u64, places: u32) {
        if places > 0 {
            self.marks.see_point(line, places as usize);
        }
    }

    fn any_row(&mut self, fields: &Fields, line: u64, layout: &Layout) -> Parsed<()> {
        let (found, expected) = (fields.len(), layout.roles.len());
        let columns = layout.kind.columns();
        let miscounted = || {
            let source = if layout.has_header { "the header" } else { "the first row" };
            let cause = format!("the row has {found} columns, and {source} has {expected}");
            Fault::malformed(
                cause,
                "name every column, an index too, and quote a field that holds the separator",
            )
        };
        if found > expected {
            return Err(miscounted());
        }
        let mut coordinates = [Decimal::new(0, 0); 4];
        for (at, &role) in layout.roles.iter().enumerate() {
            let field = fields.get(at);
            let mut number = |what| {
                let (number, mark) = Decimal::parse(field, what)?;
                self.marks.see(line, mark, field);
                Ok::<_, Fault>(number)
            };
            match role {
                Role::Coordinate(slot) => coordinates[slot] = number(columns[slot])?,
                Role::Weight => {
                    let weight = number("weight")?;
                    self.weights.push(weight);
                }
                Role::Id if field.is_empty() => {
                    return Err(Fault::malformed(
                        "column id is empty",
                        "name every row, or rename the column",
                    ));
                }
                Role::Id => {
                    let id = decode(field);
                    self.legacy |= matches!(id, Cow::Owned(_));
                    self.ids.push(&id);
                }
                Role::Other => {}
            }
        }
        // Between blanks an empty field leaves no trace, so there is no telling which one is missing.
        if found < expected && layout.separator == Separator::Blanks {
            return Err(miscounted());
        }
        if !layout.by.is_empty() {
            spans::key(&mut self.key, layout.by.iter().map(|&at| fields.get(at)));
            self.groups.push(self.keys.intern(&self.key));
        }
        coordinates[..columns.len()].iter().for_each(|&number| self.coordinates.push(number));
        Ok(())
    }
}

/// Takes lines of `N` unsigned integers for as long as they come: what a large table nearly always is. The first
/// `WIDTH` are coordinates, and any other is the weight.
#[inline(never)]
fn natural_rows<const N: usize, const WIDTH: usize>(
    cursor: &mut Cursor,
    separator: Separator,
    units: &mut Vec<i64>,
    weights: &mut Vec<i64>,
) {
    cursor.clean_records(|text| {
        let (mut row, mut at) = ([0; N], 0);
        for (column, slot) in row.iter_mut().enumerate() {
            let (value, len) = digits(text, at)?;
            (*slot, at) = (value as i64, at + len);
            if column + 1 < N {
                at += separator.matches(text[at]).then_some(1)?;
            }
        }
        let len = at + line_end(&text[at..])?;
        units.extend_from_slice(&row[..WIDTH]);
        weights.extend_from_slice(&row[WIDTH..]);
        Some(len)
    });
}
