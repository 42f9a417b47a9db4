//! Tickets. One is paid for when it is given up, as only then is its last zone known.

use super::network::{Network, Zone};
use super::rides::Ride;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Held {
    Nothing,
    Included(usize),
    /// With the zones where it was bought, and where the last ride that it paid for ended.
    Bought(usize, Zone, Zone),
}

impl Held {
    pub fn owed(self, network: &Network) -> f64 {
        let Self::Bought(ticket, first, last) = self else { return 0.0 };
        let ticket = &network.tickets[ticket];
        let entry =
            ticket.prices.iter().find(|&&(from, to, _)| (Some(from), Some(to)) == (first, last));
        entry.map_or(ticket.price, |&(_, _, price)| price)
    }

    /// Each way to pay for a ride: what is held afterwards, and the money for the tickets given up.
    pub fn pay(self, network: &Network, ride: &Ride) -> Vec<(Self, f64)> {
        let Some(needed) = ride.ticket else { return vec![(self, 0.0)] };
        let pays =
            |ticket: usize| ticket == needed || network.tickets[ticket].covers.contains(&needed);
        let (first, last) = (network.zones[ride.from], network.zones[ride.to]);
        let used = |ticket: usize, held: Self, money: f64| {
            if network.tickets[ticket].single {
                (Self::Nothing, money + held.owed(network))
            } else {
                (held, money)
            }
        };
        match self {
            Self::Included(ticket) if pays(ticket) => vec![used(ticket, self, 0.0)],
            Self::Bought(ticket, first, _) if pays(ticket) => {
                vec![used(ticket, Self::Bought(ticket, first, last), 0.0)]
            }
            _ => (0..network.tickets.len())
                .filter(|&ticket| pays(ticket))
                .map(|ticket| used(ticket, Self::Bought(ticket, first, last), self.owed(network)))
                .collect(),
        }
    }
}
