//! Places chosen by the stops: proposed sites, stations' forecourts, and the bicycle stands worth
//! keeping.

use crate::import::car_park::{CarPark, CarParkKind};
use crate::import::gtfs::Feed;
use crate::import::report::Report;
use crate::import::stops::Beside;
use crate::network::geometry::distance_m;

pub const SITES_APART_M: f64 = 1_200.0;
const MOST_SITES: usize = 30;
/// Every interchange makes every question a little slower, so forecourts and stands are thinned.
const STANDS_APART_M: f64 = 300.0;
const MOST_FORECOURTS: usize = 300;
const MOST_STANDS: usize = 200;

/// The served stops, each with whether it is a station: stations first, then those with most
/// patterns.
fn ranked<'a>(feeds: &[Feed], stops: &'a [Beside]) -> Vec<(&'a Beside, bool)> {
    let merits = feeds.iter().map(|feed| {
        let mut merits = vec![(false, 0_u32); feed.stops.len()];
        for pattern in &feed.patterns {
            let is_rail = !matches!(feed.routes[pattern.route].mode, "bus" | "coach");
            for call in &pattern.calls {
                let (is_station, patterns) = &mut merits[call.stop as usize];
                (*is_station, *patterns) = (*is_station || is_rail, *patterns + 1);
            }
        }
        merits
    });
    let merits: Vec<Vec<(bool, u32)>> = merits.collect();
    let mut ranked: Vec<&Beside> =
        stops.iter().filter(|beside| feeds[beside.feed].serves(beside.stop)).collect();
    ranked.sort_by_key(|beside| std::cmp::Reverse(merits[beside.feed][beside.stop]));
    let is_station = |beside: &Beside| {
        merits[beside.feed][beside.stop].0
            || feeds[beside.feed].stops[beside.stop].station_name.is_some()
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

/// The largest stands, some way from each other and from every forecourt.
pub fn thinned(
    mut stands: Vec<CarPark>,
    forecourts: &[CarPark],
    report: &mut Report,
) -> Vec<CarPark> {
    stands.sort_by(|a, b| b.spaces.unwrap_or(0.0).total_cmp(&a.spaces.unwrap_or(0.0)));
    let mut kept = Vec::new();
    for stand in stands {
        if !is_apart(&stand, forecourts, STANDS_APART_M) || !is_apart(&stand, &kept, STANDS_APART_M)
        {
            report.skip("bicycle stands near a station or a larger stand", stand.label());
        } else if kept.len() == MOST_STANDS {
            report.skip(&format!("bicycle stands beyond the largest {MOST_STANDS}"), stand.label());
        } else {
            kept.push(stand);
        }
    }
    kept
}
