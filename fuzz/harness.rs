//! What the fuzz targets do with their bytes: read them, and require the invariants of the property tests.

#[path = "../crates/formats/tests/formats/invariants.rs"]
mod invariants;

use std::sync::Once;

use pram_formats::{Data, Format, Input, Kind, ReadOptions, ReverseCoordinates, read_vertex_list};

fn read(bytes: &[u8], set: impl FnOnce(&mut ReadOptions)) -> Option<Input> {
    static POOL: Once = Once::new();
    POOL.call_once(|| {
        rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap()
    });
    let mut options = ReadOptions::default();
    options.weighted = bytes.len() % 4 < 2;
    set(&mut options);
    invariants::read_checked("input", bytes, &options).ok()
}

/// Reads `bytes` as each kind, but as a graph only from an array: a table of edges has its own target.
pub fn shapes(bytes: &[u8], format: Format) {
    let graph = (format == Format::Npy).then_some(Kind::Digraph);
    for kind in [Kind::Trapezoid, Kind::Arc, Kind::Permutation].into_iter().chain(graph) {
        read(bytes, |options| (options.format, options.kind) = (Some(format), Some(kind)));
    }
}

/// Reads `bytes` in each format, with options that the length picks. Rows from a genome are always a model.
pub fn formats(bytes: &[u8], formats: &[Format]) {
    for &format in formats {
        let input = read(bytes, |options| {
            options.format = Some(format);
            options.reverse_coordinates = ReverseCoordinates::ALL.get(bytes.len() % 3).copied();
            options.feature_type =
                (format == Format::Gff3 && bytes.len().is_multiple_of(2)).then(|| "CDS".into());
        });
        match input.map(|input| input.data) {
            Some(Data::Shapes(shapes)) if matches!(shapes.kind(), Kind::Interval | Kind::Trapezoid) => {
                assert!(shapes.values().chunks(2).all(|side| side[0] <= side[1]));
            }
            Some(Data::Shapes(shapes)) if shapes.kind() == Kind::CircleTrapezoid => {
                assert!(shapes.rows::<4>().iter().all(|corners| corners.is_sorted()));
            }
            _ => {}
        }
    }
}

/// Reads an edge list and then, after a form feed if there is one, a list of its vertices.
pub fn edge_list(bytes: &[u8]) {
    let mut parts = bytes.splitn(2, |&byte| byte == b'\x0c');
    let edges = parts.next().unwrap_or_default();
    // Only a text that is not named as an edge list is asked whether it is plausibly one.
    read(edges, |options| options.kind = Some(Kind::Graph));
    let input =
        read(edges, |options| (options.format, options.kind) = (Some(Format::EdgeList), Some(Kind::Digraph)));
    if let (Some(input), Some(list)) = (input, parts.next()) {
        let path = std::env::temp_dir().join(format!("pram-fuzz-{}", std::process::id()));
        std::fs::write(&path, list).unwrap();
        let count = invariants::arcs_of(&input).vertex_count();
        let listed = read_vertex_list(&path, &input.names, count);
        std::fs::remove_file(path).unwrap();
        assert!(listed.iter().flatten().all(|vertex| vertex.index() < count));
    }
}

/// Reads `bytes` with no hint at all.
pub fn unknown(bytes: &[u8]) {
    read(bytes, |_| ());
}
