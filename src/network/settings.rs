//! One question put to a network.

use super::fees::Stay;
use super::snap::on_a_street;
use super::{Attribute, Clock, Line, ModeId, Network, NodeId, Spot, Weights};
use crate::tolerance::SLACK;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

pub const MOST_CHANGES: u32 = 3;
pub const LONGEST_WINDOW_MIN: u32 = 720;
/// The lower bound that the paper sets on connectivity and accessibility.
pub const PAPER_BOUND: f64 = 0.4;

/// The paper's β (`min`) and α (`max`), both included. `max` may be infinite.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bounds {
    pub min: f64,
    pub max: f64,
}

impl Bounds {
    pub const ANY: Self = Self::at_least(0.0);
    pub const PAPER: [Self; 3] =
        [Self::at_least(PAPER_BOUND), Self::at_least(PAPER_BOUND), Self::ANY];

    pub const fn at_least(min: f64) -> Self {
        Self { min, max: f64::INFINITY }
    }

    pub fn admit(self, value: f64) -> bool {
        self.min - SLACK <= value && value <= self.max + SLACK
    }

    pub fn check(self) -> Result<(), String> {
        if !self.min.is_finite() || self.min < 0.0 || self.max.is_nan() {
            Err("a bound must be a finite number, 0 or more".to_owned())
        } else if self.min > self.max {
            Err(format!(
                "the lower bound β ({}) is above the upper bound α ({})",
                self.min, self.max
            ))
        } else {
            Ok(())
        }
    }
}

impl FromStr for Bounds {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let refusal = || "write the bounds like 0.4..1, 40%.. or ..5".to_owned();
        let (min, max) =
            text.split_once("..").filter(|_| !text.contains("...")).ok_or_else(refusal)?;
        let end = |text: &str, open: f64| match text.trim() {
            "" => Ok(open),
            number => match number.strip_suffix('%') {
                Some(percent) => percent.trim().parse::<f64>().map(|percent| percent / 100.0),
                None => number.parse::<f64>(),
            }
            .map_err(|_| refusal()),
        };
        let bounds = Self { min: end(min, 0.0)?, max: end(max, f64::INFINITY)? };
        bounds.check().map(|()| bounds)
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}..", self.min)?;
        if self.max.is_finite() { write!(out, "{}", self.max) } else { Ok(()) }
    }
}

/// The paper's k: how many interchanges each side keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shortlist {
    First(usize),
    All,
}

impl Shortlist {
    pub fn limit(self) -> usize {
        match self {
            Self::First(count) => count,
            Self::All => usize::MAX,
        }
    }
}

impl FromStr for Shortlist {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.trim().parse::<usize>() {
            Ok(count) if count > 0 => Ok(Self::First(count)),
            _ if text.trim().eq_ignore_ascii_case("all") => Ok(Self::All),
            _ => Err(format!("k must be a whole number from 1 up, or \"all\", not {text}")),
        }
    }
}

impl fmt::Display for Shortlist {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::First(count) => write!(out, "{count}"),
            Self::All => write!(out, "all"),
        }
    }
}

/// Which attributes each side checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Screen {
    BySide,
    All,
}

impl Screen {
    pub fn at_origin(self) -> &'static [Attribute] {
        match self {
            Self::BySide => &[Attribute::Connectivity, Attribute::ExpectedTime],
            Self::All => &Attribute::ALL,
        }
    }

    pub fn at_destination(self) -> &'static [Attribute] {
        match self {
            Self::BySide => &[Attribute::Accessibility],
            Self::All => &Attribute::ALL,
        }
    }
}

