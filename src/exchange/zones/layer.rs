//! What every format of zones comes to: features with fields, and geometry in the file's
//! coordinates.

use super::crs::{Crs, Stated};
use crate::disk::guard::unless_it_panics;
use crate::error::Error;
use crate::network::validate::check_point;
use crate::network::zoning::{Polygon, to_geo};
use crate::network::{Coordinates, Point};
use geo::{Area, Centroid, InteriorPoint, Intersects};

pub const MOST_ZONES: usize = 250_000;
const MOST_VALUES: usize = 20_000_000;
pub const MOST_CORNERS: usize = 20_000_000;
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
    /// The field that holds what GeoJSON calls a feature's id, which is often just its row number.
    pub feature_id: Option<usize>,
    /// Those of all its features.
    pub corners_count: usize,
}

/// A zone's point and polygons, in the network's coordinates.
pub type Place = (Point, Vec<Polygon>);

pub fn is_missing(text: &str) -> bool {
    ["", "-", "NA", "N/A", "NaN", "null"].iter().any(|blank| text.eq_ignore_ascii_case(blank))
}

impl Geometry {
    /// The parts of a collection as one zone.
    pub fn joined(parts: Vec<Self>) -> Result<Self, &'static str> {
        if let [Self::Point(only)] = parts[..] {
            return Ok(Self::Point(only));
        }
        let mut all = Vec::new();
        for part in parts {
            let Self::Polygons(polygons) = part else { return Err(NOT_A_ZONE) };
            all.extend(polygons);
        }
        Ok(Self::Polygons(all))
    }

    /// An empty polygon or ring counts as one, since it too takes memory.
    fn corners_count(&self) -> usize {
        let Self::Polygons(polygons) = self else { return 1 };
        let in_polygon =
            |rings: &Polygon| rings.iter().map(|ring| ring.len().max(1)).sum::<usize>();
        polygons.iter().map(|rings| in_polygon(rings).max(1)).sum()
    }

    fn first_position(&self) -> Option<[f64; 2]> {
        match self {
            Self::Point(xy) => Some(*xy),
            Self::Polygons(polygons) => polygons.iter().flatten().flatten().next().copied(),
        }
    }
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
        self.corners_count += feature.geometry.as_ref().map_or(0, Geometry::corners_count);
        self.check_room_for(self.features.len() + 1)?;
        self.features.push(feature);
        Ok(())
    }

    pub fn check_room_for(&self, zones_count: usize) -> Result<(), Error> {
        let cause = if zones_count > MOST_ZONES || zones_count * self.fields.len() > MOST_VALUES {
            "it has more than the limit of 250,000 zones or 20 million values; keep only the \
             zones and fields that the study needs"
        } else if self.corners_count > MOST_CORNERS {
            "it has more than the limit of 20 million corners; simplify its polygons"
        } else {
            return Ok(());
        };
        Err(Error::too_large(&self.source, cause))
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
        let mut geometries = self.features.iter().filter_map(|feature| feature.geometry.as_ref());
        let (crs, notes) = match geometries.find_map(Geometry::first_position) {
            Some(sample) if coordinates == Coordinates::LatLon => {
                unless_it_panics(&self.source, || {
                    Crs::choose(&self.crs, given, sample)
                        .map_err(|cause| Error::in_file(&self.source, cause))
                })?
            }
            _ => {
                let unused =
                    |given| format!("its positions are taken as they are, and {given} is not used");
                (Crs::Degrees, given.into_iter().map(unused).collect())
            }
        };
        for note in notes {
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
        unless_it_panics(&self.source, || places.collect())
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

/// The centroid; or where that is outside, as for a zone round a bay or with an island, a point
/// inside its largest part.
fn middle(polygons: &[Polygon]) -> Option<Point> {
    let shape: geo::MultiPolygon = polygons.iter().map(|rings| to_geo(rings)).collect();
    let centroid = shape.centroid()?;
    let point = if shape.intersects(&centroid) {
        centroid
    } else {
        let largest = shape.iter().max_by(|a, b| a.unsigned_area().total_cmp(&b.unsigned_area()));
        largest.and_then(InteriorPoint::interior_point).unwrap_or(centroid)
    };
    // To a centimetre, so that it reads well wherever it is written.
    Some([point.x(), point.y()].map(|part| (part * 1e7).round() / 1e7))
}
