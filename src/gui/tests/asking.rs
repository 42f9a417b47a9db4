use super::driver::{Window, expected_total, harbour};
use crate::routing::Trip;
use eframe::egui::{Key, Modifiers, vec2};
use std::sync::Arc;

#[test]
fn it_opens_on_genoa_with_a_trip() {
    let window = Window::new();
    window.assert_shows_total(expected_total("genoa", &[]));
    window.assert_shows("Park at ");
    window.assert_shows("A reconstruction");
}

#[test]
fn two_clicks_ask_a_new_trip_and_a_dragged_marker_another() {
    let mut window = Window::new();
    window.click_at(window.place("staglieno"));
    window.click_at(window.place("porto_antico"));
    window.assert_shows_total(expected_total(
        "genoa",
        &["--from", "staglieno", "--to", "porto_antico"],
    ));
    window.drag(window.place("staglieno"), window.place("europa"));
    window
        .assert_shows_total(expected_total("genoa", &["--from", "europa", "--to", "porto_antico"]));
    window.click("Swap origin and destination");
    assert_eq!(window.app().state.settings.to.map(|spot| spot.node), Some(window.node("europa")));
}

#[test]
fn a_dragged_slider_is_answered_in_the_frame_it_moves() {
    let mut window = Window::new();
    let rail = window.slider("Time");
    window.hover(rail.center());
    window.button(rail.center(), true);
    window.hover(rail.right_center() + vec2(20.0, 0.0));
    assert_eq!(window.app().state.settings.weights.parts(), [1.0, 0.0, 0.0]);
    window.assert_shows_total(expected_total("genoa", &["--weights", "1,0,0"]));
}

#[test]
fn an_idle_window_recomputes_nothing_and_asks_for_no_frame() {
    let mut window = Window::new();
    let before = window.app().state.engine.shown.clone().unwrap();
    window.hover(window.app().map.area.left_center() + vec2(5.0, 0.0));
    assert!(window.harness.run() < 10);
    assert!(Arc::ptr_eq(&before, window.app().state.engine.shown.as_ref().unwrap()));
}

#[test]
fn a_place_is_found_by_part_of_its_name() {
    let mut window = Window::new();
    window.click("Origin");
    window.enter("stagl");
    assert_eq!(window.total(), expected_total("genoa", &["--from", "staglieno"]));
}

#[test]
fn when_thresholds_hide_the_optimum_the_offered_change_brings_it_back() {
    let mut window = Window::new();
    window.click_at(window.place("staglieno"));
    let optimum = window.total();
    window.click("40%");
    window.assert_shows("Why the shortlist misses the best lot");
    let state = &window.app().state;
    let remedy = crate::words::settings::plain_change(
        state.network(),
        &state.settings,
        &state.engine.explanation.diagnosis.remedies[0],
    );
    window.click(&remedy);
    assert_eq!(window.total(), optimum);
}

#[test]
fn pointing_at_a_candidate_draws_its_trip() {
    let mut window = Window::on(harbour());
    window.click("Sort by Total, min");
    window.click("Sort by Total, min");
    let dearest = window.app().state.engine.explanation.candidates.last().unwrap().clone();
    window.hover(window.rect("Sort by Total, min").center() + vec2(0.0, 20.0));
    window.settle();
    let drawn: &Trip = window.app().state.drawn_trip().unwrap();
    assert!((drawn.total - dearest.total).abs() < 1e-9 && drawn.total > window.total());
}

#[test]
fn the_wheel_zooms_at_the_pointer_and_f_fits_again() {
    let mut window = Window::new();
    let anchor = window.place("brignole");
    let other = window.place("principe");
    window.hover(anchor);
    window.harness.event(eframe::egui::Event::Zoom(2.0));
    window.settle();
    assert!(window.place("brignole").distance(anchor) < 0.5);
    assert!((window.place("principe").distance(anchor) - 2.0 * other.distance(anchor)).abs() < 1.0);
    window.press(Modifiers::NONE, Key::F);
    assert_eq!(window.place("principe"), other);
}
