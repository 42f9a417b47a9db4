//! `stops.txt`.

use super::archive::Archive;
use super::fields;
use crate::error::Error;
use crate::import::report::Report;
use crate::network::Point;
use crate::progress::Progress;
use rustc_hash::FxHashMap;

pub struct Stop {
    pub id: String,
    pub name: String,
    pub at: Point,
    /// The id of its station; empty if it has none.
    pub station: String,
    pub station_name: Option<String>,
}

#[derive(Default)]
pub struct Stops {
    pub list: Vec<Stop>,
    pub positions: FxHashMap<String, u32>,
}

/// A stop with no position or name takes its station's.
pub fn read(archive: &mut Archive, report: &mut Report, progress: &Progress) -> Result<Stops, Error> {
    let mut rows: Vec<(Stop, bool, bool)> = Vec::new();
    let columns = ["stop_id", "stop_lat", "stop_lon", "stop_name", "parent_station", "location_type"];
    archive.rows("stops.txt", columns, 3, progress, |[id, latitude, longitude, name, station, kind]| {
        let at = fields::point(latitude, longitude);
        let stop = Stop {
            id: id.to_owned(),
            name: name.to_owned(),
            at: at.unwrap_or_default(),
            station: station.to_owned(),
            station_name: None,
        };
        rows.push((stop, at.is_some(), matches!(kind, "" | "0" | "1")));
    })?;
    let parents: FxHashMap<String, (Point, String)> =
        rows.iter().filter(|row| row.1).map(|(stop, ..)| (stop.id.clone(), (stop.at, stop.name.clone()))).collect();
    let mut stops = Stops::default();
    for (mut stop, is_placed, is_called_at) in rows {
        let parent = parents.get(&stop.station).filter(|_| !stop.station.is_empty());
        match parent {
            Some((at, _)) if !is_placed => stop.at = *at,
            None if !is_placed => {
                if is_called_at {
                    report.skip("stops with no position", &stop.id);
                }
                continue;
            }
            _ => {}
        }
        if let Some((_, name)) = parent.filter(|_| stop.name.is_empty()) {
            stop.name.clone_from(name);
        }
        stop.station_name = parent.map(|(_, name)| name.clone()).filter(|name| !name.is_empty());
        if stops.positions.contains_key(&stop.id) || stop.id.is_empty() {
            report.skip("stops with a repeated or empty id", &stop.id);
        } else {
            stops.positions.insert(stop.id.clone(), stops.list.len() as u32);
            stops.list.push(stop);
        }
    }
    Ok(stops)
}
