//! `fare_attributes.txt` and `fare_rules.txt`.

use super::rules::{Fare, Rule, Subjects, Tariff, Zones};
use crate::error::Error;
use crate::import::gtfs::archive::Archive;
use crate::import::gtfs::fields;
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

pub fn read(
    archive: &mut Archive,
    feed: Subjects,
    report: &mut Report,
    progress: &Progress,
) -> Result<Tariff, Error> {
    let mut tariff = Tariff::default();
    let (mut numbers, mut agencies) = (FxHashMap::<String, usize>::default(), Vec::new());
    let columns =
        ["fare_id", "price", "currency_type", "agency_id", "transfers", "transfer_duration"];
    archive.rows(
        "fare_attributes.txt",
        columns,
        2,
        progress,
        |[id, amount, currency, agency, transfers, duration]| {
            let (currency, transfers) = (currency.to_uppercase(), fields::code(transfers));
            let Some(price) = fields::price(amount, &currency) else {
                return report.skip("fares with an unreadable price", id);
            };
            if numbers.contains_key(id) {
                return report.skip("fares with a repeated id", id);
            }
            let is_single = transfers == "0";
            tariff
                .caveats
                .extend((!is_single && !transfers.is_empty()).then(|| LIMITED.to_owned()));
            tariff
                .caveats
                .extend((!is_single && !duration.is_empty()).then(|| EXPIRING.to_owned()));
            numbers.insert(id.to_owned(), tariff.fares.len());
            agencies.push(agency.to_owned());
            tariff.fares.push(Fare {
                id: id.to_owned(),
                price,
                currency,
                is_single,
                ..Fare::default()
            });
        },
    )?;
    // By fare, route, origin and destination: the zones contained.
    let mut rows: BTreeMap<(usize, [String; 3]), Vec<String>> = BTreeMap::new();
    let route_ids: FxHashSet<&str> = feed.routes.iter().map(|route| route.id.as_str()).collect();
    let zone_ids: FxHashSet<&str> =
        feed.stops.iter().map(|stop| stop.zone.as_str()).chain([""]).collect();
    let columns = ["fare_id", "route_id", "origin_id", "destination_id", "contains_id"];
    archive.rows("fare_rules.txt", columns, 1, progress, |[id, route, from, to, contained]| {
        let Some(&fare) = numbers.get(id) else {
            return report.skip("fare rules of an unknown fare", id);
        };
        if !route.is_empty() && !route_ids.contains(route) {
            report.skip("fare rules of an unknown route", route);
        } else if let Some(zone) = [from, to].into_iter().find(|zone| !zone_ids.contains(zone)) {
            report.skip("fare rules of a zone with no stop", zone);
        }
        let within = rows.entry((fare, [route, from, to].map(str::to_owned))).or_default();
        within.extend((!contained.is_empty()).then(|| contained.to_owned()));
    })?;
    let ruled: FxHashSet<usize> = rows.keys().map(|key| key.0).collect();
    let unruled = (0..tariff.fares.len()).filter(|fare| !ruled.contains(fare));
    if !ruled.is_empty() {
        let reason =
            "fares with no rule beside others that have one, which count as valid everywhere";
        unruled.clone().for_each(|fare| report.simplify(reason, &tariff.fares[fare].id));
    }
    rows.extend(unruled.map(|fare| ((fare, Default::default()), Vec::new())));
    let (mut route_sets, mut used_zones) = (FxHashMap::default(), FxHashSet::<String>::default());
    for ((fare, [route_id, from, to]), within) in rows {
        let agency = &agencies[fare];
        let routes = *route_sets.entry((agency, route_id)).or_insert_with_key(|(_, route_id)| {
            tariff.add_routes(feed.patterns, |route| match &feed.routes[route] {
                route if route_id.is_empty() => {
                    agency.is_empty() || route.agency.is_empty() || *agency == route.agency
                }
                route => route.id == *route_id,
            })
        });
        tariff.caveats.extend((!within.is_empty()).then(|| CONTAINED.to_owned()));
        used_zones
            .extend([&from, &to].into_iter().chain(&within).filter(|id| !id.is_empty()).cloned());
        tariff.rules.push(Rule { fare, routes, ends: [from, to], within, rank: 0 });
    }
    tariff.zones = Zones::new(
        feed.stops.iter().map(|stop| used_zones.get(&stop.zone).into_iter().cloned().collect()),
    );
    Ok(tariff)
}
