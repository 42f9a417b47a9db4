//! What every format of zones comes to: features with fields, and geometry in the file's
//! coordinates.

use super::crs::{Crs, Stated};
use crate::error::Error;
use crate::network::validate::check_point;
use crate::network::zoning::Polygon;
use crate::network::{Coordinates, Point};
use geo::{Centroid, InteriorPoint, Intersects};

pub const MOST_ZONES: usize = 250_000;
const MOST_VALUES: usize = 20_000_000;
pub const NOT_A_ZONE: &str = "a zone is a point or polygons";

/// Each position is (x, y): east, then north.
pub enum Geometry {
    Point([f64; 2]),
    Polygons(Vec<Polygon>),
}

#[derive(Clone, Default)]
pub struct Value {
    pub text: String,
    pub number: Option<f64>,
}

pub struct Feature {
    /// Its line in a table, else its position from 1.
    pub number: usize,
    pub values: Vec<Value>,
    pub geometry: Option<Geometry>,
    /// Where its trips start, if the file says so in the network's coordinates.
    pub at: Option<Point>,
}

#[derive(Default)]
pub struct Layer {
    pub source: String,
    pub is_table: bool,
    /// The one that a table's layout names.
    pub id_field: Option<String>,
    pub fields: Vec<String>,
    pub features: Vec<Feature>,
    pub crs: Stated,
    pub notes: Vec<String>,
}

/// A zone's point and polygons, in the network's coordinates.
pub type Place = (Point, Vec<Polygon>);

pub fn is_missing(text: &str) -> bool {
    ["", "-", "NA", "N/A", "NaN", "null"].iter().any(|blank| text.eq_ignore_ascii_case(blank))
}

impl Value {
    /// Text that a program wrote, so with a decimal point if it is a number.
    pub fn of(text: &str) -> Self {
        Self {
            text: text.trim().to_owned(),
            number: text.trim().parse().ok().filter(|number: &f64| number.is_finite()),
        }
    }
}

impl Layer {
    pub fn new(source: &str, fields: Vec<String>, crs: Stated) -> Self {
        Self { source: source.to_owned(), fields, crs, ..Self::default() }
    }

    pub fn push(&mut self, feature: Feature) -> Result<(), Error> {
        if self.features.len() == MOST_ZONES
            || self.features.len() * self.fields.len() > MOST_VALUES
        {
            return Err(Error::too_large(
                &self.source,
                "it has more than the limit of 250,000 zones or 20 million values",
            ));
        }
        self.features.push(feature);
        Ok(())
    }

    pub fn note(&mut self, text: impl std::fmt::Display) {
        self.notes.push(format!("{}: {text}", self.source));
    }

    pub fn error_at(&self, feature: &Feature, cause: impl std::fmt::Display) -> Error {
        let noun = if self.is_table { "" } else { " feature " };
        Error::in_file(format!("{}:{noun}{}", self.source, feature.number), cause)
    }

    /// One for each feature that has a position. `given` is the coordinate system that the user
    /// named.
    pub fn places(
        &mut self,
        given: Option<&str>,
        coordinates: Coordinates,
    ) -> Result<Vec<Option<Place>>, Error> {
        let has_geometry = self.features.iter().any(|feature| feature.geometry.is_some());
        let (crs, note) = match coordinates {
            Coordinates::LatLon if has_geometry => Crs::choose(&self.crs, given)
                .map_err(|cause| Error::in_file(&self.source, cause))?,
            _ => (
                Crs::Degrees,
                given.map(|given| {
                    format!("its positions are taken as they are, and {given} is not used")
                }),
            ),
        };
        if let Some(note) = note {
            self.note(note);
        }
        let convert = |xy: [f64; 2]| {
            let point = if coordinates == Coordinates::Plane { xy } else { crs.lat_lon(xy)? };
            check_point(coordinates, point).map(|()| point)
        };
        let places = self
            .features
            .iter()
            .map(|feature| place(feature, convert).map_err(|cause| self.error_at(feature, cause)));
        crate::disk::guard::unless_it_panics(&self.source, || places.collect())
    }
}

fn place(
    feature: &Feature,
    convert: impl Fn([f64; 2]) -> Result<Point, String>,
) -> Result<Option<Place>, String> {
    let (at, mut polygons) = match &feature.geometry {
        None => (None, Vec::new()),
        Some(Geometry::Point(xy)) => (Some(convert(*xy)?), Vec::new()),
        Some(Geometry::Polygons(polygons)) => (None, polygons.clone()),
    };
    polygons.retain(|rings| rings.first().is_some_and(|outline| !outline.is_empty()));
    for ring in polygons.iter_mut().flatten() {
        if ring.first() != ring.last() {
            ring.push(ring[0]);
        }
        if ring.len() < 4 {
            return Err("a ring of its polygon has fewer than three corners".to_owned());
        }
        for corner in ring {
            *corner = convert(*corner)?;
        }
    }
    Ok(feature.at.or(at).or_else(|| middle(&polygons)).map(|at| (at, polygons)))
}

pub fn to_geo(rings: &[Vec<Point>]) -> geo::Polygon {
    let mut rings = rings.iter().map(|ring| geo::LineString::from(ring.clone()));
    geo::Polygon::new(
        rings.next().unwrap_or_else(|| geo::LineString::new(Vec::new())),
        rings.collect(),
    )
}

/// The centroid; or a point inside, where that is not, as for a zone round a bay.
fn middle(polygons: &[Polygon]) -> Option<Point> {
    let shape: geo::MultiPolygon = polygons.iter().map(|rings| to_geo(rings)).collect();
    let centroid = shape.centroid()?;
    let point = if shape.intersects(&centroid) {
        centroid
    } else {
        shape.interior_point().unwrap_or(centroid)
    };
    // To a centimetre, so that it reads well wherever it is written.
    Some([point.x(), point.y()].map(|part| (part * 1e7).round() / 1e7))
}
