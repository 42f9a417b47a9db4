//! Which option wins, and whether it still does when an assumption changes.

use super::appraisal::Effects;
use super::comparison::Comparison;
use super::money::{Costs, Rates, Worth};
use super::recipe::Inputs;
use super::variations::{Assumption, COSTS_SHARE, Reloading, VALUE_SHARE};
use crate::network::choice::Standing;

/// A smaller gain, in money or in minutes, is no more than the loading's own error.
const LEAST_GAIN: f64 = 0.5;

#[derive(Clone, Copy, Debug)]
pub struct Valuation {
    pub costs: Costs,
    /// `None` if money has no weight.
    pub worth: Option<Worth>,
}

#[derive(Clone, Debug)]
pub struct Variation {
    pub assumption: Assumption,
    /// Such as "25% fewer trips".
    pub name: String,
    pub winner: Option<usize>,
    /// For each option.
    pub benefits_min: Vec<Option<f64>>,
    pub net_present_values: Vec<Option<f64>>,
}

/// Its lists are by option, and a winner is a position in them.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub rates: Rates,
    pub valuations: Vec<Valuation>,
    pub winner: Option<usize>,
    /// Empty until they have been tried.
    pub variations: Vec<Variation>,
}

impl Verdict {
    /// `inputs` are those that were compared.
    pub fn new(comparison: &Comparison, inputs: &Inputs) -> Self {
        let Comparison { base, options, .. } = comparison;
        let rates = Rates::new(inputs.recipe.money, &base.network, &base.assignment);
        let mut valuations = Vec::new();
        for ((option, appraisal), given) in options.iter().zip(&inputs.options) {
            let costs = Costs::new(given.costs, base, option, &inputs.settings, rates.price_level);
            valuations.push(Valuation { costs, worth: rates.worth(&appraisal.effects(), &costs) });
        }
        let winner =
            winner(&effects_in(comparison), &valuations).filter(|_| !has_failed(comparison));
        Self { rates, valuations, winner, variations: Vec::new() }
    }

    pub fn add_variations(&mut self, comparison: &Comparison, reloadings: &[Reloading]) {
        for Reloading { assumption, change, effects } in reloadings {
            self.vary(*assumption, *change, effects, 1.0);
        }
        let effects = effects_in(comparison);
        if self.valuations.iter().any(|valuation| valuation.worth.is_some()) {
            for change in [-VALUE_SHARE, VALUE_SHARE] {
                let revalued = |effects: &Effects| Effects {
                    benefit_money: effects.benefit_money.map(|money| (1.0 + change) * money),
                    ..*effects
                };
                let revalued: Vec<Effects> = effects.iter().map(revalued).collect();
                self.vary(Assumption::ValueOfTime, change, &revalued, 1.0);
            }
            for change in [-COSTS_SHARE, COSTS_SHARE] {
                self.vary(Assumption::Costs, change, &effects, 1.0 + change);
            }
        }
        self.variations.sort_by_key(|variation| variation.assumption);
        if has_failed(comparison) {
            for variation in &mut self.variations {
                if variation.assumption != Assumption::Calibration {
                    variation.winner = None;
                }
            }
        }
    }

    /// Whether every variation has the same winner.
    pub fn holds(&self) -> bool {
        self.variations.iter().all(|variation| variation.winner == self.winner)
    }

    fn vary(&mut self, assumption: Assumption, change: f64, effects: &[Effects], cost_factor: f64) {
        let valuation = |(effects, first): (&Effects, &Valuation)| {
            let costs = first.costs.scaled(cost_factor);
            Valuation { costs, worth: self.rates.worth(effects, &costs) }
        };
        let valuations: Vec<Valuation> =
            effects.iter().zip(&self.valuations).map(valuation).collect();
        self.variations.push(Variation {
            assumption,
            name: assumption.name(change),
            winner: winner(effects, &valuations),
            benefits_min: effects.iter().map(|effects| effects.benefit_min).collect(),
            net_present_values: valuations.iter().map(Valuation::net_present_value).collect(),
        });
    }
}

impl Valuation {
    pub fn net_present_value(&self) -> Option<f64> {
        self.worth.map(|worth| worth.net_present_value)
    }
}

fn effects_in(comparison: &Comparison) -> Vec<Effects> {
    comparison.options.iter().map(|(_, appraisal)| appraisal.effects()).collect()
}

fn has_failed(comparison: &Comparison) -> bool {
    comparison.base.assignment.model.standing == Standing::Failed
}

/// By net present value; or, if money has no weight, by the benefit in minutes. The first among
/// equals.
fn winner(effects: &[Effects], valuations: &[Valuation]) -> Option<usize> {
    let mut best = None;
    let mut to_beat = LEAST_GAIN;
    for (option, (effects, valuation)) in effects.iter().zip(valuations).enumerate() {
        if let Some(score) = valuation.net_present_value().or(effects.benefit_min)
            && score > to_beat
            && !effects.strands_too_many
        {
            best = Some(option);
            to_beat = score;
        }
    }
    best
}
