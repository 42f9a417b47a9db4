//! Fares v2: products, the rules for legs by network and area, and free transfers.

mod products;
mod reader;
mod timeframes;
mod transfers;

use super::rules::{Rule, Subjects, Tariff, Zones};
use crate::error::Error;
use crate::import::gtfs::archive::Archive;
use crate::import::gtfs::fields;
use crate::import::report::Report;
use crate::progress::Progress;
use products::Products;
use reader::{Groups, Leg, LegRule, Reader};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

const CONDITIONAL: &str = "fare rules that depend on distance, areas passed, service_id or \
                           transfer_only, which are left out";
const UNRANKED: &str = "fare rules with an unreadable rule_priority, which are left out";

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
            // Conditions from drafts of the reference, which some feeds use.
            "min_distance",
            "max_distance",
            "contains_area_id",
            "contains_exactly_area_set_id",
            "service_id",
            "transfer_only",
        ];
        self.archive.rows("fare_leg_rules.txt", columns, 1, self.progress, |row| {
            let [product, group, network, from, to, priority, starts, ends, drafts @ ..] =
                row.map(str::to_owned);
            if drafts.iter().any(|value| !matches!(fields::code(value), "" | "0")) {
                return self.report.simplify(CONDITIONAL, product);
            }
            let rank = fields::count(&priority).map(|rank| rank as i64);
            if rank.is_none() && !priority.is_empty() {
                return self.report.simplify(UNRANKED, product);
            }
            if !products.contains_key(&product) {
                return self
                    .report
                    .skip("fare rules with no product for the default rider", product);
            }
            let leg = Leg { network, areas: [from, to] };
            rows.push(LegRule { product, group, leg, priority: rank, timeframes: [starts, ends] });
        })?;
        Ok(rows)
    }

    /// Each route's network.
    fn networks(&mut self) -> Result<Vec<String>, Error> {
        let mut listed = FxHashMap::default();
        let columns = ["route_id", "network_id"];
        self.archive.rows(
            "route_networks.txt",
            columns,
            2,
            self.progress,
            |[route, network]| {
                if listed
                    .insert(route.to_owned(), network.to_owned())
                    .is_some_and(|id| id != network)
                {
                    self.report
                        .simplify("routes in several networks, of which the last counts", route);
                }
            },
        )?;
        let routes = self.feed.routes.iter();
        Ok(routes.map(|route| listed.get(&route.id).unwrap_or(&route.network).clone()).collect())
    }

    fn leg_rules(&mut self, products: &Products) -> Result<Groups, Error> {
        let rows = self.leg_rows(products)?;
        let has_priorities = rows.iter().any(|row| row.priority.is_some());
        let rows = self.keep_peak_rules(rows, products)?;
        let networks = self.networks()?;
        let mut groups = Groups::new();
        let mut positions = FxHashMap::default();
        let mut route_sets = FxHashMap::default();
        let Self { tariff, feed, report, .. } = self;
        for row in rows {
            let rank = if has_priorities { row.priority.unwrap_or(0) } else { row.rank() };
            let LegRule { product, group, leg, .. } = row;
            let routes = *route_sets.entry(leg.network).or_insert_with_key(|network| {
                if !network.is_empty() && !networks.contains(network) {
                    report.skip("fare rules of a network with no route", network);
                }
                tariff.add_routes(feed.patterns, |route| {
                    network.is_empty() || networks[route] == *network
                })
            });
            let fares = positions.entry([product, group.clone()]).or_insert_with_key(|[id, _]| {
                let first = tariff.fares.len();
                tariff.fares.extend_from_slice(&products[id]);
                first..tariff.fares.len()
            });
            for fare in fares.clone() {
                groups.entry(group.clone()).or_default().push(tariff.rules.len());
                let ends = leg.areas.clone();
                tariff.rules.push(Rule { fare, routes, ends, within: Vec::new(), rank });
            }
        }
        Ok(groups)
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
        let placed: FxHashSet<&str> = areas.values().flatten().map(String::as_str).collect();
        for area in used.iter().collect::<BTreeSet<_>>() {
            if !area.is_empty() && !placed.contains(area) {
                self.report.skip("fare rules of an area with no stop", area);
            }
        }
        let of_stops =
            self.feed.stops.iter().map(|stop| areas.get(&stop.id).or(areas.get(&stop.station)));
        self.tariff.zones =
            Zones::new(of_stops.map(|ids| ids.into_iter().flatten().cloned().collect()));
        Ok(())
    }
}
