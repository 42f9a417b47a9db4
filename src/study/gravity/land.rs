//! The junctions where trips may start, and which of them lie in the study's area.

use super::layout::Area;
use crate::error::Error;
use crate::network::snap::Snapper;
use crate::network::{LinkId, ModeClass, Network, NodeId, RoadClass, zone};
use rstar::RTree;

/// The names of a grid's fields.
pub const HOMES: &str = "homes";
pub const JOBS: &str = "jobs";

/// In a straight line: about ten minutes on foot.
const WALK_M: f64 = 600.0;
/// In a straight line: about five minutes by car.
const DRIVE_M: f64 = 2_000.0;
/// A stop with fewer departures serves nobody's daily trip.
const FEWEST_DEPARTURES_AN_HOUR: f64 = 0.99;
/// A line with no wait, or with a shorter headway, counts as having this one.
const SHORTEST_HEADWAY_MIN: f64 = 5.0;
/// Homes that make a trip in the peak, on a kilometre of street.
const HOMES_PER_KM: f64 = 50.0;
/// A diagram has few streets, whatever the size of its city.
const FEWEST_HOMES: f64 = 1_000.0;

/// A node where a trip can start.
pub struct Site {
    pub node: NodeId,
    pub flat: [f64; 2],
    /// Half of each street that meets here.
    pub street_m: f64,
    /// The lines that call here, at any hour.
    pub calls: f64,
    /// At the time of the network's own question.
    pub departures_an_hour: f64,
    /// Whether it is within a walk of a stop with real service.
    pub is_near_transit: bool,
}

pub struct Land {
    /// At least one has a street.
    pub sites: Vec<Site>,
    /// Such as "the whole map".
    pub name: String,
}

impl Land {
    pub fn within(network: &Network, area: &Area) -> Result<Self, Error> {
        let mut sites = sites(network);
        let has_streets = |sites: &[Site]| sites.iter().any(|site| site.street_m > 0.0);
        if !has_streets(&sites) {
            return Err(Error::request(
                "this network has no streets to guess homes from; give it zones with homes and \
                 jobs (--zones)",
            ));
        }
        let has_transit = sites.iter().any(|site| site.is_near_transit && site.street_m > 0.0);
        let name = match area {
            Area::Outline(corners) => {
                let is_inside = zone::inside_test(corners);
                sites.retain(|site| is_inside(network[site.node].at));
                "the study's area".to_owned()
            }
            Area::WholeMap => "the whole map".to_owned(),
            // A diagram shows only the places that matter.
            Area::Served if !network.frontage().has_streets() => "the whole map".to_owned(),
            Area::Served if !has_transit => {
                "the whole map, since no stop has a departure every hour".to_owned()
            }
            Area::Served => {
                let lots = served_lots(network, &sites);
                sites.retain(|site| site.is_near_transit || is_within(&lots, site.flat, DRIVE_M));
                format!(
                    "the land within {WALK_M} m of a stop with a departure every hour, or {} km \
                     of a lot near one",
                    DRIVE_M / 1e3
                )
            }
        };
        if !has_streets(&sites) {
            return Err(Error::request(
                "the study's area holds none of this network's streets; is it in this city, with \
                 latitude before longitude?",
            ));
        }
        Ok(Self { sites, name })
    }
}

/// To the nearest hundred.
pub fn home_count(street_m: f64) -> f64 {
    ((street_m / 1e3 * HOMES_PER_KM / 100.0).round() * 100.0).max(FEWEST_HOMES)
}

fn is_within(places: &RTree<[f64; 2]>, flat: [f64; 2], reach_m: f64) -> bool {
    places.locate_within_distance(flat, reach_m * reach_m).next().is_some()
}

fn sites(network: &Network) -> Vec<Site> {
    let mut street_m = vec![0.0; network.nodes.len()];
    for id in LinkId::all(&network.links) {
        let link = &network[id];
        let is_street = matches!(link.class, None | Some(RoadClass::Main | RoadClass::Street));
        if is_street && !link.no_frontage && !link.closed {
            let half_m = network.link_length_m(id) / 2.0;
            street_m[link.from.index()] += half_m;
            street_m[link.to.index()] += half_m;
        }
    }

    let mut calls = vec![0.0; network.nodes.len()];
    let mut departures_an_hour = vec![0.0; network.nodes.len()];
    for line in network.lines.iter() {
        let an_hour = line.running_at(network.defaults.time).map_or(0.0, |running| {
            60.0 / running.headway_min.unwrap_or(0.0).max(SHORTEST_HEADWAY_MIN)
        });
        for stop in &line.stops {
            calls[stop.index()] += 1.0;
            departures_an_hour[stop.index()] += an_hour;
        }
    }

    let projection = network.projection();
    let flat = |node: NodeId| projection.flatten(network[node].at);
    let served_stops = NodeId::all(&network.nodes)
        .filter(|node| departures_an_hour[node.index()] >= FEWEST_DEPARTURES_AN_HOUR);
    let served_stops = RTree::bulk_load(served_stops.map(flat).collect());
    let site = |node: NodeId| Site {
        node,
        flat: flat(node),
        street_m: street_m[node.index()],
        calls: calls[node.index()],
        departures_an_hour: departures_an_hour[node.index()],
        is_near_transit: is_within(&served_stops, flat(node), WALK_M),
    };
    let origins = Snapper::new(network).origins().into_iter();
    origins.map(site).filter(|site| site.street_m + site.calls > 0.0).collect()
}

/// The built lots for the first private mode that are within a walk of real service.
fn served_lots(network: &Network, sites: &[Site]) -> RTree<[f64; 2]> {
    let stops = sites.iter().filter(|site| site.departures_an_hour >= FEWEST_DEPARTURES_AN_HOUR);
    let stops = RTree::bulk_load(stops.map(|site| site.flat).collect());
    let car = network.modes_of(ModeClass::Private).next();
    let projection = network.projection();
    let mut lots = Vec::new();
    for lot in network.interchanges.iter().filter(|lot| !lot.is_proposed) {
        let flat = projection.flatten(network[lot.node].at);
        if car.is_some_and(|car| lot.parking_for(car).is_some()) && is_within(&stops, flat, WALK_M)
        {
            lots.push(flat);
        }
    }
    RTree::bulk_load(lots)
}
