//! The user's own CSV of car parks.

use super::lots::{CarPark, CarParkKind, Fee};
use super::report::Report;
use crate::error::Error;
use crate::file::sheet::{Heading, LATITUDE, LONGITUDE, Sheet};
use crate::file::text;
use std::path::Path;

const NAME: Heading = &["name", "lot", "car park"];
const CAPACITY: Heading = &["capacity", "spaces"];
const FEE: Heading = &["fee", "price"];

pub fn read(path: &Path, report: &mut Report) -> Result<Vec<CarPark>, Error> {
    let (sheet, code_page) = Sheet::read(path, &[&[NAME, LATITUDE, LONGITUDE]])?;
    let name = path.file_name().unwrap_or_default().display();
    report.warnings.extend(code_page.map(|code_page| format!("{name}: {}", text::guess_warning(code_page))));
    of_sheet(&sheet)
}

pub fn of_sheet(sheet: &Sheet) -> Result<Vec<CarPark>, Error> {
    sheet.check_unique(&[NAME, LATITUDE, LONGITUDE, CAPACITY, FEE])?;
    let lots = sheet.rows().zip(1..).map(|(row, number)| {
        let spaces = row.amount(CAPACITY)?;
        if spaces.is_some_and(|spaces| spaces.fract() != 0.0) {
            return Err(row.error(format!(
                "capacity: \"{}\" is not a whole number; write it with no mark for thousands",
                row.text(CAPACITY)
            )));
        }
        let is_free = row.text(FEE).eq_ignore_ascii_case("free");
        Ok(CarPark {
            id: format!("lot:{number}"),
            name: Some(row.text(NAME).to_owned()).filter(|name| !name.is_empty()),
            at: row.point(LATITUDE, LONGITUDE, crate::network::Coordinates::LatLon)?,
            kind: CarParkKind::Listed,
            spaces,
            are_spaces_stated: spaces.is_some(),
            fee: if is_free { Fee::Known(0.0) } else { row.amount(FEE)?.map_or(Fee::Unstated, Fee::Known) },
            takes_motorcycles: true,
        })
    });
    lots.collect()
}
