//! An origin–destination CSV: a list of pairs, or a matrix.

use super::built_in;
use super::sheet::{self, Heading, Row, Sheet};
use crate::error::Error;
use crate::network::Spot;
use crate::network::demand::Demand;
use crate::network::lookup::Finder;
use crate::network::snap::End;
use rustc_hash::FxHashMap;
use std::path::Path;

const FROM: Heading = &["from", "origin", "from id"];
const TO: Heading = &["to", "destination", "to id"];
const TRIPS: Heading = &["trips", "demand", "flow"];
const FROM_POINT: [Heading; 2] = [&["from lat", "origin lat"], &["from lon", "origin lon", "from lng"]];
const TO_POINT: [Heading; 2] = [&["to lat", "destination lat"], &["to lon", "destination lon", "to lng"]];
const BY_POSITION: [Heading; 5] = [FROM_POINT[0], FROM_POINT[1], TO_POINT[0], TO_POINT[1], TRIPS];

type Flows = Vec<(Spot, Spot, f64)>;

/// The name of a built-in network gives its illustrative table.
pub fn read(path: &Path, finder: &Finder) -> Result<Demand, Error> {
    match built_in::named(path).and_then(|built_in| built_in.demand) {
        Some(text) => Ok(Demand { is_estimate: true, ..parse(text, "Illustrative morning peak", finder)? }),
        None => {
            let demand = parse(&sheet::read_text(path)?, &path.display().to_string(), finder)?;
            Ok(Demand { title: path.file_name().unwrap_or_default().display().to_string(), ..demand })
        }
    }
}

pub fn parse(text: &str, source: &str, finder: &Finder) -> Result<Demand, Error> {
    let is_list = |cells: &[&str]| sheet::fits(cells, &[&[FROM, TO, TRIPS], &BY_POSITION]);
    let is_matrix = |cells: &[&str]| {
        let named: Vec<&&str> = cells.iter().skip(1).filter(|cell| !cell.is_empty()).take(9).collect();
        2 * named.iter().filter(|cell| finder.find(cell, End::Destination).is_ok()).count() > named.len()
    };
    let flows = match Sheet::find(text, source, is_list)? {
        Some(sheet) => list(&sheet, finder)?,
        None => {
            let neither = || {
                Error::in_file(
                    source,
                    "no row has the headings from, to, trips; and none lists this network's places, as a matrix's first row does",
                )
            };
            matrix(&Sheet::find(text, source, is_matrix)?.ok_or_else(neither)?, finder)?
        }
    };
    Ok(Demand::new(source, finder.network, flows))
}

fn list(sheet: &Sheet, finder: &Finder) -> Result<Flows, Error> {
    sheet.check_unique(&[&[FROM, TO][..], &BY_POSITION].concat())?;
    let mut known: FxHashMap<(&str, bool), Spot> = FxHashMap::default();
    let mut flows = Vec::new();
    for row in sheet.rows() {
        let mut place = |heading: Heading, [first, second]: [Heading; 2], end: End| match row.text(heading) {
            "" if sheet.has(first) => finder
                .snap(row.point(first, second, finder.network.coordinates)?, end)
                .map_err(|cause| row.error(cause)),
            text => match known.get(&(text, end == End::Origin)) {
                Some(&node) => Ok(node),
                None => {
                    found(row, text, finder, end).inspect(|&node| _ = known.insert((text, end == End::Origin), node))
                }
            },
        };
        let (from, to) = (place(FROM, FROM_POINT, End::Origin)?, place(TO, TO_POINT, End::Destination)?);
        flows.push((
            from,
            to,
            row.amount(TRIPS)?.ok_or_else(|| row.error("trips: the cell is empty; write 0 for none"))?,
        ));
    }
    Ok(flows)
}

fn found(row: Row, text: &str, finder: &Finder, end: End) -> Result<Spot, Error> {
    if text.is_empty() {
        Err(row.error("a place is missing"))
    } else {
        finder.find(text, end).map_err(|cause| row.error(cause))
    }
}

/// Origins run down the first column, and destinations along the first row.
fn matrix(sheet: &Sheet, finder: &Finder) -> Result<Flows, Error> {
    let destination = |heading: &String| {
        (!heading.is_empty())
            .then(|| {
                finder.find(heading, End::Destination).map_err(|cause| sheet.error(format!("in the headings: {cause}")))
            })
            .transpose()
    };
    let destinations: Vec<Option<Spot>> = sheet.headings[1..].iter().map(destination).collect::<Result<_, _>>()?;
    let mut flows = Vec::new();
    for row in sheet.rows() {
        let from = found(row, row.cell(0), finder, End::Origin)?;
        for (to, column) in destinations.iter().zip(1..) {
            if let Some(trips) = row.amount_at(column)? {
                flows.push((
                    from,
                    to.ok_or_else(|| row.error(format!("column {} has trips but no heading", column + 1)))?,
                    trips,
                ));
            }
        }
    }
    Ok(flows)
}
