//! PAF, BLAST and MUMmer's three formats, which share all but the splitting of a line.

#![no_main]

use pram_formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pram_fuzz::formats(
    bytes,
    &[Format::Paf, Format::Blast, Format::Mummer, Format::Delta, Format::Coords]
));
