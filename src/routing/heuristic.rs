//! Ambrosino and Sciomachen's heuristic: shortlist k interchanges on each side, and try the pairs.

use super::lots::{self, ReachedLot};
use super::places::PlaceWalk;
use super::prepared::Prepared;
use super::router::{Basis, Searches};
use super::trip::Trip;
use crate::network::{Attribute, Cost, InterchangeId, ModeId, Settings};

/// The paper's Ω and Δ, each in order.
#[derive(Clone, Debug, PartialEq)]
pub struct Shortlists {
    /// One list for each allowed private mode.
    pub origin: Vec<(ModeId, Vec<InterchangeId>)>,
    pub destination: Vec<InterchangeId>,
}

/// One row of the Ω × Δ table.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub mode: ModeId,
    pub park: InterchangeId,
    pub alight: InterchangeId,
    /// Generalized costs: private, interchange, transit and walk.
    pub columns: [f64; 4],
    pub total: f64,
    pub cost: Cost,
}

impl Candidate {
    pub const COLUMN_KEYS: [&str; 4] = ["private", "interchange", "transit", "walk"];
}

/// Whether an interchange is within the bounds of each of these attributes.
pub fn passes(prepared: &Prepared, settings: &Settings, interchange: InterchangeId, checked: &[Attribute]) -> bool {
    let values = prepared.attributes(interchange, settings.depart);
    checked.iter().all(|&attribute| settings.bounds[attribute as usize].admit(values[attribute as usize]))
}

impl Shortlists {
    pub(super) fn new(prepared: &Prepared, basis: &Basis, settings: &Settings) -> Self {
        let shortlist = |met: &mut dyn Iterator<Item = InterchangeId>, checked: &[Attribute]| {
            met.filter(|&interchange| passes(prepared, settings, interchange, checked))
                .take(settings.k.limit())
                .collect()
        };
        let modes = prepared.vehicles.iter().map(|vehicle| vehicle.mode).filter(|&mode| settings.allows(mode));
        let origin = modes.map(|mode| {
            let mut met =
                basis.lots.iter().filter(|reached| reached.lot.mode == mode).map(|reached| reached.lot.interchange);
            (mode, shortlist(&mut met, settings.screen.at_origin()))
        });
        let mut met = basis.near_destination.iter().map(|near| near.0);
        Self { origin: origin.collect(), destination: shortlist(&mut met, settings.screen.at_destination()) }
    }

    pub fn has_lot(&self, mode: ModeId, interchange: InterchangeId) -> bool {
        self.origin.iter().any(|(own, list)| *own == mode && list.contains(&interchange))
    }

    /// Each list keeps the basis's order, so one pass picks its members out.
    fn lots(&self, basis: &Basis) -> Vec<ReachedLot> {
        let mut wanted = self
            .origin
            .iter()
            .flat_map(|(mode, list)| list.iter().map(move |&interchange| (*mode, interchange)))
            .peekable();
        basis
            .lots
            .iter()
            .filter(|reached| wanted.next_if_eq(&(reached.lot.mode, reached.lot.interchange)).is_some())
            .copied()
            .collect()
    }

    fn last_stops(&self, basis: &Basis) -> Vec<PlaceWalk> {
        let mut wanted = self.destination.iter().peekable();
        basis.near_destination.iter().filter(|near| wanted.next_if_eq(&&near.0).is_some()).map(|near| near.1).collect()
    }
}

/// The cheapest candidate, from one search over all of Δ at once: it never waits for the table.
pub(super) fn trip(searches: &mut Searches, basis: &Basis, shortlists: &Shortlists) -> Option<Trip> {
    let exact = basis.trips[0].as_ref()?;
    let alights_in_shortlist =
        searches.prepared.interchange_at(exact.last_stop()?).is_some_and(|last| shortlists.destination.contains(&last));
    if alights_in_shortlist && shortlists.has_lot(exact.parked()?.0, exact.lot()?) {
        return Some(exact.clone());
    }
    search(searches, basis, shortlists).map(|trip| searches.traced(trip))
}

/// The same without its paths, and with no help from the exact trip.
pub(super) fn search(searches: &mut Searches, basis: &Basis, shortlists: &Shortlists) -> Option<Trip> {
    let lots = shortlists.lots(basis);
    searches.search_transit(basis, &shortlists.last_stops(basis), lots.iter(), &[]);
    let (lot, boarding) = lots::cheapest(lots.iter(), basis.context(&searches.prepared), &searches.transit)?;
    Some(searches.park_and_ride(basis, lot, boarding))
}

/// Every pair that has a trip, cheapest first.
pub(super) fn table(
    searches: &mut Searches,
    basis: &Basis,
    shortlists: &Shortlists,
    go_on: impl Fn() -> bool,
) -> Vec<Candidate> {
    let lots = shortlists.lots(basis);
    let mut rows = Vec::new();
    for (&alight, last_stop) in shortlists.destination.iter().zip(shortlists.last_stops(basis)).take_while(|_| go_on())
    {
        searches.search_transit(basis, &[last_stop], lots.iter(), &[]);
        for &reached in &lots {
            let Some((_, boarding)) = reached.onward(basis.context(&searches.prepared), &searches.transit) else {
                continue;
            };
            let trip = searches.park_and_ride(basis, reached, boarding);
            let columns = trip.columns().map(|cost| basis.scale.total(cost));
            rows.push(Candidate {
                mode: reached.lot.mode,
                park: reached.lot.interchange,
                alight,
                columns,
                total: trip.total,
                cost: trip.cost,
            });
        }
    }
    rows.sort_by_cached_key(|row| basis.scale.rank(row.cost));
    rows
}
