//! Text, parsed in parallel a chunk of whole lines at a time.

mod chunks;
mod cursor;
mod fields;
mod kept;
mod line_map;
mod ranges;

use std::ops::{ControlFlow, Range};

use chunks::{Buffer, Chunks};
pub(crate) use cursor::{Cursor, content, line_end, lines};
pub(crate) use fields::{Fields, Separator, is_comment, tabbed, trim, words};
use kept::Keeper;
pub(crate) use kept::Others;
pub use kept::SourceText;
pub(crate) use line_map::LineMap;
use ranges::Ranges;

use crate::ReadOptions;
use crate::bgzf::Bgzf;
use crate::error::{Fault, Parsed};
use crate::limits::MAX_RECORDS;
use crate::pipeline::{self, Claim};
use crate::source::Source;

/// Large enough that handing over is rare, small enough that a chunk and its rows stay in the L2 cache.
const CHUNK_BYTES: usize = 256 << 10;

/// A text whose first lines can be looked at before all of it is scanned.
pub(crate) struct Text<'a> {
    chunks: Chunks<'a>,
    /// For a plain file, of which the workers can read their own chunks.
    ranges: Option<Ranges<'a>>,
    blocked: Option<Bgzf<'a>>,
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
    /// Where the text lies in the file, if the worker is still to read it.
    unread: Option<Range<u64>>,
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
        let keeper = file.map(|file| Keeper::new(file, chunks.taken()));
        let plain = source.watch.zip(size).filter(|_| !chunks.has_ended());
        let ranges = plain.map(|(file, size)| Ranges::new(file, size, source.progress));
        Ok(Self { chunks, ranges, blocked: source.blocked, size, keeper, lines_skipped: 0 })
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
        let Self { mut chunks, ranges, blocked, size, mut keeper, lines_skipped: mut lines } = self;
        let skipped = chunks.skip_lines(lines);
        let (mut bytes, mut records) = (skipped.len(), LineMap::default());
        if let Some(keeper) = &mut keeper {
            keeper.keep(skipped, kept::digest(skipped), 0)?;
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
                keeper.keep(chunk.buffer.text(), chunk.digest, lines)?;
            }
            let place = Place { lines, growth };
            lines += chunk.lines;
            merge(&mut chunk.part, &place)
        };
        let chunk_bytes = chunks.chunk_bytes();

        if let Some(mut ranges) = ranges {
            ranges.next = chunks.taken() as u64;
            let file = ranges.file.clone();
            let stop = pipeline::in_order(
                &mut |chunk: &mut Chunk<P>| {
                    chunk.unread = ranges.next(chunk_bytes);
                    if chunk.unread.is_some() { Claim::More } else { Claim::Nothing }
                },
                &|chunk| {
                    if chunk
                        .unread
                        .take_if(|range| chunk.buffer.load(&file, range.clone(), quoting))
                        .is_some()
                    {
                        work(chunk);
                    }
                },
                &mut |chunk| match &chunk.unread {
                    Some(range) => ControlFlow::Break(Ok(range.start)),
                    None => commit(chunk)
                        .map_or_else(|fault| ControlFlow::Break(Err(fault)), ControlFlow::Continue),
                },
            );
            ranges.next = stop.transpose()?.unwrap_or(ranges.next);
            chunks.restart(Box::new(ranges));
        }

        // The stages may not use the pool, so they pause whenever blocked gzip has more to inflate.
        let must_pause = || blocked.as_ref().is_some_and(|blocked| blocked.is_short_of(chunk_bytes));
        let mut has_ended = false;
        while !has_ended {
            blocked.iter().filter(|_| !chunks.has_ended()).for_each(Bgzf::inflate_ahead);
            let mut claim = |chunk: &mut Chunk<P>| {
                let found = chunks.next(&mut chunk.buffer, quoting);
                has_ended = found != Claim::More;
                if !has_ended && must_pause() { Claim::Last } else { found }
            };
            let mut commit =
                |chunk: &mut _| commit(chunk).map_or_else(ControlFlow::Break, ControlFlow::Continue);
            pipeline::in_order(&mut claim, &work, &mut commit).map_or(Ok(()), Err)?;
        }
        chunks.finish(lines + 1)?;
        let text = keeper.map(|keeper| keeper.finish(records.clone(), quoting));
        Ok(Scanned { lines: records, text })
    }
}
