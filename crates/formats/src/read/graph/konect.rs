//! KONECT: a line `% sym|asym|bip WEIGHTS`, perhaps a line `% edges left right`, and then one edge a line.
//!
//! Vertices are numbered from 1, and in a bipartite network each side is. A weight and a time may follow the two
//! ends. See Kunegis, "Handbook of Network Analysis".

use super::edge_list::clean_edge;
use super::numbering::{TEXT, number_vertices};
use super::{build, scan_ends};
use crate::error::{Fault, Parsed, quoted};
use crate::interner::Strings;
use crate::limits::MAX_VERTICES;
use crate::number::Decimal;
use crate::text::{Cursor, Separator, Text, lines, trim, words};
use crate::{Format, Input, Kind, Names, memory};

#[derive(Clone, Copy, PartialEq)]
enum Network {
    Undirected,
    Directed,
    Bipartite,
}

/// The comments at the top: each one's line, and what follows its `%`.
fn comments(head: &[u8]) -> impl Iterator<Item = (u64, &[u8])> {
    let lines = lines(head).map(|(number, line)| (number, trim(line)));
    let remarks = lines.take_while(|(_, line)| matches!(line, [] | [b'%' | b'#', ..]));
    remarks.filter_map(|(number, line)| Some((number, line.strip_prefix(b"%")?)))
}

/// The network, and whether its edges are events that add or remove one.
fn banner(head: &[u8]) -> Option<(Network, bool)> {
    let mut words = words(comments(head).next()?.1);
    let network = match words.next()? {
        b"sym" => Network::Undirected,
        b"asym" => Network::Directed,
        b"bip" => Network::Bipartite,
        _ => return None,
    };
    Some((network, words.next() == Some(b"dynamic")))
}

/// The line of sizes, and its numbers of edges and of vertices on each side.
fn sizes(head: &[u8]) -> Option<(u64, [u64; 3])> {
    let (number, line) = comments(head).nth(1)?;
    let counts = words(line).take(4).map(|word| u64::try_from(Decimal::integer(word)?).ok());
    match counts.collect::<Option<Vec<_>>>()?[..] {
        [edges, vertices] => Some((number, [edges, vertices, vertices])),
        [edges, left, right] => Some((number, [edges, left, right])),
        _ => None,
    }
}

pub(super) fn recognise(head: &[u8]) -> bool {
    banner(head).is_some()
}

pub(in crate::read) fn read(text: Text, kind: Option<Kind>) -> Parsed<Input> {
    let is_empty = trim(text.head()).is_empty();
    let (network, is_dynamic) =
        banner(text.head()).or(is_empty.then_some((Network::Undirected, false))).ok_or_else(|| {
            let fix = "start with a line such as `% sym unweighted`, or pass --input-format edge-list";
            Fault::malformed("the first line does not say sym, asym or bip, as in KONECT", fix).at(1)
        })?;
    let sizes = sizes(text.head());
    let mut ends = scan_ends(text, 0, edges)?;

    let mut warnings = Vec::from_iter(is_dynamic.then(|| {
        "the network is dynamic, and every line was read as an edge, even one that removes it".to_owned()
    }));
    let mut sides = None;
    if let Some((line, [edges, left, right])) = sizes {
        let promised = if network == Network::Bipartite { [left, right] } else { [left.max(right); 2] };
        let fits =
            |edge: &[u32]| edge.iter().zip(promised).all(|(&end, last)| (1..=last).contains(&end.into()));
        if ends.len() as u64 / 2 != edges {
            let found = ends.len() / 2;
            warnings.push(format!(
                "line {line} promises {edges} edges and there are {found}; the file may be truncated"
            ));
        }
        if ends.chunks(2).all(fits) {
            let check =
                |count| Fault::check_limit(count, "vertices", MAX_VERTICES).map_err(|fault| fault.at(line));
            sides = Some([check(promised[0])?, check(promised[1])?]);
        } else {
            warnings.push(format!(
                "some vertices are not numbered as line {line} promises, so only those that have an edge were read"
            ));
        }
    }
    let (vertices, names) = match (network, sides) {
        (Network::Bipartite, _) => number_sides(&mut ends, sides)?,
        (_, Some([vertices, _])) => {
            ends.iter_mut().for_each(|end| *end -= 1);
            (vertices, Names::default())
        }
        (_, None) => {
            let numbers = number_vertices(&mut ends)?;
            (numbers.len(), Names::new(numbers, Strings::default()))
        }
    };
    let is_directed = network == Network::Directed;
    let kind = kind.unwrap_or(if is_directed { Kind::Digraph } else { Kind::Graph });
    Ok(Input { names, warnings, ..Input::new(Format::Konect, build(kind, vertices, ends, !is_directed)?) })
}

fn edges(cursor: &mut Cursor, ends: &mut Vec<u32>) -> Parsed<()> {
    loop {
        while let Some((edge, len)) = clean_edge(cursor.rest(), Separator::Blanks, true) {
            ends.extend_from_slice(&edge);
            cursor.advance(len);
        }
        let Some(line) = cursor.next_line().map(trim) else { return Ok(()) };
        if matches!(line, [] | [b'%' | b'#', ..]) {
            continue;
        }
        // The Network Repository keeps the header, and puts commas between the numbers.
        let mut fields = line.split(|byte| b" \t,".contains(byte)).filter(|field| !field.is_empty());
        for _ in 0..2 {
            let number =
                fields.next().and_then(Decimal::integer).and_then(|number| u32::try_from(number).ok());
            ends.push(number.filter(|&number| number < TEXT).ok_or_else(|| {
                let fix = "KONECT has two numbers of vertices on each line; for other labels pass --input-format edge-list";
                Fault::malformed(format!("{} is no edge", quoted(line)), fix)
            })?);
        }
    }
}

/// Puts the left side first, and names the vertices `L1`, `R1` and so on. Without `sizes`, a side is the numbers
/// that occur on it.
fn number_sides(ends: &mut [u32], sizes: Option<[usize; 2]>) -> Parsed<(usize, Names)> {
    let mut names = Strings::default();
    for (side, letter) in [b'L', b'R'].into_iter().enumerate() {
        memory::ensure_room(ends.len() * 2 + sizes.map_or(0, |sizes| sizes[side] * 4))?;
        let mut own: Vec<u32> = ends.iter().skip(side).step_by(2).copied().collect();
        let numbers = if let Some(sizes) = sizes {
            own.iter_mut().for_each(|end| *end -= 1);
            (1..=sizes[side] as u32).collect()
        } else {
            number_vertices(&mut own)?
        };
        let before = names.len();
        memory::ensure_room(
            Fault::check_limit((before + numbers.len()) as u64, "vertices", MAX_VERTICES)? * 32,
        )?;
        ends.iter_mut()
            .skip(side)
            .step_by(2)
            .zip(own)
            .for_each(|(end, vertex)| *end = before as u32 + vertex);
        let (mut name, mut digits) = (vec![letter], itoa::Buffer::new());
        for number in numbers {
            name.truncate(1);
            name.extend_from_slice(digits.format(number).as_bytes());
            names.push(&name);
        }
    }
    Ok((names.len(), Names::new(Vec::new(), names)))
}
