//! Tarjan's search of a stored digraph, in a form that can stop half-way and start from a known component.

use std::ops::ControlFlow;

use crate::memory::prefetch;
use crate::model::Vertex;
use crate::model::graph::Digraph;
use crate::primitives::blocks::{self, BLOCK};

/// Marks below this are heights on the stack.
const UNSEEN: u32 = 1 << 30;

/// All that the search reads of a vertex that an arc leads to, in one cache line.
#[derive(Clone, Copy)]
struct Node {
    /// At first [`UNSEEN`] plus its smallest successor, so that a step along a path waits for one cache miss and not two.
    /// Then its height while it is on the stack, and at last its component, counted down from `u32::MAX`.
    mark: u32,
    first_arc: u32,
}

impl Node {
    fn is_unseen(self) -> bool {
        self.mark / UNSEEN == 1
    }
}

/// A vertex on the path from the root.
struct Frame {
    height: u32,
    /// The lowest height that an arc from it or from its finished subtrees leads to.
    low: u32,
    /// Where its entries in [`LowPoints::waiting`] begin.
    first_waiting: u32,
}

pub(super) struct LowPoints<'a> {
    heads: &'a [Vertex],
    /// One more than there are vertices, to end the last list.
    nodes: Vec<Node>,
    /// The vertices that are seen and in no component yet.
    stack: Vec<u32>,
    path: Vec<Frame>,
    /// For each vertex on the path, the successors that were unseen when it was entered, the smallest last.
    waiting: Vec<u32>,
    last_label: u32,
}

impl<'a> LowPoints<'a> {
    pub(super) fn new(digraph: &'a Digraph) -> Self {
        let node = |vertex: usize| {
            let first_arc = digraph.offsets[vertex];
            Node { mark: UNSEEN + digraph.heads.get(first_arc as usize).map_or(0, |head| head.0), first_arc }
        };
        let nodes = blocks::tabulate(digraph.offsets.len(), node);
        let (stack, path, waiting) = Default::default();
        Self { heads: &digraph.heads, nodes, stack, path, waiting, last_label: u32::MAX }
    }

    /// Searches from `root`, if it is unseen. Breaks off once the stack has `limit` vertices.
    #[inline]
    pub(super) fn search(&mut self, root: u32, limit: usize) -> ControlFlow<()> {
        if !self.nodes[root as usize].is_unseen() {
            return ControlFlow::Continue(());
        }
        self.enter(root);
        self.resume(limit)
    }

    /// Goes on with a search that was broken off.
    pub(super) fn resume(&mut self, limit: usize) -> ControlFlow<()> {
        while let Some(frame) = self.path.last() {
            if self.stack.len() >= limit {
                return ControlFlow::Break(());
            }
            // A successor that has been seen since is a descendant, and has passed its low point up already.
            let first = frame.first_waiting as usize;
            let unseen =
                self.waiting[first..].iter().rposition(|&head| self.nodes[head as usize].is_unseen());
            match unseen {
                Some(at) => {
                    let child = self.waiting[first + at];
                    self.waiting.truncate(first + at);
                    self.enter(child);
                }
                None => {
                    self.waiting.truncate(first);
                    self.leave();
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Reads the marks of all the successors at once, so that their cache misses overlap.
    #[inline(always)]
    fn enter(&mut self, vertex: u32) {
        let (height, at) = (self.stack.len() as u32, vertex as usize);
        prefetch(&self.nodes, (self.nodes[at].mark % UNSEEN) as usize);
        self.nodes[at].mark = height;
        self.stack.push(vertex);
        let list = &self.heads[self.nodes[at].first_arc as usize..self.nodes[at + 1].first_arc as usize];
        let (first, mut low) = (self.waiting.len(), height);
        self.waiting.resize(first + list.len(), 0);
        let mut end = first;
        for head in list.iter().rev() {
            let node = self.nodes[head.index()];
            prefetch(self.heads, if node.is_unseen() { node.first_arc as usize } else { 0 });
            low = low.min(node.mark);
            self.waiting[end] = head.0;
            end += usize::from(node.is_unseen());
        }
        self.waiting.truncate(end);
        self.path.push(Frame { height, low, first_waiting: first as u32 });
    }

    #[inline(always)]
    fn leave(&mut self) {
        let Frame { height, low, .. } = self.path.pop().expect("a vertex was entered");
        if low == height {
            self.close(height as usize);
        } else if let Some(parent) = self.path.last_mut() {
            parent.low = parent.low.min(low);
        }
    }

    /// Makes a component of the stack from `height` up.
    #[inline(always)]
    fn close(&mut self, height: usize) {
        self.last_label -= 1;
        for member in self.stack.drain(height..) {
            self.nodes[member as usize].mark = self.last_label;
        }
    }

    /// The longest stretch of the stack that is known to be strongly connected.
    pub(super) fn largest_knot(&self) -> &[u32] {
        let (mut largest, mut end, mut low) = (0..0, self.stack.len(), u32::MAX);
        for frame in self.path.iter().rev() {
            low = low.min(frame.low);
            if low == frame.height {
                largest = std::cmp::max_by_key(largest, frame.height as usize..end, |knot| knot.len());
                end = frame.height as usize;
            }
        }
        &self.stack[largest]
    }

    /// Forgets the search that was broken off, but for its finished components. Then searches as if from one vertex
    /// that stands for a strongly connected set, and has arcs to all its `successors`.
    pub(super) fn restart_from(
        &mut self,
        is_member: impl Fn(usize) -> bool + Sync,
        successors: impl Iterator<Item = Vertex>,
    ) {
        for vertex in self.stack.drain(..) {
            self.nodes[vertex as usize].mark = UNSEEN;
        }
        self.path.clear();
        self.waiting.clear();

        // The node that ends the last list takes the set's place at the bottom of the stack.
        let n = self.nodes.len() - 1;
        let mark_members = |nodes: &mut [Node], mark: u32| {
            blocks::for_each_part(n, nodes[..n].chunks_mut(BLOCK).collect(), &|block, nodes: &mut [Node]| {
                for (vertex, node) in (block * BLOCK..).zip(nodes) {
                    node.mark = if is_member(vertex) { mark } else { node.mark };
                }
            });
        };
        mark_members(&mut self.nodes, 0);
        self.stack.push(n as u32);
        successors.for_each(|vertex| _ = self.search(vertex.0, usize::MAX));
        self.close(0);
        mark_members(&mut self.nodes, self.last_label);
    }

    /// Each vertex's component in topological order, and their number.
    pub(super) fn into_labels(self) -> (Vec<u32>, usize) {
        let labels =
            blocks::tabulate(self.nodes.len() - 1, |vertex| self.nodes[vertex].mark - self.last_label);
        (labels, (u32::MAX - self.last_label) as usize)
    }
}
