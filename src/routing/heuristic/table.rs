//! The Ω × Δ table: the paper's Tables 2 and 3.

use super::Shortlists;
use crate::network::{Cost, InterchangeId, ModeId};
use crate::routing::rides::Boarding;
use crate::routing::search::ends::Ends;
use crate::routing::search::lots::ReachedLot;
use crate::routing::search::searches::{Minutes, Reach, Searches};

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
pub(in crate::routing) fn rows(
    searches: &mut Searches,
    ends: &Ends,
    shortlists: &Shortlists,
    pairs: Pairs,
    go_on: impl Fn() -> bool,
) -> Vec<Candidate> {
    let query = &ends.query;
    let last_stops = shortlists.last_stops(ends);
    let mut lots = shortlists.lots(ends);
    let mut rows = Vec::new();
    // A lot's cheapest trip to more stops is also its cheapest to these, if it ends at one of them.
    if pairs == Pairs::BestOfEachLot && searches.has_searched_out(query, &last_stops, &lots) {
        for reached in std::mem::take(&mut lots) {
            let Some((_, boarding)) = searches.cheapest_from(query, &reached) else { continue };
            match row(searches, ends, &reached, &boarding) {
                Some(row) if shortlists.destination.contains(&row.alight) => rows.push(row),
                _ => lots.push(reached),
            }
        }
    }
    let stops_per_search = if pairs == Pairs::Every { 1 } else { usize::MAX };
    for last_stops in last_stops.chunks(stops_per_search) {
        if lots.is_empty() || !go_on() {
            break;
        }
        let reach = Reach::Only { lots: &lots, on_foot: &[] };
        searches.search_out(query, last_stops, reach, Minutes::One);
        for reached in &lots {
            if let Some((_, boarding)) = searches.cheapest_from(query, reached) {
                rows.extend(row(searches, ends, reached, &boarding));
            }
        }
    }
    let position = |row: &Candidate| {
        let mut lots = ends.lots.iter().map(|reached| reached.lot);
        lots.position(|lot| lot.mode == row.mode && lot.interchange == row.park)
    };
    // Equals stand in the order of Ω, whichever search found them.
    rows.sort_by_cached_key(|row| {
        (query.scale.rank(row.cost), (pairs == Pairs::BestOfEachLot).then(|| position(row)))
    });
    rows
}

/// By the last search of the way out. `None` if the last ride ends at no interchange.
fn row(
    searches: &mut Searches,
    Ends { query, origin, .. }: &Ends,
    reached: &ReachedLot,
    boarding: &Boarding,
) -> Option<Candidate> {
    let out = searches.way_out(query, *origin, reached, boarding);
    let back = reached.back.unwrap_or_default();
    Some(Candidate {
        mode: reached.lot.mode,
        park: reached.lot.interchange,
        alight: searches.prepared.interchange_at(out.last_stop()?)?,
        columns: out.columns().in_order().map(|cost| query.scale.total(cost)),
        back: query.back.is_some().then(|| query.scale.total(back)),
        total: query.scale.total(out.cost + back),
        cost: out.cost + back,
    })
}
