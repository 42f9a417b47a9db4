//! What each pair can choose from. A trip through a lot is a drive plus a way on, so the two are kept
//! apart, by origin and by destination.

use crate::analysis::inquiry::Inquiry;
use crate::analysis::pairs::Routers;
use crate::error::Error;
use crate::network::demand::Demand;
use crate::network::{InterchangeId, ModeId, NodeId};
use crate::progress::Progress;
use crate::routing::{Access, Rides, Router, TripKind, TripSummary};
use rustc_hash::FxHashMap;

pub struct LotSupply {
    pub interchange: InterchangeId,
    pub mode: ModeId,
    pub node: NodeId,
    pub capacity: Option<f64>,
}

/// Parking at a lot and going on to one destination.
pub struct LotEgress {
    pub lot: usize,
    pub kind: TripKind,
    pub total: f64,
    pub rides: Rides,
}

pub struct Pair {
    pub origin: usize,
    pub trips: f64,
    /// The best drive trip that parks in the street, with its total.
    pub street: Option<(f64, TripSummary)>,
    pub transit: Option<(f64, Rides)>,
    pub walk: Option<f64>,
}

/// All that goes to one destination.
pub struct Column {
    pub egresses: Vec<LotEgress>,
    pub pairs: Vec<Pair>,
}

pub struct Origin {
    pub access: Access,
    /// For each lot, the drive's total and minutes.
    pub drives: Vec<Option<[f64; 2]>>,
}

pub struct Options {
    pub lots: Vec<LotSupply>,
    /// For each of the demand's places, where the network has it.
    pub origins: Vec<Option<Origin>>,
    pub columns: Vec<Column>,
    /// From or to a node that the network no longer has.
    pub stranded_trips: f64,
}

impl Options {
    pub fn new(inquiry: &Inquiry, demand: &Demand, routers: &Routers, progress: &Progress) -> Result<Self, Error> {
        let (network, settings) = (inquiry.network(), &inquiry.settings);
        let parkings = InterchangeId::all(&network.interchanges)
            .flat_map(|id| network[id].parking.iter().map(move |parking| (id, parking)));
        let lots = parkings.filter(|(_, parking)| settings.allows(parking.mode));
        let lots: Vec<LotSupply> = lots
            .map(|(id, parking)| LotSupply {
                interchange: id,
                mode: parking.mode,
                node: network[id].node,
                capacity: parking.capacity,
            })
            .collect();
        let (nodes, columns) = (demand.nodes(network), demand.columns());
        progress.begin("Routing the demand", nodes.len() + columns.len())?;
        let (targets, weights) =
            (lots.iter().map(|lot| (lot.mode, lot.node)).collect::<Vec<_>>(), settings.weights.normalised());
        let origins = routers.map(&nodes, progress, |router, &node| {
            let drives = router
                .drives(settings, node?, &targets)
                .into_iter()
                .map(|drive| drive.map(|cost| [weights.of(cost), cost.time]))
                .collect();
            Some(Origin { access: router.access(settings, node?), drives })
        })?;
        let stranded =
            demand.flows.iter().filter(|(from, to, _)| nodes[*from as usize].and(nodes[*to as usize]).is_none());
        let mut options =
            Self { lots, origins, columns: Vec::new(), stranded_trips: stranded.map(|flow| flow.2).sum() };
        let found = routers.map(&columns, progress, |router, flows| {
            Some(options.column(inquiry, router, nodes[flows[0].1 as usize]?, flows))
        })?;
        options.columns = found.into_iter().flatten().collect();
        Ok(options)
    }

    fn column(&self, inquiry: &Inquiry, router: &mut Router, destination: NodeId, flows: &[(u32, u32, f64)]) -> Column {
        let mut to_one = router.all_to_one(&inquiry.settings, destination, inquiry.is_screened);
        let scale = to_one.scale();
        let open = self.lots.iter().enumerate().filter(|(_, lot)| lot.capacity != Some(0.0));
        let numbers: FxHashMap<(InterchangeId, ModeId), usize> =
            open.map(|(number, lot)| ((lot.interchange, lot.mode), number)).collect();
        let egresses = to_one.egresses.iter().filter_map(|egress| {
            let (trip, rides) = (egress.trip, egress.rides.clone());
            let lot = *numbers.get(&(trip.lot?, trip.parked?.0))?;
            Some(LotEgress { lot, kind: trip.kind, total: scale.total(trip.cost), rides })
        });
        let mut egresses: Vec<LotEgress> = egresses.collect();
        let walking: FxHashMap<usize, f64> = egresses
            .iter()
            .filter(|egress| egress.kind == TripKind::Drive)
            .map(|egress| (egress.lot, egress.total))
            .collect();
        // A ride that loses to walking from the same lot is pointless.
        egresses.retain(|egress| walking.get(&egress.lot).is_none_or(|&walk| egress.total <= walk));
        to_one.drive_to(|trip| trip.lot.is_none());
        let pairs = flows.iter().filter_map(|&(from, _, trips)| {
            let access = &self.origins[from as usize].as_ref()?.access;
            Some(Pair {
                origin: from as usize,
                trips,
                street: to_one.driving(access.node).map(|trip| (scale.total(trip.cost), trip)),
                transit: to_one.transit(access).map(|(trip, rides)| (scale.total(trip.cost), rides)),
                walk: to_one.walking(access.node).map(|trip| scale.total(trip.cost)),
            })
        });
        Column { pairs: pairs.collect(), egresses }
    }
}
