//! A trip, leg by leg.

use super::scale::Scale;
use crate::network::{Cost, InterchangeId, LineId, LinkId, ModeId, Network, NodeId, Point, TicketId};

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

    pub fn head(self, network: &Network) -> NodeId {
        if self.is_reversed() { network[self.link()].from } else { network[self.link()].to }
    }
}

/// A stretch of one line, by positions in its `stops`. Against the order of a two-way line `from` is above `to`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Passage {
    pub line: LineId,
    pub from: usize,
    pub to: usize,
    pub headway_min: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ride {
    pub mode: ModeId,
    /// One line, or the common lines that are pooled, quickest first.
    pub passages: Vec<Passage>,
    pub wait: Cost,
    pub bought: Option<TicketId>,
    /// Whether the line needs a ticket at all.
    pub needs_ticket: bool,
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
}

impl Leg {
    pub fn walk(from: NodeId, to: NodeId, cost: Cost) -> Self {
        Self { from, to, cost, action: Action::Walk { path: Vec::new() } }
    }

    pub fn drive(mode: ModeId, from: NodeId, to: NodeId, cost: Cost) -> Self {
        Self { from, to, cost, action: Action::Drive { mode, path: Vec::new() } }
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
    /// The generalized cost.
    pub total: f64,
    pub cost: Cost,
    /// Empty drives and walks are left out.
    pub legs: Vec<Leg>,
    /// A park-and-ride trip that loses to parking in the same place and walking.
    pub is_pointless: bool,
}

impl Trip {
    pub fn new(kind: TripKind, mut legs: Vec<Leg>, scale: &Scale) -> Self {
        legs.retain(|leg| leg.from != leg.to || matches!(leg.action, Action::Park { .. } | Action::Ride(_)));
        let cost = legs.iter().map(|leg| leg.cost).sum();
        Self { kind, total: scale.total(cost), cost, legs, is_pointless: false }
    }

    /// The private mode, and the node where it is left.
    pub fn parked(&self) -> Option<(ModeId, NodeId)> {
        self.legs.iter().find_map(|leg| match leg.action {
            Action::Park { mode, .. } => Some((mode, leg.to)),
            _ => None,
        })
    }

    /// The interchange where the vehicle is left, unless that is in the street.
    pub fn lot(&self) -> Option<InterchangeId> {
        self.legs.iter().find_map(|leg| match leg.action {
            Action::Park { interchange, .. } => interchange,
            _ => None,
        })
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

    pub fn columns(&self) -> Columns<Cost> {
        let mut columns = Columns::<Cost>::default();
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
                    (has_boarded, rides_left) = (true, rides_left - 1);
                }
            }
        }
        columns
    }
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
                path.iter()
                    .for_each(|step| follow(&network[step.link()].shape, step.is_reversed(), step.head(network)));
            }
            Action::Ride(ride) => {
                let Passage { line, from, to, .. } = ride.passages[0];
                let (line, is_return) = (&network[line], from > to);
                for ridden in 0..from.abs_diff(to) {
                    let hop = if is_return { from - 1 - ridden } else { from + ridden };
                    follow(
                        line.shapes.get(hop).map_or(&[], Vec::as_slice),
                        is_return,
                        line.stops[hop + usize::from(!is_return)],
                    );
                }
            }
        }
        points
    }

    /// The mode that moves the traveller; `None` on foot.
    pub fn mode(&self) -> Option<ModeId> {
        match &self.action {
            Action::Drive { mode, .. } | Action::Park { mode, .. } | Action::Ride(Ride { mode, .. }) => Some(*mode),
            Action::Walk { .. } => None,
        }
    }
}
