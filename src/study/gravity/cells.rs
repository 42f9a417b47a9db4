//! Zones for a city that has none: cells that are finer where people live and work.

use super::activity::{Activity, Junction};
use super::land::{self, HOMES, JOBS, Land};
use super::layout::{Area, Layout, USUAL_CELLS};
use super::pull::Pull;
use crate::network::geometry::{clipped, flat_distance};
use crate::network::zoning::{TravelZone, Zoning};
use crate::network::{Coordinates, Network, Point, Projection};
use crate::phrases::counted;

/// A cell's outline reaches at least this far past its outermost junctions.
const MARGIN_M: f64 = 200.0;
/// Junctions closer than this are never parted.
const NARROWEST_M: f64 = 1.0;

/// On the flat map.
#[derive(Clone, Copy)]
struct Rectangle {
    low: [f64; 2],
    high: [f64; 2],
}

impl Rectangle {
    fn around(junctions: &[Junction]) -> Self {
        let along = |axis: usize| junctions.iter().map(move |junction| junction.flat[axis]);
        Self {
            low: [0, 1].map(|axis| along(axis).fold(f64::MAX, f64::min)),
            high: [0, 1].map(|axis| along(axis).fold(f64::MIN, f64::max)),
        }
    }

    fn sides(self) -> [f64; 2] {
        [0, 1].map(|axis| self.high[axis] - self.low[axis])
    }

    fn mean_side(self) -> f64 {
        self.sides().iter().sum::<f64>() / 2.0
    }

    fn grown(self, margin: f64) -> Self {
        Self { low: self.low.map(|part| part - margin), high: self.high.map(|part| part + margin) }
    }

    fn within(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].max(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].min(other.high[axis])),
        }
    }

    /// Across its longer side.
    fn halves(self) -> [Self; 2] {
        let [width, height] = self.sides();
        let axis = usize::from(height > width);
        let middle = (self.low[axis] + self.high[axis]) / 2.0;
        let [mut first, mut second] = [self; 2];
        first.high[axis] = middle;
        second.low[axis] = middle;
        [first, second]
    }

    fn corners(self) -> Vec<[f64; 2]> {
        let Self { low, high } = self;
        vec![low, [high[0], low[1]], high, [low[0], high[1]]]
    }

    /// The part of a polygon that lies within it.
    fn clip(self, mut polygon: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
        for axis in [0, 1] {
            polygon = clipped(&polygon, |corner| self.low[axis] - corner[axis]);
            polygon = clipped(&polygon, |corner| corner[axis] - self.high[axis]);
        }
        polygon
    }
}

struct Cell {
    bounds: Rectangle,
    /// Never empty.
    junctions: Vec<Junction>,
    /// Its trip ends times its width: about how far they are moved, in all, by starting at one
    /// point. 0 if it cannot be split.
    coarseness: f64,
}

impl Cell {
    fn new(bounds: Rectangle, junctions: Vec<Junction>, metre: f64) -> Self {
        let width = Rectangle::around(&junctions).mean_side();
        let trip_ends: f64 = junctions.iter().map(Junction::trip_ends).sum();
        let coarseness = if width > NARROWEST_M * metre { trip_ends * width } else { 0.0 };
        Self { bounds, junctions, coarseness }
    }

    /// Those of its halves that have a junction.
    fn split(self, metre: f64) -> Vec<Self> {
        let [first, second] = self.bounds.halves();
        let is_in_second =
            |junction: &Junction| (0..2).all(|axis| junction.flat[axis] >= second.low[axis]);
        let (in_second, in_first): (Vec<_>, Vec<_>) =
            self.junctions.into_iter().partition(is_in_second);
        let halves = [(first, in_first), (second, in_second)].into_iter();
        let halves = halves.filter(|(_, junctions)| !junctions.is_empty());
        halves.map(|(bounds, junctions)| Self::new(bounds, junctions, metre)).collect()
    }

    /// Its bounds, less the land that is far from its streets.
    fn built_up(&self, metre: f64) -> Rectangle {
        let margin = (MARGIN_M * metre).max(self.bounds.mean_side() / 8.0);
        Rectangle::around(&self.junctions).grown(margin).within(self.bounds)
    }

