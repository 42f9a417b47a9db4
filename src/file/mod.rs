//! Networks in and out of Parkride's own formats.

pub mod built_in;
pub mod changes;
pub mod compact;
mod formats;
mod from_schema;
mod locate;
#[cfg(feature = "gui")]
pub mod recovery;
pub mod ron_text;
mod schema;
mod to_schema;

use crate::disk::{atomic, read_bytes, text};
use crate::error::Error;
use crate::network::Network;
use crate::progress::Progress;
use std::path::Path;

/// The text of a city of some three million junctions.
pub const LARGEST_FILE_BYTES: u64 = 1 << 30;

/// Opens a file, or a built-in network by name where no such file exists.
pub fn open(path: &Path) -> Result<Network, Error> {
    match built_in::named(path) {
        Some(built_in) => ron_text::parse(built_in.text, built_in.name),
        None => parse(&read_bytes(path, LARGEST_FILE_BYTES)?, &path.display().to_string()),
    }
}

/// Reads a network from a file's bytes. `source` names the file in errors.
pub fn parse(bytes: &[u8], source: &str) -> Result<Network, Error> {
    if bytes.starts_with(compact::MAGIC) {
        return compact::parse(bytes, source);
    }
    ron_text::parse(&ron_text::decode(bytes, source)?, source)
}

/// Whether a file that starts with these bytes is a network, in either form.
pub fn starts_as_a_network(bytes: &[u8]) -> bool {
    bytes.starts_with(compact::MAGIC)
        || ron_text::decode(bytes, "")
            .is_ok_and(|text| locate::first_word(&text) == Some("Network"))
}

/// Whether a file of this name is written in the compact form.
pub fn is_compact(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(compact::EXTENSION))
}

pub fn save(network: &Network, path: &Path) -> Result<(), Error> {
    save_while_wanted(network, path, &Progress::default())
}

pub fn save_while_wanted(network: &Network, path: &Path, progress: &Progress) -> Result<(), Error> {
    atomic::write_while_wanted(path, progress, |out| {
        if is_compact(path) { compact::write(network, out) } else { ron_text::write(network, out) }
    })
}

/// Whether this is a text network with comments, which no save can keep.
pub fn has_comments(path: &Path) -> bool {
    if !path.is_file() {
        return false;
    }
    let Ok(bytes) = read_bytes(path, LARGEST_FILE_BYTES) else { return false };
    !bytes.starts_with(compact::MAGIC)
        && text::decode(&bytes).is_ok_and(|text| locate::has_comments(&text))
}
