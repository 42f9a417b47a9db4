//! What well-known text, of version 1 or 2, says of a coordinate system: which it is, and its parts.

use super::catalogue::{Area, Datum, Entry, Shift};
use super::methods::{self, UNITS, Units, WEB_MERCATOR};
use super::system::System;
use super::wkt::Element;

const PROJECTED: &[&str] = &["PROJCS", "PROJCRS", "PROJECTEDCRS"];
const GEOGRAPHIC: &[&str] =
    &["GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS", "BASEGEOGCRS", "BASEGEODCRS"];
const COMPOUND: &[&str] = &["COMPD_CS", "COMPOUNDCRS"];
const HEIGHTS: &[&str] = &["VERTCS", "VERT_CS", "VERTCRS"];
const DATUM: &[&str] = &["DATUM", "ENSEMBLE"];
const ELLIPSOID: &[&str] = &["SPHEROID", "ELLIPSOID"];
const METHOD: &[&str] = &["PROJECTION", "METHOD"];
const CODE: &[&str] = &["AUTHORITY", "ID"];
/// What the parts of a system are made of, besides the above. Each is read below.
const DETAILS: &[&str] = &["CONVERSION", "PARAMETER", "PRIMEM", "TOWGS84", "AXIS", "EXTENSION"];
/// These move no position on a map.
const REMARKS: &[&str] = &[
    "USAGE",
    "SCOPE",
    "AREA",
    "BBOX",
    "REMARK",
    "MEMBER",
    "ENSEMBLEACCURACY",
    "ANCHOR",
    "ANCHOREPOCH",
    "DYNAMIC",
    "CS",
    "ORDER",
    "LINUNIT",
];

/// The part of a text that places points on the map.
pub struct Description(Element);

impl Description {
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut elements = Element::parse_all(text).ok_or("it is not well-known text")?;
        if let [whole] = &mut elements[..]
            && whole.is(COMPOUND)
        {
            elements = std::mem::take(&mut whole.children);
        }
        elements.retain(|element| ![HEIGHTS, CODE, REMARKS].iter().any(|kind| element.is(kind)));
        match elements.pop() {
            Some(only) if elements.is_empty() && (only.is(PROJECTED) || only.is(GEOGRAPHIC)) => {
                Ok(Self(only))
            }
            other => Err(other.unwrap_or_default().label()),
        }
    }

    pub fn identity(&self) -> Option<Entry> {
        identity(&self.0)
    }

    /// The system as its parts build it. The error names a part that is not understood.
    pub fn system(&self) -> Result<System, String> {
        let whole = &self.0;
        check_all_known(whole)?;
        let geographic = if whole.is(PROJECTED) { needed(whole, GEOGRAPHIC)? } else { whole };
        let datum = datum(geographic, self.identity())?;
        let [equator_m, pole_m] = datum.radii_m;
        let ellipsoid = format!(" +a={equator_m} +b={pole_m}");
        let meridian = format!(" +pm={}", meridian_degrees(geographic)?);
        let unit = unit(whole)?.ok_or("it has no UNIT")?;
        check_axes(whole)?;
        if whole.is(GEOGRAPHIC) {
            return System::new(&format!("+proj=longlat{ellipsoid}{meridian}"), unit, &datum);
        }

        let conversion = whole.child(&["CONVERSION"]).unwrap_or(whole);
        let method = match whole.child(&["EXTENSION"]) {
            Some(_) => WEB_MERCATOR,
            None => methods::method(needed(conversion, METHOD)?)?,
        };
        let angle_radians = self::unit(geographic)?.unwrap_or(1_f64.to_radians());
        let units = Units { angle_radians, length_m: unit };
        let terms = methods::terms(method, conversion.all(&["PARAMETER"]), &units)?;
        let ellipsoid = if method == WEB_MERCATOR { "" } else { &ellipsoid };
        System::new(&format!("+proj={method}{terms}{ellipsoid}{meridian}"), unit, &datum)
    }
}

/// By its code, else by its name.
fn identity(system: &Element) -> Option<Entry> {
    let with_code = |code: &Element| {
        let number = code.texts.get(1).cloned().or(code.numbers.first().map(f64::to_string))?;
        Entry::with_code(&format!("{}:{number}", code.name()))
    };
    system.all(CODE).find_map(with_code).or_else(|| Entry::named(system.name()))
}

