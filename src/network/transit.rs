//! Public transport: tickets, lines and when they run.

use super::runs::{self, Run};
use super::{Clock, Colour, Cost, ModeId, NodeId, Point, ProfileId, TicketId};
use serde::{Deserialize, Serialize};

/// Above this headway people time their arrival at the stop, so half the headway overstates the
/// wait.
pub const INFREQUENT_HEADWAY_MIN: f64 = 20.0;
/// The ticket that an import gives to routes with no fare.
pub const ESTIMATED_TICKET_ID: &str = "estimated-fare";

#[derive(Clone, Debug, PartialEq)]
pub struct Ticket {
    pub id: String,
    pub price: f64,
    pub covers: Vec<TicketId>,
    /// The first that fits replaces `price`.
    pub prices: Vec<ZonePrice>,
    /// It pays for one ride, and is then gone.
    pub is_single: bool,
}

impl Ticket {
    pub fn new(id: String, price: f64) -> Self {
        Self { id, price, covers: Vec::new(), prices: Vec::new(), is_single: false }
    }
}

/// From the zone where a ticket is bought to the zone where the last ride that it pays for ends.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ZonePrice {
    pub from: String,
    pub to: String,
    pub price: f64,
}

/// A rule between a ride that ends at `from` and the next, if that starts at `to`. It makes no
/// walk.
#[derive(Clone, Debug, PartialEq)]
pub struct Transfer {
    pub from: NodeId,
    pub to: NodeId,
    pub least_min: f64,
    pub is_banned: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ServicePeriod {
    pub from: Clock,
    /// Excluded.
    pub to: Clock,
    pub headway_min: f64,
    pub hops: Option<Vec<Cost>>,
}

impl ServicePeriod {
    pub fn contains(&self, at: Clock) -> bool {
        let at = at.wrapped();
        if self.from <= self.to {
            self.from <= at && at < self.to
        } else {
            self.from <= at || at < self.to
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Service {
    /// Always running, with no wait.
    Continuous,
    Every {
        headway_min: f64,
    },
    Periods(Vec<ServicePeriod>),
    /// In any order; they may overtake.
    Runs(Vec<Run>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub id: String,
    pub mode: ModeId,
    pub stops: Vec<NodeId>,
    pub hops: Vec<Cost>,
    pub two_way: bool,
    pub ticket: Option<TicketId>,
    pub profile: Option<ProfileId>,
    /// Positions in `stops`.
    pub no_boarding: Vec<usize>,
    pub no_alighting: Vec<usize>,
    pub service: Service,
    pub closed: bool,
    pub name: Option<String>,
    pub colour: Option<Colour>,
    /// The bends of each hop; empty where the line is drawn straight.
    pub shapes: Vec<Vec<Point>>,
    /// An id that the lines of one route share, where their name does not tell.
    pub route: Option<String>,
}

/// A line as it runs at one time of day, before any profile.
pub struct Running<'a> {
    pub headway_min: Option<f64>,
    pub hops: &'a [Cost],
}

impl Line {
    pub fn new(
        id: String,
        mode: ModeId,
        stops: Vec<NodeId>,
        hops: Vec<Cost>,
        service: Service,
    ) -> Self {
        Self {
            id,
            mode,
            stops,
            hops,
            two_way: false,
            ticket: None,
            profile: None,
            no_boarding: Vec::new(),
            no_alighting: Vec::new(),
            service,
            closed: false,
            name: None,
            colour: None,
            shapes: Vec::new(),
            route: None,
        }
    }

    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.id)
    }

    /// Its own hops, and those of each period that has any.
    pub fn hop_lists(&mut self) -> impl Iterator<Item = &mut Vec<Cost>> {
        let periods = if let Service::Periods(periods) = &mut self.service {
            &mut periods[..]
        } else {
            &mut []
        };
        periods.iter_mut().filter_map(|period| period.hops.as_mut()).chain([&mut self.hops])
    }

    /// Whether it could be ridden within `reach_min` of a time.
    pub fn runs_near(&self, at: Clock, reach_min: f64) -> bool {
        let is_near = |[start, end]: [Clock; 2]| {
            start.minutes() - reach_min <= at.minutes() && at.minutes() <= end.minutes() + reach_min
        };
        !self.closed
            && (!matches!(self.service, Service::Runs(_))
                || self.runs().iter().map(Run::span).any(is_near))
    }

    /// Empty for a line with headways.
    pub fn runs(&self) -> &[Run] {
        if let Service::Runs(runs) = &self.service { runs } else { &[] }
    }

    pub fn runs_mut(&mut self) -> &mut [Run] {
        if let Service::Runs(runs) = &mut self.service { runs } else { &mut [] }
    }

    /// A line with runs is running while its first stop has a headway, or a run is under way.
    pub fn running_at(&self, at: Clock) -> Option<Running<'_>> {
        let (headway_min, hops) = match &self.service {
            _ if self.closed => return None,
            Service::Continuous => (None, &self.hops),
            Service::Every { headway_min } => (Some(*headway_min), &self.hops),
            Service::Runs(runs) => {
                let under_way =
                    || runs.iter().map(Run::span).find(|[start, end]| (start..=end).contains(&&at));
                let departures = runs::departures_from(runs, 0);
                let headway_min = runs::headway_min(&departures, at)
                    .or_else(|| runs::headway_min(&departures, under_way()?[0]));
                (Some(headway_min?), &self.hops)
            }
            Service::Periods(periods) => {
                let period = periods.iter().find(|period| period.contains(at))?;
                (Some(period.headway_min), period.hops.as_ref().unwrap_or(&self.hops))
            }
        };
        Some(Running { headway_min, hops })
    }
}
