//! Riders who only move between routes that run along the same stretch.

use crate::network::Network;
use crate::study::appraisal::{Appraisal, RouteChange};
use crate::words::listed;
use crate::words::table::Cell;
use std::collections::{BTreeMap, BTreeSet};

/// Routes of one mode with so many stations in common share a stretch, and do not only cross.
const LEAST_SHARED_STATIONS: usize = 2;
/// Less of a route's change than this, met by its neighbours', is not worth a sentence.
const LEAST_MOVED_SHARE: f64 = 0.25;
/// Nor is a change smaller than this share of the largest.
const LEAST_CHANGE_SHARE: f64 = 0.2;
const MOST_ROUTES_NAMED: usize = 4;

/// Where a route runs, in either network.
#[derive(Default)]
struct Course<'a> {
    mode: &'a str,
    stations: BTreeSet<&'a str>,
}

impl Course<'_> {
    fn shares_a_stretch_with(&self, other: &Self) -> bool {
        self.mode == other.mode
            && self.stations.intersection(&other.stations).count() >= LEAST_SHARED_STATIONS
    }
}

/// By the route's title.
fn courses(networks: [&Network; 2]) -> BTreeMap<String, Course<'_>> {
    let mut courses = BTreeMap::<String, Course>::new();
    for network in networks {
        let groups = network.groups();
        for route in &groups.routes {
            let course = courses.entry(route.title(network)).or_default();
            course.mode = &network[route.mode].id;
            let stops = route.lines.iter().flat_map(|&line| &network[line].stops);
            course.stations.extend(stops.filter_map(|&stop| Some(&*groups.station_of(stop)?.name)));
        }
    }
    courses
}

fn rise(route: &RouteChange) -> f64 {
    route.after - route.before
}

/// A sentence for each route whose change in boardings is largely its neighbours' opposite change.
pub fn sentences(base: &Network, option: &Network, appraisal: &Appraisal) -> Vec<String> {
    let courses = courses([base, option]);
    let mut untold: Vec<&RouteChange> =
        appraisal.routes.iter().filter(|route| rise(route).abs() >= 0.5).collect();
    let least = untold.first().map_or(0.0, |largest| LEAST_CHANGE_SHARE * rise(largest).abs());
    let mut sentences = Vec::new();
    while untold.first().is_some_and(|largest| rise(largest).abs() >= least) {
        let route = untold.remove(0);
        let course = &courses[&route.name];
        let is_opposite = |other: &&RouteChange| {
            rise(other) * rise(route) < 0.0 && course.shares_a_stretch_with(&courses[&other.name])
        };
        let others: Vec<&RouteChange> = untold.iter().copied().filter(is_opposite).collect();
        let moved: f64 = others.iter().map(|other| rise(other).abs()).sum();
        if moved >= LEAST_MOVED_SHARE * rise(route).abs() {
            untold.retain(|other| !is_opposite(other));
            sentences.push(sentence(route, &others, moved, course.mode));
        }
    }
    sentences
}

fn sentence(route: &RouteChange, others: &[&RouteChange], moved: f64, mode: &str) -> String {
    let whole = |boardings: f64| Cell::Number(boardings.abs(), 0).grouped();
    let mut names: Vec<String> = others.iter().map(|other| other.name.clone()).collect();
    if names.len() > MOST_ROUTES_NAMED {
        let rest = names.split_off(MOST_ROUTES_NAMED - 1);
        names.push(format!("{} other routes", rest.len()));
    }
    let is_on_roads = mode.contains("bus") || mode.contains("coach");
    let way = if is_on_roads { "along the same streets" } else { "on shared track" };
    let how_many = if moved > 0.5 * rise(route).abs() { "Most" } else { "Many" };
    let [own, theirs] = if rise(route) > 0.0 { ["gain", "lose"] } else { ["lose", "gain"] };
    let ending = if others.len() == 1 { "s" } else { "" };
    format!(
        "{} {own}s {} boardings in one peak, while {} {theirs}{ending} {}. {how_many} of these \
         riders only move between routes {way}.",
        route.name,
        whole(rise(route)),
        listed(&names, "and"),
        whole(moved),
    )
}
