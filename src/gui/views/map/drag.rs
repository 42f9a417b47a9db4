//! What the pointer has taken hold of.

use crate::network::NodeId;
use crate::network::snap::End;
use eframe::egui::{Pos2, Vec2};

#[derive(Clone, Copy)]
pub enum Drag {
    Map,
    /// With the offset from the pointer to the marker's tip.
    Marker(End, Vec2),
    /// With where it would land.
    Node(NodeId, Pos2),
    Zone(ZoneDrag),
}

#[derive(Clone, Copy)]
pub struct ZoneDrag {
    /// In the network's list of zones.
    pub position: usize,
    pub is_resizing: bool,
    pub from: Pos2,
    pub to: Pos2,
}
