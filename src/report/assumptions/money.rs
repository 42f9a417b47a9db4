//! How gains become money, and where each option's costs come from.

use super::{CHOSEN, ESTIMATED, GIVEN, Row, row, whole};
use crate::network::Network;
use crate::study::Findings;
use crate::study::money::{
    BUILDING_A_SPACE_EUR, BUS_HOUR_EUR, Costs, RAIL_HOUR_EUR, RUNNING_A_SPACE_EUR, Rates,
    SERVICE_DAYS,
};
use crate::words::totals::round_sum;
use crate::words::{self, counted, listed, trimmed};

pub fn rows(findings: &Findings) -> Vec<Row> {
    let comparison = &findings.comparison;
    let network = &comparison.base.network;
    let valuations = &findings.verdict.valuations;
    let mut rows = Vec::new();
    if valuations.iter().any(|valuation| valuation.worth.is_some()) {
        rows.extend(rates(network, findings.verdict.rates));
    }
    for ((option, _), valuation) in comparison.options.iter().zip(valuations) {
        rows.push(costs(network, &option.name, valuation.costs));
    }
    let is_estimated = |costs: Costs| costs.is_build_estimated || costs.is_running_estimated;
    if valuations.iter().any(|valuation| is_estimated(valuation.costs)) {
        rows.push(unit_costs(network, findings.verdict.rates.price_level));
    }
    let co2 = format!("{} g a vehicle-km", trimmed(comparison.co2_g_per_km, 1));
    rows.push(row("CO₂", co2, ESTIMATED));
    rows
}

fn rates(network: &Network, rates: Rates) -> [Row; 3] {
    let years = format!(
        "{}, each of which counts {}% less than the one before",
        counted(rates.years as usize, "year"),
        trimmed(100.0 * rates.discount, 2)
    );
    let harm = format!("{} a vehicle-km", words::money(network, rates.km_cost));
    let standing = if rates.is_km_cost_estimated { ESTIMATED } else { GIVEN };
    [
        row("Peaks in a year", trimmed(rates.periods, 1), CHOSEN),
        row("Years counted, and discount", years, CHOSEN),
        row("What driving costs everyone else", harm, standing),
    ]
}

fn costs(network: &Network, option: &str, costs: Costs) -> Row {
    let mut text = format!(
        "{} to build, and {} a year to run",
        round_sum(network, costs.build),
        round_sum(network, costs.running)
    );
    let mut additions = Vec::new();
    let amounts =
        [(costs.added_spaces, "spaces"), (costs.added_hours_a_day, "vehicle-hours a day")];
    for (added, unit) in amounts {
        if added.abs() >= 0.5 {
            let way = if added > 0.0 { "more" } else { "fewer" };
            additions.push(format!("{} {way} {unit}", whole(added.abs())));
        }
    }
    if !additions.is_empty() {
        text += &format!(", for {}", listed(&additions, "and"));
    }
    let standing = match (costs.is_build_estimated, costs.is_running_estimated) {
        (true, true) => ESTIMATED,
        (true, false) => "building estimated",
        (false, true) => "running estimated",
        (false, false) => GIVEN,
    };
    row(&format!("Cost of “{option}”"), text, standing)
}

fn unit_costs(network: &Network, price_level: f64) -> Row {
    let [space, upkeep, bus, rail] =
        [BUILDING_A_SPACE_EUR, RUNNING_A_SPACE_EUR, BUS_HOUR_EUR, RAIL_HOUR_EUR]
            .map(|cost_eur| round_sum(network, price_level * cost_eur));
    let text = format!(
        "A space costs {space} to build, without its land, and {upkeep} a year. An hour under way \
         costs {bus} for a bus and {rail} on rails, on {SERVICE_DAYS} days a year"
    );
    row("How costs are estimated", text, ESTIMATED)
}
