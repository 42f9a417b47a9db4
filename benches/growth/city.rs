//! A made-up city of any size, as an OpenStreetMap file and a GTFS folder.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

const BLOCK_DEGREES: f64 = 0.001;
/// Every so many streets is a main road with buses, and of those every fourth a trunk road.
const MAIN_ROAD_EVERY: usize = 12;
const STOP_EVERY: usize = 4;
const STOPS_ON_A_LINE: usize = 30;

/// A grid of `side` × `side` junctions, with a fifth of its side streets missing.
pub struct City {
    pub side: usize,
}

impl City {
    /// The junction `along` a street, which runs east or north.
    fn junction(&self, street: usize, along: usize) -> (usize, [f64; 2]) {
        let (row, column) =
            if street < self.side { (street, along) } else { (along, street - self.side) };
        (
            row * self.side + column + 1,
            [45.0 + row as f64 * BLOCK_DEGREES, 9.0 + column as f64 * BLOCK_DEGREES * 1.4],
        )
    }

    pub fn write_map(&self, path: &Path) -> io::Result<()> {
        let (mut out, mut random) =
            (BufWriter::new(File::create(path)?), ChaCha8Rng::seed_from_u64(1));
        writeln!(out, "<osm>")?;
        for (row, column) in
            (0..self.side).flat_map(|row| (0..self.side).map(move |column| (row, column)))
        {
            let (id, at) = self.junction(row, column);
            let [lat, lon] =
                at.map(|degrees| degrees + random.random_range(-0.3..0.3) * BLOCK_DEGREES);
            let is_lot = row % (3 * MAIN_ROAD_EVERY) == 0 && column % (3 * MAIN_ROAD_EVERY) == 0;
            let tags = if is_lot {
                r#"<tag k="amenity" v="parking"/><tag k="park_ride" v="yes"/>"#
            } else {
                ""
            };
            writeln!(out, r#"<node id="{id}" lat="{lat:.6}" lon="{lon:.6}">{tags}</node>"#)?;
        }
        for (street, along) in
            (0..2 * self.side).flat_map(|street| (1..self.side).map(move |along| (street, along)))
        {
            let class = match street % self.side {
                number if number % (4 * MAIN_ROAD_EVERY) == 0 => "trunk",
                number if number % MAIN_ROAD_EVERY == 0 => "secondary",
                _ if random.random_bool(0.2) => continue,
                _ => "residential",
            };
            let [from, to] = [along - 1, along].map(|along| self.junction(street, along).0);
            let tags =
                format!(r#"<tag k="highway" v="{class}"/><tag k="name" v="Street {street}"/>"#);
            writeln!(
                out,
                r#"<way id="{}"><nd ref="{from}"/><nd ref="{to}"/>{tags}</way>"#,
                street * self.side + along
            )?;
        }
        writeln!(out, "</osm>")
    }

    /// Overlapping two-way bus lines along the main roads, every ten minutes.
    pub fn write_feed(&self, folder: &Path) -> io::Result<()> {
        std::fs::create_dir_all(folder)?;
        let table = |name: &str, header: &str| {
            let mut out = BufWriter::new(File::create(folder.join(name))?);
            writeln!(out, "{header}").map(|()| out)
        };
        table("calendar_dates.txt", "service_id,date,exception_type\nweek,20260106,1")?;
        let mut stops = table("stops.txt", "stop_id,stop_name,stop_lat,stop_lon")?;
        let mut routes = table("routes.txt", "route_id,route_type")?;
        let mut trips = table("trips.txt", "trip_id,route_id,service_id")?;
        let mut frequencies = table("frequencies.txt", "trip_id,start_time,end_time,headway_secs")?;
        let mut times = table("stop_times.txt", "trip_id,stop_id,stop_sequence,departure_time")?;
        for street in
            (0..2 * self.side).filter(|street| (street % self.side).is_multiple_of(MAIN_ROAD_EVERY))
        {
            let alongs: Vec<usize> = (0..self.side).step_by(STOP_EVERY).collect();
            for &along in &alongs {
                let [lat, lon] = self.junction(street, along).1;
                writeln!(stops, "{street}-{along},Stop {street}-{along},{lat:.6},{lon:.6}")?;
            }
            for (first, is_return) in (0..alongs.len() - 1)
                .step_by(STOPS_ON_A_LINE / 2)
                .flat_map(|first| [(first, false), (first, true)])
            {
                let (id, mut called) = (
                    format!("{street}-{first}-{is_return}"),
                    alongs[first..alongs.len().min(first + STOPS_ON_A_LINE)].to_vec(),
                );
                if is_return {
                    called.reverse();
                }
                writeln!(routes, "{id},3")?;
                writeln!(trips, "{id},{id},week")?;
                writeln!(frequencies, "{id},06:00:00,22:00:00,600")?;
                called.iter().enumerate().try_for_each(|(minute, along)| {
                    writeln!(times, "{id},{street}-{along},{minute},00:{minute:02}:00")
                })?;
            }
        }
        Ok(())
    }
}
