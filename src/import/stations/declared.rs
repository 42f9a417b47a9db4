//! The stations that a feed declares: their platforms, pathways and rules for changing.

use crate::import::draft::Draft;
use crate::import::gtfs::{Change, Feed};
use crate::import::travel::{self, DETOUR, Joint, WALK_M_PER_MIN};
use crate::network::geometry::distance_m;
use crate::network::{Link, NodeId, Transfer};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

const LONGEST_GUESSED_WALK_MIN: f64 = 3.0;
pub const MOST_PLATFORMS_JOINED: usize = 40;
/// The default limit on a change's walk is raised as far as this, to let a station's pathways and
/// the feed's own changes be used.
pub const LONGEST_CHANGE_WALK_MIN: f64 = 15.0;

/// One feed, with the node of each stop that is kept.
pub struct Stations<'a> {
    pub feed: &'a Feed,
    pub nodes: &'a [Option<NodeId>],
}

/// The quickest walk along pathways from one kept stop to another.
struct Passage {
    from: NodeId,
    to: NodeId,
    is_from_entrance: bool,
    is_to_entrance: bool,
    time_min: f64,
}

impl Stations<'_> {
    pub(super) fn kept(&self, [from, to]: [u32; 2]) -> Option<[NodeId; 2]> {
        Some([self.nodes[from as usize]?, self.nodes[to as usize]?])
    }

    fn is_entrance(&self, stop: u32) -> bool {
        !self.feed.serves(stop as usize)
    }

    fn passages(&self) -> impl Iterator<Item = Passage> {
        self.feed.passages.iter().filter_map(|(&pair, time_s)| {
            let [from, to] = self.kept(pair)?;
            let [is_from_entrance, is_to_entrance] = pair.map(|stop| self.is_entrance(stop));
            Some(Passage { from, to, is_from_entrance, is_to_entrance, time_min: time_s / 60.0 })
        })
    }

    /// The platforms with pathways both in from the street and out to it. They have no other way
    /// there.
    pub fn enclosed(&self) -> FxHashSet<NodeId> {
        let mut with_way_in = FxHashSet::default();
        let mut with_way_out = FxHashSet::default();
        for Passage { from, to, is_from_entrance, is_to_entrance, .. } in self.passages() {
            if is_from_entrance && !is_to_entrance {
                with_way_in.insert(to);
            } else if is_to_entrance && !is_from_entrance {
                with_way_out.insert(from);
            }
        }
        &with_way_in & &with_way_out
    }

    /// The pairs, lower node first, that a pathway joins either way. No guessed walk may stand
    /// beside it.
    pub fn joined(&self) -> FxHashSet<[NodeId; 2]> {
        self.passages().map(|Passage { from, to, .. }| [from.min(to), from.max(to)]).collect()
    }

    pub fn add_to(&self, draft: &mut Draft) {
        self.guess_walks(draft);
        self.add_pathways(draft);
        self.add_transfers(draft);
    }

    /// Platforms of one station are a short walk apart, whatever the streets above them do.
    fn guess_walks(&self, Draft { network, assumptions, .. }: &mut Draft) {
        let enclosed = self.enclosed();
        let joined = self.joined();
        let mut stations: BTreeMap<&str, Vec<NodeId>> = BTreeMap::new();
        for &stop in &self.feed.served {
            let station = &self.feed.stops[stop].station;
            if let Some(node) = self.nodes[stop]
                && !station.is_empty()
                && !enclosed.contains(&node)
            {
                stations.entry(station).or_default().push(node);
            }
        }
        for platforms in stations.values() {
            for (count, &from) in platforms.iter().enumerate() {
                let others = platforms[..count].iter().take(MOST_PLATFORMS_JOINED);
                for &to in others.filter(|&&to| !joined.contains(&[from.min(to), from.max(to)])) {
                    let length_m = (DETOUR * distance_m(network[from].at, network[to].at))
                        .min(LONGEST_GUESSED_WALK_MIN * WALK_M_PER_MIN);
                    network.links.push(travel::footpath(
                        assumptions,
                        from,
                        Joint { node: to, length_m },
                    ));
                }
            }
        }
    }

    fn add_pathways(&self, Draft { network, assumptions, report }: &mut Draft) {
        let mut longest_min: f64 = 0.0;
        for Passage { from, to, is_from_entrance, is_to_entrance, time_min } in self.passages() {
            let to = Joint { node: to, length_m: time_min * WALK_M_PER_MIN };
            let path = travel::footpath(assumptions, from, to);
            network.links.push(Link { two_way: false, ..path });
            if !is_from_entrance && !is_to_entrance && time_min <= LONGEST_CHANGE_WALK_MIN {
                longest_min = longest_min.max(time_min.ceil());
            }
        }
        if longest_min > network.defaults.change_walk_min {
            network.defaults.change_walk_min = longest_min;
            report.facts.push(format!(
                "A change may walk for {longest_min} min, as the longest pathway between \
                 platforms does."
            ));
        }
    }

    /// A pathway's time is a rule too, since the streets may pass closer to both platforms than
    /// anyone can.
    fn add_transfers(&self, draft: &mut Draft) {
        let mut rules = self.feed.transfers.clone();
        for (&pair, time_s) in &self.feed.passages {
            if *time_s >= 1.0 && !pair.into_iter().any(|stop| self.is_entrance(stop)) {
                let walk = Change::Takes { least_s: *time_s as i32 };
                rules.entry(pair).and_modify(|rule| *rule = walk.max(*rule)).or_insert(walk);
            }
        }
        for (pair, change) in rules {
            let Some([from, to]) = self.kept(pair) else { continue };
            let least_min = match change {
                Change::Takes { least_s: 0 } => continue,
                Change::Takes { least_s } => f64::from(least_s) / 60.0,
                Change::Banned => 0.0,
            };
            let is_banned = change == Change::Banned;
            draft.network.transfers.push(Transfer { from, to, least_min, is_banned });
        }
    }
}
