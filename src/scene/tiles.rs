//! The ground that a network serves, as a grid whose points each know their nearest node.

use super::basemap::Basemap;
use super::canvas::{Extent, Position};
use crate::network::NodeId;
use crate::network::geometry::flat_distance;
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::GeomWithData;

/// About how many points the grid has, on a sparse map and on a dense one.
const GRID_POINTS: [f32; 2] = [25_000.0, 120_000.0];
/// The served ground reaches this many times the usual gap between nodes.
const REACH: f32 = 1.6;
const LEAST_REACH_M: f32 = 200.0;
/// Gaps in it are filled up to this many reaches from a node, on a sparse map and on a dense one.
const FILL: [f32; 2] = [2.5, 5.0];
/// Empty points all round, so that every area closes.
pub const BORDER: usize = 3;

#[derive(Default)]
pub struct Tiles {
    corner: Position,
    side: f32,
    pub columns: usize,
    /// Row by row; `None` away from the network.
    pub nearest: Vec<Option<NodeId>>,
    /// Those that are nearest to some point.
    pub nodes: Vec<NodeId>,
}

impl Tiles {
    pub fn position(&self, point: usize) -> Position {
        let (column, row) = (point % self.columns, point / self.columns);
        [self.corner[0] + column as f32 * self.side, self.corner[1] + row as f32 * self.side]
    }

    /// How far each point is from the nearest that has no node, in sides, by a chamfer's two
    /// sweeps.
    fn depths(&self) -> Vec<f32> {
        let mut depths: Vec<f32> =
            self.nearest.iter().map(|node| node.map_or(0.0, |_| f32::INFINITY)).collect();
        let steps =
            [(1, 1.0), (self.columns - 1, 1.4), (self.columns, 1.0), (self.columns + 1, 1.4)];
        for _ in 0..2 {
            for point in self.columns + 1..depths.len() {
                depths[point] = steps
                    .iter()
                    .fold(depths[point], |least, step| least.min(depths[point - step.0] + step.1));
            }
            depths.reverse();
        }
        depths
    }
}

pub fn tiles(basemap: &Basemap, nodes: &[NodeId]) -> Tiles {
    let span = basemap.extent.size()[0].max(basemap.extent.size()[1]);
    // One stray node must not make the whole grid coarse.
    let bounds = basemap.extent.grown(span);
    let placed = || {
        nodes
            .iter()
            .map(|&node| (basemap.nodes[node.index()], node))
            .filter(|(at, _)| bounds.holds(*at))
    };
    let tree = RTree::bulk_load(
        placed().map(|(at, node)| GeomWithData::new(at.map(f64::from), node)).collect(),
    );
    let least_reach = if basemap.is_in_metres { LEAST_REACH_M } else { 0.0 }.max(span / 100.0);
    let usual_reach = usual_gap(&tree).map_or(span, |gap| REACH * gap as f32);
    let reach = usual_reach.min(span * 0.15).max(least_reach);
    let filled = FILL[usize::from(basemap.is_dense)];
    let extent = Extent::of(placed().map(|(at, _)| at)).grown(filled * reach);
    let [width, height] = extent.size();
    let side = (width * height / GRID_POINTS[usize::from(basemap.is_dense)]).sqrt();
    if tree.size() == 0 || !side.is_normal() {
        return Tiles::default();
    }
    let [columns, rows] = [width, height].map(|length| (length / side) as usize + 2 * BORDER + 2);
    let mut tiles =
        Tiles { corner: extent.grown(BORDER as f32 * side).min, side, columns, ..Tiles::default() };
    let nearest = (0..columns * rows).into_par_iter().map(|point| {
        let at = Some(tiles.position(point)).filter(|&at| extent.holds(at))?.map(f64::from);
        let site = tree.nearest_neighbor(at)?;
        (flat_distance(at, *site.geom()) <= f64::from(filled * reach)).then_some(site.data)
    });
    tiles.nearest = nearest.collect();
    // Grown far and then shrunk, the ground has no holes between streets and no scalloped edge.
    for (depth, node) in tiles.depths().into_iter().zip(&mut tiles.nearest) {
        node.take_if(|_| depth * side < (filled - 1.0) * reach);
    }
    tiles.nodes = tiles.nearest.iter().flatten().copied().collect();
    tiles.nodes.sort_unstable();
    tiles.nodes.dedup();
    tiles
}

/// The median distance from a node to its second nearest neighbour, over some 500 nodes.
fn usual_gap(tree: &RTree<GeomWithData<[f64; 2], NodeId>>) -> Option<f64> {
    let sampled = tree.iter().step_by(tree.size() / 500 + 1).map(|site| *site.geom());
    let gap = |at| Some(flat_distance(at, *tree.nearest_neighbor_iter(at).nth(2)?.geom()));
    let mut gaps: Vec<f64> = sampled.filter_map(gap).collect();
    gaps.sort_by(f64::total_cmp);
    gaps.get(gaps.len() / 2).copied()
}
