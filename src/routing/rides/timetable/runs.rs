//! The runs of a directed line: its own, or those that its headways give it.

use crate::network::clock::DAY_S;
use crate::network::{Clock, Cost, Line, Network, Service};
use crate::routing::rides::lines::DirectedLine;
use crate::tolerance::SLACK;

const DAY_MIN: f64 = DAY_S as f64 / 60.0;
/// No run is made up from this time on.
const END_MIN: f64 = 30.0 * 60.0;
const HEADWAY_WITH_NO_WAIT_MIN: f64 = 1.0;
/// A sum of headways this little short of a whole second has reached it.
const SLACK_S: f64 = 100.0 * SLACK;

/// A run at one stop.
#[derive(Clone, Copy)]
pub struct StopTime {
    pub arrives_min: f64,
    pub departs_min: f64,
}

impl StopTime {
    #[inline]
    pub fn later_by(self, minutes: f64) -> Self {
        Self { arrives_min: self.arrives_min + minutes, departs_min: self.departs_min + minutes }
    }
}

pub struct TimedRun<'a> {
    /// Its position in the line's `runs`, if the line has any.
    pub number: Option<u32>,
    /// In the line's own order. Only their money and discomfort count.
    pub hops: &'a [Cost],
    /// At each call, in minutes after midnight.
    pub times: Vec<StopTime>,
}

impl TimedRun<'_> {
    pub fn sets_out_min(&self) -> f64 {
        self.times[0].departs_min
    }

    pub fn length_min(&self) -> f64 {
        self.times[self.times.len() - 1].arrives_min - self.sets_out_min()
    }

    /// Reverses the calls and negates the times, so that they rise toward the run's first stop.
    pub fn turn_against_time(&mut self) {
        self.times.reverse();
        for time in &mut self.times {
            *time = StopTime { arrives_min: -time.departs_min, departs_min: -time.arrives_min };
        }
    }

    /// The most by which a ride on this run is shorter than the time between `other`'s arrivals at
    /// the same two stops.
    pub fn gain_on_min(&self, other: &Self) -> f64 {
        let mut most_behind_min = f64::NEG_INFINITY;
        let mut gain_min = 0.0_f64;
        for (own, other) in self.times.iter().zip(&other.times) {
            gain_min = gain_min.max(most_behind_min - (own.arrives_min - other.arrives_min));
            most_behind_min = most_behind_min.max(own.departs_min - other.arrives_min);
        }
        gain_min
    }

    /// Whether this run has the same hops as the one `ahead`, and never overtakes it.
    fn follows(&self, ahead: &Self) -> bool {
        std::ptr::eq(ahead.hops, self.hops)
            && ahead.times.iter().zip(&self.times).all(|(ahead, own)| {
                ahead.arrives_min <= own.arrives_min && ahead.departs_min <= own.departs_min
            })
    }
}

pub fn of_line<'a>(network: &'a Network, directed: &DirectedLine) -> Vec<TimedRun<'a>> {
    let line = &network[directed.line];
    if line.closed {
        return Vec::new();
    }
    let Service::Runs(runs) = &line.service else { return made_up(network, directed) };
    let timed = runs.iter().zip(0..).map(|(run, number)| {
        let times = run.arrivals().iter().zip(&run.departs).map(|(arrives, departs)| StopTime {
            arrives_min: arrives.minutes(),
            departs_min: departs.minutes(),
        });
        TimedRun { number: Some(number), hops: &line.hops, times: times.collect() }
    });
    timed.collect()
}

/// Parts runs into groups, earliest first, in which each run follows the one before.
pub fn without_overtaking(mut runs: Vec<TimedRun>) -> Vec<Vec<TimedRun>> {
    runs.sort_by(|a, b| a.sets_out_min().total_cmp(&b.sets_out_min()));
    let mut groups: Vec<Vec<TimedRun>> = Vec::new();
    for run in runs {
        match groups.iter_mut().find(|group| group.last().is_some_and(|last| run.follows(last))) {
            Some(group) => group.push(run),
            None => groups.push(vec![run]),
        }
    }
    groups
}

fn made_up<'a>(network: &'a Network, directed: &DirectedLine) -> Vec<TimedRun<'a>> {
    let line = &network[directed.line];
    let mut runs = Vec::new();
    let mut start_min = 0.0;
    // The slack keeps a sum of headways from falling just short of a period's end.
    while start_min < END_MIN - SLACK {
        let Some(running) = line.running_at(Clock((start_min * 60.0 + SLACK_S) as u32)) else {
            start_min = next_start_min(line, start_min);
            continue;
        };
        let factor =
            line.profile.map_or(1.0, |profile| network[profile].factor_at_s(start_min * 60.0));
        let mut at_min = start_min;
        let times = directed.calls.clone().map(|call| {
            if call > directed.calls.start {
                at_min += running.hops[directed.hop_before(call)].time * factor;
            }
            StopTime { arrives_min: at_min, departs_min: at_min }
        });
        runs.push(TimedRun { number: None, hops: running.hops, times: times.collect() });
        start_min += running.headway_min.unwrap_or(HEADWAY_WITH_NO_WAIT_MIN);
    }
    runs
}

fn next_start_min(line: &Line, after_min: f64) -> f64 {
    let Service::Periods(periods) = &line.service else { return END_MIN };
    let starts =
        periods.iter().flat_map(|period| [period.from.minutes(), period.from.minutes() + DAY_MIN]);
    starts.filter(|&start_min| start_min > after_min).fold(END_MIN, f64::min)
}

/// About how many stop times the timetable has, found without making it.
pub fn stop_time_count(network: &Network) -> f64 {
    let run_count = |line: &Line| match &line.service {
        Service::Continuous => END_MIN / HEADWAY_WITH_NO_WAIT_MIN,
        Service::Every { headway_min } => END_MIN / headway_min,
        Service::Periods(periods) => (periods.iter())
            .map(|period| {
                let length_min = period.to.minutes() - period.from.minutes()
                    + if period.from > period.to { DAY_MIN } else { 0.0 };
                // A period's first hours may come round again after midnight.
                (length_min + length_min.min(END_MIN - DAY_MIN)) / period.headway_min
            })
            .sum(),
        Service::Runs(runs) => runs.len() as f64,
    };
    let open = network.lines.iter().filter(|line| !line.closed);
    open.map(|line| run_count(line) * (line.stops.len() * (1 + usize::from(line.two_way))) as f64)
        .sum()
}
