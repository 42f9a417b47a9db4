//! Which places have a centre where parking is slow and dear, and how far it reaches.

use super::activity::Activity;
use super::town_halls::TownHall;
use crate::import::osm::places::{Place, Rank};
use crate::import::shapes::between;
use crate::network::Point;
use crate::network::geometry::distance_m;

/// A centre is drawn halfway from its place's node toward the busiest point this near it.
const DRIFT_M: f64 = 800.0;
const CENTRES_APART_M: f64 = 1_500.0;
/// A place this near a greater one may be only its suburb.
const SUBURBS_M: f64 = 8_000.0;
/// As shares of the strongest point's strength: what a town needs far from a greater place, what it
/// needs near one, and what a peak with no place needs.
const ENOUGH_FOR_A_TOWN: f64 = 0.3;
const ENOUGH_FOR_A_SUBURB: f64 = 0.6;
const ENOUGH_WITH_NO_PLACE: f64 = 0.35;
/// A feed often serves only the edge of the towns round its own, so their halls need little.
const ENOUGH_AT_A_TOWN_HALL: f64 = 0.1;
/// A hall this near a village or a district of the map is only theirs.
const HALLS_PLACE_M: f64 = 1_000.0;
/// A peak is the strongest point this far round.
const PEAK_REACH_M: f64 = 1_200.0;

/// So many people have a centre, however little else shows it.
const LARGE_POPULATION: f64 = 100_000.0;
const MOST_GUESSES: usize = 40;
/// The zone's radius over the radius that holds four fifths of its city's activity.
const SHARE_OF_THE_CITY: f64 = 0.28;
const RADIUS_RANGE_M: [f64; 2] = [300.0, 2_500.0];
/// In a smaller zone, everyone would park just outside it and walk.
const BEYOND_A_WALK_M: f64 = 1_600.0;

pub struct Guess<'a> {
    pub at: Point,
    pub name: Option<&'a str>,
    /// The place's node or the town hall, which the zone must hold.
    pub landmark: Point,
    /// The map calls it one.
    pub is_city: bool,
}

/// The chief first. There is at least one.
pub fn centres<'a>(
    activity: &Activity,
    places: &'a [Place],
    halls: &'a [TownHall],
) -> Vec<Guess<'a>> {
    let ranked = activity.ranked();
    let strongest = ranked.first().map_or(1.0, |cell| cell.1);
    let settlements = places
        .iter()
        .filter(|place| place.rank <= Rank::Town && activity.has_streets_near(place.at));
    let mut candidates: Vec<(&Place, Point, f64)> = settlements
        .filter_map(|place| {
            let &(busiest, strength) =
                ranked.iter().find(|cell| distance_m(cell.0, place.at) <= DRIFT_M)?;
            Some((place, between(place.at, busiest, 0.5), strength / strongest))
        })
        .collect();
    candidates.sort_by(|a, b| a.0.rank.cmp(&b.0.rank).then(b.2.total_cmp(&a.2)));
    let (mut found, mut has_city) = (Vec::new(), false);
    let nearest_m = |found: &[Guess], at: Point| {
        found.iter().map(|centre| distance_m(centre.at, at)).fold(f64::INFINITY, f64::min)
    };
    for (place, at, share) in candidates {
        let (away_m, is_large) = (
            nearest_m(&found, at),
            place.population.is_some_and(|count| count >= LARGE_POPULATION),
        );
        let is_centre = match place.rank {
            Rank::City => true,
            _ if away_m > SUBURBS_M => is_large || share >= ENOUGH_FOR_A_TOWN,
            _ => share >= ENOUGH_FOR_A_SUBURB,
        };
        if is_centre && away_m > CENTRES_APART_M {
            let is_city = place.rank == Rank::City;
            found.push(Guess { at, name: Some(place.name), landmark: place.at, is_city });
            has_city |= is_city;
        }
    }
    // Where the map names a city, a busy point far from it is a suburb.
    if !has_city {
        let strong = ranked.iter().take_while(|cell| cell.1 >= ENOUGH_WITH_NO_PLACE * strongest);
        for (position, &(at, _)) in strong.enumerate() {
            let is_peak = || {
                ranked[..position].iter().all(|stronger| distance_m(stronger.0, at) > PEAK_REACH_M)
            };
            found.extend((nearest_m(&found, at) > SUBURBS_M && is_peak()).then_some(Guess {
                at,
                name: None,
                landmark: at,
                is_city: false,
            }));
        }
    }
    let mut halls: Vec<(&TownHall, f64)> =
        halls.iter().map(|hall| (hall, activity.strength(hall.at))).collect();
    halls.sort_by(|a, b| b.1.total_cmp(&a.1));
    for (hall, strength) in halls {
        let is_minor = places.iter().any(|place| distance_m(place.at, hall.at) <= HALLS_PLACE_M);
        let is_telling = hall.town.is_some() && !is_minor;
        let needed = if is_telling { ENOUGH_AT_A_TOWN_HALL } else { ENOUGH_FOR_A_SUBURB };
        if strength >= needed * strongest && nearest_m(&found, hall.at) > CENTRES_APART_M {
            let name = hall.town.as_deref();
            found.push(Guess { at: hall.at, name, landmark: hall.at, is_city: false });
        }
    }
    found.truncate(MOST_GUESSES);
    found
}

/// Of a zone round one of `centres`, the first of which is the chief. A weaker centre has a smaller
/// zone. A ring of `ring_m` round it does part of the work of reaching beyond a walk.
pub fn radius_m(activity: &Activity, centre: Point, centres: &[Point], ring_m: f64) -> f64 {
    let is_rival = |&other: &Point| {
        distance_m(other, centre) > SUBURBS_M
            && activity.strength(other) >= ENOUGH_FOR_A_TOWN * activity.strength(centre)
    };
    let rivals: Vec<Point> = centres.iter().copied().filter(is_rival).collect();
    let city_m = activity.extent_m(centre, &rivals);
    let past_a_walk_m = (BEYOND_A_WALK_M - ring_m).min(city_m / 2.0);
    let full_m = (SHARE_OF_THE_CITY * city_m).max(past_a_walk_m).min(RADIUS_RANGE_M[1]);
    let greater = centres.iter().take_while(|&&other| other != centre);
    let is_satellite = greater.copied().any(|other| distance_m(other, centre) <= SUBURBS_M);
    let share = activity.busyness(centre, centres[0]);
    let radius_m = if is_satellite {
        full_m.min(BEYOND_A_WALK_M) * share
    } else {
        full_m * share.sqrt().max(0.5)
    };
    let least_m = if centres.len() > 1 { DRIFT_M * 0.75 } else { RADIUS_RANGE_M[0] };
    (radius_m.max(least_m) / 10.0).round() * 10.0
}
