//! Between the end of a trip and the nodes of the network.

use crate::network::frontage::Join;
use crate::network::geometry::distance_m;
use crate::network::{Cost, Means, Network, NodeId, Point, Settings, Spot};
use crate::routing::basics::graph::Direction;
use crate::tolerance::SLACK;

/// A vehicle may stand this long a walk from a position, even where other walks must be shorter.
const WALK_TO_A_VEHICLE_MIN: f64 = 15.0;

/// A spot, with the street that it joins for one means of travel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Joined {
    spot: Spot,
    means: Means,
    street: Option<Join>,
}

impl Joined {
    /// For a mode that has no roads of its own, `means` is that of the roads it uses.
    pub fn new(network: &Network, spot: Spot, means: Means) -> Self {
        Self {
            spot,
            means,
            street: spot.at.and_then(|at| network.frontage().join(network, at, means)),
        }
    }

    /// The walk between the position and its street.
    fn approach(&self, network: &Network) -> Cost {
        let Some(at) = self.spot.at else { return Cost::ZERO };
        let away_m = self
            .street
            .map_or_else(|| distance_m(at, network[self.spot.node].at), |street| street.away_m);
        network.frontage().pace_per_m.unwrap_or_default() * away_m
    }

    /// The nodes that can be reached from the spot, or that reach it, each with the cost.
    pub fn roots(
        &self,
        network: &Network,
        direction: Direction,
        settings: &Settings,
    ) -> impl Iterator<Item = (NodeId, Cost)> + use<> {
        let (approach, is_walk) = (self.approach(network), self.means == Means::Walk);
        let roots = match self.street {
            _ if approach.time > settings.max_walk_min.max(WALK_TO_A_VEHICLE_MIN) + SLACK => {
                [None, None]
            }
            None if self.spot.at.is_some() && network.frontage().has_streets() => [None, None],
            None => [Some((self.spot.node, approach)), None],
            Some(Join { link, share, .. }) => {
                let link = &network[link];
                let factor = if let Means::Vehicle(mode) = self.means {
                    network.factor(network.profile_for(link, mode), settings.time)
                } else {
                    1.0
                };
                let whole = link.cost(self.means).unwrap_or_default().slowed(factor);
                [(link.from, share, Direction::Inward), (link.to, 1.0 - share, Direction::Outward)]
                    .map(|(node, share, along)| {
                        (link.two_way || along == direction || share == 0.0)
                            .then_some((node, approach + whole * share))
                    })
            }
        };
        let limit_min = if is_walk { settings.max_walk_min + SLACK } else { f64::INFINITY };
        roots.into_iter().flatten().filter(move |(_, cost)| cost.time <= limit_min)
    }

    /// The walk to another position on the same street, past no node.
    pub fn along_to(&self, network: &Network, other: &Self) -> Option<Cost> {
        let (from, to) = self.street.zip(other.street).filter(|(from, to)| from.link == to.link)?;
        let whole = network[from.link]
            .cost(self.means)
            .filter(|_| network[from.link].two_way || from.share <= to.share)?;
        Some(
            self.approach(network)
                + whole * (from.share - to.share).abs()
                + other.approach(network),
        )
    }

    /// From the position up to the node where its street ends, without that node.
    pub fn polyline_to(&self, network: &Network, node: NodeId) -> Vec<Point> {
        let mut points: Vec<Point> =
            self.spot.at.into_iter().chain(self.street.map(|street| street.at)).collect();
        if let Some(Join { link, bends_before, .. }) = self.street {
            let (before, after) = network[link].shape.split_at(bends_before);
            if node == network[link].to {
                points.extend(after)
            } else {
                points.extend(before.iter().rev())
            }
        }
        points
    }

    /// For a walk that [`Self::along_to`] allows.
    pub fn polyline_along(&self, network: &Network, other: &Self) -> Vec<Point> {
        let Some((from, to)) = self.street.zip(other.street) else { return Vec::new() };
        let mut bends = network[from.link].shape
            [from.bends_before.min(to.bends_before)..from.bends_before.max(to.bends_before)]
            .to_vec();
        if from.share > to.share {
            bends.reverse();
        }
        self.spot
            .at
            .into_iter()
            .chain([from.at])
            .chain(bends)
            .chain([to.at])
            .chain(other.spot.at)
            .collect()
    }
}
