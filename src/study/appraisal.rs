//! An option against the base: who gains, and what changes.

use super::assignment::{Assignment, tally};
use crate::network::{ModeId, Network};
use std::collections::BTreeMap;

pub const USUAL_CO2_G_PER_KM: f64 = 180.0;

pub struct RouteChange {
    /// "Tram 5".
    pub name: String,
    pub before: f64,
    pub after: f64,
}

/// Every figure is the option's less the base's.
pub struct Appraisal {
    /// The fall in the expected cost; `None` with no weight on time, or on money.
    pub benefit_min: Option<f64>,
    pub benefit_money: Option<f64>,
    pub trips: [f64; 4],
    pub unserved_trips: f64,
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
        let (flows, mut by_origin) = (&base.demand.flows, BTreeMap::<usize, [f64; 2]>::new());
        for (&(origin, _, trips), benefit) in flows.iter().zip(tally::benefits(
            flows,
            base.model.car_share,
            &base.tally.expected,
            &option.tally.expected,
        )) {
            let sums = by_origin.entry(origin as usize).or_default();
            *sums = [sums[0] + trips, sums[1] + benefit];
        }
        let benefit: f64 = by_origin.values().map(|[_, benefit]| benefit).sum();
        let vehicle_km = option.vehicle_km - base.vehicle_km;
        Self {
            benefit_min: base.in_minutes(benefit),
            benefit_money: (base.money > 0.0).then(|| benefit / base.money),
            trips: std::array::from_fn(|kind| option.trips[kind] - base.trips[kind]),
            unserved_trips: option.unserved_trips - base.unserved_trips,
            vehicle_km,
            co2_kg: vehicle_km * co2_g_per_km / 1e3,
            parking_revenue: option.parking_revenue - base.parking_revenue,
            fare_revenue: option.fare_revenue - base.fare_revenue,
            zones: by_origin
                .into_iter()
                .map(|(origin, [trips, benefit])| (origin, trips, base.in_minutes(benefit)))
                .collect(),
            routes: routes([(base_network, base), (network, option)]),
        }
    }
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
