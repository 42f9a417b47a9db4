//! How long work tells of its progress, and learns that it is no longer wanted.

use crate::error::Error;
use std::sync::atomic::{
    AtomicBool, AtomicUsize,
    Ordering::{Relaxed, SeqCst},
};
use std::sync::{Mutex, PoisonError};

#[derive(Default)]
pub struct Progress {
    stage: Mutex<String>,
    done: AtomicUsize,
    total: AtomicUsize,
    is_cancelled: AtomicBool,
    is_committed: AtomicBool,
}

impl Progress {
    /// Starts a stage of `total` steps; 0 where their number is unknown.
    pub fn begin(&self, stage: &str, total: usize) -> Result<(), Error> {
        stage.clone_into(&mut self.stage.lock().unwrap_or_else(PoisonError::into_inner));
        self.done.store(0, Relaxed);
        self.total.store(total, Relaxed);
        self.check()
    }

    pub fn step(&self) -> Result<(), Error> {
        self.done.fetch_add(1, Relaxed);
        self.check()
    }

    /// An error once the work has been cancelled, so that `?` unwinds it.
    pub fn check(&self) -> Result<(), Error> {
        if self.is_wanted() { Ok(()) } else { Err(Error::cancelled()) }
    }

    pub fn is_wanted(&self) -> bool {
        !self.is_cancelled.load(SeqCst)
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, SeqCst);
    }

    /// The last check before a step that cannot be taken back.
    pub fn commit(&self) -> Result<(), Error> {
        self.is_committed.store(true, SeqCst);
        self.check()
    }

    /// If this is false after a cancel, the work will leave no trace.
    pub fn is_committed(&self) -> bool {
        self.is_committed.load(SeqCst)
    }

    pub fn stage(&self) -> String {
        self.stage.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn share_done(&self) -> Option<f32> {
        let total = self.total.load(Relaxed);
        (total > 0).then(|| (self.done.load(Relaxed) as f32 / total as f32).min(1.0))
    }
}
