//! Interchanges, their lots, and street parking.

use super::{Resolver, cost, points};
use crate::file::schema;
use crate::network::{
    EstimatedFee, Interchange, OpenSpan, Parking, Queue, StreetParking, TariffStep,
};

impl Resolver {
    pub(super) fn interchange(&mut self, interchange: schema::Interchange) -> Interchange {
        let lots = interchange.parking.into_iter().enumerate();
        Interchange {
            parking: lots.map(|(index, lot)| self.lot(index, lot)).collect(),
            node: self.node_id("node", &interchange.node),
            queue: interchange
                .queue
                .map(|queue| Queue { length: queue.length, service_time_min: queue.service_time }),
            profile: self.profile_id(interchange.profile),
            given: [interchange.connectivity, interchange.accessibility, interchange.expected_time],
            note: interchange.note,
            is_proposed: interchange.proposed,
        }
    }

    fn lot(&mut self, index: usize, lot: schema::Parking) -> Parking {
        let field = |name: &str| format!("parking[{index}].{name}");
        let boarding = lot.boarding.0.into_iter();
        Parking {
            mode: self.mode_id(&field("mode"), &lot.mode),
            cost: cost(lot.cost),
            boarding: boarding
                .map(|(id, given)| (self.mode_id(&field("boarding"), &id), cost(given)))
                .collect(),
            ticket: lot.ticket.map(|id| self.ticket_id(&field("ticket"), &id)),
            capacity: lot.capacity,
            spread_min: lot.spread,
            is_for_riders: lot.riders_only,
            constant_min: lot.constant,
            estimated_fee: lot
                .estimated_fee
                .map(|fee| EstimatedFee { price: fee.price, longest_stay_min: fee.longest_stay }),
            tariff: self.tariff(&field("tariff"), lot.tariff),
            open: self.hours(&field("open"), lot.open),
        }
    }

    pub(super) fn street_parking(&mut self, entry: schema::StreetParking) -> StreetParking {
        StreetParking {
            mode: self.mode_id("mode", &entry.mode),
            cost: cost(entry.cost),
            nodes: entry.nodes.map(|ids| ids.iter().map(|id| self.node_id("nodes", id)).collect()),
            outline: points(entry.outline),
            name: entry.name,
            is_ring: entry.ring,
            tariff: self.tariff("tariff", entry.tariff),
        }
    }

    fn tariff(&mut self, field: &str, steps: Option<Vec<schema::TariffStep>>) -> Vec<TariffStep> {
        self.entries(field, steps)
            .into_iter()
            .map(|step| TariffStep { up_to_min: step.up_to, price: step.price })
            .collect()
    }

    fn hours(&mut self, field: &str, spans: Option<Vec<schema::OpenSpan>>) -> Vec<OpenSpan> {
        self.entries(field, spans)
            .into_iter()
            .map(|span| OpenSpan {
                from: self.clock(field, &span.from),
                to: self.clock(field, &span.to),
            })
            .collect()
    }
}
