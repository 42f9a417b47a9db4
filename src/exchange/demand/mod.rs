//! An origin–destination table: a list of pairs or a matrix, as CSV, a workbook or OMX.

mod list;
mod matrix;
mod omx;
mod places;

use super::sheet::Sheet;
use super::sheet::page;
use super::sheet::page::Page;
use crate::disk::text;
use crate::error::Error;
use crate::file::built_in;
use crate::network::Network;
use crate::network::demand::Demand;

use crate::network::notes::Noted;
use crate::network::zoning::Zoning;
use places::Gathered;
use std::path::Path;
use std::sync::Arc;

const HOW_TO_CHOOSE: &str = "name one with --table";

/// `table` names a matrix, a sheet or a column. The name of a built-in network gives its
/// illustrative table.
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
        Some(_) => {
            Demand { title: "Illustrative morning peak".to_owned(), is_estimate: true, ..demand }
        }
        None => {
            Demand { title: path.file_name().unwrap_or_default().display().to_string(), ..demand }
        }
    };
    Ok((demand, notes))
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
    let (sheet_name, column) =
        if super::sheet::workbook::is_workbook(&bytes) { (table, None) } else { (None, table) };
    let is_matrix = |cells: &[&str]| matrix::is_headings(cells, &gathered);
    let page = Page::of(bytes, source, sheet_name, HOW_TO_CHOOSE, |cells| {
        list::is_headings(cells) || is_matrix(cells)
    })?;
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
            "no row has the headings from, to, trips; and none lists {places}, as a matrix's \
             first row does{hint}"
        );
        return Err(Error::in_file(page_source, cause));
    }
    gathered.notes.extend(notes);
    gathered.finish(source)
}
