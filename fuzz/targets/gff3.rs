//! GFF3.

#![no_main]

mod grouped;

use pram_formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pram_fuzz::formats(bytes, &[Format::Gff3]);
    grouped::read(bytes, Format::Gff3);
});
