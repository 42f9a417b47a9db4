//! The parking zones, and the fields of the one selected.

use super::draft::drafted;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::command::Command;
use crate::gui::model::tool::{Selection, Tool};
use crate::gui::state::State;
use crate::gui::theme::{aside, bold, plain};
use crate::gui::widgets::{fees, fields, section};
use crate::network::Network;
use crate::network::edit::Edit;
use crate::network::zone::{self, Zone};
use crate::words::{minutes, money};
use eframe::egui::{Button, Ui};

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let network = state.network();
    let mut zones = zone::zones(state.network());
    let help = "Where a space in the street is slow to find, and dear. Where two overlap, the \
                later one holds.";
    section(ui, "Parking zones", help, |ui| {
        let adding =
            Button::selectable(state.tool == Tool::NewZone, "Add a zone").frame_when_inactive(true);
        if ui.add(adding).clicked() {
            outbox.push(Message::TakeTool(Tool::NewZone));
        }
    });
    if zones.is_empty() {
        ui.label(aside("There is none, so the street costs the same everywhere."));
    }
    for (position, zone) in zones.iter().enumerate() {
        let selection = Some(Selection::Zone(position));
        let row = Button::selectable(state.selection == selection, plain(zone.label()))
            .right_text(aside(terms_in_brief(state, zone)))
            .truncate()
            .min_size([ui.available_width(), 20.0].into());
        if ui.add(row).accessible_name(zone.label()).clicked() {
            outbox.push(Message::Inspect(selection));
        }
    }
    let Some(Selection::Zone(position)) = state.selection else { return };
    let Some(zone) = zones.get_mut(position) else { return };
    ui.separator();
    ui.horizontal(|ui| {
        if ui.button("Redraw").on_hover_text("Corner by corner").clicked() {
            outbox.push(Message::TakeTool(Tool::Outline));
        }
        if ui.button("Delete the zone").clicked() {
            outbox.push(Message::Command(Command::Delete));
        }
    });
    if let Some(edited) = drafted(ui, state, zone, |ui, draft| terms(ui, network, draft)) {
        *zone = edited;
        outbox.push(Message::Edit(Edit::SetZones(zones)));
    }
}

/// For its first mode and the question's stay.
fn terms_in_brief(state: &State, zone: &Zone) -> String {
    let Some(terms) = zone.terms.first() else { return String::new() };
    let price = crate::network::fees::price(&terms.tariff, state.settings.stay());
    let fee = price
        .map_or("short stays".to_owned(), |price| money(state.network(), terms.cost.money + price));
    format!("{} · {fee}", minutes(terms.cost.time))
}

fn terms(ui: &mut Ui, network: &Network, zone: &mut Zone) {
    fields::optional_text(ui, "Zone name", "", &mut zone.name);
    for terms in &mut zone.terms {
        let mode = network[terms.mode].label();
        ui.add_space(4.0);
        ui.label(bold(&mode));
        fields::row(ui, "Search time", |ui| {
            fields::minutes(ui, &format!("{mode} search time"), &mut terms.cost.time, 0.0);
            ui.label(aside("min"));
        });
        fields::row(ui, "Fee", |ui| {
            fields::number(ui, &format!("{mode} fee"), &mut terms.cost.money, 0.0);
            ui.label(aside(network.currency.as_deref().unwrap_or_default()));
        });
        fees::tariff(ui, &mode, &mut terms.tariff);
    }
}
