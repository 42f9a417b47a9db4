//! Zones for a city that has none: square cells, with homes and jobs guessed from the streets and
//! the lines.

use crate::error::Error;
use crate::network::geometry::flat_distance;
use crate::network::snap::Snapper;
use crate::network::zoning::{TravelZone, Zoning};
use crate::network::{Coordinates, LinkId, Network, NodeId, RoadClass};
use crate::tolerance::LEAST_DIVISOR;
use std::collections::BTreeMap;

pub const HOMES: &str = "homes";
pub const JOBS: &str = "jobs";

const MOST_CELLS: usize = 200;
const LEAST_SIDE_M: f64 = 400.0;
/// Homes that make a trip in the peak, on a kilometre of street.
const HOMES_PER_KM: f64 = 50.0;
/// A diagram has few streets, whatever the size of its city.
const FEWEST_HOMES: f64 = 1_000.0;
/// The jobs along the streets thin out from the centre, to 1/e at this many sides of a cell.
const CENTRE_SIDES: f64 = 2.0;

/// A node where a trip can start.
struct Site {
    node: NodeId,
    flat: [f64; 2],
    street_m: f64,
    calls: f64,
}

fn sites(network: &Network) -> Vec<Site> {
    let (mut street_m, mut calls) =
        (vec![0.0; network.nodes.len()], vec![0.0; network.nodes.len()]);
    for id in LinkId::all(&network.links) {
        let link = &network[id];
        if !link.no_frontage
            && !link.closed
            && matches!(link.class, None | Some(RoadClass::Main | RoadClass::Street))
        {
            let half_m = network.link_length_m(id) / 2.0;
            [link.from, link.to].into_iter().for_each(|node| street_m[node.index()] += half_m);
        }
    }
    network.lines.iter().flat_map(|line| &line.stops).for_each(|stop| calls[stop.index()] += 1.0);
    let projection = network.projection();
    let site = |node: NodeId| Site {
        node,
        flat: projection.flatten(network[node].at),
        street_m: street_m[node.index()],
        calls: calls[node.index()],
    };
    Snapper::new(network)
        .origins()
        .into_iter()
        .map(site)
        .filter(|site| site.street_m + site.calls > 0.0)
        .collect()
}

/// The cells that have a street, by row and column.
fn cells(sites: &[Site], side: f64) -> BTreeMap<[i64; 2], Vec<&Site>> {
    let mut cells: BTreeMap<_, Vec<&Site>> = BTreeMap::new();
    for site in sites {
        cells
            .entry([site.flat[1], site.flat[0]].map(|part| (part / side).floor() as i64))
            .or_default()
            .push(site);
    }
    cells.retain(|_, sites| sites.iter().any(|site| site.street_m > 0.0));
    cells
}

/// With a sentence on what was guessed.
pub fn guess(network: &Network) -> Result<(Zoning, String), Error> {
    let (sites, projection) = (sites(network), network.projection());
    let reach =
        sites.iter().map(|site| flat_distance(site.flat, [0.0; 2])).fold(LEAST_DIVISOR, f64::max);
    let mut side =
        if network.coordinates == Coordinates::LatLon { LEAST_SIDE_M } else { reach / 10.0 };
    while cells(&sites, side).len() > MOST_CELLS {
        side *= 1.1;
    }
    let cells = cells(&sites, side);
    let sum =
        |sites: &[&Site], of: fn(&Site) -> f64| sites.iter().map(|site| of(site)).sum::<f64>();
    let (street_m, calls): (Vec<f64>, Vec<f64>) = cells
        .values()
        .map(|sites| (sum(sites, |site| site.street_m), sum(sites, |site| site.calls)))
        .unzip();
    let middles: Vec<&Site> = cells.values().filter_map(|sites| middle(sites)).collect();
    let busiest = (0..middles.len())
        .max_by(|&a, &b| calls[a].total_cmp(&calls[b]).then(street_m[a].total_cmp(&street_m[b])));
    let busiest = busiest.ok_or_else(|| {
        Error::request("this network has no streets to guess homes from; give --zones")
    })?;
    let centre = network
        .defaults
        .to
        .map_or(middles[busiest].flat, |spot| projection.flatten(spot.point(network)));
    let central = middles.iter().zip(&street_m).map(|(site, street_m)| {
        street_m * (-flat_distance(site.flat, centre) / (CENTRE_SIDES * side)).exp()
    });
    let [homes, by_lines, by_centre] =
        [street_m.clone(), calls, central.collect()].map(|amounts: Vec<f64>| {
            let sum = amounts.iter().sum::<f64>().max(f64::MIN_POSITIVE);
            amounts.into_iter().map(|amount| amount / sum).collect::<Vec<_>>()
        });
    let home_count = ((street_m.iter().sum::<f64>() / 1e3 * HOMES_PER_KM / 100.0).round() * 100.0)
        .max(FEWEST_HOMES);
    let job_scale =
        home_count / by_lines.iter().chain(&by_centre).sum::<f64>().max(f64::MIN_POSITIVE);
    let zones = cells.keys().zip(&middles).enumerate().map(|(cell, (&[row, column], middle))| {
        let corner = |[east, north]: [i64; 2]| {
            projection.restore([column + east, row + north].map(|part| part as f64 * side))
        };
        TravelZone {
            id: format!("cell{}", cell + 1),
            at: network[middle.node].at,
            polygons: vec![vec![[[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]].map(corner).to_vec()]],
            values: vec![
                Some(homes[cell] * home_count),
                Some((by_lines[cell] + by_centre[cell]) * job_scale),
            ],
        }
    });
    let unit = if network.coordinates == Coordinates::LatLon {
        format!("{side:.0} m")
    } else {
        format!("{side:.2} units")
    };
    let note = format!(
        "homes and jobs are guessed, in {} cells of {unit}: homes from the length of the streets, \
         and jobs from the lines that call and the nearness of the centre",
        cells.len()
    );
    let fields = vec![HOMES.to_owned(), JOBS.to_owned()];
    Ok((
        Zoning { title: "a grid".to_owned(), fields, zones: zones.collect(), ..Zoning::default() },
        note,
    ))
}

/// The junction nearest the middle of a cell's streets.
fn middle<'a>(sites: &[&'a Site]) -> Option<&'a Site> {
    let street_m: f64 = sites.iter().map(|site| site.street_m).sum();
    let mean = [0, 1].map(|axis| {
        sites.iter().map(|site| site.flat[axis] * site.street_m).sum::<f64>() / street_m
    });
    let junctions = sites.iter().copied().filter(|site| site.street_m > 0.0);
    junctions.min_by(|a, b| flat_distance(a.flat, mean).total_cmp(&flat_distance(b.flat, mean)))
}
