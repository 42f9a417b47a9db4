//! The lines as they run at one time of day, and the pooling of common lines (Chriqui and
//! Robillard).

use super::corridors::Corridors;
use crate::network::{Clock, Cost, Line, Network, Run, Service, runs};
use crate::routing::basics::graph::Rows;
use crate::routing::basics::scale::WALKING;
use crate::routing::rides::ids::CallNumber;
use crate::routing::rides::lines::{DirectedLine, Stretch};
use crate::routing::rides::search::RideContext;
use crate::tolerance::SLACK;

/// Runs under way within this of the question's time give a line's hop times.
const NEAR_S: u32 = 1_800;
/// A line with no run under way within this of the question's time is not running.
const FARTHEST_S: u32 = 4 * NEAR_S;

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
    /// For a line with runs: a bit for each minute in which one leaves, from an hour before the
    /// question's time. It is a `u128` in halves, low first, whose alignment would waste room.
    minutes: [u64; 2],
}

/// One of a pool's lines.
#[derive(Clone, Copy)]
pub struct Member {
    pub stretch: Stretch,
    /// The departures a minute that it adds.
    pub frequency_per_min: f64,
    aboard: Cost,
    /// As in [`Departures`].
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
            let line = &network[directed.line];
            let calls = &mut self.calls[directed.calls.start as usize..directed.calls.end as usize];
            match &line.service {
                Service::Runs(runs) => !line.closed && from_runs(calls, line, runs, settings.time),
                _ => from_headway(calls, network, directed, settings.time),
            }
        })
    }

    #[inline]
    fn departures(&mut self, context: RideContext, call: CallNumber) -> Option<Departures> {
        let departures = *self.calls[call as usize]
            .departures
            .get_or_insert_with(|| departures_of_runs(context, call));
        departures.headway_min.is_finite().then_some(departures)
    }

    #[inline]
    pub fn wait(&mut self, context: RideContext, call: CallNumber) -> Option<Cost> {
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
        let mut members = std::mem::take(&mut self.members);
        self.list_members(context, corridors.stretches.row(corridor), &mut members);
        members.sort_unstable_by(|a, b| a.aboard.time.total_cmp(&b.aboard.time));
        let mut frequency_per_min = 0.0_f64;
        // The members' costs aboard, each times its frequency.
        let mut weighted = Cost::ZERO;
        let mut minutes_served = 0_u128;
        members.retain_mut(|member| {
            // Two vehicles that leave in the same minute are one chance.
            if member.minutes & minutes_served != 0 {
                let own_minutes = member.minutes & !minutes_served;
                member.frequency_per_min *=
                    f64::from(own_minutes.count_ones()) / f64::from(member.minutes.count_ones());
            }
            let beats_waiting_on = frequency_per_min == 0.0
                || member.aboard.time < (0.5 + weighted.time) / frequency_per_min - SLACK;
            let joins = member.frequency_per_min > 0.0 && beats_waiting_on;
            if joins {
                frequency_per_min += member.frequency_per_min;
                weighted += member.aboard * member.frequency_per_min;
                minutes_served |= member.minutes;
            }
            joins
        });
        self.members = members;
        let pool = (self.members.len() > 1).then(|| Pool {
            wait: self.waiting * (0.5 / frequency_per_min),
            aboard: weighted * frequency_per_min.recip(),
            quickest: self.members[0].stretch,
        });
        (pool, &self.members)
    }

    /// Lists each running line once, by its quickest stretch. A line's stretches lie side by side.
    fn list_members(
        &mut self,
        context: RideContext,
        stretches: &[Stretch],
        members: &mut Vec<Member>,
    ) {
        let lines = &context.index.lines;
        let line_of = |stretch: Stretch| lines.line_of(stretch.board).line;
        members.clear();
        for &stretch in stretches {
            if !self.is_running(context, lines.calls[stretch.board as usize].directed) {
                continue;
            }
            let Some(departures) = self.departures(context, stretch.board) else { continue };
            let [low, high] = departures.minutes.map(u128::from);
            let member = Member {
                stretch,
                frequency_per_min: departures.headway_min.recip(),
                aboard: self.aboard(stretch),
                minutes: high << 64 | low,
            };
            match members.last_mut().filter(|last| line_of(last.stretch) == line_of(stretch)) {
                Some(known) if WALKING.of(member.aboard) < WALKING.of(known.aboard) => {
                    *known = member;
                }
                Some(_) => {}
                None => members.push(member),
            }
        }
    }
}

