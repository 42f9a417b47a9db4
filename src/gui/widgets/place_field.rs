//! A text field that finds a place by name, id or position as the user types.

use crate::gui::city::City;
use crate::gui::theme::aside;
use crate::network::NodeId;
use crate::network::Spot;
use crate::network::lookup::parse_point;
use crate::network::snap::End;
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{Align2, Button, Id, Key, Modifiers, Popup, TextEdit, Ui};

const SUGGESTIONS: usize = 8;

#[derive(Clone, Default)]
struct Typing {
    text: String,
    matches: Vec<Spot>,
    highlighted: usize,
}

pub struct PlaceField<'a> {
    pub id: Id,
    pub city: &'a City,
    /// What the field shows while nobody types in it.
    pub resting: String,
    pub hint: &'static str,
    pub end: End,
    pub width: f32,
}

impl PlaceField<'_> {
    /// The place that the user picked.
    pub fn show(self, ui: &mut Ui) -> Option<Spot> {
        let mut typing: Option<Typing> = ui.data_mut(|data| data.remove_temp(self.id));
        let mut text = typing.as_ref().map_or(self.resting.clone(), |typing| typing.text.clone());
        if let Some(typing) = typing.as_mut().filter(|typing| !typing.matches.is_empty()) {
            let pressed = |key: Key| usize::from(ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
            typing.highlighted = (typing.highlighted + pressed(Key::ArrowDown))
                .saturating_sub(pressed(Key::ArrowUp))
                .min(typing.matches.len() - 1);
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
            output
                .state
                .cursor
                .set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
            output.state.store(ui.ctx(), self.id);
        }
        if response.changed() {
            typing = Some(Typing { matches: self.matches(&text), text, highlighted: 0 });
        }
        let mut typing = typing?;
        let network = self.city.network();
        typing.matches.retain(|spot| spot.node.index() < network.nodes.len());
        if response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            return typing.matches.get(typing.highlighted).copied();
        }
        let mut picked = None;
        let popup = Popup::from_response(&response)
            .open(!typing.text.trim().is_empty())
            .width(self.width.max(220.0))
            .show(|ui| {
                if typing.matches.is_empty() {
                    ui.label(aside("No such place. Try part of its name, or LAT,LON."));
                }
                for (index, &spot) in typing.matches.iter().enumerate() {
                    let row = Button::selectable(index == typing.highlighted, spot.name(network))
                        .right_text(aside(spot.id(network)))
                        .truncate();
                    picked = ui.add_sized([ui.available_width(), 20.0], row).clicked().then_some(spot).or(picked);
                }
            });
        // Pressing on a suggestion takes the focus before the click is complete.
        let is_on_popup = popup.is_some_and(|popup| popup.response.contains_pointer());
        if picked.is_none() && (response.has_focus() || is_on_popup) {
            ui.data_mut(|data| data.insert_temp(self.id, typing));
        }
        picked
    }

    fn matches(&self, text: &str) -> Vec<Spot> {
        let network = self.city.network();
        if let Some(point) = parse_point(text) {
            return self.city.snapper.spot(network, point, self.end).map(|(spot, _)| spot).into_iter().collect();
        }
        let by_id = NodeId::all(&network.nodes).find(|&node| network[node].id == text.trim());
        let by_name = self.city.names.search(text, SUGGESTIONS).into_iter().filter(|&node| Some(node) != by_id);
        by_id.into_iter().chain(by_name).map(Spot::from).collect()
    }
}
