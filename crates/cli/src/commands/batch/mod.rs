//! `pram batch`: a reader, the pool and a writer, joined by bounded channels.

mod alone;
mod inputs;
mod item;
mod store;
mod task;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use alone::Alone;
use crossbeam::channel::{Receiver, Sender, bounded};
use inputs::{Listed, Shard};
use item::{Done, Item};
use pram_formats::write::Sink;
use store::Store;
use task::Task;

use super::Run;
use crate::failure::{Failure, Result};
use crate::input::InputOptions;
use crate::options::RunOptions;
use crate::output::{Destination, JSON, OutputFormat};
use crate::progress::Progress;
use crate::solver::AnyProblem;

/// How many small files each thread may be ahead of the writer.
const AHEAD: usize = 16;

const EXAMPLE: &str = "\
Example:
  pram batch tree models/ --kind arc > trees.jsonl
  find . -name '*.paf' | pram batch chain --shard 3/8 --out-dir results";

/// Run a solving command on many files, and print one JSON line for each
///
/// Lines come in the order of the inputs, each with `file` and either the command's fields or `error`. A bad file
/// stops nothing, and the exit status is then 1. Small files run side by side, and a large one gets all cores.
#[derive(clap::Args)]
#[command(after_help = EXAMPLE, subcommand_required = true, disable_help_subcommand = true)]
pub(super) struct Batch {
    #[command(subcommand)]
    problem: AnyProblem<Files>,
}

#[derive(clap::Args)]
struct Files {
    /// Files, and folders to search; - or none reads their names from standard input, one a line
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take only every Nth file from the Ith on. I runs from 1 to N, or from 0 to N - 1
    #[arg(long, value_name = "I/N", default_value = "1/1", help_heading = "Batch")]
    shard: Shard,
    /// Also keep each result here, and reuse one whose input and options are unchanged
    #[arg(long, value_name = "DIR", help_heading = "Batch")]
    out_dir: Option<PathBuf>,
    /// The format, which is always JSON
    #[arg(long, value_parser = crate::output::format_parser(&[JSON]), hide = true)]
    format: Option<OutputFormat>,
    /// Solve only this file, for the batch that started this process
    #[arg(long, hide = true)]
    alone: Option<PathBuf>,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    run: RunOptions,
}

/// The results to come, in the order of the inputs.
type Turn = Receiver<Done>;

#[derive(Default)]
struct Tally {
    files: u64,
    failed: u64,
    first_failed: Option<String>,
}

impl Run for Batch {
    fn run(self) -> Result {
        let AnyProblem {
            solver,
            list,
            extra: Files { files, shard, out_dir, format, alone, input, destination, run },
        } = self.problem;
        if let Some(path) = alone {
            let _progress = run.start()?;
            let task = Task { solver: &solver, input: &input, store: None, alone: None };
            return alone::reply(&task.solve(Item::read(Ok(path))));
        }
        destination.format(format, &[JSON])?;
        let replaced = destination.replaced();
        let spare = |input: &Path| replaced.as_ref().map_or(Ok(()), |replaced| replaced.spare(input));
        let piped = files.is_empty().then_some(Path::new("-"));
        files
            .iter()
            .chain(list.iter().map(|list| &list.path))
            .map(PathBuf::as_path)
            .chain(piped)
            .try_for_each(spare)?;
        let progress = run.start()?;
        progress.warn(&solver.warnings());
        let store = out_dir.as_deref().map(|folder| Store::open(folder, &solver, &input)).transpose()?;
        let old_results =
            replaced.iter().map(|replaced| &replaced.path).filter(|path| inputs::holds_results(path));
        let listed = inputs::list(files, out_dir.iter().chain(old_results).map(PathBuf::as_path))?;
        // A search or a list may come to the output at any time, also in another shard's part.
        let clash = OnceLock::new();
        let listed = shard.of(listed.take_while(|listed| {
            listed.as_deref().map_or(Ok(()), spare).map_err(|failure| clash.set(failure)).is_ok()
        }));
        let alone = Some(Alone::new(list.as_ref().map(|list| &*list.text.bytes)));
        let task = Task { solver: &solver, input: &input, store: store.as_ref(), alone };

        let mut tally = Tally::default();
        let (turns, queue) = bounded(AHEAD * rayon::current_num_threads());
        let written = destination.write_during("batch", &progress, |out| {
            std::thread::scope(|scope| {
                scope.spawn(|| read_all(listed, &task, turns));
                write_all(out, queue, &mut tally, &progress)
            })?;
            clash.get().map_or(Ok(()), |_| Err(io::ErrorKind::AlreadyExists.into()))
        });
        clash.into_inner().map_or(written, Err)?;
        if tally.files == 0 {
            progress.note(format_args!("warning: there was no file to solve"));
        }
        let Tally { files, failed, first_failed: Some(first) } = tally else { return Ok(()) };
        Err(Failure::Failed(format!("{failed} of {files} files have an `error`, and the first is {first}")))
    }
}

/// Reads each small file and hands it to the pool. A large one is solved from here, so that there is one at a time.
fn read_all(listed: impl Iterator<Item = Listed>, task: &Task, turns: Sender<Turn>) {
    rayon::in_place_scope(|pool| {
        for item in listed.map(Item::read) {
            // A large result is handed over in person, so that no more than one waits for the writer.
            let (reply, turn) = bounded(usize::from(item.is_small()));
            if turns.send(turn).is_err() {
                return;
            }
            if item.is_small() {
                pool.spawn(move |_| _ = reply.send(task.solve(item)));
            } else {
                _ = reply.send(task.solve(item));
            }
        }
    });
}

fn write_all(out: Sink, queue: Receiver<Turn>, tally: &mut Tally, progress: &Progress) -> io::Result<()> {
    while let Some(turn) = next(&queue, out)? {
        let Some(Done { file, lines, failed, warnings }) = next(&turn, out)? else { break };
        progress.warn(&warnings);
        out.write_all(&lines)?;
        tally.files += 1;
        if failed {
            tally.failed += 1;
            tally.first_failed.get_or_insert(file);
        }
        progress.count_files(tally.files);
    }
    Ok(())
}

/// The next message. Whoever reads the output sees all that is done before the wait begins.
fn next<T>(channel: &Receiver<T>, out: Sink) -> io::Result<Option<T>> {
    if channel.is_empty() {
        out.flush()?;
    }
    Ok(channel.recv().ok())
}
