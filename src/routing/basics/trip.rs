//! A trip, leg by leg.

use super::scale::Scale;
use crate::network::settings::MOST_CHANGES;
use crate::network::{
    Cost, InterchangeId, LineId, LinkId, ModeId, Network, NodeId, Point, Settings, TicketId, fees,
};
use crate::tolerance::SLACK;

/// One link, travelled one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DirectedLink(u32);

impl DirectedLink {
    pub fn new(link: LinkId, is_reversed: bool) -> Self {
        Self(link.0 << 1 | u32::from(is_reversed))
    }

    pub fn link(self) -> LinkId {
        LinkId(self.0 >> 1)
    }

    pub fn is_reversed(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub fn tail(self, network: &Network) -> NodeId {
        self.reversed().head(network)
    }

    pub fn head(self, network: &Network) -> NodeId {
        if self.is_reversed() { network[self.link()].from } else { network[self.link()].to }
    }
}

/// A link, or the part of one between a position and a junction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LinkShare {
    pub link: LinkId,
    /// Of its length, and so of its cost.
    pub share: f64,
}

impl From<&DirectedLink> for LinkShare {
    fn from(step: &DirectedLink) -> Self {
        Self { link: step.link(), share: 1.0 }
    }
}

/// A stretch of one line, by positions in its `stops`. Against the order of a two-way line `from`
/// is above `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Passage {
    pub line: LineId,
    pub from: u16,
    pub to: u16,
}

impl Passage {
    /// Its positions in the line's `hops`, in the line's own order.
    pub fn hops(self) -> std::ops::Range<usize> {
        self.from.min(self.to).into()..self.from.max(self.to).into()
    }
}

/// The rides of one half of a trip, each by its quickest line, in no promised order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rides([Option<Passage>; MOST_CHANGES as usize + 1]);

impl Rides {
    pub fn iter(self) -> impl Iterator<Item = Passage> {
        self.0.into_iter().flatten()
    }
}

impl FromIterator<Passage> for Rides {
    fn from_iter<I: IntoIterator<Item = Passage>>(passages: I) -> Self {
        let mut passages = passages.into_iter().fuse();
        Self(std::array::from_fn(|_| passages.next()))
    }
}

/// The run that a ride on the timetable takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Schedule {
    pub departs_min: f64,
    /// Its position in the line's `runs`; `None` on a line that has headways.
    pub run: Option<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ride {
    pub mode: ModeId,
    /// One line, or the common lines that are pooled, quickest first.
    pub passages: Vec<Passage>,
    /// For each passage, what it adds to the pool.
    pub frequencies_per_min: Vec<f64>,
    /// With the margin.
    pub wait: Cost,
    pub aboard_min: f64,
    /// `None` by headways.
    pub schedule: Option<Schedule>,
    pub bought: Option<TicketId>,
    /// The price of the ticket bought.
    pub fare: f64,
    /// Whether the line needs a ticket at all.
    pub needs_ticket: bool,
}

impl Ride {
    pub fn headsign<'a>(&self, network: &'a Network) -> Option<&'a str> {
        network[self.passages[0].line].runs().get(self.schedule?.run? as usize)?.headsign.as_deref()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Drive {
        mode: ModeId,
        path: Vec<DirectedLink>,
    },
    /// In the street where `interchange` is `None`.
    Park {
        mode: ModeId,
        interchange: Option<InterchangeId>,
        queue_min: f64,
        ticket: Option<TicketId>,
    },
    Walk {
        path: Vec<DirectedLink>,
    },
    Ride(Ride),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Leg {
    pub from: NodeId,
    pub to: NodeId,
    /// For a ride: the wait, the hops, the fare and any change cost.
    pub cost: Cost,
    pub action: Action,
    /// Minutes after midnight. A ride leaves when its vehicle does, after the wait.
    pub leaves_min: f64,
    pub arrives_min: f64,
    /// Its whole polyline, where it runs beyond its nodes to a position; else empty.
    pub outline: Vec<Point>,
    /// What it travels beyond its path, along the streets that positions join.
    pub part_links: Vec<LinkShare>,
}

impl Leg {
    /// Its times are set by [`Trip::new`].
    pub(in crate::routing) fn new(from: NodeId, to: NodeId, cost: Cost, action: Action) -> Self {
        Self {
            from,
            to,
            cost,
            action,
            leaves_min: 0.0,
            arrives_min: 0.0,
            outline: Vec::new(),
            part_links: Vec::new(),
        }
    }

    /// Every link that a drive or a walk pays for. The rest of its cost is the straight walk between
    /// a position and its street.
    pub fn links(&self) -> impl Iterator<Item = LinkShare> {
        let path = match &self.action {
            Action::Drive { path, .. } | Action::Walk { path } => &path[..],
            Action::Park { .. } | Action::Ride(_) => &[],
        };
        path.iter().map(LinkShare::from).chain(self.part_links.iter().copied())
    }

