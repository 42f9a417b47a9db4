//! An estimate of the demand, for a city with no table: a gravity model over straight-line
//! distances.

mod grid;

use crate::error::Error;
use crate::network::demand::{Demand, PairTrips};
use crate::network::geometry::flat_distance;
use crate::network::notes::{Noted, named};
use crate::network::validate::check_amount;
use crate::network::zoning::Zoning;
use crate::network::{Coordinates, Network};
use crate::progress::Progress;
use std::sync::Arc;

/// Every pair of so many still fits a table that can be read.
const MOST_ZONES: usize = 3_000;
/// Over this distance the pull between two zones falls to 1/e.
const DECAY_M: f64 = 5_000.0;
const MOST_ROUNDS: usize = 200;
/// Of all trips, the share that may end in another zone than the jobs would have it.
const TOLERANCE: f64 = 1e-6;

/// Zones, with the fields that count their homes and their jobs.
#[derive(Clone, Copy)]
pub struct LandUse<'a> {
    pub zoning: &'a Arc<Zoning>,
    pub homes: &'a str,
    pub jobs: &'a str,
}

/// Each zone sends trips in proportion to its homes, and draws them in proportion to its jobs.
/// With no land use, that of a grid is guessed. With no `trips`, each home makes one.
pub fn estimate(
    network: &Network,
    land_use: Option<LandUse>,
    trips: Option<f64>,
    progress: &Progress,
) -> Result<Noted<Demand>, Error> {
    progress.begin("Placing the zones", 0)?;
    let Some(LandUse { zoning, homes, jobs }) = land_use else {
        let (zoning, note) = grid::guess(network)?;
        let land_use = LandUse { zoning: &Arc::new(zoning), homes: grid::HOMES, jobs: grid::JOBS };
        return estimate(network, Some(land_use), trips, progress)
            .map(|(demand, notes)| (demand, [vec![note], notes].concat()));
    };
    let (spots, mut notes) = zoning.spots(network).map_err(Error::request)?;
    let (all_homes, all_jobs) =
        (amounts(zoning, homes, &mut notes)?, amounts(zoning, jobs, &mut notes)?);
    let kept: Vec<usize> = (0..spots.len())
        .filter(|&zone| spots[zone].is_some() && all_homes[zone] + all_jobs[zone] > 0.0)
        .collect();
    if kept.len() > MOST_ZONES {
        let cause = format!(
            "{} zones on the map have homes or jobs, and the limit is {MOST_ZONES}; merge some",
            kept.len()
        );
        return Err(Error::too_large(&zoning.title, cause));
    }
    let on_the_map = |all: &[f64]| kept.iter().map(|&zone| all[zone]).collect::<Vec<f64>>();
    let home_count: f64 = on_the_map(&all_homes).iter().sum();
    let mut shares_of = |all: &[f64], field: &str| {
        let off_the_map = all.iter().zip(&spots).filter(|(_, spot)| spot.is_none());
        let lost: f64 = off_the_map.map(|(amount, _)| amount).sum();
        let title = &zoning.title;
        if lost > 0.0 {
            notes.push(format!("{title}: {lost:.0} of {field} lie off the map, and make no trips"));
        }
        as_shares(on_the_map(all)).ok_or_else(|| {
            Error::request(format!("{title}: {field} is 0 in every zone on the map"))
        })
    };
    let sent = shares_of(&all_homes, homes)?;
    let drawn = shares_of(&all_jobs, jobs)?;
    if trips.is_none() {
        notes.push(format!(
            "the trips are taken to be the sum of {homes}, {home_count:.0}; --trips gives another \
             number"
        ));
    }
    let trips = trips.unwrap_or(home_count);
    if !(trips > 0.0 && trips.is_finite()) {
        return Err(Error::request("the number of trips must be above 0"));
    }
    let projection = network.projection();
    let points: Vec<[f64; 2]> =
        kept.iter().map(|&zone| projection.flatten(zoning.zones[zone].at)).collect();
    let shares = balanced(pulls(&points, network.coordinates), &sent, &drawn, progress)?;
    let pairs = kept.iter().flat_map(|&from| kept.iter().map(move |&to| (from as u32, to as u32)));
    let flows = pairs
        .zip(shares)
        .map(|((from, to), share)| PairTrips { from, to, trips: share * trips })
        .collect();
    let places: Vec<_> = zoning.zones.iter().map(|zone| zone.id.clone()).zip(spots).collect();
    let title = format!("Gravity model on {}", zoning.title);
    Ok((
        Demand {
            is_estimate: true,
            ..Demand::between(&title, network, &places, flows, Some(Arc::clone(zoning)))
        },
        notes,
    ))
}

