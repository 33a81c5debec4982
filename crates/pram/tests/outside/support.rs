//! What several groups of tests need.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

pub(crate) fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}

/// The message, the file and the line of the panic that `run` raises on this thread.
pub(crate) fn panic_of(run: impl FnOnce()) -> (String, String, u32) {
    thread_local!(static LAST: Cell<Option<(String, String, u32)>> = const { Cell::new(None) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let (message, at) = (info.payload_as_str().unwrap_or_default(), info.location().unwrap());
            LAST.set(Some((message.into(), at.file().into(), at.line())));
            print(info);
        }));
    });
    panic::catch_unwind(AssertUnwindSafe(run)).expect_err("a panic");
    LAST.take().expect("the panic was on this thread")
}
