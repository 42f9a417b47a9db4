//! Zones in a CSV or a workbook: `lat` and `lon`, `X` and `Y`, or `WKT`.

use super::crs::Stated;
use super::layer::{Feature, Geometry, Layer, NOT_A_ZONE, Value};
use super::{HOW_TO_CHOOSE, Hints};
use crate::disk::text;
use crate::error::Error;
use crate::exchange::sheet;
use crate::exchange::sheet::page::Page;
use crate::exchange::sheet::{Heading, Row, Sheet};
use crate::network::Coordinates;
use crate::network::validate::check_point;
use wkt::TryFromWkt;

const LATITUDE: Heading = &["lat", "latitude", "point lat", "centroid lat", "blklatdd", "intptlat"];
const LONGITUDE: Heading = &[
    "lon",
    "longitude",
    "lng",
    "long",
    "point lon",
    "centroid lon",
    "blklondd",
    "intptlon",
    "intptlong",
];
const X: Heading = &["x", "x coord", "xcoord", "point x", "easting"];
const Y: Heading = &["y", "y coord", "ycoord", "point y", "northing"];
const WKT: Heading = &["wkt", "wkt geom", "geometry", "geom", "the geom"];

pub fn has_positions(cells: &[&str]) -> bool {
    sheet::fits(cells, &[&[LATITUDE, LONGITUDE], &[X, Y], &[WKT]])
}

/// Any code page will do, as a file of zones often has names that nothing reads.
pub fn page(bytes: Vec<u8>, source: &str, wanted: Option<&str>) -> Result<Page, Error> {
    let is_foreign = text::binary_kind(&bytes).is_none()
        && text::is_legacy(&bytes)
        && text::decode(&bytes).is_err();
    match is_foreign.then(|| text::guess_code_page(&bytes)).flatten() {
        Some(code_page) => Ok(Page {
            text: text::decode_in(code_page, &bytes).into_owned(),
            source: source.to_owned(),
            notes: vec![format!("{source}: {}", text::guess_warning(code_page))],
        }),
        None => Page::of(bytes, source, wanted, HOW_TO_CHOOSE, has_positions),
    }
}

pub fn read(page: &Page, hints: &Hints, coordinates: Coordinates) -> Result<Layer, Error> {
    let missing =
        || Error::in_file(&page.source, "no row has the headings lat, lon; or X, Y; or WKT");
    of_sheet(
        &Sheet::find(&page.text, &page.source, has_positions)?.ok_or_else(missing)?,
        &page.source,
        hints,
        coordinates,
    )
}

pub fn of_sheet(
    sheet: &Sheet,
    source: &str,
    hints: &Hints,
    coordinates: Coordinates,
) -> Result<Layer, Error> {
    sheet.check_unique(&[LATITUDE, LONGITUDE, X, Y, WKT, &["id"], &["node"]])?;
    let pair =
        |first, second| sheet.column(first).zip(sheet.column(second)).map(<[usize; 2]>::from);
    let all_lat_lon = pair(LATITUDE, LONGITUDE);
    let all_xy = pair(X, Y);
    let wkt = sheet.column(WKT);
    // Of the two pairs, X and Y are used only where the user names their coordinate system.
    let xy = all_xy.filter(|_| all_lat_lon.is_none() || hints.crs.is_some());
    let lat_lon = all_lat_lon.filter(|_| xy.is_none());
    let positions: Vec<usize> =
        all_lat_lon.into_iter().chain(all_xy).flatten().chain(wkt).collect();
    let fields: Vec<usize> =
        (0..sheet.headings.len()).filter(|column| !positions.contains(column)).collect();
    let name = |&column: &usize| match sheet.headings[column].as_str() {
        "" => format!("column {}", column + 1),
        heading => heading.to_owned(),
    };
    let mut layer = Layer {
        is_table: true,
        ..Layer::new(source, fields.iter().map(name).collect(), Stated::Nothing)
    };
    let used: Vec<usize> =
        lat_lon.into_iter().chain(xy).flatten().chain(wkt).chain(fields.iter().copied()).collect();
    layer.notes.extend(sheet.note_of_unused(&used));
    for row in sheet.rows() {
        let outline = wkt.map(|column| row.cell(column)).filter(|text| !text.is_empty());
        let outline = outline.map(geometry).transpose().map_err(|cause| row.error(cause))?;
        let at = point(row, lat_lon)?;
        if let Some(at) = at {
            check_point(coordinates, at).map_err(|cause| row.error(cause))?;
        }
        let geometry = outline.or(point(row, xy)?.map(Geometry::Point));
        let value = |&column: &usize| Value {
            text: row.cell(column).to_owned(),
            number: row.number_at(column).ok(),
        };
        layer.push(Feature {
            number: row.line() as usize,
            values: fields.iter().map(value).collect(),
            geometry,
            at,
        })?;
    }
    Ok(layer)
}

fn point(row: Row, columns: Option<[usize; 2]>) -> Result<Option<[f64; 2]>, Error> {
    let Some([first, second]) = columns else { return Ok(None) };
    if row.cell(first).is_empty() && row.cell(second).is_empty() {
        return Ok(None);
    }
    Ok(Some([row.coordinate_at(first)?, row.coordinate_at(second)?]))
}

fn geometry(text: &str) -> Result<Geometry, String> {
    let kind = text
        .split(|letter: char| !letter.is_ascii_alphabetic())
        .next()
        .unwrap_or_default()
        .to_uppercase();
    let refusal =
        || format!("WKT: {NOT_A_ZONE}, not \"{}\"", text.chars().take(30).collect::<String>());
    if !["POINT", "MULTIPOINT", "POLYGON", "MULTIPOLYGON"]
        .iter()
        .any(|known| kind.starts_with(known))
    {
        return Err(refusal());
    }
    let rings = |polygon: &geo::Polygon| {
        let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
        rings.map(|ring| ring.coords().map(|corner| [corner.x, corner.y]).collect()).collect()
    };
    match geo::Geometry::<f64>::try_from_wkt_str(text).map_err(|cause| format!("WKT: {cause}"))? {
        geo::Geometry::Point(point) => Ok(Geometry::Point(point.into())),
        geo::Geometry::MultiPoint(points) if points.0.len() == 1 => {
            Ok(Geometry::Point(points.0[0].into()))
        }
        geo::Geometry::Polygon(polygon) => Ok(Geometry::Polygons(vec![rings(&polygon)])),
        geo::Geometry::MultiPolygon(polygons) => {
            Ok(Geometry::Polygons(polygons.iter().map(rings).collect()))
        }
        _ => Err(refusal()),
    }
}
