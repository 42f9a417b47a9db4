//! Zones in a CSV or a workbook: `lat` and `lon`, `X` and `Y`, or `WKT`.

use super::Hints;
use super::crs::Stated;
use super::layer::{Feature, Geometry, Layer, NOT_A_ZONE, Value};
use crate::disk::text;
use crate::error::Error;
use crate::exchange::sheet::asides::Asides;
use crate::exchange::sheet::page::Page;
use crate::exchange::sheet::{Reading, Role, Row, Sheet, counts_in_multiples, fits, folded};
use crate::network::Coordinates;
use crate::network::validate::check_point;
use wkt::TryFromWkt;

pub const POSITIONS: [&[Role]; 3] = [&[Role::Lat, Role::Lon], &[Role::X, Role::Y], &[Role::Wkt]];

/// Any code page will do, as a file of zones often has names that nothing reads.
pub fn page(bytes: Vec<u8>, source: &str, reading: &Reading) -> Result<Page, Error> {
    let is_foreign = text::binary_kind(&bytes).is_none()
        && text::is_legacy(&bytes)
        && text::decode(&bytes).is_err();
    let has_positions = |cells: &[&str]| fits(cells, &reading.layout, &POSITIONS);
    match is_foreign.then(|| text::guess_code_page(&bytes)).flatten() {
        Some(code_page) => Page::in_code_page(code_page, &bytes, source, reading),
        None => Page::of(bytes, source, reading, None, &has_positions),
    }
}

pub fn read(
    page: &Page,
    hints: &Hints,
    coordinates: Coordinates,
    reading: &Reading,
) -> Result<Layer, Error> {
    let sheet = Sheet::with_roles(page, reading, &POSITIONS)?;
    of_sheet(&sheet, &page.source, hints, coordinates, reading)
}

pub fn of_sheet(
    sheet: &Sheet,
    source: &str,
    hints: &Hints,
    coordinates: Coordinates,
    reading: &Reading,
) -> Result<Layer, Error> {
    let headed = |name| sheet.headings.iter().filter(|heading| folded(heading) == name).count();
    if let Some(name) = ["id", "node"].into_iter().find(|&name| headed(name) > 1) {
        return Err(sheet.error(format!("two columns are headed \"{name}\"; keep one")));
    }
    let pair =
        |first, second| sheet.column(first).zip(sheet.column(second)).map(<[usize; 2]>::from);
    let all_lat_lon = pair(Role::Lat, Role::Lon);
    let all_xy = pair(Role::X, Role::Y);
    let wkt = sheet.column(Role::Wkt);
    // Of the two pairs, X and Y are used only where the user names them or their coordinate system.
    let is_xy_wanted = hints.crs.is_some() || reading.layout.columns.contains_key(&Role::X);
    let xy = all_xy.filter(|_| all_lat_lon.is_none() || is_xy_wanted);
    let lat_lon = all_lat_lon.filter(|_| xy.is_none());
    let positions: Vec<usize> =
        all_lat_lon.into_iter().chain(all_xy).flatten().chain(wkt).collect();
    let fields: Vec<usize> =
        (0..sheet.headings.len()).filter(|column| !positions.contains(column)).collect();
    let name = |&column: &usize| sheet.name_of(column);
    let mut layer = Layer {
        is_table: true,
        id_field: sheet.column(Role::Id).map(|column| sheet.name_of(column)),
        ..Layer::new(source, fields.iter().map(name).collect(), Stated::Nothing)
    };
    let used: Vec<usize> = lat_lon.into_iter().chain(xy).flatten().chain(wkt).collect();
    let unused = positions.iter().copied().filter(|column| !used.contains(column));
    layer.notes.extend(sheet.notes.iter().cloned().chain(sheet.note_of_unused(unused)));
    let headings = fields.iter().map(|&column| &sheet.headings[column]);
    let scaled = headings.filter(|heading| counts_in_multiples(heading));
    layer.notes.extend(scaled.filter_map(|heading| sheet.note_of_scale(heading)));

    let feature = |row: Row| {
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
        let values = fields.iter().map(value).collect();
        Ok::<_, Error>(Feature { number: row.line() as usize, values, geometry, at })
    };
    let mut asides = Asides::default();
    for row in sheet.watched_rows(reading)? {
        let row = row?;
        let feature = feature(row);
        let is_placed = feature.as_ref().is_ok_and(|it| it.at.is_some() || it.geometry.is_some());
        let label = fields.first().map_or("", |&column| row.cell(column));
        let amount = fields.iter().skip(1).find_map(|&column| row.number_at(column).ok());
        // A list of nodes has no positions, so none of its rows is doubtful for that.
        if is_placed || used.is_empty() || !asides.skips(row, &[label], amount) {
            asides.count(amount.unwrap_or(0.0));
            layer.push(feature?)?;
        }
    }
    layer.notes.extend(asides.notes(sheet));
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
