//! A network as plain data. Nodes, tickets and profiles are known by their numbers.
//!
//! An *end* is where a trip can start or finish. The nodes are the first ends, and a street map's
//! positions are numbered after them.

use super::cost::Cost;
use super::walks::Arc;

pub type Mode = &'static str;
/// Minutes after midnight.
pub type Clock = u32;
/// A node's fare zone, if it has one.
pub type Zone = Option<char>;

pub const WALK: Mode = "walk";
pub const DROP_OFF: Mode = "drop-off";
/// Those that have roads of their own.
pub const PRIVATE_MODES: [Mode; 2] = ["car", "moto"];
pub const TRANSIT_MODES: [Mode; 3] = ["bus", "metro", "lift"];
pub const DAY: Clock = 24 * 60;
/// Shared by windows and departures, so that departures often fall on a window's edge.
pub const CLOCKS: [Clock; 9] = [0, 90, 360, 450, 480, 555, 720, 1050, 1380];

pub fn clock_text(clock: Clock) -> String {
    format!("{:02}:{:02}", clock / 60, clock % 60)
}

#[derive(Default)]
pub struct Network {
    pub format: u32,
    pub vehicles: Vec<Vehicle>,
    pub nodes: usize,
    /// Nothing for a diagram.
    pub map: Option<StreetMap>,
    /// One for each node.
    pub zones: Vec<Zone>,
    pub profiles: Vec<Vec<(Clock, f64)>>,
    pub links: Vec<Link>,
    pub banned_turns: Vec<BannedTurn>,
    pub tickets: Vec<Ticket>,
    pub lines: Vec<Line>,
    pub transfers: Vec<Transfer>,
    pub interchanges: Vec<Interchange>,
    pub street_parking: Vec<StreetParking>,
    pub change: Cost,
    pub wait_discomfort: f64,
    pub attributes_at: Option<Clock>,
    pub attributes_walk: Option<f64>,
}

/// A private mode.
#[derive(Clone, Copy, Default)]
pub struct Vehicle {
    pub mode: Mode,
    pub drop_off_by: Option<Mode>,
    pub ignores_profiles: bool,
}

/// From where the equator crosses the prime meridian.
#[derive(Clone, Copy)]
pub struct Point {
    pub east_m: f64,
    pub north_m: f64,
}

pub struct StreetMap {
    /// One for each node.
    pub points: Vec<Point>,
    /// The cost of a metre on foot, along any street or straight to one.
    pub pace_per_m: Cost,
    /// Those that questions start and end at. They are no part of the file.
    pub positions: Vec<Point>,
}

#[derive(Default)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub costs: Vec<(Mode, Cost)>,
    pub two_way: bool,
    pub profile: Option<usize>,
    pub no_through: Vec<Mode>,
    pub kind: LinkKind,
    /// Every link of a street map has one, and no link of a diagram.
    pub bend: Option<Point>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum LinkKind {
    #[default]
    Street,
    Motorway,
    /// A street with `no_frontage`.
    Tunnel,
}

pub struct BannedTurn {
    pub nodes: [usize; 3],
    pub mode: Option<Mode>,
}

#[derive(Default)]
pub struct Ticket {
    pub price: f64,
    pub covers: Vec<usize>,
    /// From a zone to a zone.
    pub prices: Vec<(char, char, f64)>,
    pub single: bool,
}

pub struct Transfer {
    pub from: usize,
    pub to: usize,
    /// Nothing stands for a ban.
    pub minutes: Option<f64>,
}

pub struct Line {
    pub mode: Mode,
    pub stops: Vec<usize>,
    pub hops: Vec<Cost>,
    pub two_way: bool,
    pub ticket: Option<usize>,
    pub profile: Option<usize>,
    pub no_boarding: Vec<usize>,
    pub no_alighting: Vec<usize>,
    pub service: Service,
}

pub enum Service {
    NoWait,
    Headway(f64),
    Windows(Vec<Window>),
    Runs(Vec<Run>),
}

/// Minutes after the midnight that starts the day, for each stop.
pub struct Run {
    pub arrives: Vec<f64>,
    pub departs: Vec<f64>,
}

pub struct Window {
    pub from: Clock,
    pub to: Clock,
    pub headway: f64,
    pub hops: Option<Vec<Cost>>,
}

pub struct Interchange {
    pub node: usize,
    pub parking: Vec<Parking>,
    /// Length and service time.
    pub queue: Option<(f64, f64)>,
    pub profile: Option<usize>,
    /// δ¹, δ² and δ³, where the file gives them.
    pub given: [Option<f64>; 3],
    pub proposed: bool,
}

/// The longest stay that each price pays for. Empty where there is no tariff.
pub type Tariff = Vec<(f64, f64)>;

#[derive(Default)]
pub struct Parking {
    pub mode: Mode,
    pub cost: Cost,
    pub boarding: Vec<(Mode, Cost)>,
    pub ticket: Option<usize>,
    pub tariff: Tariff,
    /// Empty where it never closes.
    pub open: Vec<(Clock, Clock)>,
    pub riders_only: bool,
}

pub struct StreetParking {
    pub mode: Mode,
    pub cost: Cost,
    pub nodes: Option<Vec<usize>>,
    pub tariff: Tariff,
}

