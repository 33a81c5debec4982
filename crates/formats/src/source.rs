//! A file or a stream, with its compression and its UTF-16 undone.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_16BE, UTF_16LE};
use flate2::bufread::MultiGzDecoder;
use mmap_guard::FileData;

use crate::bgzf::{self, Bgzf};
use crate::error::{Fault, Parsed};
use crate::{Progress, ReadOptions, Watch};

pub(crate) const NPY_MAGIC: &[u8] = b"\x93NUMPY";
pub(crate) const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
const BUFFER_BYTES: usize = 64 << 10;

/// How many bytes are looked at to tell what a file is.
const PEEKED_BYTES: usize = 16;
const AS_TABLE: &str = "save it as CSV or .npy";

/// Files that are often given by mistake, by their first bytes.
const FOREIGN: &[(&[u8], &str, &str)] = &[
    (b"PK\x03\x04", "a zip archive, an .npz or a workbook", "unpack it, or save the sheet as CSV"),
    (b"\xD0\xCF\x11\xE0", "an Excel workbook", "save the sheet as CSV"),
    (b"\x04\x22\x4D\x18", "compressed with lz4", "decompress it, or use gzip"),
    (b"7z\xBC\xAF", "a 7z archive", "unpack it"),
    (b"PAR1", "Parquet", AS_TABLE),
    (b"ARROW1", "Feather, or Arrow", AS_TABLE),
    (b"FEA1", "Feather", AS_TABLE),
    (b"\xFF\xFF\xFF\xFF", "an Arrow stream", AS_TABLE),
    (b"\x89HDF", "HDF5", AS_TABLE),
    (b"SQLite format 3", "an SQLite database", AS_TABLE),
    (b"\x80\x04\x95", "a Python pickle", AS_TABLE),
    (b"\x80\x05\x95", "a Python pickle", AS_TABLE),
    (b"X\n\0\0\0", "an R object", AS_TABLE),
    (b"BAM\x01", "BAM", "convert it to PAF or BED"),
    (b"CRAM", "CRAM", "convert it to PAF or BED"),
    (b"BCF\x02", "BCF, the binary form of VCF", "convert it to BED"),
    (b"\x26\xFC\x8F\x88", "bigWig", "convert it to bedGraph"),
    (b"\xEB\xF2\x89\x87", "bigBed", "convert it to BED"),
    (b"\xFD7zXZ\0", "compressed with xz", "decompress it, or use gzip"),
    (b"\x28\xB5\x2F\xFD", "compressed with zstd", "decompress it, or use gzip"),
    (GZIP_MAGIC, "compressed twice", "decompress it once"),
    (b"\xFF\xFE\0\0", "UTF-32 text", "save it as UTF-8"),
    (b"\0\0\xFE\xFF", "UTF-32 text", "save it as UTF-8"),
];

pub(crate) type Reader<'a> = Box<dyn Read + Send + 'a>;

pub(crate) struct Source<'a> {
    pub(crate) reader: Reader<'a>,
    /// The path and size of a regular file whose bytes `reader` gives unchanged.
    pub(crate) plain: Option<(&'a Path, u64)>,
    /// A regular file, compressed or not.
    pub(crate) watch: Option<Watch>,
    /// The stream behind `reader`, if that is blocked gzip.
    pub(crate) blocked: Option<Bgzf<'a>>,
    pub(crate) progress: Option<Progress<'a>>,
    pub(crate) is_npy: bool,
}

impl<'a> Source<'a> {
    pub(crate) fn open(path: &'a Path, progress: Option<Progress<'a>>) -> Parsed<Self> {
        if path == Path::new("-") {
            return Self::new(Box::new(io::stdin()), None, progress);
        }
        let file = Arc::new(File::open(path)?);
        let metadata = file.metadata()?;
        // The files of /proc have no size, and their time moves by itself.
        let is_stored = metadata.is_file() && metadata.len() > 0;
        let watch = is_stored.then(|| Watch::new(file.clone(), path.display().to_string())).transpose()?;
        let plain = metadata.is_file().then_some((path, metadata.len()));
        Ok(Self { watch, ..Self::new(Box::new(file), plain, progress)? })
    }

