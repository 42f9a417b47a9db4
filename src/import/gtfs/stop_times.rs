//! `stop_times.txt`: each trip's calls in order, with an arrival and a departure at every one.

use super::archive::Archive;
use super::fields;
use super::stops::Stops;
use super::trips::Trip;
use crate::error::Error;
use crate::import::report::Report;
use crate::network::clock::DAY_S;
use crate::network::geometry::distance_m;
use crate::network::validate::MOST_STOPS_ON_A_LINE;
use crate::progress::Progress;
use rustc_hash::FxHashMap;

/// A time may fall by this much through rounding; by more, the trip is faulty.
const LARGEST_SLIP_S: i32 = 120;

/// Each is a plural that describes trips, for the report.
type Fault = &'static str;
const BOOKED: Fault =
    "trips with stops that must be booked by phone, which count as ordinary stops";
const ON_REQUEST: Fault =
    "trips with stops that must be arranged with the driver, which count as ordinary stops";
const FLEXIBLE: Fault =
    "trips with on-demand zones or windows (GTFS-Flex), of which only the timed stops are kept";
const CONTINUOUS: Fault =
    "trips that also stop anywhere on the way, of which only the listed stops are kept";
const UNKNOWN_RULE: Fault =
    "trips with an unknown pickup_type or drop_off_type, whose stops count as ordinary stops";
const UNORDERED: Fault =
    "trips with two stops of one stop_sequence, which are taken in the order of their rows";
const SLIPPING: Fault =
    "trips with a time up to 2 min before the one before it, which is raised to that";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Call {
    pub stop: u32,
    pub boards: bool,
    pub alights: bool,
}

/// One trip, on its service day's clock.
pub struct Schedule {
    pub calls: Vec<Call>,
    /// The arrival and the departure at each call. They never fall.
    pub times_s: Vec<[i32; 2]>,
    /// The first that a stop gives; empty if none does.
    pub headsign: String,
    /// How it differs from what the feed says.
    pub caveats: Vec<Fault>,
}

#[derive(Clone, Copy)]
struct Row {
    sequence: u32,
    call: Call,
    times_s: Option<[i32; 2]>,
}

#[derive(Clone, Default)]
struct Listing {
    rows: Vec<Row>,
    /// With its row's sequence.
    headsign: Option<(u32, String)>,
    caveats: Vec<Fault>,
}

impl Listing {
    fn note(&mut self, applies: bool, caveat: Fault) {
        if applies && !self.caveats.contains(&caveat) {
            self.caveats.push(caveat);
        }
    }
}

/// A schedule for each of the `wanted` trips, or why it has none.
pub fn read(
    archive: &mut Archive,
    trips: &[Trip],
    wanted: &[&Trip],
    stops: &Stops,
    report: &mut Report,
    progress: &Progress,
) -> Result<Vec<Result<Schedule, Fault>>, Error> {
    let mut numbers: FxHashMap<&str, Option<usize>> =
        trips.iter().map(|trip| (trip.id.as_str(), None)).collect();
    numbers
        .extend(wanted.iter().enumerate().map(|(number, trip)| (trip.id.as_str(), Some(number))));
    let mut listings: Vec<Result<Listing, Fault>> = vec![Ok(Listing::default()); wanted.len()];
    archive.rows("stop_times.txt", COLUMNS, 3, progress, |[trip, row @ ..]| {
        let Some(known) = numbers.get(trip) else {
            return report.skip("stop times of an unknown trip", trip);
        };
        if let Some(slot) = known.map(|number| &mut listings[number])
            && let Ok(listing) = slot
            && let Err(fault) = add_row(listing, row, stops)
        {
            *slot = Err(fault);
        }
    })?;
    Ok(listings.into_iter().map(|listing| schedule(listing?, stops)).collect())
}

const COLUMNS: [&str; 13] = [
    "trip_id",
    "stop_id",
    "stop_sequence",
    "arrival_time",
    "departure_time",
    "pickup_type",
    "drop_off_type",
    "stop_headsign",
    "continuous_pickup",
    "continuous_drop_off",
    "location_id",
    "location_group_id",
    "start_pickup_drop_off_window",
];

