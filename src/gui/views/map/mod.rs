//! The map. `view` holds its memory, `picking` finds what is under the pointer, `input` turns
//! gestures into messages, and `paint` draws it.

mod area;
mod card;
pub mod controls;
mod drag;
mod input;
pub mod marks;
mod mesh;
mod paint;
mod picking;
mod shapes;
pub mod view;
mod zones;
