//! From the names that GDAL, Esri and the EPSG give to projections and their parameters, to PROJ's.

use super::catalogue::is_same;
use super::wkt::Element;
use std::collections::BTreeMap;

const METHODS: [(&str, &[&str]); 12] = [
    ("tmerc", &["Transverse Mercator", "Gauss Kruger"]),
    (
        "lcc",
        &[
            "Lambert Conformal Conic",
            "Lambert Conformal Conic 1SP",
            "Lambert Conformal Conic 2SP",
            "Lambert Conic Conformal 1SP",
            "Lambert Conic Conformal 2SP",
        ],
    ),
    ("aea", &["Albers", "Albers Conic Equal Area", "Albers Equal Area"]),
    ("laea", &["Lambert Azimuthal Equal Area"]),
    (
        "merc",
        &["Mercator", "Mercator 1SP", "Mercator 2SP", "Mercator variant A", "Mercator variant B"],
    ),
    (WEB_MERCATOR, &["Mercator Auxiliary Sphere", "Popular Visualisation Pseudo Mercator"]),
    ("sterea", &["Oblique Stereographic", "Double Stereographic"]),
    ("cass", &["Cassini", "Cassini Soldner"]),
    ("poly", &["Polyconic", "American Polyconic"]),
    ("krovak", &["Krovak", "Krovak North Orientated"]),
    ("omerc", &["Hotine Oblique Mercator Azimuth Center", "Hotine Oblique Mercator variant B"]),
    (
        "omerc +no_uoff",
        &[
            "Hotine Oblique Mercator",
            "Hotine Oblique Mercator Azimuth Natural Origin",
            "Hotine Oblique Mercator variant A",
            "Rectified Skew Orthomorphic Natural Origin",
        ],
    ),
];

/// It treats the Earth as a sphere, whatever the datum.
pub const WEB_MERCATOR: &str = "merc +a=6378137 +b=6378137";

#[derive(Clone, Copy)]
enum Quantity {
    Angle,
    Length,
    Ratio,
}

const PARAMETERS: [(&str, Quantity, &[&str]); 9] = [
    (
        "lat_0",
        Quantity::Angle,
        &[
            "Latitude of origin",
            "Latitude of center",
            "Latitude of natural origin",
            "Latitude of false origin",
            "Latitude of projection centre",
        ],
    ),
    (
        "lon_0",
        Quantity::Angle,
        &[
            "Central meridian",
            "Longitude of center",
            "Longitude of origin",
            "Longitude of natural origin",
            "Longitude of false origin",
            "Longitude of projection centre",
        ],
    ),
    ("lat_1", Quantity::Angle, &["Standard parallel 1", "Latitude of 1st standard parallel"]),
    ("lat_2", Quantity::Angle, &["Standard parallel 2", "Latitude of 2nd standard parallel"]),
    (
        "alpha",
        Quantity::Angle,
        &[
            "Azimuth",
            "Azimuth of initial line",
            "Azimuth at projection centre",
            "Co-latitude of cone axis",
        ],
    ),
    (
        "gamma",
        Quantity::Angle,
        &["Rectified grid angle", "Angle from rectified to skew grid", "XY plane rotation"],
    ),
    (
        "k_0",
        Quantity::Ratio,
        &[
            "Scale factor",
            "Scale factor at natural origin",
            "Scale factor on initial line",
            "Scale factor at projection centre",
            "Scale factor on pseudo standard parallel",
        ],
    ),
    (
        "x_0",
        Quantity::Length,
        &["False easting", "Easting at false origin", "Easting at projection centre"],
    ),
    (
        "y_0",
        Quantity::Length,
        &["False northing", "Northing at false origin", "Northing at projection centre"],
    ),
];

/// Parameters that are understood at one value only, which the method takes for granted.
const FIXED: [(&str, &str, f64); 6] = [
    (WEB_MERCATOR, "Auxiliary sphere type", 0.0),
    ("krovak", "Pseudo standard parallel 1", 78.5),
    ("krovak", "Latitude of pseudo standard parallel", 78.5),
    ("krovak", "X scale", -1.0),
    ("krovak", "Y scale", 1.0),
    ("krovak", "XY plane rotation", 90.0),
];

pub const UNITS: &[&str] = &["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];

/// Those of parameters that state none.
pub struct Units {
    pub angle_radians: f64,
    pub length_m: f64,
}

pub fn method(element: &Element) -> Result<&'static str, String> {
    let found = METHODS.iter().find(|(_, names)| is_among(element, names));
    found.map(|(method, _)| *method).ok_or_else(|| element.label())
}

/// The error names a parameter that is unknown, repeated, or of no use to the method.
pub fn terms<'a>(
    method: &str,
    parameters: impl Iterator<Item = &'a Element>,
    units: &Units,
) -> Result<String, String> {
    let mut values = BTreeMap::new();
    for parameter in parameters {
        let number = parameter.number()?;
        let is_fixed = FIXED.iter().any(|&(owner, name, value)| {
            owner == method && is_same(name, parameter.name()) && (number - value).abs() < 1e-9
        });
        if is_fixed {
            continue;
        }
        let known = PARAMETERS.iter().find(|(.., names)| is_among(parameter, names));
        let &(key, quantity, _) =
            known.filter(|(key, ..)| takes(method, key)).ok_or_else(|| parameter.label())?;
        let unit = parameter.child(UNITS).map(Element::number).transpose()?;
        let value = match quantity {
            Quantity::Angle => (number * unit.unwrap_or(units.angle_radians)).to_degrees(),
            Quantity::Length => number * unit.unwrap_or(units.length_m),
            Quantity::Ratio => number * unit.unwrap_or(1.0),
        };
        let is_mirrored = key == "k_0" && value <= 0.0;
        if values.insert(key, value).is_some() || is_mirrored {
            return Err(parameter.label());
        }
    }
    if method == "lcc" && !values.contains_key("lat_1") {
        values.insert("lat_1", values.get("lat_0").copied().unwrap_or_default());
    }
    let term = |(key, value): (&str, f64)| match key {
        "lat_1" if method.starts_with("merc") => format!(" +lat_ts={value}"),
        "lon_0" if method.starts_with("omerc") => format!(" +lonc={value}"),
        _ => format!(" +{key}={value}"),
    };
    Ok(values.into_iter().map(term).collect())
}

fn takes(method: &str, key: &str) -> bool {
    match key {
        "lat_1" => ["lcc", "aea", "merc", WEB_MERCATOR].contains(&method),
        "lat_2" => ["lcc", "aea"].contains(&method),
        "alpha" => method == "krovak" || method.starts_with("omerc"),
        "gamma" => method.starts_with("omerc"),
        _ => true,
    }
}

fn is_among(element: &Element, names: &[&str]) -> bool {
    names.iter().any(|name| is_same(name, element.name()))
}
