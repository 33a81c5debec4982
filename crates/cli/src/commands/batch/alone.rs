//! One file solved in a process of its own, so that the batch outlives a file that exhausts the memory.
//!
//! That process has the batch's arguments and `--alone FILE`. It prints a line of JSON that says whether the file
//! failed and what its warnings are, and then the file's lines.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::sync::{Mutex, PoisonError};

use super::item::{Done, Item};
use crate::failure::{Failure, Result};

pub(super) struct Alone<'a> {
    /// The content of `--complemented`, which may have come from a pipe and so is passed on.
    list: Option<&'a [u8]>,
    /// One at a time, so that no file is blamed for the memory that another takes.
    turn: Mutex<()>,
}

impl<'a> Alone<'a> {
    pub(super) fn new(list: Option<&'a [u8]>) -> Self {
        Self { list, turn: Mutex::default() }
    }

    /// An error means that the process did not finish.
    pub(super) fn solve(&self, item: &Item, done: &mut Done) -> Result {
        let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        let Output { status, mut stdout, stderr } = self.run(&item.path).map_err(|error| {
            let cause = format_args!("it may not fit in memory, and no process can start to try it: {error}");
            Failure::refused(&done.file, cause, "solve it by itself")
        })?;
        let end = stdout.iter().position(|&byte| byte == b'\n').filter(|_| status.success());
        if let Some((end, Ok(summary))) = end.map(|end| (end, serde_json::from_slice(&stdout[..end]))) {
            (done.failed, done.warnings) = summary;
            stdout.drain(..=end);
            done.lines = stdout;
            return Ok(());
        }
        let said = String::from_utf8_lossy(&stderr);
        Err(match said.lines().find_map(|line| line.strip_prefix("error: ")) {
            Some(sentence) => Failure::Refused(format!("{}: {sentence}", done.file)),
            None => Failure::refused(
                &done.file,
                format_args!("the process that solved it ended early ({status}), as when memory runs out"),
                "allow more memory, or split the input",
            ),
        })
    }

    fn run(&self, path: &Path) -> io::Result<Output> {
        let mut child = Command::new(std::env::current_exe()?)
            .args(arguments(path))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        // The list is read whole before anything is printed. A child that has died shows in its status.
        _ = child.stdin.take().map(|mut stdin| stdin.write_all(self.list.unwrap_or_default()));
        child.wait_with_output()
    }
}

/// Those of this process, with `--alone` after `batch COMMAND`, and with `--complemented` on standard input.
fn arguments(path: &Path) -> Vec<OsString> {
    let mut arguments: Vec<_> = std::env::args_os().skip(1).collect();
    for at in 0..arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len()) {
        if at > 0 && arguments[at - 1] == "--complemented" {
            arguments[at] = "-".into();
        } else if arguments[at].as_encoded_bytes().starts_with(b"--complemented=") {
            arguments[at] = "--complemented=-".into();
        }
    }
    let mut alone = OsString::from("--alone=");
    alone.push(path);
    arguments.insert(2, alone);
    arguments
}

/// What the process that was given `--alone` prints.
pub(super) fn reply(done: &Done) -> Result {
    let mut out = io::stdout().lock();
    writeln!(out, "{}", serde_json::json!([done.failed, done.warnings]))
        .and_then(|()| out.write_all(&done.lines))
        .and_then(|()| out.flush())
        .map_err(|error| Failure::writing("standard output", &error))
}
