//! An estimate of the demand, for a city with no table: a gravity model over straight-line
//! distances.
//!
//! With no zones, [`land`] finds the streets in the [`layout`]'s area, [`activity`] guesses their
//! homes and jobs, and [`cells`] or [`even`] makes zones of them. [`balancing`] then fits the
//! [`pull`] between zones to their homes and jobs.

mod activity;
mod balancing;
mod cells;
mod even;
mod land;
pub mod layout;
mod pull;
#[cfg(test)]
mod tests;

pub use layout::{Area, Layout};

use crate::error::Error;
use crate::network::demand::{Demand, PairTrips};
use crate::network::notes::{Noted, named};
use crate::network::validate::check_amount;
use crate::network::zoning::Zoning;
use crate::network::{Network, zone};
use crate::progress::Progress;
use balancing::{balanced, thinned};
use land::Land;
use layout::MOST_CELLS;
use pull::Pull;
use std::sync::Arc;

/// Every pair of so many zones still fits a list that can be read back.
const MOST_ZONES_IN_FULL: usize = 3_000;
/// The same for cells, whose rows also hold their positions.
const MOST_CELLS_IN_FULL: usize = 2_000;

/// Zones, with the fields that count their homes and their jobs.
#[derive(Clone, Copy)]
pub struct LandUse<'a> {
    pub zoning: &'a Arc<Zoning>,
    pub homes: &'a str,
    pub jobs: &'a str,
}

/// Each zone sends trips in proportion to its homes, and draws them in proportion to its jobs.
/// With no land use, that of a grid is guessed: the demand's zoning then has the cells' outlines.
/// With no `trips`, each home makes one.
pub fn estimate(
    network: &Network,
    land_use: Option<LandUse>,
    layout: &Layout,
    trips: Option<f64>,
    progress: &Progress,
) -> Result<Noted<Demand>, Error> {
    layout.check(network.coordinates).map_err(Error::request)?;
    progress.begin("Placing the zones", 0)?;
    let mut notes = Vec::new();
    let demand = if let Some(land_use) = land_use {
        if layout.cells.is_some() {
            notes.push("the number of cells is not used, since there are zones".to_owned());
        }
        let is_in_area = zones_in_area(land_use.zoning, &layout.area, &mut notes)?;
        let pull = Pull::Exponential;
        let model = Model { land_use, is_in_area, pull, most_in_full: MOST_ZONES_IN_FULL };
        model.demand(network, trips, &mut notes, progress)?
    } else {
        let land = Land::within(network, &layout.area)?;
        let guess = if layout.is_even { even::guess } else { cells::guess };
        let (zoning, pull, note) = guess(network, &land, layout);
        notes.push(note);
        let is_in_area = vec![true; zoning.zones.len()];
        let land_use = LandUse { zoning: &Arc::new(zoning), homes: land::HOMES, jobs: land::JOBS };
        let model = Model { land_use, is_in_area, pull, most_in_full: MOST_CELLS_IN_FULL };
        model.demand(network, trips, &mut notes, progress)?
    };
    Ok((demand, notes))
}

/// For each of the user's zones, whether its point is in the area. Only an outline leaves any out.
fn zones_in_area(
    zoning: &Zoning,
    area: &Area,
    notes: &mut Vec<String>,
) -> Result<Vec<bool>, Error> {
    let Zoning { title, zones, .. } = zoning;
    let Area::Outline(corners) = area else { return Ok(vec![true; zones.len()]) };
    let is_inside = zone::inside_test(corners);
    let is_in_area: Vec<bool> = zones.iter().map(|zone| is_inside(zone.at)).collect();
    let outside_count = is_in_area.iter().filter(|&&is_in| !is_in).count();
    if outside_count == zones.len() {
        return Err(Error::request(format!(
            "{title}: no zone lies in the study's area; is it in this city, with latitude before \
             longitude?"
        )));
    }
    if outside_count > 0 {
        notes.push(format!(
            "{title}: outside the study's area, and making no trips: {outside_count} of {} zones",
            zones.len()
        ));
    }
    Ok(is_in_area)
}

struct Model<'a> {
    land_use: LandUse<'a>,
    /// For each zone.
    is_in_area: Vec<bool>,
    pull: Pull,
    /// With more zones than this, the small pairs are thinned.
    most_in_full: usize,
}

