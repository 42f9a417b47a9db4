//! Which streets hang together: islands, and what lies behind a street that is not for through
//! traffic.

use super::graph::{Segment, Streets};
use crate::import::osm::access::{Right, WALKER};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use petgraph::unionfind::UnionFind;

/// For each junction, a number shared by all that it is joined to, in any direction.
pub fn pieces<'a>(junction_count: usize, segments: impl Iterator<Item = &'a Segment>) -> Vec<u32> {
    let mut sets = UnionFind::new(junction_count);
    for segment in segments {
        sets.union(segment.ends[0], segment.ends[1]);
    }
    sets.into_labeling()
}

/// For each junction, whether it is in the largest circuit of its region.
fn in_largest(mut circuits: Vec<Vec<usize>>, region_of: &[u32]) -> Vec<bool> {
    circuits.sort_by_key(Vec::len);
    let mut is_in_largest = vec![false; region_of.len()];
    let mut has_circuit = vec![false; region_of.len()];
    for circuit in circuits.iter().rev() {
        if circuit.iter().any(|&junction| !has_circuit[region_of[junction] as usize]) {
            for &junction in circuit {
                is_in_largest[junction] = true;
                has_circuit[region_of[junction] as usize] = true;
            }
        }
    }
    is_in_largest
}

impl Streets<'_> {
    /// For each junction, whether it is in a user's main network, on the mainland or on its island.
    pub(super) fn in_main_network(&self, user: usize) -> Vec<bool> {
        let land = pieces(self.junctions.len(), self.on_land());
        let mut is_main = in_largest(self.circuits(user, Right::Local), &land);
        if user == WALKER {
            for &junction in &self.inhabited {
                is_main[junction] = true;
            }
        }
        is_main
    }

    fn on_land(&self) -> impl Iterator<Item = &Segment> {
        self.segments.iter().filter(|segment| !segment.passage.is_ferry)
    }

    /// The sets of junctions that can all reach each other, where a user has at least this right.
    pub(super) fn circuits(&self, user: usize, least: Right) -> Vec<Vec<usize>> {
        let arcs = self.segments.iter().flat_map(|segment| segment.arcs_with(user, least));
        let sets = kosaraju_scc(&DiGraph::<(), ()>::from_edges(arcs));
        sets.into_iter().map(|set| set.into_iter().map(|node| node.index()).collect()).collect()
    }

    /// A street that can be reached or left only by one that is not for through traffic becomes
    /// such a one.
    pub fn seclude(&mut self) {
        for user in 0..WALKER {
            let mut rights = self.segments.iter().flat_map(|segment| segment.passage.rights);
            if !rights.any(|of_users| of_users[user] == Right::Local) {
                continue;
            }
            let (open, through) = rayon::join(
                || self.circuits(user, Right::Local),
                || self.circuits(user, Right::Through),
            );
            let mut region_of = vec![0; self.junctions.len()];
            let mut is_in_circuit = vec![false; self.junctions.len()];
            for circuit in &open {
                for &junction in circuit {
                    region_of[junction] = circuit[0] as u32;
                    is_in_circuit[junction] = circuit.len() > 1;
                }
            }
            let is_public = in_largest(through, &region_of);
            let is_behind = |&end: &u32| is_in_circuit[end as usize] && !is_public[end as usize];
            for segment in &mut self.segments {
                if segment.ends.iter().any(is_behind) {
                    segment.passage.limit(user, Right::Local);
                }
            }
        }
    }
}
