//! One day's delays, and a traveller who follows a plan through them.

use super::commute::Delays;
use super::plan::{Plan, PlannedLeg};
use crate::analysis::pairs::random_stream;
use crate::network::{Clock, LineId, ModeClass, NodeId, Settings, Weights};
use crate::routing::{Choice, Router};
use crate::tolerance::GRACE_MIN;
use rand::Rng;
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeMap;

/// One half of one day. Every way meets the same traffic and the same runs.
pub struct Conditions {
    delays: Delays,
    /// What the whole drive is stretched by.
    traffic: f64,
    random: ChaCha8Rng,
}

fn exponential(random: &mut ChaCha8Rng, mean: f64) -> f64 {
    -mean * (1.0 - random.random::<f64>()).ln()
}

/// At a stop, after the run has left.
struct Miss {
    stop: NodeId,
    at_min: f64,
}

impl Conditions {
    pub fn new(delays: Delays, day: usize, half: usize) -> Self {
        // The low streams are those of the paper's noise.
        let mut random = random_stream(delays.noise.seed, !(2 * day + half) as u64);
        Self {
            delays,
            traffic: 1.0 + exponential(&mut random, delays.traffic_percent / 100.0),
            random,
        }
    }

    fn shift(&mut self) -> f64 {
        self.random.random_range(-1.0..=1.0)
    }

    /// Each run has a place of its own in the stream, so it is as late whoever asks.
    fn run_delay_min(&self, line: LineId, number: u32) -> f64 {
        let mut random = self.random.clone();
        random.set_word_pos((u128::from(line.0) + 1) << 34 | u128::from(number) << 1);
        exponential(&mut random, self.delays.runs_late_min)
    }

    /// When the steps end.
    fn follow(&mut self, steps: &[PlannedLeg], mut now_min: f64) -> Result<f64, Miss> {
        let mut alighted_min = f64::NEG_INFINITY;
        for step in steps {
            match *step {
                PlannedLeg::Drive { ref links_min, on_foot_min, feels_congestion } => {
                    let traffic = if feels_congestion { self.traffic } else { 1.0 };
                    let reach = self.delays.noise.percent / 100.0;
                    now_min += on_foot_min;
                    for link_min in links_min {
                        now_min += link_min * (traffic + reach * self.shift());
                    }
                }
                PlannedLeg::Park { minutes, spread_min } => {
                    now_min += (minutes + spread_min * self.shift()).max(0.0)
                }
                PlannedLeg::Walk { minutes } => now_min += minutes,
                PlannedLeg::Frequent { change_min, mean_wait_min, aboard_min, line } => {
                    now_min += change_min
                        + mean_wait_min * (1.0 + self.shift())
                        + aboard_min
                        + self.run_delay_min(line, 0);
                }
                PlannedLeg::Run(ref run) => {
                    let at_min = (now_min + run.change_min).max(alighted_min + run.transfer_min);
                    let departs_min = run.departs_min + self.run_delay_min(run.line, run.number);
                    if at_min > departs_min + GRACE_MIN {
                        return Err(Miss { stop: run.stop, at_min });
                    }
                    alighted_min = departs_min + run.aboard_min;
                    now_min = alighted_min;
                }
            }
        }
        Ok(now_min)
    }
}

/// The soonest ways on from a stop.
struct Fallback {
    walk_min: Option<f64>,
    rides: Option<Rides>,
}

struct Rides {
    steps: Vec<PlannedLeg>,
    /// Up to when they can be set out on.
    latest_min: f64,
    arrives_min: f64,
}

pub struct Replayed {
    /// `None` for a traveller who is stranded.
    pub arrives_min: Option<f64>,
    pub has_missed: bool,
}

pub struct Traveller<'a> {
    router: &'a mut Router,
    /// For the soonest arrival from a stop, without a vehicle.
    hurried: Settings,
    /// By stop, goal, and the time that it was asked for.
    fallbacks: BTreeMap<(NodeId, NodeId, Clock), Fallback>,
}

impl<'a> Traveller<'a> {
    pub fn new(router: &'a mut Router, settings: &Settings) -> Self {
        let vehicles = router.prepared().network.modes_of(ModeClass::Private);
        let hurried = Settings {
            weights: Weights::TIME_ONLY,
            arrives_by: false,
            return_at: None,
            margin_min: 0.0,
            must_park: false,
            max_walk_min: settings.max_walk_min.max(settings.change_walk_min),
            without: settings.without.iter().copied().chain(vehicles).collect(),
            ..settings.unscreened()
        };
        Self { router, hurried, fallbacks: BTreeMap::new() }
    }

    pub fn travel(&mut self, plan: &Plan, conditions: &mut Conditions) -> Replayed {
        let mut result = conditions.follow(&plan.steps, plan.leaves_min);
        let has_missed = result.is_err();
        // The first run of a fallback is always caught, so each miss is further on than the last.
        while let Err(miss) = &result {
            let at_min = miss.at_min;
            let Some(fallback) = plan.goal.and_then(|goal| self.fallback(miss, goal)) else {
                break;
            };
            let on_foot_min = fallback.walk_min.map(|walk_min| at_min + walk_min);
            result = match (&fallback.rides, on_foot_min) {
                (Some(rides), _)
                    if on_foot_min.is_none_or(|on_foot_min| rides.arrives_min < on_foot_min) =>
                {
                    conditions.follow(&rides.steps, at_min)
                }
                (_, Some(on_foot_min)) => Ok(on_foot_min),
                (_, None) => break,
            };
        }
        Replayed {
            arrives_min: result.and_then(|at_min| conditions.follow(&plan.last_steps, at_min)).ok(),
            has_missed,
        }
    }

    /// Asks the router only where no earlier answer still holds.
    fn fallback(&mut self, &Miss { stop, at_min }: &Miss, goal: NodeId) -> Option<&Fallback> {
        let time =
            Some(Clock((at_min * 60.0).ceil() as u32)).filter(|&time| time <= Clock::LATEST)?;
        let earlier = self.fallbacks.range((stop, goal, Clock(0))..=(stop, goal, time)).next_back();
        let holding = earlier.filter(|(_, known)| {
            known.rides.as_ref().is_none_or(|rides| at_min <= rides.latest_min)
        });
        let key = holding.map_or((stop, goal, time), |(&key, _)| key);
        Some(self.fallbacks.entry(key).or_insert_with(|| {
            let answer = self.router.answer(&Settings { time, ..self.hurried.between(stop, goal) });
            let trip = |choice: Choice| answer.as_ref()?.trip(choice);
            let rides = trip(Choice::Transit).map(|trip| Rides {
                steps: Plan::new(&self.router.prepared().network, trip, time, 0.0).steps,
                latest_min: trip.leaves_min
                    + trip.rides().next().map_or(0.0, |(_, ride)| ride.wait.time),
                arrives_min: trip.arrives_min,
            });
            Fallback { walk_min: trip(Choice::Walk).map(|trip| trip.cost.time), rides }
        }))
    }
}
