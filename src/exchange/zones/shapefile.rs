//! Zones in a shapefile, loose or zipped.

use super::HOW_TO_CHOOSE;
use super::crs::Stated;
use super::dbase::{DELETED, Table};
use super::layer::{Feature, Geometry, Layer, NOT_A_ZONE};
use crate::disk::guard::unless_it_panics;
use crate::disk::{read_bytes, text};
use crate::error::Error;
use crate::exchange::sheet::page::{LARGEST_TABLE_BYTES, choose, inflated};
use crate::network::zoning::{Polygon, to_geo};
use geo::Intersects;
use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, Shape, ShapeReader};
use std::io::Cursor;
use std::path::{Path, PathBuf};

pub fn beside(path: &Path, extension: &str) -> Option<PathBuf> {
    [extension.to_owned(), extension.to_uppercase()]
        .into_iter()
        .map(|extension| path.with_extension(extension))
        .find(|path| path.is_file())
}

pub fn loose(shapes: &[u8], path: &Path) -> Result<Layer, Error> {
    read(shapes, &path.display().to_string(), |extension| {
        beside(path, extension).map(|path| read_bytes(&path, LARGEST_TABLE_BYTES)).transpose()
    })
}

/// `None` unless this is an archive with a shapefile in it.
pub fn zipped(bytes: &[u8], source: &str, wanted: Option<&str>) -> Result<Option<Layer>, Error> {
    if !bytes.starts_with(text::ZIP) {
        return Ok(None);
    }
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else { return Ok(None) };
    let positions = 0..archive.len();
    let name = |position| {
        archive
            .by_index_raw(position)
            .ok()
            .and_then(|entry| entry.enclosed_name())
            .unwrap_or_default()
    };
    let paths: Vec<PathBuf> = positions.map(name).collect();
    let ends_in = |path: &Path, wanted: &str| {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
    };
    let stem = |path: &PathBuf| path.file_stem().unwrap_or_default().display().to_string();
    // macOS adds a hidden twin of every file.
    let shapefiles: Vec<&PathBuf> =
        paths.iter().filter(|path| ends_in(path, "shp") && !stem(path).starts_with("._")).collect();
    if shapefiles.is_empty() {
        return Ok(None);
    }
    let names: Vec<String> = shapefiles.iter().copied().map(stem).collect();
    let chosen = choose(&names, wanted, "shapefile", HOW_TO_CHOOSE)
        .map_err(|cause| Error::in_file(source, cause))?;
    let chosen = shapefiles[chosen];
    let mut part = |extension: &str| {
        let position = paths.iter().position(|path| {
            ends_in(path, extension) && path.with_extension("") == chosen.with_extension("")
        });
        let unpack = |position| {
            inflated(
                archive.by_index(position).map_err(|cause| Error::in_file(source, cause))?,
                source,
            )
        };
        position.map(unpack).transpose()
    };
    read(&part("shp")?.unwrap_or_default(), source, part).map(Some)
}

/// `part` gives the file with another extension.
fn read(
    shapes: &[u8],
    source: &str,
    mut part: impl FnMut(&str) -> Result<Option<Vec<u8>>, Error>,
) -> Result<Layer, Error> {
    let table = part("dbf")?.ok_or_else(|| {
        Error::in_file(source, "its .dbf, which holds the zones' ids, is not beside it")
    })?;
    let crs = part("prj")?.map_or(Stated::Nothing, |text| {
        Stated::WellKnownText(text::decode_field(&text).into_owned())
    });
    let label = part("cpg")?;
    let table = Table::new(&table, label.as_deref().map(text::decode_field).as_deref());
    let table = table.ok_or_else(|| Error::in_file(source, "its .dbf is damaged or cut short"))?;
    let mut layer = Layer::new(source, table.field_names(), crs);
    layer.check_room_for(table.records.len())?;
    for note in &table.notes {
        layer.note(note);
    }
    unless_it_panics(source, || add_features(&mut layer, shapes, &table))?;
    let deleted_count = table.records.len() - layer.features.len();
    if deleted_count > 0 {
        layer.note(format!("rows that are marked as deleted, and are left out: {deleted_count}"));
    }
    Ok(layer)
}

fn add_features(layer: &mut Layer, shapes: &[u8], table: &Table) -> Result<(), Error> {
    let source = &layer.source.clone();
    let damaged =
        |cause| Error::in_file(source, format!("the shapefile is damaged or cut short: {cause}"));
    let mut reader = ShapeReader::new(Cursor::new(shapes)).map_err(damaged)?;
    let mut records = table.records.clone();
    let mut shapes_count = 0;
    for shape in reader.iter_shapes() {
        let shape = shape.map_err(damaged)?;
        shapes_count += 1;
        let Some(record) = records.next().filter(|record| record[0] != DELETED) else { continue };
        let mut feature = Feature {
            number: shapes_count,
            values: table.values(record),
            geometry: None,
            at: None,
        };
        feature.geometry = geometry(&shape).map_err(|cause| layer.error_at(&feature, cause))?;
        layer.push(feature)?;
    }
    let rows_count = table.records.len();
    if shapes_count != rows_count {
        let cause = format!("it has {shapes_count} shapes, but its .dbf has {rows_count} rows");
        return Err(Error::in_file(source, cause));
    }
    Ok(())
}

fn xy(point: &impl HasXY) -> [f64; 2] {
    [point.x(), point.y()]
}

fn geometry(shape: &Shape) -> Result<Option<Geometry>, &'static str> {
    Ok(Some(match shape {
        Shape::NullShape => return Ok(None),
        Shape::Point(point) => Geometry::Point(xy(point)),
        Shape::PointM(point) => Geometry::Point(xy(point)),
        Shape::PointZ(point) => Geometry::Point(xy(point)),
        Shape::Multipoint(points) if points.points().len() == 1 => {
            Geometry::Point(xy(&points.points()[0]))
        }
        Shape::MultipointM(points) if points.points().len() == 1 => {
            Geometry::Point(xy(&points.points()[0]))
        }
        Shape::MultipointZ(points) if points.points().len() == 1 => {
            Geometry::Point(xy(&points.points()[0]))
        }
        Shape::Polygon(polygon) => polygons(polygon.rings()),
        Shape::PolygonM(polygon) => polygons(polygon.rings()),
        Shape::PolygonZ(polygon) => polygons(polygon.rings()),
        _ => return Err(NOT_A_ZONE),
    }))
}

/// Rings come in any order. A hole in no outline is an outline that was wound the wrong way.
fn polygons<P: HasXY>(rings: &[PolygonRing<P>]) -> Geometry {
    let (outlines, holes): (Vec<_>, Vec<_>) =
        rings.iter().partition(|ring| matches!(ring, PolygonRing::Outer(_)));
    let corners = |ring: &PolygonRing<P>| ring.points().iter().map(xy).collect::<Vec<_>>();
    let mut polygons: Vec<Polygon> = outlines.into_iter().map(|ring| vec![corners(ring)]).collect();
    let outlines: Vec<geo::Polygon> = polygons.iter().map(|rings| to_geo(rings)).collect();
    for hole in holes.into_iter().map(corners) {
        let corner = hole
            .first()
            .filter(|corner| corner.iter().all(|part| part.is_finite()))
            .map(|&corner| geo::Point::from(corner));
        match corner
            .and_then(|corner| outlines.iter().position(|outline| outline.intersects(&corner)))
        {
            Some(around) => polygons[around].push(hole),
            None => polygons.push(vec![hole]),
        }
    }
    Geometry::Polygons(polygons)
}
