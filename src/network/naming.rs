//! A name for every node, though most of a street map's have none.

use super::geometry::distance_m;
use super::{Network, NodeId, Point, RoadClass};

const NO_STREET: u32 = u32::MAX;
const UNNAMED_STREET: u32 = u32::MAX - 1;
const STEPS_TO_A_NAME: usize = 3;
const LONGEST_STEP_M: f64 = 80.0;

impl Network {
    /// A node's own name, else that of its street or of one close by, else its id.
    pub fn place_name(&self, node: NodeId) -> String {
        let name = self[node].name.as_deref().or_else(|| self.street_name(node));
        name.unwrap_or(&self[node].id).to_owned()
    }

    fn street_name(&self, node: NodeId) -> Option<&str> {
        let streets = self.derived.streets.get_or_init(|| self.index_streets().into());
        match streets[node.index()] {
            NO_STREET => None,
            UNNAMED_STREET => Some("an unnamed street"),
            link => self.links.get(link as usize)?.name.as_deref(),
        }
    }

    /// The name of the stop or the station whose position this is exactly.
    pub fn station_name_at(&self, at: Point) -> Option<&str> {
        self.groups().stations.iter().find_map(|station| {
            let stop = station.stops.iter().map(|&stop| &self[stop]).find(|stop| stop.at == at);
            stop.map(|stop| stop.label()).or((station.at == at).then_some(&station.name))
        })
    }

    /// For each node, the first link that names it, else [`UNNAMED_STREET`], else [`NO_STREET`].
    fn index_streets(&self) -> Vec<u32> {
        let mut streets = vec![NO_STREET; self.nodes.len()];
        for (link, number) in self.links.iter().zip(0..) {
            let street = match link.class {
                _ if link.name.is_some() => number,
                None | Some(RoadClass::Connector) => NO_STREET,
                Some(_) => UNNAMED_STREET,
            };
            for end in [link.from, link.to] {
                streets[end.index()] = street.min(streets[end.index()]);
            }
        }
        // The paths of a square or a park have no names, but a street is seldom more than a few
        // steps away.
        for _ in 0..STEPS_TO_A_NAME {
            let known = streets.clone();
            for link in &self.links {
                let [from, to] = [link.from.index(), link.to.index()];
                for (here, there) in [(from, to), (to, from)] {
                    let is_near =
                        || distance_m(self.nodes[here].at, self.nodes[there].at) <= LONGEST_STEP_M;
                    if streets[here] == UNNAMED_STREET && known[there] < UNNAMED_STREET && is_near()
                    {
                        streets[here] = known[there];
                    }
                }
            }
        }
        streets
    }
}
