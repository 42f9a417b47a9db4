//! The choice under noise: one draw on the map, and many in the plots.

use super::study::{Study, inquiry, screening_toggle};
use super::{TabUi, columns};
use crate::analysis::noise::{Draw, Noise, Robustness};
use crate::gui::export::Exhibit;
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::widgets::{SliderRow, chart, leading_number};
use crate::network::Settings;
use crate::report;
use crate::report::noise::{spread_plot, wins_plot};
use crate::words::table::Table;
use crate::words::{itinerary, trimmed};
use eframe::egui::{ScrollArea, Ui};
use std::sync::Arc;

type Key = (Settings, bool, Noise, usize);

pub struct RobustnessTab {
    noise: Noise,
    runs: usize,
    /// The run that the map shows.
    shown_run: usize,
    many: Study<Key, Robustness>,
    one: Study<Key, Option<Draw>>,
    wins: Arc<Table>,
}

impl Default for RobustnessTab {
    fn default() -> Self {
        let noise = Noise { percent: 15.0, spread_min: 0.0, seed: 1 };
        Self { noise, runs: 100, shown_run: 0, many: Study::default(), one: Study::default(), wins: Arc::default() }
    }
}

impl RobustnessTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        screening_toggle(tools, state, outbox);
        let [mut left, mut rest] = columns(body, [0.29, 0.71]);
        ScrollArea::vertical().show(&mut left, |ui| self.controls(ui, state, outbox));
        let (network, palette, inquiry) = (state.network(), theme::palette(body), inquiry(state));
        let key = (inquiry.settings.clone(), inquiry.is_screened, self.noise, self.runs);
        if let Some(found) = self.many.follow(body, state, outbox, key, move |(_, _, noise, runs), progress| {
            Robustness::new(&inquiry, noise, runs, progress)
        }) {
            self.wins = Arc::new(report::noise::table(network, &found));
        }
        let Some(found) = self.many.status(&mut rest) else { return };
        outbox.push(Message::Offer(Exhibit::Table("wins".to_owned(), Arc::clone(&self.wins))));
        rest.small(report::noise::summary(&found));
        let [mut middle, mut right] = columns(&mut rest, [0.55, 0.45]);
        let pointed = chart::show(&mut middle, &wins_plot(network, &found, palette), false, outbox)
            .row()
            .and_then(|row| found.wins.get(row)?.0?.lot);
        outbox.extend(pointed.map(|lot| Message::Point(Pointed::Node(network[lot].node))));
        chart::show(&mut right, &spread_plot(&found, palette), true, outbox);
    }

    fn controls(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        let mut runs = self.runs as f64;
        let rows = [
            (
                "Noise",
                "Every link's and hop's cost moves by up to this much, either way.",
                0.0..=50.0,
                1.0,
                "%",
                &mut self.noise.percent,
            ),
            (
                "Parking ±",
                "Every lot's parking time moves by up to this much, either way.",
                0.0..=10.0,
                0.5,
                " min",
                &mut self.noise.spread_min,
            ),
            ("Runs", "How many draws the plots count.", 20.0..=1_000.0, 20.0, "", &mut runs),
        ];
        for (label, help, range, step, unit, value) in rows {
            *value =
                SliderRow { label, help, range, step, show: &|value| trimmed(value, 1) + unit, read: &leading_number }
                    .show(ui, *value)
                    .unwrap_or(*value);
        }
        self.runs = runs as usize;
        self.shown_run += usize::from(ui.button("Reshuffle").on_hover_text("Show another draw on the map").clicked());
        let inquiry = inquiry(state);
        let key = (inquiry.settings.clone(), inquiry.is_screened, self.noise, self.shown_run);
        self.one
            .follow(ui, state, outbox, key, move |(_, _, noise, run), _| Ok(Draw::new(&inquiry, noise, run as u64)));
        if let Some(Some(draw)) = self.one.result.as_deref() {
            let summary = itinerary::summary(state.network(), &draw.trip);
            ui.label(aside(format!(
                "Draw {}, on the map: {summary}. It seems to cost {:.2}, and truly costs {:.2}.",
                self.shown_run + 1,
                draw.trip.total,
                draw.true_total
            )));
            outbox.push(Message::Point(Pointed::Trip(draw.trip.clone())));
        }
    }
}
