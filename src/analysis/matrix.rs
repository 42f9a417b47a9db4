//! The best trip between every origin and every destination.

use super::pairs::Routers;
use crate::error::Error;
use crate::network::{NodeId, Settings};
use crate::progress::Progress;
use crate::routing::{Prepared, Way};
use std::sync::Arc;

/// Destinations are answered this many at a time, which bounds what is held in memory.
const BATCH: usize = 64;

pub struct Matrix<'a> {
    pub prepared: &'a Arc<Prepared>,
    pub settings: &'a Settings,
    pub is_screened: bool,
    pub origins: &'a [NodeId],
    pub destinations: &'a [NodeId],
}

impl Matrix<'_> {
    /// One backward search serves a destination's whole column. `digest` gets each column, with its
    /// position, on any thread; `take` gets the digests in order.
    pub fn columns<D: Send, E: From<Error>>(
        &self,
        progress: &Progress,
        digest: impl Fn(usize, Vec<Option<Way>>) -> D + Sync,
        mut take: impl FnMut(D) -> Result<(), E>,
    ) -> Result<(), E> {
        let routers = Routers::for_many(self.prepared, self.settings, self.destinations.len(), progress)?;
        progress.begin("Walking from the origins", self.origins.len())?;
        let starts = routers.map(self.origins, progress, |router, &node| router.start(self.settings, node))?;
        progress.begin("Routing to the destinations", self.destinations.len())?;
        let positions: Vec<usize> = (0..self.destinations.len()).collect();
        for batch in positions.chunks(BATCH) {
            let digests = routers.map(batch, progress, |router, &position| {
                let mut inflow = router.inflow(self.settings, self.destinations[position], self.is_screened);
                inflow.drive_to(|_| true);
                digest(position, starts.iter().map(|start| inflow.best(start)).collect())
            })?;
            digests.into_iter().try_for_each(&mut take)?;
        }
        Ok(())
    }
}
