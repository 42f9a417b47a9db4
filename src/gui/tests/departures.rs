use super::driver::{Window, valley};
use crate::network::Clock;
use eframe::egui::vec2;

const PLOT: &str = "Departures through the leading lots";

fn departures() -> Window {
    let mut window = Window::on(valley());
    window.click("Departures");
    window
}

#[test]
fn a_click_on_a_later_trip_shows_it_until_the_question_changes() {
    let mut window = departures();
    // Four minutes' drive, one to park and the margin, before the 09:12.
    window.click("09:05");
    window.assert_shows("Picked from the departures: leaving at 09:05");
    window.assert_shows("Leave 09:05, arrive 09:51");
    window.hover(window.app().map.area.left_center() + vec2(5.0, 0.0));
    let state = &window.app().state;
    assert_eq!(state.drawn_trip().unwrap().rides().next().unwrap().0.leaves_min, 9.0 * 60.0 + 12.0);
    assert_eq!(state.settings.time, Clock::MORNING_PEAK);
    window.click("Quickest");
    assert!(!window.shows("Picked from"));
}

#[test]
fn a_click_on_a_bar_picks_its_trip_which_can_be_asked_for() {
    let mut window = departures();
    window.click_at(window.rect(PLOT).lerp_inside([0.5, 0.9]));
    let picked = window.app().state.picked.clone().unwrap();
    window.assert_shows("Park at Ring Road");
    window.click(&format!("Ask for {}", picked.settings.time));
    assert!(
        picked.settings.time > Clock::MORNING_PEAK
            && window.app().state.settings.time == picked.settings.time
    );
}

#[test]
fn when_arriving_it_lists_the_trips_before() {
    let mut window = departures();
    window.click("Arrive by");
    window.fill("Time of day value", "09:00");
    // The express before that of the answer.
    window.click("07:56");
    window.assert_shows("Leave 07:39, arrive 08:18");
    window.click("Back to the answer");
    window.assert_shows("Leave 08:09, arrive 08:48");
}

#[test]
fn the_table_is_exported() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("next.csv");
    let mut window = departures();
    window.click("Export");
    window.assert_shows(&format!("{PLOT} as SVG"));
    window.click("departures as CSV");
    window.enter(path.to_str().unwrap());
    let text = std::fs::read_to_string(path).unwrap();
    assert!(text.starts_with("way,leaves,boards,arrives,total,money,rides"), "{text}");
    assert!(
        text.contains("Car to Upper Halt,08:00,08:12,08:48,19.5")
            && text.contains("Car to Mill,09:06,09:23,09:51"),
        "{text}"
    );
}

#[test]
fn by_headways_it_offers_the_timetable() {
    let mut window = Window::new();
    window.click("Departures");
    window.assert_shows("This network has no timetable");
    window.click("Use the timetable");
    window.assert_shows(PLOT);
    window.assert_shows("Car to Dinegro");
}
