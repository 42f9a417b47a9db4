//! Many questions put to one router.

pub mod opening;
pub mod pairs;
