//! Street parking, and the zones where it is slow and dear.

mod activity;
mod guess;
mod town_halls;

use super::assumptions::{Assumed, Assumptions, LOCKING_MIN, MOTO_SHARE};
use super::draft::Draft;
use super::names;
use super::osm::places::{Place, Rank};
use super::report::FoundZone;
use super::shapes::rounded;
use super::tariff::{self, Rate, USUAL_STAY_MIN};
use super::travel::{BIKE, CAR, DROP_OFF, MOTO};
use crate::error::Error;
use crate::network::geometry::distance_m;
use crate::network::validate::check_point;
use crate::network::zone::{self, Zone, ZoneParking};
use crate::network::{Coordinates, Cost, Network, Node, NodeId, Point, Projection, StreetParking};
use activity::Activity;
use guess::Guess;
use std::collections::BTreeMap;

const CORNERS: u32 = 20;
const GIVEN_RADIUS_RANGE_M: std::ops::RangeInclusive<f64> = 10.0..=50_000.0;
/// A zone with no place is named after one this near.
const NAMING_REACH_M: f64 = 2_000.0;
const STOP_NAMING_REACH_M: f64 = 400.0;
/// A guessed zone reaches at least this far past its place's node.
const PAST_THE_PLACE_M: f64 = 250.0;

/// A parking zone that the user gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Centre {
    pub at: Point,
    /// `None` to have it guessed.
    pub radius_m: Option<f64>,
}

impl std::str::FromStr for Centre {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers: Result<Vec<f64>, _> =
            text.split(',').map(|part| part.trim().parse()).collect();
        let (at, radius_m) = match numbers.as_deref() {
            Ok(&[latitude, longitude]) => ([latitude, longitude], None),
            Ok(&[latitude, longitude, radius_m]) => ([latitude, longitude], Some(radius_m)),
            _ => {
                return Err("write it as LAT,LON or LAT,LON,METRES, such as 41.1496,-8.6109,1500"
                    .to_owned());
            }
        };
        check_point(Coordinates::LatLon, at)?;
        match radius_m.filter(|radius_m| !GIVEN_RADIUS_RANGE_M.contains(radius_m)) {
            Some(radius_m) => {
                Err(format!("the radius is in metres, from 10 to 50000, not {radius_m}"))
            }
            None => Ok(Self { at, radius_m }),
        }
    }
}

fn parking_zone(found: &FoundZone, assumptions: &Assumptions) -> Zone {
    let projection = Projection::centred_on(Coordinates::LatLon, found.at);
    let corner = |corner: u32| {
        let (sine, cosine) =
            (f64::from(corner) / f64::from(CORNERS) * std::f64::consts::TAU).sin_cos();
        rounded(projection.restore([found.radius_m * cosine, found.radius_m * sine]))
    };
    let hourly = Rate {
        price: assumptions.value(Assumed::CentreFee) * 60.0 / USUAL_STAY_MIN,
        period_min: 60.0,
    };
    let terms = [(CAR, 1.0), (MOTO, MOTO_SHARE)].map(|(mode, share)| ZoneParking {
        mode,
        cost: Cost::minutes(assumptions.value(Assumed::CentreTime) * share),
        tariff: tariff::scaled(&tariff::of_rates(&[hourly], 0.0), share),
    });
    Zone {
        name: Some(found.name.clone()),
        outline: (0..CORNERS).map(corner).collect(),
        terms: terms.into(),
    }
}

/// `paid` has the car parks that charge.
pub fn add_street_parking(
    Draft { network, assumptions, report, .. }: &mut Draft,
    given: &[Centre],
    places: &[Place],
    paid: &[Point],
) -> Result<(), Error> {
    let activity = Activity::new(network, paid);
    let mut found = if given.is_empty() {
        guessed(network, &activity, places)
    } else {
        as_given(network, &activity, places, given)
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
    zone::set(
        network,
        &found.iter().map(|zone| parking_zone(zone, assumptions)).collect::<Vec<_>>(),
    );
    report.facts.extend(found.iter().map(FoundZone::fact));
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

fn guessed(network: &Network, activity: &Activity, places: &[Place]) -> Vec<FoundZone> {
    let halls = if names_a_town(places) { Vec::new() } else { town_halls::find(network) };
    let centres = guess::centres(activity, places, &halls);
    let middles: Vec<Point> = centres.iter().map(|centre| centre.at).collect();
    let zone = |Guess { at, name, landmark }: Guess| FoundZone {
        name: name.map_or_else(|| name_near(network, places, at), names::tidied),
        at: rounded(at),
        radius_m: guess::radius_m(activity, at, &middles)
            .max((distance_m(landmark, at) + PAST_THE_PLACE_M).round()),
        is_guessed: true,
    };
    centres.into_iter().map(zone).collect()
}

fn as_given(
    network: &Network,
    activity: &Activity,
    places: &[Place],
    given: &[Centre],
) -> Vec<FoundZone> {
    let middles: Vec<Point> = given.iter().map(|centre| centre.at).collect();
    let zone = |&Centre { at, radius_m }: &Centre| FoundZone {
        name: name_near(network, places, at),
        at,
        radius_m: radius_m.unwrap_or_else(|| guess::radius_m(activity, at, &middles)),
        is_guessed: false,
    };
    given.iter().map(zone).collect()
}

/// The nearest city or town; or else the nearest district; or else a busy stop.
fn name_near(network: &Network, places: &[Place], at: Point) -> String {
    let near = places.iter().filter(|place| distance_m(place.at, at) <= NAMING_REACH_M);
    let place =
        near.min_by_key(|place| (place.rank == Rank::District, distance_m(place.at, at) as u32));
    let stop =
        || busiest_stop(network, at).map(|stop| stop.station.as_deref().unwrap_or(stop.label()));
    place.map(|place| place.name).or_else(stop).map_or("Centre".to_owned(), names::tidied)
}

fn busiest_stop(network: &Network, at: Point) -> Option<&Node> {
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
    runs.into_iter().max_by_key(|&(_, runs)| runs).map(|(stop, _)| &network[stop])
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
