//! Reading a finished search back as rides and the walks between them.

use super::index::Stretch;
use super::search::{Boarding, TransitContext, TransitSearch, Waiting};
use super::timetable::Timetable;
use crate::network::Cost;
use crate::routing::graph::NONE;
use crate::routing::trip::{Action, Leg, Passage, Ride};

impl TransitSearch {
    /// The legs from the first stop to the last. Walks have no path yet.
    pub fn legs(&self, context: TransitContext, timetable: &mut Timetable, boarding: Boarding) -> Vec<Leg> {
        let TransitContext { network, index, places, .. } = context;
        let Boarding { mut platform, mut held, .. } = boarding;
        let node = |place: u32| places.nodes[place as usize];
        let mut legs = Vec::new();
        for round in (0..=boarding.round).rev() {
            let aboard = self.onward(index, round, platform, held).1;
            let bought = aboard.ticket().filter(|_| aboard != held);
            held = aboard;
            let label = self.rounds[round].waiting[platform as usize * index.held_count + held.0];
            let (stretches, wait, hops) = ridden(context, timetable, label);
            let fare = Cost::price(bought.map_or(0.0, |ticket| network[ticket].price));
            let change = if legs.is_empty() { Cost::ZERO } else { network.change };
            let (first, last) =
                (index.platforms[platform as usize].place, index.calls[stretches[0].alight as usize].place);
            let group = index.group_at(platform);
            let passages = stretches.iter().map(|&stretch| passage(context, timetable, stretch)).collect();
            let ride = Ride { mode: group.mode, passages, wait, bought, needs_ticket: group.needs_ticket };
            legs.push(Leg {
                from: node(first),
                to: node(last),
                cost: wait + hops + fare + change,
                action: Action::Ride(ride),
            });
            if round > 0 {
                platform = self.rounds[round].alighted[last as usize * index.held_count + held.0].next_platform;
                let next = index.platforms[platform as usize].place;
                legs.push(Leg::walk(node(last), node(next), context.walks.between(last, next)));
            }
        }
        legs
    }
}

/// The stretches that a label stands for, with their wait and their cost aboard.
fn ridden(context: TransitContext, timetable: &mut Timetable, label: Waiting) -> (Vec<Stretch>, Cost, Cost) {
    if label.alight == NONE {
        let (pool, members) = timetable.pool(context.index, label.board);
        let pool = pool.expect("a pooled label comes from a pool");
        return (members.iter().map(|member| member.0).collect(), pool.wait, pool.aboard);
    }
    let stretch = Stretch { board: label.board, alight: label.alight };
    let run = context.index.calls[label.board as usize].run;
    (vec![stretch], timetable.runs[run as usize].wait, timetable.aboard(stretch))
}

fn passage(context: TransitContext, timetable: &Timetable, stretch: Stretch) -> Passage {
    let run = context.index.run_of(stretch.board);
    let wait_min = timetable.runs[context.index.calls[stretch.board as usize].run as usize].wait.time;
    Passage {
        line: run.line,
        from: run.position(stretch.board),
        to: run.position(stretch.alight),
        headway_min: (wait_min > 0.0).then_some(2.0 * wait_min),
    }
}
