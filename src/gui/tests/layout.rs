//! The workspaces, and what their panels say.

use super::driver::{Window, harbour};
use crate::gui::message::Message;
use crate::gui::model::workspace::Workspace;
use crate::network::{Bounds, Settings, Weights};
use crate::routing::Choice;
use crate::scene::roles::Role;
use crate::words::minutes;
use eframe::egui::{Key, Modifiers, vec2};

fn small_window() -> Window {
    let mut window = Window::new();
    window.harness.set_size(vec2(1280.0, 720.0));
    window.settle();
    window
}

fn ask(window: &mut Window, settings: Settings) {
    window.harness.state_mut().as_mut().unwrap().apply(vec![Message::Ask(settings)]);
    window.settle();
}

fn chosen_lots(window: &Window) -> Vec<usize> {
    let roles = &window.app().state.engine.roles;
    (0..roles.len()).filter(|&index| roles[index] == Role::Chosen).collect()
}

fn featured_lots(window: &Window) -> Vec<usize> {
    window.app().state.featured().unwrap().1.lot().map(|lot| lot.index()).into_iter().collect()
}

#[test]
fn the_weights_and_every_threshold_are_in_view_in_a_small_window() {
    let window = small_window();
    for slider in ["Time", "Money", "Discomfort", "Shortlist k"] {
        assert!(window.slider(slider).bottom() < 720.0, "{slider}");
    }
    assert!(window.rect("Thresholds").top() < window.slider("Shortlist k").top());
}

#[test]
fn each_workspace_has_a_shortcut_and_its_left_panel() {
    let mut window = Window::new();
    let panels = [
        (Key::Num2, Workspace::Plan, "Calibration", "Shortlist k"),
        (Key::Num3, Workspace::Edit, "All ways", "Weights ω"),
        (Key::Num4, Workspace::Paper, "The paper's question", "at the wheel"),
        (Key::Num1, Workspace::Trip, "at the wheel", "Lot tool"),
    ];
    for (key, workspace, present, absent) in panels {
        window.press(Modifiers::COMMAND, key);
        assert_eq!(window.app().state.workspace(), workspace);
        window.assert_shows(present);
        assert!(!window.shows(absent), "{absent}");
    }
}

#[test]
fn folded_panels_give_the_map_their_room_and_come_back() {
    let mut window = small_window();
    let before = window.app().map.area;
    for panel in ["left panel", "right panel", "tabs"] {
        window.click(&format!("Fold or unfold the {panel}"));
    }
    let area = window.app().map.area;
    assert!(area.width() > 1250.0 && area.height() > 620.0, "{area}");
    assert!(!window.shows("Weights ω") && !window.shows("All ways"));
    window.press(Modifiers::NONE, Key::F6);
    window.press(Modifiers::NONE, Key::F8);
    window.click("Interchanges");
    assert_eq!(window.app().map.area, before);
}

#[test]
fn a_catchment_stays_on_the_map_when_the_tabs_fold() {
    let mut window = Window::new();
    window.click("Catchments");
    window.press(Modifiers::NONE, Key::F7);
    assert!(window.app().state.thematic.is_some());
}

#[test]
fn when_driving_wins_no_other_lot_is_called_or_marked_chosen() {
    let mut window = Window::new();
    let ends =
        window.app().state.settings.between(window.node("de_ferrari"), window.node("brignole"));
    let settings = Settings { weights: Weights::TIME_ONLY, ..ends };
    ask(&mut window, settings);
    let state = &window.app().state;
    let answer = state.engine.answer().unwrap();
    let (choice, drive) = answer.recommended().unwrap();
    let heuristic = answer.trip(Choice::Heuristic).unwrap();
    assert_eq!(choice, Choice::Drive);
    assert_ne!(drive.lot(), heuristic.lot());
    window.assert_shows("Why not park and ride");
    window.assert_shows(&format!(
        "Riding from here feels {} worse: ",
        minutes(heuristic.total - drive.total)
    ));
    assert!(
        !window.shows(&format!("Why {}", state.network().site(heuristic.lot().unwrap()).label()))
    );
    assert_eq!(chosen_lots(&window), featured_lots(&window));
}

#[test]
fn another_way_takes_the_chosen_mark_and_says_what_it_is_measured_against() {
    let mut window = Window::new();
    let recommended = chosen_lots(&window);
    let total = window.total();
    let drive = window.app().state.engine.answer().unwrap().trip(Choice::Drive).unwrap().total;
    window.click(&format!("Drive, feels like {}", minutes(drive / 0.2)));
    window.assert_shows(&format!(
        "Against the recommended trip, it is {} worse: €6.98 dearer, 24 min slower",
        minutes((drive - total) / 0.2)
    ));
    assert_ne!(chosen_lots(&window), recommended);
    assert_eq!(chosen_lots(&window), featured_lots(&window));
}

#[test]
fn the_warnings_of_check_and_of_the_question_reach_the_window() {
    let mut window = Window::new();
    assert!(!window.shows("warning"));
    let mut settings = window.app().state.settings.clone();
    settings.bounds[0] = Bounds { min: 40.0, ..Bounds::ANY };
    ask(&mut window, settings);
    window.assert_shows("Connectivity: a share runs from 0 to 1");
    window.click("Edit workspace");
    window.click("Node tool");
    window.click_at(window.app().map.area.center_bottom() - vec2(0.0, 90.0));
    window.click("2 warnings");
    window.assert_shows("An island: no link or line joins 1 of the nodes");
}

#[test]
fn the_title_and_the_prompt_name_the_file() {
    let mut window = Window::on(harbour());
    assert!(window.app().title.starts_with("harbour.ron – "), "{}", window.app().title);
    window.click("Edit workspace");
    window.click("Node tool");
    window.click_at(window.app().map.area.center_top() + vec2(0.0, 30.0));
    assert!(window.app().title.starts_with("harbour.ron* – "), "{}", window.app().title);
    window.press(Modifiers::COMMAND, Key::N);
    window.assert_shows("harbour.ron has changes that are not saved");
}

#[test]
fn an_analysis_stops_when_its_tab_is_left_and_starts_again_on_return() {
    use crate::gui::model::workspace::Tab;
    let mut window = Window::new();
    let mut step_in = |tab: Tab| {
        window.harness.state_mut().as_mut().unwrap().apply(vec![Message::ShowTab(tab)]);
        window.harness.step();
        window.app().watched_now.clone()
    };
    let studies = step_in(Tab::Levers);
    assert!(studies.len() == 1 && studies[0].is_wanted());
    step_in(Tab::Candidates);
    assert!(!studies[0].is_wanted());
    window.click("What it takes");
    window.assert_shows("against the best trip's");
}

#[test]
fn a_verdict_says_whether_its_figure_is_the_lots_or_the_last_stops() {
    let mut window = Window::new();
    window.click("Interchanges");
    let state = &window.app().state;
    let rows = &state.engine.explanation.candidates;
    let other_lot = rows.iter().find(|row| row.park != rows[0].park).unwrap();
    let other_stop = rows.iter().find(|row| row.alight != rows[0].alight).unwrap();
    for (start, row) in [("Riding from here", other_lot), ("Getting off here", other_stop)] {
        window.assert_shows(&format!(
            "{start} feels {} worse: ",
            minutes((row.total - window.total()) / 0.2)
        ));
    }
}
