//! Keeping the answer in step with the settings: within the frame where that is quick, else on a
//! worker. The newest question wins, and nothing is recomputed when nothing has changed.

use super::job::{Job, guarded};
use super::pointing::Pointing;
use crate::error::{Error, ErrorKind};
use crate::network::{ModeId, Settings};
use crate::routing::{
    Answer, Candidate, Explanation, Pairs, Prepared, Router, Trip, check_timetable,
};
use crate::scene::roles::{Role, mark_unusable, roles};
use eframe::egui::Context;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

const ANSWER_BUDGET: Duration = Duration::from_millis(12);
/// While the time is dragged, a slower frame is better than a train that lags behind the clock.
const TIME_DRAG_BUDGET: Duration = Duration::from_millis(50);
const EXPLANATION_BUDGET: Duration = Duration::from_millis(5);
/// A network this small is always answered within the frame, however busy the machine.
const SMALL_NETWORK_NODES: usize = 400;

/// An answer, with the question that it answers.
pub struct Shown {
    pub settings: Settings,
    /// `None` until both ends are set.
    pub answer: Option<Answer>,
    roles: Vec<Role>,
    /// The same with no shortlists, for a map that shows something else.
    pub plain_roles: Vec<Role>,
    pub took: Duration,
}

pub struct Engine {
    prepared: Arc<Prepared>,
    router: Option<Router>,
    workers_router: Arc<Mutex<Option<Router>>>,
    pub shown: Option<Arc<Shown>>,
    /// May lag behind `shown` while a worker catches up.
    pub explanation: Arc<Explanation>,
    /// The roles of `shown`, with what `explanation` adds.
    pub roles: Vec<Role>,
    is_explained: bool,
    /// Whether the user has asked for the whole table.
    pub wants_every_pair: bool,
    /// How long the last few answers took. The quickest counts, since cold memory or a busy core
    /// slows any one of them.
    answers_took: [Duration; 3],
    explaining_took: Duration,
    answering: Option<Job<Shown>>,
    explaining: Option<Job<(Explanation, Duration)>>,
    pointing: Pointing,
    /// The job that contracts the roads, with the modes that it leaves out.
    speeding_up: Option<(Vec<ModeId>, Job<()>)>,
}

