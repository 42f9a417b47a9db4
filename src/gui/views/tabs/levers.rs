//! What it would take for each lot to win.

use super::layout::{TabUi, columns};
use crate::analysis::levers::{Levers, Prospect};
use crate::gui::follower::Follower;
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme::{self, bold};
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chart, empty_state};
use crate::network::edit::Edit;
use crate::network::{InterchangeId, ModeId, Settings};
use crate::report;
use crate::scene::charts::MOST_BARS;
use crate::tolerance::NO_CHANGE;
use crate::words::measure::TotalColumn;
use crate::words::{self, places, plain};
use eframe::egui::{ScrollArea, Ui};
use std::sync::Arc;

const TOTALS: &[TotalColumn] = &[TotalColumn::Whole("behind", "Worse by")];

#[derive(Default)]
pub struct LeversTab {
    follower: Follower<Settings, Levers>,
    table: TableView,
    pub selected: Option<(InterchangeId, ModeId)>,
}

impl LeversTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        let network = state.network();
        let prepared = Arc::clone(&state.city.prepared);
        if let Some(found) = self.follower.follow(
            body,
            &state.city,
            outbox,
            state.settings.clone(),
            move |settings, _| Levers::new(&prepared, &settings),
        ) {
            let table = report::levers::table(network, &found);
            let telling =
                |key: &&str| table.column(key).any(|cell| Some(cell) != table.column(key).next());
            self.table.hidden = ["mode", "fee_cut", "time_cut"]
                .into_iter()
                .filter(|key| !telling(key))
                .chain(["verdict"])
                .collect();
            self.table.set(table);
        }
        let Some(found) = self.follower.status(body) else { return };
        if found.levers.is_empty() {
            return empty_state(body, "No interchange has parking for an allowed mode.");
        }
        let measure = state.measure_by(found.settings.weights);
        self.table.measure(TOTALS, measure.clone());
        self.table.filter_field(tools);
        let [mut left, mut middle, mut right] = columns(body, [0.44, 0.25, 0.31]);
        let in_table = self.table.show(&mut left, "levers", outbox);
        let on_plot = chart::show(
            &mut right,
            &report::levers::plot(network, &found, &measure, theme::palette(body)),
            true,
            outbox,
        );
        let bar = on_plot.row().filter(|&row| row < found.levers.len().min(MOST_BARS));
        let lever = |row: Option<usize>| found.levers.get(row?);
        self.selected = lever(in_table.clicked.or(bar.filter(|_| on_plot.pressed.is_some())))
            .map(|lever| (lever.lot, lever.mode))
            .or(self.selected);
        if let Some(lever) = lever(in_table.hovered.or(bar)) {
            outbox.push(Message::Point(Pointed::Node(network[lever.lot].node)));
        }
        let selected =
            found.levers.iter().position(|lever| Some((lever.lot, lever.mode)) == self.selected);
        self.table.selected = selected.into_iter().collect();
        let shown = in_table.hovered.or(bar).or(selected).unwrap_or(1).min(found.levers.len() - 1);
        ScrollArea::vertical().show(&mut middle, |ui| detail(ui, state, &found, shown, outbox));
    }
}

fn detail(ui: &mut Ui, state: &State, levers: &Levers, row: usize, outbox: &mut Outbox) {
    let network = state.network();
    let lever = &levers.levers[row];
    let measure = state.measure_by(levers.settings.weights);
    ui.label(bold(places::site(network, lever.lot)));
    ui.label(report::levers::prospect(network, levers, lever, &measure));
    for cause in &lever.exclusions {
        ui.label(theme::aside(plain::cause(network, &levers.settings, &measure, cause)));
    }
    ui.horizontal_wrapped(|ui| {
        if let Prospect::Cut { fee: Some(cut), .. } = lever.prospect
            && ui.button("Cut the fee").on_hover_text("To the next cent, as an edit").clicked()
        {
            let cents = (lever.fee.unwrap_or(0.0) - cut) * 100.0;
            // A fee that only ties would not win, so a whole number of cents goes down too.
            let fee = ((cents - NO_CHANGE).floor() / 100.0).max(0.0);
            let interchange = levers.with_fee(network, lever, fee);
            outbox.extend([Message::Edit(Edit::SetInterchange(interchange)), Message::FollowBest]);
        }
        let with_less_time = match lever.prospect {
            Prospect::Cut { time_min: Some(cut_min), .. } => {
                Some(("Cut the parking time", network[lever.lot].clone(), cut_min))
            }
            Prospect::CutBoth { time_min } => {
                Some(("Make both cuts", levers.with_fee(network, lever, 0.0), time_min))
            }
            _ => None,
        };
        if let Some((label, mut interchange, cut_min)) = with_less_time
            && ui.button(label).on_hover_text("To the next tenth of a minute, as an edit").clicked()
        {
            for parking in interchange.parking.iter_mut().filter(|lot| lot.mode == lever.mode) {
                let tenths = (parking.cost.time - cut_min) * 10.0;
                parking.cost.time = ((tenths - NO_CHANGE).floor() / 10.0).max(0.0);
            }
            outbox.extend([Message::Edit(Edit::SetInterchange(interchange)), Message::FollowBest]);
        }
        if let Some(admitting) = &lever.admitting {
            let change = words::settings::plain_change(network, &levers.settings, admitting);
            if ui.button("Let it in").on_hover_text(change).clicked() {
                outbox.push(Message::Ask(admitting.clone()));
            }
        }
    });
    if let Some(yardstick) = report::levers::yardstick(levers, lever, &measure) {
        ui.label(theme::aside(yardstick));
    }
}
