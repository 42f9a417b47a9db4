//! Connectivity (δ¹) and accessibility (δ²): the attributes that belong to the network alone.

use crate::network::{ModeClass, Network};
use crate::routing::basics::graph::{Direction, NONE, Rows};
use crate::routing::rides::LineIndex;
use crate::routing::streets::places::{PlaceWalks, Places};
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::FxHasher;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::{Hash, Hasher};

const LONGEST_TERM_MIN: f64 = 120.0;
/// Above this many places, δ² is estimated from an evenly spaced sample of them.
const MOST_PLACES_SUMMED: usize = 5_000;
const SAMPLE_SIZE: usize = 500;
/// Sources are summed in fixed batches, so that rounding is the same on any number of threads.
const BATCH: usize = 64;
const LANES: usize = 8;

/// The last pass that rode a directed line, and the earliest call that it was ridden from.
#[derive(Clone, Copy)]
struct Ridden {
    pass: u32,
    from_call: u32,
}

pub struct Structure<'a> {
    pub network: &'a Network,
    pub places: &'a Places,
    pub index: &'a LineIndex,
    pub walks: &'a PlaceWalks,
}

impl Structure<'_> {
    /// δ¹ and δ² of each interchange.
    pub fn attributes(&self) -> Vec<[f64; 2]> {
        let (connectivity, accessibility) =
            rayon::join(|| self.connectivity(), || self.accessibility());
        connectivity.into_iter().zip(accessibility).map(Into::into).collect()
    }

    /// For each place, whether it is no more than a proposed site, and so changes no other's
    /// attributes.
    fn proposed_places(&self) -> Vec<bool> {
        let mut flags = vec![false; self.places.count()];
        for place in self
            .network
            .interchanges
            .iter()
            .filter(|site| site.is_proposed)
            .map(|site| self.places.number(site.node))
        {
            flags[place as usize] = self.index.calls_at.row(place).is_empty();
        }
        flags
    }

    /// δ¹ of each interchange.
    fn connectivity(&self) -> Vec<f64> {
        let Self { network, places, index, walks } = *self;
        let is_running: Vec<bool> = network
            .lines
            .iter()
            .map(|line| line.running_at(network.attributes_at).is_some())
            .collect();
        // A pass counts the places that one mode reaches from one site. Stamping with its number
        // saves clearing these between passes.
        let mut pass = 0;
        let mut counted_in = vec![NONE; places.count()];
        let mut ridden = vec![Ridden { pass: NONE, from_call: 0 }; index.directed_lines.len()];
        let mut reach = |site: u32, mode| {
            pass += 1;
            counted_in[site as usize] = pass;
            let mut count = 0_u32;
            let near = walks.around(site, Direction::Outward, network.attributes_walk_min);
            for &board in near.iter().flat_map(|walk| index.calls_at.row(walk.place)) {
                let (call, directed) = (&index.calls[board as usize], index.line_of(board));
                let line = directed.line;
                if !call.boards || !is_running[line.index()] || network[line].mode != mode {
                    continue;
                }
                // The calls beyond an earlier boarding of this line have been counted.
                let known = &mut ridden[call.directed as usize];
                let (from_call, end) = if known.pass == pass {
                    (known.from_call.min(board), known.from_call.max(board) + 1)
                } else {
                    (board, directed.calls.end)
                };
                *known = Ridden { pass, from_call };
                for later in &index.calls[board as usize + 1..end as usize] {
                    if later.alights && counted_in[later.place as usize] != pass {
                        counted_in[later.place as usize] = pass;
                        count += 1;
                    }
                }
            }
            count
        };
        let sites = network.interchanges.iter().map(|interchange| places.number(interchange.node));
        let best = sites.map(|site| {
            network.modes_of(ModeClass::Transit).map(|mode| reach(site, mode)).max().unwrap_or(0)
        });
        let place_count =
            self.proposed_places().iter().filter(|&&is_proposed| !is_proposed).count().max(1);
        best.map(|count| f64::from(count) / place_count as f64).collect()
    }

    /// δ² of each interchange.
    fn accessibility(&self) -> Vec<f64> {
        let graph = self.hops_and_walks();
        let count = self.places.count();
        let real: Vec<u32> = self
            .proposed_places()
            .into_iter()
            .zip(0..)
            .filter_map(|(is_proposed, place)| (!is_proposed).then_some(place))
            .collect();
        let sample_size = if real.len() > MOST_PLACES_SUMMED { SAMPLE_SIZE } else { real.len() };
        let sources: Vec<u32> =
            (0..sample_size).map(|draw| real[draw * real.len() / sample_size]).collect();
        let of_places = self.network.memo.recall(fingerprint(&graph, &sources), count, || {
            let placed = sources.iter().map(|&source| {
                GeomWithData::new(self.network[self.places.nodes[source as usize]].at, source)
            });
            // A tree lists neighbours together.
            let sources: Vec<u32> =
                RTree::bulk_load(placed.collect()).iter().map(|entry| entry.data).collect();
            let batches: Vec<Vec<f64>> =
                sources.par_chunks(BATCH).map(|batch| minutes_from(&graph, batch)).collect();
            (0..count).map(|place| batches.iter().map(|sums| sums[place]).sum()).collect()
        });
        let sums: Vec<f64> = self
            .network
            .interchanges
            .iter()
            .map(|interchange| of_places[self.places.number(interchange.node) as usize])
            .collect();
        let of_real =
            sums.iter().zip(&self.network.interchanges).filter(|(_, site)| !site.is_proposed);
        let least = of_real.map(|(&sum, _)| sum).fold(f64::INFINITY, f64::min);
        sums.iter().map(|&sum| if sum > 0.0 { (least / sum).min(1.0) } else { 1.0 }).collect()
    }

    /// Arcs between places, in minutes, with only the quickest of parallel ones.
    fn hops_and_walks(&self) -> Rows<(u32, f64)> {
        let Self { network, places, walks, .. } = *self;
        let mut arcs: Vec<(u32, (u32, f64))> = Vec::new();
        for line in &network.lines {
            let Some(running) = line.running_at(network.attributes_at) else { continue };
            for (stops, hop) in line.stops.windows(2).zip(running.hops) {
                let (from, to) = (places.number(stops[0]), places.number(stops[1]));
                arcs.push((from, (to, hop.time)));
                if line.two_way {
                    arcs.push((to, (from, hop.time)));
                }
            }
        }
        let is_proposed = self.proposed_places();
        for place in (0..places.count() as u32).filter(|&place| !is_proposed[place as usize]) {
            let near = walks.around(place, Direction::Outward, network.attributes_walk_min);
            arcs.extend(
                near.iter()
                    .filter(|walk| walk.place != place)
                    .map(|walk| (place, (walk.place, walk.cost.time))),
            );
        }
        let all = Rows::grouped(places.count(), &arcs);
        let mut quickest = Rows::default();
        for place in 0..places.count() as u32 {
            let mut row = all.row(place).to_vec();
            row.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            row.dedup_by_key(|arc| arc.0);
            quickest.push_row(row);
        }
        quickest
    }
}

