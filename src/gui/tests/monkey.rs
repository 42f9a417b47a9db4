use super::driver::{Window, valley};
use crate::gui::state::dialog::Dialog;
use crate::network::validate;
use eframe::egui::accesskit::Role;
use eframe::egui::{Event, Key, Modifiers, Pos2, pos2};
use egui_kittest::kittest::{NodeT, Queryable};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const KEYS: [Key; 14] = [
    Key::Tab,
    Key::Enter,
    Key::Escape,
    Key::Space,
    Key::Delete,
    Key::ArrowLeft,
    Key::ArrowUp,
    Key::ArrowRight,
    Key::Z,
    Key::X,
    Key::F,
    Key::T,
    Key::E,
    Key::Plus,
];

/// Mostly on a control or a node, since a blind click seldom hits one.
fn somewhere(window: &Window, random: &mut ChaCha8Rng) -> Pos2 {
    let controls = window.harness.query_all_by(|node| {
        matches!(
            node.role(),
            Role::Button | Role::CheckBox | Role::Slider | Role::SpinButton | Role::ComboBox
        )
    });
    let controls: Vec<Pos2> = controls
        .filter(|node| node.accesskit_node().bounding_box().is_some())
        .map(|node| node.rect().center())
        .collect();
    let node = window.app().state.network().nodes.choose(random).map(|node| window.place(&node.id));
    let anywhere = pos2(random.random_range(0.0..1440.0), random.random_range(0.0..900.0));
    [controls.choose(random).copied(), controls.choose(random).copied(), node, None]
        .choose(random)
        .copied()
        .flatten()
        .unwrap_or(anywhere)
}

#[test]
fn random_clicks_drags_and_keys_break_nothing() {
    let mut edits = 0;
    for seed in 0..6 {
        let mut window = Window::new();
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        if seed < 4 {
            window.click("Demand");
        } else {
            window.open(valley());
            for label in ["Departures", "Return at", "Margin, window and horizon"] {
                window.click(label);
            }
        }
        for step in 0..300 {
            match random.random_range(0..10) {
                0..=4 => window.click_at(somewhere(&window, &mut random)),
                5 | 6 => {
                    window.drag(somewhere(&window, &mut random), somewhere(&window, &mut random))
                }
                7 => window.harness.event(Event::Text(
                    ["1e308", "-3", "0", "é\"", "7,5", "23:50"]
                        .choose(&mut random)
                        .unwrap()
                        .to_string(),
                )),
                8 => window.harness.event(Event::Zoom(random.random_range(0.1..8.0))),
                _ => window.press(
                    *[Modifiers::NONE, Modifiers::COMMAND].choose(&mut random).unwrap(),
                    *KEYS.choose(&mut random).unwrap(),
                ),
            }
            let state = &mut window.harness.state_mut().as_mut().unwrap().state;
            let has_a_fault = match &state.dialog {
                Some(Dialog::Error { text, .. }) => text.contains("has a fault"),
                _ => false,
            };
            assert!(!has_a_fault, "seed {seed}, step {step}");
            // No file of the machine is read or written.
            state.dialog.take_if(|dialog| matches!(dialog, Dialog::File(_) | Dialog::Import));
            assert_eq!(validate::problems(state.network()), []);
            assert_eq!(state.settings.check_return(), Ok(()));
            edits += usize::from(state.has_unsaved_work());
            assert!(!window.shows("has a fault"), "seed {seed}, step {step}");
        }
    }
    assert!(edits > 50, "{edits}");
}

#[test]
fn a_trip_is_asked_by_keyboard_alone() {
    let mut window = Window::new();
    let has_focus = |window: &Window, label: &str| {
        window
            .harness
            .query_all_by_label_contains(label)
            .any(|node| node.accesskit_node().is_focused())
    };
    let tab_to = |window: &mut Window, label: &str| {
        let reached = (0..150).any(|_| {
            window.press(Modifiers::NONE, Key::Tab);
            has_focus(window, label)
        });
        assert!(reached, "Tab never reaches {label}");
    };
    tab_to(&mut window, "Quickest");
    window.press(Modifiers::NONE, Key::Space);
    tab_to(&mut window, "Map: arrow keys");
    window.press(Modifiers::NONE, Key::ArrowRight);
    let before = window.app().state.settings.from;
    window.press(Modifiers::NONE, Key::Enter);
    assert!(
        window.app().state.settings.from != before
            && window.app().state.settings.weights.time == 1.0
    );
    tab_to(&mut window, "Trade-offs");
}
