//! Step 4: the options, and what each costs.

use super::parts::file_button;
use crate::gui::message::{Message, Outbox, PlanMessage};
use crate::gui::model::command::Command;
use crate::gui::model::purpose::PlanFile;
use crate::gui::model::workspace::Tab;
use crate::gui::state::State;
use crate::gui::theme::{self, aside, bold};
use crate::gui::widgets::{OptionalNumber, entry, grouped, section, spread, whole_amount};
use crate::network::validate::LARGEST_VALUE;
use crate::report::assignment::in_currency;
use crate::study::money::GivenCosts;
use crate::study::{Alternative, Findings};
use eframe::egui::{Button, Ui};
use lucide_icons::Icon;
use std::sync::Arc;

pub fn show(ui: &mut Ui, state: &State, outcome: Option<&Findings>, outbox: &mut Outbox) {
    section(ui, "4  Options", "Each is the base with some edits.", |ui| {
        file_button(ui, "From a file…", PlanFile::Option, outbox)
    });
    for (position, option) in state.plan.options.iter().enumerate() {
        name(ui, position, option, outbox);
        if let Some(costs) = costs(ui, state, outcome, option) {
            // Ahead of any removal, which would move the positions.
            outbox.insert(0, Message::Plan(PlanMessage::SetCosts(Some(position), costs)));
        }
    }
    if let Some(option) = state.unkept_option() {
        spread(ui, bold(&option.name), |ui| {
            let keep = ui.button("Keep as an option").on_hover_text(
                "Sets these edits aside and goes back to the base, ready for the next option.",
            );
            if keep.clicked() {
                outbox.push(Message::Plan(PlanMessage::Keep));
            }
        });
        if let Some(costs) = costs(ui, state, outcome, &option) {
            outbox.insert(0, Message::Plan(PlanMessage::SetCosts(None, costs)));
        }
    } else if state.baseline.is_none() && !Arc::ptr_eq(&state.plan.opened, &state.city) {
        let compare = ui.button("Make my edits an option").on_hover_text(
            "They count as the base now. This makes the base the network as it was opened.",
        );
        if compare.clicked() {
            outbox.push(Message::Plan(PlanMessage::CompareWithOpened));
        }
    }
    new_option_buttons(ui, state, outbox);
}

fn name(ui: &mut Ui, position: usize, option: &Alternative, outbox: &mut Outbox) {
    ui.horizontal(|ui| {
        let renamed = entry(
            ui,
            &format!("Option {}", position + 1),
            &option.name,
            "",
            ui.available_width() - 38.0,
        );
        let is_removed = ui
            .small_button(theme::icon(Icon::X))
            .accessible_name(format!("Remove {}", option.name))
            .clicked();
        if let Some(name) = renamed {
            outbox.push(Message::Plan(PlanMessage::Rename(position, name)));
        } else if is_removed {
            outbox.push(Message::Plan(PlanMessage::Remove(position)));
        }
    });
}

/// An empty field shows the estimate that stands in for it. Gives the costs if they were changed.
fn costs(
    ui: &mut Ui,
    state: &State,
    outcome: Option<&Findings>,
    option: &Alternative,
) -> Option<GivenCosts> {
    let in_use = outcome.and_then(|outcome| {
        let options = &outcome.comparison.options;
        let position = options.iter().position(|(loaded, _)| loaded.name == option.name)?;
        Some(&outcome.verdict.valuations.get(position)?.costs)
    });
    let build_estimate = in_use.filter(|costs| costs.is_build_estimated).map(|costs| costs.build);
    let running_estimate =
        in_use.filter(|costs| costs.is_running_estimated).map(|costs| costs.running);
    let mut given = option.costs;
    for (label, estimate, cost) in [
        ("To build", build_estimate, &mut given.build),
        ("To run a year", running_estimate, &mut given.running),
    ] {
        let field = OptionalNumber {
            name: &format!("{label}: {}", option.name),
            hint: &estimate.map_or("estimate".to_owned(), |sum| format!("est. {}", grouped(sum))),
            example: "2,400,000",
            range: 0.0..=LARGEST_VALUE,
            show: &grouped,
            read: &whole_amount,
        };
        spread(ui, aside(in_currency(state.network(), label)), |ui| field.edit(ui, 116.0, cost))
            .on_hover_text("Type your own figure. An empty field uses Parkride's rough estimate.");
    }
    (given != option.costs).then_some(given)
}

fn new_option_buttons(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    ui.horizontal_wrapped(|ui| {
        for (label, tab) in
            [("A new lot…", Tab::Sites), ("A route…", Tab::Routes), ("Fees…", Tab::Lots)]
        {
            let button = ui
                .add_enabled(state.tab != tab, Button::new(label))
                .on_hover_text("Make the change there, then come back to Plan.")
                .on_disabled_hover_text("Click a station in the table below the map.");
            if button.clicked() {
                if state.baseline.is_none() {
                    outbox.push(Message::Command(Command::Pin));
                }
                outbox.push(Message::ShowTab(tab));
            }
        }
    });
}
