//! What was observed, and why a target may be missed.

use crate::error::Error;
use crate::network::choice::{Count, KINDS};
use crate::network::lots::Refusal;
use crate::network::{InterchangeId, ModeId};
use crate::routing::TripKind;

pub const NOTHING_OBSERVED: &str = "there is nothing to calibrate to: give shares, counts or both";

/// Shares that are typed rounded may sum this far from 1.
pub(super) const SUM_WITHIN: f64 = 0.021;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Observed {
    /// Of the served trips, by kind.
    pub shares: [Option<f64>; 4],
    pub counts: Vec<Count>,
}

impl Observed {
    /// The shares, made to sum to 1 where all four are given.
    pub fn checked_shares(&self) -> Result<[Option<f64>; 4], Error> {
        for (kind, share) in KINDS.iter().zip(self.shares) {
            if let Some(share) = share.filter(|share| !(0.0..=1.0).contains(share)) {
                return Err(Error::request(format!(
                    "the share of {kind} is {share}, and a share runs from 0 to 1; for a \
                     percentage add the % sign"
                )));
            }
        }
        let sum: f64 = self.shares.iter().flatten().sum();
        let has_all = self.shares.iter().all(Option::is_some);
        if sum > 1.0 + SUM_WITHIN || (has_all && sum < 1.0 - SUM_WITHIN) {
            return Err(Error::request(format!("the shares sum to {sum:.3}, not to 1")));
        }
        if self.counts.is_empty() && self.shares == [None; 4] {
            return Err(Error::request(NOTHING_OBSERVED));
        }
        let whole = if has_all || sum > 1.0 { sum } else { 1.0 };
        Ok(self.shares.map(|share| Some(share? / whole)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Kind(TripKind),
    Lot(InterchangeId, ModeId),
}

/// Why a target is not met. Shares are of the served trips.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Miss {
    /// The question has every trip park.
    MustPark,
    OnlyPossibleFor {
        share: f64,
    },
    OnlyWayFor {
        share: f64,
    },
    /// All the lots together cannot hold park and ride's share.
    TooFewSpaces {
        spaces: f64,
        vehicles: f64,
    },
    /// More vehicles were counted than the lot has spaces. It is fitted as full.
    OverItsSpaces {
        spaces: f64,
    },
    Unusable(Unusable),
    /// It is met as this share, which makes up for a kind that has no target to meet.
    Rescaled {
        share: f64,
    },
    /// Its constant has gone as far as it may.
    ConstantAtItsLimit,
    AgainstTheOthers,
}

/// Why no trip can use a lot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unusable {
    Refused(Refusal),
    NoSpaces,
    /// No origin can drive to it.
    NoRoad,
    /// No ride or walk leads from it to any destination.
    NoWayOn,
    /// Both exist, and no pair of the demand has both.
    OnNobodysWay,
}

impl Miss {
    /// Whether the target was left out before the fit.
    pub fn is_set_aside(self) -> bool {
        matches!(
            self,
            Self::MustPark
                | Self::OnlyPossibleFor { .. }
                | Self::OnlyWayFor { .. }
                | Self::TooFewSpaces { .. }
                | Self::Unusable(_)
        )
    }
}
