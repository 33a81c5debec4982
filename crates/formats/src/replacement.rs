//! A file that must be on disk before it replaces another. A large one goes there while it is still being written.

use std::fs::File;
use std::io::{self, Write};
use std::sync::mpsc::{self, SyncSender};
use std::thread::{self, JoinHandle};

/// How much is written between two requests to sync.
const STRETCH_BYTES: usize = 8 << 20;

pub(crate) struct Replacement {
    file: File,
    since_request: usize,
    syncer: Option<Syncer>,
}

/// A thread that syncs the file on request, until that fails.
struct Syncer {
    requests: SyncSender<()>,
    thread: JoinHandle<io::Result<()>>,
}

impl Replacement {
    pub(crate) fn new(file: File) -> Self {
        Self { file, since_request: 0, syncer: None }
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let len = self.file.write(bytes)?;
        self.since_request += len;
        if self.since_request >= STRETCH_BYTES {
            self.since_request = 0;
            // With no thread to be had, all is left for the end.
            if self.syncer.is_none() {
                self.syncer = Syncer::start(&self.file).ok();
            }
            if let Some(syncer) = &self.syncer {
                _ = syncer.requests.try_send(());
            }
        }
        Ok(len)
    }

    /// The file, once all of it is on disk.
    pub(crate) fn synced(self) -> io::Result<File> {
        // The system reports a lost write only once, and may have told the other thread.
        if let Some(Syncer { requests, thread }) = self.syncer {
            drop(requests);
            unless_unsupported(thread.join().expect("syncing does not panic"))?;
        }
        unless_unsupported(self.file.sync_all())?;
        Ok(self.file)
    }
}

impl Syncer {
    fn start(file: &File) -> io::Result<Self> {
        let (file, (requests, inbox)) = (file.try_clone()?, mpsc::sync_channel(1));
        let thread =
            thread::Builder::new().spawn(move || inbox.iter().try_for_each(|()| file.sync_data()))?;
        Ok(Self { requests, thread })
    }
}

/// Some file systems cannot sync, which is no sign that the data is lost.
fn unless_unsupported(result: io::Result<()>) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};
    result
        .or_else(|error| if matches!(error.kind(), InvalidInput | Unsupported) { Ok(()) } else { Err(error) })
}
