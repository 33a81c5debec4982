//! Tables of every kind of shape.

#![no_main]

mod grouped;

use pram_formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pram_fuzz::shapes(bytes, Format::Table);
    grouped::read(bytes, Format::Table);
});
