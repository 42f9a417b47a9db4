//! Who may use a way or pass a barrier, which way, and how fast.

use super::ferries;
use super::hours::{self, Moment};
use super::rules::Asker;
use super::tags::{Tags, speed_km_h};
use crate::network::RoadClass;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Right {
    Closed,
    /// Only to reach or leave a place along it.
    Local,
    Through,
}

/// Car, motorcycle, bicycle and walker. A vehicle's position is its mode's.
pub type Rights = [Right; 4];
pub const DRIVER: usize = 0;
pub const MOTORCYCLIST: usize = 1;
pub const CYCLIST: usize = 2;
pub const WALKER: usize = 3;

/// The share of the speed limit that traffic keeps, with junctions and signals.
const FLOW_ON_MOTORWAYS: f64 = 0.9;
const FLOW_ELSEWHERE: f64 = 0.65;
/// Steps take this many times as long as level ground.
const STEPS_SLOWNESS: f64 = 2.0;

#[derive(Clone, Copy)]
pub struct Permission {
    pub class: RoadClass,
    /// Along the way, and against it.
    pub rights: [Rights; 2],
    /// Of motor vehicles; on a ferry, of all.
    pub speed_km_h: [f64; 2],
    pub walk_slowness: f64,
    /// Whether a bicycle goes at a walk, each way.
    pub is_pushed: [bool; 2],
    pub is_ferry: bool,
    /// Whether a stop, a car park or a trip's end beside it can be joined to it.
    pub has_frontage: bool,
}

impl Permission {
    pub fn admits(&self, user: usize) -> bool {
        self.rights.iter().any(|rights| rights[user] != Right::Closed)
    }

    pub fn takes_motors(&self) -> bool {
        (0..CYCLIST).any(|user| self.admits(user))
    }

    pub fn is_open(&self) -> bool {
        (0..=WALKER).any(|user| self.admits(user))
    }

    pub fn limit(&mut self, user: usize, most: Right) {
        for rights in &mut self.rights {
            rights[user] = rights[user].min(most);
        }
    }
}

/// What an access value grants; of several, the most.
pub fn right(text: &str) -> Option<Right> {
    let says = |value: &str| match value.trim() {
        "yes" | "permissive" | "designated" | "official" | "public" | "discouraged"
        | "dismount" | "optional_sidepath" => Some(Right::Through),
        "destination" | "customers" | "customer" | "visitors" => Some(Right::Local),
        "no" | "private" | "agricultural" | "forestry" | "delivery" | "permit" | "military"
        | "emergency" | "psv" | "bus" | "taxi" | "residents" | "employees" | "staff"
        | "disabled" | "restricted" | "use_sidepath" => Some(Right::Closed),
        _ => None,
    };
    text.split(';').filter_map(says).max()
}

fn open_if(is_open: bool) -> Right {
    if is_open { Right::Through } else { Right::Closed }
}

/// A general `access=yes` opens no footway to cars, and no motorway to walkers.
fn admitted(tags: &Tags, asker: Asker, usual: Right) -> Right {
    match asker.ruling(tags, "access", right) {
        Some(ruling) if ruling.name.is_some() || usual != Right::Closed => ruling.value,
        _ => usual,
    }
}

fn is_shut(tags: &Tags, moment: Moment) -> bool {
    tags.get("opening_hours").and_then(|text| hours::holds(text, moment)) == Some(false)
}

pub fn is_platform(tags: &Tags) -> bool {
    ["highway", "railway", "public_transport"].into_iter().any(|key| tags.is(key, &["platform"]))
}

/// Whether every lane is kept for cars with passengers. A traveller is taken to drive alone.
pub fn is_for_car_pools(tags: &Tags, moment: Moment) -> bool {
    let is_designated = |lanes: &str| lanes.split('|').all(|lane| lane.trim() == "designated");
    ["hov", "hov:lanes"].into_iter().any(|key| tags.at(key, moment).is_some_and(is_designated))
}

fn is_out_of_use(tags: &Tags) -> bool {
    tags.is("smoothness", &["impassable"])
        || ["impassable", "disused", "abandoned"].into_iter().any(|key| tags.is(key, &["yes"]))
}

