//! Giving a trip's drives and walks their paths.

use super::query::Query;
use super::searches::Searches;
use crate::network::{Means, Network, NodeId, Spot};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::trip::{Action, Leg, Trip, TripKind};
use crate::routing::streets::joins::Joined;
use std::sync::Arc;

impl Searches {
    pub fn traced(&mut self, half: &Query, origin: Spot, mut trip: Trip) -> Trip {
        let prepared = Arc::clone(&self.prepared);
        let (network, graph) = (&prepared.network, &prepared.walk_graph);
        let (far_end, near_end) = half.in_order(0, trip.legs.len().saturating_sub(1));
        let on_foot = Joined::new(network, origin, Means::Walk);
        let passes_no_node = trip.kind == TripKind::Walk
            && self.walks.between_ends(half, &on_foot).is_some_and(|(node, _)| node.is_none());
        for (position, leg) in trip.legs.iter_mut().enumerate() {
            let ((far, near), mut ends) = (half.in_order(leg.from, leg.to), [None, None]);
            match &mut leg.action {
                Action::Drive { mode, path } => {
                    *path = self.drives.at_origin(half, origin, *mode).path(near);
                    ends[0] = Some(Joined::new(network, origin, network.means(*mode)));
                }
                Action::Walk { .. } if passes_no_node => {
                    let (from, to) = half.in_order(&on_foot, &half.destination_on_foot);
                    leg.outline = from.polyline_along(network, to);
                }
                Action::Walk { path } if position == near_end => {
                    *path = self.walks.at_destination(half).path(far);
                    ends = [
                        (trip.kind == TripKind::Walk).then_some(on_foot),
                        Some(half.destination_on_foot),
                    ];
                }
                Action::Walk { path } if position == far_end && trip.kind == TripKind::Transit => {
                    *path = self.walks.at_origin(half, origin).path(near);
                    ends[0] = Some(on_foot);
                }
                Action::Walk { path } => {
                    self.walks.spare().grow(graph, leg.from, Direction::Outward, leg.cost.time);
                    *path = self.walks.spare().path(leg.to);
                }
                Action::Park { .. } | Action::Ride(_) => {}
            }
            if (ends[0].is_some() && origin.at.is_some())
                || (ends[1].is_some() && half.destination.at.is_some())
            {
                let (start, end) = half.in_order(ends[0], ends[1]);
                lead_on(leg, network, if ends[1].is_some() { far } else { near }, [start, end]);
            }
        }
        trip.back = trip
            .back
            .take()
            .zip(half.back.as_deref())
            .map(|(trip, back)| Box::new(self.traced(back, origin, *trip)));
        trip
    }
}

/// A position's street has two ends, and only the path tells which one a leg takes. With no path it
/// is `known`.
fn lead_on(leg: &mut Leg, network: &Network, known: NodeId, [start, end]: [Option<Joined>; 2]) {
    let (Action::Drive { path, .. } | Action::Walk { path }) = &leg.action else { return };
    (leg.from, leg.to) = path
        .first()
        .zip(path.last())
        .map_or((known, known), |(first, last)| (first.tail(network), last.head(network)));
    let [before, after] = [(start, leg.from), (end, leg.to)].map(|(joined, node)| {
        joined.map(|joined| joined.polyline_to(network, node)).unwrap_or_default()
    });
    leg.outline =
        before.into_iter().chain(leg.polyline(network)).chain(after.into_iter().rev()).collect();
}
