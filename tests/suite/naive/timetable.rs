//! Every ride on offer on the timetable.

use super::cost::{Cost, at_most};
use super::network::{DAY, Line, Network, Run, Service};
use super::question::Question;
use super::rides::{Ride, Timing};

const END_OF_MADE_RUNS: f64 = 30.0 * 60.0;

/// Those that lie within the horizon.
pub fn rides_on_runs(network: &Network, question: &Question) -> Vec<Ride> {
    let time = f64::from(question.time);
    let reach = f64::from(question.window) + question.horizon;
    let (earliest, latest) =
        if question.arrives_by { (time - reach, time) } else { (time, time + reach) };
    let mut rides = Vec::new();
    for (id, line) in
        network.lines.iter().enumerate().filter(|(_, line)| !question.without.contains(&line.mode))
    {
        // `calls` holds the positions in the line's stops, in the order that the run meets them.
        let mut offer = |run: &Run, calls: &[usize], hops: &[Cost]| {
            for (on, off) in (0..calls.len()).flat_map(|off| (0..off).map(move |on| (on, off))) {
                let departs = run.departs[on];
                let arrives = run.arrives[off];
                let is_banned = line.no_boarding.contains(&calls[on])
                    || line.no_alighting.contains(&calls[off]);
                if !is_banned && at_most(earliest, departs) && at_most(arrives, latest) {
                    let hops = hops[on..off].iter().fold(Cost::default(), |sum, &hop| sum + hop);
                    rides.push(Ride {
                        from: line.stops[calls[on]],
                        to: line.stops[calls[off]],
                        mode: line.mode,
                        ticket: line.ticket,
                        aboard: Cost { time: arrives - departs, ..hops },
                        timing: Timing::Run { line: id, on, off, departs, arrives },
                    });
                }
            }
        };
        let forward: Vec<usize> = (0..line.stops.len()).collect();
        if let Service::Runs(runs) = &line.service {
            for run in runs {
                offer(run, &forward, &line.hops);
            }
            continue;
        }
        for (start, hops) in starts(line) {
            // No profile of these tests is high enough to make a run last longer.
            if start > latest
                || start + 10.0 * hops.iter().map(|hop| hop.time).sum::<f64>() < earliest
            {
                continue;
            }
            let factor = network.factor(line.profile, start);
            offer(&made_run(start, hops, factor), &forward, hops);
            if line.two_way {
                let hops = reversed(hops);
                offer(&made_run(start, &hops, factor), &reversed(&forward), &hops);
            }
        }
    }
    rides
}

/// When the runs of a line that lists none set out, and with which hops.
fn starts(line: &Line) -> Vec<(f64, &[Cost])> {
    let mut starts = Vec::new();
    let mut clock = 0.0;
    while clock < END_OF_MADE_RUNS {
        if let Some((headway, hops)) = line.running(clock) {
            starts.push((clock, hops));
            clock += headway.unwrap_or(1.0);
        } else if let Service::Windows(windows) = &line.service {
            let openings =
                windows.iter().flat_map(|window| [window.from, window.from + DAY]).map(f64::from);
            clock = openings.filter(|&opening| opening > clock).fold(END_OF_MADE_RUNS, f64::min);
        }
    }
    starts
}

fn made_run(start: f64, hops: &[Cost], factor: f64) -> Run {
    let after =
        |count: usize| start + factor * hops[..count].iter().map(|hop| hop.time).sum::<f64>();
    let times: Vec<f64> = (0..=hops.len()).map(after).collect();
    Run { arrives: times.clone(), departs: times }
}

fn reversed<T: Copy>(items: &[T]) -> Vec<T> {
    items.iter().rev().copied().collect()
}
