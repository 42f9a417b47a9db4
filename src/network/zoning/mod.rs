//! The zones that a demand's ids refer to. Parking zones are in [`super::zone`].

mod starts;

use super::lookup::{FAR_SNAP_M, Finder, fold};
use super::notes::{Noted, named};
use super::snap::End;
use super::{Network, Point, Projection, Spot};
pub use starts::Starts;
use std::ops::RangeInclusive;

/// A zone that is far from the network, and this far beyond its outermost nodes, is off the map.
const MARGIN_M: f64 = 2_000.0;

/// Closed rings: the outline, then any holes.
pub type Polygon = Vec<Vec<Point>>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Zoning {
    /// The file's name.
    pub title: String,
    /// The field that gave the ids.
    pub id_field: Option<String>,
    /// The names of the fields that hold numbers.
    pub fields: Vec<String>,
    /// Each other field, with the first of its values that is no number.
    pub text_fields: Vec<(String, String)>,
    pub zones: Vec<TravelZone>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TravelZone {
    pub id: String,
    /// Its point, or the middle of its polygons. [`Starts`] tells where its trips start and end.
    pub at: Point,
    /// Whether the point was chosen for it, and so must stay.
    pub is_point_stated: bool,
    pub polygons: Vec<Polygon>,
    /// One for each of [`Zoning::fields`].
    pub values: Vec<Option<f64>>,
}

pub fn to_geo(rings: &[Vec<Point>]) -> geo::Polygon {
    let mut rings = rings.iter().map(|ring| geo::LineString::from(ring.clone()));
    geo::Polygon::new(
        rings.next().unwrap_or_else(|| geo::LineString::new(Vec::new())),
        rings.collect(),
    )
}

impl Zoning {
    /// A position in [`Self::fields`].
    pub fn field(&self, name: &str) -> Result<usize, String> {
        let is_like = |field: &String| fold(field) == fold(name);
        let found = self
            .fields
            .iter()
            .position(|field| field == name)
            .or_else(|| self.fields.iter().position(is_like));
        found.ok_or_else(|| match self.text_fields.iter().find(|(field, _)| is_like(field)) {
            Some((field, cause)) => format!("{}: {field}: {cause}", self.title),
            None if self.fields.is_empty() => {
                format!("{} has no field \"{name}\", nor any with numbers", self.title)
            }
            None => format!(
                "{} has no field \"{name}\"; those with numbers are {}",
                self.title,
                named(&self.fields)
            ),
        })
    }

    /// Where each zone joins the network; `None` for one that is off the map. Refuses where all
    /// are.
    pub fn spots(&self, network: &Network) -> Result<Noted<Vec<Option<Spot>>>, String> {
        let finder = Finder::new(network);
        let projection = network.projection();
        let extent = [0, 1].map(|axis| extent_along(network, &projection, axis));
        let mut spots = Vec::new();
        let mut off = Vec::new();
        let mut far = Vec::new();
        let starts = Starts::new(network);
        for zone in &self.zones {
            let start = starts.of(zone);
            let found = finder.snap(start, End::Origin).ok();
            let is_far = finder.far_snaps.take() > 0;
            let [east, north] = projection.flatten(start);
            let is_within = extent[0].contains(&east) && extent[1].contains(&north);
            let spot = found.filter(|_| is_within || !is_far);
            if spot.is_none() {
                off.push(&zone.id);
            } else if is_far {
                far.push(&zone.id);
            }
            spots.push(spot);
        }
        if let Some(TravelZone { id, at: [lat, lon], .. }) = self.zones.first()
            && off.len() == spots.len()
        {
            return Err(format!(
                "{}: every zone is off the map, such as {id} at {lat:.4},{lon:.4}; are these this \
                 city's zones, with the right coordinate system, and latitude and longitude not \
                 swapped?",
                self.title
            ));
        }
        let mut notes = Vec::new();
        if !off.is_empty() {
            notes.push(self.note("off the map, and left out", &off));
        }
        if !far.is_empty() {
            notes.push(self.note(&format!("over {FAR_SNAP_M} m from the network"), &far));
        }
        Ok((spots, notes))
    }

    fn note(&self, fate: &str, ids: &[&String]) -> String {
        let share = format!("{} of {} zones", ids.len(), self.zones.len());
        format!("{}: {fate} ({share}): {}", self.title, named(ids))
    }
}

/// The metres that the nodes cover along one axis of the flat map, with the margin.
fn extent_along(network: &Network, projection: &Projection, axis: usize) -> RangeInclusive<f64> {
    let along = network.nodes.iter().map(|node| projection.flatten(node.at)[axis]);
    let least = along.clone().fold(f64::MAX, f64::min);
    let most = along.fold(f64::MIN, f64::max);
    least - MARGIN_M..=most + MARGIN_M
}
