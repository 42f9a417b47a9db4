//! The street graph: ways cut at their junctions, before they become nodes and links.

mod joining;
mod links;
mod turns;

pub use joining::{Frontage, Spot};
pub use links::Junctions;

use super::osm::Map;
use super::osm::access::{self, Permission, Users};
use super::report::Report;
use crate::network::Point;
use crate::network::components::main_component;
use crate::network::geometry::distance_m;
use rustc_hash::FxHashMap;

const NO_JUNCTION: u32 = u32::MAX;
const CLOSED_AT_A_BARRIER_M: f64 = 2.0;

struct Junction {
    /// `None` where a street was cut between its nodes.
    osm_id: Option<i64>,
    at: Point,
}

/// A stretch of one way between two junctions.
#[derive(Clone)]
struct Segment {
    ends: [u32; 2],
    /// With both ends.
    points: Vec<Point>,
    /// Its position in the map's ways.
    way: usize,
    passage: Permission,
}

impl Segment {
    /// The ways that a user may travel it, as (tail, head).
    fn arcs(&self, user: usize) -> impl Iterator<Item = (u32, u32)> {
        (0..2).filter(move |&way| self.passage.users[way][user]).map(|way| (self.ends[way], self.ends[1 - way]))
    }

    fn is_open(&self) -> bool {
        self.passage.users.as_flattened().contains(&true)
    }
}

pub struct Streets<'a> {
    map: &'a Map,
    junctions: Vec<Junction>,
    segments: Vec<Segment>,
    /// For each of the map's nodes, its junction.
    junction_of_node: Vec<u32>,
}

impl<'a> Streets<'a> {
    pub fn new(map: &'a Map, _moment: super::osm::hours::Moment, report: &mut Report) -> Self {
        let mut streets = Self {
            map,
            junctions: Vec::new(),
            segments: Vec::new(),
            junction_of_node: vec![NO_JUNCTION; map.node_count()],
        };
        let barriers =
            map.tagged_nodes.iter().filter_map(|(id, tags)| Some((map.node_number(*id)?, access::barrier(tags)?)));
        let barriers: FxHashMap<u32, Users> = barriers.collect();
        let stretches = stretches(map, report);
        let mut uses = vec![0_u8; map.node_count()];
        for (_, _, nodes) in &stretches {
            nodes
                .iter()
                .chain([&nodes[0], &nodes[nodes.len() - 1]])
                .for_each(|&node| uses[node as usize] = uses[node as usize].saturating_add(1));
        }
        for (way, passage, nodes) in &stretches {
            let breaks: Vec<usize> = (0..nodes.len())
                .filter(|&position| uses[nodes[position] as usize] > 1 || barriers.contains_key(&nodes[position]))
                .collect();
            for pair in breaks.windows(2) {
                let ends = [streets.junction(nodes[pair[0]]), streets.junction(nodes[pair[1]])];
                let points = nodes[pair[0]..=pair[1]].iter().map(|&node| map.node(node).1).collect();
                streets.segments.push(Segment { ends, points, way: *way, passage: *passage });
            }
        }
        streets.obey(barriers.iter().map(|(&node, &users)| (streets.junction_of_node[node as usize], users)).collect());
        streets.drop_islands(report);
        streets
    }

    fn junction(&mut self, node: u32) -> u32 {
        if self.junction_of_node[node as usize] == NO_JUNCTION {
            let (id, at) = self.map.node(node);
            self.junction_of_node[node as usize] = self.junctions.len() as u32;
            self.junctions.push(Junction { osm_id: Some(id), at });
        }
        self.junction_of_node[node as usize]
    }

    /// Closes the last few metres before each barrier. Where a side way meets a greater road there, only the side way's.
    fn obey(&mut self, barriers: FxHashMap<u32, Users>) {
        for number in 0..self.segments.len() {
            let Segment { ends, points, .. } = &self.segments[number];
            let share = |a: usize, b: usize| (CLOSED_AT_A_BARRIER_M / distance_m(points[a], points[b])).min(0.5);
            let last = points.len() - 1;
            let alongs = [share(0, 1), last as f64 - share(last, last - 1)]
                .into_iter()
                .zip(ends)
                .filter(|(_, end)| barriers.contains_key(end));
            let alongs: Vec<f64> = alongs.map(|(along, _)| along).collect();
            if !alongs.is_empty() {
                self.cut_segment(number, &alongs, &Default::default());
            }
        }
        let mut least_class = FxHashMap::default();
        for segment in &self.segments {
            for end in segment.ends.into_iter().filter(|end| barriers.contains_key(end)) {
                least_class.entry(end).or_insert_with(Vec::new).push(segment.passage);
            }
        }
        for segment in &mut self.segments {
            for (end, user) in segment.ends.into_iter().flat_map(|end| [0, 1, 2].map(|user| (end, user))) {
                let Some(meeting) = least_class.get(&end).filter(|_| !barriers[&end][user]) else { continue };
                let open = meeting.iter().filter(|passage| passage.users.iter().any(|users| users[user]));
                if open.map(|passage| passage.class).max() == Some(segment.passage.class) {
                    segment.passage.users.iter_mut().for_each(|users| users[user] = false);
                }
            }
        }
    }

    fn drop_islands(&mut self, report: &mut Report) {
        self.segments.retain(Segment::is_open);
        let arcs = self
            .segments
            .iter()
            .flat_map(|segment| [(segment.ends[0], segment.ends[1]), (segment.ends[1], segment.ends[0])]);
        let is_joined = main_component(self.junctions.len(), arcs);
        let mut cut_off: Vec<usize> = self
            .segments
            .extract_if(.., |segment| !is_joined[segment.ends[0] as usize])
            .map(|segment| segment.way)
            .collect();
        cut_off.dedup();
        cut_off
            .into_iter()
            .for_each(|way| report.skip("ways cut off from the rest", format_args!("w{}", self.map.ways[way].id)));
    }

    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    /// The junctions at the ends of segments.
    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.segments.iter().flat_map(|segment| segment.ends).map(|end| self.junctions[end as usize].at)
    }
}

/// Each usable way as lists of node numbers, broken wherever the extract lacks a node.
fn stretches(map: &Map, report: &mut Report) -> Vec<(usize, Permission, Vec<u32>)> {
    let mut found = Vec::new();
    for (number, way) in map.ways.iter().enumerate().filter(|(_, way)| way.tags.get("highway").is_some()) {
        let mut skip = |reason: &str| report.skip(reason, format_args!("w{}", way.id));
        let Some(passage) = access::passage(&way.tags) else {
            skip("ways that are no street or path, or are not yet built");
            continue;
        };
        if !passage.users.as_flattened().contains(&true) {
            skip("ways closed to the public");
            continue;
        }
        let mut nodes: Vec<Option<u32>> = way.nodes.iter().map(|&id| map.node_number(id)).collect();
        nodes.dedup();
        if nodes.contains(&None) {
            skip("parts of ways whose nodes the extract lacks");
        }
        found.extend(
            nodes
                .split(Option::is_none)
                .filter(|part| part.len() > 1)
                .map(|part| (number, passage, part.iter().flatten().copied().collect())),
        );
    }
    found
}
