//! Zones in GeoJSON.

use super::crs::Stated;
use super::layer::{Feature, Geometry, Layer, NOT_A_ZONE, Value};
use crate::error::Error;
use crate::network::Coordinates;
use crate::network::validate::check_point;
use crate::network::zoning::Polygon;
use serde::Deserialize;
use serde_json::{Map, Value as Json};

/// The properties that keep a polygon's point, in the zones that this program writes.
const POINT: [&str; 2] = ["point_lat", "point_lon"];

#[derive(Deserialize)]
struct Collection {
    #[serde(default)]
    crs: Json,
    features: Vec<Member>,
}

#[derive(Deserialize)]
struct Member {
    id: Option<Json>,
    geometry: Option<Shape>,
    properties: Option<Map<String, Json>>,
}

#[derive(Deserialize)]
#[serde(tag = "type")]
enum Shape {
    Point {
        coordinates: Vec<f64>,
    },
    MultiPoint {
        coordinates: Vec<Vec<f64>>,
    },
    Polygon {
        coordinates: Vec<Vec<Vec<f64>>>,
    },
    MultiPolygon {
        coordinates: Vec<Vec<Vec<Vec<f64>>>>,
    },
    #[serde(other)]
    Other,
}

pub fn read(text: &str, source: &str) -> Result<Layer, Error> {
    let Collection { crs, mut features } = serde_json::from_str(text).map_err(|cause| {
        Error::in_file(source, format!("this is no GeoJSON FeatureCollection: {cause}"))
    })?;
    let mut keys = Map::new();
    for member in &mut features {
        let properties = member.properties.get_or_insert_default();
        // GDAL numbers the features so, beside the ids among their properties.
        if let Some(id) = member.id.take() {
            let key = if id.is_string() { "id" } else { "fid" };
            properties.entry(key).or_insert(id);
        }
        for key in properties.keys().filter(|key| !POINT.contains(&key.as_str())) {
            keys.insert(key.clone(), Json::Null);
        }
    }
    let crs = crs["properties"]["name"]
        .as_str()
        .map_or(Stated::DegreesByDefault, |name| Stated::Name(name.to_owned()));
    let mut layer = Layer::new(source, keys.keys().cloned().collect(), crs);
    for (member, number) in features.into_iter().zip(1..) {
        let properties = member.properties.unwrap_or_default();
        let [lat, lon] = POINT.map(|key| properties.get(key).and_then(Json::as_f64));
        let values = layer
            .fields
            .iter()
            .map(|field| properties.get(field).map(value).unwrap_or_default())
            .collect();
        let mut feature =
            Feature { number, values, geometry: None, at: lat.zip(lon).map(Into::into) };
        feature.geometry = member
            .geometry
            .map(geometry)
            .transpose()
            .map_err(|cause| layer.error_at(&feature, cause))?;
        if let Some(at) = feature.at {
            check_point(Coordinates::Plane, at).map_err(|cause| layer.error_at(&feature, cause))?;
        }
        layer.push(feature)?;
    }
    Ok(layer)
}

fn value(json: &Json) -> Value {
    match json {
        Json::Null => Value::default(),
        Json::String(text) => Value::of(text),
        _ => match json.as_f64() {
            // Rust writes 7.0 as "7", which is how an id is spelled elsewhere.
            Some(number) if json.is_f64() => Value::of(&number.to_string()),
            _ => Value::of(&json.to_string()),
        },
    }
}

fn geometry(shape: Shape) -> Result<Geometry, &'static str> {
    let xy = |position: &Vec<f64>| {
        position.first_chunk().copied().ok_or("a position has fewer than two numbers")
    };
    let polygon = |rings: &Vec<Vec<Vec<f64>>>| -> Result<Polygon, _> {
        rings.iter().map(|ring| ring.iter().map(xy).collect()).collect()
    };
    match shape {
        Shape::Point { coordinates } => xy(&coordinates).map(Geometry::Point),
        Shape::MultiPoint { coordinates } if coordinates.len() == 1 => {
            xy(&coordinates[0]).map(Geometry::Point)
        }
        Shape::Polygon { coordinates } => Ok(Geometry::Polygons(vec![polygon(&coordinates)?])),
        Shape::MultiPolygon { coordinates } => {
            coordinates.iter().map(polygon).collect::<Result<_, _>>().map(Geometry::Polygons)
        }
        _ => Err(NOT_A_ZONE),
    }
}
