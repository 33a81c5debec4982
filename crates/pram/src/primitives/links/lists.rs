//! Sums along linked lists, by Helman and JáJá's method.
//!
//! A sample of the nodes, the *splitters*, cuts the lists into *pieces*. Walking the pieces gives each node its sum
//! within its piece. The pieces form far shorter lists, which are summed in the same way.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering::Relaxed};

use crate::memory;
use crate::primitives::{blocks, flatten};

/// The link of a list's last node.
pub(super) const END: u32 = WALKED - 1;

/// Set in the link of a node that has been walked. The other bits then number its piece.
const WALKED: u32 = 1 << 31;

/// One node of every so many in memory is a splitter.
const GROUP: u32 = 128;

/// The walks that one thread interleaves. Chosen by the `links` benchmark.
const LANES: usize = 32;

/// The pieces that a thread takes at once.
const HANDFUL: usize = 64;

const NO_LISTS: &str = "the links are no lists: they close a cycle, or two lead to one node";

/// Each node's distance from the end of its list. The last node of a list is its own `next`.
///
/// O(n) work. From Helman and JáJá, "Designing Practical Efficient Algorithms for Symmetric Multiprocessors".
///
/// Panics if a link is out of range or the links close a cycle, and may panic if two lead to one node.
///
/// ```
/// // 2 → 0 → 3 → 1
/// assert_eq!(pram::primitives::rank_lists(&[3, 1, 0, 1]), [2, 0, 3, 1]);
/// ```
pub fn rank_lists(next: &[u32]) -> Vec<u32> {
    let len = next.len();
    super::assert_few_enough(len);
    let nodes = blocks::tabulate(len, |node| {
        let link = next[node];
        assert!((link as usize) < len, "node {node} links to {link}, and there are {len} nodes");
        Node::new(if link as usize == node { END } else { link }, [1])
    });
    let sums = Sums::of(nodes);
    blocks::tabulate(len, |node| sums.from(node)[0] - 1)
}

/// A link and `K` weights, side by side so that a visit is one cache miss.
pub(super) struct Node<const K: usize> {
    pub(super) link: AtomicU32,
    /// Once walked: the weight of what comes before it in its piece.
    weights: [AtomicU32; K],
}

impl<const K: usize> Node<K> {
    #[inline]
    pub(super) fn new(link: u32, weights: [u32; K]) -> Self {
        Self { link: link.into(), weights: weights.map(AtomicU32::new) }
    }

    #[inline]
    fn get(&self) -> (u32, [u32; K]) {
        (self.link.load(Relaxed), std::array::from_fn(|k| self.weights[k].load(Relaxed)))
    }

    #[inline]
    fn set(&self, link: u32, weights: [u32; K]) {
        self.link.store(link, Relaxed);
        (0..K).for_each(|k| self.weights[k].store(weights[k], Relaxed));
    }
}

/// For each node, the wrapping sums of the weights from it to the end of its list.
pub(super) struct Sums<const K: usize> {
    nodes: Vec<Node<K>>,
    /// The sums from the first node of each piece.
    pieces: Vec<[u32; K]>,
}

impl<const K: usize> Sums<K> {
    /// Recurses to a depth of log n / log [`GROUP`].
    pub(super) fn of(nodes: Vec<Node<K>>) -> Self {
        let groups = nodes.len() / GROUP as usize;
        let mut pieces = Vec::new();
        if groups > 0 {
            let shorter = Self::of(walk(&nodes, 0, groups, &|group| splitter(group as u32)));
            pieces = blocks::tabulate(groups, |group| shorter.from(group));
        }

        // What is left is the start of each list, up to its first splitter.
        let left = unwalked(&nodes);
        let heads = heads(&nodes, &left);
        let leading = walk(&nodes, groups, heads.len(), &|head| heads[head]);
        blocks::for_each_part(heads.len(), left, &|_, left: Vec<u32>| {
            assert!(left.iter().all(|&node| nodes[node as usize].get().0 >= WALKED), "{NO_LISTS}");
        });
        let leading = blocks::tabulate(leading.len(), |piece| {
            let (next, weights) = leading[piece].get();
            pieces.get(next as usize).map_or(weights, |&rest| add(weights, rest))
        });
        pieces.extend_from_slice(&leading);
        Self { nodes, pieces }
    }

