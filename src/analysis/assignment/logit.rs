//! The nested logit's shares for one pair.

use super::options::{Column, Options, Pair};
use crate::routing::TripKind;

/// How many times sharper the choice among one kind's lots is than that among the kinds.
pub const NESTING: f64 = 2.0;
/// Staying at home costs this much more than the dearest alternative, times 1/θ: it is chosen only when all is full.
const LAST_RESORT: f64 = 40.0;

#[derive(Clone, Copy)]
pub enum Target {
    /// By its position in the column's egresses.
    Lot(usize),
    Other,
}

#[derive(Clone, Copy)]
pub struct Alternative {
    pub kind: TripKind,
    pub target: Target,
    pub total: f64,
    pub drive_min: f64,
    /// With the lot's shadow price.
    priced: f64,
    pub share: f64,
}

pub struct Logit<'a> {
    options: &'a Options,
    dispersion: f64,
    prices: &'a [f64],
    alternatives: Vec<Alternative>,
}

impl<'a> Logit<'a> {
    pub fn new(options: &'a Options, dispersion: f64, prices: &'a [f64]) -> Self {
        Self { options, dispersion, prices, alternatives: Vec::new() }
    }

    /// What the shares leave of 1 is unserved.
    pub fn shares(&mut self, column: &Column, pair: &Pair) -> &[Alternative] {
        self.gather(column, pair);
        let lot_dispersion = NESTING * self.dispersion;
        let (mut least, mut sums) = ([f64::INFINITY; 4], [0.0; 4]);
        self.alternatives.iter().for_each(|alternative| {
            least[alternative.kind as usize] = alternative.priced.min(least[alternative.kind as usize])
        });
        for alternative in &mut self.alternatives {
            alternative.share = (lot_dispersion * (least[alternative.kind as usize] - alternative.priced)).exp();
            sums[alternative.kind as usize] += alternative.share;
        }
        let is_bound_to_lots = self.alternatives.iter().all(|alternative| matches!(alternative.target, Target::Lot(egress) if self.options.lots[column.egresses[egress].lot].capacity.is_some()));
        let dearest = self.alternatives.iter().map(|alternative| alternative.total).fold(0.0, f64::max);
        let staying = if is_bound_to_lots { dearest + LAST_RESORT / self.dispersion } else { f64::INFINITY };
        let kinds: [f64; 4] = std::array::from_fn(|kind| {
            if sums[kind] > 0.0 { least[kind] - sums[kind].ln() / lot_dispersion } else { f64::INFINITY }
        });
        let best = kinds.into_iter().fold(staying, f64::min);
        let pull = |total: f64| (self.dispersion * (best - total)).exp();
        let (pulls, all) = (kinds.map(pull), kinds.map(pull).iter().sum::<f64>() + pull(staying));
        self.alternatives.iter_mut().for_each(|alternative| {
            alternative.share *= pulls[alternative.kind as usize] / (all * sums[alternative.kind as usize])
        });
        &self.alternatives
    }

    fn gather(&mut self, column: &Column, pair: &Pair) {
        let plain = |kind: TripKind, total: f64, drive_min: f64| Alternative {
            kind,
            target: Target::Other,
            total,
            drive_min,
            priced: total,
            share: 0.0,
        };
        let drives = self.options.origins[pair.origin].as_ref().map_or(&[][..], |origin| &origin.drives);
        self.alternatives.clear();
        self.alternatives.extend(column.egresses.iter().enumerate().filter_map(|(position, egress)| {
            let (drive, scale) = (drives[egress.lot]?, &self.options.scale);
            let total = match &pair.timed_totals {
                Some(totals) => Some(f64::from(totals[position])).filter(|total| !total.is_nan())?,
                None => scale.total(egress.egress.after(drive, scale)?.cost),
            };
            let unpriced = plain(egress.egress.place().kind, total, drive.out.time + drive.back.time);
            Some(Alternative {
                target: Target::Lot(position),
                priced: unpriced.total + self.prices[egress.lot],
                ..unpriced
            })
        }));
        self.alternatives.extend(pair.street.map(|(total, way)| plain(TripKind::Drive, total, way.drive_min)));
        self.alternatives.extend(pair.transit.as_ref().map(|(total, _)| plain(TripKind::Transit, *total, 0.0)));
        self.alternatives.extend(pair.walk.map(|total| plain(TripKind::Walk, total, 0.0)));
    }
}
