//! The steps that a search has taken, from which a trip is read back.

use super::frame::Frame;
use super::patterns::Timetable;
use crate::network::Cost;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::lines::Stretch;

/// From one ride, or from the destination, to where the next is entered.
#[derive(Clone, Copy)]
pub struct Connection {
    /// The ride; `NONE` at the destination.
    pub parent: u32,
    /// The walk and the change, without the wait.
    pub cost: Cost,
}

#[derive(Clone, Copy)]
pub struct Entered {
    pub connection: u32,
    pub run: u32,
    pub visit: u32,
    pub fare: Fare,
}

/// A ride that the search has left.
#[derive(Clone, Copy)]
pub struct Ridden {
    pub entered: u32,
    pub visit: u32,
    pub price: f64,
}

#[derive(Default)]
pub struct Trail {
    pub connections: Vec<Connection>,
    pub entered: Vec<Entered>,
    pub rides: Vec<Ridden>,
}

/// One ride, read back.
pub struct TracedRide {
    pub connection: Connection,
    pub entered: Entered,
    pub stretch: Stretch,
    pub entered_min: f64,
    pub left_min: f64,
    /// Without the fare.
    pub aboard: Cost,
    price: f64,
}

fn pushed<T>(list: &mut Vec<T>, item: T) -> u32 {
    list.push(item);
    list.len() as u32 - 1
}

impl Trail {
    pub fn clear(&mut self) {
        self.connections.clear();
        self.entered.clear();
        self.rides.clear();
    }

    pub fn connect(&mut self, connection: Connection) -> u32 {
        pushed(&mut self.connections, connection)
    }

    pub fn enter(&mut self, entered: Entered) -> u32 {
        pushed(&mut self.entered, entered)
    }

    pub fn leave(&mut self, ridden: Ridden) -> u32 {
        pushed(&mut self.rides, ridden)
    }

    /// The rides from this one to the destination.
    pub fn steps(&self, timetable: &Timetable, ride: u32) -> impl Iterator<Item = TracedRide> {
        let step = move |ride: u32| {
            let ridden = self.rides.get(ride as usize)?;
            let entered = self.entered[ridden.entered as usize];
            let [entered_min, left_min] =
                timetable.times_min(entered.run, [entered.visit, ridden.visit]);
            let [from, to] =
                [entered.visit, ridden.visit].map(|visit| &timetable.visits[visit as usize]);
            Some(TracedRide {
                connection: self.connections[entered.connection as usize],
                entered,
                stretch: Stretch { board: from.call.min(to.call), alight: from.call.max(to.call) },
                entered_min,
                left_min,
                aboard: Cost { time: left_min - entered_min, ..to.so_far - from.so_far },
                price: ridden.price,
            })
        };
        std::iter::successors(step(ride), move |later| step(later.connection.parent))
    }
}

impl TracedRide {
    /// What it adds to a trip's cost, given the step next toward the destination.
    pub fn cost(&self, nearer: Option<&Self>, frame: &Frame, waiting: Cost) -> Cost {
        let (idling, ready_min) =
            nearer.map_or((frame.idling, frame.start_min), |nearer| (waiting, nearer.left_min));
        let wait = idling * (self.entered_min - ready_min - self.connection.cost.time);
        self.connection.cost + wait + self.aboard + Cost::price(self.price)
    }
}
