//! Whether a question may use a lot, and what it then pays. A new rule for lots goes here.

use super::fees::Unavailable;
use super::{Cost, Interchange, InterchangeId, ModeId, Network, Parking, Settings};

/// Why a vehicle cannot be left at an interchange.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    /// The interchange has no parking for the mode, or the question rules the mode out.
    NotForTheMode,
    /// The question does not ask for proposed sites.
    OnlyProposed,
    Unavailable(Unavailable),
}

impl Settings {
    /// Whether an interchange takes part in the answer, as a lot or as a last stop.
    pub fn counts(&self, interchange: &Interchange) -> bool {
        self.with_proposed || !interchange.is_proposed
    }

    /// Whether a lot takes part in the answer. It may still be closed for the stay.
    pub fn offers(&self, site: &Interchange, parking: &Parking) -> bool {
        self.counts(site) && self.allows(parking.mode)
    }
}

impl Network {
    /// The lots that the question [offers](Settings::offers), in the network's order.
    pub fn offered_lots<'a>(
        &'a self,
        settings: &'a Settings,
    ) -> impl Iterator<Item = (InterchangeId, &'a Parking)> {
        InterchangeId::all(&self.interchanges)
            .flat_map(|site| self[site].parking.iter().map(move |parking| (site, parking)))
            .filter(|&(site, parking)| settings.offers(&self[site], parking))
    }

    /// What parking costs for the question's stay, with the tariff and the queue. The cost of
    /// boarding is not included, since it depends on the ride that follows.
    pub fn lot_cost(
        &self,
        interchange: InterchangeId,
        mode: ModeId,
        settings: &Settings,
    ) -> Result<Cost, Refusal> {
        let site = &self[interchange];
        let parking = site.parking_for(mode).ok_or(Refusal::NotForTheMode)?;
        if !settings.offers(site, parking) {
            return Err(match settings.allows(mode) {
                true => Refusal::OnlyProposed,
                false => Refusal::NotForTheMode,
            });
        }
        site.parking_cost(parking, self, settings.stay()).map_err(Refusal::Unavailable)
    }
}
