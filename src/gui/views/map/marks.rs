//! What the state marks on the map: the trip, the roles of the lots, and a spotlight.

use crate::gui::message::Pointed;
use crate::gui::model::tool::Selection;
use crate::gui::state::State;
use crate::network::NodeId;
use crate::scene::overlay::Overlay;

pub fn overlay_of(state: &State, hovered: Option<NodeId>) -> Overlay<'_> {
    let pointed =
        if let Some((Pointed::Node(node), _)) = state.pointed { Some(node) } else { None };
    let selected =
        if let Some(Selection::Node(node)) = state.selection { Some(node) } else { None };
    let shown = state.engine.shown.as_deref();
    let roles = shown.map_or(&[][..], |shown| {
        if state.thematic.is_some() { &shown.plain_roles } else { &state.engine.roles }
    });
    let overlay = match &state.thematic {
        // One trip drawn among many flows would pass for one of them.
        Some(thematic) if !thematic.is_of_a_destination => Overlay::default(),
        _ => Overlay::of(&state.settings, state.engine.answer(), state.drawn_trip(), roles),
    };
    Overlay { spotlight: hovered.or(pointed).or(selected).or(state.revealed), ..overlay }
}
