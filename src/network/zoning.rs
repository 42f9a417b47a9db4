//! The zones that a demand's ids refer to. Parking zones are in [`super::zone`].

use super::lookup::{FAR_SNAP_M, Finder, fold};
use super::notes::{Noted, named};
use super::snap::End;
use super::{Network, Point, Spot};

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
    /// Where its trips start and end.
    pub at: Point,
    pub polygons: Vec<Polygon>,
    /// One for each of [`Zoning::fields`].
    pub values: Vec<Option<f64>>,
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
        let (finder, projection) = (Finder::new(network), network.projection());
        let spans = [0, 1].map(|axis| {
            let along = network.nodes.iter().map(|node| projection.flatten(node.at)[axis]);
            let (least, most) =
                along.fold((f64::MAX, f64::MIN), |(least, most), at| (least.min(at), most.max(at)));
            least - MARGIN_M..=most + MARGIN_M
        });
        let (mut spots, mut off, mut far) = (Vec::new(), Vec::new(), Vec::new());
        for zone in &self.zones {
            let found = finder.snap(zone.at, End::Origin).ok();
            let is_far = finder.far_snaps.take() > 0;
            let is_within =
                spans.iter().zip(projection.flatten(zone.at)).all(|(span, at)| span.contains(&at));
            let spot = found.filter(|_| is_within || !is_far);
            off.extend(spot.is_none().then_some(&zone.id));
            far.extend((spot.is_some() && is_far).then_some(&zone.id));
            spots.push(spot);
        }
        if let Some(TravelZone { id, at: [lat, lon], .. }) =
            self.zones.first().filter(|_| off.len() == spots.len())
        {
            return Err(format!(
                "{}: every zone is off the map, such as {id} at {lat:.4},{lon:.4}; are these this \
                 city's zones, with the right coordinate system, and latitude and longitude not \
                 swapped?",
                self.title
            ));
        }
        let lists = [
            (off, "off the map, and left out".to_owned()),
            (far, format!("over {FAR_SNAP_M} m from the network")),
        ];
        let notes = lists.into_iter().filter(|(ids, _)| !ids.is_empty());
        let notes = notes.map(|(ids, fate)| {
            format!(
                "{}: {fate} ({} of {} zones): {}",
                self.title,
                ids.len(),
                spots.len(),
                named(&ids)
            )
        });
        let notes = notes.collect();
        Ok((spots, notes))
    }
}
