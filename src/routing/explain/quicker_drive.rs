//! The one trip that the exact search does not try.
//!
//! The model takes the cheapest drive to a lot, and only then looks for a run. A toll road that
//! saves two minutes may cost more as a drive, and yet catch a train that leaves an hour sooner.

use crate::network::{InterchangeId, ModeId, Settings, Weights};
use crate::routing::basics::scale::Scale;
use crate::routing::exact::Exact;
use crate::routing::router::Router;
use crate::routing::search::lots::ReachedLot;
use crate::routing::search::query::Query;
use crate::routing::search::searches::{Minutes, Reach};
use crate::tolerance::GRACE_MIN;

/// A park-and-ride trip that takes the quickest drive to its lot, and beats the exact one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct QuickerDrive {
    pub lot: InterchangeId,
    pub mode: ModeId,
    /// Against the cheapest drive to the same lot.
    pub saved_min: f64,
    /// The first ride's mode, and when its run leaves.
    pub ride_mode: ModeId,
    pub departs_min: f64,
    pub total: f64,
}

impl Router {
    /// The cheapest such trip. It takes one more search of the roads, and often one of the rides.
    pub(super) fn quicker_drive(&mut self, settings: &Settings) -> Option<QuickerDrive> {
        let is_by_time_alone = Scale::new(settings.weights) == Scale::new(Weights::TIME_ONLY);
        if !settings.drive_decides_the_run() || is_by_time_alone {
            return None;
        }
        let (searches, Exact { ends, trips, .. }) = self.exact(settings)?;
        let (query, scale) = (&ends.query, &ends.query.scale);
        let to_beat = trips.park_and_ride.as_ref().map(|trip| scale.rank(trip.cost).0);
        let is_cheaper = |cost| to_beat.is_none_or(|to_beat| scale.rank(cost).0 < to_beat);

        let by_time = Settings { weights: Weights::TIME_ONLY, ..query.settings.clone() };
        let hurried = Query::new(&searches.prepared, by_time, query.destination);
        let mut lots = Vec::new();
        for usual in &ends.lots {
            let tree = searches.drives.at_origin(&hurried, ends.origin, usual.lot.mode);
            let Some(drive) = tree.cost(usual.lot.node) else { continue };
            let quicker = ReachedLot { drive, ..*usual };
            if drive.time < usual.drive.time - GRACE_MIN && is_cheaper(quicker.parked()) {
                lots.push(quicker);
            }
        }
        if lots.is_empty() {
            return None;
        }

        let reach = Reach::Only { lots: &lots, on_foot: &[] };
        searches.search_out(query, &ends.last_stops.places, reach, Minutes::One);
        let (quicker, boarding) = searches.cheapest(query, &lots)?;
        let trip = searches.park_and_ride(query, ends.origin, &quicker, &boarding)?;
        let usual = ends.lots.iter().find(|usual| usual.lot == quicker.lot)?;
        let (leg, ride) = trip.rides().next()?;
        is_cheaper(trip.cost).then_some(QuickerDrive {
            lot: quicker.lot.interchange,
            mode: quicker.lot.mode,
            saved_min: usual.drive.time - quicker.drive.time,
            ride_mode: ride.mode,
            departs_min: leg.leaves_min,
            total: trip.total,
        })
    }
}
