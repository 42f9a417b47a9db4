//! A GeoPackage's geometry: a header, perhaps an envelope, then well-known binary.

use super::layer::{Geometry, NOT_A_ZONE};
use crate::network::zoning::Polygon;

const DAMAGED: &str = "its geometry is damaged";

const POINT: u32 = 1;
const POLYGON: u32 = 3;
const MULTI_POINT: u32 = 4;
const MULTI_POLYGON: u32 = 6;

pub fn geometry(blob: &[u8]) -> Result<Geometry, &'static str> {
    let [b'G', b'P', _, flags, ..] = *blob else { return Err(DAMAGED) };
    let envelope_bytes = *[0, 32, 48, 48, 64].get(usize::from((flags >> 1) & 7)).ok_or(DAMAGED)?;
    let mut binary = Binary {
        rest: blob.get(8 + envelope_bytes..).ok_or(DAMAGED)?,
        is_big_endian: false,
        extra_axes: 0,
    };
    match binary.kind()? {
        POINT => binary.position().map(Geometry::Point),
        POLYGON => Ok(Geometry::Polygons(vec![binary.polygon()?])),
        MULTI_POINT if binary.count()? == 1 && binary.kind()? == POINT => {
            binary.position().map(Geometry::Point)
        }
        MULTI_POLYGON => (0..binary.count()?)
            .map(|_| if binary.kind()? == POLYGON { binary.polygon() } else { Err(DAMAGED) })
            .collect::<Result<_, _>>()
            .map(Geometry::Polygons),
        _ => Err(NOT_A_ZONE),
    }
}

struct Binary<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
    /// Height and measure, which are skipped.
    extra_axes: u32,
}

impl Binary<'_> {
    /// With the lowest byte first.
    fn take<const N: usize>(&mut self) -> Result<[u8; N], &'static str> {
        let (&(mut bytes), rest) = self.rest.split_first_chunk::<N>().ok_or(DAMAGED)?;
        self.rest = rest;
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    fn count(&mut self) -> Result<u32, &'static str> {
        self.take().map(u32::from_le_bytes)
    }

    fn kind(&mut self) -> Result<u32, &'static str> {
        self.is_big_endian = self.take()? == [0];
        let code = self.count()?;
        self.extra_axes = *[0, 1, 1, 2].get(code as usize / 1000).ok_or(DAMAGED)?;
        Ok(code % 1000)
    }

    fn position(&mut self) -> Result<[f64; 2], &'static str> {
        let xy = [self.take()?, self.take()?].map(f64::from_le_bytes);
        for _ in 0..self.extra_axes {
            self.take::<8>()?;
        }
        Ok(xy)
    }

    fn polygon(&mut self) -> Result<Polygon, &'static str> {
        (0..self.count()?).map(|_| (0..self.count()?).map(|_| self.position()).collect()).collect()
    }
}
