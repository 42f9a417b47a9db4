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
use crate::words::{modes, reasons};
use eframe::egui::{Button, Ui};
use lucide_icons::Icon;

pub fn show(ui: &mut Ui, state: &State, node: NodeId, outbox: &mut Outbox) {
    let network = state.network();
    group::station(ui, state, node, outbox);
    section(ui, "Node", "Drag it on the map to move it.", |ui| {
        _ = ui.add(eframe::egui::Label::new(aside(&network[node].id)).truncate())
    });
    let name = drafted(ui, state, &network[node].name.clone().unwrap_or_default(), |ui, name| {
        fields::text(ui, "Name", name)
    });
    outbox.extend(name.map(|name| Message::Edit(Edit::RenameNode(node, name))));
    if let Some(zone) = &network[node].zone {
        fields::row(ui, "Fare zone", |ui| ui.label(zone));
    }
    ui.separator();
    let existing = state.city.prepared.interchange_at(node);
    section(
        ui,
        "Interchange",
        "A place where the heuristic may park, or end its last ride.",
        |ui| match existing {
            None => outbox.extend(
                fields::icon_button(ui, Icon::Plus, "Make it an interchange")
                    .then(|| Message::Edit(Edit::SetInterchange(Interchange::new(node)))),
            ),
            Some(_) => {
                outbox.extend(
                    fields::icon_button(ui, Icon::Trash2, "Delete the interchange")
                        .then_some(Message::Edit(Edit::DeleteInterchange(node))),
                );
                outbox.extend(
                    fields::icon_button(ui, Icon::Move, "Move the interchange")
                        .then_some(Message::TakeTool(Tool::Repoint(Handle::Interchange(node)))),
                );
            }
        },
    );
    if let Some(id) = existing {
        let values =
            Attribute::ALL.into_iter().zip(state.city.prepared.attributes(id, state.settings.time));
        ui.label(aside(
            values
                .map(|(attribute, value)| {
                    format!("{} {}", attribute.label(), reasons::attribute_value(attribute, value))
                })
                .collect::<Vec<_>>()
                .join(" · "),
        ));
        outbox.extend(
            drafted(ui, state, &network[id], |ui, draft| interchange(ui, network, draft))
                .map(|draft| Message::Edit(Edit::SetInterchange(draft))),
        );
    }
    for mode in network
        .modes_of(ModeClass::Private)
        .filter(|&mode| existing.is_none_or(|id| network[id].parking_for(mode).is_none()))
    {
        outbox.extend(
            ui.button(match network[mode].drop_off_by {
                Some(_) => format!("Allow here: {}", network[mode].label()),
                None => format!("Add parking: {}", network[mode].label()),
            })
            .clicked()
            .then_some(Message::Edit(Edit::AddLot(node, mode, USUAL_PARKING))),
        );
    }
    ui.separator();
    if let Some(station) = network.groups().station_of(node) {
        group::routes_at(ui, network, station, outbox);
    }
    neighbours(ui, network, node, outbox);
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
            fields::number(ui, "Minutes to serve one", &mut queue.service_time_min, 0.0);
            ui.label(aside("min"));
        });
        draft.queue = (draft.queue.is_some() || queue != Queue::default()).then_some(queue);
        fields::profile(ui, network, &mut draft.profile);
    }
}

/// Says whether it stays.
fn parking(ui: &mut Ui, network: &Network, terms: &mut Parking) -> bool {
    let (facility, mut stays) = (modes::facility(network, terms.mode), true);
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
            terms.estimated_fee.take_if(|_| ui.small_button("Confirm").clicked());
        });
    }
    terms.boarding.iter_mut().for_each(|(ridden, cost)| {
        fields::cost(ui, &format!("To {}", network[*ridden].label()), cost)
    });
    fields::spaces(ui, &mut terms.capacity);
    fields::ticket(ui, "Includes", network, &mut terms.ticket);
    fees::tariff(ui, &mut terms.tariff);
    fees::hours(ui, &mut terms.open);
    stays
}

fn neighbours(ui: &mut Ui, network: &Network, node: NodeId, outbox: &mut Outbox) {
    let links = LinkId::all(&network.links)
        .filter(|&link| network[link].from == node || network[link].to == node)
        .map(|id| {
            let link = &network[id];
            let other = if link.from == node { link.to } else { link.from };
            let to = network[other]
                .name
                .as_deref()
                .or(link.name.as_deref())
                .map(str::to_owned)
                .unwrap_or_else(|| network.place_name(other));
            (
                Selection::Link(id),
                format!("{} to {to}", if link.is_road() { "Road" } else { "Walk" }),
            )
        });
    section(ui, "Links here", "Click one to change it.", |_| {});
    for (selection, name) in links.take(30) {
        outbox.extend(
            ui.add(Button::selectable(false, name).truncate())
                .clicked()
                .then_some(Message::Inspect(Some(selection))),
        );
    }
}
