//! A CSV of points: `id`, `lat` and `lon`, or node ids.

use super::sheet::{self, Heading, LATITUDE, LONGITUDE, Sheet};
use crate::error::Error;
use crate::network::lookup::Finder;
use crate::network::snap::End;
use crate::network::{Coordinates, Network, Spot};
use std::path::Path;

const ID: Heading = &["id", "name", "zone"];
const NODE: Heading = &["node", "node id", "node_id"];
const X: Heading = &["x"];
const Y: Heading = &["y"];

pub struct Points {
    pub ids: Vec<String>,
    pub spots: Vec<Spot>,
    /// Those that are far from the network.
    pub far_ids: Vec<String>,
}

pub fn read(path: &Path, finder: &Finder, end: End) -> Result<Points, Error> {
    parse(&sheet::read_text(path)?, &path.display().to_string(), finder, end)
}

pub fn parse(text: &str, source: &str, finder: &Finder, end: End) -> Result<Points, Error> {
    let network: &Network = finder.network;
    let is_plane = network.coordinates == Coordinates::Plane;
    let with_positions = Sheet::find(text, source, |cells| {
        sheet::fits(cells, &[&[LATITUDE, LONGITUDE]]) || (is_plane && sheet::fits(cells, &[&[X, Y]]))
    })?;
    let sheet = match with_positions {
        Some(sheet) => sheet,
        None => match Sheet::find(text, source, |cells| sheet::fits(cells, &[&[NODE], &[ID]]))? {
            Some(sheet) => sheet,
            None => Sheet::headless(text, source, ID[0])
                .map_err(|_| Error::in_file(source, "no row has the headings id, lat, lon; or node"))?,
        },
    };
    sheet.check_unique(&[ID, NODE, LATITUDE, LONGITUDE])?;
    let axes = [[LATITUDE, LONGITUDE], [X, Y]]
        .into_iter()
        .take(1 + usize::from(is_plane))
        .find(|axes| axes.iter().all(|axis| sheet.has(axis)));
    let mut points = Points { ids: Vec::new(), spots: Vec::new(), far_ids: Vec::new() };
    for (row, number) in sheet.rows().zip(1..) {
        let [id, node] = [[ID, NODE], [NODE, ID]]
            .map(|either| either.map(|heading| row.text(heading)).into_iter().find(|text| !text.is_empty()));
        let far_before = finder.far_snaps.get();
        let found = match axes.filter(|axes| axes.iter().any(|axis| !row.text(axis).is_empty())) {
            Some([first, second]) => finder.snap(row.point(first, second, network.coordinates)?, end),
            None => finder.find(node.ok_or_else(|| row.error("the row has no position and no node"))?, end),
        };
        points.spots.push(found.map_err(|cause| row.error(cause))?);
        points.ids.push(id.map_or_else(|| number.to_string(), str::to_owned));
        points.far_ids.extend(points.ids.last().filter(|_| finder.far_snaps.get() > far_before).cloned());
    }
    Ok(points)
}
