//! How a peak's benefit becomes a value over the years.

use crate::gui::state::State;
use crate::gui::widgets::{OptionalNumber, SliderRow, bare_number, spread};
use crate::report::assignment::in_currency;
use crate::study::Findings;
use crate::study::money::MoneyTerms;
use crate::words::trimmed;
use eframe::egui::Ui;

pub fn show(ui: &mut Ui, state: &State, outcome: Option<&Findings>, terms: &mut MoneyTerms) {
    let periods = SliderRow {
        label: "Peaks a year",
        help: "How many times a year the demand travels.",
        range: 1.0..=1_000.0,
        step: 1.0,
        show: &|periods| trimmed(periods, 1),
        read: &bare_number,
    };
    periods.edit(ui, &mut terms.periods);

    let years = SliderRow {
        label: "Years",
        help: "For how long benefits and running costs are counted.",
        range: 1.0..=100.0,
        step: 1.0,
        show: &|years| trimmed(years, 0),
        read: &bare_number,
    };
    if let Some(years) = years.show(ui, f64::from(terms.years)) {
        terms.years = years.round() as u32;
    }

    let discount = SliderRow {
        label: "Discount",
        help: "How much less a sum counts for each year that it lies ahead.",
        range: 0.0..=0.2,
        step: 0.005,
        show: &|rate| format!("{}%", trimmed(100.0 * rate, 2)),
        read: &|text| Some(bare_number(text)? / 100.0),
    };
    discount.edit(ui, &mut terms.discount);

    let in_use = outcome.map(|outcome| outcome.verdict.rates.km_cost);
    let km_cost = OptionalNumber {
        name: "Cost of a vehicle-km",
        hint: &in_use.map_or("estimate".to_owned(), |cost| format!("est. {}", trimmed(cost, 3))),
        example: "0.15",
        range: 0.0..=1e6,
        show: &|cost| trimmed(cost, 4),
        read: &bare_number,
    };
    let label = in_currency(state.network(), "A vehicle-km");
    spread(ui, label, |ui| km_cost.edit(ui, 80.0, &mut terms.km_cost))
        .on_hover_text("What a kilometre of driving costs everyone else: delay, noise and harm.");
}
