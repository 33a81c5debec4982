//! gzip, UTF-16, `.npy`, and the limits.

use std::io::{Read, Write};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use flate2::{Compression, GzBuilder};
use pram_formats::{ErrorKind, Kind, read, read_from, write};

use crate::invariants::{table, written};
use crate::{accepted, options, refused, shapes};

/// A member with the extra field that bgzip adds.
fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzBuilder::new().extra(*b"BC\x02\0\0\0").write(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn npy(version: u8, descr: &str, fortran: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': {descr}, 'fortran_order': {fortran}, 'shape': {shape}, }}   \n");
    let len = (header.len() as u32).to_le_bytes();
    [b"\x93NUMPY", &[version, 0][..], &len[..if version == 1 { 2 } else { 4 }], header.as_bytes(), data]
        .concat()
}

#[test]
fn compression_and_encoding_are_undone() {
    let text = "id,value\r\né𝄞,7\r\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    let marked = format!("\u{feff}{text}");
    for bytes in [
        gzip(text.as_bytes()),
        [gzip(&text.as_bytes()[..11]), gzip(b""), gzip(&text.as_bytes()[11..]), gzip(b"")].concat(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        gzip(&utf16(&marked, u16::to_le_bytes)),
    ] {
        let input = accepted("t", bytes, &options(Kind::Permutation));
        assert_eq!(table(shapes(&input), &input.names), ["é𝄞: 7"]);
    }
    refused("t", &utf16(&marked, u16::to_le_bytes)[..27], &options(Kind::Permutation), 0, "UTF-16");
    refused("t.csv", b"PK\x03\x04....", &options(None), 0, "save the sheet as CSV");
    refused("t.csv", b"1\n\x7fELF\0\0", &options(None), 2, "NUL");
}

#[test]
fn a_truncated_file_is_an_error_wherever_it_is_cut() {
    let array = npy(1, "'<i2'", "False", "(2,)", &[1, 0, 2, 0]);
    for whole in [gzip(b"1\n2\n3\n"), gzip(&array), array] {
        for len in 2..whole.len() {
            assert!(read_from("t", &whole[..len], &options(Kind::Permutation)).is_err(), "{len} bytes");
        }
    }
    let rows: String = (0..200_000).map(|row| format!("c\t{row}\t{}\n", row + 1)).collect();
    for (name, text) in [("x.bed", rows.clone()), ("x.gff3", format!("##FASTA\n{}", rows.replace('\t', "")))]
    {
        let whole = gzip(text.as_bytes());
        let error = read_from(name, &whole[..whole.len() - 3], &options(None)).unwrap_err();
        assert!(error.kind() == ErrorKind::Io && error.to_string().contains("truncated"), "{error}");
    }
}

#[test]
fn an_endless_line_is_refused() {
    let endless = b"1\n2\n".chain(std::io::repeat(b'7'));
    let error = read_from("t", endless, &options(Kind::Permutation)).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::TooLarge, Some(3)));
}

#[test]
fn arrays_of_every_layout() {
    let (by_row, by_column) = ([-1i64, 2, 3, 4, 5, 100], [-1i64, 3, 5, 2, 4, 100]);
    for (size, big, fortran) in
        [1, 2, 4, 8].into_iter().flat_map(|size| (0..4).map(move |bits| (size, bits & 1 == 1, bits > 1)))
    {
        let item = |value: i64| {
            if big { value.to_be_bytes()[8 - size..].to_vec() } else { value.to_le_bytes()[..size].to_vec() }
        };
        let data = if fortran { by_column } else { by_row }.map(item).concat();
        for (code, first) in [('i', "-1".into()), ('u', (u64::MAX >> (64 - 8 * size)).to_string())] {
            let descr = format!("'{}{code}{size}'", if big { '>' } else { '<' });
            let bytes =
                npy(size as u8 % 3 + 1, &descr, if fortran { "True" } else { "False" }, "(3, 2)", &data);
            let input = accepted("t", bytes, &options(Kind::Arc));
            assert_eq!(table(shapes(&input), &input.names), [&format!("1: {first} 2"), "2: 3 4", "3: 5 100"]);
        }
    }
    let floats = npy(1, "'<f8'", "False", "(2,)", &[0.1f64, -2e300].map(f64::to_le_bytes).concat());
    let input = accepted("t", floats, &options(None));
    assert_eq!(table(shapes(&input), &input.names), ["1: 0.1", "2: -2e300"]);
}

