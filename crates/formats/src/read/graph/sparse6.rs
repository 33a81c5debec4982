//! The edges of a sparse6 code, as McKay's "Description of graph6, sparse6 and digraph6 encodings" defines them.
//!
//! They are a run of pairs: one bit, which moves on to the next vertex, and a number in as many bits as n - 1 needs.
//! A number above the current vertex moves on to it, and any other is its neighbour.

/// The two ends of each edge, or `None` if a vertex is out of range. Each of `bytes` is six bits plus 63.
pub(super) fn ends(vertices: usize, bytes: &[u8], ends: &mut Vec<u32>) -> Option<()> {
    let width = usize::BITS - vertices.saturating_sub(1).leading_zeros();
    let (mut bytes, mut bits, mut held, mut current) = (bytes.iter(), 0u64, 0, 0);
    loop {
        while held <= width {
            let Some(byte) = bytes.next() else { return Some(()) };
            (bits, held) = (bits << 6 | u64::from(byte - 63), held + 6);
        }
        // Only the padding, which is less than a byte, may run past the last vertex.
        let is_padding = bytes.len() == 0 && held < 6;
        held -= width + 1;
        let other = (bits >> held) as usize & ((1 << width) - 1);
        current += (bits >> (held + width)) as usize & 1;
        if current.max(other) >= vertices {
            return is_padding.then_some(());
        } else if other > current {
            current = other;
        } else {
            ends.extend([other as u32, current as u32]);
        }
    }
}