/// Sets the calls of a line with a headway. Says whether the line is running.
fn from_headway(
    calls: &mut [CallService],
    network: &Network,
    directed: &DirectedLine,
    at: Clock,
) -> bool {
    let line = &network[directed.line];
    let Some(running) = line.running_at(at) else { return false };
    let factor = network.factor(line.profile, at);
    let departures =
        Departures { headway_min: running.headway_min.unwrap_or(0.0), minutes: [0; 2] };
    let mut so_far = Cost::ZERO;
    for (service, call) in calls.iter_mut().zip(directed.calls.clone()) {
        if call > directed.calls.start {
            so_far += running.hops[directed.hop_before(call)].slowed(factor);
        }
        *service = CallService { arrived: so_far, departed: so_far, departures: Some(departures) };
    }
    true
}

/// Each stop has the headway of its own departures, so a line still serves its far end after its
/// last run has set out.
fn departures_of_runs(
    RideContext { network, index, settings, .. }: RideContext,
    call: CallNumber,
) -> Departures {
    let number = index.lines.calls[call as usize].directed as usize;
    let directed = &index.lines.directed_lines[number];
    let by_position = index.departures[number].get_or_init(|| {
        let line = &network[directed.line];
        let mut rows = Rows::default();
        for position in 0..line.stops.len() {
            rows.push_row(runs::departures_from(line.runs(), position));
        }
        rows
    });
    let departures = by_position.row(directed.position(call) as u32);
    let first_minute = (settings.time.0 / 60).saturating_sub(60);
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

/// Sets the calls of a line with runs. Says whether any run is near enough to count.
fn from_runs(calls: &mut [CallService], line: &Line, runs: &[Run], at: Clock) -> bool {
    let away_s = |run: &Run| {
        let [start, end] = run.span();
        start.0.saturating_sub(at.0).max(at.0.saturating_sub(end.0))
    };
    let Some(nearest_s) =
        runs.iter().map(away_s).min().filter(|&nearest_s| nearest_s <= FARTHEST_S)
    else {
        return false;
    };
    let near: Vec<&Run> = runs.iter().filter(|run| away_s(run) <= nearest_s.max(NEAR_S)).collect();
    // The sums, over the near runs, of the time from a run's start to each call.
    let starts_s: i64 = near.iter().map(|run| i64::from(run.departs[0].0)).sum();
    let mut departures_s = vec![-starts_s; calls.len()];
    let has_dwells = near.iter().any(|run| !run.arrives.is_empty());
    let mut arrivals_s = if has_dwells { departures_s.clone() } else { Vec::new() };
    for run in &near {
        for (sum_s, arrives) in arrivals_s.iter_mut().zip(run.arrivals()) {
            *sum_s += i64::from(arrives.0);
        }
        for (sum_s, departs) in departures_s.iter_mut().zip(&run.departs) {
            *sum_s += i64::from(departs.0);
        }
    }
    let arrivals_s = if has_dwells { &arrivals_s } else { &departures_s };
    let mean_min = |sum_s: i64| sum_s as f64 / (60 * near.len()) as f64;
    let mut so_far = Cost::ZERO;
    for (position, service) in calls.iter_mut().enumerate() {
        if position > 0 {
            so_far += line.hops[position - 1];
        }
        *service = CallService {
            arrived: Cost { time: mean_min(arrivals_s[position]), ..so_far },
            departed: Cost { time: mean_min(departures_s[position]), ..so_far },
            departures: None,
        };
    }
    true
}
