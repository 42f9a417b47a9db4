//! An analysis that follows its inputs on a worker.

use super::message::{Message, Outbox, Steering};
use super::model::city::City;
use super::model::job::Job;
use super::widgets;
use crate::error::{Error, ErrorKind};
use crate::progress::Progress;
use eframe::egui::Ui;
use std::sync::{Arc, Weak};
use std::time::Duration;

/// A job younger than this is left to finish, so that a quick one keeps up with a slider and shows
/// no bar.
const PATIENCE: Duration = Duration::from_millis(150);

/// Equal only to itself, so that something large can be part of a key.
pub struct Shared<T>(pub Arc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// `K` is all that the result depends on, beside the network.
pub struct Follower<K, T> {
    city: Weak<City>,
    asked: Option<K>,
    job: Option<Job<T>>,
    /// Of this network, but perhaps of an earlier key.
    pub result: Option<Arc<T>>,
    failure: Option<Error>,
}

impl<K, T> Default for Follower<K, T> {
    fn default() -> Self {
        Self { city: Weak::new(), asked: None, job: None, result: None, failure: None }
    }
}

impl<K: PartialEq + Clone + Send + 'static, T: Send + 'static> Follower<K, T> {
    /// Starts `work` if the key or the network has changed. Gives the result in the frame that it
    /// arrives.
    pub fn follow(
        &mut self,
        ui: &Ui,
        city: &Arc<City>,
        outbox: &mut Outbox,
        key: K,
        work: impl FnOnce(K, &Progress) -> Result<T, Error> + Send + 'static,
    ) -> Option<Arc<T>> {
        if self.city.as_ptr() != Arc::as_ptr(city) {
            *self = Self { city: Arc::downgrade(city), ..Self::default() };
        }
        if self.job.take_if(|job| !job.progress.is_wanted()).is_some() {
            // It was stopped when its tab was left.
            self.asked = None;
        }
        let outcome = Job::finish(&mut self.job);
        let is_fresh = outcome.is_some();
        match outcome {
            Some(Ok(result)) => {
                self.result = Some(Arc::new(result));
                self.failure = None;
            }
            Some(Err(error)) => {
                self.result = None;
                self.failure = Some(error);
            }
            None => {}
        }
        if self.asked.as_ref() != Some(&key)
            && self.job.as_ref().is_none_or(|job| job.started.elapsed() > PATIENCE)
        {
            self.asked = Some(key.clone());
            self.failure = None;
            self.job = Some(Job::start(ui.ctx(), move |progress| work(key, progress)));
        }
        if let Some(job) = &self.job {
            ui.ctx().request_repaint_after(PATIENCE);
            outbox.extend([Message::Working, Message::Watching(Arc::clone(&job.progress))]);
        }
        self.result.clone().filter(|_| is_fresh)
    }

    /// Shows the bar or the failure, and gives the result to draw.
    pub fn status(&mut self, ui: &mut Ui) -> Option<Arc<T>> {
        if let Some(steering) = self.watch(ui) {
            self.steer(steering);
        }
        self.result.clone()
    }

    /// Shows the bar or the failure, and gives what the user asks for.
    pub fn watch(&self, ui: &mut Ui) -> Option<Steering> {
        if let Some(job) = self.job.as_ref().filter(|_| self.is_slow()) {
            return widgets::progress(ui, &job.progress).then_some(Steering::Cancel);
        }
        let failure = self.failure.as_ref()?;
        widgets::empty_state(ui, &failure.to_string());
        if failure.kind() != ErrorKind::Cancelled {
            return None;
        }
        let retry = ui.vertical_centered(|ui| ui.button("Try again")).inner;
        retry.clicked().then_some(Steering::Retry)
    }

    pub fn steer(&mut self, steering: Steering) {
        match steering {
            Steering::Cancel => {
                self.job = None;
                self.result = None;
                self.failure = Some(Error::cancelled());
            }
            Steering::Retry => self.asked = None,
        }
    }

    /// The last key, if it was asked of this network. A follower that is not called knows nothing
    /// of a later edit.
    pub fn asked_of(&self, city: &Arc<City>) -> Option<&K> {
        self.asked.as_ref().filter(|_| self.city.as_ptr() == Arc::as_ptr(city))
    }

    pub fn failure(&self) -> Option<&Error> {
        self.failure.as_ref()
    }

    pub fn is_working(&self) -> bool {
        self.job.is_some()
    }

    /// Whether it has worked for long enough to show a bar.
    pub fn is_slow(&self) -> bool {
        self.job.as_ref().is_some_and(|job| job.started.elapsed() > PATIENCE)
    }
}
