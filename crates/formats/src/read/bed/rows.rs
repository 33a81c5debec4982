//! The rows of one chunk. Clean lines take a fast path, and any other its plain twin.

use memchr::memchr2;

use super::columns::{Wanted, Weighing};
use super::pieces::Piece;
use super::{fields, is_setting, three_fields};
use crate::error::{Fault, Parsed, quoted};
use crate::interner::Interner;
use crate::number::{Numbers, digits, first_of, plain, whole};
use crate::read::columns;
use crate::read::scores::Scores;
use crate::text::{Cursor, line_end, tabbed, trim, words};

const CACHE_BITS: u32 = 10;

/// The fast path can use the columns after the third and before this one.
const CLEAN_COLUMNS: usize = 16;

/// Short keys, each with its last byte highest, and the numbers of their groups.
type Cache = [(u128, u32); 1 << CACHE_BITS];

#[derive(Default)]
pub(super) struct Part {
    /// Each group's sequence and values, with tabs between them.
    pub(super) keys: Interner,
    pub(super) of_span: Vec<u32>,
    pub(super) spans: Vec<[i64; 2]>,
    pub(super) piece: Piece,
    pub(super) weights: Numbers,
    pub(super) scores: Scores,
    key: Vec<u8>,
}

/// The first three columns of a clean line.
struct Head {
    /// The line's first sixteen bytes.
    window: u128,
    /// The length of the sequence's name.
    name: usize,
    span: [i64; 2],
    /// Where the third column ends.
    len: usize,
}

impl Head {
    #[inline(always)]
    fn of(text: &[u8]) -> Option<Self> {
        let (window, short) = first_of(text, 0, b'!')?;
        let name = if short < 16 { short } else { text.iter().position(|&byte| byte < b'!')? };
        if text[name] != b'\t' || !matches!(text[0], b'$'..=b'~') || !text[name - 1].is_ascii() {
            return None;
        }
        let (start, len) = digits(text, name + 1).filter(|&(_, len)| text[name + 1 + len] == b'\t')?;
        let at = name + len + 2;
        let (end, len) = digits(text, at).filter(|&(end, _)| start <= end)?;
        Some(Self { window, name, span: [start as i64, end as i64], len: at + len })
    }
}

/// The length with its line end of a line in which a column ends `at` this place.
#[inline(always)]
fn line_len(text: &[u8], mut at: usize) -> Option<usize> {
    if text[at] == b'\t' {
        // Most lines end within a few bytes, where a call would cost more than the search.
        at += first_of(text, at + 1, b' ').map_or(0, |(_, len)| len.min(15) + 1);
        if !matches!(text[at], b'\n' | b'\r') {
            at += memchr2(b'\n', b'\r', &text[at..])?;
        }
    }
    Some(at + line_end(&text[at..])?)
}

impl Part {
    pub(super) fn parse(&mut self, cursor: &mut Cursor, wanted: &Wanted) -> Parsed<()> {
        let mut cache = [(0, 0); 1 << CACHE_BITS];
        loop {
            match wanted.weighing {
                Weighing::None if wanted.by.is_empty() => self.clean_rows(cursor, &mut cache),
                Weighing::Scores(_) if wanted.by.is_empty() && self.scores.differ => {
                    self.clean_rows(cursor, &mut cache)
                }
                _ => self.detailed_rows(cursor, wanted, &mut cache),
            }
            let Some(line) = cursor.next_line() else { return Ok(()) };
            if !matches!(trim(line), [] | [b'#', ..]) && !is_setting(line) {
                self.any_row(line, wanted)?;
                cursor.accept();
            }
        }
    }

    /// Takes lines with tabs and plain digits, of which only three columns matter.
    #[inline(never)]
    fn clean_rows(&mut self, cursor: &mut Cursor, cache: &mut Cache) {
        cursor.clean_records(|text| {
            let Head { window, name, span, len } = Head::of(text)?;
            let len = line_len(text, len)?;
            let group = match name {
                ..16 => self.cached(window << (128 - 8 * name), name, cache),
                _ => self.keys.intern(&text[..name]),
            };
            self.of_span.push(group);
            self.spans.push(span);
            Some(len)
        });
    }

