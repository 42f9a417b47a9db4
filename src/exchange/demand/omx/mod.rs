//! A demand in the Open Matrix format: HDF5 with matrices under `/data`, and ids under `/lookup`.

mod attributes;

use super::HOW_TO_CHOOSE;
use super::places::Gathered;
use crate::disk::guard::unless_it_panics;
use crate::error::Error;
use crate::exchange::sheet::Reading;
use crate::exchange::sheet::page::choose;
use crate::network::demand::PairTrips;
use crate::network::lookup::fold;
use crate::network::notes::named;
use crate::network::snap::End;
use crate::network::validate::check_amount;
use attributes::Attributes;
use hdf5_pure::{DType, Dataset, Datatype, File};
use rustc_hash::FxHashSet;

const MOST_CELLS: u64 = 25_000_000;
const MOST_ZONES: u64 = 250_000;
const LONGEST_ID_BYTES: u64 = 256;

fn damaged(cause: hdf5_pure::Error) -> String {
    format!(
        "the OMX file is damaged, or uses a part of HDF5 that is not read ({cause}); write it \
         again in HDF5's earliest format, compressed by zlib or not at all, as Python's \
         openmatrix does and h5py does with libver=\"earliest\""
    )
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
    reading: &Reading,
    gathered: &mut Gathered,
) -> Result<(), Error> {
    reading.progress.begin(&format!("Reading {source}"), 0)?;
    with_file(bytes, source, |file| {
        let names = names(file)?;
        reading.seen.borrow_mut().sheets.clone_from(&names);
        let name = &names[choose(&names, table, "table", HOW_TO_CHOOSE)?];
        reading.seen.borrow_mut().sheet = Some(name.clone());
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
        let mut notes = group_notes(file, [rows, columns]);
        let mut attributes = Attributes::of_dataset(&format!("the matrix {name}"), &matrix);
        let blank = attributes.take("NA", |numbers| <[f64; 1]>::try_from(numbers).ok());
        notes.extend(attributes.note());
        let lookups = lookups(file, &mut notes)?;
        let origins = ids(&lookups, rows, End::Origin, gathered, &mut notes)?;
        let destinations = ids(&lookups, columns, End::Destination, gathered, &mut notes)?;
        // An id with no trips need not be a zone.
        let mut places =
            |ids: &[String], end| ids.iter().map(|id| gathered.place(id, end)).collect::<Vec<_>>();
        let from = places(&origins, End::Origin);
        let to = places(&destinations, End::Destination);
        let cells = numbers(&matrix, name)?;
        // The marker may be stored more precisely than the cells that hold it.
        let is_single = matches!(matrix.dtype(), Ok(DType::F32));
        let blank = blank.map(|[marker]| if is_single { f64::from(marker as f32) } else { marker });
        let (mut not_numbers, mut marked) = (0, 0);
        let pairs = (0..from.len()).flat_map(|row| (0..to.len()).map(move |column| (row, column)));
        for ((row, column), trips) in pairs.zip(cells).filter(|(_, trips)| *trips != 0.0) {
            if trips.is_nan() {
                not_numbers += 1;
                continue;
            } else if Some(trips) == blank {
                marked += 1;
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
        if not_numbers > 0 {
            notes.push(format!("NaN is read as no trips, in {not_numbers} of the cells"));
        }
        if let Some(marker) = blank.filter(|_| marked > 0) {
            notes.push(format!(
                "{marker}, the matrix's NA, is read as no trips, in {marked} of the cells"
            ));
        }
        notes.dedup();
        gathered.notes.extend(notes.iter().map(|note| format!("{source}: {note}")));
        Ok(())
    })?;
    reading.progress.check()
}

/// Of the attributes of the file and its two groups. Its `SHAPE` should only repeat the matrix's.
fn group_notes(file: &File, shape: [u64; 2]) -> Vec<String> {
    let mut of_file = Attributes::of_group("the file", &file.root());
    of_file.take("SHAPE", |stated| (stated == shape.map(|count| count as f64)).then_some(()));
    let of_groups = ["data", "lookup"].into_iter().filter_map(|name| {
        Attributes::of_group(&format!("the group {name}"), &file.group(name).ok()?).note()
    });
    of_file.note().into_iter().chain(of_groups).collect()
}

/// Any other type is refused, since its bytes would be taken for one of these.
fn numbers(dataset: &Dataset, name: &str) -> Result<Vec<f64>, String> {
    let held = match dataset.datatype().map_err(damaged)? {
        Datatype::FixedPoint { .. } | Datatype::FloatingPoint { size: 4 | 8, .. } => {
            return dataset.read_f64().map_err(damaged);
        }
        Datatype::FloatingPoint { size, .. } => format!("{}-bit floats", u64::from(size) * 8),
        _ => format!("values of the type {}", dataset.dtype().map_err(damaged)?),
    };
    Err(format!("{name} holds {held}; save it as whole numbers, or as 32-bit or 64-bit floats"))
}

/// Whether it can be read within the limits, whatever its header claims.
fn is_modest(dataset: &Dataset, most_bytes_each: u64) -> Result<bool, String> {
    let cells = |shape: Vec<u64>| shape.into_iter().fold(1, u64::saturating_mul);
    let whole = dataset.shape().map_err(damaged)?;
    let chunk = dataset.chunk_shape().map_err(damaged)?;
    Ok(cells(whole).max(chunk.map_or(0, cells)) <= MOST_CELLS
        && dataset.element_size().map_err(damaged)? <= most_bytes_each)
}

struct Lookup {
    name: String,
    dataset: Dataset,
    /// The side of the matrix that it is for, by its `DIM` or else its name; with none, both.
    end: Option<End>,
}

fn lookups(file: &File, notes: &mut Vec<String>) -> Result<Vec<Lookup>, String> {
    let Ok(group) = file.group("lookup") else { return Ok(Vec::new()) };
    let mut lookups = Vec::new();
    for name in group.datasets().map_err(damaged)? {
        let dataset = file.dataset(&format!("lookup/{name}")).map_err(damaged)?;
        let mut attributes = Attributes::of_dataset(&format!("the lookup {name}"), &dataset);
        let stated = attributes.take("DIM", |numbers| match numbers {
            [0.0] => Some(End::Origin),
            [1.0] => Some(End::Destination),
            _ => None,
        });
        notes.extend(attributes.note());
        let end = stated.or(match name.as_str() {
            "origin" => Some(End::Origin),
            "destination" => Some(End::Destination),
            _ => None,
        });
        lookups.push(Lookup { name, dataset, end });
    }
    Ok(lookups)
}

impl Lookup {
    /// `None` unless it has `count` of them, all different.
    fn ids(&self, count: u64) -> Result<Option<Vec<String>>, String> {
        let dataset = &self.dataset;
        if dataset.shape().map_err(damaged)? != [count] || !is_modest(dataset, LONGEST_ID_BYTES)? {
            return Ok(None);
        }
        let ids: Vec<String> = match dataset.dtype().map_err(damaged)? {
            DType::String | DType::VariableLengthString => {
                dataset.read_string().map_err(damaged)?
            }
            // A flag for each zone, such as whether it is external.
            DType::Enum(_) => return Ok(None),
            _ => numbers(dataset, &self.name)?.iter().map(f64::to_string).collect(),
        };
        let ids: Vec<String> = ids.iter().map(|id| id.trim().to_owned()).collect();
        let is_unique = ids.iter().collect::<FxHashSet<_>>().len() == ids.len();
        Ok(is_unique.then_some(ids))
    }
}

/// The ids along one side of the matrix. What was guessed about them goes to `notes`.
fn ids(
    all: &[Lookup],
    count: u64,
    end: End,
    gathered: &Gathered,
    notes: &mut Vec<String>,
) -> Result<Vec<String>, String> {
    if all.is_empty() {
        notes.push("it has no lookup, so its zones are taken to be 1, 2, 3 and so on".to_owned());
        return Ok((1..=count).map(|number| number.to_string()).collect());
    }
    let mut fitting = Vec::new();
    for lookup in all.iter().filter(|lookup| lookup.end.is_none_or(|its_end| its_end == end)) {
        fitting.extend(lookup.ids(count)?.map(|ids| (lookup, ids)));
    }
    // One that is meant for this side comes first, then the one with the name of the zones' field,
    // and then the one that names the most places.
    let field = gathered.zoning.and_then(|zoning| zoning.id_field.as_deref()).map(fold);
    let merit = |(lookup, ids): &(&Lookup, Vec<String>)| {
        let known = ids.iter().take(1_000).filter(|id| gathered.knows(id)).count();
        (lookup.end.is_some() && known > 0, Some(fold(&lookup.name)) == field, known)
    };
    if fitting.len() > 1 {
        let best = fitting.iter().map(merit).max();
        fitting.retain(|lookup| Some(merit(lookup)) == best);
        fitting.dedup_by(|a, b| a.1 == b.1);
    }
    if fitting.len() > 1 {
        let names = named(fitting.iter().map(|(lookup, _)| &lookup.name));
        return Err(format!(
            "the ids could be those of any of its lookups {names}; give --zones whose id field \
             has the name of one"
        ));
    }
    let Some((chosen, ids)) = fitting.pop() else {
        let side = if end == End::Origin { "rows" } else { "columns" };
        return Err(format!(
            "none of its lookups ({}) has {count} different ids for the {side}; a lookup's DIM is \
             0 for rows, 1 for columns, or left out for both",
            named(all.iter().map(|lookup| &lookup.name))
        ));
    };
    let is_plain =
        chosen.end.is_some() && all.iter().filter(|lookup| lookup.end == chosen.end).count() == 1;
    if all.len() > 1 && !is_plain {
        notes.push(format!("the ids are those of its lookup {}", chosen.name));
    }
    Ok(ids)
}
