//! Changes to a network. An edit gives a valid network or an error, never anything between.

mod estimates;
pub mod history;
mod lots;
mod removal;
pub mod routes;
mod stations;

pub use lots::LotChange;

pub use estimates::new_zone;

use super::validate::{self, check_point};
use super::*;
use crate::error::Error;

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    AddNode(Point),
    /// The links and hops that end there get dearer or cheaper with their length.
    MoveNode(NodeId, Point),
    RenameNode(NodeId, String),
    /// With its links, and its calls on any line.
    DeleteNode(NodeId),
    AddLink(NodeId, NodeId),
    SetLink(LinkId, Link),
    DeleteLink(LinkId),
    AddLine(Vec<NodeId>),
    SetLine(LineId, Line),
    DeleteLine(LineId),
    DeleteStop(LineId, usize),
    /// The route of this line, in one of its directions or in both.
    ChangeRoute(LineId, Option<usize>, routes::RouteChange),
    /// The station of this stop; `false` reopens it.
    CloseStation(NodeId, bool),
    RenameStation(NodeId, String),
    ChangeLots(Vec<(NodeId, ModeId)>, LotChange),
    /// Parking for a private mode; a stop that has only a way out by road gets a way in.
    AddLot(NodeId, ModeId, Cost),
    /// The same at each node, with all its terms.
    BuildLots(Vec<NodeId>, Parking),
    /// Adds it, or replaces the one at its node.
    SetInterchange(Interchange),
    DeleteInterchange(NodeId),
    Repoint(Handle, NodeId),
    SetCatalogue(Catalogue),
    /// Replaces all parking zones. Estimated fees follow them.
    SetZones(Vec<zone::Zone>),
}

/// A reference to a node that can be moved to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handle {
    /// 0 for its start, 1 for its end.
    LinkEnd(LinkId, usize),
    /// The position past the last stop extends the line.
    Stop(LineId, usize),
    /// Past the end of this line's route at this stop, in both directions.
    Terminus(LineId, NodeId),
    Interchange(NodeId),
}

/// What belongs to the whole network. Its lists may grow but not shrink.
#[derive(Clone, Debug, PartialEq)]
pub struct Catalogue {
    pub name: String,
    pub currency: Option<String>,
    pub modes: Vec<Mode>,
    pub tickets: Vec<Ticket>,
    pub profiles: Vec<Profile>,
    /// The cost and the tariff of each entry.
    pub street_parking: Vec<(Cost, Vec<fees::TariffStep>)>,
    pub change: Cost,
    pub wait_discomfort_per_min: f64,
}

impl Catalogue {
    pub fn of(network: &Network) -> Self {
        Self {
            name: network.name.clone(),
            currency: network.currency.clone(),
            modes: network.modes.clone(),
            tickets: network.tickets.clone(),
            profiles: network.profiles.clone(),
            street_parking: network
                .street_parking
                .iter()
                .map(|entry| (entry.cost, entry.tariff.clone()))
                .collect(),
            change: network.change,
            wait_discomfort_per_min: network.wait_discomfort_per_min,
        }
    }

    fn store(self, network: &mut Network) {
        (network.name, network.modes, network.tickets, network.profiles) =
            (self.name, self.modes, self.tickets, self.profiles);
        (network.change, network.wait_discomfort_per_min) =
            (self.change, self.wait_discomfort_per_min);
        network.currency = self.currency;
        network.profiles.iter_mut().for_each(|profile| profile.points.sort_by_key(|point| point.0));
        network
            .street_parking
            .iter_mut()
            .zip(self.street_parking)
            .for_each(|(entry, terms)| (entry.cost, entry.tariff) = terms);
    }
}

/// A network with nothing on its map, ready to be drawn on in metres.
pub fn blank() -> Network {
    let modes = [
        ("car", ModeClass::Private),
        ("bus", ModeClass::Transit),
        ("metro", ModeClass::Transit),
        ("train", ModeClass::Transit),
    ];
    Network {
        coordinates: Coordinates::Plane,
        modes: modes.map(|(id, class)| Mode::new(id, class)).into(),
        tickets: vec![Ticket::new("single".to_owned(), 2.0)],
        street_parking: vec![StreetParking::everywhere(ModeId(0), Cost::new(10.0, 8.0, 0.0))],
        defaults: Settings { bounds: [Bounds::ANY; 3], ..Settings::default() },
        ..Network::empty("New network")
    }
}

