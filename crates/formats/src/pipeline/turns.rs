//! The workers, and the turns in which they commit.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::PoisonError;
use std::sync::atomic::Ordering::Relaxed;

use super::sync::{AtomicBool, Condvar, Mutex, MutexGuard, current_num_threads, scope};

/// How many chunks may be under way, so that one slow chunk does not stop the other workers at once.
const CHUNKS_PER_THREAD: usize = 3;

/// What claiming a chunk found.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Claim {
    Nothing,
    Last,
    More,
}

/// Runs until the chunks run out or `commit` breaks. A lone chunk stays on the calling thread.
pub(crate) fn in_order<S: Default + Send, B: Send>(
    claim: &mut (dyn FnMut(&mut S) -> Claim + Send),
    work: &(dyn Fn(&mut S) + Sync),
    commit: &mut (dyn FnMut(&mut S) -> ControlFlow<B> + Send),
) -> Option<B> {
    let mut first = S::default();
    match claim(&mut first) {
        Claim::Nothing => return None,
        Claim::Last => {
            work(&mut first);
            return commit(&mut first).break_value();
        }
        Claim::More => {}
    }
    let (claims, commit) = (Mutex::new((1usize, claim)), Mutex::new(commit));
    let window = CHUNKS_PER_THREAD * current_num_threads();
    let line = Mutex::new(Line {
        waiting: VecDeque::new(),
        front: 0,
        spare: Vec::new(),
        out: 1,
        is_served: false,
        stop: None,
    });
    let (has_room, is_over) = (Condvar::new(), AtomicBool::new(false));
    let end_claims = || {
        let _line = lock(&line);
        is_over.store(true, Relaxed);
        has_room.notify_all();
    };
    let next = || {
        let is_full = |line: &mut Line<S, B>| line.out >= window && !is_over.load(Relaxed);
        let mut line = has_room.wait_while(lock(&line), is_full).ok()?;
        line.out += 1;
        let spare = line.spare.pop();
        drop(line);
        let (mut chunk, (count, claim)) = (spare.unwrap_or_default(), &mut *lock(&claims));
        let found = if is_over.load(Relaxed) { Claim::Nothing } else { claim(&mut chunk) };
        if found != Claim::More {
            end_claims();
        }
        *count += 1;
        (found != Claim::Nothing).then_some((*count - 1, chunk))
    };
    let hand_in = |ticket: usize, chunk: S| {
        let mut guard = lock(&line);
        guard.join(ticket, chunk);
        while let Some(mut chunk) = guard.serve() {
            drop(guard);
            let stop = lock(&commit)(&mut chunk).break_value();
            guard = lock(&line);
            guard.spare.push(chunk);
            is_over.fetch_or(stop.is_some(), Relaxed);
            (guard.is_served, guard.stop, guard.out) = (stop.is_some(), stop, guard.out - 1);
            has_room.notify_all();
        }
    };
    let worker = |mut held: Option<(usize, S)>| {
        let _release_the_others = OnPanic(end_claims);
        while let Some((ticket, mut chunk)) = held.take().or_else(next) {
            work(&mut chunk);
            hand_in(ticket, chunk);
        }
    };
    scope(|scope| {
        for _ in 1..current_num_threads() {
            scope.spawn(|_| worker(None));
        }
        worker(Some((0, first)));
    });
    lock(&line).stop.take()
}

/// The chunks that are done and not yet committed. A worker leaves its own here and takes another, unless it finds the
/// front one ready and no other worker committing.
struct Line<S, B> {
    /// By ticket, from `front` on.
    waiting: VecDeque<Option<S>>,
    front: usize,
    /// The buffers of committed chunks.
    spare: Vec<S>,
    /// The chunks that are claimed and not committed.
    out: usize,
    /// Whether a worker is committing. It stays set after a break, so that none commits again.
    is_served: bool,
    stop: Option<B>,
}

impl<S, B> Line<S, B> {
    fn join(&mut self, ticket: usize, chunk: S) {
        let place = ticket - self.front;
        self.waiting.resize_with(self.waiting.len().max(place + 1), || None);
        self.waiting[place] = Some(chunk);
    }

    /// The front chunk, if the caller is to commit it.
    fn serve(&mut self) -> Option<S> {
        let chunk = self.waiting.pop_front_if(|front| front.is_some() && !self.is_served)?;
        (self.front, self.is_served) = (self.front + 1, true);
        chunk
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct OnPanic<F: Fn()>(F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0();
        }
    }
}
