use super::driver::{Window, expected_total};
use crate::routing::{Choice, TripKind};
use eframe::egui::{Key, Modifiers, vec2};

#[test]
fn a_new_lot_wins_is_compared_saved_and_reopened() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scenario.ron");
    let mut window = Window::new();
    let before = window.total();
    window.click("Compare");
    window.click("Pin this network");
    window.add_lot("buranello");
    window.assert_shows("Park at Via Buranello");
    window.click("Compare");
    window.click("Edits");
    window.assert_shows("free, 2 min to park");
    window.click("Trip workspace");
    let after = window.total();
    window.assert_shows(&format!(
        "Against the baseline, it is {} better",
        crate::words::minutes((before - after) / 0.2)
    ));
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.total(), before);
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    window.press(Modifiers::COMMAND, Key::S);
    window.enter(path.to_str().unwrap());
    assert!(after < before && Window::on(&path).total() == after);
}

#[test]
fn a_fee_typed_in_the_inspector_changes_the_trip_and_a_closed_line_too() {
    let mut window = Window::new();
    let before = window.total();
    window.click("Edit workspace");
    window.click_at(window.place("dinegro"));
    let fee = window.first_rect("Parking money");
    window.click_at(fee.center());
    window.enter("5");
    assert!((before - window.total() - 0.7).abs() < 1e-9);
    window.scroll_to("Metro Brin–Brignole");
    window.click("Metro Brin–Brignole");
    window.scroll_to("Closed");
    window.click("Closed");
    assert!(
        (window.total() - expected_total("genoa", &["--without", "moto,metro"])).abs() < 0.71
            && !window.shows("Metro Brin–Brignole from")
    );
}

#[test]
fn escape_drops_a_typed_number_and_enter_keeps_a_k_past_the_slider() {
    let mut window = Window::new();
    let before = window.app().state.settings.k;
    window.click("Shortlist k value");
    window.retype("2");
    window.press(Modifiers::NONE, Key::Escape);
    assert_eq!(window.app().state.settings.k, before);
    for typed in ["40", "all", "35", "2"] {
        window.click("Shortlist k value");
        window.enter(typed);
        assert_eq!(window.app().state.settings.k.to_string(), typed);
    }
}

#[test]
fn a_number_typed_out_of_range_is_refused_and_changes_nothing() {
    let mut window = Window::new();
    let before = window.total();
    window.click("Changes value");
    window.enter("7");
    window.assert_shows("“7” is refused: the most is 3.");
    window.click("Edit workspace");
    window.click_at(window.place("dinegro"));
    for (typed, cause) in [("-5", "the least is 0"), ("cheap", "write it like 0")] {
        window.click_at(window.first_rect("Parking money").center());
        window.enter(typed);
        window.assert_shows(cause);
    }
    assert!(window.total() == before && !window.app().state.has_unsaved_work());
}

#[test]
fn a_network_is_drawn_from_nothing_and_routed() {
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::N);
    let spots =
        [-300.0, -220.0, 300.0].map(|east| window.app().map.area.center() + vec2(east, 0.0));
    for at in spots {
        window.click_at(at);
    }
    for (tool, clicks) in
        [("Link tool", &spots[..2]), ("Lot tool", &spots[1..2]), ("Line tool", &spots[1..])]
    {
        window.click(tool);
        for &at in clicks {
            window.click_at(at);
        }
    }
    window.click("Finish");
    window.drag(spots[0], spots[0] + vec2(0.0, 60.0));
    assert!(window.place("new1").distance(spots[0] + vec2(0.0, 60.0)) < 1.0);
    window.click("Trip workspace");
    window.click("Already at the wheel");
    window.click_at(window.place("new1"));
    window.click_at(spots[2]);
    assert_eq!(window.app().state.featured().unwrap().1.kind, TripKind::ParkAndRide);
    window.click("Make Place 3 an interchange");
    assert!(window.app().state.engine.answer().unwrap().trip(Choice::Heuristic).is_some());
}

#[test]
fn catchments_shade_the_map_and_export_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::new();
    window.click("Catchments");
    window.assert_shows("Car to Genova Est");
    assert!(window.app().state.thematic.as_ref().unwrap().is_shaded());
    window.click("File");
    window.click("Map as SVG…");
    window.enter(folder.path().join("map").to_str().unwrap());
    window.click("Export");
    window.click("catchments as CSV");
    window.enter(folder.path().join("shares").to_str().unwrap());
    for name in ["map.svg", "shares.csv"] {
        assert!(
            std::fs::read_to_string(folder.path().join(name))
                .unwrap()
                .contains("Car to Genova Est"),
            "{name}"
        );
    }
}

#[test]
fn compared_loads_show_before_after_and_difference_beside_the_capacity() {
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::B);
    window.add_lot("buranello");
    window.click("Demand");
    window.click("Split");
    window.assert_shows("Equilibrium after");
    let lefts = ["Spaces", "Vehicles", "Before", "Difference", "All trips"]
        .map(|heading| window.first_rect(&format!("Sort by {heading}")).left());
    assert!(lefts.is_sorted(), "{lefts:?}");
    window.click("Loads");
    window.assert_shows("Sort by Price before");
}

#[test]
fn the_demand_fills_lots_and_a_click_on_a_site_builds_it() {
    let mut window = Window::new();
    window.click("Demand");
    window.assert_shows("Equilibrium after");
    window.click("Sites");
    window.click_at(window.rect("Sort by Station").center() + vec2(0.0, 20.0));
    assert_eq!(
        window
            .app()
            .state
            .network()
            .interchanges
            .iter()
            .filter(|interchange| !interchange.parking.is_empty())
            .count(),
        41
    );
}
