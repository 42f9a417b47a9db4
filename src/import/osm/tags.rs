//! Tags, and the free text in their values.

use super::hours::{self, Moment};
use std::borrow::Cow;

/// With [`FAMILIES`], every key that an import reads; the rest are dropped at once.
#[rustfmt::skip]
const KEYS: &[&str] = &[
    "4wd_only", "abandoned", "amenity", "area", "barrier", "boundary", "building",
    "building:levels", "conveying", "day_off", "day_on", "disused", "duration", "except", "ford",
    "highway", "hour_off", "hour_on", "ice_road", "impassable", "incline", "interval", "junction",
    "landuse", "layer", "leisure", "level", "levels", "location", "man_made", "motorroad", "name",
    "natural", "opening_hours", "park_ride", "place", "population", "public_transport", "railway",
    "ref", "route", "sac_scale", "seasonal", "service", "site", "smoothness", "surface", "tidal",
    "tunnel", "type", "waterway", "winter_road",
];
/// Each is kept with all that continue it after a colon.
#[rustfmt::skip]
const FAMILIES: &[&str] = &[
    "access", "bicycle", "capacity", "charge", "cycleway", "fee", "foot", "hov", "locked",
    "maxheight", "maxspeed", "maxstay", "maxweight", "maxwidth", "motor_vehicle", "motorcar",
    "motorcycle", "oneway", "parking", "restriction", "toll", "vehicle",
];

fn kept(key: &str) -> Option<Cow<'static, str>> {
    let find = |keys: &[&'static str], key: &str| {
        keys.binary_search(&key).ok().map(|position| keys[position])
    };
    if let Some(known) = find(KEYS, key).or_else(|| find(FAMILIES, key)) {
        return Some(Cow::Borrowed(known));
    }
    let (family, _) = key.split_once(':')?;
    find(FAMILIES, family).map(|_| Cow::Owned(key.to_owned()))
}

#[derive(Default, PartialEq)]
pub struct Tags(Box<[(Cow<'static, str>, Box<str>)]>);

impl Tags {
    pub fn new<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        Self(pairs.filter_map(|(key, value)| Some((kept(key)?, value.trim().into()))).collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (&**key, &**value)).filter(|(_, value)| !value.is_empty())
    }

    /// The value of `key:conditional` that holds at a moment, or else that of `key`.
    pub fn at(&self, key: &str, moment: Moment) -> Option<&str> {
        let conditions =
            self.iter().find(|(name, _)| name.strip_prefix(key) == Some(":conditional"));
        conditions.and_then(|(_, text)| hours::conditional(text, moment)).or_else(|| self.get(key))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        debug_assert!(kept(key).is_some(), "{key} is never kept");
        self.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    pub fn is(&self, key: &str, values: &[&str]) -> bool {
        self.get(key).is_some_and(|value| values.contains(&value))
    }
}

/// The first number in a text, and what follows it in lower case.
fn first_number(text: &str) -> Option<(f64, String)> {
    let rest = &text[text.find(|letter: char| letter.is_ascii_digit())?..];
    let is_in_number = |letter: char| letter.is_ascii_digit() || letter == '.' || letter == ',';
    let (digits, after) =
        rest.split_at(rest.find(|letter| !is_in_number(letter)).unwrap_or(rest.len()));
    let value: f64 = digits.trim_end_matches(['.', ',']).replace(',', ".").parse().ok()?;
    (value < 1e7).then(|| (value, after.trim().to_lowercase()))
}

/// From "50", "30 mph", "DE:zone30", "IT:urban" or "walk".
pub fn speed_km_h(text: &str) -> Option<f64> {
    const KM_PER_MILE: f64 = 1.609_344;
    let zones = [
        ("living_street", 10.0),
        ("walk", 7.0),
        ("urban", 50.0),
        ("rural", 90.0),
        ("nsl_single", 96.0),
        ("nsl_dual", 112.0),
        ("trunk", 100.0),
        ("motorway", 120.0),
        ("none", 130.0),
    ];
    let is_british = text.starts_with("GB:") || text.starts_with("UK:");
    let speed = match first_number(text) {
        Some((value, unit)) if unit.starts_with("mph") || is_british => value * KM_PER_MILE,
        Some((value, _)) => value,
        None => zones.into_iter().find(|(zone, _)| text.ends_with(zone))?.1,
    };
    (3.0..=200.0).contains(&speed).then_some(speed)
}

/// From "120", "~120" or "ca. 120"; not from "yes".
pub fn count(text: &str) -> Option<f64> {
    first_number(&text.replace([',', '.'], "")).map(|(value, _)| value).filter(|&value| value > 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_keys_are_sorted_for_searching() {
        assert!(KEYS.is_sorted() && FAMILIES.is_sorted());
    }

    #[test]
    fn free_text_is_read_where_it_can_be() {
        assert_eq!(
            ["50", "DE:zone30", "IT:urban", "signals", "0"].map(speed_km_h),
            [Some(50.0), Some(30.0), Some(50.0), None, None]
        );
        assert_eq!(speed_km_h("30 mph").map(f64::round), Some(48.0));
        assert_eq!(["1,200", "ca. 80", "yes"].map(count), [Some(1200.0), Some(80.0), None]);
    }
}
