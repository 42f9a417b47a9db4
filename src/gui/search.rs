//! The search field in the top bar, and going to what it finds.

pub mod index;

use super::app::App;
use super::message::{Message, Outbox};
use super::state::State;
use super::widgets::place_field::PlaceField;
use super::workspace::Workspace;
use crate::network::snap::End;
use eframe::egui::{Id, Ui};
pub use index::Found;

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
    outbox.extend(search.find(ui, |_| true).map(Message::GoTo));
}

impl App {
    pub fn go_to(&mut self, found: Found) {
        let state = &mut self.state;
        state.revealed = found.target.node(state.network());
        if state.workspace() == Workspace::Edit {
            state.selection = found.target.selection(state.network());
        }
        self.map.show_found(state, &found.target);
    }
}
