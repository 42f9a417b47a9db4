//! The runs of one day, grouped by route and pattern of stops.

use super::archive::Archive;
use super::calendar::Calendar;
use super::routes::Route;
use super::service_days::{NIGHT_ENDS_S, ServiceDay};
use super::stop_times::{self, Call, Schedule};
use super::stops::Stops;
use super::trips::{Frequency, MEND_THE_FEED, Trip};
use crate::error::Error;
use crate::import::report::Report;
use crate::network::validate::{MOST_RUNS_ON_A_LINE, MOST_STOP_TIMES};
use crate::network::{Clock, Point, Run};
use crate::phrases::counted;
use crate::progress::Progress;
use std::collections::BTreeMap;

const LATEST_S: i32 = Clock::LATEST.0 as i32;

pub struct Pattern {
    pub route: usize,
    pub calls: Vec<Call>,
    /// The id of its shape; empty if it has none.
    pub shape: String,
    /// The bends of each hop.
    pub shapes: Vec<Vec<Point>>,
    /// By first departure. Each has its arrivals written out.
    pub runs: Vec<Run>,
}

/// A route and its calls.
type PatternKey = (usize, Vec<Call>);

/// What a feed has said so far.
pub struct Timetable<'a> {
    pub routes: &'a [Route],
    pub trips: &'a [Trip],
    pub stops: &'a Stops,
    pub calendar: &'a Calendar,
    pub days: &'a [ServiceDay],
}

/// A trip, and when it leaves its first stop on the network's clock.
struct Working<'a> {
    trip: &'a Trip,
    schedule: Schedule,
    departures: Vec<Frequency>,
}

impl Working<'_> {
    fn run_count(&self) -> usize {
        self.departures.iter().map(|frequency| frequency.departures_s().len()).sum()
    }
}

impl<'a> Timetable<'a> {
    /// The patterns have no bends yet.
    pub fn patterns(
        &self,
        archive: &mut Archive,
        report: &mut Report,
        progress: &Progress,
    ) -> Result<Vec<Pattern>, Error> {
        let workings = self.workings(archive, report, progress)?;
        // Counted before any is made: a few rows of frequencies can ask for billions.
        let stop_times: usize =
            workings.iter().map(|working| working.run_count() * working.schedule.calls.len()).sum();
        if stop_times > MOST_STOP_TIMES {
            return Err(archive.too_large(format!(
                "the day has {stop_times} stop times, past the limit of {MOST_STOP_TIMES}; check \
                 the headways in frequencies.txt, or cut the feed down"
            )));
        }
        let mut grouped: BTreeMap<PatternKey, (&str, Vec<Run>)> = BTreeMap::new();
        for working in &workings {
            progress.check()?;
            let departures_s =
                working.departures.iter().flat_map(|frequency| frequency.departures_s());
            for (calls, run) in departures_s.filter_map(|departure_s| run(working, departure_s)) {
                let (shape, runs) = grouped.entry((working.trip.route, calls)).or_default();
                if shape.is_empty() {
                    *shape = &working.trip.shape;
                }
                runs.push(run);
                if runs.len() > MOST_RUNS_ON_A_LINE {
                    return Err(archive.too_large(format!(
                        "trip {} takes route {} past the limit of {MOST_RUNS_ON_A_LINE} runs on a \
                         line; headway_secs in frequencies.txt is in seconds",
                        working.trip.id, self.routes[working.trip.route].name
                    )));
                }
            }
        }
        report_blocks(&workings, report);
        report_estimates(&workings, report);
        let pattern = |((route, calls), (shape, mut runs)): (PatternKey, (&str, Vec<Run>))| {
            runs.sort_by(|a, b| a.departs.cmp(&b.departs));
            Pattern { route, calls, shape: shape.to_owned(), shapes: Vec::new(), runs }
        };
        Ok(grouped.into_iter().map(pattern).collect())
    }

    fn days_of(&self, trip: &Trip) -> impl Iterator<Item = &ServiceDay> {
        self.days.iter().filter(|day| self.calendar.runs(&trip.service, day.date))
    }

