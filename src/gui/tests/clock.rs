//! Asking by the clock, in the valley.

use super::driver::{Window, expected_total, valley};
use crate::network::fees::{OpenSpan, TariffStep};
use crate::network::{Clock, Timing};
use crate::scene::roles::Role;
use eframe::egui::vec2;

fn role(window: &Window, id: &str) -> Role {
    let state = &window.app().state;
    state.engine.roles[state.city.prepared.interchange_at(window.node(id)).unwrap().index()]
}

fn returning_at(time: &str) -> Window {
    let mut window = Window::on(valley());
    window.click("Return at");
    window.fill("Return value", time);
    window
}

#[test]
fn the_itinerary_is_a_timeline_when_leaving_and_when_arriving() {
    let mut window = Window::on(valley());
    for text in [
        "Leave 08:00, arrive 08:48; leave by 08:05 for the same train",
        "Wait 7 min",
        "08:12",
        "Arrive at Office",
    ] {
        window.assert_shows(text);
    }
    window.click("Arrive by");
    window.fill("Time of day value", "09:00");
    window.assert_shows("Leave 08:09, arrive 08:48, 12 min to spare");
    window.assert_shows("Train express from Mill to Central");
}

#[test]
fn a_ride_names_its_headsign() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("signed.ron");
    let run = r#"(departs: ["08:26", "08:36"]"#;
    let text = std::fs::read_to_string(valley())
        .unwrap()
        .replace(run, &format!(r#"{run}, headsign: "Seaside""#));
    std::fs::write(&path, text).unwrap();
    Window::on(path).assert_shows("toward Seaside");
}

#[test]
fn genoa_opens_on_headways_whose_times_are_expectations() {
    let mut window = Window::new();
    assert_eq!(window.app().state.settings.timing, Timing::Headways);
    window.assert_shows("Leave 08:00, expect to arrive 08:");
    window.assert_shows("~08:00");
    window.click("Timetable");
    assert!(!window.shows("~08:00"));
    window.assert_shows("times estimated from its headway");
}

#[test]
fn a_dragged_time_changes_train_in_the_frame_it_moves() {
    let mut window = Window::on(valley());
    let rail = window.slider("Time of day");
    let mut lots = Vec::new();
    window.hover(rail.lerp_inside([0.3, 0.5]));
    window.button(rail.lerp_inside([0.3, 0.5]), true);
    for step in 0..20 {
        window.hover(rail.lerp_inside([0.3, 0.5]) + vec2(step as f32, 0.0));
        let state = &window.app().state;
        let total = expected_total(&valley(), &["--depart", &state.settings.time.to_string()]);
        assert_eq!(window.total(), total);
        window.assert_shows_total(total);
        lots.push(state.featured().unwrap().1.lot());
    }
    lots.dedup();
    assert!(lots.len() >= 3, "{lots:?}");
}

#[test]
fn the_return_stays_after_the_time() {
    let mut window = returning_at("17:30");
    window.fill("Return value", "08:00");
    window.assert_shows("the least is 08:01");
    window.fill("Time of day value", "09:00");
    assert_eq!(window.app().state.settings.return_at, "17:30".parse().ok());
    window.fill("Time of day value", "17:30");
    window.assert_shows("The return has moved to 26:00");
    window.click("One way");
    window.fill("Stay value", "0");
    window.click("Return at");
    assert_eq!(window.app().state.settings.return_at, "17:31".parse().ok());
}

#[test]
fn lots_that_fail_on_the_way_back_or_on_their_hours_say_so_everywhere() {
    let mut window = returning_at("19:30");
    window.assert_shows("Back. Leave 19:30, arrive 20:30; leave by 19:46 for the same train");
    assert_eq!(
        ["halt", "ring", "mill"].map(|id| role(&window, id)),
        [Role::UnusableLot, Role::UnusableLot, Role::Chosen]
    );
    let reasons = [
        ("halt", "No way back: the last train to here leaves Central at 17:50"),
        ("ring", "Closed for this stay: it is open from 06:30 to 19:00"),
    ];
    for (_, reason) in reasons {
        assert_eq!(window.count(reason), 1);
    }
    window.click("Interchanges");
    for (id, reason) in reasons {
        assert_eq!(window.count(reason), 2);
        window.hover(window.place(id));
        window.harness.run_steps(8);
        assert_eq!(window.count(reason), 3);
    }
}

#[test]
fn a_stay_that_is_too_long_rules_a_lot_out() {
    let mut window = Window::on(valley());
    for (typed, stay_min) in [("90", 90.0), ("1.5 h", 90.0), ("2:15", 135.0), ("25 h 30", 1_530.0)]
    {
        window.fill("Stay value", typed);
        assert_eq!(window.app().state.settings.stay_min, stay_min);
    }
    window.assert_shows("The stay is too long: it allows 24 h");
    assert_eq!(role(&window, "mill"), Role::UnusableLot);
}

#[test]
fn a_trip_that_comes_back_after_closing_time_warns() {
    let mut window = returning_at("18:55");
    window.click("Departures");
    window.click("Car to Ring Road");
    window.assert_shows("Ring Road is closed at 19:");
}

#[test]
fn the_window_gives_a_mean_and_a_spread() {
    let mut window = Window::on(valley());
    window.click("Margin, window and horizon");
    window.fill("Window value", "30");
    window.click("Totals in points");
    window.assert_shows(
        "Leaving 08:00 to 08:29: the best on average is Car to Ring Road (mean total 24.77 \
         points, from 22.19 points to 27.09 points).",
    );
    window.click("Headways");
    assert!(!window.shows("Leaving 08:00 to"));
}

#[test]
fn the_weights_and_bounds_stay_in_view_on_a_small_screen() {
    let mut window = returning_at("17:30");
    window.click("Margin, window and horizon");
    window.harness.set_size(vec2(1280.0, 720.0));
    window.settle();
    assert!(window.rect("Expected time upper bound α").bottom() < 720.0);
    assert_eq!(window.rect("Robustness").top(), window.rect("Candidates").top());
}

#[test]
fn a_line_with_runs_shows_them_and_keeps_them() {
    let mut window = Window::on(valley());
    let runs = window.app().state.network().lines[0].runs().to_vec();
    window.click("Edit workspace");
    window.click_at(window.place("halt"));
    window.click("Train down");
    window.assert_shows("3 runs, the first at 07:12 and the last at 09:12");
    assert!(!window.shows("Two-way") && !window.shows("Profile") && !window.shows("Runs list"));
    window.click("Closed");
    let line = &window.app().state.network().lines[0];
    assert!(line.closed && line.runs() == runs);
}

#[test]
fn tariffs_and_hours_are_edited() {
    let mut window = Window::on(valley());
    window.click("Edit workspace");
    window.fill("Price of the stay", "1");
    assert_eq!(
        window.app().state.network().street_parking[0].tariff[1],
        TariffStep { up_to_min: 600.0, price: 1.0 }
    );
    window.assert_shows("Park in the street");
    window.click_at(window.place("mill"));
    window.fill("Longest stay at this price", "100");
    window.assert_shows("the least is 241");
    window.fill("Longest stay at this price", "300");
    window.assert_shows("The stay is too long: it allows 5 h");
    window.click("Add opening hours");
    window.fill("Closes at", "12:00");
    let open = OpenSpan { from: Clock::from_minutes(360), to: Clock::from_minutes(720) };
    assert_eq!(window.app().state.network().interchanges[1].parking[0].open, [open]);
    window.assert_shows("Closed for this stay: it is open from 06:00 to 12:00");
}
