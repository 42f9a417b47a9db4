//! What is drawn. A view reads the state and sends messages.
//!
//! The map draws over what the tabs hold, the panels use both, and the dialogs stand alone. What
//! only one view needs, such as a camera or the order of a table, stays with that view.

pub mod dialogs;
mod hints;
pub mod map;
pub mod panels;
pub mod screening;
pub mod tabs;
