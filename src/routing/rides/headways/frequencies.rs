//! The lines as they run at one time of day, and the pooling of common lines (Chriqui and Robillard).

use crate::network::settings::SLACK;
use crate::network::{Clock, Cost, Network};
use crate::routing::rides::lines::{LineIndex, Stretch};
use crate::routing::scale::WALKING;

#[derive(Clone, Copy, Default)]
pub struct Frequency {
    pub is_running: bool,
    /// Departures a minute; 0 for a line with no wait.
    pub frequency: f64,
    pub wait: Cost,
}

/// The wait for, and the mean cost aboard, whichever of several lines comes first.
#[derive(Clone, Copy)]
pub struct Pool {
    pub wait: Cost,
    pub aboard: Cost,
}

#[derive(Default)]
pub struct Headways {
    at: Option<Clock>,
    /// The cost of a minute's wait.
    waiting: Cost,
    pub directed_lines: Vec<Frequency>,
    /// For each call, the cost aboard since the start of its line.
    pub elapsed: Vec<Cost>,
    /// For each corridor, its wait plus cost aboard. Searches touch few, so each is worked out on demand.
    pooled: Vec<Cost>,
    pool_states: Vec<PoolState>,
    members: Vec<(Stretch, Cost)>,
}

#[derive(Clone, Copy)]
enum PoolState {
    Unknown,
    Absent,
    Known,
}

impl Headways {
    /// Does nothing if it is already for this time.
    pub fn set_time(&mut self, index: &LineIndex, network: &Network, at: Clock) {
        if self.at.replace(at) == Some(at) {
            return;
        }
        self.waiting = Cost::new(1.0, 0.0, network.wait_discomfort_per_min);
        self.directed_lines.clear();
        self.elapsed.resize(index.calls.len(), Cost::ZERO);
        for directed in &index.directed_lines {
            let line = &network[directed.line];
            let Some(running) = line.running_at(at) else {
                self.directed_lines.push(Frequency::default());
                continue;
            };
            let frequency = running.headway_min.map_or(0.0, f64::recip);
            self.directed_lines.push(Frequency {
                is_running: true,
                frequency,
                wait: self.waiting * (running.headway_min.unwrap_or(0.0) / 2.0),
            });
            let factor = network.factor(line.profile, at);
            for call in directed.calls.start + 1..directed.calls.end {
                let hop = running.hops[directed.position(call).min(directed.position(call - 1))];
                self.elapsed[call as usize] = self.elapsed[call as usize - 1] + hop.slowed(factor);
            }
        }
        let corridor_count = index.corridor_stretches.row_count();
        self.pooled.resize(corridor_count, Cost::ZERO);
        self.pool_states.clear();
        self.pool_states.resize(corridor_count, PoolState::Unknown);
    }

    pub fn aboard(&self, stretch: Stretch) -> Cost {
        self.elapsed[stretch.alight as usize] - self.elapsed[stretch.board as usize]
    }

    /// The wait plus the cost aboard, where two or more of the corridor's lines are worth pooling.
    #[inline]
    pub fn pooled_cost(&mut self, index: &LineIndex, corridor: u32) -> Option<Cost> {
        let at = corridor as usize;
        if matches!(self.pool_states[at], PoolState::Unknown) {
            self.pool_states[at] = match self.pool(index, corridor).0 {
                Some(pool) => {
                    self.pooled[at] = pool.wait + pool.aboard;
                    PoolState::Known
                }
                None => PoolState::Absent,
            };
        }
        matches!(self.pool_states[at], PoolState::Known).then(|| self.pooled[at])
    }

    /// A corridor's pool and its members: lines join, quickest first, while wait plus time aboard falls.
    pub fn pool(&mut self, index: &LineIndex, corridor: u32) -> (Option<Pool>, &[(Stretch, Cost)]) {
        let service = |stretch: Stretch| self.directed_lines[index.calls[stretch.board as usize].directed as usize];
        self.members.clear();
        for &stretch in index.corridor_stretches.row(corridor).iter().filter(|&&stretch| service(stretch).is_running) {
            let aboard = self.elapsed[stretch.alight as usize] - self.elapsed[stretch.board as usize];
            match self
                .members
                .last_mut()
                .filter(|(last, _)| index.line_of(last.board).line == index.line_of(stretch.board).line)
            {
                Some(same_line) if WALKING.of(aboard) < WALKING.of(same_line.1) => *same_line = (stretch, aboard),
                Some(_) => {}
                None => self.members.push((stretch, aboard)),
            }
        }
        self.members.sort_unstable_by(|a, b| a.1.time.total_cmp(&b.1.time));
        let (mut frequency, mut weighted, mut joined) = (0.0, Cost::ZERO, 0);
        for &(stretch, aboard) in &self.members {
            if joined > 0 && aboard.time >= (0.5 + weighted.time) / frequency - SLACK {
                break;
            }
            frequency += service(stretch).frequency;
            weighted += aboard * service(stretch).frequency;
            joined += 1;
        }
        let pool =
            (joined > 1).then(|| Pool { wait: self.waiting * (0.5 / frequency), aboard: weighted * frequency.recip() });
        (pool, &self.members[..joined])
    }
}
