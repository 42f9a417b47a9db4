//! The places of a matrix: any file of zones, or a list of nodes.

use super::sheet;
use super::sheet::{Reading, Sheet, folded, page};
use super::zones;
use super::zones::layer::Layer;
use super::zones::{Hints, Ids, table};
use crate::disk::text;
use crate::error::Error;
use crate::network::lookup::Finder;
use crate::network::notes::named;
use crate::network::snap::End;
use crate::network::zoning::Starts;
use crate::network::{Coordinates, Spot};
use crate::progress::Progress;
use std::path::Path;

const ID: [&str; 3] = ["id", "name", "zone"];
const NODE: [&str; 2] = ["node", "node id"];

#[derive(Default)]
pub struct Points {
    pub ids: Vec<String>,
    pub spots: Vec<Spot>,
    /// Whether it has the id field that the hints name. Of two lists, one may lack it.
    pub has_id_field: bool,
    /// What was guessed, ignored or left out.
    pub notes: Vec<String>,
}

pub fn read(path: &Path, hints: &Hints, finder: &Finder, end: End) -> Result<Points, Error> {
    parse(page::read_unpacked(path)?, path, hints, finder, end)
}

pub fn parse(
    bytes: Vec<u8>,
    path: &Path,
    hints: &Hints,
    finder: &Finder,
    end: End,
) -> Result<Points, Error> {
    let coordinates = finder.network.coordinates;
    let progress = Progress::default();
    let reading = hints.reading(&progress);
    let source = path.display().to_string();
    let mut layer = match of_nodes(&bytes, &source, hints, coordinates, &reading)? {
        Some(layer) => layer,
        None => zones::open(bytes, path, hints, coordinates, &reading)?,
    };
    let places = layer.places(hints.crs.as_deref(), coordinates)?;
    let id_field = hints
        .id_field
        .as_deref()
        .filter(|name| layer.fields.iter().any(|field| field.eq_ignore_ascii_case(name)));
    let Ids { ids, field } = Ids::of(&mut layer, id_field)?;
    let node = layer.fields.iter().position(|field| NODE.contains(&folded(field).as_str()));
    let mut points = Points { has_id_field: id_field.is_some(), ..Points::default() };
    let mut far = Vec::new();
    let mut off = Vec::new();
    let mut first_refusal = None;
    let starts = Starts::new(finder.network);
    for ((feature, id), place) in layer.features.iter().zip(ids).zip(places) {
        let far_before = finder.far_snaps.get();
        let node = node
            .into_iter()
            .chain(field)
            .map(|field| &feature.values[field].text)
            .find(|text| !text.is_empty());
        let spot = match (place, node) {
            (Some((at, _)), _) if feature.at.is_some() => finder.snap(at, end),
            (Some((at, polygons)), _) => finder.snap(starts.within(&polygons, at), end),
            (None, Some(node)) => {
                Ok(finder.find(node, end).map_err(|cause| layer.error_at(feature, cause))?)
            }
            (None, None) => {
                return Err(layer.error_at(feature, "the row has no position and no node"));
            }
        };
        if finder.far_snaps.get() > far_before {
            far.push(id.clone());
        }
        match spot {
            Ok(spot) => {
                points.spots.push(spot);
                points.ids.push(id);
            }
            Err(cause) => {
                first_refusal.get_or_insert_with(|| layer.error_at(feature, cause));
                off.push(id);
            }
        }
    }
    if let Some(refusal) = first_refusal.filter(|_| points.ids.is_empty()) {
        return Err(refusal.and("every zone is off the map"));
    }
    let is_unused = |&other: &usize| {
        ![field, node].contains(&Some(other))
            && layer.features.iter().any(|feature| !feature.values[other].text.is_empty())
    };
    let unused = (0..layer.fields.len())
        .filter(is_unused)
        .map(|field| layer.fields[field].clone())
        .collect();
    for (names, fate) in [
        (unused, "fields not used"),
        (off, "off the map, and left out"),
        (far, "far from the network"),
    ] {
        if !names.is_empty() {
            layer.note(format!("{fate}: {}", named(names)));
        }
    }
    Ok(Points { notes: layer.notes, ..points })
}

/// `None` unless this is a table with no positions.
fn of_nodes(
    bytes: &[u8],
    source: &str,
    hints: &Hints,
    coordinates: Coordinates,
    reading: &Reading,
) -> Result<Option<Layer>, Error> {
    let is_text = text::binary_kind(bytes).is_none() && !source.to_lowercase().ends_with(".dbf");
    if !is_text && !sheet::workbook::is_workbook(bytes) {
        return Ok(None);
    }
    let Ok(page) = table::page(bytes.to_vec(), source, reading) else {
        return Ok(None);
    };
    let has_positions = |cells: &[&str]| sheet::fits(cells, &reading.layout, &table::POSITIONS);
    if page.is_json()
        || !reading.layout.columns.is_empty()
        || sheet::search::find(&page, &reading.layout, &has_positions)?.is_some()
    {
        return Ok(None);
    }
    let names_a_place = |cell: &&str| NODE.iter().chain(&ID).any(|name| *name == folded(cell));
    let sheet = match Sheet::find(&page, reading, &|cells| cells.iter().any(names_a_place))? {
        Some(sheet) => sheet,
        None => Sheet::headless(&page, reading, NODE[0]).map_err(|_| {
            let cause = "no row has the headings id, lat, lon; or X, Y; or WKT; or node";
            Error::in_file(source, cause).and(&reading.kind.how_to_lay_out())
        })?,
    };
    let mut layer = table::of_sheet(&sheet, source, hints, coordinates, reading)?;
    layer.notes.extend(page.notes);
    Ok(Some(layer))
}
