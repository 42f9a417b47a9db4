//! What a click on the map does.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    /// Sets the origin or the destination.
    Ask,
    Zone,
}
