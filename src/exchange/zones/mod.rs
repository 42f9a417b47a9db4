//! Zones from a table, GeoJSON, a shapefile or a GeoPackage.

mod code_page;
mod crs;
mod dbase;
mod geojson;
mod geopackage;
mod ids;
pub mod layer;
mod shapefile;
pub mod table;
mod wkb;

use super::sheet::{Reading, TableKind, TableLayout, page};
use crate::disk::text;
use crate::error::Error;
use crate::network::Coordinates;
use crate::network::notes::{Noted, named};
use crate::network::zoning::{TravelZone, Zoning};
use crate::progress::Progress;
pub use ids::Ids;
use layer::{Layer, Value};
use std::path::{Path, PathBuf};

const HOW_TO_CHOOSE: &str = "name one with --layer";

/// What the user says of a file of zones, where the file does not.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Hints {
    /// Such as `EPSG:32632`.
    pub crs: Option<String>,
    pub id_field: Option<String>,
    /// A GeoPackage's layer, an archive's shapefile or a workbook's sheet.
    pub layer: Option<String>,
    pub layout: TableLayout,
}

impl Hints {
    pub fn reading<'a>(&self, progress: &'a Progress) -> Reading<'a> {
        let sheet = self.layout.sheet.clone().or(self.layer.clone());
        Reading::new(TableKind::Zones, &TableLayout { sheet, ..self.layout.clone() }, progress)
    }
}

/// `coordinates` are the network's: on a plane, positions are taken as they are.
pub fn read(path: &Path, hints: &Hints, coordinates: Coordinates) -> Result<Noted<Zoning>, Error> {
    read_watched(path, hints, coordinates, &hints.reading(&Progress::default()))
}

pub fn read_watched(
    path: &Path,
    hints: &Hints,
    coordinates: Coordinates,
    reading: &Reading,
) -> Result<Noted<Zoning>, Error> {
    let layer = open(page::read_unpacked(path)?, path, hints, coordinates, reading)?;
    zoning(layer, &path.file_name().unwrap_or_default().display().to_string(), hints, coordinates)
}

/// The files that are read with this one.
pub fn companions(path: &Path) -> Vec<PathBuf> {
    let is_shapefile =
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("shp"));
    if !is_shapefile {
        return geopackage::logs(path).into_iter().map(|(_, log)| log).collect();
    }
    ["dbf", "prj", "cpg", "shx"]
        .into_iter()
        .filter_map(|extension| shapefile::beside(path, extension))
        .collect()
}

/// A layer whose positions are still the file's. Its kind is told by its bytes, whatever its name.
pub fn open(
    bytes: Vec<u8>,
    path: &Path,
    hints: &Hints,
    coordinates: Coordinates,
    reading: &Reading,
) -> Result<Layer, Error> {
    let source = path.display().to_string();
    let wanted = reading.layout.sheet.as_deref();
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if ["dbf", "shx", "prj"].contains(&extension.as_str()) {
        return Err(Error::in_file(source, "this is one part of a shapefile; give its .shp"));
    }
    let layer = if bytes.starts_with(text::SHAPEFILE) {
        shapefile::loose(&bytes, path)?
    } else if bytes.starts_with(text::SQLITE) {
        geopackage::read(&bytes, path, wanted)?
    } else if let Some(layer) = shapefile::zipped(&bytes, &source, wanted)? {
        layer
    } else {
        let page = table::page(bytes, &source, reading)?;
        let mut layer = match page.text.trim_start_matches('\u{feff}').trim_start() {
            json if json.starts_with('{') => geojson::read(json, &source)?,
            _ => table::read(&page, hints, coordinates, reading)?,
        };
        layer.notes.extend(page.notes);
        layer
    };
    let is_laid_out = reading.layout.heading_row.is_some() || !reading.layout.columns.is_empty();
    if is_laid_out && !layer.is_table {
        Err(Error::in_file(source, "this is no table; leave out its heading row and columns"))
    } else if layer.features.is_empty() {
        Err(Error::in_file(source, "it holds no zones"))
    } else {
        Ok(layer)
    }
}

pub fn zoning(
    mut layer: Layer,
    title: &str,
    hints: &Hints,
    coordinates: Coordinates,
) -> Result<Noted<Zoning>, Error> {
    let places = layer.places(hints.crs.as_deref(), coordinates)?;
    let Ids { ids, field: id_field } = Ids::of(&mut layer, hints.id_field.as_deref())?;
    let mut zoning = Zoning {
        title: title.to_owned(),
        id_field: id_field.map(|field| layer.fields[field].clone()),
        ..Zoning::default()
    };
    let mut numeric = Vec::new();
    for (field, name) in layer.fields.iter().enumerate() {
        if Some(field) == id_field {
            continue;
        }
        match why_not_numeric(&layer, &ids, field) {
            Some(cause) => zoning.text_fields.push((name.clone(), cause)),
            None => {
                numeric.push(field);
                zoning.fields.push(name.clone());
            }
        }
    }
    for ((feature, id), place) in layer.features.iter().zip(ids).zip(places) {
        let (at, polygons) =
            place.ok_or_else(|| layer.error_at(feature, format!("zone {id} has no position")))?;
        let values = numeric.iter().map(|&field| feature.values[field].number).collect();
        let is_point_stated = feature.at.is_some();
        zoning.zones.push(TravelZone { id, at, is_point_stated, polygons, values });
    }
    if !zoning.text_fields.is_empty() {
        layer.note(format!(
            "fields not used: {}",
            named(zoning.text_fields.iter().map(|(name, _)| name))
        ));
    }
    Ok((zoning, layer.notes))
}

/// Names the field's first value that is neither a number nor missing.
fn why_not_numeric(layer: &Layer, ids: &[String], field: usize) -> Option<String> {
    for (feature, id) in layer.features.iter().zip(ids) {
        let Value { text, number } = &feature.values[field];
        if number.is_none() && !layer::is_missing(text) {
            return Some(format!("\"{text}\", in zone {id}, is not plainly a number"));
        }
    }
    None
}
