//! What wins from where.

use super::compare::{Of, add_comparison};
use crate::analysis::catchment::{Catchment, Share, mean};
use crate::network::{Network, NodeId};
use crate::tolerance::NO_CHANGE;
use crate::words::itinerary::winner;
use crate::words::measure::Measure;
use crate::words::table::{Cell, Table};
use crate::words::{counted, rounded};

pub fn shares((network, shares): Of<Vec<Share>>, baseline: Option<Of<Vec<Share>>>) -> Table {
    let all: usize = shares.iter().map(|share| share.nodes).sum();
    let columns = [
        ("winner", "Winner"),
        ("share_percent", "Share %"),
        ("mean_total", "Mean total"),
        ("mean_saving", "Mean saving"),
        ("nodes", "Nodes"),
    ];
    let names: Vec<String> = shares.iter().map(|share| winner(network, share.winner)).collect();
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
        let mut before: Vec<(String, f64)> = old
            .iter()
            .map(|share| (winner(old_network, share.winner), share.nodes as f64))
            .collect();
        let mut pairs = Vec::new();
        for (name, share) in names.iter().zip(shares) {
            let position = before.iter().position(|(old_name, _)| old_name == name);
            let old_nodes = position.map_or(0.0, |position| before.remove(position).1);
            pairs.push([Some(old_nodes), Some(share.nodes as f64)]);
        }
        // What is left won only in the baseline.
        for (name, nodes) in before {
            table.rows.push(vec![
                Cell::Text(name),
                Cell::Number(0.0, 1),
                Cell::Empty,
                Cell::Empty,
                Cell::count(0),
            ]);
            pairs.push([Some(nodes), Some(0.0)]);
        }
        add_comparison(&mut table, 0, pairs);
    }
    table
}

/// One row a node.
pub fn nodes(network: &Network, catchment: &Catchment, nodes: &[NodeId]) -> Table {
    let columns =
        ["node", "kind", "mode", "interchange", "total", "time", "money", "discomfort", "saving"]
            .map(|key| (key, key));
    let rows = nodes.iter().map(|&node| {
        let way = catchment.trips[node.index()];
        let [total, time, money, discomfort] = way
            .map_or([None; 4], |way| catchment.scale.figures(way.cost).map(Some))
            .map(|figure| Cell::maybe(figure, 2));
        let mode = way
            .and_then(|way| way.parked)
            .map_or(Cell::Empty, |(mode, _)| Cell::text(&network[mode].id));
        let lot = way
            .and_then(|way| way.lot)
            .map_or(Cell::Empty, |lot| Cell::text(&network.site(lot).id));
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
pub fn change(rises: &[Option<f64>], origins: &[NodeId], measure: &Measure) -> String {
    let known = || origins.iter().filter_map(|node| rises[node.index()]);
    let cheaper = known().filter(|&rise| rise < -NO_CHANGE).count();
    let dearer = known().filter(|&rise| rise > NO_CHANGE).count();
    let origins = counted(known().count(), "origin");
    let mean_rise = mean(known()).unwrap_or(0.0);
    if measure.is_bare {
        let mean_rise = rounded(mean_rise, 3);
        return format!(
            "Of {origins}, {cheaper} get cheaper and {dearer} dearer; the mean total changes by \
             {mean_rise}."
        );
    }
    let margin = measure.margin(mean_rise);
    format!("Of {origins}, {cheaper} get better and {dearer} worse; the mean trip is {margin}.")
}
