//! Fares v2: products, the rules for legs by network and area, and free transfers.

use super::offer::Routes;
use super::rules::{Fare, Rule, Subjects, Tariff, Zones};
use crate::error::Error;
use crate::import::gtfs::archive::Archive;
use crate::import::gtfs::fields;
use crate::import::report::Report;
use crate::progress::Progress;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

const TIMED: &str = "its fares vary with the time (timeframes.txt), and the dearest holds all \
                     day, as an approximation";
const MEDIA: &str =
    "its fares vary with the way of paying (fare_media_id), and the cheapest is taken";
const RIDERS: &str = "it names no default rider category, so the dearest is taken";
const LIMITED: &str =
    "its free transfers are limited in number or time, but here they are not, as an approximation";
const ONWARD: &str =
    "a ticket with a free transfer is valid on both legs' routes in any order, as an approximation";
const THROUGH: &str =
    "a trip with a free transfer is priced from its first area to its last, as an approximation";

/// By id.
type Products = FxHashMap<String, Fare>;
/// By `leg_group_id`: the positions of its rules.
type Groups = BTreeMap<String, Vec<usize>>;

/// A row of `fare_leg_rules.txt`. Any id but the product's may be empty.
struct LegRule {
    product: String,
    group: String,
    leg: Leg,
    priority: String,
    /// At the leg's start and end.
    timeframes: [String; 2],
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Leg {
    network: String,
    /// At its start and end.
    areas: [String; 2],
}

impl Leg {
    /// With no priorities, an empty field stands for what no other rule names. So a rule ranks by
    /// what it names, and a network counts for more than both areas.
    fn rank(&self) -> i64 {
        let [from, to] = &self.areas;
        let named = |id: &str| i64::from(!id.is_empty());
        3 * named(&self.network) + named(from) + named(to)
    }
}

struct Reader<'a> {
    archive: &'a mut Archive,
    feed: Subjects<'a>,
    report: &'a mut Report,
    progress: &'a Progress,
    tariff: Tariff,
}

pub fn read(
    archive: &mut Archive,
    feed: Subjects,
    report: &mut Report,
    progress: &Progress,
) -> Result<Tariff, Error> {
    let mut reader = Reader { archive, feed, report, progress, tariff: Tariff::default() };
    let products = reader.products()?;
    let groups = reader.leg_rules(&products)?;
    if !groups.is_empty() {
        reader.areas()?;
        reader.transfer_rules(&products, &groups)?;
        reader.archive.rows(
            "fare_leg_join_rules.txt",
            ["from_network_id"],
            0,
            progress,
            |[network]| {
                reader.report.skip("fare rules that join two rides into one leg", network);
            },
        )?;
    }
    Ok(reader.tariff)
}

