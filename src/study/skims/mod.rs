//! What each pair can choose from: all that needs a search, and nothing that a fee, a capacity or a
//! constant changes.
//!
//! A trip through a lot is a drive plus an egress, so the two are kept apart: the drives by origin,
//! and the egresses by destination.

mod destinations;
mod origins;
mod parts;
mod reuse;

pub use parts::{Column, DriveSkim, EgressSkim, LotPlace, NewLot, Pair, Ridden};

use crate::analysis::inquiry::Inquiry;
use crate::analysis::pairs::{Drivable, Routers};
use crate::error::Error;
use crate::network::demand::Demand;
use crate::network::{InterchangeId, Network, Parking, Settings, Spot, zone};
use crate::progress::Progress;
use crate::routing::scale::Scale;
use destinations::ColumnSearch;
use origins::FromOrigins;
use std::sync::Arc;

/// A pair's ways without a lot take about as long to weigh as so many lots.
const WORK_FOR_A_PAIR: usize = 8;

pub struct Skims {
    pub inquiry: Inquiry,
    pub demand: Arc<Demand>,
    pub(super) scale: Scale,
    /// The network's, then any new ones.
    pub(super) lots: Vec<LotPlace>,
    /// For each of the demand's places, where the network has it.
    pub(super) spots: Vec<Option<Spot>>,
    /// For each of the demand's places and each lot.
    pub(super) drives: Vec<Vec<DriveSkim>>,
    pub(super) columns: Vec<Column>,
    /// For each of the demand's places, whether it lies in a parking zone.
    pub(super) centres: Arc<[bool]>,
}

impl Skims {
    pub fn new(
        inquiry: &Inquiry,
        demand: &Arc<Demand>,
        progress: &Progress,
    ) -> Result<Self, Error> {
        Self::with_new_lots(inquiry, demand, &[], progress)
    }

    pub fn with_new_lots(
        inquiry: &Inquiry,
        demand: &Arc<Demand>,
        new_lots: &[NewLot],
        progress: &Progress,
    ) -> Result<Self, Error> {
        let Inquiry { prepared, settings, .. } = inquiry;
        let network = inquiry.network();
        let scale = Scale::new(settings.weights);
        let routers = Routers::for_columns(prepared, settings, demand.places.len(), progress)?;
        let spots = demand.spots(network);
        let mut lots = lots_of(network, settings);
        for new in new_lots {
            lots.push(LotPlace { interchange: None, mode: new.mode, node: new.node });
        }

        let FromOrigins { accesses, drives } =
            origins::search(inquiry, &spots, (&lots, new_lots), &routers, progress)?;

        let search = ColumnSearch {
            inquiry,
            scale,
            lots: &lots,
            new_lots,
            fees: lots.iter().map(|lot| fee(network, settings, lot).unwrap_or(0.0)).collect(),
            spots: &spots,
            accesses: &accesses,
            drivable: Drivable::new(network, spots.iter().flatten().copied()),
        };
        let flows = demand.columns();
        progress.begin("Routing to the destinations", flows.len())?;
        let mut columns =
            routers.map(&flows, progress, |router, flows| search.column(router, flows))?;
        origins::measure_street_trips(&mut columns, settings, &spots, &routers, progress)?;

        let demand = Arc::clone(demand);
        let centres = zone::cover(network, &spots).into();
        Ok(Self { inquiry: inquiry.clone(), demand, scale, lots, spots, drives, columns, centres })
    }

    /// For the question's stay; `None` for a new lot, and for one that cannot be had.
    pub(super) fn fee(&self, network: &Network, lot: &LotPlace) -> Option<f64> {
        fee(network, &self.inquiry.settings, lot)
    }

    pub(super) fn drives_of(&self, pair: &Pair) -> &[DriveSkim] {
        &self.drives[pair.origin as usize]
    }

    /// Whether they hold for another question, or for a network that differs only in its lots'
    /// fees, capacities and constants.
    pub fn answer(&self, other: &Inquiry) -> bool {
        reuse::searches_alike(&self.inquiry, other)
    }

    /// About how many steps one pass over the pairs takes.
    pub(super) fn work(&self) -> usize {
        let built_count = self.lots.iter().filter(|lot| lot.interchange.is_some()).count();
        self.demand.flows.len() * (WORK_FOR_A_PAIR + built_count)
    }
}

/// The lots that take part in the question, whether or not they are open.
fn lots_of(network: &Network, settings: &Settings) -> Vec<LotPlace> {
    let place = |(site, parking): (InterchangeId, &Parking)| LotPlace {
        interchange: Some(site),
        mode: parking.mode,
        node: network[site].node,
    };
    network.offered_lots(settings).map(place).collect()
}

fn fee(network: &Network, settings: &Settings, lot: &LotPlace) -> Option<f64> {
    Some(network.lot_cost(lot.interchange?, lot.mode, settings).ok()?.money)
}
