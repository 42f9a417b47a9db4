//! Catchments, loads, sites and comparisons, as tables and sentences.

use super::itinerary::{self, winner};
use super::table::{Cell, Table};
use super::{counted, rounded, trimmed};
use crate::analysis::assignment::{Assignment, Load};
use crate::analysis::catchment::{Catchment, Share, mean};
use crate::analysis::sites::Sites;
use crate::file::changes::Change;
use crate::network::{Network, NodeId};
use crate::routing::{Answer, Choice, TripKind};

/// A result, with the network that its ids refer to.
pub type Of<'a, T> = (&'a Network, &'a T);

/// Adds the columns `before` and `difference` for the figures `after`.
fn add_comparison(table: &mut Table, decimals: usize, pairs: Vec<[Option<f64>; 2]>) {
    table.add_column("before", "Before", pairs.iter().map(|[before, _]| Cell::maybe(*before, decimals)));
    table.add_column(
        "difference",
        "Difference",
        pairs
            .iter()
            .map(|[before, after]| Cell::maybe(after.zip(*before).map(|(after, before)| after - before), decimals)),
    );
}

pub fn shares((network, shares): Of<Vec<Share>>, baseline: Option<Of<Vec<Share>>>) -> Table {
    let all: usize = shares.iter().map(|share| share.nodes).sum();
    let columns = [
        ("winner", "Winner"),
        ("share_percent", "Share %"),
        ("mean_total", "Mean total"),
        ("mean_saving", "Mean saving"),
        ("nodes", "Nodes"),
    ];
    let mut names: Vec<String> = shares.iter().map(|share| winner(network, share.winner)).collect();
    let rows = shares.iter().zip(&names).map(|(share, name)| {
        [
            Cell::text(name),
            Cell::Number(100.0 * share.nodes as f64 / all as f64, 1),
            Cell::maybe(share.mean_total, 2),
            Cell::maybe(share.mean_saving, 2),
            Cell::count(share.nodes),
        ]
    });
    let mut table = Table::new(columns, rows);
    if let Some((old_network, old)) = baseline {
        let mut before: Vec<(String, f64)> =
            old.iter().map(|share| (winner(old_network, share.winner), share.nodes as f64)).collect();
        let mut take = |name: &String| {
            before.iter().position(|own| own.0 == *name).map_or(0.0, |position| before.remove(position).1)
        };
        let mut pairs: Vec<[Option<f64>; 2]> =
            names.drain(..).zip(shares).map(|(name, share)| [Some(take(&name)), Some(share.nodes as f64)]).collect();
        for (name, nodes) in before {
            table.rows.push(vec![Cell::Text(name), Cell::Number(0.0, 1), Cell::Empty, Cell::Empty, Cell::count(0)]);
            pairs.push([Some(nodes), Some(0.0)]);
        }
        add_comparison(&mut table, 0, pairs);
    }
    table
}

/// One row a node.
pub fn catchment(network: &Network, catchment: &Catchment, nodes: &[NodeId]) -> Table {
    let columns =
        ["node", "kind", "mode", "interchange", "total", "time", "money", "discomfort", "saving"].map(|key| (key, key));
    let rows = nodes.iter().map(|&node| {
        let way = catchment.ways[node.index()];
        let [total, time, money, discomfort] = way
            .map_or([None; 4], |way| catchment.scale.figures(way.cost).map(Some))
            .map(|figure| Cell::maybe(figure, 2));
        let mode = way.and_then(|way| way.parked).map_or(Cell::Empty, |(mode, _)| Cell::text(&network[mode].id));
        let lot = way.and_then(|way| way.lot).map_or(Cell::Empty, |lot| Cell::text(&network.site(lot).id));
        [
            Cell::text(&network[node].id),
            Cell::text(way.map_or("none", |way| way.kind.key())),
            mode,
            lot,
            total,
            time,
            money,
            discomfort,
            Cell::maybe(catchment.saving(node), 2),
        ]
    });
    Table::new(columns, rows)
}

/// `rises` are by node, and `origins` those that count.
pub fn catchment_change(rises: &[Option<f64>], origins: &[NodeId]) -> String {
    let own = || origins.iter().filter_map(|node| rises[node.index()]);
    let (cheaper, dearer) = (own().filter(|&rise| rise < -1e-6).count(), own().filter(|&rise| rise > 1e-6).count());
    format!(
        "Of {}, {cheaper} get cheaper and {dearer} dearer; the mean total changes by {}.",
        counted(own().count(), "origin"),
        rounded(mean(own()).unwrap_or(0.0), 3)
    )
}

