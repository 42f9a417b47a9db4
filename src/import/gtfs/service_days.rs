//! Which days' trips may run on the chosen day, and where their clocks stand against the network's.

use super::archive::Archive;
use super::calendar::named;
use super::stops::Stop;
use crate::error::Error;
use crate::import::report::Report;
use crate::network::clock::DAY_S;
use crate::phrases::trimmed;
use crate::progress::Progress;
use jiff::civil::Date;
use jiff::tz::TimeZone;

/// Trips that start this many days back may still run on the day.
const DAYS_BACK: i32 = 2;
/// Far to the east, even the day after next starts before the network's night ends.
const DAYS_AHEAD: i32 = 2;
/// A later day's runs are kept if they start before 04:00, for those who go home late.
pub const NIGHT_ENDS_S: i32 = 28 * 3600;

pub struct ServiceDay {
    pub date: Date,
    /// Of the chosen day.
    pub days_ahead: i32,
    /// Added to its times, this gives the network's.
    pub shift_s: i32,
}

/// The name of the zone that the feed's times are in; empty if it gives none.
pub fn time_zone(
    archive: &mut Archive,
    report: &mut Report,
    progress: &Progress,
) -> Result<String, Error> {
    let mut first = String::new();
    archive.rows("agency.txt", ["agency_timezone"], 0, progress, |[zone]| {
        if first.is_empty() {
            zone.clone_into(&mut first);
        } else if !zone.is_empty() && zone != first {
            report.simplify(
                "agencies in another time zone than the feed's first, whose times are read in the \
                 first's",
                zone,
            );
        }
    })?;
    Ok(first)
}

/// The zone of most of these stops; of two with as many, that of the earlier stop.
pub fn commonest_zone<'a>(stops: impl Iterator<Item = &'a Stop>) -> Option<&'a str> {
    let mut tallies: Vec<(&str, usize)> = Vec::new();
    for stop in stops {
        match tallies.iter_mut().find(|(zone, _)| *zone == stop.time_zone) {
            Some((_, count)) => *count += 1,
            None => tallies.push((&stop.time_zone, 1)),
        }
    }
    tallies.into_iter().rev().max_by_key(|&(_, count)| count).map(|(zone, _)| zone)
}

/// How far a zone's clocks are ahead of UTC at noon. A service day's times are on that clock.
fn offset_s(zone: &TimeZone, date: Date) -> Option<i32> {
    Some(zone.to_offset(zone.to_timestamp(date.at(12, 0, 0, 0)).ok()?).seconds())
}

/// The days around `day` for a feed in `feed_zone`, on the clock of `network_zone`. That is the
/// clock on the wall, so the eve's 24:30 is 00:30 even where a day has 23 or 25 hours.
pub fn around(
    day: Date,
    feed_zone: &str,
    network_zone: &str,
    report: &mut Report,
) -> Vec<ServiceDay> {
    let zones = TimeZone::get(feed_zone).ok().zip(TimeZone::get(network_zone).ok());
    if zones.is_none() && feed_zone != network_zone {
        report.warnings.push(format!(
            "its time zone \"{feed_zone}\" cannot be compared with the network's, \
             \"{network_zone}\", so its times are kept as they are"
        ));
    }
    let service_day = |days_ahead: i32| {
        let date = day.checked_add(jiff::Span::new().days(days_ahead)).ok()?;
        let between_zones_s = zones
            .as_ref()
            .and_then(|(feed, network)| Some(offset_s(network, date)? - offset_s(feed, date)?));
        let shift_s = days_ahead * DAY_S as i32 + between_zones_s.unwrap_or(0);
        Some(ServiceDay { date, days_ahead, shift_s })
    };
    let shift_s = service_day(0).map_or(0, |day| day.shift_s);
    if shift_s != 0 {
        report.facts.push(format!(
            "its times are moved by {} h, from {feed_zone} to the network's {network_zone}",
            trimmed(f64::from(shift_s) / 3600.0, 2)
        ));
    }
    if let Some(eve) = zones.as_ref().and_then(|(_, network)| eve_of_clock_change(day, network)) {
        report.warnings.push(format!(
            "the clocks change in the night after {}, so runs in its small hours may be an hour \
             out; to study them, import another date",
            named(eve)
        ));
    }
    let days = (-DAYS_BACK..=DAYS_AHEAD).filter_map(service_day);
    days.filter(|day| day.shift_s < NIGHT_ENDS_S).collect()
}

/// The day itself or the one before, if the clocks change in the night after it.
fn eve_of_clock_change(day: Date, zone: &TimeZone) -> Option<Date> {
    let is_eve = |eve: &Date| {
        eve.tomorrow().is_ok_and(|morrow| offset_s(zone, *eve) != offset_s(zone, morrow))
    };
    day.yesterday().into_iter().chain([day]).find(is_eve)
}
