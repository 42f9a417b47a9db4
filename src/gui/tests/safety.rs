use super::driver::{Window, expected_total, harbour};
use eframe::egui::{Key, Modifiers};
use std::path::PathBuf;

fn copy_of_genoa() -> (tempfile::TempDir, PathBuf, &'static str) {
    let folder = tempfile::tempdir().unwrap();
    let text = crate::file::built_in::BUILT_IN[0].text;
    let path = folder.path().join("city.ron");
    std::fs::write(&path, text).unwrap();
    (folder, path, text)
}

#[test]
fn opening_or_quitting_over_edits_asks_first() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::new();
    window.add_lot("buranello");
    let edited = window.total();
    window.press(Modifiers::COMMAND, Key::Q);
    window.click("Cancel");
    assert!(!window.app().is_quitting);
    window.open(harbour());
    window.click("Save");
    window.enter(folder.path().join("kept").to_str().unwrap());
    window.assert_shows("Harbour");
    assert_eq!(expected_total(folder.path().join("kept.ron").to_str().unwrap(), &[]), edited);
}

#[test]
fn edits_come_back_after_a_crash_but_not_while_their_window_lives() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = Window::keeping_copies_in(folder.path());
    first.add_lot("buranello");
    let edited = first.total();
    assert!(!Window::keeping_copies_in(folder.path()).shows("Restore your changes?"));
    drop(first);
    let mut second = Window::keeping_copies_in(folder.path());
    second.click("Restore");
    assert!(second.total() == edited && second.app().state.has_unsaved_work());
    second.press(Modifiers::COMMAND, Key::Q);
    second.click("Discard");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_recovery_copy_from_format_1_is_restored_whole() {
    let folder = tempfile::tempdir().unwrap();
    let samples = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/formats");
    let shelf = folder.path().join("work-1");
    std::fs::create_dir(&shelf).unwrap();
    std::fs::copy(samples.join("recovery-1.parkride"), shelf.join("network.parkride")).unwrap();
    std::fs::write(shelf.join("origin"), "").unwrap();
    let mut window = Window::keeping_copies_in(folder.path());
    window.click("Restore");
    assert!(
        *window.app().state.network()
            == crate::file::open(&samples.join("recovery-1.ron")).unwrap()
    );
}

#[test]
fn a_file_changed_on_disk_is_reloaded_unless_there_are_edits() {
    let (_folder, path, text) = copy_of_genoa();
    let mut window = Window::on(&path);
    std::fs::write(&path, text.replace("name: \"Dinegro\"", "name: \"Renamed\"")).unwrap();
    window.wait_for("Park at Renamed");
    window.add_lot("buranello");
    std::fs::write(&path, format!("{text}\n\n")).unwrap();
    window.wait_for("The file has changed");
    window.click("Keep mine");
    window.assert_shows("Park at Via Buranello");
}

#[test]
fn a_save_that_would_drop_comments_warns_first() {
    let (_folder, path, text) = copy_of_genoa();
    let mut window = Window::on(&path);
    window.press(Modifiers::COMMAND, Key::S);
    window.assert_shows(&format!("{} has comments", path.file_name().unwrap().display()));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
    window.click("Save anyway");
    assert!(!crate::file::has_comments(&path));
}

#[test]
fn a_failed_save_says_so_and_keeps_the_edits() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::new();
    window.add_lot("buranello");
    window.press(Modifiers::COMMAND, Key::S);
    window.enter(folder.path().join("no/such/folder.ron").to_str().unwrap());
    window.assert_shows("cannot write");
    assert!(window.app().state.has_unsaved_work());
}

#[test]
fn a_panic_on_a_worker_shows_as_an_error() {
    let mut window = Window::new();
    let app = window.harness.state_mut().as_mut().unwrap();
    app.start_file_job::<fn(&mut crate::gui::app::App)>("", |_| panic!("on purpose"));
    window.settle();
    window.assert_shows("Parkride has a fault: on purpose");
}
