//! graph6 and sparse6.

#![no_main]

use pram_formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pram_fuzz::formats(bytes, &[Format::Graph6]));
