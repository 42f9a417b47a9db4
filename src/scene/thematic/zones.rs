//! Shading a demand's zones, in classes of one width.

use super::{Stage, Thematic};
use crate::network::NodeId;
use crate::network::demand::Demand;
use crate::network::geometry::flat_distance;
use crate::scene::canvas::{Extent, Paint, Position};
use crate::scene::legend::Key;
use crate::scene::palette::Palette;
use crate::scene::shading::Shading;
use crate::words::trimmed;
use rstar::RTree;
use rstar::primitives::GeomWithData;

pub const CLASSES: usize = 4;
/// A zone that is only a point reaches this many times as far as the usual gap to the next.
const ZONE_REACH: f64 = 1.3;

/// A zone's polygon.
pub struct Area {
    pub outline: Vec<Position>,
    pub triangles: Vec<u32>,
    pub paint: Paint,
}

/// What all but the top twentieth of the telling values stay under.
pub fn upper(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    let telling =
        &values[values.partition_point(|value| *value < values[values.len() - 1] / 50.0)..];
    telling.get(telling.len() * 19 / 20).copied().unwrap_or(0.0)
}

/// Classes of one width, deeper in one hue.
pub struct Ramp<'a> {
    pub step: f64,
    pub least: f64,
    pub hue: Paint,
    pub verb: &'static str,
    pub unit: &'a str,
}

impl Ramp<'_> {
    fn of_class(&self, class: usize, palette: &Palette) -> Paint {
        palette.land.toward(self.hue, 0.15 + 0.55 * class as f32 / (CLASSES - 1) as f32)
    }

    pub fn paint(&self, value: f64, palette: &Palette) -> Option<Paint> {
        (value >= self.least)
            .then(|| self.of_class(((value / self.step) as usize).min(CLASSES - 1), palette))
    }

    pub fn legend(&self, palette: &Palette) -> impl Iterator<Item = (Key, String)> {
        let edge = |class: usize| trimmed((class as f64 * self.step).max(self.least), 4);
        (0..CLASSES).map(move |class| {
            let span = if class + 1 == CLASSES {
                format!("over {}", edge(class))
            } else {
                format!("{} to {}", edge(class), edge(class + 1))
            };
            (
                Key::Swatch(self.of_class(class, palette)),
                format!("{}{span} {}", self.verb, self.unit),
            )
        })
    }
}

/// Shades each of the demand's places: its zone's polygons, or else the ground that is nearest to
/// it.
pub fn by_zone(
    Stage { network, basemap, tiles, .. }: Stage,
    demand: &Demand,
    paint: impl Fn(usize) -> Option<Paint>,
) -> Thematic {
    let zones = demand.zoning.iter().flat_map(|zoning| &zoning.zones).zip(demand.places_of_zones());
    if zones.clone().any(|(zone, _)| !zone.polygons.is_empty()) {
        let (mut areas, mut triangulator) = (Vec::new(), earcut::Earcut::new());
        for (zone, paint) in zones.filter_map(|(zone, place)| Some((zone, paint(place?)?))) {
            for ring in zone.polygons.iter().filter_map(|polygon| polygon.first()) {
                let (outline, mut triangles): (Vec<Position>, _) =
                    (ring.iter().map(|&point| basemap.flatten(point)).collect(), Vec::new());
                triangulator.earcut(
                    outline.iter().map(|corner| corner.map(f64::from)),
                    &[],
                    &mut triangles,
                );
                areas.push(Area { outline, triangles, paint });
            }
        }
        // A zone that lies in another's hole is drawn after it.
        let size =
            |area: &Area| Extent::of(area.outline.iter().copied()).size().iter().product::<f32>();
        areas.sort_by(|a, b| size(b).total_cmp(&size(a)));
        return Thematic { areas, ..Thematic::default() };
    }
    let (spots, [sent, _]) = (demand.spots(network), demand.trip_ends());
    let origins = spots.into_iter().enumerate().filter(|&(place, _)| sent[place] > 0.0);
    let placed = origins.filter_map(|(place, spot)| {
        Some(GeomWithData::new(
            basemap.flatten(spot?.at.unwrap_or(network[spot?.node].at)).map(f64::from),
            place,
        ))
    });
    let tree = RTree::bulk_load(placed.collect());
    let gaps = tree.iter().filter_map(|zone| {
        Some(flat_distance(*zone.geom(), *tree.nearest_neighbor_iter(*zone.geom()).nth(2)?.geom()))
    });
    let reach = Some(ZONE_REACH * upper(gaps))
        .filter(|&reach| reach > 0.0)
        .unwrap_or(f64::from(basemap.extent.size()[0]) / 10.0);
    let nearest = |node: NodeId| {
        let at = basemap.nodes[node.index()].map(f64::from);
        paint(
            tree.nearest_neighbor(at).filter(|zone| flat_distance(at, *zone.geom()) <= reach)?.data,
        )
    };
    Thematic { shading: Shading::new(tiles, nearest), ..Thematic::default() }
}