/// A metro's platform is seldom tagged as a tunnel.
fn is_underground(tags: &Tags) -> bool {
    let is_below = |key: &str| tags.get(key).is_some_and(|floor| floor.starts_with('-'));
    tags.get("tunnel").is_some_and(|kind| !["no", "building_passage"].contains(&kind))
        || tags.is("location", &["underground"])
        || (is_platform(tags) && (is_below("layer") || is_below("level")))
}

/// Whether a value of `oneway` lets traffic go along the way, and against it.
pub fn directions(text: &str) -> Option<[bool; 2]> {
    match text {
        "yes" | "true" | "1" => Some([true, false]),
        "-1" | "reverse" => Some([false, true]),
        "reversible" => Some([false, false]),
        "no" | "false" | "0" | "alternating" => Some([true, true]),
        _ => None,
    }
}

/// Whether the one-way rules let a user go this way.
fn may_head(tags: &Tags, asker: Asker) -> bool {
    let is_contraflow = |(key, value): (&str, &str)| {
        key.starts_with("cycleway")
            && (value.starts_with("opposite")
                || (key.ends_with(":oneway") && ["-1", "no"].contains(&value)))
    };
    let is_excepted = || {
        asker.user == WALKER
            || (asker.user == CYCLIST && tags.iter().any(is_contraflow))
            || asker
                .ruling(tags, "access", right)
                .is_some_and(|ruling| ruling.is_directed && ruling.name.is_some())
    };
    let is_implied =
        tags.is("highway", &["motorway"]) || tags.is("junction", &["roundabout", "circular"]);
    match asker.ruling(tags, "oneway", directions) {
        Some(ruling) => ruling.value[asker.direction] || (ruling.name.is_none() && is_excepted()),
        None => asker.direction == 0 || !is_implied || is_excepted(),
    }
}

/// Who may use a kind of way, unless its tags say otherwise.
#[derive(Clone, Copy)]
enum Users {
    All,
    Motors,
    Walkers,
    Nobody,
}

/// What a value of `highway` implies.
struct Kind {
    class: RoadClass,
    usual_km_h: f64,
    users: Users,
}

fn kind(highway: &str) -> Option<Kind> {
    let (class, usual_km_h, users) = match highway {
        "motorway" => (RoadClass::Motorway, 110.0, Users::Motors),
        "motorway_link" => (RoadClass::Motorway, 55.0, Users::Motors),
        "trunk" => (RoadClass::Motorway, 80.0, Users::All),
        "primary" | "secondary" | "trunk_link" => (RoadClass::Main, 50.0, Users::All),
        "tertiary" | "primary_link" | "secondary_link" => (RoadClass::Main, 45.0, Users::All),
        "unclassified" | "road" | "tertiary_link" => (RoadClass::Street, 40.0, Users::All),
        "residential" => (RoadClass::Street, 30.0, Users::All),
        "living_street" => (RoadClass::Street, 12.0, Users::All),
        "service" => (RoadClass::Service, 18.0, Users::All),
        "ferry" => (RoadClass::Service, 0.0, Users::Walkers),
        "busway" | "bus_guideway" => (RoadClass::Service, 30.0, Users::Nobody),
        "pedestrian" | "track" | "footway" | "path" | "steps" | "cycleway" | "bridleway"
        | "corridor" | "platform" | "elevator" | "pier" => (RoadClass::Path, 15.0, Users::Walkers),
        _ => return None,
    };
    Some(Kind { class, usual_km_h, users })
}

/// What each user may do where no access tag says otherwise.
fn usual_rights(tags: &Tags, highway: &str, users: Users, moment: Moment) -> Rights {
    let takes_motors = matches!(users, Users::All | Users::Motors);
    let takes_walkers = matches!(users, Users::All | Users::Walkers);
    let is_slow = takes_walkers && !tags.is("motorroad", &["yes"]);
    let is_for_riding = takes_motors || ["cycleway", "path", "track", "ferry"].contains(&highway);
    let motors = match tags.get("service").filter(|_| highway == "service") {
        _ if is_for_car_pools(tags, moment) => Right::Closed,
        Some("emergency_access" | "bus" | "busway" | "private") => Right::Closed,
        Some("driveway" | "parking_aisle" | "drive-through" | "parking" | "yard") => Right::Local,
        _ => open_if(takes_motors),
    };
    [motors, motors, open_if(is_slow && is_for_riding), open_if(is_slow)]
}

