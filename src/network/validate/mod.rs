//! The rules that every network obeys. Routing relies on them and checks nothing again.

mod transit;

use super::clock::DAY_S;
use super::settings::{LONGEST_WINDOW_MIN, MOST_CHANGES};
use super::*;
use rustc_hash::FxHashSet;
use std::fmt;

/// Keeps sums far from overflow, with the precision that breaking ties needs.
pub const LARGEST_VALUE: f64 = 1e9;
const MOST_MODES: usize = 64;
const MOST_TICKETS: usize = 255;
pub const MOST_STOPS_ON_A_LINE: usize = 2_000;
/// Pooling common lines indexes each pair of stops on a line.
const MOST_STOP_PAIRS: usize = 40_000_000;

pub const MOST_RUNS_ON_A_LINE: usize = 10_000;
pub const MOST_STOP_TIMES: usize = 40_000_000;
const MOST_FARE_ZONES: usize = 10_000;
const MOST_NODES: usize = 10_000_000;
const MOST_LINKS: usize = 20_000_000;
/// A search keeps a label for each call and ticket.
const MOST_CALLS_TIMES_TICKETS: usize = 50_000_000;
const MOST_STREET_PARKING: usize = 1_000;
const MOST_BANS_AT_A_NODE: usize = 1_000;
const MOST_SCENERY_POINTS: usize = 200_000;

/// A broken rule or a likely slip, at a path such as `links[3].from`.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub path: String,
    pub cause: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.path, self.cause)
    }
}

pub fn check_amount(value: f64) -> Result<(), String> {
    match value {
        _ if value.is_nan() => Err("NaN is not a number; give 0 or more".to_owned()),
        _ if value < 0.0 => Err(format!("{value} is negative; give 0 or more")),
        _ if value.is_infinite() => Err("the value is infinite; give a finite one".to_owned()),
        _ if value > LARGEST_VALUE => {
            Err(format!("{value:e} is above the limit of {LARGEST_VALUE:e}"))
        }
        _ => Ok(()),
    }
}

pub fn check_point(coordinates: Coordinates, [first, second]: Point) -> Result<(), String> {
    if !(first.abs() <= LARGEST_VALUE && second.abs() <= LARGEST_VALUE) {
        Err(format!("({first:e}, {second:e}) is not a finite position within ±{LARGEST_VALUE:e}"))
    } else if coordinates == Coordinates::LatLon && first.abs() > 90.0 {
        Err(format!("latitude {first} is impossible; it lies between -90 and 90 and comes first"))
    } else if coordinates == Coordinates::LatLon && second.abs() > 180.0 {
        Err(format!("longitude {second} is impossible; it lies between -180 and 180"))
    } else {
        Ok(())
    }
}

/// Every rule that the network breaks.
pub fn problems(network: &Network) -> Vec<Problem> {
    check(network, true, None)
}

/// The same but for dangling references, for a reader that has reported those by name.
pub fn problems_but_dangling(network: &Network) -> Vec<Problem> {
    check(network, false, None)
}

/// For an edit of a valid network: the nodes, links and lines that it left alone are not gone
/// through again.
pub fn problems_after_edit(valid: &Network, edited: &Network) -> Vec<Problem> {
    check(edited, true, Some(valid).filter(|valid| edited.has_the_streets_of(valid)))
}

/// `valid` has the same streets.
fn check(network: &Network, reports_dangling: bool, valid: Option<&Network>) -> Vec<Problem> {
    let mut checker = Checker { network, reports_dangling, item: ("", None), found: Vec::new() };
    checker.sizes();
    checker.catalogues();
    if valid.is_none() {
        checker.streets();
    }
    checker.turns_and_street_parking();
    if valid.is_none_or(|valid| {
        valid.lines != network.lines || valid.tickets.len() != network.tickets.len()
    }) {
        checker.lines();
    }
    checker.fares_and_transfers();
    checker.interchanges();
    checker.question();
    checker.found
}

struct Checker<'a> {
    network: &'a Network,
    reports_dangling: bool,
    /// The list and position being checked; paths are spelled out only for problems.
    item: (&'static str, Option<usize>),
    found: Vec<Problem>,
}

