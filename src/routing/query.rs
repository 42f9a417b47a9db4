//! A question with its weights scaled and its walks at hand; one for each half of a round trip.

use super::graph::Direction;
use super::places::PlaceWalks;
use super::prepared::Prepared;
use super::rides::RideContext;
use super::scale::Scale;
use crate::network::{NodeId, Settings};
use std::sync::Arc;

pub struct Query {
    pub settings: Settings,
    pub scale: Scale,
    pub destination: NodeId,
    /// As seen from the destination: inward on the way out, and outward on the way back.
    pub direction: Direction,
    /// The way back, which departs at the return time.
    pub back: Option<Box<Query>>,
    walks: Arc<PlaceWalks>,
}

impl Query {
    pub fn new(prepared: &Prepared, settings: Settings, destination: NodeId) -> Self {
        let back = settings
            .return_at
            .map(|time| Box::new(Self::way_back(prepared, Settings { time, ..settings.clone() }, destination)));
        let (scale, walks) = (Scale::new(settings.weights), prepared.walks(settings.change_walk_min));
        Self { settings, scale, destination, direction: Direction::Inward, back, walks }
    }

    /// From the destination at the settings' time.
    pub fn way_back(prepared: &Prepared, settings: Settings, destination: NodeId) -> Self {
        let settings = Settings { arrives_by: false, return_at: None, ..settings };
        Self { direction: Direction::Outward, ..Self::new(prepared, settings, destination) }
    }

    pub fn halves(&self) -> impl Iterator<Item = &Self> + Clone {
        std::iter::once(self).chain(self.back.as_deref())
    }

    /// Two things in the order of travel, given the one nearer the origin first.
    pub fn in_order<T>(&self, far: T, near: T) -> (T, T) {
        if self.direction == Direction::Inward { (far, near) } else { (near, far) }
    }

    pub fn context<'a>(&'a self, prepared: &'a Prepared) -> RideContext<'a> {
        let (Prepared { network, places, rides, .. }, Self { walks, settings, scale, direction, .. }) =
            (prepared, self);
        RideContext { network, places, index: rides, walks, settings, scale, direction: *direction }
    }
}
