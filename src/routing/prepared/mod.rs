//! A network made ready for questions. Nothing here depends on a setting.

pub mod attributes;
pub mod limits;
pub mod vehicle;

use super::basics::graph::{Direction, NONE};
use super::rides::{RideIndex, has_the_same_course};
use super::streets::places::{PlaceWalks, Places};
use super::streets::walk::WalkGraph;
use crate::network::caches::Cache;
use crate::network::fees::Stay;
use crate::network::{Clock, Cost, InterchangeId, ModeClass, ModeId, Network, NodeId, Settings};
use attributes::Structure;
use std::sync::{Arc, Mutex, PoisonError};
use vehicle::{Roads, Vehicle};

/// Contracting the roads pays from so many questions: anew, and by a recipe that was kept.
const QUESTIONS_FOR_A_CONTRACTION: usize = 150;
const QUESTIONS_FOR_A_RECIPE: usize = 15;
const FEWEST_NODES_CONTRACTED: usize = 2_000;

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
        Self::build(network, Some(self), None)
    }

    /// For a network that differs from this one only in its costs. It keeps this one's δ¹ and δ².
    pub fn with_other_costs(&self, network: Arc<Network>) -> Arc<Self> {
        Self::build(network, None, Some(self.structural.clone()))
    }

    /// Takes from `earlier` each part that [still holds](Cache::holds).
    fn build(
        network: Arc<Network>,
        earlier: Option<&Self>,
        structural: Option<Vec<[f64; 2]>>,
    ) -> Arc<Self> {
        let places = Places::new(&network);
        let kept = |cache: Cache| earlier.filter(|earlier| cache.holds(&earlier.network, &network));
        // Tables by place hold only while the places keep their numbers.
        let kept_by_place =
            |cache: Cache| kept(cache).filter(|earlier| earlier.places.nodes == places.nodes);

        let walk_graph = || match kept(Cache::Walks) {
            Some(earlier) => Arc::clone(&earlier.walk_graph),
            None => Arc::new(WalkGraph::new(&network)),
        };
        let rides = || match kept_by_place(Cache::Rides) {
            Some(earlier) => Arc::clone(&earlier.rides),
            None => Arc::new(ride_index(&network, &places, kept_by_place(Cache::Courses))),
        };
        let (walk_graph, rides) = rayon::join(walk_graph, rides);

        let radius_min = network.attributes_walk_min.max(network.defaults.change_walk_min);
        let walks = kept_by_place(Cache::Walks)
            .and_then(|earlier| earlier.known_walks(radius_min))
            .unwrap_or_else(|| Arc::new(PlaceWalks::new(&places, &walk_graph, radius_min)));

        let structure =
            Structure { network: &network, places: &places, index: &rides.lines, walks: &walks };
        let structural = structural.unwrap_or_else(|| match kept_by_place(Cache::Attributes) {
            Some(earlier) => earlier.structural.clone(),
            None => structure.attributes(),
        });

        let mut interchange_of_node = vec![NONE; network.nodes.len()];
        for id in InterchangeId::all(&network.interchanges) {
            interchange_of_node[network[id].node.index()] = id.0;
        }
        let vehicles = vehicles(&network, kept(Cache::Roads), kept(Cache::StreetParking));
        let place_walks = Mutex::new(walks);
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
        for vehicle in self.allowed_vehicles(settings) {
            vehicle.contract(&self.network, &go_on);
        }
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
        let price = if has_recipe { QUESTIONS_FOR_A_RECIPE } else { QUESTIONS_FOR_A_CONTRACTION };
        question_count >= price && self.network.nodes.len() >= FEWEST_NODES_CONTRACTED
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

fn ride_index(network: &Network, places: &Places, same_courses: Option<&Prepared>) -> RideIndex {
    let index = RideIndex::new(network, places);
    let Some(earlier) = same_courses else { return index };
    let mut lines = earlier.network.lines.iter().zip(&network.lines);
    debug_assert!(lines.all(|(old, new)| has_the_same_course(old, new)));
    index.reusing(network, (&earlier.network, &earlier.rides))
}

/// One for each private mode. A drop-off shares the roads of its driver's mode.
fn vehicles(
    network: &Network,
    same_roads: Option<&Prepared>,
    same_street_parking: Option<&Prepared>,
) -> Vec<Vehicle> {
    let new_roads: Vec<Arc<Roads>> = network.modes.iter().map(|_| Arc::default()).collect();
    let vehicle = |mode: ModeId| {
        let roads = match same_roads {
            Some(earlier) => &earlier.vehicle(mode).shared_roads,
            None => &new_roads[network.road_mode(mode).index()],
        };
        let mut vehicle = Vehicle::new(network, mode, Arc::clone(roads));
        if let Some(earlier) = same_street_parking {
            vehicle.street_entry = Arc::clone(&earlier.vehicle(mode).street_entry);
        }
        vehicle
    };
    network.modes_of(ModeClass::Private).map(vehicle).collect()
}
