//! Where to build.

use super::findings;
use super::layout::{TabUi, columns};
use crate::analysis::inquiry::Inquiry;
use crate::gui::follower::{Follower, Shared};
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::model::command::Command;
use crate::gui::model::workspace::Tab;
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{SliderRow, bare_number, chart, empty_state};
use crate::network::NodeId;
use crate::network::edit::Edit;
use crate::report;
use crate::scene::charts::MOST_BARS;
use crate::scene::thematic::Thematic;
use crate::study::Findings;
use crate::study::sites::{Design, SiteSkims, Sites};
use crate::words::measure::{Measure, Rates, TotalColumn};
use crate::words::trimmed;
use eframe::egui::{ScrollArea, Ui};
use std::sync::{Arc, Mutex, PoisonError};

/// What the table needs for all its columns. If that leaves too little, there is no plot.
const TABLE_WIDTH: f32 = 880.0;
const MOST_TABLE_SHARE: f32 = 0.72;
const TOTALS: &[TotalColumn] = &[
    TotalColumn::Whole("potential_minutes", "Potential"),
    TotalColumn::Whole("benefit_minutes", "Benefit"),
];

/// The last searches, with the minutes to park that they were made for.
type KeptSkims = Arc<Mutex<Option<(f64, Arc<SiteSkims>)>>>;

/// What the map was made for.
#[derive(PartialEq)]
struct Look {
    is_dark: bool,
    measure: Measure,
}

#[derive(Default)]
pub struct SitesTab {
    follower: Follower<(Shared<Findings>, Design, usize), Sites>,
    skims: KeptSkims,
    design: Design,
    /// How many to pick together, beyond the first.
    more_sites: f64,
    thematic: Option<(Look, Arc<Thematic>)>,
    table: TableView,
}

