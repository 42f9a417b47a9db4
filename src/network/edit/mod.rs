//! Changes to a network. An edit gives a valid network or an error, never anything between.

mod catalogue;
mod estimates;
pub mod history;
mod lots;
mod removal;
pub mod routes;
mod stations;

pub use catalogue::Catalogue;
pub use estimates::new_zone;
pub use lots::{LotChange, ways_in};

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
        match validate::problems_after_edit(network, &edited).first() {
            Some(problem) => Err(Error::request(problem.to_string())),
            None => Ok(edited),
        }
    }

    fn apply(self, network: &mut Network) -> Result<(), String> {
        match self {
            Self::AddNode(at) => add_node(network, at)?,
            Self::MoveNode(node, at) => {
                check_point(network.coordinates, at)?;
                estimates::keeping_pace(network, node, at);
            }
            Self::RenameNode(node, name) => network[node].name = typed_name(&name),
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
            Self::AddLot(node, mode, cost) => lots::add(network, node, Parking::new(mode, cost)),
            Self::SetInterchange(interchange) => lots::set_interchange(network, interchange),
            Self::BuildLots(nodes, parking) => {
                for node in nodes {
                    lots::add(network, node, parking.clone());
                }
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

/// `None` for a blank one.
fn typed_name(text: &str) -> Option<String> {
    let name = text.trim();
    (!name.is_empty()).then(|| name.to_owned())
}

fn add_node(network: &mut Network, at: Point) -> Result<(), String> {
    const STEM: &str = "new";
    check_point(network.coordinates, at)?;
    let node = NodeId::new(network.nodes.len());
    let id = fresh_id(STEM, network.nodes.iter().map(|node| &node.id));
    let name = format!("Place {}", &id[STEM.len()..]);
    network.nodes.push(Node::new(id, Some(name), at));
    for entry in &mut network.street_parking {
        if let Some(nodes) = &mut entry.nodes
            && zone::holds(&entry.outline, at)
        {
            nodes.push(node);
        }
    }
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
        zone.name = zone.name.as_deref().and_then(typed_name);
    }
    zone::set(network, &zones);
    Ok(())
}

fn repoint(network: &mut Network, handle: Handle, node: NodeId) -> Result<(), String> {
    match handle {
        Handle::LinkEnd(id, end) => {
            let mut ends = [network[id].from, network[id].to];
            ends[end] = node;
            network[id] = estimates::with_ends(network, &network[id], ends);
        }
        Handle::Stop(id, position) => {
            network[id] = estimates::with_stop(network, &network[id], position, node)
        }
        Handle::Terminus(member, terminus) => routes::extend(network, member, terminus, node)?,
        Handle::Interchange(old) => lots::move_interchange(network, old, node)?,
    }
    Ok(())
}

#[cfg(test)]
mod tests;
