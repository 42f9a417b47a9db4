//! Nodes, and the links that vehicles and walkers use between them.

use super::fees::{self, Stay, TariffStep, Unavailable};
use super::{Clock, Cost, ModeId, Network, NodeId, Point, ProfileId};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub id: String,
    pub name: Option<String>,
    pub at: Point,
    /// The name of the station that this stop is part of, where its own name does not tell.
    pub station: Option<String>,
    /// The name of its fare zone.
    pub zone: Option<String>,
}

impl Node {
    pub fn new(id: String, name: Option<String>, at: Point) -> Self {
        Self { id, name, at, station: None, zone: None }
    }

    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.id)
    }
}

/// How a link is travelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Means {
    Walk,
    Vehicle(ModeId),
}

/// How a link is drawn, most prominent first. It changes no cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum RoadClass {
    Motorway,
    Main,
    Street,
    Service,
    Path,
    /// Joins a stop or a car park to the streets.
    Connector,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub from: NodeId,
    pub to: NodeId,
    pub costs: Vec<(Means, Cost)>,
    pub two_way: bool,
    pub profile: Option<ProfileId>,
    pub closed: bool,
    /// Shared by the links of a street.
    pub name: Option<Arc<str>>,
    pub class: Option<RoadClass>,
    /// The bends between its ends.
    pub shape: Vec<Point>,
    /// Nobody starts, ends or parks along it, as in a tunnel or on a ferry.
    pub no_frontage: bool,
    /// The modes that may use it only to leave or reach a node that no other road serves.
    pub no_through: ModeSet,
}

/// A bit for each mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ModeSet(u64);

impl ModeSet {
    pub fn contains(self, mode: ModeId) -> bool {
        self.0.checked_shr(mode.0).is_some_and(|bits| bits & 1 == 1)
    }

    pub fn iter(self) -> impl Iterator<Item = ModeId> {
        (0..u64::BITS - self.0.leading_zeros()).map(ModeId).filter(move |&mode| self.contains(mode))
    }
}

impl FromIterator<ModeId> for ModeSet {
    fn from_iter<I: IntoIterator<Item = ModeId>>(modes: I) -> Self {
        Self(modes.into_iter().fold(0, |bits, mode| bits | 1_u64.checked_shl(mode.0).unwrap_or(0)))
    }
}

impl Link {
    pub fn new(from: NodeId, to: NodeId, costs: Vec<(Means, Cost)>, two_way: bool) -> Self {
        Self {
            from,
            to,
            costs,
            two_way,
            profile: None,
            closed: false,
            name: None,
            class: None,
            shape: Vec::new(),
            no_frontage: false,
            no_through: ModeSet::default(),
        }
    }

    /// The cost that is listed for these means, if the link is open. What a traveller pays is
    /// [`Network::link_cost`].
    pub fn cost(&self, means: Means) -> Option<Cost> {
        let entry = self.costs.iter().find(|(open_to, _)| *open_to == means);
        entry.filter(|_| !self.closed).map(|&(_, cost)| cost)
    }

    /// A path is none, even where bicycles may use it.
    pub fn is_road(&self) -> bool {
        self.class != Some(RoadClass::Path)
            && self.costs.iter().any(|(means, _)| *means != Means::Walk)
    }

    /// Each way it can be travelled, as (tail, head, against its own direction).
    pub fn directions(&self) -> impl Iterator<Item = (NodeId, NodeId, bool)> + use<> {
        let both = [(self.from, self.to, false), (self.to, self.from, true)];
        both.into_iter().take(1 + usize::from(self.two_way))
    }
}

impl Network {
    /// What a link costs at a time of day; `None` if it is closed to these means. A lift drives as
    /// its driver's mode does, and no profile slows a walk or a bicycle.
    pub fn link_cost(&self, link: &Link, means: Means, at: Clock) -> Option<Cost> {
        let Means::Vehicle(mode) = means else { return link.cost(Means::Walk) };
        let factor = self.factor(self.profile_for(link, mode), at);
        Some(link.cost(self.means(mode))?.slowed(factor))
    }

    /// The private mode whose roads this one uses.
    pub fn road_mode(&self, mode: ModeId) -> ModeId {
        self[mode].drop_off_by.unwrap_or(mode)
    }

    /// The means under which links list a private mode's costs.
    pub fn means(&self, mode: ModeId) -> Means {
        Means::Vehicle(self.road_mode(mode))
    }

    /// Whether traffic slows a private mode.
    pub fn feels_congestion(&self, mode: ModeId) -> bool {
        !self[self.road_mode(mode)].ignores_profiles
    }

    /// The profile that slows a private mode on a link.
    pub fn profile_for(&self, link: &Link, mode: ModeId) -> Option<ProfileId> {
        link.profile.filter(|_| self.feels_congestion(mode))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct BannedTurn {
    pub from: NodeId,
    pub via: NodeId,
    pub to: NodeId,
    /// `None` binds every private mode.
    pub modes: Option<Vec<ModeId>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct StreetParking {
    pub mode: ModeId,
    pub cost: Cost,
    /// `None` covers every node.
    pub nodes: Option<Vec<NodeId>>,
    /// The zone's edge on the map. `nodes` alone decides what is covered.
    pub outline: Vec<Point>,
    pub tariff: Vec<TariffStep>,
    /// Of its zone.
    pub name: Option<String>,
    /// Its zone is a cheaper belt round a centre, and no centre itself. Routing never reads it.
    pub is_ring: bool,
}

impl StreetParking {
    pub fn everywhere(mode: ModeId, cost: Cost) -> Self {
        Self {
            mode,
            cost,
            nodes: None,
            outline: Vec::new(),
            tariff: Vec::new(),
            name: None,
            is_ring: false,
        }
    }

    pub fn cost_of(&self, stay: Stay) -> Result<Cost, Unavailable> {
        Ok(self.cost + Cost::price(fees::price(&self.tariff, stay)?))
    }
}
