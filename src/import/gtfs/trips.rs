//! The trips of one day, grouped by their pattern of stops.

use super::archive::Archive;
use super::calendar::Calendar;
use super::fields;
use super::routes::Route;
use super::stops::Stops;
use crate::error::Error;
use crate::import::report::Report;
use crate::network::clock::DAY_S;
use crate::network::geometry::distance_m;
use crate::network::validate::MOST_STOPS_ON_A_LINE;
use crate::progress::Progress;
use jiff::civil::Date;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const SHORTEST_HOP_S: f64 = 6.0;
/// Trips that start this many days back may still run on the day.
const DAYS_BACK: i32 = 2;
const UNKNOWN_STOP: u32 = u32::MAX;

/// From, to and headway, in seconds.
pub type Frequency = [i32; 3];

pub struct Trip {
    id: String,
    route: usize,
    service: String,
    shape: String,
    frequencies: Vec<Frequency>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Call {
    pub stop: u32,
    pub boards: bool,
    pub alights: bool,
}

#[derive(Clone, Copy)]
struct StopTime {
    sequence: u32,
    call: Call,
    arrival_s: Option<i32>,
    departure_s: Option<i32>,
}

/// One trip on the chosen day's clock, which is negative on the days before.
pub struct Run {
    /// When it leaves each stop, or reaches the last.
    pub times_s: Vec<f64>,
    /// Where there are any, the times are only relative.
    pub frequencies: Vec<Frequency>,
}

pub struct Pattern {
    pub route: usize,
    pub calls: Vec<Call>,
    pub shape: String,
    pub runs: Vec<Run>,
}

/// Reads `trips.txt` and `frequencies.txt`, and tells the calendar how busy each service is.
pub fn read(
    archive: &mut Archive,
    routes: &[Route],
    calendar: &mut Calendar,
    report: &mut Report,
    progress: &Progress,
) -> Result<Vec<Trip>, Error> {
    let mut frequencies: FxHashMap<String, Vec<Frequency>> = FxHashMap::default();
    archive.rows(
        "frequencies.txt",
        ["trip_id", "start_time", "end_time", "headway_secs"],
        4,
        progress,
        |[trip, from, to, headway]| {
            let headway_s = fields::number(headway).filter(|seconds| (1.0..=f64::from(DAY_S)).contains(seconds));
            match (fields::time_s(from), fields::time_s(to), headway_s) {
                (Some(from_s), Some(to_s), Some(headway_s)) if from_s != to_s => {
                    let to_s = if to_s < from_s { to_s + DAY_S as i32 } else { to_s };
                    frequencies.entry(trip.to_owned()).or_default().push([
                        from_s,
                        to_s.max(from_s + 1),
                        headway_s as i32,
                    ]);
                }
                _ => report.skip("frequencies with an unreadable time or headway", trip),
            }
        },
    )?;
    let route_numbers: FxHashMap<&str, usize> =
        routes.iter().enumerate().map(|(number, route)| (route.id.as_str(), number)).collect();
    let mut trips = Vec::new();
    archive.rows(
        "trips.txt",
        ["trip_id", "route_id", "service_id", "shape_id"],
        3,
        progress,
        |[id, route, service, shape]| {
            let Some(&route) = route_numbers.get(route) else { return report.skip("trips of an unknown route", id) };
            let frequencies = frequencies.remove(id).unwrap_or_default();
            let departures: f64 = frequencies
                .iter()
                .map(|[from_s, to_s, headway_s]| f64::from(to_s - from_s) / f64::from(*headway_s))
                .sum();
            if calendar.count_departures(service, departures.max(1.0)) {
                trips.push(Trip {
                    id: id.to_owned(),
                    route,
                    service: service.to_owned(),
                    shape: shape.to_owned(),
                    frequencies,
                });
            } else {
                report.skip("trips whose service is in no calendar", id);
            }
        },
    )?;
    Ok(trips)
}

/// Reads `stop_times.txt` for the trips that run on `day`.
pub fn patterns(
    archive: &mut Archive,
    trips: &[Trip],
    stops: &Stops,
    (calendar, day): (&Calendar, Date),
    report: &mut Report,
    progress: &Progress,
) -> Result<Vec<Pattern>, Error> {
    let days_back = |trip: &Trip| {
        let runs = |back: &i32| {
            day.checked_sub(jiff::Span::new().days(*back)).is_ok_and(|earlier| calendar.runs(&trip.service, earlier))
        };
        (0..=DAYS_BACK).filter(runs).collect::<Vec<i32>>()
    };
    let running: Vec<(&Trip, Vec<i32>)> =
        trips.iter().map(|trip| (trip, days_back(trip))).filter(|(_, days)| !days.is_empty()).collect();
    let mut grouped: BTreeMap<PatternKey, (&str, Vec<Run>)> = BTreeMap::new();
    for ((trip, days), stop_times) in running.iter().zip(stop_times(archive, trips, &running, stops, report, progress)?)
    {
        match stop_times.and_then(|stop_times| timed(stop_times, stops)) {
            Err(fault) if days[0] == 0 => report.skip(fault, &trip.id),
            Err(_) => {}
            Ok((calls, times_s)) => {
                let (shape, runs) = grouped.entry((trip.route, calls)).or_default();
                *shape = if shape.is_empty() { &trip.shape } else { shape };
                runs.extend(days.iter().map(|back| back * DAY_S as i32).map(|shift_s| {
                    Run {
                        times_s: times_s.iter().map(|time_s| time_s - f64::from(shift_s)).collect(),
                        frequencies: trip
                            .frequencies
                            .iter()
                            .map(|[from_s, to_s, headway_s]| [from_s - shift_s, to_s - shift_s, *headway_s])
                            .collect(),
                    }
                }));
            }
        }
    }
    Ok(grouped
        .into_iter()
        .map(|((route, calls), (shape, runs))| Pattern { route, calls, shape: shape.to_owned(), runs })
        .collect())
}

/// A route and its calls.
type PatternKey = (usize, Vec<Call>);
type Fault = &'static str;

fn stop_times(
    archive: &mut Archive,
    trips: &[Trip],
    running: &[(&Trip, Vec<i32>)],
    stops: &Stops,
    report: &mut Report,
    progress: &Progress,
) -> Result<Vec<Result<Vec<StopTime>, Fault>>, Error> {
    let mut numbers: FxHashMap<&str, Option<usize>> = trips.iter().map(|trip| (trip.id.as_str(), None)).collect();
    numbers.extend(running.iter().enumerate().map(|(number, (trip, _))| (trip.id.as_str(), Some(number))));
    let mut lists: Vec<Result<Vec<StopTime>, Fault>> = vec![Ok(Vec::new()); running.len()];
    let columns =
        ["trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time", "pickup_type", "drop_off_type"];
    archive.rows(
        "stop_times.txt",
        columns,
        3,
        progress,
        |[trip, stop, sequence, arrival, departure, pickup, drop_off]| {
            let Some(known) = numbers.get(trip) else { return report.skip("stop times of an unknown trip", trip) };
            let Some(slot) = known.map(|number| &mut lists[number]) else { return };
            let Ok(list) = slot else { return };
            let [arrival_s, departure_s] = [arrival, departure].map(fields::time_s);
            let call = Call {
                stop: stops.positions.get(stop).copied().unwrap_or(UNKNOWN_STOP),
                boards: pickup != "1",
                alights: drop_off != "1",
            };
            match fields::number(sequence) {
                _ if call.stop == UNKNOWN_STOP => *slot = Err("trips that call at an unknown stop"),
                _ if list.len() >= MOST_STOPS_ON_A_LINE => *slot = Err("trips with too many stops"),
                _ if arrival_s.is_none() != arrival.is_empty() || departure_s.is_none() != departure.is_empty() => {
                    *slot = Err("trips with an unreadable time")
                }
                None => *slot = Err("trips with an unreadable stop_sequence"),
                Some(sequence) => list.push(StopTime { sequence: sequence as u32, call, arrival_s, departure_s }),
            }
        },
    )?;
    Ok(lists)
}

/// A trip's calls in order, and a time for each.
fn timed(mut stop_times: Vec<StopTime>, stops: &Stops) -> Result<(Vec<Call>, Vec<f64>), Fault> {
    stop_times.sort_by_key(|row| row.sequence);
    stop_times.dedup_by_key(|row| (row.sequence, row.call.stop));
    let last = stop_times.len().checked_sub(1).filter(|&last| last > 0).ok_or("trips with fewer than two stops")?;
    let time_s = |position: usize| {
        let StopTime { arrival_s, departure_s, .. } = stop_times[position];
        if position == last { arrival_s.or(departure_s) } else { departure_s.or(arrival_s) }.map(f64::from)
    };
    time_s(last).ok_or("trips with no final time")?;
    let mut anchors = vec![(0, time_s(0).ok_or("trips with no first time")?)];
    for (position, mut own_s) in (1..=last).filter_map(|position| Some((position, time_s(position)?))) {
        let before_s = anchors[anchors.len() - 1].1;
        // Some feeds write 00:10 where they mean 24:10.
        own_s += if before_s - own_s > f64::from(DAY_S / 2) { f64::from(DAY_S) } else { 0.0 };
        match own_s - before_s {
            ..-120.0 => return Err("trips whose times run backwards"),
            // A time repeated by rounding to minutes says no more than a blank.
            ..=0.0 if position < last => {}
            ..=0.0 if anchors.len() > 1 => {
                *anchors.last_mut().expect("the first time is an anchor") = (position, before_s)
            }
            _ => anchors.push((position, own_s.max(before_s))),
        }
    }
    let at = |position: usize| stops.list[stop_times[position].call.stop as usize].at;
    let mut times_s = vec![anchors[0].1];
    for pair in anchors.windows(2) {
        let lengths_m: Vec<f64> =
            (pair[0].0..pair[1].0).map(|position| distance_m(at(position), at(position + 1)).max(1.0)).collect();
        let pace_s_per_m = (pair[1].1 - pair[0].1) / lengths_m.iter().sum::<f64>();
        lengths_m.iter().for_each(|length_m| {
            times_s.push(times_s[times_s.len() - 1] + (length_m * pace_s_per_m).max(SHORTEST_HOP_S))
        });
    }
    let mut calls: Vec<Call> = stop_times.iter().map(|row| row.call).collect();
    // Nobody alights at the first stop or boards at the last, so a ban there makes no new pattern.
    (calls[0].alights, calls[last].boards) = (true, true);
    Ok((calls, times_s))
}
