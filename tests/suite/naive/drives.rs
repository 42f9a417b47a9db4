//! The cheapest drives, by Bellman and Ford's algorithm.

use super::cost::{Cost, at_most};
use super::network::{Link, Mode, Network, Vehicle, cost_for};
use super::positions::Joins;
use super::question::Question;
use super::walks::Arc;
use std::collections::BTreeMap;

/// How long a walk from a position its vehicle may stand, where `max_walk` is shorter.
const WALK_TO_A_VEHICLE_MIN: f64 = 15.0;

/// One direction of a link that the vehicle may use.
struct Road {
    arc: Arc,
    is_no_through: bool,
}

/// All that the rest of a drive depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    node: usize,
    /// It decides which turns are banned. The first junction has none.
    came_from: Option<usize>,
    /// Once this is so, a no-through road can only lead to the drive's end.
    has_met_a_through_road: bool,
}

/// One vehicle's drives at a question's time.
pub struct Drives<'a> {
    network: &'a Network,
    weights: [f64; 3],
    road_mode: Mode,
    roads: Vec<Road>,
    /// Between each position and the junctions of its street.
    driveways: Vec<Arc>,
    /// For each node.
    is_on_a_through_road: Vec<bool>,
}

impl<'a> Drives<'a> {
    pub fn new(network: &'a Network, question: &Question, vehicle: Vehicle) -> Self {
        let driven = network.vehicle(vehicle.drop_off_by.unwrap_or(vehicle.mode));
        let factor = |link: &Link| {
            if driven.ignores_profiles { 1.0 } else { network.factor(link.profile, question.time) }
        };

        let mut roads = Vec::new();
        let mut is_on_a_through_road = vec![false; network.nodes];
        for link in &network.links {
            let Some(cost) = cost_for(&link.costs, driven.mode) else { continue };
            let cost = cost.stretched(factor(link));
            let is_no_through = link.no_through.contains(&driven.mode);
            for (from, to) in link.directions() {
                roads.push(Road { arc: Arc { from, to, cost }, is_no_through });
            }
            if !is_no_through {
                is_on_a_through_road[link.from] = true;
                is_on_a_through_road[link.to] = true;
            }
        }

        let mut joins = Joins::new(network, driven.mode);
        let limit_min = question.max_walk.max(WALK_TO_A_VEHICLE_MIN);
        joins.retain(|approach| at_most(approach.time, limit_min));
        Self {
            network,
            weights: question.weights,
            road_mode: driven.mode,
            roads,
            driveways: joins.arcs_to_junctions(factor),
            is_on_a_through_road,
        }
    }

    pub fn between(&self, from: usize, to: usize) -> Option<Cost> {
        self.to_every_end(from)[to]
    }

    pub fn to_every_end(&self, from: usize) -> Vec<Option<Cost>> {
        let mut cheapest = vec![None; self.network.ends()];
        for (state, cost) in self.reach(from) {
            self.keep_cheaper(&mut cheapest[state.node], cost);
            for driveway in self.driveways.iter().filter(|arc| arc.from == state.node) {
                self.keep_cheaper(&mut cheapest[driveway.to], cost + driveway.cost);
            }
        }
        cheapest
    }

    /// Every state that a drive from this end can be in, at its least cost.
    fn reach(&self, from: usize) -> BTreeMap<State, Cost> {
        let mut reached = self.starts(from);
        let mut has_improved = true;
        while has_improved {
            has_improved = false;
            for (state, so_far) in reached.clone() {
                for road in self.roads.iter().filter(|road| road.arc.from == state.node) {
                    let Some(next) = self.after(state, road) else { continue };
                    let cost = so_far + road.arc.cost;
                    if self.beats(cost, reached.get(&next).copied()) {
                        reached.insert(next, cost);
                        has_improved = true;
                    }
                }
            }
        }
        reached
    }

    fn starts(&self, from: usize) -> BTreeMap<State, Cost> {
        let at = |node: usize| State {
            node,
            came_from: None,
            has_met_a_through_road: self.is_on_a_through_road[node],
        };
        if !self.network.is_position(from) {
            return BTreeMap::from([(at(from), Cost::ZERO)]);
        }
        let driveways = self.driveways.iter().filter(|arc| arc.from == from);
        driveways.map(|arc| (at(arc.to), arc.cost)).collect()
    }

    /// Nothing if the road may not be taken.
    fn after(&self, state: State, road: &Road) -> Option<State> {
        let to = road.arc.to;
        let meets_a_through_road = self.is_on_a_through_road[to];
        let cuts_through =
            road.is_no_through && state.has_met_a_through_road && meets_a_through_road;
        let is_banned = state.came_from.is_some_and(|from| self.bans([from, state.node, to]));
        if cuts_through || is_banned {
            return None;
        }
        Some(State {
            node: to,
            came_from: Some(state.node),
            has_met_a_through_road: state.has_met_a_through_road || meets_a_through_road,
        })
    }

    fn bans(&self, nodes: [usize; 3]) -> bool {
        let mut turns = self.network.banned_turns.iter();
        turns.any(|turn| turn.nodes == nodes && turn.mode.is_none_or(|only| only == self.road_mode))
    }

    fn beats(&self, new: Cost, old: Option<Cost>) -> bool {
        old.is_none_or(|old| new.compare(old, self.weights).is_lt())
    }

    fn keep_cheaper(&self, kept: &mut Option<Cost>, new: Cost) {
        if self.beats(new, *kept) {
            *kept = Some(new);
        }
    }
}
