//! An analysis that follows its inputs on a worker.

use crate::analysis::inquiry::Inquiry;
use crate::error::{Error, ErrorKind};
use crate::gui::city::City;
use crate::gui::job::Job;
use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::widgets;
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
pub struct Study<K, T> {
    city: Weak<City>,
    asked: Option<K>,
    job: Option<Job<T>>,
    /// Of this network, but perhaps of an earlier key.
    pub result: Option<Arc<T>>,
    failure: Option<Error>,
}

impl<K, T> Default for Study<K, T> {
    fn default() -> Self {
        Self { city: Weak::new(), asked: None, job: None, result: None, failure: None }
    }
}

impl<K: PartialEq + Clone + Send + 'static, T: Send + 'static> Study<K, T> {
    /// Starts `work` if the key or the network has changed. Gives the result in the frame that it
    /// arrives.
    pub fn follow(
        &mut self,
        ui: &Ui,
        state: &State,
        outbox: &mut Outbox,
        key: K,
        work: impl FnOnce(K, &Progress) -> Result<T, Error> + Send + 'static,
    ) -> Option<Arc<T>> {
        if self.city.as_ptr() != Arc::as_ptr(&state.city) {
            *self = Self { city: Arc::downgrade(&state.city), ..Self::default() };
        }
        if self.job.take_if(|job| !job.progress.is_wanted()).is_some() {
            // It was stopped when its tab was left.
            self.asked = None;
        }
        let outcome = Job::finish(&mut self.job);
        let is_fresh = outcome.is_some();
        if let Some(outcome) = outcome {
            (self.result, self.failure) = outcome
                .map_or_else(|error| (None, Some(error)), |result| (Some(Arc::new(result)), None));
        }
        if self.asked.as_ref() != Some(&key)
            && self.job.as_ref().is_none_or(|job| job.started.elapsed() > PATIENCE)
        {
            (self.asked, self.failure) = (Some(key.clone()), None);
            self.job = Some(Job::start(ui.ctx(), move |progress| work(key, progress)));
        }
        if let Some(job) = &self.job {
            ui.ctx().request_repaint_after(PATIENCE);
            outbox.extend([Message::Working, Message::Studying(Arc::clone(&job.progress))]);
        }
        self.result.clone().filter(|_| is_fresh)
    }

    /// Shows the bar or the failure, and gives the result to draw.
    pub fn status(&mut self, ui: &mut Ui) -> Option<Arc<T>> {
        self.watch(ui).into_iter().for_each(|request| self.steer(request));
        self.result.clone()
    }

    /// The same for a view that cannot change it.
    pub fn watch(&self, ui: &mut Ui) -> Option<Request> {
        if let Some(job) = self.job.as_ref().filter(|_| self.is_slow()) {
            return widgets::progress(ui, &job.progress).then_some(Request::Cancel);
        }
        let failure = self.failure.as_ref()?;
        widgets::empty_state(ui, &failure.to_string());
        (failure.kind() == ErrorKind::Cancelled
            && ui.vertical_centered(|ui| ui.button("Try again")).inner.clicked())
        .then_some(Request::Retry)
    }

    pub fn steer(&mut self, request: Request) {
        match request {
            Request::Cancel => {
                (self.job, self.result, self.failure) = (None, None, Some(Error::cancelled()))
            }
            Request::Retry => self.asked = None,
        }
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

#[derive(Clone, Copy)]
pub enum Request {
    Cancel,
    Retry,
}

pub fn inquiry(state: &State) -> Inquiry {
    Inquiry::new(&state.city.prepared, &state.settings, state.is_screened)
}

pub fn baseline_inquiry(state: &State) -> Option<Inquiry> {
    let baseline = state.baseline.as_ref()?;
    Some(Inquiry::new(
        &baseline.prepared,
        &state.settings.carried(state.network(), baseline.network()),
        state.is_screened,
    ))
}

pub fn screening_toggle(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let mut is_screened = state.is_screened;
    let help = "Follow the recommended trip with k = all, within the thresholds, in place of the \
                best trip.";
    if ui.checkbox(&mut is_screened, "Apply thresholds").on_hover_text(help).changed() {
        outbox.push(Message::Screen(is_screened));
    }
}
