//! An analysis laid over the map: shaded areas, bands of flow and discs.

use super::Scene;
use super::basemap::{Basemap, Polylines};
use super::canvas::{Canvas, Paint, Pen};
use super::furniture::Key;
use super::palette::Palette;
use super::shading::Shading;
use super::tiles::Tiles;
use crate::analysis::assignment::Assignment;
use crate::analysis::assignment::sites::Sites;
use crate::analysis::catchment::{Catchment, Share};
use crate::network::{Network, NodeId};
use crate::routing::{TripKind, Way};
use crate::words::{itinerary, trimmed};
use std::collections::BTreeMap;

const WIDEST_BAND: f32 = 14.0;
const LARGEST_DISC: f32 = 20.0;
const CLASSES: usize = 6;
/// Far enough apart to be told from each other, and from the greens and greys of the other ways, even when pale.
const LOT_HUES: [u32; 8] = [0x1F5FE0, 0xE0281E, 0xFFE000, 0x9A2FD8, 0xFF9010, 0x10D0E8, 0xFF70C8, 0x74440F];
const WASH: f32 = 0.5;

#[derive(Default)]
pub struct Thematic {
    shading: Shading,
    bands: Vec<(Pen, Polylines)>,
    discs: Vec<(NodeId, f32, Paint)>,
    pub legend: Vec<(Key, String)>,
}

/// What a catchment is coloured by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colouring {
    #[default]
    Winner,
    Cost,
    /// Over driving.
    Saving,
}

/// A paint for each of the widest winners. A lot keeps its hue, where it can, as the weights move.
pub fn winner_paints(shares: &[Share], palette: &Palette) -> Vec<(Way, Paint)> {
    let mut is_taken = [false; LOT_HUES.len()];
    let mut hue = |winner: Way| match (winner.lot, winner.kind) {
        (Some(lot), _) => {
            let slot =
                (0..LOT_HUES.len()).map(|step| (lot.index() + step) % LOT_HUES.len()).find(|&slot| !is_taken[slot])?;
            is_taken[slot] = true;
            Some(Paint::hex(LOT_HUES[slot]))
        }
        (None, TripKind::Transit) => Some(Paint::hex(0x00A050)),
        (None, TripKind::Walk) => Some(Paint::hex(0x98E820)),
        (None, _) => Some(palette.soft_ink),
    };
    let winners = shares.iter().filter_map(|share| share.winner);
    winners.filter_map(|winner| Some((winner, palette.land.toward(hue(winner)?, WASH)))).collect()
}

impl Thematic {
    pub fn is_shaded(&self) -> bool {
        !self.shading.is_empty()
    }

    /// The same shading on the map of another state of the network, whose projection has another centre.
    pub fn moved(self, from: &Basemap, to: &Basemap) -> Self {
        Self {
            shading: self.shading.mapped(|corner| to.flatten(from.projection.restore(corner.map(f64::from)))),
            ..self
        }
    }

    fn shaded(tiles: &Tiles, legend: Vec<(Paint, String)>, paint: impl Fn(NodeId) -> Option<Paint>) -> Self {
        Self {
            shading: Shading::new(tiles, paint),
            legend: legend.into_iter().map(|(paint, text)| (Key::Swatch(paint), text)).collect(),
            ..Self::default()
        }
    }

    pub fn catchment(
        network: &Network,
        catchment: &Catchment,
        shares: &[Share],
        colouring: Colouring,
        tiles: &Tiles,
        palette: &Palette,
    ) -> Self {
        match colouring {
            Colouring::Cost => Self::graded(tiles, "Total", palette.hue(1), palette, |node| catchment.total(node)),
            Colouring::Saving => Self::graded(tiles, "Saves", palette.hue(2), palette, |node| catchment.saving(node)),
            Colouring::Winner => {
                let (paints, other) = (winner_paints(shares, palette), palette.land.toward(palette.ink, 0.08));
                let mut legend: Vec<(Paint, String)> = paints
                    .iter()
                    .map(|&(winner, paint)| (paint, super::charts::short(&itinerary::winner(network, Some(winner)))))
                    .collect();
                legend.extend(
                    (shares.iter().filter(|share| share.winner.is_some()).count() > paints.len())
                        .then(|| (other, "Other".to_owned())),
                );
                Self::shaded(tiles, legend, |node| {
                    catchment
                        .winner(node)
                        .map(|way| paints.iter().find(|known| known.0 == way).map_or(other, |known| known.1))
                })
            }
        }
    }

