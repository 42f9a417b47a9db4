//! The lines as they run at one time of day, and the pooling of common lines (Chriqui and Robillard).

use super::corridors::Corridors;
use crate::network::settings::SLACK;
use crate::network::{Clock, Cost, Line, Network, Run, Service, runs};
use crate::routing::rides::lines::{DirectedLine, LineIndex, Stretch};
use crate::routing::scale::WALKING;

/// Runs under way within this of the question's time give a line's hop times.
const NEAR_S: u32 = 1_800;

/// One call at the question's time.
#[derive(Clone, Copy, Default)]
pub struct CallService {
    /// `None` if nothing leaves here; 0 for a line with no wait.
    pub headway_min: Option<f64>,
    /// The cost aboard since the line's start, on arriving and on leaving.
    pub arrived: Cost,
    pub departed: Cost,
    /// For a line with runs: the minutes from an hour before to an hour after in which one leaves.
    minutes: u128,
}

/// The wait for, and the mean cost aboard, whichever of several lines comes first.
#[derive(Clone, Copy)]
pub struct Pool {
    pub wait: Cost,
    pub aboard: Cost,
    pub quickest: Stretch,
}

#[derive(Default)]
pub struct Headways {
    at: Option<Clock>,
    /// The cost of a minute's wait.
    waiting: Cost,
    /// For each directed line.
    pub is_running: Vec<bool>,
    pub calls: Vec<CallService>,
    /// For each corridor, its place in `pools` once it is known. Searches touch few, so each is worked out on demand.
    known_pools: Vec<Option<u32>>,
    pools: Vec<Option<Pool>>,
    /// Each with its departures a minute.
    members: Vec<(Stretch, f64)>,
}

impl Headways {
    /// Does nothing if it is already for this time.
    pub fn set_time(&mut self, network: &Network, lines: &LineIndex, corridors: &Corridors, at: Clock) {
        if self.at.replace(at) == Some(at) {
            return;
        }
        self.waiting = network.waiting();
        self.calls.resize(lines.calls.len(), CallService::default());
        self.is_running.clear();
        for directed in &lines.directed_lines {
            let line = &network[directed.line];
            let calls = &mut self.calls[directed.calls.start as usize..directed.calls.end as usize];
            self.is_running.push(match &line.service {
                Service::Runs(runs) => {
                    !line.closed
                        && from_runs(
                            calls,
                            line,
                            runs,
                            |position| corridors.departures.row(directed.calls.start + position as u32),
                            at,
                        )
                }
                _ => from_headway(calls, network, directed, at).is_some(),
            });
        }
        self.known_pools.clear();
        self.known_pools.resize(corridors.stretches.row_count(), None);
        self.pools.clear();
    }

    #[inline]
    pub fn wait(&self, call: u32) -> Option<Cost> {
        self.calls[call as usize].headway_min.map(|headway_min| self.waiting * (headway_min / 2.0))
    }

    #[inline]
    pub fn aboard(&self, stretch: Stretch) -> Cost {
        self.calls[stretch.alight as usize].arrived - self.calls[stretch.board as usize].departed
    }

    /// Where two or more of the corridor's lines are worth pooling.
    #[inline]
    pub fn pool(&mut self, lines: &LineIndex, corridors: &Corridors, corridor: u32) -> Option<Pool> {
        if self.known_pools[corridor as usize].is_none() {
            let pool = self.pool_with_members(lines, corridors, corridor).0;
            self.known_pools[corridor as usize] = Some(self.pools.len() as u32);
            self.pools.push(pool);
        }
        self.pools[self.known_pools[corridor as usize]? as usize]
    }