impl<'a> Checker<'a> {
    fn sizes(&mut self) {
        let network = self.network;
        let lines =
            || network.lines.iter().map(|line| (line.stops.len(), 1 + usize::from(line.two_way)));
        let calls: usize = lines().map(|(stops, ways)| stops * ways).sum();
        let mut vias: Vec<NodeId> = network.banned_turns.iter().map(|turn| turn.via).collect();
        vias.sort_unstable();
        let bans_on_a_line =
            network.lines.iter().map(|line| line.no_boarding.len().max(line.no_alighting.len()));
        let limits = [
            ("modes", network.modes.len(), MOST_MODES, "modes"),
            ("nodes", network.nodes.len(), MOST_NODES, "nodes"),
            ("links", network.links.len(), MOST_LINKS, "links"),
            ("tickets", network.tickets.len(), MOST_TICKETS, "tickets"),
            (
                "tickets",
                (calls + network.interchanges.len()) * network.tickets.len(),
                MOST_CALLS_TIMES_TICKETS,
                "calls times tickets",
            ),
            (
                "lines",
                lines().map(|(stops, ways)| stops * stops * ways / 2).sum(),
                MOST_STOP_PAIRS,
                "pairs of stops joined by a line",
            ),
            (
                "lines",
                network.lines.iter().map(|line| line.stops.len() * line.runs().len()).sum(),
                MOST_STOP_TIMES,
                "stop times",
            ),
            (
                "nodes",
                network
                    .nodes
                    .iter()
                    .filter_map(|node| node.zone.as_ref())
                    .collect::<FxHashSet<_>>()
                    .len(),
                MOST_FARE_ZONES,
                "fare zones",
            ),
            ("lines", bans_on_a_line.max().unwrap_or(0), MOST_STOPS_ON_A_LINE, "bans on one line"),
            ("street_parking", network.street_parking.len(), MOST_STREET_PARKING, "entries"),
            (
                "banned_turns",
                vias.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0),
                MOST_BANS_AT_A_NODE,
                "bans at one node",
            ),
            (
                "scenery",
                network.scenery.iter().map(|item| item.points.len()).max().unwrap_or(0),
                MOST_SCENERY_POINTS,
                "points in one item",
            ),
        ];
        for (field, count, most, noun) in limits {
            self.require(field, count <= most, || format!("more than the limit of {most} {noun}"));
        }
    }

    fn catalogues(&mut self) {
        let network = self.network;
        self.cost("change", network.change);
        self.check("wait_discomfort", check_amount(network.wait_discomfort_per_min));
        self.check("attributes_walk", check_amount(network.attributes_walk_min));
        self.check(
            "calibration",
            network.calibration.iter().try_for_each(choice::ChoiceModel::check),
        );
        self.clock("attributes_at", network.attributes_at);
        self.unique_ids("modes", &network.modes, |mode| &mode.id);
        self.unique_ids("profiles", &network.profiles, |profile| &profile.id);
        self.unique_ids("tickets", &network.tickets, |ticket| &ticket.id);
        self.unique_ids("lines", &network.lines, |line| &line.id);
        self.each("modes", &network.modes, |this, mode| {
            if let Some(driven) = mode.drop_off_by {
                this.mode("drop_off_by", driven, Some(ModeClass::Private));
                let is_plain = network
                    .modes
                    .get(driven.index())
                    .is_none_or(|driven| driven.drop_off_by.is_none());
                this.require("drop_off_by", is_plain && mode.class == ModeClass::Private, || {
                    "only a private mode is a drop-off, and by a mode that is none itself"
                        .to_owned()
                });
            }
            this.require("id", mode.id != WALK, || {
                "\"walk\" is built in; leave it out of the modes".to_owned()
            });
        });
        self.each("profiles", &network.profiles, |this, profile| {
            this.require("points", !profile.points.is_empty(), || {
                "the profile is empty; give it at least one point".to_owned()
            });
            this.require("points", profile.points.is_sorted_by_key(|point| point.0), || {
                "the points are not in time order".to_owned()
            });
            for &(clock, factor) in &profile.points {
                this.clock("points", clock);
                this.check("points", check_amount(factor));
            }
        });
        self.each("scenery", &network.scenery, |this, scenery| {
            let fewest = scenery.kind.fewest_points();
            this.require("points", scenery.points.len() >= fewest, || {
                format!("{:?} needs at least {fewest} points", scenery.kind)
            });
            this.points("points", &scenery.points);
        });
    }

    fn streets(&mut self) {
        let network = self.network;
        self.unique_ids("nodes", &network.nodes, |node| &node.id);
        self.each("nodes", &network.nodes, |this, node| this.points("at", &[node.at]));
        self.each("links", &network.links, |this, link| {
            this.nodes("from", &[link.from]);
            this.nodes("to", &[link.to]);
            this.profile(link.profile);
            this.points("shape", &link.shape);
            link.no_through
                .iter()
                .for_each(|mode| this.mode("no_through", mode, Some(ModeClass::Private)));
            this.once_each("costs", link.costs.iter().map(|entry| entry.0));
            for &(means, cost) in &link.costs {
                if let Means::Vehicle(mode) = means {
                    this.mode("costs", mode, Some(ModeClass::Private));
                    let has_roads = network
                        .modes
                        .get(mode.index())
                        .is_none_or(|mode| mode.drop_off_by.is_none());
                    this.require("costs", has_roads, || {
                        "a drop-off uses the costs of the mode that drives it".to_owned()
                    });
                }
                this.cost("costs", cost);
            }
        });
    }

    fn turns_and_street_parking(&mut self) {
        let network = self.network;
        self.each("banned_turns", &network.banned_turns, |this, turn| {
            this.nodes("from", &[turn.from]);
            this.nodes("via", &[turn.via]);
            this.nodes("to", &[turn.to]);
            turn.modes
                .iter()
                .flatten()
                .for_each(|&mode| this.mode("modes", mode, Some(ModeClass::Private)));
        });
        self.each("street_parking", &network.street_parking, |this, entry| {
            this.mode("mode", entry.mode, Some(ModeClass::Private));
            this.cost("cost", entry.cost);
            this.nodes("nodes", entry.nodes.as_deref().unwrap_or_default());
            this.points("outline", &entry.outline);
            this.tariff("tariff", &entry.tariff);
        });
    }

    fn interchanges(&mut self) {
        let mut seen = FxHashSet::default();
        self.each("interchanges", &self.network.interchanges, |this, interchange| {
            this.nodes("node", &[interchange.node]);
            this.require("node", seen.insert(interchange.node), || {
                "duplicate: this node is already an interchange".to_owned()
            });
            this.profile(interchange.profile);
            this.once_each("parking", interchange.parking.iter().map(|parking| parking.mode));
            for (index, parking) in interchange.parking.iter().enumerate() {
                let field = |name: &str| format!("parking[{index}].{name}");
                this.mode(&field("mode"), parking.mode, Some(ModeClass::Private));
                this.cost(&field("cost"), parking.cost);
                this.ticket(&field("ticket"), parking.ticket);
                this.check(&field("capacity"), check_amount(parking.capacity.unwrap_or(0.0)));
                this.check(&field("spread"), check_amount(parking.spread_min));
                this.tariff(&field("tariff"), &parking.tariff);
                parking
                    .open
                    .iter()
                    .for_each(|span| this.clock(&field("open"), span.from.max(span.to)));
                let estimates = parking
                    .estimated_fee
                    .iter()
                    .flat_map(|fee| [fee.price, fee.longest_stay_min.unwrap_or(0.0)]);
                this.check(
                    &field("estimated_fee"),
                    estimates.into_iter().try_for_each(check_amount),
                );
                this.check(&field("constant"), choice::check_constant(parking.constant_min));
                this.once_each(&field("boarding"), parking.boarding.iter().map(|entry| entry.0));
                for &(mode, cost) in &parking.boarding {
                    this.mode(&field("boarding"), mode, Some(ModeClass::Transit));
                    this.cost(&field("boarding"), cost);
                }
            }
            if let Some(queue) = interchange.queue {
                this.check("queue.length", check_amount(queue.length));
                this.check("queue.service_time", check_amount(queue.service_time_min));
            }
            for attribute in Attribute::ALL {
                this.check(
                    attribute.key(),
                    check_amount(interchange.given[attribute as usize].unwrap_or(0.0)),
                );
            }
        });
    }

    fn question(&mut self) {
        self.each("presets", &self.network.presets, |this, preset| {
            this.nodes("from", &[preset.from]);
            this.nodes("to", &[preset.to]);
        });
        let defaults = &self.network.defaults;
        self.item = ("defaults", None);
        for (field, spot) in [("from", defaults.from), ("to", defaults.to)] {
            self.nodes(field, spot.map(|spot| spot.node).as_slice());
            self.points(field, spot.and_then(|spot| spot.at).as_slice());
        }
        self.check("weights", defaults.weights.check());
        self.require("k", defaults.k.limit() > 0, || "k must be 1 or more".to_owned());
        for attribute in Attribute::ALL {
            self.check(attribute.key(), defaults.bounds[attribute as usize].check());
        }
        self.clock(if defaults.arrives_by { "arrive" } else { "depart" }, defaults.time);
        self.check("return", defaults.check_return());
        self.require("return", defaults.return_at <= Some(Clock::LATEST), || {
            format!("the time is past {}", Clock::LATEST)
        });
        self.check("stay", check_amount(defaults.stay_min));
        self.check("margin", check_amount(defaults.margin_min));
        self.check("horizon", check_amount(defaults.horizon_min));
        self.require("window", defaults.window_min <= LONGEST_WINDOW_MIN, || {
            format!("give up to {LONGEST_WINDOW_MIN} minutes")
        });
        self.require("max_changes", defaults.max_changes <= MOST_CHANGES, || {
            format!("give 0 to {MOST_CHANGES} changes, not {}", defaults.max_changes)
        });
        self.check("max_walk", check_amount(defaults.max_walk_min));
        self.check("change_walk", check_amount(defaults.change_walk_min));
        defaults.without.iter().for_each(|&mode| self.mode("without", mode, None));
    }

    fn each<T>(
        &mut self,
        list: &'static str,
        items: &'a [T],
        mut rules: impl FnMut(&mut Self, &'a T),
    ) {
        for (index, item) in items.iter().enumerate() {
            self.item = (list, Some(index));
            rules(self, item);
        }
        self.item = ("", None);
    }

    fn check(&mut self, field: &str, outcome: Result<(), String>) {
        let Err(cause) = outcome else { return };
        let path = match self.item {
            ("", _) => field.to_owned(),
            (list, None) => format!("{list}.{field}"),
            (list, Some(index)) => format!("{list}[{index}].{field}"),
        };
        self.found.push(Problem { path, cause });
    }

    fn require(&mut self, field: &str, holds: bool, cause: impl FnOnce() -> String) {
        if !holds {
            self.check(field, Err(cause()));
        }
    }

    fn unique_ids<T>(&mut self, list: &'static str, items: &'a [T], id_of: fn(&T) -> &String) {
        let mut seen = FxHashSet::default();
        self.each(list, items, |this, item| {
            let id = id_of(item);
            this.require("id", !id.is_empty(), || "the id is empty".to_owned());
            this.require("id", seen.insert(id), || format!("duplicate id \"{id}\""));
        });
    }

    fn once_each<T: PartialEq>(&mut self, field: &str, modes: impl Iterator<Item = T> + Clone) {
        // A longer list must repeat a mode within its first entries.
        let modes = modes.take(MOST_MODES + 2);
        let repeats = modes
            .clone()
            .enumerate()
            .any(|(index, mode)| modes.clone().take(index).any(|earlier| earlier == mode));
        self.require(field, !repeats, || "duplicate: a mode is given twice".to_owned());
    }

    fn cost(&mut self, field: &str, cost: Cost) {
        for (part, value) in ["time", "money", "discomfort"].into_iter().zip(cost.parts()) {
            self.check(field, check_amount(value).map_err(|cause| format!("{part}: {cause}")));
        }
    }

    fn tariff(&mut self, field: &str, tariff: &[TariffStep]) {
        self.check(
            field,
            tariff.iter().flat_map(|step| [step.up_to_min, step.price]).try_for_each(check_amount),
        );
        self.require(field, tariff.is_sorted_by_key(|step| step.up_to_min), || {
            "`up_to` must rise from each entry to the next".to_owned()
        });
    }

    fn clock(&mut self, field: &str, clock: Clock) {
        self.require(field, clock.0 <= DAY_S, || "the time is past 24:00".to_owned());
    }

    fn points(&mut self, field: &str, points: &[Point]) {
        let coordinates = self.network.coordinates;
        self.check(field, points.iter().try_for_each(|&point| check_point(coordinates, point)));
    }

    fn reference(&mut self, field: &str, is_known: bool, noun: &str) {
        self.require(field, is_known || !self.reports_dangling, || format!("unknown {noun}"));
    }

    fn nodes(&mut self, field: &str, nodes: &[NodeId]) {
        let count = self.network.nodes.len();
        self.reference(field, nodes.iter().all(|node| node.index() < count), "node");
    }

    fn mode(&mut self, field: &str, mode: ModeId, wanted: Option<ModeClass>) {
        match (self.network.modes.get(mode.index()), wanted) {
            (None, _) => self.reference(field, false, "mode"),
            (Some(mode), Some(class)) => self.require(field, mode.class == class, || {
                format!(
                    "\"{}\" is a {:?} mode, and a {class:?} one is needed here",
                    mode.id, mode.class
                )
            }),
            (Some(_), None) => {}
        }
    }

    fn ticket(&mut self, field: &str, ticket: Option<TicketId>) {
        let count = self.network.tickets.len();
        self.reference(field, ticket.is_none_or(|ticket| ticket.index() < count), "ticket");
    }

    fn profile(&mut self, profile: Option<ProfileId>) {
        let count = self.network.profiles.len();
        self.reference("profile", profile.is_none_or(|profile| profile.index() < count), "profile");
    }
}
