//! The user's own list of car parks.

use super::sheet::asides::{Asides, is_total};
use super::sheet::{Reading, Role, Row, Sheet, numbers};
use crate::error::Error;
use crate::network::notes::{Noted, named};
use crate::network::validate::check_point;
use crate::network::{Coordinates, Point};

pub const NEEDED: [&[Role]; 1] = [&[Role::Name, Role::Lat, Role::Lon]];

pub struct ListedLot {
    pub name: Option<String>,
    pub at: Point,
    pub spaces: Option<f64>,
    pub daily_fee: Option<f64>,
    pub hourly_fee: Option<f64>,
    pub is_for_riders: bool,
}

pub fn from_sheet(sheet: &Sheet, reading: &Reading) -> Result<Noted<Vec<ListedLot>>, Error> {
    let mut lots = Vec::new();
    let mut asides = Asides::default();
    for row in sheet.watched_rows(reading)? {
        let row = row?;
        let name = row.text(Role::Name);
        let at = position(row);
        let spaces = row.amount(Role::Capacity).ok().flatten();
        let is_doubtful = is_total(name) || at.is_err();
        if !(is_doubtful && asides.skips(row, &[name, row.text(Role::Lat)], spaces)) {
            lots.push(lot(row, at?)?);
            asides.count(spaces.unwrap_or(0.0));
        }
    }
    if lots.is_empty() {
        return Err(sheet.error("there are only totals and notes under the headings"));
    }
    let mut notes = sheet.notes.clone();
    notes.extend(note_of_unread(sheet, reading));
    notes.extend(asides.notes(sheet));
    Ok((lots, notes))
}

fn note_of_unread(sheet: &Sheet, reading: &Reading) -> Option<String> {
    let unread = sheet.without_role().filter(|&column| sheet.is_filled(column));
    let unread = named(unread.map(|column| format!("\"{}\"", sheet.name_of(column))));
    (!unread.is_empty()).then(|| {
        sheet.note(format_args!(
            "columns that were not understood: {unread}; --lots-column ROLE=HEADING reads one as \
             any of {}",
            named(reading.kind.roles().iter().map(|role| role.key()))
        ))
    })
}

fn position(row: Row) -> Result<Point, Error> {
    let degrees = |role: Role| {
        numbers::degrees(row.text(role))
            .map_err(|cause| row.error(format!("{}: {cause}", role.key())))
    };
    let point = [degrees(Role::Lat)?, degrees(Role::Lon)?];
    check_point(Coordinates::LatLon, point).map(|()| point).map_err(|cause| row.error(cause))
}

/// An empty cell is a no.
fn is_for_riders(row: Row) -> Result<bool, Error> {
    let text = row.text(Role::RidersOnly);
    match text.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" => Ok(true),
        "no" | "n" | "false" | "0" | "" => Ok(false),
        _ => Err(row.error(format!("riders_only: \"{text}\" is neither yes nor no"))),
    }
}

fn lot(row: Row, at: Point) -> Result<ListedLot, Error> {
    let spaces = row.amount(Role::Capacity)?;
    if spaces.is_some_and(|spaces| spaces.fract() != 0.0) {
        return Err(row.error(format!(
            "capacity: \"{}\" is not a whole number; write it with no mark for thousands",
            row.text(Role::Capacity)
        )));
    }
    let fee = |role: Role| match row.text(role).eq_ignore_ascii_case("free") {
        true => Ok(Some(0.0)),
        false => row.amount(role),
    };
    Ok(ListedLot {
        name: Some(row.text(Role::Name).to_owned()).filter(|name| !name.is_empty()),
        at,
        spaces,
        daily_fee: fee(Role::Fee)?,
        hourly_fee: fee(Role::HourlyFee)?,
        is_for_riders: is_for_riders(row)?,
    })
}
