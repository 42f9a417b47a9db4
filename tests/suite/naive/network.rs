//! A network as plain data. Nodes, tickets and profiles are known by their positions.

use super::cost::Cost;

pub type Mode = &'static str;
/// Minutes after midnight.
pub type Clock = u32;
/// A node's fare zone, if it has one.
pub type Zone = Option<char>;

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
    pub nodes: usize,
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

pub struct Link {
    pub from: usize,
    pub to: usize,
    pub costs: Vec<(Mode, Cost)>,
    pub two_way: bool,
    pub profile: Option<usize>,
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

impl Network {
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
                    let (begun, unfinished) =
                        (f64::from(window.from) <= clock, clock < f64::from(window.to));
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