impl Reader<'_> {
    /// Each at its price for the default rider.
    fn products(&mut self) -> Result<Products, Error> {
        let mut defaults = FxHashSet::default();
        let columns = ["rider_category_id", "is_default_fare_category"];
        self.archive.rows(
            "rider_categories.txt",
            columns,
            0,
            self.progress,
            |[id, is_default]| {
                if fields::code(is_default) == "1" {
                    defaults.insert(id.to_owned());
                }
            },
        )?;
        // By product and rider category.
        let mut cheapest: BTreeMap<[String; 2], Fare> = BTreeMap::new();
        let columns =
            ["fare_product_id", "amount", "currency", "fare_product_name", "rider_category_id"];
        self.archive.rows("fare_products.txt", columns, 2, self.progress, |row| {
            let [id, amount, currency, name, rider] = row;
            if !(rider.is_empty() || defaults.is_empty() || defaults.contains(rider)) {
                return self.report.skip("fares for other riders than the default", id);
            }
            let currency = currency.to_uppercase();
            let Some(price) = fields::price(amount, &currency) else {
                return self.report.skip("fares with an unreadable or negative price", id);
            };
            let [id, name] = [id, name].map(str::to_owned);
            let fare = Fare {
                id: id.clone(),
                name,
                price,
                currency,
                is_single: true,
                onward: Routes::new(),
            };
            let held = cheapest.entry([id, rider.to_owned()]).or_insert_with(|| fare.clone());
            if held.price != price {
                self.tariff.caveats.insert(MEDIA.to_owned());
            }
            if price < held.price {
                *held = fare;
            }
        })?;
        let is_guess = defaults.is_empty();
        let mut products = Products::default();
        for ([id, rider], fare) in cheapest {
            if is_guess && !rider.is_empty() {
                self.tariff.caveats.insert(RIDERS.to_owned());
            }
            let held = products.entry(id).or_insert_with(|| fare.clone());
            let is_better =
                if is_guess { fare.price > held.price } else { fare.price <= held.price };
            if is_better {
                *held = fare;
            }
        }
        Ok(products)
    }

    fn leg_rows(&mut self, products: &Products) -> Result<Vec<LegRule>, Error> {
        let mut rows = Vec::new();
        let columns = [
            "fare_product_id",
            "leg_group_id",
            "network_id",
            "from_area_id",
            "to_area_id",
            "rule_priority",
            "from_timeframe_group_id",
            "to_timeframe_group_id",
        ];
        self.archive.rows("fare_leg_rules.txt", columns, 1, self.progress, |row| {
            let [product, group, network, from, to, priority, starts, ends] =
                row.map(str::to_owned);
            if !products.contains_key(&product) {
                return self
                    .report
                    .skip("fare rules with no product for the default rider", product);
            }
            let leg = Leg { network, areas: [from, to] };
            rows.push(LegRule { product, group, leg, priority, timeframes: [starts, ends] });
        })?;
        Ok(rows)
    }

    fn leg_rules(&mut self, products: &Products) -> Result<Groups, Error> {
        let mut rows = self.leg_rows(products)?;
        self.keep_dearest_times(&mut rows, products);
        let mut networks = FxHashMap::default();
        let columns = ["route_id", "network_id"];
        self.archive.rows(
            "route_networks.txt",
            columns,
            2,
            self.progress,
            |[route, network]| {
                networks.insert(route.to_owned(), network.to_owned());
            },
        )?;
        let has_priorities = rows.iter().any(|row| !row.priority.is_empty());
        let mut groups = Groups::new();
        let mut fares = FxHashMap::default();
        let mut route_sets = FxHashMap::default();
        let Self { tariff, feed, .. } = self;
        for LegRule { product, group, leg, priority, .. } in rows {
            let rank = if has_priorities {
                fields::count(&priority).unwrap_or(0.0) as i64
            } else {
                leg.rank()
            };
            let routes = *route_sets.entry(leg.network).or_insert_with_key(|network| {
                tariff.add_routes(feed.patterns, |route| {
                    let route = &feed.routes[route];
                    network.is_empty()
                        || networks.get(&route.id).unwrap_or(&route.network) == network
                })
            });
            let fare = *fares.entry([product, group.clone()]).or_insert_with_key(|[product, _]| {
                tariff.fares.push(products[product].clone());
                tariff.fares.len() - 1
            });
            groups.entry(group).or_default().push(tariff.rules.len());
            tariff.rules.push(Rule { fare, routes, ends: leg.areas, within: Vec::new(), rank });
        }
        Ok(groups)
    }

    /// Of the rules for one leg at several times, those of the time whose cheapest product is
    /// dearest: a commuter's.
    fn keep_dearest_times(&mut self, rows: &mut Vec<LegRule>, products: &Products) {
        let mut least_prices: FxHashMap<Leg, BTreeMap<[String; 2], f64>> = FxHashMap::default();
        for row in rows.iter() {
            let by_time = least_prices.entry(row.leg.clone()).or_default();
            let least = by_time.entry(row.timeframes.clone()).or_insert(f64::INFINITY);
            *least = least.min(products[&row.product].price);
            if row.timeframes.iter().any(|id| !id.is_empty()) {
                self.tariff.caveats.insert(TIMED.to_owned());
            }
        }
        rows.retain(|row| {
            let dearest = least_prices[&row.leg].iter().max_by(|a, b| a.1.total_cmp(b.1));
            dearest.is_some_and(|(timeframes, _)| *timeframes == row.timeframes)
        });
    }

    /// A platform that is in no area is in its station's.
    fn areas(&mut self) -> Result<(), Error> {
        let used: FxHashSet<&str> =
            self.tariff.rules.iter().flat_map(|rule| &rule.ends).map(String::as_str).collect();
        let mut areas: FxHashMap<String, BTreeSet<String>> = FxHashMap::default();
        let columns = ["stop_id", "area_id"];
        self.archive.rows("stop_areas.txt", columns, 2, self.progress, |[stop, area]| {
            if stop.is_empty() || area.is_empty() {
                return;
            }
            let of_stop = areas.entry(stop.to_owned()).or_default();
            if used.contains(area) {
                of_stop.insert(area.to_owned());
            }
        })?;
        let of_stops =
            self.feed.stops.iter().map(|stop| areas.get(&stop.id).or(areas.get(&stop.station)));
        self.tariff.zones =
            Zones::new(of_stops.map(|ids| ids.into_iter().flatten().cloned().collect()));
        Ok(())
    }

    fn transfer_rules(&mut self, products: &Products, groups: &Groups) -> Result<(), Error> {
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
        ];
        self.archive.rows("fare_transfer_rules.txt", columns, 1, self.progress, |row| {
            let [kind, from, to, product, count, limit] = row;
            named[0].insert(from.to_owned());
            named[1].insert(to.to_owned());
            let is_free =
                product.is_empty() || products.get(product).is_some_and(|fare| fare.price == 0.0);
            if !is_free || fields::code(kind) != "0" {
                let reason = "fare transfer rules that are not free, where each ride pays in full";
                return self.report.skip(reason, format!("{from} to {to}"));
            }
            let is_limited = !limit.is_empty() || !matches!(fields::code(count), "" | "-1");
            if is_limited {
                self.tariff.caveats.insert(LIMITED.to_owned());
            }
            free.insert([from, to].map(str::to_owned));
        })?;
        for ids in free {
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
                    self.allow_transfer(from, to);
                }
            }
        }
        Ok(())
    }

    /// Lets the fares of one leg group pay for the routes of another.
    fn allow_transfer(
        &mut self,
        (from_id, from_rules): (&String, &Vec<usize>),
        (to_id, to_rules): (&String, &Vec<usize>),
    ) {
        let Tariff { fares, rules, route_sets, caveats, .. } = &mut self.tariff;
        // By set of routes, the lowest fare on it.
        let mut onward: BTreeMap<usize, f64> = BTreeMap::new();
        for rule in to_rules.iter().map(|&rule| &rules[rule]) {
            let least = onward.entry(rule.routes).or_insert(f64::INFINITY);
            *least = least.min(fares[rule.fare].price);
        }
        let mut is_refused = false;
        for fare in from_rules.iter().map(|&rule| rules[rule].fare).collect::<BTreeSet<_>>() {
            for (&routes, &least) in &onward {
                // A ticket can be bought on any line that it pays for, so it must not undercut that
                // line's fare.
                if fares[fare].price < least {
                    is_refused = true;
                } else {
                    fares[fare].is_single = false;
                    fares[fare].onward.extend(&route_sets[routes]);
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