/// `stem` with the first number that makes an id not yet `taken`.
pub fn fresh_id<'a>(stem: &str, taken: impl Iterator<Item = &'a String>) -> String {
    let numbers = taken.filter_map(|id| id.strip_prefix(stem)?.parse::<u32>().ok());
    format!("{stem}{}", u64::from(numbers.max().unwrap_or(0)) + 1)
}

/// What an edit does, without what it does it to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EditKind {
    /// For a menu: "Undo add a node".
    pub label: &'static str,
    /// Whether every node, link and line keeps its number, both when it is done and when it is
    /// undone.
    pub keeps_numbers: bool,
}

impl Edit {
    pub fn kind(&self) -> EditKind {
        let (label, keeps_numbers) = match self {
            Self::AddNode(_) => ("add a node", false),
            Self::Repoint(Handle::Terminus(..), _) => ("extend a route", true),
            Self::ChangeRoute(_, _, change) => (change.label(), true),
            Self::CloseStation(_, true) => ("close a station", true),
            Self::CloseStation(_, false) => ("reopen a station", true),
            Self::RenameStation(..) => ("rename a station", true),
            Self::ChangeLots(..) => ("change lots", true),
            Self::MoveNode(..) | Self::Repoint(..) => ("move", true),
            Self::RenameNode(..) => ("rename", true),
            Self::AddLink(..) => ("add a link", false),
            Self::AddLine(_) => ("add a line", false),
            Self::AddLot(..) | Self::BuildLots(..) => ("add a lot", true),
            Self::SetLink(..) => ("change a link", true),
            Self::SetLine(..) => ("change a line", true),
            Self::SetInterchange(_) => ("change an interchange", true),
            Self::SetCatalogue(_) => ("change the network", true),
            Self::SetZones(_) => ("change the zones", true),
            Self::DeleteStop(..) | Self::DeleteInterchange(_) => ("delete", true),
            Self::DeleteNode(_) | Self::DeleteLink(_) | Self::DeleteLine(_) => ("delete", false),
        };
        EditKind { label, keeps_numbers }
    }

    /// The ids in the edit must be this network's.
    pub fn applied(self, network: &Network) -> Result<Network, Error> {
        let mut edited = network.clone();
        self.apply(&mut edited).map_err(Error::request)?;
        // The edit may have asked for groups that it then changed.
        edited.derived = Default::default();
        validate::problems_after_edit(network, &edited)
            .first()
            .map_or(Ok(()), |problem| Err(Error::request(problem.to_string())))?;
        Ok(edited)
    }

    fn apply(self, network: &mut Network) -> Result<(), String> {
        match self {
            Self::AddNode(at) => add_node(network, at)?,
            Self::MoveNode(node, at) => {
                check_point(network.coordinates, at)?;
                estimates::keeping_pace(network, node, at);
            }
            Self::RenameNode(node, name) => {
                network[node].name = Some(name.trim().to_owned()).filter(|name| !name.is_empty())
            }
            Self::DeleteNode(node) => removal::node(network, node),
            Self::AddLink(from, to) if from == to => {
                return Err("a link needs two different nodes".to_owned());
            }
            Self::AddLink(from, to) => {
                let link = estimates::link(network, from, to);
                network.links.push(link);
            }
            Self::SetLink(id, link) => network[id] = link,
            Self::DeleteLink(id) => _ = network.links.swap_remove(id.index()),
            Self::AddLine(stops) => {
                let line = estimates::line(network, stops)?;
                network.lines.push(line);
            }
            Self::SetLine(id, line) => network[id] = line,
            Self::DeleteLine(id) => _ = network.lines.remove(id.index()),
            Self::DeleteStop(id, position) => removal::stop(&mut network[id], position),
            Self::ChangeRoute(member, direction, change) => {
                routes::change(network, member, direction, change)?
            }
            Self::CloseStation(stop, is_closed) => stations::set_closed(network, stop, is_closed)?,
            Self::RenameStation(stop, name) => stations::rename(network, stop, &name)?,
            Self::ChangeLots(lots, change) => lots::change(network, &lots, &change),
            Self::AddLot(node, mode, cost) => add_lot(network, node, Parking::new(mode, cost)),
            Self::SetInterchange(interchange) => set_interchange(network, interchange),
            Self::BuildLots(nodes, parking) => {
                nodes.into_iter().for_each(|node| add_lot(network, node, parking.clone()))
            }
            Self::DeleteInterchange(node) => {
                network.interchanges.retain(|interchange| interchange.node != node)
            }
            Self::Repoint(handle, node) => repoint(network, handle, node)?,
            Self::SetCatalogue(catalogue) => catalogue.store(network),
            Self::SetZones(zones) => set_zones(network, zones)?,
        }
        Ok(())
    }
}

