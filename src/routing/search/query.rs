//! A question with its weights scaled and its walks at hand; one for each half of a round trip.

use crate::network::{Means, ModeId, Network, Settings, Spot};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::scale::Scale;
use crate::routing::prepared::Prepared;
use crate::routing::rides::RideContext;
use crate::routing::streets::joins::{Joined, StreetSettings};
use crate::routing::streets::places::PlaceWalks;
use std::sync::Arc;

pub struct Query {
    pub settings: Settings,
    pub scale: Scale,
    pub destination: Spot,
    pub destination_on_foot: Joined,
    /// As seen from the destination: inward on the way out, and outward on the way back.
    pub direction: Direction,
    /// The way back, which departs at the return time.
    pub back: Option<Box<Query>>,
    walks: Arc<PlaceWalks>,
}

impl Query {
    pub fn new(prepared: &Prepared, settings: Settings, destination: Spot) -> Self {
        let back =
            settings.way_back().map(|back| Box::new(Self::way_back(prepared, back, destination)));
        let scale = Scale::new(settings.weights);
        let walks = prepared.walks(settings.change_walk_min);
        Self {
            settings,
            scale,
            destination,
            destination_on_foot: Joined::new(&prepared.network, destination, Means::Walk),
            direction: Direction::Inward,
            back,
            walks,
        }
    }

    /// From the destination at the settings' time.
    pub fn way_back(prepared: &Prepared, settings: Settings, destination: Spot) -> Self {
        debug_assert!(!settings.arrives_by && settings.return_at.is_none());
        Self { direction: Direction::Outward, ..Self::new(prepared, settings, destination) }
    }

    pub fn on_streets(&self) -> StreetSettings {
        StreetSettings::of(&self.settings)
    }

    pub fn halves(&self) -> impl Iterator<Item = &Self> + Clone {
        std::iter::once(self).chain(self.back.as_deref())
    }

    /// Every drive of a trip by this mode, the traveller's way out first.
    pub fn passes(
        &self,
        network: &Network,
        mode: ModeId,
    ) -> impl Iterator<Item = Pass<'_>> + Clone + use<'_> {
        let count = 1 + usize::from(network[mode].drop_off_by.is_some());
        self.halves().flat_map(move |half| {
            [false, true].into_iter().take(count).map(move |is_escort| Pass { half, is_escort })
        })
    }

    /// Two things in the order of travel, given the one nearer the origin first.
    pub fn in_order<T>(&self, far: T, near: T) -> (T, T) {
        if self.direction == Direction::Inward { (far, near) } else { (near, far) }
    }

    pub fn context<'a>(&'a self, prepared: &'a Prepared) -> RideContext<'a> {
        let Prepared { network, places, rides, .. } = prepared;
        let Self { walks, settings, scale, direction, .. } = self;
        RideContext { network, places, index: rides, walks, settings, scale, direction: *direction }
    }
}

/// One drive between the origin and where the vehicle is left.
#[derive(Clone, Copy)]
pub struct Pass<'a> {
    pub half: &'a Query,
    /// With a drop-off, the driver's journey without the traveller, which runs the other way.
    pub is_escort: bool,
}

impl<'a> From<&'a Query> for Pass<'a> {
    fn from(half: &'a Query) -> Self {
        Self { half, is_escort: false }
    }
}

impl Pass<'_> {
    /// As seen from where the vehicle is left.
    pub fn direction(self) -> Direction {
        if self.is_escort { self.half.direction.opposite() } else { self.half.direction }
    }
}
