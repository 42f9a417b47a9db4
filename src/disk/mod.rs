//! Bytes and text on and off the disk, whatever they hold.

pub mod atomic;
pub mod guard;
pub mod text;

use crate::error::Error;
use std::io::Read;
use std::path::Path;

/// A pipe or a device states no length and may never end.
const LARGEST_STREAM_BYTES: u64 = 256 << 20;

pub fn read_bytes(path: &Path, most_bytes: u64) -> Result<Vec<u8>, Error> {
    let failure = |cause: std::io::Error| Error::io("read", path, &cause);
    let too_large = || {
        Error::too_large(
            path.display(),
            format!("the file is larger than the limit of {} MiB", most_bytes >> 20),
        )
    };
    let file = std::fs::File::open(path).map_err(failure)?;
    let metadata = file.metadata().map_err(failure)?;
    if metadata.len() > most_bytes {
        return Err(too_large());
    }
    let most_bytes =
        if metadata.is_file() { most_bytes } else { most_bytes.min(LARGEST_STREAM_BYTES) };
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    file.take(most_bytes + 1).read_to_end(&mut bytes).map_err(failure)?;
    if bytes.len() as u64 > most_bytes { Err(too_large()) } else { Ok(bytes) }
}

/// Enough of a file's start to tell its kind. A pipe gives nothing, since it can be read only once.
pub fn first_bytes(path: &Path) -> Vec<u8> {
    const ENOUGH_BYTES: u64 = 1 << 16;
    let mut bytes = Vec::new();
    if path.is_file()
        && let Ok(file) = std::fs::File::open(path)
    {
        // Whoever reads the whole file reports the failure.
        let _ = file.take(ENOUGH_BYTES).read_to_end(&mut bytes);
    }
    bytes
}