/// How rides are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Timing {
    Headways,
    Timetable,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub from: Option<Spot>,
    pub to: Option<Spot>,
    pub weights: Weights,
    pub k: Shortlist,
    /// Indexed by [`Attribute`].
    pub bounds: [Bounds; 3],
    pub screen: Screen,
    pub timing: Timing,
    /// The question's time: when to leave or, with `arrives_by`, when to be there.
    pub time: Clock,
    pub arrives_by: bool,
    /// When to leave the destination for the origin.
    pub return_at: Option<Clock>,
    /// The time parked, where there is no return.
    pub stay_min: f64,
    /// How long before a run leaves the traveller is at its stop.
    pub margin_min: f64,
    /// How many whole minutes to average over; 0 for none.
    pub window_min: u32,
    /// How far beyond the window a ride may lie.
    pub horizon_min: f64,
    pub max_changes: u32,
    pub max_walk_min: f64,
    pub change_walk_min: f64,
    pub must_park: bool,
    pub without: Vec<ModeId>,
    /// Whether proposed sites count.
    pub with_proposed: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            from: None,
            to: None,
            weights: Weights::TIME_ONLY,
            k: Shortlist::First(3),
            bounds: Bounds::PAPER,
            screen: Screen::BySide,
            timing: Timing::Headways,
            time: Clock::MORNING_PEAK,
            arrives_by: false,
            return_at: None,
            stay_min: 480.0,
            margin_min: 0.0,
            window_min: 0,
            horizon_min: 180.0,
            max_changes: 1,
            max_walk_min: 15.0,
            change_walk_min: 5.0,
            must_park: false,
            without: Vec::new(),
            with_proposed: false,
        }
    }
}

impl Settings {
    /// Whether a demand's trips cost the same under both: the ends and the heuristic's parameters
    /// do not count.
    pub fn prices_trips_like(&self, other: &Self) -> bool {
        let without_ends = |settings: &Self| Self { from: None, to: None, ..settings.unscreened() };
        without_ends(self) == without_ends(other)
    }

    pub fn allows(&self, mode: ModeId) -> bool {
        !self.without.contains(&mode)
    }

    pub fn stay(&self) -> Stay {
        let minutes =
            self.return_at.map_or(self.stay_min, |back| back.minutes() - self.time.minutes());
        Stay { from: self.time, minutes }
    }

    /// Whether what a lot costs an origin is more than one drive plus a figure of the lot's own:
    /// with a return there are two drives, and when departing on the timetable the drive
    /// decides the run.
    pub fn ties_lots_to_origins(&self) -> bool {
        self.return_at.is_some() || self.drive_decides_the_run()
    }

    /// Whether a slower drive may miss a run. One who arrives by an hour just leaves earlier.
    pub fn drive_decides_the_run(&self) -> bool {
        self.timing == Timing::Timetable && !self.arrives_by
    }

    /// The question of the way back: a departure at the return time.
    pub fn way_back(&self) -> Option<Self> {
        let time = self.return_at?;
        Some(Self { time, arrives_by: false, return_at: None, ..self.clone() })
    }

    /// The same trips, without the work of averaging them.
    pub fn without_window(&self) -> Self {
        Self {
            window_min: 0,
            horizon_min: self.horizon_min + f64::from(self.window_min),
            ..self.clone()
        }
    }

    pub fn check_return(&self) -> Result<(), String> {
        match self.return_at.filter(|&back| back <= self.time) {
            Some(back) => Err(format!(
                "the return at {back} is not after the {} at {}; give a later one (it may pass \
                 24:00), or none",
                if self.arrives_by { "arrival" } else { "departure" },
                self.time
            )),
            None => Ok(()),
        }
    }

    /// The same question at another time. A return moves with it, so that the stay is as long.
    pub fn at(&self, time: Clock) -> Self {
        let moved =
            |back: Clock| Clock((back.0 + time.0).saturating_sub(self.time.0)).min(Clock::LATEST);
        Self { time, return_at: self.return_at.map(moved), ..self.clone() }
    }

