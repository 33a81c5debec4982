//! Scaling studies: time against threads and against n, beside a sequential baseline, Brent's bound and the
//! ceiling that the memory's bandwidth sets.
//!
//! ```
//! use std::hint::black_box;
//!
//! use pram::machine::{Machine, Model, Native, Simulator};
//! use pram::primitives::Sum;
//! use pram_report::scaling::{Counted, Plan, Workload};
//!
//! struct Total(Vec<u64>);
//!
//! impl Total {
//!     fn on(&self, m: &mut impl Machine) -> u64 {
//!         let x = m.view("x", &self.0);
//!         m.reduce("total", x.len(), Sum, |p, i| p.read(x, i))
//!     }
//! }
//!
//! impl Workload for Total {
//!     fn parallel(&self) {
//!         black_box(self.on(&mut Native::new()));
//!     }
//!
//!     fn sequential(&self) {
//!         black_box(black_box(&self.0).iter().sum::<u64>());
//!     }
//!
//!     fn count(&self) -> Counted {
//!         let mut simulator = Simulator::new(Model::Erew);
//!         self.on(&mut simulator);
//!         simulator.cost().into()
//!     }
//! }
//!
//! let plan = Plan::new("total", "a loop", 10_000).threads([1, 2]).repeats(3);
//! let study = plan.run(&|n| Box::new(Total((0..n as u64).collect())), &|_done, _all| ())?;
//! println!("{study}");
//! assert!(study.html().to_string().contains("Prediction"));
//! # Ok::<(), std::io::Error>(())
//! ```

// Imports run one way. The two kinds of study use `bandwidth`; that uses `document` and `schedule`; and those use
// the rest.
mod algorithm;
mod bandwidth;
#[doc(hidden)]
pub mod command;
mod csv;
mod document;
mod hardware;
mod plot;
mod schedule;
mod spread;
mod units;

pub use algorithm::{Counted, Plan, Study, Workload};
