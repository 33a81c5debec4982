//! Notices that a file changes while it is in use.

use std::fs::File;
use std::io;
use std::sync::Arc;
use std::time::SystemTime;

use crate::Error;
use crate::error::{Fault, Parsed};

/// An open file, with the size and the time of last change that it had when it was opened.
///
/// Replacing the file under its name is no change, since the open one stays as it was.
#[derive(Clone, Debug)]
pub struct Watch {
    file: Arc<File>,
    name: String,
    stamp: (u64, Option<SystemTime>),
}

impl Watch {
    pub(crate) fn new(file: Arc<File>, name: String) -> io::Result<Self> {
        Ok(Self { stamp: stamp(&file)?, file, name })
    }

    /// An error if the file has been written to since it was opened.
    pub fn verify(&self) -> Result<(), Error> {
        self.unchanged().map_err(|fault| fault.in_file(&self.name))
    }

    pub(crate) fn unchanged(&self) -> Parsed<()> {
        if stamp(&self.file)? == self.stamp { Ok(()) } else { Err(Fault::changed()) }
    }

    /// Fills `buffer` from `offset` on.
    pub(crate) fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        read_at(&self.file, buffer, offset)
    }

    /// Fills `buffer` from `offset` on. Bytes that are gone, or are not `as_before`, are an error.
    pub(crate) fn read_again(
        &self,
        buffer: &mut [u8],
        offset: u64,
        as_before: impl FnOnce(&[u8]) -> bool,
    ) -> Result<(), Error> {
        let fault = match read_at(&self.file, buffer, offset) {
            Ok(()) if as_before(buffer) => return Ok(()),
            Err(error) if error.kind() != io::ErrorKind::UnexpectedEof => error.into(),
            _ => Fault::changed(),
        };
        Err(fault.in_file(&self.name))
    }
}

fn stamp(file: &File) -> io::Result<(u64, Option<SystemTime>)> {
    file.metadata().map(|metadata| (metadata.len(), metadata.modified().ok()))
}

#[cfg(unix)]
fn read_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, buffer, offset)
}

#[cfg(not(unix))]
fn read_at(mut file: &File, buffer: &mut [u8], offset: u64) -> io::Result<()> {
    use std::io::{Read, Seek};
    static POSITION: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _alone = POSITION.lock();
    file.seek(io::SeekFrom::Start(offset))?;
    file.read_exact(buffer)
}
