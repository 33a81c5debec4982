//! One file of a batch, and what becomes of it.

use std::path::PathBuf;
use std::time::SystemTime;
use std::{fs, io};

use pram_solve::answer::{Fact, write_json_error};

use super::inputs::Listed;
use crate::failure::Failure;

/// A smaller file is solved in about the time that it takes to share it among threads.
const SMALL_BYTES: u64 = 1 << 20;

pub(super) struct Item {
    pub(super) path: PathBuf,
    pub(super) content: Content,
}

pub(super) enum Content {
    Small(Vec<u8>),
    /// A file that is read as it is parsed, with its size and the time of its last change.
    Large((u64, Option<SystemTime>)),
    /// A pipe or a device, which can be read only once.
    Stream,
    Unreadable(io::Error),
}

impl Item {
    pub(super) fn read(listed: Listed) -> Self {
        let content = |path: &PathBuf| match fs::metadata(path)? {
            metadata if !metadata.is_file() => Ok(Content::Stream),
            metadata if metadata.len() > SMALL_BYTES => Ok(Content::Large(stamp(&metadata))),
            _ => fs::read(path).map(Content::Small),
        };
        match listed {
            Ok(path) => Self { content: content(&path).unwrap_or_else(Content::Unreadable), path },
            Err((path, error)) => Self { path, content: Content::Unreadable(error) },
        }
    }

    /// Whether a file that is read more than once has been written to since it was listed.
    pub(super) fn has_changed(&self) -> bool {
        let Content::Large(before) = self.content else { return false };
        fs::metadata(&self.path).is_ok_and(|now| stamp(&now) != before)
    }

    pub(super) fn is_small(&self) -> bool {
        matches!(self.content, Content::Small(_) | Content::Unreadable(_))
    }
}

fn stamp(metadata: &fs::Metadata) -> (u64, Option<SystemTime>) {
    (metadata.len(), metadata.modified().ok())
}

pub(super) struct Done {
    pub(super) file: String,
    /// One line, or one for each graph of a graph6 file.
    pub(super) lines: Vec<u8>,
    pub(super) failed: bool,
    pub(super) warnings: Vec<String>,
}

impl Done {
    pub(super) fn new(item: &Item) -> Self {
        Self { file: item.path.display().to_string(), lines: Vec::new(), failed: false, warnings: Vec::new() }
    }

    /// Puts one line with an `error` in the place of any others.
    pub(super) fn fail(&mut self, failure: &Failure) {
        (self.lines, self.failed) = (Vec::new(), true);
        write_json_error(&mut self.lines, &front(&self.file), failure).expect("a vector takes any bytes");
    }
}

/// The fields that each of a file's lines starts with.
pub(super) fn front(file: &str) -> [(&'static str, Fact); 1] {
    [("file", Fact::Text(file.to_owned()))]
}
