//! What a first-time user meets: few controls, and three hints.

use super::driver::Window;
use crate::gui::model::hints::Hints;
use crate::gui::state::Preferences;
use eframe::egui::{Key, Modifiers, vec2};

fn small_window() -> Window {
    let mut window = Window::new();
    window.harness.set_size(vec2(1280.0, 720.0));
    window.settle();
    window
}

#[track_caller]
fn assert_only_tip(window: &Window, text: &str) {
    use egui_kittest::kittest::Queryable;
    window.assert_shows(text);
    let tip = window.harness.get_by_label_contains("Tip ").rect();
    assert!(tip.bottom() < 720.0);
    for slider in ["Time", "Money", "Discomfort", "Shortlist k"] {
        let rail = window.slider(slider);
        assert!(rail.bottom() < 720.0 && !rail.intersects(tip), "{slider}");
    }
    let folded = window.harness.get_by_label_contains("Unfold the return").rect();
    assert!(folded.bottom() < 720.0 && folded.right() < window.app().map.area.left());
}

#[test]
fn the_folded_line_says_how_its_settings_stand() {
    let mut window = Window::new();
    for hidden in ["Headways", "Leave out Car", "Walk at ends", "answered in", "56 nodes"] {
        assert!(!window.shows(hidden), "{hidden}");
    }
    window.assert_shows("One way, 8 h stay · headways · no motorcycle · up to 2 changes · at the");
    window.unfold();
    for control in ["Return at", "Timetable", "Allow Motorcycle", "Already at the wheel"] {
        window.click(control);
    }
    window.fill("Walk at ends value", "9");
    window.assert_shows("Return at 16:00 · timetable · all modes · up to 2 changes · walks 9 min");
    assert!(!window.shows("· at the wheel"));
}

#[test]
fn the_tips_come_in_turn_and_each_goes_once_done() {
    let mut window = small_window();
    assert_only_tip(&window, "Tip 1 of 3: click two places");
    window.click_at(window.place("staglieno"));
    assert_only_tip(&window, "now click where you are going");
    window.click_at(window.place("porto_antico"));
    assert_only_tip(&window, "Tip 2 of 3: drag a weight");
    let rail = window.slider("Time");
    window.drag(rail.center(), rail.right_center());
    assert_only_tip(&window, "Tip 3 of 3: tighten a threshold");
    window.click("40%");
    assert!(!window.shows("Tip "));
}

#[test]
fn dismissed_tips_are_remembered_and_help_brings_them_back() {
    let mut window = Window::new();
    window.click("Dismiss the tips");
    assert!(!window.shows("Tip "));
    let kept = ron::to_string(&window.app().state.preferences).unwrap();
    assert_eq!(ron::from_str::<Preferences>(&kept).unwrap().hints, Hints::DISMISSED);
    window.click("Paper workspace");
    window.click("Help");
    window.click("Show the tips again");
    window.assert_shows("Tip 1 of 3");
}

#[test]
fn fitting_a_large_network_shows_its_farthest_lot() {
    let places: String = (0..2_000)
        .map(|number| format!(r#"(id: "p{number}", name: "Place", at: (44.41, 8.93)),"#))
        .collect();
    let text = format!(
        r#"Network(format: 2, name: "Wide", modes: [(id: "car", class: Private)], links: [],
        nodes: [{places} (id: "far", name: "Far", at: (44.7, 9.3))],
        interchanges: [(node: "far", parking: [(mode: "car", cost: ())])])"#
    );
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("wide.ron");
    std::fs::write(&path, text).unwrap();
    let mut window = Window::on(path);
    window.press(Modifiers::NONE, Key::F);
    assert!(window.app().map.area.contains(window.place("far")));
}
