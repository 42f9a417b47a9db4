//! Spreading the map's tolls over its segments, so that each is paid once.

use super::graph::Streets;
use crate::import::osm::access::{DRIVER, MOTORCYCLIST};
use crate::import::osm::charges::{self, Charge};
use crate::import::osm::hours::Moment;
use crate::import::osm::rules::Asker;
use crate::import::osm::tags::Tags;
use crate::import::report::Report;
use crate::import::shapes::length_m;
use crate::network::Point;
use petgraph::algo::dijkstra;
use petgraph::graphmap::UnGraphMap;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// Along a way and against it, for a car and a motorcycle.
type Charges = [[Charge; 2]; 2];
const FREE: Charges = [[Charge::Free; 2]; 2];
const PAYERS: [usize; 2] = [DRIVER, MOTORCYCLIST];

/// By junction, the charges for a car and a motorcycle.
type Booths = BTreeMap<u32, [Charge; 2]>;

/// What has been charged, for the report.
#[derive(Default)]
struct Charged {
    stated_ways: BTreeSet<i64>,
    estimated_ways: BTreeSet<i64>,
    charging_booths: FxHashSet<u32>,
    booths_on_toll_roads: FxHashSet<u32>,
}

fn read(tags: &Tags, moment: Moment) -> Charges {
    let has_toll_tags =
        tags.iter().any(|(key, _)| key.starts_with("toll") || key.starts_with("charge"));
    if !has_toll_tags && !charges::is_booth(tags) {
        return FREE;
    }
    [0, 1].map(|direction| {
        PAYERS.map(|user| charges::charge(tags, Asker { user, direction, moment }))
    })
}

impl Streets<'_> {
    pub(super) fn charge_tolls(&mut self, report: &mut Report) {
        let booths = self.booths();
        let of_source: Vec<Charges> =
            self.sources.iter().map(|source| read(source.tags, self.moment)).collect();
        let mut charged = Charged::default();
        for road in self.toll_roads(&of_source) {
            self.charge_along(&road, &of_source, &booths, &mut charged);
        }
        self.charge_at_booths(&booths, &mut charged);
        self.report_tolls(&booths, &charged, report);
    }

    fn booths(&self) -> Booths {
        let mut booths = Booths::new();
        for (id, tags) in &self.map.tagged_nodes {
            if charges::is_booth(tags)
                && let Some(junction) = self.junction_at(*id)
            {
                booths.insert(junction, read(tags, self.moment)[0]);
            }
        }
        booths
    }

    /// Spreads a toll road's charge over its length, unless each of its booths states one.
    fn charge_along(
        &mut self,
        road: &[usize],
        of_source: &[Charges],
        booths: &Booths,
        charged: &mut Charged,
    ) {
        let ends = road.iter().flat_map(|&number| self.segments[number].ends);
        let passed: Vec<u32> = ends.filter(|end| booths.contains_key(end)).collect();
        charged.booths_on_toll_roads.extend(&passed);
        let crossing_km = self.crossing_km(road);
        for user in PAYERS {
            let states_charge = |booth: &u32| matches!(booths[booth][user], Charge::Once(_));
            if !passed.is_empty() && passed.iter().all(states_charge) {
                continue;
            }
            for &number in road {
                let segment = &mut self.segments[number];
                let way_id = self.sources[segment.source].way_id;
                for (tolls, charges) in segment.tolls.iter_mut().zip(of_source[segment.source]) {
                    let toll = &mut tolls[user];
                    match charges[user] {
                        Charge::Free => continue,
                        Charge::Unknown => toll.is_estimated = true,
                        Charge::Once(amount) => toll.per_km = (amount / crossing_km) as f32,
                        Charge::PerKm(amount) => toll.per_km = amount as f32,
                    }
                    if toll.is_estimated {
                        charged.estimated_ways.insert(way_id);
                    } else {
                        charged.stated_ways.insert(way_id);
                    }
                }
            }
        }
    }

    /// A booth's charge is paid on each segment that leads to it.
    fn charge_at_booths(&mut self, booths: &Booths, charged: &mut Charged) {
        for segment in &mut self.segments {
            for (direction, tolls) in segment.tolls.iter_mut().enumerate() {
                let head = segment.ends[1 - direction];
                let Some(charges) = booths.get(&head) else { continue };
                for (toll, charge) in tolls.iter_mut().zip(charges) {
                    if let Charge::Once(amount) = charge {
                        toll.per_km += (amount / length_km(&segment.points)) as f32;
                        charged.charging_booths.insert(head);
                    }
                }
            }
        }
    }

    fn report_tolls(&self, booths: &Booths, charged: &Charged, report: &mut Report) {
        for (booth, charges) in booths {
            let is_paid = charged.charging_booths.contains(booth)
                || charged.booths_on_toll_roads.contains(booth);
            if charges[DRIVER] != Charge::Free && !is_paid {
                let id = self.junctions[*booth as usize].osm_id.unwrap_or_default();
                let reason = "toll booths with no charge that are on no toll road";
                report.skip(reason, format_args!("n{id}"));
            }
        }
        let booth_count = charged.charging_booths.len();
        let stated_count = charged.stated_ways.len();
        let estimated_count = charged.estimated_ways.len();
        if booth_count + stated_count + estimated_count > 0 {
            report.facts.push(format!(
                "Tolls: booths and gantries at their charge: {booth_count}; ways at their charge: \
                 {stated_count}; ways at the estimate `toll` by the km: {estimated_count}. Charges \
                 are taken to be in the network's currency"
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
        let mut sets = UnionFind::new(self.segments.len());
        let mut meeting: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
        let charges = |number: usize| of_source[self.segments[number].source];
        for &number in &tolled {
            for end in self.segments[number].ends {
                let others = meeting.entry(end).or_default();
                let [along, against] = charges(number);
                for &other in &*others {
                    if [[along, against], [against, along]].contains(&charges(other)) {
                        sets.union(number, other);
                    }
                }
                others.push(number);
            }
        }
        let mut roads = BTreeMap::<usize, Vec<usize>>::new();
        for number in tolled {
            roads.entry(sets.find_mut(number)).or_default().push(number);
        }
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
        let (one_end, _) = farthest(first.ends[0]);
        let (_, crossing_km) = farthest(one_end);
        crossing_km.max(length_km(&first.points))
    }
}

/// At least a centimetre, since charges are divided by it.
fn length_km(points: &[Point]) -> f64 {
    length_m(points).max(0.01) / 1000.0
}
