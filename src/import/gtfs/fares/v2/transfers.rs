//! `fare_transfer_rules.txt`: the free transfers, each on the media that offer it.

use super::products::Products;
use super::reader::{Groups, Reader};
use crate::error::Error;
use crate::import::gtfs::fares::rules::Tariff;
use crate::import::gtfs::fields;
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};

const LIMITED: &str =
    "its free transfers are limited in number or time, but here they are not, as an approximation";
const ONWARD: &str =
    "a ticket with a free transfer is valid on both legs' routes in any order, as an approximation";
const THROUGH: &str =
    "a trip with a free transfer is priced from its first area to its last, as an approximation";

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FreeTransfer {
    /// The leg groups before and after it.
    groups: [String; 2],
    /// Empty for any.
    medium: String,
}

/// An empty id stands for any medium.
fn is_same_medium(a: &str, b: &str) -> bool {
    a.is_empty() || b.is_empty() || a == b
}

/// The media on which a transfer's product costs nothing.
fn free_media<'a>(product: &str, products: &'a Products) -> Vec<&'a str> {
    if product.is_empty() {
        return vec![""];
    }
    let fares = products.get(product).into_iter().flatten();
    fares.filter(|fare| fare.price == 0.0).map(|fare| fare.medium.as_str()).collect()
}

impl Reader<'_> {
    pub(super) fn transfer_rules(
        &mut self,
        products: &Products,
        groups: &Groups,
    ) -> Result<(), Error> {
        let mut free = BTreeSet::new();
        // The groups that any rule names before the transfer, and after it.
        let mut named: [FxHashSet<String>; 2] = Default::default();
        let columns = [
            "fare_transfer_type",
            "from_leg_group_id",
            "to_leg_group_id",
            "fare_product_id",
            "transfer_count",
            "duration_limit",
            "filter_fare_product_id",
        ];
        self.archive.rows("fare_transfer_rules.txt", columns, 1, self.progress, |row| {
            let [kind, from, to, product, count, limit, filter] = row;
            named[0].insert(from.to_owned());
            named[1].insert(to.to_owned());
            let media = free_media(product, products);
            let flaw = if media.is_empty() || fields::code(kind) != "0" {
                Some("fare transfer rules that are not free, where each ride pays in full")
            } else if [from, to].iter().any(|id| !id.is_empty() && !groups.contains_key(*id)) {
                Some("fare transfer rules of a leg group that has no rule in use")
            } else if !filter.is_empty() {
                Some("fare transfer rules for one product's holders (filter_fare_product_id)")
            } else if fields::code(count) == "0" {
                Some("fare transfer rules with a transfer_count of 0")
            } else {
                None
            };
            if let Some(reason) = flaw {
                return self.report.skip(reason, format!("{from} to {to}"));
            }
            if !limit.is_empty() || !matches!(fields::code(count), "" | "-1") {
                self.tariff.caveats.insert(LIMITED.to_owned());
            }
            for medium in media {
                let groups = [from, to].map(str::to_owned);
                free.insert(FreeTransfer { groups, medium: medium.to_owned() });
            }
        })?;
        for FreeTransfer { groups: ids, medium } in free {
            let [starts, ends] = [0, 1].map(|side| {
                // An empty id stands for the groups that no other rule names.
                let fits = |id: &String| {
                    if ids[side].is_empty() {
                        id.is_empty() || !named[side].contains(id)
                    } else {
                        *id == ids[side]
                    }
                };
                groups.iter().filter(|(id, _)| fits(id)).collect::<Vec<_>>()
            });
            for &from in &starts {
                for &to in &ends {
                    self.allow_transfer(from, to, &medium);
                }
            }
        }
        Ok(())
    }

    /// Lets the fares of one leg group, if bought on the medium, pay for the routes of another.
    fn allow_transfer(
        &mut self,
        (from_id, from_rules): (&String, &Vec<usize>),
        (to_id, to_rules): (&String, &Vec<usize>),
        medium: &str,
    ) {
        let Tariff { fares, rules, route_sets, caveats, .. } = &mut self.tariff;
        // By set of routes and medium, the lowest fare.
        let mut onward: BTreeMap<(usize, String), f64> = BTreeMap::new();
        for rule in to_rules.iter().map(|&rule| &rules[rule]) {
            let fare = &fares[rule.fare];
            if is_same_medium(&fare.medium, medium) {
                let least = onward.entry((rule.routes, fare.medium.clone())).or_insert(fare.price);
                *least = least.min(fare.price);
            }
        }
        let mut is_refused = false;
        for fare in from_rules.iter().map(|&rule| rules[rule].fare).collect::<BTreeSet<_>>() {
            let fare = &mut fares[fare];
            for ((routes, onward_medium), &least) in &onward {
                if ![medium, onward_medium].iter().all(|id| is_same_medium(&fare.medium, id)) {
                    continue;
                }
                // A ticket can be bought on any line that it pays for, so it must not undercut that
                // line's fare.
                if fare.price < least {
                    is_refused = true;
                } else {
                    fare.is_single = false;
                    fare.onward.extend(&route_sets[*routes]);
                }
            }
        }
        if is_refused {
            self.report.skip("free transfers to a dearer leg", format!("{from_id} to {to_id}"));
        }
        let has_areas =
            from_rules.iter().flat_map(|&rule| &rules[rule].ends).any(|id| !id.is_empty());
        if has_areas {
            caveats.insert(THROUGH.to_owned());
        }
        if from_id != to_id {
            caveats.insert(ONWARD.to_owned());
        }
    }
}
