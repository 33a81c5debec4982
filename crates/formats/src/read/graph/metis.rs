//! METIS and Chaco: `%` comments, a line `n m [fmt [ncon]]`, and then one line for each vertex, from 1.
//!
//! A vertex's line has its size, its `ncon` weights, and then its neighbours, each with the weight of the edge. The
//! three digits of `fmt` say which of those three are there. Each edge is listed at both ends, and a vertex with
//! nothing to list has an empty line. See Karypis, "METIS: A Software Package for Partitioning Unstructured Graphs,
//! Partitioning Meshes, and Computing Fill-Reducing Orderings of Sparse Matrices".

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use super::{build, miscounted, numbered};
use crate::error::{Fault, Parsed, quoted};
use crate::limits::{MAX_EDGES, MAX_VERTICES};
use crate::number::{Decimal, digits};
use crate::text::{Cursor, LineMap, Text, is_comment, line_end, lines, trim, words};
use crate::{Format, Input, Kind, memory};

/// So many edges that are listed at both ends, and none that is not, are no accident of an edge list.
const CONVINCING: usize = 4;

/// The first line that is no comment.
struct Header {
    line: u64,
    vertices: u64,
    edges: u64,
    /// The numbers before a vertex's neighbours.
    leading: usize,
    /// The numbers for each neighbour.
    stride: usize,
}

fn is_remark(line: &[u8]) -> bool {
    trim(line).starts_with(b"%") || is_comment(line)
}

impl Header {
    fn find(head: &[u8]) -> Option<(u64, Option<Self>)> {
        let (number, line) = lines(head).find(|(_, line)| !is_remark(line) && !trim(line).is_empty())?;
        Some((number, Self::parse(number, line)))
    }

    fn parse(line: u64, text: &[u8]) -> Option<Self> {
        let count = |word| u64::try_from(Decimal::integer(word)?).ok();
        let (vertices, edges, code, weights) =
            match words(text).take(5).map(count).collect::<Option<Vec<_>>>()?[..] {
                [vertices, edges] => (vertices, edges, 0, 0),
                [vertices, edges, code] => (vertices, edges, code, 0),
                [vertices, edges, code, weights @ ..=1024] => (vertices, edges, code, weights),
                _ => return None,
            };
        let [has_size, has_weights, has_edge_weights] = [code / 100, code / 10 % 10, code % 10];
        let leading = (has_size + has_weights * weights.max(1)) as usize;
        (has_size <= 1 && has_weights <= 1 && has_edge_weights <= 1 && (has_weights == 1 || weights <= 1))
            .then_some(Self { line, vertices, edges, leading, stride: 1 + has_edge_weights as usize })
    }

    /// Adds the neighbours on a vertex's line, from 0.
    fn neighbours(&self, line: &[u8], neighbours: &mut Vec<u32>) -> Parsed<()> {
        let mut count = 0;
        for word in words(line) {
            if count >= self.leading && (count - self.leading).is_multiple_of(self.stride) {
                neighbours.push(numbered(word, self.vertices as usize)?);
            } else if !Decimal::is_number(word) {
                return Err(Fault::malformed(format!("{} is no weight", quoted(word)), "give a number"));
            }
            count += 1;
        }
        // An empty line may be one of those after the last vertex.
        if count > 0 && (count < self.leading || !(count - self.leading).is_multiple_of(self.stride)) {
            let cause = format!("{} lacks a weight that the METIS header promises", quoted(line));
            return Err(Fault::malformed(cause, "correct the line, or the header's third number"));
        }
        Ok(())
    }

    /// The fast path of [`neighbours`](Self::neighbours): a line of plain numbers and spaces, and its length.
    #[inline]
    fn clean_line(&self, text: &[u8], neighbours: &mut Vec<u32>) -> Option<usize> {
        let (mut at, mut skipped) = (0, self.leading);
        loop {
            while *text.get(at)? == b' ' {
                at += 1;
            }
            let Some((number, len)) = digits(text, at) else { break };
            at += len;
            if skipped > 0 {
                skipped -= 1;
            } else {
                neighbours.push((number.wrapping_sub(1) < self.vertices).then(|| number as u32 - 1)?);
                skipped = self.stride - 1;
            }
        }
        Some(at + line_end(&text[at..]).filter(|_| skipped == 0)?)
    }
}

