//! Street parking, and the zones where it is slow and dear.

mod activity;
mod given;
mod guess;
mod terms;
mod town_halls;

pub use given::Centre;

use super::assumptions::{Assumed, Assumptions, LOCKING_MIN, MOTO_SHARE};
use super::draft::Draft;
use super::names;
use super::osm::places::{Place, Rank};
use super::report::{FoundZone, Terms};
use super::shapes::rounded;
use super::travel::{BIKE, CAR, DROP_OFF, MOTO};
use crate::error::Error;
use crate::network::geometry::distance_m;
use crate::network::{Cost, Network, Node, NodeId, Point, StreetParking, zone};
use activity::Activity;
use guess::Guess;
use std::collections::BTreeMap;

/// A ring is ten minutes' walk wide, and halfway from any street's terms to its centre's.
const RING_M: f64 = 800.0;
const RING_SHARE: f64 = 0.5;
/// A map that names no town is taken for a city's if it has this many junctions.
const NODES_OF_A_CITY: usize = 5_000;
/// A zone with no place is named after one this near.
const NAMING_REACH_M: f64 = 2_000.0;
const STOP_NAMING_REACH_M: f64 = 400.0;
/// A guessed zone reaches at least this far past its place's node.
const PAST_THE_PLACE_M: f64 = 250.0;

/// `paid` has the car parks that charge.
pub fn add_street_parking(
    Draft { network, assumptions, report, .. }: &mut Draft,
    given: &[Centre],
    places: &[Place],
    paid: &[Point],
) -> Result<(), Error> {
    let activity = Activity::new(network, paid);
    let mut found = if given.is_empty() {
        guessed(network, &activity, places, assumptions)
    } else {
        as_given(network, &activity, places, given, assumptions)
    };
    let mut namesakes = names::Namesakes::default();
    for zone in &mut found {
        zone.name = namesakes.numbered(std::mem::take(&mut zone.name));
        if !zone.is_guessed {
            check_has_streets(network, zone)?;
        }
    }
    let usual = Cost::new(
        assumptions.value(Assumed::StreetTime),
        assumptions.value(Assumed::StreetFee),
        0.0,
    );
    let costs = [
        (CAR, usual),
        (MOTO, usual * MOTO_SHARE),
        (BIKE, Cost::minutes(LOCKING_MIN)),
        (DROP_OFF, Cost::ZERO),
    ];
    network.street_parking.extend(costs.map(|(mode, cost)| StreetParking::everywhere(mode, cost)));
    zone::set(network, &terms::zones(&found));
    report.facts.extend(found.iter().map(|zone| zone.fact(network)));
    let advice = match names_a_town(places) {
        true => "Correct the zones with --centre, or in the window.",
        false => {
            "The map names no city or town, so a lesser centre is found only by a stop at its town \
             hall. Give others with --centre, or in the window."
        }
    };
    if given.is_empty() {
        report.facts.push(advice.to_owned());
    }
    report.zones = found;
    Ok(())
}

fn names_a_town(places: &[Place]) -> bool {
    places.iter().any(|place| place.rank <= Rank::Town)
}

/// The chief first, and each ring after its centre.
fn guessed(
    network: &Network,
    activity: &Activity,
    places: &[Place],
    assumptions: &Assumptions,
) -> Vec<FoundZone> {
    let halls = if names_a_town(places) { Vec::new() } else { town_halls::find(network) };
    let centres = guess::centres(activity, places, &halls);
    let middles: Vec<Point> = centres.iter().map(|centre| centre.at).collect();
    let is_unnamed_city = !names_a_town(places) && network.nodes.len() >= NODES_OF_A_CITY;
    let mut found: Vec<FoundZone> = Vec::new();
    for Guess { at, name, landmark, is_city } in centres {
        let chief = found.first();
        let is_city = is_city || (chief.is_none() && is_unnamed_city);
        let ring_m = if is_city { RING_M } else { 0.0 };
        let radius_m = guess::radius_m(activity, at, &middles, ring_m)
            .max((distance_m(landmark, at) + PAST_THE_PLACE_M).round());
        let size = chief.map_or(1.0, |chief| (radius_m / chief.radius_m).min(1.0));
        let busyness = chief.map_or(1.0, |chief| activity.busyness(at, chief.at));
        let name = match name {
            Some(name) => names::tidied(name),
            None if is_city => "City centre".to_owned(),
            None => name_near(network, places, at),
        };
        let centre = FoundZone {
            name,
            at: rounded(at),
            radius_m,
            terms: Terms::of_the_chief(assumptions).scaled((size * busyness).sqrt(), assumptions),
            busyness: Some(busyness),
            is_guessed: true,
            is_ring: false,
        };
        let ring = is_city.then(|| ring_round(&centre, ring_m, assumptions));
        found.push(centre);
        found.extend(ring);
    }
    found
}

