//! The street graph: ways cut at their junctions, before they become nodes and links.

mod joining;
mod links;
mod reach;
mod tolls;
mod turns;
mod ways;

pub use joining::{Frontage, Spot};
pub use links::Junctions;

use super::osm::access::{self, Permission, Right, Rights, WALKER};
use super::osm::hours::Moment;
use super::osm::tags::Tags;
use super::osm::{Map, charges};
use super::report::Report;
use crate::network::Point;
use crate::network::geometry::distance_m;
use rustc_hash::FxHashMap;
use tolls::Toll;
use ways::Stretch;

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
    /// Its position in the streets' sources.
    source: usize,
    passage: Permission,
    /// Along it and against it, for a car and a motorcycle.
    tolls: [[Toll; 2]; 2],
}

impl Segment {
    /// The ways that a user may travel it, as (tail, head).
    fn arcs(&self, user: usize) -> impl Iterator<Item = (u32, u32)> {
        self.arcs_with(user, Right::Local)
    }

    fn arcs_with(&self, user: usize, least: Right) -> impl Iterator<Item = (u32, u32)> {
        (0..2)
            .filter(move |&way| self.passage.rights[way][user] >= least)
            .map(|way| (self.ends[way], self.ends[1 - way]))
    }
}

pub struct Streets<'a> {
    map: &'a Map,
    moment: Moment,
    /// The id and the tags of each way that segments come from.
    sources: Vec<(i64, &'a Tags)>,
    junctions: Vec<Junction>,
    segments: Vec<Segment>,
    /// For each of the map's nodes, its junction.
    junction_of_node: Vec<u32>,
}

impl<'a> Streets<'a> {
    pub fn new(map: &'a Map, moment: Moment, report: &mut Report) -> Self {
        let mut streets = Self {
            map,
            moment,
            sources: Vec::new(),
            junctions: Vec::new(),
            segments: Vec::new(),
            junction_of_node: vec![NO_JUNCTION; map.node_count()],
        };
        let barriers = map.tagged_nodes.iter().filter_map(|(id, tags)| {
            let rights = access::barrier(tags, moment)
                .or(charges::is_booth(tags).then_some([Right::Through; 4]))?;
            Some((map.node_number(*id)?, rights))
        });
        let barriers: FxHashMap<u32, Rights> = barriers.collect();
        let stretches = ways::stretches(map, moment, report);
        ways::report_other_rules(map, moment, report);
        let mut uses = vec![0_u8; map.node_count()];
        for Stretch { nodes, .. } in &stretches {
            nodes
                .iter()
                .chain([&nodes[0], &nodes[nodes.len() - 1]])
                .for_each(|&node| uses[node as usize] = uses[node as usize].saturating_add(1));
        }
        for (source, Stretch { way_id, tags, passage, nodes }) in stretches.into_iter().enumerate()
        {
            streets.sources.push((way_id, tags));
            let breaks: Vec<usize> = (0..nodes.len())
                .filter(|&position| {
                    uses[nodes[position] as usize] > 1 || barriers.contains_key(&nodes[position])
                })
                .collect();
            for pair in breaks.windows(2) {
                let ends = [streets.junction(nodes[pair[0]]), streets.junction(nodes[pair[1]])];
                let points =
                    nodes[pair[0]..=pair[1]].iter().map(|&node| map.node(node).1).collect();
                streets.segments.push(Segment {
                    ends,
                    points,
                    source,
                    passage,
                    tolls: Default::default(),
                });
            }
        }
        streets.obey(
            barriers
                .iter()
                .map(|(&node, &rights)| (streets.junction_of_node[node as usize], rights))
                .collect(),
        );
        streets.segments.retain(|segment| segment.passage.is_open());
        streets.charge_tolls(report);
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

    /// Closes the last few metres before each barrier. Where a side way meets a greater road there,
    /// only the side way's.
    fn obey(&mut self, barriers: FxHashMap<u32, Rights>) {
        for number in 0..self.segments.len() {
            let Segment { ends, points, .. } = &self.segments[number];
            let share = |a: usize, b: usize| {
                (CLOSED_AT_A_BARRIER_M / distance_m(points[a], points[b])).min(0.5)
            };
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
            for (end, user) in
                segment.ends.into_iter().flat_map(|end| (0..=WALKER).map(move |user| (end, user)))
            {
                let Some(meeting) = least_class.get(&end) else { continue };
                let open = meeting.iter().filter(|passage| passage.admits(user));
                if open.map(|passage| passage.class).max() == Some(segment.passage.class) {
                    segment.passage.limit(user, barriers[&end][user]);
                }
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    /// The junctions at the ends of segments.
    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.segments
            .iter()
            .flat_map(|segment| segment.ends)
            .map(|end| self.junctions[end as usize].at)
    }
}
