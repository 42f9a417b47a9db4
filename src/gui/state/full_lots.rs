//! What a study's loads mean for one traveller: which lots are full by the time they get there.

use super::{State, TripsByLot};
use crate::network::{InterchangeId, ModeId};
use crate::routing::Trip;
use crate::study::assignment::Load;
use crate::study::comparison::Scenario;
use std::sync::Arc;

/// A lot that is probably full when a trip reaches it. Times are minutes after midnight.
pub struct FullLot {
    pub lot: InterchangeId,
    pub fills_at_min: f64,
    pub reached_at_min: f64,
}

impl State {
    /// The open network under the study's demand; `None` if it was edited since it was loaded.
    pub fn loaded_network(&self) -> Option<&Scenario> {
        let comparison = &self.plan.study.result.as_ref()?.comparison;
        let inputs = self.plan.study.asked_of(&self.city)?;
        let mut options = inputs.options.iter();
        let open = options.find(|option| Arc::ptr_eq(&option.prepared, &self.city.prepared));
        // An option that does not differ from the base is not loaded on its own.
        let loaded = open.and_then(|open| comparison.scenarios().find(|of| of.name == open.name));
        Some(loaded.unwrap_or(&comparison.base))
    }

    /// The load on a lot of the open network. It goes by ids, since an option may renumber lots.
    pub fn load_in<'a>(
        &self,
        scenario: &'a Scenario,
        lot: InterchangeId,
        mode: ModeId,
    ) -> Option<&'a Load> {
        let open = self.network();
        let loaded = &scenario.network;
        scenario.assignment.loads.iter().find(|load| {
            loaded.site(load.lot).id == open.site(lot).id && loaded[load.mode].id == open[mode].id
        })
    }

    /// A lot is taken to stay full for as long as the study's travellers stay.
    pub fn full_lot_of(&self, trip: &Trip) -> Option<FullLot> {
        let lot = trip.lot()?;
        let (mode, _) = trip.parked()?;
        let fills_at_min = self.load_in(self.loaded_network()?, lot, mode)?.fills_at_min?;
        let stay_min = self.plan.study.asked_of(&self.city)?.settings.stay().minutes;
        let reached_at_min = trip.leaves_min + trip.drive_min();
        let is_full = (fills_at_min..fills_at_min + stay_min).contains(&reached_at_min);
        is_full.then_some(FullLot { lot, fills_at_min, reached_at_min })
    }

    /// The cheapest of `others` that leaves the same vehicle in another lot, which has room.
    pub fn next_best<'a>(&self, trip: &Trip, others: &'a TripsByLot) -> Option<&'a Trip> {
        let mode_of = |trip: &Trip| trip.parked().map(|(mode, _)| mode);
        others.trips.iter().find(|other| {
            mode_of(other) == mode_of(trip)
                && other.lot() != trip.lot()
                && !other.is_pointless
                && self.full_lot_of(other).is_none()
        })
    }
}
