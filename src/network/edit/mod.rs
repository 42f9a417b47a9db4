//! Changes to a network.

use super::{Network, Point, zone};

pub enum Edit {
    RedrawZone(Vec<Point>),
}

impl Edit {
    pub fn applied(self, network: &Network) -> Network {
        let mut edited = network.clone();
        match self {
            Self::RedrawZone(outline) => zone::redraw(&mut edited, &outline),
        }
        edited
    }
}