fn as_given(
    network: &Network,
    activity: &Activity,
    places: &[Place],
    given: &[Centre],
    assumptions: &Assumptions,
) -> Vec<FoundZone> {
    let middles: Vec<Point> = given.iter().map(|centre| centre.at).collect();
    let mut found = Vec::new();
    for &Centre { at, radius_m, price, ring_m, ref name } in given {
        let guessed_m = || guess::radius_m(activity, at, &middles, ring_m.unwrap_or(0.0));
        let centre = FoundZone {
            name: name.clone().unwrap_or_else(|| name_near(network, places, at)),
            at,
            radius_m: radius_m.unwrap_or_else(guessed_m),
            terms: match price {
                Some(price) => Terms::at_price(price, assumptions),
                None => Terms::of_the_chief(assumptions),
            },
            busyness: None,
            is_guessed: false,
            is_ring: false,
        };
        let ring = ring_m.map(|ring_m| ring_round(&centre, ring_m, assumptions));
        found.push(centre);
        found.extend(ring);
    }
    found
}

fn ring_round(centre: &FoundZone, width_m: f64, assumptions: &Assumptions) -> FoundZone {
    FoundZone {
        name: format!("{} ring", centre.name),
        radius_m: centre.radius_m + width_m,
        terms: centre.terms.scaled(RING_SHARE, assumptions),
        busyness: None,
        is_ring: true,
        ..*centre
    }
}

/// The nearest city or town; or else the nearest lesser place; or else a busy stop.
fn name_near(network: &Network, places: &[Place], at: Point) -> String {
    let near = places.iter().filter(|place| distance_m(place.at, at) <= NAMING_REACH_M);
    let place = near.min_by_key(|place| (place.rank > Rank::Town, distance_m(place.at, at) as u32));
    let stop = || busiest_stop_name(network, at);
    place.map(|place| place.name).or_else(stop).map_or("Centre".to_owned(), names::tidied)
}

/// Of the stops nearby whose names are whole.
fn busiest_stop_name(network: &Network, at: Point) -> Option<&str> {
    let mut runs: BTreeMap<NodeId, usize> = BTreeMap::new();
    for line in &network.lines {
        let near = line
            .stops
            .iter()
            .filter(|&&stop| distance_m(network[stop].at, at) <= STOP_NAMING_REACH_M);
        for &stop in near {
            *runs.entry(stop).or_default() += line.runs().len();
        }
    }
    let named =
        runs.into_iter().filter_map(|(stop, runs)| Some((whole_name(&network[stop])?, runs)));
    named.max_by_key(|&(_, runs)| runs).map(|(name, _)| name)
}

fn whole_name(stop: &Node) -> Option<&str> {
    [&stop.station, &stop.name]
        .into_iter()
        .flatten()
        .map(|name| &**name)
        .find(|name| names::is_whole(name))
}

fn check_has_streets(
    network: &Network,
    &FoundZone { at: [latitude, longitude], radius_m, .. }: &FoundZone,
) -> Result<(), Error> {
    let has_streets =
        |at: Point| network.nodes.iter().any(|node| distance_m(node.at, at) <= radius_m);
    if has_streets([latitude, longitude]) {
        return Ok(());
    }
    let hint = if has_streets([longitude, latitude]) {
        "; its latitude and longitude look swapped"
    } else {
        ""
    };
    Err(Error::request(format!(
        "the centre {latitude},{longitude} has no junction of the map within {radius_m:.0} m{hint}"
    )))
}
