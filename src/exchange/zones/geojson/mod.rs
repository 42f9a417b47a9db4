//! Zones in GeoJSON.

mod stream;

use super::crs::Stated;
use super::layer::{Feature, Geometry, Layer, NOT_A_ZONE, Value};
use crate::error::Error;
use crate::network::Coordinates;
use crate::network::validate::check_point;
use crate::network::zoning::Polygon;
use rustc_hash::FxHashMap;
use serde_json::Value as Json;

/// The properties that keep a polygon's point, in the zones that this program writes.
const POINT: [&str; 2] = ["point_lat", "point_lon"];
const OWN_CRS: &str =
    "it has a crs member of its own; give the whole collection one, or name it with --crs alone";

struct Reader {
    layer: Layer,
    /// Each field's position in the layer.
    columns: FxHashMap<String, usize>,
}

pub fn read(text: &str, source: &str) -> Result<Layer, Error> {
    let layer = Layer::new(source, Vec::new(), Stated::Nothing);
    let mut reader = Reader { layer, columns: FxHashMap::default() };
    let crs = stream::each_feature(text, source, &mut |member| reader.take(&member))?;
    let mut layer = reader.layer;
    layer.crs = stated(&crs);
    for feature in &mut layer.features {
        feature.values.resize(layer.fields.len(), Value::default());
    }
    Ok(layer)
}

/// A member of no known form becomes a name that no system has, so that only the user can overrule it.
fn stated(crs: &Json) -> Stated {
    let properties = &crs["properties"];
    match (crs, &properties["name"], &properties["code"]) {
        (Json::Null, ..) => Stated::DegreesByDefault,
        (Json::String(name), ..) | (_, Json::String(name), _) if name.contains('[') => {
            Stated::WellKnownText(name.clone())
        }
        (Json::String(name), ..) | (_, Json::String(name), _) => Stated::Name(name.clone()),
        (.., Json::Null) => Stated::Name(crs.to_string()),
        (.., code) => Stated::Name(format!("{}:{}", value(&crs["type"]).text, value(code).text)),
    }
}

impl Reader {
    fn take(&mut self, member: &Json) -> Result<(), Error> {
        let number = self.layer.features.len() + 1;
        let mut feature = Feature { number, values: Vec::new(), geometry: None, at: None };
        self.fill(&mut feature, member).map_err(|cause| self.layer.error_at(&feature, cause))?;
        self.layer.push(feature)
    }

    fn fill(&mut self, feature: &mut Feature, member: &Json) -> Result<(), String> {
        let (properties, shape) = (&member["properties"], &member["geometry"]);
        if !member.is_object() || !(properties.is_object() || properties.is_null()) {
            return Err("this is no GeoJSON Feature".to_owned());
        } else if !(member["crs"].is_null() && shape["crs"].is_null()) {
            return Err(OWN_CRS.to_owned());
        }
        for (key, json) in properties.as_object().into_iter().flatten() {
            if !POINT.contains(&key.as_str()) {
                self.set(feature, key, json);
            }
        }
        let id = &member["id"];
        let key = if id.is_string() { "id" } else { "fid" };
        if !id.is_null() && properties.get(key).is_none() {
            self.layer.feature_id = Some(self.set(feature, key, id));
        }
        feature.geometry = (!shape.is_null()).then(|| geometry(shape)).transpose()?;
        feature.at = match POINT.map(|key| value(&properties[key])) {
            [lat, lon] if lat.text.is_empty() && lon.text.is_empty() => None,
            [lat, lon] => {
                let at = lat.number.zip(lon.number);
                Some(at.ok_or("point_lat and point_lon are not both numbers")?.into())
            }
        };
        feature.at.map_or(Ok(()), |at| check_point(Coordinates::Plane, at))
    }

    /// Returns the field's position.
    fn set(&mut self, feature: &mut Feature, field: &str, json: &Json) -> usize {
        let column = self.columns.get(field).copied().unwrap_or_else(|| {
            self.columns.insert(field.to_owned(), self.layer.fields.len());
            self.layer.fields.push(field.to_owned());
            self.layer.fields.len() - 1
        });
        feature.values.resize(self.layer.fields.len(), Value::default());
        feature.values[column] = value(json);
        column
    }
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

fn geometry(shape: &Json) -> Result<Geometry, &'static str> {
    let coordinates = &shape["coordinates"];
    match shape["type"].as_str().unwrap_or_default() {
        "Point" => position(coordinates).map(Geometry::Point),
        "Polygon" => Ok(Geometry::Polygons(vec![polygon(coordinates)?])),
        "MultiPolygon" => each(coordinates, polygon).map(Geometry::Polygons),
        "MultiPoint" => {
            Geometry::joined(each(coordinates, |xy| position(xy).map(Geometry::Point))?)
        }
        "GeometryCollection" => Geometry::joined(each(&shape["geometries"], geometry)?),
        _ => Err(NOT_A_ZONE),
    }
}

fn polygon(rings: &Json) -> Result<Polygon, &'static str> {
    each(rings, |ring| each(ring, position))
}

/// Any height or measure after the first two numbers is skipped.
fn position(json: &Json) -> Result<[f64; 2], &'static str> {
    let xy = json[0].as_f64().zip(json[1].as_f64());
    xy.map(Into::into).ok_or("a position has fewer than two numbers")
}

fn each<T>(
    list: &Json,
    read: impl Fn(&Json) -> Result<T, &'static str>,
) -> Result<Vec<T>, &'static str> {
    list.as_array().ok_or("its coordinates do not fit its type")?.iter().map(read).collect()
}
