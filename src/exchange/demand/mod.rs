//! An origin–destination table: a list of pairs or a matrix, as CSV, a workbook or OMX.

mod list;
mod matrix;
mod omx;
mod places;

use super::sheet::page::{self, Page};
use super::sheet::{Reading, Role, Sheet, missing_headings, search};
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
    reading: &Reading,
    zoning: Option<&Arc<Zoning>>,
    network: &Network,
) -> Result<Noted<Demand>, Error> {
    let built_in = built_in::named(path).and_then(|built_in| built_in.demand);
    let bytes = built_in.map_or_else(|| page::read_unpacked(path), |text| Ok(text.into()))?;
    let (demand, notes) =
        parse(bytes, &path.display().to_string(), table, reading, zoning, network)?;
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
    reading: &Reading,
    zoning: Option<&Arc<Zoning>>,
    network: &Network,
) -> Result<Noted<Demand>, Error> {
    let mut gathered = Gathered::new(network, zoning)?;
    if bytes.starts_with(text::HDF5) {
        if reading.layout.heading_row.is_some() || !reading.layout.columns.is_empty() {
            let cause = "an OMX file has no headings; leave out its heading row and columns";
            return Err(Error::in_file(source, cause));
        }
        reading.seen.borrow_mut().is_matrix = true;
        omx::read(
            bytes,
            source,
            reading.layout.sheet.as_deref().or(table),
            reading,
            &mut gathered,
        )?;
        return gathered.finish(source);
    }
    let page = Page::of(bytes, source, reading, table, &|cells| {
        list::is_headings(cells, &reading.layout) || matrix::is_headings(cells, &gathered)
    })?;
    gathered.notes.extend(page.notes.iter().cloned());
    read_page(page, table, reading, &mut gathered)?;
    gathered.finish(source)
}

fn read_page(
    page: Page,
    table: Option<&str>,
    reading: &Reading,
    gathered: &mut Gathered,
) -> Result<(), Error> {
    let layout = &reading.layout;
    let chose_the_sheet = |name: &&str| {
        let seen = reading.seen.borrow();
        let is_named = |sheet: &String| sheet.to_lowercase() == name.to_lowercase();
        layout.sheet.is_none() && seen.sheet.as_ref().is_some_and(is_named)
    };
    let column = table.filter(|name| !chose_the_sheet(name));
    let is_list = |cells: &[&str]| list::is_headings(cells, layout);
    if !has_a_matrixs_title(&page, reading, gathered)?
        && let Some(sheet) = Sheet::find(&page, reading, &is_list)?
    {
        drop(page);
        let is_a_heading = |name: &&str| sheet.headings.iter().any(|it| it == name);
        let trips = column.or(table.filter(is_a_heading));
        return list::read(sheet, trips, reading, gathered);
    }
    let names_the_ends = layout.columns.keys().any(|&role| role != Role::Trips);
    let is_matrix = |cells: &[&str]| !names_the_ends && matrix::is_headings(cells, gathered);
    if let Some(sheet) = Sheet::find(&page, reading, &is_matrix)? {
        if column.is_some() || !layout.columns.is_empty() {
            return Err(sheet.error(
                "this is a single matrix; leave out --table, or if it is a list, name its from \
                 and to with --demand-column",
            ));
        }
        return matrix::read(&sheet, reading, gathered);
    }
    let (places, hint) = match gathered.zoning {
        Some(_) => ("the zones' ids", ""),
        None => ("this network's places", "; a table of zones needs --zones FILE"),
    };
    let cause = format!(
        "{}; and none lists {places}, as a matrix's first row does{hint}; {}",
        missing_headings(layout, &[&[Role::From, Role::To, Role::Trips]]),
        reading.kind.how_to_lay_out()
    );
    Err(Error::in_file(page.source, cause))
}

/// "Origin" may stand over a matrix's first column, and "Destination" over the others.
fn has_a_matrixs_title(page: &Page, reading: &Reading, gathered: &Gathered) -> Result<bool, Error> {
    let layout = &reading.layout;
    let list = search::find(page, layout, &|cells| list::is_headings(cells, layout))?;
    let Some(title) = list.filter(|list| list.headings.get(2).is_none_or(String::is_empty)) else {
        return Ok(false);
    };
    let matrix = search::find(page, layout, &|cells| matrix::is_headings(cells, gathered))?;
    Ok(matrix.is_some_and(|it| it.line == title.line + 1 && !gathered.knows(&it.headings[0])))
}