/// Of all that [`minutes_from`] is given. Saved networks hold it, so its recipe must not change.
fn fingerprint(graph: &Rows<(u32, f64)>, sources: &[u32]) -> u64 {
    let mut hasher = FxHasher::default();
    for &source in sources {
        (source, 0_u64).hash(&mut hasher);
    }
    for place in 0..graph.row_count() as u32 {
        for &(head, minutes) in graph.row(place) {
            (head, minutes.to_bits()).hash(&mut hasher);
        }
        (NONE, 0_u64).hash(&mut hasher);
    }
    hasher.finish()
}

/// For each place, the capped minutes to it from each source, summed, by a label-correcting
/// Dijkstra. Sources near each other reach places in much the same order, so one search carries
/// several, and rescans a place when any improves.
fn minutes_from(graph: &Rows<(u32, f64)>, sources: &[u32]) -> Vec<f64> {
    let mut sums = vec![0.0; graph.row_count()];
    let mut queue = BinaryHeap::new();
    for together in sources.chunks(LANES) {
        let mut minutes = vec![[LONGEST_TERM_MIN; LANES]; graph.row_count()];
        let mut is_queued = vec![false; graph.row_count()];
        for (lane, &source) in together.iter().enumerate() {
            (minutes[source as usize][lane], is_queued[source as usize]) = (0.0, true);
            queue.push(Reverse((0, source)));
        }
        while let Some(Reverse((_, place))) = queue.pop() {
            if !std::mem::take(&mut is_queued[place as usize]) {
                continue;
            }
            let here = minutes[place as usize];
            for &(head, hop_min) in graph.row(place) {
                let (known, mut improves) = (&mut minutes[head as usize], false);
                for (known, so_far) in known.iter_mut().zip(&here) {
                    let offered = so_far + hop_min;
                    improves |= offered < *known;
                    *known = if offered < *known { offered } else { *known };
                }
                if improves {
                    let priority: f64 = known.iter().sum();
                    is_queued[head as usize] = true;
                    queue.push(Reverse((priority.to_bits(), head)));
                }
            }
        }
        for (sum, lanes) in sums.iter_mut().zip(&minutes) {
            *sum += lanes[..together.len()].iter().sum::<f64>();
        }
    }
    sums
}
