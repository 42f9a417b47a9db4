//! The options, as the verdict speaks of them.

use crate::study::Findings;
use crate::study::appraisal::Appraisal;
use crate::study::comparison::Scenario;
use crate::study::verdict::{Valuation, Variation};

/// One option, with all that is known of it.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub position: usize,
    pub scenario: &'a Scenario,
    pub appraisal: &'a Appraisal,
    pub valuation: &'a Valuation,
}

impl Entry<'_> {
    pub fn name(&self) -> String {
        format!("“{}”", self.scenario.name)
    }

    /// What options are ranked by.
    pub fn score(&self) -> Option<f64> {
        self.valuation.net_present_value().or(self.appraisal.benefit_min)
    }

    pub fn score_in(&self, variation: &Variation) -> Option<f64> {
        variation.net_present_values[self.position].or(variation.benefits_min[self.position])
    }
}

pub fn entries(findings: &Findings) -> Vec<Entry<'_>> {
    let options = findings.comparison.options.iter().zip(&findings.verdict.valuations);
    options
        .enumerate()
        .map(|(position, ((scenario, appraisal), valuation))| Entry {
            position,
            scenario,
            appraisal,
            valuation,
        })
        .collect()
}

/// Those that could win, the best first.
pub fn ranked(findings: &Findings) -> Vec<Entry<'_>> {
    let mut ranked = entries(findings);
    ranked.retain(|entry| !entry.appraisal.strands_too_many && entry.score().is_some());
    ranked.sort_by(|a, b| b.score().unwrap_or(0.0).total_cmp(&a.score().unwrap_or(0.0)));
    ranked
}
