//! The simulator's steps, primitives and calls, with Python's functions as their closures.

use pram::machine::trace::Source;
use pram::machine::{Machine, Processor, Simulator, Structure, ViewMut};
use pram::primitives::{Monoid, Scan, monoid};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::array::{Array, Broadcast, Store, read_any, sliced};
use super::lending::{Running, Target, lend_running, lend_simulator, with_simulator};
use super::unwinding::{caught, python};
use super::value::{Key, Value};
use crate::errors::refused;

/// The steps that one line of a program asks for, in its open phases. `pram.Machine` documents them.
#[pyclass(frozen, module = "pram._native")]
pub(crate) struct Steps {
    phases: Vec<String>,
    source: Source,
}

impl Steps {
    /// Phases of one name add up, so to enter them for each step is the same as to stay in them.
    fn run<T>(&self, step: impl FnOnce(&mut Simulator) -> PyResult<T>) -> PyResult<T> {
        fn within<T>(m: &mut Simulator, phases: &[String], step: impl FnOnce(&mut Simulator) -> T) -> T {
            match phases {
                [] => step(m),
                [outer, inner @ ..] => m.phase(outer, |m| within(m, inner, step)),
            }
        }
        with_simulator(|m| {
            m.locate(Some(self.source.clone()));
            caught(|| within(m, &self.phases, step))
        })
    }

    fn fill(
        &self,
        name: &str,
        step: impl FnOnce(&mut Simulator) -> pram::machine::Array<Value>,
    ) -> PyResult<Array> {
        self.run(|m| Ok(Array::of(name, step(m))))
    }
}

/// Runs `step` as `processor`, which may read and not write.
fn reading<T>(processor: &Processor<Simulator>, step: impl FnOnce() -> T) -> T {
    lend_running(&Running { processor, targets: Vec::new() }, step)
}

/// `function(i)` as the closure of a step.
fn each<T: for<'py> FromPyObjectOwned<'py>>(
    function: &Value,
) -> impl Fn(&Processor<Simulator>, usize) -> T + Sync {
    move |p, i| reading(p, || function.call((i,)))
}

/// `function(i)` as a call side by side.
fn call(function: &Value) -> impl Fn(&mut Simulator, usize) -> Value + Sync {
    move |m, i| python(|py| lend_simulator(m, || function.bind(py).call1((i,))?.extract()))
}

fn operator((combine, identity): (Value, Value)) -> impl Monoid<Value> {
    monoid(identity, move |left: &Value, right: &Value| combine.call((left.clone(), right.clone())))
}

fn key_of(key: Option<&Value>, item: &Value) -> Key {
    Key(key.map_or_else(|| item.clone(), |key| key.call((item.clone(),))))
}

#[pymethods]
impl Steps {
    #[new]
    fn new(phases: Vec<String>, file: String, line: u32) -> Self {
        Self { phases, source: Source::new(file, line, 0) }
    }

    fn input(&self, name: &str, items: Vec<Value>) -> PyResult<Array> {
        self.fill(name, |m| m.input(name, items))
    }

    fn show(&self, array: &Array, structure: &str, columns: Option<usize>) -> PyResult<()> {
        let structure = match (structure, columns) {
            ("links", None) => Structure::Links,
            ("tree", None) => Structure::Tree,
            ("level", None) => Structure::Level,
            ("network", None) => Structure::Network,
            ("matrix", Some(columns @ 1..)) => Structure::Matrix { columns },
            ("points", None) => Structure::Points,
            ("chain", None) => Structure::Chain,
            ("edges", None) => Structure::Edges,
            ("labels", None) => Structure::Labels,
            ("edge labels", None) => Structure::EdgeLabels,
            _ => {
                return Err(refused(
                    "structure: name one that `Machine.show` lists, with columns for a matrix alone",
                ));
            }
        };
        self.run(|m| {
            match &*array.store()? {
                Store::Values(cells) => m.show(cells, structure),
                Store::Winners(cells) => m.show(cells, structure),
                Store::Counts(cells) => m.show(cells, structure),
            }
            Ok(())
        })
    }

    fn get(&self, py: Python<'_>, array: &Array, index: isize) -> PyResult<Py<PyAny>> {
        let cell = array.cell(index)?;
        self.run(|m| read_any!(py, array, view => m.get(view, cell)))
    }

    fn pardo(&self, name: &str, processors: usize, step: Value) -> PyResult<Array> {
        self.fill(name, |m| m.pardo(name, processors, each(&step)))
    }

