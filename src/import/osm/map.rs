//! The nodes, ways and relations that an import keeps of a map.

use super::tags::Tags;
use super::{access, ferries};
use crate::network::Point;
use rayon::slice::ParallelSliceMut;

/// About a country the size of Portugal.
const MOST_NODES: usize = 100_000_000;
pub const UNITS_PER_DEGREE: f64 = 1e7;

pub struct Way {
    pub id: i64,
    pub nodes: Vec<i64>,
    pub tags: Tags,
}

#[derive(PartialEq)]
pub struct Member {
    pub is_way: bool,
    pub id: i64,
    pub role: String,
}

pub struct Relation {
    pub id: i64,
    pub members: Vec<Member>,
    pub tags: Tags,
}

pub fn is_turn_restriction(tags: &Tags) -> bool {
    tags.get("type").is_some_and(|kind| kind.starts_with("restriction"))
}

pub fn is_traffic_zone(tags: &Tags) -> bool {
    tags.is("boundary", &["low_emission_zone", "limited_traffic_zone"])
}

/// Each list is in order of id.
#[derive(Default)]
pub struct Map {
    positions: Vec<(i64, [i32; 2])>,
    pub tagged_nodes: Vec<(i64, Tags)>,
    pub ways: Vec<Way>,
    pub relations: Vec<Relation>,
    /// Ways that Overpass draws inside their relations. While reading, they stand by for those
    /// that the file lacks.
    pub(super) member_ways: Vec<Way>,
}

impl Map {
    /// Takes in a part of the file that was read on its own.
    pub(super) fn append(&mut self, mut part: Self) {
        self.positions.append(&mut part.positions);
        self.tagged_nodes.append(&mut part.tagged_nodes);
        self.ways.append(&mut part.ways);
        self.relations.append(&mut part.relations);
    }

    /// Sorts each list. Joined extracts and Overpass repeat elements, the second time perhaps with
    /// no tags.
    pub(super) fn merge_repeats(&mut self) -> Result<(), String> {
        self.positions.par_sort_unstable();
        self.positions.dedup();
        self.positions.shrink_to_fit();
        if let Some(pair) = self.positions.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(several_versions("node", pair[0].0));
        }
        let differ = |first: &Tags, second: &Tags| !second.is_empty() && first != second;
        merge("node", &mut self.tagged_nodes, |node| (node.0, false), |a, b| a.1 != b.1)?;
        merge(
            "way",
            &mut self.ways,
            |way| (way.id, way.tags.is_empty()),
            |a, b| a.nodes != b.nodes || differ(&a.tags, &b.tags),
        )?;
        merge(
            "relation",
            &mut self.relations,
            |relation| (relation.id, false),
            |a, b| a.members != b.members || a.tags != b.tags,
        )?;
        self.ways.append(&mut self.member_ways);
        merge("way", &mut self.ways, |way| (way.id, false), |_, _| false)
    }

    /// A node at an impossible position counts as missing.
    pub(super) fn add_node(&mut self, id: i64, at: Point, tags: Tags) {
        if at[0].abs() <= 90.0 && at[1].abs() <= 180.0 {
            self.positions
                .push((id, at.map(|degrees| (degrees * UNITS_PER_DEGREE).round() as i32)));
            if !tags.is_empty() {
                self.tagged_nodes.push((id, tags));
            }
        }
    }

    /// Most of a map is buildings. Any other way may be part of an outline.
    pub(super) fn add_way(&mut self, way: Way) {
        let has = |key: &str| way.tags.get(key).is_some();
        let is_of_use = ["amenity", "highway", "parking", "park_ride"].into_iter().any(has)
            || access::is_platform(&way.tags)
            || way.tags.is("building", &["parking"]);
        if is_of_use || !has("building") {
            self.ways.push(way);
        }
    }

    pub(super) fn add_relation(&mut self, relation: Relation) {
        let tags = &relation.tags;
        if tags.is("type", &["multipolygon", "site"])
            || is_turn_restriction(tags)
            || ferries::is_ferry(tags)
            || is_traffic_zone(tags)
        {
            self.relations.push(relation);
        }
    }

    pub(super) fn check_size(&self) -> Result<(), String> {
        if self.positions.len() <= MOST_NODES {
            Ok(())
        } else {
            Err(format!(
                "the map has more than the limit of {MOST_NODES} nodes; cut the city out of it"
            ))
        }
    }

    /// A node's position among [`Self::node_count`].
    pub fn node_number(&self, id: i64) -> Option<u32> {
        self.positions.binary_search_by_key(&id, |node| node.0).ok().map(|number| number as u32)
    }

    pub fn node_count(&self) -> usize {
        self.positions.len()
    }

    pub fn all_points(&self) -> impl Iterator<Item = Point> {
        (0..self.node_count() as u32).map(|number| self.node(number).1)
    }

    /// The id and position of a numbered node.
    pub fn node(&self, number: u32) -> (i64, Point) {
        let (id, units) = self.positions[number as usize];
        (id, units.map(|units| f64::from(units) / UNITS_PER_DEGREE))
    }

    /// The positions of those nodes that the extract has.
    pub fn points(&self, ids: &[i64]) -> Vec<Point> {
        ids.iter().filter_map(|&id| self.point(id)).collect()
    }

    /// `None` if the extract lacks the node.
    pub fn point(&self, id: i64) -> Option<Point> {
        Some(self.node(self.node_number(id)?).1)
    }

    pub fn way(&self, id: i64) -> Option<&Way> {
        self.ways.binary_search_by_key(&id, |way| way.id).ok().map(|number| &self.ways[number])
    }
}

pub const HISTORY_ADVICE: &str =
    "give the map as it is at one time, as `osmium time-filter` makes it";

pub fn several_versions(kind: &str, id: i64) -> String {
    format!(
        "the map holds several versions of {kind} {id}, as a history file does; {HISTORY_ADVICE}"
    )
}

/// Keeps one element of each id, and refuses two that `differ`. `key` gives the id, and whether the
/// element gives way to another of that id.
fn merge<T>(
    kind: &str,
    list: &mut Vec<T>,
    key: impl Fn(&T) -> (i64, bool),
    differ: impl Fn(&T, &T) -> bool,
) -> Result<(), String> {
    list.sort_by_key(&key);
    let mut clash = None;
    list.dedup_by(|next, kept| {
        let is_repeat = key(next).0 == key(kept).0;
        if is_repeat && differ(kept, next) {
            clash.get_or_insert(key(kept).0);
        }
        is_repeat
    });
    clash.map_or(Ok(()), |id| Err(several_versions(kind, id)))
}
