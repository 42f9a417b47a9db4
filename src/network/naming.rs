//! A name for every node, though most of a street map's have none.

use super::geometry::distance_m;
use super::groups::Station;
use super::{Coordinates, Means, Network, Node, NodeId, Point, RoadClass};
use rustc_hash::{FxHashMap, FxHashSet};

const NO_STREET: u32 = u32::MAX;
const UNNAMED_STREET: u32 = u32::MAX - 1;
const STEPS_TO_A_NAME: usize = 3;
const LONGEST_STEP_M: f64 = 80.0;
/// A name that is found this far apart does not say where a place is.
const WIDESPREAD_M: f64 = 1_000.0;
const UNNAMED_STREET_NAME: &str = "an unnamed street";
const FEWEST_DIGITS_OF_A_CODE: usize = 5;

#[derive(Debug)]
pub(super) struct StreetNames {
    /// For each node, a named link that meets it.
    links: Vec<u32>,
    widespread: FxHashSet<String>,
}

/// Whether a program made this up, or a word of it: `osm:26`, `gtfs2:A#6`, `n85557 car park`.
pub fn is_code(text: &str) -> bool {
    text.split(' ').any(is_coded_word)
}

fn is_coded_word(text: &str) -> bool {
    let is_digit = |letter: char| letter.is_ascii_digit();
    if let Some((source, rest)) = text.split_once(':') {
        return source.starts_with(|letter: char| letter.is_ascii_lowercase())
            && source.chars().all(|letter| letter.is_ascii_lowercase() || is_digit(letter))
            && !rest.is_empty()
            && text.contains(is_digit);
    }
    text.strip_prefix(['n', 'w', 'r'])
        .is_some_and(|rest| rest.len() >= FEWEST_DIGITS_OF_A_CODE && rest.chars().all(is_digit))
}

impl Node {
    /// Its own name or its station's, unless that is only a code.
    pub fn given_name(&self) -> Option<&str> {
        self.name.iter().chain(&self.station).map(String::as_str).find(|name| !is_code(name))
    }
}

impl Network {
    /// A node's own name, else that of its street or of one close by, else an id that a person
    /// chose, else what and where it is.
    pub fn place_name(&self, node: NodeId) -> String {
        let Node { id, name, .. } = &self[node];
        let is_id_readable = !is_code(id) || self.coordinates == Coordinates::Plane;
        let street = || self.street_name(node).filter(|_| name.is_none());
        let known = self[node].given_name().or_else(street).or(is_id_readable.then_some(id));
        known.map_or_else(|| self.description(node), str::to_owned)
    }

    /// For a stop or a lot, whose id says more than its street if a person chose it.
    pub fn site_name(&self, node: NodeId) -> String {
        let label = self[node].label();
        if is_code(label) { self.place_name(node) } else { label.to_owned() }
    }

    pub fn name_of_station(&self, station: &Station) -> String {
        if is_code(&station.name) {
            self.place_name(station.stops[0])
        } else {
            station.name.clone()
        }
    }

    /// The street that a walk from this point joins.
    pub fn street_at(&self, at: Point) -> Option<&str> {
        self[self.frontage().join(self, at, Means::Walk)?.link].name.as_deref()
    }

    /// "High Street, Caerleon", where the street's name alone does not say where this point is.
    pub fn street_and_district(&self, street: &str, at: Point) -> String {
        let is_vague =
            street == UNNAMED_STREET_NAME || self.street_names().widespread.contains(street);
        match is_vague.then(|| self.district(at)).flatten() {
            Some(district) => format!("{street}, {district}"),
            None => street.to_owned(),
        }
    }

    /// "Parking on Mill Lane".
    fn description(&self, node: NodeId) -> String {
        let site = self.interchanges.iter().find(|site| site.node == node);
        let kind = match site {
            Some(site) if !site.parking.is_empty() => "Parking",
            _ if self.groups().station_of(node).is_some() => "Stop",
            _ => "Place",
        };
        let at = self[node].at;
        let street = self.street_name(node).filter(|&street| street != UNNAMED_STREET_NAME);
        if let Some(street) = street.or_else(|| self.street_at(at)) {
            return format!("{kind} on {street}");
        }
        match self.district(at) {
            Some(district) => format!("{kind} in {district}"),
            None => format!("{kind} at {:.4},{:.4}", at[0], at[1]),
        }
    }

    fn street_names(&self) -> &StreetNames {
        self.derived.streets.get_or_init(|| {
            StreetNames { links: self.index_streets(), widespread: self.widespread_names() }.into()
        })
    }

    fn street_name(&self, node: NodeId) -> Option<&str> {
        match self.street_names().links[node.index()] {
            NO_STREET => None,
            UNNAMED_STREET => Some(UNNAMED_STREET_NAME),
            link => self.links.get(link as usize)?.name.as_deref(),
        }
    }

    /// The name of the stop or the station whose position this is exactly.
    pub fn station_name_at(&self, at: Point) -> Option<String> {
        self.groups().stations.iter().find_map(|station| {
            match station.stops.iter().find(|&&stop| self[stop].at == at) {
                Some(&stop) => Some(self.site_name(stop)),
                None => (station.at == at).then(|| self.name_of_station(station)),
            }
        })
    }

    fn widespread_names(&self) -> FxHashSet<String> {
        if self.coordinates == Coordinates::Plane {
            return FxHashSet::default();
        }
        let mut first_seen_at = FxHashMap::default();
        let mut widespread = FxHashSet::default();
        for link in &self.links {
            let Some(name) = link.name.as_deref() else { continue };
            let at = self[link.from].at;
            if distance_m(*first_seen_at.entry(name).or_insert(at), at) > WIDESPREAD_M {
                widespread.insert(name);
            }
        }
        widespread.into_iter().map(str::to_owned).collect()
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
