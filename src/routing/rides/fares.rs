//! The rules of tickets, as states that a search carries from ride to ride in either direction.
//!
//! A ticket's price may depend on where its last ride ends, and nobody buys while they hold one
//! that pays. So on leaving a ride a search tries both futures. Either the ticket stays *open*, and
//! must pay for the next ride that needs one; or it is *settled* at its price, and must not. Equal
//! states have equal futures, so only their costs need comparing.
//!
//! These states serve to choose the rides. What the chosen rides pay is in [`super::payment`].

use super::ids::Place;
use super::tickets::{Held, Needs, Tickets, Zone};
use crate::network::{Network, TicketId};
use crate::routing::basics::graph::Direction;
use crate::routing::streets::places::Places;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fare {
    /// If open, the ticket in use. If settled with time, the ticket last used. If settled against
    /// time, the ticket that the line just left needs, which no earlier purchase may pay for.
    ticket: Held,
    /// With time, the ticket that the search started with.
    included: Held,
    /// If open, where the search first used the ticket.
    zone: Zone,
    is_open: bool,
}

/// What may follow a state, by its ticket.
#[derive(Default)]
struct Sequels {
    /// What the lines need that can be entered while the ticket is open.
    when_open: Needs,
    /// The same once it is settled, by [`Direction`].
    when_settled: [Needs; 2],
    /// Whether a ride on a line that needs this ticket says nothing of what was held before it.
    /// That is so if only single tickets, bought for the ride, pay for the line.
    is_forgotten: bool,
}

pub struct Fares {
    pub tickets: Tickets,
    /// By [`Held`].
    sequels: Vec<Sequels>,
    /// The least that any ride costs a traveller who holds no ticket.
    least_purchase: f64,
}

impl Fares {
    pub fn new(network: &Network, places: &Places) -> Self {
        let mut needed: Vec<Held> =
            network.lines.iter().map(|line| Held::new(line.ticket)).collect();
        needed.sort_unstable();
        needed.dedup();
        let tickets = Tickets::new(network, places);
        let least_purchase = least_purchase(&tickets, &needed);
        let mut fares = Self { tickets, sequels: Vec::new(), least_purchase };
        fares.sequels = fares.tickets.all().map(|held| fares.sequels_of(held, &needed)).collect();
        fares
    }

    fn sequels_of(&self, ticket: Held, needed: &[Held]) -> Sequels {
        let enterable = |direction: Direction, is_open: bool| {
            let fare = Fare { ticket, is_open, ..Fare::default() };
            let mut enterable = Needs::default();
            for &needs in needed {
                if self.may_enter(direction, fare, needs) {
                    enterable.add(needs);
                }
            }
            enterable
        };
        let payers = &self.tickets.terms(ticket).payers;
        let mut payers_terms = payers.iter().map(|&payer| self.tickets.terms(payer));
        Sequels {
            when_open: enterable(Direction::Outward, true),
            when_settled: [Direction::Outward, Direction::Inward]
                .map(|direction| enterable(direction, false)),
            is_forgotten: payers_terms.all(|terms| terms.is_single && !terms.is_included),
        }
    }

    /// Whether buying for a line that `needs` a ticket fits a state that is `settled`: nobody buys
    /// while they hold a ticket that pays.
    #[inline]
    fn may_buy(&self, direction: Direction, settled: Held, needs: Held, bought: Held) -> bool {
        match direction {
            Direction::Outward => !self.tickets.pays(settled, needs),
            Direction::Inward => {
                self.tickets.terms(bought).is_single || !self.tickets.pays(bought, settled)
            }
        }
    }

    fn may_enter(&self, direction: Direction, fare: Fare, needs: Held) -> bool {
        if needs == Held::NONE {
            true
        } else if fare.is_open {
            self.tickets.pays(fare.ticket, needs)
        } else {
            let payers = &self.tickets.terms(needs).payers;
            payers.iter().any(|&bought| self.may_buy(direction, fare.ticket, needs, bought))
        }
    }

    /// The states at the destination. On the way back, the traveller may hold any ticket that some
    /// parking includes, and may or may not use it.
    pub fn starts(&self, direction: Direction) -> Vec<Fare> {
        let mut starts = vec![Fare::default()];
        if direction == Direction::Outward {
            for ticket in self.tickets.included() {
                let unused = Fare { ticket, included: ticket, zone: Zone::NONE, is_open: false };
                starts.push(Fare { zone: Zone::INCLUDED, is_open: true, ..unused });
                starts.push(unused);
            }
        }
        starts
    }

