//! What a way of finding rides is given, and what it must give back.

use super::ids::Place;
use super::index::RideIndex;
use super::onward::{Boarding, Onward, Pace};
use crate::network::{Cost, ModeId, Network, Settings, TicketId};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::scale::Scale;
use crate::routing::basics::trip::Leg;
use crate::routing::streets::places::{PlaceWalk, PlaceWalks, Places};

/// Everything that a search reads.
#[derive(Clone, Copy)]
pub struct RideContext<'a> {
    pub network: &'a Network,
    pub places: &'a Places,
    pub index: &'a RideIndex,
    pub walks: &'a PlaceWalks,
    /// For the way back, a departure at the return time.
    pub settings: &'a Settings,
    pub scale: &'a Scale,
    /// As seen from the destination.
    pub direction: Direction,
}

/// The far end of the rides: a traveller who walks to the first stop or, on the way back, from the
/// last.
#[derive(Clone, Copy)]
pub struct Approach<'a> {
    pub walks: &'a [PlaceWalk],
    /// The ticket that their parking includes.
    pub ticket: Option<TicketId>,
    /// What boarding each mode first costs besides.
    pub surcharges: &'a [(ModeId, Cost)],
}

impl<'a> Approach<'a> {
    pub fn on_foot(walks: &'a [PlaceWalk]) -> Self {
        Self { walks, ticket: None, surcharges: &[] }
    }

    pub fn surcharge(&self, mode: ModeId) -> Cost {
        self.surcharges
            .iter()
            .find(|(boarded, _)| *boarded == mode)
            .map_or(Cost::ZERO, |&(_, cost)| cost)
    }
}

/// Who will ask about a search afterwards.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    Everywhere,
    /// Each approach comes with the minutes from the question's time to its start.
    Only(&'a [(Approach<'a>, f64)]),
}

/// One search from the destination serves every lot and origin.
pub trait RideSearch: Send {
    /// `near` are the places with a walk to or from the destination. Only with `is_averaged` may
    /// the whole window be asked about afterwards.
    fn run(&mut self, context: RideContext, near: &[PlaceWalk], wanted: Wanted, is_averaged: bool);

    /// How the last search's costs change with time.
    fn pace(&self) -> Pace;

    /// Offers `onward` every boarding that could be the cheapest.
    fn offer(&self, context: RideContext, approach: Approach, onward: &mut Onward);

    /// For a traveller who comes to a place with no ticket, at any minute of the window: no trip's
    /// key is below the first, and there is always one that is not above the second.
    fn key_range(&self, context: RideContext, place: Place) -> [f64; 2];

    /// The legs from the first stop to the last, in the order of travel. Walks have no path yet.
    fn legs(&mut self, context: RideContext, boarding: &Boarding) -> Vec<Leg>;

    /// For a traveller who starts the approach `elapsed_min` after the question's time.
    fn onward(&self, context: RideContext, approach: Approach, elapsed_min: f64) -> Onward {
        let mut onward = Onward::after(self.pace(), elapsed_min);
        self.offer(context, approach, &mut onward);
        onward
    }

    /// For any traveller who starts the approach up to `latest_min` after.
    fn onward_until(&self, context: RideContext, approach: Approach, latest_min: f64) -> Onward {
        let mut onward = Onward::until(self.pace(), latest_min);
        self.offer(context, approach, &mut onward);
        onward
    }
}
