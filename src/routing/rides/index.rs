//! All that the searches for rides share, and that no setting changes.

use super::fares::Fares;
use super::headways::Corridors;
use super::ids::Place;
use super::lines::LineIndex;
use super::timetable::Timetable;
use crate::network::{Clock, Cost, Line, Network, Service};
use crate::routing::basics::graph::{Direction, Rows};
use crate::routing::streets::places::Places;
use rustc_hash::FxHashMap;
use std::sync::{Arc, OnceLock};

pub struct RideIndex {
    pub lines: LineIndex,
    pub(super) fares: Fares,
    /// From the place where a ride ends to the one where the next starts; infinite where that is
    /// banned.
    least_change_min: FxHashMap<(Place, Place), f64>,
    /// By place: whether any rule names it.
    has_rules: Vec<bool>,
    /// Every cost of boarding after parking.
    pub(super) surcharges: Vec<Cost>,
    /// Made when headways are first asked for.
    pub(super) corridors: Arc<OnceLock<Corridors>>,
    /// For each directed line with runs, once it is asked for: when they leave each call.
    pub(super) departures: Vec<Arc<OnceLock<Rows<Clock>>>>,
    /// By [`Direction`], each made when it is first asked for.
    pub(super) timetables: [OnceLock<Timetable>; 2],
}

/// Whether two lines differ at most in when they run and how fast.
pub fn has_the_same_course(old: &Line, new: &Line) -> bool {
    let terms = |line: &Line| {
        (line.mode, line.ticket, line.two_way, matches!(line.service, Service::Continuous))
    };
    terms(old) == terms(new)
        && (&old.stops, &old.no_boarding, &old.no_alighting)
            == (&new.stops, &new.no_boarding, &new.no_alighting)
}

impl RideIndex {
    pub fn new(network: &Network, places: &Places) -> Self {
        let mut least_change_min = FxHashMap::default();
        let mut has_rules = vec![false; places.count()];
        for rule in &network.transfers {
            let Some((from, to)) = places.find(rule.from).zip(places.find(rule.to)) else {
                continue;
            };
            let least_min: &mut f64 = least_change_min.entry((from, to)).or_default();
            *least_min = if rule.is_banned { f64::INFINITY } else { least_min.max(rule.least_min) };
            has_rules[from as usize] = true;
            has_rules[to as usize] = true;
        }
        let lines = LineIndex::new(network, places);
        Self {
            fares: Fares::new(network, places),
            least_change_min,
            has_rules,
            surcharges: Self::surcharges(network),
            corridors: Arc::default(),
            departures: lines.directed_lines.iter().map(|_| Arc::default()).collect(),
            timetables: Default::default(),
            lines,
        }
    }

    /// Takes over what still holds of an earlier network's index. Its lines must have [the same
    /// courses](has_the_same_course).
    pub fn reusing(mut self, network: &Network, (earlier, index): (&Network, &Self)) -> Self {
        self.corridors = Arc::clone(&index.corridors);
        for (number, directed) in self.lines.directed_lines.iter().enumerate() {
            if network[directed.line].service == earlier[directed.line].service {
                self.departures[number] = Arc::clone(&index.departures[number]);
            }
        }
        self
    }

    pub fn surcharges(network: &Network) -> Vec<Cost> {
        let parkings = network.interchanges.iter().flat_map(|site| &site.parking);
        parkings.flat_map(|parking| &parking.boarding).map(|&(_, cost)| cost).collect()
    }

    /// The least time that the rules allow between a ride that a search has left at one place and
    /// a ride that it enters at another; `None` if they ban the change.
    #[inline]
    pub(super) fn least_change_min(
        &self,
        direction: Direction,
        left: Place,
        entered: Place,
    ) -> Option<f64> {
        if !self.has_rules[left as usize] {
            return Some(0.0);
        }
        let pair = if direction == Direction::Outward { (left, entered) } else { (entered, left) };
        let least_min = self.least_change_min.get(&pair).copied().unwrap_or(0.0);
        least_min.is_finite().then_some(least_min)
    }
}
