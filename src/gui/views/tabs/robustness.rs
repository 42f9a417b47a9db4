//! How often delays make each way late; and the choice under noise, with one draw on the map and
//! many in the plots.

use super::layout::{TabUi, columns};
use crate::analysis::noise::commute::{Commutes, Delays};
use crate::analysis::noise::{Draw, Noise, Robustness};
use crate::gui::follower::Follower;
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::model::export::Exhibit;
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::views::screening::screening_toggle;
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{SliderRow, bare_number, chart, chips, empty_state};
use crate::network::Settings;
use crate::report;
use crate::report::noise::{commute, spread_plot, wins_plot};
use crate::words::table::{Cell, Table};
use crate::words::{itinerary, trimmed};
use eframe::egui::{ScrollArea, Ui};
use std::ops::RangeInclusive;
use std::sync::Arc;

type Key = (Settings, bool, Noise, usize);

#[derive(Clone, Copy, PartialEq)]
enum View {
    Delays,
    Noise,
}

pub struct RobustnessTab {
    view: View,
    delays: Delays,
    commutes: Follower<(Settings, bool, Delays), Commutes>,
    ways: TableView,
    runs: usize,
    /// The run that the map shows.
    shown_run: usize,
    many: Follower<Key, Robustness>,
    one: Follower<Key, Option<Draw>>,
    wins: Arc<Table>,
}

impl Default for RobustnessTab {
    fn default() -> Self {
        Self {
            view: View::Delays,
            delays: Delays::USUAL,
            commutes: Follower::default(),
            ways: TableView::default(),
            runs: 100,
            shown_run: 0,
            many: Follower::default(),
            one: Follower::default(),
            wins: Arc::default(),
        }
    }
}

fn slider(
    ui: &mut Ui,
    [label, help, unit]: [&str; 3],
    range: RangeInclusive<f64>,
    step: f64,
    value: &mut f64,
) {
    let row = SliderRow {
        label,
        help,
        range,
        step,
        show: &|value| trimmed(value, 1) + unit,
        read: &bare_number,
    };
    row.edit(ui, value);
}

