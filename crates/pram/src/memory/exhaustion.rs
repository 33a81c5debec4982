//! Lets a program end in its own words when memory runs out, or when a mapped file is cut short.
//!
//! By default the first aborts the process and the second kills it. Stable Rust has no hook for a failed allocation,
//! so the allocator itself must tell a failure that its caller handles from one that would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// Whether this thread is inside [`try_reserve`].
    static IS_FALLIBLE: Cell<bool> = const { Cell::new(false) };
}

/// Makes room for exactly `extra` more items, and tells whether it could. Unlike [`Vec::try_reserve_exact`], it also
/// returns under an [`Allocator`].
#[must_use]
pub fn try_reserve<T>(vector: &mut Vec<T>, extra: usize) -> bool {
    IS_FALLIBLE.set(true);
    let is_reserved = vector.try_reserve_exact(extra).is_ok();
    IS_FALLIBLE.set(false);
    is_reserved
}

/// Whether the system would grant `bytes` more bytes now.
#[must_use]
pub fn has_room(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = try_reserve(&mut probe, bytes);
    std::hint::black_box(&probe);
    is_granted
}

/// The system's allocator, which calls a function that ends the process where a failure would abort it.
#[derive(Debug)]
pub struct Allocator(pub extern "C" fn() -> !);

impl Allocator {
    #[inline]
    fn granted(&self, block: *mut u8) -> *mut u8 {
        if block.is_null() && !IS_FALLIBLE.get() {
            (self.0)();
        }
        block
    }
}

// SAFETY: every call goes to `System` unchanged, and an `extern "C"` function cannot unwind.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `System`.
        self.granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `System`.
        self.granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract is that of `System`, which gave the block.
        self.granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is that of `System`, which gave the block.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Calls `end` when a thread reads a page of a mapped file that is no longer there. It does so only on Linux.
pub fn on_lost_mapping(end: extern "C" fn(i32) -> !) {
    #[cfg(target_os = "linux")]
    // SAFETY: the handler has the signature that `signal` expects. It never returns to the load that failed, and
    // the signal comes from that load, so it interrupts no allocator or lock half-way.
    unsafe {
        libc::signal(libc::SIGBUS, end as libc::sighandler_t);
    }
    #[cfg(not(target_os = "linux"))]
    let _ = end;
}
