//! DIMACS and PACE: `c` comments, one line `p PROBLEM n m`, and then edges between vertices numbered from 1.
//!
//! An edge is `e u v` in DIMACS and `u v` in PACE. Shortest-path and flow problems have arcs, `a u v ...`.

use super::{build, clean_pairs, miscounted, numbered, scan_ends};
use crate::error::{Fault, Parsed, quoted};
use crate::limits::{MAX_EDGES, MAX_VERTICES};
use crate::number::{Decimal, count};
use crate::text::{Text, lines, trim, words};
use crate::{Format, Input, Kind};

const DIRECTED: [&[u8]; 4] = [b"sp", b"max", b"min", b"asn"];
const UNDIRECTED: [&[u8]; 5] = [b"edge", b"edges", b"col", b"clq", b"graph"];

fn is_remark(line: &[u8]) -> bool {
    matches!(trim(line), [] | [b'c' | b'#' | b'%', ..])
}

/// The first line that is no comment, with its problem and its two counts if it is a `p` line.
fn problem_line(head: &[u8]) -> Option<(u64, Option<[&[u8]; 3]>)> {
    let (number, line) = lines(head).find(|(_, line)| !is_remark(line))?;
    match words(line).take(5).collect::<Vec<_>>()[..] {
        [b"p", problem, vertices, edges] => Some((number, Some([problem, vertices, edges]))),
        _ => Some((number, None)),
    }
}

fn format_of(problem: &[u8]) -> Format {
    if DIRECTED.contains(&problem) || UNDIRECTED.contains(&problem) { Format::Dimacs } else { Format::Pace }
}

pub(super) fn recognise(head: &[u8]) -> Option<Format> {
    let [problem, vertices, edges] = problem_line(head)?.1?;
    (!Decimal::is_number(problem) && Decimal::is_number(vertices) && Decimal::is_number(edges))
        .then(|| format_of(problem))
}

pub(in crate::read) fn read(text: Text, kind: Option<Kind>) -> Parsed<Input> {
    let (line, header) = problem_line(text.head()).unwrap_or((0, Some([b"edge", b"0", b"0"])));
    let missing = || {
        Fault::malformed(
            "the first line after the comments is not `p PROBLEM VERTICES EDGES`",
            "add one, or pass --input-format edge-list",
        )
    };
    let [problem, vertices, edges] = header.ok_or_else(|| missing().at(line))?;
    if matches!(problem, b"cnf" | b"wcnf") {
        return Err(Fault::malformed(
            "the file is a formula in DIMACS CNF, which is not read",
            "give a graph",
        )
        .at(line));
    }
    let size = |field, what, limit| {
        count(field, &format!("the number of {what}"))
            .and_then(|size| Fault::check_limit(size, what, limit))
            .map_err(|fault| fault.at(line))
    };
    let (vertices, claimed) = (size(vertices, "vertices", MAX_VERTICES)?, size(edges, "edges", MAX_EDGES)?);
    let (format, directed) = (format_of(problem), DIRECTED.contains(&problem));
    let (prefix, extra): (&[u8], _) = match format {
        Format::Pace => (b"", 0),
        _ => (if directed { b"a " } else { b"e " }, 3),
    };

    let ends = scan_ends(text, line, |cursor, ends| {
        loop {
            clean_pairs(cursor, prefix, extra, vertices, ends);
            let Some(line) = cursor.next_line() else { return Ok(()) };
            let mut words = words(line);
            let [u, v] = match std::array::from_fn::<_, 3, _>(|_| words.next().unwrap_or_default()) {
                _ if is_remark(line) => continue,
                // A vertex's weight, or geometry and parameters that made the graph.
                [b"n" | b"d" | b"v" | b"x", ..] => continue,
                [b"e", u, v] if !directed => [u, v],
                [b"a", u, v] if directed => [u, v],
                [u @ [b'0'..=b'9', ..], v, []] => [u, v],
                _ => {
                    let fix = format!("write it as `{}u v`", String::from_utf8_lossy(prefix));
                    return Err(Fault::malformed(format!("{} is no edge", quoted(line)), fix));
                }
            };
            ends.extend([numbered(u, vertices)?, numbered(v, vertices)?]);
        }
    })?;

    // Some published DIMACS graphs count each edge twice, or list it twice.
    let (found, mut warnings) = (ends.len() / 2, Vec::new());
    if found != claimed {
        if format == Format::Pace || directed || 2 * found != claimed && found != 2 * claimed {
            return Err(miscounted("edges", claimed as u64, found as u64).at(line));
        }
        warnings.push(format!("line {line} promises {claimed} edges and there are {found}, which was taken for counting both directions"));
    }
    let kind = kind.unwrap_or(if directed { Kind::Digraph } else { Kind::Graph });
    Ok(Input { warnings, ..Input::new(format, build(kind, vertices, ends, !directed)?) })
}
