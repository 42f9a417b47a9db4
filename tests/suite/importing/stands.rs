//! Where a bicycle is left, and where a passenger is dropped.
