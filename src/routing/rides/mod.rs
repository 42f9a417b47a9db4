//! Rides, behind one interface: nothing outside this module knows how they are found.
//!
//! Every search starts at the destination. For the way out it runs against time
//! ([`Direction::Inward`](super::basics::graph::Direction)), and for the way back with it. It *enters* a
//! ride at the end nearer the destination and *leaves* it at the other, so one search serves both.

mod fares;
mod front;
mod headways;
mod ids;
mod index;
mod journey;
mod lines;
mod onward;
mod payment;
mod search;
#[cfg(test)]
mod tests;
mod tickets;
mod timetable;

pub use index::{RideIndex, has_the_same_course};
pub use lines::LineIndex;
pub use onward::{Boarding, Mean, Onward};
pub use search::{Approach, RideContext, RideSearch, Wanted};
pub use timetable::stop_time_count;

use crate::network::Timing;

pub fn new_search(timing: Timing) -> Box<dyn RideSearch> {
    match timing {
        Timing::Headways => Box::<headways::HeadwaySearch>::default(),
        Timing::Timetable => Box::<timetable::TimetableSearch>::default(),
    }
}
