//! GTFS feeds, reduced to the lines that run on one day.

mod archive;
mod calendar;
mod fares;
pub mod fields;
mod hop_shapes;
mod pathways;
mod patterns;
mod routes;
mod service_days;
mod stop_times;
mod stops;
mod transfers;
mod trips;

pub use fares::{Fares, Offer};
pub use patterns::Pattern;
pub use routes::{Route, is_bus};
pub use stops::Stop;
pub use transfers::Change;

use super::report::Report;
use crate::disk::text;
use crate::error::Error;
use crate::network::Point;
use crate::progress::Progress;
use archive::Archive;
use calendar::{Calendar, LEAST_SHARE_OF_A_FULL_DAY, Season, named, typical_day};
use jiff::civil::Date;
use rayon::prelude::*;
use std::path::{Path, PathBuf};

pub struct Feed {
    /// The file's name.
    pub label: String,
    pub publisher: String,
    pub day: Date,
    /// That of the network's clock, which all its times have been moved to. If the network has
    /// none, its own.
    pub time_zone: String,
    pub stops: Vec<Stop>,
    pub routes: Vec<Route>,
    pub patterns: Vec<Pattern>,
    /// The stops that a pattern calls at, in order.
    pub served: Vec<usize>,
    pub transfers: transfers::Transfers,
    pub passages: pathways::Passages,
    pub fares: Fares,
    pub report: Report,
}

impl Feed {
    pub fn serves(&self, stop: usize) -> bool {
        self.served.binary_search(&stop).is_ok()
    }
}

/// A feed read as far as its calendar.
struct Opened {
    label: String,
    archive: Archive,
    routes: Vec<Route>,
    calendar: Calendar,
    season: Season,
    /// Its agency's, which its times are written in.
    time_zone: String,
    stops: stops::Stops,
    trips: Vec<trips::Trip>,
    report: Report,
}

/// With no `date`, takes a typical weekday: the same for all feeds, if they share one. All times
/// are on the clock of `time_zone`, or else on that of most of the first feed's stops.
pub fn read(
    paths: &[PathBuf],
    date: Option<Date>,
    time_zone: Option<&str>,
    progress: &Progress,
) -> Result<Vec<Feed>, Error> {
    let opened: Vec<Opened> =
        paths.iter().map(|path| Opened::new(path, progress)).collect::<Result<_, _>>()?;
    let shared =
        typical_day(&opened.iter().map(|feed| (&feed.calendar, &feed.season)).collect::<Vec<_>>());
    let of_stops = || service_days::commonest_zone(opened.first()?.stops.list.iter());
    let network_zone = time_zone.or_else(of_stops).unwrap_or_default().to_owned();
    let finish = |mut feed: Opened| {
        let good =
            shared.or(typical_day(&[(&feed.calendar, &feed.season)])).unwrap_or(feed.season.first);
        match date {
            Some(day) => feed.check(day, good)?,
            None if shared.is_none() => feed
                .report
                .warnings
                .push("the feeds share no full day, so each runs on a day of its own".to_owned()),
            None => {}
        }
        feed.finish(date.unwrap_or(good), good, &network_zone, progress)
    };
    opened.into_iter().map(finish).collect()
}

/// The zone of the first feed's stops between two corners, if the feeds were read on another clock.
/// So it is for a national feed and the map of one city.
pub fn other_time_zone(feeds: &[Feed], [low, high]: [Point; 2]) -> Option<String> {
    let first = feeds.first()?;
    let is_within =
        |stop: &&Stop| (0..2).all(|axis| (low[axis]..=high[axis]).contains(&stop.at[axis]));
    let zone = service_days::commonest_zone(first.stops.iter().filter(is_within))?;
    (zone != first.time_zone).then(|| zone.to_owned())
}

impl Opened {
    fn new(path: &Path, progress: &Progress) -> Result<Self, Error> {
        let label = path.file_name().unwrap_or(path.as_os_str()).display().to_string();
        progress.begin(&format!("Reading the calendar of {label}"), 0)?;
        let mut archive = Archive::open(path)?;
        let mut report = Report::default();
        report.warnings.extend(archive.code_page.map(text::guess_warning));
        let time_zone = service_days::time_zone(&mut archive, &mut report, progress)?;
        let routes = routes::read(&mut archive, &mut report, progress)?;
        let mut calendar = Calendar::read(&mut archive, &mut report, progress)?;
        let trips = trips::read(&mut archive, &routes, &mut calendar, &mut report, progress)?;
        let season = calendar.season(&mut report).ok_or_else(|| {
            no_service(&archive, "no trip runs on any day of its calendar", &report)
        })?;
        let stops = stops::read(&mut archive, &time_zone, &mut report, progress)?;
        Ok(Self { label, archive, routes, calendar, season, time_zone, stops, trips, report })
    }

