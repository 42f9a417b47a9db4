//! Where to build.

use super::study::{Shared, Study};
use super::{TabUi, columns, demand};
use crate::analysis::assignment::sites::{Design, Sites, USUAL_PARKING};
use crate::analysis::inquiry::Inquiry;
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{SliderRow, chart, empty_state, leading_number};
use crate::network::demand::Demand;
use crate::network::edit::Edit;
use crate::network::{Cost, Settings};
use crate::report;
use crate::scene::charts::MOST_BARS;
use crate::scene::thematic::Thematic;
use crate::words::trimmed;
use std::sync::Arc;

pub struct SitesTab {
    study: Study<(Settings, Cost, Shared<Demand>), Sites>,
    parking: Cost,
    /// With whether it is for the dark theme.
    thematic: Option<(bool, Arc<Thematic>)>,
    table: TableView,
}

impl Default for SitesTab {
    fn default() -> Self {
        Self { study: Study::default(), parking: USUAL_PARKING, thematic: None, table: TableView::default() }
    }
}

impl SitesTab {
    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        let Some(demand) = demand::needed(body, state, outbox) else { return };
        let (network, palette) = (state.network(), theme::palette(body));
        let [mut left, mut rest] = columns(body, [0.23, 0.77]);
        demand::source(&mut left, &demand, outbox);
        for (label, help, most, value) in [
            ("Fee", "The new lot's fee.", 20.0, &mut self.parking.money),
            ("Minutes", "The time to park in it.", 10.0, &mut self.parking.time),
        ] {
            *value = SliderRow {
                label,
                help,
                range: 0.0..=most,
                step: 0.5,
                show: &|value| trimmed(value, 2),
                read: &leading_number,
            }
            .show(&mut left, *value)
            .unwrap_or(*value);
        }
        demand::scope(&mut left, state);
        left.label(aside(
            "Each benefit is for one new lot alone, kept for those who ride on. Click a station to build it.",
        ));
        let inquiry = Inquiry::new(&state.city.prepared, &state.settings, false);
        let key = (Settings { from: None, to: None, ..inquiry.settings.clone() }, self.parking, Shared(demand));
        if let Some(sites) = self.study.follow(&rest, state, outbox, key, move |(_, parking, demand), progress| {
            Sites::new(
                &inquiry,
                &demand.0,
                &inquiry.network().calibration.unwrap_or_default(),
                Design { parking, ..Design::default() },
                0,
                progress,
            )
        }) {
            self.table.set(report::sites::table(network, &sites));
            (self.table.hidden, self.thematic) = (vec!["node"], None);
        }
        let Some(sites) = self.study.status(&mut rest) else { return };
        if sites.ranked.is_empty() {
            return empty_state(
                &mut rest,
                "Nobody would use a new lot at any stop. Try a lower fee, or other weights.",
            );
        }
        self.thematic.take_if(|(is_dark, _)| *is_dark != palette.is_dark);
        outbox.push(Message::Theme(Arc::clone(
            &self.thematic.get_or_insert_with(|| (palette.is_dark, Arc::new(Thematic::sites(&sites, palette)))).1,
        )));
        let [mut middle, mut right] = columns(&mut rest, [0.55, 0.45]);
        let in_table = self.table.show(&mut middle, "sites", outbox);
        let on_plot = chart::show(&mut right, &report::sites::plot(network, &sites, palette), false, outbox);
        let node = |row: Option<usize>| Some(sites.ranked.get(row?)?.node);
        outbox.extend(
            node(in_table.hovered.or(on_plot.row().filter(|&row| row < MOST_BARS)))
                .map(|node| Message::Point(Pointed::Node(node))),
        );
        outbox.extend(
            node(in_table.clicked).map(|node| Message::Edit(Edit::BuildLots(vec![node], sites.design.lot(sites.mode)))),
        );
    }
}
