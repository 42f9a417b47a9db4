//! What each ticket costs and which lines it pays for, laid out to be looked up quickly.

use super::ids::{Id, Place};
use crate::network::{Network, TicketId};
use crate::routing::streets::places::Places;
use rustc_hash::FxHashMap;

/// A ticket or none, in one byte: 0 for none, else one more than the ticket's position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Held(u8);

impl Held {
    pub const NONE: Self = Self(0);

    pub fn new(ticket: Option<TicketId>) -> Self {
        debug_assert!(
            ticket.is_none_or(|ticket| ticket.0 < u32::from(u8::MAX)),
            "too many tickets"
        );
        Self(ticket.map_or(0, |ticket| ticket.0 as u8 + 1))
    }

    pub fn ticket(self) -> Option<TicketId> {
        self.0.checked_sub(1).map(|position| TicketId(position.into()))
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A set of the tickets that lines need. Tickets 64 apart share a bit, so two sets may seem to meet
/// when they do not. That costs a search some time, and never an answer.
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

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

/// A fare zone, numbered from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Zone(u16);

impl Zone {
    pub const NONE: Self = Self(0);
    /// Stands for the zone of purchase of a ticket that came with the parking.
    pub const INCLUDED: Self = Self(u16::MAX);
}

#[derive(Default)]
pub struct Terms {
    price: f64,
    /// The least that the ticket costs between any zones.
    pub least_price: f64,
    pub has_zones: bool,
    pub is_single: bool,
    /// Whether some parking includes the ticket.
    pub is_included: bool,
    /// The tickets that pay for a line that needs this one, itself among them.
    pub payers: Vec<Held>,
}

impl Terms {
    fn new(network: &Network, id: TicketId) -> Self {
        let ticket = &network[id];
        let zone_prices = ticket.prices.iter().map(|entry| entry.price);
        let mut parkings = network.interchanges.iter().flat_map(|site| &site.parking);
        let payers = TicketId::all(&network.tickets)
            .filter(|&payer| payer == id || network[payer].covers.contains(&id));
        Self {
            price: ticket.price,
            least_price: zone_prices.fold(ticket.price, f64::min),
            has_zones: !ticket.prices.is_empty(),
            is_single: ticket.is_single,
            is_included: parkings.any(|parking| parking.ticket == Some(id)),
            payers: payers.map(|payer| Held::new(Some(payer))).collect(),
        }
    }
}

pub struct Tickets {
    /// By [`Held`].
    terms: Vec<Terms>,
    /// By place.
    zones: Vec<Zone>,
    /// By ticket, zone of purchase and last zone.
    zone_prices: FxHashMap<(Held, Zone, Zone), f64>,
}

impl Tickets {
    pub fn new(network: &Network, places: &Places) -> Self {
        let mut named: FxHashMap<&str, Zone> = FxHashMap::default();
        let mut zones = vec![Zone::NONE; places.count()];
        for (zone, &node) in zones.iter_mut().zip(&places.nodes) {
            if let Some(name) = network[node].zone.as_deref() {
                let next = Zone(named.len() as u16 + 1);
                *zone = *named.entry(name).or_insert(next);
            }
        }
        let mut terms = vec![Terms::default()];
        let mut zone_prices = FxHashMap::default();
        for id in TicketId::all(&network.tickets) {
            terms.push(Terms::new(network, id));
            for entry in &network[id].prices {
                if let (Some(&from), Some(&to)) = (named.get(&*entry.from), named.get(&*entry.to)) {
                    zone_prices.entry((Held::new(Some(id)), from, to)).or_insert(entry.price);
                }
            }
        }
        Self { terms, zones, zone_prices }
    }

    /// [`Held::NONE`], and then every ticket.
    pub fn all(&self) -> impl Iterator<Item = Held> + use<> {
        (0..self.terms.len()).map(|index| Held(index as u8))
    }

    /// The tickets that some parking includes.
    pub fn included(&self) -> impl Iterator<Item = Held> {
        self.all().filter(|&ticket| self.terms(ticket).is_included)
    }

    #[inline]
    pub fn terms(&self, ticket: Held) -> &Terms {
        &self.terms[ticket.index()]
    }

    /// Whether the ticket `held` pays for a line that `needs` one.
    #[inline]
    pub fn pays(&self, held: Held, needs: Held) -> bool {
        self.terms(needs).payers.contains(&held)
    }

    #[inline]
    pub fn zone(&self, place: Place) -> Zone {
        self.zones[place.index()]
    }

    /// For a ticket bought in the zone `from`, whose last ride ends in the zone `to`.
    #[inline]
    pub fn price(&self, ticket: Held, from: Zone, to: Zone) -> f64 {
        let terms = self.terms(ticket);
        if terms.has_zones {
            self.zone_prices.get(&(ticket, from, to)).copied().unwrap_or(terms.price)
        } else {
            terms.price
        }
    }
}
