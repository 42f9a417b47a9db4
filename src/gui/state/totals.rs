//! The unit that the open workspace shows totals in.

use super::State;
use crate::gui::model::workspace::Workspace;
use crate::network::Weights;
use crate::study::assignment::Assignment;
use crate::words::measure::{Measure, Rates, Unit};
use crate::words::plain::Verdicts;

impl State {
    /// What the switch was left on. The weights may not allow it.
    pub fn wanted_unit(&self) -> Unit {
        let workspace = self.workspace();
        let usual = if workspace == Workspace::Paper { Unit::Points } else { Unit::Minutes };
        self.preferences.units[workspace as usize].unwrap_or(usual)
    }

    /// For the answer on show, which may be of earlier weights while a worker is busy.
    pub fn measure(&self) -> Measure {
        let shown = self.engine.shown.as_ref();
        self.measure_by(shown.map_or(self.settings.weights, |shown| shown.settings.weights))
    }

    /// For totals that were summed with these weights.
    pub fn measure_by(&self, weights: Weights) -> Measure {
        self.measure_at(Rates::of(weights))
    }

    /// For a study's totals.
    pub fn measure_of(&self, assignment: &Assignment) -> Measure {
        self.measure_at(Rates { minute: assignment.minute, money: assignment.money })
    }

    pub fn measure_at(&self, rates: Rates) -> Measure {
        Measure::new(self.network(), rates, self.wanted_unit())
    }

    /// What words the verdicts of the answer on show.
    pub fn verdict_words(&self) -> Option<Verdicts<'_>> {
        Some(Verdicts {
            network: self.network(),
            measure: self.measure(),
            answer: self.engine.answer()?,
            candidates: &self.engine.explanation.candidates,
        })
    }
}
