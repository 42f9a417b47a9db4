//! The first step of a round: from where rides were left to where the next can be entered.

use super::bags::Span;
use super::rounds::{Round, Rounds, WORK_OF_AN_OFFER};
use super::trail::{Connection, RideId};
use crate::network::Cost;
use crate::routing::rides::ids::Id;
use crate::routing::rides::search::RideContext;
use crate::tolerance::GRACE_MIN;

impl Rounds {
    /// Walks, or stays put, from where the round before has just left its rides.
    pub fn change(&mut self, round: &Round) {
        debug_assert!(round.number > 0, "the first round starts at the destination");
        let RideContext { network, index, settings, scale, walks, direction, .. } = round.context;
        let [.., before, this] = &mut self.labels[..=round.number] else { return };
        let budgets = &self.budgets.rounds[round.number].entering_at;
        // What every change takes, beside its walk.
        let change = network.change + network.waiting() * (settings.margin_min - GRACE_MIN);
        for bag in before.left.unread() {
            before.left.list_unread(bag, &mut self.spans.left);
            let owed = Cost::price(index.fares.least_to_go_on(direction, bag.fare));
            let change_key = scale.key(change + owed);
            let enterable = index.fares.enterable(direction, bag.fare);
            let around = walks.around(bag.owner, direction, settings.change_walk_min);
            self.work += around.len();
            for walk in around {
                if !round.timetable.needed_at[walk.place.index()].meets(enterable) {
                    continue;
                }
                let budget = budgets.of(walk.place);
                let walk_key = scale.key(walk.cost);
                let unruled_min = change.time + walk.cost.time;
                let is_admitted = |left: &&Span<f64, RideId>| {
                    let key = left.value + round.waiting_key * left.from + change_key + walk_key;
                    budget.admits(key, left.from + unruled_min, round.minute_key)
                };
                let mut admitted = self.spans.left.iter().filter(is_admitted).peekable();
                if admitted.peek().is_none() {
                    continue;
                }
                let Some(ruled_min) = index.least_change_min(direction, bag.owner, walk.place)
                else {
                    continue;
                };
                let least_min = unruled_min.max(ruled_min - GRACE_MIN);
                let cost = walk.cost + network.change;
                // A value counts every minute as waited, and these minutes are not.
                let added_value = scale.key(cost) - round.waiting_key * cost.time;
                let ready = this.ready.find_or_add(walk.place, None, bag.fare);
                for left in admitted {
                    this.ready.offer(
                        ready,
                        left.from + least_min,
                        left.value + added_value,
                        || self.trail.connect(Connection { after: left.step, cost }),
                    );
                    self.work += WORK_OF_AN_OFFER;
                }
            }
        }
        before.left.mark_as_read(RideId::next_in(&self.trail.rides));
    }
}
