//! An origin–destination table: a list of pairs or a matrix, as CSV, a workbook or OMX.

mod list;
mod matrix;
mod omx;
mod places;

use super::sheet::page::{self, Page};
use super::sheet::{self, Sheet};
use super::{built_in, text};
use crate::error::Error;
use crate::network::Network;
use crate::network::demand::Demand;

use crate::network::notes::Noted;
use crate::network::zoning::Zoning;
use places::Gathered;
use std::path::Path;
use std::sync::Arc;

const HOW_TO_CHOOSE: &str = "name one with --table";

/// A table of the network's places, without its notes.
#[cfg(any(test, feature = "gui"))]
pub fn read(path: &Path, finder: &crate::network::lookup::Finder) -> Result<Demand, Error> {
    read_table(path, None, None, finder.network).map(|(demand, _)| demand)
}

/// `table` is one of [`tables`]. The name of a built-in network gives its illustrative table.
pub fn read_table(
    path: &Path,
    table: Option<&str>,
    zoning: Option<&Arc<Zoning>>,
    network: &Network,
) -> Result<Noted<Demand>, Error> {
    let built_in = built_in::named(path).and_then(|built_in| built_in.demand);
    let bytes = built_in.map_or_else(|| page::read_unpacked(path), |text| Ok(text.into()))?;
    let (demand, notes) = parse(bytes, &path.display().to_string(), table, zoning, network)?;
    let demand = match built_in {
        Some(_) => Demand { title: "Illustrative morning peak".to_owned(), is_estimate: true, ..demand },
        None => Demand { title: path.file_name().unwrap_or_default().display().to_string(), ..demand },
    };
    Ok((demand, notes))
}

/// What a file offers to choose from: OMX's matrices, a workbook's sheets, or a list's columns beside its places.
pub fn tables(path: &Path) -> Result<Vec<String>, Error> {
    if built_in::named(path).is_some() {
        return Ok(Vec::new());
    }
    let (bytes, source) = (page::read_unpacked(path)?, path.display().to_string());
    if bytes.starts_with(text::HDF5) {
        omx::tables(bytes, &source)
    } else if bytes.starts_with(text::ZIP) {
        page::sheet_names(&bytes, &source)
    } else {
        let page = Page::of(bytes, &source, None, HOW_TO_CHOOSE, list::is_headings)?;
        Ok(sheet::headings(&page.text, list::is_headings).map(|headings| list::tables(&headings)).unwrap_or_default())
    }
}

pub fn parse(
    bytes: Vec<u8>,
    source: &str,
    table: Option<&str>,
    zoning: Option<&Arc<Zoning>>,
    network: &Network,
) -> Result<Noted<Demand>, Error> {
    let mut gathered = Gathered::new(network, zoning)?;
    if bytes.starts_with(text::HDF5) {
        omx::read(bytes, source, table, &mut gathered)?;
        return gathered.finish(source);
    }
    let (sheet_name, column) = if bytes.starts_with(text::ZIP) { (table, None) } else { (None, table) };
    let is_matrix = |cells: &[&str]| matrix::is_headings(cells, &gathered);
    let page =
        Page::of(bytes, source, sheet_name, HOW_TO_CHOOSE, |cells| list::is_headings(cells) || is_matrix(cells))?;
    let Page { text, source: page_source, notes } = page;
    if let Some(sheet) = Sheet::find(&text, &page_source, list::is_headings)? {
        drop(text);
        list::read(&sheet, column, &mut gathered)?;
    } else if let Some(sheet) = Sheet::find(&text, &page_source, is_matrix)? {
        if column.is_some() {
            return Err(sheet.error("this is a single matrix; leave out --table"));
        }
        matrix::read(&sheet, &mut gathered)?;
    } else {
        let places = zoning.map_or("this network's places", |_| "the zones' ids");
        let hint = if zoning.is_none() { "; a table of zones needs --zones FILE" } else { "" };
        let cause = format!(
            "no row has the headings from, to, trips; and none lists {places}, as a matrix's first row does{hint}"
        );
        return Err(Error::in_file(page_source, cause));
    }
    gathered.notes.extend(notes);
    gathered.finish(source)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::file::zones::{self, Hints};
    use crate::network::Coordinates;

    #[test]
    fn a_file_offers_its_tables_and_fields() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("table.csv");
        std::fs::write(&path, "from,to,am,pm\n1,2,3,4\n").unwrap();
        assert_eq!(tables(&path).unwrap(), ["am", "pm"]);
        std::fs::write(&path, "id,TAZ,lat,lon\n1,2,44,9\n").unwrap();
        assert_eq!(zones::fields(&path, &Hints::default(), Coordinates::LatLon).unwrap(), ["id", "TAZ"]);
    }
}
