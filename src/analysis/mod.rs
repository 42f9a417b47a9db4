//! Many questions put to one router.

pub mod matrix;
pub mod opening;
pub mod pairs;
