//! Writing a GTFS feed.

use super::city::{City, Import};
use super::{Place, lat_lon};
use std::collections::BTreeMap;
use std::io::{Cursor, Write};

/// Each table's text, by its file name.
#[derive(Clone)]
pub struct Feed(BTreeMap<String, String>);

impl Feed {
    /// Stops A, B and C, 2 km apart going east; bus route R; service S on the weekdays of 2 to 27
    /// September 2024.
    pub fn without_trips() -> Self {
        Self(BTreeMap::new())
            .table("agency", "agency_name\nTiny Transit")
            .table("stops", "stop_id,stop_name,stop_lat,stop_lon,parent_station,location_type")
            .table(
                "routes",
                "route_id,route_type,route_short_name,route_long_name,route_color\nR,3,7,,",
            )
            .table(
                "calendar",
                "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,\
                 end_date",
            )
            .rows("calendar", "S,1,1,1,1,1,0,0,20240902,20240927")
            .table("trips", "trip_id,route_id,service_id,shape_id")
            .table(
                "stop_times",
                "trip_id,stop_sequence,stop_id,arrival_time,departure_time,pickup_type,\
                 drop_off_type",
            )
            .table("frequencies", "trip_id,start_time,end_time,headway_secs")
            .stop("A", [0, 0])
            .stop("B", [2000, 0])
            .stop("C", [4000, 0])
    }

    /// Trip `t` runs every 10 minutes, and takes 4 minutes to B and 6 more to C.
    pub fn new() -> Self {
        Self::without_trips().line("t,R,S", "A 08:00, B 08:04, C 08:10")
    }

    pub fn table(mut self, name: &str, text: &str) -> Self {
        self.0.insert(format!("{name}.txt"), format!("{text}\n"));
        self
    }

    pub fn without(mut self, table: &str) -> Self {
        self.0.remove(&format!("{table}.txt"));
        self
    }

    pub fn rows(mut self, table: &str, rows: &str) -> Self {
        self.0.get_mut(&format!("{table}.txt")).unwrap().push_str(&format!("{rows}\n"));
        self
    }

    pub fn stop(self, id: &str, at: Place) -> Self {
        self.platform(id, at, "")
    }

    pub fn platform(self, id: &str, at: Place, station: &str) -> Self {
        self.rows("stops", &format!("{id},Praça {id},{},{station},0", lat_lon(at)))
    }

    /// `row` starts a row of `trips.txt`. Each call is a stop, and perhaps a time (or 08:00-08:02,
    /// to arrive and leave), `pickup_type` and `drop_off_type`.
    pub fn trip(self, row: &str, calls: &str) -> Self {
        let id = row.split(',').next().unwrap();
        calls.split(", ").enumerate().fold(self.rows("trips", row), |feed, (sequence, call)| {
            let [stop, time, pickup, drop_off] =
                [0, 1, 2, 3].map(|word| call.split(' ').nth(word).unwrap_or(""));
            let (arrival, departure) = time.split_once('-').unwrap_or((time, time));
            feed.rows(
                "stop_times",
                &format!("{id},{sequence},{stop},{arrival},{departure},{pickup},{drop_off}"),
            )
        })
    }

    /// A trip that repeats every 10 minutes from 06:00 to 22:00.
    pub fn line(self, row: &str, calls: &str) -> Self {
        let id = row.split(',').next().unwrap();
        self.trip(row, calls).rows("frequencies", &format!("{id},06:00:00,22:00:00,600"))
    }

    /// Timed trips of service S from A to B, throughout these hours.
    pub fn departures(
        self,
        hours: std::ops::Range<usize>,
        headway_min: usize,
        ride_min: usize,
    ) -> Self {
        let clock = |minutes: usize| format!("{:02}:{:02}", minutes / 60, minutes % 60);
        (hours.start * 60..hours.end * 60).step_by(headway_min).fold(self, |feed, start| {
            feed.trip(
                &format!("at{start},R,S"),
                &format!("A {}, B {}", clock(start), clock(start + ride_min)),
            )
        })
    }

    /// A, B and C lie in the fare zones zA, zB and zC. Route R runs from A to B, and X from B to C.
    pub fn with_a_change() -> Self {
        let stops = [("A", 0), ("B", 2000), ("C", 4000)]
            .map(|(id, east_m)| format!("{id},{},z{id}", lat_lon([east_m, 0])));
        let feed = Self::without_trips()
            .table("stops", "stop_id,stop_lat,stop_lon,zone_id")
            .rows("stops", &stops.join("\n"));
        let feed = feed.table(
            "routes",
            "route_id,route_type,agency_id,network_id\nR,3,town,buses\nX,2,state,trains",
        );
        feed.line("in,R,S", "A 08:00, B 08:04").line("on,X,S", "B 08:00, C 08:06")
    }

    pub fn in_zone(self, zone: &str) -> Self {
        self.table("agency", &format!("agency_name,agency_timezone\nTiny Transit,{zone}"))
    }

    pub fn files(&self) -> impl Iterator<Item = (String, String)> + use<> {
        self.0.clone().into_iter()
    }

    pub fn import(&self) -> City {
        Import::new().feed(self).run()
    }
}

pub fn zipped(files: impl IntoIterator<Item = (String, impl AsRef<[u8]>)>) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default()
        .compression_method(zip::CompressionMethod::Deflated);
    for (name, contents) in files {
        zip.start_file(name, options).unwrap();
        zip.write_all(contents.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
