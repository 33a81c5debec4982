//! The phases of a run: shown while a long one lasts, and timed for `--timings`.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use pram_solve::Observer;

/// A run shorter than this draws nothing.
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// The default shows and records nothing. Dropping it clears the display and prints the timings.
#[derive(Default)]
pub(crate) struct Progress {
    display: Option<Display>,
    timings: Option<Timings>,
}

struct Display {
    bar: ProgressBar,
    /// The thread that draws, which ends when the sender is dropped.
    ticker: Mutex<Option<(Sender<()>, JoinHandle<()>)>>,
}

struct Timings {
    start: Instant,
    phases: Mutex<Vec<(&'static str, Duration)>>,
}

impl Progress {
    /// Draws on standard error if that is a terminal.
    pub(crate) fn new(timings: bool) -> Self {
        Self {
            display: io::stderr().is_terminal().then(Display::new),
            timings: timings.then(|| Timings { start: Instant::now(), phases: Mutex::default() }),
        }
    }

    /// Runs `work` as the phase `name`.
    pub(crate) fn phase<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        <dyn Observer>::phase(self, name, work)
    }

    pub(crate) fn warn(&self, warnings: &[String]) {
        warnings.iter().for_each(|warning| self.note(format_args!("warning: {warning}")));
    }

    /// Says how many files the current phase has done, of a number that is not known.
    pub(crate) fn count_files(&self, done: u64) {
        if let Some(Display { bar, .. }) = &self.display {
            if done == 1 {
                bar.set_style(style("{spinner} {prefix} {elapsed}, {human_pos} files"));
            }
            bar.set_position(done);
        }
    }

    /// Prints a line on standard error, clear of the display.
    pub(crate) fn note(&self, line: impl std::fmt::Display) {
        let print = || _ = writeln!(io::stderr(), "{line}");
        self.display.as_ref().map_or_else(print, |display| display.bar.suspend(print));
    }

    /// Clears the display for good, as before writing to what may be the same terminal.
    pub(crate) fn hide(&self) {
        let Some(Display { bar, ticker }) = &self.display else { return };
        if let Some((stop, thread)) = ticker.lock().unwrap_or_else(PoisonError::into_inner).take() {
            drop(stop);
            _ = thread.join();
            bar.finish_and_clear();
            bar.set_draw_target(ProgressDrawTarget::hidden());
        }
    }
}

impl Observer for Progress {
    fn begin(&self, name: &'static str) {
        if let Some(Display { bar, .. }) = &self.display {
            bar.set_style(style("{spinner} {prefix} {elapsed}"));
            bar.unset_length();
            bar.set_prefix(name);
        }
    }

    fn end(&self, name: &'static str, time: Duration) {
        if let Some(Timings { phases, .. }) = &self.timings {
            phases.lock().unwrap_or_else(PoisonError::into_inner).push((name, time));
        }
    }

    fn advance(&self, done: u64, total: u64) {
        if let Some(Display { bar, .. }) = &self.display {
            if bar.length() != Some(total) {
                bar.set_length(total);
                bar.set_style(style("{spinner} {prefix} {elapsed} [{bar:30}] {percent}%"));
            }
            bar.set_position(done);
        }
    }
}

impl Display {
    fn new() -> Self {
        let bar = ProgressBar::hidden().with_style(style("{spinner} {elapsed}"));
        let (shown, (stop, stopped)) = (bar.clone(), mpsc::channel());
        let lasts = move |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
        let thread = thread::Builder::new().spawn(move || {
            if lasts(DELAY) {
                shown.set_draw_target(ProgressDrawTarget::stderr());
                while lasts(TICK) {
                    shown.tick();
                }
            }
        });
        Self { bar, ticker: Mutex::new(thread.ok().map(|thread| (stop, thread))) }
    }
}

fn style(template: &str) -> ProgressStyle {
    let style = ProgressStyle::with_template(template).expect("the templates are constants");
    style.tick_chars(r"-\|/ ").progress_chars("=> ")
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.hide();
        if let Some(Timings { start, phases }) = self.timings.take() {
            let phases = phases.into_inner().unwrap_or_else(PoisonError::into_inner);
            for (name, time) in phases.into_iter().chain([("total", start.elapsed())]) {
                self.note(format_args!("{name:<8}{:>11.6} s", time.as_secs_f64()));
            }
        }
    }
}
