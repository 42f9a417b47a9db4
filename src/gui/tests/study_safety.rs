//! A changed study is kept as safe as a network.

use super::driver::{Window, harbour, valley};
use crate::gui::app::App;
use crate::gui::model::job::Job;
use eframe::egui::{Key, Modifiers};
use std::sync::mpsc::channel;

fn is_starred(window: &Window) -> bool {
    window.app().title.contains('*')
}

fn app(window: &mut Window) -> &mut App {
    window.harness.state_mut().as_mut().unwrap()
}

#[test]
fn a_changed_study_is_starred_asked_about_saved_and_reopened_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.study");
    let mut window = Window::new();
    let origin = Some(window.node("dinegro").into());
    app(&mut window).state.settings.from = origin;
    app(&mut window).state.warnings.of_import = vec!["a feed has expired".to_owned()];
    window.click("Plan workspace");
    assert!(!is_starred(&window));
    window.fill("The study's question", "Where?");
    assert!(is_starred(&window));
    window.press(Modifiers::COMMAND, Key::S);
    window.enter(path.to_str().unwrap());
    assert!(window.app().title.starts_with("a.study – "), "{}", window.app().title);
    assert_eq!(window.app().state.preferences.recent[0], path);

    window.fill("The study's question", "Why?");
    window.press(Modifiers::COMMAND, Key::Q);
    window.click("Cancel");
    assert!(!window.app().is_quitting);
    window.open(harbour());
    window.assert_shows("a.study has changes that are not saved");
    window.click("Save");
    assert!(window.app().title.starts_with("harbour.ron – "), "{}", window.app().title);

    window.open(&path);
    let state = &window.app().state;
    assert_eq!((state.plan.recipe.question.as_str(), state.settings.from), ("Why?", origin));
    assert_eq!(state.warnings.of_import, ["a feed has expired"]);
    assert!(!is_starred(&window));
    app(&mut window).state.settings.stay_min = 60.0;
    assert!(window.app().state.has_unsaved_study());
    std::fs::write(&path, "another program's").unwrap();
    window.press(Modifiers::COMMAND, Key::S);
    window.assert_shows("Another program has just changed a.study");
}

#[test]
fn a_study_comes_back_after_a_crash_with_its_options_and_open_edits() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = Window::keeping_copies_in(folder.path());
    first.press(Modifiers::COMMAND, Key::B);
    first.add_lot("buranello");
    app(&mut first).keep_option();
    first.add_lot("buranello");
    let edited = first.app().state.network().interchanges.clone();
    let name = first.app().state.plan.options[0].name.clone();
    drop(first);

    let mut second = Window::keeping_copies_in(folder.path());
    second.click("Restore");
    let state = &second.app().state;
    let [option] = &state.plan.options[..] else { panic!("one option was kept") };
    assert!(option.name == name && option.source.is_none());
    assert!(option.prepared.network.interchanges == edited);
    assert!(state.network().interchanges == edited && state.has_unsaved_work());
    assert!(state.base().network().interchanges != edited);
    second.press(Modifiers::COMMAND, Key::Q);
    second.click("Go on without");
    second.click("Discard");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_cancelled_save_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("city.ron");
    std::fs::write(&path, "old").unwrap();
    let mut window = Window::new();
    let network = window.app().state.network().clone();
    let (go_on, held) = channel();
    let (tell, told) = channel();
    let target = path.clone();
    app(&mut window).start_file_job("", move |progress| {
        held.recv().unwrap();
        tell.send(crate::file::save_while_wanted(&network, &target, progress).is_ok()).unwrap();
        Ok(|_: &mut App| {})
    });
    Job::cancel(&mut app(&mut window).file_job);
    go_on.send(()).unwrap();
    assert!(!told.recv().unwrap() && window.app().is_free());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
}

#[test]
fn a_price_is_typed_by_the_hour_and_the_day_and_a_time_in_hours() {
    let mut window = Window::on(valley());
    window.click("Edit workspace");
    window.click_at(window.place("mill"));
    let lot = |window: &Window| window.app().state.network().interchanges[1].parking[0].clone();
    // No stay reaches this most until the hour is dearer, and it must still be there then.
    window.fill("Car price an hour", "0.1");
    window.fill("Car most a day", "5");
    window.fill("Car price an hour", "2");
    let steps: Vec<_> =
        lot(&window).tariff.iter().map(|step| (step.up_to_min, step.price)).collect();
    assert_eq!(steps, [(60.0, 2.0), (120.0, 4.0), (1_440.0, 5.0)]);
    window.click("Car steps");
    assert!(!window.shows("Price of the stay"));
    window.fill("Parking minutes", "0.5 h");
    assert_eq!(lot(&window).cost.time, 30.0);
    window.fill("Parking money", "50 cents");
    window.assert_shows("“50 cents” is refused");
}

#[test]
fn on_a_large_network_a_pointed_rows_trip_comes_from_the_worker() {
    let mut network = Window::new().app().state.network().clone();
    let spare = network.nodes[0].clone();
    for number in 0..400 {
        network.nodes.push(crate::network::Node { id: format!("spare{number}"), ..spare.clone() });
    }
    let prepared = crate::routing::Prepared::new(std::sync::Arc::new(network));
    let settings = prepared.network.defaults.clone();
    let context = eframe::egui::Context::default();
    let mut engine = crate::gui::model::engine::Engine::new(&prepared);
    while engine.shown.is_none() || engine.is_explaining() {
        engine.refresh(&context, &settings).unwrap();
        std::thread::yield_now();
    }
    let candidate = engine.explanation.candidates[0].clone();
    assert!(engine.candidate_trip(&context, &candidate).unwrap().is_none());
    let mut trip = None;
    while engine.is_pointing() {
        trip = engine.candidate_trip(&context, &candidate).unwrap();
        std::thread::yield_now();
    }
    let expected = crate::routing::Router::new(&prepared).candidate_trip(&settings, &candidate);
    assert!(trip.is_some() && trip == expected);
}
