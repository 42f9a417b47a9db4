//! A network made ready for questions. Nothing here depends on a setting.

pub mod attributes;
pub mod limits;
pub mod vehicle;

use super::basics::graph::{Direction, NONE};
use super::prepared::attributes::Structure;
use super::prepared::vehicle::{Roads, Vehicle};
use super::rides::{RideIndex, has_the_same_course};
use super::streets::places::{PlaceWalks, Places};
use super::streets::walk::WalkGraph;
use crate::network::fees::Stay;
use crate::network::{
    Clock, Cost, InterchangeId, Line, ModeClass, ModeId, Network, NodeId, Settings,
};
use std::sync::{Arc, Mutex, PoisonError};

pub struct Prepared {
    pub network: Arc<Network>,
    pub(in crate::routing) places: Places,
    pub(in crate::routing) walk_graph: Arc<WalkGraph>,
    pub(in crate::routing) rides: Arc<RideIndex>,
    vehicles: Vec<Vehicle>,
    interchange_of_node: Vec<u32>,
    /// δ¹ and δ² of each interchange, as computed.
    structural: Vec<[f64; 2]>,
    /// The widest table that any router has asked for.
    place_walks: Mutex<Arc<PlaceWalks>>,
}

impl Prepared {
    /// The network must be valid.
    pub fn new(network: Arc<Network>) -> Arc<Self> {
        Self::build(network, None, None)
    }

    /// For an edit of this network. Whatever the edit leaves alone is shared, the contracted roads
    /// above all.
    pub fn after_edit(&self, network: Arc<Network>) -> Arc<Self> {
        network.inherit_indexes(&self.network);
        let earlier = Some(self).filter(|_| network.has_the_streets_of(&self.network));
        Self::build(network, earlier, None)
    }

    /// For a network that differs from this one only in its costs. It keeps this one's δ¹ and δ².
    pub fn with_other_costs(&self, network: Arc<Network>) -> Arc<Self> {
        Self::build(network, None, Some(self.structural.clone()))
    }

    /// `earlier` has the same streets.
    fn build(
        network: Arc<Network>,
        earlier: Option<&Self>,
        structural: Option<Vec<[f64; 2]>>,
    ) -> Arc<Self> {
        let (places, radius_min) = (
            Places::new(&network),
            network.attributes_walk_min.max(network.defaults.change_walk_min),
        );
        let same_places = earlier.filter(|earlier| earlier.places.nodes == places.nodes);
        let same_courses = same_places
            .filter(|earlier| all_lines(&earlier.network, &network, has_the_same_course));
        let same_rides =
            same_courses.filter(|earlier| has_the_same_rides(&earlier.network, &network));
        let (walk_graph, rides) = rayon::join(
            || {
                earlier.map_or_else(
                    || Arc::new(WalkGraph::new(&network)),
                    |earlier| Arc::clone(&earlier.walk_graph),
                )
            },
            || match (same_rides, same_courses) {
                (Some(earlier), _) => Arc::clone(&earlier.rides),
                (_, Some(earlier)) => Arc::new(
                    RideIndex::new(&network, &places)
                        .reusing(&network, (&earlier.network, &earlier.rides)),
                ),
                _ => Arc::new(RideIndex::new(&network, &places)),
            },
        );
        let walks = same_places.and_then(|earlier| earlier.known_walks(radius_min));
        let walks =
            walks.unwrap_or_else(|| Arc::new(PlaceWalks::new(&places, &walk_graph, radius_min)));
        let structural = structural.or_else(|| {
            Some(
                same_courses
                    .filter(|earlier| has_the_same_structure(&earlier.network, &network))?
                    .structural
                    .clone(),
            )
        });
        let structure =
            Structure { network: &network, places: &places, index: &rides.lines, walks: &walks };
        let structural = structural.unwrap_or_else(|| {
            let (connectivity, accessibility) =
                rayon::join(|| structure.connectivity(), || structure.accessibility());
            connectivity.into_iter().zip(accessibility).map(Into::into).collect()
        });
        let mut interchange_of_node = vec![NONE; network.nodes.len()];
        network.interchanges.iter().zip(0..).for_each(|(interchange, number)| {
            interchange_of_node[interchange.node.index()] = number
        });
        let same_roads =
            earlier.filter(|earlier| earlier.network.banned_turns == network.banned_turns);
        let roads: Vec<Arc<Roads>> = network.modes.iter().map(|_| Arc::default()).collect();
        let vehicle = |mode: ModeId| {
            let roads = same_roads.map_or(&roads[network.road_mode(mode).index()], |earlier| {
                &earlier.vehicle(mode).shared_roads
            });
            let vehicle = Vehicle::new(&network, mode, Arc::clone(roads));
            match earlier.filter(|earlier| earlier.network.street_parking == network.street_parking)
            {
                Some(earlier) => Vehicle {
                    street_entry: Arc::clone(&earlier.vehicle(mode).street_entry),
                    ..vehicle
                },
                None => vehicle,
            }
        };
        let (vehicles, place_walks) =
            (network.modes_of(ModeClass::Private).map(vehicle).collect(), Mutex::new(walks));
        Arc::new(Self {
            network,
            places,
            walk_graph,
            rides,
            vehicles,
            interchange_of_node,
            structural,
            place_walks,
        })
    }

    /// Contracts the allowed modes' roads, which makes every later question several times faster.
    /// That takes as long as some hundred questions, or as ten where the network keeps the
    /// recipe. Routers may go on answering meanwhile.
    pub fn speed_up(&self, settings: &Settings, go_on: impl Fn() -> bool) {
        self.allowed_vehicles(settings).for_each(|vehicle| vehicle.contract(&self.network, &go_on));
    }

