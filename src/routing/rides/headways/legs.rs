//! Reading a finished search back as rides and the walks between them.

use super::frequencies::Headways;
use super::search::{Rounds, Waiting};
use crate::network::Cost;
use crate::routing::graph::NONE;
use crate::routing::rides::lines::{Held, Stretch};
use crate::routing::rides::search::{Boarding, RideContext};
use crate::routing::trip::{Action, Leg, Passage, Ride};

impl Rounds {
    /// The legs from the first stop to the last. Walks have no path yet.
    pub fn legs(&self, context: RideContext, headways: &mut Headways, boarding: Boarding) -> Vec<Leg> {
        let RideContext { network, index, places, .. } = context;
        let [first_round, mut group_stop, held] = boarding.label;
        let mut held = Held(held as usize);
        let node = |place: u32| places.nodes[place as usize];
        let mut legs = Vec::new();
        for round in (0..=first_round as usize).rev() {
            let aboard = self.onward(index, round, group_stop, held).1;
            let bought = aboard.ticket().filter(|_| aboard != held);
            held = aboard;
            let label = self.rounds[round].waiting[group_stop as usize * index.held_count + held.0];
            let (stretches, wait, hops) = ridden(context, headways, label);
            let fare = Cost::price(bought.map_or(0.0, |ticket| network[ticket].price));
            let change = if legs.is_empty() { Cost::ZERO } else { network.change };
            let (first, last) =
                (index.group_stops[group_stop as usize].place, index.calls[stretches[0].alight as usize].place);
            let group = index.group_at(group_stop);
            let passages = stretches.iter().map(|&stretch| passage(context, headways, stretch)).collect();
            let ride = Ride { mode: group.mode, passages, wait, bought, needs_ticket: group.needs_ticket };
            legs.push(Leg {
                from: node(first),
                to: node(last),
                cost: wait + hops + fare + change,
                action: Action::Ride(ride),
            });
            if round > 0 {
                group_stop = self.rounds[round].alighted[last as usize * index.held_count + held.0].next_group_stop;
                let next = index.group_stops[group_stop as usize].place;
                legs.push(Leg::walk(node(last), node(next), context.walks.between(last, next)));
            }
        }
        legs
    }
}

/// The stretches that a label stands for, with their wait and their cost aboard.
fn ridden(context: RideContext, headways: &mut Headways, label: Waiting) -> (Vec<Stretch>, Cost, Cost) {
    if label.alight == NONE {
        let (pool, members) = headways.pool(context.index, label.board);
        let pool = pool.expect("a pooled label comes from a pool");
        return (members.iter().map(|member| member.0).collect(), pool.wait, pool.aboard);
    }
    let stretch = Stretch { board: label.board, alight: label.alight };
    let directed = context.index.calls[label.board as usize].directed;
    (vec![stretch], headways.directed_lines[directed as usize].wait, headways.aboard(stretch))
}

fn passage(context: RideContext, headways: &Headways, stretch: Stretch) -> Passage {
    let directed = context.index.line_of(stretch.board);
    let wait_min = headways.directed_lines[context.index.calls[stretch.board as usize].directed as usize].wait.time;
    Passage {
        line: directed.line,
        from: directed.position(stretch.board),
        to: directed.position(stretch.alight),
        headway_min: (wait_min > 0.0).then_some(2.0 * wait_min),
    }
}
