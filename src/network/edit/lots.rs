//! Edits to interchanges and their lots.

use crate::network::{Interchange, LinkId, ModeId, Network, NodeId, OpenSpan, Parking, TariffStep};

#[derive(Clone, Debug, PartialEq)]
pub enum LotChange {
    Fee(f64),
    Tariff(Vec<TariffStep>),
    /// Empty for always.
    Hours(Vec<OpenSpan>),
    /// `None` for no limit.
    Spaces(Option<f64>),
    Minutes(f64),
    /// Of the whole site, with its lots for other modes.
    Proposed(bool),
}

pub fn change(network: &mut Network, lots: &[(NodeId, ModeId)], change: &LotChange) {
    for site in &mut network.interchanges {
        for parking in
            site.parking.iter_mut().filter(|parking| lots.contains(&(site.node, parking.mode)))
        {
            // A price that was typed is no longer an estimate, for a zone to replace.
            if matches!(change, LotChange::Fee(_) | LotChange::Tariff(_)) {
                parking.estimated_fee = None;
            }
            match change {
                LotChange::Fee(fee) => parking.cost.money = *fee,
                LotChange::Tariff(tariff) => parking.tariff.clone_from(tariff),
                LotChange::Hours(spans) => parking.open.clone_from(spans),
                LotChange::Spaces(spaces) => parking.capacity = *spaces,
                LotChange::Minutes(time_min) => parking.cost.time = *time_min,
                LotChange::Proposed(is_proposed) => site.is_proposed = *is_proposed,
            }
        }
    }
}

/// A fee that is changed is no longer an estimate, so no zone overwrites it.
pub fn set_interchange(network: &mut Network, mut interchange: Interchange) {
    let old = interchange_at(network, interchange.node);
    for parking in &mut interchange.parking {
        let is_changed =
            |old: &Parking| old.cost.money != parking.cost.money || old.tariff != parking.tariff;
        if old.parking_for(parking.mode).is_some_and(is_changed) {
            parking.estimated_fee = None;
        }
    }
    *old = interchange;
}

/// Replaces any lot for the same mode. A one-way road out becomes two-way if no road leads in.
pub fn add(network: &mut Network, node: NodeId, parking: Parking) {
    if let Err(Some(way_out)) = ways_in(network, parking.mode)[node.index()] {
        network[way_out].two_way = true;
    }
    let parkings = &mut interchange_at(network, node).parking;
    parkings.retain(|old| old.mode != parking.mode);
    parkings.push(parking);
}

pub fn move_interchange(network: &mut Network, from: NodeId, to: NodeId) -> Result<(), String> {
    if from == to {
        return Ok(());
    }
    if network.interchanges.iter().any(|site| site.node == to && !site.parking.is_empty()) {
        return Err(format!("{} has parking already", network.site_name(to)));
    }
    network.interchanges.retain(|site| site.node != to);
    let site = interchange_at(network, from);
    site.node = to;
    // Adding each lot again gives it a way in.
    for lot in site.parking.clone() {
        add(network, to, lot);
    }
    Ok(())
}

/// Made if there is none.
fn interchange_at(network: &mut Network, node: NodeId) -> &mut Interchange {
    let sites = &mut network.interchanges;
    let position = sites.iter().position(|site| site.node == node).unwrap_or(sites.len());
    if position == sites.len() {
        sites.push(Interchange::new(node));
    }
    &mut sites[position]
}

/// For each node: `Ok` if a road for this mode leads in; else any one-way road that leads out.
pub fn ways_in(network: &Network, mode: ModeId) -> Vec<Result<(), Option<LinkId>>> {
    let means = network.means(mode);
    let mut ways = vec![Err(None); network.nodes.len()];
    for id in LinkId::all(&network.links) {
        let link = &network[id];
        if link.cost(means).is_none() {
            continue;
        }
        for (_, head, _) in link.directions() {
            ways[head.index()] = Ok(());
        }
        if ways[link.from.index()] == Err(None) {
            ways[link.from.index()] = Err(Some(id));
        }
    }
    ways
}
