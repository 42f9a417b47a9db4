//! The map's car parks.

use super::tags::{self, Tags};
use super::{Map, access, rings};
use crate::import::lots::{CarPark, CarParkKind, Fee};
use crate::import::report::Report;
use crate::network::{Coordinates, Point, Projection};

/// A commuter's stay.
const STAY_HOURS: f64 = 8.0;
/// With its share of the aisles.
const AREA_OF_A_SPACE_M2: f64 = 25.0;
/// An outline smaller than this is a few bays, not a car park.
const FEWEST_SPACES: f64 = 15.0;

pub fn read(map: &Map, report: &mut Report) -> Vec<CarPark> {
    let is_car_park = |tags: &Tags| {
        tags.is("amenity", &["parking"])
            || tags.is("parking", &["park_and_ride"])
            || (tags.get("park_ride").is_some() && tags.get("amenity").is_none() && tags.get("highway").is_none())
    };
    let nodes = map
        .tagged_nodes
        .iter()
        .filter(|(_, tags)| is_car_park(tags))
        .map(|(id, tags)| (format!("n{id}"), tags, vec![map.points(&[*id])]));
    let ways = map
        .ways
        .iter()
        .filter(|way| is_car_park(&way.tags))
        .map(|way| (format!("w{}", way.id), &way.tags, vec![map.points(&way.nodes)]));
    let relations = map.relations.iter().filter(|relation| is_car_park(&relation.tags));
    let relations = relations
        .map(|relation| (format!("r{}", relation.id), &relation.tags, rings::of_relation(map, relation, false)));
    let mut lots = Vec::new();
    for (id, tags, outlines) in nodes.chain(ways).chain(relations) {
        match lot(&id, tags, &outlines) {
            Ok(lot) => lots.push(lot),
            Err(reason) => report.skip(reason, tags.get("name").unwrap_or(&id)),
        }
    }
    lots
}

fn lot(id: &str, tags: &Tags, outlines: &[Vec<Point>]) -> Result<CarPark, &'static str> {
    let is_tagged = tags.get("park_ride").is_some() || tags.is("parking", &["park_and_ride"]);
    let is_closed = |user: usize| access::allows(tags, user) == Some(false);
    let area_m2: f64 = outlines.iter().map(|ring| rings::signed_area_m2(ring).abs()).sum();
    let stated = tags.get("capacity").and_then(tags::count);
    let spaces = stated.or((area_m2 >= AREA_OF_A_SPACE_M2).then(|| (area_m2 / AREA_OF_A_SPACE_M2).round()));
    let points = || {
        outlines.iter().flat_map(|ring| &ring[usize::from(ring.len() > 1 && ring.first() == ring.last())..]).copied()
    };
    if tags.is("park_ride", &["no"]) {
        return Err("car parks marked park_ride=no");
    } else if is_closed(0) || (!is_tagged && tags.is("access", &["customers"])) {
        return Err("car parks that are not public");
    } else if tags.get("maxstay").and_then(tags::duration_hours).is_some_and(|hours| hours < STAY_HOURS) {
        return Err("car parks that allow no stay of 8 hours");
    } else if !is_tagged
        && (tags.is(
            "parking",
            &["lane", "street_side", "layby", "on_kerb", "half_on_kerb", "garage_boxes", "carports", "sheds"],
        ) || spaces.is_some_and(|spaces| spaces < FEWEST_SPACES))
    {
        return Err("car parks that are only a few bays");
    } else if points().next().is_none() {
        return Err("car parks whose nodes are all missing");
    }
    let fee = match (tags.get("charge").and_then(|text| tags::charge_for_stay(text, STAY_HOURS)), tags.get("fee")) {
        (_, Some("no" | "free" | "0")) => Fee::Known(0.0),
        (Some(charge), _) => Fee::Known(charge),
        (None, Some(_)) => Fee::Charged,
        (None, None) if tags.get("charge").is_some() || tags.is("parking", &["multi-storey", "underground"]) => {
            Fee::Charged
        }
        (None, None) => Fee::Unstated,
    };
    Ok(CarPark {
        id: format!("lot:{id}"),
        name: tags.get("name").map(str::to_owned),
        at: Projection::around(Coordinates::LatLon, points()).restore([0.0; 2]),
        kind: if is_tagged { CarParkKind::ParkAndRide } else { CarParkKind::Public },
        spaces,
        are_spaces_stated: stated.is_some(),
        fee,
        takes_motorcycles: !is_closed(1),
    })
}
