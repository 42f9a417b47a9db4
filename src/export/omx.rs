//! Costs in the Open Matrix format, which transport models exchange.

use hdf5_pure::{AttrValue, FileBuilder};
use std::io::{self, Write};

/// The matrices are held in memory until they are written.
pub const MOST_PAIRS: usize = 25_000_000;
const CHUNK_CELLS: u64 = 1 << 16;

/// Each matrix has a row for each origin. The lookup is `id` where both lists are the same, else
/// `origin` and `destination`.
pub fn write<'a>(
    out: &mut dyn Write,
    [origins, destinations]: [&[String]; 2],
    matrices: impl IntoIterator<Item = (&'a str, Vec<f64>)>,
) -> io::Result<()> {
    let shape = [origins.len() as u64, destinations.len() as u64];
    let mut file = FileBuilder::new();
    file.set_attr("OMX_VERSION", AttrValue::AsciiString("0.2".to_owned()));
    file.set_attr("SHAPE", AttrValue::I32Array(shape.map(|count| count as i32).to_vec()));
    let mut data = file.create_group("data");
    for (name, cells) in matrices {
        // Python's reader lists only the matrices that are chunked.
        let chunk = [(CHUNK_CELLS / shape[1]).clamp(1, shape[0]), shape[1]];
        data.create_dataset(name)
            .with_f64_data(&cells)
            .with_shape(&shape)
            .with_chunks(&chunk)
            .with_shuffle()
            .with_deflate(1);
    }
    file.add_group(data.finish());
    let mut group = file.create_group("lookup");
    let lookups = if origins == destinations {
        vec![("id", origins)]
    } else {
        vec![("origin", origins), ("destination", destinations)]
    };
    for (name, ids) in lookups {
        // Most models take only whole numbers, but 001 must stay 001.
        let numbers: Option<Vec<i32>> = ids
            .iter()
            .map(|id| id.parse().ok().filter(|number: &i32| number.to_string() == *id))
            .collect();
        let lookup = group.create_dataset(name);
        match numbers {
            Some(numbers) => lookup.with_i32_data(&numbers),
            None => lookup
                .with_strings(&ids.iter().map(String::as_str).collect::<Vec<_>>())
                .map_err(io::Error::other)?,
        };
    }
    file.add_group(group.finish());
    out.write_all(&file.finish().map_err(io::Error::other)?)
}
