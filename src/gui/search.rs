//! The search field in the top bar, and going to what it finds.

use super::app::App;
use super::message::{Message, Outbox};
use super::state::State;
use super::widgets::place_field::PlaceField;
use crate::network::NodeId;
use crate::network::snap::End;
use eframe::egui::{Id, Ui};

pub type Found = NodeId;

pub fn id() -> Id {
    Id::unique("search")
}

pub fn field(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let search = PlaceField {
        id: id(),
        city: &state.city,
        resting: String::new(),
        hint: "Find a place",
        end: End::Destination,
        width: 240.0,
    };
    outbox.extend(search.show(ui).map(|spot| Message::GoTo(spot.node)));
}

impl App {
    pub fn go_to(&mut self, found: Found) {
        self.state.revealed = Some(found);
        self.map.reveal(&self.state, found);
    }
}
