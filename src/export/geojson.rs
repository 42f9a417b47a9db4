//! Trips, catchments, loads and zones as GeoJSON. A plane network's positions go out as they are.

use super::json::{self, merged};
use crate::analysis::catchment::Catchment;
use crate::network::demand::Demand;
use crate::network::zoning::{Polygon, Starts};
use crate::network::{Coordinates, Network, NodeId, Point};
use crate::report;
use crate::routing::Trip;
use crate::study::assignment::Assignment;
use crate::study::comparison::Comparison;
use serde_json::{Value, json};

/// A GIS takes a field of such a name for its own row number, which must be whole and unique.
const ROW_NUMBERS: [&str; 2] = ["fid", "ogc_fid"];

/// East, then north.
fn positions(network: &Network, points: &[Point]) -> Vec<Point> {
    let is_swapped = network.coordinates == Coordinates::LatLon;
    points
        .iter()
        .map(|&[first, second]| if is_swapped { [second, first] } else { [first, second] })
        .collect()
}

/// A point where the polyline has just one.
fn feature(network: &Network, polyline: &[Point], properties: Value) -> Value {
    let positions = positions(network, polyline);
    let geometry = match &positions[..] {
        [only] => json!({ "type": "Point", "coordinates": only }),
        _ => json!({ "type": "LineString", "coordinates": positions }),
    };
    json!({ "type": "Feature", "geometry": geometry, "properties": properties })
}

/// One feature a line.
fn collection(network: &Network, features: impl Iterator<Item = Value>) -> String {
    let lines: Vec<String> = features.map(|feature| feature.to_string()).collect();
    format!(
        "{{\"type\":\"FeatureCollection\",\"attribution\":{},\"features\":[\n{}\n]}}\n",
        json!(network.credits.join("; ")),
        lines.join(",\n")
    )
}

/// One feature a leg.
pub fn trip(network: &Network, trip: Option<&Trip>) -> String {
    let features = trip
        .into_iter()
        .flat_map(Trip::halves)
        .zip(["out", "back"])
        .flat_map(|(half, name)| half.legs.iter().map(move |leg| (leg, name)));
    let features = features.zip(1..).map(|((leg, half), number)| {
        let mut properties =
            merged(json!({ "leg": number, "half": half }), json::leg(network, leg));
        if let Some(keys) = properties.as_object_mut() {
            keys.shift_remove("nodes");
        }
        feature(network, &leg.polyline(network), properties)
    });
    collection(network, features)
}

/// One point a node.
pub fn catchment(network: &Network, catchment: &Catchment, nodes: &[NodeId]) -> String {
    let table = report::catchment::nodes(network, catchment, nodes);
    collection(
        network,
        nodes
            .iter()
            .zip(table.objects())
            .map(|(&node, row)| feature(network, &[network[node].at], row)),
    )
}

/// The lots as points, then the flows as lines, then any zones.
pub fn loads(network: &Network, assignment: &Assignment) -> String {
    let lots = assignment.loads.iter().zip(json::study::loads(network, assignment));
    let lots = lots.map(|(load, row)| {
        feature(network, &[network.site(load.lot).at], merged(json!({ "kind": "lot" }), row))
    });
    let flows = assignment.flows().iter().map(|flow| {
        let kind = if flow.mode.is_some() { "ride" } else { "drive" };
        let mode = flow.mode.map(|mode| &network[mode].id);
        feature(network, &flow.polyline, json!({ "kind": kind, "mode": mode, "trips": flow.trips }))
    });
    let mut vehicles = vec![Some(0.0); assignment.demand.places.len()];
    for load in &assignment.loads {
        for (sum, more) in vehicles.iter_mut().flatten().zip(assignment.vehicles_from(load)) {
            *sum += more;
        }
    }
    let zones = zone_features(network, &assignment.demand, &[("vehicles_to_lots", vehicles)]);
    collection(network, lots.chain(flows).chain(zones))
}

