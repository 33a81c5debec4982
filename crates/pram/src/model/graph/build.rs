//! From pairs in any order to sorted lists without repeats.
//!
//! A counting sort by tail would miss the cache on every arc. So a large input is first dealt into bands of
//! consecutive tails, and each band is sorted while it lies in the cache.

use super::error::check_size;
use super::{Digraph, GraphError};
use crate::memory;
use crate::model::Vertex;
use crate::primitives::{Max, blocks, reduce};

/// Pairs dealt by one task, and the most that are sorted without the pool.
const CHUNK: usize = 1 << 17;

/// The arcs aimed at for one band, whose lists then fit the second-level cache.
const BAND_ARCS: usize = 1 << 16;

/// More bands than this would leave each only a few cache lines of a chunk.
const MAX_BANDS: usize = 1 << 10;

pub(super) fn validate(vertices: usize, pairs: &[[Vertex; 2]]) -> Result<(), GraphError> {
    check_size(vertices, pairs.len())?;
    let is_stray = |end: &Vertex| end.index() >= vertices;
    // The maximum is a vector loop; the search for the culprit is not.
    let ends = pairs.as_flattened();
    if ends.is_empty() || !is_stray(&Vertex(reduce(ends.len(), Max, |at| ends[at].0))) {
        return Ok(());
    }
    Err(GraphError::NoSuchVertex { edge: pairs.iter().take_while(|pair| !pair.iter().any(is_stray)).count() })
}

/// The out-lists of valid `pairs`, each of which gives an arc both ways if `symmetric`.
pub(super) fn lists(vertices: usize, pairs: &[[Vertex; 2]], symmetric: bool) -> Digraph {
    let arcs = pairs.len() << usize::from(symmetric);
    let (mut offsets, mut heads) = (memory::zeroed(vertices + 1), memory::zeroed(arcs));
    let kept = if pairs.len() <= CHUNK {
        sort_band(&[pairs], symmetric, 0, &mut offsets[1..], &mut heads)
    } else {
        sort_in_bands(pairs, symmetric, &mut offsets[1..], &mut heads)
    };
    heads.truncate(kept);
    heads.shrink_to_fit();
    Digraph { offsets, heads }
}

/// Fills `heads` with the lists and `ends` with where each ends, and returns the number of arcs kept.
fn sort_in_bands(pairs: &[[Vertex; 2]], symmetric: bool, ends: &mut [u32], heads: &mut Vec<Vertex>) -> usize {
    let width = ends.len().div_ceil(heads.len().div_ceil(BAND_ARCS).min(MAX_BANDS)).next_power_of_two();
    let bands = ends.len().div_ceil(width);
    let mut dealt = memory::zeroed(heads.len());
    let mut chunks = vec![Vec::new(); pairs.len().div_ceil(CHUNK)];
    let tasks = pairs.chunks(CHUNK).zip(dealt.chunks_mut(CHUNK << usize::from(symmetric))).zip(&mut chunks);
    blocks::for_each_part(pairs.len(), tasks.collect(), &|_, ((pairs, dealt), groups)| {
        *groups = deal(pairs, symmetric, width.ilog2(), bands, dealt);
    });

    let mut rest = heads.as_mut_slice();
    let tasks: Vec<_> = (ends.chunks_mut(width).enumerate())
        .map(|(band, ends)| {
            let pieces: Vec<_> = chunks.iter().map(|chunk| chunk[band]).collect();
            let room = pieces.iter().map(|piece| piece.len()).sum();
            (band * width, pieces, ends, rest.split_off_mut(..room).expect("every arc is in one band"))
        })
        .collect();
    let mut sizes = vec![(0, 0); bands];
    let tasks = tasks.into_iter().zip(&mut sizes).collect();
    blocks::for_each_part(pairs.len(), tasks, &|_, ((first, pieces, ends, heads), size)| {
        *size = (heads.len(), sort_band(&pieces, false, first, ends, heads));
    });
    drop(chunks);
    drop(dealt);

    // Close the gaps that repeats and loops left between the bands.
    let kept = sizes.iter().map(|&(_, kept)| kept).sum();
    let has_gaps = kept < heads.len();
    let mut closed = memory::zeroed(if has_gaps { kept } else { 0 });
    let (mut from, mut to, mut rest) = (0, 0, closed.as_mut_slice());
    let mut moves = Vec::new();
    for ((room, kept), ends) in sizes.into_iter().zip(ends.chunks_mut(width)) {
        moves.push((&heads[from..from + kept], rest.split_off_mut(..kept), to as u32, ends));
        (from, to) = (from + room, to + kept);
    }
    blocks::for_each_part(heads.len(), moves, &|_, (lists, place, start, ends)| {
        place.into_iter().for_each(|place: &mut [Vertex]| place.copy_from_slice(lists));
        ends.iter_mut().for_each(|end| *end += start);
    });
    if has_gaps {
        *heads = closed;
    }
    kept
}

