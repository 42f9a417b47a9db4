//! From a file's coordinate system to latitude and longitude.

mod catalogue;
mod description;
mod methods;
mod system;
mod wkt;

use crate::network::Point;
use crate::network::geometry::distance_m;
use crate::network::notes::Noted;
use catalogue::Entry;
use description::Description;
use system::{System, check_degrees};

const HOW_TO_NAME: &str = "name its system with --crs EPSG:CODE";
/// Two readings of a position that are nearer than this agree.
const AGREEMENT_M: f64 = 10.0;
const WGS_84: &str = "EPSG:4326";
const WEB_MERCATOR: &str = "EPSG:3857";

/// What a file says of its coordinates.
#[derive(Default)]
pub enum Stated {
    #[default]
    Nothing,
    /// GeoJSON's default, which projected files often leave unchanged.
    DegreesByDefault,
    Name(String),
    WellKnownText(String),
}

pub enum Crs {
    Degrees,
    Other(Box<System>),
}

impl Crs {
    /// The user's, else the file's. Each doubt is noted, as it stands at `sample`, which is one of
    /// the file's positions.
    pub fn choose(
        stated: &Stated,
        given: Option<&str>,
        sample: [f64; 2],
    ) -> Result<Noted<Self>, String> {
        let own = Self::stated(stated, sample);
        let (crs, mut notes) = match given {
            None => own?,
            Some(given) => {
                let crs = Self::named(given)?;
                let is_overruled = matches!(stated, Stated::Name(_) | Stated::WellKnownText(_))
                    && own.is_ok_and(|(own, _)| !own.agrees_with(&crs, sample));
                let note = format!("it is read in {given}, and not in the system that it names");
                (crs, is_overruled.then_some(note).into_iter().collect())
            }
        };
        if let Self::Other(system) = &crs {
            notes.extend(system.doubt_at(sample));
        }
        Ok((crs, notes))
    }

    fn stated(stated: &Stated, sample: [f64; 2]) -> Result<Noted<Self>, String> {
        match stated {
            Stated::Name(name) if !is_known(name) => {
                Err(format!("{}; {HOW_TO_NAME}", unknown(name)))
            }
            Stated::Name(name) => Ok((Self::named(name)?, Vec::new())),
            Stated::WellKnownText(text) => Self::described(text, sample),
            Stated::DegreesByDefault => Ok((Self::Degrees, Vec::new())),
            Stated::Nothing => {
                let note =
                    "it names no coordinate system, so x is read as longitude and y as latitude";
                Ok((Self::Degrees, vec![note.to_owned()]))
            }
        }
    }

    fn named(code: &str) -> Result<Self, String> {
        Self::listed(&Entry::with_code(code).ok_or_else(|| unknown(code))?)
    }

    fn listed(entry: &Entry) -> Result<Self, String> {
        if entry.code == WGS_84 { Ok(Self::Degrees) } else { System::of(entry).map(Self::other) }
    }

    fn other(system: System) -> Self {
        Self::Other(Box::new(system))
    }

    /// By its identity, unless its parts say otherwise: a system is often edited and not renamed.
    fn described(text: &str, sample: [f64; 2]) -> Result<Noted<Self>, String> {
        let refusal = |part: String| {
            format!("its coordinate system is not understood ({part}); {HOW_TO_NAME}")
        };
        let description = Description::parse(text).map_err(refusal)?;
        let by_parts = description.system().map(Self::other);
        let Some(entry) = description.identity() else {
            return Ok((by_parts.map_err(refusal)?, Vec::new()));
        };
        let listed = Self::listed(&entry)?;
        let Entry { code, name, .. } = entry;
        let (crs, doubt) = match by_parts {
            Ok(by_parts) if by_parts.agrees_with(&listed, sample) => {
                return Ok((listed, Vec::new()));
            }
            Err(part) => {
                (listed, format!("is taken for {code}, though not all understood ({part})"))
            }
            // Many programs describe it as the ordinary Mercator, which is up to 21 km off.
            Ok(_) if code == WEB_MERCATOR => {
                (listed, format!("is taken for {code}, though its parameters differ"))
            }
            Ok(by_parts) => {
                (by_parts, format!("is read by its parameters, which are not those of {code}"))
            }
        };
        let note = format!("its coordinate system, {name}, {doubt}; --crs EPSG:CODE overrules it");
        Ok((crs, vec![note]))
    }

    fn agrees_with(&self, other: &Self, xy: [f64; 2]) -> bool {
        match (self.lat_lon(xy), other.lat_lon(xy)) {
            (Ok(first), Ok(second)) => distance_m(first, second) < AGREEMENT_M,
            (first, second) => first.is_err() && second.is_err(),
        }
    }

    pub fn lat_lon(&self, [x, y]: [f64; 2]) -> Result<Point, String> {
        if !(x.is_finite() && y.is_finite()) {
            return Err(format!("({x}, {y}) is no position"));
        }
        match self {
            Self::Degrees => check_degrees([x, y]).map(|()| [y, x]),
            Self::Other(system) => system.lat_lon([x, y]),
        }
    }
}

pub fn is_known(code: &str) -> bool {
    Entry::with_code(code).is_some()
}

fn unknown(code: &str) -> String {
    let shown: String = code.chars().take(80).collect();
    format!("\"{shown}\" is no known coordinate system, such as EPSG:32632")
}
