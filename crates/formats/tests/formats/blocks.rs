//! Files whose parts the workers read or inflate for themselves, against the same text as one stream.

use std::io::Write;

use flate2::{Compression, GzBuilder};
use pram_formats::{Data, ErrorKind, Input, Kind, read, read_from};

use crate::invariants::table;
use crate::{options, shapes};

/// Blocked gzip, as the SAM specification defines it, with its empty last block.
fn bgzip(text: &[u8], block_bytes: usize) -> Vec<u8> {
    let block = |text: &[u8]| {
        let mut encoder = GzBuilder::new().extra(*b"BC\x02\0\0\0").write(Vec::new(), Compression::fast());
        encoder.write_all(text).unwrap();
        let mut block = encoder.finish().unwrap();
        let size = block.len() as u16 - 1;
        block[16..18].copy_from_slice(&size.to_le_bytes());
        block
    };
    text.chunks(block_bytes).chain([&[][..]]).flat_map(block).collect()
}

/// 8,000 intervals, in lines that `line` may replace.
fn intervals(end: &str, line: impl Fn(usize) -> Option<String>) -> String {
    let row = |at| line(at).unwrap_or_else(|| format!("row{at},{at},{}", 2 * at)) + end;
    format!("\u{feff}id,start,end{end}") + &String::from_iter((0..8000).map(row))
}

fn rows(input: Result<Input, pram_formats::Error>) -> Result<Vec<String>, Option<u64>> {
    input.map(|input| table(shapes(&input), &input.names)).map_err(|error| error.line())
}

#[test]
fn a_file_and_its_blocked_gzip_read_as_the_stream_does() {
    let folder = tempfile::tempdir().unwrap();
    let texts = [
        intervals("\n", |_| None),
        intervals("\r\n", |_| None),
        intervals("\r", |_| None),
        intervals("\n", |at| (at > 5000).then(|| format!("\"two\n{at},1,2\nlines\",{at},9000"))),
        intervals("\n", |at| (at == 6000).then(|| format!("{},1,2", "long".repeat(3000)))),
        intervals("\n", |at| (at == 7000).then(|| "bad,1,x".into())),
        intervals("\n", |_| None).trim_end().into(),
    ];
    for (number, text) in texts.iter().enumerate() {
        let mut options = options(Kind::Interval);
        let expected = rows(read_from("t.csv", text.as_bytes(), &options));
        assert_eq!(expected.as_ref().map(Vec::len), if number == 5 { Err(&Some(7002)) } else { Ok(8000) });
        let path = folder.path().join("t.csv");
        std::fs::write(&path, text).unwrap();
        for (threads, chunk_bytes) in [(1, 4096), (3, 101), (8, 3000)] {
            options.chunk_bytes = Some(chunk_bytes);
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
                assert!(rows(read(&path, &options)) == expected, "text {number}, chunks of {chunk_bytes}");
                let blocked = bgzip(text.as_bytes(), 333);
                assert!(
                    rows(read_from("t.csv.gz", &blocked[..], &options)) == expected,
                    "text {number}, blocked"
                );
            });
        }
    }
}

#[test]
fn blocked_gzip_may_turn_into_plain_gzip_but_may_not_be_damaged() {
    let (text, options) = (intervals("\n", |_| None), options(Kind::Interval));
    let (first, second) = text.as_bytes().split_at(100_001);
    let mut plain = GzBuilder::new().write(bgzip(first, 5000), Compression::fast());
    plain.write_all(second).unwrap();
    assert_eq!(rows(read_from("t", &plain.finish().unwrap()[..], &options)).unwrap().len(), 8000);

    let whole = bgzip(text.as_bytes(), 5000);
    let mut flipped = whole.clone();
    // The checksum of the last block of text, before the empty block.
    flipped[whole.len() - bgzip(b"", 1).len() - 8] ^= 1;
    for damaged in [&flipped[..], &whole[..whole.len() - 3], &whole[..whole.len() - 200]] {
        assert_eq!(read_from("t", damaged, &options).unwrap_err().kind(), ErrorKind::Io);
    }
}

#[test]
fn the_vertices_of_a_long_list_are_its_numbers_in_ascending_order() {
    const EDGES: u32 = 150_000;
    for (first, step, size) in [(0, 1, 4), (1, 1, 4), (7, 3, 8), (5, 9001, 4)] {
        let ends = (0..EDGES).rev().flat_map(|at| [at, at + 1]).map(|at| u64::from(first + step * at));
        let header = format!("{{'descr': '<i{size}', 'fortran_order': False, 'shape': ({EDGES}, 2), }}");
        let mut array = [b"\x93NUMPY\x01\0\x76\0", format!("{header:117}\n").as_bytes()].concat();
        ends.for_each(|end| array.extend(&end.to_le_bytes()[..size]));
        let input = read_from("t.npy", &array[..], &options(Kind::Graph)).unwrap();
        let Data::Graph(path) = &input.data else { panic!("no graph") };
        assert!(path.edges().map(|[u, v]| [u.0, v.0]).eq((0..EDGES).map(|at| [at, at + 1])));
        let mut vertices = pram::model::Vertex::all(EDGES as usize + 1);
        assert!(vertices.all(|vertex| input.names.get(vertex) == (first + step * vertex.0).to_string()));
    }
}
