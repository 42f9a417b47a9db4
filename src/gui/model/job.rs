//! Work on a thread of its own.

use crate::error::{Error, ErrorKind};
use crate::progress::Progress;
use eframe::egui::Context;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Instant;

/// Dropping a job cancels it.
pub struct Job<T> {
    pub progress: Arc<Progress>,
    pub started: Instant,
    outcome: Receiver<Result<T, Error>>,
}

impl<T: Send + 'static> Job<T> {
    /// The window is woken when the work ends.
    pub fn start(
        context: &Context,
        work: impl FnOnce(&Progress) -> Result<T, Error> + Send + 'static,
    ) -> Self {
        let progress = Arc::new(Progress::default());
        let (sender, outcome) = channel();
        let context = context.clone();
        let shared = Arc::clone(&progress);
        std::thread::spawn(move || {
            if sender.send(guarded(|| work(&shared))).is_ok() {
                context.request_repaint();
            }
        });
        Self { progress, started: Instant::now(), outcome }
    }

    /// Empties `slot` and gives the outcome, once the job in it has ended.
    pub fn finish(slot: &mut Option<Self>) -> Option<Result<T, Error>> {
        let outcome = slot.as_ref()?.outcome.try_recv().ok()?;
        *slot = None;
        Some(outcome)
    }
}

impl<T> Job<T> {
    /// Empties `slot`, unless the work has replaced a file: then its outcome must still be heard.
    pub fn cancel(slot: &mut Option<Self>) {
        slot.take_if(|job| {
            job.progress.cancel();
            !job.progress.is_committed()
        });
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

/// Turns a panic into an error, so that a fault in the engine never takes the window down.
pub fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        Err(Error::new(
            ErrorKind::System,
            format!(
                "Parkride has a fault: {}. Your network is untouched.",
                cause.unwrap_or("unknown cause")
            ),
        ))
    })
}
