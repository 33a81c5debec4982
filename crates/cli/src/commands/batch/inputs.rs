//! The files of a batch, one after another.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;

use flate2::read::GzDecoder;
use walkdir::{DirEntry, WalkDir};

use crate::failure::{Failure, Result};
use crate::output::extension;

/// A file, or the place where listing failed and why.
pub(super) type Listed = std::result::Result<PathBuf, (PathBuf, io::Error)>;

type Listing = Box<dyn Iterator<Item = Listed> + Send>;

/// The extensions of results and logs. Other shards may be writing some, which must not shift the list.
const REPORTS: [&str; 4] = ["json", "jsonl", "ndjson", "log"];

/// Expands folders, and the list on standard input. A search leaves out hidden files, [`REPORTS`] and the batch's `own`.
pub(super) fn list<'a>(arguments: Vec<PathBuf>, own: impl Iterator<Item = &'a Path>) -> Result<Listing> {
    if arguments.is_empty() && io::stdin().is_terminal() {
        return Err(Failure::refused(
            "batch",
            "there is no input",
            "name files or folders, or pipe in a list",
        ));
    }
    let arguments = if arguments.is_empty() { vec!["-".into()] } else { arguments };
    let own = own.chain([Path::new("/dev/stdout")]).filter_map(|path| path.canonicalize().ok());
    let own: Arc<[PathBuf]> = own.collect();
    let named = arguments.into_iter().flat_map(|path| if &path == "-" { piped() } else { one(Ok(path)) });
    Ok(Box::new(named.flat_map(move |listed| match listed {
        Ok(folder) if folder.is_dir() => search(folder, own.clone()),
        other => one(other),
    })))
}

/// Whether `path` holds nothing, or what a batch wrote, so that a search may pass over it.
pub(super) fn holds_results(path: &Path) -> bool {
    const OPENING: &[u8] = b"{\"file\":";
    let start = |reader: &mut dyn Read| {
        let mut start = Vec::new();
        reader.take(OPENING.len() as u64).read_to_end(&mut start).is_ok()
            && (start.is_empty() || start == OPENING)
    };
    File::open(path).is_ok_and(|mut file| start(&mut file))
        || File::open(path).is_ok_and(|file| start(&mut GzDecoder::new(file)))
}

fn one(listed: Listed) -> Listing {
    Box::new(std::iter::once(listed))
}

fn piped() -> Listing {
    let mut failed = false;
    let lines = BufReader::new(io::stdin()).split(b'\n');
    let lines = lines.take_while(move |line| !std::mem::replace(&mut failed, line.is_err()));
    Box::new(lines.filter_map(|line| match line {
        Ok(line) => {
            let name = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line);
            let name = name.strip_suffix(b"\r").unwrap_or(name);
            (!name.trim_ascii().is_empty()).then(|| Ok(path_of(name)))
        }
        Err(error) => Some(Err(("standard input".into(), error))),
    }))
}

#[cfg(unix)]
fn path_of(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_of(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

/// In the order of the names, so that every shard sees the same list.
fn search(folder: PathBuf, own: Arc<[PathBuf]>) -> Listing {
    let is_own = move |entry: &DirEntry| {
        let mut namesakes = own.iter().filter(|path| path.file_name() == Some(entry.file_name()));
        namesakes.any(|path| entry.path().canonicalize().is_ok_and(|found| &found == path))
    };
    let is_hidden = |entry: &DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
    let is_input =
        |entry: &DirEntry| entry.file_type().is_file() && !REPORTS.contains(&&*extension(entry.path()));
    let entries = WalkDir::new(&folder).min_depth(1).follow_links(true).sort_by_file_name().into_iter();
    Box::new(entries.filter_entry(move |entry| !is_hidden(entry) && !is_own(entry)).filter_map(
        move |entry| match entry {
            Ok(entry) => is_input(&entry).then(|| Ok(entry.into_path())),
            Err(error) => Some(Err((error.path().unwrap_or(&folder).to_owned(), error.into()))),
        },
    ))
}

/// One of several jobs that share a list.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shard {
    skipped: usize,
    of: usize,
}

impl Shard {
    pub(super) fn of<T>(self, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
        items.skip(self.skipped).step_by(self.of)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    /// Shard 0 is shard N, so that jobs may count from either.
    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        match text.split_once('/').map(|(index, of)| (index.parse::<usize>(), of.parse())) {
            Some((Ok(index), Ok(of @ 1..))) if index <= of => {
                Ok(Self { skipped: index.checked_sub(1).unwrap_or(of - 1), of })
            }
            _ => Err("expected I/N with I at most N, such as 3/8"),
        }
    }
}