    /// Where there is no telling how many questions will come.
    pub fn speed_up_if_large(&self, settings: &Settings, go_on: impl Fn() -> bool) {
        if self.gains_by_speeding_up(usize::MAX) {
            self.speed_up(settings, go_on);
        }
    }

    /// Whether [`Self::speed_up`] is worth its time before this many questions.
    pub fn gains_by_speeding_up(&self, question_count: usize) -> bool {
        let has_recipe =
            self.vehicles.iter().any(|vehicle| self.network.memo.recipe(vehicle.mode).is_some());
        question_count >= if has_recipe { 15 } else { 150 } && self.network.nodes.len() >= 2_000
    }

    /// The mode must be a private one.
    pub(in crate::routing) fn vehicle(&self, mode: ModeId) -> &Vehicle {
        self.vehicles
            .iter()
            .find(|vehicle| vehicle.mode == mode)
            .expect("each private mode has a vehicle")
    }

    pub(in crate::routing) fn allowed_vehicles(
        &self,
        settings: &Settings,
    ) -> impl Iterator<Item = &Vehicle> {
        self.vehicles.iter().filter(|vehicle| settings.allows(vehicle.mode))
    }

    /// `None` where there is none, or none that allows the stay.
    pub fn street_parking(&self, (mode, node): (ModeId, NodeId), stay: Stay) -> Option<Cost> {
        self.vehicle(mode).street_parking(&self.network, node, stay)
    }

    pub fn is_stop(&self, node: NodeId) -> bool {
        self.places.find(node).is_some_and(|place| !self.rides.lines.calls_at.row(place).is_empty())
    }

    pub fn interchange_at(&self, node: NodeId) -> Option<InterchangeId> {
        Some(InterchangeId(self.interchange_of_node[node.index()])).filter(|id| id.0 != NONE)
    }

    /// δ¹, δ² and δ³, with any value that the file gives in place of the computed one.
    pub fn attributes(&self, id: InterchangeId, depart: Clock) -> [f64; 3] {
        let interchange = &self.network[id];
        let [connectivity, accessibility] = self.structural[id.index()];
        let computed = [connectivity, accessibility, interchange.queue_min(&self.network, depart)];
        std::array::from_fn(|attribute| interchange.given[attribute].unwrap_or(computed[attribute]))
    }

    /// Whether this question can be answered without first widening the table of walks between
    /// places.
    pub fn is_ready_for(&self, settings: &Settings) -> bool {
        self.known_walks(settings.change_walk_min).is_some()
    }

    /// The other places within a walk of this one, each with its minutes.
    pub fn changes_on_foot(&self, place: NodeId, limit_min: f64) -> Vec<(NodeId, f64)> {
        let walks = self.walks(limit_min);
        let near = self
            .places
            .find(place)
            .into_iter()
            .flat_map(|place| walks.around(place, Direction::Outward, limit_min));
        near.map(|walk| (self.places.nodes[walk.place as usize], walk.cost.time))
            .filter(|(node, _)| *node != place)
            .collect()
    }

    /// The table of walks between places, if one this wide is at hand.
    fn known_walks(&self, radius_min: f64) -> Option<Arc<PlaceWalks>> {
        let known = self.place_walks.lock().unwrap_or_else(PoisonError::into_inner);
        (known.radius_min >= radius_min).then(|| Arc::clone(&known))
    }

    pub(in crate::routing) fn walks(&self, radius_min: f64) -> Arc<PlaceWalks> {
        self.known_walks(radius_min).unwrap_or_else(|| {
            // A little wider than asked, since a slider that has moved up will move on.
            let wider = Arc::new(PlaceWalks::new(&self.places, &self.walk_graph, radius_min + 2.0));
            *self.place_walks.lock().unwrap_or_else(PoisonError::into_inner) = Arc::clone(&wider);
            wider
        })
    }
}

/// Whether all that a [`RideIndex`] is made from is the same, given the same nodes and places.
fn has_the_same_rides(old: &Network, new: &Network) -> bool {
    let included = |network: &Network| {
        network
            .interchanges
            .iter()
            .flat_map(|site| &site.parking)
            .filter_map(|parking| parking.ticket)
            .collect::<Vec<_>>()
    };
    old.lines == new.lines
        && (&old.tickets, &old.transfers, &old.profiles)
            == (&new.tickets, &new.transfers, &new.profiles)
        && included(old) == included(new)
        && RideIndex::surcharges(old) == RideIndex::surcharges(new)
}

fn all_lines(old: &Network, new: &Network, are_alike: impl Fn(&Line, &Line) -> bool) -> bool {
    old.lines == new.lines
        || (old.lines.len() == new.lines.len()
            && old.lines.iter().zip(&new.lines).all(|(old, new)| are_alike(old, new)))
}

/// Whether δ¹ and δ² are the same, given the same courses.
fn has_the_same_structure(old: &Network, new: &Network) -> bool {
    let sites = |network: &Network| {
        network.interchanges.iter().map(|site| (site.node, site.is_proposed)).collect::<Vec<_>>()
    };
    (old.attributes_at, old.attributes_walk_min) == (new.attributes_at, new.attributes_walk_min)
        && sites(old) == sites(new)
        && all_lines(old, new, |before, after| {
            let [before, after] = [before, after]
                .map(|line| line.running_at(new.attributes_at).map(|running| running.hops));
            before == after
        })
}
