//! The audit of an algorithm in Python.

use std::cell::OnceCell;

use pram::audit::Audit;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use super::lending::lend_simulator;
use super::unwinding::{caught, python};
use super::value::Value;
use crate::errors::refused;

/// The chance that a maker of inputs may use. The audit changes one draw at a time, to see who notices.
#[pyclass(module = "pram")]
pub(crate) struct Draws(pram::audit::Draws);

#[pymethods]
impl Draws {
    #[new]
    fn new(seed: u64) -> Self {
        Self(pram::audit::Draws::new(seed))
    }

    /// A whole number that is at least 0 and less than `bound`.
    fn below(&mut self, bound: usize) -> PyResult<usize> {
        if bound == 0 { Err(refused("no number is below a bound of 0")) } else { Ok(self.0.below(bound)) }
    }

    /// A float that is at least 0 and less than 1.
    fn unit(&mut self) -> f64 {
        self.0.unit()
    }

    /// A list of `count` numbers below `bound`.
    fn numbers(&mut self, count: usize, bound: usize) -> PyResult<Vec<usize>> {
        (0..count).map(|_| self.below(bound)).collect()
    }

    /// The numbers below `count`, in a random order.
    fn permutation(&mut self, count: usize) -> Vec<usize> {
        self.0.permutation(count)
    }
}

/// The text, the weakest model, the growth of the work and the depth, each mistake with its text, and the mean work
/// and depth at each size.
type Report = (
    String,
    &'static str,
    Option<String>,
    Option<String>,
    Vec<(&'static str, String)>,
    Vec<(usize, f64, f64)>,
);

/// `program(input)` gives an answer, and `check(input, answer)` what is wrong with it, or `None`.
#[pyfunction]
pub(crate) fn audit(
    program: Value,
    check: Value,
    make: Value,
    sizes: Option<Vec<usize>>,
    seed: u64,
    is_lockstep: bool,
) -> PyResult<Report> {
    let make = |n: usize, draws: &mut pram::audit::Draws| -> Value {
        python(|py| {
            let lent = Bound::new(py, Draws(draws.clone()))?;
            let input = make.bind(py).call1((n, &lent))?;
            *draws = lent.borrow().0.clone();
            input.extract()
        })
    };
    let check = |input: &Value, answer: &Value| {
        check.call::<Option<String>>((input.clone(), answer.clone())).map_or(Ok(()), Err)
    };
    // The audit takes some failed runs as findings and goes on, which Ctrl-C must not let it do.
    let interrupted = OnceCell::new();
    let report = caught(|| {
        let mut audit = Audit::with_checker(check, make).seed(seed);
        audit = if is_lockstep { audit.lockstep() } else { audit };
        audit = if let Some(sizes) = sizes { audit.sizes(sizes) } else { audit };
        Ok(audit.on_simulator(|m, input| {
            python(|py| {
                if interrupted.get().is_some() {
                    return Err(PyKeyboardInterrupt::new_err(()));
                }
                lend_simulator(m, || program.bind(py).call1((input.clone(),))?.extract()).inspect_err(
                    |error| {
                        if error.is_instance_of::<PyKeyboardInterrupt>(py) {
                            _ = interrupted.set(());
                        }
                    },
                )
            })
        }))
    })?;
    if interrupted.get().is_some() {
        return Err(PyKeyboardInterrupt::new_err(()));
    }
    Ok((
        report.to_string(),
        report.weakest_model.name(),
        report.work.map(|growth| growth.to_string()),
        report.depth.map(|growth| growth.to_string()),
        report.findings.iter().map(|finding| (finding.mistake.name(), finding.to_string())).collect(),
        report.measures.iter().map(|measure| (measure.n, measure.work, measure.depth)).collect(),
    ))
}
