//! What is done to one file of a batch, from its content to its JSON lines.

use pram::memory::exhaustion::has_room;
use pram_solve::{Loaded, Records, Solver};

use super::alone::Alone;
use super::item::{Content, Done, Item, front};
use super::store::{Slot, Store};
use crate::failure::{Failure, Result};
use crate::input::InputOptions;

/// More than nearly any command needs for each shape, vertex and arc.
const AMPLE_BYTES: usize = 256;

/// What is done to every file.
pub(super) struct Task<'a> {
    pub(super) solver: &'a Solver,
    pub(super) input: &'a InputOptions,
    pub(super) store: Option<&'a Store>,
    /// How to give a file a process of its own, unless this is such a process.
    pub(super) alone: Option<Alone<'a>>,
}

impl Task<'_> {
    pub(super) fn solve(&self, item: Item) -> Done {
        let mut done = Done::new(&item);
        if let Err(failure) = self.reuse_or_solve(&item, &mut done) {
            done.fail(&failure);
        }
        done
    }

    fn reuse_or_solve(&self, item: &Item, done: &mut Done) -> Result {
        let Some(slot) = self.store.map(|store| store.slot(item)) else { return self.solve_anew(item, done) };
        if let Some(stored) = slot.reuse()? {
            (done.lines, done.warnings) = stored;
            return Ok(());
        }
        self.solve_marked(item, &slot, done)?;
        if done.failed {
            return Ok(());
        } else if item.has_changed() {
            let fix = "run again when nothing is writing to it";
            return Err(Failure::refused(&done.file, "the file changed while it was in use", fix));
        }
        slot.keep(&done.lines, &done.warnings)
    }

    /// A file that an earlier run did not survive may be why, so it is not solved in this process.
    fn solve_marked(&self, item: &Item, slot: &Slot, done: &mut Done) -> Result {
        let solved = match (slot.mark()?, self.alone_for(item)) {
            // If that process ends early too, the mark stays for the next run.
            (true, Some(alone)) => Ok(alone.solve(item, done)?),
            _ => self.solve_anew(item, done),
        };
        slot.unmark();
        solved
    }

    fn alone_for(&self, item: &Item) -> Option<&Alone<'_>> {
        self.alone.as_ref().filter(|_| matches!(item.content, Content::Small(_) | Content::Large(_)))
    }

    fn solve_anew(&self, item: &Item, done: &mut Done) -> Result {
        let mut options = self.input.read_options(None);
        self.solver.prepare(&mut options);
        let mut input = match &item.content {
            Content::Small(bytes) => pram_formats::read_from(&done.file, &bytes[..], &options)?,
            Content::Large(_) | Content::Stream => pram_formats::read(&item.path, &options)?,
            Content::Unreadable(error) => {
                let cause = format_args!("cannot be read: {error}");
                return Err(Failure::refused(&done.file, cause, "check the path and its permissions"));
            }
        };
        done.warnings = std::mem::take(&mut input.warnings);
        let loaded = Loaded::new(done.file.clone(), input)?;
        if let Some(alone) = self.alone_for(item).filter(|_| may_exhaust_memory(&loaded)) {
            drop(loaded);
            return alone.solve(item, done);
        }
        let errors = self.solver.json_lines(&mut done.lines, &front(&done.file), loaded, &mut done.warnings);
        done.failed = errors.expect("a vector takes any bytes") > 0;
        Ok(())
    }
}

fn may_exhaust_memory(loaded: &Loaded) -> bool {
    let items = match &loaded.content {
        pram_solve::Content::One(Records::Shapes(shapes)) => shapes.len(),
        pram_solve::Content::One(Records::Graph(graph)) => graph.vertex_count() + graph.edge_count(),
        pram_solve::Content::One(Records::Digraph(digraph)) => digraph.vertex_count() + digraph.arc_count(),
        pram_solve::Content::Edges(edges) => edges.size(),
        pram_solve::Content::Graphs(_) => 0,
    };
    let bytes = items.saturating_mul(AMPLE_BYTES);
    bytes >= 16 << 20 && !has_room(bytes)
}