    /// Whether a line is allowed, and could be ridden around the question's time.
    pub fn may_ride(&self, line: &Line) -> bool {
        let reach_min = self.horizon_min + f64::from(self.window_min);
        self.allows(line.mode)
            && match self.timing {
                Timing::Headways => line.running_at(self.time).is_some(),
                Timing::Timetable => line.runs_near(self.time, reach_min),
            }
    }

    pub fn may_walk(&self, time_min: f64) -> bool {
        time_min <= self.max_walk_min + SLACK
    }

    pub fn between(&self, from: impl Into<Spot>, to: impl Into<Spot>) -> Self {
        Self { from: Some(from.into()), to: Some(to.into()), ..self.clone() }
    }

    /// The same question on another state of the network, by ids. An end that is gone is left
    /// unset.
    pub fn carried(&self, old: &Network, new: &Network) -> Self {
        let node = |spot: Option<Spot>| match spot? {
            Spot { at: Some(at), .. } if new.frontage().has_streets() => {
                on_a_street(new, at).map(|(spot, _)| spot)
            }
            spot => NodeId::all(&new.nodes)
                .find(|&candidate| new[candidate].id == old[spot.node].id)
                .map(|node| Spot { node, ..spot }),
        };
        let without =
            self.without.iter().filter_map(|&mode| new.mode_with_id(&old[mode].id)).collect();
        Self { from: node(self.from), to: node(self.to), without, ..self.clone() }
    }

    /// Each share whose bound looks like a percentage without its sign, and what is wrong with it.
    pub fn overlarge_bounds(&self) -> impl Iterator<Item = (Attribute, String)> {
        [Attribute::Connectivity, Attribute::Accessibility].into_iter().filter_map(|attribute| {
            let Bounds { min, max } = self.bounds[attribute as usize];
            let bound = [min, max].into_iter().find(|&bound| bound > 1.0 && bound.is_finite())?;
            Some((
                attribute,
                format!(
                    "a share runs from 0 to 1, so {bound} is {}%; for {bound}% write {}",
                    bound * 100.0,
                    bound / 100.0
                ),
            ))
        })
    }

    /// The same question with no thresholds and no k.
    ///
    /// A router keeps its exact trips, and a study its skims, for as long as this stays the same.
    /// Every field is named, so that a new one must be put on one side or the other.
    pub fn unscreened(&self) -> Self {
        Self {
            // Only the heuristic reads these.
            k: Shortlist::All,
            bounds: [Bounds::ANY; 3],
            screen: Screen::BySide,
            // These change the exact trips.
            from: self.from,
            to: self.to,
            weights: self.weights,
            timing: self.timing,
            time: self.time,
            arrives_by: self.arrives_by,
            return_at: self.return_at,
            stay_min: self.stay_min,
            margin_min: self.margin_min,
            window_min: self.window_min,
            horizon_min: self.horizon_min,
            max_changes: self.max_changes,
            max_walk_min: self.max_walk_min,
            change_walk_min: self.change_walk_min,
            must_park: self.must_park,
            with_proposed: self.with_proposed,
            without: self.without.clone(),
        }
    }
}

/// A time up to 48:00, or "none".
pub fn parse_return(text: &str) -> Result<Option<Clock>, String> {
    if text.trim().eq_ignore_ascii_case("none") {
        Ok(None)
    } else {
        Clock::parse(text, Clock::LATEST).map(Some)
    }
}

pub fn whole_window(minutes: f64) -> Result<u32, String> {
    let is_whole =
        minutes.fract() == 0.0 && (0.0..=f64::from(LONGEST_WINDOW_MIN)).contains(&minutes);
    is_whole.then_some(minutes as u32).ok_or_else(|| {
        format!(
            "a window is a whole number of minutes from 0 to {LONGEST_WINDOW_MIN}, not {minutes}"
        )
    })
}

/// A named trip that the window offers.
#[derive(Clone, Debug, PartialEq)]
pub struct Preset {
    pub name: String,
    pub from: NodeId,
    pub to: NodeId,
    pub must_park: bool,
}
