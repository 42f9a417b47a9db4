//! The cheapest trip of each kind, with no thresholds and no k.
//!
//! A trip through a lot is a drive plus a way on, and a way back. One search gives every drive, one
//! every way on and one every way back, so the optimum is the lot where they sum least.
//!
//! The drive is the cheapest to its lot, whatever run it then meets. Where a quicker one would do
//! better, `explain::quicker_drive` says so.

pub mod obstacles;
pub mod single_mode;

use super::basics::trip::{Trip, TripKind};
use super::rides::Mean;
use super::search::ends::Ends;
use super::search::lots::ReachedLot;
use super::search::query::Query;
use super::search::searches::{Minutes, Reach, Searches};
use crate::network::{Cost, InterchangeId, ModeId, NodeId};
use single_mode::{drive_trip, transit_trip, walk_trip};

/// One of something for each kind of trip.
#[derive(Clone, Debug, PartialEq)]
pub struct ByKind<T> {
    pub park_and_ride: Option<T>,
    pub drive: Option<T>,
    pub transit: Option<T>,
    pub walk: Option<T>,
}

impl<T> ByKind<T> {
    pub fn of(&self, kind: TripKind) -> Option<&T> {
        match kind {
            TripKind::ParkAndRide => self.park_and_ride.as_ref(),
            TripKind::Drive => self.drive.as_ref(),
            TripKind::Transit => self.transit.as_ref(),
            TripKind::Walk => self.walk.as_ref(),
        }
    }
}

/// A way, with its cost over the window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MeanWay {
    pub parked: Option<(ModeId, NodeId)>,
    pub lot: Option<InterchangeId>,
    pub mean: Mean,
}

/// What riding on from one lot costs.
#[derive(Clone, Copy, Debug)]
pub struct ThroughLot {
    pub has_way_out: bool,
    /// The whole trip, at the question's time and over the window.
    pub cost: Option<Cost>,
    pub mean: Option<Mean>,
}

pub struct Exact {
    pub ends: Ends,
    pub trips: ByKind<Trip>,
    /// The cheapest way of each kind, if a window is asked for.
    pub window: Option<ByKind<MeanWay>>,
    /// For each of [`Ends::lots`].
    pub lots: Vec<ThroughLot>,
}

impl Exact {
    pub fn new(searches: &mut Searches, ends: Ends) -> Self {
        let (query, origin) = (&ends.query, ends.origin);
        let on_foot = searches.stops_near_origin(query, origin);
        let reach = Reach::Only { lots: &ends.lots, on_foot: &on_foot };
        searches.search_out(query, &ends.last_stops.places, reach, Minutes::WholeWindow);
        let lots: Vec<ThroughLot> = std::iter::zip(&ends.lots, &ends.mean_ways_back)
            .map(|(reached, &mean_back)| ThroughLot::new(searches, query, reached, mean_back))
            .collect();

        let park_and_ride = park_and_ride_trip(searches, &ends, &lots);
        let (transit, transit_mean) = transit_trip(searches, &ends).unzip();
        let drive = drive_trip(searches, &ends);
        let walk = walk_trip(searches, &ends);
        let [park_and_ride, transit, drive, walk] = [park_and_ride, transit, drive, walk]
            .map(|trip| Some(searches.traced(query, origin, trip?)));
        let trips = ByKind { park_and_ride, drive, transit, walk };

        let window = (query.settings.window_min > 0)
            .then(|| over_the_window(&ends, &lots, &trips, transit_mean.flatten()));
        Self { ends, trips, window, lots }
    }
}

impl ThroughLot {
    fn new(
        searches: &mut Searches,
        query: &Query,
        reached: &ReachedLot,
        mean_back: Option<Mean>,
    ) -> Self {
        let parked = reached.parked();
        let before_riding = parked + reached.escort;
        let onward = searches.onward_from(query, &reached.lot, parked.time);
        let out = onward.cheapest(parked.time).map(|(riding, _)| before_riding + riding);
        let mean = mean_back.and_then(|back| {
            let riding = onward.mean(parked.time, &query.scale)?;
            Some(Mean::steady(before_riding, &query.scale) + riding + back)
        });
        let cost = out.zip(reached.back).map(|(out, back)| out + back);
        Self { has_way_out: out.is_some(), cost, mean }
    }
}

fn park_and_ride_trip(searches: &mut Searches, ends: &Ends, lots: &[ThroughLot]) -> Option<Trip> {
    let query = &ends.query;
    let (reached, _) = std::iter::zip(&ends.lots, lots)
        .filter_map(|(reached, through)| Some((reached, query.scale.key(through.cost?))))
        .min_by(|a, b| a.1.total_cmp(&b.1))?;
    let (_, boarding) = searches.cheapest_from(query, reached)?;
    searches.park_and_ride(query, ends.origin, reached, &boarding)
}

/// The cheapest way of each kind. A drive or a walk costs the same at every minute.
fn over_the_window(
    ends: &Ends,
    lots: &[ThroughLot],
    trips: &ByKind<Trip>,
    transit_mean: Option<Mean>,
) -> ByKind<MeanWay> {
    let scale = &ends.query.scale;
    let steady = |trip: &Trip| MeanWay {
        parked: trip.parked(),
        lot: trip.lot(),
        mean: Mean::steady(trip.cost, scale),
    };
    let by_lot = ends.lots.iter().zip(lots).filter_map(|(ReachedLot { lot, .. }, through)| {
        let parked = Some((lot.mode, lot.node));
        Some(MeanWay { parked, lot: Some(lot.interchange), mean: through.mean? })
    });
    ByKind {
        park_and_ride: by_lot.min_by_key(|way| scale.rank(way.mean.cost)),
        drive: trips.drive.as_ref().map(steady),
        transit: transit_mean.map(|mean| MeanWay { parked: None, lot: None, mean }),
        walk: trips.walk.as_ref().map(steady),
    }
}
