//! An analysis laid over the map: shaded areas, bands of flow and discs.

mod gains;
mod study;
mod zones;

pub use gains::{Footprint, LEAST_GAIN_MIN};
pub use study::Stage;

use super::Scene;
use super::basemap::Basemap;
use super::canvas::{Canvas, Paint, Pen};
use super::legend::Key;
use super::palette::Palette;
use super::polylines::Polylines;
use super::shading::Shading;
use super::tiles::Tiles;
use crate::analysis::catchment::{Catchment, Share};
use crate::network::{Network, NodeId};
use crate::routing::{TripKind, Way};
use crate::tolerance::NO_CHANGE;
use crate::words::measure::Measure;
use crate::words::{itinerary, trimmed};

const CLASSES: usize = 6;
/// Far enough apart to be told from each other, and from the greens and greys of the other ways,
/// even when pale.
const LOT_HUES: [u32; 8] =
    [0x1F5FE0, 0xE0281E, 0xFFE000, 0x9A2FD8, 0xFF9010, 0x10D0E8, 0xFF70C8, 0x74440F];
const WASH: f32 = 0.5;

#[derive(Default)]
pub struct Thematic {
    shading: Shading,
    bands: Vec<(Pen, Polylines)>,
    areas: Vec<zones::Area>,
    discs: Vec<study::Disc>,
    /// For a picture.
    pub title: String,
    pub scenario: Option<String>,
    /// Whether it is about the trips to the question's destination.
    pub is_of_a_destination: bool,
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
            let slot = (0..LOT_HUES.len())
                .map(|step| (lot.index() + step) % LOT_HUES.len())
                .find(|&slot| !is_taken[slot])?;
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
        !self.shading.is_empty() || !self.areas.is_empty()
    }

    /// The same shading on the map of another state of the network, whose projection has another
    /// centre.
    pub fn moved(self, from: &Basemap, to: &Basemap) -> Self {
        Self {
            shading: self
                .shading
                .mapped(|corner| to.flatten(from.projection.restore(corner.map(f64::from)))),
            ..self
        }
    }

    fn shaded(
        tiles: &Tiles,
        legend: Vec<(Paint, String)>,
        paint: impl Fn(NodeId) -> Option<Paint>,
    ) -> Self {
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
        measure: &Measure,
        tiles: &Tiles,
        palette: &Palette,
    ) -> Self {
        let unit = measure.name();
        let title = match colouring {
            Colouring::Winner => "What wins from where".to_owned(),
            Colouring::Cost => format!("The best trip from everywhere, in {unit}"),
            Colouring::Saving => format!("What the best trip saves over driving, in {unit}"),
        };
        let unit = &measure.suffix();
        let shaded = match colouring {
            Colouring::Cost => Self::graded(tiles, unit, palette.hue(1), palette, |node| {
                Some(measure.value(catchment.total(node)?))
            }),
            Colouring::Saving => Self::graded(tiles, unit, palette.hue(2), palette, |node| {
                Some(measure.value(catchment.saving(node)?))
            }),
            Colouring::Winner => Self::by_winner(network, catchment, shares, tiles, palette),
        };
        Self { title, is_of_a_destination: true, ..shaded }
    }

    fn by_winner(
        network: &Network,
        catchment: &Catchment,
        shares: &[Share],
        tiles: &Tiles,
        palette: &Palette,
    ) -> Self {
        let paints = winner_paints(shares, palette);
        let other = palette.land.toward(palette.ink, 0.08);
        let name = |winner: Way| super::charts::short(&itinerary::winner(network, Some(winner)));
        let mut legend: Vec<(Paint, String)> =
            paints.iter().map(|&(winner, paint)| (paint, name(winner))).collect();
        if shares.iter().filter(|share| share.winner.is_some()).count() > paints.len() {
            legend.push((other, "Other".to_owned()));
        }
        Self::shaded(tiles, legend, |node| {
            let winner = catchment.winner(node)?;
            let known = paints.iter().find(|&&(way, _)| way == winner);
            Some(known.map_or(other, |&(_, paint)| paint))
        })
    }

    /// In classes of one round width, which leave the last twentieth of the nodes to the top class.
    fn graded(
        tiles: &Tiles,
        unit: &str,
        hue: Paint,
        palette: &Palette,
        value: impl Fn(NodeId) -> Option<f64>,
    ) -> Self {
        let mut values: Vec<f64> = tiles.nodes.iter().filter_map(|&node| value(node)).collect();
        values.sort_by(f64::total_cmp);
        let [low, high] = [0.02, 0.95].map(|share| {
            values.get((values.len() as f64 * share) as usize).copied().unwrap_or(0.0)
        });
        let width = super::charts::round_step(((high - low) / CLASSES as f64).max(0.01));
        let base = (low / width).floor() * width;
        let count = (((high - base) / width) as usize + 1).min(CLASSES + 1);
        let paint = |class: usize| {
            palette.land.toward(hue, 0.08 + 0.72 * class as f32 / (count - 1).max(1) as f32)
        };
        let edge = |class: usize| trimmed(base + class as f64 * width, 2);
        let label = |class: usize| match class {
            _ if class + 1 == count => format!("{}{unit} or more", edge(class)),
            0 => format!("Under {}{unit}", edge(1)),
            _ => format!("{} to {}{unit}", edge(class), edge(class + 1)),
        };
        let legend = (0..count).map(|class| (paint(class), label(class))).collect();
        Self::shaded(tiles, legend, |node| {
            value(node).map(|value| paint((((value - base) / width) as usize).min(count - 1)))
        })
    }

    /// `rises` are by node: the total after, less the total before.
    pub fn difference(
        rises: &[Option<f64>],
        measure: &Measure,
        tiles: &Tiles,
        palette: &Palette,
    ) -> Self {
        let unit = measure.suffix();
        let rises: Vec<Option<f64>> =
            rises.iter().map(|rise| Some(measure.value((*rise)?))).collect();
        let largest = tiles
            .nodes
            .iter()
            .filter_map(|node| rises[node.index()])
            .map(f64::abs)
            .fold(0.02, f64::max);
        let half = super::charts::round_step(largest / 4.0);
        let classes = [
            (0, 0.7, format!("Better by over {}{unit}", trimmed(half, 3))),
            (0, 0.3, "Better".to_owned()),
            (1, 0.3, "Worse".to_owned()),
            (1, 0.7, format!("Worse by over {}{unit}", trimmed(half, 3))),
        ];
        let legend: Vec<(Paint, String)> = classes
            .into_iter()
            .map(|(hue, depth, text)| (palette.land.toward(palette.hue(hue), depth), text))
            .collect();
        let class = |rise: f64| [-half, 0.0, half].into_iter().filter(|&edge| rise > edge).count();
        let paint = |node: NodeId| {
            rises[node.index()]
                .filter(|rise| rise.abs() > NO_CHANGE)
                .map(|rise| legend[class(rise)].0)
        };
        Self {
            title: "How the best trip changes from the base".to_owned(),
            is_of_a_destination: true,
            ..Self::shaded(tiles, legend.clone(), paint)
        }
    }

    pub fn of_scenario(self, name: &str) -> Self {
        Self { scenario: Some(name.to_owned()), ..self }
    }

    pub fn shade(&self, canvas: &mut dyn Canvas, scene: Scene) {
        self.shading.draw(canvas, scene);
        for area in &self.areas {
            let outline: Vec<_> =
                area.outline.iter().map(|&corner| scene.camera.to_canvas(corner)).collect();
            canvas.area(&outline, &area.triangles, area.paint);
            canvas.stroke(&outline, Pen::solid(area.paint.toward(scene.palette.ink, 0.25), 0.6));
        }
    }

    /// What lies above the streets.
    pub fn mark(&self, canvas: &mut dyn Canvas, scene: Scene) {
        for (pen, polylines) in &self.bands {
            polylines.each_visible(scene.camera, |points| canvas.stroke(points, *pen));
        }
        for &study::Disc { at, radius, paint, .. } in &self.discs {
            canvas.disc(
                scene.camera.to_canvas(at),
                radius,
                paint.faded(0.55),
                Pen::solid(paint, 1.2),
            );
        }
    }

    /// The nodes that are worth a label, the weightiest first.
    pub fn marked_nodes(&self) -> impl Iterator<Item = NodeId> {
        self.discs.iter().take(8).filter_map(|disc| disc.node)
    }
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
                    assert!(
                        one.iter().zip(other).any(|(a, b)| a.abs_diff(*b) >= 35),
                        "{one:?} and {other:?}"
                    );
                }
            }
        }
    }
}
