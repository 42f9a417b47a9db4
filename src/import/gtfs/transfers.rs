//! `transfers.txt`, as rules between served stops.

use super::archive::Archive;
use super::fields;
use super::patterns::Pattern;
use super::routes::Route;
use super::stops::Stops;
use crate::error::Error;
use crate::import::report::Report;
use crate::progress::Progress;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// A rule on a station is one for each pair of its platforms.
const MOST_RULES: usize = 2_000_000;

/// Ordered by strictness.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    /// 0 where the feed says only that the change can be made.
    Takes {
        least_s: i32,
    },
    Banned,
}

/// By the stop where a ride ends and the stop where the next starts.
pub type Transfers = BTreeMap<[u32; 2], Change>;

/// Of two rules for one pair of stops, the greater holds: the more specific, and then the stricter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rule {
    routes_named: usize,
    /// How many of its two ends name the stop itself, not its station.
    stops_named: usize,
    change: Change,
}

const ARRIVING: usize = 0;
const LEAVING: usize = 1;

/// The served stops, as rules name them.
struct Served<'a> {
    stops: &'a Stops,
    /// By a stop's id or its station's.
    named: FxHashMap<&'a str, Vec<u32>>,
    /// For each stop, the ids of the routes that arrive, and of those that leave.
    routes: FxHashMap<u32, [BTreeSet<&'a str>; 2]>,
}

impl<'a> Served<'a> {
    fn new(stops: &'a Stops, routes: &'a [Route], patterns: &[Pattern]) -> Self {
        let mut served = Self { stops, named: FxHashMap::default(), routes: FxHashMap::default() };
        for pattern in patterns {
            for (position, call) in pattern.calls.iter().enumerate() {
                let [arriving, leaving] = served.routes.entry(call.stop).or_default();
                let route = routes[pattern.route].id.as_str();
                if position > 0 {
                    arriving.insert(route);
                }
                if position + 1 < pattern.calls.len() {
                    leaving.insert(route);
                }
            }
        }
        for (stop, number) in
            stops.list.iter().zip(0..).filter(|(_, number)| served.routes.contains_key(number))
        {
            for id in [&stop.id, &stop.station].into_iter().filter(|id| !id.is_empty()) {
                served.named.entry(id).or_default().push(number);
            }
        }
        served
    }

    /// The stops called `id` where `route` is [`ARRIVING`] or [`LEAVING`], each with whether no
    /// other route is. An empty `route` stands for them all.
    fn ends(&self, id: &str, route: &str, side: usize) -> Vec<(u32, bool)> {
        let end = |&stop: &u32| {
            let routes = &self.routes[&stop][side];
            (route.is_empty() || routes.contains(route))
                .then_some((stop, route.is_empty() || routes.len() == 1))
        };
        self.named.get(id).into_iter().flatten().filter_map(end).collect()
    }

    fn is_known(&self, id: &str) -> bool {
        self.stops.positions.contains_key(id) || self.named.contains_key(id)
    }
}

pub fn read(
    archive: &mut Archive,
    stops: &Stops,
    routes: &[Route],
    patterns: &[Pattern],
    report: &mut Report,
    progress: &Progress,
) -> Result<Transfers, Error> {
    let served = Served::new(stops, routes, patterns);
    let mut ranked: BTreeMap<[u32; 2], Rule> = BTreeMap::new();
    let mut rule_count = 0;
    let columns = [
        "transfer_type",
        "from_stop_id",
        "to_stop_id",
        "min_transfer_time",
        "from_route_id",
        "to_route_id",
        "from_trip_id",
        "to_trip_id",
    ];
    archive.rows("transfers.txt", columns, 1, progress, |row| {
        let [kind, from, to, time, from_route, to_route, from_trip, to_trip] = row;
        let kind = fields::code(kind);
        let is_for_trips = !(from_trip.is_empty() && to_trip.is_empty());
        let example = if is_for_trips {
            format!("{from_trip} to {to_trip}")
        } else {
            format!("{from} to {to}")
        };
        let change = match change(kind, time) {
            Ok(None) => return,
            Err(reason) => return report.skip(reason, example),
            Ok(_) if is_for_trips => {
                return report.skip("transfer rules for single trips", example);
            }
            Ok(_) if !(served.is_known(from) && served.is_known(to)) => {
                return report.skip("transfer rules at an unknown stop", example);
            }
            Ok(Some(change)) => change,
        };
        if kind == "1" {
            report.simplify(
                "timed transfers, where no vehicle waits and the walk and margin still count",
                &example,
            );
        }
        let arrivals = served.ends(from, from_route, ARRIVING);
        let departures = served.ends(to, to_route, LEAVING);
        rule_count += arrivals.len() * departures.len();
        if rule_count > MOST_RULES {
            return;
        }
        let routes_named = usize::from(!from_route.is_empty()) + usize::from(!to_route.is_empty());
        let is_named = |stop: u32, id: &str| usize::from(stops.list[stop as usize].id == id);
        let mut is_partial = false;
        for &(start, is_only_in) in &arrivals {
            for &(end, is_only_out) in &departures {
                if !(is_only_in && is_only_out) {
                    is_partial = true;
                    continue;
                }
                let stops_named = is_named(start, from) + is_named(end, to);
                let rule = Rule { routes_named, stops_named, change };
                let held = ranked.entry([start, end]).or_insert(rule);
                *held = rule.max(*held);
            }
        }
        if is_partial {
            report.skip("transfer rules for only some of a stop's routes", example);
        }
    })?;
    if rule_count > MOST_RULES {
        return Err(archive.too_large(format!(
            "transfers.txt has rules for more than {MOST_RULES} pairs of stops"
        )));
    }
    Ok(ranked.into_iter().map(|(pair, rule)| (pair, rule.change)).collect())
}

/// `None` for a row that asks for what happens anyway; an error is the reason for leaving the row
/// out.
fn change(kind: &str, time: &str) -> Result<Option<Change>, &'static str> {
    match kind {
        "" | "0" | "1" if time.is_empty() => Ok(Some(Change::Takes { least_s: 0 })),
        "" | "0" | "1" | "2" => fields::duration_s(time)
            .map(|least_s| Some(Change::Takes { least_s }))
            .ok_or("transfer rules with no readable min_transfer_time"),
        "3" => Ok(Some(Change::Banned)),
        "4" => Err("in-seat transfers, where staying aboard counts as a change"),
        "5" => Ok(None),
        _ => Err("transfer rules of an unknown type"),
    }
}
