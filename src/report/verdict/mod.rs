//! The verdict in words: the result, its range, what would overturn it and what makes it unsafe.

mod cautions;
mod entry;
mod tables;

pub use cautions::{cautions, faults};
pub use tables::{money_table, variations_table};

use super::paragraph;
use crate::network::choice::Standing;
use crate::study::Findings;
use crate::study::money::Worth;
use crate::words::totals::{round_number, round_sum};
use crate::words::{counted, listed, percent, trimmed};
use entry::{Entry, entries, ranked};

/// All that a careful planner would say.
pub fn text(findings: &Findings) -> String {
    paragraph([headline(findings), doubts(findings)].into_iter().chain(cautions(findings)))
}

/// The result, with its period.
pub fn headline(findings: &Findings) -> String {
    let base = &findings.comparison.base;
    if findings.comparison.options.is_empty() {
        return "There is no option to appraise yet.".to_owned();
    }
    if base.assignment.model.standing == Standing::Failed {
        return "No option can be recommended: the model could not be fitted to anything that was \
                observed, so its figures are unsafe."
            .to_owned();
    }
    let ranked = ranked(findings);
    let Some(best) = ranked.first() else {
        return match entries(findings).iter().any(|entry| entry.score().is_some()) {
            true => "No option can be recommended: each leaves travellers with no trip.",
            false => "With no weight on time or on money, the options cannot be ranked.",
        }
        .to_owned();
    };
    let Some(worth) = best.valuation.worth else { return by_minutes(findings, best) };
    let name = best.name();
    let result = match (findings.verdict.winner, findings.comparison.options.len()) {
        (Some(_), 1) => format!("{name} is worth its cost."),
        (Some(_), _) => format!("{name} is the best option."),
        (None, 1) => format!("{name} does not repay its cost."),
        (None, _) => format!("No option repays its cost; {name} loses least."),
    };
    let runner_up = ranked.get(1).filter(|_| findings.verdict.winner.is_some()).map(|next| {
        let value = next.score().unwrap_or(0.0);
        let outcome = if value > 0.0 { "gains" } else { "loses" };
        format!("The next, {}, {outcome} {}.", next.name(), round_sum(&base.network, value.abs()))
    });
    paragraph([result, balance(findings, best, worth)].into_iter().chain(runner_up))
}

fn by_minutes(findings: &Findings, best: &Entry) -> String {
    let result = match findings.verdict.winner {
        Some(_) => format!(
            "Travellers gain most from {}: about {} equivalent minutes each time that the demand \
             travels.",
            best.name(),
            round_number(best.score().unwrap_or(0.0))
        ),
        None => "No option leaves travellers better off on the whole.".to_owned(),
    };
    format!("{result} Money has no weight in this study, so no benefit is set against a cost.")
}

fn balance(findings: &Findings, entry: &Entry, worth: Worth) -> String {
    let sum = |amount: f64| round_sum(&findings.comparison.base.network, amount.abs());
    let (rates, costs) = (findings.verdict.rates, entry.valuation.costs);
    let benefit = match worth.annual_benefit < 0.0 {
        true => format!("It does about {} of harm a year", sum(worth.annual_benefit)),
        false => format!("It brings about {} a year", sum(worth.annual_benefit)),
    };
    let build = format!("costs {} to build", sum(costs.build));
    let running = format!("{} a year to run", sum(costs.running));
    let cost = match (costs.build > 0.0, costs.running) {
        (false, 0.0) => "has no cost".to_owned(),
        (true, 0.0) => build,
        (false, 0.0..) => format!("costs {running}"),
        (true, 0.0..) => format!("{build} and {running}"),
        (false, _) => format!("saves {} a year", sum(costs.running)),
        (true, _) => format!("{build}, and saves {} a year", sum(costs.running)),
    };
    let ratio = match worth.benefit_cost_ratio {
        Some(ratio) if is_about_even(ratio) => ": its benefits about equal its costs".to_owned(),
        Some(ratio) if ratio > 0.0 => {
            let ratio = trimmed(ratio, if ratio < 2.0 { 2 } else { 1 });
            format!(": its benefits are {ratio} times its costs")
        }
        _ => String::new(),
    };
    format!(
        "{benefit}. It {cost}. Over {}, discounted at {}, that is a net {} of {}{ratio}.",
        counted(rates.years as usize, "year"),
        percent(rates.discount),
        if worth.net_present_value > 0.0 { "gain" } else { "loss" },
        sum(worth.net_present_value),
    )
}

