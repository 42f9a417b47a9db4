//! The route that a line is part of, and the station that a stop is.

use super::draft::drafted;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::tool::Selection;
use crate::gui::state::State;
use crate::gui::theme::{aside, bold, plain};
use crate::gui::widgets::{fields, section, spread};
use crate::network::edit::Edit;
use crate::network::groups::Station;
use crate::network::{Line, LineId, Network, NodeId};
use crate::words::{counted, listed};
use eframe::egui::{Button, Ui};

/// Keeps its draft apart from that of the stop's name.
#[derive(Clone, PartialEq)]
struct StationName(String);

pub fn route(ui: &mut Ui, network: &Network, id: LineId, outbox: &mut Outbox) {
    let route = network.groups().route_of(id);
    let run_count: usize = route.lines.iter().map(|&line| network[line].runs().len()).sum();
    let runs =
        if run_count > 0 { format!(", {}", counted(run_count, "run")) } else { String::new() };
    spread(ui, bold(route.title(network)), |ui| {
        ui.label(aside(counted(route.lines.len(), "line") + &runs));
    })
    .on_hover_text("The Routes tab changes all its lines at once.");
    if route.lines.len() > 1 {
        let courses =
            route.directions(network).concat().into_iter().filter(|course| !course.is_reversed);
        let mut shown = id;
        fields::choice(
            ui,
            "Its lines",
            &mut shown,
            courses.map(|course| (course.line, pattern(network, &network[course.line]))),
        );
        if shown != id {
            outbox.push(Message::Inspect(Some(Selection::Line(shown))));
        }
    }
    ui.separator();
}

/// What tells a line from the others of its route.
fn pattern(network: &Network, line: &Line) -> String {
    let [from, to] = [0, line.stops.len() - 1].map(|call| network.station_name(line.stops[call]));
    let runs = match line.runs().iter().map(|run| run.departs[0]).min() {
        Some(first) => format!(", {} from {first}", counted(line.runs().len(), "run")),
        None => String::new(),
    };
    format!(
        "{from} {} {to}, {}{runs}",
        if line.two_way { "–" } else { "→" },
        counted(line.stops.len(), "stop")
    )
}

pub fn station(ui: &mut Ui, state: &State, stop: NodeId, outbox: &mut Outbox) {
    let network = state.network();
    let Some(station) = network.groups().station_of(stop) else { return };
    section(ui, "Station", "Its stops are renamed or closed together.", |ui| {
        ui.label(aside(counted(station.stops.len(), "stop")));
    });
    let name = StationName(station.name.clone());
    let name = drafted(ui, state, &name, |ui, name| fields::text(ui, "Station name", &mut name.0));
    if let Some(name) = name {
        outbox.push(Message::Edit(Edit::RenameStation(stop, name.0)));
    }
    let mut is_closed = network.lines.iter().all(|line| {
        let is_banned =
            |call: usize| line.no_boarding.contains(&call) && line.no_alighting.contains(&call);
        (0..line.stops.len())
            .all(|call| !station.stops.contains(&line.stops[call]) || is_banned(call))
    });
    if ui
        .checkbox(&mut is_closed, "Station closed")
        .on_hover_text("Routes run through, and nobody gets on or off.")
        .changed()
    {
        outbox.push(Message::Edit(Edit::CloseStation(stop, is_closed)));
    }
    if station.stops.len() > 1 {
        let mut shown = stop;
        let stops = station
            .stops
            .iter()
            .zip(1..)
            .map(|(&stop, number)| (stop, format!("{number}: {}", serves(network, stop))));
        fields::choice(ui, "Its stops", &mut shown, stops);
        if shown != stop {
            outbox.push(Message::Inspect(Some(Selection::Node(shown))));
        }
    }
    ui.separator();
}

/// What tells a stop from the others of its station.
fn serves(network: &Network, stop: NodeId) -> String {
    let lines = || network.lines.iter().filter(|line| line.stops.contains(&stop));
    let mut names: Vec<String> = lines().map(|line| line.label().to_owned()).collect();
    names.sort_unstable();
    names.dedup();
    let next = lines().find_map(|line| line.stops.windows(2).find(|hop| hop[0] == stop));
    let toward =
        next.map_or(String::new(), |hop| format!(" toward {}", network.station_name(hop[1])));
    listed(&names, "and") + &toward
}

/// One row for each route, however many of its lines call.
pub fn routes_at(
    ui: &mut Ui,
    network: &Network,
    Station { stops, .. }: &Station,
    outbox: &mut Outbox,
) {
    section(ui, "Routes here", "Click one to change it.", |_| {});
    for route in &network.groups().routes {
        let calling = route
            .lines
            .iter()
            .filter(|&&line| network[line].stops.iter().any(|stop| stops.contains(stop)));
        if let Some(&line) = calling.max_by_key(|&&line| network[line].runs().len()) {
            let row = ui.add(Button::selectable(false, plain(route.title(network))).truncate());
            if row.clicked() {
                outbox.push(Message::Inspect(Some(Selection::Line(line))));
            }
        }
    }
}
