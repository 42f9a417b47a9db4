//! The end of an import: its guesses to correct, and what it found.

use super::draft::drafted;
use super::toolbox::undo_and_redo;
use super::zones;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::tool::Tool;
use crate::gui::state::State;
use crate::gui::theme::{self, aside, bold, colour, plain};
use crate::gui::widgets::{fields, scrolling};
use crate::import::Report;
use crate::network::edit::{Catalogue, Edit};
use crate::network::{Interchange, ModeClass, Network};
use crate::words::ids::without_ids;
use crate::words::{capitalised, counted, money};
use eframe::egui::{Button, CollapsingHeader, Ui, vec2};

const TICKETS_LISTED: usize = 6;

pub fn guesses(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    scrolling(ui, "guesses", |ui| {
        ui.heading("Review the import");
        ui.label(aside(
            "The parking zones are guesses, and they decide most answers. Drag each onto a real \
             centre, and correct its prices. Later they are in the Edit workspace.",
        ));
        ui.horizontal(|ui| {
            undo_and_redo(ui, state, outbox);
            let palette = theme::palette(ui);
            let done =
                Button::new(bold("Done").color(colour(palette.paper))).fill(colour(palette.accent));
            if ui.add_sized([ui.available_width(), 22.0], done).clicked() {
                outbox.push(Message::TakeTool(Tool::Ask));
            }
        });
        ui.separator();
        ui.spacing_mut().item_spacing = vec2(4.0, 3.0);
        zones::show(ui, state, outbox);
    });
}

pub fn findings(ui: &mut Ui, state: &State, report: &Report, outbox: &mut Outbox) {
    let network = state.network();
    scrolling(ui, "findings", |ui| {
        ui.heading(plain(format!("Found in {}", network.name)));
        losses(ui, network, report);
        ui.label(aside("Save it as a .parkride file to open it quickly next time."));
        ui.separator();
        ui.label(bold("Lots"));
        for line in lots(network) {
            ui.label(line);
        }
        ui.separator();
        ui.label(bold("Money"));
        let edited = drafted(ui, state, &network.currency, |ui, currency| {
            fields::optional_text(ui, "Currency", "not known", currency)
        });
        if let Some(currency) = edited {
            outbox.push(Message::Edit(Edit::SetCatalogue(Catalogue {
                currency,
                ..Catalogue::of(network)
            })));
        }
        for line in fares(network) {
            ui.label(plain(line));
        }
        ui.separator();
        for (title, lines, is_open) in [
            (
                "Worth knowing",
                report.warnings.iter().chain(&state.city.font_warning).cloned().collect(),
                true,
            ),
            ("Chosen and assumed", report.facts_in_words(), true),
            ("Left out", report.skipped_lines().collect::<Vec<_>>(), false),
        ] {
            if !lines.is_empty() {
                CollapsingHeader::new(bold(title)).default_open(is_open).show_unindented(
                    ui,
                    |ui| {
                        for line in lines {
                            ui.label(plain(without_ids(network, &line)).small());
                        }
                    },
                );
            }
        }
    });
}

fn losses(ui: &mut Ui, network: &Network, report: &Report) {
    if report.losses.is_empty() {
        return;
    }
    ui.label(bold("Lost, which changes answers").color(colour(theme::palette(ui).rejected)));
    for lost in &report.losses {
        ui.label(plain(capitalised(&without_ids(network, &lost.line()))));
        ui.label(aside(lost.remedy));
    }
    ui.separator();
}

/// Those of the first private mode are the car parks.
fn lots(network: &Network) -> Vec<String> {
    let car = network.modes_of(ModeClass::Private).next();
    let (car_parks, others): (Vec<&Interchange>, Vec<_>) = network
        .interchanges
        .iter()
        .partition(|site| car.and_then(|car| site.parking_for(car)).is_some());
    let real: Vec<_> = car_parks
        .iter()
        .filter(|site| !site.is_proposed)
        .filter_map(|site| site.parking_for(car?))
        .collect();
    let estimated = real.iter().filter(|parking| parking.estimated_fee.is_some()).count();
    let mut lines = vec![counted(real.len(), "real car park")];
    if !real.is_empty() {
        let spaces: f64 = real.iter().filter_map(|parking| parking.capacity).sum();
        lines[0] += &format!(", with about {spaces:.0} spaces");
        lines.push(format!(
            "Fees: {} known, {estimated} estimated, which follow their zone",
            real.len() - estimated
        ));
    }
    if let proposed @ 1.. = car_parks.len() - real.len() {
        lines.push(format!("{}, not used until switched on", counted(proposed, "proposed site")));
    }
    for mode in network.modes_of(ModeClass::Private).skip(1) {
        if let count @ 1.. = others.iter().filter(|site| site.parking_for(mode).is_some()).count() {
            lines.push(format!("{}: {}", network[mode].label(), counted(count, "further place")));
        }
    }
    lines
}

fn fares(network: &Network) -> Vec<String> {
    let listed = network.tickets.iter().take(TICKETS_LISTED).map(|ticket| {
        let prices = || ticket.prices.iter().map(|entry| entry.price).chain([ticket.price]);
        let [least, most] =
            [f64::min, f64::max].map(|pick| money(network, prices().fold(ticket.price, pick)));
        let price = if least == most { least } else { format!("{least} to {most} by zone") };
        format!("Ticket {}: {price}{}", ticket.id, if ticket.is_single { ", one ride" } else { "" })
    });
    let rest = match network.tickets.len() {
        0 => Some("No fares: every ride is free".to_owned()),
        count => (count > TICKETS_LISTED)
            .then(|| format!("and {}", counted(count - TICKETS_LISTED, "other ticket"))),
    };
    listed.chain(rest).collect()
}