pub fn cost_for(costs: &[(Mode, Cost)], mode: Mode) -> Option<Cost> {
    costs.iter().find(|entry| entry.0 == mode).map(|entry| entry.1)
}

fn time_of_day(clock: impl Into<f64>) -> f64 {
    clock.into() % f64::from(DAY)
}

impl Vehicle {
    pub fn plain(mode: Mode) -> Self {
        Self { mode, ..Self::default() }
    }
}

impl Point {
    pub fn toward(self, other: Self, share: f64) -> Self {
        Self {
            east_m: self.east_m + share * (other.east_m - self.east_m),
            north_m: self.north_m + share * (other.north_m - self.north_m),
        }
    }
}

impl StreetMap {
    pub fn course(&self, link: &Link) -> [Point; 3] {
        [self.points[link.from], link.bend.unwrap(), self.points[link.to]]
    }
}

impl Network {
    pub fn ends(&self) -> usize {
        self.nodes + self.map.as_ref().map_or(0, |map| map.positions.len())
    }

    pub fn is_position(&self, end: usize) -> bool {
        end >= self.nodes
    }

    pub fn vehicle(&self, mode: Mode) -> Vehicle {
        *self.vehicles.iter().find(|vehicle| vehicle.mode == mode).unwrap()
    }

    pub fn is_stop(&self, node: usize) -> bool {
        self.lines.iter().any(|line| line.stops.contains(&node))
    }

    pub fn interchange_at(&self, node: usize) -> Option<&Interchange> {
        self.interchanges.iter().find(|site| site.node == node)
    }

    /// Each direction of each link that the mode may use, before any profile.
    pub fn arcs(&self, mode: Mode) -> Vec<Arc> {
        let mut arcs = Vec::new();
        for link in &self.links {
            if let Some(cost) = cost_for(&link.costs, mode) {
                arcs.extend(link.directions().into_iter().map(|(from, to)| Arc { from, to, cost }));
            }
        }
        arcs
    }

    pub fn has_runs(&self) -> bool {
        self.lines.iter().any(|line| matches!(line.service, Service::Runs(_)))
    }

    /// The least minutes from a ride that ends at one stop to a ride from another; nothing if that
    /// is banned.
    pub fn transfer_minutes(&self, from: usize, to: usize) -> Option<f64> {
        let mut rules = self.transfers.iter().filter(|rule| (rule.from, rule.to) == (from, to));
        rules.try_fold(0.0, |least, rule| Some(rule.minutes?.max(least)))
    }

    pub fn factor(&self, profile: Option<usize>, clock: impl Into<f64>) -> f64 {
        let Some(profile) = profile else { return 1.0 };
        // With yesterday and tomorrow laid out too, midnight is no special case.
        let points: Vec<(f64, f64)> = [-1.0, 0.0, 1.0]
            .iter()
            .flat_map(|day| {
                self.profiles[profile]
                    .iter()
                    .map(move |&(at, y)| (f64::from(at) + day * f64::from(DAY), y))
            })
            .collect();
        let x = time_of_day(clock);
        let next = points.iter().position(|point| point.0 > x).unwrap();
        let ((x0, y0), (x1, y1)) = (points[next - 1], points[next]);
        y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    }

    pub fn queue_minutes(&self, interchange: &Interchange, clock: Clock) -> f64 {
        interchange.queue.map_or(0.0, |(length, service)| {
            length * self.factor(interchange.profile, clock) * service
        })
    }
}

impl Link {
    pub fn directions(&self) -> Vec<(usize, usize)> {
        if self.two_way {
            vec![(self.from, self.to), (self.to, self.from)]
        } else {
            vec![(self.from, self.to)]
        }
    }
}

/// One way to stay aboard from a stop to a later one.
pub struct Passage {
    pub from: usize,
    pub to: usize,
    /// Before any profile.
    pub aboard: Cost,
    pub banned: bool,
}

impl Line {
    /// The headway, if there is one, and the hops; nothing if the line does not run then.
    pub fn running(&self, clock: impl Into<f64>) -> Option<(Option<f64>, &[Cost])> {
        let clock = time_of_day(clock);
        match &self.service {
            Service::Runs(_) => unreachable!("the model leaves open how runs give headways"),
            Service::NoWait => Some((None, &self.hops)),
            Service::Headway(headway) => Some((Some(*headway), &self.hops)),
            Service::Windows(windows) => {
                let window = windows.iter().find(|window| {
                    let begun = f64::from(window.from) <= clock;
                    let unfinished = clock < f64::from(window.to);
                    if window.from > window.to { begun || unfinished } else { begun && unfinished }
                })?;
                Some((Some(window.headway), window.hops.as_ref().unwrap_or(&self.hops)))
            }
        }
    }

    pub fn passages(&self, clock: Clock) -> Vec<Passage> {
        let Some((_, hops)) = self.running(clock) else { return Vec::new() };
        let mut passages = Vec::new();
        for (on, &from) in self.stops.iter().enumerate() {
            for (off, &to) in self.stops.iter().enumerate() {
                if on < off || (self.two_way && off < on) {
                    let aboard = hops[on.min(off)..on.max(off)]
                        .iter()
                        .fold(Cost::default(), |sum, &hop| sum + hop);
                    let banned = self.no_boarding.contains(&on) || self.no_alighting.contains(&off);
                    passages.push(Passage { from, to, aboard, banned });
                }
            }
        }
        passages
    }
}