/// `None` for a way that is no street, path or ferry. A ferry's speed needs its whole length.
pub fn passage(tags: &Tags, moment: Moment, length_m: Option<f64>) -> Option<Permission> {
    let is_ferry = ferries::is_ferry(tags);
    let highway = match tags.get("highway") {
        _ if is_ferry => "ferry",
        None | Some("bus_stop") if is_platform(tags) => "platform",
        highway => highway.or(tags.get("man_made"))?,
    };
    let Kind { class, usual_km_h, users } = kind(highway)?;
    let usual = usual_rights(tags, highway, users, moment);
    let is_open = !is_out_of_use(tags) && (is_ferry || !is_shut(tags, moment));
    let one_way = |direction: usize| {
        let asker = |user: usize| Asker { user, direction, moment };
        let mut rights: Rights = std::array::from_fn(|user| {
            admitted(tags, asker(user), usual[user])
                .min(open_if(is_open && may_head(tags, asker(user))))
        });
        let stated = asker(CYCLIST)
            .ruling(tags, "access", Some)
            .filter(|ruling| ruling.name == Some("bicycle"));
        let stated = stated.map(|ruling| ruling.value);
        let is_footway = class == RoadClass::Path && highway != "steps" && stated.is_none();
        let must_push = is_footway && rights[CYCLIST] == Right::Closed;
        if must_push {
            rights[CYCLIST] = rights[WALKER];
        }
        (rights, must_push || stated == Some("dismount") || highway == "steps")
    };
    let (rights_along, is_pushed_along) = one_way(0);
    let (rights_against, is_pushed_against) = one_way(1);
    let flow = if class == RoadClass::Motorway { FLOW_ON_MOTORWAYS } else { FLOW_ELSEWHERE };
    let limit_km_h = |key: &str| {
        tags.get(key).or(tags.get("maxspeed")).and_then(speed_km_h).unwrap_or(usual_km_h)
    };
    Some(Permission {
        class,
        rights: [rights_along, rights_against],
        speed_km_h: if is_ferry {
            [ferries::speed_km_h(tags, length_m); 2]
        } else {
            ["maxspeed:forward", "maxspeed:backward"].map(|key| flow * limit_km_h(key))
        },
        walk_slowness: if highway == "steps" { STEPS_SLOWNESS } else { 1.0 },
        is_pushed: [is_pushed_along, is_pushed_against],
        is_ferry,
        has_frontage: !(is_ferry
            || is_underground(tags)
            || highway.starts_with("motorway")
            || tags.is("motorroad", &["yes"])),
    })
}

/// Who may pass a node; `None` if all may.
pub fn barrier(tags: &Tags, moment: Moment) -> Option<Rights> {
    let usual = match tags.get("barrier")? {
        _ if tags.at("locked", moment) == Some("yes") => [false; 4],
        "wall" | "fence" | "hedge" | "retaining_wall" | "guard_rail" | "ditch" => [false; 4],
        "stile" | "kissing_gate" | "turnstile" | "full-height_turnstile" => {
            [false, false, false, true]
        }
        "bollard" | "block" | "chain" | "cycle_barrier" | "motorcycle_barrier" | "bus_trap"
        | "sump_buster" | "jersey_barrier" | "planter" | "log" | "debris" | "wicket_gate"
        | "horse_stile" => [false, false, true, true],
        _ => [true; 4],
    };
    let rights: Rights = std::array::from_fn(|user| {
        admitted(tags, Asker { user, direction: 0, moment }, open_if(usual[user]))
            .min(open_if(!is_shut(tags, moment)))
    });
    (rights != [Right::Through; 4]).then_some(rights)
}
