//! What belongs to the whole network.

use super::draft::drafted;
use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::gui::widgets::{fees, fields, section};
use crate::network::edit::{Catalogue, Edit, fresh_id};
use crate::network::{Clock, Mode, ModeClass, Network, Profile, Ticket};
use crate::words::counted;
use eframe::egui::{CollapsingHeader, Ui};
use lucide_icons::Icon;

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let network = state.network();
    let edited = drafted(ui, state, &Catalogue::of(network), |ui, catalogue| {
        section(ui, "Network", "Select something on the map for its own fields.", |_| {});
        fields::text(ui, "Name", &mut catalogue.name);
        fields::optional_text(ui, "Currency", "none", &mut catalogue.currency);
        costs(ui, network, catalogue);
        ui.separator();
        section(ui, "Tickets", "The price of each.", |ui| {
            if fields::icon_button(ui, Icon::Plus, "Add a ticket") {
                catalogue.tickets.push(Ticket::new(
                    fresh_id("ticket", catalogue.tickets.iter().map(|ticket| &ticket.id)),
                    2.0,
                ));
            }
        });
        for each in &mut catalogue.tickets {
            ticket(ui, each);
        }
        ui.separator();
        profiles(ui, &mut catalogue.profiles);
        ui.separator();
        modes(ui, &mut catalogue.modes);
    });
    if let Some(catalogue) = edited {
        outbox.push(Message::Edit(Edit::SetCatalogue(catalogue)));
    }
}

fn ticket(ui: &mut Ui, Ticket { id, price, prices, is_single, .. }: &mut Ticket) {
    fields::row(ui, id, |ui| {
        fields::number(ui, id, price, 0.0);
        let notes = [(!prices.is_empty(), "other zones"), (*is_single, "one ride")];
        ui.label(aside(
            notes
                .into_iter()
                .filter_map(|(holds, note)| holds.then_some(note))
                .collect::<Vec<_>>()
                .join(", "),
        ));
    });
    if !prices.is_empty() {
        CollapsingHeader::new(format!("{} by zone", counted(prices.len(), "price")))
            .id_salt(&*id)
            .show(ui, |ui| {
                for entry in prices.iter_mut() {
                    fields::amount(
                        ui,
                        &format!("{} to {}", entry.from, entry.to),
                        &mut entry.price,
                    );
                }
            });
    }
}

fn costs(ui: &mut Ui, network: &Network, catalogue: &mut Catalogue) {
    fields::cost_headings(ui, network);
    fields::cost(ui, "A change", &mut catalogue.change);
    fields::row(ui, "Wait, 1 min", |ui| {
        ui.add_space(116.0);
        fields::number(
            ui,
            "Discomfort of a minute's wait",
            &mut catalogue.wait_discomfort_per_min,
            0.0,
        );
    });
    if !catalogue.street_parking.is_empty() {
        section(
            ui,
            "Street parking",
            "Outside the parking zones, which have the Zone tool.",
            |_| {},
        );
    }
    for (position, (entry, (cost, tariff))) in
        network.street_parking.iter().zip(&mut catalogue.street_parking).enumerate()
    {
        if !entry.outline.is_empty() {
            continue;
        }
        let areas = network.street_parking[..=position]
            .iter()
            .filter(|other| {
                other.mode == entry.mode && other.nodes.is_some() && other.outline.is_empty()
            })
            .count();
        let place = if entry.nodes.is_some() {
            entry.name.clone().unwrap_or(format!("Area {areas}"))
        } else {
            "All".to_owned()
        };
        let subject = format!("{place}, {}", network[entry.mode].id);
        fields::cost(ui, &subject, cost);
        ui.push_id(position, |ui| fees::tariff(ui, &subject, tariff));
    }
}

fn profiles(ui: &mut Ui, profiles: &mut Vec<Profile>) {
    section(ui, "Profiles", "Factors on times over the day, linear between their points.", |ui| {
        if fields::icon_button(ui, Icon::Plus, "Add a profile") {
            let points = [(6, 1.0), (8, 1.5), (10, 1.0)]
                .map(|(hour, factor)| (Clock::from_minutes(hour * 60), factor))
                .into();
            profiles.push(Profile {
                id: fresh_id("profile", profiles.iter().map(|profile| &profile.id)),
                points,
            });
        }
    });
    for Profile { id, points } in profiles {
        CollapsingHeader::new(id.as_str()).show(ui, |ui| {
            let can_shrink = points.len() > 1;
            points.retain_mut(|(at, factor)| {
                let row = ui.horizontal(|ui| {
                    fields::clock(ui, "Time of the point", at);
                    fields::number(ui, "Factor", factor, 0.0);
                    !(can_shrink && fields::icon_button(ui, Icon::X, "Remove the point"))
                });
                row.inner
            });
            let next = points.last().map(|&(at, factor)| (at.shifted(60), factor));
            points.extend(next.filter(|_| ui.button("Add a point").clicked()));
        });
    }
}

fn modes(ui: &mut Ui, modes: &mut Vec<Mode>) {
    section(ui, "Modes", "The name that each is shown by.", |ui| {
        for (class, icon, name) in [
            (ModeClass::Transit, Icon::Bus, "Add a transit mode"),
            (ModeClass::Private, Icon::Car, "Add a private mode"),
        ] {
            if fields::icon_button(ui, icon, name) {
                modes.push(Mode::new(&fresh_id("mode", modes.iter().map(|mode| &mode.id)), class));
            }
        }
    });
    for mode in modes.iter_mut() {
        fields::optional_text(ui, &mode.id, &mode.label(), &mut mode.name);
    }
}
