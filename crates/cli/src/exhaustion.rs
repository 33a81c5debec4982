//! The failures from which nothing can return: no memory, no thread, and a mapped input that is cut short.
//!
//! Each ends the process with a sentence and status 2, and removes any unfinished output. None may allocate.

use std::cell::Cell;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, process, thread};

use pram::memory::exhaustion::{Allocator, on_lost_mapping};
use pram_formats::Output;

/// The global allocator of the command.
#[doc(hidden)]
pub const ALLOCATOR: Allocator = Allocator(no_memory);

/// Parts of the messages with which rayon and the standard library panic when a thread cannot start. The global pool
/// starts at its first use, so that a small input never pays for it, and there it has no way to return an error.
const NO_THREAD: [&str; 4] =
    ["ThreadPoolBuildError", "failed to spawn thread", "alternative stack", "stack guard page"];

/// Call it once, first.
pub(crate) fn prepare() {
    on_lost_mapping(lost_mapping);
    let otherwise = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if panic.payload_as_str().is_some_and(|message| NO_THREAD.iter().any(|part| message.contains(part))) {
            end(
                "error: the threads cannot start; allow more threads and memory, or ask for fewer with --threads\n",
            );
        }
        otherwise(panic);
    }));
}

extern "C" fn no_memory() -> ! {
    end("error: out of memory; allow more memory, ask for fewer --threads, or split the input\n")
}

extern "C" fn lost_mapping(_signal: i32) -> ! {
    end("error: the input file changed while it was in use; run again when nothing is writing to it\n")
}

fn end(line: &str) -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    thread_local! {
        static IS_THE_ENDER: Cell<bool> = const { Cell::new(false) };
    }
    if !IS_ENDING.swap(true, Ordering::Relaxed) {
        IS_THE_ENDER.set(true);
        _ = io::stderr().write_all(line.as_bytes());
        // This allocates for a very long path, and may so come back here.
        Output::remove_unfinished();
    }
    if IS_THE_ENDER.get() {
        process::exit(2);
    }
    // Another thread is ending the process. It can be held up only by a lock that this one has.
    thread::sleep(std::time::Duration::from_secs(2));
    process::exit(2)
}