/// The result's range, and what would overturn it. Empty until the variations have been tried.
pub fn doubts(findings: &Findings) -> String {
    let verdict = &findings.verdict;
    let has_failed = findings.comparison.base.assignment.model.standing == Standing::Failed;
    let ranked = ranked(findings);
    let Some(best) = ranked.first().filter(|_| !verdict.variations.is_empty() && !has_failed)
    else {
        return String::new();
    };
    let count = verdict.variations.len();
    let upsets = verdict.variations.iter().filter(|variation| variation.winner != verdict.winner);
    let steadiness = match upsets.count() {
        0 => format!("This holds in all {count} variations of the assumptions."),
        upsets => format!(
            "This is not certain: it changes in {upsets} of {count} variations of the assumptions."
        ),
    };
    paragraph([steadiness, overturning(findings), range(findings, best), breaking_even(best)])
}

/// A sentence for each other outcome that some variation has.
fn overturning(findings: &Findings) -> String {
    let verdict = &findings.verdict;
    let entries = entries(findings);
    let outcomes = entries.iter().map(Some).chain([None]);
    paragraph(outcomes.filter_map(|outcome| {
        let winner = outcome.map(|entry| entry.position);
        let causes: Vec<String> = verdict
            .variations
            .iter()
            .filter(|variation| variation.winner == winner && winner != verdict.winner)
            .map(|variation| format!("with {}", variation.name))
            .collect();
        let result = outcome.map_or("No option is worth having".to_owned(), |entry| {
            format!("{} wins", entry.name())
        });
        (!causes.is_empty()).then(|| format!("{result} {}.", listed(&causes, "or")))
    }))
}

fn range(findings: &Findings, best: &Entry) -> String {
    let varied =
        findings.verdict.variations.iter().filter_map(|variation| best.score_in(variation));
    let scores: Vec<f64> = varied.chain(best.score()).collect();
    let [least, most] =
        [f64::min, f64::max].map(|pick| scores.iter().copied().reduce(pick).unwrap_or(0.0));
    let name = best.name();
    if best.valuation.worth.is_none() {
        let [least, most] = [least, most].map(round_number);
        return format!("The benefit of {name} runs from {least} to {most} minutes.");
    }
    let [least, most] = [least, most].map(|value| {
        let sum = round_sum(&findings.comparison.base.network, value.abs());
        format!("a {} of {sum}", if value < 0.0 { "loss" } else { "gain" })
    });
    format!("{name} ranges from {least} to {most}.")
}

fn is_about_even(benefit_cost_ratio: f64) -> bool {
    (benefit_cost_ratio - 1.0).abs() < 0.015
}

fn breaking_even(best: &Entry) -> String {
    match best.valuation.worth.and_then(|worth| worth.benefit_cost_ratio) {
        Some(ratio) if is_about_even(ratio) => {
            "The least change in its cost would decide.".to_owned()
        }
        Some(ratio) if ratio >= 2.0 => {
            format!("It would stop paying at {} times its cost.", trimmed(ratio, 1))
        }
        Some(ratio) if ratio > 1.0 => {
            format!("It would stop paying if it cost {}% more.", trimmed(100.0 * (ratio - 1.0), 0))
        }
        Some(ratio) if ratio >= 0.01 => {
            format!("It would pay at {}% of its cost.", trimmed(100.0 * ratio, 0))
        }
        _ => String::new(),
    }
}