    /// In classes of one round width, which leave the last twentieth of the nodes to the top class.
    fn graded(
        tiles: &Tiles,
        title: &str,
        hue: Paint,
        palette: &Palette,
        value: impl Fn(NodeId) -> Option<f64>,
    ) -> Self {
        let mut values: Vec<f64> = tiles.nodes.iter().filter_map(|&node| value(node)).collect();
        values.sort_by(f64::total_cmp);
        let [low, high] =
            [0.02, 0.95].map(|share| values.get((values.len() as f64 * share) as usize).copied().unwrap_or(0.0));
        let width = super::charts::round_step(((high - low) / CLASSES as f64).max(0.01));
        let base = (low / width).floor() * width;
        let count = (((high - base) / width) as usize + 1).min(CLASSES + 1);
        let paint = |class: usize| palette.land.toward(hue, 0.08 + 0.72 * class as f32 / (count - 1).max(1) as f32);
        let edge = |class: usize| trimmed(base + class as f64 * width, 2);
        let label = |class: usize| match class {
            _ if class + 1 == count => format!("{} or more", edge(class)),
            0 => format!("{title} under {}", edge(1)),
            _ => format!("{} to {}", edge(class), edge(class + 1)),
        };
        let legend = (0..count).map(|class| (paint(class), label(class))).collect();
        Self::shaded(tiles, legend, |node| {
            value(node).map(|value| paint((((value - base) / width) as usize).min(count - 1)))
        })
    }

    /// `rises` are by node: the total after, less the total before.
    pub fn difference(rises: &[Option<f64>], tiles: &Tiles, palette: &Palette) -> Self {
        let largest = tiles.nodes.iter().filter_map(|node| rises[node.index()]).map(f64::abs).fold(0.02, f64::max);
        let half = super::charts::round_step(largest / 4.0);
        let classes = [
            (0, 0.7, format!("Cheaper by over {}", trimmed(half, 3))),
            (0, 0.3, "Cheaper".to_owned()),
            (1, 0.3, "Dearer".to_owned()),
            (1, 0.7, format!("Dearer by over {}", trimmed(half, 3))),
        ];
        let legend: Vec<(Paint, String)> = classes
            .into_iter()
            .map(|(hue, depth, text)| (palette.land.toward(palette.hue(hue), depth), text))
            .collect();
        let class = |rise: f64| [-half, 0.0, half].into_iter().filter(|&edge| rise > edge).count();
        Self::shaded(tiles, legend.clone(), |node| {
            rises[node.index()].filter(|rise| rise.abs() > 1e-6).map(|rise| legend[class(rise)].0)
        })
    }

