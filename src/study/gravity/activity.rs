//! A guess at the homes and jobs round each junction, from the streets, the lines and the centres.

use super::land::Site;
use crate::network::geometry::flat_distance;
use crate::network::{Coordinates, Network, NodeId, zone};
use crate::tolerance::LEAST_DIVISOR;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::FxHashMap;

/// The streets' density is measured over three by three squares of this side.
const SQUARE_M: f64 = 300.0;
/// Kilometres of street on a square kilometre. A finer mesh holds no more homes on each.
const URBAN_DENSITY: f64 = 20.0;
/// The jobs along the streets thin out from a centre, to 1/e at this share of the city's radius.
const CENTRE_REACH: f64 = 1.0 / 3.0;
/// A plane has no metres, so its city is taken to have this radius.
const PLANE_RADIUS_M: f64 = 4_000.0;

/// A junction, with its shares of all homes and of all jobs.
#[derive(Clone, Copy)]
pub struct Junction {
    pub node: NodeId,
    pub flat: [f64; 2],
    pub homes: f64,
    pub jobs: f64,
    pub is_near_transit: bool,
}

impl Junction {
    pub fn trip_ends(&self) -> f64 {
        self.homes + self.jobs
    }
}

pub struct Activity {
    pub junctions: Vec<Junction>,
    /// The root mean square distance of the homes from their middle, on the flat map.
    pub radius: f64,
    /// The length of a metre on the flat map.
    pub metre: f64,
}

impl Activity {
    pub fn guess(network: &Network, sites: &[Site]) -> Self {
        let streets: Vec<&Site> = sites.iter().filter(|site| site.street_m > 0.0).collect();
        let homes = shares(homes(network, &streets));
        let radius = radius(&streets, &homes).max(LEAST_DIVISOR);

        let by_service = shares(departures(sites, &streets));
        let by_centres = shares(centrality(network, &streets, &by_service, radius * CENTRE_REACH));
        let jobs = shares(by_service.iter().zip(by_centres).map(|(a, b)| a + b).collect());

        let junction = |(index, site): (usize, &&Site)| Junction {
            node: site.node,
            flat: site.flat,
            homes: homes[index],
            jobs: jobs[index],
            is_near_transit: site.is_near_transit,
        };
        let metre = match network.coordinates {
            Coordinates::LatLon => 1.0,
            Coordinates::Plane => radius / PLANE_RADIUS_M,
        };
        Self { junctions: streets.iter().enumerate().map(junction).collect(), radius, metre }
    }
}

fn shares(amounts: Vec<f64>) -> Vec<f64> {
    let sum = amounts.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    amounts.into_iter().map(|amount| amount / sum).collect()
}

/// A street has homes in proportion to its length and to the density of the streets round it, so
/// that a country lane has few.
fn homes(network: &Network, streets: &[&Site]) -> Vec<f64> {
    if !network.frontage().has_streets() {
        return streets.iter().map(|site| site.street_m).collect();
    }
    let square_of = |site: &Site| site.flat.map(|part| (part / SQUARE_M).floor() as i64);
    let mut street_m: FxHashMap<[i64; 2], f64> = FxHashMap::default();
    for site in streets {
        *street_m.entry(square_of(site)).or_default() += site.street_m;
    }
    let homes_at = |site: &&Site| {
        let [column, row] = square_of(site);
        let around = (-1..=1).flat_map(|east| (-1..=1).map(move |up| [column + east, row + up]));
        let around_km = around.filter_map(|square| street_m.get(&square)).sum::<f64>() / 1e3;
        let density = around_km / (3.0 * SQUARE_M / 1e3).powi(2);
        site.street_m * density.min(URBAN_DENSITY)
    };
    streets.iter().map(homes_at).collect()
}

fn radius(streets: &[&Site], homes: &[f64]) -> f64 {
    let weighed = || streets.iter().zip(homes);
    let middle = [0, 1].map(|axis| weighed().map(|(site, share)| site.flat[axis] * share).sum());
    let squared = weighed().map(|(site, share)| flat_distance(site.flat, middle).powi(2) * share);
    squared.sum::<f64>().sqrt()
}

/// Each stop's departures, counted at the nearest of the streets.
fn departures(sites: &[Site], streets: &[&Site]) -> Vec<f64> {
    let numbered = streets.iter().zip(0..).map(|(site, index)| GeomWithData::new(site.flat, index));
    let tree: RTree<GeomWithData<[f64; 2], usize>> = RTree::bulk_load(numbered.collect());
    let mut departures = vec![0.0; streets.len()];
    for stop in sites.iter().filter(|site| site.departures_an_hour > 0.0) {
        if let Some(nearest) = tree.nearest_neighbor(stop.flat) {
            departures[nearest.data] += stop.departures_an_hour;
        }
    }
    departures
}

struct Centre {
    flat: [f64; 2],
    weight: f64,
}

/// The parking zones but for rings, each weighed by its size; else the network's own destination; else the
/// junction with most service.
fn centres(network: &Network, streets: &[&Site], service: &[f64]) -> Vec<Centre> {
    let projection = network.projection();
    let mut centres = Vec::new();
    for zone in zone::centres(network) {
        let flat = projection.flatten(zone.middle());
        let squared = |&corner: &[f64; 2]| flat_distance(projection.flatten(corner), flat).powi(2);
        let weight = zone.outline.iter().map(squared).sum::<f64>() / zone.outline.len() as f64;
        centres.push(Centre { flat, weight: weight.max(LEAST_DIVISOR) });
    }
    if centres.is_empty() {
        let destination = network.defaults.to.map(|spot| projection.flatten(spot.point(network)));
        let busiest = streets.iter().zip(service).max_by(|a, b| a.1.total_cmp(b.1));
        let flat = destination.or(busiest.map(|(site, _)| site.flat));
        centres.extend(flat.map(|flat| Centre { flat, weight: 1.0 }));
    }
    centres
}

fn centrality(network: &Network, streets: &[&Site], service: &[f64], reach: f64) -> Vec<f64> {
    let centres = centres(network, streets, service);
    let of_site = |site: &&Site| {
        let nearness = |centre: &Centre| {
            // The floor leaves jobs in an area that is far from every centre.
            centre.weight * (-flat_distance(site.flat, centre.flat) / reach).exp().max(1e-30)
        };
        site.street_m * centres.iter().map(nearness).sum::<f64>()
    };
    streets.iter().map(of_site).collect()
}
