//! The best trip from every node to one destination.

use super::inquiry::Inquiry;
use super::pairs::{Drivable, speed_up_for};
use crate::error::Error;
use crate::network::{Network, NodeId};
use crate::progress::Progress;
use crate::routing::scale::Scale;
use crate::routing::{Drive, Egress, Origins, Router, TripKind, TripSummary, Way};
use std::collections::BTreeMap;

pub struct Catchment {
    pub scale: Scale,
    /// For each node.
    pub trips: Vec<Option<TripSummary>>,
    /// For each node, the total of its drive trip.
    driving: Vec<Option<f64>>,
}

/// The nodes that one choice wins.
pub struct Share {
    pub winner: Option<Way>,
    pub nodes: usize,
    pub mean_total: Option<f64>,
    pub mean_saving: Option<f64>,
}

pub fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

impl Catchment {
    pub fn new(inquiry: &Inquiry, progress: &Progress) -> Result<Self, Error> {
        let destination =
            inquiry.settings.to.ok_or_else(|| Error::request("Choose a destination."))?;
        if inquiry.settings.ties_lots_to_origins() {
            // Each lot then needs a tree to every node.
            speed_up_for(
                &inquiry.prepared,
                &inquiry.settings,
                inquiry.network().nodes.len(),
                progress,
            )?;
        }
        progress.begin("Searching back from the destination", 0)?;
        let mut router = Router::new(&inquiry.prepared);
        let mut to_one = router.all_to_one(&inquiry.settings, destination, inquiry.is_screened);
        let drivable = Drivable::new(inquiry.network(), std::iter::empty());
        let roadless: Vec<Egress> =
            to_one.egresses.extract_if(.., |egress| !drivable.serves(egress)).collect();
        let [mut riding, mut driving] = [TripKind::ParkAndRide, TripKind::Drive].map(|kind| {
            to_one.by_vehicle(Origins::EveryNode, |trip| trip.kind == kind, || progress.is_wanted())
        });
        progress.check()?;
        let transit = to_one.transit_from_everywhere();
        let scale = to_one.scale();
        // Where no road leads in, only a trip that starts there can park.
        for trip in roadless.iter().filter_map(|egress| egress.after(Drive::default(), &scale)) {
            let Some((_, node)) = trip.parked else { continue };
            let of_kind = if trip.kind == TripKind::Drive { &mut driving } else { &mut riding };
            let best = &mut of_kind[node.index()];
            *best = TripSummary::cheapest(best.iter().copied().chain([trip]), &scale);
        }
        let best = |node: NodeId| {
            let searched = [&riding, &driving, &transit].map(|trips| trips[node.index()]);
            let trips = searched.into_iter().chain([to_one.walking_from_node(node)]);
            TripSummary::cheapest(trips.flatten(), &scale)
        };
        Ok(Self {
            scale,
            trips: NodeId::all(&inquiry.network().nodes).map(best).collect(),
            driving: driving.iter().map(|trip| trip.map(|trip| scale.total(trip.cost))).collect(),
        })
    }

    pub fn winner(&self, node: NodeId) -> Option<Way> {
        self.trips[node.index()].map(|trip| trip.way())
    }

    pub fn total(&self, node: NodeId) -> Option<f64> {
        self.trips[node.index()].map(|trip| self.scale.total(trip.cost))
    }

    /// Over the drive trip.
    pub fn saving(&self, node: NodeId) -> Option<f64> {
        Some((self.driving[node.index()]? - self.total(node)?).max(0.0))
    }

    /// Among `origins`, the widest first.
    pub fn shares(&self, origins: &[NodeId]) -> Vec<Share> {
        let mut won: BTreeMap<Option<Way>, Vec<NodeId>> = BTreeMap::new();
        for &node in origins {
            won.entry(self.winner(node)).or_default().push(node);
        }
        let share = |(winner, nodes): (_, Vec<NodeId>)| Share {
            winner,
            nodes: nodes.len(),
            mean_total: mean(nodes.iter().filter_map(|&node| self.total(node))),
            mean_saving: mean(nodes.iter().filter_map(|&node| self.saving(node))),
        };
        let mut shares: Vec<Share> = won.into_iter().map(share).collect();
        shares.sort_by_key(|share| std::cmp::Reverse(share.nodes));
        shares
    }

    /// For each node of `network`, its total here less its total in a catchment of `baseline`.
    pub fn rise_over(
        &self,
        network: &Network,
        before: &Self,
        baseline: &Network,
    ) -> Vec<Option<f64>> {
        let old_nodes = baseline.nodes_by_id();
        let rise = |node: NodeId| {
            let old_node = *old_nodes.get(network[node].id.as_str())?;
            Some(self.total(node)? - before.total(old_node)?)
        };
        NodeId::all(&network.nodes).map(rise).collect()
    }
}
