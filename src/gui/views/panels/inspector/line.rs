//! A line.

use super::draft::drafted;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::tool::Tool;
use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::gui::widgets::{fields, section, spread};
use crate::network::edit::{Edit, Handle};
use crate::network::{Clock, Line, LineId, ModeClass, Network, Run, Service, ServicePeriod};
use crate::words::counted;
use eframe::egui::{Label, Ui};
use lucide_icons::Icon;

const SHORTEST_HEADWAY_MIN: f64 = 0.1;

pub fn show(ui: &mut Ui, state: &State, id: LineId, outbox: &mut Outbox) {
    let network = state.network();
    super::group::route(ui, network, id, outbox);
    section(ui, "Line", "One pattern of stops.", |ui| {
        ui.add(Label::new(aside(&network[id].id)).truncate());
    });
    let edited = drafted(ui, state, &network[id], |ui, line| {
        fields::optional_text(ui, "Name", &line.id, &mut line.name);
        // A line with runs is one-way and has no profile.
        let has_runs = matches!(line.service, Service::Runs(_));
        ui.horizontal(|ui| {
            ui.checkbox(&mut line.closed, "Closed");
            if !has_runs {
                ui.checkbox(&mut line.two_way, "Two-way");
            }
        });
        fields::choice(
            ui,
            "Mode",
            &mut line.mode,
            network.modes_of(ModeClass::Transit).map(|mode| (mode, network[mode].label())),
        );
        fields::ticket(ui, "Ticket", network, &mut line.ticket);
        if has_runs {
            ui.separator();
            runs(ui, line.runs());
        } else {
            fields::profile(ui, network, &mut line.profile);
            ui.separator();
            service(ui, &mut line.service);
        }
        ui.separator();
        stops(ui, network, id, line, state.settings.time, outbox);
    });
    if let Some(line) = edited {
        outbox.push(Message::Edit(Edit::SetLine(id, line)));
    }
}

fn runs(ui: &mut Ui, runs: &[Run]) {
    let starts = runs.iter().map(|run| run.departs[0]);
    let span = match starts.clone().min().zip(starts.max()) {
        Some((first, last)) if first < last => {
            format!(", the first at {first} and the last at {last}")
        }
        Some((only, _)) => format!(", at {only}"),
        None => String::new(),
    };
    ui.label(counted(runs.len(), "run") + &span);
    ui.label(aside(
        "The runs keep their own times, which the Routes tab changes. A hop's minutes below do \
         not move them.",
    ));
}

fn service(ui: &mut Ui, service: &mut Service) {
    let all_day = ServicePeriod {
        from: Clock::from_minutes(5 * 60),
        to: Clock::from_minutes(24 * 60),
        headway_min: 10.0,
        hops: None,
    };
    let kinds = [
        Service::Every { headway_min: 10.0 },
        Service::Periods(vec![all_day.clone()]),
        Service::Continuous,
    ];
    let was = kinds
        .iter()
        .position(|kind| std::mem::discriminant(kind) == std::mem::discriminant(service))
        .unwrap_or(0);
    let mut kind = was;
    fields::choice(
        ui,
        "Runs",
        &mut kind,
        ["All day", "In periods", "With no wait"].map(str::to_owned).into_iter().enumerate(),
    );
    if kind != was {
        service.clone_from(&kinds[kind]);
    }
    match service {
        Service::Runs(_) | Service::Continuous => {}
        Service::Every { headway_min } => fields::row(ui, "Headway", |ui| {
            fields::minutes(ui, "Headway", headway_min, SHORTEST_HEADWAY_MIN)
        }),
        Service::Periods(periods) => {
            periods.retain_mut(|period| {
                let row = ui.horizontal(|ui| {
                    fields::clock(ui, "Service from", &mut period.from);
                    fields::clock(ui, "Service until", &mut period.to);
                    ui.label(aside("every"));
                    fields::minutes(ui, "Headway", &mut period.headway_min, SHORTEST_HEADWAY_MIN);
                    !fields::icon_button(ui, Icon::X, "Remove the period")
                });
                row.inner
            });
            if ui.button("Add a period").clicked() {
                periods.push(all_day);
            }
        }
    }
}

/// The hops shown are those in force at the question's time.
fn stops(
    ui: &mut Ui,
    network: &Network,
    id: LineId,
    line: &mut Line,
    time: Clock,
    outbox: &mut Outbox,
) {
    let period = if let Service::Periods(periods) = &mut line.service {
        periods.iter_mut().find(|period| period.contains(time))
    } else {
        None
    };
    let period_hops = period.and_then(|period| period.hops.as_mut());
    let title = if period_hops.is_some() {
        format!("Stops, and hops at {time}")
    } else {
        "Stops and hops".to_owned()
    };
    let hops = period_hops.unwrap_or(&mut line.hops);
    section(ui, &title, "A period may have hop costs of its own.", |_| {});
    fields::cost_headings(ui, network);
    let repointing = |position| Message::TakeTool(Tool::Repoint(Handle::Stop(id, position)));
    for (position, &stop) in line.stops.iter().enumerate() {
        let name = network.site_name(stop);
        spread(ui, &name, |ui| {
            if line.stops.len() > 2 && fields::icon_button(ui, Icon::X, &format!("Drop {name}")) {
                outbox.push(Message::Edit(Edit::DeleteStop(id, position)));
            }
            if fields::icon_button(ui, Icon::Move, &format!("Call elsewhere than {name}")) {
                outbox.push(repointing(position));
            }
        });
        if let Some(hop) = hops.get_mut(position) {
            fields::cost(ui, &format!("   hop {}", position + 1), hop);
        }
    }
    if ui.button("Extend to another stop").clicked() {
        outbox.push(repointing(line.stops.len()));
    }
}