fn add_node(network: &mut Network, at: Point) -> Result<(), String> {
    check_point(network.coordinates, at)?;
    let (node, id) = (
        NodeId::new(network.nodes.len()),
        fresh_id("new", network.nodes.iter().map(|node| &node.id)),
    );
    network.nodes.push(Node::new(id.clone(), Some(format!("Place {}", &id[3..])), at));
    let zones = network.street_parking.iter_mut().filter(|entry| zone::holds(&entry.outline, at));
    zones.filter_map(|entry| entry.nodes.as_mut()).for_each(|nodes| nodes.push(node));
    Ok(())
}

fn set_zones(network: &mut Network, mut zones: Vec<zone::Zone>) -> Result<(), String> {
    for zone in &mut zones {
        if zone.outline.len() < 3 {
            return Err("a zone needs three corners or more".to_owned());
        }
        if zone.terms.is_empty() {
            return Err("a zone needs a private mode that parks; add one first".to_owned());
        }
        zone.outline.iter().try_for_each(|&corner| check_point(network.coordinates, corner))?;
        zone.name =
            zone.name.as_deref().map(str::trim).filter(|name| !name.is_empty()).map(str::to_owned);
    }
    zone::set(network, &zones);
    Ok(())
}

/// A fee that is changed is no longer an estimate, so no zone overwrites it.
fn set_interchange(network: &mut Network, mut interchange: Interchange) {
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

/// Made if there is none.
fn interchange_at(network: &mut Network, node: NodeId) -> &mut Interchange {
    let position = network
        .interchanges
        .iter()
        .position(|interchange| interchange.node == node)
        .unwrap_or_else(|| {
            network.interchanges.push(Interchange::new(node));
            network.interchanges.len() - 1
        });
    &mut network.interchanges[position]
}

/// For each node: `Ok` if a road for this mode leads in; else any one-way road that leads out.
pub fn ways_in(network: &Network, mode: ModeId) -> Vec<Result<(), Option<LinkId>>> {
    let mut ways = vec![Err(None); network.nodes.len()];
    for link in LinkId::all(&network.links)
        .filter(|&link| network[link].cost(network.means(mode)).is_some())
    {
        network[link].directions().for_each(|(_, head, _)| ways[head.index()] = Ok(()));
        ways[network[link].from.index()] =
            ways[network[link].from.index()].map_err(|out| out.or(Some(link)));
    }
    ways
}

fn add_lot(network: &mut Network, node: NodeId, parking: Parking) {
    if let Err(Some(way_out)) = ways_in(network, parking.mode)[node.index()] {
        network[way_out].two_way = true;
    }
    let parkings = &mut interchange_at(network, node).parking;
    parkings.retain(|old| old.mode != parking.mode);
    parkings.push(parking);
}

fn repoint(network: &mut Network, handle: Handle, node: NodeId) -> Result<(), String> {
    match handle {
        Handle::LinkEnd(id, end) => {
            let mut ends = [network[id].from, network[id].to];
            ends[end] = node;
            let Link { from, to, costs, .. } = estimates::link_like(network, id, ends);
            network[id] = Link { from, to, costs, shape: Vec::new(), ..network[id].clone() };
        }
        Handle::Stop(id, position) => {
            network[id] = estimates::with_stop(network, &network[id], position, node)
        }
        Handle::Terminus(member, terminus) => routes::extend(network, member, terminus, node)?,
        Handle::Interchange(old) if old != node => {
            if network
                .interchanges
                .iter()
                .any(|interchange| interchange.node == node && !interchange.parking.is_empty())
            {
                return Err(format!("{} has parking already", network[node].label()));
            }
            network.interchanges.retain(|interchange| interchange.node != node);
            interchange_at(network, old).node = node;
            interchange_at(network, node)
                .parking
                .clone()
                .into_iter()
                .for_each(|parking| add_lot(network, node, parking));
        }
        Handle::Interchange(_) => {}
    }
    Ok(())
}

#[cfg(test)]
mod tests;
