//! Rides, behind one interface: nothing outside this module knows how they are found.

mod headways;
mod lines;
mod search;

pub use lines::LineIndex;
pub use search::{Approach, Boarding, RideContext, RideSearch};

pub fn new_search() -> Box<dyn RideSearch> {
    Box::<headways::HeadwaySearch>::default()
}
