//! Each origin's cheapest trip that starts with a drive.
//!
//! Where a trip has one drive, and its egress costs the same after any drive, one tree grown from
//! all such egresses finds the best for every origin. Any other egress is tried by itself: with the
//! drives that each [`Access`] holds if it is at a lot, or else with a tree of its own.

use super::AllToOne;
use super::access::{Access, summed};
use crate::network::{ModeId, Network, NodeId};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::scale::Scale;
use crate::routing::basics::summary::TripSummary;
use crate::routing::search::egress::{Drive, Egress};
use crate::routing::search::query::Query;
use crate::routing::search::searches::Searches;
use crate::routing::streets::joins::Joined;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub enum Origins<'a> {
    Listed(&'a [&'a Access]),
    /// In the network's order.
    EveryNode,
}

impl Origins<'_> {
    fn count(self, network: &Network) -> usize {
        match self {
            Self::Listed(accesses) => accesses.len(),
            Self::EveryNode => network.nodes.len(),
        }
    }

    /// Where each origin joins the roads of an allowed mode.
    fn joined(self, network: &Network, mode: ModeId) -> Vec<Joined> {
        match self {
            Self::Listed(accesses) => accesses
                .iter()
                .flat_map(|access| &access.by_road)
                .filter(|&&(joined_for, _)| joined_for == mode)
                .map(|&(_, joined)| joined)
                .collect(),
            Self::EveryNode => NodeId::all(&network.nodes)
                .map(|node| Joined::new(network, node.into(), network.means(mode)))
                .collect(),
        }
    }
}

impl AllToOne<'_> {
    /// For each origin, the cheapest trip through the egresses that are `wanted`. Incomplete if
    /// `go_on` turns false.
    pub fn by_vehicle(
        &mut self,
        origins: Origins,
        wanted: impl Fn(&TripSummary) -> bool,
        go_on: impl Fn() -> bool,
    ) -> Vec<Option<TripSummary>> {
        let prepared = Arc::clone(&self.searches.prepared);
        let (network, query) = (&*prepared.network, &self.query);
        let mut best = Cheapest::new(query.scale, origins.count(network));
        for mode in prepared.allowed_vehicles(&query.settings).map(|vehicle| vehicle.mode) {
            let is_one_drive = query.passes(network, mode).count() == 1;
            let (together, apart): (Vec<&Egress>, Vec<&Egress>) = self
                .egresses
                .iter()
                .filter(|egress| egress.fixed.way().mode == Some(mode) && wanted(&egress.fixed))
                .partition(|egress| is_one_drive && !egress.follows_the_drive());
            let mut apart = by_least_key(apart, &query.scale);
            let joined = origins.joined(network, mode);
            let mut driving = Driving { searches: self.searches, network, query, mode };

            driving.by_one_tree(&together, &joined, &mut best);
            if let Origins::Listed(accesses) = origins {
                for at_lot in apart.extract_if(.., |bounded| bounded.egress.fixed.lot.is_some()) {
                    let lot = at_lot.egress.fixed.lot;
                    let drive = |access: &&Access| access.drives.get(&(lot?, mode)).copied();
                    best.offer_each(at_lot, accesses.iter().map(drive));
                }
            }
            driving.by_a_tree_each(apart, &joined, &mut best, &go_on);
        }
        best.trips
    }
}

/// An egress, with a key that no drive makes less.
#[derive(Clone, Copy)]
struct Bounded<'a> {
    egress: &'a Egress,
    least_key: f64,
}

fn by_least_key<'a>(egresses: Vec<&'a Egress>, scale: &Scale) -> Vec<Bounded<'a>> {
    let bounded = |egress: &'a Egress| Bounded { egress, least_key: egress.least_key(scale) };
    let mut egresses: Vec<Bounded> = egresses.into_iter().map(bounded).collect();
    egresses.sort_by(|a, b| a.least_key.total_cmp(&b.least_key));
    egresses
}

fn parking_node(egress: &Egress) -> NodeId {
    let (_, node) = egress.fixed.parked.expect("an egress starts where a vehicle is left");
    node
}

