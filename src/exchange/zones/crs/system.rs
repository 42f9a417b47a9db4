//! The arithmetic of one coordinate system: undoing its projection, then shifting its datum.

use super::catalogue::{Area, Datum, Entry, Shift};
use crate::network::Point;
use crate::network::geometry::distance_m;
use proj4rs::Proj;
use proj4rs::adaptors::transform_vertex_2d;

/// A shift whose stated accuracy is worse than this gets a warning.
const WORST_ACCURACY_M: f64 = 10.0;
/// Systems are often used somewhat beyond their areas, as UTM's zone 32 is for all of Germany.
const AREA_MARGIN_DEGREES: f64 = 5.0;
/// How near the catalogue's own position for the middle of a system's area ours must be.
const CHECK_M: f64 = 2.0;

pub struct System {
    projection: Proj,
    /// In metres, or for angles in radians.
    unit: f64,
    /// Latitude and longitude from Greenwich, on the system's own datum.
    unprojected: Proj,
    /// The best first, each with the datum that it makes.
    shifts: Vec<(Shift, Proj)>,
    wgs_84: Proj,
    area: Area,
}

impl System {
    pub fn new(projection: &str, unit: f64, datum: &Datum) -> Result<Self, String> {
        let parsed = |text: &str| Proj::from_proj_string(text).map_err(|cause| cause.to_string());
        let [equator_m, pole_m] = datum.radii_m;
        let unprojected = format!("+proj=longlat +a={equator_m} +b={pole_m}");
        let shifted = |shift: &Shift| {
            Ok((shift.clone(), parsed(&format!("{unprojected} +towgs84={}", shift.parameters))?))
        };
        Ok(Self {
            projection: parsed(projection)?,
            unit,
            unprojected: parsed(&unprojected)?,
            shifts: datum.shifts.iter().map(shifted).collect::<Result<_, String>>()?,
            wgs_84: parsed("+proj=longlat +datum=WGS84")?,
            area: Area::WORLD,
        })
    }

    /// `proj4rs` passes over terms that it does not know, so each system is tried on a known point.
    pub fn of(entry: &Entry) -> Result<Self, String> {
        let is_sound = |system: &Self| {
            let found = system.on_own_datum(entry.middle_xy);
            found.is_ok_and(|found| distance_m(found, entry.area.middle()) < CHECK_M)
        };
        let system = Self::new(entry.projection, entry.unit, &entry.datum).ok().filter(is_sound);
        system.map(|system| Self { area: entry.area, ..system }).ok_or_else(|| {
            format!(
                "the projection of {} is not supported; save the file in WGS 84 (EPSG:4326)",
                entry.code
            )
        })
    }

    pub fn lat_lon(&self, xy: [f64; 2]) -> Result<Point, String> {
        let own = self.on_own_datum(xy)?;
        let shifted = match self.shift_at(own) {
            Some((_, datum)) => {
                let [lat, lon] = own.map(f64::to_radians);
                transformed(datum, &self.wgs_84, [lon, lat]).ok_or_else(|| outside(xy))?
            }
            None => own,
        };
        Ok(shifted.map(|degrees| (degrees * 1e7).round() / 1e7))
    }

    /// Why a position hereabouts may be wrong.
    pub fn doubt_at(&self, xy: [f64; 2]) -> Option<String> {
        let own = self.on_own_datum(xy).ok()?;
        if self.area.degrees_from(own) > AREA_MARGIN_DEGREES {
            return Some(format!(
                "it lies at {:.2},{:.2}, far from where its coordinate system is used; check that \
                 x is east and y north, or name another system with --crs EPSG:CODE",
                own[0], own[1]
            ));
        }
        let doubt = match self.shift_at(own) {
            None => "is unknown, so positions may be hundreds of metres off",
            Some((shift, _)) if shift.area.degrees_from(own) > 0.0 => {
                "is known only for other places, so positions may be tens of metres off"
            }
            Some((shift, _)) if shift.accuracy_m > WORST_ACCURACY_M => {
                "is known only roughly, so positions may be tens of metres off"
            }
            Some(_) => return None,
        };
        Some(format!("its datum's shift {doubt}; to be sure, save it in WGS 84 (EPSG:4326)"))
    }

    fn on_own_datum(&self, xy: [f64; 2]) -> Result<Point, String> {
        let scaled = xy.map(|part| part * self.unit);
        if self.projection.is_latlong() {
            // A degree's size is written rounded, which must not push a pole past 90.
            check_degrees(scaled.map(|radians| (radians.to_degrees() * 1e6).round() / 1e6))?;
        }
        transformed(&self.projection, &self.unprojected, scaled).ok_or_else(|| outside(xy))
    }

    /// The best of those for this place; else the nearest.
    fn shift_at(&self, at: Point) -> Option<&(Shift, Proj)> {
        let away = |shift: &Shift| shift.area.degrees_from(at);
        self.shifts.iter().min_by(|(first, _), (second, _)| away(first).total_cmp(&away(second)))
    }
}

pub fn check_degrees([x, y]: [f64; 2]) -> Result<(), String> {
    if x.abs() <= 180.0 && y.abs() <= 90.0 {
        return Ok(());
    }
    Err(format!(
        "({x}, {y}) is no longitude and latitude; if it is projected, name its system with --crs \
         EPSG:CODE"
    ))
}

fn transformed(from: &Proj, to: &Proj, xy: [f64; 2]) -> Option<Point> {
    let (lon, lat) = transform_vertex_2d(from, to, xy.into()).ok()?;
    (lat.is_finite() && lon.is_finite()).then(|| [lat, lon].map(f64::to_degrees))
}

fn outside([x, y]: [f64; 2]) -> String {
    format!("({x}, {y}) lies outside its coordinate system; name another with --crs EPSG:CODE")
}
