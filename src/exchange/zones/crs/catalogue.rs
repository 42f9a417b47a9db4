//! The EPSG's and Esri's coordinate systems and datums, as `assets/coordinate-systems` holds them.

use crate::network::Point;
use std::io::Read;
use std::sync::LazyLock;

static SYSTEMS: LazyLock<String> = LazyLock::new(|| {
    unpacked(include_bytes!("../../../../assets/coordinate-systems/systems.tsv.gz"))
});
static DATUMS: LazyLock<String> = LazyLock::new(|| {
    unpacked(include_bytes!("../../../../assets/coordinate-systems/datums.tsv.gz"))
});

const ALIASES: [(&str, &str); 7] = [
    ("CRS84", "EPSG:4326"),
    ("CRS83", "EPSG:4269"),
    ("CRS27", "EPSG:4267"),
    ("WGS84", "EPSG:4326"),
    ("900913", "EPSG:3857"),
    ("102100", "EPSG:3857"),
    ("102113", "EPSG:3857"),
];

/// In degrees. It crosses the 180th meridian where east is less than west.
#[derive(Clone, Copy)]
pub struct Area {
    west: f64,
    south: f64,
    east: f64,
    north: f64,
}

/// From a datum to WGS 84, within an area.
#[derive(Clone)]
pub struct Shift {
    pub accuracy_m: f64,
    pub area: Area,
    /// As `+towgs84` takes them.
    pub parameters: String,
}

#[derive(Clone)]
pub struct Datum {
    /// At the equator and at the poles.
    pub radii_m: [f64; 2],
    /// The best first.
    pub shifts: Vec<Shift>,
}

pub struct Entry {
    /// Such as `EPSG:32632`.
    pub code: &'static str,
    pub name: &'static str,
    pub datum: Datum,
    /// In PROJ's terms, without the datum and the unit.
    pub projection: &'static str,
    /// In metres, or for angles in radians.
    pub unit: f64,
    pub area: Area,
    /// The middle of its area, in its own coordinates.
    pub middle_xy: [f64; 2],
}

impl Area {
    pub const WORLD: Self = Self { west: -180.0, south: -90.0, east: 180.0, north: 90.0 };

    fn parse(text: &str) -> Option<Self> {
        let [west, south, east, north] = numbers(text)?;
        Some(Self { west, south, east: if east < west { east + 360.0 } else { east }, north })
    }

    pub fn middle(self) -> Point {
        [self.south.midpoint(self.north), self.west.midpoint(self.east)]
    }

    /// Zero within it.
    pub fn degrees_from(self, [lat, lon]: Point) -> f64 {
        let [middle_lat, middle_lon] = self.middle();
        let eastward = (lon - middle_lon + 180.0).rem_euclid(360.0) - 180.0;
        let beside = eastward.abs() - (self.east - self.west) / 2.0;
        let beyond = (lat - middle_lat).abs() - (self.north - self.south) / 2.0;
        beside.max(beyond).max(0.0)
    }
}

impl Shift {
    fn parse(text: &str) -> Option<Self> {
        let [accuracy_m, area, parameters] = cells(text, ' ')?;
        Some(Self {
            accuracy_m: accuracy_m.parse().ok()?,
            area: Area::parse(area)?,
            parameters: parameters.to_owned(),
        })
    }
}

impl Datum {
    /// By the EPSG's name for it, or Esri's.
    pub fn named(name: &str) -> Option<Self> {
        let is_named = |row: &&str| row.split('\t').skip(1).take(2).any(|own| is_same(own, name));
        DATUMS.lines().find(is_named).and_then(Self::parse)
    }

    fn of_geographic_system(name: &str) -> Option<Self> {
        DATUMS.lines().find(|row| row.split('\t').next() == Some(name)).and_then(Self::parse)
    }

    fn parse(row: &str) -> Option<Self> {
        let mut cells = row.split('\t').skip(3);
        let radii_m = numbers(cells.next()?)?;
        Some(Self { radii_m, shifts: cells.map(Shift::parse).collect::<Option<_>>()? })
    }
}

impl Entry {
    /// `EPSG:32632`, `32632`, `urn:ogc:def:crs:EPSG::32632`, or the like as a web address. A system
    /// of heights may follow a plus.
    pub fn with_code(text: &str) -> Option<Self> {
        let text = text.split('+').next()?.trim().to_uppercase();
        let parts: Vec<&str> = text.split([':', '/', '#', ' ']).collect();
        let number = parts.last()?;
        let code = match ALIASES.iter().find(|(alias, _)| alias == number) {
            Some((_, code)) => (*code).to_owned(),
            None if parts.contains(&"ESRI") => format!("ESRI:{number}"),
            None if parts.len() == 1 || text.contains("EPSG") => format!("EPSG:{number}"),
            None => return None,
        };
        let start = code + "\t";
        SYSTEMS.lines().find(|row| row.starts_with(&start)).and_then(Self::parse)
    }

    /// By the EPSG's name for it, or Esri's.
    pub fn named(name: &str) -> Option<Self> {
        let names = |row: &'static str| row.split('\t').skip(1).take(2);
        // Some names differ only in their punctuation, as CH1903 and CH1903+ do.
        let exact =
            SYSTEMS.lines().find(|row| !name.is_empty() && names(row).any(|own| own == name));
        exact
            .or_else(|| SYSTEMS.lines().find(|row| names(row).any(|own| is_same(own, name))))
            .and_then(Self::parse)
    }

    fn parse(row: &'static str) -> Option<Self> {
        let [code, name, _, geographic, projection, unit, area, middle_xy] = cells(row, '\t')?;
        Some(Self {
            code,
            name: if name.is_empty() { code } else { name },
            datum: Datum::of_geographic_system(geographic)?,
            projection,
            unit: unit.parse().ok()?,
            area: Area::parse(area)?,
            middle_xy: numbers(middle_xy)?,
        })
    }
}

/// Whatever their case and spacing, and with or without the `D_` that Esri puts before a datum.
pub fn is_same(first: &str, second: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        let bare = name.strip_prefix("D_").unwrap_or(name);
        let kept = bare.bytes().filter(|&letter| letter.is_ascii_alphanumeric() || letter == b'+');
        kept.map(|letter| letter.to_ascii_lowercase())
    }
    letters(first).next().is_some() && letters(first).eq(letters(second))
}

fn cells<const N: usize>(text: &str, parting: char) -> Option<[&str; N]> {
    text.split(parting).collect::<Vec<_>>().try_into().ok()
}

fn numbers<const N: usize>(text: &str) -> Option<[f64; N]> {
    text.split(',').map(|part| part.parse().ok()).collect::<Option<Vec<_>>>()?.try_into().ok()
}

fn unpacked(bytes: &[u8]) -> String {
    let mut text = String::new();
    flate2::read::GzDecoder::new(bytes).read_to_string(&mut text).expect("the table is sound");
    text
}
