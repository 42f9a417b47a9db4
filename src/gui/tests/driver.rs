//! A window without a screen.

use crate::gui::app::App;
use crate::gui::model::workspace::{Tab, Workspace};
use crate::network::NodeId;
use crate::study::Findings;
use eframe::egui::accesskit::Role;
use eframe::egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use std::path::Path;
use std::sync::Arc;

pub struct Window {
    pub harness: Harness<'static, Option<App>>,
}

impl Window {
    pub fn new() -> Self {
        Self::start(None)
    }

    pub fn keeping_copies_in(folder: &Path) -> Self {
        Self::start(Some(folder.to_owned()))
    }

    fn start(recovery_root: Option<std::path::PathBuf>) -> Self {
        let builder = Harness::builder().with_size(vec2(1440.0, 900.0)).with_max_steps(100_000);
        let harness = builder.build_ui_state(
            move |ui, slot: &mut Option<App>| match slot {
                Some(app) => app.frame(ui),
                // The fonts that the app installs arrive with the next frame.
                None => {
                    slot.insert(App::new(ui.ctx(), None, None, recovery_root.clone()).unwrap())
                        .state
                        .has_system_dialogs = false
                }
            },
            None,
        );
        let mut window = Self { harness };
        window.settle();
        window
    }

    pub fn on(path: impl AsRef<Path>) -> Self {
        let mut window = Self::new();
        window.open(path);
        window
    }

    pub fn on_the_worked_study() -> Self {
        let mut window = Self::new();
        window.click("Plan workspace");
        window.click("Genoa's worked study");
        window
    }

    /// The study's, with their variations.
    pub fn findings(&self) -> Arc<Findings> {
        self.app().state.plan.varied.result.clone().unwrap()
    }

    pub fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    /// Runs frames until no worker is busy.
    pub fn settle(&mut self) {
        self.harness.run_steps(2);
        while self.app().is_busy() {
            std::thread::sleep(std::time::Duration::from_millis(2));
            self.harness.step();
        }
        self.harness.run_steps(2);
    }

    pub fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    pub fn count(&self, text: &str) -> usize {
        self.harness.query_all_by_label_contains(text).count()
    }

    #[track_caller]
    pub fn assert_shows(&self, text: &str) {
        assert!(self.shows(text), "the window does not show {text:?}, only {:?}", self.texts());
    }

    pub fn texts(&self) -> Vec<String> {
        let nodes = self.harness.query_all_by_label_contains("");
        let text = |node: egui_kittest::Node| {
            let node = node.accesskit_node();
            node.label().or(node.value())
        };
        nodes.filter_map(text).collect()
    }

    /// The last widget with this label: a dialog's, where one is open.
    #[track_caller]
    pub fn rect(&self, label: &str) -> Rect {
        self.harness.get_all_by_label(label).last().unwrap().rect()
    }

    #[track_caller]
    /// A tab of another workspace is reached through that, and a folded setting by unfolding it.
    pub fn click(&mut self, label: &str) {
        let tab = Tab::ALL.into_iter().find(|(_, name, _)| *name == label);
        if let Some((tab, ..)) =
            tab.filter(|_| self.harness.query_all_by_label(label).next().is_none())
        {
            self.click(&format!("{} workspace", Workspace::ALL[Workspace::of(tab) as usize].1));
        }
        if self.harness.query_all_by_label(label).next().is_none() {
            self.unfold();
        }
        self.click_at(self.rect(label).center());
    }

    /// Shows the return, the timing, the modes and the limits, if they are folded.
    pub fn unfold(&mut self) {
        let line = self.harness.query_by_label_contains("Unfold the return");
        if let Some(centre) = line.map(|line| line.rect().center()) {
            self.click_at(centre);
            // The panel may scroll to them.
            self.harness.run_steps(8);
        }
    }

    pub fn click_at(&mut self, at: Pos2) {
        self.hover(at);
        self.button(at, true);
        self.button(at, false);
        self.settle();
    }

    /// One frame, with the pointer here.
    pub fn hover(&mut self, at: Pos2) {
        self.harness.event(Event::PointerMoved(at));
        self.harness.step();
    }

    pub fn button(&mut self, pos: Pos2, pressed: bool) {
        self.harness.event(Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        });
        self.harness.step();
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.hover(from);
        self.button(from, true);
        self.hover(from.lerp(to, 0.5));
        self.hover(to);
        self.button(to, false);
        self.settle();
    }

    pub fn slider(&self, label: &str) -> Rect {
        self.harness.get_by_role_and_label(Role::Slider, label).rect()
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    /// Replaces the text of the field that has the focus.
    pub fn retype(&mut self, text: &str) {
        self.press(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Text(text.to_owned()));
        self.settle();
    }

    pub fn enter(&mut self, text: &str) {
        self.retype(text);
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub fn fill(&mut self, field: &str, text: &str) {
        self.click(field);
        self.enter(text);
    }

    pub fn open(&mut self, path: impl AsRef<Path>) {
        self.press(Modifiers::COMMAND, Key::O);
        self.enter(path.as_ref().to_str().unwrap());
    }

    pub fn add_lot(&mut self, id: &str) {
        self.click("Edit workspace");
        self.click("Lot tool");
        self.click_at(self.place(id));
    }

    /// For what another thread brings about in its own time.
    pub fn wait_for(&mut self, text: &str) {
        for _ in 0..1_200 {
            std::thread::sleep(std::time::Duration::from_millis(50));
            self.settle();
            if self.shows(text) {
                return;
            }
        }
        panic!("the window never shows {text:?}");
    }

    pub fn scroll_to(&mut self, label: &str) {
        self.harness.get_by_label(label).scroll_to_me();
        self.harness.run_steps(8);
    }

    pub fn first_rect(&self, label: &str) -> Rect {
        self.harness.get_all_by_label(label).next().unwrap().rect()
    }

    pub fn node(&self, id: &str) -> NodeId {
        let network = self.app().state.network();
        NodeId::all(&network.nodes).find(|&node| network[node].id == id).unwrap()
    }

    pub fn place(&self, id: &str) -> Pos2 {
        self.app().map.screen_position(&self.app().state, self.node(id))
    }

    /// The total of the trip in the itinerary.
    pub fn total(&self) -> f64 {
        self.app().state.featured().unwrap().1.total
    }
}

pub fn harbour() -> String {
    format!("{}/tests/examples/harbour.ron", env!("CARGO_MANIFEST_DIR"))
}

pub fn valley() -> String {
    format!("{}/tests/examples/valley.ron", env!("CARGO_MANIFEST_DIR"))
}

/// The recommended trip's total, by the library.
pub fn expected_total(network: &str, flags: &[&str]) -> f64 {
    let answer = crate::Planner::open(network)
        .unwrap()
        .route(&crate::Question::from_flags(flags).unwrap())
        .unwrap();
    answer.recommended().unwrap().total
}