/// Each origin, with its benefit under each option in turn: `benefit_minutes`, then
/// `benefit_minutes_2` and so on.
pub fn gains(Comparison { base, options, .. }: &Comparison) -> String {
    let network = &*base.network;
    let demand = &base.assignment.demand;
    let names: Vec<String> = (1..=options.len())
        .map(|number| {
            if number == 1 {
                "benefit_minutes".to_owned()
            } else {
                format!("benefit_minutes_{number}")
            }
        })
        .collect();
    let results = names.iter().zip(options).map(|(name, (_, found))| {
        let mut benefits_min = vec![None; demand.places.len()];
        for &(place, _, benefit_min) in &found.zones {
            benefits_min[place] = benefit_min;
        }
        (name.as_str(), benefits_min)
    });
    let results: Vec<ZoneResult> = results.collect();
    if demand.zoning.is_some() {
        return zones(network, demand, &results);
    }
    let points = demand.spots(network).into_iter().enumerate().filter_map(|(place, spot)| {
        let properties = merged(
            json!({ "id": demand.ids[place] }),
            results.iter().map(|(name, values)| (*name, values[place])).collect(),
        );
        Some(feature(network, &[spot?.at.unwrap_or(network[spot?.node].at)], properties))
    });
    collection(network, points)
}

/// A name, with a value for each of the demand's places.
pub type ZoneResult<'a> = (&'a str, Vec<Option<f64>>);

/// Every zone of a demand, with its fields, its trips and these results. A zone with no polygon is
/// a point.
pub fn zones(network: &Network, demand: &Demand, results: &[ZoneResult]) -> String {
    collection(network, zone_features(network, demand, results).into_iter())
}

fn zone_features(network: &Network, demand: &Demand, results: &[ZoneResult]) -> Vec<Value> {
    let Some(zoning) = &demand.zoning else { return Vec::new() };
    let [sent, drawn] = demand.trip_ends();
    let starts = Starts::new(network);
    let features = zoning.zones.iter().zip(demand.places_of_zones()).map(|(zone, place)| {
        let [trips_from, trips_to] =
            [&sent, &drawn].map(|trips| place.map_or(0.0, |place| trips[place]));
        let fields = zoning.fields.iter().map(String::as_str).zip(zone.values.iter().copied());
        let fields =
            fields.filter(|(name, _)| !ROW_NUMBERS.contains(&name.to_lowercase().as_str()));
        let start = starts.of(zone);
        let results =
            results.iter().map(|(name, values)| (*name, place.and_then(|place| values[place])));
        let standing = json!({
            "kind": "zone",
            "id": zone.id,
            "point_lat": start[0],
            "point_lon": start[1],
            "trips_from": trips_from,
            "trips_to": trips_to,
            "demand_is_estimate": demand.is_estimate,
        });
        let properties = merged(merged(fields.collect(), standing), results.collect());
        let mut feature = feature(network, &[zone.at], properties);
        if !zone.polygons.is_empty() {
            let polygons: Vec<Polygon> =
                zone.polygons.iter().map(|rings| wound(network, rings)).collect();
            feature["geometry"] = match &polygons[..] {
                [only] => json!({ "type": "Polygon", "coordinates": only }),
                _ => json!({ "type": "MultiPolygon", "coordinates": polygons }),
            };
        }
        feature
    });
    features.collect()
}

/// GeoJSON's outlines run anticlockwise, and its holes clockwise.
fn wound(network: &Network, rings: &Polygon) -> Polygon {
    let wind = |(position, ring): (usize, &Vec<Point>)| {
        let mut ring = positions(network, ring);
        let is_clockwise = ring
            .windows(2)
            .map(|ends| (ends[1][0] - ends[0][0]) * (ends[1][1] + ends[0][1]))
            .sum::<f64>()
            > 0.0;
        if is_clockwise == (position == 0) {
            ring.reverse();
        }
        ring
    };
    rings.iter().enumerate().map(wind).collect()
}
