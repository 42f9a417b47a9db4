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
/// Longer text is cut, since likeness takes time by the product of two lengths.
const MOST_LETTERS_COMPARED: usize = 80;
/// The Jaro–Winkler likeness above which a name passes for a misspelling.
const LEAST_LIKENESS: f64 = 0.78;
/// In a larger network, a nameless junction is not searched for by its id.
const MOST_NODES_ALL_INDEXED: usize = 5_000;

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
    let typed: String = typed.to_lowercase().chars().take(MOST_LETTERS_COMPARED).collect();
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
        let is_small = network.nodes.len() <= MOST_NODES_ALL_INDEXED;
        let known = NodeId::all(&network.nodes)
            .filter(|&node| is_small || places[node.index()] || network[node].name.is_some());
        let mut names = Vec::new();
        for node in known {
            let name = fold(network[node].label());
            if let Some(station) = network[node].station.as_deref().map(fold)
                && station != name
            {
                names.push((station, node));
            }
            names.push((name, node));
        }
        Self { names }
    }

    /// The best matches first: the name itself, names that start with or hold the text, then
    /// misspellings.
    pub fn search(&self, text: &str, most: usize) -> Vec<NodeId> {
        let typed: String = fold(text).chars().take(MOST_LETTERS_COMPARED).collect();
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
            .filter(|(score, _)| *score > LEAST_LIKENESS)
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
        let point = parse_point(text);
        match (&self.nodes_called(text, point.is_some())[..], point) {
            ([], Some(point)) => self.snap(point, end),
            ([], None) => Err(self.unknown(text)),
            ([node], _) => Ok((*node).into()),
            (several, _) => match &stations::gather(self.network, several)[..] {
                [place] => Ok(place.spot(self.network, end)),
                places => Err(self.ambiguous(text, places)),
            },
        }
    }

    fn names(&self) -> &NameIndex {
        self.names.get_or_init(|| NameIndex::new(self.network))
    }

    /// Those with this name to the letter; else with it folded; else with this id in any case.
    fn nodes_called(&self, text: &str, is_position: bool) -> Vec<NodeId> {
        let network = self.network;
        let folded = fold(text);
        let namesakes = self.names().names.iter().filter(|(name, _)| *name == folded);
        let mut matches: Vec<NodeId> = namesakes.map(|&(_, node)| node).collect();
        // Folding drops signs and decimal points, so a position matches a name only to the letter.
        let is_to_the_letter = |&node: &NodeId| {
            network[node].label() == text || network[node].station.as_deref() == Some(text)
        };
        if is_position || matches.iter().any(is_to_the_letter) {
            matches.retain(is_to_the_letter);
        }
        if matches.is_empty() && !is_position {
            let has_the_id = |&node: &NodeId| network[node].id.eq_ignore_ascii_case(text.trim());
            matches.extend(NodeId::all(&network.nodes).filter(has_the_id));
        }
        matches
    }

    fn unknown(&self, text: &str) -> String {
        match &self.names().search(text, MATCHES_LISTED)[..] {
            [] => format!("no place is called \"{text}\"; give a node's id, its name, or LAT,LON"),
            near => format!("no place is called \"{text}\"; near matches: {}", self.list(near)),
        }
    }

    fn ambiguous(&self, text: &str, places: &[stations::Namesakes]) -> String {
        let listed = places.iter().take(MATCHES_LISTED).map(|place| place.describe(self.network));
        let listed = listed.collect::<Vec<_>>().join(", ");
        format!("\"{text}\" names {} places; give the id of one: {listed}", places.len())
    }

    pub fn snap(&self, point: Point, end: End) -> Result<Spot, String> {
        check_point(self.network.coordinates, point)?;
        let by_nodes = || {
            self.snapper.get_or_init(|| Snapper::new(self.network)).spot(self.network, point, end)
        };
        let (spot, distance) =
            on_a_street(self.network, point).or_else(by_nodes).ok_or("the network has no nodes")?;
        let is_in_metres = self.network.coordinates == Coordinates::LatLon;
        if is_in_metres && distance > FARTHEST_SNAP_M {
            let km = distance / 1000.0;
            let [lat, lon] = point;
            return Err(format!(
                "{lat},{lon} is {km:.0} km from the network; is the latitude first?"
            ));
        }
        if is_in_metres && distance > FAR_SNAP_M {
            self.far_snaps.set(self.far_snaps.get() + 1);
        }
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
    let point: Point = [first.trim().parse().ok()?, second.trim().parse().ok()?];
    point.iter().all(|part| part.abs() <= LARGEST_VALUE).then_some(point)
}
