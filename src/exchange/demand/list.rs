//! A demand with one row a pair.

use super::places::Gathered;
use crate::error::Error;
use crate::exchange::sheet::asides::Asides;
use crate::exchange::sheet::{Reading, Role, Row, Sheet, TableLayout, fits, folded};
use crate::network::demand::PairTrips;
use crate::network::snap::End;
use rustc_hash::FxHashSet;

const HOME_BLOCK: &str = "h geocode";
/// Holds the word "estimate" in a table that a model made.
const BASIS: &str = "basis";
const FROM_POINT: [Role; 2] = [Role::FromLat, Role::FromLon];
const TO_POINT: [Role; 2] = [Role::ToLat, Role::ToLon];

/// The columns of one end of the trips.
struct EndColumns {
    end: End,
    id: Option<usize>,
    point: Option<[usize; 2]>,
}

pub fn is_headings(cells: &[&str], layout: &TableLayout) -> bool {
    let has_both_ends = |cells: &[&str]| {
        fits(cells, layout, &[&[Role::From], &FROM_POINT])
            && fits(cells, layout, &[&[Role::To], &TO_POINT])
    };
    // A matrix of zones with letters for ids has D and O among its headings.
    let words: Vec<&str> = cells.iter().copied().filter(|cell| cell.len() != 1).collect();
    let is_lettered = cells.len() - words.len() > 3 && layout.columns.is_empty();
    has_both_ends(if is_lettered { &words } else { cells })
}

/// `trips` names their column, unless the layout does.
pub fn read(
    mut sheet: Sheet,
    trips: Option<&str>,
    reading: &Reading,
    gathered: &mut Gathered,
) -> Result<(), Error> {
    let mut given = reading.layout.columns.clone();
    if let Some(name) = trips
        && given.entry(Role::Trips).or_insert_with(|| name.to_owned()) != name
    {
        return Err(sheet.error("--table and --demand-column both name the trips; keep one"));
    }
    sheet.assign_roles(&given, reading)?;
    let basis = sheet.without_role().find(|&column| folded(&sheet.headings[column]) == BASIS);
    if sheet.column(Role::Trips).is_none() {
        let may_guess = !given.contains_key(&Role::Trips);
        let could_be_trips = |&column: &usize| {
            may_guess && Some(column) != basis && !sheet.headings[column].is_empty()
        };
        let others: Vec<usize> = sheet.without_role().filter(could_be_trips).collect();
        sheet.assign_only(Role::Trips, &others, reading)?;
    }
    let ends = end_columns(&sheet, reading, gathered)?;
    let used: Vec<usize> = (ends.iter())
        .flat_map(|end| end.point.into_iter().flatten().chain(end.id))
        .chain(sheet.column(Role::Trips))
        .chain(basis)
        .collect();
    let unused = (0..sheet.headings.len()).filter(|column| !used.contains(column));
    gathered.notes.extend(sheet.notes.iter().cloned().chain(sheet.note_of_unused(unused)));
    gathered.is_of_blocks =
        ends[0].id.is_some_and(|column| folded(&sheet.headings[column]) == HOME_BLOCK);

    read_rows(&sheet, &ends, reading, gathered)?;

    gathered.is_estimate = basis.is_some_and(|basis| {
        sheet.rows().any(|row| row.cell(basis).eq_ignore_ascii_case("estimate"))
    });
    let has_both = ends.iter().any(|end| end.id.is_some() && end.point.is_some());
    if has_both && !gathered.is_estimate {
        gathered.notes.push(sheet.note(
            "where a row has both, its position is used, and its from or to is only a label",
        ));
    }
    Ok(())
}

fn end_columns(
    sheet: &Sheet,
    reading: &Reading,
    gathered: &Gathered,
) -> Result<[EndColumns; 2], Error> {
    let ends = [(End::Origin, Role::From, FROM_POINT), (End::Destination, Role::To, TO_POINT)];
    let ends = ends.map(|(end, id, [lat, lon])| {
        let point = sheet.column(lat).zip(sheet.column(lon)).filter(|_| gathered.zoning.is_none());
        EndColumns { end, id: sheet.column(id), point: point.map(Into::into) }
    });
    for (role, [lat, _]) in [(Role::From, FROM_POINT), (Role::To, TO_POINT)] {
        if sheet.column(role).is_none() && sheet.column(lat).is_none() {
            return Err(sheet.lacks(role, reading));
        }
    }
    if gathered.zoning.is_some() && ends.iter().any(|end| end.id.is_none()) {
        return Err(sheet
            .error("it gives positions, and no zones' ids under from and to; leave out --zones"));
    }
    Ok(ends)
}

fn read_rows(
    sheet: &Sheet,
    [origin, destination]: &[EndColumns; 2],
    reading: &Reading,
    gathered: &mut Gathered,
) -> Result<(), Error> {
    let is_grouped = origin.point.is_none() && names_each_origin_once(sheet);
    let mut last_origin = None;
    let mut repeated_count = 0;
    let mut asides = Asides::default();
    for row in sheet.watched_rows(reading)? {
        let row = row?;
        let repeated = last_origin.filter(|_| is_grouped && row.text(Role::From).is_empty());
        let from = repeated.map_or_else(|| place(row, origin, gathered), Ok);
        let (from, to) = match from.and_then(|from| Ok((from, place(row, destination, gathered)?)))
        {
            Ok(pair) => pair,
            Err(refusal) => {
                let labels = [Role::From, Role::To, Role::FromLat, Role::ToLat];
                let amount = row.amount(Role::Trips).ok().flatten();
                match asides.skips(row, &labels.map(|role| row.text(role)), amount) {
                    true => continue,
                    false => return Err(refusal),
                }
            }
        };
        let empty = || row.error("trips: the cell is empty; write 0 for none");
        let trips = row.amount(Role::Trips)?.ok_or_else(empty)?;
        gathered.flows.push(PairTrips { from, to, trips });
        asides.count(trips);
        last_origin = Some(from);
        repeated_count += usize::from(repeated.is_some());
    }
    if gathered.flows.is_empty() {
        return Err(sheet.error("there are only totals and notes under the headings"));
    }
    if repeated_count > 0 {
        gathered.notes.push(sheet.note(format_args!(
            "an empty origin is taken for the one above it, in {repeated_count} of the rows"
        )));
    }
    gathered.notes.extend(asides.notes(sheet));
    Ok(())
}

/// As a pivot table does, or a column of merged cells.
fn names_each_origin_once(sheet: &Sheet) -> bool {
    let mut seen = FxHashSet::default();
    let mut origins = sheet.rows().map(|row| row.text(Role::From));
    origins.all(|origin| origin.is_empty() || seen.insert(origin))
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
