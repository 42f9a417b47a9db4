//! A text field that finds a place by name, id or position as the user types.

use crate::gui::model::city::City;
use crate::gui::model::index::{Found, Target};
use crate::gui::theme::aside;
use crate::network::lookup::parse_point;
use crate::network::snap::End;
use crate::network::validate::check_point;
use crate::network::{NodeId, Spot};
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{Align2, Button, Id, Key, Modifiers, Popup, TextEdit, Ui};
use std::sync::{Arc, Weak};

const SUGGESTIONS: usize = 8;
const LIST_WIDTH: f32 = 380.0;

#[derive(Clone, Default)]
struct Typing {
    text: String,
    matches: Vec<Found>,
    /// What Enter picks.
    highlighted: Option<usize>,
    /// The matches point into this state of the network.
    city: Weak<City>,
}

impl Typing {
    fn follow_arrow_keys(&mut self, ui: &Ui) {
        let pressed = |key: Key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if pressed(Key::ArrowDown) {
            self.highlighted =
                Some(self.highlighted.map_or(0, |row| (row + 1).min(self.matches.len() - 1)));
        }
        if pressed(Key::ArrowUp) {
            self.highlighted = self.highlighted.map(|row| row.saturating_sub(1));
        }
    }

    /// Lists the matches, and gives the one that is clicked.
    fn suggest(&self, ui: &mut Ui) -> Option<Found> {
        let mut picked = None;
        if self.matches.is_empty() {
            ui.label(aside("No such place. Try part of its name, or LAT,LON."));
        }
        if self.matches.first().is_some_and(|found| found.is_near_miss) {
            ui.label(aside("Nothing has that name. Did you mean:"));
        }
        for (index, found) in self.matches.iter().enumerate() {
            let row = Button::selectable(Some(index) == self.highlighted, &found.name)
                .right_text(aside(&found.what))
                .truncate();
            if ui.add_sized([ui.available_width(), 20.0], row).clicked() {
                picked = Some(found.clone());
            }
        }
        picked
    }
}

pub struct PlaceField<'a> {
    pub id: Id,
    pub city: &'a Arc<City>,
    /// What the field shows while nobody types in it.
    pub resting: String,
    pub hint: &'static str,
    pub end: End,
    pub width: f32,
}

impl PlaceField<'_> {
    /// The place that the user picked.
    pub fn show(self, ui: &mut Ui) -> Option<Spot> {
        let found = self.find(ui, |target| !matches!(target, Target::Route(_)))?;
        found.target.spot(self.city.network(), &self.city.snapper, self.end)
    }

    /// The row that the user picked.
    pub fn find(&self, ui: &mut Ui, is_wanted: fn(&Target) -> bool) -> Option<Found> {
        let mut typing: Option<Typing> = ui.data_mut(|data| data.remove_temp(self.id));
        let mut text = typing.as_ref().map_or(self.resting.clone(), |typing| typing.text.clone());
        if let Some(typing) = typing.as_mut().filter(|typing| !typing.matches.is_empty()) {
            typing.follow_arrow_keys(ui);
        }
        let mut output = TextEdit::singleline(&mut text)
            .id(self.id)
            .hint_text(self.hint)
            .desired_width(self.width)
            .char_limit(200)
            .align(Align2::LEFT_CENTER)
            .min_size([0.0, 20.0].into())
            .show(ui);
        let response = output.response.response.accessible_name(self.hint);
        if response.gained_focus() {
            output.state.cursor.set_char_range(Some(CCursorRange::two(
                CCursor::new(0),
                CCursor::new(text.chars().count()),
            )));
            output.state.store(ui.ctx(), self.id);
        }
        if response.changed()
            || typing.as_ref().is_some_and(|typing| typing.city.as_ptr() != Arc::as_ptr(self.city))
        {
            let matches = self.matches(&text, is_wanted);
            let highlighted = matches.first().filter(|found| !found.is_near_miss).map(|_| 0);
            typing = Some(Typing { matches, text, highlighted, city: Arc::downgrade(self.city) });
        }
        let mut typing = typing?;
        if response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            if let Some(row) = typing.highlighted {
                return Some(typing.matches.swap_remove(row));
            }
            // With nothing to pick, the text and its near misses stay.
            if !typing.matches.is_empty() {
                response.request_focus();
                ui.data_mut(|data| data.insert_temp(self.id, typing));
            }
            return None;
        }
        let mut picked = None;
        let popup =
            Popup::from_response(&response).open(!typing.text.trim().is_empty()).show(|ui| {
                ui.set_width(self.width.max(LIST_WIDTH));
                picked = typing.suggest(ui);
            });
        // Pressing on a suggestion takes the focus before the click is complete.
        let is_on_popup = popup.is_some_and(|popup| popup.response.contains_pointer());
        if picked.is_none() && (response.has_focus() || is_on_popup) {
            ui.data_mut(|data| data.insert_temp(self.id, typing));
        }
        picked
    }

    fn matches(&self, text: &str, is_wanted: fn(&Target) -> bool) -> Vec<Found> {
        let network = self.city.network();
        if let Some(point) = parse_point(text) {
            let is_possible = check_point(network.coordinates, point).is_ok();
            return is_possible
                .then(|| Found::new(text.trim(), "Position", Target::Position(point)))
                .into_iter()
                .collect();
        }
        let mut found = self.city.index().search(network, text, is_wanted, SUGGESTIONS);
        let with_id = NodeId::all(&network.nodes).find(|&node| network[node].id == text.trim());
        if let Some(node) = with_id.filter(|&node| {
            found.iter().all(|row| row.is_near_miss || row.target.node(network) != Some(node))
        }) {
            found.retain(|row| !row.is_near_miss);
            // A route's number may be some stop's id too.
            let after = found.iter().take_while(|row| row.name == text.trim()).count();
            found.insert(
                after,
                Found::new(&network.place_name(node), "Has this id", Target::Node(node)),
            );
        }
        found
    }
}
