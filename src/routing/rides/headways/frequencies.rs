//! The lines as they run at one time of day, and the pooling of common lines (Chriqui and
//! Robillard).

use super::corridors::Corridors;
use crate::network::{Clock, Cost, Line, Network, Run, Service, runs};
use crate::routing::basics::graph::Rows;
use crate::routing::basics::scale::WALKING;
use crate::routing::rides::lines::{DirectedLine, Stretch};
use crate::routing::rides::search::RideContext;
use crate::tolerance::SLACK;

/// Runs under way within this of the question's time give a line's hop times.
const NEAR_S: u32 = 1_800;

/// One call at the question's time.
#[derive(Clone, Copy, Default)]
pub struct CallService {
    /// The cost aboard since the line's start, on arriving and on leaving.
    pub arrived: Cost,
    pub departed: Cost,
    /// On a line with runs, `None` until it is asked for.
    departures: Option<Departures>,
}

#[derive(Clone, Copy)]
struct Departures {
    /// Infinite if nothing leaves here; 0 for a line with no wait.
    headway_min: f64,
    /// For a line with runs: the minutes from an hour before to an hour after in which one leaves.
    minutes: [u64; 2],
}

/// One of a pool's lines.
#[derive(Clone, Copy)]
pub struct Member {
    pub stretch: Stretch,
    /// The departures a minute that it adds.
    pub frequency: f64,
    aboard: Cost,
    minutes: u128,
}

/// The wait for, and the mean cost aboard, whichever of several lines comes first.
#[derive(Clone, Copy)]
pub struct Pool {
    pub wait: Cost,
    pub aboard: Cost,
    pub quickest: Stretch,
}

/// A search touches few of the lines and fewer of the corridors, so each is worked out on demand.
#[derive(Default)]
pub struct Headways {
    at: Option<Clock>,
    /// The cost of a minute's wait.
    waiting: Cost,
    /// For each directed line, once its `calls` are set.
    is_running: Vec<Option<bool>>,
    pub calls: Vec<CallService>,
    /// For each corridor, its place in `pools` once it is known.
    known_pools: Vec<Option<u32>>,
    pools: Vec<Option<Pool>>,
    members: Vec<Member>,
}

impl Headways {
    /// Does nothing if it is already for this time.
    pub fn set_time(
        &mut self,
        RideContext { network, index, settings, .. }: RideContext,
        corridors: &Corridors,
    ) {
        if self.at.replace(settings.time) == Some(settings.time) {
            return;
        }
        self.waiting = network.waiting();
        self.calls.resize(index.lines.calls.len(), CallService::default());
        self.is_running.clear();
        self.is_running.resize(index.lines.directed_lines.len(), None);
        self.known_pools.clear();
        self.known_pools.resize(corridors.stretches.row_count(), None);
        self.pools.clear();
    }

    /// This must be asked before anything else about a directed line.
    #[inline]
    pub fn is_running(
        &mut self,
        RideContext { network, index, settings, .. }: RideContext,
        number: u32,
    ) -> bool {
        *self.is_running[number as usize].get_or_insert_with(|| {
            let directed = &index.lines.directed_lines[number as usize];
            let (line, calls) = (
                &network[directed.line],
                &mut self.calls[directed.calls.start as usize..directed.calls.end as usize],
            );
            match &line.service {
                Service::Runs(runs) => !line.closed && from_runs(calls, line, runs, settings.time),
                _ => from_headway(calls, network, directed, settings.time).is_some(),
            }
        })
    }

    #[inline]
    fn departures(&mut self, context: RideContext, call: u32) -> Option<Departures> {
        let departures = *self.calls[call as usize]
            .departures
            .get_or_insert_with(|| departures_of_runs(context, call));
        departures.headway_min.is_finite().then_some(departures)
    }

    #[inline]
    pub fn wait(&mut self, context: RideContext, call: u32) -> Option<Cost> {
        self.departures(context, call)
            .map(|departures| self.waiting * (departures.headway_min / 2.0))
    }

    #[inline]
    pub fn aboard(&self, stretch: Stretch) -> Cost {
        self.calls[stretch.alight as usize].arrived - self.calls[stretch.board as usize].departed
    }

    /// Where two or more of the corridor's lines are worth pooling.
    #[inline]
    pub fn pool(
        &mut self,
        context: RideContext,
        corridors: &Corridors,
        corridor: u32,
    ) -> Option<Pool> {
        if self.known_pools[corridor as usize].is_none() {
            let pool = self.pool_with_members(context, corridors, corridor).0;
            self.known_pools[corridor as usize] = Some(self.pools.len() as u32);
            self.pools.push(pool);
        }
        self.pools[self.known_pools[corridor as usize]? as usize]
    }

