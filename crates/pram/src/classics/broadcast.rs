//! Broadcast by doubling.

use crate::machine::{Array, Machine, Structure, Value};

/// `n` copies of `value`. In each round, every processor that holds a copy makes two.
///
/// EREW, O(n) work, O(log n) depth, O(n) space. From JáJá, *An Introduction to Parallel Algorithms*.
///
/// ```
/// # use pram::{classics::broadcast, machine::Native};
/// assert_eq!(broadcast(&mut Native::new(), 'x', 3).into_vec(), ['x', 'x', 'x']);
/// ```
pub fn broadcast<M: Machine, T: Value>(m: &mut M, value: T, n: usize) -> Array<T> {
    let mut copies = m.pardo("copies", n.min(1), |_, _| value.clone());
    m.show(&copies, Structure::Level);
    while copies.len() < n {
        copies = m.pardo_chunks("copies", n.min(2 * copies.len()), |p, i| {
            let copy = p.read(&copies, i);
            [copy.clone(), copy]
        });
    }
    copies
}
