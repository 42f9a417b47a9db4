//! A line's runs, and the headway that they amount to.

use super::Clock;
use serde::{Deserialize, Serialize};

/// A longer gap is a break in the service, not a headway.
const LONGEST_GAP_S: f64 = 2.0 * 3600.0;
const HOUR_S: f64 = 3600.0;

/// One vehicle's journey along a line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    /// One for each stop.
    pub departs: Vec<Clock>,
    /// Empty where they are the same as `departs`.
    pub arrives: Vec<Clock>,
    pub headsign: Option<String>,
}

impl Run {
    pub fn arrivals(&self) -> &[Clock] {
        if self.arrives.is_empty() { &self.departs } else { &self.arrives }
    }

    /// From its first departure to its last arrival.
    pub fn span(&self) -> [Clock; 2] {
        [self.departs[0], self.arrivals()[self.departs.len() - 1]]
    }

    pub fn time_lists(&mut self) -> impl Iterator<Item = &mut Vec<Clock>> {
        [&mut self.departs, &mut self.arrives].into_iter().filter(|times| !times.is_empty())
    }
}

/// The departures from one stop, in order, with those of one minute counted once.
pub fn departures_from(runs: &[Run], position: usize) -> Vec<Clock> {
    let mut departures: Vec<Clock> = runs.iter().map(|run| run.departs[position]).collect();
    departures.sort_unstable();
    departures.dedup_by_key(|clock| clock.0 / 60);
    departures
}

/// The mean headway over the hour around `at`; `None` outside a spell of service.
///
/// Each departure serves those who come in the gap before it. A spell's first serves a gap like the
/// next one, and a spell shorter than an hour is spread over the hour up to its end, so that two
/// school buses a minute apart do not pass for a frequent line.
pub fn headway_min(departures: &[Clock], at: Clock) -> Option<f64> {
    let at_s = f64::from(at.0);
    let time_s = |index: usize| f64::from(departures[index].0);
    // Whether a departure is in one spell with the one before it.
    let follows = |index: usize| {
        (1..departures.len()).contains(&index) && time_s(index) - time_s(index - 1) <= LONGEST_GAP_S
    };
    let next = departures.partition_point(|&departure| departure < at);
    if next == departures.len() {
        return None;
    }
    // Only so much of the spell is found as the hour needs.
    let mut first = next;
    let mut last = next;
    while follows(first) && time_s(first) > at_s - HOUR_S {
        first -= 1;
    }
    while follows(last + 1) && time_s(last) < time_s(next) + HOUR_S {
        last += 1;
    }
    let gap_s = |index: usize| match index {
        _ if follows(index) => time_s(index) - time_s(index - 1),
        _ if follows(index + 1) => time_s(index + 1) - time_s(index),
        _ => HOUR_S,
    };
    let start_s = time_s(first) - gap_s(first).min(HOUR_S);
    if time_s(last) - start_s < HOUR_S {
        return (at_s > time_s(last) - HOUR_S).then(|| 60.0 / (last - first + 1) as f64);
    }
    if at_s <= start_s && !follows(first) {
        return None;
    }
    let from_s = (at_s - HOUR_S / 2.0).max(start_s);
    let to_s = (at_s + HOUR_S / 2.0).min(time_s(last));
    // How much of the gap before a departure lies in that hour.
    let share = |index: usize| {
        let end_s = time_s(index);
        let gap_s = gap_s(index);
        if from_s <= end_s - gap_s && end_s <= to_s {
            1.0
        } else {
            (end_s.min(to_s) - (end_s - gap_s).max(from_s)).max(0.0) / gap_s
        }
    };
    let within = (first..=last).skip_while(|&index| time_s(index) <= from_s);
    let within = within.take_while(|&index| index == first || time_s(index - 1) < to_s);
    let departure_count: f64 = within.map(share).sum();
    let headway_min = (to_s - from_s) / 60.0 / departure_count;
    headway_min.is_finite().then_some(headway_min)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn headways(
        departures_min: impl IntoIterator<Item = u32>,
        times_min: &[u32],
    ) -> Vec<Option<f64>> {
        let departures: Vec<Clock> = departures_min.into_iter().map(Clock::from_minutes).collect();
        let rounded = |at: &u32| {
            headway_min(&departures, Clock::from_minutes(*at))
                .map(|headway| (headway * 1e6).round() / 1e6)
        };
        times_min.iter().map(rounded).collect()
    }

    #[test]
    fn a_steady_service_has_its_headway_from_one_gap_before_the_first_run_to_the_last() {
        let expected = [None, Some(10.0), Some(10.0), Some(10.0), None];
        assert_eq!(headways((420..=600).step_by(10), &[410, 411, 475, 600, 601]), expected);
        assert_eq!(
            headways([420, 510, 600], &[359, 361, 421, 600]),
            [None, Some(90.0), Some(90.0), Some(90.0)]
        );
    }

    #[test]
    fn a_long_gap_is_a_break_and_a_short_spell_is_spread_over_an_hour() {
        assert_eq!(
            headways([480, 481, 1_000], &[420, 430, 481, 700, 950]),
            [None, Some(30.0), Some(30.0), None, Some(60.0)]
        );
    }
}
