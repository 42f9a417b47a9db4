//! Summing every pair's choice at an equilibrium.

use super::choosing::{Chooser, Expected, Nest, Split};
use super::equilibrium::Equilibrium;
use super::logit::{DRIVE, Logit, Prices, TRANSIT, WALK};
use super::logsum::add_each;
use crate::network::demand::Demand;
use crate::routing::{Passage, Rides};
use crate::study::skims::{Column, Pair, Ridden};
use rustc_hash::FxHashMap;

/// All in travellers, before any sharing of vehicles.
#[derive(Default)]
pub struct Tally {
    /// By kind.
    pub trips: [f64; 4],
    /// By kind, the trips that could take it.
    pub possible: [f64; 4],
    /// By kind, the trips that could take no other.
    pub captive: [f64; 4],
    /// Without the lots' fees.
    pub total: f64,
    pub driving_min: f64,
    pub driving_saved_min: f64,
    pub driving_km: f64,
    pub street_fees: f64,
    pub fares: f64,
    /// For each origin and each of the skims' lots.
    pub parked: Vec<Vec<f64>>,
    /// For each of the skims' lots: how long after the question's time each traveller gets there,
    /// summed.
    pub arrivals_min: Vec<f64>,
    pub passages: FxHashMap<Passage, f64>,
    /// For each of the demand's flows.
    pub expected: Vec<Expected>,
    /// For each of the demand's flows, its trips that park in the street.
    pub in_street: Vec<f32>,
}

/// One column's pairs on their way into a tally.
struct Counter<'a, 'b> {
    tally: &'b mut Tally,
    logit: &'b Logit<'a>,
    admitted: &'b [f64],
    column: &'a Column,
    /// For each nest and egress: the trips whose rides no drive changes, to be added once.
    by_egress: [Vec<f64>; 2],
    /// For each of the column's sets of rides, the transit trips that take it.
    by_rides: Vec<f64>,
}

impl Tally {
    pub fn new(logit: &Logit, found: &Equilibrium) -> Self {
        let empty = || Self {
            parked: vec![vec![0.0; logit.terms.len()]; logit.skims.drives.len()],
            arrivals_min: vec![0.0; logit.terms.len()],
            ..Self::default()
        };
        let parts = logit.in_parts(empty, |tally, column| tally.add_column(logit, found, column));
        parts.into_iter().reduce(Self::joined).unwrap_or_else(empty)
    }

    pub fn served(&self) -> f64 {
        self.trips.iter().sum()
    }

    /// The travellers in one of the skims' lots.
    pub fn parked_in(&self, lot: usize) -> f64 {
        self.parked.iter().map(|by_lot| by_lot[lot]).sum()
    }

    /// Summed over all who park, at these prices.
    pub fn scarcity(&self, logit: &Logit, prices: &Prices) -> f64 {
        let of_lot = |(lot, &price): (usize, &f64)| {
            Some(self.parked_in(lot) * logit.crowding(lot)?.scarcity(price))
        };
        prices.lots.iter().enumerate().filter_map(of_lot).fold(0.0, |sum, part| sum + part)
    }

    fn add_column<'a>(&mut self, logit: &Logit<'a>, found: &Equilibrium, column: &'a Column) {
        let mut chooser = Chooser::new(logit, column, &found.prices);
        let mut counter = Counter {
            tally: self,
            logit,
            admitted: &found.admitted,
            column,
            by_egress: chooser.nests.each_ref().map(|nest| vec![0.0; nest.egresses.len()]),
            by_rides: vec![0.0; column.rides.len()],
        };
        for pair in &column.pairs {
            let split = chooser.split(pair);
            counter.add_pair(pair, &split, &chooser.nests);
        }
        counter.add_gathered_rides(&chooser.nests);
    }

    fn add_rides(&mut self, ridden: Ridden, trips: f64) {
        if trips > 0.0 {
            self.fares += trips * ridden.fare;
            for passage in ridden.rides.into_iter().flat_map(Rides::iter) {
                *self.passages.entry(passage).or_default() += trips;
            }
        }
    }

    /// Counts travellers who may choose among these kinds.
    fn add_possible(&mut self, kinds: std::ops::RangeInclusive<usize>, split: &Split, trips: f64) {
        let open = kinds.filter(|&kind| split.costs[kind].is_finite());
        let is_captive = open.clone().count() == 1;
        for kind in open {
            self.possible[kind] += trips;
            if is_captive {
                self.captive[kind] += trips;
            }
        }
    }

    fn joined(mut self, more: Self) -> Self {
        add_each(&mut self.trips, &more.trips);
        add_each(&mut self.possible, &more.possible);
        add_each(&mut self.captive, &more.captive);
        add_each(&mut self.arrivals_min, &more.arrivals_min);
        self.total += more.total;
        self.driving_min += more.driving_min;
        self.driving_saved_min += more.driving_saved_min;
        self.driving_km += more.driving_km;
        self.street_fees += more.street_fees;
        self.fares += more.fares;
        for (by_lot, more) in self.parked.iter_mut().zip(&more.parked) {
            add_each(by_lot, more);
        }
        for (passage, trips) in more.passages {
            *self.passages.entry(passage).or_default() += trips;
        }
        self.expected.extend(more.expected);
        self.in_street.extend(more.in_street);
        self
    }
}