impl SitesTab {
    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        let Some(outcome) = findings::outcome(body, state, outbox) else { return };
        let network = state.network();
        let palette = theme::palette(body);
        let [mut left, mut rest] = columns(body, [0.23, 0.77]);
        self.follow(&rest, state, outcome, outbox);
        let sites = self.follower.status(&mut rest);
        ScrollArea::vertical()
            .show(&mut left, |ui| self.controls(ui, state, sites.as_deref(), outbox));
        let Some(sites) = sites else { return };
        if sites.ranked.is_empty() {
            return empty_state(
                &mut rest,
                "Nobody would ride on from a new lot at any station. Try a lower fee, or other \
                 weights.",
            );
        }
        let measure = measure(state, &sites);
        self.table.measure(TOTALS, measure.reading_minutes());
        let look = Look { is_dark: palette.is_dark, measure: measure.clone() };
        self.thematic.take_if(|(made_for, _)| *made_for != look);
        let thematic = self.thematic.get_or_insert_with(|| {
            let basemap = &state.city.basemap;
            (look, Arc::new(Thematic::sites(network, basemap, &sites, &measure, palette)))
        });
        outbox.push(Message::Theme(Arc::clone(&thematic.1)));
        let table_share = (TABLE_WIDTH / rest.available_width()).min(1.0);
        let (in_table, on_plot) = if table_share > MOST_TABLE_SHARE {
            self.table.hidden = vec!["node", "riders", "vehicle_km"];
            (self.table.show(&mut rest, "sites", outbox), None)
        } else {
            let [mut middle, mut right] = columns(&mut rest, [table_share, 1.0 - table_share]);
            self.table.hidden = vec!["node"];
            let plot = report::sites::plot(network, &sites, &measure, palette);
            let in_table = self.table.show(&mut middle, "sites", outbox);
            (in_table, chart::show(&mut right, &plot, false, outbox).row())
        };
        let node = |row: Option<usize>| Some(sites.ranked.get(row?)?.node);
        if let Some(node) = node(in_table.hovered.or(on_plot.filter(|&row| row < MOST_BARS))) {
            outbox.push(Message::Point(Pointed::Node(node)));
        }
        if let Some(node) = node(in_table.clicked) {
            build(state, &sites, vec![node], outbox);
        }
    }

    fn controls(&mut self, ui: &mut Ui, state: &State, sites: Option<&Sites>, outbox: &mut Outbox) {
        let Design { parking, spaces } = &mut self.design;
        let mut count = self.more_sites + 1.0;
        for (label, help, range, step, value) in [
            ("Spaces", "The new lot's size.", 10.0..=3_000.0, 10.0, spaces),
            ("Fee", "The new lot's fee.", 0.0..=20.0, 0.5, &mut parking.money),
            ("Minutes", "The time to park in it.", 0.0..=10.0, 0.5, &mut parking.time),
            ("How many", "Picks so many that do best together.", 1.0..=8.0, 1.0, &mut count),
        ] {
            let row = SliderRow {
                label,
                help,
                range,
                step,
                show: &|value| trimmed(value, 2),
                read: &bare_number,
            };
            row.edit(ui, value);
        }
        self.more_sites = count.round() - 1.0;
        if let Some(sites) = sites.filter(|sites| sites.chosen.len() > 1) {
            ui.label(report::sites::together(
                state.network(),
                sites,
                sites.chosen.len(),
                &measure(state, sites),
            ));
            if ui.button("Build them all").clicked() {
                build(state, sites, sites.chosen.iter().map(|site| site.node).collect(), outbox);
            }
        }
        ui.label(aside(
            "Ranked by potential: what one new lot alone would bring in a peak, if scarce spaces \
             were priced. Click a station to build it and see whether it pays. Where few are \
             wanted, try fewer spaces.",
        ));
        findings::scope(ui, state);
    }

    /// Sites are tried on the open network, with the study's demand and calibration.
    fn follow(&mut self, ui: &Ui, state: &State, outcome: Arc<Findings>, outbox: &mut Outbox) {
        let inquiry = Inquiry::new(&state.city.prepared, &state.settings, false);
        let kept = Arc::clone(&self.skims);
        let key = (
            Shared(outcome),
            self.design,
            if self.more_sites > 0.0 { self.more_sites as usize + 1 } else { 0 },
        );
        let found = self.follower.follow(
            ui,
            &state.city,
            outbox,
            key,
            move |(Shared(outcome), design, count), progress| {
                let (base, assignment) = outcome.comparison.base.loaded();
                let parking_min = design.parking.time;
                let known = kept.lock().unwrap_or_else(PoisonError::into_inner).take();
                let skims = match known {
                    Some((made_for_min, skims))
                        if made_for_min == parking_min
                            && skims.answer(&inquiry, &assignment.demand) =>
                    {
                        skims
                    }
                    _ => Arc::new(SiteSkims::new(
                        &inquiry,
                        &assignment.demand,
                        design.parking,
                        progress,
                    )?),
                };
                *kept.lock().unwrap_or_else(PoisonError::into_inner) =
                    Some((parking_min, Arc::clone(&skims)));
                Sites::of(
                    &skims,
                    &inquiry.network().clone().calibrated_like(base),
                    &assignment.model,
                    design,
                    count,
                    progress,
                )
            },
        );
        if let Some(sites) = found {
            self.table.set(report::sites::table(state.network(), &sites));
            self.table.hidden = vec!["node"];
            self.thematic = None;
        }
    }
}

fn measure(state: &State, sites: &Sites) -> Measure {
    state.measure_at(Rates { minute: sites.minute, money: sites.money })
}

/// As an option, so the base is pinned first.
fn build(state: &State, sites: &Sites, nodes: Vec<NodeId>, outbox: &mut Outbox) {
    if state.baseline.is_none() {
        outbox.push(Message::Command(Command::Pin));
    }
    outbox.extend([
        Message::Edit(Edit::BuildLots(nodes, sites.design.lot(sites.mode))),
        Message::ShowTab(Tab::Compare),
    ]);
}
