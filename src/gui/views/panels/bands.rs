//! Under a slider: what wins at each of its positions.

use crate::analysis::bands::{Band, Rail, Winner};
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme::{self, aside, bold, plain};
use crate::gui::widgets::band::{self, Patch, Track};
use crate::network::Settings;
use crate::scene::palette::Palette;
use crate::words;
use eframe::egui::{Tooltip, Ui};

/// Clear of the pointer.
const TOOLTIP_GAP: f32 = 14.0;

/// The band of one handle.
pub struct BandView<'a> {
    pub rail: Rail,
    /// What the handle is called.
    pub name: &'a str,
    pub track: Track,
    /// A position in words, such as "Time at 35%".
    pub describe: &'a dyn Fn(f64) -> String,
}

impl BandView<'_> {
    /// A click moves the handle in `settings`.
    pub fn show(self, ui: &Ui, state: &State, settings: &mut Settings, outbox: &mut Outbox) {
        let known = state.bands.along(&state.city, self.rail).filter(|_| state.shows_bands());
        let Some(known) = known else { return };
        let patches = patches(state, &known.band, theme::palette(ui));
        let name = format!("Winners along {}", self.name);
        let is_stale = !known.holds_for(settings);
        let Some(pointing) = band::show(ui, &name, &self.track, &patches, is_stale) else { return };
        let position = match self.rail {
            // The end of its rail means no bound.
            Rail::UpperBound(_) if pointing.position >= *self.track.range.end() => f64::INFINITY,
            _ => pointing.position,
        };
        let Some(stretch) = known.band.at(position) else { return };
        if let Some(winner) = &stretch.winner {
            outbox.push(Message::Point(Pointed::Trip(winner.trip.clone())));
        }
        if pointing.response.clicked() {
            *settings = self.rail.moved(settings, position);
            outbox.push(Message::Select(None));
        }
        // With no delay, so that the band can be read by moving along it.
        Tooltip::for_widget(&pointing.response).at_pointer().gap(TOOLTIP_GAP).show(|ui| {
            ui.label(aside((self.describe)(position)));
            name_winner(ui, state, stretch.winner.as_ref());
        });
    }
}

/// Neighbours that look alike are one patch.
fn patches(state: &State, band: &Band, palette: &Palette) -> Vec<Patch> {
    let look = |winner: &Option<Winner>| winner.as_ref().map(|it| (it.way, it.is_fallback));
    let runs = band.stretches.chunk_by(|one, next| look(&one.winner) == look(&next.winner));
    runs.filter_map(|run| {
        let winner = run[0].winner.as_ref()?;
        Some(Patch {
            from: run[0].from,
            to: run.last()?.to,
            paint: state.bands.paint(winner.way, palette),
            is_thin: winner.is_fallback,
        })
    })
    .collect()
}

fn name_winner(ui: &mut Ui, state: &State, winner: Option<&Winner>) {
    let Some(Winner { trip, is_fallback, .. }) = winner else {
        ui.label(bold("No trip"));
        return;
    };
    if *is_fallback {
        ui.label("No trip is within the thresholds and k. Without them:");
    }
    ui.label(bold(words::itinerary::summary(state.network(), trip)));
    ui.label(plain(words::cost(state.network(), trip.cost)));
}
