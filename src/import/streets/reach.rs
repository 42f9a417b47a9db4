//! Which streets hang together: islands, and what lies behind a street that is not for through
//! traffic.

use super::graph::{Segment, Streets};
use crate::import::osm::access::{Right, WALKER};
use crate::import::report::Report;
use crate::network::geometry::nearest_on;
use crate::network::{Coordinates, Point, Projection};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use petgraph::unionfind::UnionFind;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Line};
use rustc_hash::FxHashSet;

/// A stop this far from the mainland's streets is on an island, if one has a street near it.
const OFFSHORE_M: f64 = 500.0;
const BESIDE_M: f64 = 150.0;

/// For each junction, a number shared by all that it is joined to, in any direction.
fn pieces<'a>(junction_count: usize, segments: impl Iterator<Item = &'a Segment>) -> Vec<u32> {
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
        in_largest(self.circuits(user, Right::Local), &land)
    }

    fn on_land(&self) -> impl Iterator<Item = &Segment> {
        self.segments.iter().filter(|segment| !segment.passage.is_ferry)
    }

    fn ferries(&self) -> impl Iterator<Item = &Segment> {
        self.segments.iter().filter(|segment| segment.passage.is_ferry)
    }

    /// The sets of junctions that can all reach each other, where a user has at least this right.
    fn circuits(&self, user: usize, least: Right) -> Vec<Vec<usize>> {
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

    /// Keeps the mainland, what ferries join to it, and each island that has one of these stops.
    pub fn drop_islands(&mut self, stops: impl Iterator<Item = Point>, report: &mut Report) {
        self.drop_ferries_to_nowhere(report);
        let piece_of = pieces(self.junctions.len(), self.segments.iter());
        let piece = |segment: &Segment| piece_of[segment.ends[0] as usize];
        let mut sizes = vec![0; piece_of.len()];
        for &piece in &piece_of {
            sizes[piece as usize] += 1;
        }
        let largest = self.segments.iter().map(piece).max_by_key(|&piece| sizes[piece as usize]);
        let Some(mainland) = largest else { return };
        let kept = self.inhabited(mainland, piece, stops);
        let is_cut_off = |segment: &Segment| !kept.contains(&piece(segment));
        self.drop_where(is_cut_off, "ways cut off from the rest", report);
    }

    /// The mainland, and the pieces that have a stop beside them and far from the mainland.
    fn inhabited(
        &self,
        mainland: u32,
        piece: impl Fn(&Segment) -> u32,
        stops: impl Iterator<Item = Point>,
    ) -> FxHashSet<u32> {
        let projection = Projection::around(Coordinates::LatLon, self.points());
        let flat = |point: &Point| projection.flatten(*point);
        let (main, rest): (Vec<&Segment>, Vec<&Segment>) =
            self.on_land().partition(|&segment| piece(segment) == mainland);
        let mut lines = Vec::new();
        for segment in rest {
            for pair in segment.points.windows(2) {
                let line = Line::new(flat(&pair[0]), flat(&pair[1]));
                lines.push(GeomWithData::new(line, piece(segment)));
            }
        }
        let islands = RTree::bulk_load(lines);
        let mut kept = FxHashSet::from_iter([mainland]);
        let junctions =
            RTree::bulk_load(main.iter().map(|segment| flat(&segment.points[0])).collect());
        for stop in stops.map(|stop| flat(&stop)) {
            let is_near = |pair: &[Point]| {
                nearest_on(flat(&pair[0]), flat(&pair[1]), stop).1 < OFFSHORE_M.powi(2)
            };
            if let Some((street, squared_m)) =
                islands.nearest_neighbor_iter_with_distance_2(stop).next()
                && squared_m < BESIDE_M.powi(2)
                && !kept.contains(&street.data)
                && junctions.locate_within_distance(stop, OFFSHORE_M.powi(2)).next().is_none()
                && !main.iter().any(|segment| segment.points.windows(2).any(is_near))
            {
                kept.insert(street.data);
            }
        }
        kept
    }

    /// A ferry that leaves the map would stretch it far out to sea.
    fn drop_ferries_to_nowhere(&mut self, report: &mut Report) {
        // Dropping a segment may leave the one before it dangling.
        let mut count_before = 0;
        while self.ferries().count() != count_before {
            count_before = self.ferries().count();
            let mut arms = vec![0_u32; self.junctions.len()];
            for end in self.segments.iter().flat_map(|segment| segment.ends) {
                arms[end as usize] += 1;
            }
            let dangles = |at: &Segment| {
                at.passage.is_ferry && at.ends.iter().any(|&end| arms[end as usize] == 1)
            };
            self.drop_where(dangles, "ferries that land at no street on the map", report);
        }
        let kept: FxHashSet<i64> =
            self.ferries().map(|segment| self.sources[segment.source].way_id).collect();
        if !kept.is_empty() {
            report.facts.push(format!(
                "Ferries on the map: {}. Each runs at all hours, in its duration or an estimate, \
                 after a wait of half its interval if it gives one; only motor vehicles pay",
                kept.len()
            ));
        }
    }

    fn drop_where(
        &mut self,
        is_dropped: impl Fn(&Segment) -> bool,
        reason: &str,
        report: &mut Report,
    ) {
        let dropped = self.segments.extract_if(.., |segment| is_dropped(segment));
        let mut ways: Vec<i64> =
            dropped.map(|segment| self.sources[segment.source].way_id).collect();
        ways.sort_unstable();
        ways.dedup();
        for id in ways {
            report.skip(reason, format_args!("w{id}"));
        }
    }
}
