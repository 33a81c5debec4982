//! Progress and threads, seen from outside a run that waits for its input.

use std::fs::{File, OpenOptions};
use std::io::{Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::support::{Sandbox, lines};

const PATIENCE: Duration = Duration::from_secs(60);

/// Starts `pram` with a pseudo-terminal as its standard error, and gives what appears there.
fn on_a_terminal(sandbox: &Sandbox, arguments: &str) -> (Child, Receiver<String>) {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    let terminal = OpenOptions::new().write(true).open(name).unwrap();
    let mut command = sandbox.command(arguments);
    command.env("TERM", "xterm").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(terminal);
    let (sender, shown) = mpsc::channel();
    thread::spawn(move || {
        let (mut screen, mut bytes) = (File::from(screen), [0; 4096]);
        while let Ok(count @ 1..) = screen.read(&mut bytes) {
            _ = sender.send(String::from_utf8_lossy(&bytes[..count]).into_owned());
        }
    });
    (command.spawn().unwrap(), shown)
}

fn wait_for(shown: &Receiver<String>, wanted: &str) -> String {
    let mut seen = String::new();
    while !seen.contains(wanted) {
        seen += &shown.recv_timeout(PATIENCE).unwrap_or_else(|_| panic!("no {wanted:?} in {seen:?}"));
    }
    seen
}

#[test]
fn a_long_run_shows_its_phase_and_then_clears_it() {
    let sandbox = Sandbox::new();
    let (mut child, shown) = on_a_terminal(&sandbox, "tree -");
    let seen = wait_for(&shown, "read");
    child.stdin.take().unwrap().write_all(sandbox.read("paper.csv").as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), sandbox.pram("tree paper.csv").ok());
    let seen: String = [seen].into_iter().chain(shown).collect();
    assert!(seen.ends_with("\x1b[2K") && !seen.contains('\n'), "{seen:?}");
}

#[test]
fn a_long_exact_count_shows_how_far_it_is() {
    let sandbox = Sandbox::new();
    sandbox.pram("generate trapezoid -n 2e6 --shape scattered -o long.csv").ok();
    let (mut child, shown) = on_a_terminal(&sandbox, "count long.csv --no-limit --threads 1");
    let in_the_count = |line: String| line.contains("solve") && line.contains('%');
    let found = std::iter::from_fn(|| shown.recv_timeout(PATIENCE).ok()).take(600).any(in_the_count);
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(found);
}

#[test]
fn nothing_is_drawn_on_what_is_no_terminal() {
    let ran = Sandbox::new().shell("(sleep 1; cat paper.csv) | TERM=xterm pram tree -").exits(0);
    assert_eq!(ran.stderr, "");
}

#[test]
#[cfg(target_os = "linux")]
fn threads_bounds_the_whole_process() {
    let sandbox = Sandbox::new();
    sandbox.write("path.csv", lines(200_000, |i| format!("{i},{},{i},{i}", i + 1)));
    for (command, threads) in [("tree", 1), ("tree", 5), ("cover", 1), ("matching", 3)] {
        let arguments = format!("{command} path.csv --kind trapezoid --check --threads {threads}");
        let mut child = sandbox.command(&arguments).stdout(Stdio::piped()).spawn().unwrap();
        // The answer is larger than the pipe, so the process is still there, with every thread it started.
        child.stdout.as_mut().unwrap().read_exact(&mut [0; 1]).unwrap();
        let running = std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count();
        assert!(child.wait_with_output().unwrap().status.success());
        assert!((threads..=threads + 1).contains(&running), "{arguments} has {running} threads");
    }
}
