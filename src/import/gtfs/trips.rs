//! `trips.txt` and `frequencies.txt`.

use super::archive::Archive;
use super::calendar::Calendar;
use super::fields;
use super::routes::Route;
use crate::error::Error;
use crate::import::report::Report;
use crate::network::clock::DAY_S;
use crate::progress::Progress;
use rustc_hash::FxHashMap;

/// The remedy for trips that cannot be used.
pub const MEND_THE_FEED: &str =
    "Nobody can ride them. Correct them in the feed, or ask its publisher for a newer one.";

/// Departures from the first stop at a steady rate.
#[derive(Clone, Copy)]
pub struct Frequency {
    pub from_s: i32,
    /// Excluded.
    pub to_s: i32,
    pub headway_s: i32,
    /// Whether the operator promises these very times, or only the headway.
    pub is_exact: bool,
}

impl Frequency {
    pub fn once(at_s: i32) -> Self {
        Self { from_s: at_s, to_s: at_s + 1, headway_s: 1, is_exact: true }
    }

    pub fn departures_s(self) -> impl ExactSizeIterator<Item = i32> {
        (self.from_s..self.to_s).step_by(self.headway_s as usize)
    }

    /// The same departures on a clock that is `shift_s` ahead, less those before `from_s` or from
    /// `to_s` on.
    pub fn shifted_within(self, shift_s: i32, [from_s, to_s]: [i32; 2]) -> Self {
        let first_s = self.from_s + shift_s;
        let missed = ((from_s - first_s).max(0) + self.headway_s - 1) / self.headway_s;
        Self {
            from_s: first_s + missed * self.headway_s,
            to_s: to_s.min(self.to_s + shift_s),
            ..self
        }
    }
}

pub struct Trip {
    pub id: String,
    pub route: usize,
    pub service: String,
    pub shape: String,
    pub headsign: String,
    /// Trips of one block share a vehicle.
    pub block: String,
    /// Where there are any, the trip's times are only relative.
    pub frequencies: Vec<Frequency>,
}

/// Also tells the calendar how busy each service is.
pub fn read(
    archive: &mut Archive,
    routes: &[Route],
    calendar: &mut Calendar,
    report: &mut Report,
    progress: &Progress,
) -> Result<Vec<Trip>, Error> {
    let mut frequencies = frequencies(archive, report, progress)?;
    let route_numbers: FxHashMap<&str, usize> =
        routes.iter().enumerate().map(|(number, route)| (route.id.as_str(), number)).collect();
    let mut trips = Vec::new();
    let columns = ["trip_id", "route_id", "service_id", "shape_id", "trip_headsign", "block_id"];
    archive.rows("trips.txt", columns, 3, progress, |row| {
        let [id, route, service, shape, headsign, block] = row;
        let Some(&route) = route_numbers.get(route) else {
            return report.lose("trips of an unknown route", MEND_THE_FEED, id);
        };
        let frequencies = match frequencies.remove(id) {
            Some(rows) if rows.is_empty() => {
                return report.lose("trips with no usable frequency", MEND_THE_FEED, id);
            }
            rows => rows.unwrap_or_default(),
        };
        let departures: usize =
            frequencies.iter().map(|frequency| frequency.departures_s().len()).sum();
        if !calendar.count_departures(service, departures.max(1) as f64) {
            return report.lose("trips whose service is in no calendar", MEND_THE_FEED, id);
        }
        let [id, service, shape, headsign, block] =
            [id, service, shape, headsign, block].map(str::to_owned);
        trips.push(Trip { id, route, service, shape, headsign, block, frequencies });
    })?;
    let mut unused: Vec<String> = frequencies.into_keys().collect();
    unused.sort_unstable();
    for trip in unused {
        report.skip("frequencies of an unknown trip", trip);
    }
    Ok(trips)
}

/// By trip. A trip whose rows are all faulty has an empty list.
fn frequencies(
    archive: &mut Archive,
    report: &mut Report,
    progress: &Progress,
) -> Result<FxHashMap<String, Vec<Frequency>>, Error> {
    let mut frequencies: FxHashMap<String, Vec<Frequency>> = FxHashMap::default();
    let columns = ["trip_id", "start_time", "end_time", "headway_secs", "exact_times"];
    archive.rows("frequencies.txt", columns, 4, progress, |[trip, from, to, headway, exact]| {
        let rows = frequencies.entry(trip.to_owned()).or_default();
        let headway_s = fields::duration_s(headway).filter(|&seconds| seconds > 0);
        let (Some(from_s), Some(to_s), Some(headway_s)) =
            (fields::time_s(from), fields::time_s(to), headway_s)
        else {
            return report.skip("frequencies with an unreadable time or headway", trip);
        };
        // Some feeds write 01:00 where they mean 25:00.
        let to_s = if to_s < from_s { to_s + DAY_S as i32 } else { to_s };
        if to_s <= from_s {
            return report.skip("frequencies that end no later than they start", trip);
        }
        rows.push(Frequency { from_s, to_s, headway_s, is_exact: fields::code(exact) == "1" });
    })?;
    Ok(frequencies)
}