    /// Refuses a day with no service, and warns of one with little. `good` is the day to advise.
    fn check(&mut self, day: Date, good: Date) -> Result<(), Error> {
        let advice = self.season.advice(good);
        let share = self.calendar.departures(day) / self.season.typical_departures;
        let flaw = if share == 0.0 {
            // The small hours may still have the trips of the day before.
            if !day.yesterday().is_ok_and(|eve| self.calendar.departures(eve) > 0.0) {
                let cause = format!("there is no service on {}; {advice}", named(day));
                return Err(self.archive.error(cause));
            }
            "has no service of its own".to_owned()
        } else if share < LEAST_SHARE_OF_A_FULL_DAY {
            format!("has only {:.0}% of a weekday's service", 100.0 * share)
        } else if !self.season.contains(day) {
            "is outside the dates in feed_info.txt".to_owned()
        } else {
            return Ok(());
        };
        self.report.warnings.push(format!("{} {flaw}; {advice}", named(day)));
        Ok(())
    }

    fn finish(
        self,
        day: Date,
        good: Date,
        network_zone: &str,
        progress: &Progress,
    ) -> Result<Feed, Error> {
        let Self {
            label,
            mut archive,
            routes,
            calendar,
            season,
            time_zone,
            stops,
            trips,
            mut report,
        } = self;
        progress.begin(&format!("Reading the timetable of {label}"), 0)?;
        if stops.list.windows(2).any(|pair| pair[0].time_zone != pair[1].time_zone) {
            report.facts.push(format!(
                "its stops lie in several time zones, and all times are given in {network_zone}"
            ));
        }
        let days = service_days::around(day, &time_zone, network_zone, &mut report);
        let timetable = patterns::Timetable {
            routes: &routes,
            trips: &trips,
            stops: &stops,
            calendar: &calendar,
            days: &days,
        };
        let mut patterns = timetable.patterns(&mut archive, &mut report, progress)?;
        if patterns.is_empty() {
            return Err(no_service(
                &archive,
                &format!("no usable trip runs on {}; {}", named(day), season.advice(good)),
                &report,
            ));
        }
        report.facts.push(format!(
            "the timetable of {} (the feed runs from {} to {})",
            named(day),
            season.first,
            season.last
        ));
        add_bends(&mut archive, &mut patterns, &stops.list, progress)?;
        let served = served(&patterns);
        let transfers =
            transfers::read(&mut archive, &stops, &routes, &patterns, &mut report, progress)?;
        let passages = pathways::read(&mut archive, &stops, &served, &mut report, progress)?;
        let subjects = fares::Subjects {
            routes: &routes,
            stops: &stops.list,
            patterns: &patterns,
            runs_today: &|service| calendar.runs(service, day),
        };
        let fares = fares::read(&mut archive, subjects, &mut report, progress)?;
        let publisher = publisher(&mut archive, progress)?.unwrap_or_else(|| label.clone());
        Ok(Feed {
            label,
            publisher,
            day,
            time_zone: if network_zone.is_empty() { time_zone } else { network_zone.to_owned() },
            stops: stops.list,
            routes,
            patterns,
            served,
            transfers,
            passages,
            fares,
            report,
        })
    }
}

fn add_bends(
    archive: &mut Archive,
    patterns: &mut [Pattern],
    stops: &[Stop],
    progress: &Progress,
) -> Result<(), Error> {
    let ids: Vec<String> = patterns.iter().map(|pattern| pattern.shape.clone()).collect();
    let shapes = hop_shapes::read(archive, ids.iter().map(String::as_str), progress)?;
    patterns.par_iter_mut().for_each(|pattern| {
        let points: Vec<Point> =
            pattern.calls.iter().map(|call| stops[call.stop as usize].at).collect();
        pattern.shapes = hop_shapes::hop_shapes(&shapes[pattern.shape.as_str()], &points);
    });
    Ok(())
}

fn served(patterns: &[Pattern]) -> Vec<usize> {
    let mut stops: Vec<usize> =
        patterns.iter().flat_map(|pattern| &pattern.calls).map(|call| call.stop as usize).collect();
    stops.sort_unstable();
    stops.dedup();
    stops
}

fn no_service(archive: &Archive, cause: &str, report: &Report) -> Error {
    let error = archive.error(format!("the feed has no service: {cause}"));
    report.skipped_lines().fold(error, |error, line| error.and(&line))
}

fn publisher(archive: &mut Archive, progress: &Progress) -> Result<Option<String>, Error> {
    let mut first = None;
    for (table, column) in [("feed_info.txt", "feed_publisher_name"), ("agency.txt", "agency_name")]
    {
        archive.rows(table, [column], 0, progress, |[name]| {
            if first.is_none() && !name.is_empty() {
                first = Some(name.to_owned());
            }
        })?;
    }
    Ok(first)
}
