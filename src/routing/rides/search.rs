//! What a way of finding rides is given, and what it must give back.

use super::lines::LineIndex;
use crate::network::{Cost, ModeId, Network, Settings, TicketId};
use crate::routing::places::{PlaceWalk, PlaceWalks, Places};
use crate::routing::scale::Scale;
use crate::routing::trip::Leg;

/// Everything that a search reads.
#[derive(Clone, Copy)]
pub struct RideContext<'a> {
    pub network: &'a Network,
    pub places: &'a Places,
    pub index: &'a LineIndex,
    pub walks: &'a PlaceWalks,
    pub settings: &'a Settings,
    pub scale: &'a Scale,
}

/// A traveller about to walk to a stop.
#[derive(Clone, Copy)]
pub struct Approach<'a> {
    pub walks: &'a [PlaceWalk],
    /// The one that their parking includes.
    pub ticket: Option<TicketId>,
    /// What boarding each mode first costs besides.
    pub surcharges: &'a [(ModeId, Cost)],
}

impl<'a> Approach<'a> {
    pub fn on_foot(walks: &'a [PlaceWalk]) -> Self {
        Self { walks, ticket: None, surcharges: &[] }
    }

    pub fn surcharge(&self, mode: ModeId) -> Cost {
        self.surcharges.iter().find(|(boarded, _)| *boarded == mode).map_or(Cost::ZERO, |&(_, cost)| cost)
    }
}

/// The cheapest way onto public transport from somewhere.
#[derive(Clone, Copy, Debug)]
pub struct Boarding {
    /// From the walk to the first stop through to the destination, surcharge included.
    pub key: f64,
    pub walk: PlaceWalk,
    pub mode: ModeId,
    /// Where the search that gave it keeps the rest.
    pub(super) label: [u32; 3],
}

/// One search from the destination's side serves every lot and origin.
pub trait RideSearch: Send {
    /// `last_stops` are the places where a trip may end, each with its walk onward. Only places
    /// flagged in `first_stops` may be asked about afterwards.
    fn run(&mut self, context: RideContext, last_stops: &[PlaceWalk], first_stops: &[bool]);

    fn cheapest(&self, context: RideContext, approach: Approach) -> Option<Boarding>;

    /// The legs from the first stop to the last. Walks have no path yet.
    fn legs(&mut self, context: RideContext, boarding: Boarding) -> Vec<Leg>;
}
