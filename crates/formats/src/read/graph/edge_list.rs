//! Edge lists: two labels a line, or one for a vertex alone. Further columns are ignored.

use memchr::memchr3;

use super::dialect::{Dialect, is_remark};
use super::labels::Labels;
use super::numbering::TEXT;
use super::separator::is_several_numbers;
use super::{arrows, plausibility};
use crate::error::{Fault, Parsed, quoted};
use crate::number::digits;
use crate::text::{Cursor, Fields, Separator, Text, line_end, words};
use crate::{Format, Input, Kind};

#[derive(Default)]
struct Part {
    labels: Labels,
    /// The first line that raises each [`Doubt`].
    doubts: [Option<u64>; DOUBTS.len() + 1],
}

#[derive(Clone, Copy)]
enum Doubt {
    OneLabel,
    Comment,
    Header,
    Syntax,
    Hole,
    /// The last, since what is said of it is no constant.
    Wider,
}

/// What is said of a line, for each [`Doubt`].
const DOUBTS: [&str; 5] = [
    "lacks the separator of the other lines, and was read as one vertex",
    "was skipped as a comment; if it is an edge, quote its first field",
    "repeats the header, and was read as an edge",
    "has a label that looks like syntax, and was read as it stands; give two labels a line, with no arrow, colon or bracket, or quote the label",
    "has an empty field, and the next was read in its place; if an end of the edge is missing, remove the line",
];

/// `is_named` says that the user calls the text an edge list, so that it is not asked whether it is plausibly one.
pub(in crate::read) fn read(mut text: Text, kind: Kind, is_named: bool) -> Parsed<Input> {
    let dialect = Dialect::find(text.head(), text.is_short(), is_named)?;
    text.discard();
    text.skip_lines(dialect.preamble);
    if dialect.has_arrows {
        return arrows::read(text, kind);
    }
    let (mut labels, mut doubts) = (Labels::default(), [None; DOUBTS.len() + 1]);
    text.scan(
        Some(dialect.separator),
        |cursor, part: &mut Part| part.parse(cursor, &dialect),
        |part, place| {
            for (first, here) in doubts.iter_mut().zip(&mut part.doubts) {
                *first = first.or(here.take().map(|line| place.lines + line));
            }
            labels.append(&mut part.labels, place.growth)
        },
    )?;
    let counted = dialect.counts.and_then(|counts| counts.warning(&labels.ends));
    let mut input = labels.into_input(Format::EdgeList, kind)?;
    input
        .warnings
        .extend(dialect.warning.or(counted).or(doubts[Doubt::Wider as usize].map(plausibility::ragged)));
    input.warnings.extend(
        doubts.iter().zip(DOUBTS).filter_map(|(line, said)| Some(format!("line {} {said}", (*line)?))),
    );
    Ok(input)
}

impl Part {
    fn parse(&mut self, cursor: &mut Cursor, dialect: &Dialect) -> Parsed<()> {
        let mut fields = Fields::new(dialect.separator);
        let ends_come_first = dialect.columns.is_none_or(|columns| columns == [0, 1]);
        loop {
            let may_be_wider = !self.minds_width(dialect);
            while ends_come_first
                && let Some((ends, len)) = clean_edge(cursor.rest(), dialect.separator, may_be_wider)
            {
                self.labels.ends.extend_from_slice(&ends);
                cursor.advance(len);
            }
            let Some(record) = cursor.next_record(dialect.separator)? else { return Ok(()) };
            if !is_remark(record) {
                fields.split(record)?;
                self.any_edge(record, &fields, dialect, cursor.line())?;
            } else if dialect.separator != Separator::Blanks
                && matches!(record, [b'#' | b'%', b'0'..=b'9' | b'A'.., ..])
                && Fields::of(record, dialect.separator).len() > 1
                && dialect.columns.is_some()
            {
                self.doubt(Doubt::Comment, cursor.line());
            }
        }
    }

    /// Whether a row with a third label would be the first, under rows that have none.
    fn minds_width(&self, dialect: &Dialect) -> bool {
        dialect.is_wary
            && dialect.width <= Some(2)
            && dialect.width.is_some()
            && self.doubts[Doubt::Wider as usize].is_none()
    }

    fn doubt(&mut self, doubt: Doubt, line: u64) {
        self.doubts[doubt as usize].get_or_insert(line);
    }