    fn workings(
        &self,
        archive: &mut Archive,
        report: &mut Report,
        progress: &Progress,
    ) -> Result<Vec<Working<'a>>, Error> {
        let wanted: Vec<&Trip> =
            self.trips.iter().filter(|trip| self.days_of(trip).next().is_some()).collect();
        let schedules =
            stop_times::read(archive, self.trips, &wanted, self.stops, report, progress)?;
        let mut workings = Vec::new();
        for (trip, schedule) in wanted.into_iter().zip(schedules) {
            match schedule {
                Ok(schedule) => workings.extend(self.working(trip, schedule, report)),
                Err(fault) if self.days_of(trip).any(|day| day.days_ahead == 0) => {
                    report.lose(fault, MEND_THE_FEED, &trip.id)
                }
                Err(_) => {}
            }
        }
        Ok(workings)
    }

    /// `None` if no part of the trip lies in the day.
    fn working(
        &self,
        trip: &'a Trip,
        schedule: Schedule,
        report: &mut Report,
    ) -> Option<Working<'a>> {
        let times_s = &schedule.times_s;
        let [_, start_s] = times_s[0];
        let once = [Frequency::once(start_s)];
        let frequencies = if trip.frequencies.is_empty() { &once[..] } else { &trip.frequencies };
        let [_, last_departure_s] = times_s[times_s.len() - 2];
        let [last_arrival_s, _] = times_s[times_s.len() - 1];
        // A run that left this long before midnight still has its last hop ahead.
        let earliest_s = start_s - last_departure_s;
        let duration_s = last_arrival_s - start_s;
        let mut departures = Vec::new();
        let mut is_cut = false;
        for day in self.days_of(trip) {
            let end_s = if day.days_ahead > 0 { NIGHT_ENDS_S } else { LATEST_S };
            for frequency in frequencies {
                is_cut |=
                    day.days_ahead == 0 && frequency.to_s - 1 + day.shift_s + duration_s > LATEST_S;
                departures.push(frequency.shifted_within(day.shift_s, [earliest_s, end_s]));
            }
        }
        if is_cut {
            report.skip("the parts of trips that lie past 48:00", &trip.id);
        }
        let working = Working { trip, schedule, departures };
        if working.run_count() == 0 {
            return None;
        }
        for caveat in &working.schedule.caveats {
            report.simplify(caveat, &trip.id);
        }
        Some(working)
    }
}

/// The part of a run that lies between 00:00 and 48:00, if that has a hop.
fn run(Working { trip, schedule, .. }: &Working, departure_s: i32) -> Option<(Vec<Call>, Run)> {
    let shift_s = departure_s - schedule.times_s[0][1];
    let first = schedule.times_s.partition_point(|[_, departure_s]| departure_s + shift_s < 0);
    let end = schedule.times_s.partition_point(|[arrival_s, _]| arrival_s + shift_s <= LATEST_S);
    let mut calls = schedule.calls.get(first..end).filter(|calls| calls.len() > 1)?.to_vec();
    // Nobody alights at the first stop or boards at the last, so a ban there makes no new pattern.
    calls[0].alights = true;
    calls[end - first - 1].boards = true;
    let [arrives, departs] = [0, 1].map(|side| {
        let clock = |times_s: &[i32; 2]| Clock((times_s[side] + shift_s).clamp(0, LATEST_S) as u32);
        schedule.times_s[first..end].iter().map(clock).collect()
    });
    let headsign =
        [&trip.headsign, &schedule.headsign].into_iter().find(|text| !text.is_empty()).cloned();
    Some((calls, Run { departs, arrives, headsign }))
}

fn report_estimates(workings: &[Working], report: &mut Report) {
    let inexact = workings
        .iter()
        .flat_map(|working| &working.departures)
        .filter(|frequency| !frequency.is_exact);
    let count: usize = inexact.map(|frequency| frequency.departures_s().len()).sum();
    if count > 0 {
        report.facts.push(format!(
            "for {} it gives only a headway, so their clock times are estimates",
            counted(count, "run")
        ));
    }
}

/// Counts the trips whose vehicle goes on as another trip from the stop where they end.
fn report_blocks(workings: &[Working], report: &mut Report) {
    let mut in_blocks: Vec<&Working> =
        workings.iter().filter(|working| !working.trip.block.is_empty()).collect();
    in_blocks.sort_by_key(|working| (&working.trip.block, working.schedule.times_s[0]));
    for pair in in_blocks.windows(2).filter(|pair| pair[0].trip.block == pair[1].trip.block) {
        if pair[0].schedule.calls.last().map(|call| call.stop)
            == Some(pair[1].schedule.calls[0].stop)
        {
            report.simplify(
                "trips whose vehicle goes on as another (block_id), where staying aboard counts \
                 as a change",
                &pair[0].trip.id,
            );
        }
    }
}