    /// Lines join, quickest first, while wait plus time aboard falls.
    pub fn pool_with_members(
        &mut self,
        context: RideContext,
        corridors: &Corridors,
        corridor: u32,
    ) -> (Option<Pool>, &[Member]) {
        let (lines, mut members) = (&context.index.lines, std::mem::take(&mut self.members));
        members.clear();
        for &stretch in corridors.stretches.row(corridor) {
            let is_running = self.is_running(context, lines.calls[stretch.board as usize].directed);
            let Some(Departures { headway_min, minutes }) =
                is_running.then(|| self.departures(context, stretch.board)).flatten()
            else {
                continue;
            };
            let minutes = u128::from(minutes[1]) << 64 | u128::from(minutes[0]);
            let member = Member {
                stretch,
                frequency: headway_min.recip(),
                aboard: self.aboard(stretch),
                minutes,
            };
            match members.last_mut().filter(|last| {
                lines.line_of(last.stretch.board).line == lines.line_of(stretch.board).line
            }) {
                Some(same_line) if WALKING.of(member.aboard) < WALKING.of(same_line.aboard) => {
                    *same_line = member
                }
                Some(_) => {}
                None => members.push(member),
            }
        }
        members.sort_unstable_by(|a, b| a.aboard.time.total_cmp(&b.aboard.time));
        let (mut frequency, mut weighted, mut minutes_served) = (0.0, Cost::ZERO, 0);
        members.retain_mut(|&mut Member { frequency: ref mut added, aboard, minutes, .. }| {
            // Two vehicles that leave in the same minute are one chance.
            if minutes & minutes_served != 0 {
                *added *= f64::from((minutes & !minutes_served).count_ones())
                    / f64::from(minutes.count_ones());
            }
            let joins = *added > 0.0
                && (frequency == 0.0 || aboard.time < (0.5 + weighted.time) / frequency - SLACK);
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
            quickest: self.members[0].stretch,
        });
        (pool, &self.members)
    }
}

fn from_headway(
    calls: &mut [CallService],
    network: &Network,
    directed: &DirectedLine,
    at: Clock,
) -> Option<()> {
    let line = &network[directed.line];
    let (running, factor, mut so_far) =
        (line.running_at(at)?, network.factor(line.profile, at), Cost::ZERO);
    for (service, call) in calls.iter_mut().zip(directed.calls.clone()) {
        if call > directed.calls.start {
            so_far += running.hops[directed.hop_before(call)].slowed(factor);
        }
        let departures =
            Departures { headway_min: running.headway_min.unwrap_or(0.0), minutes: [0; 2] };
        *service = CallService { arrived: so_far, departed: so_far, departures: Some(departures) };
    }
    Some(())
}

/// Each stop has the headway of its own departures, so a line still serves its far end after its
/// last run has set out.
fn departures_of_runs(
    RideContext { network, index, settings, .. }: RideContext,
    call: u32,
) -> Departures {
    let (directed, number) = (index.lines.line_of(call), index.lines.calls[call as usize].directed);
    let by_position = index.departures[number as usize].get_or_init(|| {
        let (line, mut rows) = (&network[directed.line], Rows::default());
        (0..line.stops.len())
            .for_each(|position| rows.push_row(runs::departures_from(line.runs(), position)));
        rows
    });
    let (departures, first_minute) = (
        by_position.row(directed.position(call) as u32),
        (settings.time.0 / 60).saturating_sub(60),
    );
    let later =
        &departures[departures.partition_point(|departure| departure.0 < 60 * first_minute)..];
    let minutes: u128 = later
        .iter()
        .map_while(|departure| 1_u128.checked_shl(departure.0 / 60 - first_minute))
        .sum();
    Departures {
        headway_min: runs::headway_min(departures, settings.time).unwrap_or(f64::INFINITY),
        minutes: [minutes as u64, (minutes >> 64) as u64],
    }
}

/// Says whether any run is near enough to count.
fn from_runs(calls: &mut [CallService], line: &Line, runs: &[Run], at: Clock) -> bool {
    let away_s = |run: &Run| {
        let [start, end] = run.span();
        start.0.saturating_sub(at.0).max(at.0.saturating_sub(end.0))
    };
    let Some(nearest_s) =
        runs.iter().map(away_s).min().filter(|&nearest_s| nearest_s <= 4 * NEAR_S)
    else {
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
    let mut so_far = Cost::ZERO;
    for (position, service) in calls.iter_mut().enumerate() {
        so_far += position.checked_sub(1).map_or(Cost::ZERO, |hop| line.hops[hop]);
        *service = CallService {
            arrived: Cost {
                time: mean_min(*arrivals_s.get(position).unwrap_or(&departures_s[position])),
                ..so_far
            },
            departed: Cost { time: mean_min(departures_s[position]), ..so_far },
            departures: None,
        };
    }
    true
}
