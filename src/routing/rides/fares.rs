//! The rules of tickets, as states that a search carries from ride to ride in either direction.
//!
//! A ticket's price may depend on where its last ride ends, and nobody buys while they hold one
//! that pays. So on leaving a ride a search tries both futures. Either the ticket stays *open*, and
//! must pay for the next ride that needs one; or it is *settled* at its price, and must not. Equal
//! states have equal futures, so only their costs need comparing.

use crate::network::{Network, TicketId};
use crate::routing::basics::graph::Direction;
use crate::routing::streets::places::Places;
use rustc_hash::FxHashMap;

/// 0 for none, else one more than a ticket's position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Held(u8);

impl Held {
    const NONE: Self = Self(0);

    pub fn new(ticket: Option<TicketId>) -> Self {
        Self(ticket.map_or(0, |ticket| ticket.0 as u8 + 1))
    }

    fn ticket(self) -> Option<TicketId> {
        self.0.checked_sub(1).map(|position| TicketId(position.into()))
    }
}

/// A set of tickets, where 64 apart count as one.
#[derive(Clone, Copy, Default)]
pub struct Needs(u64);

impl Needs {
    pub fn add(&mut self, ticket: Held) {
        self.0 |= 1 << (ticket.0 % 64);
    }

    #[inline]
    pub fn join(&mut self, other: Self) {
        self.0 |= other.0;
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

type Zone = u16;
const NO_ZONE: Zone = 0;
/// Stands for the zone of purchase, for a ticket that came with the parking.
const INCLUDED: Zone = Zone::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fare {
    /// If open, the ticket in use. If settled, the one last used; against time, the one that its
    /// line needs.
    ticket: Held,
    /// With time, the ticket that the search started with.
    included: Held,
    /// If open, where the search first used it.
    zone: Zone,
    is_open: bool,
}

#[derive(Clone, Default)]
struct TicketTerms {
    price: f64,
    /// Whatever the zones.
    least_price: f64,
    has_zones: bool,
    is_single: bool,
    is_included: bool,
    /// The tickets that pay for a line that needs this one.
    payers: Vec<Held>,
    /// Whether a ride on such a line leaves no mark on what may be held before it.
    is_forgotten: bool,
    /// What the lines need that can be entered while it is open; then once it is settled, by
    /// [`Direction`].
    opens: [Needs; 3],
}

pub struct Fares {
    /// By [`Held`].
    terms: Vec<TicketTerms>,
    /// By place.
    zones: Vec<Zone>,
    prices: FxHashMap<(Held, Zone, Zone), f64>,
    /// Of any ride, for a traveller who holds no ticket.
    least_purchase: f64,
}

/// A ride of a trip that has been found.
pub struct PaidRide {
    pub needs: Held,
    pub aboard: Fare,
    /// Where it starts and ends.
    pub places: [u32; 2],
}

impl Fares {
    pub fn new(network: &Network, places: &Places) -> Self {
        let mut numbers: FxHashMap<&str, Zone> = FxHashMap::default();
        let mut number = |name| {
            let next = numbers.len() as Zone + 1;
            *numbers.entry(name).or_insert(next)
        };
        let zones = places
            .nodes
            .iter()
            .map(|&node| network[node].zone.as_deref().map_or(NO_ZONE, &mut number))
            .collect();
        let mut fares = Self {
            terms: vec![TicketTerms::default(); network.tickets.len() + 1],
            zones,
            prices: FxHashMap::default(),
            least_purchase: 0.0,
        };
        for id in TicketId::all(&network.tickets) {
            let (ticket, held) = (&network[id], Held::new(Some(id)));
            for entry in &ticket.prices {
                let zones = numbers.get(&*entry.from).zip(numbers.get(&*entry.to));
                zones.into_iter().for_each(|(&from, &to)| {
                    _ = fares.prices.entry((held, from, to)).or_insert(entry.price)
                });
            }
            let parkings =
                || network.interchanges.iter().flat_map(|interchange| &interchange.parking);
            let payers = TicketId::all(&network.tickets)
                .filter(|&payer| payer == id || network[payer].covers.contains(&id));
            fares.terms[usize::from(held.0)] = TicketTerms {
                price: ticket.price,
                least_price: ticket
                    .prices
                    .iter()
                    .map(|entry| entry.price)
                    .fold(ticket.price, f64::min),
                has_zones: !ticket.prices.is_empty(),
                is_single: ticket.is_single,
                is_included: parkings().any(|parking| parking.ticket == Some(id)),
                payers: payers.map(|payer| Held::new(Some(payer))).collect(),
                ..TicketTerms::default()
            };
        }
        let mut needed: Vec<Held> =
            network.lines.iter().map(|line| Held::new(line.ticket)).collect();
        needed.sort_unstable_by_key(|held| held.0);
        needed.dedup();
        for ticket in (0..=network.tickets.len() as u8).map(Held) {
            let is_forgotten = fares
                .of(ticket)
                .payers
                .iter()
                .all(|&payer| fares.of(payer).is_single && !fares.of(payer).is_included);
            let opens = [
                (true, Direction::Outward),
                (false, Direction::Outward),
                (false, Direction::Inward),
            ]
            .map(|(is_open, direction)| {
                let (mut opens, fare) =
                    (Needs::default(), Fare { ticket, is_open, ..Fare::default() });
                needed
                    .iter()
                    .filter(|&&needs| fares.may_enter(direction, fare, needs))
                    .for_each(|&needs| opens.add(needs));
                opens
            });
            let terms = &mut fares.terms[usize::from(ticket.0)];
            (terms.opens, terms.is_forgotten) = (opens, is_forgotten);
        }
        let payers =
            needed.iter().flat_map(|&needs| fares.of(needs).payers.iter().copied().chain([needs]));
        let least_price = |payer: Held| {
            if fares.of(payer).is_included { 0.0 } else { fares.of(payer).least_price }
        };
        Self { least_purchase: payers.map(least_price).reduce(f64::min).unwrap_or(0.0), ..fares }
    }

    #[inline]
    fn of(&self, ticket: Held) -> &TicketTerms {
        &self.terms[usize::from(ticket.0)]
    }

    #[inline]
    fn pays(&self, held: Held, needs: Held) -> bool {
        self.of(needs).payers.contains(&held)
    }

    #[inline]
    fn may_buy(&self, direction: Direction, settled: Held, needs: Held, bought: Held) -> bool {
        match direction {
            Direction::Outward => !self.pays(settled, needs),
            Direction::Inward => self.of(bought).is_single || !self.pays(bought, settled),
        }
    }

    fn may_enter(&self, direction: Direction, fare: Fare, needs: Held) -> bool {
        let may_buy = || {
            self.of(needs)
                .payers
                .iter()
                .any(|&bought| self.may_buy(direction, fare.ticket, needs, bought))
        };
        needs == Held::NONE || if fare.is_open { self.pays(fare.ticket, needs) } else { may_buy() }
    }

    #[inline]
    fn price(&self, ticket: Held, from: Zone, to: Zone) -> f64 {
        let terms = self.of(ticket);
        if terms.has_zones {
            self.prices.get(&(ticket, from, to)).copied().unwrap_or(terms.price)
        } else {
            terms.price
        }
    }

    /// The tickets that some parking includes.
    fn included(&self) -> impl Iterator<Item = Held> {
        (0..self.terms.len())
            .map(|ticket| Held(ticket as u8))
            .filter(|&ticket| self.of(ticket).is_included)
    }

    /// The states at the destination.
    pub fn starts(&self, direction: Direction) -> Vec<Fare> {
        let included = self.included().filter(|_| direction == Direction::Outward);
        let holding = included.flat_map(|ticket| {
            [(INCLUDED, true), (NO_ZONE, false)].map(|(zone, is_open)| Fare {
                ticket,
                included: ticket,
                zone,
                is_open,
            })
        });
        std::iter::once(Fare::default()).chain(holding).collect()
    }

    /// Gives each state in which a line that `needs` a ticket can be ridden.
    #[inline]
    pub fn enter(
        &self,
        direction: Direction,
        fare: Fare,
        needs: Held,
        place: u32,
        mut aboard: impl FnMut(Fare),
    ) {
        if needs == Held::NONE {
            aboard(fare);
        } else if fare.is_open {
            // Against time, a single ticket is open only as the one that came with the parking.
            if self.pays(fare.ticket, needs)
                && !(direction == Direction::Inward && self.of(fare.ticket).is_single)
            {
                aboard(fare);
            }
        } else {
            for &ticket in self
                .of(needs)
                .payers
                .iter()
                .filter(|&&bought| self.may_buy(direction, fare.ticket, needs, bought))
            {
                let zone =
                    if self.of(ticket).has_zones { self.zones[place as usize] } else { NO_ZONE };
                aboard(Fare { ticket, zone, is_open: true, ..fare });
            }
        }
    }

    /// Gives each state after the ride, with the money that falls due.
    #[inline]
    pub fn leave(
        &self,
        direction: Direction,
        fare: Fare,
        needs: Held,
        place: u32,
        mut left: impl FnMut(Fare, f64),
    ) {
        if needs == Held::NONE {
            return left(fare, 0.0);
        }
        let (terms, here) = (self.of(fare.ticket), self.zones[place as usize]);
        let (price, settled, is_forgotten) = match direction {
            Direction::Outward if fare.zone == INCLUDED => (0.0, fare.ticket, terms.is_single),
            Direction::Outward => {
                (self.price(fare.ticket, fare.zone, here), fare.ticket, terms.is_single)
            }
            Direction::Inward => {
                (self.price(fare.ticket, here, fare.zone), needs, self.of(needs).is_forgotten)
            }
        };
        left(
            Fare {
                ticket: if is_forgotten { Held::NONE } else { settled },
                zone: NO_ZONE,
                is_open: false,
                ..fare
            },
            price,
        );
        if !terms.is_single || (direction == Direction::Inward && terms.is_included) {
            left(fare, 0.0);
        }
    }

    /// No more than is still to be paid for the ticket in use.
    #[inline]
    pub fn least_due(&self, direction: Direction, fare: Fare) -> f64 {
        let terms = self.of(fare.ticket);
        let may_be_included =
            if direction == Direction::Outward { fare.zone == INCLUDED } else { terms.is_included };
        if fare.is_open && !may_be_included { terms.least_price } else { 0.0 }
    }

    /// No more than is still to be paid, if another ride follows.
    #[inline]
    pub fn least_to_go_on(&self, direction: Direction, fare: Fare) -> f64 {
        if fare.is_open { self.least_due(direction, fare) } else { self.least_purchase }
    }

    /// What a traveller may hold before the rides: nothing, or a ticket that some parking includes.
    pub fn held_at_first(&self) -> impl Iterator<Item = Option<TicketId>> {
        std::iter::once(None).chain(self.included().map(Held::ticket))
    }

    /// Whether another ride may follow in the search.
    #[inline]
    pub fn may_go_on(&self, direction: Direction, fare: Fare) -> bool {
        self.opens(direction, fare).0 != 0
    }

    /// What the lines need that may be ridden next.
    #[inline]
    pub fn opens(&self, direction: Direction, fare: Fare) -> Needs {
        self.of(fare.ticket).opens[if fare.is_open { 0 } else { 1 + direction as usize }]
    }

    /// Whether the search may end so for anyone.
    #[inline]
    pub fn may_end(&self, direction: Direction, fare: Fare) -> bool {
        !fare.is_open || (direction == Direction::Inward && self.of(fare.ticket).is_included)
    }

    /// Whether it may for a traveller whose parking includes this.
    #[inline]
    pub fn suits(&self, direction: Direction, fare: Fare, included: Held) -> bool {
        match (direction, fare.is_open) {
            (Direction::Outward, is_open) => !is_open && fare.included == included,
            (Direction::Inward, true) => fare.ticket == included,
            (Direction::Inward, false) => !self.pays(included, fare.ticket),
        }
    }

    /// What is bought for each ride, and at what price. The rides are in the order of travel.
    pub fn purchases(&self, rides: &[PaidRide], mut held: Held) -> Vec<Option<(TicketId, f64)>> {
        let zone = |place: u32| self.zones[place as usize];
        let (mut purchases, mut bought_for) = (vec![None; rides.len()], None);
        for (position, ride) in
            rides.iter().enumerate().filter(|(_, ride)| ride.needs != Held::NONE)
        {
            if !self.pays(held, ride.needs) {
                (held, bought_for) = (ride.aboard.ticket, Some(position));
            }
            if let Some(first) = bought_for {
                let price = self.price(held, zone(rides[first].places[0]), zone(ride.places[1]));
                purchases[first] = held.ticket().map(|ticket| (ticket, price));
            }
            held = if self.of(held).is_single { Held::NONE } else { held };
        }
        purchases
    }
}
