//! The parts of std, crossbeam and rayon that the hand-overs use, made of loom's types.

#![allow(unsafe_code)]

use std::cell::Cell;
use std::collections::VecDeque;
use std::marker::PhantomData;
use std::sync::LockResult;
use std::sync::atomic::Ordering::{Acquire, Release};

pub(crate) use loom::sync::atomic::{AtomicBool, AtomicU8};
pub(crate) use loom::sync::{Mutex, MutexGuard};

thread_local! {
    /// Loom runs all the threads of a model on the one that checks it.
    pub(crate) static THREADS: Cell<usize> = const { Cell::new(1) };
}

pub(crate) fn current_num_threads() -> usize {
    THREADS.get()
}

#[derive(Default)]
pub(crate) struct Scope<'s> {
    threads: std::sync::Mutex<Vec<loom::thread::JoinHandle<()>>>,
    borrows: PhantomData<fn(&'s ()) -> &'s ()>,
}

pub(crate) fn scope<'s>(body: impl FnOnce(&Scope<'s>)) {
    let scope = Scope::default();
    body(&scope);
    let next = || scope.threads.lock().unwrap().pop();
    std::iter::from_fn(next).for_each(|thread| thread.join().unwrap());
}

pub(crate) fn together(workers: usize, work: &dyn Fn(usize)) {
    scope(|scope| {
        (1..workers).for_each(|worker| scope.spawn(move |_| work(worker)));
        work(0);
    });
}

impl<'s> Scope<'s> {
    pub(crate) fn spawn(&self, job: impl FnOnce(&Self) + 's) {
        let job: Box<dyn FnOnce() + '_> = Box::new(move || job(self));
        // SAFETY: `scope` joins the thread before the scope or anything that it borrows is dropped.
        let job: Box<dyn FnOnce()> = unsafe { std::mem::transmute(job) };
        let thread = loom::thread::spawn(job);
        self.threads.lock().unwrap().push(thread);
    }
}

pub(crate) struct Condvar(loom::sync::Condvar);

impl Condvar {
    pub(crate) fn new() -> Self {
        Self(loom::sync::Condvar::new())
    }

    pub(crate) fn notify_all(&self) {
        self.0.notify_all();
    }

    pub(crate) fn wait_while<'a, T>(
        &self,
        mut guard: MutexGuard<'a, T>,
        waits: impl Fn(&mut T) -> bool,
    ) -> LockResult<MutexGuard<'a, T>> {
        while waits(&mut guard) {
            guard = self.0.wait(guard)?;
        }
        Ok(guard)
    }
}

pub(crate) struct OnceLock<T>(AtomicBool, std::sync::OnceLock<T>);

impl<T> OnceLock<T> {
    pub(crate) fn new() -> Self {
        Self(AtomicBool::new(false), std::sync::OnceLock::new())
    }

    pub(crate) fn set(&self, value: T) -> Result<(), T> {
        self.1.set(value).inspect(|()| self.0.store(true, Release))
    }

    pub(crate) fn get(&self) -> Option<&T> {
        self.0.load(Acquire).then(|| self.1.get()).flatten()
    }
}

pub(crate) struct Queue<T>(Mutex<VecDeque<T>>, usize);

impl<T> Queue<T> {
    pub(crate) fn new(capacity: usize) -> Self {
        Self(Mutex::default(), capacity)
    }

    pub(crate) fn push(&self, item: T) -> Result<(), T> {
        let mut items = self.0.lock().unwrap();
        if items.len() == self.1 {
            return Err(item);
        }
        items.push_back(item);
        Ok(())
    }

    pub(crate) fn pop(&self) -> Option<T> {
        self.0.lock().unwrap().pop_front()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.lock().unwrap().is_empty()
    }
}

/// Patient for one more look.
pub(crate) struct Backoff(Cell<bool>);

impl Backoff {
    pub(crate) fn new() -> Self {
        Self(Cell::new(false))
    }

    pub(crate) fn snooze(&self) {
        self.0.set(true);
    }

    pub(crate) fn is_completed(&self) -> bool {
        self.0.get()
    }
}
