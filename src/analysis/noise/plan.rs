//! A planned trip, cut down to what a day's delays act on.

use crate::network::{Clock, LineId, Means, Network, NodeId};
use crate::routing::{Action, Leg, LinkShare, Trip};

pub enum PlannedLeg {
    Drive {
        links_min: Vec<f64>,
        /// The walk between a position and the vehicle, which nothing delays.
        on_foot_min: f64,
        feels_congestion: bool,
    },
    Park {
        minutes: f64,
        spread_min: f64,
    },
    Walk {
        minutes: f64,
    },
    /// By headways: whatever comes next.
    Frequent {
        change_min: f64,
        mean_wait_min: f64,
        aboard_min: f64,
        line: LineId,
    },
    Run(PlannedRun),
}

pub struct PlannedRun {
    pub stop: NodeId,
    pub change_min: f64,
    /// The least time since the last ride ended.
    pub transfer_min: f64,
    pub departs_min: f64,
    pub aboard_min: f64,
    pub line: LineId,
    /// Tells it from the line's other runs.
    pub number: u32,
}

/// One half of a trip.
pub struct Plan {
    pub leaves_min: f64,
    /// Up to the end of the rides and walks.
    pub steps: Vec<PlannedLeg>,
    /// Where those end, and so where a traveller who misses a run must get to.
    pub goal: Option<NodeId>,
    /// The drive from the lot, on the way back.
    pub last_steps: Vec<PlannedLeg>,
}

pub fn transfer_min(network: &Network, from: NodeId, to: NodeId) -> Option<f64> {
    let rules = network.transfers.iter().filter(|rule| (rule.from, rule.to) == (from, to));
    rules.map(|rule| rule.least_min).reduce(f64::max)
}

impl Plan {
    /// `half` has its paths, and `time` is when its profiles were read. Parking strays by at least
    /// `spread_min`.
    pub fn new(network: &Network, half: &Trip, time: Clock, spread_min: f64) -> Self {
        let mut last_stop = None;
        let step = |leg: &Leg| match &leg.action {
            Action::Drive { mode, .. } => {
                let link_min = |LinkShare { link, share }| {
                    let cost = network.link_cost(&network[link], Means::Vehicle(*mode), time)?;
                    Some(cost.time * share)
                };
                let links_min: Vec<f64> = leg.links().filter_map(link_min).collect();
                PlannedLeg::Drive {
                    on_foot_min: leg.cost.time - links_min.iter().sum::<f64>(),
                    links_min,
                    feels_congestion: network.feels_congestion(*mode),
                }
            }
            Action::Park { mode, interchange, .. } => {
                let terms = interchange.and_then(|lot| network[lot].parking_for(*mode));
                PlannedLeg::Park {
                    minutes: leg.cost.time,
                    spread_min: terms.map_or(0.0, |terms| terms.spread_min).max(spread_min),
                }
            }
            Action::Walk { .. } => PlannedLeg::Walk { minutes: leg.cost.time },
            Action::Ride(ride) => {
                let line = ride.passages[0].line;
                let aboard_min = ride.aboard_min;
                let before = last_stop.replace(leg.to);
                let change_min = leg.cost.time - ride.wait.time - aboard_min;
                match ride.schedule {
                    None => PlannedLeg::Frequent {
                        change_min,
                        mean_wait_min: ride.wait.time,
                        aboard_min,
                        line,
                    },
                    Some(schedule) => PlannedLeg::Run(PlannedRun {
                        stop: leg.from,
                        change_min,
                        transfer_min: before
                            .and_then(|before| transfer_min(network, before, leg.from))
                            .unwrap_or(0.0),
                        departs_min: schedule.departs_min,
                        aboard_min,
                        line,
                        number: schedule
                            .run
                            .unwrap_or((schedule.departs_min * 60.0).round() as u32),
                    }),
                }
            }
        };
        let mut steps: Vec<PlannedLeg> = half.legs.iter().map(step).collect();
        let end = steps.len() - usize::from(matches!(steps.last(), Some(PlannedLeg::Drive { .. })));
        let last_steps = steps.split_off(end);
        let goal = half.legs[..end].last().map(|leg| leg.to);
        Self { leaves_min: half.leaves_min, steps, goal, last_steps }
    }
}
