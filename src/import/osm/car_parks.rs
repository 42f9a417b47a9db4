//! The map's car parks, however they are drawn: a node, an outline, a site, or only an entrance.

use super::hours::Moment;
use super::map::Map;
use super::parking_terms::{self, CAR_KEYS, MOTORCYCLE_KEYS, Reader};
use super::rings;
use super::tags::{self, Tags};
use crate::import::car_park::{CarPark, CarParkKind};
use crate::import::report::Report;
use crate::import::shapes::corners;
use crate::network::geometry::{distance_m, nearest_on};
use crate::network::{Coordinates, Point, Projection, zone};
use rstar::{AABB, RTree};
use rustc_hash::FxHashSet;

/// With its share of the aisles.
const AREA_OF_A_SPACE_M2: f64 = 25.0;
/// An estimate, for a multi-storey car park that does not say.
const USUAL_LEVELS: f64 = 3.0;
/// Fewer are a few bays, not a car park.
const FEWEST_SPACES: f64 = 10.0;
/// An entrance this near a car park is that car park's.
const ENTRANCE_REACH_M: f64 = 40.0;
/// Entrances of one name this near each other are one garage's.
const GARAGE_WIDTH_M: f64 = 300.0;
#[rustfmt::skip]
const BAYS: [&str; 10] = [
    "lane", "street_side", "layby", "on_kerb", "half_on_kerb", "shoulder", "garage_boxes", "garage",
    "carports", "sheds",
];

struct Drawn<'a> {
    id: String,
    tags: &'a Tags,
    /// Rings, or single points.
    outlines: Vec<Vec<Point>>,
    holes: Vec<Vec<Point>>,
    entrances: Vec<Point>,
}

impl<'a> Drawn<'a> {
    fn new(id: String, tags: &'a Tags, mut outlines: Vec<Vec<Point>>) -> Self {
        outlines.retain(|ring| !ring.is_empty());
        Self { id, tags, outlines, holes: Vec::new(), entrances: Vec::new() }
    }

    /// Those of the points that lie within it, or this near its edge.
    fn covered(&self, points: &RTree<Point>, reach_m: f64) -> Vec<Point> {
        let of_ring = |ring: &Vec<Point>| {
            let projection = Projection::centred_on(Coordinates::LatLon, ring[0]);
            let [low, high] =
                corners(ring.iter().copied()).map(|corner| projection.flatten(corner));
            let [low, high] =
                [low.map(|metres| metres - reach_m), high.map(|metres| metres + reach_m)];
            let is_beside = |point: Point| {
                ring.iter().zip(ring.iter().cycle().skip(1)).any(|(&start, &end)| {
                    let [start, end, point] = [start, end, point].map(|at| projection.flatten(at));
                    nearest_on(start, end, point).1 <= reach_m * reach_m
                })
            };
            let around = AABB::from_corners(projection.restore(low), projection.restore(high));
            let near = points.locate_in_envelope(around).copied();
            near.filter(|&point| is_beside(point) || (ring.len() > 2 && zone::holds(ring, point)))
                .collect::<Vec<_>>()
        };
        self.outlines.iter().flat_map(of_ring).collect()
    }

    fn estimated_spaces(&self) -> Option<f64> {
        let area_m2 = |rings: &[Vec<Point>]| {
            rings.iter().map(|ring| rings::signed_area_m2(ring).abs()).sum::<f64>()
        };
        let stated = ["parking:levels", "building:levels", "levels"]
            .iter()
            .find_map(|key| self.tags.get(key));
        let stated = stated
            .and_then(|text| text.parse().ok())
            .filter(|levels| (1.0..=30.0).contains(levels));
        let levels = match self.tags.get("parking") {
            Some("rooftop" | "surface") => 1.0,
            Some("multi-storey") => stated.unwrap_or(USUAL_LEVELS),
            _ => stated.unwrap_or(1.0),
        };
        let spaces = (area_m2(&self.outlines) - area_m2(&self.holes)) * levels / AREA_OF_A_SPACE_M2;
        (spaces >= 1.0).then(|| spaces.round().min(1e6))
    }
}

fn is_for_park_and_ride(tags: &Tags) -> bool {
    tags.get("park_ride").is_some_and(|value| value != "no")
        || tags.is("parking", &["park_and_ride"])
}

fn is_car_park(tags: &Tags) -> bool {
    match tags.get("amenity") {
        Some(amenity) => amenity == "parking",
        None => {
            tags.is("site", &["parking"])
                || (is_for_park_and_ride(tags) && tags.get("highway").is_none())
        }
    }
}

