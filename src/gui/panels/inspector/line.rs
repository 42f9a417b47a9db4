//! A line.

use super::fields::{self, drafted};
use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::gui::tool::Tool;
use crate::gui::widgets::{section, spread};
use crate::network::edit::{Edit, Handle};
use crate::network::{Clock, Line, LineId, ModeClass, Network, Service, ServicePeriod};
use eframe::egui::Ui;
use lucide_icons::Icon;

const SHORTEST_HEADWAY_MIN: f64 = 0.1;

pub fn show(ui: &mut Ui, state: &State, id: LineId, outbox: &mut Outbox) {
    let network = state.network();
    section(ui, "Line", "One pattern of stops.", |ui| {
        _ = ui.add(eframe::egui::Label::new(aside(&network[id].id)).truncate())
    });
    let edited = drafted(ui, state, &network[id], |ui, line| {
        fields::optional_text(ui, "Name", &line.id, &mut line.name);
        ui.horizontal(|ui| {
            ui.checkbox(&mut line.closed, "Closed");
            ui.checkbox(&mut line.two_way, "Two-way");
        });
        fields::choice(
            ui,
            "Mode",
            &mut line.mode,
            network.modes_of(ModeClass::Transit).map(|mode| (mode, network[mode].label())),
        );
        fields::ticket(ui, "Ticket", network, &mut line.ticket);
        fields::profile(ui, network, &mut line.profile);
        ui.separator();
        service(ui, &mut line.service);
        ui.separator();
        stops(ui, network, (id, line), state.settings.time, outbox);
    });
    outbox.extend(edited.map(|line| Message::Edit(Edit::SetLine(id, line))));
}

fn service(ui: &mut Ui, service: &mut Service) {
    let all_day = ServicePeriod {
        from: Clock::from_minutes(5 * 60),
        to: Clock::from_minutes(24 * 60),
        headway_min: 10.0,
        hops: None,
    };
    let kinds = [Service::Every { headway_min: 10.0 }, Service::Periods(vec![all_day.clone()]), Service::Continuous];
    let was =
        kinds.iter().position(|kind| std::mem::discriminant(kind) == std::mem::discriminant(service)).unwrap_or(0);
    let mut kind = was;
    fields::choice(
        ui,
        "Runs",
        &mut kind,
        ["All day", "In windows", "With no wait"].map(str::to_owned).into_iter().enumerate(),
    );
    if kind != was {
        service.clone_from(&kinds[kind]);
    }
    match service {
        Service::Runs(runs) => _ = ui.label(crate::words::counted(runs.len(), "run")),
        Service::Continuous => {}
        Service::Every { headway_min } => {
            fields::row(ui, "Headway", |ui| fields::number(ui, "Headway", headway_min, SHORTEST_HEADWAY_MIN))
        }
        Service::Periods(windows) => {
            windows.retain_mut(|window| {
                let row = ui.horizontal(|ui| {
                    fields::clock(ui, "ServicePeriod from", &mut window.from);
                    fields::clock(ui, "ServicePeriod to", &mut window.to);
                    ui.label(aside("every"));
                    fields::number(ui, "Headway", &mut window.headway_min, SHORTEST_HEADWAY_MIN);
                    !fields::icon_button(ui, Icon::X, "Remove the window")
                });
                row.inner
            });
            windows.extend(ui.button("Add a window").clicked().then_some(all_day));
        }
    }
}

/// The hops shown are those in force at the departure time.
fn stops(ui: &mut Ui, network: &Network, (id, line): (LineId, &mut Line), depart: Clock, outbox: &mut Outbox) {
    let window = if let Service::Periods(windows) = &mut line.service {
        windows.iter_mut().find(|window| window.contains(depart))
    } else {
        None
    };
    let period_hops = window.and_then(|window| window.hops.as_mut());
    let title =
        if period_hops.is_some() { format!("Stops, and hops at {depart}") } else { "Stops and hops".to_owned() };
    let hops = period_hops.unwrap_or(&mut line.hops);
    section(ui, &title, "A window may have hop costs of its own.", |_| {});
    fields::cost_headings(ui);
    let mut act = |is_clicked: bool, message: Message| outbox.extend(is_clicked.then_some(message));
    for (position, &stop) in line.stops.iter().enumerate() {
        let name = network[stop].label();
        spread(ui, name, |ui| {
            act(
                line.stops.len() > 2 && fields::icon_button(ui, Icon::X, &format!("Drop {name}")),
                Message::Edit(Edit::DeleteStop(id, position)),
            );
            act(
                fields::icon_button(ui, Icon::Move, &format!("Call elsewhere than {name}")),
                Message::TakeTool(Tool::Repoint(Handle::Stop(id, position))),
            );
        });
        hops.get_mut(position).into_iter().for_each(|hop| fields::cost(ui, &format!("   hop {}", position + 1), hop));
    }
    act(
        ui.button("Extend to another stop").clicked(),
        Message::TakeTool(Tool::Repoint(Handle::Stop(id, line.stops.len()))),
    );
}
