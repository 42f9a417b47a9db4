//! Street parking, and the guess at where it is slow and dear.

use super::Draft;
use super::assumptions::{Assumed, MOTO_SHARE};

use super::shapes::rounded;
use super::travel::{CAR, MOTO};
use crate::network::geometry::flat_distance;
use crate::network::{Cost, Network, Point, StreetParking, zone};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const CELL_M: f64 = 250.0;
/// Activity counts toward a centre over this many cells each way.
const REACH_CELLS: i32 = 5;
/// The zone's radius over the radius that holds four fifths of the city's activity.
const SHARE_OF_THE_CITY: f64 = 0.28;
const RADIUS_RANGE_M: [f64; 2] = [300.0, 2_500.0];
/// In a smaller zone, everyone would park just outside it and walk.
const BEYOND_A_WALK_M: f64 = 1_600.0;
const CORNERS: u32 = 20;

type Cell = [i32; 2];

pub fn add_street_parking(Draft { network, assumptions, report }: &mut Draft) {
    let (centre, radius_m) = guess(network);
    let projection = network.projection();
    let corner = |corner: u32| {
        let (sine, cosine) = (f64::from(corner) / f64::from(CORNERS) * std::f64::consts::TAU).sin_cos();
        rounded(projection.restore([centre[0] + radius_m * cosine, centre[1] + radius_m * sine]))
    };
    let outline: Vec<Point> = (0..CORNERS).map(corner).collect();
    for (mode, share) in [(CAR, 1.0), (MOTO, MOTO_SHARE)] {
        let cost =
            |time: Assumed, fee: Assumed| Cost::new(assumptions.value(time), assumptions.value(fee), 0.0) * share;
        network.street_parking.extend([
            StreetParking {
                tariff: Vec::new(),
                name: None,
                mode,
                cost: cost(Assumed::StreetTime, Assumed::StreetFee),
                nodes: None,
                outline: Vec::new(),
            },
            StreetParking {
                tariff: Vec::new(),
                name: None,
                mode,
                cost: cost(Assumed::CentreTime, Assumed::CentreFee),
                nodes: None,
                outline: outline.clone(),
            },
        ]);
    }
    zone::redraw(network, &outline);
    let [latitude, longitude] = projection.restore(centre);
    report.facts.push(format!(
        "The central zone is a guess: {radius_m:.0} m round {latitude:.4},{longitude:.4}. The window can redraw it."
    ));
}

/// The best-served point, flat, and a radius. With no lines, junctions count in place of departures.
fn guess(network: &Network) -> ([f64; 2], f64) {
    let projection = network.projection();
    let cell = |at: Point| projection.flatten(at).map(|metres| (metres / CELL_M).round() as i32);
    let flat = |cell: Cell| cell.map(|count| f64::from(count) * CELL_M);
    let (mut cells, mut pull): (BTreeMap<Cell, f64>, BTreeMap<Cell, f64>) = Default::default();
    for line in &network.lines {
        let departures = line.runs().len() as f64;
        // A line counts once, however many stops it has near a cell.
        let mut shares: FxHashMap<Cell, f64> = FxHashMap::default();
        for stop in line.stops.iter().map(|&stop| cell(network[stop].at)) {
            *cells.entry(stop).or_default() += departures;
            around(stop).for_each(|(near, share)| {
                _ = shares.entry(near).and_modify(|most| *most = share.max(*most)).or_insert(share)
            });
        }
        shares.into_iter().for_each(|(near, share)| *pull.entry(near).or_default() += share * departures);
    }
    if network.lines.is_empty() {
        network.nodes.iter().for_each(|node| *cells.entry(cell(node.at)).or_default() += 1.0);
        cells.iter().for_each(|(&busy_cell, count)| {
            around(busy_cell).for_each(|(near, share)| *pull.entry(near).or_default() += share * count)
        });
    }
    let centre = pull.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or([0.0; 2], |(busiest, _)| flat(busiest));
    let mut outward: Vec<(f64, f64)> =
        cells.iter().map(|(&cell, &amount)| (flat_distance(flat(cell), centre), amount)).collect();
    outward.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut wanted = 0.8 * cells.values().sum::<f64>();
    let edge = outward.into_iter().find(|(_, amount)| {
        wanted -= amount;
        wanted <= 0.0
    });
    let city_m = edge.map_or(0.0, |edge| edge.0);
    (
        centre,
        (SHARE_OF_THE_CITY * city_m).max(BEYOND_A_WALK_M.min(city_m / 2.0)).clamp(RADIUS_RANGE_M[0], RADIUS_RANGE_M[1]),
    )
}

/// The cells within reach, each with a share that falls with distance.
fn around([x, y]: Cell) -> impl Iterator<Item = (Cell, f64)> {
    let offsets =
        (-REACH_CELLS..=REACH_CELLS).flat_map(|east| (-REACH_CELLS..=REACH_CELLS).map(move |north| (east, north)));
    let shares = offsets.map(move |(east, north)| {
        ([x + east, y + north], 1.0 - f64::from(east * east + north * north).sqrt() / f64::from(REACH_CELLS))
    });
    shares.filter(|(_, share)| *share > 0.0)
}
