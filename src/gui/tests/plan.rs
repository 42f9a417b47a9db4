//! A study, from the first appraisal to the report.

use super::driver::Window;
use eframe::egui::vec2;

fn map_title(window: &Window) -> String {
    window.app().state.thematic.as_ref().unwrap().title.clone()
}

fn click_first_row(window: &mut Window, heading: &str) {
    window.click_at(window.first_rect(&format!("Sort by {heading}")).center() + vec2(0.0, 20.0));
}

#[test]
fn a_network_with_no_other_file_reaches_an_appraisal() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("town.ron"), include_str!("../../../networks/genoa.ron"))
        .unwrap();
    let mut window = Window::on(super::driver::harbour());
    window.open(folder.path().join("town.ron"));
    window.click("Plan workspace");
    for text in ["A grid over the study", "an estimate", "uncalibrated"] {
        window.assert_shows(text);
    }
    window.click("A new lot…");
    click_first_row(&mut window, "Station");
    window.assert_shows("“Your edits”");
    assert!(map_title(&window).starts_with("Who gains"));
}

#[test]
fn a_study_is_calibrated_kept_saved_reported_and_reopened() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::new();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    window.click("Plan workspace");
    window.fill("Park and ride today", "20");
    window.assert_shows("Met 1 of 1 target");
    window.assert_shows("20.0%");
    click_first_row(&mut window, "Lot");
    assert!(map_title(&window).starts_with("Where the"));
    window.click("Sites");
    click_first_row(&mut window, "Station");
    window.click("Keep as an option");
    window.fill("Option 1", "<b>Lot</b>");
    window.assert_shows("“<b>Lot</b>”");
    assert!(!window.app().state.has_unkept_option() && !window.app().state.has_unsaved_work());
    window.click("Copy its commands");
    window.assert_shows("Save the study first");
    window.click("Save the study…");
    window.enter(&path("a"));
    window.click("Write the report…");
    window.enter(&path("report"));
    let page = std::fs::read_to_string(path("report.html")).unwrap();
    assert!(page.contains("&lt;b&gt;Lot") && !page.contains("<b>") && page.contains("calibrated"));

    let benefit_min = |window: &Window| {
        window.app().state.plan.study.result.as_ref().unwrap().comparison.options[0]
            .1
            .benefit_min
            .unwrap()
    };
    let reopened = Window::on(path("a.study"));
    reopened.assert_shows("Met 1 of 1 target");
    assert!((benefit_min(&reopened) - benefit_min(&window)).abs() < 1e-6);
}

#[test]
fn opening_a_scenario_keeps_the_demand_and_the_base() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::new();
    std::fs::write(
        folder.path().join("larger.ron"),
        include_str!("../../../networks/genoa.ron").replace("capacity: 201", "capacity: 901"),
    )
    .unwrap();
    window.click("Compare");
    window.click("Pin this network");
    window.open(folder.path().join("larger.ron"));
    window.assert_shows("Illustrative morning peak");
    window.assert_shows("“larger”");
}

#[test]
fn an_option_that_is_in_no_file_is_not_lost_unasked() {
    let mut window = Window::new();
    window.click("Sites");
    click_first_row(&mut window, "Station");
    window.click("Keep as an option");
    window.click("Genoa's worked study");
    window.assert_shows("Save the study?");
    window.click("Go on without");
    for text in ["A lot at Certosa", "Twice the metro", "Met 2 of 2 targets"] {
        window.assert_shows(text);
    }
}