    /// The sums from `node` on, its own weights included.
    #[inline]
    pub(super) fn from(&self, node: usize) -> [u32; K] {
        let (piece, before) = self.nodes[node].get();
        let whole = self.pieces[(piece & !WALKED) as usize];
        std::array::from_fn(|k| whole[k].wrapping_sub(before[k]))
    }
}

#[inline]
fn add<const K: usize>(x: [u32; K], y: [u32; K]) -> [u32; K] {
    std::array::from_fn(|k| x[k].wrapping_add(y[k]))
}

/// The splitter of a group. Its place is hashed, so that no regular layout of a list can miss them all.
#[inline]
fn splitter(group: u32) -> u32 {
    group * GROUP + (group.wrapping_mul(0x9E37_79B9) >> (32 - GROUP.ilog2()))
}

/// The nodes that have not been walked.
fn unwalked<const K: usize>(nodes: &[Node<K>]) -> Vec<Vec<u32>> {
    blocks::map(nodes.len(), &|block| {
        let (mut found, start) = (Vec::new(), block.start);
        for (run, nodes) in nodes[block].chunks(64).enumerate() {
            // Few are left of a long list, so most runs cost one test.
            if nodes.iter().fold(WALKED, |all, node| all & node.link.load(Relaxed)) == 0 {
                let numbers = (start + 64 * run) as u32..;
                found.extend(numbers.zip(nodes).filter(|(_, node)| node.get().0 < WALKED).map(|(at, _)| at));
            }
        }
        found
    })
}

/// Those of the nodes `left` that none of them links to.
fn heads<const K: usize>(nodes: &[Node<K>], left: &[Vec<u32>]) -> Vec<u32> {
    // Only the pages that are touched are ever mapped. The last cell stands for the end.
    let is_led_to: Vec<AtomicBool> = bytemuck::zeroed_vec(nodes.len() + 1);
    let size = left.iter().map(Vec::len).sum();
    blocks::for_each_part(size, left.iter().collect(), &|_, left: &Vec<u32>| {
        for &node in left {
            is_led_to[(nodes[node as usize].get().0 as usize).min(nodes.len())].store(true, Relaxed);
        }
    });
    let mut heads = vec![Vec::new(); left.len()];
    blocks::for_each_part(size, heads.iter_mut().collect(), &|block, heads: &mut Vec<u32>| {
        heads.extend(left[block].iter().filter(|&&node| !is_led_to[node as usize].load(Relaxed)));
    });
    flatten(&heads)
}

/// Walks `count` pieces, numbered from `first`, each from its `start` to just before the next splitter. Returns a
/// node for each: the group of that splitter, and the piece's weights.
fn walk<const K: usize>(
    nodes: &[Node<K>],
    first: usize,
    count: usize,
    start: &(dyn Fn(usize) -> u32 + Sync),
) -> Vec<Node<K>> {
    let groups = (nodes.len() / GROUP as usize) as u32;
    let pieces = blocks::tabulate(count, |_| Node::new(END, [0; K]));
    let taken = AtomicUsize::new(0);
    let workers = rayon::current_num_threads().min(count.div_ceil(HANDFUL));
    blocks::for_each_part(nodes.len(), vec![(); workers], &|_, ()| {
        let handfuls =
            std::iter::repeat_with(|| taken.fetch_add(HANDFUL, Relaxed)).take_while(|&from| from < count);
        let mut waiting = handfuls
            .flat_map(|from| from..count.min(from + HANDFUL))
            .map(|piece| (start(piece), piece as u32, [0; K]));
        let mut lanes: Vec<_> = waiting.by_ref().take(LANES).collect();
        while !lanes.is_empty() {
            let mut lane = 0;
            while let Some((at, piece, before)) = lanes.get_mut(lane) {
                let node = &nodes[*at as usize];
                let (next, weights) = node.get();
                assert!(next < WALKED, "{NO_LISTS}");
                node.set(WALKED | (first as u32 + *piece), *before);
                (*at, *before) = (next, add(*before, weights));
                let group = next / GROUP;
                if (next == END) | ((next == splitter(group)) & (group < groups)) {
                    pieces[*piece as usize].set(if next == END { END } else { group }, *before);
                    let Some(fresh) = waiting.next() else {
                        lanes.swap_remove(lane);
                        continue;
                    };
                    lanes[lane] = fresh;
                }
                memory::prefetch(nodes, lanes[lane].0 as usize);
                lane += 1;
            }
        }
    });
    pieces
}
