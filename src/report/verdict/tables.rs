//! The verdict's figures.

use super::entry::{Entry, entries};
use crate::network::Network;
use crate::report::assignment::in_currency;
use crate::study::Findings;
use crate::words::table::{Cell, Table};
use crate::words::{capitalised, counted};

/// A row for each option; none if money has no weight.
pub fn money_table(findings: &Findings) -> Table {
    let network: &Network = &findings.comparison.base.network;
    let years = counted(findings.verdict.rates.years as usize, "year");
    let headings = [
        ("name", "Option".to_owned()),
        ("build_cost", in_currency(network, "To build")),
        ("running_cost", in_currency(network, "To run, a year")),
        ("annual_benefit", in_currency(network, "Benefit a year")),
        ("net_present_value", in_currency(network, &format!("Net gain over {years}"))),
        ("benefit_cost_ratio", "Benefit over cost".to_owned()),
    ];
    let row = |Entry { scenario, valuation, .. }: Entry| {
        let worth = valuation.worth?;
        Some(vec![
            Cell::text(&scenario.name),
            Cell::Number(valuation.costs.build, 0),
            Cell::Number(valuation.costs.running, 0),
            Cell::Number(worth.annual_benefit, 0),
            Cell::Change(worth.net_present_value, 0),
            Cell::maybe(worth.benefit_cost_ratio, 2),
        ])
    };
    Table {
        columns: headings.map(|(key, heading)| (key.to_owned(), heading)).into(),
        rows: entries(findings).into_iter().filter_map(row).collect(),
    }
}

/// Each option's net present value, or its benefit in minutes, under each variation.
pub fn variations_table(findings: &Findings) -> Table {
    let entries = entries(findings);
    let has_money = entries.iter().any(|entry| entry.valuation.worth.is_some());
    let what = match has_money {
        true => in_currency(
            &findings.comparison.base.network,
            &format!("Net gain over {}", counted(findings.verdict.rates.years as usize, "year")),
        ),
        false => "Benefit each time, equivalent minutes".to_owned(),
    };
    let row = |name: String, winner: Option<usize>, score: &dyn Fn(&Entry) -> Option<f64>| {
        let scores = entries
            .iter()
            .map(|entry| score(entry).map_or(Cell::Empty, |score| Cell::Change(score, 0)));
        let winner = winner.map_or("none", |winner| &entries[winner].scenario.name);
        [Cell::Text(name)].into_iter().chain(scores).chain([Cell::text(winner)]).collect()
    };
    let mut rows =
        vec![row("As studied".to_owned(), findings.verdict.winner, &|entry| entry.score())];
    for variation in &findings.verdict.variations {
        rows.push(row(capitalised(&variation.name), variation.winner, &|entry| {
            entry.score_in(variation)
        }));
    }
    let mut columns = vec![("variation".to_owned(), what)];
    for entry in &entries {
        columns.push((format!("option_{}", entry.position + 1), entry.scenario.name.clone()));
    }
    columns.push(("winner".to_owned(), "Winner".to_owned()));
    Table { columns, rows }
}
