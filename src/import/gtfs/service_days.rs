//! Which days' trips may run on the chosen day, and where their clocks stand against the network's.

use super::archive::Archive;
use crate::error::Error;
use crate::import::report::Report;
use crate::network::clock::DAY_S;
use crate::phrases::trimmed;
use crate::progress::Progress;
use jiff::civil::Date;
use jiff::tz::TimeZone;

/// Trips that start this many days back may still run on the day.
const DAYS_BACK: i32 = 2;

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

/// The days around `day` for a feed in `feed_zone`, on the clock of `network_zone`.
pub fn around(
    day: Date,
    feed_zone: &str,
    network_zone: &str,
    report: &mut Report,
) -> Vec<ServiceDay> {
    let zones = TimeZone::get(feed_zone).ok().zip(TimeZone::get(network_zone).ok());
    if zones.is_none() && feed_zone != network_zone {
        report.warnings.push(format!(
            "its time zone \"{feed_zone}\" cannot be compared with the first feed's, \
             \"{network_zone}\", so its times are kept as they are"
        ));
    }
    // A service day counts from 12 hours before noon, which is midnight unless the clocks change.
    let noon_s = |date: Date, zone: &TimeZone| {
        Some(zone.to_timestamp(date.at(12, 0, 0, 0)).ok()?.as_second())
    };
    let service_day = |days_ahead: i32| {
        let date = day.checked_add(jiff::Span::new().days(days_ahead)).ok()?;
        let between_noons_s = zones
            .as_ref()
            .and_then(|(feed, network)| Some(noon_s(date, feed)? - noon_s(day, network)?));
        let shift_s = between_noons_s.map_or(days_ahead * DAY_S as i32, |seconds| seconds as i32);
        Some(ServiceDay { date, days_ahead, shift_s })
    };
    let shift_s = service_day(0).map_or(0, |day| day.shift_s);
    if shift_s != 0 {
        report.facts.push(format!(
            "its times are moved by {} h, from {feed_zone} to the first feed's {network_zone}",
            trimmed(f64::from(shift_s) / 3600.0, 2)
        ));
    }
    // Further east, the next day starts before the network's ends.
    (-DAYS_BACK..=i32::from(shift_s < 0)).filter_map(service_day).collect()
}