impl Engine {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        Self {
            prepared: Arc::clone(prepared),
            router: None,
            workers_router: Arc::default(),
            shown: None,
            explanation: Arc::default(),
            roles: Vec::new(),
            is_explained: true,
            wants_every_pair: false,
            answers_took: [Duration::MAX; 3],
            explaining_took: Duration::MAX,
            answering: None,
            explaining: None,
            pointing: Pointing::default(),
            speeding_up: None,
        }
    }

    /// For an edit of this one's network, whose answers take as long.
    pub fn after_edit(&self, prepared: &Arc<Prepared>) -> Self {
        let is_as_quick = prepared.network.has_the_streets_of(&self.prepared.network);
        let answers_took = if is_as_quick { self.answers_took } else { [Duration::MAX; 3] };
        Self { answers_took, wants_every_pair: self.wants_every_pair, ..Self::new(prepared) }
    }

    pub fn want_every_pair(&mut self, is_wanted: bool) {
        self.wants_every_pair = is_wanted;
        self.is_explained = self.shown.is_none();
        self.explaining = None;
        self.explaining_took = Duration::MAX;
    }

    pub fn answer(&self) -> Option<&Answer> {
        self.shown.as_ref()?.answer.as_ref()
    }

    /// The answer, with the question that it answers, which may lag behind the settings.
    pub fn question_and_answer(&self) -> Option<(&Settings, &Answer)> {
        let shown = self.shown.as_ref()?;
        Some((&shown.settings, shown.answer.as_ref()?))
    }

    pub fn is_answering(&self) -> bool {
        self.answering.is_some()
    }

    pub fn is_explaining(&self) -> bool {
        !self.is_explained
    }

    pub fn refresh(&mut self, context: &Context, settings: &Settings) -> Result<(), Error> {
        let outcome = self.catch_up(context, settings);
        if outcome.is_err() {
            // Asking again would only fail again, so the question is left without an answer.
            *self = Self::new(&self.prepared);
            self.shown = Some(Arc::new(Shown {
                settings: settings.clone(),
                answer: None,
                roles: Vec::new(),
                plain_roles: Vec::new(),
                took: Duration::MAX,
            }));
        }
        outcome
    }

    /// The trip behind a row of the table. On a city it comes from the worker, in a later frame.
    pub fn candidate_trip(
        &mut self,
        context: &Context,
        candidate: &Candidate,
    ) -> Result<Option<Trip>, Error> {
        let Some(shown) = self.shown.clone().filter(|_| self.is_explained) else { return Ok(None) };
        if self.pointing.candidate.as_ref() == Some(candidate) {
            return self.pointing.trip();
        }
        let candidate = candidate.clone();
        self.pointing = Pointing { candidate: Some(candidate.clone()), ..Pointing::default() };
        let slot = Arc::clone(&self.workers_router);
        let prepared = Arc::clone(&self.prepared);
        if self.is_small() {
            let router = self.router.get_or_insert_with(|| Router::new(&prepared));
            self.pointing.trip =
                guarded(|| Ok(router.candidate_trip(&shown.settings, &candidate)))?;
        } else {
            self.pointing.job = Some(Job::start(context, move |progress| {
                let mut router = locked(&slot)?;
                progress.check()?;
                let router = router.get_or_insert_with(|| Router::new(&prepared));
                Ok(router.candidate_trip(&shown.settings, &candidate))
            }));
        }
        Ok(self.pointing.trip.clone())
    }

    pub fn stop_pointing(&mut self) {
        self.pointing = Pointing::default();
    }

    pub fn is_pointing(&self) -> bool {
        self.pointing.job.is_some()
    }

    fn catch_up(&mut self, context: &Context, settings: &Settings) -> Result<(), Error> {
        if let Some(shown) = Job::finish(&mut self.answering) {
            self.show(shown?);
        }
        if let Some(outcome) = Job::finish(&mut self.explaining) {
            let (explanation, took) = outcome?;
            self.explaining_took = took;
            self.show_explanation(explanation);
        }
        if self.answering.is_none()
            && self.shown.as_ref().is_none_or(|shown| shown.settings != *settings)
        {
            self.ask(context, settings)?;
        }
        self.speed_up(context, settings);
        if self.answering.is_none() && self.explaining.is_none() && !self.is_explained {
            self.explain(context)?;
        }
        Ok(())
    }

    /// Contracts the roads in the background, unless that has begun for every mode in use.
    fn speed_up(&mut self, context: &Context, settings: &Settings) {
        let has_begun = self
            .speeding_up
            .as_ref()
            .is_some_and(|(without, _)| without.iter().all(|&mode| !settings.allows(mode)));
        if has_begun || !self.prepared.gains_by_speeding_up(usize::MAX) {
            return;
        }
        let prepared = Arc::clone(&self.prepared);
        let asked = settings.clone();
        let job = Job::start(context, move |progress| {
            prepared.speed_up(&asked, || progress.is_wanted());
            Ok(())
        });
        self.speeding_up = Some((settings.without.clone(), job));
    }

    fn show(&mut self, shown: Shown) {
        if shown.answer.is_some() {
            self.answers_took = [self.answers_took[1], self.answers_took[2], shown.took];
        }
        self.shown = Some(Arc::new(shown));
        self.stop_pointing();
        self.is_explained = false;
        self.explaining = None;
        self.cast_roles();
    }

    fn show_explanation(&mut self, explanation: Explanation) {
        self.explanation = Arc::new(explanation);
        self.is_explained = true;
        self.cast_roles();
    }

    /// A lagging explanation is used too, or lots would flicker during a drag.
    fn cast_roles(&mut self) {
        self.roles = self.shown.as_ref().map(|shown| shown.roles.clone()).unwrap_or_default();
        mark_unusable(&mut self.roles, &self.explanation.verdicts);
    }

    fn is_small(&self) -> bool {
        self.prepared.network.nodes.len() <= SMALL_NETWORK_NODES
    }

    fn ask(&mut self, context: &Context, settings: &Settings) -> Result<(), Error> {
        self.explaining = None;
        check_timetable(&self.prepared.network, settings)?;
        let budget =
            self.shown.as_ref().map_or(ANSWER_BUDGET, |shown| budget(&shown.settings, settings));
        let was_quick = self.answers_took.iter().any(|&took| took < budget);
        if self.is_small() || (was_quick && self.prepared.is_ready_for(settings)) {
            let router = self.router.get_or_insert_with(|| Router::new(&self.prepared));
            let shown = guarded(|| Ok(answered(router, settings)))?;
            self.show(shown);
        } else {
            let slot = Arc::clone(&self.workers_router);
            let prepared = Arc::clone(&self.prepared);
            let settings = settings.clone();
            self.answering = Some(Job::start(context, move |_| {
                let mut router = locked(&slot)?;
                let router = router.get_or_insert_with(|| Router::new(&prepared));
                Ok(answered(router, &settings))
            }));
        }
        Ok(())
    }

    fn explain(&mut self, context: &Context) -> Result<(), Error> {
        let Some(shown) = self.shown.clone() else { return Ok(()) };
        let is_small = self.is_small();
        let wants_every_pair = self.wants_every_pair;
        if is_small || self.explaining_took < EXPLANATION_BUDGET {
            let router = self.router.get_or_insert_with(|| Router::new(&self.prepared));
            let started = Instant::now();
            let is_in_time = || is_small || started.elapsed() < EXPLANATION_BUDGET;
            let (explanation, took) =
                guarded(|| Ok(explained(router, &shown, wants_every_pair, is_in_time)))?;
            self.explaining_took = took;
            if is_in_time() {
                self.show_explanation(explanation);
                return Ok(());
            }
        }
        let slot = Arc::clone(&self.workers_router);
        let prepared = Arc::clone(&self.prepared);
        self.explaining = Some(Job::start(context, move |progress| {
            let mut router = locked(&slot)?;
            progress.check()?;
            let router = router.get_or_insert_with(|| Router::new(&prepared));
            Ok(explained(router, &shown, wants_every_pair, || progress.is_wanted()))
        }));
        Ok(())
    }
}

