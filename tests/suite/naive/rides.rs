//! Every ride on offer, and the cheapest chains of them.

use super::cost::{Cost, at_most};
use super::network::{Mode, Network, cost_for};
use super::paths::Walks;
use super::question::Question;
use std::cmp::Ordering;
use std::collections::BTreeMap;

struct Ride {
    from: usize,
    to: usize,
    mode: Mode,
    ticket: Option<usize>,
    wait: f64,
    aboard: Cost,
}

/// Where and how a chain of rides begins.
pub struct Start<'a> {
    pub node: usize,
    pub walk_limit: f64,
    pub ticket: Option<usize>,
    pub boarding: &'a [(Mode, Cost)],
}

/// The cheapest way to somewhere.
#[derive(Clone)]
pub struct Chain {
    pub cost: Cost,
    /// The total spent before the first ride moves off. Chains that tie may differ in it, so each one's is kept.
    pub lead_ins: Vec<f64>,
}

pub struct Transit<'a> {
    network: &'a Network,
    question: &'a Question,
    walks: &'a Walks,
    rides: Vec<Ride>,
}

impl<'a> Transit<'a> {
    pub fn new(network: &'a Network, question: &'a Question, walks: &'a Walks) -> Self {
        let mut rides = Vec::new();
        // For each mode, ticket and pair of stops: each line's headway and quickest passage.
        let mut common: BTreeMap<_, BTreeMap<usize, (f64, Cost)>> = BTreeMap::new();
        for (id, line) in network.lines.iter().enumerate().filter(|(_, line)| !question.without.contains(&line.mode)) {
            let Some((headway, _)) = line.running(question.depart) else { continue };
            for passage in line.passages(question.depart).into_iter().filter(|passage| !passage.banned) {
                let (from, to, mode, ticket) = (passage.from, passage.to, line.mode, line.ticket);
                let aboard = passage.aboard.stretched(network.factor(line.profile, question.depart));
                rides.push(Ride { from, to, mode, ticket, wait: headway.unwrap_or(0.0) / 2.0, aboard });
                if let Some(headway) = headway {
                    let kept =
                        common.entry((from, to, mode, ticket)).or_default().entry(id).or_insert((headway, aboard));
                    if aboard.time < kept.1.time {
                        kept.1 = aboard;
                    }
                }
            }
        }
        for ((from, to, mode, ticket), lines) in common {
            let (wait, aboard) = best_pool(lines.into_values().collect());
            rides.push(Ride { from, to, mode, ticket, wait, aboard });
        }
        Self { network, question, walks, rides }
    }

    /// For each stop, the cheapest chain whose last ride ends there.
    pub fn chains(&self, start: &Start) -> BTreeMap<usize, Chain> {
        let (network, question) = (self.network, self.question);
        let mut cheapest = BTreeMap::new();
        // By node and ticket held, after exactly as many rides as there have been rounds.
        let mut round =
            BTreeMap::from([((start.node, start.ticket), Chain { cost: Cost::default(), lead_ins: vec![] })]);
        for changes in 0..=question.max_changes {
            let limit = if changes == 0 { start.walk_limit } else { question.change_walk };
            for ((node, held), chain) in std::mem::take(&mut round) {
                for ride in &self.rides {
                    let Some(walk) = self.walks.within(node, ride.from, limit) else { continue };
                    let wait = Cost { time: ride.wait, money: 0.0, discomfort: ride.wait * network.wait_discomfort };
                    let extra = if changes == 0 {
                        cost_for(start.boarding, ride.mode).unwrap_or_default()
                    } else {
                        network.change
                    };
                    let boarded = chain.cost + walk + wait + extra;
                    let lead_ins = if changes == 0 { &vec![boarded.total(question.weights)] } else { &chain.lead_ins };
                    for (ticket, money) in self.fares(held, ride.ticket) {
                        let cost = boarded + ride.aboard + Cost { money, ..Cost::default() };
                        self.offer(&mut round, (ride.to, ticket), cost, lead_ins);
                        self.offer(&mut cheapest, ride.to, cost, lead_ins);
                    }
                }
            }
        }
        cheapest
    }

    /// Each way to pay for a ride: the ticket held afterwards, and the money spent.
    fn fares(&self, held: Option<usize>, needed: Option<usize>) -> Vec<(Option<usize>, f64)> {
        let tickets = &self.network.tickets;
        let Some(needed) = needed else { return vec![(held, 0.0)] };
        let valid = |ticket: usize| ticket == needed || tickets[ticket].covers.contains(&needed);
        if held.is_some_and(valid) {
            return vec![(held, 0.0)];
        }
        (0..tickets.len()).filter(|&ticket| valid(ticket)).map(|ticket| (Some(ticket), tickets[ticket].price)).collect()
    }

    fn offer<Key: Ord>(&self, chains: &mut BTreeMap<Key, Chain>, key: Key, cost: Cost, lead_ins: &[f64]) {
        let kept = chains.entry(key).or_insert(Chain { cost, lead_ins: Vec::new() });
        match cost.compare(kept.cost, self.question.weights) {
            Ordering::Less => *kept = Chain { cost, lead_ins: lead_ins.to_vec() },
            Ordering::Equal => {
                kept.lead_ins.extend(lead_ins);
                kept.lead_ins.sort_by(f64::total_cmp);
                kept.lead_ins.dedup();
            }
            Ordering::Greater => {}
        }
    }
}

/// The wait and the cost aboard, from each line's headway and cost aboard.
fn best_pool(mut lines: Vec<(f64, Cost)>) -> (f64, Cost) {
    lines.sort_by(|a, b| a.1.time.total_cmp(&b.1.time));
    let pool = |size: usize| {
        let frequency: f64 = lines[..size].iter().map(|(headway, _)| 1.0 / headway).sum();
        let shares = lines[..size].iter().map(|&(headway, aboard)| aboard * (1.0 / headway / frequency));
        (1.0 / (2.0 * frequency), shares.fold(Cost::default(), |sum, share| sum + share))
    };
    let minutes = |(wait, aboard): (f64, Cost)| wait + aboard.time;
    let mut size = 1;
    while size < lines.len() && !at_most(minutes(pool(size)), minutes(pool(size + 1))) {
        size += 1;
    }
    pool(size)
}
