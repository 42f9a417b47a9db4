//! Ambrosino and Sciomachen's heuristic: shortlist k interchanges on each side, and try the pairs.

pub mod table;

use super::basics::trip::Trip;
use super::exact::Exact;
use super::prepared::Prepared;
use super::search::ends::Ends;
use super::search::lots::ReachedLot;
use super::search::searches::{Minutes, Reach, Searches};
use super::streets::places::PlaceWalk;
use crate::network::{Attribute, InterchangeId, ModeId, Settings};

/// The paper's Ω and Δ, each in order.
#[derive(Clone, Debug, PartialEq)]
pub struct Shortlists {
    /// One list for each allowed private mode.
    pub origin: Vec<(ModeId, Vec<InterchangeId>)>,
    pub destination: Vec<InterchangeId>,
}

/// Whether an interchange is within the bounds of each of these attributes.
pub fn passes(
    prepared: &Prepared,
    settings: &Settings,
    interchange: InterchangeId,
    checked: &[Attribute],
) -> bool {
    let values = prepared.attributes(interchange, settings.time);
    checked
        .iter()
        .all(|&attribute| settings.bounds[attribute as usize].admit(values[attribute as usize]))
}

impl Shortlists {
    pub(super) fn new(prepared: &Prepared, ends: &Ends, settings: &Settings) -> Self {
        let shortlist = |met: &mut dyn Iterator<Item = InterchangeId>, checked: &[Attribute]| {
            met.filter(|&interchange| passes(prepared, settings, interchange, checked))
                .take(settings.k.limit())
                .collect()
        };
        let (at_origin, at_destination) =
            (settings.screen.at_origin(), settings.screen.at_destination());
        let modes = prepared.allowed_vehicles(settings).map(|vehicle| vehicle.mode);
        let origin = modes.map(|mode| (mode, shortlist(&mut ends.lots_in_order(mode), at_origin)));
        Self {
            origin: origin.collect(),
            destination: shortlist(&mut ends.last_stops.in_order(), at_destination),
        }
    }

    pub fn has_lot(&self, mode: ModeId, interchange: InterchangeId) -> bool {
        self.origin.iter().any(|(listed, list)| *listed == mode && list.contains(&interchange))
    }

    /// Each list keeps the ends' order, so one pass picks its members out.
    fn lots(&self, ends: &Ends) -> Vec<ReachedLot> {
        let mut wanted = self
            .origin
            .iter()
            .flat_map(|(mode, list)| list.iter().map(move |&interchange| (*mode, interchange)))
            .peekable();
        ends.lots
            .iter()
            .filter(|reached| {
                wanted.next_if_eq(&(reached.lot.mode, reached.lot.interchange)).is_some()
            })
            .copied()
            .collect()
    }

    fn last_stops(&self, ends: &Ends) -> Vec<PlaceWalk> {
        let mut wanted = self.destination.iter().peekable();
        ends.last_stops
            .interchanges
            .iter()
            .filter(|near| wanted.next_if_eq(&&near.0).is_some())
            .map(|near| near.1)
            .collect()
    }
}

/// The cheapest candidate, from one search over all of Δ at once: it never waits for the table.
pub(super) fn trip(
    searches: &mut Searches,
    exact: &Exact,
    shortlists: &Shortlists,
) -> Option<Trip> {
    let optimum = exact.trips.park_and_ride.as_ref()?;
    let alights_in_shortlist = searches
        .prepared
        .interchange_at(optimum.last_stop()?)
        .is_some_and(|last| shortlists.destination.contains(&last));
    if alights_in_shortlist && shortlists.has_lot(optimum.parked()?.0, optimum.lot()?) {
        return Some(optimum.clone());
    }
    search(searches, &exact.ends, shortlists)
        .map(|trip| searches.traced(&exact.ends.query, exact.ends.origin, trip))
}

/// The same without its paths, and with no help from the exact trip.
pub(super) fn search(
    searches: &mut Searches,
    ends: &Ends,
    shortlists: &Shortlists,
) -> Option<Trip> {
    let lots = shortlists.lots(ends);
    let reach = Reach::Only { lots: &lots, on_foot: &[] };
    searches.search_out(&ends.query, &shortlists.last_stops(ends), reach, Minutes::One);
    let (reached, boarding) = searches.cheapest(&ends.query, &lots)?;
    searches.park_and_ride(&ends.query, ends.origin, &reached, &boarding)
}
