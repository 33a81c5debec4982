//! Text, parsed in parallel a chunk of whole lines at a time.

mod chunks;
mod cursor;
mod fields;
mod kept;
mod line_map;

use std::ops::ControlFlow;

use chunks::{Buffer, Chunks};
pub(crate) use cursor::{Cursor, content, line_end, lines};
pub(crate) use fields::{Fields, Separator, is_comment, tabbed, trim, words};
use kept::Keeper;
pub(crate) use kept::Others;
pub use kept::SourceText;
pub(crate) use line_map::LineMap;

use crate::ReadOptions;
use crate::error::{Fault, Parsed};
use crate::limits::MAX_RECORDS;
use crate::pipeline;
use crate::source::Source;

/// Large enough that handing over is rare, small enough that a chunk and its rows stay in the L2 cache.
const CHUNK_BYTES: usize = 256 << 10;

/// A text whose first lines can be looked at before all of it is scanned.
pub(crate) struct Text<'a> {
    chunks: Chunks<'a>,
    size: Option<u64>,
    keeper: Option<Keeper>,
    lines_skipped: u64,
}

/// Where in the text a chunk lies.
pub(crate) struct Place {
    /// The lines before it.
    pub(crate) lines: u64,
    /// How many times longer the whole text is than the part up to the chunk's end; 1 if unknown.
    pub(crate) growth: f64,
}

/// What a scan leaves beside the parser's own result.
pub(crate) struct Scanned {
    pub(crate) lines: LineMap,
    pub(crate) text: Option<SourceText>,
}

#[derive(Default)]
struct Chunk<P> {
    buffer: Buffer,
    part: P,
    records: LineMap,
    /// The lines parsed, or the line that failed.
    lines: u64,
    /// The digest of the text, if it is to be read again.
    digest: u64,
    fault: Option<Fault>,
}

impl<'a> Text<'a> {
    pub(crate) fn new(source: Source<'a>, options: &ReadOptions) -> Parsed<Self> {
        let size = source.plain.map(|(_, size)| size);
        let file = options.keep_text.then(|| source.in_place(options));
        let chunks = Chunks::new(source.reader, size, options.chunk_bytes.unwrap_or(CHUNK_BYTES))?;
        let keeper = file.map(|file| Keeper::new(file, chunks.mark_len()));
        Ok(Self { chunks, size, keeper, lines_skipped: 0 })
    }

    /// The first whole lines: all of a small text, and at least the first two that are no comments.
    pub(crate) fn head(&self) -> &[u8] {
        self.chunks.head()
    }

    /// Whether the [`head`](Self::head) is all of the text.
    pub(crate) fn is_short(&self) -> bool {
        self.chunks.has_ended()
    }

    /// Leaves the first `count` lines of the head out of the scan.
    pub(crate) fn skip_lines(&mut self, count: u64) {
        self.lines_skipped = count;
    }

    /// Gives up keeping the text, for a format that is never written back.
    pub(crate) fn discard(&mut self) {
        self.keeper = None;
    }

    /// Runs `parse` on the chunks in parallel, and `merge` on their parts in order. The first fault in the
    /// text wins. A part is reused, so `merge` must leave it empty. With a `quoting` separator, a quoted
    /// field may hold line ends and is never cut.
    pub(crate) fn scan<P: Default + Send>(
        self,
        quoting: Option<Separator>,
        parse: impl Fn(&mut Cursor, &mut P) -> Parsed<()> + Sync,
        mut merge: impl FnMut(&mut P, &Place) -> Parsed<()> + Send,
    ) -> Parsed<Scanned> {
        let Self { mut chunks, size, mut keeper, lines_skipped: mut lines } = self;
        let skipped = chunks.skip_lines(lines);
        let (mut bytes, mut records) = (skipped.len(), LineMap::default());
        if let Some(keeper) = &mut keeper {
            keeper.keep(skipped, kept::digest(skipped), 0, 1.0)?;
        }
        let needs_digests = keeper.as_ref().is_some_and(Keeper::needs_digests);
        let work = |chunk: &mut Chunk<P>| {
            let mut cursor = Cursor::new(chunk.buffer.text());
            chunk.fault = parse(&mut cursor, &mut chunk.part).err();
            chunk.lines = if chunk.fault.is_some() { cursor.line() } else { cursor.lines_read() };
            chunk.digest = if needs_digests { kept::digest(chunk.buffer.text()) } else { 0 };
            chunk.records = cursor.into_records();
        };
        let mut commit = |chunk: &mut Chunk<P>| {
            if let Some(fault) = chunk.fault.take() {
                return Err(fault.at(lines + chunk.lines));
            }
            bytes += chunk.buffer.text().len();
            let growth = size.map_or(1.0, |size| (1.1 * size as f64 / bytes as f64).max(1.0));
            records.append(&chunk.records, lines)?;
            Fault::check_limit(records.len() as u64, "records", MAX_RECORDS)?;
            if let Some(keeper) = &mut keeper {
                keeper.keep(chunk.buffer.text(), chunk.digest, lines, growth)?;
            }
            let place = Place { lines, growth };
            lines += chunk.lines;
            merge(&mut chunk.part, &place)
        };
        let stop = pipeline::in_order(
            &mut |chunk: &mut Chunk<P>| chunks.next(&mut chunk.buffer, quoting),
            &work,
            &mut |chunk| commit(chunk).map_or_else(ControlFlow::Break, ControlFlow::Continue),
        );
        stop.map_or_else(|| chunks.finish(lines + 1), Err)?;
        let text = keeper.map(|keeper| keeper.finish(records.clone(), quoting));
        Ok(Scanned { lines: records, text })
    }
}
