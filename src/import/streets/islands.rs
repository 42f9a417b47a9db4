//! Which streets are kept: the mainland, and any other land that has a stop or a car park.
//!
//! An *island* is any set of streets that walkers cannot leave. Water may surround it, a motorway
//! or a car ferry may be the only way there, or the map's edge may cut its bridge.

use super::graph::{Segment, Streets};
use super::nearby::Nearby;
use super::reach::pieces;
use crate::import::osm::access::{Right, WALKER, is_platform};
use crate::import::report::Report;
use crate::network::{Point, RoadClass};
use rustc_hash::FxHashSet;

/// A stop or a car park, and how far from a street it may be.
pub struct Landmark {
    pub at: Point,
    pub reach_m: f64,
}

impl Streets<'_> {
    /// Keeps the mainland, the islands of these landmarks, and all that is joined to either.
    pub fn drop_islands(&mut self, landmarks: &[Landmark], report: &mut Report) {
        self.drop_ferries_to_nowhere(report);
        let piece_of = pieces(self.junctions.len(), self.segments.iter());
        let piece = |segment: &Segment| piece_of[segment.ends[0] as usize];
        let mut sizes = vec![0; piece_of.len()];
        for &piece in &piece_of {
            sizes[piece as usize] += 1;
        }
        let largest = self.segments.iter().map(piece).max_by_key(|&piece| sizes[piece as usize]);
        let Some(mainland) = largest else { return };
        self.inhabited = self.islands_of(landmarks);
        let mut kept = FxHashSet::from_iter([mainland]);
        kept.extend(self.inhabited.iter().map(|&junction| piece_of[junction]));
        let is_cut_off = |segment: &Segment| !kept.contains(&piece(segment));
        self.drop_where(is_cut_off, "ways cut off from the rest", report);
    }

    /// The junctions of the landmarks' islands. A landmark belongs to the largest island within its
    /// reach, so that a stray footpath beside a stop does not part it from the town.
    fn islands_of(&self, landmarks: &[Landmark]) -> Vec<usize> {
        let (islands, nearby) =
            rayon::join(|| self.circuits(WALKER, Right::Local), || Nearby::new(self));
        let mut island_of_junction = vec![None; self.junctions.len()];
        for (island, junctions) in islands.iter().enumerate() {
            for &junction in junctions {
                island_of_junction[junction] = Some(island);
            }
        }
        let island_of = |segment: &Segment| {
            let [start, end] = segment.ends.map(|end| island_of_junction[end as usize]);
            start.filter(|_| start == end && segment.passage.admits(WALKER))
        };
        // Platforms and the aisles of a car park are no land by themselves, and keep the size 0.
        let mut sizes = vec![0; islands.len()];
        for segment in &self.segments {
            if let Some(island) = island_of(segment)
                && segment.passage.class != RoadClass::Service
                && !is_platform(self.sources[segment.source].tags)
            {
                sizes[island] = islands[island].len();
            }
        }
        let size = |island: Option<usize>| island.map_or(0, |island| sizes[island]);
        let mut inhabited = FxHashSet::default();
        for &Landmark { at, reach_m } in landmarks {
            let mut largest = None;
            while let Some(spot) = nearby.nearest(at, reach_m, |segment| {
                size(island_of(&self.segments[segment])) > size(largest)
            }) {
                largest = island_of(&self.segments[spot.segment as usize]);
            }
            inhabited.extend(largest);
        }
        inhabited.into_iter().flat_map(|island| &islands[island]).copied().collect()
    }

    fn ferries(&self) -> impl Iterator<Item = &Segment> {
        self.segments.iter().filter(|segment| segment.passage.is_ferry)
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