    pub(crate) fn new(
        mut reader: Reader<'a>,
        mut plain: Option<(&'a Path, u64)>,
        progress: Option<Progress<'a>>,
    ) -> Parsed<Self> {
        if let Some(progress) = progress {
            reader = Box::new(Counted { reader, read: 0, size: plain.map(|file| file.1), progress });
        }
        let (mut start, mut blocked) = (peek(&mut reader)?, None);
        if bgzf::is_block(&start) {
            reader = Box::new(blocked.insert(Bgzf::new(reader)).clone());
            (start, plain) = (peek(&mut reader)?, None);
        } else if start.starts_with(GZIP_MAGIC) {
            reader = Box::new(MultiGzDecoder::new(BufReader::with_capacity(BUFFER_BYTES, reader)));
            (start, plain) = (peek(&mut reader)?, None);
        }
        if let Some((what, fix)) = foreign(&start) {
            return Err(Fault::malformed(format!("the file is {what}"), fix));
        }
        if let Some(encoding) = utf16(&start) {
            let (bytes, decoder) =
                (BufReader::with_capacity(BUFFER_BYTES, reader), Some(encoding.new_decoder()));
            (reader, plain) = (Box::new(Transcoded { bytes, decoder, text: Cursor::default() }), None);
        }
        Ok(Self { reader, plain, watch: None, blocked, progress, is_npy: start.starts_with(NPY_MAGIC) })
    }

    /// A large plain file, if the options let its content stay in it.
    pub(crate) fn in_place(&self, options: &ReadOptions) -> Option<Watch> {
        self.watch.clone().filter(|_| options.map_file && self.plain.is_some_and(|(_, size)| size >= 1 << 20))
    }

    /// The whole of such a file with no copy, where the file system allows it.
    pub(crate) fn map(&self, options: &ReadOptions) -> Option<FileData> {
        self.in_place(options).and_then(|_| mmap_guard::map_file(self.plain?.0).ok())
    }
}

/// What a file that starts so is, and what to do about it.
fn foreign(start: &[u8]) -> Option<(&'static str, &'static str)> {
    if let [b'B', b'Z', b'h', b'1'..=b'9', block @ ..] = start
        && (block.starts_with(b"1AY&") || block.starts_with(b"\x17rE8"))
    {
        return Some(("compressed with bzip2", "decompress it, or use gzip"));
    }
    // `PAR1` is also a region of a chromosome, so a name must be followed by what is no text.
    let is_binary = start.iter().any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    let opens = |magic: &[u8]| {
        start.starts_with(magic) && (is_binary || !magic.iter().all(u8::is_ascii_alphanumeric))
    };
    FOREIGN.iter().find(|foreign| opens(foreign.0)).map(|&(_, what, fix)| (what, fix))
}

/// The first bytes, which `reader` will give again.
fn peek(reader: &mut Reader<'_>) -> io::Result<Vec<u8>> {
    let mut start = vec![0; PEEKED_BYTES];
    let len = fill(reader, &mut start)?;
    start.truncate(len);
    let (rest, again) = (std::mem::replace(reader, Box::new(io::empty())), Cursor::new(start.clone()));
    *reader = if len < PEEKED_BYTES { Box::new(again) } else { Box::new(again.chain(rest)) };
    Ok(start)
}

/// Reads until `buffer` is full or the input ends.
pub(crate) fn fill(reader: &mut dyn Read, buffer: &mut [u8]) -> io::Result<usize> {
    let mut len = 0;
    while len < buffer.len() {
        match reader.read(&mut buffer[len..]) {
            Ok(0) => break,
            Ok(read) => len += read,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(len)
}

/// UTF-16 shows by its byte-order mark, or by a zero beside each of its first characters.
fn utf16(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xFF, 0xFE, ..] | [1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    }
}

struct Counted<'a> {
    reader: Reader<'a>,
    read: u64,
    size: Option<u64>,
    progress: Progress<'a>,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.reader.read(buffer)?;
        self.read += read as u64;
        (self.progress)(self.read, self.size);
        Ok(read)
    }
}

/// UTF-8 from UTF-16. Half a character is an error, not a replacement character.
struct Transcoded<'a> {
    bytes: BufReader<Reader<'a>>,
    decoder: Option<Decoder>,
    text: Cursor<Vec<u8>>,
}

impl Read for Transcoded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let (Some(decoder), []) = (&mut self.decoder, self.text.fill_buf()?) {
            let bytes = self.bytes.fill_buf()?;
            let (mut text, last) = (vec![0; 2 * bytes.len() + 16], bytes.is_empty());
            let (result, read, written) = decoder.decode_to_utf8_without_replacement(bytes, &mut text, last);
            self.bytes.consume(read);
            text.truncate(written);
            self.text = Cursor::new(text);
            let malformed = matches!(result, DecoderResult::Malformed(..));
            if last || malformed {
                self.decoder = None;
            }
            if malformed {
                return Err(io::Error::new(io::ErrorKind::InvalidData, "half a UTF-16 character"));
            }
        }
        self.text.read(buffer)
    }
}
