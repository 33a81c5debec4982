//! Where an answer goes: a file written whole or not at all, or a stream.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::TempPath;

use crate::replacement::Replacement;

const BUFFER_BYTES: usize = 64 << 10;
/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// The temporary files that exist now.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// A buffered destination. A regular file changes only in [`finish`](Self::finish).
pub struct Output {
    writer: BufWriter<Stream>,
    pending: Option<Pending>,
}

enum Stream {
    Stdout,
    Stderr,
    File(File),
    Replacement(Replacement),
}

/// A file being written, which is removed when dropped.
struct Pending {
    temporary: TempPath,
    target: PathBuf,
    _listed: Listed,
}

/// An entry of [`UNFINISHED`], for as long as it lives.
struct Listed(PathBuf);

/// What a path leads to.
enum Target {
    Open(Stream),
    /// A descriptor of this process, which is written at its end.
    Descriptor(PathBuf),
    /// A pipe or a device.
    Special(PathBuf),
    /// A regular file, with its permissions if it exists.
    Regular(PathBuf, Option<Permissions>),
}

impl Output {
    /// Standard output.
    pub fn stdout() -> Self {
        Self::new(Stream::Stdout, None)
    }

    /// The file at `path`; `-` is standard output.
    ///
    /// A symbolic link stays, and its target is replaced, with the permissions it had. A pipe, a device or
    /// an open descriptor such as `/dev/stdout` is written directly.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let direct = |file| Self::new(Stream::File(file), None);
        match Target::of(path.as_ref())? {
            Target::Open(stream) => Ok(Self::new(stream, None)),
            Target::Descriptor(path) => OpenOptions::new().append(true).open(path).map(direct),
            Target::Special(path) => OpenOptions::new().write(true).open(path).map(direct),
            Target::Regular(path, permissions) => Self::beside(path, permissions),
        }
    }

    /// Fails if [`create`](Self::create) would, and changes nothing. A pipe or a device is not opened, since its
    /// reader would see the end of the output.
    pub fn probe(path: impl AsRef<Path>) -> io::Result<()> {
        match Target::of(path.as_ref())? {
            Target::Regular(path, permissions) => Self::beside(path, permissions).map(drop),
            Target::Descriptor(path) => fs::metadata(path).map(drop),
            Target::Open(_) | Target::Special(_) => Ok(()),
        }
    }

    /// Removes the temporary file of every output, for a process that is about to end without unwinding.
    #[doc(hidden)]
    pub fn remove_unfinished() {
        // The caller may have been interrupted while it held the lock.
        if let Ok(paths) = UNFINISHED.try_lock() {
            paths.iter().for_each(|path| _ = fs::remove_file(path));
        }
    }

    fn beside(target: PathBuf, permissions: Option<Permissions>) -> io::Result<Self> {
        let directory =
            target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let (file, temporary) =
            tempfile::Builder::new().prefix(".pram-").suffix(".tmp").make_in(directory, create)?.into_parts();
        let _listed = Listed::new(&temporary);
        let stream = match permissions {
            Some(permissions) => {
                file.set_permissions(permissions)?;
                Stream::Replacement(Replacement::new(file))
            }
            None => Stream::File(file),
        };
        Ok(Self::new(stream, Some(Pending { temporary, target, _listed })))
    }

    fn new(stream: Stream, pending: Option<Pending>) -> Self {
        Self { writer: BufWriter::with_capacity(BUFFER_BYTES, stream), pending }
    }

    /// Flushes and closes, and puts a file in its place. Without this call, or if it fails, the old file is intact.
    ///
    /// A file that replaces another is first synced, so that a crash of the machine leaves one of the two whole.
    pub fn finish(mut self) -> io::Result<()> {
        self.writer.flush()?;
        match self.writer.into_parts().0 {
            Stream::File(file) => close(file)?,
            Stream::Replacement(file) => close(file.synced()?)?,
            // Closing a copy of the descriptor reports what closing the last one would.
            #[cfg(unix)]
            Stream::Stdout => {
                let copy = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
                copy.map_or(Ok(()), |copy| close(copy.into()))?;
            }
            _ => {}
        }
        self.pending.map_or(Ok(()), |pending| Ok(pending.temporary.persist(pending.target)?))
    }
}

/// Dropping a file would ignore this error, which is where NFS reports a full disk.
fn close(file: File) -> io::Result<()> {
    #[cfg(unix)]
    return Ok(nix::unistd::close(file)?);
    #[cfg(not(unix))]
    Ok(drop(file))
}

impl Target {
    fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            let among = |names: &[&str]| names.iter().any(|name| path == Path::new(name));
            if among(&["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"]) {
                return Ok(Self::Open(Stream::Stdout));
            } else if among(&["/dev/stderr", "/dev/fd/2", "/proc/self/fd/2"]) {
                return Ok(Self::Open(Stream::Stderr));
            } else if path.starts_with("/dev/fd") || path.starts_with("/proc") {
                return Ok(Self::Descriptor(path));
            }
            let Ok(target) = fs::read_link(&path) else { break };
            path = path.parent().unwrap_or(Path::new("")).join(target);
        }
        let names_a_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        match fs::metadata(&path) {
            Ok(old) if old.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(old) if !old.is_file() => Ok(Self::Special(path)),
            Ok(old) => {
                // Renaming would replace even a file that the user may not write.
                OpenOptions::new().write(true).open(&path)?;
                Ok(Self::Regular(path, Some(old.permissions())))
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound && !names_a_folder => {
                Ok(Self::Regular(path, None))
            }
            Err(error) => Err(error),
        }
    }
}

impl Listed {
    fn new(path: &Path) -> Self {
        let listed = path.to_owned();
        UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner).push(listed);
        Self(path.to_owned())
    }
}

impl Drop for Listed {
    fn drop(&mut self) {
        UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner).retain(|path| *path != self.0);
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stdout => io::stdout().write(bytes),
            Self::Stderr => io::stderr().write(bytes),
            Self::File(file) => file.write(bytes),
            Self::Replacement(file) => file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Self::Stdout = self { io::stdout().flush() } else { Ok(()) }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
