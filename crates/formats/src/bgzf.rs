//! Blocked gzip, as `bgzip` writes it: gzip members that state their size, and so can be inflated side by side.

use std::io::{self, BufReader, Cursor, Read};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use flate2::bufread::MultiGzDecoder;
use flate2::{Crc, Decompress, FlushDecompress, Status};
use rayon::prelude::*;

/// A block's header: gzip's, with one extra field `BC` that holds the block's size less one.
const HEADER_BYTES: usize = 18;
/// A block's checksum and inflated size.
const TRAILER_BYTES: usize = 8;
const MAX_INFLATED: usize = 1 << 16;

/// The blocks that a thread inflates between two rounds of parsing.
const BLOCKS_PER_THREAD: usize = 32;

type Reader<'a> = Box<dyn Read + Send + 'a>;

/// Whether a file that starts so is blocked gzip.
pub(crate) fn is_block(start: &[u8]) -> bool {
    matches!(start, [0x1f, 0x8b, 8, 4, _, _, _, _, _, _, 6, 0, b'B', b'C', 2, 0, ..])
}

/// The inflated bytes. Reading never uses the pool, so it inflates one block at a time unless someone has called
/// [`inflate_ahead`](Self::inflate_ahead). Clones are one stream.
#[derive(Clone)]
pub(crate) struct Bgzf<'a>(Arc<Mutex<State<'a>>>);

struct State<'a> {
    source: Reader<'a>,
    /// False from the first thing that is no sound block. `source` then inflates the rest as any gzip, and words the
    /// error if there is one.
    is_blocked: bool,
    packed: Vec<u8>,
    inflated: Vec<u8>,
    /// The part of `inflated` that is still to be read.
    unread: std::ops::Range<usize>,
}

impl<'a> Bgzf<'a> {
    pub(crate) fn new(source: Reader<'a>) -> Self {
        let source = Box::new(BufReader::with_capacity(1 << 13, source));
        let state =
            State { source, is_blocked: true, packed: Vec::new(), inflated: Vec::new(), unread: 0..0 };
        Self(Arc::new(Mutex::new(state)))
    }

    fn state(&self) -> MutexGuard<'_, State<'a>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether fewer than `bytes` are inflated, and more blocks may follow.
    pub(crate) fn is_short_of(&self, bytes: usize) -> bool {
        let state = self.state();
        state.is_blocked && state.unread.len() < bytes
    }

    /// Inflates the next blocks on the pool.
    pub(crate) fn inflate_ahead(&self) {
        self.state().inflate(BLOCKS_PER_THREAD * rayon::current_num_threads());
    }
}

impl Read for Bgzf<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut state = self.state();
        while state.unread.is_empty() && state.is_blocked {
            state.inflate(1);
        }
        if state.unread.is_empty() {
            return state.source.read(buffer);
        }
        let len = (&state.inflated[state.unread.clone()]).read(buffer)?;
        state.unread.start += len;
        Ok(len)
    }
}

impl State<'_> {
    /// Adds up to `most` blocks to the unread bytes.
    fn inflate(&mut self, most: usize) {
        self.packed.clear();
        let (mut blocks, mut failure) = (Vec::new(), None);
        while self.is_blocked && blocks.len() < most {
            match self.next_block() {
                Ok(Some(block)) => blocks.push(block),
                end => (self.is_blocked, failure) = (false, end.err()),
            }
        }

        let kept = self.unread.len();
        self.inflated.copy_within(self.unread.clone(), 0);
        let total = kept + blocks.iter().map(|block| block.1).sum::<usize>();
        self.inflated.resize(total.max(self.inflated.len()), 0);
        let (mut packed, mut room) = (self.packed.as_slice(), &mut self.inflated[kept..]);
        let tasks: Vec<_> = (blocks.iter())
            .map_while(|&(size, len)| packed.split_off(..size).zip(room.split_off_mut(..len)))
            .collect();
        let inflater = || Decompress::new(false);
        let are_sound: Vec<_> = match tasks.len() {
            ..=1 => tasks.into_iter().map(|task| inflate_block(&mut inflater(), task)).collect(),
            _ => tasks.into_par_iter().with_max_len(4).map_init(inflater, inflate_block).collect(),
        };

        let sound = are_sound.iter().take_while(|&&is_sound| is_sound).count();
        let (used, len) =
            blocks[..sound].iter().fold((0, kept), |sum, block| (sum.0 + block.0, sum.1 + block.1));
        self.unread = 0..len;
        self.is_blocked &= sound == blocks.len();
        if !self.is_blocked && (used < self.packed.len() || failure.is_some()) {
            let source = std::mem::replace(&mut self.source, Box::new(io::empty()));
            let rest = Cursor::new(self.packed.split_off(used)).chain(Failing(failure)).chain(source);
            self.source = Box::new(MultiGzDecoder::new(BufReader::with_capacity(MAX_INFLATED, rest)));
        } else if !self.is_blocked && !blocks.is_empty() {
            self.source = Box::new(io::empty());
        }
    }

    /// Appends what comes next to `packed`. If that is a whole block, gives its size and its size when inflated.
    fn next_block(&mut self) -> io::Result<Option<(usize, usize)>> {
        let start = self.packed.len();
        (&mut self.source).take(HEADER_BYTES as u64).read_to_end(&mut self.packed)?;
        let &[.., low, high] = &self.packed[start..] else { return Ok(None) };
        let size = usize::from(u16::from_le_bytes([low, high])) + 1;
        if self.packed.len() < start + HEADER_BYTES
            || !is_block(&self.packed[start..])
            || size < HEADER_BYTES + TRAILER_BYTES
        {
            return Ok(None);
        }
        (&mut self.source).take((size - HEADER_BYTES) as u64).read_to_end(&mut self.packed)?;
        let len = self.packed.last_chunk().map_or(0, |&len| u32::from_le_bytes(len)) as usize;
        Ok((self.packed.len() == start + size && len <= MAX_INFLATED).then_some((size, len)))
    }
}

/// Whether the block inflates to just fill `room`, with the checksum that it states.
fn inflate_block(inflater: &mut Decompress, (block, room): (&[u8], &mut [u8])) -> bool {
    let (data, trailer) = block[HEADER_BYTES..].split_at(block.len() - HEADER_BYTES - TRAILER_BYTES);
    inflater.reset(false);
    let has_ended = matches!(inflater.decompress(data, room, FlushDecompress::Finish), Ok(Status::StreamEnd));
    let mut checksum = Crc::new();
    checksum.update(room);
    has_ended
        && (inflater.total_in(), inflater.total_out()) == (data.len() as u64, room.len() as u64)
        && trailer.starts_with(&checksum.sum().to_le_bytes())
}

/// Gives its error once, if it has one, and no bytes.
struct Failing(Option<io::Error>);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}
