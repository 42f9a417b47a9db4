//! The `.parkride` form: `PARKRIDE`, the format as four little-endian bytes, then its body as a
//! gzip stream.

mod format_1;
mod format_2;
mod sections;

use crate::error::Error;
use crate::network::{Network, validate};
use flate2::Compression;
use flate2::bufread::GzDecoder;
use flate2::write::GzEncoder;
use sections::Refusal;
use std::io::{self, Read, Write};

pub const MAGIC: &[u8] = b"PARKRIDE";
pub const EXTENSION: &str = "parkride";
const FORMAT: u32 = 2;
/// Networks shrink about threefold.
const MOST_EXPANSION: u64 = 40;
const ALWAYS_ALLOWED_BYTES: u64 = 16 << 20;
const LARGEST_BODY_BYTES: u64 = 1 << 30;

pub fn write(network: &Network, out: &mut dyn Write) -> io::Result<()> {
    let body = format_2::encode(network).map_err(io::Error::other)?;
    let mut packed = pack(&body, Compression::fast())?;
    // A network so regular that reading would take it for a bomb is stored as it is.
    if body.len() as u64 > most_body_bytes(&packed) {
        packed = pack(&body, Compression::none())?;
    }
    out.write_all(MAGIC)?;
    out.write_all(&FORMAT.to_le_bytes())?;
    out.write_all(&packed)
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
    let damaged = |cause: &dyn std::fmt::Display| {
        Error::in_file(source, format!("the file is damaged or cut short ({cause})"))
    };
    let (format, packed) = bytes[MAGIC.len()..]
        .split_first_chunk()
        .ok_or_else(|| damaged(&"it has no format number"))?;
    let format = u32::from_le_bytes(*format);
    if !(1..=FORMAT).contains(&format) {
        return Err(Error::in_file(
            source,
            format!(
                "this is compact format {format}, and this version of Parkride reads formats 1 to \
                 {FORMAT}"
            ),
        ));
    }
    let mut body = Vec::new();
    GzDecoder::new(packed)
        .take(most_body_bytes(packed) + 1)
        .read_to_end(&mut body)
        .map_err(|cause| damaged(&cause))?;
    if body.len() as u64 > most_body_bytes(packed) {
        return Err(Error::too_large(
            source,
            format!(
                "it expands past the limit of {MOST_EXPANSION} times its size, or {} GiB",
                LARGEST_BODY_BYTES >> 30
            ),
        ));
    }
    decode(format, &body).map_err(|refusal| match refusal {
        Refusal::Damaged(cause) => damaged(&cause),
        Refusal::Newer(section) => Error::in_file(
            source,
            format!("it uses `{section}`, which needs a newer version of Parkride"),
        ),
    })
}

pub fn decode(format: u32, body: &[u8]) -> Result<Network, Refusal> {
    let network = if format == 1 { format_1::decode(body) } else { format_2::decode(body) }?;
    match validate::problems(&network).first() {
        Some(problem) => Err(Refusal::Damaged(problem.to_string())),
        None => Ok(network),
    }
}
