//! A demand in the Open Matrix format: HDF5 with matrices under `/data`, and ids under `/lookup`.

use super::HOW_TO_CHOOSE;
use super::places::Gathered;
use crate::disk::guard::unless_it_panics;
use crate::error::Error;
use crate::exchange::sheet::page::choose;
use crate::network::demand::PairTrips;
use crate::network::lookup::fold;
use crate::network::notes::named;
use crate::network::snap::End;
use crate::network::validate::check_amount;
use hdf5_pure::{DType, Dataset, File};
use rustc_hash::FxHashSet;

const MOST_CELLS: u64 = 25_000_000;
const MOST_ZONES: u64 = 250_000;
const LONGEST_ID_BYTES: u64 = 256;

fn damaged(cause: hdf5_pure::Error) -> String {
    format!("the OMX file is damaged, or uses a part of HDF5 that is not read: {cause}")
}

fn names(file: &File) -> Result<Vec<String>, String> {
    let data = file.group("data").map_err(|_| "this is HDF5 but not OMX: it has no group /data")?;
    let mut names = data.datasets().map_err(damaged)?;
    names.sort();
    Ok(names)
}

fn with_file<T>(
    bytes: Vec<u8>,
    source: &str,
    read: impl FnOnce(&File) -> Result<T, String>,
) -> Result<T, Error> {
    unless_it_panics(source, || {
        File::from_bytes(bytes)
            .map_err(damaged)
            .and_then(|file| read(&file))
            .map_err(|cause| Error::in_file(source, cause))
    })
}

pub fn read(
    bytes: Vec<u8>,
    source: &str,
    table: Option<&str>,
    gathered: &mut Gathered,
) -> Result<(), Error> {
    with_file(bytes, source, |file| {
        let names = names(file)?;
        let name = &names[choose(&names, table, "table", HOW_TO_CHOOSE)?];
        let matrix = file.dataset(&format!("data/{name}")).map_err(damaged)?;
        let [rows, columns] = matrix.shape().map_err(damaged)?[..] else {
            return Err(format!("{name} is no matrix of rows and columns"));
        };
        if rows.max(columns) > MOST_ZONES || !is_modest(&matrix, 8)? {
            return Err(format!(
                "{name} is past the limit of 25 million cells or 250,000 zones, or does not hold \
                 numbers"
            ));
        }
        let (origins, row_note) = ids(file, rows, End::Origin, gathered)?;
        let (destinations, column_note) = ids(file, columns, End::Destination, gathered)?;
        let column_note = column_note.filter(|note| Some(note) != row_note.as_ref());
        gathered
            .notes
            .extend(row_note.iter().chain(&column_note).map(|note| format!("{source}: {note}")));
        // An id with no trips need not be a zone.
        let mut places =
            |ids: &[String], end| ids.iter().map(|id| gathered.place(id, end)).collect::<Vec<_>>();
        let from = places(&origins, End::Origin);
        let to = places(&destinations, End::Destination);
        let cells = matrix.read_f64().map_err(damaged)?;
        let mut blanks = 0;
        let pairs = (0..from.len()).flat_map(|row| (0..to.len()).map(move |column| (row, column)));
        for ((row, column), trips) in pairs.zip(cells).filter(|(_, trips)| *trips != 0.0) {
            if trips.is_nan() {
                blanks += 1;
                continue;
            }
            check_amount(trips).map_err(|cause| {
                format!("{name}, from {} to {}: {cause}", origins[row], destinations[column])
            })?;
            gathered.flows.push(PairTrips {
                from: from[row].clone()?,
                to: to[column].clone()?,
                trips,
            });
        }
        gathered.notes.extend(
            (blanks > 0)
                .then(|| format!("{source}: NaN is read as no trips, in {blanks} of the cells")),
        );
        Ok(())
    })
}

/// Whether it can be read within the limits, whatever its header claims.
fn is_modest(dataset: &Dataset, most_bytes_each: u64) -> Result<bool, String> {
    let cells = |shape: Vec<u64>| shape.into_iter().fold(1, u64::saturating_mul);
    let whole = dataset.shape().map_err(damaged)?;
    let chunk = dataset.chunk_shape().map_err(damaged)?;
    Ok(cells(whole).max(chunk.map_or(0, cells)) <= MOST_CELLS
        && dataset.element_size().map_err(damaged)? <= most_bytes_each)
}

/// The ids along one side of the matrix, and what was guessed about them.
fn ids(
    file: &File,
    count: u64,
    end: End,
    gathered: &Gathered,
) -> Result<(Vec<String>, Option<String>), String> {
    let all = file
        .group("lookup")
        .ok()
        .map(|group| group.datasets())
        .transpose()
        .map_err(damaged)?
        .unwrap_or_default();
    if all.is_empty() {
        let numbers = (1..=count).map(|number| number.to_string());
        return Ok((
            numbers.collect(),
            Some("it has no lookup, so its zones are taken to be 1, 2, 3 and so on".to_owned()),
        ));
    }
    let (this_side, other_side) =
        if end == End::Origin { ("origin", "destination") } else { ("destination", "origin") };
    let mut lookups = Vec::new();
    for name in all.iter().filter(|name| *name != other_side) {
        let lookup = file.dataset(&format!("lookup/{name}")).map_err(damaged)?;
        if lookup.shape().map_err(damaged)? == [count] && is_modest(&lookup, LONGEST_ID_BYTES)? {
            let ids: Vec<String> = match lookup.dtype().map_err(damaged)? {
                DType::String | DType::VariableLengthString => {
                    lookup.read_string().map_err(damaged)?
                }
                _ => lookup.read_f64().map_err(damaged)?.iter().map(f64::to_string).collect(),
            };
            let ids: Vec<String> = ids.iter().map(|id| id.trim().to_owned()).collect();
            let is_unique = ids.iter().collect::<FxHashSet<_>>().len() == ids.len();
            if is_unique {
                lookups.push((name.as_str(), ids));
            }
        }
    }
    // The lookup with the name of the zones' field comes first, and then the one that names the
    // most places.
    let field = gathered.zoning.and_then(|zoning| zoning.id_field.as_deref()).map(fold);
    let merit = |(name, ids): &(&str, Vec<String>)| {
        (
            *name == this_side,
            Some(fold(name)) == field,
            ids.iter().take(1_000).filter(|id| gathered.knows(id)).count(),
        )
    };
    if lookups.len() > 1 {
        let best = lookups.iter().map(merit).max();
        lookups.retain(|lookup| Some(merit(lookup)) == best);
        lookups.dedup_by(|a, b| a.1 == b.1);
    }
    if lookups.len() > 1 {
        let names = named(lookups.iter().map(|(name, _)| name));
        return Err(format!(
            "the ids could be those of any of its lookups {names}; give --zones whose id field \
             has the name of one"
        ));
    }
    let (name, ids) = lookups.pop().ok_or_else(|| {
        format!("none of its lookups ({}) has {count} different ids", named(&all))
    })?;
    Ok((
        ids,
        (all.len() > 1 && name != this_side)
            .then(|| format!("the ids are those of its lookup {name}")),
    ))
}
