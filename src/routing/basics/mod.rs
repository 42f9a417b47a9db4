//! What every search shares: graphs, the number that is compared, and the trip that is found.

pub mod graph;
pub mod scale;
pub mod summary;
pub mod trip;
