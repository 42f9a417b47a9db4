//! An OpenStreetMap extract, cut down to what an import uses.

pub mod access;
pub mod car_parks;
pub mod charges;
mod coast;
mod cursor;
pub mod ferries;
pub mod hours;
mod map;
mod parking_fee;
pub mod parking_terms;
mod pbf;
pub mod places;
pub mod prices;
mod rings;
pub mod rules;
pub mod scenery;
pub mod tags;
#[cfg(test)]
mod tests;
pub mod unread;
mod xml;

pub use map::{Map, Relation, Way, is_traffic_zone, is_turn_restriction};

use crate::error::Error;
use crate::progress::Progress;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

/// Tells XML from PBF by what is in the file.
pub fn read(path: &Path, progress: &Progress) -> Result<Map, Error> {
    progress.begin("Reading the map", 0)?;
    let failure = |cause: std::io::Error| Error::io("read", path, &cause);
    let mut bytes = BufReader::new(File::open(path).map_err(failure)?);
    let head = bytes.fill_buf().map_err(failure)?;
    let map = match head {
        [0, 0, ..] => pbf::read(bytes, progress),
        [0x1F, 0x8B, ..] | [b'B', b'Z', b'h', ..] | [b'P', b'K', ..] => {
            Err("the map is compressed; unpack it first".to_owned())
        }
        _ if head.iter().take(64).any(|&byte| byte == b'<') => xml::read(bytes, progress),
        _ => Err("this is not an OpenStreetMap file; give an .osm.pbf or .osm file".to_owned()),
    };
    progress.check()?;
    let mut map = map.map_err(|cause| Error::in_file(path.display(), cause))?;
    map.merge_repeats().map_err(|cause| Error::in_file(path.display(), cause))?;
    Ok(map)
}