    /// Takes such lines with the later columns that are `wanted`, if no space comes before the last of those.
    #[inline(never)]
    fn detailed_rows(&mut self, cursor: &mut Cursor, wanted: &Wanted, cache: &mut Cache) {
        let weighed = match wanted.weighing {
            Weighing::Column(column) | Weighing::Scores(column) => Some(column),
            Weighing::None | Weighing::Length => None,
        };
        let used = || wanted.by.iter().copied().chain(weighed);
        if !used().all(|column| (3..CLEAN_COLUMNS).contains(&column)) {
            return;
        }
        let (last, mut ends) = (used().max().unwrap_or(2), [0; CLEAN_COLUMNS]);
        cursor.clean_records(|text| {
            let Head { window, name, span, len: mut at } = Head::of(text)?;
            ends[2] = at;
            for end in &mut ends[3..last + 1] {
                let (_, short) = first_of(text, at + 1, b'!').filter(|_| text[at] == b'\t')?;
                at += 1 + if short < 16 {
                    short
                } else {
                    text[at + 1..].iter().position(|&byte| byte < b'!')?
                };
                *end = at;
            }
            let len = line_len(text, at)?;
            // A column with the tab before it.
            let tabbed = |column: usize| ends[column - 1]..ends[column];
            let (mut key, mut key_len) = (window << (128 - 8 * name.min(16)), name);
            for field in wanted.by.iter().map(|&column| tabbed(column)) {
                if !(text[field.start + 1] | text[field.end - 1]).is_ascii() {
                    return None;
                }
                let (window, bits) = (first_of(text, field.start, 0)?.0, 8 * field.len().min(15));
                (key, key_len) = (key >> bits | window << (128 - bits), key_len + field.len());
            }
            match wanted.weighing {
                Weighing::None => {}
                Weighing::Length => self.weights.push_fixed(span[1] - span[0], 0),
                Weighing::Scores(column) => self.scores.see(trim(&text[tabbed(column)])),
                Weighing::Column(column) => {
                    let (units, places, _) =
                        plain(text, ends[column - 1] + 1).filter(|it| it.2 == ends[column])?;
                    self.weights.push_fixed(units, places);
                }
            }
            let group = if key_len <= 16 {
                self.cached(key, key_len, cache)
            } else {
                self.key.clear();
                self.key.extend_from_slice(&text[..name]);
                wanted.by.iter().for_each(|&column| self.key.extend_from_slice(&text[tabbed(column)]));
                self.keys.intern(&self.key)
            };
            self.of_span.push(group);
            self.spans.push(span);
            Some(len)
        });
    }

    /// The group whose key is the highest `len` bytes of `key`.
    #[inline(always)]
    fn cached(&mut self, key: u128, len: usize, cache: &mut Cache) -> u32 {
        let hash = (key as u64 ^ ((key >> 64) as u64).swap_bytes()).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let entry = &mut cache[(hash >> (64 - CACHE_BITS)) as usize];
        if entry.0 != key {
            *entry = (key, self.keys.intern(&key.to_le_bytes()[16 - len..]));
        }
        entry.1
    }

    fn any_row(&mut self, line: &[u8], wanted: &Wanted) -> Parsed<()> {
        // Runs of tabs may line the columns up, but one tab too many leaves a column empty.
        let (first, count) = tabbed::<5>(line);
        let is_lined_up = !first[0].is_empty()
            && first[1].is_empty()
            && count == 5
            && !first[2].is_empty()
            && first[3].is_empty();
        let is_filled =
            |at: usize| !first[at].is_empty() || words(first[0]).count() + words(first[1]).count() > 2;
        if let Some(at) = (0..3).find(|&at| count > 3 && !is_lined_up && !is_filled(at)) {
            let cause = format!("the {} is empty", ["sequence", "start", "end"][at]);
            return Err(Fault::malformed(cause, "fill it in, or put just one tab between two columns"));
        }
        let [name, start, end] = three_fields(line);
        if name.is_empty() || start.is_empty() {
            let cause = format!("{} is not a sequence, a start and an end", quoted(line));
            return Err(Fault::malformed(cause, "give at least those three columns, with tabs between them"));
        }
        let (start, end) = (whole(start, "the start", 0)?, whole(end, "the end", 0)?);
        if end < start {
            return Err(Fault::malformed(format!("the end {end} is before the start {start}"), "swap them"));
        }
        let field = |column: usize, option: &str| {
            fields(line).nth(column).ok_or_else(|| columns::absent(option, column, fields(line).count()))
        };
        match wanted.weighing {
            Weighing::None => {}
            Weighing::Length => self.weights.push_fixed(end - start, 0),
            Weighing::Scores(column) => self.scores.see(fields(line).nth(column).unwrap_or_default()),
            Weighing::Column(column) => self.weights.push(columns::weight(field(column, "the weight")?)?),
        }
        self.key.clear();
        self.key.extend_from_slice(name);
        for &column in &wanted.by {
            self.key.push(b'\t');
            self.key.extend_from_slice(field(column, "--by")?);
        }
        self.of_span.push(self.keys.intern(&self.key));
        self.spans.push([start, end]);
        Ok(())
    }
}
