//! The quickest walks, by Floyd's algorithm.

use super::cost::{Cost, at_most, order};
use super::network::{Network, WALK};
use super::positions::Joins;

/// One direction of a link, or any other way from one end to another.
#[derive(Clone, Copy)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub cost: Cost,
}

/// The best cost from each end to each end, where there is a way.
pub type Table = Vec<Vec<Option<Cost>>>;

/// Least time, then discomfort, then money.
pub fn quickest(count: usize, arcs: &[Arc]) -> Table {
    let mut table = vec![vec![None; count]; count];
    for (end, row) in table.iter_mut().enumerate() {
        row[end] = Some(Cost::ZERO);
    }
    for arc in arcs {
        keep_quicker(&mut table[arc.from][arc.to], arc.cost);
    }
    for via in 0..count {
        for (from, to) in pairs(count) {
            if let (Some(first), Some(second)) = (table[from][via], table[via][to]) {
                keep_quicker(&mut table[from][to], first + second);
            }
        }
    }
    table
}

fn keep_quicker(kept: &mut Option<Cost>, new: Cost) {
    let beats = |old: Cost| {
        order(new.time, old.time)
            .then(order(new.discomfort, old.discomfort))
            .then(order(new.money, old.money))
            .is_lt()
    };
    if kept.is_none_or(beats) {
        *kept = Some(new);
    }
}

pub fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |from| (0..count).map(move |to| (from, to)))
}

/// Between every two ends.
pub struct Walks(Table);

impl Walks {
    pub fn new(network: &Network) -> Self {
        let joins = Joins::new(network, WALK);
        let mut arcs = network.arcs(WALK);
        arcs.extend(joins.arcs_to_junctions(|_| 1.0));
        arcs.extend(joins.arcs_between_positions());
        Self(quickest(network.ends(), &arcs))
    }

    pub fn within(&self, from: usize, to: usize, limit_min: f64) -> Option<Cost> {
        self.0[from][to].filter(|cost| at_most(cost.time, limit_min))
    }
}