/// For each origin, the cheapest trip so far and its key.
struct Cheapest {
    scale: Scale,
    trips: Vec<Option<TripSummary>>,
    keys: Vec<f64>,
}

impl Cheapest {
    fn new(scale: Scale, origin_count: usize) -> Self {
        Self { scale, trips: vec![None; origin_count], keys: vec![f64::INFINITY; origin_count] }
    }

    fn offer(&mut self, origin: usize, trip: TripSummary) {
        let key = self.scale.key(trip.cost);
        if key < self.keys[origin] {
            self.keys[origin] = key;
            self.trips[origin] = Some(trip);
        }
    }

    /// Offers one egress to every origin, given each one's drives to it.
    fn offer_each(&mut self, bounded: Bounded, drives: impl IntoIterator<Item = Option<Drive>>) {
        for (origin, drive) in drives.into_iter().enumerate() {
            if let Some(drive) = drive
                && self.scale.key(drive.out + drive.back) + bounded.least_key < self.keys[origin]
                && let Some(trip) = bounded.egress.after(drive, &self.scale)
            {
                self.offer(origin, trip);
            }
        }
    }
}

/// The searches of one mode's roads.
struct Driving<'a> {
    searches: &'a mut Searches,
    network: &'a Network,
    query: &'a Query,
    mode: ModeId,
}

impl Driving<'_> {
    fn by_one_tree(&mut self, egresses: &[&Egress], origins: &[Joined], best: &mut Cheapest) {
        if egresses.is_empty() {
            return;
        }
        let ends = egresses.iter().map(|egress| (parking_node(egress), egress.fixed.cost));
        let tree = self.searches.drives.toward(self.query, self.mode, ends);
        for (origin, joined) in origins.iter().enumerate() {
            let roots = joined.roots(self.network, Direction::Outward, self.query.on_streets());
            if let Some((first_node, cost)) = tree.cheapest(roots)
                && let Some(end) = tree.root_of(first_node)
            {
                let egress = egresses[end].fixed;
                let drive_min = cost.time - egress.cost.time;
                best.offer(origin, TripSummary { cost, drive_min, ..egress });
            }
        }
    }

    /// `egresses` have the least key first.
    fn by_a_tree_each(
        &mut self,
        mut egresses: Vec<Bounded>,
        origins: &[Joined],
        best: &mut Cheapest,
        go_on: impl Fn() -> bool,
    ) {
        egresses.reverse();
        while let Some(next) = egresses.pop()
            && go_on()
        {
            best.offer_each(next, self.drives_to(next.egress, origins));
            if !next.egress.follows_the_drive() {
                self.drop_outdone(&mut egresses, next);
            }
        }
    }

    /// Drops each egress from which it is no dearer to drive on to `tried`, and back. That leaves
    /// few of the streets round a destination.
    fn drop_outdone(&mut self, egresses: &mut Vec<Bounded>, tried: Bounded) {
        let means = self.network.means(self.mode);
        let starts: Vec<Joined> = egresses
            .iter()
            .map(|other| Joined::new(self.network, parking_node(other.egress).into(), means))
            .collect();
        let mut drives_on = self.drives_to(tried.egress, &starts).into_iter();
        let roads = self.searches.prepared.vehicle(self.mode).roads(self.network);
        egresses.retain(|other| match drives_on.next().flatten() {
            Some(drive) if !roads.restricts_passing(parking_node(other.egress)) => {
                self.query.scale.key(drive.out + drive.back) + tried.least_key > other.least_key
            }
            _ => true,
        });
    }

    /// The drives between each start and an egress.
    fn drives_to(&mut self, egress: &Egress, starts: &[Joined]) -> Vec<Option<Drive>> {
        summed(self.query.passes(self.network, self.mode), |pass| {
            let tree = self.searches.drives.at_parking(pass, parking_node(egress), self.mode);
            let (direction, settings) = (pass.direction().opposite(), pass.half.on_streets());
            let cost_from = |start: &Joined| {
                let (_, cost) = tree.cheapest(start.roots(self.network, direction, settings))?;
                Some(cost)
            };
            starts.iter().map(cost_from).collect()
        })
    }
}
