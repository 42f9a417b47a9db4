//! Equal square cells, with homes and jobs guessed from the streets and the lines. Studies of
//! format 1 have these, so no figure here may change.

use super::land::{self, HOMES, JOBS, Land, Site};
use super::layout::{Area, Layout};
use super::pull::Pull;
use crate::network::geometry::flat_distance;
use crate::network::zoning::{TravelZone, Zoning};
use crate::network::{Coordinates, Network};
use crate::tolerance::LEAST_DIVISOR;
use std::collections::BTreeMap;

const USUAL_CELLS: usize = 200;
const LEAST_SIDE_M: f64 = 400.0;
/// Squares meet at the map's middle, so however large they grow, this many may remain.
const QUADRANTS: usize = 4;
/// The jobs along the streets thin out from the centre, to 1/e at this many sides of a cell.
const CENTRE_SIDES: f64 = 2.0;

struct Square<'a> {
    row: i64,
    column: i64,
    street_m: f64,
    calls: f64,
    /// The junction nearest the middle of its streets.
    middle: &'a Site,
}

impl<'a> Square<'a> {
    /// `None` if it has no street.
    fn new([row, column]: [i64; 2], sites: &[&'a Site]) -> Option<Self> {
        let street_m: f64 = sites.iter().map(|site| site.street_m).sum();
        let mean = [0, 1].map(|axis| {
            sites.iter().map(|site| site.flat[axis] * site.street_m).sum::<f64>() / street_m
        });
        let away = |site: &Site| flat_distance(site.flat, mean);
        let junctions = sites.iter().copied().filter(|site| site.street_m > 0.0);
        let middle = junctions.min_by(|a, b| away(a).total_cmp(&away(b)))?;
        let calls = sites.iter().map(|site| site.calls).sum();
        Some(Self { row, column, street_m, calls, middle })
    }
}

/// Those that have a street, by row and column.
fn squares(sites: &[Site], side: f64) -> Vec<Square<'_>> {
    let mut by_place: BTreeMap<_, Vec<&Site>> = BTreeMap::new();
    for site in sites {
        let place = [site.flat[1], site.flat[0]].map(|part| (part / side).floor() as i64);
        by_place.entry(place).or_default().push(site);
    }
    by_place.into_iter().filter_map(|(place, sites)| Square::new(place, &sites)).collect()
}

fn side(sites: &[Site], coordinates: Coordinates, most_cells: usize) -> f64 {
    let distances = sites.iter().map(|site| flat_distance(site.flat, [0.0; 2]));
    let reach = distances.fold(LEAST_DIVISOR, f64::max);
    let mut side = if coordinates == Coordinates::LatLon { LEAST_SIDE_M } else { reach / 10.0 };
    while squares(sites, side).len() > most_cells.max(QUADRANTS) {
        side *= 1.1;
    }
    side
}

/// The cells, how they pull each other, and a sentence on what was guessed.
pub fn guess(network: &Network, land: &Land, layout: &Layout) -> (Zoning, Pull, String) {
    let projection = network.projection();
    let side = side(&land.sites, network.coordinates, layout.cells.unwrap_or(USUAL_CELLS));
    let squares = squares(&land.sites, side);

    let busiest = squares
        .iter()
        .max_by(|a, b| a.calls.total_cmp(&b.calls).then(a.street_m.total_cmp(&b.street_m)));
    let destination = network.defaults.to.map(|spot| projection.flatten(spot.point(network)));
    let centre = destination.or(busiest.map(|square| square.middle.flat)).unwrap_or_default();
    let shares = |of: &dyn Fn(&Square) -> f64| {
        let sum = squares.iter().map(of).sum::<f64>().max(f64::MIN_POSITIVE);
        squares.iter().map(|square| of(square) / sum).collect::<Vec<f64>>()
    };
    let homes = shares(&|square| square.street_m);
    let by_lines = shares(&|square| square.calls);
    let by_centre = shares(&|square| {
        square.street_m * (-flat_distance(square.middle.flat, centre) / (CENTRE_SIDES * side)).exp()
    });
    let home_count = land::home_count(squares.iter().map(|square| square.street_m).sum());
    let job_scale =
        home_count / by_lines.iter().chain(&by_centre).sum::<f64>().max(f64::MIN_POSITIVE);

    let mut zones = Vec::new();
    for (cell, &Square { row, column, middle, .. }) in squares.iter().enumerate() {
        let corner = |[east, north]: [i64; 2]| {
            projection.restore([column + east, row + north].map(|part| part as f64 * side))
        };
        zones.push(TravelZone {
            id: format!("cell{}", cell + 1),
            at: network[middle.node].at,
            is_point_stated: true,
            polygons: vec![vec![[[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]].map(corner).to_vec()]],
            values: vec![
                Some(homes[cell] * home_count),
                Some((by_lines[cell] + by_centre[cell]) * job_scale),
            ],
        });
    }

    let size = match network.coordinates {
        Coordinates::LatLon => format!("{side:.0} m"),
        Coordinates::Plane => format!("{side:.2} units"),
    };
    let extent = match layout.area {
        Area::WholeMap => String::new(),
        _ => format!(" that cover {}", land.name),
    };
    let note = format!(
        "homes and jobs are guessed, in {} cells of {size}{extent}: homes from the length of the \
         streets, and jobs from the lines that call and the nearness of the centre",
        zones.len()
    );
    let fields = vec![HOMES.to_owned(), JOBS.to_owned()];
    let zoning = Zoning { title: "a grid".to_owned(), fields, zones, ..Zoning::default() };
    (zoning, Pull::Exponential, note)
}
