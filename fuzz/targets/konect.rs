//! KONECT.

#![no_main]

use pram_formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pram_fuzz::formats(bytes, &[Format::Konect]));
