//! Water, parks and the names of districts.

use super::map::Map;
use super::tags::Tags;
use super::{coast, rings};
use crate::import::shapes::{rounded, simplified};
use crate::network::geometry::distance_m;
use crate::network::{Point, Scenery, SceneryKind};

const TOLERANCE_M: f64 = 4.0;
const SMALLEST_AREA_M2: f64 = 3_000.0;
/// The most important first.
const PLACES: [&str; 6] = ["city", "town", "borough", "suburb", "village", "quarter"];

fn area_kind(tags: &Tags) -> Option<SceneryKind> {
    if tags.is("natural", &["water"])
        || tags.is("waterway", &["riverbank", "dock"])
        || tags.is("landuse", &["reservoir"])
    {
        Some(SceneryKind::Water)
    } else if tags.is("leisure", &["park", "golf_course"])
        || tags.is("landuse", &["forest"])
        || tags.is("natural", &["wood"])
    {
        Some(SceneryKind::Park)
    } else {
        None
    }
}

/// Later items lie on top. `frame` is the streets' south-west and north-east corners.
pub fn read(map: &Map, frame: [Point; 2]) -> Vec<Scenery> {
    let mut areas = coast::areas(map, frame);
    for wanted in [SceneryKind::Park, SceneryKind::Water] {
        for relation in
            map.relations.iter().filter(|relation| area_kind(&relation.tags) == Some(wanted))
        {
            // A ring that the extract cuts would close across dry land.
            let whole = |inner: bool| {
                rings::of_relation(map, relation, inner)
                    .into_iter()
                    .filter(|ring| ring.first() == ring.last())
            };
            areas.extend(whole(false).map(|ring| (wanted, ring)));
            if wanted == SceneryKind::Water {
                areas.extend(whole(true).map(|ring| (SceneryKind::Land, ring)));
            }
        }
        let outlines = map.ways.iter().filter(|way| {
            way.nodes.first() == way.nodes.last() && area_kind(&way.tags) == Some(wanted)
        });
        areas.extend(outlines.map(|way| (wanted, map.points(&way.nodes))));
    }
    areas.retain(|(_, ring)| rings::signed_area_m2(ring).abs() >= SMALLEST_AREA_M2);
    let rivers = map.ways.iter().filter(|way| {
        way.tags.is("waterway", &["river", "canal"]) && way.tags.get("tunnel").is_none()
    });
    let drawn =
        areas.into_iter().chain(rivers.map(|way| (SceneryKind::River, map.points(&way.nodes))));
    let drawn = drawn.map(|(kind, points)| Scenery {
        kind,
        name: None,
        points: simplified(&points, TOLERANCE_M),
    });
    let districts = places(map, &PLACES).map(|(name, at)| Scenery {
        kind: SceneryKind::District,
        name: Some(name.to_owned()),
        points: vec![rounded(at)],
    });
    drawn.chain(districts).filter(|item| item.points.len() >= item.kind.fewest_points()).collect()
}

/// The name of the map's city that is nearest to a point.
pub fn city_name(map: &Map, near: Point) -> Option<String> {
    let cities = places(map, &PLACES[..1]);
    cities
        .min_by(|a, b| distance_m(a.1, near).total_cmp(&distance_m(b.1, near)))
        .map(|(name, _)| name.to_owned())
}

fn places<'a>(map: &'a Map, ranks: &'a [&'static str]) -> impl Iterator<Item = (&'a str, Point)> {
    let of_rank = |rank: &'static str| {
        map.tagged_nodes.iter().filter(move |(_, tags)| tags.is("place", &[rank]))
    };
    ranks
        .iter()
        .copied()
        .flat_map(of_rank)
        .filter_map(|(id, tags)| Some((tags.get("name")?, map.point(*id)?)))
}
