//! The ground nearest to each node, as convex tiles.

use super::basemap::Basemap;
use super::canvas::{Extent, Position};
use crate::network::NodeId;
use crate::network::geometry::flat_distance;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::FxHashSet;

/// A city's nodes are thinned to about this many, which a frame can draw.
const MOST_TILES: usize = 12_000;
const CORNERS: u32 = 20;
/// A tile reaches this many times the usual gap between nodes, at most.
const REACH: f64 = 2.6;

pub struct Tile {
    pub node: NodeId,
    pub extent: Extent,
    pub corners: Vec<Position>,
}

pub fn tiles(basemap: &Basemap, nodes: &[NodeId]) -> Vec<Tile> {
    let at = |node: NodeId| basemap.nodes[node.index()].map(f64::from);
    let mut side = f64::from(basemap.extent.size()[0].max(basemap.extent.size()[1])) / 2_000.0;
    let sites = loop {
        let mut taken = FxHashSet::default();
        let sites: Vec<NodeId> = nodes
            .iter()
            .copied()
            .filter(|&node| taken.insert(at(node).map(|value| (value / side).floor() as i64)))
            .collect();
        if sites.len() <= MOST_TILES {
            break sites;
        }
        side = (side * 1.25).max(1e-6);
    };
    let tree = RTree::bulk_load(sites.iter().map(|&node| GeomWithData::new(at(node), node)).collect());
    let mut gaps: Vec<f64> = tree
        .iter()
        .filter_map(|site| {
            tree.nearest_neighbor_iter(*site.geom()).nth(2).map(|third| flat_distance(*site.geom(), *third.geom()))
        })
        .collect();
    gaps.sort_by(f64::total_cmp);
    let reach = gaps
        .get(gaps.len() / 2)
        .map_or(side * 300.0, |gap| REACH * gap)
        .min(side.max(f64::from(basemap.extent.size()[0]) / 2_000.0) * 300.0);
    let tile = |node: NodeId| {
        let centre = at(node);
        let turn = |corner: u32| (f64::from(corner) / f64::from(CORNERS) * std::f64::consts::TAU).sin_cos();
        let whole: Vec<[f64; 2]> = (0..CORNERS)
            .map(turn)
            .map(|(sine, cosine)| [centre[0] + reach * cosine, centre[1] + reach * sine])
            .collect();
        let neighbours = tree.nearest_neighbor_iter(centre).skip(1).take(24).map(|other| *other.geom());
        let kept = neighbours.fold(whole, |polygon, other| {
            crate::network::geometry::clipped(&polygon, |corner| {
                flat_distance(corner, centre).powi(2) - flat_distance(corner, other).powi(2)
            })
        });
        let corners: Vec<Position> = kept.into_iter().map(|corner| corner.map(|value| value as f32)).collect();
        Tile { node, extent: Extent::of(corners.iter().copied()), corners }
    };
    sites.into_iter().map(tile).filter(|tile| tile.corners.len() > 2).collect()
}
