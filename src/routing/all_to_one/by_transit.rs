//! Each origin's trip by public transport alone.

use super::AllToOne;
use super::access::Access;
use crate::network::Cost;
use crate::routing::basics::summary::TripSummary;
use crate::routing::basics::trip::{Rides, TripKind};
use crate::routing::rides::{Approach, Onward};
use crate::routing::search::query::Query;
use crate::routing::search::searches::Searches;
use crate::routing::streets::places::PlaceWalk;
use crate::tolerance::TIE_SLACK;
use std::sync::Arc;

impl AllToOne<'_> {
    /// With the rides of the question's own time, out and back.
    pub fn transit(&mut self, access: &Access) -> Option<(TripSummary, [Rides; 2])> {
        self.transit_below(access, f64::INFINITY)
    }

    /// The same, but it may leave out a trip whose key is above `most_key`.
    pub(super) fn transit_below(
        &mut self,
        access: &Access,
        most_key: f64,
    ) -> Option<(TripSummary, [Rides; 2])> {
        let mut cost = Cost::ZERO;
        let mut rides = [Rides::default(); 2];
        for (position, half) in self.query.halves().enumerate() {
            let key_left = most_key - half.scale.key(cost);
            let walks = &access.walks[position];
            let onward = self.stops[position].after_walks(self.searches, half, walks, key_left)?;
            cost += onward.mean(0.0, &half.scale)?.cost;
            let (_, boarding) = onward.cheapest(0.0)?;
            rides[position] = boarding.rides;
        }
        Some((TripSummary::without_vehicle(TripKind::Transit, cost), rides))
    }

    /// The transit trip from every node.
    pub fn transit_from_everywhere(&mut self) -> Vec<Option<TripSummary>> {
        let node_count = self.searches.prepared.network.nodes.len();
        if self.query.settings.must_park {
            return vec![None; node_count];
        }
        let mut costs = vec![Some(Cost::ZERO); node_count];
        for (half, stops) in self.query.halves().zip(&mut self.stops) {
            for (cost, onward) in costs.iter_mut().zip(stops.at_every_node(self.searches, half)) {
                *cost = cost.and_then(|so_far| Some(so_far + onward?.mean(0.0, &half.scale)?.cost));
            }
        }
        let trip = |cost| TripSummary::without_vehicle(TripKind::Transit, cost);
        costs.into_iter().map(|cost| cost.map(trip)).collect()
    }
}

/// No trip has a key below `least`, and at any minute there is one that is not above `most`.
#[derive(Clone, Copy)]
struct KeyRange {
    least: f64,
    most: f64,
}

/// One half's ways on from each place, for a traveller with no ticket in hand. Each is worked out
/// when it is first asked for.
pub(super) struct Stops {
    onward: Vec<Option<Onward>>,
    key_ranges: Vec<Option<KeyRange>>,
}

impl Stops {
    pub fn new(place_count: usize) -> Self {
        Self { onward: vec![None; place_count], key_ranges: vec![None; place_count] }
    }

    fn onward_from(&mut self, searches: &mut Searches, half: &Query, place: u32) -> &Onward {
        self.onward[place as usize].get_or_insert_with(|| {
            let prepared = Arc::clone(&searches.prepared);
            let here = [PlaceWalk { place, cost: Cost::ZERO }];
            let (context, latest_min) = (half.context(&prepared), half.settings.max_walk_min);
            searches.rides(half).onward_until(context, Approach::on_foot(&here), latest_min)
        })
    }

    fn key_range_after(&mut self, searches: &Searches, half: &Query, walk: &PlaceWalk) -> KeyRange {
        let at_stop = self.key_ranges[walk.place as usize].get_or_insert_with(|| {
            let [least, most] = searches.key_range_at(half, walk.place);
            KeyRange { least, most }
        });
        let walk_key = half.scale.key(walk.cost);
        KeyRange { least: at_stop.least + walk_key, most: at_stop.most + walk_key }
    }

    /// The way on by any of an origin's walks. It may be left out if its key is above `most_key`.
    fn after_walks(
        &mut self,
        searches: &mut Searches,
        half: &Query,
        walks: &[PlaceWalk],
        most_key: f64,
    ) -> Option<Onward> {
        let mut best = KeyRange { least: f64::INFINITY, most: f64::INFINITY };
        for walk in walks {
            let range = self.key_range_after(searches, half, walk);
            best.least = best.least.min(range.least);
            best.most = best.most.min(range.most);
        }
        if best.least == f64::INFINITY || best.least > most_key + TIE_SLACK {
            return None;
        }
        let mut merged: Option<Onward> = None;
        for walk in walks {
            // Most stops are dearer at their best than another is at its worst.
            if self.key_range_after(searches, half, walk).least <= best.most + TIE_SLACK {
                let at_stop = self.onward_from(searches, half, walk.place);
                let merged = merged.get_or_insert_with(|| at_stop.like());
                merged.add_after_walk(at_stop, *walk, &half.scale);
            }
        }
        merged
    }

    /// The way on from every node. Walks spread from the stops, the best placed first.
    fn at_every_node(&mut self, searches: &mut Searches, half: &Query) -> Vec<Option<Onward>> {
        let prepared = Arc::clone(&searches.prepared);
        let (graph, scale) = (&prepared.walk_graph, &half.scale);
        let mut served = Vec::new();
        for place in 0..prepared.places.count() as u32 {
            if let Some(least_key) = self.onward_from(searches, half, place).least_key(scale) {
                served.push((least_key, place));
            }
        }
        served.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut at_nodes: Vec<Option<Onward>> = vec![None; prepared.network.nodes.len()];
        for (_, place) in served {
            let at_stop = self.onward_from(searches, half, place);
            let roots = [(prepared.places.nodes[place as usize], Cost::ZERO)];
            let tree = searches.walks.spare();
            tree.grow_while(
                graph,
                roots,
                half.direction,
                half.settings.max_walk_min,
                |node, cost| {
                    let at_node = at_nodes[node.index()].get_or_insert_with(|| at_stop.like());
                    let is_of_use =
                        at_node.add_after_walk(at_stop, PlaceWalk { place, cost }, scale);
                    // Where every walk costs by its time, all beyond an outdone node is outdone too.
                    is_of_use || !graph.is_uniform
                },
            );
        }
        at_nodes
    }
}
