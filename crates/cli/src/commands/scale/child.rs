//! One timed run of a command, as a process of its own: so it starts with cold memory, as it does for a user.

use std::path::{Path, PathBuf};
use std::process::{self, Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use pram_report::scaling::command::Run;

use super::invocation::Invocation;
use crate::failure::{Failure, Result};

/// Runs this program again with `--threads` and `--timings`. Returns the times, and all else that it remarked.
pub(super) fn run(invocation: &Invocation, threads: usize) -> Result<(Run, Vec<String>)> {
    let place = format!("`{}` with --threads {threads}", invocation.shown);
    let unstarted = |error| Failure::Refused(format!("{place} cannot be started: {error}"));
    let mut command = Command::new(env::current_exe().map_err(unstarted)?);
    command.args([invocation.name, "--timings", "--threads", &threads.to_string()]);
    let scratch = invocation.answer.as_deref().map(Scratch::beside).transpose()?;
    if let Some(Scratch { file, .. }) = &scratch {
        command.arg("-o").arg(file);
    }
    command.args(&invocation.arguments).stdin(Stdio::null()).stdout(Stdio::null());

    let start = Instant::now();
    let ended = command.output().map_err(unstarted)?;
    let total = start.elapsed().as_secs_f64();

    let mut said = String::from_utf8_lossy(&ended.stderr).into_owned();
    if let Some((scratch, answer)) = scratch.as_ref().zip(invocation.answer.as_ref()) {
        said = said.replace(&*scratch.file.to_string_lossy(), &answer.to_string_lossy());
    }
    let remarks = Vec::from_iter(said.lines().filter(|line| timing(line).is_none()).map(str::to_owned));
    if !ended.status.success() {
        let cause = Vec::from_iter(remarks.iter().map(|line| line.strip_prefix("error: ").unwrap_or(line)))
            .join("\n");
        return Err(match ended.status.code() {
            Some(2) => Failure::Refused(format!("{place} failed: {cause}")),
            Some(1) => Failure::Failed(format!("{place} failed: {cause}")),
            _ => {
                Failure::Failed(format!("{place} ended with {}\n{cause}", ended.status).trim_end().to_owned())
            }
        });
    }
    let phases = said.lines().filter_map(timing).filter(|&(name, _)| name != "total");
    Ok((Run { total, phases: phases.map(|(name, seconds)| (name.to_owned(), seconds)).collect() }, remarks))
}

/// A line of `--timings`. Every other line on standard error starts with a word and a colon.
fn timing(line: &str) -> Option<(&str, f64)> {
    let (name, seconds) = line.strip_suffix(" s")?.rsplit_once(' ')?;
    let (name, seconds) = (name.trim_end(), seconds.parse::<f64>().ok()?);
    (!name.is_empty() && !name.contains(':') && seconds.is_finite() && seconds >= 0.0)
        .then_some((name, seconds))
}

/// A stand-in for the command's output, with the same name and on the same disk, in a new folder that goes with it.
struct Scratch {
    folder: PathBuf,
    file: PathBuf,
}

impl Scratch {
    fn beside(answer: &Path) -> Result<Self> {
        // With the dot in front, a relative path cannot be taken for an option.
        let name = |attempt| {
            Path::new(".").join(answer).with_file_name(format!(".pram-scale-{}-{attempt}", process::id()))
        };
        let folder = (0u32..).map(name).find(|it| it.symlink_metadata().is_err()).expect("some name is free");
        fs::create_dir(&folder).map_err(|error| Failure::writing(answer.display(), &error))?;
        Ok(Self { file: folder.join(answer.file_name().unwrap_or_default()), folder })
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.folder);
    }
}

#[cfg(test)]
mod tests {
    use super::timing;

    #[test]
    fn only_a_line_of_timings_is_read_as_one() {
        assert_eq!(timing("read       0.250000 s"), Some(("read", 0.25)));
        assert_eq!(timing("a long phase 12.500000 s"), Some(("a long phase", 12.5)));
        for line in ["", " s", "1 s", "warning: x: it took 3 s", "read NaN s", "read -1 s", "read 1 ms"] {
            assert_eq!(timing(line), None, "{line}");
        }
    }
}
