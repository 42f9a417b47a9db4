//! Where a polygon's trips start: on streets within it, where it has any.

use super::{Polygon, TravelZone, to_geo};
use crate::network::geometry::flat_distance;
use crate::network::lookup::FAR_SNAP_M;
use crate::network::snap::{Snapper, on_a_street};
use crate::network::{Network, Point, Projection};
use geo::{BoundingRect, Intersects};
use std::cell::OnceCell;

pub struct Starts<'a> {
    network: &'a Network,
    /// The nodes where a trip can start, by their first coordinate.
    origins: OnceCell<Vec<Point>>,
}

impl<'a> Starts<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self { network, origins: OnceCell::new() }
    }

    pub fn of(&self, zone: &TravelZone) -> Point {
        if zone.is_point_stated { zone.at } else { self.within(&zone.polygons, zone.at) }
    }

    /// The middle itself, if it is near a street of the zone's own or the zone has none. Else the
    /// zone's junction that is nearest the middle of them all.
    pub fn within(&self, polygons: &[Polygon], middle: Point) -> Point {
        if polygons.is_empty() || !self.network.frontage().has_streets() {
            return middle;
        }
        let shape: geo::MultiPolygon = polygons.iter().map(|rings| to_geo(rings)).collect();
        let is_inside = |at: Point| shape.intersects(&geo::Coord::from(at));
        let is_well_joined = on_a_street(self.network, middle).is_some_and(|(spot, away_m)| {
            away_m <= FAR_SNAP_M && is_inside(self.network[spot.node].at)
        });
        let Some(bounds) = shape.bounding_rect().filter(|_| !is_well_joined) else { return middle };
        let origins = self.origins();
        let first = origins.partition_point(|at| at[0] < bounds.min().x);
        let band = origins[first..].iter().copied().take_while(|at| at[0] <= bounds.max().x);
        let inside: Vec<Point> =
            band.filter(|&at| bounds.intersects(&geo::Coord::from(at)) && is_inside(at)).collect();
        let mean =
            [0, 1].map(|axis| inside.iter().map(|at| at[axis]).sum::<f64>() / inside.len() as f64);
        let projection = Projection::around(self.network.coordinates, [middle].into_iter());
        let away = |at: Point| flat_distance(projection.flatten(at), projection.flatten(mean));
        inside.into_iter().min_by(|&a, &b| away(a).total_cmp(&away(b))).unwrap_or(middle)
    }

    fn origins(&self) -> &[Point] {
        self.origins.get_or_init(|| {
            let nodes = Snapper::new(self.network).origins();
            let mut origins: Vec<Point> = nodes.iter().map(|&node| self.network[node].at).collect();
            origins.sort_by(|a, b| a[0].total_cmp(&b[0]));
            origins
        })
    }
}
