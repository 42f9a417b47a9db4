//! Where a lot could be built, and the searches for all those places at once.

use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::network::demand::Demand;
use crate::network::edit::ways_in;
use crate::network::{Clock, Cost, LinkId, Means, ModeClass, ModeId, Network, NodeId, Parking};
use crate::progress::Progress;
use crate::routing::Drive;
use crate::study::skims::{NewLot, Skims};
use std::sync::Arc;

/// The searches for a ranking, which a change of fee, spaces or model leaves as they are.
pub struct SiteSkims {
    pub(super) skims: Skims,
    pub(super) mode: ModeId,
    /// For each new lot, its position among the network's stations.
    pub(super) stations: Vec<usize>,
}

impl SiteSkims {
    /// For the first allowed private mode that parks. Of `parking`, the fee is left out.
    pub fn new(
        inquiry: &Inquiry,
        demand: &Arc<Demand>,
        parking: Cost,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let network = inquiry.network();
        let mode = network
            .modes_of(ModeClass::Private)
            .find(|&mode| inquiry.settings.allows(mode) && network[mode].drop_off_by.is_none())
            .ok_or_else(|| Error::request("no private mode is allowed, so no lot can help"))?;
        let lot = Parking::new(mode, Cost { money: 0.0, ..parking });
        let (stations, new_lots): (Vec<usize>, Vec<NewLot>) =
            candidates(inquiry, &lot).into_iter().unzip();
        let skims = Skims::with_new_lots(inquiry, demand, &new_lots, progress)?;
        Ok(Self { skims, mode, stations })
    }

    pub fn answer(&self, inquiry: &Inquiry, demand: &Arc<Demand>) -> bool {
        Arc::ptr_eq(&self.skims.demand, demand) && self.skims.answer(inquiry)
    }

    /// The new lots follow the network's among the skims' lots.
    pub(super) fn first_new_lot(&self) -> usize {
        self.skims.lots.len() - self.stations.len()
    }
}

/// Each station with no parking, and a lot at its busiest stop that has a road.
fn candidates(inquiry: &Inquiry, lot: &Parking) -> Vec<(usize, NewLot)> {
    let network = inquiry.network();
    let ways_in = ways_in(network, lot.mode);
    let calls = calls_at_nodes(network);
    let has_parking = |&stop: &NodeId| {
        let site = inquiry.prepared.interchange_at(stop);
        site.is_some_and(|site| network[site].parking_for(lot.mode).is_some())
    };
    let mut found = Vec::new();
    for (number, station) in network.groups().stations.iter().enumerate() {
        if station.stops.iter().any(has_parking) {
            continue;
        }
        let at_stop = |&stop: &NodeId| match ways_in[stop.index()] {
            Ok(_) => new_lot(inquiry, lot, stop, None),
            Err(way_out) => new_lot(inquiry, lot, stop, Some(way_out?)),
        };
        // Reversed, so that the first among equals wins.
        let possible = station.stops.iter().rev().filter_map(at_stop);
        if let Some(busiest) = possible.max_by_key(|lot| calls[lot.node.index()]) {
            found.push((number, busiest));
        }
    }
    found
}

fn calls_at_nodes(network: &Network) -> Vec<usize> {
    let mut calls = vec![0; network.nodes.len()];
    for line in network.lines.iter() {
        for stop in &line.stops {
            calls[stop.index()] += line.runs().len().max(1);
        }
    }
    calls
}

/// `way_out` is for a stop that a road only leaves. Building the lot would add its reverse.
fn new_lot(
    inquiry: &Inquiry,
    lot: &Parking,
    node: NodeId,
    way_out: Option<LinkId>,
) -> Option<NewLot> {
    let Inquiry { prepared, settings, .. } = inquiry;
    let network = inquiry.network();
    let mode = lot.mode;
    let parking = match prepared.interchange_at(node) {
        Some(site) => network[site].parking_cost(lot, network, settings.stay()).ok()?,
        None => lot.cost,
    };
    let Some(way_out) = way_out else {
        return Some(NewLot { mode, node, entry: node, driveway: Drive::default(), parking });
    };
    let link = &network[way_out];
    let cost_at = |time: Clock| network.link_cost(link, Means::Vehicle(mode), time);
    let driveway = Drive {
        out: cost_at(settings.time)?,
        back: settings.return_at.and_then(cost_at).unwrap_or_default(),
    };
    Some(NewLot { mode, node, entry: link.to, driveway, parking })
}
