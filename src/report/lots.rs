//! A study's lots, for a reader who wants no prices in minutes.

use super::assignment::filling;
use crate::network::Network;
use crate::study::assignment::Load;
use crate::study::comparison::Scenario;
use crate::words::counted;
use crate::words::table::{Cell, Table};
use std::collections::BTreeMap;

/// With its mode, unless it is the first lot of its site.
fn name(network: &Network, load: &Load) -> String {
    let site = &network[load.lot];
    let name = network.place_name(site.node);
    if site.parking.len() > 1 && site.parking[0].mode != load.mode {
        format!("{name} ({})", network[load.mode].label().to_lowercase())
    } else {
        name
    }
}

fn when_full(network: &Network, load: &Load) -> Cell {
    Cell::Text(filling(network, load).unwrap_or_default())
}

fn whole(count: f64) -> String {
    Cell::Number(count, 0).grouped()
}

/// "In one peak, the model parks 2,310 vehicles in 12 lots. 3 of them fill."
pub fn summary(scenario: &Scenario) -> String {
    let loads = &scenario.assignment.loads;
    let parked = format!(
        "In one peak, the model parks {} vehicles in {}.",
        whole(loads.iter().map(|load| load.vehicles).sum()),
        counted(loads.iter().filter(|load| load.vehicles >= 0.5).count(), "lot"),
    );
    match loads.iter().filter(|load| load.is_full() && load.vehicles >= 0.5).count() {
        0 => format!("{parked} None fills."),
        1 => format!("{parked} One fills."),
        count => format!("{parked} {count} of them fill."),
    }
}

pub fn busiest(scenario: &Scenario) -> Table {
    let network = &scenario.network;
    let used = scenario.assignment.loads.iter().filter(|load| load.vehicles >= 0.5);
    let rows = used.map(|load| {
        [
            Cell::Text(name(network, load)),
            Cell::maybe(load.capacity, 0),
            Cell::Number(load.vehicles, 0),
            when_full(network, load),
        ]
    });
    let columns = [("name", "Lot"), ("capacity", "Spaces"), ("vehicles", "Vehicles"), ("full", "")];
    Table::new(columns, rows)
}

/// By the ids of their node and their mode, which hold in both networks.
fn by_id(scenario: &Scenario) -> BTreeMap<(&str, &str), &Load> {
    let network = &scenario.network;
    let loads = scenario.assignment.loads.iter();
    loads.map(|load| ((&*network.site(load.lot).id, &*network[load.mode].id), load)).collect()
}

/// The lots whose vehicles change, the largest change first.
pub fn changed(base: &Scenario, option: &Scenario) -> Table {
    let mut before = by_id(base);
    let mut rows = Vec::new();
    for (id, load) in by_id(option) {
        let old = before.remove(&id).map(|old| old.vehicles);
        rows.push([
            Cell::Text(name(&option.network, load)),
            Cell::maybe(load.capacity, 0),
            Cell::maybe(old, 0),
            Cell::Change(load.vehicles - old.unwrap_or(0.0), 0),
            when_full(&option.network, load),
        ]);
    }
    for gone in before.into_values() {
        rows.push([
            Cell::Text(name(&base.network, gone)),
            Cell::Number(0.0, 0),
            Cell::Number(gone.vehicles, 0),
            Cell::Change(-gone.vehicles, 0),
            Cell::text("Closed."),
        ]);
    }
    rows.retain(|[_, _, _, change, _]| change.size() >= 0.5);
    rows.sort_by(|[.., one, _], [.., other, _]| other.size().total_cmp(&one.size()));
    let columns = [
        ("name", "Lot"),
        ("capacity", "Spaces"),
        ("before", "Vehicles today"),
        ("difference", "Change"),
        ("full", ""),
    ];
    Table::new(columns, rows)
}
