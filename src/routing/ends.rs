//! What each end of a trip can reach, in the order in which the heuristic meets it.

use super::lots::{Lot, ReachedLot};
use super::places::PlaceWalk;
use super::query::Query;
use super::searches::Searches;
use crate::network::{InterchangeId, ModeId, NodeId};

pub struct LastStops {
    /// The places within a walk of the destination.
    pub places: Vec<PlaceWalk>,
    /// The interchanges among them, in the order of Δ.
    pub interchanges: Vec<(InterchangeId, PlaceWalk)>,
}

impl LastStops {
    pub fn new(searches: &mut Searches, query: &Query) -> Self {
        let prepared = &searches.prepared;
        let places: Vec<PlaceWalk> =
            prepared.places.within(searches.walks.toward(query.destination, &query.settings)).collect();
        let mut interchanges: Vec<(InterchangeId, PlaceWalk)> = places
            .iter()
            .filter_map(|&walk| Some((prepared.interchange_at(prepared.places.nodes[walk.place as usize])?, walk)))
            .collect();
        interchanges.sort_by_cached_key(|(interchange, walk)| (query.scale.rank(walk.cost), *interchange));
        Self { places, interchanges }
    }

    pub fn in_order(&self) -> impl Iterator<Item = InterchangeId> + Clone {
        self.interchanges.iter().map(|&(interchange, _)| interchange)
    }
}

pub struct Ends {
    pub query: Query,
    pub origin: NodeId,
    /// The lots that can be driven to: mode by mode, in the order of Ω.
    pub lots: Vec<ReachedLot>,
    pub last_stops: LastStops,
}

impl Ends {
    pub fn new(searches: &mut Searches, query: Query, origin: NodeId) -> Self {
        let (network, settings) = (&searches.prepared.network, &query.settings);
        let mut lots = Vec::new();
        for vehicle in searches.prepared.allowed_vehicles(settings) {
            let tree = searches.drives.out_of(origin, vehicle.mode, settings);
            lots.extend(vehicle.lots.iter().filter_map(|&interchange| {
                let drive = tree.cost(network[interchange].node)?;
                Some(ReachedLot { lot: Lot::new(network, interchange, vehicle.mode, settings.time)?, drive })
            }));
        }
        lots.sort_by_cached_key(|reached| (reached.lot.mode, query.scale.rank(reached.drive), reached.lot.interchange));
        Self { last_stops: LastStops::new(searches, &query), query, origin, lots }
    }

    pub fn lots_in_order(&self, mode: ModeId) -> impl Iterator<Item = InterchangeId> + Clone {
        self.lots.iter().filter(move |reached| reached.lot.mode == mode).map(|reached| reached.lot.interchange)
    }
}
