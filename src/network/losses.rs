//! The stops and lots of its sources that an import could not keep. They change no answer, but
//! whoever relies on one should know of them.
//!
//! The compact form stores these types by position: an enum may gain variants at its end, and no
//! field may change.

use super::Point;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LostKind {
    Stop,
    Lot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LossCause {
    /// A feed reaches farther than the map.
    BeyondTheMap,
    FarFromStreets,
    FarFromStops,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LostPlace {
    pub name: String,
    pub at: Point,
}

/// All that were lost of one kind, for one cause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loss {
    pub kind: LostKind,
    pub cause: LossCause,
    /// How many of this kind the sources had, kept or lost.
    pub out_of: usize,
    pub places: Vec<LostPlace>,
}