fn needed<'a>(parent: &'a Element, keywords: &[&str]) -> Result<&'a Element, String> {
    parent.child(keywords).ok_or_else(|| format!("it has no {}", keywords[0]))
}

fn check_all_known(parent: &Element) -> Result<(), String> {
    let parts = parent.children.iter().filter(|part| !part.is(REMARKS) && !part.is(CODE));
    for part in parts {
        let kinds = [GEOGRAPHIC, DATUM, ELLIPSOID, METHOD, UNITS, DETAILS];
        let is_known = kinds.iter().any(|kind| part.is(kind));
        let is_repeated =
            !part.is(&["PARAMETER", "AXIS"]) && parent.all(&[&part.keyword]).count() > 1;
        let is_other_extension = part.is(&["EXTENSION"]) && !says_web_mercator(part);
        if !is_known || is_repeated || is_other_extension {
            return Err(part.label());
        }
        check_all_known(part)?;
    }
    Ok(())
}

/// Version 1 has no name for that method, so GDAL adds it in PROJ's terms.
fn says_web_mercator(extension: &Element) -> bool {
    let terms = extension.texts.last().map_or("", String::as_str);
    terms.starts_with("+proj=merc +a=6378137 +b=6378137") && terms.contains("+nadgrids=@null")
}

/// Their order does not matter: files hold east before north, whatever their system lists.
fn check_axes(system: &Element) -> Result<(), String> {
    for axis in system.all(&["AXIS"]) {
        let direction = axis.texts.last().map(|word| word.to_lowercase()).unwrap_or_default();
        if !["east", "north", "up"].contains(&direction.as_str()) {
            return Err(axis.label());
        }
    }
    Ok(())
}

fn unit(system: &Element) -> Result<Option<f64>, String> {
    let of_axis = || system.child(&["AXIS"])?.child(UNITS);
    let Some(unit) = system.child(UNITS).or_else(of_axis) else { return Ok(None) };
    Some(unit.number()?).filter(|&size| size > 0.0).map(Some).ok_or_else(|| unit.label())
}

/// GDAL and Esri write it in degrees, even where the system's unit is another.
fn meridian_degrees(geographic: &Element) -> Result<f64, String> {
    let Some(meridian) = geographic.child(&["PRIMEM"]) else { return Ok(0.0) };
    let number = meridian.number()?;
    Ok(unit(meridian)?.map_or(number, |radians| (number * radians).to_degrees()))
}

/// With the shift that it states; else with those of the known datum that it is, if any.
fn datum(geographic: &Element, of_whole: Option<Entry>) -> Result<Datum, String> {
    let datum = needed(geographic, DATUM)?;
    let radii_m = radii_m(needed(datum, ELLIPSOID)?)?;
    if let Some(stated) = datum.child(&["TOWGS84"]) {
        if ![3, 7].contains(&stated.numbers.len()) || !stated.texts.is_empty() {
            return Err(stated.label());
        }
        let parameters = stated.numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(",");
        let shift = Shift { accuracy_m: 0.0, area: Area::WORLD, parameters };
        return Ok(Datum { radii_m, shifts: vec![shift] });
    }
    let fits = |known: &Datum| (0..2).all(|axis| (known.radii_m[axis] - radii_m[axis]).abs() < 1.0);
    let known = Datum::named(datum.name())
        .or_else(|| identity(geographic).or(of_whole).map(|entry| entry.datum))
        .filter(fits);
    Ok(known.unwrap_or(Datum { radii_m, shifts: Vec::new() }))
}

fn radii_m(ellipsoid: &Element) -> Result<[f64; 2], String> {
    let [radius, inverse_flattening] = ellipsoid.numbers[..] else { return Err(ellipsoid.label()) };
    let equator_m = radius * unit(ellipsoid)?.unwrap_or(1.0);
    let flattening = if inverse_flattening == 0.0 { 0.0 } else { inverse_flattening.recip() };
    Ok([equator_m, equator_m * (1.0 - flattening)])
}
