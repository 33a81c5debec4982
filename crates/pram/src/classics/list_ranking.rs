//! List ranking, by pointer jumping.

use super::doublings;
use crate::machine::{Array, Machine, Structure, View};

/// A node's link, and how many of the list's own links it spans.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Link {
    to: Option<u32>,
    length: u32,
}

/// Each node's distance from the end of its list. The last node of a list is its own `next`. A node keeps a
/// link and the link's length, and in each round joins its link to the one that follows.
///
/// EREW, O(n log n) work, O(log n) depth, O(n) space. From Wyllie, *The Complexity of Parallel Computations*.
/// If a node is out of range or the links close a longer cycle, it panics or the result means nothing.
///
/// ```
/// # use pram::{classics::list_ranking, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let next = m.view("next", &[3, 1, 0, 1]); // 2 → 0 → 3 → 1
/// assert_eq!(list_ranking(m, next).into_vec(), [2, 0, 3, 1]);
/// ```
pub fn list_ranking<M: Machine>(m: &mut M, next: View<'_, u32>) -> Array<u32> {
    let n = next.len();
    // A link that has run off the end leads nowhere. Left at the last node, many would read that one cell.
    let mut links = m.pardo("link", n, |p, v| match p.read(next, v) {
        next if next as usize == v => Link { to: None, length: 0 },
        next => Link { to: Some(next), length: 1 },
    });
    m.show(next, Structure::Links);
    m.show(&links, Structure::Links);

    for _ in doublings(n) {
        // A node reads its own link in a copy, since another node is reading the original.
        let own = m.pardo("own link", n, |p, v| p.read(&links, v));
        links = m.pardo("link", n, |p, v| match p.read(&own, v) {
            Link { to: Some(ahead), length } => {
                let beyond = p.read(&links, ahead as usize);
                Link { to: beyond.to, length: length + beyond.length }
            }
            finished => finished,
        });
    }
    m.pardo("rank", n, |p, v| p.read(&links, v).length)
}
