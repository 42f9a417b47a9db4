//! A GeoPackage's geometry: a header, perhaps an envelope, then well-known binary.

use super::layer::{Geometry, MOST_CORNERS, NOT_A_ZONE};

const DAMAGED: &str = "its geometry is damaged";
const ARCS: &str = "its outline has true arcs; make them straight with QGIS's \"Segmentize\", or \
                    with ogr2ogr -nlt CONVERT_TO_LINEAR";
const TOO_LARGE: &str = "it has more than the limit of 20 million corners; simplify its polygons";

const POINT: u32 = 1;
const LINE: u32 = 2;
const POLYGON: u32 = 3;
const MULTI_POINT: u32 = 4;
const MULTI_POLYGON: u32 = 6;
const COLLECTION: u32 = 7;
const ARC: u32 = 8;
const COMPOUND_CURVE: u32 = 9;
const CURVE_POLYGON: u32 = 10;
const MULTI_SURFACE: u32 = 12;
/// Collections may hold collections, and their reader is recursive.
const MOST_DEPTH: usize = 4;

type Ring = Vec<[f64; 2]>;

pub fn geometry(blob: &[u8]) -> Result<Geometry, &'static str> {
    let [b'G', b'P', _, flags, ..] = *blob else { return Err(DAMAGED) };
    let envelope_bytes = *[0, 32, 48, 48, 64].get(usize::from((flags >> 1) & 7)).ok_or(DAMAGED)?;
    let mut binary = Binary {
        rest: blob.get(8 + envelope_bytes..).ok_or(DAMAGED)?,
        is_big_endian: false,
        extra_axes: 0,
        items_count: 0,
    };
    let geometry = binary.geometry(0)?;
    if binary.rest.is_empty() { Ok(geometry) } else { Err(DAMAGED) }
}

struct Binary<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
    /// Height and measure, which are skipped.
    extra_axes: u32,
    /// The parts, rings and corners so far.
    items_count: usize,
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

    /// A count, and then that many items.
    fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, &'static str>,
    ) -> Result<Vec<T>, &'static str> {
        let count = self.count()? as usize;
        self.items_count = self.items_count.saturating_add(count);
        if count > self.rest.len() {
            return Err(DAMAGED);
        } else if self.items_count > MOST_CORNERS {
            return Err(TOO_LARGE);
        }
        (0..count).map(|_| item(self)).collect()
    }

    fn geometry(&mut self, depth: usize) -> Result<Geometry, &'static str> {
        match self.kind()? {
            POINT => self.position().map(Geometry::Point),
            POLYGON => Ok(Geometry::Polygons(vec![self.list(|ring| ring.list(Self::position))?])),
            CURVE_POLYGON => Ok(Geometry::Polygons(vec![self.list(Self::curve)?])),
            MULTI_POINT | MULTI_POLYGON | MULTI_SURFACE | COLLECTION if depth < MOST_DEPTH => {
                Geometry::joined(self.list(|part| part.geometry(depth + 1))?)
            }
            _ => Err(NOT_A_ZONE),
        }
    }

    fn curve(&mut self) -> Result<Ring, &'static str> {
        let kind = self.kind()?;
        if kind != COMPOUND_CURVE {
            return self.line(kind);
        }
        let mut ring = self.list(|piece| piece.kind().and_then(|kind| piece.line(kind)))?.concat();
        // Each piece starts where the last one ended.
        ring.dedup();
        Ok(ring)
    }

    fn line(&mut self, kind: u32) -> Result<Ring, &'static str> {
        match kind {
            LINE => self.list(Self::position),
            ARC => Err(ARCS),
            _ => Err(DAMAGED),
        }
    }
}
