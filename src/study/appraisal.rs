//! An option against the base: who gains, and what changes.

use super::assignment::{Assignment, tally};
use crate::network::demand::PairTrips;
use crate::network::{ModeId, Network};
use std::collections::BTreeMap;

pub const USUAL_CO2_G_PER_KM: f64 = 180.0;
pub const MOST_STRANDED_SHARE: f64 = 0.005;

#[derive(Clone)]
pub struct RouteChange {
    /// "Tram 5".
    pub name: String,
    pub before: f64,
    pub after: f64,
}

/// What an option's worth is worked out from, for one period of the demand.
#[derive(Clone, Copy, Debug)]
pub struct Effects {
    pub benefit_min: Option<f64>,
    pub benefit_money: Option<f64>,
    pub vehicle_km: f64,
    pub parking_revenue: f64,
    pub fare_revenue: f64,
    pub strands_too_many: bool,
}

impl Effects {
    /// Both must be of one demand and one model.
    pub fn new(base: &Assignment, option: &Assignment) -> Self {
        let benefit: f64 = benefits_by_origin(base, option).iter().sum();
        Self {
            benefit_min: base.in_minutes(benefit),
            benefit_money: (base.money > 0.0).then(|| benefit / base.money),
            vehicle_km: option.vehicle_km - base.vehicle_km,
            parking_revenue: option.parking_revenue - base.parking_revenue,
            fare_revenue: option.fare_revenue - base.fare_revenue,
            strands_too_many: newly_unserved(base, option)
                > MOST_STRANDED_SHARE * base.demand.trips(),
        }
    }
}

/// Every figure is the option's less the base's.
#[derive(Clone)]
pub struct Appraisal {
    /// The fall in the expected cost; `None` with no weight on time, or on money.
    pub benefit_min: Option<f64>,
    pub benefit_money: Option<f64>,
    pub trips: [f64; 4],
    pub unserved_trips: f64,
    /// Those that have a way in the base, and none in the option.
    pub stranded_trips: f64,
    /// Whether it takes their only way from so many trips that it cannot win. Those trips count
    /// for nothing in its benefit.
    pub strands_too_many: bool,
    pub vehicle_km: f64,
    pub co2_kg: f64,
    pub parking_revenue: f64,
    pub fare_revenue: f64,
    /// For each of the demand's places that trips start from: its position, its trips, and their
    /// benefit.
    pub zones: Vec<(usize, f64, Option<f64>)>,
    /// The largest change first.
    pub routes: Vec<RouteChange>,
}

impl Appraisal {
    /// Both must be of one demand and one model.
    pub fn new(
        (base_network, base): (&Network, &Assignment),
        (network, option): (&Network, &Assignment),
        co2_g_per_km: f64,
    ) -> Self {
        let Effects {
            benefit_min,
            benefit_money,
            vehicle_km,
            parking_revenue,
            fare_revenue,
            strands_too_many,
        } = Effects::new(base, option);
        let by_origin = benefits_by_origin(base, option);
        let [sent_trips, _] = base.demand.trip_ends();
        let zones = sent_trips.into_iter().enumerate().filter(|&(_, trips)| trips > 0.0);
        Self {
            benefit_min,
            benefit_money,
            trips: std::array::from_fn(|kind| option.trips[kind] - base.trips[kind]),
            unserved_trips: option.unserved_trips - base.unserved_trips,
            stranded_trips: newly_unserved(base, option),
            strands_too_many,
            vehicle_km,
            co2_kg: vehicle_km * co2_g_per_km / 1e3,
            parking_revenue,
            fare_revenue,
            zones: zones
                .map(|(place, trips)| (place, trips, base.in_minutes(by_origin[place])))
                .collect(),
            routes: routes([(base_network, base), (network, option)]),
        }
    }

    /// The benefit as a generalized cost; `None` with no weight on time and none on money.
    #[cfg(feature = "gui")]
    pub fn benefit(&self, base: &Assignment) -> Option<f64> {
        let by_time = self.benefit_min.map(|benefit_min| benefit_min * base.minute);
        by_time.or(self.benefit_money.map(|amount| amount * base.money))
    }

    pub fn effects(&self) -> Effects {
        let Self {
            benefit_min,
            benefit_money,
            vehicle_km,
            parking_revenue,
            fare_revenue,
            strands_too_many,
            ..
        } = *self;
        Effects {
            benefit_min,
            benefit_money,
            vehicle_km,
            parking_revenue,
            fare_revenue,
            strands_too_many,
        }
    }
}

/// For each of the demand's places, in generalized cost.
fn benefits_by_origin(base: &Assignment, option: &Assignment) -> Vec<f64> {
    let demand = &base.demand;
    let car_share = base.model.car_share;
    let benefits = tally::benefits(demand, car_share, &base.tally.expected, &option.tally.expected);
    let mut by_origin = vec![0.0; demand.places.len()];
    for (flow, benefit) in demand.flows.iter().zip(benefits) {
        by_origin[flow.from as usize] += benefit;
    }
    by_origin
}

/// Trips that the option newly serves do not make up for those that it strands.
fn newly_unserved(base: &Assignment, option: &Assignment) -> f64 {
    let car_share = base.model.car_share;
    let is_lost = |before: f64, after: f64| f64::from(before.is_finite() && after.is_infinite());
    let costs = base.tally.expected.iter().zip(&option.tally.expected);
    let mut stranded = 0.0;
    for (&PairTrips { trips, .. }, (before, after)) in base.demand.flows.iter().zip(costs) {
        stranded += trips * car_share * is_lost(before.with_vehicle, after.with_vehicle);
        stranded +=
            trips * (1.0 - car_share) * is_lost(before.without_vehicle, after.without_vehicle);
    }
    // The net rise also counts those who find every lot full.
    stranded.max(option.unserved_trips - base.unserved_trips)
}

/// Routes are matched by mode and name, and namesakes by their order.
fn routes(sides: [(&Network, &Assignment); 2]) -> Vec<RouteChange> {
    let mut boardings: BTreeMap<(String, usize), [f64; 2]> = BTreeMap::new();
    for (side, (network, assignment)) in sides.into_iter().enumerate() {
        let mut namesakes: BTreeMap<(ModeId, &str), usize> = BTreeMap::new();
        for (route, &count) in network.groups().routes.iter().zip(&assignment.boardings) {
            let earlier = *namesakes
                .entry((route.mode, &route.name))
                .and_modify(|count| *count += 1)
                .or_default();
            boardings.entry((route.title(network), earlier)).or_default()[side] = count;
        }
    }
    let mut routes: Vec<RouteChange> = boardings
        .into_iter()
        .map(|((name, _), [before, after])| RouteChange { name, before, after })
        .collect();
    routes.sort_by(|a, b| (b.after - b.before).abs().total_cmp(&(a.after - a.before).abs()));
    routes
}