impl Counter<'_, '_> {
    fn add_pair(&mut self, pair: &Pair, split: &Split, nests: &[Nest; 2]) {
        let driven_before_min = self.tally.driving_min;
        let served_before = self.tally.served();
        for (kind, nest) in nests.iter().enumerate() {
            self.add_lots(pair, kind, nest, pair.trips * split.shares[kind]);
        }
        self.add_ways_without_a_lot(pair, split);

        let tally = &mut *self.tally;
        if let Some(alone_min) = cheapest_drive_min(self.logit, &nests[DRIVE], pair) {
            let if_all_drove_min = (tally.served() - served_before) * alone_min;
            tally.driving_saved_min += if_all_drove_min - (tally.driving_min - driven_before_min);
        }
        let car_share = self.logit.model.car_share;
        tally.add_possible(0..=WALK, split, pair.trips * car_share);
        tally.add_possible(TRANSIT..=WALK, split, pair.trips * (1.0 - car_share));
        tally.expected.push(split.expected);
    }

    fn add_lots(&mut self, pair: &Pair, kind: usize, nest: &Nest, kind_trips: f64) {
        let scale = &self.logit.skims.scale;
        let arrives_by = self.logit.skims.inquiry.settings.arrives_by;
        let drives = self.logit.skims.drives_of(pair);
        let tally = &mut *self.tally;
        for (position, (egress, &weight)) in nest.egresses.iter().zip(&nest.weights).enumerate() {
            if weight == 0.0 {
                continue;
            }
            let drive = &drives[egress.lot];
            let trips = kind_trips * nest.per_weight * weight * self.admitted[egress.lot];
            tally.parked[pair.origin as usize][egress.lot] += trips;
            let arrival_min = if arrives_by { -egress.onward_min } else { drive.out_min };
            tally.arrivals_min[egress.lot] += trips * arrival_min;
            tally.trips[kind] += trips;
            tally.total += trips * egress.total_after(drive, scale);
            tally.driving_min += trips * drive.time_min;
            tally.driving_km += trips * drive.length_km;
            match egress.steady_total() {
                Some(_) => self.by_egress[kind][position] += trips,
                None => tally.add_rides(egress.ridden_after(drive, scale, self.column), trips),
            }
        }
    }

    fn add_ways_without_a_lot(&mut self, pair: &Pair, split: &Split) {
        let Pair { street, transit, walk_total, .. } = *pair;
        let tally = &mut *self.tally;
        let in_street = pair.trips * split.shares[DRIVE] * split.street_share;
        tally.in_street.push(in_street as f32);
        if street.total.is_finite() {
            tally.trips[DRIVE] += in_street;
            tally.total += in_street * street.total;
            tally.driving_min += in_street * f64::from(street.time_min);
            tally.driving_km += in_street * f64::from(street.length_km);
            tally.street_fees += in_street * f64::from(street.fee);
        }
        if transit.total.is_finite() {
            let riding = pair.trips * split.shares[TRANSIT];
            tally.trips[TRANSIT] += riding;
            tally.total += riding * transit.total;
            tally.fares += riding * f64::from(transit.fare);
            self.by_rides[transit.rides.index()] += riding;
        }
        if walk_total.is_finite() {
            let walking = pair.trips * split.shares[WALK];
            tally.trips[WALK] += walking;
            tally.total += walking * walk_total;
        }
    }

    fn add_gathered_rides(self, nests: &[Nest; 2]) {
        let skims = self.logit.skims;
        let any_drives = skims.drives_of(&self.column.pairs[0]);
        for (nest, by_egress) in nests.iter().zip(self.by_egress) {
            for (egress, trips) in nest.egresses.iter().zip(by_egress) {
                let ridden =
                    egress.ridden_after(&any_drives[egress.lot], &skims.scale, self.column);
                self.tally.add_rides(ridden, trips);
            }
        }
        // The transit trips' fares differ by pair, and have been counted.
        for (&rides, trips) in self.column.rides.iter().zip(self.by_rides) {
            self.tally.add_rides(Ridden { fare: 0.0, rides }, trips);
        }
    }
}

/// The minutes at the wheel of a pair's cheapest drive trip.
fn cheapest_drive_min(logit: &Logit, driving: &Nest, pair: &Pair) -> Option<f64> {
    let drives = logit.skims.drives_of(pair);
    let in_lots = driving.egresses.iter().filter_map(|egress| {
        let drive = &drives[egress.lot];
        let fee = logit.cost_of_money(logit.terms[egress.lot]?.fee);
        Some((egress.total_after(drive, &logit.skims.scale) + fee, drive.time_min))
    });
    in_lots
        .chain([(pair.street.total, f64::from(pair.street.time_min))])
        .filter(|(total, _)| total.is_finite())
        .min_by(|(one, _), (other, _)| one.total_cmp(other))
        .map(|(_, time_min)| time_min)
}

/// For each of the demand's flows, the fall in the expected cost of all its trips.
pub fn benefits<'a>(
    demand: &'a Demand,
    car_share: f64,
    before: &'a [Expected],
    after: &'a [Expected],
) -> impl Iterator<Item = f64> + 'a {
    let falls =
        before.iter().zip(after).map(move |(before, &after)| before.fall_to(after, car_share));
    demand.flows.iter().zip(falls).map(|(flow, fall)| flow.trips * fall)
}
