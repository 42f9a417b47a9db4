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

/// What lines must share to pool.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Corridor {
    from: usize,
    to: usize,
    mode: Mode,
    ticket: Option<usize>,
}

/// One line's quickest passage along a corridor.
#[derive(Clone, Copy)]
struct Member {
    headway: f64,
    aboard: Cost,
}

impl Corridor {
    fn ride(self, wait_min: f64, aboard: Cost) -> Ride {
        let Self { from, to, mode, ticket } = self;
        Ride { from, to, mode, ticket, aboard, timing: Timing::Wait(wait_min) }
    }
}

/// Each line alone, and the best pool of each corridor.
pub fn rides_by_headways(network: &Network, question: &Question) -> Vec<Ride> {
    let mut rides = Vec::new();
    let mut members: BTreeMap<Corridor, BTreeMap<usize, Member>> = BTreeMap::new();
    for (id, line) in network.lines.iter().enumerate() {
        if question.without.contains(&line.mode) {
            continue;
        }
        let Some((headway, _)) = line.running(question.time) else { continue };
        for passage in line.passages(question.time).into_iter().filter(|passage| !passage.banned) {
            let corridor = Corridor {
                from: passage.from,
                to: passage.to,
                mode: line.mode,
                ticket: line.ticket,
            };
            let aboard = passage.aboard.stretched(network.factor(line.profile, question.time));
            rides.push(corridor.ride(headway.unwrap_or(0.0) / 2.0, aboard));
            if let Some(headway) = headway {
                let member = Member { headway, aboard };
                let kept = members.entry(corridor).or_default().entry(id).or_insert(member);
                if aboard.time < kept.aboard.time {
                    *kept = member;
                }
            }
        }
    }
    for (corridor, by_line) in members {
        let Pool { wait_min, aboard } = Pool::best(by_line.into_values().collect());
        rides.push(corridor.ride(wait_min, aboard));
    }
    rides
}

/// Lines of which the traveller takes the first that comes.
struct Pool {
    wait_min: f64,
    aboard: Cost,
}

impl Pool {
    fn of(members: &[Member]) -> Self {
        let frequency: f64 = members.iter().map(|member| 1.0 / member.headway).sum();
        let mut aboard = Cost::ZERO;
        for member in members {
            aboard = aboard + member.aboard * (1.0 / member.headway / frequency);
        }
        Self { wait_min: 1.0 / (2.0 * frequency), aboard }
    }

    /// Lines join quickest first, for as long as wait plus time aboard falls.
    fn best(mut members: Vec<Member>) -> Self {
        members.sort_by(|a, b| a.aboard.time.total_cmp(&b.aboard.time));
        let mut pool = Self::of(&members[..1]);
        for size in 2..=members.len() {
            let larger = Self::of(&members[..size]);
            if at_most(pool.minutes(), larger.minutes()) {
                break;
            }
            pool = larger;
        }
        pool
    }

    fn minutes(&self) -> f64 {
        self.wait_min + self.aboard.time
    }
}