    pub fn loads(network: &Network, assignment: &Assignment, basemap: &Basemap, palette: &Palette) -> Self {
        let busiest = assignment.flows.0.last().map_or(1.0, |flow| flow.trips);
        let paint = |mode| {
            if let Some(mode) = mode {
                palette.mode(network, Some(mode)).paint
            } else {
                palette.ink.toward(palette.land, 0.3)
            }
        };
        // Widths go in half points, so that a city's flows need few pens. The widest lie underneath.
        let mut by_pen: BTreeMap<_, Polylines> = BTreeMap::new();
        for flow in &assignment.flows.0 {
            let halves = (2.0 * WIDEST_BAND * (flow.trips / busiest) as f32).ceil() as u8;
            if flow.trips > busiest / 500.0 {
                by_pen
                    .entry((std::cmp::Reverse(halves), flow.mode))
                    .or_default()
                    .push(flow.polyline.iter().map(|&point| basemap.flatten(point)));
            }
        }
        let mut modes: Vec<_> = by_pen.keys().map(|key| key.1).collect();
        modes.sort_unstable();
        modes.dedup();
        let mut legend: Vec<(Key, String)> = modes
            .into_iter()
            .map(|mode| (Key::Band(paint(mode)), mode.map_or("Vehicles".to_owned(), |mode| network[mode].label())))
            .collect();
        let [full, free] = [palette.rejected, palette.accent];
        legend.extend([
            (Key::Swatch(free), "Lot with room".to_owned()),
            (Key::Swatch(full), "Full lot".to_owned()),
            (Key::Swatch(Paint::CLEAR), format!("Widest: {busiest:.0} trips")),
        ]);
        let discs = assignment
            .loads
            .iter()
            .map(|load| (network[load.lot].node, load.vehicles, if load.price > 0.0 { full } else { free }));
        let bands = by_pen.into_iter().map(|((halves, mode), polylines)| {
            (Pen::solid(paint(mode), (f32::from(halves.0) / 2.0).max(0.8)), polylines)
        });
        Self { bands: bands.collect(), discs: sized(discs.collect()), legend, ..Self::default() }
    }

    pub fn sites(sites: &Sites, palette: &Palette) -> Self {
        let discs = sites.ranked.iter().take(30).map(|site| (site.node, site.benefit, palette.hue(2)));
        Self {
            discs: sized(discs.collect()),
            legend: vec![(Key::Swatch(palette.hue(2)), "The saving from a new lot, by area".to_owned())],
            ..Self::default()
        }
    }

    pub fn shade(&self, canvas: &mut dyn Canvas, scene: Scene) {
        self.shading.draw(canvas, scene);
    }

    /// What lies above the streets.
    pub fn mark(&self, canvas: &mut dyn Canvas, scene: Scene) {
        for (pen, polylines) in &self.bands {
            polylines.each_visible(scene.camera, |points| canvas.stroke(points, *pen));
        }
        for &(node, radius, paint) in &self.discs {
            canvas.disc(super::overlay::position(scene, node), radius, paint.faded(0.55), Pen::solid(paint, 1.2));
        }
    }

    /// The nodes that are worth a label, the weightiest first.
    pub fn marked_nodes(&self) -> impl Iterator<Item = NodeId> {
        self.discs.iter().take(8).map(|disc| disc.0)
    }
}

/// Amounts, largest first, as radii of discs whose areas are in proportion.
fn sized(discs: Vec<(NodeId, f64, Paint)>) -> Vec<(NodeId, f32, Paint)> {
    let largest = discs.first().map_or(1.0, |disc| disc.1);
    discs
        .into_iter()
        .map(|(node, amount, paint)| (node, LARGEST_DISC * (amount / largest).sqrt() as f32, paint))
        .filter(|disc| disc.1 >= 2.0)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::{InterchangeId, ModeId};
    use crate::scene::palette::{DARK, LIGHT};

    #[test]
    fn no_two_winners_look_alike() {
        let lots = (0..20).map(|lot| (TripKind::ParkAndRide, Some(InterchangeId::new(lot * 8))));
        let shares: Vec<Share> = lots
            .chain([TripKind::Transit, TripKind::Walk, TripKind::Drive].map(|kind| (kind, None)))
            .map(|(kind, lot)| Share {
                winner: Some(Way { kind, lot, mode: lot.map(|_| ModeId(0)) }),
                nodes: 1,
                mean_total: None,
                mean_saving: None,
            })
            .collect();
        for palette in [&LIGHT, &DARK] {
            let paints = winner_paints(&shares, palette);
            assert_eq!(paints.len(), 11);
            for (position, (_, Paint(one))) in paints.iter().enumerate() {
                for (_, Paint(other)) in &paints[..position] {
                    assert!(one.iter().zip(other).any(|(a, b)| a.abs_diff(*b) >= 35), "{one:?} and {other:?}");
                }
            }
        }
    }
}
