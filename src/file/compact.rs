//! The `.parkride` form: `PARKRIDE`, the format as four little-endian bytes, then a gzip stream of
//! the network and its memo in postcard.
//!
//! Postcard writes fields by position, so any change to a type in [`crate::network`] is a new format.
//! `tests/formats` holds a sample of each.

use crate::error::Error;
use crate::network::memo::{Kept, Memo};
use crate::network::{Network, validate};
use flate2::Compression;
use flate2::bufread::GzDecoder;
use flate2::write::GzEncoder;
use std::io::{self, Read, Write};

pub const MAGIC: &[u8] = b"PARKRIDE";
pub const EXTENSION: &str = "parkride";
const FORMAT: u32 = 1;
/// Networks shrink about threefold.
const MOST_EXPANSION: u64 = 40;
const ALWAYS_ALLOWED_BYTES: u64 = 16 << 20;
const LARGEST_BODY_BYTES: u64 = 1 << 30;

pub fn write(network: &Network, out: &mut dyn Write) -> io::Result<()> {
    let body = postcard::to_stdvec(&(network, network.memo.kept())).map_err(io::Error::other)?;
    let mut packed = pack(&body, Compression::fast())?;
    // A network so regular that reading would take it for a bomb is stored as it is.
    if body.len() as u64 > most_body_bytes(&packed) {
        packed = pack(&body, Compression::none())?;
    }
    [MAGIC, &FORMAT.to_le_bytes(), &packed].into_iter().try_for_each(|part| out.write_all(part))
}

fn pack(body: &[u8], level: Compression) -> io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), level);
    encoder.write_all(body)?;
    encoder.finish()
}

fn most_body_bytes(packed: &[u8]) -> u64 {
    (packed.len() as u64 * MOST_EXPANSION).clamp(ALWAYS_ALLOWED_BYTES, LARGEST_BODY_BYTES)
}

/// `bytes` start with [`MAGIC`].
pub fn parse(bytes: &[u8], source: &str) -> Result<Network, Error> {
    let damaged =
        |cause: &dyn std::fmt::Display| Error::in_file(source, format!("the file is damaged or cut short ({cause})"));
    let (format, packed) =
        bytes[MAGIC.len()..].split_first_chunk().ok_or_else(|| damaged(&"it has no format number"))?;
    let format = u32::from_le_bytes(*format);
    if format != FORMAT {
        return Err(Error::in_file(
            source,
            format!("this is compact format {format}, and this version of Parkride reads format {FORMAT}"),
        ));
    }
    let mut body = Vec::new();
    GzDecoder::new(packed).take(most_body_bytes(packed) + 1).read_to_end(&mut body).map_err(|cause| damaged(&cause))?;
    if body.len() as u64 > most_body_bytes(packed) {
        return Err(Error::in_file(
            source,
            format!(
                "it expands past the limit of {MOST_EXPANSION} times its size, or {} GiB",
                LARGEST_BODY_BYTES >> 30
            ),
        ));
    }
    decode(&body).map_err(|cause| damaged(&cause))
}

pub fn decode(body: &[u8]) -> Result<Network, String> {
    let (network, kept): (Network, Option<Kept>) = postcard::from_bytes(body).map_err(|cause| cause.to_string())?;
    match validate::problems(&network).first() {
        Some(problem) => Err(problem.to_string()),
        None => Ok(Network { memo: Memo::new(kept), ..network }),
    }
}
