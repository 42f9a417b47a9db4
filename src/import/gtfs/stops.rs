//! `stops.txt`.

use super::archive::Archive;
use super::fields;
use crate::error::Error;
use crate::import::report::Report;
use crate::network::Point;
use crate::progress::Progress;
use jiff::tz::TimeZone;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StopKind {
    /// A platform, a pole or a whole station.
    Stop,
    Entrance,
    /// A point within a station that pathways pass.
    Junction,
    /// A part of a platform.
    BoardingArea,
}

pub struct Stop {
    pub id: String,
    pub name: String,
    pub at: Point,
    pub kind: StopKind,
    /// The id of its station; empty if it has none.
    pub station: String,
    pub station_name: Option<String>,
    /// For Fares v1; empty if it has none.
    pub zone: String,
    /// Of the clocks at the stop. The feed's times are in its agency's zone, which may be another.
    pub time_zone: String,
}

#[derive(Default)]
pub struct Stops {
    pub list: Vec<Stop>,
    pub positions: FxHashMap<String, u32>,
}

impl Stops {
    /// A boarding area's platform; any other stop is itself.
    pub fn platform_of(&self, stop: u32) -> u32 {
        let Stop { kind, station, .. } = &self.list[stop as usize];
        self.positions
            .get(station)
            .copied()
            .filter(|_| *kind == StopKind::BoardingArea)
            .unwrap_or(stop)
    }
}

/// A stop with no position, name or zone takes its station's. It always takes its station's time
/// zone.
pub fn read(
    archive: &mut Archive,
    agency_time_zone: &str,
    report: &mut Report,
    progress: &Progress,
) -> Result<Stops, Error> {
    let mut rows: Vec<(Stop, bool)> = Vec::new();
    let columns = [
        "stop_id",
        "stop_lat",
        "stop_lon",
        "stop_name",
        "parent_station",
        "location_type",
        "zone_id",
        "stop_access",
        "stop_timezone",
    ];
    archive.rows("stops.txt", columns, 3, progress, |row| {
        let [id, latitude, longitude, name, station, kind, zone, access, time_zone] = row;
        let is_zone_known = !time_zone.is_empty() && TimeZone::get(time_zone).is_ok();
        if !is_zone_known && !time_zone.is_empty() {
            report.simplify(
                "stops in an unknown time zone, which are taken to be in their agency's",
                time_zone,
            );
        }
        if !access.is_empty() {
            report.simplify(
                "stops with a stop_access, where pathways alone decide the way to the street",
                id,
            );
        }
        let at = fields::point(latitude, longitude);
        let stop = Stop {
            id: id.to_owned(),
            name: name.to_owned(),
            at: at.unwrap_or_default(),
            kind: match fields::code(kind) {
                "2" => StopKind::Entrance,
                "3" => StopKind::Junction,
                "4" => StopKind::BoardingArea,
                _ => StopKind::Stop,
            },
            station: station.to_owned(),
            station_name: None,
            zone: zone.to_owned(),
            time_zone: if is_zone_known { time_zone } else { agency_time_zone }.to_owned(),
        };
        rows.push((stop, at.is_some()));
    })?;
    Ok(with_stations(rows, report))
}

/// What a station lends to its stops.
struct Parent {
    at: Point,
    name: String,
    zone: String,
    time_zone: String,
}

/// Completes each stop from its station. A row is a stop, and whether it has a position of its own.
fn with_stations(rows: Vec<(Stop, bool)>, report: &mut Report) -> Stops {
    let mut parents = FxHashMap::default();
    for (stop, is_placed) in &rows {
        if *is_placed && !stop.id.is_empty() {
            let parent = Parent {
                at: stop.at,
                name: stop.name.clone(),
                zone: stop.zone.clone(),
                time_zone: stop.time_zone.clone(),
            };
            parents.insert(stop.id.clone(), parent);
        }
    }
    let mut stops = Stops::default();
    for (mut stop, is_placed) in rows {
        if let Some(parent) = parents.get(&stop.station) {
            if !is_placed {
                stop.at = parent.at;
            }
            if stop.zone.is_empty() {
                stop.zone.clone_from(&parent.zone);
            }
            stop.time_zone.clone_from(&parent.time_zone);
            if stop.name.is_empty() {
                stop.name.clone_from(&parent.name);
            }
            stop.station_name = Some(parent.name.clone()).filter(|name| !name.is_empty());
        } else if !is_placed {
            if stop.kind == StopKind::Stop {
                report.skip("stops with no position", &stop.id);
            }
            continue;
        }
        if stops.positions.contains_key(&stop.id) || stop.id.is_empty() {
            report.skip("stops with a repeated or empty id", &stop.id);
        } else {
            stops.positions.insert(stop.id.clone(), stops.list.len() as u32);
            stops.list.push(stop);
        }
    }
    stops
}
