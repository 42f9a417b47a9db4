//! The runs of a directed line: its own, or those that its headways give it.

use crate::network::clock::DAY_S;
use crate::network::{Clock, Cost, Line, Network, Service};
use crate::routing::rides::lines::DirectedLine;

const DAY_MIN: f64 = DAY_S as f64 / 60.0;
/// No run is made up from this time on.
const END_MIN: f64 = 30.0 * 60.0;
const HEADWAY_WITH_NO_WAIT_MIN: f64 = 1.0;

pub struct TimedRun<'a> {
    /// Its position in the line's `runs`, if it has any.
    pub number: Option<u32>,
    /// In the line's own order. Only their money and discomfort count.
    pub hops: &'a [Cost],
    /// The arrival and the departure at each call, in minutes after midnight.
    pub times_min: Vec<[f64; 2]>,
}

pub fn of_line<'a>(network: &'a Network, directed: &DirectedLine) -> Vec<TimedRun<'a>> {
    let line = &network[directed.line];
    match &line.service {
        _ if line.closed => Vec::new(),
        Service::Runs(runs) => (runs.iter().zip(0..))
            .map(|(run, number)| {
                let times = run.arrivals().iter().zip(&run.departs);
                TimedRun {
                    number: Some(number),
                    hops: &line.hops,
                    times_min: times
                        .map(|(arrives, departs)| [arrives.minutes(), departs.minutes()])
                        .collect(),
                }
            })
            .collect(),
        _ => made_up(network, directed),
    }
}

fn made_up<'a>(network: &'a Network, directed: &DirectedLine) -> Vec<TimedRun<'a>> {
    let (line, mut runs, mut start_min) = (&network[directed.line], Vec::new(), 0.0);
    // The slack keeps a sum of headways from falling just short of a period's end.
    while start_min < END_MIN - 1e-9 {
        let Some(running) = line.running_at(Clock((start_min * 60.0 + 1e-7) as u32)) else {
            start_min = next_start_min(line, start_min);
            continue;
        };
        let factor =
            line.profile.map_or(1.0, |profile| network[profile].factor_at_s(start_min * 60.0));
        let hops_min = directed
            .calls
            .clone()
            .skip(1)
            .map(|call| running.hops[directed.hop_before(call)].time * factor);
        let times_min = std::iter::once(start_min).chain(hops_min).scan(0.0, |at_min, more_min| {
            *at_min += more_min;
            Some([*at_min; 2])
        });
        runs.push(TimedRun { number: None, hops: running.hops, times_min: times_min.collect() });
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
                (length_min + length_min.min(END_MIN - DAY_MIN)) / period.headway_min
            })
            .sum(),
        Service::Runs(runs) => runs.len() as f64,
    };
    let open = network.lines.iter().filter(|line| !line.closed);
    open.map(|line| run_count(line) * (line.stops.len() * (1 + usize::from(line.two_way))) as f64)
        .sum()
}
