//! Symmetry breaking, by deterministic coin tossing.

use crate::machine::{Array, Machine, Structure, View};

/// A colour 0, 1 or 2 for each node of some lists or rings, unlike that of its successor. The last node of a list
/// is its own `next`.
///
/// Each node starts with its own number as its colour. In a round it finds the lowest bit in which its colour
/// differs from its successor's, and takes that bit's place and value as its new colour. So k colours become
/// 2 ⌈log₂ k⌉, until six are left. The nodes of colours 3, 4 and 5 then take turns to pick a free one.
///
/// EREW, O(n log* n) work, O(log* n) depth, O(n) space. From Cole and Vishkin, *Deterministic Coin Tossing with
/// Applications to Optimal Parallel List Ranking*. If a node is out of range or has two predecessors, it panics or
/// the result means nothing.
///
/// ```
/// # use pram::{classics::three_coloring, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let next = m.view("next", &[1, 2, 3, 4, 0]); // a ring of five, whose last two nodes pick a free colour in turn
/// assert_eq!(three_coloring(m, next).into_vec(), [0, 1, 2, 0, 1]);
/// ```
pub fn three_coloring<M: Machine>(m: &mut M, next: View<'_, u32>) -> Array<u32> {
    let n = next.len();
    m.show(next, Structure::Links);
    let mut color = m.phase("toss coins", |m| {
        let (mut color, mut colors) = (m.pardo("color", n, |_, v| v as u32), n);
        m.show(&color, Structure::Labels);
        while colors > 6 {
            let ahead = neighbours(m, "color ahead", next, &color);
            color = m.pardo("color", n, |p, v| {
                let own = p.read(&color, v);
                let place = p.read(&ahead, v).map_or(0, |other| (own ^ other).trailing_zeros());
                2 * place + (own >> place & 1)
            });
            colors = 2 * colors.next_power_of_two().ilog2() as usize;
        }
        color
    });

    m.phase("six to three", |m| {
        let mut previous = m.pardo("previous", n, |_, v| v as u32);
        m.scatter(&mut previous, n, |p, v| {
            Some((p.read(next, v) as usize, v as u32)).filter(|&(w, _)| w != v)
        });
        for turn in 3..6 {
            let ahead = neighbours(m, "color ahead", next, &color);
            let behind = neighbours(m, "color behind", previous.view(), &color);
            m.rewrite(&mut color, n, |p, v, color| {
                let taken = (p.read(color, v) == turn).then(|| [p.read(&ahead, v), p.read(&behind, v)])?;
                (0..3).find(|&free| !taken.contains(&Some(free))).map(|free| (v, free))
            });
        }
    });
    color
}

/// The colour at the other end of each node's link, if it has one.
fn neighbours<M: Machine>(
    m: &mut M,
    name: &str,
    links: View<'_, u32>,
    color: &Array<u32>,
) -> Array<Option<u32>> {
    m.pardo(name, links.len(), |p, v| {
        Some(p.read(links, v) as usize).filter(|&w| w != v).map(|w| p.read(color, w))
    })
}