/// Whether the first lines are those of METIS, and hardly an edge list. `is_likely` says that the file's name
/// suggests METIS, so that a damaged file is refused as such.
pub(super) fn recognise(head: &[u8], is_whole: bool, is_likely: bool) -> bool {
    let Some((_, Some(header))) = Header::find(head) else { return false };
    if header.vertices > MAX_VERTICES as u64
        || !is_likely && lines(head).take(header.line as usize).any(|(_, line)| is_comment(line))
    {
        return false;
    }
    let rows =
        || lines(head).skip(header.line as usize).map(|(_, line)| line).filter(|line| !is_remark(line));
    let (mut neighbours, mut starts, mut is_sound) = (Vec::new(), vec![0], true);
    // Edges listed at both ends, and whether every line is as wide as those of an edge list.
    let (mut mutual, mut is_narrow, first_width) = (0, true, rows().next().map(|line| words(line).count()));
    for line in rows() {
        let (vertex, start, width) = (starts.len() - 1, neighbours.len(), words(line).count());
        is_narrow &= if first_width == Some(3) { matches!(width, 0 | 3) } else { width <= 2 };
        is_sound &= header.neighbours(line, &mut neighbours).is_ok()
            && (width == 0 || (vertex as u64) < header.vertices);
        neighbours[start..].sort_unstable();
        for &earlier in neighbours[start..].iter().filter(|&&other| (other as usize) < vertex) {
            let list = &neighbours[starts[earlier as usize]..starts[earlier as usize + 1]];
            is_sound &= list.binary_search(&(vertex as u32)).is_ok();
            mutual += usize::from(is_sound);
        }
        starts.push(neighbours.len());
        if !is_sound && !is_likely {
            return false;
        }
    }
    let seen = starts.len() - 1;
    let lists = || starts.windows(2).map(|ends| &neighbours[ends[0]..ends[1]]).zip(0..);
    let forward =
        lists().map(|(list, vertex)| list.iter().filter(|&&v| v > vertex && (v as usize) < seen).count());
    is_sound &= forward.sum::<usize>() == mutual;

    let is_complete = match header.edges {
        0 => neighbours.is_empty() && seen as u64 >= header.vertices.max(1),
        edges => mutual as u64 == edges,
    };
    // An unsorted edge list may have no line among its first that shows it to be one.
    let has_its_degree =
        neighbours.len() as u128 * u128::from(header.vertices) == 2 * u128::from(header.edges) * seen as u128;
    let has_many_widths = rows().any(|line| Some(words(line).count()) != first_width);
    let is_unlike_edges = has_its_degree || !is_narrow && (has_many_widths || first_width > Some(4));
    is_sound && (mutual >= CONVINCING || if is_whole { is_complete } else { is_unlike_edges })
        || is_likely && (!is_narrow && has_many_widths || is_sound && (mutual > 0 || !is_narrow))
}

/// The lines of the vertices.
#[derive(Default)]
struct Lists {
    neighbours: Vec<u32>,
    degrees: Vec<u32>,
}

impl Lists {
    fn parse(&mut self, cursor: &mut Cursor, header: &Header) -> Parsed<()> {
        loop {
            let start = self.neighbours.len();
            if let Some(len) = header.clean_line(cursor.rest(), &mut self.neighbours) {
                cursor.advance(len);
            } else {
                self.neighbours.truncate(start);
                let Some(line) = cursor.next_line() else { return Ok(()) };
                if is_remark(line) {
                    continue;
                }
                header.neighbours(line, &mut self.neighbours)?;
            }
            self.degrees.push((self.neighbours.len() - start) as u32);
            cursor.accept();
        }
    }

    /// Each vertex with each neighbour that it lists.
    fn arcs(&self) -> impl Iterator<Item = [u32; 2]> {
        let tails =
            (0..).zip(&self.degrees).flat_map(|(tail, &degree)| std::iter::repeat_n(tail, degree as usize));
        tails.zip(&self.neighbours).map(|(tail, &head)| [tail, head])
    }