    /// Lines join, quickest first, while wait plus time aboard falls.
    pub fn pool_with_members(
        &mut self,
        lines: &LineIndex,
        corridors: &Corridors,
        corridor: u32,
    ) -> (Option<Pool>, &[(Stretch, f64)]) {
        let mut members = std::mem::take(&mut self.members);
        members.clear();
        for &stretch in corridors.stretches.row(corridor) {
            let is_running = self.is_running[lines.calls[stretch.board as usize].directed as usize];
            let Some(headway_min) = self.calls[stretch.board as usize].headway_min.filter(|_| is_running) else {
                continue;
            };
            let member = (stretch, headway_min.recip());
            match members
                .last_mut()
                .filter(|(last, _)| lines.line_of(last.board).line == lines.line_of(stretch.board).line)
            {
                Some(same_line) if WALKING.of(self.aboard(stretch)) < WALKING.of(self.aboard(same_line.0)) => {
                    *same_line = member
                }
                Some(_) => {}
                None => members.push(member),
            }
        }
        members.sort_unstable_by(|a, b| self.aboard(a.0).time.total_cmp(&self.aboard(b.0).time));
        let (mut frequency, mut weighted, mut minutes_served) = (0.0, Cost::ZERO, 0);
        members.retain_mut(|(stretch, added)| {
            let (aboard, minutes) = (self.aboard(*stretch), self.calls[stretch.board as usize].minutes);
            // Two vehicles that leave in the same minute are one chance.
            if minutes & minutes_served != 0 {
                *added *= f64::from((minutes & !minutes_served).count_ones()) / f64::from(minutes.count_ones());
            }
            let joins = *added > 0.0 && (frequency == 0.0 || aboard.time < (0.5 + weighted.time) / frequency - SLACK);
            if joins {
                (frequency, weighted, minutes_served) =
                    (frequency + *added, weighted + aboard * *added, minutes_served | minutes);
            }
            joins
        });
        self.members = members;
        let pool = (self.members.len() > 1).then(|| Pool {
            wait: self.waiting * (0.5 / frequency),
            aboard: weighted * frequency.recip(),
            quickest: self.members[0].0,
        });
        (pool, &self.members)
    }
}

fn from_headway(calls: &mut [CallService], network: &Network, directed: &DirectedLine, at: Clock) -> Option<()> {
    let line = &network[directed.line];
    let (running, factor, mut so_far) = (line.running_at(at)?, network.factor(line.profile, at), Cost::ZERO);
    for (service, call) in calls.iter_mut().zip(directed.calls.clone()) {
        if call > directed.calls.start {
            so_far += running.hops[directed.hop_before(call)].slowed(factor);
        }
        *service = CallService {
            headway_min: running.headway_min.or(Some(0.0)),
            arrived: so_far,
            departed: so_far,
            minutes: 0,
        };
    }
    Some(())
}

/// Each stop has the headway of its own departures, so a line still serves its far end after its last run has
/// set out. Says whether any has.
fn from_runs<'a>(
    calls: &mut [CallService],
    line: &Line,
    runs: &[Run],
    departures: impl Fn(usize) -> &'a [Clock],
    at: Clock,
) -> bool {
    let away_s = |run: &Run| {
        let [start, end] = run.span();
        start.0.saturating_sub(at.0).max(at.0.saturating_sub(end.0))
    };
    let Some(nearest_s) = runs.iter().map(away_s).min().filter(|&nearest_s| nearest_s <= 4 * NEAR_S) else {
        return false;
    };
    let near: Vec<&Run> = runs.iter().filter(|run| away_s(run) <= nearest_s.max(NEAR_S)).collect();
    let (starts_s, has_dwells) = (
        near.iter().map(|run| i64::from(run.departs[0].0)).sum::<i64>(),
        near.iter().any(|run| !run.arrives.is_empty()),
    );
    let (mut arrivals_s, mut departures_s) =
        (vec![-starts_s; if has_dwells { calls.len() } else { 0 }], vec![-starts_s; calls.len()]);
    for run in &near {
        arrivals_s.iter_mut().zip(run.arrivals()).for_each(|(sum_s, at)| *sum_s += i64::from(at.0));
        departures_s.iter_mut().zip(&run.departs).for_each(|(sum_s, at)| *sum_s += i64::from(at.0));
    }
    let mean_min = |sum_s: i64| sum_s as f64 / (60 * near.len()) as f64;
    let (mut so_far, mut first, first_minute) = (Cost::ZERO, 0, (at.0 / 60).saturating_sub(60));
    for (position, service) in calls.iter_mut().enumerate() {
        so_far += position.checked_sub(1).map_or(Cost::ZERO, |hop| line.hops[hop]);
        let departures = departures(position);
        // From stop to stop the same runs leave a little later, so the first of them is near where it was.
        first = first.min(departures.len());
        first -= departures[..first].iter().rev().take_while(|departure| departure.0 >= 60 * first_minute).count();
        first += departures[first..].iter().take_while(|departure| departure.0 < 60 * first_minute).count();
        let later = &departures[first..];
        *service = CallService {
            headway_min: runs::headway_min(departures, at),
            arrived: Cost { time: mean_min(*arrivals_s.get(position).unwrap_or(&departures_s[position])), ..so_far },
            departed: Cost { time: mean_min(departures_s[position]), ..so_far },
            minutes: later.iter().map_while(|departure| 1_u128.checked_shl(departure.0 / 60 - first_minute)).sum(),
        };
    }
    true
}
