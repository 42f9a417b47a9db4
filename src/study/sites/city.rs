//! A state of the city with its demand loaded, and building one more lot in it.

use super::site::Site;
use crate::error::Error;
use crate::progress::Progress;
use crate::study::assignment::choosing::Expected;
use crate::study::assignment::equilibrium::{self, Targets};
use crate::study::assignment::logit::{Logit, LotTerms, PARK_AND_RIDE, Prices};
use crate::study::assignment::tally::{self, Tally};
use crate::study::assignment::wanted;
use crate::tolerance::NO_CHANGE;
use std::sync::Arc;

#[derive(Clone)]
pub struct LoadedCity<'a> {
    pub logit: Logit<'a>,
    pub prices: Prices,
    /// For each of the demand's flows.
    expected: Arc<Vec<Expected>>,
    /// For each of the skims' lots, its travellers.
    parked: Vec<f64>,
    served: f64,
    riders: f64,
    vehicle_km: f64,
    scarcity: f64,
}

impl<'a> LoadedCity<'a> {
    pub fn new(logit: Logit<'a>, start: &Prices, progress: &Progress) -> Result<Self, Error> {
        let found = equilibrium::find(&logit, start, &Targets::default(), progress)?;
        let tally = Tally::new(&logit, &found);
        Ok(Self {
            parked: (0..logit.terms.len()).map(|lot| tally.parked_in(lot)).collect(),
            served: tally.served(),
            riders: tally.trips[PARK_AND_RIDE],
            vehicle_km: tally.driving_km / logit.model.occupancy,
            scarcity: tally.scarcity(&logit, &found.prices),
            expected: Arc::new(tally.expected),
            prices: found.prices,
            logit,
        })
    }

    /// A site's exact figures, and the city with it.
    pub fn build(
        &self,
        site: Site,
        terms: LotTerms,
        progress: &Progress,
    ) -> Result<(Site, Self), Error> {
        let skims = self.logit.skims;
        let lot = skims.lots.iter().rposition(|lot| lot.node == site.node).unwrap_or_default();
        let mut logit = self.logit.clone();
        logit.terms[lot] = Some(terms);
        let mut after = Self::new(logit, &self.prices, progress)?;
        after.forget_newly_served(self);
        let car_share = self.logit.model.car_share;
        let more_served = after.served - self.served;
        let benefit: f64 =
            tally::benefits(&skims.demand, car_share, &self.expected, &after.expected).sum();
        let takings = after.parked[lot] * self.logit.cost_of_money(terms.fee);
        let price = after.prices.lots[lot];
        let exact = Site {
            benefit,
            potential: benefit + after.scarcity - self.scarcity + takings,
            wanted: wanted::vehicles(&after.logit, &after.prices)[lot],
            price: terms.crowding.map_or(0.0, |crowding| crowding.shadow_price(price)),
            new_riders: after.riders - self.riders,
            vehicle_km: after.vehicle_km - self.vehicle_km,
            trips: after.parked[lot],
            newly_served: if more_served > NO_CHANGE { more_served } else { 0.0 },
            is_exact: true,
            ..site
        };
        Ok((exact, after))
    }

    /// Those who have no trip today gain nothing by any site, so a later site must not benefit
    /// those whom an earlier one served.
    fn forget_newly_served(&mut self, before: &Self) {
        let expected = Arc::make_mut(&mut self.expected);
        for (after, before) in expected.iter_mut().zip(before.expected.iter()) {
            if before.with_vehicle.is_infinite() {
                after.with_vehicle = f64::INFINITY;
            }
        }
    }
}
