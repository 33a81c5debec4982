//! The workers, and the turns in which they commit.

use std::ops::ControlFlow;
use std::sync::PoisonError;
use std::sync::atomic::Ordering::Relaxed;

use super::sync::{AtomicBool, Condvar, Mutex, MutexGuard, current_num_threads, together};

/// What claiming a chunk found.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Claim {
    Nothing,
    Last,
    More,
}

/// Runs until a claim finds the last chunk or none, or `commit` breaks. A lone chunk stays on the calling thread.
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
    let claims = Mutex::new((1usize, claim, Claim::More));
    let turn = Mutex::new((0usize, commit, None));
    let (turn_changed, stopped) = (Condvar::new(), AtomicBool::new(false));
    let next = |chunk: &mut S| {
        let (count, claim, found) = &mut *lock(&claims);
        *found = if *found == Claim::More && !stopped.load(Relaxed) { claim(chunk) } else { Claim::Nothing };
        *count += 1;
        (*found != Claim::Nothing).then_some(*count - 1)
    };
    let worker = |mut chunk: S, mut held: Option<usize>| {
        let _release_the_others = OnPanic(|| {
            let _turn = lock(&turn);
            stopped.store(true, Relaxed);
            turn_changed.notify_all();
        });
        while let Some(ticket) = held.take().or_else(|| next(&mut chunk)) {
            work(&mut chunk);
            let waited =
                turn_changed.wait_while(lock(&turn), |turn| turn.0 != ticket && !stopped.load(Relaxed));
            let Ok(mut turn) = waited else { return };
            if !stopped.load(Relaxed) {
                turn.2 = (turn.1)(&mut chunk).break_value();
                stopped.store(turn.2.is_some(), Relaxed);
                turn.0 += 1;
            }
            drop(turn);
            turn_changed.notify_all();
        }
    };
    let first = Mutex::new(first);
    together(current_num_threads(), &|own| match own {
        0 => worker(std::mem::take(&mut lock(&first)), Some(0)),
        _ => worker(S::default(), None),
    });
    lock(&turn).2.take()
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