    pub(in crate::routing) fn walk(from: NodeId, to: NodeId, cost: Cost) -> Self {
        Self::new(from, to, cost, Action::Walk { path: Vec::new() })
    }

    pub(in crate::routing) fn drive(mode: ModeId, from: NodeId, to: NodeId, cost: Cost) -> Self {
        Self::new(from, to, cost, Action::Drive { mode, path: Vec::new() })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TripKind {
    ParkAndRide,
    Drive,
    Transit,
    Walk,
}

impl TripKind {
    pub const ALL: [Self; 4] = [Self::ParkAndRide, Self::Drive, Self::Transit, Self::Walk];

    pub fn key(self) -> &'static str {
        ["park_and_ride", "drive", "transit", "walk"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Park and ride", "Drive", "Public transport", "Walk"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Trip {
    pub kind: TripKind,
    /// The generalized cost. With a return, this and `cost` are of both halves.
    pub total: f64,
    pub cost: Cost,
    /// The way out. Empty drives and walks are left out.
    pub legs: Vec<Leg>,
    /// Minutes after midnight.
    pub leaves_min: f64,
    pub arrives_min: f64,
    /// The time to spare before the hour that was asked for. It counts as time.
    pub early_min: f64,
    pub back: Option<Box<Trip>>,
    /// With a drop-off, the driver's other journey in this half. It is in `cost`, and takes none
    /// of the traveller's time.
    pub escort: Option<Cost>,
    /// The links of that journey, once the trip has its paths.
    pub escort_links: Vec<LinkShare>,
    /// A park-and-ride trip that loses to parking in the same place and walking.
    pub is_pointless: bool,
    parked: Option<(ModeId, NodeId, Option<InterchangeId>)>,
}

impl Trip {
    /// Sets the legs by the clock. A ride on the timetable gets its wait here.
    pub(in crate::routing) fn new(
        kind: TripKind,
        mut legs: Vec<Leg>,
        network: &Network,
        settings: &Settings,
    ) -> Self {
        legs.retain(|leg| {
            leg.from != leg.to
                || leg.cost != Cost::ZERO
                || matches!(leg.action, Action::Park { .. } | Action::Ride(_))
        });
        let leaves_min = if settings.arrives_by {
            latest_start_min(&legs, settings)
        } else {
            settings.time.minutes()
        };
        let mut now_min = leaves_min;
        for leg in &mut legs {
            leg.leaves_min = now_min;
            if let Action::Ride(ride) = &mut leg.action {
                let ready_min = now_min + leg.cost.time - ride.aboard_min;
                leg.leaves_min = ride.schedule.map_or(ready_min, |schedule| schedule.departs_min);
                let wait = network.waiting() * (leg.leaves_min - ready_min).max(0.0);
                ride.wait += wait;
                leg.cost += wait;
                now_min = leg.leaves_min + ride.aboard_min;
            } else {
                now_min += leg.cost.time;
            }
            leg.arrives_min = now_min;
        }
        let early_min = Some(settings.time.minutes() - now_min)
            .filter(|&early_min| settings.arrives_by && early_min > SLACK)
            .unwrap_or(0.0);
        let cost = legs.iter().map(|leg| leg.cost).sum::<Cost>() + Cost::minutes(early_min);
        let parked = legs.iter().find_map(|leg| match leg.action {
            Action::Park { mode, interchange, .. } => Some((mode, leg.to, interchange)),
            _ => None,
        });
        let total = Scale::new(settings.weights).total(cost);
        Self {
            kind,
            total,
            cost,
            legs,
            leaves_min,
            arrives_min: now_min,
            early_min,
            back: None,
            escort: None,
            escort_links: Vec::new(),
            is_pointless: false,
            parked,
        }
    }

    pub(in crate::routing) fn with_escort(self, escort: Cost, scale: &Scale) -> Self {
        Self {
            total: self.total + scale.total(escort),
            cost: self.cost + escort,
            escort: Some(escort),
            ..self
        }
    }

    pub(in crate::routing) fn with_back(self, back: Self) -> Self {
        let (total, cost) = (self.total + back.total, self.cost + back.cost);
        Self { total, cost, back: Some(Box::new(Self { parked: self.parked, ..back })), ..self }
    }

    /// Itself, whose legs are the way out, and any way back.
    pub fn halves(&self) -> impl Iterator<Item = &Self> + Clone {
        std::iter::once(self).chain(self.back.as_deref())
    }

    /// The private mode, and the node where it is left.
    pub fn parked(&self) -> Option<(ModeId, NodeId)> {
        self.parked.map(|(mode, node, _)| (mode, node))
    }

    /// The interchange where the vehicle is left, unless that is in the street.
    pub fn lot(&self) -> Option<InterchangeId> {
        self.parked?.2
    }

    /// Of this half alone.
    pub fn drive_min(&self) -> f64 {
        self.legs
            .iter()
            .filter(|leg| matches!(leg.action, Action::Drive { .. }))
            .map(|leg| leg.cost.time)
            .sum()
    }

    /// When the vehicle enters or leaves its lot, if that is outside the lot's hours. The stay that
    /// they are checked against goes by the question's time, which is not quite the trip's.
    pub fn times_outside_hours_min(&self, network: &Network) -> Vec<f64> {
        let Some((mode, _, Some(lot))) = self.parked else { return Vec::new() };
        let spans = network[lot].parking_for(mode).map_or(&[][..], |parking| &parking.open);
        let entering = self.leaves_min + self.drive_min();
        let leaving = self.back.as_ref().map(|back| back.arrives_min - back.drive_min());
        std::iter::once(entering)
            .chain(leaving)
            .filter(|&at_min| !fees::is_open(spans, &[at_min]))
            .collect()
    }

    pub fn rides(&self) -> impl DoubleEndedIterator<Item = (&Leg, &Ride)> {
        self.legs.iter().filter_map(|leg| match &leg.action {
            Action::Ride(ride) => Some((leg, ride)),
            _ => None,
        })
    }

    pub fn last_stop(&self) -> Option<NodeId> {
        self.rides().next_back().map(|(leg, _)| leg.to)
    }

    /// Of the way out.
    pub fn columns(&self) -> Columns<Cost> {
        let mut columns = Columns {
            private: self.escort.unwrap_or_default(),
            transit: Cost::minutes(self.early_min),
            ..Columns::default()
        };
        let mut rides_left = self.rides().count();
        let mut has_boarded = false;
        for leg in &self.legs {
            match &leg.action {
                Action::Drive { .. } => columns.private += leg.cost,
                Action::Walk { .. } if rides_left == 0 => columns.walk += leg.cost,
                Action::Walk { .. } if has_boarded => columns.transit += leg.cost,
                Action::Park { .. } | Action::Walk { .. } => columns.interchange += leg.cost,
                Action::Ride(ride) => {
                    let first_wait = if has_boarded { Cost::ZERO } else { ride.wait };
                    columns.interchange += first_wait;
                    columns.transit += leg.cost - first_wait;
                    has_boarded = true;
                    rides_left -= 1;
                }
            }
        }
        columns
    }
}

/// As late as the first run allows; with none, so as to arrive just in time.
fn latest_start_min(legs: &[Leg], settings: &Settings) -> f64 {
    let mut before_min = 0.0;
    for leg in legs {
        if let Action::Ride(Ride { schedule: Some(schedule), .. }) = leg.action {
            return schedule.departs_min - settings.margin_min - before_min;
        }
        before_min += leg.cost.time;
    }
    settings.time.minutes() - before_min
}

/// The parts into which the paper's tables split a trip.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Columns<T> {
    /// The drive.
    pub private: T,
    /// Parking, the walk to the first stop and the first wait.
    pub interchange: T,
    /// The rest, up to the last stop.
    pub transit: T,
    /// The last walk.
    pub walk: T,
}

impl<T> Columns<T> {
    pub fn in_order(self) -> [T; 4] {
        [self.private, self.interchange, self.transit, self.walk]
    }
}

impl Leg {
    /// The leg's polyline on the map.
    pub fn polyline(&self, network: &Network) -> Vec<Point> {
        if !self.outline.is_empty() {
            return self.outline.clone();
        }
        let mut points = vec![network[self.from].at];
        let mut follow = |shape: &[Point], is_reversed: bool, head: NodeId| {
            if is_reversed {
                points.extend(shape.iter().rev())
            } else {
                points.extend(shape)
            }
            points.push(network[head].at);
        };
        match &self.action {
            Action::Park { .. } => {}
            Action::Drive { path, .. } | Action::Walk { path } => {
                for step in path {
                    follow(&network[step.link()].shape, step.is_reversed(), step.head(network));
                }
            }
            Action::Ride(ride) => {
                let passage = ride.passages[0];
                let line = &network[passage.line];
                let shape = |hop: usize| line.shapes.get(hop).map_or(&[][..], Vec::as_slice);
                if passage.from > passage.to {
                    for hop in passage.hops().rev() {
                        follow(shape(hop), true, line.stops[hop]);
                    }
                } else {
                    for hop in passage.hops() {
                        follow(shape(hop), false, line.stops[hop + 1]);
                    }
                }
            }
        }
        points
    }

    /// The mode that moves the traveller; `None` on foot.
    pub fn mode(&self) -> Option<ModeId> {
        match &self.action {
            Action::Drive { mode, .. }
            | Action::Park { mode, .. }
            | Action::Ride(Ride { mode, .. }) => Some(*mode),
            Action::Walk { .. } => None,
        }
    }
}
