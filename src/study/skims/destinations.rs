//! The search from one destination: each lot's ways on, and each pair's trips that use no lot.

use super::parts::{
    Column, EgressSkim, LotPlace, NewLot, Pair, RidesId, StreetSkim, TimedEgress, TransitSkim,
};
use crate::analysis::inquiry::Inquiry;
use crate::analysis::pairs::Drivable;
use crate::network::demand::PairTrips;
use crate::network::{Cost, ModeId, NodeId, Spot};
use crate::routing::scale::Scale;
use crate::routing::{Access, AllToOne, Egress, Origins, Rides, Router, TripKind, TripSummary};
use rustc_hash::FxHashMap;

/// What is the same for every destination.
pub struct ColumnSearch<'a> {
    pub inquiry: &'a Inquiry,
    pub scale: Scale,
    /// The network's, and then one for each of `new_lots`.
    pub lots: &'a [LotPlace],
    pub new_lots: &'a [NewLot],
    /// For each of `lots`, the fee that its egresses include.
    pub fees: Vec<f64>,
    /// For each of the demand's places.
    pub spots: &'a [Option<Spot>],
    pub accesses: &'a [Option<Access>],
    pub drivable: Drivable,
}

/// Numbers each different set of rides.
#[derive(Default)]
struct RideList {
    rides: Vec<[Rides; 2]>,
    ids: FxHashMap<[Rides; 2], RidesId>,
}

impl RideList {
    fn id(&mut self, rides: [Rides; 2]) -> RidesId {
        *self.ids.entry(rides).or_insert_with(|| {
            self.rides.push(rides);
            RidesId(self.rides.len() as u32 - 1)
        })
    }
}

impl ColumnSearch<'_> {
    /// `flows` all go to one destination.
    pub fn column(&self, router: &mut Router, flows: &[PairTrips]) -> Column {
        let destination = flows[0].to as usize;
        let mut pairs: Vec<Pair> =
            flows.iter().map(|flow| Pair::without_ways(flow.from, flow.trips)).collect();
        let Some(spot) = self.spots[destination] else {
            return Column { destination, pairs, ..Column::default() };
        };
        let Inquiry { settings, is_screened, .. } = self.inquiry;
        let mut to_one = router.all_to_one(settings, spot, *is_screened);
        to_one.egresses.retain(|egress| self.drivable.serves(egress));
        let mut ride_list = RideList::default();
        let mut egresses = Vec::new();
        for (lot, of_lot) in self.egresses_by_lot(&mut to_one).into_iter().enumerate() {
            self.add_egresses(lot, of_lot, &mut ride_list, &mut egresses);
        }
        self.find_ways_without_a_lot(&mut to_one, &mut pairs, &mut ride_list);
        Column { destination, egresses, pairs, rides: ride_list.rides }
    }

    fn egresses_by_lot(&self, to_one: &mut AllToOne) -> Vec<Vec<Egress>> {
        let mut by_place: FxHashMap<(ModeId, NodeId), Vec<Egress>> = FxHashMap::default();
        for egress in &to_one.egresses {
            if let TripSummary { parked: Some(parked), lot: Some(_), .. } = *egress.place() {
                by_place.entry(parked).or_default().push(egress.clone());
            }
        }
        let built = &self.lots[..self.lots.len() - self.new_lots.len()];
        let mut by_lot: Vec<Vec<Egress>> = built
            .iter()
            .map(|lot| by_place.remove(&(lot.mode, lot.node)).unwrap_or_default())
            .collect();
        for new in self.new_lots {
            by_lot
                .push(to_one.egresses_from(new.mode, new.node, new.parking).into_iter().collect());
        }
        by_lot
    }

    /// Keeps those of one lot's egresses that somebody might choose.
    fn add_egresses(
        &self,
        lot: usize,
        of_lot: Vec<Egress>,
        ride_list: &mut RideList,
        kept: &mut Vec<EgressSkim>,
    ) {
        let fee = self.fees[lot];
        let halves = if self.inquiry.settings.return_at.is_some() { 2.0 } else { 1.0 };
        for egress in of_lot {
            let is_timed = egress.follows_the_drive();
            if !is_timed && egress.useful_cost_after(0.0, &self.scale).is_none() {
                continue;
            }
            let TripSummary { kind, cost, .. } = *egress.place();
            let cost = cost - Cost::price(fee);
            kept.push(EgressSkim {
                lot,
                kind,
                onward_min: cost.time / halves,
                total: self.scale.total(cost),
                fare: if kind == TripKind::Drive { 0.0 } else { cost.money },
                rides: ride_list.id(egress.rides_after(0.0)),
                timed: is_timed.then(|| Box::new(TimedEgress { egress, fee })),
            });
        }
    }

    fn find_ways_without_a_lot(
        &self,
        to_one: &mut AllToOne,
        pairs: &mut [Pair],
        ride_list: &mut RideList,
    ) {
        let (pairs, accesses): (Vec<&mut Pair>, Vec<&Access>) = pairs
            .iter_mut()
            .filter_map(|pair| {
                let access = self.accesses[pair.origin as usize].as_ref()?;
                Some((pair, access))
            })
            .unzip();
        let in_street =
            to_one.by_vehicle(Origins::Listed(&accesses), |trip| trip.lot.is_none(), || true);
        for ((pair, access), in_street) in pairs.into_iter().zip(accesses).zip(in_street) {
            if let Some(street) = in_street.and_then(|trip| self.street_skim(trip)) {
                pair.street = street;
            }
            if let Some((trip, rides)) = to_one.transit(access) {
                pair.transit = TransitSkim {
                    total: self.scale.total(trip.cost),
                    fare: trip.cost.money as f32,
                    rides: ride_list.id(rides),
                };
            }
            if let Some(trip) = to_one.walking(access) {
                pair.walk_total = self.scale.total(trip.cost);
            }
        }
    }

    /// Its length is measured later.
    fn street_skim(&self, trip: TripSummary) -> Option<StreetSkim> {
        let Inquiry { prepared, settings, .. } = self.inquiry;
        let (mode, node) = trip.parked?;
        Some(StreetSkim {
            total: self.scale.total(trip.cost),
            mode,
            node,
            time_min: trip.drive_min as f32,
            length_km: 0.0,
            fee: prepared.street_parking((mode, node), settings.stay())?.money as f32,
        })
    }
}
