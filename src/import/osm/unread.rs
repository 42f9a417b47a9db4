//! The tags on streets and barriers that would change an answer and are not followed.

use super::charges::{self, Charge};
use super::hours::{self, Moment};
use super::rules::NAMES;
use super::tags::{Tags, speed_km_h};
use super::{access, ferries};

/// In metres or tonnes: a limit below this may stop a car.
const CAR_SIZE: f64 = 2.0;
const SLOW_GOING: &str = "rough surfaces, slopes, fords and escalators, as to speed";
#[rustfmt::skip]
const ROUGH: &[&str] = &[
    "unpaved", "gravel", "dirt", "earth", "ground", "grass", "sand", "mud", "cobblestone",
    "unhewn_cobblestone",
];

/// Each is a plural, for the report.
pub fn reasons(tags: &Tags, moment: Moment) -> Vec<&'static str> {
    let mut found: Vec<&str> =
        tags.iter().filter_map(|(key, value)| reason(key, value, moment)).collect();
    found.sort_unstable();
    found.dedup();
    found
}

fn reason(key: &str, value: &str, moment: Moment) -> Option<&'static str> {
    let (family, rest) = key.split_once(':').unwrap_or((key, ""));
    let is_user = |name: &str| NAMES.iter().any(|names| names.contains(&name));
    let is_access = family == "access" || is_user(family);
    let is_rule = is_access || ["hov", "oneway", "toll", "charge", "restriction"].contains(&family);
    let is_ours = rest
        .split(':')
        .all(|part| is_user(part) || ["", "forward", "backward", "conditional"].contains(&part));
    let is_conditional = key.ends_with(":conditional");
    let in_force = || if is_conditional { hours::conditional(value, moment) } else { Some(value) };
    Some(match family {
        _ if is_rule && is_ours && is_conditional && !hours::is_timed(value, moment) => {
            "conditions that are unreadable, or depend on more than the time"
        }
        "charge" if is_ours && charges::read(in_force()?, 0, moment)? == Charge::Unknown => {
            "charges on roads that are not understood whole"
        }
        "toll" if is_ours && !["yes", "no"].contains(&in_force()?) => {
            "toll values that are not understood, which count as yes"
        }
        _ if is_rule && is_ours && is_conditional => return None,
        _ if is_access && is_ours && access::right(value).is_none() => {
            "access values that are not understood"
        }
        _ if is_access && rest.contains("lanes") => "access rules for single lanes",
        "opening_hours" if hours::holds(value, moment).is_none() => {
            "unreadable opening hours of streets and gates"
        }
        "maxspeed" if is_ours && !["", "forward", "backward"].contains(&rest) => {
            "speed limits by hour or by vehicle"
        }
        "maxspeed" if is_ours && speed_km_h(value).is_none() => {
            "speed limits that are not understood, for which the road's usual one stands in"
        }
        "oneway" if is_ours && access::directions(value).is_none() => {
            "one-way values that are not understood"
        }
        "hov" if rest.contains("lanes") => "car-pool rules for single lanes",
        "duration" | "interval" if ferries::minutes(value).is_none() => {
            "ferries' durations and intervals that are not understood"
        }
        "seasonal" | "tidal" | "winter_road" | "ice_road" if value != "no" => {
            "closures by season or tide"
        }
        "4wd_only" if value != "no" => SLOW_GOING,
        "sac_scale" if !["strolling", "hiking"].contains(&value) => SLOW_GOING,
        "maxheight" | "maxwidth" | "maxweight"
            if value.split(' ').next()?.parse::<f64>().ok()? < CAR_SIZE =>
        {
            "limits on size or weight that may stop a car"
        }
        "parking" if !rest.is_empty() => "parking rules along streets",
        "surface" if ROUGH.contains(&value) => SLOW_GOING,
        "smoothness" if value.contains("horrible") => SLOW_GOING,
        "incline" | "ford" | "conveying" if !["no", "0", "0%"].contains(&value) => SLOW_GOING,
        _ => return None,
    })
}
