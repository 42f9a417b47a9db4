//! Money, variations and the verdict, on the town of one pair.

use super::closed_forms::{WEIGHTS, town};
use super::*;
use crate::network::Service;
use crate::network::choice::ChoiceChanges;
use crate::report;
use crate::study::money::{GivenCosts, MoneyTerms};
use crate::study::{Alternative, DemandSource, Findings, Inputs, Recipe, Runner};

/// A town with a small far lot. One option builds 40 spaces at the near one, and the other doubles
/// the bus from home.
fn study(folder: &tempfile::TempDir, trips: f64) -> Inputs {
    let file = folder.path().join(format!("{trips}.csv"));
    std::fs::write(&file, format!("from,to,trips\nhome,town,{trips}\n")).unwrap();
    let side = |name: &str, spaces: u32, headway_min: f64| {
        let inquiry = changed(&town([spaces, 10, 2000], WEIGHTS).0, |town| {
            town.currency = Some("EUR".to_owned());
            town.lines[2].service = Service::Every { headway_min };
        });
        Alternative::from_file(name.as_ref(), inquiry.prepared)
    };
    let demand = DemandSource::Table { file, table: None, layout: Default::default() };
    Inputs {
        recipe: Recipe { demand, ..Recipe::default() },
        base: side("base", 0, 60.0),
        options: vec![side("lot", 40, 60.0), side("bus", 0, 30.0)],
        settings: town([0; 3], WEIGHTS).0.settings,
        is_screened: false,
    }
}

fn run(inputs: &Inputs) -> Findings {
    Runner::default().run(inputs, &Progress::default()).unwrap()
}

#[test]
fn money_follows_the_formulas_and_costs_are_estimated_from_what_is_added() {
    let folder = tempfile::tempdir().unwrap();
    let mut inputs = study(&folder, 1000.0);
    inputs.recipe.money =
        MoneyTerms { periods: 200.0, years: 2, discount: 0.25, km_cost: Some(0.5) };
    let findings = run(&inputs);
    // A further bus an hour, for half an hour each, is 12 vehicle-hours a day.
    let costs = [(40.0 * 6_000.0, 40.0 * 300.0), (0.0, 12.0 * 100.0 * 250.0)];
    let options = findings.comparison.options.iter().zip(&findings.verdict.valuations);
    for (((_, found), valuation), (build, running)) in options.zip(costs) {
        assert_eq!((valuation.costs.build, valuation.costs.running), (build, running));
        let annual = 200.0
            * (found.benefit_money.unwrap() + found.parking_revenue + found.fare_revenue
                - 0.5 * found.vehicle_km);
        let worth = valuation.worth.unwrap();
        assert_near(worth.annual_benefit, annual, 1e-6);
        assert_near(worth.net_present_value, 1.44 * (annual - running) - build, 1e-6);
        assert_near(
            worth.benefit_cost_ratio.unwrap(),
            1.44 * annual / (build + 1.44 * running),
            1e-9,
        );
    }
    assert!(report::verdict::text(&findings).contains("outside the hours studied"));
}

#[test]
fn each_variation_is_the_study_run_with_that_one_change() {
    let folder = tempfile::tempdir().unwrap();
    for shares in [[None; 4], [Some(0.005), None, Some(0.3), None]] {
        let changed = |trips: f64, choice: ChoiceChanges| {
            let mut inputs = study(&folder, trips);
            inputs.recipe.shares = shares;
            inputs.recipe.choice = choice;
            run(&inputs).verdict
        };
        let usual = ChoiceChanges::default();
        let variations = changed(1000.0, usual).variations;
        assert_eq!(variations.len(), 12);
        for (name, afresh) in [
            ("25% more trips", changed(1250.0, usual)),
            (
                "33% less ready to change mode",
                changed(1000.0, ChoiceChanges { sensitivity: Some(0.02), ..usual }),
            ),
            (
                "33% more ready to change lot",
                changed(1000.0, ChoiceChanges { lot_sensitivity: Some(0.2), ..usual }),
            ),
        ] {
            let varied = variations.iter().find(|variation| variation.name.contains(name)).unwrap();
            for (varied, afresh) in varied.net_present_values.iter().zip(afresh.valuations) {
                assert_near(varied.unwrap() / afresh.net_present_value().unwrap(), 1.0, 1e-3);
            }
        }
    }
}

#[test]
fn the_verdict_says_when_it_is_close_and_a_new_cost_loads_nothing_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut inputs = study(&folder, 1000.0);
    let runner = Runner::default();
    let first = runner.run(&inputs, &Progress::default()).unwrap();
    let lot = first.verdict.valuations[0].worth.unwrap();
    let present_benefit = first.verdict.rates.annuity() * lot.annual_benefit;
    let mut costing = |share: f64| {
        inputs.options[0].costs =
            GivenCosts { build: Some(share * present_benefit), running: Some(0.0) };
        inputs.options[1].costs.build = Some(1e9);
        let findings = runner.run(&inputs, &Progress::default()).unwrap();
        assert!(Arc::ptr_eq(
            &findings.comparison.base.assignment,
            &first.comparison.base.assignment
        ));
        (findings.verdict.winner, findings.verdict.holds(), report::verdict::text(&findings))
    };
    assert!(matches!(costing(0.1), (Some(0), true, text) if text.contains("holds in all 12")));
    assert!(matches!(costing(0.9), (Some(0), false, text) if text.contains("costs 40% higher")));
    assert!(matches!(costing(9.0), (None, true, text) if text.contains("No option repays")));
}

#[test]
fn a_failed_calibration_has_no_winner() {
    let folder = tempfile::tempdir().unwrap();
    let mut inputs = study(&folder, 1000.0);
    assert!(run(&inputs).verdict.winner.is_some());
    inputs.recipe.shares[0] = Some(0.5);
    let findings = run(&inputs);
    let text = report::verdict::text(&findings);
    assert_eq!(findings.verdict.winner, None);
    assert!(text.contains("calibration failed") && !text.contains("is calibrated"), "{text}");
}

#[test]
fn with_no_weight_on_money_the_most_minutes_win() {
    let folder = tempfile::tempdir().unwrap();
    let mut inputs = study(&folder, 1000.0);
    inputs.settings.weights.money = 0.0;
    let findings = run(&inputs);
    let [lot, bus] =
        [0, 1].map(|option| findings.comparison.options[option].1.benefit_min.unwrap());
    assert!(bus > lot && findings.verdict.winner == Some(1));
    assert!(findings.verdict.valuations.iter().all(|valuation| valuation.worth.is_none()));
}
