//! What the options' money means, for a reader who is no economist.

use super::assignment::in_currency;
use super::verdict::money_table;
use crate::study::Findings;
use crate::words::table::{Cell, Table};
use crate::words::trimmed;

/// Each option's costs and benefit. With no weight on money, the benefit is in minutes.
pub fn summary(findings: &Findings) -> Table {
    let in_money = money_table(findings);
    if !in_money.rows.is_empty() {
        return in_money;
    }
    let network = &findings.comparison.base.network;
    let columns = [
        ("name", "Option"),
        ("build_cost", &*in_currency(network, "To build")),
        ("running_cost", &*in_currency(network, "To run, a year")),
        ("benefit_minutes", "Minutes gained in one peak"),
    ];
    let options = findings.comparison.options.iter().zip(&findings.verdict.valuations);
    let rows = options.map(|((option, appraisal), valuation)| {
        [
            Cell::text(&option.name),
            Cell::Number(valuation.costs.build, 0),
            Cell::Number(valuation.costs.running, 0),
            Cell::maybe(appraisal.benefit_min, 0),
        ]
    });
    Table::new(columns, rows)
}

/// Goes under the [`summary`].
pub fn how_to_read(findings: &Findings) -> String {
    if findings.verdict.valuations.iter().all(|valuation| valuation.worth.is_none()) {
        return String::new();
    }
    format!(
        "The benefit is what travellers gain, plus fees and fares, less the harm of added driving, \
         in {} peaks a year. An option repays its cost if benefit over cost is above 1.",
        trimmed(findings.verdict.rates.periods, 1)
    )
}

/// The terms that sum to an option's benefit; no rows if money has no weight.
pub fn benefit_parts(findings: &Findings, option: usize) -> Table {
    let (scenario, found) = &findings.comparison.options[option];
    let rates = findings.verdict.rates;
    let Some(travellers) = found.benefit_money else { return Table::default() };
    let driving = match found.vehicle_km > 0.0 {
        true => "Harm to others from more driving",
        false => "Relief to others from less driving",
    };
    let parts = [
        ("Travellers' time, money and comfort", travellers),
        ("Parking fees taken", found.parking_revenue),
        ("Fares taken", found.fare_revenue),
        (driving, -rates.km_cost * found.vehicle_km),
    ];
    let total = ("Benefit", parts.iter().map(|part| part.1).sum());
    let rows = parts.into_iter().chain([total]).map(|(name, in_a_peak)| {
        [Cell::text(name), Cell::Change(in_a_peak, 0), Cell::Change(rates.periods * in_a_peak, 0)]
    });
    let [peak, year] =
        ["In one peak", "In a year"].map(|when| in_currency(&scenario.network, when));
    Table::new([("part", ""), ("in_a_peak", &peak), ("in_a_year", &year)], rows)
}

/// With three digits to each whole sum, which is all that a forecast is good for.
pub fn rounded(mut table: Table) -> Table {
    for cell in table.rows.iter_mut().flatten() {
        if let Cell::Number(value, 0) | Cell::Change(value, 0) = cell {
            let step = 10_f64.powf((value.abs().max(100.0).log10() - 2.0).floor());
            *value = (*value / step).round() * step;
        }
    }
    table
}
