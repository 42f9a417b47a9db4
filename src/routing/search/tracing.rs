//! Giving a trip's drives and walks their paths.

use super::query::{Pass, Query};
use super::searches::Searches;
use crate::network::{Means, ModeId, Network, NodeId, Spot};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::trip::{Action, DirectedLink, Leg, LinkShare, Trip, TripKind};
use crate::routing::streets::joins::Joined;
use std::sync::Arc;

impl Searches {
    pub fn traced(&mut self, half: &Query, origin: Spot, mut trip: Trip) -> Trip {
        let prepared = Arc::clone(&self.prepared);
        let (network, graph) = (&prepared.network, &prepared.walk_graph);
        let (far_end, near_end) = half.in_order(0, trip.legs.len().saturating_sub(1));
        let on_foot = Joined::new(network, origin, Means::Walk);
        let passes_no_node = trip.kind == TripKind::Walk
            && self.walks.between_ends(half, &on_foot).is_some_and(|walk| walk.far_node.is_none());
        for (position, leg) in trip.legs.iter_mut().enumerate() {
            let (far, near) = half.in_order(leg.from, leg.to);
            // How the leg meets each end of the trip, if it does.
            let mut at_origin = None;
            let mut at_destination = None;
            match &mut leg.action {
                Action::Drive { mode, path } => {
                    *path = self.drives.at_origin(half, origin, *mode).path(near);
                    at_origin = Some(Joined::new(network, origin, network.means(*mode)));
                }
                Action::Walk { .. } if passes_no_node => {
                    let (from, to) = half.in_order(&on_foot, &half.destination_on_foot);
                    leg.outline = from.polyline_along(network, to);
                    leg.part_links.extend(from.part_along(network, to));
                }
                Action::Walk { path } if position == near_end => {
                    *path = self.walks.at_destination(half).path(far);
                    at_origin = (trip.kind == TripKind::Walk).then_some(on_foot);
                    at_destination = Some(half.destination_on_foot);
                }
                Action::Walk { path } if position == far_end && trip.kind == TripKind::Transit => {
                    *path = self.walks.at_origin(half, origin).path(near);
                    at_origin = Some(on_foot);
                }
                Action::Walk { path } => {
                    self.walks.spare().grow(graph, leg.from, Direction::Outward, leg.cost.time);
                    *path = self.walks.spare().path(leg.to);
                }
                Action::Park { .. } | Action::Ride(_) => {}
            }
            let meets_a_position = (at_origin.is_some() && origin.at.is_some())
                || (at_destination.is_some() && half.destination.at.is_some());
            if meets_a_position {
                let known = if at_destination.is_some() { far } else { near };
                let (start, end) = half.in_order(at_origin, at_destination);
                lead_on(leg, network, known, start, end);
            }
        }
        if trip.escort.is_some()
            && let Some((mode, node)) = trip.parked()
        {
            trip.escort_links = self.escort_links(half, origin, mode, node);
        }
        if let Some(back) = &half.back {
            trip.back = trip.back.map(|trip| Box::new(self.traced(back, origin, *trip)));
        }
        trip
    }

    fn escort_links(
        &mut self,
        half: &Query,
        origin: Spot,
        mode: ModeId,
        node: NodeId,
    ) -> Vec<LinkShare> {
        let pass = Pass { half, is_escort: true };
        let path = self.drives.at_origin(pass, origin, mode).path(node);
        let network = &self.prepared.network;
        let (first, last) = ends_of(&path, network).unwrap_or((node, node));
        let from_origin = pass.direction().opposite();
        let root = if from_origin == Direction::Outward { first } else { last };
        let joined = Joined::new(network, origin, network.means(mode));
        path.iter().map(LinkShare::from).chain(joined.part_to(network, root, from_origin)).collect()
    }
}

fn ends_of(path: &[DirectedLink], network: &Network) -> Option<(NodeId, NodeId)> {
    Some((path.first()?.tail(network), path.last()?.head(network)))
}

/// Leads a leg on from its nodes to the positions at its `start` and `end`. A position's street has
/// two ends, and only the path tells which one the leg takes. With no path it is `known`.
fn lead_on(
    leg: &mut Leg,
    network: &Network,
    known: NodeId,
    start: Option<Joined>,
    end: Option<Joined>,
) {
    let (Action::Drive { path, .. } | Action::Walk { path }) = &leg.action else { return };
    (leg.from, leg.to) = ends_of(path, network).unwrap_or((known, known));
    let mut outline = Vec::new();
    if let Some(start) = start {
        outline = start.polyline_to(network, leg.from);
        leg.part_links.extend(start.part_to(network, leg.from, Direction::Outward));
    }
    outline.extend(leg.polyline(network));
    if let Some(end) = end {
        outline.extend(end.polyline_to(network, leg.to).into_iter().rev());
        leg.part_links.extend(end.part_to(network, leg.to, Direction::Inward));
    }
    leg.outline = outline;
}
