//! Rides: what never changes ([`TransitIndex`]), what the hour changes ([`Timetable`]), and the search.

mod index;
mod legs;
mod search;
mod timetable;

pub use index::{Held, TransitIndex};
pub use search::{Boarding, TransitContext, TransitSearch};
pub use timetable::Timetable;
