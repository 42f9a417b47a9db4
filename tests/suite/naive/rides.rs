//! Every ride on offer by headways.

use super::cost::{Cost, at_most};
use super::network::{Mode, Network};
use super::question::Question;
use std::collections::BTreeMap;

pub struct Ride {
    pub from: usize,
    pub to: usize,
    pub mode: Mode,
    pub ticket: Option<usize>,
    pub aboard: Cost,
    pub timing: Timing,
}

#[derive(Clone, Copy)]
pub enum Timing {
    /// The minutes of waiting that the headways give.
    Wait(f64),
    /// On a run of `line`, from one position along the run to a later one.
    Run { line: usize, on: usize, off: usize, departs: f64, arrives: f64 },
}

pub fn rides_by_headways(network: &Network, question: &Question) -> Vec<Ride> {
    let mut rides = Vec::new();
    // For each mode, ticket and pair of stops: each line's headway and quickest passage.
    let mut common: BTreeMap<_, BTreeMap<usize, (f64, Cost)>> = BTreeMap::new();
    for (id, line) in
        network.lines.iter().enumerate().filter(|(_, line)| !question.without.contains(&line.mode))
    {
        let Some((headway, _)) = line.running(question.time) else { continue };
        for passage in line.passages(question.time).into_iter().filter(|passage| !passage.banned) {
            let (from, to, mode, ticket) = (passage.from, passage.to, line.mode, line.ticket);
            let aboard = passage.aboard.stretched(network.factor(line.profile, question.time));
            rides.push(Ride {
                from,
                to,
                mode,
                ticket,
                aboard,
                timing: Timing::Wait(headway.unwrap_or(0.0) / 2.0),
            });
            if let Some(headway) = headway {
                let kept = common
                    .entry((from, to, mode, ticket))
                    .or_default()
                    .entry(id)
                    .or_insert((headway, aboard));
                if aboard.time < kept.1.time {
                    kept.1 = aboard;
                }
            }
        }
    }
    for ((from, to, mode, ticket), lines) in common {
        let (wait, aboard) = best_pool(lines.into_values().collect());
        rides.push(Ride { from, to, mode, ticket, aboard, timing: Timing::Wait(wait) });
    }
    rides
}

/// The wait and the cost aboard, from each line's headway and cost aboard.
fn best_pool(mut lines: Vec<(f64, Cost)>) -> (f64, Cost) {
    lines.sort_by(|a, b| a.1.time.total_cmp(&b.1.time));
    let pool = |size: usize| {
        let frequency: f64 = lines[..size].iter().map(|(headway, _)| 1.0 / headway).sum();
        let shares =
            lines[..size].iter().map(|&(headway, aboard)| aboard * (1.0 / headway / frequency));
        (1.0 / (2.0 * frequency), shares.fold(Cost::default(), |sum, share| sum + share))
    };
    let minutes = |(wait, aboard): (f64, Cost)| wait + aboard.time;
    let mut size = 1;
    while size < lines.len() && !at_most(minutes(pool(size)), minutes(pool(size + 1))) {
        size += 1;
    }
    pool(size)
}
