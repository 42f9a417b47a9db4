//! Parking zones: the street-parking entries that have an outline. Those of one name and outline
//! are one zone.

use super::{
    Coordinates, Cost, ModeId, Network, NodeId, Point, Projection, Spot, StreetParking, TariffStep,
};
use geo::{Intersects, Polygon};

/// What one mode pays in a zone's streets.
#[derive(Clone, Debug, PartialEq)]
pub struct ZoneParking {
    pub mode: ModeId,
    /// Its time is the search for a space.
    pub cost: Cost,
    pub tariff: Vec<TariffStep>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    pub name: Option<String>,
    pub outline: Vec<Point>,
    pub terms: Vec<ZoneParking>,
    /// A cheaper belt round a centre. It prices parking, but draws neither jobs nor park and ride.
    pub is_ring: bool,
}

impl Zone {
    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or("Parking zone")
    }

    /// The mean of its corners.
    pub fn middle(&self) -> Point {
        Projection::around(Coordinates::Plane, self.outline.iter().copied()).restore([0.0; 2])
    }

    /// The longest of its modes' searches for a space.
    pub fn search_min(&self) -> f64 {
        self.terms.iter().map(|terms| terms.cost.time).fold(0.0, f64::max)
    }
}

/// Where two overlap, the later one holds.
pub fn zones(network: &Network) -> Vec<Zone> {
    let mut zones: Vec<Zone> = Vec::new();
    for entry in network.street_parking.iter().filter(|entry| !entry.outline.is_empty()) {
        let terms =
            ZoneParking { mode: entry.mode, cost: entry.cost, tariff: entry.tariff.clone() };
        match zones.iter_mut().find(|zone| zone.name == entry.name && zone.outline == entry.outline)
        {
            Some(zone) => zone.terms.push(terms),
            None => zones.push(Zone {
                name: entry.name.clone(),
                outline: entry.outline.clone(),
                terms: vec![terms],
                is_ring: entry.is_ring,
            }),
        }
    }
    zones
}

/// The zones that are not rings.
pub fn centres(network: &Network) -> Vec<Zone> {
    zones(network).into_iter().filter(|zone| !zone.is_ring).collect()
}

/// The centre where a space is slowest to find; of equals, the first.
pub fn chief(network: &Network) -> Option<Zone> {
    centres(network).into_iter().rev().max_by(|a, b| a.search_min().total_cmp(&b.search_min()))
}

/// Tells whether a point is inside the outline.
pub fn inside_test(outline: &[Point]) -> impl Fn(Point) -> bool + use<> {
    let offsets = Projection::around(Coordinates::Plane, outline.iter().copied());
    let polygon =
        Polygon::new(outline.iter().map(|&corner| offsets.flatten(corner)).collect(), Vec::new());
    move |point| polygon.intersects(&geo::Coord::from(offsets.flatten(point)))
}

pub fn holds(outline: &[Point], point: Point) -> bool {
    inside_test(outline)(point)
}

/// Replaces all zones. Each covers just the nodes within its outline, and each lot whose fee is an
/// estimate takes the fee of the zone that it is now in.
pub fn set(network: &mut Network, zones: &[Zone]) {
    network.street_parking.retain(|entry| entry.outline.is_empty());
    let tests: Vec<_> = zones.iter().map(|zone| inside_test(&zone.outline)).collect();
    for (zone, is_inside) in zones.iter().zip(&tests) {
        let nodes: Vec<NodeId> =
            NodeId::all(&network.nodes).filter(|&node| is_inside(network[node].at)).collect();
        network.street_parking.extend(zone.terms.iter().map(|terms| StreetParking {
            name: zone.name.clone(),
            nodes: Some(nodes.clone()),
            outline: zone.outline.clone(),
            tariff: terms.tariff.clone(),
            is_ring: zone.is_ring,
            ..StreetParking::everywhere(terms.mode, terms.cost)
        }));
    }
    for interchange in &mut network.interchanges {
        let at = network.nodes[interchange.node.index()].at;
        for parking in &mut interchange.parking {
            let Some(outside) = &parking.estimated_fee else { continue };
            let around = zones
                .iter()
                .zip(&tests)
                .filter(|(_, is_inside)| is_inside(at))
                .flat_map(|(zone, _)| &zone.terms);
            let (money, tariff) = match around.rev().find(|terms| terms.mode == parking.mode) {
                Some(terms) => (terms.cost.money, terms.tariff.clone()),
                None => (outside.price, Vec::new()),
            };
            (parking.cost.money, parking.tariff) =
                (money, limited(tariff, outside.longest_stay_min));
        }
    }
}

/// A tariff that allows no longer a stay than this.
pub fn limited(mut tariff: Vec<TariffStep>, longest_stay_min: Option<f64>) -> Vec<TariffStep> {
    let Some(up_to_min) = longest_stay_min else { return tariff };
    if tariff.is_empty() {
        return vec![TariffStep { up_to_min, price: 0.0 }];
    }
    if let Some(last) = tariff.iter().position(|step| step.up_to_min >= up_to_min) {
        tariff.truncate(last + 1);
        tariff[last].up_to_min = up_to_min;
    }
    tariff
}

/// For each spot, whether it lies in some centre.
pub fn cover(network: &Network, spots: &[Option<Spot>]) -> Vec<bool> {
    let tests: Vec<_> = centres(network).iter().map(|zone| inside_test(&zone.outline)).collect();
    let is_covered = |spot: Spot| tests.iter().any(|is_inside| is_inside(spot.point(network)));
    spots.iter().map(|spot| spot.is_some_and(is_covered)).collect()
}
