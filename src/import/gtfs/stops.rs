//! `stops.txt`.

use super::archive::Archive;
use super::fields;
use crate::error::Error;
use crate::import::report::Report;
use crate::network::Point;
use crate::progress::Progress;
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

/// A stop with no position, name or zone takes its station's.
pub fn read(
    archive: &mut Archive,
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
    ];
    archive.rows(
        "stops.txt",
        columns,
        3,
        progress,
        |[id, latitude, longitude, name, station, kind, zone, access]| {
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
            };
            rows.push((stop, at.is_some()));
        },
    )?;
    let parents: FxHashMap<String, (Point, String, String)> = rows
        .iter()
        .filter(|row| row.1)
        .map(|(stop, ..)| (stop.id.clone(), (stop.at, stop.name.clone(), stop.zone.clone())))
        .collect();
    let mut stops = Stops::default();
    for (mut stop, is_placed) in rows {
        let parent = parents.get(&stop.station).filter(|_| !stop.station.is_empty());
        match parent {
            Some((at, ..)) if !is_placed => stop.at = *at,
            None if !is_placed => {
                if stop.kind == StopKind::Stop {
                    report.skip("stops with no position", &stop.id);
                }
                continue;
            }
            _ => {}
        }
        if let Some((.., zone)) = parent.filter(|_| stop.zone.is_empty()) {
            stop.zone.clone_from(zone);
        }
        if let Some((_, name, _)) = parent.filter(|_| stop.name.is_empty()) {
            stop.name.clone_from(name);
        }
        stop.station_name = parent.map(|(_, name, _)| name.clone()).filter(|name| !name.is_empty());
        if stops.positions.contains_key(&stop.id) || stop.id.is_empty() {
            report.skip("stops with a repeated or empty id", &stop.id);
        } else {
            stops.positions.insert(stop.id.clone(), stops.list.len() as u32);
            stops.list.push(stop);
        }
    }
    Ok(stops)
}
