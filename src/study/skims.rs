//! What each pair can choose from: all that needs a search, and nothing that a fee, a capacity or a
//! constant changes.
//!
//! A trip through a lot is a drive plus an egress, so the two are kept apart, by origin and by
//! destination.

use crate::analysis::inquiry::Inquiry;
use crate::analysis::pairs::{Drivable, Routers};
use crate::error::Error;
use crate::network::demand::Demand;
use crate::network::{Cost, InterchangeId, ModeId, Network, NodeId, Parking, Spot};
use crate::progress::Progress;
use crate::routing::scale::Scale;
use crate::routing::{Access, Drive, Egress, Origins, Rides, Router, TripKind};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A lot that is not there, and could be built.
#[derive(Clone, Copy, Debug)]
pub struct NewLot {
    pub mode: ModeId,
    pub node: NodeId,
    /// Where a drive to it leaves the roads, and what the rest costs.
    pub entry: NodeId,
    pub driveway: Drive,
    /// Without its fee.
    pub parking: Cost,
}

#[derive(Clone, Copy, Debug)]
pub struct LotPlace {
    /// `None` for a new lot.
    pub interchange: Option<InterchangeId>,
    pub mode: ModeId,
    pub node: NodeId,
}

/// Every drive of one trip together.
#[derive(Clone, Copy)]
pub struct DriveSkim {
    /// Infinite where there is no road.
    pub total: f64,
    pub out_min: f64,
    pub time_min: f32,
    pub length_km: f32,
}

/// From one lot to one destination, without the lot's fee.
pub struct EgressSkim {
    pub lot: u32,
    pub kind: TripKind,
    total: f64,
    fare: f64,
    rides: u32,
    /// Where the drive decides the run: the egress, the fee that it includes, and the cost of
    /// walking instead.
    timed: Option<Box<(Egress, f64, Option<Cost>)>>,
}

#[derive(Clone, Copy)]
pub struct StreetSkim {
    pub total: f64,
    pub parked: (ModeId, NodeId),
    pub time_min: f32,
    pub length_km: f32,
    pub fee: f32,
}

#[derive(Clone, Copy)]
pub struct TransitSkim {
    pub total: f64,
    pub fare: f32,
    pub rides: u32,
}

pub struct Pair {
    pub origin: u32,
    pub trips: f64,
    /// The best drive trip that parks in the street.
    pub street: Option<StreetSkim>,
    pub transit: Option<TransitSkim>,
    pub walk: Option<f64>,
}

/// All that goes to one destination, in the demand's order.
#[derive(Default)]
pub struct Column {
    pub egresses: Vec<EgressSkim>,
    pub pairs: Vec<Pair>,
    /// Out and back.
    pub rides: Vec<[Rides; 2]>,
}

pub struct Skims {
    pub inquiry: Inquiry,
    pub demand: Arc<Demand>,
    pub(super) scale: Scale,
    /// The network's, then any new ones.
    pub(crate) lots: Vec<LotPlace>,
    /// For each of the demand's places, where the network has it.
    pub(super) spots: Vec<Option<Spot>>,
    /// For each of the demand's places and each lot.
    pub(super) drives: Vec<Vec<DriveSkim>>,
    pub(super) columns: Vec<Column>,
}

const NO_DRIVE: DriveSkim =
    DriveSkim { total: f64::INFINITY, out_min: 0.0, time_min: 0.0, length_km: 0.0 };

impl EgressSkim {
    /// `None` where its total is the same after any drive.
    fn riding(&self, drive: &DriveSkim, scale: &Scale) -> Option<Option<Cost>> {
        let (egress, fee, walking) = self.timed.as_deref()?;
        let cost = egress.cost_after(drive.out_min, scale).map(|cost| cost - Cost::price(*fee));
        Some(cost.filter(|&cost| !is_pointless(cost, *walking, scale)))
    }

