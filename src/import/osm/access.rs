//! Who may use a way or pass a barrier, which way, and how fast.

use super::tags::{Tags, speed_km_h};
use crate::network::RoadClass;

/// Car, motorcycle and walker.
pub type Users = [bool; 3];
pub const WALKER: usize = 2;

const ACCESS_KEYS: [&[&str]; 3] = [
    &["motorcar", "motor_vehicle", "vehicle", "access"],
    &["motorcycle", "motor_vehicle", "vehicle", "access"],
    &["foot", "access"],
];
/// The share of the speed limit that traffic keeps, with junctions and signals.
const FLOW_ON_MOTORWAYS: f64 = 0.9;
const FLOW_ELSEWHERE: f64 = 0.65;
/// Steps take this many times as long as level ground.
const STEPS_SLOWNESS: f64 = 2.0;

#[derive(Clone, Copy)]
pub struct Permission {
    pub class: RoadClass,
    /// Along the way, and against it.
    pub users: [Users; 2],
    pub speed_km_h: [f64; 2],
    pub walk_slowness: f64,
    /// Whether a stop or car park beside it can be joined to it.
    pub has_frontage: bool,
}

/// The most specific tag that says anything, and what it says.
fn ruling(tags: &Tags, user: usize) -> Option<(&'static str, bool)> {
    let says = |value: &str| match value.trim() {
        "yes" | "permissive" | "designated" | "destination" | "customers" | "official" | "public" | "discouraged" => {
            Some(true)
        }
        "no" | "private" | "agricultural" | "forestry" | "delivery" | "permit" | "military" | "emergency" | "psv"
        | "bus" | "residents" | "use_sidepath" => Some(false),
        _ => None,
    };
    ACCESS_KEYS[user].iter().find_map(|&key| Some((key, tags.get(key)?.split(';').filter_map(says).max()?)))
}

pub fn allows(tags: &Tags, user: usize) -> Option<bool> {
    ruling(tags, user).map(|(_, is_allowed)| is_allowed)
}

/// A general `access=yes` opens no footway to cars, and no motorway to walkers.
fn admitted(tags: &Tags, usual: Users) -> Users {
    std::array::from_fn(|user| {
        ruling(tags, user).map_or(usual[user], |(key, is_allowed)| is_allowed && (usual[user] || key != "access"))
    })
}

/// The class, the usual speed limit, and whether vehicles and walkers may use it unless told otherwise.
fn kind(highway: &str) -> Option<(RoadClass, f64, bool, bool)> {
    Some(match highway {
        "motorway" => (RoadClass::Motorway, 110.0, true, false),
        "motorway_link" => (RoadClass::Motorway, 55.0, true, false),
        "trunk" => (RoadClass::Motorway, 80.0, true, true),
        "primary" | "secondary" | "trunk_link" => (RoadClass::Main, 50.0, true, true),
        "tertiary" | "primary_link" | "secondary_link" => (RoadClass::Main, 45.0, true, true),
        "unclassified" | "road" | "tertiary_link" => (RoadClass::Street, 40.0, true, true),
        "residential" => (RoadClass::Street, 30.0, true, true),
        "living_street" => (RoadClass::Street, 12.0, true, true),
        "service" => (RoadClass::Service, 18.0, true, true),
        "busway" | "bus_guideway" => (RoadClass::Service, 30.0, false, false),
        "pedestrian" | "track" | "footway" | "path" | "steps" | "cycleway" | "bridleway" | "corridor" | "platform"
        | "elevator" => (RoadClass::Path, 15.0, false, true),
        _ => return None,
    })
}

/// `None` for a way that is no street or path.
pub fn passage(tags: &Tags) -> Option<Permission> {
    let highway = tags.get("highway")?;
    let (class, usual_km_h, takes_vehicles, takes_walkers) = kind(highway)?;
    let usual = [takes_vehicles, takes_vehicles, takes_walkers && !tags.is("motorroad", &["yes"])];
    let open = admitted(tags, usual);
    let is_implied = highway == "motorway" || tags.is("junction", &["roundabout", "circular"]);
    let vehicles = match tags.get("oneway") {
        Some("yes" | "true" | "1") => [true, false],
        Some("-1" | "reverse") => [false, true],
        Some("reversible") => [false, false],
        Some("no" | "false" | "0" | "alternating") => [true, true],
        _ => [true, !is_implied],
    };
    let walkers = [true, !tags.is("oneway:foot", &["yes"])];
    let flow = if class == RoadClass::Motorway { FLOW_ON_MOTORWAYS } else { FLOW_ELSEWHERE };
    let limit_km_h = |key: &str| tags.get(key).or(tags.get("maxspeed")).and_then(speed_km_h).unwrap_or(usual_km_h);
    Some(Permission {
        class,
        users: [0, 1].map(|way| [open[0] && vehicles[way], open[1] && vehicles[way], open[WALKER] && walkers[way]]),
        speed_km_h: ["maxspeed:forward", "maxspeed:backward"].map(|key| flow * limit_km_h(key)),
        walk_slowness: if highway == "steps" { STEPS_SLOWNESS } else { 1.0 },
        has_frontage: !highway.starts_with("motorway")
            && !tags.is("tunnel", &["yes"])
            && !tags.is("motorroad", &["yes"]),
    })
}

/// Who may pass a node; `None` if all may.
pub fn barrier(tags: &Tags) -> Option<Users> {
    let usual = match tags.get("barrier")? {
        _ if tags.is("locked", &["yes"]) => [false; 3],
        "wall" | "fence" => [false; 3],
        "bollard"
        | "block"
        | "chain"
        | "cycle_barrier"
        | "motorcycle_barrier"
        | "bus_trap"
        | "sump_buster"
        | "jersey_barrier"
        | "planter"
        | "stile"
        | "kissing_gate"
        | "turnstile"
        | "full-height_turnstile"
        | "log" => [false, false, true],
        _ => [true; 3],
    };
    Some(admitted(tags, usual)).filter(|users| users.contains(&false))
}