pub fn loads((network, assignment): Of<Assignment>, baseline: Option<Of<Assignment>>) -> Table {
    let columns = [
        ("name", "Lot"),
        ("node", "Id"),
        ("mode", "Mode"),
        ("capacity", "Spaces"),
        ("full_percent", "Full %"),
        ("vehicles", "Vehicles"),
    ];
    let price = |load: &Load| Cell::maybe(Some(load.price).filter(|&price| price > 0.0 && load.vehicles > 0.0), 2);
    let row = |network: &Network, load: &Load, vehicles: f64| {
        let full_percent = load.capacity.filter(|&spaces| spaces > 0.0).map(|spaces| 100.0 * vehicles / spaces);
        [
            Cell::text(network.site(load.lot).label()),
            Cell::text(&network.site(load.lot).id),
            Cell::text(&network[load.mode].id),
            Cell::maybe(load.capacity, 0),
            Cell::maybe(full_percent, 0),
            Cell::Number(vehicles, 1),
        ]
    };
    let mut table = Table::new(columns, assignment.loads.iter().map(|load| row(network, load, load.vehicles)));
    let mut prices: Vec<Cell> = assignment.loads.iter().map(price).collect();
    let mut old_prices = None;
    if let Some((old_network, old)) = baseline {
        let key = |network: &Network, load: &Load| (network.site(load.lot).id.clone(), network[load.mode].id.clone());
        let mut before: std::collections::BTreeMap<_, &Load> =
            old.loads.iter().map(|load| (key(old_network, load), load)).collect();
        let mut rows: Vec<(Option<&Load>, f64)> =
            assignment.loads.iter().map(|load| (before.remove(&key(network, load)), load.vehicles)).collect();
        table.rows.extend(before.values().map(|load| row(old_network, load, 0.0).into()));
        rows.extend(before.into_values().map(|load| (Some(load), 0.0)));
        let pairs = rows.iter().map(|&(old, vehicles)| [Some(old.map_or(0.0, |old| old.vehicles)), Some(vehicles)]);
        add_comparison(&mut table, 1, pairs.collect());
        prices.resize(rows.len(), Cell::Empty);
        old_prices = Some(rows.into_iter().map(|(old, _)| old.map_or(Cell::Empty, price)));
    }
    table.add_column("price", "Shadow price", prices.into_iter());
    old_prices.into_iter().for_each(|cells| table.add_column("price_before", "Price before", cells));
    table
}

pub fn split(assignment: &Assignment, baseline: Option<&Assignment>) -> Table {
    let names = TripKind::ALL.map(TripKind::label).into_iter().chain([
        "Unserved",
        "Hours driven",
        "Hours saved",
        "Sum of totals",
    ]);
    let figures = |own: &Assignment| {
        own.trips
            .into_iter()
            .chain([own.driving_min / 60.0, own.driving_saved_min / 60.0, own.total])
            .collect::<Vec<f64>>()
    };
    let mut table = Table::new(
        [("figure", "All trips"), ("value", if baseline.is_some() { "After" } else { "" })],
        names.zip(figures(assignment)).map(|(name, value)| [Cell::text(name), Cell::Number(value, 1)]),
    );
    if let Some(baseline) = baseline {
        add_comparison(
            &mut table,
            1,
            figures(baseline)
                .into_iter()
                .zip(figures(assignment))
                .map(|(before, after)| [Some(before), Some(after)])
                .collect(),
        );
    }
    table
}

pub fn convergence(assignment: &Assignment) -> String {
    let (iterations, off) = (
        counted(assignment.convergence.len(), "iteration"),
        100.0 * assignment.convergence.last().copied().unwrap_or(0.0),
    );
    match assignment.has_converged {
        true => format!("Equilibrium after {iterations}."),
        false => format!(
            "After {iterations} a lot is still {}% off its capacity; any excess is counted as unserved. A lower dispersion settles sooner.",
            trimmed(off, 2)
        ),
    }
}

pub fn sites(network: &Network, sites: &Sites) -> Table {
    let columns = [
        ("name", "Stop"),
        ("node", "Id"),
        ("saving", "Saving"),
        ("trips", "Trips"),
        ("riders", "Ride on"),
        ("newly_served", "Newly served"),
    ];
    let rows = sites.ranked.iter().map(|site| {
        [
            Cell::text(network[site.node].label()),
            Cell::text(&network[site.node].id),
            Cell::Number(site.gain.saving, 1),
            Cell::Number(site.gain.trips, 1),
            Cell::Number(site.gain.riders, 1),
            Cell::Number(site.gain.newly_served, 1),
        ]
    });
    Table::new(columns, rows)
}

pub fn changes(changes: &[Change]) -> Table {
    Table::new(
        [("subject", "Edited"), ("change", "Change")],
        changes.iter().map(|change| [Cell::text(&change.subject), Cell::text(&change.what)]),
    )
}

pub fn ways_compared(after: Of<Answer>, before: Of<Answer>) -> Table {
    let trips = |(network, answer): Of<Answer>| {
        let all = [answer.best(), answer.recommended()]
            .map(|own| own.map(|(_, trip)| trip))
            .into_iter()
            .chain(Choice::ALL.map(|choice| answer.trip(choice)));
        all.map(|trip| trip.map(|trip| (trip.total, itinerary::summary(network, trip)))).collect::<Vec<_>>()
    };
    let (after, before) = (trips(after), trips(before));
    let total = |trip: &Option<(f64, String)>| trip.as_ref().map(|trip| trip.0);
    let names = ["Best", "Recommended"].into_iter().chain(Choice::ALL.map(Choice::label));
    let mut table = Table::new(
        [("way", "Way"), ("after", "After")],
        names.zip(&after).map(|(name, trip)| [Cell::text(name), Cell::maybe(total(trip), 2)]),
    );
    add_comparison(
        &mut table,
        2,
        before.iter().zip(&after).map(|(before, after)| [total(before), total(after)]).collect(),
    );
    let how = after.iter().zip(&before).map(|(after, before)| {
        match [after, before].map(|trip| trip.as_ref().map_or("none", |trip| &trip.1)) {
            [after, before] if after == before => Cell::text(after),
            [after, before] => Cell::Text(format!("{after} (was: {before})")),
        }
    });
    table.add_column("summary", "How", how);
    table
}
