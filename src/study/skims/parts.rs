//! The pieces that trips are kept in. Totals are generalized costs, and are infinite where there is
//! no such trip.

use crate::network::{Cost, InterchangeId, ModeId, NodeId};
use crate::routing::scale::Scale;
use crate::routing::{Drive, Egress, Rides, TripKind};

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
    pub total: f64,
    /// Of the way out alone, which decides the run that is caught.
    pub out_min: f64,
    pub time_min: f64,
    pub length_km: f64,
}

impl DriveSkim {
    pub const NONE: Self =
        Self { total: f64::INFINITY, out_min: 0.0, time_min: 0.0, length_km: 0.0 };
}

/// A position in [`Column::rides`].
#[derive(Clone, Copy, Default)]
pub struct RidesId(pub u32);

impl RidesId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a traveller rides, out and back, and pays for it.
#[derive(Clone, Copy)]
pub struct Ridden {
    pub fare: f64,
    pub rides: [Rides; 2],
}

/// An egress whose cost depends on the drive before it, which decides the run that is caught.
pub struct TimedEgress {
    pub egress: Egress,
    /// The lot's fee, which the egress includes.
    pub fee: f64,
}

impl TimedEgress {
    /// Without the fee. `None` if no run is left, or riding is pointless.
    fn cost_after(&self, drive: &DriveSkim, scale: &Scale) -> Option<Cost> {
        Some(self.egress.useful_cost_after(drive.out_min, scale)? - Cost::price(self.fee))
    }
}

/// From one lot to one destination, without the lot's fee.
pub struct EgressSkim {
    /// Its position among the skims' lots.
    pub lot: usize,
    pub kind: TripKind,
    /// About how long it takes, one way.
    pub onward_min: f64,
    pub(super) total: f64,
    pub(super) fare: f64,
    pub(super) rides: RidesId,
    /// Where there is one, it stands in for the three fields above.
    pub(super) timed: Option<Box<TimedEgress>>,
}

impl EgressSkim {
    /// `None` where it depends on the drive.
    pub fn steady_total(&self) -> Option<f64> {
        self.timed.is_none().then_some(self.total)
    }

    /// With the drive.
    pub fn total_after(&self, drive: &DriveSkim, scale: &Scale) -> f64 {
        let onward = match &self.timed {
            Some(timed) => {
                timed.cost_after(drive, scale).map_or(f64::INFINITY, |cost| scale.total(cost))
            }
            None => self.total,
        };
        drive.total + onward
    }

    pub fn ridden_after(&self, drive: &DriveSkim, scale: &Scale, column: &Column) -> Ridden {
        if let Some(timed) = &self.timed
            && let Some(cost) = timed.cost_after(drive, scale)
        {
            return Ridden { fare: cost.money, rides: timed.egress.rides_after(drive.out_min) };
        }
        Ridden { fare: self.fare, rides: column.rides[self.rides.index()] }
    }
}

/// The best drive trip that parks in the street.
#[derive(Clone, Copy)]
pub struct StreetSkim {
    pub total: f64,
    pub mode: ModeId,
    pub node: NodeId,
    pub time_min: f32,
    pub length_km: f32,
    pub fee: f32,
}

#[derive(Clone, Copy)]
pub struct TransitSkim {
    pub total: f64,
    pub fare: f32,
    pub rides: RidesId,
}

/// One origin's trips to a column's destination, and its ways that use no lot. A region has
/// millions of these, so a missing way is an infinite total and not an `Option`.
#[derive(Clone, Copy)]
pub struct Pair {
    /// A position among the demand's places.
    pub origin: u32,
    pub trips: f64,
    pub street: StreetSkim,
    pub transit: TransitSkim,
    pub walk_total: f64,
}

impl Pair {
    pub fn without_ways(origin: u32, trips: f64) -> Self {
        let total = f64::INFINITY;
        Self {
            origin,
            trips,
            street: StreetSkim {
                total,
                mode: ModeId(0),
                node: NodeId(0),
                time_min: 0.0,
                length_km: 0.0,
                fee: 0.0,
            },
            transit: TransitSkim { total, fare: 0.0, rides: RidesId::default() },
            walk_total: total,
        }
    }

    /// Where its drive to the street ends, if it has one.
    pub fn street_end(&self) -> Option<(ModeId, NodeId)> {
        self.street.total.is_finite().then_some((self.street.mode, self.street.node))
    }
}

/// All that goes to one destination.
#[derive(Default)]
pub struct Column {
    /// A position among the demand's places.
    pub destination: usize,
    pub egresses: Vec<EgressSkim>,
    /// In the demand's order.
    pub pairs: Vec<Pair>,
    /// Each different set of rides once, out and back.
    pub rides: Vec<[Rides; 2]>,
}