    fn update(&self, arrays: Vec<Array>, processors: usize, step: Value) -> PyResult<()> {
        let mut stores = arrays.iter().map(Array::store_mut).collect::<PyResult<Vec<_>>>()?;
        let mut parts = Vec::new();
        for (store, array) in stores.iter_mut().zip(&arrays) {
            let whole = store.values_mut()?.view_mut();
            parts.push(if whole.len() == array.part.len() { whole } else { whole.slice(array.part.clone()) });
        }
        let step = |processor: &Processor<Simulator>, i: usize, parts: &Vec<&mut ViewMut<'_, Value>>| {
            let targets = parts.iter().zip(&arrays).map(|(part, array)| Target {
                identity: array.identity(),
                part: array.part.clone(),
                view: part.view(),
                writes: Default::default(),
            });
            let running = Running { processor, targets: targets.collect() };
            lend_running(&running, || step.call::<Value>((i,)));
            Vec::from_iter(running.targets.into_iter().map(|target| target.writes.into_inner()))
        };
        self.run(|m| {
            m.update(Vec::from_iter(&mut parts), processors, step);
            Ok(())
        })
    }

    fn claim(&self, name: &str, cells: usize, processors: usize, step: Value) -> PyResult<Array> {
        let step = each::<Option<usize>>(&step);
        self.run(|m| Ok(Array::new(name, Store::Winners(m.claim(name, cells, processors, step)))))
    }

    fn scan(
        &self,
        name: &str,
        len: usize,
        item: Value,
        monoid: (Value, Value),
        is_exclusive: bool,
    ) -> PyResult<(Array, Value)> {
        let scan = if is_exclusive { Scan::exclusive } else { Scan::inclusive }(operator(monoid));
        let (prefixes, total) =
            self.run(|m| Ok(m.scan(name, len, scan, each(&item), |_, _, prefix| prefix)))?;
        Ok((Array::of(name, prefixes), total))
    }

    fn reduce(&self, name: &str, len: usize, item: Value, monoid: (Value, Value)) -> PyResult<Value> {
        self.run(|m| Ok(m.reduce(name, len, operator(monoid), each(&item))))
    }

    fn broadcast(&self, name: &str, value: Value, processors: usize) -> PyResult<Broadcast> {
        self.run(|m| Ok(Broadcast(m.broadcast(name, value, processors))))
    }

    fn compact(&self, name: &str, len: usize, keep: Value) -> PyResult<Array> {
        self.fill(name, |m| m.compact(name, len, each(&keep)))
    }

    fn flatten(&self, name: &str, pieces: Vec<Array>) -> PyResult<Array> {
        let stores = pieces.iter().map(Array::store).collect::<PyResult<Vec<_>>>()?;
        let views =
            stores.iter().zip(&pieces).map(|(store, it)| Ok(sliced(store.values()?.view(), it.part.clone())));
        let views = views.collect::<PyResult<Vec<_>>>()?;
        self.fill(name, |m| m.flatten(name, &views))
    }

    fn expand(&self, name: &str, len: usize, run: Value, item: Value) -> PyResult<Array> {
        let item =
            |p: &Processor<Simulator>, run: &Value, at: usize| reading(p, || item.call((run.clone(), at)));
        self.fill(name, |m| m.expand(name, len, each(&run), item))
    }

    fn merge(&self, name: &str, left: &Array, right: &Array, key: Option<Value>) -> PyResult<Array> {
        let stores = (left.store()?, right.store()?);
        let left = sliced(stores.0.values()?.view(), left.part.clone());
        let right = sliced(stores.1.values()?.view(), right.part.clone());
        self.fill(name, |m| m.merge(name, left, right, |item| key_of(key.as_ref(), item)))
    }

    fn sort(&self, name: &str, len: usize, item: Value, key: Option<Value>) -> PyResult<Array> {
        let compare = |x: &Value, y: &Value| key_of(key.as_ref(), x).cmp(&key_of(key.as_ref(), y));
        self.fill(name, |m| m.sort_by(name, len, each(&item), compare))
    }

    fn select(&self, name: &str, len: usize, rank: usize, item: Value) -> PyResult<Value> {
        self.run(|m| Ok(m.select(name, len, rank, each(&item), Value::compare)))
    }

    fn histogram(&self, name: &str, buckets: usize, len: usize, bucket: Value) -> PyResult<Array> {
        self.run(|m| Ok(Array::new(name, Store::Counts(m.histogram(name, buckets, len, each(&bucket))))))
    }

    fn calls(&self, count: usize, function: Value) -> PyResult<Vec<Value>> {
        self.run(|m| Ok(m.calls(count, call(&function))))
    }

    fn pardo_calls(&self, name: &str, count: usize, function: Value) -> PyResult<Array> {
        self.fill(name, |m| m.pardo_calls(name, count, call(&function)))
    }
}
