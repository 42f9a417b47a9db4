//! A demand with one row a pair.

use super::HOW_TO_CHOOSE;
use super::places::Gathered;
use crate::error::Error;
use crate::exchange::sheet;
use crate::exchange::sheet::page::choose;
use crate::exchange::sheet::{Heading, Row, Sheet, folded};
use crate::network::demand::PairTrips;
use crate::network::notes::named;
use crate::network::snap::End;

const HOME_BLOCK: Heading = &["h geocode"];
const FROM: Heading = &[
    "from",
    "origin",
    "from id",
    "origin id",
    "from zone",
    "origin zone",
    "o zone id",
    "orig taz",
    "origin taz",
    "from taz",
    "otaz",
    "o taz",
    "orig",
    "o",
    "h geocode",
];
const TO: Heading = &[
    "to",
    "destination",
    "to id",
    "destination id",
    "to zone",
    "destination zone",
    "d zone id",
    "dest taz",
    "destination taz",
    "to taz",
    "dtaz",
    "d taz",
    "dest",
    "d",
    "w geocode",
];
const TRIPS: Heading = &["trips", "demand", "flow", "s000", "volume", "count", "total"];
/// These need no remark.
const PLAIN_TRIPS: Heading = TRIPS.split_at(4).0;
const FROM_POINT: [Heading; 2] =
    [&["from lat", "origin lat"], &["from lon", "origin lon", "from lng"]];
const TO_POINT: [Heading; 2] =
    [&["to lat", "destination lat"], &["to lon", "destination lon", "to lng"]];
/// Holds the word "estimate" in a table that a model made.
const BASIS: Heading = &["basis"];
const PLACES: [Heading; 6] = [FROM, TO, FROM_POINT[0], FROM_POINT[1], TO_POINT[0], TO_POINT[1]];

/// The columns of one end of the trips.
struct EndColumns {
    end: End,
    id: Option<usize>,
    point: Option<[usize; 2]>,
}

pub fn is_headings(cells: &[&str]) -> bool {
    let is_full = |cell: &&&str| !cell.is_empty();
    // A matrix of zones with letters for ids has D and O among its headings.
    let is_lettered = cells.iter().filter(is_full).filter(|cell| cell.len() == 1).count() > 3;
    !is_lettered
        && sheet::fits(cells, &[&[FROM], &FROM_POINT])
        && sheet::fits(cells, &[&[TO], &TO_POINT])
}

/// The headings that might be those of trips.
pub fn tables(headings: &[String]) -> Vec<String> {
    let is_other = |heading: &&String| {
        !heading.is_empty()
            && !PLACES.iter().chain([&BASIS]).any(|names| names.contains(&folded(heading).as_str()))
    };
    headings.iter().filter(is_other).cloned().collect()
}

fn trips_column(
    sheet: &Sheet,
    wanted: Option<&str>,
    notes: &mut Vec<String>,
) -> Result<usize, Error> {
    let mut names = tables(&sheet.headings);
    let with_name_in = |known: &[&str]| -> Vec<String> {
        names.iter().filter(|name| known.contains(&folded(name).as_str())).cloned().collect()
    };
    let likely = [&TRIPS[..1], PLAIN_TRIPS, TRIPS]
        .map(with_name_in)
        .into_iter()
        .find(|likely| !likely.is_empty());
    if wanted.is_none() {
        names = likely.unwrap_or(names);
        if names.len() > 1 {
            return Err(sheet.error(format!(
                "the trips could be under any of {}; {HOW_TO_CHOOSE}, or head just one \"trips\"",
                named(&names)
            )));
        }
    }
    let name = &names[choose(&names, wanted, "column of trips", HOW_TO_CHOOSE)
        .map_err(|cause| sheet.error(cause))?];
    if wanted.is_none() && !PLAIN_TRIPS.contains(&folded(name).as_str()) {
        notes.push(sheet.note(format_args!("the column {name} is taken for the trips")));
    }
    let mut columns = (0..sheet.headings.len()).filter(|&column| sheet.headings[column] == *name);
    columns
        .next()
        .filter(|_| columns.next().is_none())
        .ok_or_else(|| sheet.error(format!("two columns are headed \"{name}\"; keep one")))
}

pub fn read(sheet: &Sheet, table: Option<&str>, gathered: &mut Gathered) -> Result<(), Error> {
    sheet.check_unique(&PLACES)?;
    let trips = trips_column(sheet, table, &mut gathered.notes)?;
    let basis = sheet.column(BASIS);
    if gathered.zoning.is_some() && !(sheet.has(FROM) && sheet.has(TO)) {
        return Err(sheet
            .error("it gives positions, and no zones' ids under from and to; leave out --zones"));
    }
    let ends = [(End::Origin, FROM, FROM_POINT), (End::Destination, TO, TO_POINT)].map(
        |(end, id, [first, second])| {
            let point =
                sheet.column(first).zip(sheet.column(second)).filter(|_| gathered.zoning.is_none());
            EndColumns { end, id: sheet.column(id), point: point.map(Into::into) }
        },
    );
    let used = ends.iter().flat_map(|end| end.point.into_iter().flatten().chain(end.id));
    gathered
        .notes
        .extend(sheet.note_of_unused(&used.chain([trips]).chain(basis).collect::<Vec<_>>()));
    gathered.is_of_blocks = sheet.has(HOME_BLOCK);
    let mut total_lines = Vec::new();
    for row in sheet.rows() {
        let places = place(row, &ends[0], gathered)
            .and_then(|from| Ok((from, place(row, &ends[1], gathered)?)));
        let is_total = |column: usize| gathered.is_total(row.cell(column));
        if places.is_err() && ends.iter().filter_map(|end| end.id).chain([0]).any(is_total) {
            total_lines.push(row.line().to_string());
            continue;
        }
        let (from, to) = places?;
        let empty =
            || row.error(format!("{}: the cell is empty; write 0 for none", sheet.headings[trips]));
        gathered.flows.push(PairTrips {
            from,
            to,
            trips: row.amount_at(trips)?.ok_or_else(empty)?,
        });
        gathered.is_estimate |=
            basis.is_some_and(|basis| row.cell(basis).eq_ignore_ascii_case("estimate"));
    }
    if !total_lines.is_empty() {
        gathered.notes.push(
            sheet.note(format_args!("the totals were skipped, in line {}", named(total_lines))),
        );
    }
    let has_both = ends.iter().any(|end| end.id.is_some() && end.point.is_some());
    if has_both && !gathered.is_estimate {
        gathered.notes.push(sheet.note(
            "where a row has both, its position is used, and its from or to is only a label",
        ));
    }
    Ok(())
}

fn place(row: Row, columns: &EndColumns, gathered: &mut Gathered) -> Result<u32, Error> {
    let label = columns.id.map_or("", |column| row.cell(column));
    let found = match columns
        .point
        .filter(|point| point.iter().any(|&column| !row.cell(column).is_empty()))
    {
        Some([first, second]) => gathered.position(
            [row.coordinate_at(first)?, row.coordinate_at(second)?],
            label,
            columns.end,
        ),
        None => gathered.place(label, columns.end),
    };
    found.map_err(|cause| row.error(cause))
}
