//! Between the end of a trip and the nodes of the network.

use crate::network::frontage::Join;
use crate::network::geometry::distance_m;
use crate::network::{Clock, Cost, Means, Network, NodeId, Point, Settings, Spot};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::trip::LinkShare;
use crate::tolerance::SLACK;

/// A vehicle may stand this long a walk from a position, even where other walks must be shorter.
const WALK_TO_A_VEHICLE_MIN: f64 = 15.0;

/// All that a search of the streets is told of a question, beside its weights. A tree is kept for
/// as long as these stay the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StreetSettings {
    pub time: Clock,
    pub max_walk_min: f64,
}

impl StreetSettings {
    /// The pattern has no `..`, so that a new setting must say whether it changes a walk or a drive.
    pub fn of(settings: &Settings) -> Self {
        let Settings {
            time,
            max_walk_min,
            from: _,
            to: _,
            weights: _,
            k: _,
            bounds: _,
            screen: _,
            timing: _,
            arrives_by: _,
            return_at: _,
            stay_min: _,
            margin_min: _,
            window_min: _,
            horizon_min: _,
            max_changes: _,
            change_walk_min: _,
            must_park: _,
            without: _,
            with_proposed: _,
        } = *settings;
        Self { time, max_walk_min }
    }
}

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

    /// The nodes that a walk reaches from the spot, or the spot from, each with the cost.
    pub fn walk_roots(
        &self,
        network: &Network,
        direction: Direction,
        max_walk_min: f64,
    ) -> impl Iterator<Item = (NodeId, Cost)> + use<> {
        debug_assert_eq!(self.means, Means::Walk);
        // A walk costs the same at any time of day.
        let settings = StreetSettings { time: Clock(0), max_walk_min };
        self.roots(network, direction, settings)
            .filter(move |(_, cost)| cost.time <= max_walk_min + SLACK)
    }

    /// The same for any means, with no limit on the part along the street.
    pub fn roots(
        &self,
        network: &Network,
        direction: Direction,
        settings: StreetSettings,
    ) -> impl Iterator<Item = (NodeId, Cost)> + use<> {
        let approach = self.approach(network);
        let is_too_far = approach.time > settings.max_walk_min.max(WALK_TO_A_VEHICLE_MIN) + SLACK;
        let roots = match self.street {
            _ if is_too_far => [None, None],
            // A position on a street map, and no street is open to these means.
            None if self.spot.at.is_some() && network.frontage().has_streets() => [None, None],
            None => [Some((self.spot.node, approach)), None],
            Some(street) => {
                let whole = network.link_cost(&network[street.link], self.means, settings.time);
                ends_of(street, network, direction).map(|end| {
                    let (node, share) = end?;
                    Some((node, approach + whole.unwrap_or_default() * share))
                })
            }
        };
        roots.into_iter().flatten()
    }

    /// The part of its street between a position and one of its [roots](Self::roots).
    pub fn part_to(
        &self,
        network: &Network,
        root: NodeId,
        direction: Direction,
    ) -> Option<LinkShare> {
        let street = self.street?;
        let ends = ends_of(street, network, direction).into_iter().flatten();
        // Both ends of a loop are one node.
        let share =
            ends.filter(|&(node, _)| node == root).map(|(_, share)| share).reduce(f64::min)?;
        Some(LinkShare { link: street.link, share })
    }

    /// The walk to another position that passes no node: along their one street, or no walk at all
    /// from a position to itself.
    pub fn along_to(&self, network: &Network, other: &Self) -> Option<Cost> {
        if self.spot.at.is_some() && self.spot.at == other.spot.at {
            return Some(Cost::ZERO);
        }
        let LinkShare { link, share } = self.part_along(network, other)?;
        let whole = network[link].cost(self.means)?;
        Some(self.approach(network) + whole * share + other.approach(network))
    }

    /// The part of a street that leads from this position to another on it.
    pub fn part_along(&self, network: &Network, other: &Self) -> Option<LinkShare> {
        let (from, to) = self.street.zip(other.street)?;
        let leads_there =
            from.link == to.link && (network[from.link].two_way || from.share <= to.share);
        leads_there.then(|| LinkShare { link: from.link, share: (from.share - to.share).abs() })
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

/// The ends of a street that can be reached from a point on it, or that reach the point, each with
/// the share of the street in between.
fn ends_of(street: Join, network: &Network, direction: Direction) -> [Option<(NodeId, f64)>; 2] {
    let link = &network[street.link];
    let end = |node: NodeId, share: f64, with_the_traffic: Direction| {
        (link.two_way || direction == with_the_traffic || share == 0.0).then_some((node, share))
    };
    [
        end(link.from, street.share, Direction::Inward),
        end(link.to, 1.0 - street.share, Direction::Outward),
    ]
}
