//! Which observed shares the network can carry, and what the others become.

use super::observed::{Miss, SUM_WITHIN};
use crate::study::assignment::Assignment;
use crate::study::assignment::logit::{DRIVE, NESTS, PARK_AND_RIDE};
use crate::study::skims::Skims;
use crate::tolerance::{LEAST_DIVISOR, NO_CHANGE};

/// What becomes of one kind's share.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// It has no target, and takes its part of what the targets leave.
    Free,
    /// It has no target, and the targets leave it nothing that it could meet. They are shares of
    /// the other kinds.
    Outside,
    /// Its target is 0, and no trip can be made that way.
    Absent,
    SetAside(Miss),
    /// To this share of the kinds that are fitted or free.
    Fitted(f64),
}

pub struct SharePlan {
    pub roles: [Role; 4],
}

/// The least and the most of the served trips that each kind can have.
struct Limits {
    captive: [f64; 4],
    possible: [f64; 4],
    /// Of the lots that park and ride can use.
    spaces: f64,
    /// Of all the served trips.
    vehicles: f64,
    must_park: bool,
}

impl Limits {
    fn new(skims: &Skims, before: &Assignment, occupancy: f64) -> Self {
        let mut is_for_riding = vec![false; skims.lots.len()];
        for egress in skims.columns.iter().flat_map(|column| &column.egresses) {
            is_for_riding[egress.lot] |= egress.kind as usize == PARK_AND_RIDE;
        }
        let used =
            before.loads.iter().filter(|load| is_for_riding[load.position] && load.vehicles > 0.0);
        Self {
            captive: before.tally.captive.map(|trips| before.share_of_served(trips)),
            possible: before.possible_shares(),
            spaces: used.map(|load| load.capacity.unwrap_or(f64::INFINITY)).sum(),
            vehicles: before.tally.served() / occupancy,
            must_park: skims.inquiry.settings.must_park,
        }
    }

    /// Why a kind cannot have this share.
    fn obstacle(&self, kind: usize, share: f64) -> Option<Miss> {
        let vehicles = share * self.vehicles;
        if self.must_park && !NESTS.contains(&kind) {
            Some(Miss::MustPark)
        } else if share > self.possible[kind] + NO_CHANGE {
            Some(Miss::OnlyPossibleFor { share: self.possible[kind] })
        } else if share < self.captive[kind] - NO_CHANGE {
            Some(Miss::OnlyWayFor { share: self.captive[kind] })
        } else if kind == PARK_AND_RIDE && vehicles > self.spaces {
            Some(Miss::TooFewSpaces { spaces: self.spaces, vehicles })
        } else {
            None
        }
    }
}

impl SharePlan {
    /// `before` is the demand as it is loaded with no fit.
    pub fn new(
        wanted: [Option<f64>; 4],
        skims: &Skims,
        before: &Assignment,
        occupancy: f64,
    ) -> Self {
        let limits = Limits::new(skims, before, occupancy);
        let rest = 1.0 - wanted.iter().flatten().sum::<f64>();
        let untargeted = (0..wanted.len()).filter(|&kind| wanted[kind].is_none());
        let room_for_the_rest: f64 = untargeted.map(|kind| limits.possible[kind]).sum();
        let has_a_rest = rest > SUM_WITHIN / 10.0 && rest <= room_for_the_rest + NO_CHANGE;
        let roles = std::array::from_fn(|kind| match wanted[kind] {
            None if has_a_rest => Role::Free,
            None => Role::Outside,
            Some(0.0) if limits.possible[kind] == 0.0 => Role::Absent,
            Some(share) => limits.obstacle(kind, share).map_or(Role::Fitted(share), Role::SetAside),
        });
        let mut plan = Self { roles };
        // Making up for one share can put another out of reach.
        for _ in 0..wanted.len() {
            plan.rescale(wanted, if has_a_rest { rest } else { 0.0 });
            let whole = plan.whole(before.shares());
            let obstructed = plan.fitted().find_map(|(kind, share)| {
                let miss = limits.obstacle(kind, share * whole)?;
                let is_too_large = !matches!(miss, Miss::OnlyWayFor { .. });
                (is_too_large && share < 1.0).then_some((kind, miss))
            });
            let Some((kind, miss)) = obstructed else { break };
            plan.roles[kind] = Role::SetAside(miss);
        }
        plan
    }

    /// Makes the fitted shares, with the `rest` that the free kinds have, sum to 1.
    fn rescale(&mut self, wanted: [Option<f64>; 4], rest: f64) {
        let sum = rest + self.fitted().filter_map(|(kind, _)| wanted[kind]).sum::<f64>();
        for (role, wanted) in self.roles.iter_mut().zip(wanted) {
            if let (Role::Fitted(share), Some(wanted)) = (role, wanted) {
                *share = wanted / sum.max(LEAST_DIVISOR);
            }
        }
    }

    pub fn fitted(&self) -> impl Iterator<Item = (usize, f64)> + use<> {
        self.roles.into_iter().enumerate().filter_map(|(kind, role)| match role {
            Role::Fitted(share) => Some((kind, share)),
            _ => None,
        })
    }

    pub fn is_in_the_whole(&self) -> [bool; 4] {
        self.roles.map(|role| matches!(role, Role::Free | Role::Fitted(_)))
    }

    /// The part of all served trips that the fitted shares are of.
    pub fn whole(&self, shares: [f64; 4]) -> f64 {
        let counted = shares.into_iter().zip(self.is_in_the_whole()).filter(|(_, is_in)| *is_in);
        counted.map(|(share, _)| share).sum()
    }

    /// Only differences between constants matter. So where no kind is free, one keeps its constant:
    /// driving, or else the largest.
    pub fn anchor(&self) -> Option<usize> {
        if self.roles.contains(&Role::Free) {
            return None;
        }
        let driving = self.fitted().find(|&(kind, share)| kind == DRIVE && share > 0.0);
        let (kind, _) = driving.or_else(|| self.fitted().max_by(|a, b| a.1.total_cmp(&b.1)))?;
        Some(kind)
    }
}