/// `None` if they sum to nothing.
fn as_shares(amounts: Vec<f64>) -> Option<Vec<f64>> {
    let sum: f64 = amounts.iter().sum();
    (sum > 0.0).then(|| amounts.into_iter().map(|amount| amount / sum).collect())
}

fn amounts(zoning: &Zoning, name: &str, notes: &mut Vec<String>) -> Result<Vec<f64>, Error> {
    let field = zoning.field(name).map_err(Error::request)?;
    let blank =
        named(zoning.zones.iter().filter(|zone| zone.values[field].is_none()).map(|zone| &zone.id));
    if !blank.is_empty() {
        notes.push(format!("{}: {name} has no value, and is read as 0, in {blank}", zoning.title));
    }
    let amounts = zoning.zones.iter().map(|zone| {
        let amount = zone.values[field].unwrap_or(0.0);
        check_amount(amount).map(|()| amount).map_err(|cause| {
            Error::in_file(&zoning.title, format!("{name} of zone {}: {cause}", zone.id))
        })
    });
    amounts.collect()
}

/// For every pair, row by row. A trip within a zone goes half the way to the nearest other.
fn pulls(points: &[[f64; 2]], coordinates: Coordinates) -> Vec<f64> {
    let distances = |from: [f64; 2]| points.iter().map(move |&to| flat_distance(from, to));
    // A plane has no metres, so its size sets the scale.
    let decay = match coordinates {
        Coordinates::LatLon => DECAY_M,
        Coordinates::Plane => {
            points.iter().flat_map(|&from| distances(from)).fold(f64::MIN_POSITIVE, f64::max) / 4.0
        }
    };
    let row = |&from: &[f64; 2]| {
        let within =
            distances(from).filter(|&distance| distance > 0.0).reduce(f64::min).unwrap_or(0.0)
                / 2.0;
        distances(from).map(move |distance| (-distance.max(within) / decay).exp().max(1e-30))
    };
    points.iter().flat_map(row).collect()
}

/// Scales columns and rows in turn (Furness's method), until they sum to `drawn` and `sent`.
fn balanced(
    mut cells: Vec<f64>,
    sent: &[f64],
    drawn: &[f64],
    progress: &Progress,
) -> Result<Vec<f64>, Error> {
    progress.begin("Balancing homes and jobs", 0)?;
    let ratio = |wanted: f64, sum: f64| if sum > 0.0 { wanted / sum } else { 0.0 };
    let mut factors = drawn.to_vec();
    for _ in 0..MOST_ROUNDS {
        progress.step()?;
        let mut sums = vec![0.0; drawn.len()];
        for (row, &wanted) in cells.chunks_exact_mut(drawn.len()).zip(sent) {
            let factor =
                ratio(wanted, row.iter().zip(&factors).map(|(cell, factor)| cell * factor).sum());
            for ((cell, column_factor), sum) in row.iter_mut().zip(&factors).zip(&mut sums) {
                *cell *= factor * column_factor;
                *sum += *cell;
            }
        }
        if sums.iter().zip(drawn).map(|(sum, wanted)| (sum - wanted).abs()).sum::<f64>() < TOLERANCE
        {
            break;
        }
        factors = drawn.iter().zip(sums).map(|(&wanted, sum)| ratio(wanted, sum)).collect();
    }
    Ok(cells)
}
