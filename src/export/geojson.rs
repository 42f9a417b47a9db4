//! Trips, catchments and loads as GeoJSON. A plane network's positions go out as they are.

use super::json::{self, merged};
use crate::analysis::assignment::Assignment;
use crate::analysis::catchment::Catchment;
use crate::network::{Coordinates, Network, NodeId, Point};
use crate::report;
use crate::routing::Trip;
use serde_json::{Value, json};

/// A point where the polyline has just one.
fn feature(network: &Network, polyline: &[Point], properties: Value) -> Value {
    let positions: Vec<Point> = polyline
        .iter()
        .map(
            |&[first, second]| {
                if network.coordinates == Coordinates::LatLon { [second, first] } else { [first, second] }
            },
        )
        .collect();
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
        let mut properties = merged(json!({ "leg": number, "half": half }), json::leg(network, leg));
        properties.as_object_mut().map(|keys| keys.shift_remove("nodes"));
        feature(network, &leg.polyline(network), properties)
    });
    collection(network, features)
}

/// One point a node.
pub fn catchment(network: &Network, catchment: &Catchment, nodes: &[NodeId]) -> String {
    let table = report::catchment::nodes(network, catchment, nodes);
    collection(
        network,
        nodes.iter().zip(table.objects()).map(|(&node, row)| feature(network, &[network[node].at], row)),
    )
}

/// The lots as points, then the flows as lines.
pub fn loads(network: &Network, assignment: &Assignment) -> String {
    let lots = assignment.loads.iter().zip(json::study::loads(network, assignment));
    let lots =
        lots.map(|(load, row)| feature(network, &[network.site(load.lot).at], merged(json!({ "kind": "lot" }), row)));
    let flows = assignment.flows.0.iter().map(|flow| {
        let kind = if flow.mode.is_some() { "ride" } else { "drive" };
        feature(
            network,
            &flow.polyline,
            json!({ "kind": kind, "mode": flow.mode.map(|mode| &network[mode].id), "trips": flow.trips }),
        )
    });
    collection(network, lots.chain(flows))
}
