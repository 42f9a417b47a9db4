//! From what a person types to a spot: an id, else a name, else `LAT,LON`.

pub mod stations;

pub use stations::as_home;

use super::snap::{End, Snapper, on_a_street};
use super::validate::{LARGEST_VALUE, check_point};
use super::{Coordinates, Network, NodeId, Point, Spot};
use rustc_hash::FxHashMap;
use std::cell::{Cell, OnceCell, RefCell};

/// A point farther than this from every node is a slip, not a place in this city.
const FARTHEST_SNAP_M: f64 = 25_000.0;
pub const FAR_SNAP_M: f64 = 1_000.0;
const MATCHES_LISTED: usize = 6;

/// Lower case, without accents or punctuation, for matching names.
pub fn fold(text: &str) -> String {
    let plain = deunicode::deunicode(text).to_lowercase();
    let words =
        plain.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}

/// The candidate most like `typed`.
pub fn nearest_word<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let typed: String = typed.to_lowercase().chars().take(80).collect();
    let scored = candidates
        .into_iter()
        .map(|word| (strsim::jaro_winkler(&typed, &word.to_lowercase()), word));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, word)| word)
}

/// The names of a network, folded once for searching.
pub struct NameIndex {
    names: Vec<(String, NodeId)>,
}

impl NameIndex {
    pub fn new(network: &Network) -> Self {
        let places = network.place_flags();
        let is_small = network.nodes.len() <= 5_000;
        let known = NodeId::all(&network.nodes)
            .filter(|&node| is_small || places[node.index()] || network[node].name.is_some());
        let names = known.flat_map(|node| {
            let station = network[node].station.as_deref().map(fold);
            let name = fold(network[node].label());
            station
                .filter(|station| *station != name)
                .into_iter()
                .chain([name])
                .map(move |name| (name, node))
        });
        Self { names: names.collect() }
    }

    /// The best matches first: the name itself, names that start with or hold the text, then
    /// misspellings.
    pub fn search(&self, text: &str, most: usize) -> Vec<NodeId> {
        let typed: String = fold(text).chars().take(80).collect();
        let score = |name: &str| match name.find(&typed) {
            Some(0) if name.len() == typed.len() => 4.0,
            Some(0) => 3.0,
            Some(_) => 2.0,
            None => strsim::jaro_winkler(name, &typed),
        };
        let mut scored: Vec<(f64, NodeId)> = self
            .names
            .iter()
            .map(|(name, node)| (score(name), *node))
            .filter(|(score, _)| *score > 0.78)
            .collect();
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        scored.into_iter().take(most).map(|(_, node)| node).collect()
    }
}

/// Finds places; each index is built when it is first needed.
pub struct Finder<'a> {
    /// How many positions were over [`FAR_SNAP_M`] from the network.
    pub far_snaps: Cell<usize>,
    pub network: &'a Network,
    ids: OnceCell<FxHashMap<&'a str, NodeId>>,
    names: OnceCell<NameIndex>,
    snapper: OnceCell<Snapper>,
    /// By the text, and whether it is an origin.
    named: RefCell<FxHashMap<(String, bool), Spot>>,
}

impl<'a> Finder<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self {
            far_snaps: Cell::new(0),
            network,
            ids: OnceCell::new(),
            names: OnceCell::new(),
            snapper: OnceCell::new(),
            named: RefCell::default(),
        }
    }

    /// A table names the same few places on many rows, so answers are kept.
    pub fn find(&self, text: &str, end: End) -> Result<Spot, String> {
        let ids = self.ids.get_or_init(|| self.network.nodes_by_id());
        if let Some(&node) = ids.get(text).or_else(|| ids.get(text.trim())) {
            return Ok(node.into());
        }
        let key = (text.to_owned(), end == End::Origin);
        if let Some(&spot) = self.named.borrow().get(&key) {
            return Ok(spot);
        }
        let spot = self.find_by_name(text, end)?;
        if parse_point(text).is_none() {
            self.named.borrow_mut().insert(key, spot);
        }
        Ok(spot)
    }

    fn find_by_name(&self, text: &str, end: End) -> Result<Spot, String> {
        let network = self.network;
        let names = self.names.get_or_init(|| NameIndex::new(network));
        let (folded, point) = (fold(text), parse_point(text));
        let mut matches: Vec<NodeId> =
            names.names.iter().filter(|(name, _)| *name == folded).map(|&(_, node)| node).collect();
        // Folding drops signs and decimal points, so a position matches a name only to the letter.
        let is_to_the_letter = |&node: &NodeId| {
            network[node].label() == text || network[node].station.as_deref() == Some(text)
        };
        if point.is_some() || matches.iter().any(is_to_the_letter) {
            matches.retain(is_to_the_letter);
        }
        if matches.is_empty() && point.is_none() {
            matches.extend(
                NodeId::all(&network.nodes)
                    .filter(|&node| network[node].id.eq_ignore_ascii_case(text.trim())),
            );
        }
        match (&matches[..], point) {
            ([node], _) => Ok((*node).into()),
            ([], Some(point)) => self.snap(point, end),
            ([], None) => Err(match &names.search(text, MATCHES_LISTED)[..] {
                [] => {
                    format!("no place is called \"{text}\"; give a node's id, its name, or LAT,LON")
                }
                near => format!("no place is called \"{text}\"; near matches: {}", self.list(near)),
            }),
            (several, _) => match &stations::gather(network, several)[..] {
                [place] => Ok(place.spot(network, end)),
                places => {
                    let listed: Vec<String> = places
                        .iter()
                        .take(MATCHES_LISTED)
                        .map(|place| place.describe(network))
                        .collect();
                    Err(format!(
                        "\"{text}\" names {} places; give the id of one: {}",
                        places.len(),
                        listed.join(", ")
                    ))
                }
            },
        }
    }

    pub fn snap(&self, point: Point, end: End) -> Result<Spot, String> {
        check_point(self.network.coordinates, point)?;
        let by_nodes = || {
            self.snapper.get_or_init(|| Snapper::new(self.network)).spot(self.network, point, end)
        };
        let (spot, distance) =
            on_a_street(self.network, point).or_else(by_nodes).ok_or("the network has no nodes")?;
        if self.network.coordinates == Coordinates::LatLon && distance > FARTHEST_SNAP_M {
            let (km, [lat, lon]) = (distance / 1000.0, point);
            return Err(format!(
                "{lat},{lon} is {km:.0} km from the network; is the latitude first?"
            ));
        }
        self.far_snaps.set(
            self.far_snaps.get()
                + usize::from(
                    self.network.coordinates == Coordinates::LatLon && distance > FAR_SNAP_M,
                ),
        );
        Ok(spot)
    }

    fn list(&self, nodes: &[NodeId]) -> String {
        let entries = nodes.iter().take(MATCHES_LISTED).map(|&node| match &self.network[node] {
            super::Node { id, name: Some(name), .. } => format!("{name} ({id})"),
            nameless => nameless.id.clone(),
        });
        entries.collect::<Vec<_>>().join(", ")
    }
}

pub fn parse_point(text: &str) -> Option<Point> {
    let (first, second) = text.split_once(',')?;
    Some([first.trim().parse().ok()?, second.trim().parse().ok()?])
        .filter(|point: &Point| point.iter().all(|part| part.abs() <= LARGEST_VALUE))
}