    pub fn steady_total(&self) -> Option<f64> {
        self.timed.is_none().then_some(self.total)
    }

    /// With the drive; infinite where there is no trip.
    pub fn total_after(&self, drive: &DriveSkim, scale: &Scale) -> f64 {
        drive.total
            + self
                .riding(drive, scale)
                .map_or(self.total, |cost| cost.map_or(f64::INFINITY, |cost| scale.total(cost)))
    }

    pub fn fare_and_rides_after(
        &self,
        drive: &DriveSkim,
        scale: &Scale,
        column: &Column,
    ) -> (f64, [Rides; 2]) {
        match self.timed.as_deref().zip(self.riding(drive, scale).flatten()) {
            Some(((egress, ..), cost)) => (cost.money, egress.rides_after(drive.out_min)),
            None => (self.fare, column.rides[self.rides as usize]),
        }
    }
}

/// A ride that loses to walking from the same lot is nobody's choice.
fn is_pointless(riding: Cost, walking: Option<Cost>, scale: &Scale) -> bool {
    walking.is_some_and(|walking| scale.rank(walking) < scale.rank(riding))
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
        let (network, settings, scale) =
            (inquiry.network(), &inquiry.settings, Scale::new(inquiry.settings.weights));
        let routers =
            Routers::for_columns(&inquiry.prepared, settings, demand.places.len(), progress)?;
        let counted = InterchangeId::all(&network.interchanges)
            .filter(|&site| settings.counts(&network[site]));
        let real = counted.flat_map(|site| {
            network[site].parking.iter().map(move |parking| LotPlace {
                interchange: Some(site),
                mode: parking.mode,
                node: network[site].node,
            })
        });
        let mut lots: Vec<LotPlace> = real.filter(|lot| settings.allows(lot.mode)).collect();
        let entries: Vec<(ModeId, NodeId)> = lots
            .iter()
            .map(|lot| (lot.mode, lot.node))
            .chain(new_lots.iter().map(|lot| (lot.mode, lot.entry)))
            .collect();
        let driveways: Vec<Drive> = lots
            .iter()
            .map(|_| Drive::default())
            .chain(new_lots.iter().map(|lot| lot.driveway))
            .collect();
        lots.extend(new_lots.iter().map(|lot| LotPlace {
            interchange: None,
            mode: lot.mode,
            node: lot.node,
        }));
        let (spots, flows) = (demand.spots(network), demand.columns());

        progress.begin("Driving from the origins", spots.len())?;
        let origins = routers.map(&spots, progress, |router, &spot| {
            let (drives, lengths_m) = (
                router.drives(settings, spot?, &entries),
                router.drive_lengths_m(settings, spot?, &entries),
            );
            let skims = drives.into_iter().zip(lengths_m).zip(lots.iter().zip(&driveways)).map(
                |((drive, length_m), (lot, driveway))| {
                    let whole = drive.map(|drive| Drive {
                        out: drive.out + driveway.out,
                        back: drive.back + driveway.back,
                    });
                    let whole =
                        if spot == Some(lot.node.into()) { Some(Drive::default()) } else { whole };
                    whole.map_or(NO_DRIVE, |Drive { out, back }| DriveSkim {
                        total: scale.total(out + back),
                        out_min: out.time,
                        time_min: (out.time + back.time) as f32,
                        length_km: (length_m / 1e3) as f32,
                    })
                },
            );
            Some((router.access(settings, spot?), skims.collect::<Vec<DriveSkim>>()))
        })?;
        let (accesses, drives): (Vec<Option<Access>>, Vec<Vec<DriveSkim>>) = origins
            .into_iter()
            .map(|origin| {
                origin.map_or((None, vec![NO_DRIVE; lots.len()]), |(access, drives)| {
                    (Some(access), drives)
                })
            })
            .unzip();

        let mut skims = Self {
            inquiry: inquiry.clone(),
            demand: Arc::clone(demand),
            scale,
            lots,
            spots,
            drives,
            columns: Vec::new(),
        };
        progress.begin("Routing to the destinations", flows.len())?;
        let drivable = Drivable::new(network, skims.spots.iter().flatten().copied());
        skims.columns = routers.map(&flows, progress, |router, flows| {
            skims.column(router, (&accesses, &drivable), new_lots, flows)
        })?;
        skims.measure_street_trips(&routers, progress)?;
        Ok(skims)
    }

    fn column(
        &self,
        router: &mut Router,
        (accesses, drivable): (&[Option<Access>], &Drivable),
        new_lots: &[NewLot],
        flows: &[(u32, u32, f64)],
    ) -> Column {
        let unserved = |&(origin, _, trips): &(u32, u32, f64)| Pair {
            origin,
            trips,
            street: None,
            transit: None,
            walk: None,
        };
        let mut column =
            Column { pairs: flows.iter().map(unserved).collect(), ..Column::default() };
        let Some(destination) = self.spots[flows[0].1 as usize] else { return column };
        let (Inquiry { prepared, settings, is_screened }, scale) = (&self.inquiry, &self.scale);
        let (mut to_one, mut numbers) =
            (router.all_to_one(settings, destination, *is_screened), FxHashMap::default());
        to_one.egresses.retain(|egress| drivable.serves(egress));
        let mut number = |rides: [Rides; 2]| {
            *numbers.entry(rides).or_insert_with(|| {
                column.rides.push(rides);
                column.rides.len() as u32 - 1
            })
        };

        let mut of_lots: FxHashMap<(ModeId, NodeId), Vec<Egress>> = FxHashMap::default();
        for egress in to_one.egresses.iter().filter(|egress| egress.place().lot.is_some()) {
            egress
                .place()
                .parked
                .into_iter()
                .for_each(|parked| of_lots.entry(parked).or_default().push(egress.clone()));
        }
        let mut new_lots = new_lots.iter();
        for (lot, position) in self.lots.iter().zip(0..) {
            let (egresses, fee) = match (lot.interchange, self.fee(&prepared.network, lot)) {
                (Some(_), fee) => {
                    (of_lots.remove(&(lot.mode, lot.node)).unwrap_or_default(), fee.unwrap_or(0.0))
                }
                (None, _) => (
                    new_lots
                        .next()
                        .into_iter()
                        .flat_map(|new| to_one.egresses_from(new.mode, new.node, new.parking))
                        .collect(),
                    0.0,
                ),
            };
            let takes_walkers = lot
                .interchange
                .and_then(|site| prepared.network[site].parking_for(lot.mode))
                .is_some_and(|parking| !parking.is_for_riders);
            let walking = egresses.iter().find(|egress| egress.place().kind == TripKind::Drive);
            let walking = walking.map(|egress| egress.place().cost - Cost::price(fee));
            for egress in egresses
                .into_iter()
                .filter(|egress| takes_walkers || egress.place().kind != TripKind::Drive)
            {
                let (cost, kind, rides) = (
                    egress.place().cost - Cost::price(fee),
                    egress.place().kind,
                    number(egress.rides_after(0.0)),
                );
                let timed = egress.follows_the_drive().then(|| Box::new((egress, fee, walking)));
                if timed.is_some() || !is_pointless(cost, walking, scale) {
                    let fare = if kind == TripKind::Drive { 0.0 } else { cost.money };
                    column.egresses.push(EgressSkim {
                        lot: position,
                        kind,
                        total: scale.total(cost),
                        fare,
                        rides,
                        timed,
                    });
                }
            }
        }

        let (pairs, accesses): (Vec<&mut Pair>, Vec<&Access>) = column
            .pairs
            .iter_mut()
            .filter_map(|pair| accesses[pair.origin as usize].as_ref().map(|access| (pair, access)))
            .unzip();
        let in_street =
            to_one.by_vehicle(Origins::Listed(&accesses), |trip| trip.lot.is_none(), || true);
        for ((pair, access), in_street) in pairs.into_iter().zip(accesses).zip(in_street) {
            pair.street = in_street.and_then(|trip| {
                let fee = prepared.street_parking(trip.parked?, settings.stay())?.money as f32;
                Some(StreetSkim {
                    total: scale.total(trip.cost),
                    parked: trip.parked?,
                    time_min: trip.drive_min as f32,
                    length_km: 0.0,
                    fee,
                })
            });
            pair.transit = to_one.transit(access).map(|(trip, rides)| TransitSkim {
                total: scale.total(trip.cost),
                fare: trip.cost.money as f32,
                rides: number(rides),
            });
            pair.walk = to_one.walking(access).map(|trip| scale.total(trip.cost));
        }
        column
    }

    fn measure_street_trips(
        &mut self,
        routers: &Routers,
        progress: &Progress,
    ) -> Result<(), Error> {
        let mut ends: Vec<Vec<(ModeId, NodeId)>> = vec![Vec::new(); self.spots.len()];
        for pair in self.columns.iter().flat_map(|column| &column.pairs) {
            ends[pair.origin as usize].extend(pair.street.map(|street| street.parked));
        }
        progress.begin("Measuring the drives", ends.len())?;
        let origins: Vec<_> = self.spots.iter().zip(ends).collect();
        let lengths_m = routers.map(&origins, progress, |router, (spot, ends)| {
            spot.map(|spot| router.drive_lengths_m(&self.inquiry.settings, spot, ends))
        })?;
        let mut lengths_m: Vec<_> = lengths_m
            .into_iter()
            .map(|lengths_m| lengths_m.unwrap_or_default().into_iter())
            .collect();
        for pair in self.columns.iter_mut().flat_map(|column| &mut column.pairs) {
            pair.street.iter_mut().for_each(|street| {
                street.length_km =
                    (lengths_m[pair.origin as usize].next().unwrap_or(0.0) / 1e3) as f32
            });
        }
        Ok(())
    }

    /// For the question's stay; `None` for a new lot, and for one that cannot be had.
    pub(super) fn fee(&self, network: &Network, lot: &LotPlace) -> Option<f64> {
        Some(
            network[lot.interchange?]
                .parking_for(lot.mode)?
                .cost_of(self.inquiry.settings.stay())
                .ok()?
                .money,
        )
    }

    /// Whether they hold for another question.
    pub fn answer(&self, other: &Inquiry) -> bool {
        let is_alike = if other.is_screened {
            self.inquiry.settings == other.settings
        } else {
            self.inquiry.settings.prices_trips_like(&other.settings)
        };
        is_alike && self.inquiry.is_screened == other.is_screened && self.serve(other.network())
    }

    /// Whether they hold for another network: one that differs only in its lots' fees, capacities
    /// and constants.
    pub fn serve(&self, other: &Network) -> bool {
        let (network, stay) = (self.inquiry.network(), self.inquiry.settings.stay());
        let searched = |network: &Network| {
            let mut sites = network.interchanges.clone();
            for parking in sites.iter_mut().flat_map(|site| &mut site.parking) {
                let cost = Cost { money: f64::from(parking.cost_of(stay).is_ok()), ..parking.cost };
                *parking = Parking {
                    boarding: parking.boarding.clone(),
                    ticket: parking.ticket,
                    is_for_riders: parking.is_for_riders,
                    ..Parking::new(parking.mode, cost)
                };
            }
            sites
        };
        std::ptr::eq(network, other)
            || (searched(network) == searched(other) && network.has_the_same_ways_as(other))
    }

    /// About how many steps one pass over the pairs takes.
    pub(crate) fn work(&self) -> usize {
        self.demand.flows.len()
            * (8 + self.lots.iter().filter(|lot| lot.interchange.is_some()).count())
    }
}