#[test]
fn a_whole_float_keeps_every_digit() {
    let wide = npy(1, "'<f8'", "False", "(1,)", &((1u64 << 60) as f64).to_le_bytes());
    let narrow = npy(1, "'<f4'", "False", "(1,)", &((1 << 30) as f32).to_le_bytes());
    for (array, expected) in [(wide, 1 << 60), (narrow, 1 << 30)] {
        assert_eq!(*shapes(&accepted("t.npy", array, &options(None))).values(), [expected]);
    }
}

#[test]
fn bad_arrays_are_refused() {
    for (descr, shape, data, words) in [
        ("'<i8'", "(1000000000000, 2)", &[][..], "more than the limit"),
        ("'<i8'", "(400000000, 2)", &[0; 16], "truncated"),
        ("'<i8'", "(1, 2)", &[0; 17], "after the array"),
        ("'<i8'", "(2, 18446744073709551615)", &[], "transposing"),
        ("'<i8'", "(1, 1, 2)", &[0; 16], "3 dimensions"),
        ("'|O'", "(1, 2)", &[], "not plain numbers"),
        ("[('a', '<i8')]", "(1, 2)", &[], "records"),
        ("'<f4'", "(1, 2)", &[255; 8], "NaN"),
    ] {
        refused("t", npy(1, descr, "False", shape, data), &options(Kind::Arc), 0, words);
    }
    refused(
        "t",
        npy(1, "'<i1'", "False", "(1, 4)", &[0; 4]),
        &options(None),
        0,
        "circle-trapezoid or --kind trapezoid",
    );
    refused("t.npy", "1,2\n", &options(None), 0, "numpy.save");
}

#[test]
fn large_files_are_used_in_place_only_on_request() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("large");
    let values: Vec<i32> = (-200_000..200_000).collect();
    let header = format!("{:117}\n", "{'descr': '<i4', 'fortran_order': False, 'shape': (200000, 2), }");
    let array = [
        b"\x93NUMPY\x01\0\x76\0",
        header.as_bytes(),
        &values.iter().flat_map(|v| v.to_le_bytes()).collect::<Vec<_>>(),
    ]
    .concat();
    std::fs::write(&path, &array).unwrap();
    let mut intervals = options(Kind::Interval);
    let copied = read(&path, &intervals).unwrap();
    intervals.map_file = true;
    let input = read(&path, &intervals).unwrap();
    assert!(shapes(&input).values().iter().copied().eq(-200_000..200_000));
    assert!(written(|out| write::shapes_npy(out, shapes(&input))) == array);
    drop(input);
    std::fs::write(&path, "").unwrap();
    assert!(shapes(&copied).values().iter().copied().eq(-200_000..200_000));

    let text: String = (0..100_000).map(|row| format!("chr1\t{row}\t{row}\n")).collect();
    std::fs::write(&path, format!("\u{feff}{text}")).unwrap();
    let told = AtomicU64::new(1);
    let progress = |read, size: Option<u64>| told.store(size.unwrap() - read, Relaxed);
    let mut options = options(None);
    (options.keep_text, options.map_file) = (true, true);
    options.progress = Some(&progress);
    let input = read(&path, &options).unwrap();
    let labels = Vec::from_iter(0..100_000);
    let expected: String = (0..100_000).map(|row| format!("chr1\t{row}\t{row}\t{}\n", row + 1)).collect();
    assert!(
        written(|out| write::bed_components(out, input.text.as_ref().unwrap(), &labels))
            == expected.as_bytes()
    );
    assert_eq!(told.load(Relaxed), 0);
}
