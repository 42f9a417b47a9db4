//! Keeping the sliders' bands in step with the question, on one worker that waits for the answer.

use super::city::City;
use super::engine::Engine;
use super::job::Job;
use crate::analysis::bands::{Band, Rail};
use crate::error::Error;
use crate::network::Settings;
use crate::routing::{Router, Way};
use crate::scene::canvas::Paint;
use crate::scene::palette::Palette;
use eframe::egui::Context;
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::Duration;

/// A job younger than this outlives its question, so that quick bands keep up with a drag.
const PATIENCE: Duration = Duration::from_millis(150);
/// The palette's hues, each in three shades.
const COLOURS: usize = 24;

pub struct KnownBand {
    rail: Rail,
    settings: Settings,
    pub band: Band,
}

impl KnownBand {
    pub fn holds_for(&self, settings: &Settings) -> bool {
        self.rail.joins(&self.settings, settings)
    }
}

struct Work {
    settings: Settings,
    job: Option<Job<()>>,
    found: Receiver<KnownBand>,
}

/// Of one network and one pair of ends.
#[derive(Default)]
pub struct Bands {
    city: Weak<City>,
    known: Vec<KnownBand>,
    /// A way's place here is its colour.
    coloured: Vec<Way>,
    /// Kept once it has ended, so that a question that failed is not put again.
    work: Option<Work>,
    router: Arc<Mutex<Option<Router>>>,
}

impl Bands {
    /// The last one found, which may be of an earlier question.
    pub fn along(&self, city: &Arc<City>, rail: Rail) -> Option<&KnownBand> {
        let is_of_city = self.city.as_ptr() == Arc::as_ptr(city);
        self.known.iter().find(|known| is_of_city && known.rail == rail)
    }

    pub fn paint(&self, way: Way, palette: &Palette) -> Paint {
        let place = self.coloured.iter().position(|&other| other == way).unwrap_or(0);
        let hue = palette.hue(place);
        match place / palette.hues.len() % 3 {
            0 => hue,
            1 => hue.toward(palette.ink, 0.5),
            _ => hue.toward(palette.paper, 0.4),
        }
    }

    pub fn stop(&mut self) {
        self.work = None;
    }

    /// Takes in what the worker has found, and sets it to the bands that are out of date.
    pub fn follow(
        &mut self,
        context: &Context,
        city: &Arc<City>,
        engine: &Engine,
        settings: &Settings,
    ) -> Result<(), Error> {
        if self.city.as_ptr() != Arc::as_ptr(city) {
            *self = Self { city: Arc::downgrade(city), ..Self::default() };
        }
        let outcome = self.work.as_mut().and_then(|work| Job::finish(&mut work.job));
        self.take_in(context, settings);
        if engine.is_answering() || engine.is_explaining() {
            if self.work.as_ref().is_some_and(|work| work.settings != *settings) {
                self.stop();
            }
        } else if engine.answer().is_none() {
            self.stop();
            self.known.clear();
        } else if self.work.as_ref().is_none_or(|work| work.settings != *settings) {
            let job = self.work.as_ref().and_then(|work| work.job.as_ref());
            match job.and_then(|job| PATIENCE.checked_sub(job.started.elapsed())) {
                Some(wait) => context.request_repaint_after(wait),
                None => self.start(context, city, settings),
            }
        }
        outcome.unwrap_or(Ok(()))
    }

    fn take_in(&mut self, context: &Context, settings: &Settings) {
        let has_the_ends = |known: &KnownBand| {
            (known.settings.from, known.settings.to) == (settings.from, settings.to)
        };
        self.known.retain(has_the_ends);
        if self.known.is_empty() {
            self.coloured.clear();
        }
        let arrived = self.work.iter().flat_map(|work| work.found.try_iter());
        for fresh in arrived.filter(has_the_ends).collect::<Vec<_>>() {
            let ways: Vec<Way> = fresh.band.ways().collect();
            self.known.retain(|known| known.rail != fresh.rail);
            self.known.push(fresh);
            ways.into_iter().for_each(|way| self.give_colour(way));
            // The sliders of this frame are already drawn.
            context.request_repaint();
        }
    }

    /// A way keeps its colour, unless the colours have run out and it is in no band.
    fn give_colour(&mut self, way: Way) {
        if self.coloured.contains(&way) {
            return;
        }
        let is_unused =
            |old: &Way| self.known.iter().all(|known| known.band.ways().all(|way| way != *old));
        match self.coloured.iter().position(is_unused) {
            Some(place) if self.coloured.len() >= COLOURS => self.coloured[place] = way,
            _ => self.coloured.push(way),
        }
    }

    fn start(&mut self, context: &Context, city: &Arc<City>, settings: &Settings) {
        let is_stale =
            |rail: &Rail| self.along(city, *rail).is_none_or(|known| !known.holds_for(settings));
        let rails: Vec<Rail> = Rail::all().filter(is_stale).collect();
        let (sender, found) = channel();
        let slot = Arc::clone(&self.router);
        let prepared = Arc::clone(&city.prepared);
        let asked = settings.clone();
        let window = context.clone();
        let job = Job::start(context, move |progress| {
            let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
            // Taken out, so that a fault leaves no half-used router behind.
            let mut router = slot.take().unwrap_or_else(|| Router::new(&prepared));
            let outcome = rails.into_iter().try_for_each(|rail| {
                let band = Band::new(&mut router, &asked, rail, progress)?;
                if sender.send(KnownBand { rail, settings: asked.clone(), band }).is_ok() {
                    window.request_repaint();
                }
                Ok(())
            });
            *slot = Some(router);
            outcome
        });
        self.work = Some(Work { settings: settings.clone(), job: Some(job), found });
    }
}
