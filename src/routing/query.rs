//! A question with its weights scaled and its walks at hand.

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
    walks: Arc<PlaceWalks>,
}

impl Query {
    pub fn new(prepared: &Prepared, settings: Settings, destination: NodeId) -> Self {
        Self {
            scale: Scale::new(settings.weights),
            walks: prepared.walks(settings.change_walk_min),
            settings,
            destination,
        }
    }

    pub fn context<'a>(&'a self, prepared: &'a Prepared) -> RideContext<'a> {
        let Prepared { network, places, lines, .. } = prepared;
        RideContext { network, places, index: lines, walks: &self.walks, settings: &self.settings, scale: &self.scale }
    }
}
