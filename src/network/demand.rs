//! An origin–destination table. It names its places by id or position, so that it outlives edits
//! and serves two scenarios.

use super::lookup::{Finder, parse_point};
use super::snap::End;
use super::zoning::Zoning;
use super::{Network, Spot};
use std::sync::Arc;

/// One cell of a table. Its ends are positions in a list of places.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PairTrips {
    pub from: u32,
    pub to: u32,
    pub trips: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Demand {
    /// The file's name.
    pub title: String,
    /// Each as [`Spot::id`] gives it.
    pub places: Vec<String>,
    /// For each place, the id that results give it: its zone's, else the place itself.
    pub ids: Vec<String>,
    /// Whether it was made by a model, and not observed.
    pub is_estimate: bool,
    /// Among `places`, in order of destination, each pair once.
    pub flows: Vec<PairTrips>,
    /// The zones that `ids` name. It also holds those with no trips, and those off the map.
    pub zoning: Option<Arc<Zoning>>,
    /// Those from or to a zone off the map, which are not in `flows`.
    pub left_out_trips: f64,
}

impl Demand {
    /// Sums repeated pairs.
    #[cfg(test)]
    pub fn new<S: Into<Spot>>(title: &str, network: &Network, flows: Vec<(S, S, f64)>) -> Self {
        let mut places = Vec::new();
        let mut position = |spot: Spot| {
            places.push((spot.id(network), Some(spot)));
            places.len() as u32 - 1
        };
        let flows = flows.into_iter().map(|(from, to, trips)| PairTrips {
            from: position(from.into()),
            to: position(to.into()),
            trips,
        });
        let flows = flows.collect();
        Self::between(title, network, &places, flows, None)
    }

    /// `flows` refer to `places`: each an id, with its spot unless it is off the map. Sums repeated
    /// pairs.
    pub fn between(
        title: &str,
        network: &Network,
        places: &[(String, Option<Spot>)],
        mut flows: Vec<PairTrips>,
        zoning: Option<Arc<Zoning>>,
    ) -> Self {
        let mut used = vec![None; places.len()];
        let mut left_out_trips = 0.0;
        flows.retain(|&PairTrips { from, to, trips }| {
            let ends = [from, to].map(|place| place as usize);
            let is_on_the_map = ends.iter().all(|&place| places[place].1.is_some());
            if !is_on_the_map {
                left_out_trips += trips;
            } else if trips > 0.0 {
                for place in ends {
                    used[place] = places[place].1;
                }
            }
            is_on_the_map && trips > 0.0
        });
        let mut order: Vec<(usize, Spot)> =
            used.into_iter().enumerate().filter_map(|(place, spot)| Some((place, spot?))).collect();
        let key = |&(place, spot): &(usize, Spot)| (spot.key(), &places[place].0);
        // Zones keep their file's order. Other places take one that the order of the rows cannot
        // change.
        if zoning.is_none() {
            order.sort_by_key(key);
        }
        let mut demand =
            Self { title: title.to_owned(), zoning, left_out_trips, ..Self::default() };
        let mut positions = vec![0; places.len()];
        for same in order.chunk_by(|a, b| key(a) == key(b)) {
            for &(place, _) in same {
                positions[place] = demand.ids.len() as u32;
            }
            demand.ids.push(places[same[0].0].0.clone());
            demand.places.push(same[0].1.id(network));
        }
        for flow in &mut flows {
            flow.from = positions[flow.from as usize];
            flow.to = positions[flow.to as usize];
        }
        flows.sort_by_key(|flow| (flow.to, flow.from));
        flows.dedup_by(|next, kept| {
            let is_repeat = (next.from, next.to) == (kept.from, kept.to);
            if is_repeat {
                kept.trips += next.trips;
            }
            is_repeat
        });
        flows.shrink_to_fit();
        Self { flows, ..demand }
    }

    /// For each zone of the zoning, its position in `places`, if it has trips.
    pub fn places_of_zones(&self) -> Vec<Option<usize>> {
        let places: rustc_hash::FxHashMap<&String, usize> = self.ids.iter().zip(0..).collect();
        self.zoning
            .iter()
            .flat_map(|zoning| &zoning.zones)
            .map(|zone| places.get(&zone.id).copied())
            .collect()
    }

    /// For each place, the trips that start there; and those that end there.
    pub fn trip_ends(&self) -> [Vec<f64>; 2] {
        let mut ends = [vec![0.0; self.places.len()], vec![0.0; self.places.len()]];
        for &PairTrips { from, to, trips } in &self.flows {
            ends[0][from as usize] += trips;
            ends[1][to as usize] += trips;
        }
        ends
    }

    pub fn trips(&self) -> f64 {
        self.flows.iter().map(|flow| flow.trips).sum()
    }

    /// Each place, where the network still has it.
    pub fn spots(&self, network: &Network) -> Vec<Option<Spot>> {
        let (ids, finder) = (network.nodes_by_id(), Finder::new(network));
        let spot = |id: &String| {
            ids.get(id.as_str())
                .map(|&node| node.into())
                .or_else(|| finder.snap(parse_point(id)?, End::Origin).ok())
        };
        self.places.iter().map(spot).collect()
    }

    /// The flows to each destination in turn.
    pub fn columns(&self) -> Vec<&[PairTrips]> {
        self.flows.chunk_by(|a, b| a.to == b.to).collect()
    }
}
