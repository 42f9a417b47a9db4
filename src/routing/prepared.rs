//! A network made ready for questions. Nothing here depends on a setting.

use super::attributes::Structure;
use super::drive::DriveGraph;
use super::graph::NONE;
use super::places::{PlaceWalks, Places};
use super::rides::RideIndex;
use super::walk::WalkGraph;
use crate::network::fees::Stay;
use crate::network::{Clock, Cost, InterchangeId, ModeClass, ModeId, Network, NodeId, Settings};
use std::sync::{Arc, Mutex, PoisonError};

/// One private mode's roads and parking.
pub(super) struct Vehicle {
    pub mode: ModeId,
    /// The interchanges with parking for it.
    pub lots: Vec<InterchangeId>,
    /// For each node, the entry of `street_parking` that holds there.
    street_entry: Vec<u32>,
    roads: Mutex<Option<Arc<DriveGraph>>>,
    /// Whether `roads` is contracted. It is held while that is being done.
    is_contracted: Mutex<bool>,
}

impl Vehicle {
    fn new(network: &Network, mode: ModeId) -> Self {
        let mut street_entry = vec![NONE; network.nodes.len()];
        for (entry, number) in network.street_parking.iter().zip(0..).filter(|(entry, _)| entry.mode == mode) {
            match &entry.nodes {
                None => street_entry.fill(number),
                Some(nodes) => nodes.iter().for_each(|node| street_entry[node.index()] = number),
            }
        }
        let mut frontage: Vec<Option<bool>> = vec![None; network.nodes.len()];
        for (link, end) in network.links.iter().flat_map(|link| [(link, link.from), (link, link.to)]) {
            *frontage[end.index()].get_or_insert(false) |= !link.no_frontage;
        }
        street_entry
            .iter_mut()
            .zip(frontage)
            .filter(|(_, frontage)| *frontage == Some(false))
            .for_each(|(entry, _)| *entry = NONE);
        let lots = InterchangeId::all(&network.interchanges).filter(|&lot| network[lot].parking_for(mode).is_some());
        Self { mode, lots: lots.collect(), street_entry, roads: Mutex::default(), is_contracted: Mutex::default() }
    }

    /// The fastest graph at hand. The plain one is built when the mode is first driven.
    pub fn roads(&self, network: &Network) -> Arc<DriveGraph> {
        let mut roads = self.roads.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(roads.get_or_insert_with(|| Arc::new(DriveGraph::new(network, self.mode))))
    }

    fn contract(&self, network: &Network, go_on: &dyn Fn() -> bool) {
        let mut is_contracted = self.is_contracted.lock().unwrap_or_else(PoisonError::into_inner);
        if !*is_contracted && let Some(contracted) = self.roads(network).contracted(go_on) {
            *self.roads.lock().unwrap_or_else(PoisonError::into_inner) = Some(Arc::new(contracted));
            *is_contracted = true;
        }
    }

    /// `None` where there is none, or none that allows the stay.
    pub fn street_parking(&self, network: &Network, node: NodeId, stay: Stay) -> Option<Cost> {
        network.street_parking.get(self.street_entry[node.index()] as usize)?.cost_of(stay).ok()
    }
}

pub struct Prepared {
    pub network: Arc<Network>,
    pub(super) places: Places,
    pub(super) walk_graph: WalkGraph,
    pub(super) rides: RideIndex,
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
        Self::build(network, None)
    }

    /// For a network that differs from this one only in its costs. It keeps this one's δ¹ and δ².
    pub fn with_other_costs(&self, network: Arc<Network>) -> Arc<Self> {
        Self::build(network, Some(self.structural.clone()))
    }

    fn build(network: Arc<Network>, structural: Option<Vec<[f64; 2]>>) -> Arc<Self> {
        let places = Places::new(&network);
        let (walk_graph, rides) = rayon::join(|| WalkGraph::new(&network), || RideIndex::new(&network, &places));
        let walks =
            PlaceWalks::new(&places, &walk_graph, network.attributes_walk_min.max(network.defaults.change_walk_min));
        let structure = Structure { network: &network, places: &places, index: &rides.lines, walks: &walks };
        let structural = structural.unwrap_or_else(|| {
            structure.connectivity().into_iter().zip(structure.accessibility()).map(Into::into).collect()
        });
        let mut interchange_of_node = vec![NONE; network.nodes.len()];
        network
            .interchanges
            .iter()
            .zip(0..)
            .for_each(|(interchange, number)| interchange_of_node[interchange.node.index()] = number);
        let vehicles = network.modes_of(ModeClass::Private).map(|mode| Vehicle::new(&network, mode)).collect();
        let place_walks = Mutex::new(Arc::new(walks));
        Arc::new(Self { network, places, walk_graph, rides, vehicles, interchange_of_node, structural, place_walks })
    }

    /// Contracts the allowed modes' roads, which takes as long as some hundred questions and makes
    /// every later one several times faster. Routers may go on answering meanwhile.
    pub fn speed_up(&self, settings: &Settings, go_on: impl Fn() -> bool) {
        self.allowed_vehicles(settings).for_each(|vehicle| vehicle.contract(&self.network, &go_on));
    }

    /// Whether [`Self::speed_up`] is worth its time before this many questions.
    pub fn gains_by_speeding_up(&self, question_count: usize) -> bool {
        question_count >= 150 && self.network.nodes.len() >= 2_000
    }

    /// The mode must be a private one.
    pub(super) fn vehicle(&self, mode: ModeId) -> &Vehicle {
        self.vehicles.iter().find(|vehicle| vehicle.mode == mode).expect("each private mode has a vehicle")
    }

    pub(super) fn allowed_vehicles(&self, settings: &Settings) -> impl Iterator<Item = &Vehicle> {
        self.vehicles.iter().filter(|vehicle| settings.allows(vehicle.mode))
    }

    /// `None` where there is none, or none that allows the stay.
    pub fn street_parking(&self, (mode, node): (ModeId, NodeId), stay: Stay) -> Option<Cost> {
        self.vehicle(mode).street_parking(&self.network, node, stay)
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

    /// Whether this question can be answered without first widening the table of walks between places.
    pub fn is_ready_for(&self, settings: &Settings) -> bool {
        self.known_walks(settings.change_walk_min).is_some()
    }

    /// The table of walks between places, if one this wide is at hand.
    fn known_walks(&self, radius_min: f64) -> Option<Arc<PlaceWalks>> {
        let known = self.place_walks.lock().unwrap_or_else(PoisonError::into_inner);
        (known.radius_min >= radius_min).then(|| Arc::clone(&known))
    }

    pub(super) fn walks(&self, radius_min: f64) -> Arc<PlaceWalks> {
        self.known_walks(radius_min).unwrap_or_else(|| {
            // A little wider than asked, since a slider that has moved up will move on.
            let wider = Arc::new(PlaceWalks::new(&self.places, &self.walk_graph, radius_min + 2.0));
            *self.place_walks.lock().unwrap_or_else(PoisonError::into_inner) = Arc::clone(&wider);
            wider
        })
    }
}
