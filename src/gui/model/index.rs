//! Everything that has a name, once each, and how well a typed text fits it.

use super::tool::Selection;
use crate::network::geometry::distance_m;
use crate::network::lookup::fold;
use crate::network::lookup::stations::{Namesakes, is_beside};
use crate::network::snap::{End, Snapper};
use crate::network::{Coordinates, LinkId, ModeId, Network, NodeId, Point, SceneryKind, Spot};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Stretches of one name are one street while they lie in neighbouring squares of this side.
const STREET_SQUARE_M: f64 = 400.0;
const MOST_TWINS_COMPARED: usize = 20;
const LEAST_LIKENESS: f64 = 0.82;

/// What may tell namesakes apart, the most familiar first.
const CLUES: [fn(&Network, Point) -> Option<String>; 2] = [Network::district, nearest_station];

/// Among equal matches, the earlier kind comes first.
#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// By position in the network's groups.
    Station(usize),
    District(Point),
    Route(usize),
    Node(NodeId),
    Street(Vec<LinkId>),
    Position(Point),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub name: String,
    /// What kind of thing it is, and where, if another has its name.
    pub what: String,
    pub target: Target,
    /// Only spelt like the text.
    pub is_near_miss: bool,
}

struct Entry {
    folded_name: String,
    found: Found,
}

pub struct Index {
    entries: Vec<Entry>,
}

impl Found {
    pub fn new(name: &str, what: &str, target: Target) -> Self {
        Self { name: name.to_owned(), what: what.to_owned(), target, is_near_miss: false }
    }
}