/// `currency` is the network's.
pub fn read(
    map: &Map,
    moment: Moment,
    currency: Option<&str>,
    report: &mut Report,
) -> Vec<CarPark> {
    let mut drawn = drawn(map);
    add_entrances(map, &mut drawn, report);
    let aisles = map.ways.iter().filter(|way| way.tags.is("highway", &["service"]));
    let aisles = RTree::bulk_load(aisles.flat_map(|way| map.points(&way.nodes)).collect());
    let mut lots = Vec::new();
    let mut doubts = Report::default();
    for drawn in drawn {
        let label = drawn.tags.get("name").unwrap_or(&drawn.id);
        let is_for_passengers = is_for_park_and_ride(drawn.tags);
        let mut reader = Reader::new(drawn.tags, moment, is_for_passengers);
        match lot(&drawn, &mut reader, &aisles) {
            Ok(lot) => {
                for doubt in &reader.doubts {
                    doubts.simplify(doubt, label);
                }
                for code in reader.currencies.iter().filter(|code| Some(code.as_str()) != currency)
                {
                    let doubt = format!(
                        "prices in {code}, which is not the network's currency, are taken as they \
                         are, with no conversion"
                    );
                    doubts.simplify(&doubt, label);
                }
                lots.push(lot);
            }
            Err(reason) => report.skip(reason, label),
        }
    }
    report.absorb("car parks", doubts);
    lots
}

/// Each once: a relation stands for its members, and an outline for a node within it that says no
/// more.
fn drawn(map: &Map) -> Vec<Drawn<'_>> {
    let mut drawn = Vec::new();
    let mut seen = FxHashSet::default();
    for relation in map.relations.iter().filter(|relation| is_car_park(&relation.tags)) {
        let id = format!("r{}", relation.id);
        let nodes = relation.members.iter().filter(|member| !member.is_way);
        let nodes = map.points(&nodes.map(|member| member.id).collect::<Vec<_>>());
        let mut outlines = rings::of_relation(map, relation, false);
        outlines.extend(nodes.iter().map(|&at| vec![at]));
        if seen.insert(id.clone()) {
            let holes = rings::of_relation(map, relation, true);
            drawn.push(Drawn { holes, ..Drawn::new(id, &relation.tags, outlines) });
        }
        let parts = relation.members.iter().filter(|member| member.role != "inner");
        seen.extend(
            parts.map(|member| format!("{}{}", if member.is_way { 'w' } else { 'n' }, member.id)),
        );
    }
    for way in map.ways.iter().filter(|way| is_car_park(&way.tags)) {
        let id = format!("w{}", way.id);
        if seen.insert(id.clone()) {
            drawn.push(Drawn::new(id, &way.tags, vec![map.points(&way.nodes)]));
        }
    }
    let mut nodes = Vec::new();
    for (id, tags) in &map.tagged_nodes {
        if is_car_park(tags) && seen.insert(format!("n{id}")) {
            nodes.push(Drawn::new(format!("n{id}"), tags, vec![map.points(&[*id])]));
        }
    }
    drop_repeats(&mut nodes, &drawn);
    nodes.into_iter().chain(drawn).collect()
}

/// Drops each node that lies within an outline and has no name, size or park-and-ride tag.
fn drop_repeats(nodes: &mut Vec<Drawn>, outlines: &[Drawn]) {
    let is_plain = |node: &&Drawn| {
        ["name", "capacity", "park_ride"].iter().all(|key| node.tags.get(key).is_none())
    };
    let plain = nodes.iter().filter(is_plain).flat_map(|node| node.outlines.concat());
    let plain = RTree::bulk_load(plain.collect());
    let repeats = outlines.iter().flat_map(|outline| outline.covered(&plain, 0.1));
    let repeats = RTree::bulk_load(repeats.collect());
    nodes.retain(|node| !node.outlines.concat().iter().any(|at| repeats.contains(at)));
}

