//! The steps that a search has taken, from which a trip is read back. Each step names the one
//! before it: a ride left, the entry to that ride, the connection to there, the ride before.

use super::frame::Frame;
use super::patterns::{RunId, Timetable, VisitId};
use crate::network::Cost;
use crate::routing::basics::graph::NONE;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::ids::{Id, position_in};
use crate::routing::rides::lines::Stretch;

position_in!(ConnectionId, Trail.connections, Connection);
position_in!(EntryId, Trail.entries, Entered);
position_in!(RideId, Trail.rides, Ridden);

impl RideId {
    /// Stands for the ride before the search's first.
    pub const DESTINATION: Self = Self(NONE);
}

/// From one ride, or from the destination, to where the next is entered.
#[derive(Clone, Copy)]
pub struct Connection {
    pub after: RideId,
    /// The walk and the change, without the wait.
    pub cost: Cost,
}

#[derive(Clone, Copy)]
pub struct Entered {
    pub connection: ConnectionId,
    pub run: RunId,
    pub visit: VisitId,
    pub fare: Fare,
}

/// A ride that the search has left.
#[derive(Clone, Copy)]
pub struct Ridden {
    pub entry: EntryId,
    pub left_at: VisitId,
}

#[derive(Default)]
pub struct Trail {
    pub connections: Vec<Connection>,
    pub entries: Vec<Entered>,
    pub rides: Vec<Ridden>,
}

/// One ride, read back.
pub struct TracedRide {
    connection: Connection,
    pub run: RunId,
    pub stretch: Stretch,
    pub entered_min: f64,
    pub left_min: f64,
    /// Without the fare.
    pub aboard: Cost,
}

fn pushed<T, I: Id>(list: &mut Vec<T>, item: T) -> I {
    let id = I::next_in(list);
    list.push(item);
    id
}

impl Trail {
    pub fn clear(&mut self) {
        self.connections.clear();
        self.entries.clear();
        self.rides.clear();
    }

    pub fn connect(&mut self, connection: Connection) -> ConnectionId {
        pushed(&mut self.connections, connection)
    }

    pub fn enter(&mut self, entered: Entered) -> EntryId {
        pushed(&mut self.entries, entered)
    }

    pub fn leave(&mut self, ridden: Ridden) -> RideId {
        pushed(&mut self.rides, ridden)
    }

    /// The rides from this one to the destination.
    pub fn trace(&self, timetable: &Timetable, ride: RideId) -> impl Iterator<Item = TracedRide> {
        std::iter::successors(self.traced(timetable, ride), move |farther| {
            self.traced(timetable, farther.connection.after)
        })
    }

    /// `None` for [`RideId::DESTINATION`].
    #[inline]
    fn traced(&self, timetable: &Timetable, ride: RideId) -> Option<TracedRide> {
        let &Ridden { entry, left_at } = self.rides.get(ride.index())?;
        let Entered { connection, run, visit: entered_at, .. } = self[entry];
        debug_assert!(entered_at < left_at, "a ride is left after it is entered");
        let [entered_min, left_min] = timetable.ride_times_min(run, entered_at, left_at);
        let (from, to) = (&timetable[entered_at], &timetable[left_at]);
        Some(TracedRide {
            connection: self[connection],
            run,
            stretch: Stretch::between(from.call, to.call),
            entered_min,
            left_min,
            aboard: Cost { time: left_min - entered_min, ..to.so_far - from.so_far },
        })
    }
}

impl TracedRide {
    /// What the ride and its connection add to a trip's cost, without the fare. `nearer` is the
    /// next ride toward the destination.
    pub fn cost(&self, nearer: Option<&Self>, frame: &Frame, waiting: Cost) -> Cost {
        let (idling, ready_min) = match nearer {
            Some(nearer) => (waiting, nearer.left_min),
            None => (frame.idling, frame.start_min),
        };
        let wait = idling * (self.entered_min - ready_min - self.connection.cost.time);
        self.connection.cost + wait + self.aboard
    }
}
