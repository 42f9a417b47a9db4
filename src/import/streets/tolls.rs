//! Spreading the map's tolls over its segments, so that each is paid once.

use super::graph::Streets;
use crate::import::osm::charges::{self, Charge};
use crate::import::osm::hours::Moment;
use crate::import::osm::rules::Asker;
use crate::import::osm::tags::Tags;
use crate::import::report::Report;
use crate::import::shapes::length_m;
use petgraph::algo::dijkstra;
use petgraph::graphmap::UnGraphMap;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// Along a way and against it, for a car and a motorcycle.
type Charges = [[Charge; 2]; 2];
const FREE: Charges = [[Charge::Free; 2]; 2];

fn read(tags: &Tags, moment: Moment) -> Charges {
    if !charges::is_booth(tags)
        && !tags.iter().any(|(key, _)| key.starts_with("toll") || key.starts_with("charge"))
    {
        return FREE;
    }
    [0, 1].map(|direction| {
        [0, 1].map(|user| charges::charge(tags, Asker { user, direction, moment }))
    })
}

impl Streets<'_> {
    pub(super) fn charge_tolls(&mut self, report: &mut Report) {
        let moment = self.moment;
        let booths = self.map.tagged_nodes.iter().filter(|(_, tags)| charges::is_booth(tags));
        let booths =
            booths.filter_map(|(id, tags)| Some((self.junction_at(*id)?, read(tags, moment)[0])));
        let booths: BTreeMap<u32, [Charge; 2]> = booths.collect();
        let of_source: Vec<Charges> =
            self.sources.iter().map(|source| read(source.tags, moment)).collect();
        let (mut stated, mut estimated, mut on_toll_roads) =
            (BTreeSet::new(), BTreeSet::new(), FxHashSet::default());
        for road in self.toll_roads(&of_source) {
            let ends = road.iter().flat_map(|&number| self.segments[number].ends);
            let passed: Vec<u32> = ends.filter(|end| booths.contains_key(end)).collect();
            let is_paid_at_booths = [0, 1].map(|user| {
                !passed.is_empty()
                    && passed.iter().all(|booth| matches!(booths[booth][user], Charge::Once(_)))
            });
            on_toll_roads.extend(passed);
            let crossing_km = self.crossing_km(&road);
            for (number, direction, user) in
                road.iter().flat_map(|&at| [(at, 0, 0), (at, 0, 1), (at, 1, 0), (at, 1, 1)])
            {
                let segment = &mut self.segments[number];
                let (toll, way) =
                    (&mut segment.tolls[direction][user], self.sources[segment.source].way_id);
                match of_source[segment.source][direction][user] {
                    Charge::Free => continue,
                    _ if is_paid_at_booths[user] => continue,
                    Charge::Unknown => toll.is_estimated = true,
                    Charge::Once(amount) => toll.per_km = (amount / crossing_km) as f32,
                    Charge::PerKm(amount) => toll.per_km = amount as f32,
                }
                if toll.is_estimated { &mut estimated } else { &mut stated }.insert(way);
            }
        }
        let mut charging = FxHashSet::default();
        for segment in &mut self.segments {
            for (direction, user) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let head = segment.ends[1 - direction];
                if let Some(Charge::Once(amount)) = booths.get(&head).map(|charges| charges[user]) {
                    segment.tolls[direction][user].per_km +=
                        (amount / length_km(&segment.points)) as f32;
                    charging.insert(head);
                }
            }
        }
        for (booth, charges) in &booths {
            if charges[0] != Charge::Free
                && !charging.contains(booth)
                && !on_toll_roads.contains(booth)
            {
                let id = self.junctions[*booth as usize].osm_id.unwrap_or_default();
                report.skip(
                    "toll booths with no charge that are on no toll road",
                    format_args!("n{id}"),
                );
            }
        }
        if stated.len() + estimated.len() + charging.len() > 0 {
            report.facts.push(format!(
                "Tolls: booths and gantries at their charge: {}; ways at their charge: {}; ways \
                 at the estimate `toll` by the km: {}. Charges are taken to be in the network's \
                 currency",
                charging.len(),
                stated.len(),
                estimated.len()
            ));
        }
    }

    /// The sets of segments that touch and state the same charge, as the ways of one bridge do.
    fn toll_roads(&self, of_source: &[Charges]) -> Vec<Vec<usize>> {
        let is_tolled = |&number: &usize| {
            let segment = &self.segments[number];
            of_source[segment.source] != FREE && segment.passage.takes_motors()
        };
        let tolled: Vec<usize> = (0..self.segments.len()).filter(is_tolled).collect();
        let (mut sets, mut meeting) =
            (UnionFind::new(self.segments.len()), FxHashMap::<u32, Vec<usize>>::default());
        let charges = |number: usize| of_source[self.segments[number].source];
        for &number in &tolled {
            for end in self.segments[number].ends {
                let others = meeting.entry(end).or_default();
                let [along, against] = charges(number);
                let same = others.iter().filter(|&&other| {
                    [[along, against], [against, along]].contains(&charges(other))
                });
                same.for_each(|&other| _ = sets.union(number, other));
                others.push(number);
            }
        }
        let mut roads = BTreeMap::<usize, Vec<usize>>::new();
        tolled
            .into_iter()
            .for_each(|number| roads.entry(sets.find_mut(number)).or_default().push(number));
        roads.into_values().collect()
    }

    /// From one end of a toll road to the other, which counts one of two carriageways.
    fn crossing_km(&self, road: &[usize]) -> f64 {
        let segments = road.iter().map(|&number| &self.segments[number]);
        let graph: UnGraphMap<u32, f64> =
            segments.map(|at| (at.ends[0], at.ends[1], length_km(&at.points))).collect();
        let farthest = |start: u32| {
            let reached = dijkstra(&graph, start, None, |edge| *edge.2).into_iter();
            reached.max_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0))).unwrap_or((start, 0.0))
        };
        let first = &self.segments[road[0]];
        farthest(farthest(first.ends[0]).0).1.max(length_km(&first.points))
    }
}

fn length_km(points: &[crate::network::Point]) -> f64 {
    length_m(points).max(0.01) / 1000.0
}
