//! graph6 and sparse6: one graph a line. Each byte is six bits plus 63. The size comes first, and then graph6 has the
//! upper triangle by columns. A line of sparse6 starts with a colon.

use pram::model::graph::Graph;

use super::{build, sparse6};
use crate::error::{Fault, Parsed, quoted};
use crate::interner::Strings;
use crate::limits::MAX_VERTICES;
use crate::text::{LineMap, Text, is_comment, lines, trim};
use crate::{Data, Error, Format, Input, Kind, memory};

const HEADERS: [&[u8]; 2] = [b">>graph6<<", b">>sparse6<<"];

/// The graphs of a graph6 or sparse6 file. Each is decoded, or refused, only when it is asked for.
#[derive(Debug)]
pub struct GraphBatch {
    codes: Strings,
    lines: LineMap,
    pub(crate) file: String,
}

impl GraphBatch {
    /// The number of graphs.
    pub fn len(&self) -> usize {
        self.codes.len()
    }

    /// Whether there is no graph.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The line, from 1, of the graph at `index`.
    pub fn line(&self, index: usize) -> u64 {
        self.lines.line(index).unwrap_or(0)
    }

    /// The graph at `index`. Panics if that is out of range.
    pub fn get(&self, index: usize) -> Result<Graph, Error> {
        match self.decode(index, Kind::Graph).map_err(|fault| fault.in_file(&self.file))? {
            Data::Edges(edges) => edges.graph().map_err(|fault| fault.in_file(&self.file)),
            _ => unreachable!("the kind asked for is built"),
        }
    }

    fn decode(&self, index: usize, kind: Kind) -> Parsed<Data> {
        let (code, line) = (self.codes.get(index), self.line(index));
        let (vertices, bits) = split(code).map_err(|fault| fault.at(line))?;
        let mut ends = Vec::new();
        if code.starts_with(b":") {
            memory::grow(&mut ends, 12 * bits.len() / (1 + vertices.max(1).ilog2() as usize), 1.0)?;
            sparse6::ends(vertices, bits, &mut ends)
                .ok_or_else(|| refusal(code, "names a vertex past its last").at(line))?;
            return build(kind, vertices, ends, true);
        }
        memory::grow(&mut ends, bits.iter().map(|byte| 2 * (byte - 63).count_ones() as usize).sum(), 1.0)?;
        let pairs = (1..vertices as u32).flat_map(|column| (0..column).map(move |row| [row, column]));
        pairs
            .enumerate()
            .filter(|(at, _)| (bits[at / 6] - 63) & 32 >> (at % 6) != 0)
            .for_each(|(_, pair)| ends.extend(pair));
        build(kind, vertices, ends, true)
    }
}

pub(super) fn recognise(head: &[u8]) -> Option<Format> {
    // The format has no comments, so a file with some is an edge list whose labels happen to be codes.
    let mut codes = lines(head).filter(|(_, line)| !trim(line).is_empty()).take(20).peekable();
    let is_sparse = head.starts_with(HEADERS[1]) || trim(codes.peek()?.1).starts_with(b":");
    let is_code = |line: &[u8]| split(line).is_ok() || is_sparse && line.starts_with(b";");
    (HEADERS.iter().any(|header| head.starts_with(header)) || codes.all(|(_, line)| is_code(trim(line))))
        .then_some(if is_sparse { Format::Sparse6 } else { Format::Graph6 })
}

pub(in crate::read) fn read(mut text: Text, kind: Option<Kind>, format: Format) -> Parsed<Input> {
    text.discard();
    let mut codes = Strings::default();
    let scanned = text.scan(
        None,
        |cursor, part: &mut Strings| {
            while let Some(line) = cursor.next_line().map(trim) {
                let code = HEADERS.iter().find_map(|header| line.strip_prefix(*header)).unwrap_or(line);
                if !code.is_empty() && !is_comment(code) {
                    part.push(code);
                    cursor.accept();
                }
            }
            Ok(())
        },
        |part, place| codes.append(part, place.growth),
    )?;
    let (batch, kind) =
        (GraphBatch { codes, lines: scanned.lines, file: String::new() }, kind.unwrap_or(Kind::Graph));
    let data = match batch.len() {
        0 => build(kind, 0, Vec::new(), true)?,
        1 => batch.decode(0, kind)?,
        _ if kind == Kind::Graph => Data::Graphs(batch),
        _ => {
            return Err(Fault::malformed(
                format!("a {format} file of several graphs holds no digraphs"),
                "leave --kind out",
            ));
        }
    };
    Ok(Input::new(format, data))
}

fn refusal(code: &[u8], cause: &str) -> Fault {
    Fault::malformed(
        format!("{} {cause}", quoted(code)),
        "give one graph a line, as `nauty-copyg -g` or `-s` writes them",
    )
}

/// The number of vertices, and the bytes of the edges.
fn split(code: &[u8]) -> Parsed<(usize, &[u8])> {
    let fault = |cause: String| refusal(code, &cause);
    let sparse = code.strip_prefix(b":");
    let (size, bits) = match sparse.unwrap_or(code) {
        [b';', ..] => return Err(fault("is incremental sparse6, which is not read".into())),
        [b'&', ..] | [b'>', b'>', b'd', ..] => {
            return Err(Fault::malformed(
                format!("{} is digraph6, which is not read", quoted(code)),
                "save it as an edge list",
            ));
        }
        body if !body.iter().all(|byte| (63..=126).contains(byte)) => {
            return Err(fault("has a character that is not in graph6 or sparse6".into()));
        }
        [126, 126, rest @ ..] => rest.split_at_checked(6),
        [126, rest @ ..] => rest.split_at_checked(3),
        body => body.split_at_checked(1),
    }
    .ok_or_else(|| fault("is truncated".into()))?;
    let vertices = size.iter().fold(0, |size, byte| size << 6 | u64::from(byte - 63));
    let pairs = Fault::check_limit(vertices, "vertices", MAX_VERTICES)
        .map(|_| vertices * vertices.saturating_sub(1) / 2)?;
    if sparse.is_some() {
        return Ok((vertices as usize, bits));
    } else if bits.len() as u64 != pairs.div_ceil(6) {
        return Err(fault(format!(
            "has {} bytes of edges, and {vertices} vertices need {}",
            bits.len(),
            pairs.div_ceil(6)
        )));
    } else if bits.last().is_some_and(|last| (last - 63) % (1 << (6 * pairs.div_ceil(6) - pairs)) != 0) {
        return Err(fault("has bits set after its last pair of vertices".into()));
    }
    Ok((vertices as usize, bits))
}