    fn any_edge(&mut self, record: &[u8], fields: &Fields, dialect: &Dialect, line: u64) -> Parsed<()> {
        let mut ends = dialect.columns.unwrap_or([0, 1]).map(|column| fields.get(column));
        if dialect.columns.is_none() && dialect.separator == Separator::TAB {
            // Runs of tabs line columns up.
            let mut filled = fields.iter().filter(|field| !field.is_empty());
            ends = std::array::from_fn(|_| filled.next().unwrap_or_default());
            if dialect.width == Some(fields.len())
                && ends[1] != fields.get(1)
                && !ends[1].is_empty()
                && !dialect.is_lined_up
            {
                self.doubt(Doubt::Hole, line);
            }
        }
        if fields.len() > 2 && self.minds_width(dialect) && plausibility::has_third_label(fields) {
            self.doubt(Doubt::Wider, line);
        }
        let unsplit =
            fields.len() == 1 && !record.iter().any(|&byte| byte == b'"' || dialect.separator.matches(byte));
        if unsplit && is_several_numbers(fields.get(0)) {
            let mut words = words(record);
            ends = std::array::from_fn(|_| words.next().unwrap_or_default());
            if dialect.separator != Separator::TAB || ends.iter().any(|end| is_several_numbers(end)) {
                let cause = format!("{} is not separated as the first lines are", quoted(record));
                return Err(Fault::ambiguous(cause, "use one separator throughout, or quote the label"));
            }
        } else if unsplit && dialect.is_wary && record.windows(2).any(|pair| pair == b"->") {
            self.doubt(Doubt::Syntax, line);
        } else if unsplit && fields.get(0).iter().any(|byte| b" \t,;".contains(byte)) {
            self.doubt(Doubt::OneLabel, line);
        } else if dialect.names.as_ref().is_some_and(|names| *names == ends) {
            self.doubt(Doubt::Header, line);
        } else if dialect.separator == Separator::Blanks
            && ends[1] == b"#"
            && fields.len() > 2
            && !record.contains(&b'"')
        {
            // A comment after a lone vertex.
            ends[1] = b"";
        }
        if dialect.columns.is_none()
            && dialect.is_wary
            && ends.into_iter().any(is_syntax)
            && !record.contains(&b'"')
        {
            self.doubt(Doubt::Syntax, line);
        }
        let ends = match ends {
            [[], []] if fields.len() == 0 => return Ok(()),
            [[], []] => {
                return Err(Fault::malformed(
                    "the row has neither end of an edge",
                    "fill them in, or remove it",
                ));
            }
            [lone, []] | [[], lone] => [lone, lone],
            both => both,
        };
        let ends = ends.map(|label| self.labels.end(label));
        self.labels.ends.extend(ends);
        Ok(())
    }
}

/// Whether `label` is more like a piece of some notation, such as `a:`, `->` or `[1`, than like a name.
#[inline]
fn is_syntax(label: &[u8]) -> bool {
    match label {
        [] => false,
        [first, .., last] | [first @ last]
            if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() =>
        {
            false
        }
        [.., b':' | b','] | b"=" | b"|" | [b'{', ..] => true,
        [b'[', ..] => !label.contains(&b']'),
        [b'(', ..] => !label.contains(&b')'),
        _ => arrows::is_arrow(label),
    }
}

/// The fast path: two plain numbers at the start of a line without quotes, and the line's length. Unless the line
/// `may_be_wider`, nothing else is on it.
#[inline(always)]
pub(super) fn clean_edge(text: &[u8], separator: Separator, may_be_wider: bool) -> Option<([u32; 2], usize)> {
    let number = |at: usize| {
        let (value, len) =
            digits(text, at).filter(|&(value, len)| value < TEXT.into() && (len == 1 || text[at] != b'0'))?;
        Some((value as u32, at + len))
    };
    let (u, at) = number(0).filter(|&(_, at)| separator.matches(text[at]))?;
    let (v, mut at) = number(at + 1)?;
    if separator.matches(text[at]) {
        at += memchr3(b'\n', b'\r', b'"', &text[at..]).filter(|&len| may_be_wider || len == 1)?;
    }
    Some(([u, v], at + line_end(&text[at..])?))
}
