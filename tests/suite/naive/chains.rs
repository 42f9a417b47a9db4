//! The cheapest chains of rides, by trying every ride after every other.

use super::cost::{Cost, near};
use super::fares::Held;
use super::network::{Mode, Network, cost_for};
use super::question::Question;
use super::rides::{Ride, Timing, rides_by_headways};
use super::timetable::rides_on_runs;
use super::walks::Walks;
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// How many minutes late still counts as in time.
const GRACE_MIN: f64 = 1e-6;

/// Where the walk before the first ride starts, or the walk after the last one ends.
#[derive(Clone, Copy)]
pub struct WalkEnd {
    pub end: usize,
    pub limit_min: f64,
}

/// Half a trip that has rides.
pub struct Journey<'a> {
    /// The drive and parking before the first walk.
    pub before: Cost,
    pub from: WalkEnd,
    pub to: WalkEnd,
    /// The one that comes with the parking.
    pub ticket: Option<usize>,
    pub boarding: &'a [(Mode, Cost)],
    /// Driving that no run waits for: the drive home, and a driver's way without the traveller.
    pub off_the_clock: Cost,
}

impl Journey<'_> {
    /// With no vehicle.
    pub fn between(from: WalkEnd, to: WalkEnd) -> Self {
        Self {
            before: Cost::ZERO,
            from,
            to,
            ticket: None,
            boarding: &[],
            off_the_clock: Cost::ZERO,
        }
    }
}

/// The cheapest way to somewhere.
pub struct Chain {
    pub cost: Cost,
    /// The total spent before the first ride moves off. Chains that tie may differ in it, so each
    /// one's is kept.
    pub lead_ins: Vec<f64>,
}

/// Minutes after midnight, kept as bits so that they can be part of a key.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Moment(u64);

impl Moment {
    fn new(minutes: f64) -> Self {
        Self(minutes.to_bits())
    }

    fn minutes(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// All that the rest of a trip depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    node: usize,
    /// There is none with headways, nor before the first run of a trip that arrives by a time.
    clock: Option<Moment>,
    held: Held,
}

/// The cheapest chain to each state, with one number of rides.
type Round = BTreeMap<State, Chain>;

pub struct Transit<'a> {
    network: &'a Network,
    pub question: &'a Question,
    walks: &'a Walks,
    /// By the stop where they start.
    rides: BTreeMap<usize, Vec<Ride>>,
}

impl<'a> Transit<'a> {
    pub fn new(network: &'a Network, question: &'a Question, walks: &'a Walks) -> Self {
        let list = if question.timetable { rides_on_runs } else { rides_by_headways };
        let mut rides: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for ride in list(network, question) {
            rides.entry(ride.from).or_default().push(ride);
        }
        Self { network, question, walks, rides }
    }

    /// For each stop, the cheapest whole journey whose last ride ends there, at one minute of the
    /// window.
    pub fn chains(&self, journey: &Journey, minute: u32) -> BTreeMap<usize, Chain> {
        let question = self.question;
        let time = f64::from(question.time);
        let minute = f64::from(minute);
        let leaves = (question.timetable && !question.arrives_by).then_some(time + minute);
        let deadline = (question.timetable && question.arrives_by).then_some(time - minute);
        let start = State {
            node: journey.from.end,
            clock: leaves.map(|leaves| Moment::new(leaves + journey.before.time)),
            held: journey.ticket.map_or(Held::Nothing, Held::Included),
        };
        let mut cheapest = BTreeMap::new();
        let mut round =
            BTreeMap::from([(start, Chain { cost: journey.before, lead_ins: Vec::new() })]);
        for changes in 0..=question.max_changes {
            round = self.one_more_ride(journey, &round, changes == 0);
            for (state, chain) in &round {
                let Some(walk) =
                    self.walks.within(state.node, journey.to.end, journey.to.limit_min)
                else {
                    continue;
                };
                let early = deadline
                    .zip(state.clock)
                    .map_or(0.0, |(by, clock)| by - clock.minutes() - walk.time);
                if early >= -GRACE_MIN {
                    let rest = walk
                        + Cost::minutes(early)
                        + Cost::money(state.held.owed(self.network))
                        + journey.off_the_clock;
                    self.offer(&mut cheapest, state.node, chain.cost + rest, &chain.lead_ins);
                }
            }
        }
        cheapest
    }

    fn one_more_ride(&self, journey: &Journey, round: &Round, is_first: bool) -> Round {
        let Self { network, question, .. } = *self;
        let limit = if is_first { journey.from.limit_min } else { question.change_walk };
        let mut next = BTreeMap::new();
        for (state, chain) in round {
            for (&stop, rides) in &self.rides {
                let Some(mut walk) = self.walks.within(state.node, stop, limit) else { continue };
                let least =
                    if is_first { Some(0.0) } else { network.transfer_minutes(state.node, stop) };
                let Some(least) = least else { continue };
                if !question.timetable {
                    walk.time = walk.time.max(least);
                }
                for ride in rides {
                    let extra = if is_first {
                        cost_for(journey.boarding, ride.mode).unwrap_or_default()
                    } else {
                        network.change
                    };
                    let Some(wait) = self.wait(state, walk.time + extra.time, least, ride) else {
                        continue;
                    };
                    let wait =
                        Cost { time: wait, money: 0.0, discomfort: wait * network.wait_discomfort };
                    let boarded = chain.cost + walk + extra + wait;
                    let lead_ins = if is_first {
                        &[boarded.total(question.weights)]
                    } else {
                        &chain.lead_ins[..]
                    };
                    let clock = match ride.timing {
                        Timing::Wait(_) => None,
                        Timing::Run { arrives, .. } => Some(Moment::new(arrives)),
                    };
                    for (held, money) in state.held.pay(network, ride) {
                        let cost = boarded + ride.aboard + Cost::money(money);
                        self.offer(&mut next, State { node: ride.to, clock, held }, cost, lead_ins);
                    }
                }
            }
        }
        next
    }

    /// Nothing if the ride leaves too soon, for one who needs `to_get_ready` minutes under a rule
    /// that asks for `least`.
    fn wait(&self, state: &State, to_get_ready: f64, least: f64, ride: &Ride) -> Option<f64> {
        let margin = self.question.margin;
        match (ride.timing, state.clock) {
            (Timing::Wait(wait), _) => Some(wait),
            // The traveller leaves as late as the first run allows.
            (Timing::Run { .. }, None) => Some(margin),
            (Timing::Run { departs, .. }, Some(clock)) => {
                let minutes = departs - clock.minutes();
                (minutes + GRACE_MIN >= least.max(to_get_ready + margin))
                    .then_some(minutes - to_get_ready)
            }
        }
    }

    /// Keeps the cheaper of this chain and the one that `key` has, and the lead-ins of both in a tie.
    fn offer<Key: Ord>(
        &self,
        chains: &mut BTreeMap<Key, Chain>,
        key: Key,
        cost: Cost,
        lead_ins: &[f64],
    ) {
        let kept = chains.entry(key).or_insert(Chain { cost, lead_ins: Vec::new() });
        match cost.compare(kept.cost, self.question.weights) {
            Ordering::Less => *kept = Chain { cost, lead_ins: lead_ins.to_vec() },
            Ordering::Equal => {
                for &lead_in in lead_ins {
                    if !kept.lead_ins.iter().any(|&known| near(known, lead_in)) {
                        kept.lead_ins.push(lead_in);
                    }
                }
            }
            Ordering::Greater => {}
        }
    }
}
