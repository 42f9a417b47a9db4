//! Summing every pair's choice at an equilibrium.

use super::equilibrium::Equilibrium;
use super::logit::{Logit, Nest, Split};
use crate::network::Cost;
use crate::routing::{Passage, Rides};
use crate::study::skims::{Column, Pair};
use rustc_hash::FxHashMap;

/// All in travellers, before any sharing of vehicles.
#[derive(Default)]
pub struct Tally {
    pub trips: [f64; 4],
    /// By kind: the trips that could take it, and those that could take no other.
    pub possible: [f64; 4],
    pub captive: [f64; 4],
    pub total: f64,
    pub driving_min: f64,
    pub driving_saved_min: f64,
    pub driving_km: f64,
    pub street_fees: f64,
    pub fares: f64,
    /// For each origin and each of the skims' lots.
    pub parked: Vec<Vec<f64>>,
    pub passages: FxHashMap<Passage, f64>,
    /// For each of the demand's flows: its expected costs, and its trips that park in the street.
    pub expected: Vec<[f64; 2]>,
    pub in_street: Vec<f32>,
}

impl Tally {
    pub fn new(logit: &Logit, found: &Equilibrium) -> Self {
        let empty = || Self {
            parked: vec![vec![0.0; logit.terms.len()]; logit.skims.drives.len()],
            ..Self::default()
        };
        let parts = logit.in_parts(empty, |tally, column| tally.add_column(logit, found, column));
        parts.into_iter().reduce(Self::joined).unwrap_or_else(empty)
    }

    fn add_column(&mut self, logit: &Logit, found: &Equilibrium, column: &Column) {
        let mut nests = logit.nests(column, &found.prices);
        let (mut through, mut on_foot) = (
            nests.each_ref().map(|nest| vec![0.0; nest.egresses.len()]),
            vec![0.0; column.rides.len()],
        );
        for pair in &column.pairs {
            let split = logit.split(&mut nests, pair, &found.prices);
            let (driven_before_min, served_before) =
                (self.driving_min, self.trips.iter().sum::<f64>());
            for (kind, (nest, through)) in nests.iter().zip(&mut through).enumerate() {
                self.add_lots(
                    logit,
                    found,
                    (column, pair),
                    nest,
                    pair.trips * split.shares[kind],
                    through,
                );
            }
            self.add_others(logit, pair, &split, &mut on_foot);
            if let Some(alone_min) = cheapest_drive_min(logit, &nests[1], pair) {
                self.driving_saved_min += (self.trips.iter().sum::<f64>() - served_before)
                    * alone_min
                    - (self.driving_min - driven_before_min);
            }
        }
        let any_drive =
            |lot: u32| &logit.skims.drives[column.pairs[0].origin as usize][lot as usize];
        for (egress, trips) in
            nests.iter().zip(through).flat_map(|(nest, through)| nest.egresses.iter().zip(through))
        {
            self.add_rides(
                egress.fare_and_rides_after(any_drive(egress.lot), &logit.skims.scale, column),
                trips,
            );
        }
        column
            .rides
            .iter()
            .zip(on_foot)
            .for_each(|(&rides, trips)| self.add_rides((0.0, rides), trips));
    }

    /// The rides of an egress that no drive changes are left in `through`, to be added once.
    fn add_lots(
        &mut self,
        logit: &Logit,
        found: &Equilibrium,
        (column, pair): (&Column, &Pair),
        nest: &Nest,
        trips: f64,
        through: &mut [f64],
    ) {
        let (scale, drives) = (&logit.skims.scale, &logit.skims.drives[pair.origin as usize]);
        for ((egress, weight), through) in nest
            .egresses
            .iter()
            .zip(&nest.weights)
            .zip(through)
            .filter(|((_, weight), _)| **weight > 0.0)
        {
            let (lot, drive) = (egress.lot as usize, &drives[egress.lot as usize]);
            let trips = trips * nest.per_weight * weight * found.admitted[lot];
            self.parked[pair.origin as usize][lot] += trips;
            self.trips[egress.kind as usize] += trips;
            self.total += trips * egress.total_after(drive, scale);
            self.driving_min += trips * f64::from(drive.time_min);
            self.driving_km += trips * f64::from(drive.length_km);
            match egress.steady_total() {
                Some(_) => *through += trips,
                None => self.add_rides(egress.fare_and_rides_after(drive, scale, column), trips),
            }
        }
    }

