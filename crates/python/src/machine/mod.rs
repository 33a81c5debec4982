//! An algorithm in Python, on the simulator.
//!
//! Rust and Python call each other in turns: the simulator runs a Python function, which asks for a step, whose
//! processors are Python functions, which read arrays. `lending` gives each of those the simulator or the processor,
//! and `unwinding` carries an exception through Rust's frames and a panic through Python's.

pub(crate) mod array;
pub(crate) mod audit;
mod lending;
pub(crate) mod run;
pub(crate) mod steps;
mod unwinding;
mod value;
