//! The best trip between every origin and every destination.

use super::inquiry::Inquiry;
use super::pairs::{Drivable, Routers};
use crate::error::Error;
use crate::network::Spot;
use crate::progress::Progress;
use crate::routing::TripSummary;

/// Destinations are answered this many at a time, which bounds what is held in memory.
const BATCH: usize = 64;

pub struct Matrix<'a> {
    pub inquiry: &'a Inquiry,
    pub origins: &'a [Spot],
    pub destinations: &'a [Spot],
}

impl Matrix<'_> {
    /// One backward search serves a destination's whole column. `digest` gets each column, with its
    /// position, on any thread; `take` gets the digests in order.
    pub fn columns<D: Send, E: From<Error>>(
        &self,
        progress: &Progress,
        digest: impl Fn(usize, Vec<Option<TripSummary>>) -> D + Sync,
        mut take: impl FnMut(D) -> Result<(), E>,
    ) -> Result<(), E> {
        let Inquiry { prepared, settings, is_screened } = self.inquiry;
        let routers = Routers::for_columns(prepared, settings, self.destinations.len(), progress)?;
        progress.begin("Walking from the origins", self.origins.len())?;
        let accesses =
            routers.map(self.origins, progress, |router, &node| router.access(settings, node))?;
        let accesses: Vec<_> = accesses.iter().collect();
        progress.begin("Routing to the destinations", self.destinations.len())?;
        let drivable = Drivable::new(&prepared.network, self.origins.iter().copied());
        let positions: Vec<usize> = (0..self.destinations.len()).collect();
        for batch in positions.chunks(BATCH) {
            let digests = routers.map(batch, progress, |router, &position| {
                let mut to_one =
                    router.all_to_one(settings, self.destinations[position], *is_screened);
                to_one.egresses.retain(|egress| drivable.serves(egress));
                digest(position, to_one.best(&accesses))
            })?;
            digests.into_iter().try_for_each(&mut take)?;
        }
        Ok(())
    }
}