    fn add_others(&mut self, logit: &Logit, pair: &Pair, split: &Split, on_foot: &mut [f64]) {
        let [_, driving, riding, walking] = split.shares.map(|share| pair.trips * share);
        let in_street = driving * split.street_share;
        self.trips
            .iter_mut()
            .zip([0.0, in_street, riding, walking])
            .for_each(|(trips, more)| *trips += more);
        if let Some(street) = pair.street {
            self.total += in_street * street.total;
            self.driving_min += in_street * f64::from(street.time_min);
            self.driving_km += in_street * f64::from(street.length_km);
            self.street_fees += in_street * f64::from(street.fee);
        }
        if let Some(transit) = pair.transit {
            self.total += riding * transit.total;
            self.fares += riding * f64::from(transit.fare);
            on_foot[transit.rides as usize] += riding;
        }
        self.total += walking * pair.walk.unwrap_or(0.0);
        for (first_kind, travellers) in
            [(0, logit.model.car_share), (2, 1.0 - logit.model.car_share)]
        {
            let kinds = (first_kind..4).filter(|&kind| split.costs[kind].is_finite());
            for kind in kinds.clone() {
                self.possible[kind] += pair.trips * travellers;
                self.captive[kind] +=
                    if kinds.clone().count() == 1 { pair.trips * travellers } else { 0.0 };
            }
        }
        self.expected.push(split.expected);
        self.in_street.push(in_street as f32);
    }

    fn add_rides(&mut self, (fare, rides): (f64, [Rides; 2]), trips: f64) {
        self.fares += trips * fare;
        for passage in rides.into_iter().flat_map(Rides::iter).filter(|_| trips > 0.0) {
            *self.passages.entry(passage).or_default() += trips;
        }
    }

    fn joined(mut self, more: Self) -> Self {
        let lists = [
            (&mut self.trips, more.trips),
            (&mut self.possible, more.possible),
            (&mut self.captive, more.captive),
        ];
        lists
            .into_iter()
            .flat_map(|(sums, more)| sums.iter_mut().zip(more))
            .for_each(|(sum, more)| *sum += more);
        self.parked
            .iter_mut()
            .flatten()
            .zip(more.parked.into_iter().flatten())
            .for_each(|(sum, more)| *sum += more);
        more.passages
            .into_iter()
            .for_each(|(passage, trips)| *self.passages.entry(passage).or_default() += trips);
        self.expected.extend(more.expected);
        self.in_street.extend(more.in_street);
        Self {
            total: self.total + more.total,
            driving_min: self.driving_min + more.driving_min,
            driving_saved_min: self.driving_saved_min + more.driving_saved_min,
            driving_km: self.driving_km + more.driving_km,
            street_fees: self.street_fees + more.street_fees,
            fares: self.fares + more.fares,
            ..self
        }
    }
}

/// The minutes at the wheel of a pair's cheapest drive trip.
fn cheapest_drive_min(logit: &Logit, driving: &Nest, pair: &Pair) -> Option<f64> {
    let (scale, drives) = (&logit.skims.scale, &logit.skims.drives[pair.origin as usize]);
    let in_lots = driving.egresses.iter().filter_map(|egress| {
        let (drive, fee) = (&drives[egress.lot as usize], logit.terms[egress.lot as usize]?.fee);
        Some((egress.total_after(drive, scale) + scale.total(Cost::price(fee)), drive.time_min))
    });
    let all = in_lots
        .chain(pair.street.map(|street| (street.total, street.time_min)))
        .filter(|(total, _)| total.is_finite());
    all.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, time_min)| time_min.into())
}

/// For each of the demand's flows, the fall in the expected cost of all its trips. A traveller who
/// has no trip before or after has none.
pub fn benefits<'a>(
    flows: &'a [(u32, u32, f64)],
    car_share: f64,
    before: &'a [[f64; 2]],
    after: &'a [[f64; 2]],
) -> impl Iterator<Item = f64> + 'a {
    flows.iter().zip(before.iter().zip(after)).map(move |(&(.., trips), (before, after))| {
        let falls = [0, 1].map(|segment| {
            Some(before[segment] - after[segment]).filter(|fall| fall.is_finite()).unwrap_or(0.0)
        });
        trips * (car_share * falls[0] + (1.0 - car_share) * falls[1])
    })
}
