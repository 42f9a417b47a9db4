//! Junctions, and the segments of street between them.

use crate::import::assumptions::{Assumed, Assumptions, MOTO_SHARE};
use crate::import::osm::Map;
use crate::import::osm::access::{Permission, Right};
use crate::import::osm::hours::Moment;
use crate::import::osm::tags::Tags;
use crate::network::Point;

const NO_JUNCTION: u32 = u32::MAX;

/// A toll goes by distance, so that a segment can be cut anywhere.
#[derive(Clone, Copy, Default)]
pub struct Toll {
    pub per_km: f32,
    pub is_estimated: bool,
}

impl Toll {
    pub fn amount(self, assumptions: &Assumptions, user: usize, length_m: f64) -> f64 {
        let estimate = if self.is_estimated {
            assumptions.value(Assumed::Toll) * [1.0, MOTO_SHARE][user]
        } else {
            0.0
        };
        (f64::from(self.per_km) + estimate) * length_m / 1000.0
    }
}

pub struct Junction {
    /// `None` where a street was cut between its nodes.
    pub osm_id: Option<i64>,
    pub at: Point,
}

/// A stretch of one way between two junctions.
#[derive(Clone)]
pub struct Segment {
    pub ends: [u32; 2],
    /// With both ends.
    pub points: Vec<Point>,
    /// Its position in the streets' sources.
    pub source: usize,
    pub passage: Permission,
    /// Along it and against it, for a car and a motorcycle.
    pub tolls: [[Toll; 2]; 2],
}

impl Segment {
    /// The ways that a user may travel it, as (tail, head).
    pub fn arcs(&self, user: usize) -> impl Iterator<Item = (u32, u32)> {
        self.arcs_with(user, Right::Local)
    }

    pub fn arcs_with(&self, user: usize, least: Right) -> impl Iterator<Item = (u32, u32)> {
        (0..2)
            .filter(move |&way| self.passage.rights[way][user] >= least)
            .map(|way| (self.ends[way], self.ends[1 - way]))
    }
}

/// A way that segments come from.
pub struct Source<'a> {
    pub way_id: i64,
    pub tags: &'a Tags,
}

pub struct Streets<'a> {
    pub(super) map: &'a Map,
    pub(super) moment: Moment,
    pub(super) sources: Vec<Source<'a>>,
    pub(super) junctions: Vec<Junction>,
    pub(super) segments: Vec<Segment>,
    /// The junctions that walkers can reach from a stop or a car park.
    pub(super) inhabited: Vec<usize>,
    /// For each of the map's nodes, its junction.
    junction_of_node: Vec<u32>,
}

impl<'a> Streets<'a> {
    pub(super) fn empty(map: &'a Map, moment: Moment) -> Self {
        Self {
            map,
            moment,
            sources: Vec::new(),
            junctions: Vec::new(),
            segments: Vec::new(),
            inhabited: Vec::new(),
            junction_of_node: vec![NO_JUNCTION; map.node_count()],
        }
    }

    /// The junction at a numbered node, which is made if there is none.
    pub(super) fn junction(&mut self, node: u32) -> u32 {
        if self.junction_of_node[node as usize] == NO_JUNCTION {
            let (id, at) = self.map.node(node);
            self.junction_of_node[node as usize] = self.junctions.len() as u32;
            self.junctions.push(Junction { osm_id: Some(id), at });
        }
        self.junction_of_node[node as usize]
    }

    /// `None` if the map's node of this id is no junction, or is missing.
    pub(super) fn junction_at(&self, osm_id: i64) -> Option<u32> {
        let junction = self.junction_of_node[self.map.node_number(osm_id)? as usize];
        (junction != NO_JUNCTION).then_some(junction)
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
