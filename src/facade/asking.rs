//! Putting a question with typed values. Each goes through its flag's checks, so both ways mean the
//! same.

use crate::question::Question;
use std::ops::RangeInclusive;

/// A node's id, the name of a node or a station, or a `(latitude, longitude)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Place(pub(super) String);

impl From<&str> for Place {
    fn from(name: &str) -> Self {
        Self(name.to_owned())
    }
}

impl From<String> for Place {
    fn from(name: String) -> Self {
        Self(name)
    }
}

impl From<(f64, f64)> for Place {
    fn from((latitude, longitude): (f64, f64)) -> Self {
        Self(format!("{latitude},{longitude}"))
    }
}

fn clock(hour: u32, minute: u32) -> String {
    format!("{hour:02}:{minute:02}")
}

fn bounds(range: RangeInclusive<f64>) -> String {
    let (least, most) = range.into_inner();
    if most == f64::INFINITY { format!("{least}..") } else { format!("{least}..{most}") }
}

/// A value that is out of range is reported when the question is asked.
impl Question {
    /// The network's own question, with these ends.
    pub fn between(origin: impl Into<Place>, destination: impl Into<Place>) -> Self {
        Self::default().given("from", origin.into().0).given("to", destination.into().0)
    }

    /// What a minute, a unit of money and a point of discomfort count for. Only their ratios
    /// matter.
    pub fn weights(self, time: f64, money: f64, discomfort: f64) -> Self {
        self.given("weights", format!("{time},{money},{discomfort}"))
    }

    /// Leave at this time.
    pub fn depart(self, hour: u32, minute: u32) -> Self {
        self.without_time().given("depart", clock(hour, minute))
    }

    /// Be there by this time.
    pub fn arrive(self, hour: u32, minute: u32) -> Self {
        self.without_time().given("arrive", clock(hour, minute))
    }

    /// Leave the destination for the origin at this time.
    pub fn return_at(self, hour: u32, minute: u32) -> Self {
        self.given("return", clock(hour, minute))
    }

    /// Ride the timetable's runs, or else go by headways.
    pub fn timetable(self, is_on_timetable: bool) -> Self {
        self.given("timing", if is_on_timetable { "timetable" } else { "headways" })
    }

    /// On the timetable, a matrix averages over so many minutes.
    pub fn window(self, minutes: u32) -> Self {
        self.given("window", minutes)
    }

    /// The longest walk at either end.
    pub fn max_walk(self, minutes: f64) -> Self {
        self.given("max-walk", minutes)
    }

    /// Whether the traveller is already at the wheel.
    pub fn must_park(self, must_park: bool) -> Self {
        self.given("must-park", must_park)
    }

    /// The ids of the modes not to use, as `--without` takes them.
    pub fn without(self, modes: &[&str]) -> Self {
        self.given("without", modes.join(","))
    }

    /// The ids of modes to switch on, such as an import's `"bike"`.
    pub fn with(self, modes: &[&str]) -> Self {
        self.given("with", modes.join(","))
    }

    /// How many interchanges the heuristic shortlists on each side; `None` for all.
    pub fn k(self, count: Option<usize>) -> Self {
        self.given("k", count.map_or("all".to_owned(), |count| count.to_string()))
    }

    /// The heuristic's bounds β and α on δ¹.
    pub fn connectivity(self, range: RangeInclusive<f64>) -> Self {
        self.given("connectivity", bounds(range))
    }

    /// The same on δ².
    pub fn accessibility(self, range: RangeInclusive<f64>) -> Self {
        self.given("accessibility", bounds(range))
    }

    /// The same on δ³, the queue in minutes.
    pub fn expected_time(self, range: RangeInclusive<f64>) -> Self {
        self.given("expected-time", bounds(range))
    }
}
