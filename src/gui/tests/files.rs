use super::driver::{Window, expected_total, harbour};
use eframe::egui::{Key, Modifiers};

#[test]
fn an_opened_file_shows_its_own_trip() {
    let window = Window::on(harbour());
    window.assert_shows("Harbour");
    window.assert_shows_total(expected_total(&harbour(), &[]));
    assert_eq!(window.app().state.preferences.recent.len(), 1);
}

#[test]
fn a_bad_file_gives_its_line_and_leaves_the_open_network() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bad.ron");
    std::fs::write(&path, "Network(\n  format: 1,\n  nmae: \"Bad\",\n)").unwrap();
    let mut window = Window::on(&path);
    window.assert_shows("bad.ron:3:3: unknown field `nmae`; the nearest known one is `name`");
    window.click("Close");
    assert_eq!(window.total(), expected_total("genoa", &[]));
}

#[test]
fn saving_keeps_the_settings_as_the_files_defaults() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron");
    let mut window = Window::new();
    window.click("Quickest");
    window.press(Modifiers::COMMAND, Key::S);
    window.enter(path.to_str().unwrap());
    window.assert_shows("Saved mine.ron");
    assert_eq!(Window::on(&path).total(), expected_total("genoa", &["--weights", "1,0,0"]));
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);

    impl eframe::egui::DroppedFile for Dropped {
        fn path(&self) -> &std::path::Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|cause| cause.to_string())
        }
    }

    let mut window = Window::new();
    window.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(harbour().into())));
    window.settle();
    assert_eq!(window.total(), expected_total(&harbour(), &[]));
}
