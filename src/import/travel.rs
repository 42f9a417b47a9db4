//! The costs of driving, cycling and walking a distance.

use super::assumptions::{Assumed, Assumptions, MOTO_SHARE};
use crate::network::{Clock, Cost, Link, Means, ModeId, NodeId, Profile, ProfileId, RoadClass};

pub const CAR: ModeId = ModeId(0);
pub const MOTO: ModeId = ModeId(1);
pub const BIKE: ModeId = ModeId(2);
pub const DROP_OFF: ModeId = ModeId(3);
pub const TRAFFIC: ProfileId = ProfileId(0);
pub const WALK_M_PER_MIN: f64 = 80.0;
/// How much longer than a straight line a walk is, where there is no map.
pub const DETOUR: f64 = 1.3;
const DRIVEWAY_KM_H: f64 = 12.0;
/// Keeps times finite, whatever speed is assumed.
const SLOWEST_BIKE_KM_H: f64 = 1.0;

/// Keeps files short. Each rate is applied after rounding, so that costs stay in proportion.
fn rounded(value: f64, decimals: i32) -> f64 {
    (value * 10_f64.powi(decimals)).round() / 10_f64.powi(decimals)
}

/// The time that a distance takes.
pub fn minutes(length_m: f64, speed_km_h: f64) -> f64 {
    const MIN_PER_M_AT_1_KM_H: f64 = 0.06;
    length_m * MIN_PER_M_AT_1_KM_H / speed_km_h
}

/// A cost whose discomfort goes by the minute.
pub fn timed(time_min: f64, discomfort_per_min: f64) -> Cost {
    let time_min = rounded(time_min, 4);
    Cost::new(time_min, 0.0, rounded(time_min * discomfort_per_min, 8))
}

pub fn walking(assumptions: &Assumptions, length_m: f64) -> (Means, Cost) {
    (Means::Walk, timed(length_m / WALK_M_PER_MIN, assumptions.value(Assumed::Walk)))
}

pub fn driving(
    assumptions: &Assumptions,
    mode: ModeId,
    length_m: f64,
    speed_km_h: f64,
) -> (Means, Cost) {
    let (discomfort, share) =
        if mode == CAR { (Assumed::Car, 1.0) } else { (Assumed::Moto, MOTO_SHARE) };
    let fuel = rounded(length_m / 1000.0 * assumptions.value(Assumed::Fuel) * share, 6);
    (
        Means::Vehicle(mode),
        timed(minutes(length_m, speed_km_h), assumptions.value(discomfort)) + Cost::price(fuel),
    )
}

pub fn cycling(assumptions: &Assumptions, length_m: f64) -> (Means, Cost) {
    let speed_km_h = assumptions.value(Assumed::BikeSpeed).max(SLOWEST_BIKE_KM_H);
    (Means::Vehicle(BIKE), timed(minutes(length_m, speed_km_h), assumptions.value(Assumed::Bike)))
}

/// Aboard a ferry on the map, with or without a vehicle.
pub fn sailing(assumptions: &Assumptions, length_m: f64, speed_km_h: f64) -> Cost {
    timed(minutes(length_m, speed_km_h), assumptions.value(Assumed::Rail))
}

pub fn with_toll(cost: Cost, toll: f64) -> Cost {
    Cost { money: rounded(cost.money + toll, 6), ..cost }
}

/// The node that a footpath or a driveway leads to, and how far off it is.
#[derive(Clone, Copy)]
pub struct Joint {
    pub node: NodeId,
    pub length_m: f64,
}

/// A walk along no street.
pub fn footpath(assumptions: &Assumptions, from: NodeId, to: Joint) -> Link {
    Link {
        class: Some(RoadClass::Connector),
        ..Link::new(from, to.node, vec![walking(assumptions, to.length_m)], true)
    }
}

/// A drive along no street.
pub fn driveway(assumptions: &Assumptions, from: NodeId, to: Joint, two_way: bool) -> Link {
    let [car, moto] =
        [CAR, MOTO].map(|mode| driving(assumptions, mode, to.length_m, DRIVEWAY_KM_H));
    let costs = vec![car, moto, cycling(assumptions, to.length_m)];
    Link {
        class: Some(RoadClass::Connector),
        profile: Some(TRAFFIC),
        ..Link::new(from, to.node, costs, two_way)
    }
}

pub fn traffic(assumptions: &Assumptions) -> Profile {
    let peak = assumptions.value(Assumed::Peak);
    let midday = assumptions.value(Assumed::Midday);
    let points = [(6, 1.0), (8, peak), (10, midday), (16, midday), (18, peak), (21, 1.0)];
    Profile {
        id: "traffic".to_owned(),
        points: points.map(|(hour, factor)| (Clock::from_minutes(hour * 60), factor)).into(),
    }
}
