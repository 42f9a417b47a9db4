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
use index::Target;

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
        let target = match (&found.target, found.target.node(state.network())) {
            // The stop that carries the station's symbol.
            (Target::Station(_), Some(stop)) => {
                Target::Node(state.city.basemap.transit.main_stop(stop))
            }
            _ => found.target,
        };
        state.revealed = target.node(state.network());
        if state.workspace() == Workspace::Edit {
            state.selection = target.selection(state.network());
        }
        self.map.show_found(state, &target);
    }
}