fn add_row(
    listing: &mut Listing,
    row: [&str; COLUMNS.len() - 1],
    stops: &Stops,
) -> Result<(), Fault> {
    let [
        stop,
        sequence,
        arrival,
        departure,
        pickup,
        drop_off,
        headsign,
        hail,
        leave,
        zone,
        group,
        window,
    ] = row;
    let [pickup, drop_off] = [pickup, drop_off].map(fields::code);
    let is_untimed = arrival.is_empty() && departure.is_empty();
    if (stop.is_empty() && !(zone.is_empty() && group.is_empty()))
        || (is_untimed && !window.is_empty())
    {
        listing.note(true, FLEXIBLE);
        return Ok(());
    }
    let stop = *stops.positions.get(stop).ok_or("trips that call at an unknown stop")?;
    if listing.rows.len() >= MOST_STOPS_ON_A_LINE {
        return Err("trips with too many stops");
    }
    let [arrival_s, departure_s] = [arrival, departure].map(fields::time_s);
    if arrival_s.is_none() != arrival.is_empty() || departure_s.is_none() != departure.is_empty() {
        return Err("trips with an unreadable time");
    }
    let sequence = fields::count(sequence).ok_or("trips with an unreadable stop_sequence")? as u32;
    listing.note([pickup, drop_off].contains(&"2"), BOOKED);
    listing.note([pickup, drop_off].contains(&"3"), ON_REQUEST);
    let is_known = |rule: &&str| ["", "0", "1", "2", "3"].contains(rule);
    listing.note(![pickup, drop_off].iter().all(is_known), UNKNOWN_RULE);
    listing.note([hail, leave].into_iter().any(fields::is_continuous), CONTINUOUS);
    if !headsign.is_empty() && listing.headsign.as_ref().is_none_or(|(first, _)| sequence < *first)
    {
        listing.headsign = Some((sequence, headsign.to_owned()));
    }
    let times_s = arrival_s.or(departure_s).zip(departure_s.or(arrival_s)).map(<[i32; 2]>::from);
    listing.rows.push(Row {
        sequence,
        call: Call { stop, boards: pickup != "1", alights: drop_off != "1" },
        times_s,
    });
    Ok(())
}

fn schedule(mut listing: Listing, stops: &Stops) -> Result<Schedule, Fault> {
    let rows = &mut listing.rows;
    rows.sort_by_key(|row| row.sequence);
    rows.dedup_by_key(|row| (row.sequence, row.call.stop));
    if rows.len() < 2 {
        let is_flexible = listing.caveats.contains(&FLEXIBLE);
        return Err(if is_flexible {
            "trips that run on demand (GTFS-Flex)"
        } else {
            "trips with fewer than two stops"
        });
    }
    let is_unordered = rows.windows(2).any(|pair| pair[0].sequence == pair[1].sequence);
    let has_slipped = make_rising(rows)?;
    listing.note(is_unordered, UNORDERED);
    listing.note(has_slipped, SLIPPING);
    Ok(Schedule {
        calls: listing.rows.iter().map(|row| row.call).collect(),
        times_s: interpolated(&listing.rows, stops),
        headsign: listing.headsign.unwrap_or_default().1,
        caveats: listing.caveats,
    })
}

/// Says whether a time had to be raised.
fn make_rising(rows: &mut [Row]) -> Result<bool, Fault> {
    // Nobody uses the last departure or the first arrival, so a wrong one spoils nothing.
    let [arrival_s, departure_s] =
        rows[rows.len() - 1].times_s.as_mut().ok_or("trips with no final time")?;
    *departure_s = *arrival_s.max(departure_s);
    let [arrival_s, departure_s] = rows[0].times_s.as_mut().ok_or("trips with no first time")?;
    *arrival_s = *arrival_s.min(departure_s);
    let mut before_s = 0;
    let mut has_slipped = false;
    for time_s in rows.iter_mut().filter_map(|row| row.times_s.as_mut()).flatten() {
        // Some feeds write 00:10 where they mean 24:10.
        if before_s - *time_s > DAY_S as i32 / 2 {
            *time_s += DAY_S as i32;
        }
        if before_s - *time_s > LARGEST_SLIP_S {
            return Err("trips whose times run backwards");
        }
        has_slipped |= *time_s < before_s;
        before_s = before_s.max(*time_s);
        *time_s = before_s;
    }
    Ok(has_slipped)
}

/// Blank times are spread by distance. The first and last rows have times.
fn interpolated(rows: &[Row], stops: &Stops) -> Vec<[i32; 2]> {
    let mut times_s: Vec<[i32; 2]> =
        rows.iter().map(|row| row.times_s.unwrap_or_default()).collect();
    let timed: Vec<usize> =
        (0..rows.len()).filter(|&position| rows[position].times_s.is_some()).collect();
    let at = |position: usize| stops.list[rows[position].call.stop as usize].at;
    for (from, to) in
        timed.windows(2).map(|pair| (pair[0], pair[1])).filter(|(from, to)| from + 1 < *to)
    {
        let lengths_m: Vec<f64> = (from..to)
            .map(|position| distance_m(at(position), at(position + 1)).max(1.0))
            .collect();
        let [_, start_s] = times_s[from];
        let mut covered_m = 0.0;
        let pace_s_per_m = f64::from(times_s[to][0] - start_s) / lengths_m.iter().sum::<f64>();
        for (position, length_m) in (from + 1..to).zip(lengths_m) {
            covered_m += length_m;
            times_s[position] = [start_s + (covered_m * pace_s_per_m).round() as i32; 2];
        }
    }
    times_s
}
