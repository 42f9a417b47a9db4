//! The nested logit's shares for one pair.

use super::options::{Column, Options, Pair};
use crate::routing::TripKind;

/// How many times keener the choice among one kind's lots is than that among the kinds.
pub const NESTING: f64 = 2.0;
/// Staying at home costs this much more than the dearest choice, times 1/θ: it is chosen only when all is full.
const LAST_RESORT: f64 = 40.0;

#[derive(Clone, Copy)]
pub enum Target {
    /// By its position in the column's endings.
    Lot(usize),
    Other,
}

#[derive(Clone, Copy)]
pub struct Choice {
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
    choices: Vec<Choice>,
}

impl<'a> Logit<'a> {
    pub fn new(options: &'a Options, dispersion: f64, prices: &'a [f64]) -> Self {
        Self { options, dispersion, prices, choices: Vec::new() }
    }

    /// What the shares leave of 1 is unserved.
    pub fn shares(&mut self, column: &Column, pair: &Pair) -> &[Choice] {
        self.gather(column, pair);
        let keenness = NESTING * self.dispersion;
        let (mut least, mut sums) = ([f64::INFINITY; 4], [0.0; 4]);
        self.choices.iter().for_each(|own| least[own.kind as usize] = own.priced.min(least[own.kind as usize]));
        for own in &mut self.choices {
            own.share = (keenness * (least[own.kind as usize] - own.priced)).exp();
            sums[own.kind as usize] += own.share;
        }
        let is_bound_to_lots = self.choices.iter().all(|own| matches!(own.target, Target::Lot(ending) if self.options.lots[column.endings[ending].lot].capacity.is_some()));
        let dearest = self.choices.iter().map(|own| own.total).fold(0.0, f64::max);
        let staying = if is_bound_to_lots { dearest + LAST_RESORT / self.dispersion } else { f64::INFINITY };
        let kinds: [f64; 4] = std::array::from_fn(|kind| {
            if sums[kind] > 0.0 { least[kind] - sums[kind].ln() / keenness } else { f64::INFINITY }
        });
        let best = kinds.into_iter().fold(staying, f64::min);
        let pull = |total: f64| (self.dispersion * (best - total)).exp();
        let (pulls, all) = (kinds.map(pull), kinds.map(pull).iter().sum::<f64>() + pull(staying));
        self.choices.iter_mut().for_each(|own| own.share *= pulls[own.kind as usize] / (all * sums[own.kind as usize]));
        &self.choices
    }

    fn gather(&mut self, column: &Column, pair: &Pair) {
        let plain = |kind: TripKind, total: f64, drive_min: f64| Choice {
            kind,
            target: Target::Other,
            total,
            drive_min,
            priced: total,
            share: 0.0,
        };
        let drives = self.options.origins[pair.origin].as_ref().map_or(&[][..], |origin| &origin.drives);
        self.choices.clear();
        self.choices.extend(column.endings.iter().enumerate().filter_map(|(position, ending)| {
            let [drive, drive_min] = drives[ending.lot]?;
            let own = plain(ending.kind, drive + ending.total, drive_min);
            Some(Choice { target: Target::Lot(position), priced: own.total + self.prices[ending.lot], ..own })
        }));
        self.choices.extend(pair.street.map(|(total, way)| plain(TripKind::Drive, total, way.drive_min)));
        self.choices.extend(pair.transit.as_ref().map(|(total, _)| plain(TripKind::Transit, *total, 0.0)));
        self.choices.extend(pair.walk.map(|total| plain(TripKind::Walk, total, 0.0)));
    }
}
