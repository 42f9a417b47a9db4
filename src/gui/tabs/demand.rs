//! The demand, loaded onto the lots.

use super::study::{Shared, Study, baseline_inquiry, inquiry, screening_toggle};
use super::{TabUi, columns};
use crate::analysis::assignment::Assignment;
use crate::export::geojson;
use crate::gui::city::City;
use crate::gui::dialogs::files::Purpose;
use crate::gui::export::Exhibit;
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chart, chips, empty_state};
use crate::network::Settings;
use crate::network::choice::ChoiceModel;
use crate::network::demand::Demand;
use crate::progress::Progress;
use crate::report;
use crate::scene::thematic::Thematic;
use crate::words::trimmed;
use eframe::egui::{ScrollArea, Ui};
use std::sync::Arc;

/// With less room, a comparison shows the loads beside the split and the prices beside the plots.
const WHOLE_COMPARISON_WIDTH: f32 = 1000.0;

type Key = (Settings, bool, ChoiceModel, Shared<Demand>, Option<Shared<City>>);

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Split,
    Lots,
    Convergence,
}

struct Scenarios {
    after: Assignment,
    before: Option<(Arc<City>, Assignment)>,
}

#[derive(Default)]
pub struct DemandTab {
    study: Study<Key, Scenarios>,
    view: View,
    /// With whether it is for the dark theme.
    thematic: Option<(bool, Arc<Thematic>)>,
    loads: TableView,
    split: TableView,
}

/// The demand; where there is none yet, the ways to get one.
pub fn needed(ui: &mut Ui, state: &State, outbox: &mut Outbox) -> Option<Arc<Demand>> {
    if state.demand.is_none() {
        empty_state(ui, "This needs an origin–destination table: a CSV of from, to and trips, or a matrix.");
        ui.vertical_centered(|ui| {
            outbox.extend(ui.button("Open a table…").clicked().then_some(Message::ChooseFile(Purpose::Demand)));
            if let Some(built_in) = state.document.built_in.filter(|built_in| {
                built_in.demand.is_some() && ui.button("Use the illustrative morning peak").clicked()
            }) {
                outbox.push(Message::FileChosen(Purpose::Demand, built_in.name.into()));
            }
        });
    }
    state.demand.clone()
}

/// Says so where the costs are means, or of round trips.
pub fn scope(ui: &mut Ui, state: &State) {
    remark(ui, report::assignment::scope(&state.settings));
}

fn remark(ui: &mut Ui, text: String) {
    if !text.is_empty() {
        ui.label(aside(text));
    }
}

pub fn source(ui: &mut Ui, demand: &Demand, outbox: &mut Outbox) {
    ui.label(aside(format!("{}: {} trips", demand.title, trimmed(demand.trips(), 0))));
    outbox.extend(ui.button("Open another table…").clicked().then_some(Message::ChooseFile(Purpose::Demand)));
}

impl DemandTab {
    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        let Some(demand) = needed(body, state, outbox) else { return };
        let (network, palette) = (state.network(), theme::palette(body));
        let [mut left, mut rest] = columns(body, [0.23, 0.77]);
        ScrollArea::vertical().show(&mut left, |ui| self.controls(ui, state, &demand, outbox));
        self.follow(&rest, state, demand, outbox);
        let Some(found) = self.study.status(&mut rest) else { return };
        self.thematic.take_if(|(is_dark, _)| *is_dark != palette.is_dark);
        let thematic = self.thematic.get_or_insert_with(|| {
            (palette.is_dark, Arc::new(Thematic::loads(network, &found.after, &state.city.basemap, palette)))
        });
        outbox.push(Message::Theme(Arc::clone(&thematic.1)));
        let (table_share, mut hidden) = match (found.before.is_some(), self.view == View::Split) {
            (false, true) => (0.7, vec![]),
            (false, false) => (0.52, vec!["full_percent", "price"]),
            (true, _) if rest.available_width() >= WHOLE_COMPARISON_WIDTH => (0.64, vec!["full_percent"]),
            (true, true) => (0.54, vec!["full_percent", "price", "price_before"]),
            (true, false) => (0.64, vec!["full_percent", "capacity", "before"]),
        };
        let has_one_mode = found.after.loads.iter().all(|load| load.mode == found.after.loads[0].mode);
        hidden.push("node");
        hidden.extend(has_one_mode.then_some("mode"));
        self.loads.hidden = hidden;
        let [mut middle, mut right] = columns(&mut rest, [table_share, 1.0 - table_share]);
        let mut row = self.loads.show(&mut middle, "loads", outbox).hovered;
        match self.view {
            View::Split => _ = self.split.show(&mut right, "trips", outbox),
            View::Lots => {
                row = row.or(chart::show(
                    &mut right,
                    &report::assignment::loads_plot(network, &found.after, palette),
                    true,
                    outbox,
                )
                .row())
            }
            View::Convergence => {
                _ = chart::show(&mut right, &report::assignment::convergence_plot(&found.after, palette), false, outbox)
            }
        }
        outbox.extend(
            row.and_then(|row| found.after.loads.get(row))
                .map(|load| Message::Point(Pointed::Node(network[load.lot].node))),
        );
        let city = Arc::clone(&state.city);
        outbox.push(Message::Offer(Exhibit::Features(
            "The lots and flows",
            Arc::new(move || geojson::loads(city.network(), &found.after)),
        )));
    }

    fn controls(&mut self, ui: &mut Ui, state: &State, demand: &Demand, outbox: &mut Outbox) {
        source(ui, demand, outbox);
        screening_toggle(ui, state, outbox);
        chips(ui, &mut self.view, &[(View::Split, "Split"), (View::Lots, "Lots"), (View::Convergence, "Convergence")]);
        if let Some(found) = &self.study.result {
            ui.label(aside(report::assignment::convergence(&found.after)));
            remark(ui, report::assignment::unavailable(state.network(), &state.settings, &found.after));
        }
        scope(ui, state);
    }

    fn follow(&mut self, ui: &Ui, state: &State, demand: Arc<Demand>, outbox: &mut Outbox) {
        let (inquiry, baseline) = (inquiry(state), baseline_inquiry(state));
        let settings = Settings { from: None, to: None, ..inquiry.settings.clone() };
        let key = (
            settings,
            inquiry.is_screened,
            state.network().calibration.unwrap_or_default(),
            Shared(demand),
            state.baseline.clone().map(Shared),
        );
        let work = move |(_, _, model, demand, old_city): Key, progress: &Progress| {
            let before = baseline.map(|old| Assignment::new(&old, &demand.0, &model, progress)).transpose()?;
            Ok(Scenarios {
                after: Assignment::new(&inquiry, &demand.0, &model, progress)?,
                before: old_city.map(|city| city.0).zip(before),
            })
        };
        if let Some(found) = self.study.follow(ui, state, outbox, key, work) {
            self.thematic = None;
            self.loads.set(report::assignment::loads(
                (state.network(), &found.after),
                found.before.as_ref().map(|(city, old)| (city.network(), old)),
            ));

            self.split.set(report::assignment::split(
                (state.network(), &found.after),
                found.before.as_ref().map(|(_, old)| old),
            ));
        }
    }
}