    /// Gives `aboard` each state in which a line that `needs` a ticket can be ridden.
    #[inline]
    pub fn enter(
        &self,
        direction: Direction,
        fare: Fare,
        needs: Held,
        place: Place,
        mut aboard: impl FnMut(Fare),
    ) {
        let tickets = &self.tickets;
        if needs == Held::NONE {
            aboard(fare);
        } else if fare.is_open {
            // Against time, a single ticket is open only as the one that came with the parking,
            // and it has had its one ride.
            let is_spent =
                || direction == Direction::Inward && tickets.terms(fare.ticket).is_single;
            if tickets.pays(fare.ticket, needs) && !is_spent() {
                aboard(fare);
            }
        } else {
            for &ticket in &tickets.terms(needs).payers {
                if self.may_buy(direction, fare.ticket, needs, ticket) {
                    let has_zones = tickets.terms(ticket).has_zones;
                    let zone = if has_zones { tickets.zone(place) } else { Zone::NONE };
                    aboard(Fare { ticket, zone, is_open: true, ..fare });
                }
            }
        }
    }

    /// Gives `left` each state after the ride, with the money that falls due.
    #[inline]
    pub fn leave(
        &self,
        direction: Direction,
        fare: Fare,
        needs: Held,
        place: Place,
        mut left: impl FnMut(Fare, f64),
    ) {
        if needs == Held::NONE {
            return left(fare, 0.0);
        }
        debug_assert!(fare.is_open, "a ride that needs a ticket is entered with one open");
        let terms = self.tickets.terms(fare.ticket);
        let here = self.tickets.zone(place);
        let price = match direction {
            Direction::Outward if fare.zone == Zone::INCLUDED => 0.0,
            Direction::Outward => self.tickets.price(fare.ticket, fare.zone, here),
            Direction::Inward => self.tickets.price(fare.ticket, here, fare.zone),
        };
        let remembered = match direction {
            Direction::Outward if terms.is_single => Held::NONE,
            Direction::Outward => fare.ticket,
            Direction::Inward if self.sequels[needs.index()].is_forgotten => Held::NONE,
            Direction::Inward => needs,
        };
        left(Fare { ticket: remembered, zone: Zone::NONE, is_open: false, ..fare }, price);
        if !terms.is_single || (direction == Direction::Inward && terms.is_included) {
            left(fare, 0.0);
        }
    }

    /// A lower bound on what is still to be paid for the ticket in use.
    #[inline]
    pub fn least_due(&self, direction: Direction, fare: Fare) -> f64 {
        let terms = self.tickets.terms(fare.ticket);
        let may_be_included = match direction {
            Direction::Outward => fare.zone == Zone::INCLUDED,
            Direction::Inward => terms.is_included,
        };
        if fare.is_open && !may_be_included { terms.least_price } else { 0.0 }
    }

    /// A lower bound on what is still to be paid, if another ride follows.
    #[inline]
    pub fn least_to_go_on(&self, direction: Direction, fare: Fare) -> f64 {
        if fare.is_open { self.least_due(direction, fare) } else { self.least_purchase }
    }

    /// What a traveller may hold before the rides: nothing, or a ticket that some parking includes.
    pub fn held_at_first(&self) -> impl Iterator<Item = Option<TicketId>> {
        std::iter::once(None).chain(self.tickets.included().map(Held::ticket))
    }

    /// Whether another ride may follow in the search.
    #[inline]
    pub fn may_go_on(&self, direction: Direction, fare: Fare) -> bool {
        !self.enterable(direction, fare).is_empty()
    }

    /// What the lines need that may be ridden next.
    #[inline]
    pub fn enterable(&self, direction: Direction, fare: Fare) -> Needs {
        let sequels = &self.sequels[fare.ticket.index()];
        if fare.is_open { sequels.when_open } else { sequels.when_settled[direction as usize] }
    }

    /// Whether the search may end in this state for some traveller.
    #[inline]
    pub fn may_end(&self, direction: Direction, fare: Fare) -> bool {
        !fare.is_open
            || (direction == Direction::Inward && self.tickets.terms(fare.ticket).is_included)
    }

    /// Whether the search may end in this state for a traveller whose parking gives `included`.
    #[inline]
    pub fn suits(&self, direction: Direction, fare: Fare, included: Held) -> bool {
        match direction {
            Direction::Outward => !fare.is_open && fare.included == included,
            Direction::Inward if fare.is_open => fare.ticket == included,
            Direction::Inward => !self.tickets.pays(included, fare.ticket),
        }
    }
}

/// `needed` has what each line needs. A line that needs no ticket costs nothing.
fn least_purchase(tickets: &Tickets, needed: &[Held]) -> f64 {
    let payers = needed.iter().flat_map(|needs| tickets.terms(*needs).payers.iter().chain([needs]));
    let prices = payers.map(|&payer| {
        let terms = tickets.terms(payer);
        if terms.is_included { 0.0 } else { terms.least_price }
    });
    prices.reduce(f64::min).unwrap_or(0.0)
}
