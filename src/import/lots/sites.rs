//! Places chosen by the stops: proposed sites, stations' forecourts, and the bicycle stands worth
//! keeping.

use super::interchange::Placed;
use crate::import::car_park::{CarPark, CarParkKind};
use crate::import::gtfs::{Feed, is_bus};
use crate::import::report::Report;
use crate::import::stops::Beside;
use crate::network::geometry::distance_m;

pub const SITES_APART_M: f64 = 1_200.0;
const MOST_SITES: usize = 30;
/// Every interchange makes every question a little slower, so forecourts and stands are thinned.
const STANDS_APART_M: f64 = 300.0;
const MOST_FORECOURTS: usize = 300;
const MOST_STANDS: usize = 200;

/// How good a place a stop is to change at. The fields are in order of weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    has_rail: bool,
    pattern_count: u32,
}

/// For each of a feed's stops.
fn merits(feed: &Feed) -> Vec<Merit> {
    let mut merits = vec![Merit::default(); feed.stops.len()];
    for pattern in &feed.patterns {
        let is_rail = !is_bus(feed.routes[pattern.route].mode);
        for call in &pattern.calls {
            let merit = &mut merits[call.stop as usize];
            merit.has_rail |= is_rail;
            merit.pattern_count += 1;
        }
    }
    merits
}

/// The served stops, the greatest in [`Merit`] first, each with whether it is a station.
fn ranked<'a>(feeds: &[Feed], stops: &'a [Beside]) -> Vec<(&'a Beside, bool)> {
    let merits: Vec<Vec<Merit>> = feeds.iter().map(merits).collect();
    let merit = |beside: &Beside| merits[beside.feed][beside.stop];
    let mut ranked: Vec<&Beside> =
        stops.iter().filter(|beside| feeds[beside.feed].serves(beside.stop)).collect();
    ranked.sort_by_key(|beside| std::cmp::Reverse(merit(beside)));
    let is_station = |beside: &Beside| {
        merit(beside).has_rail || feeds[beside.feed].stops[beside.stop].station_name.is_some()
    };
    ranked.into_iter().map(|beside| (beside, is_station(beside))).collect()
}

fn is_apart(place: &CarPark, others: &[CarPark], apart_m: f64) -> bool {
    others.iter().all(|other| distance_m(other.at, place.at) > apart_m)
}

/// The first of the places that are some way apart, numbered after a prefix.
fn spread(
    places: impl Iterator<Item = CarPark>,
    prefix: &str,
    apart_m: f64,
    most: usize,
) -> Vec<CarPark> {
    let mut kept = Vec::new();
    for place in places {
        if kept.len() < most && is_apart(&place, &kept, apart_m) {
            kept.push(CarPark { id: format!("{prefix}{}", kept.len() + 1), ..place });
        }
    }
    kept
}

fn at_stop(feeds: &[Feed], beside: &Beside, kind: CarParkKind) -> CarPark {
    CarPark::new(String::new(), kind, feeds[beside.feed].stops[beside.stop].at)
}

/// Stations spread over the city, or where there are none, the stops with most patterns.
pub fn proposed(feeds: &[Feed], stops: &[Beside]) -> Vec<CarPark> {
    let places = ranked(feeds, stops)
        .into_iter()
        .map(|(beside, _)| at_stop(feeds, beside, CarParkKind::Proposed));
    spread(places, "lot:site", SITES_APART_M, MOST_SITES)
}

pub fn forecourts(feeds: &[Feed], stops: &[Beside]) -> Vec<CarPark> {
    let stations = ranked(feeds, stops).into_iter().filter(|(_, is_station)| *is_station);
    let places = stations.map(|(beside, _)| at_stop(feeds, beside, CarParkKind::Station));
    spread(places, "forecourt:", STANDS_APART_M, MOST_FORECOURTS)
}

/// Keeps the largest stands, some way from each other and from every forecourt. The lots are all
/// within a walk of a stop, so that no stand gives way to one that is of no use.
pub fn thin_stands(lots: &mut Vec<Placed>, report: &mut Report) {
    let mut stands: Vec<Placed> =
        lots.extract_if(.., |placed| placed.lot.kind == CarParkKind::Stand).collect();
    let spaces = |placed: &Placed| placed.lot.spaces.unwrap_or(0.0);
    stands.sort_by(|a, b| spaces(b).total_cmp(&spaces(a)));
    let other_count = lots.len();
    for stand in stands {
        let mut rivals = lots.iter().filter(|other| other.lot.kind >= CarParkKind::Station);
        let label = stand.lot.label();
        if rivals.any(|other| distance_m(other.lot.at, stand.lot.at) <= STANDS_APART_M) {
            report.skip("bicycle stands near a station or a larger stand", label);
        } else if lots.len() - other_count == MOST_STANDS {
            report.skip(&format!("bicycle stands beyond the largest {MOST_STANDS}"), label);
        } else {
            lots.push(stand);
        }
    }
}
