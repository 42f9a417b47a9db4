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
    segments.for_each(|segment| _ = sets.union(segment.ends[0], segment.ends[1]));
    sets.into_labeling()
}

/// The sets of junctions that can all reach each other.
fn circuits(arcs: impl Iterator<Item = (u32, u32)>) -> Vec<Vec<usize>> {
    let sets = kosaraju_scc(&DiGraph::<(), ()>::from_edges(arcs));
    sets.into_iter().map(|set| set.into_iter().map(|node| node.index()).collect()).collect()
}

/// For each junction, whether it is in the largest circuit of its region.
fn in_largest(mut circuits: Vec<Vec<usize>>, region_of: &[u32]) -> Vec<bool> {
    circuits.sort_by_key(Vec::len);
    let (mut flags, mut is_served) = (vec![false; region_of.len()], vec![false; region_of.len()]);
    for circuit in circuits.iter().rev() {
        if circuit.iter().any(|&junction| !is_served[region_of[junction] as usize]) {
            for &junction in circuit {
                (flags[junction], is_served[region_of[junction] as usize]) = (true, true);
            }
        }
    }
    flags
}

impl Streets<'_> {
    /// For each junction, whether it is in a user's main network, on the mainland or on its island.
    pub(super) fn in_main_network(&self, user: usize) -> Vec<bool> {
        let land = pieces(
            self.junctions.len(),
            self.segments.iter().filter(|segment| !segment.passage.is_ferry),
        );
        in_largest(circuits(self.segments.iter().flat_map(|segment| segment.arcs(user))), &land)
    }

    /// A street that can be reached or left only by one that is not for through traffic becomes
    /// such a one.
    pub fn seclude(&mut self) {
        for user in 0..WALKER {
            if !self
                .segments
                .iter()
                .any(|segment| segment.passage.rights.iter().any(|all| all[user] == Right::Local))
            {
                continue;
            }
            let (open, through) = rayon::join(
                || circuits(self.segments.iter().flat_map(|segment| segment.arcs(user))),
                || {
                    circuits(
                        self.segments
                            .iter()
                            .flat_map(|segment| segment.arcs_with(user, Right::Through)),
                    )
                },
            );
            let (mut region_of, mut is_in_circuit) =
                (vec![0; self.junctions.len()], vec![false; self.junctions.len()]);
            for circuit in &open {
                for &junction in circuit {
                    (region_of[junction], is_in_circuit[junction]) =
                        (circuit[0] as u32, circuit.len() > 1);
                }
            }
            let is_public = in_largest(through, &region_of);
            let is_behind = |&end: &u32| is_in_circuit[end as usize] && !is_public[end as usize];
            for segment in
                self.segments.iter_mut().filter(|segment| segment.ends.iter().any(is_behind))
            {
                segment.passage.limit(user, Right::Local);
            }
        }
    }

    /// Keeps the mainland, what ferries join to it, and each island that has one of these stops.
    pub fn drop_islands(&mut self, stops: impl Iterator<Item = Point>, report: &mut Report) {
        self.drop_ferries_to_nowhere(report);
        let piece_of = pieces(self.junctions.len(), self.segments.iter());
        let piece = |segment: &Segment| piece_of[segment.ends[0] as usize];
        let mut sizes = vec![0; piece_of.len()];
        piece_of.iter().for_each(|&piece| sizes[piece as usize] += 1);
        let Some(mainland) =
            self.segments.iter().map(piece).max_by_key(|&piece| sizes[piece as usize])
        else {
            return;
        };
        let projection = Projection::around(Coordinates::LatLon, self.points());
        let flat = |point: &Point| projection.flatten(*point);
        let (main, rest): (Vec<&Segment>, Vec<_>) = self
            .segments
            .iter()
            .filter(|segment| !segment.passage.is_ferry)
            .partition(|&at| piece(at) == mainland);
        let lines = rest.iter().flat_map(|&segment| {
            segment.points.windows(2).map(move |pair| {
                GeomWithData::new(Line::new(flat(&pair[0]), flat(&pair[1])), piece(segment))
            })
        });
        let islands = RTree::bulk_load(lines.collect());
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
        self.drop_where(
            |segment| !kept.contains(&piece(segment)),
            "ways cut off from the rest",
            report,
        );
    }

    /// One that leaves the map would stretch it far out to sea.
    fn drop_ferries_to_nowhere(&mut self, report: &mut Report) {
        let ferries = |streets: &Self| {
            streets.segments.iter().filter(|segment| segment.passage.is_ferry).count()
        };
        let mut before = 0;
        while ferries(self) != before {
            before = ferries(self);
            let mut arms = vec![0_u32; self.junctions.len()];
            self.segments
                .iter()
                .flat_map(|segment| segment.ends)
                .for_each(|end| arms[end as usize] += 1);
            let dangles = |at: &Segment| {
                at.passage.is_ferry && at.ends.iter().any(|&end| arms[end as usize] == 1)
            };
            self.drop_where(dangles, "ferries that land at no street on the map", report);
        }
        let kept = self.segments.iter().filter(|segment| segment.passage.is_ferry);
        let kept: FxHashSet<i64> =
            kept.map(|segment| self.sources[segment.source].way_id).collect();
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
        ways.into_iter().for_each(|id| report.skip(reason, format_args!("w{id}")));
    }
}
