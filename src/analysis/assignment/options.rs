//! What each pair can choose from. A trip through a lot is a drive plus a way on, so the two are kept
//! apart, by origin and by destination.

use crate::analysis::inquiry::{Inquiry, departs_on_timetable};
use crate::analysis::pairs::{Drivable, Routers};
use crate::error::Error;
use crate::network::demand::Demand;
use crate::network::{InterchangeId, ModeId, NodeId, Spot};
use crate::progress::Progress;
use crate::routing::scale::Scale;
use crate::routing::{Access, Drive, Egress, Origins, Rides, Router, TripKind, TripSummary};
use rustc_hash::FxHashMap;

const KEY_ROUNDING: f64 = 1e-12;

pub struct LotSupply {
    pub interchange: InterchangeId,
    pub mode: ModeId,
    pub node: NodeId,
    pub capacity: Option<f64>,
}

/// Parking at a lot and going on to one destination.
pub struct LotEgress {
    pub lot: usize,
    pub egress: Egress,
}

pub struct Pair {
    pub origin: usize,
    pub trips: f64,
    /// The best drive trip that parks in the street, with its total.
    pub street: Option<(f64, TripSummary)>,
    pub transit: Option<(f64, [Rides; 2])>,
    pub walk: Option<f64>,
    /// Where the drive decides the run, the total through each of the column's egresses, or NaN for no trip. These
    /// are dear to work out, and there are many.
    pub timed_totals: Option<Box<[f32]>>,
}

/// All that goes to one destination.
pub struct Column {
    pub egresses: Vec<LotEgress>,
    pub pairs: Vec<Pair>,
}

pub struct Origin {
    pub access: Access,
    /// For each lot.
    pub drives: Vec<Option<Drive>>,
}

pub struct Options {
    pub scale: Scale,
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
        let lots = parkings.filter(|&(id, parking)| settings.allows(parking.mode) && settings.counts(&network[id]));
        let lots: Vec<LotSupply> = lots
            .map(|(id, parking)| LotSupply {
                interchange: id,
                mode: parking.mode,
                node: network[id].node,
                capacity: parking.capacity,
            })
            .collect();
        let (nodes, columns) = (demand.spots(network), demand.columns());
        progress.begin("Routing the demand", nodes.len() + columns.len())?;
        let targets: Vec<(ModeId, NodeId)> = lots.iter().map(|lot| (lot.mode, lot.node)).collect();
        let origins = routers.map(&nodes, progress, |router, &node| {
            let drives = router.drives(settings, node?, &targets);
            Some(Origin { access: router.access(settings, node?), drives })
        })?;
        let stranded =
            demand.flows.iter().filter(|(from, to, _)| nodes[*from as usize].and(nodes[*to as usize]).is_none());
        let mut options = Self {
            scale: Scale::new(settings.weights),
            lots,
            origins,
            columns: Vec::new(),
            stranded_trips: stranded.map(|flow| flow.2).sum(),
        };
        let drivable = Drivable::new(network, nodes.iter().flatten().copied());
        let found = routers.map(&columns, progress, |router, flows| {
            Some(options.column(inquiry, router, &drivable, nodes[flows[0].1 as usize]?, flows))
        })?;
        options.columns = found.into_iter().flatten().collect();
        Ok(options)
    }

    fn column(
        &self,
        inquiry: &Inquiry,
        router: &mut Router,
        drivable: &Drivable,
        destination: Spot,
        flows: &[(u32, u32, f64)],
    ) -> Column {
        let mut to_one = router.all_to_one(&inquiry.settings, destination, inquiry.is_screened);
        to_one.egresses.retain(|egress| drivable.serves(egress));
        let scale = to_one.scale();
        let open = self.lots.iter().enumerate().filter(|(_, lot)| lot.capacity != Some(0.0));
        let numbers: FxHashMap<(InterchangeId, ModeId), usize> =
            open.map(|(number, lot)| ((lot.interchange, lot.mode), number)).collect();
        let egresses = to_one.egresses.iter().filter_map(|egress| {
            Some(LotEgress {
                lot: *numbers.get(&(egress.place().lot?, egress.place().parked?.0))?,
                egress: egress.clone(),
            })
        });
        let mut egresses: Vec<LotEgress> = egresses.collect();
        let on_foot = egresses.iter().filter(|from_lot| from_lot.egress.place().kind == TripKind::Drive);
        let walking: FxHashMap<usize, f64> =
            on_foot.map(|from_lot| (from_lot.lot, from_lot.egress.least_key(&scale))).collect();
        // A ride that loses to walking from the same lot is pointless. On the timetable it may be so for some origins only.
        let walking_key = |lot: usize| walking.get(&lot).copied().unwrap_or(f64::INFINITY);
        egresses.retain(|from_lot| from_lot.egress.least_key(&scale) <= walking_key(from_lot.lot));
        let timed_total = |origin: usize, LotEgress { lot, egress }: &LotEgress| {
            let drive = self.origins[origin].as_ref()?.drives[*lot]?;
            let trip = egress.after(drive, &scale)?;
            let is_pointless = trip.kind == TripKind::ParkAndRide
                && scale.key(trip.cost - drive.out - drive.back) > walking_key(*lot) + KEY_ROUNDING;
            (!is_pointless).then(|| scale.total(trip.cost) as f32)
        };
        let served: Vec<(usize, f64, &Access)> = flows
            .iter()
            .filter_map(|&(from, _, trips)| Some((from as usize, trips, &self.origins[from as usize].as_ref()?.access)))
            .collect();
        let accesses: Vec<&Access> = served.iter().map(|&(.., access)| access).collect();
        let in_street = to_one.by_vehicle(Origins::Listed(&accesses), |trip| trip.lot.is_none(), || true);
        let pairs = served.into_iter().zip(in_street).map(|((origin, trips, access), in_street)| Pair {
            origin,
            trips,
            street: in_street.map(|trip| (scale.total(trip.cost), trip)),
            transit: to_one.transit(access).map(|(trip, rides)| (scale.total(trip.cost), rides)),
            walk: to_one.walking(access).map(|trip| scale.total(trip.cost)),
            timed_totals: departs_on_timetable(&inquiry.settings)
                .then(|| egresses.iter().map(|egress| timed_total(origin, egress).unwrap_or(f32::NAN)).collect()),
        });
        Column { pairs: pairs.collect(), egresses }
    }
}
