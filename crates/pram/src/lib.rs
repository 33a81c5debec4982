//! PRAM algorithms that run unchanged on a checked simulator and on rayon.

pub mod audit;
pub mod classics;
pub mod counting;
pub mod lcst;
pub mod machine;
pub mod matching;
#[doc(hidden)]
pub mod memory;
pub mod model;
pub mod modules;
mod partition;
pub mod primitives;
pub mod search;
mod simd;
pub mod spanning;
pub mod structure;
mod tally;

pub use simd::vector_instructions;