impl RobustnessTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        screening_toggle(tools, state, outbox);
        let [mut left, mut rest] = columns(body, [0.27, 0.73]);
        chips(
            &mut left,
            &mut self.view,
            &[(View::Delays, "Delays"), (View::Noise, "The paper's noise")],
        );
        match self.view {
            View::Delays => {
                ScrollArea::vertical().show(&mut left, |ui| self.delay_controls(ui));
                self.show_commutes(&mut rest, state, outbox);
            }
            View::Noise => {
                ScrollArea::vertical().show(&mut left, |ui| self.noise_controls(ui, state, outbox));
                self.show_choices(&mut rest, state, outbox);
            }
        }
    }

    fn delay_controls(&mut self, ui: &mut Ui) {
        let Delays { traffic_percent, runs_late_min, grace_min, .. } = &mut self.delays;
        slider(
            ui,
            [
                "Traffic",
                "The mean delay that a whole drive shares. A few days are much worse.",
                "%",
            ],
            0.0..=100.0,
            1.0,
            traffic_percent,
        );
        slider(
            ui,
            ["Runs late", "The mean delay of a train or bus.", " min"],
            0.0..=15.0,
            0.5,
            runs_late_min,
        );
        slider(
            ui,
            ["Grace", "Up to this much after the time due is not late.", " min"],
            0.0..=30.0,
            1.0,
            grace_min,
        );
        self.shared_controls(ui);
        if let Some(found) = &self.commutes.result {
            ui.label(aside(commute::scope(found)));
        }
    }

    fn shared_controls(&mut self, ui: &mut Ui) {
        let Noise { percent, spread_min, .. } = &mut self.delays.noise;
        slider(
            ui,
            [
                "Noise",
                "Each link moves by up to this much on its own, either way; in the paper's noise, \
                 each hop too.",
                "%",
            ],
            0.0..=50.0,
            1.0,
            percent,
        );
        slider(
            ui,
            ["Parking ±", "Every lot's parking time moves by up to this much, either way.", " min"],
            0.0..=10.0,
            0.5,
            spread_min,
        );
    }

    fn show_commutes(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        let network = state.network();
        let palette = theme::palette(ui);
        let inquiry = state.inquiry();
        let key = (inquiry.settings.clone(), inquiry.is_screened, self.delays);
        if let Some(found) =
            self.commutes.follow(ui, &state.city, outbox, key, move |(.., delays), progress| {
                Commutes::new(&inquiry, delays, progress)
            })
        {
            let table = commute::table(network, &found, 0..2);
            let has_runs = table.column("missed_percent").any(|cell| *cell != Cell::Empty);
            let mut shown =
                vec!["way", if has_runs { "missed_percent" } else { "due" }, "late_percent"];
            shown.push(if table.column("back_due").next().is_some() {
                "back_late_percent"
            } else {
                "p95"
            });
            self.ways.hidden = commute::KEYS
                .into_iter()
                .flatten()
                .chain(["total", "leaves"])
                .filter(|key| !shown.contains(key))
                .collect();
            self.ways.set(table);
        }
        let Some(found) = self.commutes.status(ui) else { return };
        if found.ways.is_empty() {
            return empty_state(ui, &commute::summary(network, &found));
        }
        ui.label(commute::summary(network, &found));
        let [mut middle, mut right] = columns(ui, [0.64, 0.36]);
        self.ways.swatches =
            (0..found.ways.len()).map(|row| commute::paint(row, palette)).collect();
        let pointed = self.ways.show(&mut middle, "delays", outbox).hovered;
        if let Some(row) = pointed {
            outbox.push(Message::Point(Pointed::Trip(found.ways[row].trip.clone())));
        }
        chart::show(&mut right, &commute::plot(network, &found, palette), false, outbox);
    }

    fn show_choices(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        let network = state.network();
        let palette = theme::palette(ui);
        let inquiry = state.inquiry();
        let key = (inquiry.settings.clone(), inquiry.is_screened, self.delays.noise, self.runs);
        if let Some(found) =
            self.many.follow(ui, &state.city, outbox, key, move |(_, _, noise, runs), progress| {
                Robustness::new(&inquiry, noise, runs, progress)
            })
        {
            self.wins = Arc::new(report::noise::table(network, &found));
        }
        let Some(found) = self.many.status(ui) else { return };
        outbox.push(Message::Offer(Exhibit::Table("wins".to_owned(), Arc::clone(&self.wins))));
        let measure = state.measure();
        ui.small(report::noise::summary(&found, &measure));
        let [mut middle, mut right] = columns(ui, [0.55, 0.45]);
        let pointed = chart::show(&mut middle, &wins_plot(network, &found, palette), false, outbox)
            .row()
            .and_then(|row| found.wins.get(row)?.0?.lot);
        if let Some(lot) = pointed {
            outbox.push(Message::Point(Pointed::Node(network[lot].node)));
        }
        chart::show(&mut right, &spread_plot(&found, &measure, palette), true, outbox);
    }

    fn noise_controls(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        self.shared_controls(ui);
        let mut runs = self.runs as f64;
        slider(
            ui,
            ["Runs", "How many draws the plots count.", ""],
            20.0..=1_000.0,
            20.0,
            &mut runs,
        );
        self.runs = runs as usize;
        self.shown_run += usize::from(
            ui.button("Reshuffle").on_hover_text("Show another draw on the map").clicked(),
        );
        let inquiry = state.inquiry();
        let key =
            (inquiry.settings.clone(), inquiry.is_screened, self.delays.noise, self.shown_run);
        self.one.follow(ui, &state.city, outbox, key, move |(_, _, noise, run), _| {
            Ok(Draw::new(&inquiry, noise, run as u64))
        });
        if let Some(Some(draw)) = self.one.result.as_deref() {
            let measure = state.measure();
            let truly =
                draw.true_total.map_or("misses a connection or is too late".to_owned(), |total| {
                    format!("feels like {}", measure.amount(total))
                });
            let summary = itinerary::summary(state.network(), &draw.trip);
            ui.label(aside(format!(
                "Draw {}, on the map: {summary}. It seems like {}, and truly {truly}.",
                self.shown_run + 1,
                measure.amount(draw.trip.total)
            )));
            outbox.push(Message::Point(Pointed::Trip(draw.trip.clone())));
        }
    }
}
