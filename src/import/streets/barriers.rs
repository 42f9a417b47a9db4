//! Gates, bollards and toll booths.

use super::graph::{Segment, Streets};
use crate::import::osm::access::{self, Permission, Right, Rights};
use crate::import::osm::hours::Moment;
use crate::import::osm::{Map, charges};
use crate::network::geometry::distance_m;
use rustc_hash::{FxHashMap, FxHashSet};

const CLOSED_AT_A_BARRIER_M: f64 = 2.0;

/// Who may pass each barrier, by its node's number in the map. A toll booth counts as one that all
/// may pass, so that it gets a junction.
pub fn read(map: &Map, moment: Moment) -> FxHashMap<u32, Rights> {
    let barriers = map.tagged_nodes.iter().filter_map(|(id, tags)| {
        let as_booth = charges::is_booth(tags).then_some([Right::Through; 4]);
        let rights = access::barrier(tags, moment).or(as_booth)?;
        Some((map.node_number(*id)?, rights))
    });
    barriers.collect()
}

impl Streets<'_> {
    /// Closes the last few metres before each barrier. Where a side way meets a greater road there,
    /// only the side way is closed.
    pub(super) fn obey_barriers(&mut self, by_node: &FxHashMap<u32, Rights>) {
        let at_junction = |(&node, &rights): (&u32, &Rights)| {
            let (osm_id, _) = self.map.node(node);
            Some((self.junction_at(osm_id)?, rights))
        };
        let barriers: FxHashMap<u32, Rights> = by_node.iter().filter_map(at_junction).collect();
        self.cut_before(&barriers);

        let mut meeting_at: FxHashMap<u32, Vec<Permission>> = FxHashMap::default();
        for segment in &self.segments {
            for end in segment.ends.into_iter().filter(|end| barriers.contains_key(end)) {
                meeting_at.entry(end).or_default().push(segment.passage);
            }
        }
        for segment in &mut self.segments {
            for end in segment.ends {
                let Some(meeting) = meeting_at.get(&end) else { continue };
                for (user, &right) in barriers[&end].iter().enumerate() {
                    let open = meeting.iter().filter(|passage| passage.admits(user));
                    // The classes are in order from the greatest road to the least.
                    let least_class = open.map(|passage| passage.class).max();
                    if least_class == Some(segment.passage.class) {
                        segment.passage.limit(user, right);
                    }
                }
            }
        }
    }

    /// Makes the last few metres before each of these junctions a segment of their own.
    fn cut_before(&mut self, barriers: &FxHashMap<u32, Rights>) {
        for number in 0..self.segments.len() {
            let Segment { ends, points, .. } = &self.segments[number];
            let closed_share = |from: usize, to: usize| {
                (CLOSED_AT_A_BARRIER_M / distance_m(points[from], points[to])).min(0.5)
            };
            let last = points.len() - 1;
            let mut alongs = Vec::new();
            if barriers.contains_key(&ends[0]) {
                alongs.push(closed_share(0, 1));
            }
            if barriers.contains_key(&ends[1]) {
                alongs.push(last as f64 - closed_share(last, last - 1));
            }
            if !alongs.is_empty() {
                self.cut_segment(number, &alongs, &FxHashSet::default());
            }
        }
    }
}
