//! Connectivity (δ¹) and accessibility (δ²): the attributes that belong to the network alone.

use super::graph::{Direction, Frontier, NONE, Rows};
use super::places::{PlaceWalks, Places};
use super::transit::TransitIndex;
use crate::network::{ModeClass, Network};
use rayon::prelude::*;
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};

const LONGEST_TERM_MIN: f64 = 120.0;
/// Above this many places, δ² is estimated from an evenly spaced sample of them.
const MOST_PLACES_SUMMED: usize = 5_000;
const SAMPLE_SIZE: usize = 500;
/// Sources are summed in fixed batches, so that rounding is the same on any number of threads.
const BATCH: usize = 64;

pub struct Structure<'a> {
    pub network: &'a Network,
    pub places: &'a Places,
    pub index: &'a TransitIndex,
    pub walks: &'a PlaceWalks,
}

impl Structure<'_> {
    /// δ¹ of each interchange.
    pub fn connectivity(&self) -> Vec<f64> {
        let Self { network, places, index, walks } = *self;
        let is_running: Vec<bool> =
            network.lines.iter().map(|line| line.running_at(network.attributes_at).is_some()).collect();
        let mut counted_in = vec![NONE; places.count()];
        let mut pass = 0;
        let mut reach = |own: u32, mode| {
            pass += 1;
            counted_in[own as usize] = pass;
            let mut count = 0;
            let near = walks.around(own, Direction::Outward, network.attributes_walk_min);
            for &board in near.flat_map(|walk| index.calls_at.row(walk.place)) {
                let run = index.run_of(board);
                if index.calls[board as usize].boards && is_running[run.line.index()] && network[run.line].mode == mode
                {
                    for call in
                        index.calls[board as usize + 1..run.calls.end as usize].iter().filter(|call| call.alights)
                    {
                        count += u32::from(std::mem::replace(&mut counted_in[call.place as usize], pass) != pass);
                    }
                }
            }
            count
        };
        let sites = network.interchanges.iter().map(|interchange| places.number(interchange.node));
        let best =
            sites.map(|own| network.modes_of(ModeClass::Transit).map(|mode| reach(own, mode)).max().unwrap_or(0));
        best.map(|count| f64::from(count) / places.count() as f64).collect()
    }

    /// δ² of each interchange.
    pub fn accessibility(&self) -> Vec<f64> {
        let graph = self.hops_and_walks();
        let count = self.places.count();
        let sample_size = if count > MOST_PLACES_SUMMED { SAMPLE_SIZE } else { count };
        let sources: Vec<u32> = (0..sample_size).map(|draw| (draw * count / sample_size) as u32).collect();
        let fingerprint = sources.iter().map(|&source| (source, 0)).chain((0..count as u32).flat_map(|place| {
            graph.row(place).iter().map(|&(head, minutes)| (head, minutes.to_bits())).chain([(NONE, 0)])
        }));
        let mut hasher = FxHasher::default();
        fingerprint.for_each(|entry| entry.hash(&mut hasher));
        let of_places = self.network.memo.recall(hasher.finish(), count, || {
            let batches: Vec<Vec<f64>> = sources.par_chunks(BATCH).map(|batch| minutes_from(&graph, batch)).collect();
            (0..count).map(|place| batches.iter().map(|sums| sums[place]).sum()).collect()
        });
        let sums: Vec<f64> = self
            .network
            .interchanges
            .iter()
            .map(|interchange| of_places[self.places.number(interchange.node) as usize])
            .collect();
        let least = sums.iter().copied().fold(f64::INFINITY, f64::min);
        sums.iter().map(|&own| if own > 0.0 { least / own } else { 1.0 }).collect()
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
                arcs.extend(line.two_way.then_some((to, (from, hop.time))));
            }
        }
        for place in 0..places.count() as u32 {
            let near = walks.around(place, Direction::Outward, network.attributes_walk_min);
            arcs.extend(near.filter(|walk| walk.place != place).map(|walk| (place, (walk.place, walk.cost.time))));
        }
        arcs.sort_by(|a, b| (a.0, a.1.0).cmp(&(b.0, b.1.0)).then(a.1.1.total_cmp(&b.1.1)));
        arcs.dedup_by_key(|arc| (arc.0, arc.1.0));
        Rows::grouped(places.count(), &arcs)
    }
}

/// For each place, the capped minutes to it from each source, summed.
fn minutes_from(graph: &Rows<(u32, f64)>, sources: &[u32]) -> Vec<f64> {
    let mut frontier = Frontier::new(graph.row_count());
    let mut sums = vec![0.0; graph.row_count()];
    for &source in sources {
        frontier.clear();
        frontier.offer(source, 0.0);
        while let Some((place, minutes)) = frontier.settle().filter(|settled| settled.1 < LONGEST_TERM_MIN) {
            for &(head, hop_min) in graph.row(place) {
                frontier.offer(head, minutes + hop_min);
            }
        }
        sums.iter_mut().zip(0..).for_each(|(sum, place)| *sum += frontier.key(place).min(LONGEST_TERM_MIN));
    }
    sums
}