    /// The junction nearest the middle of its trip ends. It is near transit if most of them are,
    /// so that a park in the middle does not cut the whole cell off.
    fn start(&self) -> &Junction {
        let trip_ends: f64 = self.junctions.iter().map(Junction::trip_ends).sum();
        let mean = |of: &dyn Fn(&Junction) -> f64| {
            let weighed = self.junctions.iter().map(|junction| of(junction) * junction.trip_ends());
            weighed.sum::<f64>() / trip_ends
        };
        let middle = [0, 1].map(|axis| mean(&|junction| junction.flat[axis]));
        let is_near_transit = mean(&|junction| f64::from(junction.is_near_transit)) >= 0.5;
        let away = |junction: &Junction| flat_distance(junction.flat, middle);
        let typical =
            self.junctions.iter().filter(|junction| junction.is_near_transit == is_near_transit);
        typical.min_by(|a, b| away(a).total_cmp(&away(b))).unwrap_or(&self.junctions[0])
    }
}

/// Halves the coarsest cell until there are enough. Gives them from south to north.
fn divided(junctions: Vec<Junction>, wanted: usize, metre: f64) -> Vec<Cell> {
    let Rectangle { low, high } = Rectangle::around(&junctions).grown(MARGIN_M * metre);
    let side = f64::max(high[0] - low[0], high[1] - low[1]);
    let square = Rectangle { low, high: low.map(|part| part + side) };
    let mut cells = vec![Cell::new(square, junctions, metre)];
    while cells.len() < wanted {
        let coarsest = (0..cells.len())
            .filter(|&cell| cells[cell].coarseness > 0.0)
            .max_by(|&a, &b| cells[a].coarseness.total_cmp(&cells[b].coarseness));
        let Some(coarsest) = coarsest else { break };
        let halves = cells.swap_remove(coarsest).split(metre);
        cells.extend(halves);
    }
    cells.sort_by(|a, b| {
        let [a, b] = [a.bounds.low, b.bounds.low];
        a[1].total_cmp(&b[1]).then(a[0].total_cmp(&b[0]))
    });
    cells
}

/// A closed ring, which keeps within the area's outline.
fn outline(bounds: Rectangle, area: &Area, projection: &Projection) -> Vec<Point> {
    let mut corners = match area {
        Area::Outline(corners) => {
            bounds.clip(corners.iter().map(|&corner| projection.flatten(corner)).collect())
        }
        Area::Served | Area::WholeMap => Vec::new(),
    };
    if corners.len() < 3 {
        corners = bounds.corners();
    }
    corners.push(corners[0]);
    corners.into_iter().map(|corner| projection.restore(corner)).collect()
}

/// The cells, how they pull each other, and a sentence on what was guessed.
pub fn guess(network: &Network, land: &Land, layout: &Layout) -> (Zoning, Pull, String) {
    let Activity { junctions, radius, metre } = Activity::guess(network, &land.sites);
    let cells = divided(junctions, layout.cells.unwrap_or(USUAL_CELLS), metre);
    let home_count = land::home_count(land.sites.iter().map(|site| site.street_m).sum());
    let projection = network.projection();

    let mut zones = Vec::new();
    let mut widths = Vec::new();
    for cell in &cells {
        let bounds = cell.built_up(metre);
        let homes: f64 = cell.junctions.iter().map(|junction| junction.homes).sum();
        let jobs: f64 = cell.junctions.iter().map(|junction| junction.jobs).sum();
        zones.push(TravelZone {
            id: format!("cell{}", zones.len() + 1),
            at: network[cell.start().node].at,
            is_point_stated: true,
            polygons: vec![vec![outline(bounds, &layout.area, &projection)]],
            values: vec![Some(homes * home_count), Some(jobs * home_count)],
        });
        widths.push(bounds.mean_side());
    }

    let narrowest = widths.iter().copied().fold(f64::MAX, f64::min);
    let widest = widths.iter().copied().fold(0.0, f64::max);
    let range = match network.coordinates {
        Coordinates::LatLon => format!("{narrowest:.0} to {widest:.0} m"),
        Coordinates::Plane => format!("{narrowest:.2} to {widest:.2} units"),
    };
    let note = format!(
        "homes and jobs are guessed, in {} of {range} that cover {}: homes from the length and \
         density of the streets, and jobs from the departures and the nearness of a centre",
        counted(cells.len(), "cell"),
        land.name
    );
    let fields = vec![HOMES.to_owned(), JOBS.to_owned()];
    let zoning = Zoning { title: "a grid".to_owned(), fields, zones, ..Zoning::default() };
    (zoning, Pull::among_cells(widths, radius, metre), note)
}
