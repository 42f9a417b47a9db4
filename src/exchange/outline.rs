//! One outline round all the polygons in a file.

use super::sheet::page;
use super::zones::{self, Hints};
use crate::error::Error;
use crate::network::notes::Noted;
use crate::network::{Coordinates, Point};
use crate::progress::Progress;
use geo::orient::{Direction, Orient};
use geo::{LineString, Polygon};
use std::path::Path;

const NO_CRS_FLAG: &str = "an area's file takes no --crs, so save it in WGS 84 (EPSG:4326)";

/// The corners of the polygons' union. Islands and holes are joined to the first corner, there and
/// back, which encloses no land.
pub fn read(path: &Path, coordinates: Coordinates) -> Result<Noted<Vec<Point>>, Error> {
    let (hints, progress) = (Hints::default(), Progress::default());
    let bytes = page::read_unpacked(path)?;
    let mut layer = zones::open(bytes, path, &hints, coordinates, &hints.reading(&progress))?;
    let mut polygons = Vec::new();
    let mut others_count = 0;
    let places = layer.places(None, coordinates).map_err(|refusal| {
        if refusal.to_string().contains("--crs") { refusal.and(NO_CRS_FLAG) } else { refusal }
    })?;
    for place in places {
        let shapes = place.map(|(_, shapes)| shapes).unwrap_or_default();
        others_count += usize::from(shapes.is_empty());
        for rings in shapes {
            let mut rings = rings.into_iter().map(LineString::from);
            if let Some(outer) = rings.next() {
                polygons.push(Polygon::new(outer, rings.collect()).orient(Direction::Default));
            }
        }
    }

    let mut corners: Vec<Point> = Vec::new();
    for polygon in geo::unary_union(&polygons).orient(Direction::Default) {
        for ring in [polygon.exterior()].into_iter().chain(polygon.interiors()) {
            corners.extend(ring.coords().map(|corner| [corner.x, corner.y]));
            corners.extend(corners.first().copied());
        }
    }
    corners.dedup();
    // The last corner is the first again.
    corners.pop();
    if corners.len() < 3 {
        return Err(Error::in_file(path.display(), "it holds no polygon to take as the area"));
    }
    if others_count > 0 {
        layer.note(format!("features that are no polygons, and are not used: {others_count}"));
    }
    Ok((corners, layer.notes))
}
