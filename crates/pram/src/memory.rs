//! Large allocations and cache hints.

#![allow(unsafe_code)]

#[doc(hidden)]
pub mod exhaustion;

use std::alloc::{Layout, handle_alloc_error};
use std::sync::atomic::AtomicU32;

use bytemuck::Zeroable;

/// How many items ahead of a loop to [`prefetch`]: enough to hide a trip to memory.
pub const LOOKAHEAD: usize = 32;

const CACHE_LINE: usize = 64;
#[cfg(target_os = "linux")]
const HUGE_PAGE: usize = 2 << 20;

/// An empty vector with room for `len` items.
#[doc(hidden)]
pub fn reserved<T>(len: usize) -> Vec<T> {
    let vector = Vec::with_capacity(len);
    prefer_huge_pages(vector.as_ptr(), len);
    vector
}

/// [`reserved`], or `None` if the room is refused.
pub(crate) fn try_reserved<T>(len: usize) -> Option<Vec<T>> {
    let mut vector = Vec::new();
    exhaustion::try_reserve(&mut vector, len).then_some(())?;
    prefer_huge_pages(vector.as_ptr(), len);
    Some(vector)
}

/// `len` copies of `value`.
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Vec<T> {
    let mut vector = reserved(len);
    vector.resize(len, value);
    vector
}

/// `len` zeros, whose pages are first touched by whichever thread first writes them.
pub fn zeroed<T: Zeroable>(len: usize) -> Vec<T> {
    let vector = bytemuck::try_zeroed_vec(len)
        .unwrap_or_else(|()| handle_alloc_error(Layout::array::<T>(len).expect("the size fits an address")));
    prefer_huge_pages(vector.as_ptr(), len);
    vector
}

/// Faulting in 4 KiB pages costs more than a scan of them, and random access to them misses the TLB.
#[cfg(target_os = "linux")]
fn prefer_huge_pages<T>(start: *const T, len: usize) {
    let first = start.addr().next_multiple_of(HUGE_PAGE);
    let end = (start.addr() + len * size_of::<T>()) / HUGE_PAGE * HUGE_PAGE;
    if first < end {
        // SAFETY: the range lies inside one live allocation, and this advice changes no contents.
        // A refusal only leaves the pages small.
        unsafe { libc::madvise(start.with_addr(first).cast_mut().cast(), end - first, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages<T>(_start: *const T, _len: usize) {}

/// For threads that fill fresh memory side by side, in order. If they all fault on one huge page, each clears a page
/// and all but one throw theirs away. So the thread whose `len` cells hold the start of a page maps a later one.
///
/// The allocation has `rest` cells from `start` on.
#[cfg(target_os = "linux")]
pub(crate) fn fault_in_ahead<T>(start: *const T, len: usize, rest: usize) {
    let own = start.addr().next_multiple_of(HUGE_PAGE);
    let later = own + HUGE_PAGE * rayon::current_num_threads().div_ceil(4);
    if own < start.addr() + len * size_of::<T>() && later + HUGE_PAGE <= start.addr() + rest * size_of::<T>()
    {
        // SAFETY: this advice changes no contents, and a refusal only leaves the page to be faulted in later.
        unsafe {
            libc::madvise(start.with_addr(later).cast_mut().cast(), HUGE_PAGE, libc::MADV_POPULATE_WRITE)
        };
    }
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn fault_in_ahead<T>(_start: *const T, _len: usize, _rest: usize) {}

/// Starts loading `items[index]` into the cache. An index out of range does no harm.
#[inline(always)]
pub fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults and reads nothing that the program can observe.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, index);
}

/// Lets threads share `cells`.
pub(crate) fn atomic(cells: &mut [u32]) -> &[AtomicU32] {
    const { assert!(align_of::<AtomicU32>() == align_of::<u32>()) };
    // SAFETY: the types have one size, alignment and set of values, and the exclusive borrow rules out plain
    // accesses for as long as the atomics live.
    unsafe { std::slice::from_raw_parts(cells.as_mut_ptr().cast(), cells.len()) }
}

/// [`prefetch`] into the second-level cache, for an item that is not wanted soon.
#[inline(always)]
pub(crate) fn prefetch_far<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults and reads nothing that the program can observe.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(items.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, index);
}

/// [`prefetch`] for an item that fills several cache lines.
#[inline(always)]
pub(crate) fn prefetch_whole<T>(items: &[T], index: usize) {
    for offset in (0..size_of::<T>()).step_by(CACHE_LINE) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: a prefetch never faults and reads nothing that the program can observe.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index).wrapping_byte_add(offset).cast());
        }
        #[cfg(not(target_arch = "x86_64"))]
        let _ = (items, index, offset);
    }
}
