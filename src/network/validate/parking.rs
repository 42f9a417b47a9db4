//! The rules for interchanges, their lots, and street parking.

use super::{Checker, check_amount};
use crate::network::{Attribute, ModeClass, Parking, TariffStep, choice};
use rustc_hash::FxHashSet;

impl Checker<'_> {
    pub(super) fn street_parking(&mut self) {
        self.each("street_parking", &self.network.street_parking, |this, entry| {
            this.mode("mode", entry.mode, Some(ModeClass::Private));
            this.cost("cost", entry.cost);
            this.nodes("nodes", entry.nodes.as_deref().unwrap_or_default());
            this.points("outline", &entry.outline);
            this.tariff("tariff", &entry.tariff);
        });
    }

    pub(super) fn interchanges(&mut self) {
        let mut seen = FxHashSet::default();
        self.each("interchanges", &self.network.interchanges, |this, interchange| {
            this.nodes("node", &[interchange.node]);
            this.require("node", seen.insert(interchange.node), || {
                "duplicate: this node is already an interchange".to_owned()
            });
            this.profile(interchange.profile);
            this.once_each("parking", interchange.parking.iter().map(|lot| lot.mode));
            for (index, lot) in interchange.parking.iter().enumerate() {
                this.lot(index, lot);
            }
            if let Some(queue) = interchange.queue {
                this.check("queue.length", check_amount(queue.length));
                this.check("queue.service_time", check_amount(queue.service_time_min));
            }
            for attribute in Attribute::ALL {
                if let Some(given) = interchange.given[attribute as usize] {
                    this.check(attribute.key(), check_amount(given));
                }
            }
        });
    }

    fn lot(&mut self, index: usize, lot: &Parking) {
        let field = |name: &str| format!("parking[{index}].{name}");
        self.mode(&field("mode"), lot.mode, Some(ModeClass::Private));
        self.cost(&field("cost"), lot.cost);
        self.ticket(&field("ticket"), lot.ticket);
        self.check(&field("capacity"), check_amount(lot.capacity.unwrap_or(0.0)));
        self.check(&field("spread"), check_amount(lot.spread_min));
        self.tariff(&field("tariff"), &lot.tariff);
        for span in &lot.open {
            self.clock(&field("open"), span.from.max(span.to));
        }
        if let Some(fee) = lot.estimated_fee {
            let amounts = [fee.price, fee.longest_stay_min.unwrap_or(0.0)];
            self.check(&field("estimated_fee"), amounts.into_iter().try_for_each(check_amount));
        }
        self.check(&field("constant"), choice::check_constant(lot.constant_min));
        self.once_each(&field("boarding"), lot.boarding.iter().map(|&(mode, _)| mode));
        for &(mode, cost) in &lot.boarding {
            self.mode(&field("boarding"), mode, Some(ModeClass::Transit));
            self.cost(&field("boarding"), cost);
        }
    }

    fn tariff(&mut self, field: &str, tariff: &[TariffStep]) {
        let mut amounts = tariff.iter().flat_map(|step| [step.up_to_min, step.price]);
        self.check(field, amounts.try_for_each(check_amount));
        self.require(field, tariff.is_sorted_by_key(|step| step.up_to_min), || {
            "`up_to` must rise from each entry to the next".to_owned()
        });
    }
}
