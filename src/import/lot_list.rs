//! The user's own CSV of car parks.

use super::car_park::{CarPark, CarParkKind, Fee, ParkingTerms};
use super::report::Report;
use crate::disk::text;
use crate::error::Error;
use crate::exchange::sheet;
use crate::exchange::sheet::{Heading, LATITUDE, LONGITUDE, Row, Sheet};
use crate::network::Coordinates;
use std::path::Path;

const NAME: Heading =
    &["name", "lot", "car park", "lot name", "car park name", "facility", "facility name", "site"];
#[rustfmt::skip]
const CAPACITY: Heading = &[
    "capacity", "spaces", "total spaces", "parking spaces", "number of spaces", "no of spaces",
    "total capacity", "places", "stalls", "bays",
];
#[rustfmt::skip]
const FEE: Heading = &[
    "fee", "price", "daily fee", "day fee", "fee per day", "daily price", "price per day",
    "daily rate", "day rate", "daily charge", "parking fee", "charge", "cost",
];
const RIDERS_ONLY: Heading = &["riders only", "for riders", "passengers only"];
const HEADINGS: [Heading; 6] = [NAME, LATITUDE, LONGITUDE, CAPACITY, FEE, RIDERS_ONLY];

pub fn read(path: &Path, report: &mut Report) -> Result<Vec<CarPark>, Error> {
    let (sheet, code_page) = Sheet::read(path, &[&[NAME, LATITUDE, LONGITUDE]])?;
    let name = path.file_name().unwrap_or_default().display();
    if let Some(code_page) = code_page {
        report.warnings.push(format!("{name}: {}", text::guess_warning(code_page)));
    }
    report.warnings.extend(sheet.notes.iter().cloned());
    let unread = unread_columns(&sheet);
    if !unread.is_empty() {
        report.warnings.push(format!(
            "{name}: columns that were not understood: {}; those read are name, lat, lon, \
             capacity, fee and riders_only",
            unread.join(", ")
        ));
    }
    if sheet.rows().any(is_total) {
        report.warnings.push(format!("{name}: the row of totals was skipped"));
    }
    sheet.check_unique(&HEADINGS)?;
    let rows = sheet.rows().filter(|&row| !is_total(row));
    rows.zip(1..).map(|(row, number)| car_park(row, number)).collect()
}

fn is_total(row: Row) -> bool {
    ["total", "totals", "grand total", "sum"]
        .iter()
        .any(|word| row.text(NAME).eq_ignore_ascii_case(word))
}

/// The headings that are not read, in quotes. Of two names for one thing, the more usual is read.
fn unread_columns(sheet: &Sheet) -> Vec<String> {
    let is_named = |written: &str, name: &'static &str| {
        sheet::fits(&[written], &[&[std::slice::from_ref(name)]])
    };
    let is_present =
        |name: &&'static &str| sheet.headings.iter().any(|written| is_named(written, name));
    let used: Vec<&'static &str> =
        HEADINGS.iter().filter_map(|heading| heading.iter().find(is_present)).collect();
    let unread =
        sheet.headings.iter().filter(|written| !used.iter().any(|name| is_named(written, name)));
    unread.filter(|written| !written.is_empty()).map(|written| format!("\"{written}\"")).collect()
}

/// An empty cell is a no.
fn is_for_riders(row: Row) -> Result<bool, Error> {
    let text = row.text(RIDERS_ONLY);
    match text.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" => Ok(true),
        "no" | "n" | "false" | "0" | "" => Ok(false),
        _ => Err(row.error(format!("riders_only: \"{text}\" is neither yes nor no"))),
    }
}

fn car_park(row: Row, number: usize) -> Result<CarPark, Error> {
    let spaces = row.amount(CAPACITY)?;
    if spaces.is_some_and(|spaces| spaces.fract() != 0.0) {
        return Err(row.error(format!(
            "capacity: \"{}\" is not a whole number; write it with no mark for thousands",
            row.text(CAPACITY)
        )));
    }
    let is_free = row.text(FEE).eq_ignore_ascii_case("free");
    let at = row.point(LATITUDE, LONGITUDE, Coordinates::LatLon)?;
    let fee =
        if is_free { Fee::Known(0.0) } else { row.amount(FEE)?.map_or(Fee::Unstated, Fee::Known) };
    Ok(CarPark {
        name: Some(row.text(NAME).to_owned()).filter(|name| !name.is_empty()),
        spaces,
        are_spaces_stated: spaces.is_some(),
        is_for_riders: is_for_riders(row)?,
        terms: ParkingTerms { fee, ..ParkingTerms::default() },
        ..CarPark::new(format!("lot:{number}"), CarParkKind::Listed, at)
    })
}
