//! Networks in and out of files.

pub mod atomic;
pub mod built_in;
mod from_schema;
mod locate;
pub mod ron_text;
mod schema;
pub mod text;
mod to_schema;

use crate::error::Error;
use crate::network::Network;
use std::io::Read;
use std::path::Path;

/// About five times the text of a city of a million junctions.
pub const LARGEST_FILE_BYTES: u64 = 2 << 30;

/// Opens a file, or a built-in network by name where no such file exists.
pub fn open(path: &Path) -> Result<Network, Error> {
    match built_in::named(path) {
        Some(built_in) => ron_text::parse(built_in.text, built_in.name),
        None => parse(&read_bytes(path, LARGEST_FILE_BYTES)?, &path.display().to_string()),
    }
}

/// Reads a network from a file's bytes. `source` names the file in errors.
pub fn parse(bytes: &[u8], source: &str) -> Result<Network, Error> {
    let text = text::decode(bytes).map_err(|cause| Error::in_file(source, cause))?;
    ron_text::parse(&text, source)
}

pub fn save(network: &Network, path: &Path) -> Result<(), Error> {
    atomic::write(path, |out| ron_text::write(network, out))
}

pub fn read_bytes(path: &Path, most_bytes: u64) -> Result<Vec<u8>, Error> {
    let failure = |cause: std::io::Error| Error::io("read", path, &cause);
    let too_large =
        || Error::in_file(path.display(), format!("the file is larger than the limit of {} MiB", most_bytes >> 20));
    let file = std::fs::File::open(path).map_err(failure)?;
    let metadata = file.metadata().map_err(failure)?;
    if metadata.len() > most_bytes {
        return Err(too_large());
    }
    // A pipe or a device states no length and may never end.
    let most_bytes = if metadata.is_file() { most_bytes } else { most_bytes.min(256 << 20) };
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    file.take(most_bytes + 1).read_to_end(&mut bytes).map_err(failure)?;
    if bytes.len() as u64 > most_bytes { Err(too_large()) } else { Ok(bytes) }
}
