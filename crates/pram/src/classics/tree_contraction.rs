//! The value of an expression, by tree contraction.

use std::fmt;

use crate::machine::{Array, Machine, Structure, View};

/// A node of an expression. A sum or a product names its two operands by their places among the nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Term {
    /// A leaf.
    Number(u32),
    /// The sum of two nodes.
    Sum(u32, u32),
    /// The product of two nodes.
    Product(u32, u32),
}

/// Short enough to stand beside its node in a trace: `7`, or `#2+#3` for the sum of nodes 2 and 3.
impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Sum(left, right) => write!(f, "#{left}+#{right}"),
            Self::Product(left, right) => write!(f, "#{left}×#{right}"),
        }
    }
}

/// The value of an expression tree of any shape, modulo `modulus`. Its root is the one node that is no operand.
///
/// Each node hands `factor × value + addend` to its parent. To *rake* a leaf is to remove it and its parent, and
/// fold both into the factor and addend of its sibling. Every second leaf from the left is raked in a round, first
/// the left children and then the right, so that no two rakes touch. So the leaves halve, however deep the tree is.
///
/// EREW, O(n) expected work, O(log n) expected depth, O(n) space; only the list ranking draws lots. From Abrahamson,
/// Dadoun, Kirkpatrick and Przytycka, *A Simple Parallel Tree Contraction Algorithm*. Panics if there is no node or
/// `modulus` is 0. If the nodes are not one tree, it panics or the result means nothing.
///
/// ```
/// # use pram::{classics::{Term::*, tree_contraction}, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let terms = m.view("term", &[Product(1, 4), Sum(2, 3), Number(2), Number(3), Number(7)]); // (2 + 3) × 7
/// assert_eq!(tree_contraction(m, terms, 1000), 35);
/// ```
pub fn tree_contraction<M: Machine>(m: &mut M, terms: View<'_, Term>, modulus: u32) -> u32 {
    let (n, modulus) = (terms.len(), u64::from(modulus));
    assert!((1..1 << 31).contains(&n), "an expression has from 1 to 2³¹ - 1 nodes, not {n}");
    let number = |term| if let Term::Number(number) = term { u64::from(number) % modulus } else { 0 };
    let (mut parent, mut side, mut factor, mut addend, mut child) = m.phase("link the nodes", |m| {
        let (mut parent, mut side, factor, addend) =
            m.columns(["parent", "side", "factor", "addend"], n, |_, v| (v, 0, 1, 0));
        m.show(&parent, Structure::Tree);
        m.show(terms, Structure::Labels);
        let child = m.pardo_chunks("child", 2 * n, |p, v| operands(p.read(terms, v)).unwrap_or([v; 2]));
        m.update((&mut parent, &mut side), 2 * n, |p, at, _| {
            let below = Some(p.read(&child, at)).filter(|&below| below != at / 2);
            (below.map(|below| (below, at / 2)), below.map(|below| (below, at % 2)))
        });
        (parent, side, factor, addend, child)
    });
    let mut leaves = m.phase("order the leaves", |m| leaves_in_order(m, terms));

    m.phase("rake", |m| {
        while leaves.len() > 1 {
            for turn in [0, 1] {
                let raked = m.pardo("raked", leaves.len() / 2, |p, i| {
                    Some(p.read(&leaves, 2 * i + 1)).filter(|&leaf| p.read(&side, leaf) == turn)
                });
                m.update((&mut factor, &mut addend), raked.len(), |p, i, (factor, addend)| {
                    let Some(leaf) = p.read(&raked, i) else { return (None, None) };
                    let above = p.read(&parent, leaf);
                    let sibling = p.read(&child, 2 * above + 1 - turn);
                    let line = |v| -> [u64; 2] { [p.read(factor, v), p.read(addend, v)] };
                    let after = |[a, b]: [u64; 2], [c, d]: [u64; 2]| [a * c % modulus, (a * d + b) % modulus];
                    let [_, value] = after(line(leaf), [0, number(p.read(terms, leaf))]);
                    let operation =
                        if let Term::Sum(..) = p.read(terms, above) { [1, value] } else { [value, 0] };
                    let [a, b] = after(line(above), after(operation, line(sibling)));
                    (Some((sibling, a)), Some((sibling, b)))
                });
                m.update((&mut parent, &mut side, &mut child), raked.len(), |p, i, (parent, side, child)| {
                    let Some(leaf) = p.read(&raked, i) else { return (Vec::new(), None, None) };
                    let above = p.read(parent, leaf);
                    let sibling = p.read(child, 2 * above + 1 - turn);
                    // The sibling takes its parent's place, and the two that leave become their own parents.
                    let (top, side) = (p.read(parent, above), p.read(side, above));
                    let top = Some(top).filter(|&top| top != above);
                    let parents = vec![(sibling, top.unwrap_or(sibling)), (leaf, leaf), (above, above)];
                    (parents, Some((sibling, side)), top.map(|top| (2 * top + side, sibling)))
                });
            }
            leaves = m.pardo("leaf", leaves.len().div_ceil(2), |p, i| p.read(&leaves, 2 * i));
        }

        let value = m.pardo("value", 1, |p, _| {
            let leaf = p.read(&leaves, 0);
            (p.read(&factor, leaf) * number(p.read(terms, leaf)) + p.read(&addend, leaf)) % modulus
        });
        m.get(&value, 0) as u32
    })
}

fn operands(term: Term) -> Option<[usize; 2]> {
    match term {
        Term::Number(_) => None,
        Term::Sum(left, right) | Term::Product(left, right) => Some([left as usize, right as usize]),
    }
}

/// The leaves from left to right, by the Euler tour, which enters node v at event 2v and leaves it at 2v + 1.
fn leaves_in_order<M: Machine>(m: &mut M, terms: View<'_, Term>) -> Array<usize> {
    let n = terms.len();
    let mut next = m.pardo("tour", 2 * n, |_, event| event as u32 | 1);
    m.scatter(&mut next, n, |p, v| {
        let links = operands(p.read(terms, v))
            .map(|[left, right]| [(2 * v, 2 * left), (2 * left + 1, 2 * right), (2 * right + 1, 2 * v + 1)]);
        links.into_iter().flatten().map(|(event, next)| (event, next as u32))
    });
    let to_go = m.rank_lists("to go", &next);
    let mut met = m.pardo("leaf met", 2 * n, |_, _| None);
    m.scatter(&mut met, n, |p, v| {
        operands(p.read(terms, v)).is_none().then(|| (2 * n - 1 - p.read(&to_go, 2 * v) as usize, Some(v)))
    });
    m.compact("leaf", 2 * n, |p, time| p.read(&met, time))
}
