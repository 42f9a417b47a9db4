//! `fare_attributes.txt` and `fare_rules.txt`.

use super::rules::{Fare, Rule, Subjects, Tariff, Zones};
use crate::error::Error;
use crate::import::gtfs::archive::Archive;
use crate::import::gtfs::fields;
use crate::import::gtfs::routes::Route;
use crate::import::report::Report;
use crate::progress::Progress;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

const LIMITED: &str =
    "its tickets allow only so many transfers, but here they allow any number, as an approximation";
const EXPIRING: &str = "its tickets expire (transfer_duration), but here they last the whole \
                        trip, as an approximation";
const CONTAINED: &str = "a fare for the zones passed (contains_id) is valid between any two of \
                         them that its lines join, whichever way the trip goes, as an \
                         approximation";

/// Where a fare is valid. An empty id stands for any.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Scope {
    fare: usize,
    route_id: String,
    /// The zones of the origin and the destination.
    ends: [String; 2],
}

pub fn read(
    archive: &mut Archive,
    feed: Subjects,
    report: &mut Report,
    progress: &Progress,
) -> Result<Tariff, Error> {
    let mut tariff = Tariff::default();
    let agencies = read_fares(archive, &mut tariff, report, progress)?;
    let scopes = read_scopes(archive, feed, &tariff.fares, report, progress)?;
    for (fare, agency) in tariff.fares.iter().zip(&agencies) {
        if !feed.routes.iter().any(|route| is_meant(route, "", agency)) {
            report.simplify("fares of an agency that has no route", &fare.id);
        }
    }
    let mut route_sets = FxHashMap::default();
    let mut used_zones: FxHashSet<String> = FxHashSet::default();
    for (Scope { fare, route_id, ends }, within) in scopes {
        let agency = &agencies[fare];
        let routes = *route_sets.entry((agency, route_id)).or_insert_with_key(|(_, route_id)| {
            tariff
                .add_routes(feed.patterns, |route| is_meant(&feed.routes[route], route_id, agency))
        });
        if !within.is_empty() {
            tariff.caveats.insert(CONTAINED.to_owned());
        }
        used_zones.extend(ends.iter().chain(&within).filter(|id| !id.is_empty()).cloned());
        tariff.rules.push(Rule { fare, routes, ends, within, rank: 0 });
    }
    let of_stops = feed.stops.iter().map(|stop| used_zones.get(&stop.zone));
    tariff.zones = Zones::new(of_stops.map(|id| id.into_iter().cloned().collect()));
    Ok(tariff)
}

/// A rule that names no route is for all the routes of its fare's agency.
fn is_meant(route: &Route, route_id: &str, agency: &str) -> bool {
    if route_id.is_empty() {
        agency.is_empty() || route.agency.is_empty() || agency == route.agency
    } else {
        route.id == route_id
    }
}

/// Adds the fares to the tariff, and gives each one's agency.
fn read_fares(
    archive: &mut Archive,
    tariff: &mut Tariff,
    report: &mut Report,
    progress: &Progress,
) -> Result<Vec<String>, Error> {
    let mut ids = FxHashSet::default();
    let mut agencies = Vec::new();
    let columns =
        ["fare_id", "price", "currency_type", "agency_id", "transfers", "transfer_duration"];
    archive.rows("fare_attributes.txt", columns, 2, progress, |row| {
        let [id, amount, currency, agency, transfers, duration] = row;
        let currency = currency.to_uppercase();
        let transfers = fields::code(transfers);
        let Some(price) = fields::price(amount, &currency) else {
            return report.skip("fares with an unreadable price", id);
        };
        if !ids.insert(id.to_owned()) {
            return report.skip("fares with a repeated id", id);
        }
        let is_single = transfers == "0";
        if !is_single && !transfers.is_empty() {
            tariff.caveats.insert(LIMITED.to_owned());
        }
        if !is_single && !duration.is_empty() {
            tariff.caveats.insert(EXPIRING.to_owned());
        }
        agencies.push(agency.to_owned());
        tariff.fares.push(Fare {
            id: id.to_owned(),
            price,
            currency,
            is_single,
            ..Fare::default()
        });
    })?;
    Ok(agencies)
}

/// Each scope, with the zones that it contains. A fare with no rule gets one that holds everywhere.
fn read_scopes(
    archive: &mut Archive,
    feed: Subjects,
    fares: &[Fare],
    report: &mut Report,
    progress: &Progress,
) -> Result<BTreeMap<Scope, Vec<String>>, Error> {
    let mut scopes: BTreeMap<Scope, Vec<String>> = BTreeMap::new();
    let numbers: FxHashMap<&str, usize> =
        fares.iter().enumerate().map(|(number, fare)| (fare.id.as_str(), number)).collect();
    let route_ids: FxHashSet<&str> = feed.routes.iter().map(|route| route.id.as_str()).collect();
    let zone_ids: FxHashSet<&str> =
        feed.stops.iter().map(|stop| stop.zone.as_str()).chain([""]).collect();
    let columns =
        ["fare_id", "route_id", "origin_id", "destination_id", "contains_id", "contains_route_id"];
    archive.rows("fare_rules.txt", columns, 1, progress, |row| {
        let [id, route, from, to, contained, contained_route] = row;
        let Some(&fare) = numbers.get(id) else {
            return report.skip("fare rules of an unknown fare", id);
        };
        if !route.is_empty() && !route_ids.contains(route) {
            report.skip("fare rules of an unknown route", route);
        } else if let Some(zone) =
            [from, to, contained].into_iter().find(|zone| !zone_ids.contains(zone))
        {
            report.skip("fare rules of a zone with no stop", zone);
        }
        if !contained_route.is_empty() {
            let reason =
                "fare rules for a set of routes (contains_route_id), which count without it";
            report.simplify(reason, id);
        }
        let scope = Scope { fare, route_id: route.to_owned(), ends: [from, to].map(str::to_owned) };
        let within = scopes.entry(scope).or_default();
        if !contained.is_empty() {
            within.push(contained.to_owned());
        }
    })?;
    let ruled: FxHashSet<usize> = scopes.keys().map(|scope| scope.fare).collect();
    for fare in (0..fares.len()).filter(|fare| !ruled.contains(fare)) {
        if !ruled.is_empty() {
            let reason =
                "fares with no rule beside others that have one, which count as valid everywhere";
            report.simplify(reason, &fares[fare].id);
        }
        scopes.insert(Scope { fare, ..Scope::default() }, Vec::new());
    }
    Ok(scopes)
}