impl Target {
    pub fn polylines(&self, network: &Network) -> Vec<Vec<Point>> {
        match self {
            Self::Street(links) => links.iter().map(|&link| network.link_polyline(link)).collect(),
            Self::Route(route) => {
                let lines = network.groups().routes[*route].lines.iter();
                let hops = lines
                    .flat_map(|&line| (0..network[line].hops.len()).map(move |hop| (line, hop)));
                let by_ends: BTreeMap<_, _> = hops
                    .map(|(line, hop)| (&network[line].stops[hop..hop + 2], (line, hop)))
                    .collect();
                by_ends.into_values().map(|(line, hop)| network.hop_polyline(line, hop)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The node that stands for it.
    pub fn node(&self, network: &Network) -> Option<NodeId> {
        match self {
            Self::Station(station) => Some(network.groups().stations[*station].stops[0]),
            Self::Route(route) => Some(network[network.groups().routes[*route].lines[0]].stops[0]),
            Self::Node(node) => Some(*node),
            Self::Street(links) => Some(network[links[links.len() / 2]].from),
            Self::District(_) | Self::Position(_) => None,
        }
    }

    pub fn point(&self, network: &Network) -> Point {
        match self {
            Self::District(point) | Self::Position(point) => *point,
            Self::Station(station) => network.groups().stations[*station].at,
            _ => self.node(network).map_or([0.0; 2], |node| network[node].at),
        }
    }

    pub fn selection(&self, network: &Network) -> Option<Selection> {
        match self {
            Self::Route(route) => Some(Selection::Line(network.groups().routes[*route].lines[0])),
            Self::Street(links) => Some(Selection::Link(links[links.len() / 2])),
            _ => self.node(network).map(Selection::Node),
        }
    }

    /// As one end of a trip.
    pub fn spot(&self, network: &Network, snapper: &Snapper, end: End) -> Option<Spot> {
        match self {
            Self::Node(node) => Some((*node).into()),
            Self::Station(station) => {
                let station = &network.groups().stations[*station];
                Some(
                    Namesakes { station: Some(station), nodes: station.stops.clone() }
                        .spot(network, end),
                )
            }
            _ => snapper.spot(network, self.point(network), end).map(|(spot, _)| spot),
        }
    }
}

impl Index {
    pub fn new(network: &Network) -> Self {
        let districts =
            network.scenery.iter().filter(|item| item.kind == SceneryKind::District).filter_map(
                |item| {
                    Some(Found::new(
                        item.name.as_deref()?,
                        "District",
                        Target::District(*item.points.first()?),
                    ))
                },
            );
        let routes = network.groups().routes.iter().enumerate().map(|(number, route)| {
            Found::new(
                &route.name,
                &format!("{} route", network[route.mode].label()),
                Target::Route(number),
            )
        });
        let all = stations(network).into_iter().chain(districts).chain(routes);
        let all = all.chain(other_nodes(network)).chain(streets(network));
        Self { entries: all.map(|found| Entry { folded_name: fold(&found.name), found }).collect() }
    }

    /// The best matches first. Misspellings are offered only where nothing holds the text.
    pub fn search(
        &self,
        network: &Network,
        text: &str,
        is_wanted: impl Fn(&Target) -> bool,
        most: usize,
    ) -> Vec<Found> {
        let typed: String = fold(text).chars().take(80).collect();
        if typed.is_empty() {
            return Vec::new();
        }
        let wanted = || self.entries.iter().filter(|entry| is_wanted(&entry.found.target));
        let mut scored: Vec<(f64, &Entry)> = wanted()
            .filter_map(|entry| Some((f64::from(entry.fit(network, &typed)?), entry)))
            .collect();
        let is_near_miss = scored.is_empty();
        if is_near_miss {
            let alike =
                wanted().map(|entry| (strsim::jaro_winkler(&entry.folded_name, &typed), entry));
            scored.extend(alike.filter(|(likeness, _)| *likeness > LEAST_LIKENESS));
        }
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        let matches: Vec<&Entry> = scored.into_iter().map(|(_, entry)| entry).collect();
        let row = |entry: &&Entry| {
            let mut row = Found { is_near_miss, ..entry.found.clone() };
            if let Some(clue) = entry.clue_among(network, &matches) {
                row.what += &format!(" · {clue}");
            }
            row
        };
        matches.iter().take(most).map(row).collect()
    }
}

impl Entry {
    /// A route is also found with its mode in front, as in "tram 5".
    fn fit(&self, network: &Network, typed: &str) -> Option<u8> {
        let by_name = fit(&self.folded_name, typed);
        let Target::Route(route) = self.found.target else { return by_name };
        let mode = fold(&network[network.groups().routes[route].mode].label());
        by_name.max(fit(&format!("{mode} {}", self.folded_name), typed))
    }

    /// What tells it from matches of the same name and kind: the first clue that they do not share.
    fn clue_among(&self, network: &Network, matches: &[&Entry]) -> Option<String> {
        let is_twin = |other: &&&Entry| {
            other.folded_name == self.folded_name && other.found.what == self.found.what
        };
        let twins: Vec<_> = matches.iter().filter(is_twin).take(MOST_TWINS_COMPARED).collect();
        if twins.len() < 2 {
            return None;
        }
        let at = self.found.target.point(network);
        let telling = CLUES.into_iter().find_map(|clue| {
            let own = clue(network, at)?;
            let mut others = twins.iter().filter(|twin| twin.found.target != self.found.target);
            let is_shared = others
                .any(|twin| clue(network, twin.found.target.point(network)).as_ref() == Some(&own));
            (!is_shared).then_some(own)
        });
        telling.or_else(|| Some(format!("at {:.4},{:.4}", at[0], at[1])))
    }
}

fn nearest_station(network: &Network, at: Point) -> Option<String> {
    let others = network.groups().stations.iter().filter(|station| station.at != at);
    let away = others.map(|station| (distance_m(station.at, at), station));
    let (_, nearest) = away.min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(format!("near {}", network.name_of_station(nearest)))
}

/// Higher is better; `None` if some typed word is not in the name.
fn fit(name: &str, typed: &str) -> Option<u8> {
    match name.find(typed) {
        Some(0) if name.len() == typed.len() => Some(5),
        Some(0) => Some(4),
        Some(at) if name[..at].ends_with(' ') => Some(3),
        Some(_) => Some(1),
        None => typed
            .split(' ')
            .all(|word| name.split(' ').any(|known| known.starts_with(word)))
            .then_some(2),
    }
}

fn stations(network: &Network) -> Vec<Found> {
    let mut modes_at: FxHashMap<NodeId, Vec<ModeId>> = FxHashMap::default();
    for line in &network.lines {
        for &stop in &line.stops {
            modes_at.entry(stop).or_default().push(line.mode);
        }
    }
    let stations = network.groups().stations.iter().enumerate().map(|(number, station)| {
        let calls = |mode: &ModeId| {
            station.stops.iter().any(|stop| modes_at.get(stop).is_some_and(|at| at.contains(mode)))
        };
        let modes: Vec<String> =
            ModeId::all(&network.modes).filter(calls).map(|mode| network[mode].label()).collect();
        Found::new(
            &network.name_of_station(station),
            &format!("Station · {}", modes.join(", ")),
            Target::Station(number),
        )
    });
    stations.collect()
}

/// Lots and named places, but for those that a station of their name stands for.
fn other_nodes(network: &Network) -> Vec<Found> {
    let is_stop = network.stop_flags();
    let is_place = network.place_flags();
    let stations = &network.groups().stations;
    let mut is_lot = vec![false; network.nodes.len()];
    for site in &network.interchanges {
        is_lot[site.node.index()] = !site.parking.is_empty();
    }
    let is_diagram = network.links.iter().all(|link| link.class.is_none());
    let listed = NodeId::all(&network.nodes).filter(|&node| {
        let is_of_a_station = || {
            stations.iter().any(|station| {
                station.name == network[node].label() && is_beside(network, station, node)
            })
        };
        !is_stop[node.index()]
            && (is_diagram || is_place[node.index()] || network[node].name.is_some())
            && !(is_lot[node.index()] && is_diagram && is_of_a_station())
    });
    let what = |node: NodeId| if is_lot[node.index()] { "Lot" } else { "Place" };
    listed
        .map(|node| Found::new(&network.site_name(node), what(node), Target::Node(node)))
        .collect()
}

fn streets(network: &Network) -> Vec<Found> {
    let projection = network.projection();
    let is_plane = network.coordinates == Coordinates::Plane;
    let mut joined = UnionFind::new(network.links.len());
    let mut squares = FxHashMap::default();
    let named = || {
        LinkId::all(&network.links).filter_map(|link| Some((link, network[link].name.as_deref()?)))
    };
    for (link, name) in named() {
        for end in [network[link].from, network[link].to] {
            let square = projection
                .flatten(network[end].at)
                .map(|metres| (metres / STREET_SQUARE_M).floor() as i64);
            let square = if is_plane { [0; 2] } else { square };
            joined.union(link.index(), *squares.entry((name, square)).or_insert(link.index()));
        }
    }
    for (&(name, [east, north]), &link) in &squares {
        let beside = [[1, -1], [1, 0], [1, 1], [0, 1]]
            .map(|step| squares.get(&(name, [east + step[0], north + step[1]])));
        for &other in beside.into_iter().flatten() {
            joined.union(link, other);
        }
    }
    let mut streets: BTreeMap<(&str, usize), Vec<LinkId>> = BTreeMap::new();
    for (link, name) in named() {
        streets.entry((name, joined.find_mut(link.index()))).or_default().push(link);
    }
    streets
        .into_iter()
        .map(|((name, _), links)| Found::new(name, "Street", Target::Street(links)))
        .collect()
}
