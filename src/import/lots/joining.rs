//! Where a car enters a lot, and where its driver walks out.

use crate::import::car_park::{CarPark, CarParkKind};
use crate::import::draft::Draft;
use crate::import::gtfs::Feed;
use crate::import::losses;
use crate::import::shapes::between;
use crate::import::stops::Beside;
use crate::import::streets::{Frontage, Spot};
use crate::network::geometry::{distance_m, nearest_on};
use crate::network::losses::LossCause;
use crate::network::{Coordinates, Point, Projection};
use rstar::RTree;

pub const FARTHEST_FROM_A_STREET_M: f64 = 400.0;
/// A gate is joined by way of a road that is not in the network, such as a ramp, for at most this
/// far.
const FARTHEST_FROM_A_GATE_M: f64 = 60.0;
/// An edge this much farther from a street than the nearest edge is no way out.
const WAY_OUT_SLACK_M: f64 = 25.0;
/// Metres across a lot are surer than metres over whatever lies between it and a street.
const OFF_STREET_PENALTY: f64 = 10.0;
const MOST_POINTS_TRIED: usize = 16;

/// A lot, and where it meets the streets: positions in the list of spots.
pub struct Joined {
    pub lot: CarPark,
    pub entry: usize,
    /// The one with the shortest walk to a stop is used.
    pub exits: Vec<usize>,
}

/// The served stops, by position.
pub struct NearStops {
    projection: Projection,
    tree: RTree<[f64; 2]>,
}

impl NearStops {
    pub fn new(feeds: &[Feed], stops: &[Beside]) -> Self {
        let served = stops.iter().filter(|beside| feeds[beside.feed].serves(beside.stop));
        let points = served.map(|beside| feeds[beside.feed].stops[beside.stop].at);
        let projection = Projection::around(Coordinates::LatLon, points.clone());
        Self {
            tree: RTree::bulk_load(points.map(|at| projection.flatten(at)).collect()),
            projection,
        }
    }

    fn nearest(&self, at: Point) -> Option<Point> {
        self.tree
            .nearest_neighbor(self.projection.flatten(at))
            .map(|&flat| self.projection.restore(flat))
    }

    /// In a straight line; `None` if there are no stops.
    pub fn distance_m(&self, at: Point) -> Option<f64> {
        self.nearest(at).map(|stop| distance_m(stop, at))
    }
}

/// `None`, and a line in the report, for a lot that is far from every street.
pub fn join(
    lot: CarPark,
    frontage: &Frontage,
    stops: &NearStops,
    spots: &mut Vec<Spot>,
    Draft { network, report, .. }: &mut Draft,
) -> Option<Joined> {
    let exits = exits(&lot, frontage, stops);
    // A bicycle can be wheeled to a stand that no car comes near.
    let on_foot = exits.first().copied().filter(|_| lot.kind == CarParkKind::Stand);
    let Some(entry) = entry(&lot, frontage).or(on_foot).filter(|_| !exits.is_empty()) else {
        losses::add_lot(network, &lot, LossCause::FarFromStreets);
        if lot.kind.is_real_lot() {
            report.skip(
                &format!("car parks over {FARTHEST_FROM_A_STREET_M} m from a street"),
                lot.label(),
            );
        }
        if lot.kind == CarParkKind::Listed {
            report.warnings.push(format!(
                "the listed car park \"{}\" is far from every street, and is left out",
                lot.label()
            ));
        }
        return None;
    };
    let first = spots.len();
    spots.push(entry);
    spots.extend(exits);
    Some(Joined { lot, entry: first, exits: (first + 1..spots.len()).collect() })
}

/// A point of the lot, and the street nearest to it.
#[derive(Clone, Copy)]
struct Opening {
    across_m: f64,
    spot: Spot,
}

impl Opening {
    fn effort_m(&self) -> f64 {
        self.across_m + OFF_STREET_PENALTY * self.spot.distance_m
    }

    /// Measured from the lot's middle.
    fn whole(mut self) -> Spot {
        self.spot.distance_m += self.across_m;
        self.spot
    }
}

fn openings(
    lot: &CarPark,
    points: &[Point],
    street: impl Fn(Point) -> Option<Spot>,
) -> Vec<Opening> {
    let tried = points.iter().step_by(points.len().div_ceil(MOST_POINTS_TRIED).max(1));
    tried
        .filter_map(|&at| Some(Opening { across_m: distance_m(lot.at, at), spot: street(at)? }))
        .collect()
}

fn easiest(openings: &[Opening]) -> Option<Opening> {
    openings.iter().copied().min_by(|a, b| a.effort_m().total_cmp(&b.effort_m()))
}

fn sides(lot: &CarPark) -> impl Iterator<Item = &[Point]> {
    lot.outlines.iter().flat_map(|ring| ring.windows(2))
}

/// A lot's corners, and the middles of its sides.
fn edge(lot: &CarPark) -> Vec<Point> {
    let middles = sides(lot).map(|side| between(side[0], side[1], 0.5));
    lot.outlines.iter().flatten().copied().chain(middles).collect()
}

fn nearest_on_edge(lot: &CarPark, stop: Point, projection: &Projection) -> Option<Point> {
    let flat = |at: Point| projection.flatten(at);
    let on_sides = sides(lot).map(|side| {
        let (share, _) = nearest_on(flat(side[0]), flat(side[1]), flat(stop));
        between(side[0], side[1], share)
    });
    let points = on_sides.chain(edge(lot));
    points.min_by(|&a, &b| distance_m(a, stop).total_cmp(&distance_m(b, stop)))
}

fn entry(lot: &CarPark, frontage: &Frontage) -> Option<Spot> {
    let by_gate =
        easiest(&openings(lot, &lot.gates, |at| frontage.by_car(at, FARTHEST_FROM_A_GATE_M)));
    let by_edge =
        || easiest(&openings(lot, &edge(lot), |at| frontage.by_car(at, FARTHEST_FROM_A_STREET_M)));
    by_gate.or_else(by_edge).map(Opening::whole)
}

/// By the edge nearest a street, by the edge nearest a stop, and by a gate.
fn exits(lot: &CarPark, frontage: &Frontage, stops: &NearStops) -> Vec<Spot> {
    let on_foot = |points: &[Point]| {
        easiest(&openings(lot, points, |at| frontage.on_foot(at, FARTHEST_FROM_A_STREET_M)))
    };
    let edge = edge(lot);
    let Some(nearest) = on_foot(&edge) else { return Vec::new() };
    let nearest_stop = stops.nearest(lot.at).filter(|_| edge.len() > 1);
    let toward_a_stop =
        nearest_stop.and_then(|stop| on_foot(&[nearest_on_edge(lot, stop, &stops.projection)?]));
    let others = [toward_a_stop, on_foot(&lot.gates)].into_iter().flatten();
    let others =
        others.filter(|other| other.spot.distance_m <= nearest.spot.distance_m + WAY_OUT_SLACK_M);
    std::iter::once(nearest).chain(others).map(Opening::whole).collect()
}
