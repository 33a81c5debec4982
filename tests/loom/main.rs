//! Model checks of the three hand-overs between workers. Each is the product's own file, built on loom.

mod blocks;
#[path = "../../crates/pram/src/primitives/relay.rs"]
mod relay;
#[path = "../../crates/pram/src/counting/wavefront/schedule.rs"]
mod schedule;
mod sync;
#[path = "../../crates/formats/src/pipeline/turns.rs"]
mod turns;

mod grid {
    #[derive(Clone, Copy)]
    pub(crate) struct Grid {
        pub(crate) rows: usize,
        pub(crate) columns: usize,
    }
}

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;

use turns::Claim;

/// Runs `test` under every schedule with at most three preemptions.
fn model(threads: usize, test: impl Fn() + Send + Sync + 'static) {
    let mut builder = loom::model::Builder::new();
    builder.preemption_bound = Some(3);
    sync::THREADS.set(threads);
    builder.check(test);
}

#[test]
fn the_relay_finishes_each_block_once_with_all_the_blocks_before_it() {
    for (threads, blocks) in [(2, 4), (3, 3)] {
        model(threads, move || {
            let finished = Mutex::new(Vec::new());
            let relay = relay::Relay {
                carry: "^".to_owned(),
                extend: &|left, right| format!("{left}{right}"),
                sum: &|block| block.to_string(),
                finish: &|block, before| finished.lock().unwrap().push((block, before)),
            };
            relay.run(blocks, blocks);
            let mut finished = finished.into_inner().unwrap();
            finished.sort();
            assert_eq!(
                finished,
                Vec::from_iter((0..blocks).map(|block| (block, "^0123"[..=block].to_owned())))
            );
        });
    }
    assert!(blocks::SET_ASIDE.load(Relaxed) > 0, "no schedule had a straggler");
}

#[test]
fn the_pipeline_commits_in_order_and_stops_at_a_break() {
    for (threads, stop) in [(2, None), (2, Some(0)), (2, Some(1)), (3, None), (3, Some(1))] {
        model(threads, move || {
            let (mut unclaimed, mut committed) = (0..3, Vec::new());
            let mut claim = |chunk: &mut usize| {
                unclaimed.next().map_or(Claim::Nothing, |next| {
                    *chunk = next;
                    if next == 2 { Claim::Last } else { Claim::More }
                })
            };
            let mut commit = |chunk: &mut usize| {
                committed.push(*chunk);
                if Some(*chunk / 10) == stop {
                    ControlFlow::Break(*chunk / 10)
                } else {
                    ControlFlow::Continue(())
                }
            };
            assert_eq!(turns::in_order(&mut claim, &|chunk| *chunk *= 10, &mut commit), stop);
            assert_eq!(committed, [0, 10, 20][..=stop.unwrap_or(2)]);
        });
    }
}

#[test]
fn a_tile_runs_once_and_sees_the_tiles_before_it_in_its_row_and_column() {
    for (rows, columns) in [(2, 2), (2, 3), (3, 2), (4, 2)] {
        model(2, move || {
            // Relaxed counters may be read stale unless the schedule orders the tiles.
            let [in_row, in_column] =
                [rows, columns].map(|len| Vec::from_iter((0..len).map(|_| sync::AtomicU8::new(0))));
            schedule::in_parallel(grid::Grid { rows, columns }, &|row, column| {
                for (done, expected) in [(&in_row[row], column as u8), (&in_column[column], row as u8)] {
                    assert_eq!(done.load(Relaxed), expected);
                    done.store(expected + 1, Relaxed);
                }
            });
            assert!(in_row.iter().all(|done| done.load(Relaxed) == columns as u8));
        });
    }
}