/// Gives each car park its entrances. One that belongs to none is a garage of its own.
fn add_entrances<'a>(map: &'a Map, drawn: &mut Vec<Drawn<'a>>, report: &mut Report) {
    let entrances =
        map.tagged_nodes.iter().filter(|(_, tags)| tags.is("amenity", &["parking_entrance"]));
    let entrances: Vec<(i64, &Tags, Point)> =
        entrances.filter_map(|(id, tags)| Some((*id, tags, map.point(*id)?))).collect();
    let tree = RTree::bulk_load(entrances.iter().map(|&(.., at)| at).collect());
    for car_park in drawn.iter_mut() {
        let is_in_the_open =
            car_park.tags.is("parking", &["surface"]) || car_park.tags.is("parking", &BAYS);
        car_park.entrances =
            car_park.covered(&tree, if is_in_the_open { 1.0 } else { ENTRANCE_REACH_M });
    }
    let taken =
        RTree::bulk_load(drawn.iter().flat_map(|car_park| car_park.entrances.clone()).collect());
    let mut garages: Vec<Drawn> = Vec::new();
    for (id, tags, at) in entrances.into_iter().filter(|(.., at)| !taken.contains(at)) {
        let is_same = |garage: &&mut Drawn| {
            let reach_m =
                if tags.get("name").is_some() { GARAGE_WIDTH_M } else { ENTRANCE_REACH_M };
            garage.tags.get("name") == tags.get("name")
                && distance_m(garage.entrances[0], at) <= reach_m
        };
        // Most bare entrances lead under a block of flats.
        let signs = ["name", "capacity", "fee", "charge", "park_ride", "access", "opening_hours"];
        if let Some(garage) = garages.iter_mut().find(is_same) {
            garage.entrances.push(at);
            garage.outlines.push(vec![at]);
        } else if signs.iter().any(|key| tags.get(key).is_some()) {
            garages.push(Drawn {
                entrances: vec![at],
                ..Drawn::new(format!("n{id}"), tags, vec![vec![at]])
            });
        } else {
            report.skip("garage entrances with no sign of being public", format_args!("n{id}"));
        }
    }
    drawn.extend(garages);
}

fn lot(drawn: &Drawn, reader: &mut Reader, aisles: &RTree<Point>) -> Result<CarPark, &'static str> {
    let Drawn { id, tags, outlines, entrances, .. } = drawn;
    let stated = tags.get("capacity").and_then(tags::count);
    let spaces = stated.or_else(|| drawn.estimated_spaces());
    let is_small = tags.is("parking", &BAYS) || spaces.is_some_and(|spaces| spaces < FEWEST_SPACES);
    if tags.is("park_ride", &["no"]) {
        return Err("car parks marked park_ride=no");
    } else if !reader.is_public(&CAR_KEYS) {
        return Err("car parks that are not public");
    } else if is_small && !reader.is_for_passengers {
        return Err("car parks that are only a few bays");
    } else if outlines.is_empty() {
        return Err("car parks whose nodes are all missing");
    }
    // A closed ring's first point is also its last, and counts once.
    let points = outlines
        .iter()
        .flat_map(|ring| &ring[usize::from(ring.len() > 1 && ring.first() == ring.last())..]);
    let at = Projection::around(Coordinates::LatLon, points.copied()).restore([0.0; 2]);
    let kind =
        if reader.is_for_passengers { CarParkKind::ParkAndRide } else { CarParkKind::Public };
    Ok(CarPark {
        name: tags.get("name").map(str::to_owned),
        spaces,
        are_spaces_stated: stated.is_some(),
        terms: reader.terms().ok_or("car parks that are closed on the day")?,
        takes_motorcycles: reader.is_public(&MOTORCYCLE_KEYS),
        outlines: outlines.clone(),
        gates: if entrances.is_empty() { drawn.covered(aisles, 1.0) } else { entrances.clone() },
        ..CarPark::new(format!("lot:{id}"), kind, at)
    })
}

/// The public stands for bicycles.
pub fn stands(map: &Map) -> Vec<CarPark> {
    let is_stand = |tags: &Tags| {
        tags.is("amenity", &["bicycle_parking"])
            && tags.get("access").is_none_or(|who| parking_terms::admits(who, false))
    };
    let nodes =
        map.tagged_nodes.iter().map(|(id, tags)| ('n', *id, tags, std::slice::from_ref(id)));
    let ways = map.ways.iter().map(|way| ('w', way.id, &way.tags, &way.nodes[..]));
    let stand = |(letter, id, tags, nodes): (char, i64, &Tags, &[i64])| {
        Some(CarPark {
            name: tags.get("name").map(str::to_owned),
            spaces: tags.get("capacity").and_then(tags::count),
            ..CarPark::new(
                format!("stand:{letter}{id}"),
                CarParkKind::Stand,
                *map.points(nodes).first()?,
            )
        })
    };
    nodes.chain(ways).filter(|found| is_stand(found.2)).filter_map(stand).collect()
}