/// Groups the arcs of `pairs` in `dealt` by `tail >> shift`, and returns the groups.
fn deal<'a>(
    pairs: &[[Vertex; 2]],
    symmetric: bool,
    shift: u32,
    bands: usize,
    dealt: &'a mut [[Vertex; 2]],
) -> Vec<&'a [[Vertex; 2]]> {
    let mut ends = vec![0; bands];
    for_each_arc(&[pairs], symmetric, |[tail, _]| ends[tail.index() >> shift] += 1);
    counts_to_starts(&mut ends);
    for_each_arc(&[pairs], symmetric, |arc| dealt[take(&mut ends[arc[0].index() >> shift])] = arc);
    let mut start = 0;
    ends.into_iter().map(|end| &dealt[std::mem::replace(&mut start, end as usize)..end as usize]).collect()
}

/// As [`sort_in_bands`], for the tails from `first` on. `ends` comes zeroed.
fn sort_band(
    pieces: &[&[[Vertex; 2]]],
    symmetric: bool,
    first: usize,
    ends: &mut [u32],
    heads: &mut [Vertex],
) -> usize {
    for_each_arc(pieces, symmetric, |[tail, _]| ends[tail.index() - first] += 1);
    counts_to_starts(ends);
    for_each_arc(pieces, symmetric, |[tail, head]| heads[take(&mut ends[tail.index() - first])] = head);

    let (mut start, mut kept) = (0, 0);
    for (tail, end) in (first..).zip(ends) {
        let list = start..*end as usize;
        start = list.end;
        heads[list.clone()].sort_unstable();
        let mut previous = None;
        for at in list {
            let head = heads[at];
            heads[kept] = head;
            kept += usize::from(previous != Some(head) && head.index() != tail);
            previous = Some(head);
        }
        *end = kept as u32;
    }
    kept
}

#[inline]
fn for_each_arc(pieces: &[&[[Vertex; 2]]], symmetric: bool, mut visit: impl FnMut([Vertex; 2])) {
    for piece in pieces {
        for &[u, v] in *piece {
            visit([u, v]);
            if symmetric {
                visit([v, u]);
            }
        }
    }
}

fn counts_to_starts(counts: &mut [u32]) {
    let mut total = 0;
    for count in counts {
        total += std::mem::replace(count, total);
    }
}

/// The place that `cursor` is at, which it then moves past.
#[inline]
fn take(cursor: &mut u32) -> usize {
    *cursor += 1;
    *cursor as usize - 1
}

#[cfg(test)]
mod tests {
    use super::super::{Graph, MAX_EDGES, MAX_VERTICES, PartialComplement};
    use super::*;

    #[test]
    fn bad_input_is_named() {
        let edges = [[0, 1], [1, 3], [4, 0]].map(|edge| edge.map(Vertex));
        assert_eq!(Graph::from_edges(3, &edges), Err(GraphError::NoSuchVertex { edge: 1 }));
        assert_eq!(Digraph::from_arcs(4, &edges), Err(GraphError::NoSuchVertex { edge: 2 }));
        assert_eq!(Digraph::from_arcs(0, &edges), Err(GraphError::NoSuchVertex { edge: 0 }));
        let stored = Digraph::from_arcs(5, &edges).unwrap();
        let stray = PartialComplement::of(&stored, &[Vertex(4), Vertex(5)]);
        assert_eq!(stray.unwrap_err(), GraphError::NoSuchComplemented { entry: 1 });
    }

    #[test]
    fn limits_are_refused_before_any_allocation() {
        let vertices = usize::MAX;
        assert_eq!(Graph::from_edges(vertices, &[]), Err(GraphError::TooManyVertices { vertices }));
        assert_eq!(check_size(MAX_VERTICES, MAX_EDGES), Ok(()));
        assert_eq!(check_size(1, MAX_EDGES + 1), Err(GraphError::TooManyEdges { edges: MAX_EDGES + 1 }));
    }
}
