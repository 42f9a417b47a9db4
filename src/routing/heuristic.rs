//! Ambrosino and Sciomachen's heuristic: shortlist k interchanges on each side, and try the pairs.

use super::basics::trip::Trip;
use super::exact::Exact;
use super::prepared::Prepared;
use super::search::ends::Ends;
use super::search::lots::ReachedLot;
use super::search::searches::{Reach, Searches};
use super::streets::places::PlaceWalk;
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
    /// The generalized cost of the lot's cheapest way back, with a return.
    pub back: Option<f64>,
    pub total: f64,
    pub cost: Cost,
}

impl Candidate {
    pub const COLUMN_KEYS: [&str; 4] = ["private", "interchange", "transit", "walk"];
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
        let origin = prepared.allowed_vehicles(settings).map(|vehicle| {
            (
                vehicle.mode,
                shortlist(&mut ends.lots_in_order(vehicle.mode), settings.screen.at_origin()),
            )
        });
        Self {
            origin: origin.collect(),
            destination: shortlist(
                &mut ends.last_stops.in_order(),
                settings.screen.at_destination(),
            ),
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
    searches.search_out(
        &ends.query,
        &shortlists.last_stops(ends),
        Reach::Only { lots: &lots, on_foot: &[] },
        false,
    );
    let (reached, boarding) = searches.cheapest(&ends.query, &lots)?;
    searches.park_and_ride(&ends.query, ends.origin, &reached, &boarding)
}

/// Which rows of the table to work out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pairs {
    /// One search for each member of Δ.
    #[default]
    Every,
    /// One search in all.
    BestOfEachLot,
}

/// The pairs that have a trip, cheapest first.
pub(super) fn table(
    searches: &mut Searches,
    ends: &Ends,
    shortlists: &Shortlists,
    pairs: Pairs,
    go_on: impl Fn() -> bool,
) -> Vec<Candidate> {
    let (mut lots, last_stops) = (shortlists.lots(ends), shortlists.last_stops(ends));
    let mut rows = Vec::new();
    // A lot's cheapest trip to more stops is also its cheapest to these, if it ends at one of them.
    if pairs == Pairs::BestOfEachLot && searches.has_searched_out(&ends.query, &last_stops, &lots) {
        lots.retain(|reached| match row(searches, ends, reached) {
            Some(Some(row)) if shortlists.destination.contains(&row.alight) => {
                rows.push(row);
                false
            }
            found => found.is_some(),
        });
    }
    for last_stops in last_stops
        .chunks(if pairs == Pairs::Every { 1 } else { usize::MAX })
        .take_while(|_| !lots.is_empty() && go_on())
    {
        searches.search_out(
            &ends.query,
            last_stops,
            Reach::Only { lots: &lots, on_foot: &[] },
            false,
        );
        rows.extend(lots.iter().filter_map(|reached| row(searches, ends, reached)?));
    }
    let position = |row: &Candidate| {
        ends.lots
            .iter()
            .position(|reached| (reached.lot.mode, reached.lot.interchange) == (row.mode, row.park))
    };
    // Equals stand in the order of Ω, whichever search found them.
    rows.sort_by_cached_key(|row| {
        (ends.query.scale.rank(row.cost), (pairs == Pairs::BestOfEachLot).then(|| position(row)))
    });
    rows
}

/// By the last search of the way out. `None` if the lot has no trip; else `None` if that ends at no
/// interchange.
fn row(
    searches: &mut Searches,
    Ends { query, origin, .. }: &Ends,
    reached: &ReachedLot,
) -> Option<Option<Candidate>> {
    let (_, boarding) = searches.cheapest_from(query, reached)?;
    let (out, back) =
        (searches.way_out(query, *origin, reached, &boarding), reached.back.unwrap_or_default());
    let alight = out.last_stop().and_then(|stop| searches.prepared.interchange_at(stop));
    Some(alight.map(|alight| Candidate {
        mode: reached.lot.mode,
        park: reached.lot.interchange,
        alight,
        columns: out.columns().in_order().map(|cost| query.scale.total(cost)),
        back: query.back.is_some().then(|| query.scale.total(back)),
        total: query.scale.total(out.cost + back),
        cost: out.cost + back,
    }))
}