impl Model<'_> {
    fn demand(
        &self,
        network: &Network,
        trips: Option<f64>,
        notes: &mut Vec<String>,
        progress: &Progress,
    ) -> Result<Demand, Error> {
        let LandUse { zoning, homes, jobs } = self.land_use;
        let title = &zoning.title;
        let (spots, spot_notes) = zoning.spots(network).map_err(Error::request)?;
        notes.extend(spot_notes);
        let all_homes = self.amounts(homes, notes)?;
        let all_jobs = self.amounts(jobs, notes)?;
        let kept: Vec<usize> = (0..spots.len())
            .filter(|&zone| spots[zone].is_some() && all_homes[zone] + all_jobs[zone] > 0.0)
            .collect();
        if kept.len() > MOST_CELLS {
            let cause = format!(
                "{} zones on the map have homes or jobs, and the limit is {MOST_CELLS}; merge \
                 some, or give the study a smaller area",
                kept.len()
            );
            return Err(Error::too_large(title, cause));
        }

        let on_the_map = |all: &[f64]| kept.iter().map(|&zone| all[zone]).collect::<Vec<f64>>();
        let mut shares_of = |all: &[f64], field: &str| {
            let off_the_map = all.iter().zip(&spots).filter(|(_, spot)| spot.is_none());
            let lost: f64 = off_the_map.map(|(amount, _)| amount).sum();
            if lost > 0.0 {
                notes.push(format!(
                    "{title}: {lost:.0} of {field} lie off the map, and make no trips"
                ));
            }
            let place = if self.is_in_area.contains(&false) { "in the area" } else { "on the map" };
            as_shares(on_the_map(all)).ok_or_else(|| {
                Error::request(format!("{title}: {field} is 0 in every zone {place}"))
            })
        };
        let sent = shares_of(&all_homes, homes)?;
        let drawn = shares_of(&all_jobs, jobs)?;

        let home_count: f64 = on_the_map(&all_homes).iter().sum();
        if trips.is_none() {
            notes.push(format!(
                "no number of trips is given, so it is taken to be the sum of {homes}, \
                 {home_count:.0}"
            ));
        }
        let trips = trips.unwrap_or(home_count);
        if !(trips > 0.0 && trips.is_finite()) {
            return Err(Error::request("the number of trips must be above 0"));
        }

        let projection = network.projection();
        let points: Vec<[f64; 2]> =
            kept.iter().map(|&zone| projection.flatten(zoning.zones[zone].at)).collect();
        let pulls = self.pull.of_pairs(&kept, &points, network.coordinates);
        let mut shares = balanced(pulls, &sent, &drawn, progress)?;
        if kept.len() > self.most_in_full {
            shares = balanced(thinned(shares, &sent, &drawn), &sent, &drawn, progress)?;
            notes.push(format!(
                "among {} zones, the pairs with fewest trips are sampled; each zone still sends \
                 and draws all of its trips",
                kept.len()
            ));
        }

        let pairs = kept.iter().flat_map(|&from| kept.iter().map(move |&to| [from, to]));
        let flow = |([from, to], share): ([usize; 2], f64)| PairTrips {
            from: from as u32,
            to: to as u32,
            trips: share * trips,
        };
        let flows = pairs.zip(shares).filter(|&(_, share)| share > 0.0).map(flow).collect();
        let places: Vec<_> = zoning.zones.iter().map(|zone| zone.id.clone()).zip(spots).collect();
        let title = format!("Gravity model on {title}");
        let demand = Demand::between(&title, network, &places, flows, Some(Arc::clone(zoning)));
        Ok(Demand { is_estimate: true, ..demand })
    }

    /// A field's value in each zone; 0 outside the area.
    fn amounts(&self, name: &str, notes: &mut Vec<String>) -> Result<Vec<f64>, Error> {
        let zoning = self.land_use.zoning;
        let title = &zoning.title;
        let field = zoning.field(name).map_err(Error::request)?;
        let mut amounts = Vec::new();
        let mut blank = Vec::new();
        for (zone, &is_in_area) in zoning.zones.iter().zip(&self.is_in_area) {
            let value = if is_in_area { zone.values[field] } else { Some(0.0) };
            if value.is_none() {
                blank.push(&zone.id);
            }
            let amount = value.unwrap_or(0.0);
            check_amount(amount).map_err(|cause| {
                Error::in_file(title, format!("{name} of zone {}: {cause}", zone.id))
            })?;
            amounts.push(amount);
        }
        if !blank.is_empty() {
            let blank = named(blank);
            notes.push(format!("{title}: {name} has no value, and is read as 0, in {blank}"));
        }
        Ok(amounts)
    }
}

/// `None` if they sum to nothing.
fn as_shares(amounts: Vec<f64>) -> Option<Vec<f64>> {
    let sum: f64 = amounts.iter().sum();
    (sum > 0.0).then(|| amounts.into_iter().map(|amount| amount / sum).collect())
}