    /// Refuses an edge that is listed at only one end.
    fn require_symmetry(&self, lines: &LineMap) -> Parsed<()> {
        let hash = |u, v| FixedState::default().hash_one(u64::from(u) << 32 | u64::from(v));
        if self.arcs().fold(0u64, |sum, [u, v]| sum.wrapping_add(hash(u, v)).wrapping_sub(hash(v, u))) == 0 {
            return Ok(());
        }
        memory::ensure_room(self.neighbours.len() * 16)?;
        let mut arcs: Vec<_> = self.arcs().collect();
        arcs.sort_unstable();
        arcs.iter().find(|&&[u, v]| arcs.binary_search(&[v, u]).is_err()).map_or(Ok(()), |&[u, v]| {
            let cause = format!("vertex {} lists {}, which does not list it", u + 1, v + 1);
            let fix =
                "METIS lists each edge at both ends, and has an empty line only for a vertex with no edge";
            Err(Fault::malformed(cause, fix).at(lines.line(u as usize).unwrap_or(0)))
        })
    }
}

/// `is_guessed` says that only the content named the format.
pub(in crate::read) fn read(mut text: Text, kind: Option<Kind>, is_guessed: bool) -> Parsed<Input> {
    let kind = kind.unwrap_or(Kind::Graph);
    let Some((line, header)) = Header::find(text.head()) else {
        return Ok(Input::new(Format::Metis, build(kind, 0, Vec::new(), true)?));
    };
    let header = header.ok_or_else(|| {
        let cause = "the first line after the comments is not METIS's `VERTICES EDGES [FORMAT [WEIGHTS]]`";
        Fault::malformed(cause, "correct it, or name the format with --input-format").at(line)
    })?;
    let vertices =
        Fault::check_limit(header.vertices, "vertices", MAX_VERTICES).map_err(|fault| fault.at(line))?;
    text.discard();
    text.skip_lines(line);
    let mut all = Lists::default();
    let scanned = text.scan(
        None,
        |cursor, part: &mut Lists| part.parse(cursor, &header),
        |part, place| {
            memory::append(&mut all.neighbours, &part.neighbours, place.growth)?;
            memory::append(&mut all.degrees, &part.degrees, place.growth)?;
            part.neighbours.clear();
            part.degrees.clear();
            Fault::check_limit(all.neighbours.len() as u64 / 2, "edges", MAX_EDGES).map(drop)
        },
    )?;

    // Editors add and remove empty lines at the end, so those that are missing are told by the count of edges.
    let listed = all.degrees.iter().rposition(|&degree| degree > 0).map_or(0, |last| last + 1);
    let entries = all.neighbours.len() as u64;
    if listed > vertices || all.degrees.len() < vertices && entries / 2 < header.edges {
        let found = if listed > vertices { listed } else { all.degrees.len() };
        return Err(miscounted("lines of METIS vertices", header.vertices, found as u64).at(line));
    }
    all.require_symmetry(&scanned.lines)?;
    let mut ends = Vec::new();
    memory::grow(&mut ends, all.neighbours.len(), 1.0)?;
    let mut loops = 0;
    all.arcs().for_each(|[u, v]| if u < v { ends.extend([u, v]) } else { loops += u64::from(u == v) });

    // A self-loop may be listed once or twice.
    let found = ends.len() as u64 / 2;
    let mut warnings = Vec::new();
    if entries == header.edges && found > 0 {
        warnings.push(format!("line {line} promises {entries} edges and there are {found}, which was taken for counting both directions"));
    } else if ![found, found + loops / 2, found + loops].contains(&header.edges) {
        return Err(miscounted("edges", header.edges, found).at(line));
    }
    if is_guessed
        && header.leading + header.stride == 1
        && !all.degrees.is_empty()
        && all.degrees.iter().all(|&degree| degree == 2)
    {
        warnings.push(
            "it looks like METIS, and was read so; if it is an edge list, pass --input-format edge-list"
                .into(),
        );
    }
    drop(all);
    Ok(Input { warnings, ..Input::new(Format::Metis, build(kind, vertices, ends, true)?) })
}
