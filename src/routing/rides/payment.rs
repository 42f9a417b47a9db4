//! The cheapest way to pay for rides that have been chosen.
//!
//! A search sees a fare only through the weight on money. With no such weight it cannot tell one
//! through ticket from two short ones. So every trip is priced here, whatever the weights.

use super::lines::Stretch;
use super::search::RideContext;
use super::tickets::{Held, Tickets, Zone};
use crate::network::TicketId;
use crate::network::settings::MOST_CHANGES;
use crate::tolerance::SLACK;
use smallvec::SmallVec;

const MOST_RIDES: usize = MOST_CHANGES as usize + 1;

/// One item for each ride of half a trip. It never allocates.
pub type ByRide<T> = SmallVec<[T; MOST_RIDES]>;

#[derive(Clone, Copy)]
pub struct Purchase {
    pub ticket: TicketId,
    pub price: f64,
}

/// A ride whose line needs a ticket.
struct PaidRide {
    /// Among all the rides.
    position: usize,
    needs: Held,
    from: Zone,
    to: Zone,
}

/// The cheapest way to pay from one ride on, for a traveller who must buy a ticket for that ride.
#[derive(Clone, Copy, Default)]
struct Plan {
    ticket: Held,
    price: f64,
    /// The first of the paid rides that the ticket does not pay for.
    next: usize,
    /// With the later tickets.
    total: f64,
}

pub struct Payment {
    rides: ByRide<PaidRide>,
    /// In step with `rides`, and then an empty one.
    plans: [Plan; MOST_RIDES + 1],
    /// The first of `rides` that the ticket from the parking does not pay for.
    first: usize,
}

impl Payment {
    /// `stretches` are in the order of travel, and `included` came with the parking.
    #[inline]
    pub fn cheapest(
        context: RideContext,
        stretches: &[Stretch],
        included: Option<TicketId>,
    ) -> Self {
        let lines = &context.index.lines;
        let tickets = &context.index.fares.tickets;
        let mut rides = ByRide::new();
        for (position, stretch) in stretches.iter().enumerate() {
            let needs = lines.line_of(stretch.board).needs;
            if needs != Held::NONE {
                let from = tickets.zone(lines.place_of(stretch.board));
                let to = tickets.zone(lines.place_of(stretch.alight));
                rides.push(PaidRide { position, needs, from, to });
            }
        }
        let first = paid_count(tickets, Held::new(included), &rides);
        let mut plans = [Plan::default(); MOST_RIDES + 1];
        for start in (first..rides.len()).rev() {
            plans[start].total = f64::INFINITY;
            for &ticket in &tickets.terms(rides[start].needs).payers {
                let next = start + paid_count(tickets, ticket, &rides[start..]);
                let price = tickets.price(ticket, rides[start].from, rides[next - 1].to);
                let total = price + plans[next].total;
                if total < plans[start].total - SLACK {
                    plans[start] = Plan { ticket, price, next, total };
                }
            }
        }
        Self { rides, plans, first }
    }

    pub fn total(&self) -> f64 {
        self.plans[self.first].total
    }

    /// What is bought for the ride at this position among the stretches.
    pub fn purchase_for(&self, position: usize) -> Option<Purchase> {
        let mut start = self.first;
        while self.rides.get(start)?.position != position {
            debug_assert!(self.plans[start].next > start, "a ticket pays for its first ride");
            start = self.plans[start].next;
        }
        let Plan { ticket, price, .. } = self.plans[start];
        Some(Purchase { ticket: ticket.ticket()?, price })
    }
}

/// How many rides in a row a ticket pays for. Nobody buys while they hold one that pays.
#[inline]
fn paid_count(tickets: &Tickets, ticket: Held, rides: &[PaidRide]) -> usize {
    let most = if tickets.terms(ticket).is_single { 1 } else { rides.len() };
    rides.iter().take(most).take_while(|ride| tickets.pays(ticket, ride.needs)).count()
}
