//! End-to-end tests of the `pram` command. They are one binary, so that they are linked once.

#![cfg(unix)]

mod bad_input;
mod batch;
mod chaining;
mod counting;
mod data;
mod docs;
mod draw;
mod every_problem;
mod features;
mod graphs;
mod losses;
mod output;
mod scale;
mod simulate;
mod spanning;
mod structure;
mod support;
mod terminal;
mod tools;
mod trapezoids;
mod traps;
