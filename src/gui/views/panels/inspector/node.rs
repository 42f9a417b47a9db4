//! A node, its interchange, and what meets there.

use super::draft::drafted;
use super::group;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::tool::{Selection, Tool};
use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::gui::widgets::{fees, fields, section};
use crate::network::edit::{Edit, Handle};
use crate::network::{Attribute, Interchange, LinkId, ModeClass, Network, NodeId, Parking, Queue};
use crate::study::sites::USUAL_PARKING;
use crate::words::ids::without_ids;
use crate::words::{modes, reasons};
use eframe::egui::{Button, Label, Ui};
use lucide_icons::Icon;

const LINKS_LISTED: usize = 30;

pub fn show(ui: &mut Ui, state: &State, node: NodeId, outbox: &mut Outbox) {
    let network = state.network();
    group::station(ui, state, node, outbox);
    section(ui, "Node", "Drag it on the map to move it.", |ui| {
        ui.add(Label::new(aside(&network[node].id)).truncate());
    });
    let name = drafted(ui, state, &network[node].name.clone().unwrap_or_default(), |ui, name| {
        fields::text(ui, "Name", name)
    });
    if let Some(name) = name {
        outbox.push(Message::Edit(Edit::RenameNode(node, name)));
    }
    if let Some(zone) = &network[node].zone {
        fields::row(ui, "Fare zone", |ui| ui.label(without_ids(network, zone)));
    }
    ui.separator();
    as_interchange(ui, state, node, outbox);
    ui.separator();
    if let Some(station) = network.groups().station_of(node) {
        group::routes_at(ui, network, station, outbox);
    }
    neighbours(ui, network, node, outbox);
}

fn as_interchange(ui: &mut Ui, state: &State, node: NodeId, outbox: &mut Outbox) {
    let network = state.network();
    let existing = state.city.prepared.interchange_at(node);
    let help = "A place where the heuristic may park, or end its last ride.";
    section(ui, "Interchange", help, |ui| {
        if existing.is_none() {
            if fields::icon_button(ui, Icon::Plus, "Make it an interchange") {
                outbox.push(Message::Edit(Edit::SetInterchange(Interchange::new(node))));
            }
            return;
        }
        if fields::icon_button(ui, Icon::Trash2, "Delete the interchange") {
            outbox.push(Message::Edit(Edit::DeleteInterchange(node)));
        }
        if fields::icon_button(ui, Icon::Move, "Move the interchange") {
            outbox.push(Message::TakeTool(Tool::Repoint(Handle::Interchange(node))));
        }
    });
    if let Some(id) = existing {
        let values = state.city.prepared.attributes(id, state.settings.time);
        let attributes = Attribute::ALL.map(|attribute| {
            let value = reasons::attribute_value(attribute, values[attribute as usize]);
            format!("{} {value}", attribute.label())
        });
        ui.label(aside(attributes.join(" · ")));
        let edited = drafted(ui, state, &network[id], |ui, draft| interchange(ui, network, draft));
        if let Some(edited) = edited {
            outbox.push(Message::Edit(Edit::SetInterchange(edited)));
        }
    }
    for mode in network.modes_of(ModeClass::Private) {
        if existing.is_some_and(|id| network[id].parking_for(mode).is_some()) {
            continue;
        }
        let verb = if network[mode].drop_off_by.is_some() { "Allow here" } else { "Add parking" };
        if ui.button(format!("{verb}: {}", network[mode].label())).clicked() {
            outbox.push(Message::Edit(Edit::AddLot(node, mode, USUAL_PARKING)));
        }
    }
}

fn interchange(ui: &mut Ui, network: &Network, draft: &mut Interchange) {
    ui.checkbox(&mut draft.is_proposed, "Only proposed")
        .on_hover_text("It takes no part in an answer until proposed sites are switched on.");
    draft
        .parking
        .retain_mut(|terms| ui.push_id(terms.mode, |ui| parking(ui, network, terms)).inner);
    if !draft.parking.is_empty() {
        let mut queue = draft.queue.unwrap_or_default();
        fields::row(ui, "Queue", |ui| {
            fields::number(ui, "Vehicles in the queue", &mut queue.length, 0.0);
            ui.label("×");
            fields::minutes(ui, "Minutes to serve one", &mut queue.service_time_min, 0.0);
            ui.label(aside("min"));
        });
        draft.queue = (draft.queue.is_some() || queue != Queue::default()).then_some(queue);
        fields::profile(ui, network, &mut draft.profile);
    }
}

/// Says whether it stays.
fn parking(ui: &mut Ui, network: &Network, terms: &mut Parking) -> bool {
    let facility = modes::facility(network, terms.mode);
    let mut stays = true;
    section(
        ui,
        &facility,
        "The time to park, the fee before any tariff, and the discomfort.",
        |ui| stays = !fields::icon_button(ui, Icon::X, &format!("Remove the {facility}")),
    );
    fields::cost_headings(ui, network);
    fields::cost(
        ui,
        if network[terms.mode].drop_off_by.is_some() { "Getting out" } else { "Parking" },
        &mut terms.cost,
    );
    if terms.estimated_fee.is_some() {
        ui.horizontal(|ui| {
            ui.label(aside("The fee is an estimate")).on_hover_text(
                "It follows the zone that the lot is in, until you type or confirm it.",
            );
            if ui.small_button("Confirm").clicked() {
                terms.estimated_fee = None;
            }
        });
    }
    for (ridden, cost) in &mut terms.boarding {
        fields::cost(ui, &format!("To {}", network[*ridden].label()), cost);
    }
    fields::spaces(ui, &mut terms.capacity);
    fields::ticket(ui, "Includes", network, &mut terms.ticket);
    fees::tariff(ui, &network[terms.mode].label(), &mut terms.tariff);
    fees::hours(ui, &mut terms.open);
    stays
}

fn neighbours(ui: &mut Ui, network: &Network, node: NodeId, outbox: &mut Outbox) {
    section(ui, "Links here", "Click one to change it.", |_| {});
    let meets_here = |&id: &LinkId| network[id].from == node || network[id].to == node;
    for id in LinkId::all(&network.links).filter(meets_here).take(LINKS_LISTED) {
        let link = &network[id];
        let other = if link.from == node { link.to } else { link.from };
        let name = network[other].given_name().or(link.name.as_deref());
        let to = name.map_or_else(|| network.place_name(other), str::to_owned);
        let kind = if link.is_road() { "Road" } else { "Walk" };
        if ui.add(Button::selectable(false, format!("{kind} to {to}")).truncate()).clicked() {
            outbox.push(Message::Inspect(Some(Selection::Link(id))));
        }
    }
}
