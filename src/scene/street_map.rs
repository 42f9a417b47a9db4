//! What the map derives from streets and scenery alone, which an edit of lines or lots leaves as it
//! is.

use super::basemap::{narrowed, polyline};
use super::canvas::{Extent, Position};
use super::polylines::Polylines;
use super::street_names::StreetNames;
use crate::network::{Link, Network, Projection, RoadClass, SceneryKind};

pub struct Area {
    pub kind: SceneryKind,
    pub extent: Extent,
    pub outline: Vec<Position>,
    pub triangles: Vec<u32>,
}

#[derive(Default)]
pub struct StreetMap {
    pub areas: Vec<Area>,
    pub rivers: Polylines,
    pub background_streets: Polylines,
    /// Indexed by [`RoadClass`].
    pub roads: [Polylines; 6],
    pub closed: Polylines,
    pub names: StreetNames,
}

impl StreetMap {
    pub fn new(network: &Network, projection: &Projection, nodes: &[Position]) -> Self {
        let mut map =
            Self { names: StreetNames::new(network, projection, nodes), ..Self::default() };
        map.add_scenery(network, *projection);
        map.add_links(network, projection, nodes);
        map
    }

    fn add_scenery(&mut self, network: &Network, projection: Projection) {
        let mut triangulator = earcut::Earcut::new();
        for item in &network.scenery {
            let points = item.points.iter().map(|&point| narrowed(&projection, point));
            match item.kind {
                SceneryKind::River => self.rivers.push(points),
                SceneryKind::Street => self.background_streets.push(points),
                SceneryKind::District | SceneryKind::Sea => {}
                kind => {
                    let mut triangles = Vec::new();
                    triangulator.earcut(
                        item.points.iter().map(|&point| projection.flatten(point)),
                        &[],
                        &mut triangles,
                    );
                    self.areas.push(Area {
                        kind,
                        extent: Extent::of(points.clone()),
                        outline: points.collect(),
                        triangles,
                    });
                }
            }
        }
    }

    fn add_links(&mut self, network: &Network, projection: &Projection, nodes: &[Position]) {
        let mut links: Vec<&Link> = network.links.iter().collect();
        // A one-way street is a link for vehicles beside one for walkers.
        links.dedup_by_key(|link| {
            (
                link.from.min(link.to),
                link.from.max(link.to),
                link.class,
                link.closed,
                link.shape.len(),
                link.class.is_none() && link.is_road(),
            )
        });
        // With no map, the walks between stops would cover everything.
        links.retain(|link| {
            link.class != Some(RoadClass::Connector) || !network.street_parking.is_empty()
        });
        for link in links {
            let class = link.class.unwrap_or(if link.is_road() {
                RoadClass::Main
            } else {
                RoadClass::Path
            });
            let layer =
                if link.closed { &mut self.closed } else { &mut self.roads[class as usize] };
            layer.push(polyline(projection, nodes, [link.from, link.to], &link.shape));
        }
    }
}
