//! Zones in a GeoPackage: an SQLite database, with each geometry as well-known binary.

use super::HOW_TO_CHOOSE;
use super::crs::{self, Stated};
use super::layer::{Feature, Layer, Value};
use super::wkb::geometry;
use crate::disk::{read_bytes, text};
use crate::error::Error;
use crate::exchange::sheet::page::{LARGEST_TABLE_BYTES, choose};
use rusqlite::types::ValueRef;
use rusqlite::{Connection, OpenFlags};
use std::path::{Path, PathBuf};

/// Only true tables: a view could compute for ever.
const LAYERS: &str = "
    SELECT g.table_name, g.column_name, s.organization, s.organization_coordsys_id, s.definition
    FROM gpkg_geometry_columns g
    JOIN sqlite_master m ON m.name = g.table_name COLLATE NOCASE AND m.type = 'table'
    LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
    ORDER BY 1";

const COPY: &str = "zones";

/// A layer, as the database lists it.
struct Listed {
    name: String,
    geometry_name: String,
    crs: Stated,
}

/// The files beside a database that hold its latest edits, or undo unfinished ones, while a GIS has
/// it open. Each with the ending that it adds to the database's name.
pub fn logs(path: &Path) -> Vec<(&'static str, PathBuf)> {
    let Ok(database) = path.canonicalize() else { return Vec::new() };
    let log = |ending: &'static str| {
        let mut name = database.clone().into_os_string();
        name.push(ending);
        Some((ending, PathBuf::from(name))).filter(|(_, log)| log.is_file())
    };
    ["-wal", "-journal"].into_iter().filter_map(log).collect()
}

/// SQLite reads a copy, so that it writes nothing beside the user's file, which may also be a pipe.
fn copied(bytes: &[u8], path: &Path) -> Result<tempfile::TempDir, Error> {
    let failure = |cause| Error::io("make a temporary copy of", path, &cause);
    let folder = tempfile::tempdir().map_err(failure)?;
    std::fs::write(folder.path().join(COPY), bytes).map_err(failure)?;
    for (ending, log) in logs(path) {
        let bytes = read_bytes(&log, LARGEST_TABLE_BYTES)?;
        std::fs::write(folder.path().join(format!("{COPY}{ending}")), bytes).map_err(failure)?;
    }
    Ok(folder)
}

pub fn read(bytes: &[u8], path: &Path, wanted: Option<&str>) -> Result<Layer, Error> {
    let source = &path.display().to_string();
    let copy = copied(bytes, path)?;
    let damaged = |cause: rusqlite::Error| {
        Error::in_file(source, format!("this is no GeoPackage, or a damaged one: {cause}"))
    };
    let database =
        Connection::open_with_flags(copy.path().join(COPY), OpenFlags::SQLITE_OPEN_READ_WRITE)
            .map_err(damaged)?;
    database
        .set_db_config(rusqlite::config::DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)
        .map_err(damaged)?;
    let mut layers = layers(&database).map_err(damaged)?;
    let names: Vec<String> = layers.iter().map(|layer| layer.name.clone()).collect();
    let chosen = choose(&names, wanted, "layer", HOW_TO_CHOOSE)
        .map_err(|cause| Error::in_file(source, cause))?;
    let Listed { name, geometry_name, crs } = layers.swap_remove(chosen);

    let mut query = database
        .prepare(&format!("SELECT * FROM \"{}\"", name.replace('"', "\"\"")))
        .map_err(damaged)?;
    let headings =
        database.prepare("SELECT name FROM pragma_table_xinfo(?1)").and_then(|mut headings| {
            headings.query_map([&name], |row| row.get(0))?.collect::<Result<Vec<String>, _>>()
        });
    let headings = headings.map_err(damaged)?;
    let (shapes, fields): (Vec<usize>, Vec<usize>) = (0..headings.len())
        .partition(|&column| headings[column].eq_ignore_ascii_case(&geometry_name));
    let shape = *shapes
        .first()
        .ok_or_else(|| Error::in_file(source, format!("its layer {name} has no geometry")))?;
    let mut layer =
        Layer::new(source, fields.iter().map(|&column| headings[column].clone()).collect(), crs);
    let mut rows = query.query([]).map_err(damaged)?;
    while let Some(row) = rows.next().map_err(damaged)? {
        let values = fields
            .iter()
            .map(|&column| row.get_ref(column).map(value))
            .collect::<Result<_, _>>()
            .map_err(damaged)?;
        let mut feature =
            Feature { number: layer.features.len() + 1, values, geometry: None, at: None };
        if let ValueRef::Blob(blob) = row.get_ref(shape).map_err(damaged)? {
            feature.geometry =
                Some(geometry(blob).map_err(|cause| layer.error_at(&feature, cause))?);
        }
        layer.push(feature)?;
    }
    Ok(layer)
}

fn layers(database: &Connection) -> rusqlite::Result<Vec<Listed>> {
    let mut query = database.prepare(LAYERS)?;
    let layers = query.query_map([], |row| {
        let authority: Option<String> = row.get(2)?;
        let code: Option<i64> = row.get(3)?;
        let definition: Option<String> = row.get(4)?;
        let name = authority
            .zip(code)
            .filter(|(authority, code)| *code > 0 && !authority.eq_ignore_ascii_case("NONE"));
        let name = name.map(|(authority, code)| format!("{authority}:{code}"));
        let crs = match (name, definition.filter(|text| text.contains('['))) {
            (Some(name), _) if crs::is_known(&name) => Stated::Name(name),
            (_, Some(text)) => Stated::WellKnownText(text),
            (Some(name), None) => Stated::Name(name),
            (None, None) => Stated::Nothing,
        };
        Ok(Listed { name: row.get(0)?, geometry_name: row.get(1)?, crs })
    })?;
    layers.collect()
}

fn value(stored: ValueRef) -> Value {
    match stored {
        ValueRef::Null | ValueRef::Blob(_) => Value::default(),
        ValueRef::Integer(number) => Value::of(&number.to_string()),
        ValueRef::Real(number) => Value::of(&number.to_string()),
        ValueRef::Text(bytes) => Value::of(&text::decode_field(bytes)),
    }
}