/// How long the step from one question to the next may hold up a frame.
fn budget(old: &Settings, new: &Settings) -> Duration {
    let only_times_differ = Settings {
        time: new.time,
        return_at: new.return_at,
        stay_min: new.stay_min,
        ..old.clone()
    } == *new;
    if only_times_differ { TIME_DRAG_BUDGET } else { ANSWER_BUDGET }
}

fn locked(slot: &Mutex<Option<Router>>) -> Result<MutexGuard<'_, Option<Router>>, Error> {
    slot.lock().map_err(|_| {
        Error::new(
            ErrorKind::System,
            "Parkride has a fault: an earlier search failed. Your network is untouched.",
        )
    })
}

fn answered(router: &mut Router, settings: &Settings) -> Shown {
    let started = Instant::now();
    let answer = router.answer(settings);
    let took = started.elapsed();
    Shown {
        settings: settings.clone(),
        roles: roles(router.prepared(), settings, answer.as_ref()),
        plain_roles: roles(router.prepared(), &settings.unscreened(), None),
        answer,
        took,
    }
}

fn explained(
    router: &mut Router,
    shown: &Shown,
    wants_every_pair: bool,
    go_on: impl Fn() -> bool,
) -> (Explanation, Duration) {
    let started = Instant::now();
    let explanation = shown.answer.as_ref().map(|answer| {
        let pairs = if wants_every_pair { Pairs::Every } else { router.pairs_in_view() };
        router.explain(&shown.settings, answer, pairs, go_on)
    });
    (explanation.unwrap_or_default(), started.elapsed())
}
