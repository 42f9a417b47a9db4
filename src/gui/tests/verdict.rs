//! Calibration, costs and the verdict.

use super::driver::Window;
use crate::gui::message::{Message, PlanMessage, Steering};
use crate::network::choice::Standing;
use crate::report;
use eframe::egui::vec2;

const LOT: &str = "A lot at Certosa";

#[test]
fn calibration_says_what_is_possible_and_then_what_was_set_aside() {
    let mut window = Window::new();
    window.click("Plan workspace");
    window
        .assert_shows(&report::assignment::possible(&window.findings().comparison.base.assignment));
    window.fill("Drive today", "most");
    window.assert_shows("“most” is refused");
    window.fill("Park and ride today", "90");
    let findings = window.findings();
    let standing = findings.comparison.base.assignment.model.standing;
    assert!(matches!(standing, Standing::Partly | Standing::Failed));
    window.assert_shows(&report::calibration::misses(findings.calibration.as_ref().unwrap())[0]);
    assert!(!window.shows("The choice is calibrated"));
}

#[test]
fn one_slider_of_the_choice_leaves_the_others_as_they_were() {
    let mut window = Window::new();
    window.click("Plan workspace");
    let model = |window: &Window| window.findings().comparison.base.assignment.model;
    let mut expected = model(&window);
    window.click("How people choose");
    window.scroll_to("Centre's pull value");
    window.fill("Transit value", "7");
    expected.constants_min[2] = 7.0;
    assert_eq!(model(&window), expected);
    window.fill("Drive weight value", "3");
    window.fill("Search, min value", "5");
    window.fill("Centre's pull value", "30");
    expected.terms.drive_weight = 3.0;
    expected.terms.search_when_full_min = 5.0;
    expected.terms.centre_pull_min = 30.0;
    assert_eq!(model(&window), expected);
}

#[test]
fn typed_costs_and_rates_give_the_ratio_and_an_empty_field_the_estimate() {
    let mut window = Window::on_the_worked_study();
    window.fill(&format!("To build: {LOT}"), "2,400,000");
    window.fill(&format!("To run a year: {LOT}"), "200,000");
    window.click("Years, discount and other costs");
    window.scroll_to("Cost of a vehicle-km");
    window.fill("Years value", "10");
    window.fill("Discount value", "0");
    let findings = window.findings();
    let worth = findings.verdict.valuations[0].worth.as_ref().unwrap();
    let ratio = 10.0 * worth.annual_benefit / (2_400_000.0 + 10.0 * 200_000.0);
    assert!((worth.benefit_cost_ratio.unwrap() - ratio).abs() < 1e-9);
    for text in ["€2,400,000", "Benefit over cost, 10 years", &format!("{ratio:.2}")] {
        window.assert_shows(text);
    }

    let estimates = window.count(", an estimate");
    window.click(&format!("To build: {LOT}"));
    window.enter(" ");
    assert!(window.findings().verdict.valuations[0].costs.is_build_estimated);
    assert_eq!(window.count(", an estimate"), estimates + 1);
}

#[test]
fn a_cost_typed_for_the_open_edits_is_kept_with_them() {
    let mut window = Window::new();
    window.click("Sites");
    window.click_at(window.first_rect("Sort by Station").center() + vec2(0.0, 20.0));
    window.fill("To build: Your edits", "3m");
    window.click("Keep as an option");
    let plan = &window.app().state.plan;
    assert!(plan.options[0].name.ends_with(", 400 new spaces"), "{}", plan.options[0].name);
    assert_eq!((plan.options[0].costs.build, plan.unkept_costs.build), (Some(3e6), None));
}

#[test]
fn the_verdict_is_not_said_to_hold_before_its_variations_are_in() {
    let mut window = Window::on_the_worked_study();
    let findings = window.findings();
    let doubts = report::verdict::doubts(&findings);
    for sentence in report::verdict::headline(&findings).split(". ") {
        window.assert_shows(sentence);
    }
    window.assert_shows(&doubts);
    window.click("Variations");
    window.click("Table");
    window.assert_shows(&findings.verdict.variations[0].name);

    let cancel = Message::Plan(PlanMessage::SteerVariations(Steering::Cancel));
    window.harness.state_mut().as_mut().unwrap().apply(vec![cancel]);
    window.settle();
    window.assert_shows("Not yet tried under other assumptions");
    assert!(!window.shows(&doubts));
    window.click("Write the report…");
    assert!(window.app().state.export.is_none());
    window.click("Try again");
    window.assert_shows(&doubts);
}
