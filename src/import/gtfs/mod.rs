//! GTFS feeds, reduced to the lines that run on one day.

mod archive;
mod calendar;
mod fares;
pub mod fields;
mod headways;
mod hop_shapes;
mod routes;
mod stops;
mod trips;

pub use fares::Fares;
pub use headways::Period;
pub use routes::Route;
pub use stops::Stop;
pub use trips::Call;

use super::report::Report;
use crate::error::Error;
use crate::network::Point;
use crate::progress::Progress;
use archive::Archive;
use calendar::{Calendar, Season, named, typical_day};
use jiff::civil::Date;
use rayon::prelude::*;
use std::path::{Path, PathBuf};

/// One route's pattern of stops.
pub struct Pattern {
    pub route: usize,
    pub calls: Vec<Call>,
    /// The bends of each hop.
    pub shapes: Vec<Vec<Point>>,
    pub periods: Vec<Period>,
}

pub struct Feed {
    /// The file's name.
    pub label: String,
    pub publisher: String,
    pub day: Date,
    pub stops: Vec<Stop>,
    pub routes: Vec<Route>,
    pub patterns: Vec<Pattern>,
    pub fares: Fares,
    pub report: Report,
}

/// A feed read as far as its calendar.
struct Opened {
    label: String,
    archive: Archive,
    routes: Vec<Route>,
    calendar: Calendar,
    season: Season,
    trips: Vec<trips::Trip>,
    report: Report,
}

/// With no `date`, takes a typical weekday: the same for all feeds, if they share one.
pub fn read(paths: &[PathBuf], date: Option<Date>, progress: &Progress) -> Result<Vec<Feed>, Error> {
    let opened: Vec<Opened> = paths.iter().map(|path| Opened::new(path, progress)).collect::<Result<_, _>>()?;
    let shared = typical_day(&opened.iter().map(|feed| (&feed.calendar, &feed.season)).collect::<Vec<_>>());
    let finish = |mut feed: Opened| {
        let good = shared.or(typical_day(&[(&feed.calendar, &feed.season)])).unwrap_or(feed.season.first);
        match date {
            Some(day) => feed.check(day, good)?,
            None if shared.is_none() => {
                feed.report.warnings.push("the feeds share no full day, so each runs on a day of its own".to_owned())
            }
            None => {}
        }
        feed.finish(date.unwrap_or(good), good, progress)
    };
    opened.into_iter().map(finish).collect()
}

impl Opened {
    fn new(path: &Path, progress: &Progress) -> Result<Self, Error> {
        let label = path.file_name().unwrap_or(path.as_os_str()).display().to_string();
        progress.begin(&format!("Reading the calendar of {label}"), 0)?;
        let (mut archive, mut report) = (Archive::open(path)?, Report::default());
        let routes = routes::read(&mut archive, &mut report, progress)?;
        let mut calendar = Calendar::read(&mut archive, &mut report, progress)?;
        let trips = trips::read(&mut archive, &routes, &mut calendar, &mut report, progress)?;
        let season = calendar
            .season()
            .ok_or_else(|| no_service(&archive, "no trip runs on any day of its calendar", &report))?;
        Ok(Self { label, archive, routes, calendar, season, trips, report })
    }

    fn check(&mut self, day: Date, good: Date) -> Result<(), Error> {
        let (typical_departures, advice) = (self.season.typical_departures, self.season.advice(good));
        match self.calendar.departures(day) / typical_departures {
            // The small hours may still have the trips of the day before.
            0.0 if day.yesterday().is_ok_and(|eve| self.calendar.departures(eve) > 0.0) => {
                self.report.warnings.push(format!("{} has no service of its own; {advice}", named(day)))
            }
            0.0 => return Err(self.archive.error(format!("there is no service on {}; {advice}", named(day)))),
            share @ ..0.5 => self.report.warnings.push(format!(
                "{} has only {:.0}% of a weekday's service; {advice}",
                named(day),
                100.0 * share
            )),
            _ => {}
        }
        Ok(())
    }

    fn finish(self, day: Date, good: Date, progress: &Progress) -> Result<Feed, Error> {
        let Self { label, mut archive, routes, calendar, season, trips, mut report } = self;
        progress.begin(&format!("Reading the timetable of {label}"), 0)?;
        let stops = stops::read(&mut archive, &mut report, progress)?;
        let timed = trips::patterns(&mut archive, &trips, &stops, (&calendar, day), &mut report, progress)?;
        let shapes = hop_shapes::read(&mut archive, timed.iter().map(|pattern| pattern.shape.as_str()), progress)?;
        let patterns = timed.par_iter().filter_map(|pattern| {
            let periods = Some(headways::periods(&pattern.runs)).filter(|periods| !periods.is_empty())?;
            let points: Vec<Point> = pattern.calls.iter().map(|call| stops.list[call.stop as usize].at).collect();
            let shapes = hop_shapes::hop_shapes(&shapes[pattern.shape.as_str()], &points);
            Some(Pattern { route: pattern.route, calls: pattern.calls.clone(), shapes, periods })
        });
        let patterns: Vec<Pattern> = patterns.collect();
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
        let fares = fares::read(&mut archive, &routes, &mut report, progress)?;
        let publisher = publisher(&mut archive, progress)?.unwrap_or_else(|| label.clone());
        Ok(Feed { label, publisher, day, stops: stops.list, routes, patterns, fares, report })
    }
}

fn no_service(archive: &Archive, cause: &str, report: &Report) -> Error {
    report
        .skipped_lines()
        .fold(archive.error(format!("the feed has no service: {cause}")), |error, line| error.and(&line))
}

fn publisher(archive: &mut Archive, progress: &Progress) -> Result<Option<String>, Error> {
    let mut names = Vec::new();
    for (table, column) in [("feed_info.txt", "feed_publisher_name"), ("agency.txt", "agency_name")] {
        archive.rows(table, [column], 0, progress, |[name]| {
            names.extend((!name.is_empty() && names.is_empty()).then(|| name.to_owned()))
        })?;
    }
    Ok(names.pop())
}
