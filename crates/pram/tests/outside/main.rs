//! The library, used from outside the crate. The tests are one binary, so that they are linked once.

mod audit;
mod calls;
mod classics;
mod counts;
mod models;
mod pools;
mod programs;
mod scans;
mod simulator;
mod sorts;
mod steps;
mod support;
