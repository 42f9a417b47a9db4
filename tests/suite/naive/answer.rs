//! What the naive search finds.

use super::attributes::Attributes;
use super::cost::Cost;
use super::network::Mode;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    ParkAndRide,
    Drive,
    Transit,
    Walk,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::ParkAndRide, Self::Drive, Self::Transit, Self::Walk];

    /// Where an answer's JSON has the cheapest trip of this kind.
    pub fn key(self) -> &'static str {
        match self {
            Self::ParkAndRide => "exact",
            Self::Drive => "drive",
            Self::Transit => "transit",
            Self::Walk => "walk",
        }
    }
}

/// A vehicle, and where it is left.
#[derive(Clone, Copy, Debug)]
pub struct Parked {
    pub mode: Mode,
    pub node: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Trip {
    pub cost: Cost,
    pub parked: Option<Parked>,
}

#[derive(Debug)]
pub struct Way {
    pub kind: Kind,
    pub parked: Option<Parked>,
    pub mean_total: f64,
}

/// A row of the Ω × Δ table. Its columns are totals.
#[derive(Debug)]
pub struct Candidate {
    pub mode: Mode,
    pub park: usize,
    pub alight: usize,
    pub cost: Cost,
    pub private: f64,
    /// One value for each of the trips that tie.
    pub interchange: Vec<f64>,
    pub walk: f64,
    pub back: Option<f64>,
}

/// Each kind of trip is a list to take the cheapest from, so that any winner of a tie can be
/// recognised.
#[derive(Default)]
pub struct Answer {
    pub heuristic: Vec<Trip>,
    pub exact: Vec<Trip>,
    pub drive: Vec<Trip>,
    pub transit: Vec<Trip>,
    pub walk: Vec<Trip>,
    /// For each interchange, in the file's order.
    pub attributes: Vec<Attributes>,
    pub origin_set: Vec<(Mode, Vec<usize>)>,
    pub destination_set: Vec<usize>,
    pub candidates: Vec<Candidate>,
    /// Every way that has a trip at each minute of the window.
    pub ways: Vec<Way>,
}

impl Answer {
    /// Each list of trips, with the key of its cheapest in an answer's JSON.
    pub fn trips(&self) -> [(&'static str, &[Trip]); 5] {
        [
            ("heuristic", &self.heuristic),
            ("exact", &self.exact),
            ("drive", &self.drive),
            ("transit", &self.transit),
            ("walk", &self.walk),
        ]
    }
}
