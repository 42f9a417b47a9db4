//! The tables of one answer.

use super::table::{Cell, Table};
use super::{itinerary, reasons};
use crate::network::Network;
use crate::routing::verdict::Verdict;
use crate::routing::{Answer, Candidate, Choice};

pub fn ways(network: &Network, answer: &Answer) -> Table {
    let columns = [
        ("way", "Way"),
        ("total", "Total"),
        ("time", "Minutes"),
        ("money", "Money"),
        ("discomfort", "Discomfort"),
        ("summary", "How"),
    ];
    let rows = Choice::ALL.map(|choice| {
        let trip = answer.trip(choice);
        let [total, time, money, discomfort] = [0, 1, 2, 3].map(|part| {
            Cell::maybe(trip.map(|trip| [trip.total, trip.cost.time, trip.cost.money, trip.cost.discomfort][part]), 2)
        });
        let how = trip.map_or("none".to_owned(), |trip| {
            itinerary::summary(network, trip)
                + if trip.is_pointless { " (pointless: walking from there is cheaper)" } else { "" }
        });
        [Cell::text(choice.label()), total, time, money, discomfort, Cell::Text(how)]
    });
    Table::new(columns, rows)
}

pub fn candidates(network: &Network, candidates: &[Candidate]) -> Table {
    let columns = [
        ("mode", "Mode"),
        ("park", "Park at (Ω)"),
        ("alight", "Last stop (Δ)"),
        ("total", "Total"),
        ("private", "Private"),
        ("interchange", "Interchange"),
        ("transit", "Transit"),
        ("walk", "Walk"),
    ];
    let rows = candidates.iter().map(|row| {
        let [private, interchange, transit, walk] = row.columns.map(Cell::amount);
        let [park, alight] = [row.park, row.alight].map(|site| Cell::text(network.site(site).label()));
        [
            Cell::Text(network[row.mode].label()),
            park,
            alight,
            Cell::amount(row.total),
            private,
            interchange,
            transit,
            walk,
        ]
    });
    Table::new(columns, rows)
}

pub fn verdicts(network: &Network, verdicts: &[&Verdict]) -> Table {
    let columns = [
        ("interchange", "Interchange"),
        ("connectivity_percent", "Connectivity %"),
        ("accessibility_percent", "Accessibility %"),
        ("expected_time", "Queue min"),
        ("exact_total", "Best from here"),
        ("verdict", "Verdict"),
    ];
    let rows = verdicts.iter().map(|verdict| {
        let [connectivity, accessibility, queue_min] = verdict.attributes;
        [
            Cell::text(network.site(verdict.interchange).label()),
            Cell::Number(100.0 * connectivity, 1),
            Cell::Number(100.0 * accessibility, 1),
            Cell::Number(queue_min, 1),
            Cell::maybe(verdict.exact_total(), 2),
            Cell::Text(reasons::outcome(&verdict.outcome)),
        ]
    });
    Table::new(columns, rows)
}
