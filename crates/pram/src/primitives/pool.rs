//! Puts the threads of the current rayon pool to work. This is the one copy of rayon's plumbing for all the primitives.

use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};

use crossbeam::utils::CachePadded;
use rayon::Scope;

/// Runs `work(0)` on this thread, and `work(1..workers)` on the pool.
///
/// Waking a thread takes a system call. So each worker that is awake first helps to wake the rest, and all are at work
/// after about log `workers` such calls.
#[inline(never)]
pub fn together(workers: usize, work: &(dyn Fn(usize) + Sync)) {
    struct Crew<'a> {
        workers: usize,
        called: AtomicUsize,
        work: &'a (dyn Fn(usize) + Sync),
    }

    fn join<'s>(crew: &'s Crew<'s>, scope: &Scope<'s>, own: usize) {
        while let next = crew.called.fetch_add(1, Relaxed)
            && next < crew.workers
        {
            scope.spawn(move |scope| join(crew, scope, next));
        }
        (crew.work)(own);
    }

    if workers <= 1 {
        return work(0);
    }
    let crew = Crew { workers, called: AtomicUsize::new(1), work };
    rayon::in_place_scope(|scope| join(&crew, scope, 0));
}

/// Runs `task` once on each of `0..tasks`. A lone task never wakes the pool.
///
/// Each worker has a stretch of its own, so that two seldom fault on one huge page, and then helps with the others'.
#[inline(never)]
pub fn for_each(tasks: usize, task: &(dyn Fn(usize) + Sync)) {
    if tasks <= 1 {
        return (0..tasks).for_each(task);
    }
    let workers = rayon::current_num_threads().min(tasks);
    let start = |worker: usize| tasks * worker / workers;
    let cursors =
        Vec::from_iter((0..workers).map(|worker| CachePadded::new(AtomicUsize::new(start(worker)))));
    together(workers, &|own| {
        for worker in (own..workers).chain(0..own) {
            let (cursor, end) = (&cursors[worker], start(worker + 1));
            while cursor.load(Relaxed) < end
                && let number = cursor.fetch_add(1, Relaxed)
                && number < end
            {
                task(number);
            }
        }
    });
}

/// [`for_each`], for tasks that each own one of `parts`.
pub fn for_each_part<P: Send>(parts: Vec<P>, work: &(dyn Fn(usize, P) + Sync)) {
    hand_out(parts, true, work);
}

/// Gives each of `parts` to `work`, on the pool if it may `spread`. After a panic, the parts that were not begun leak.
#[expect(unsafe_code, reason = "a lock for each part would be compiled for every type of part")]
pub(super) fn hand_out<P: Send>(mut parts: Vec<P>, spread: bool, work: &(dyn Fn(usize, P) + Sync)) {
    let (count, first) = (parts.len(), AtomicPtr::new(parts.as_mut_ptr()));
    // SAFETY: the vector only forgets its items, and keeps their memory.
    unsafe { parts.set_len(0) };
    // SAFETY: each number is below `count` and comes once, so each item is moved out once.
    run(count, spread, &|number| work(number, unsafe { first.load(Relaxed).add(number).read() }));
}

#[inline(never)]
pub(super) fn run(tasks: usize, spread: bool, task: &(dyn Fn(usize) + Sync)) {
    if spread { for_each(tasks, task) } else { (0..tasks).for_each(task) }
}
