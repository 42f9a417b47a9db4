//! What both versions of fares come down to: rules that say on which routes, and between which
//! zones, a fare is valid.

use super::offer::{Offer, Routes};
use crate::import::gtfs::patterns::Pattern;
use crate::import::gtfs::routes::Route;
use crate::import::gtfs::stops::Stop;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

pub const MOST_PRICES: usize = 5_000_000;

/// The parts of a feed that fares refer to.
#[derive(Clone, Copy)]
pub struct Subjects<'a> {
    pub routes: &'a [Route],
    pub stops: &'a [Stop],
    pub patterns: &'a [Pattern],
    /// Whether a service runs on the day imported.
    pub runs_today: &'a dyn Fn(&str) -> bool,
}

#[derive(Clone, Default)]
pub struct Fare {
    pub id: String,
    /// For the traveller; may be empty.
    pub name: String,
    pub price: f64,
    pub currency: String,
    /// The way of paying; empty for any.
    pub medium: String,
    pub is_single: bool,
    /// Further routes that its holder changes to for nothing.
    pub onward: Routes,
}

#[derive(Default)]
pub struct Rule {
    pub fare: usize,
    /// A position in [`Tariff::route_sets`].
    pub routes: usize,
    /// The feed's ids of a zone or area at either end; empty for any.
    pub ends: [String; 2],
    /// If there are any, the journey stays in these.
    pub within: Vec<String>,
    /// Of the rules that fit a ride, only the highest count.
    pub rank: i64,
}

/// A stop has one zone, so each combination of the feed's areas is a zone.
#[derive(Default)]
pub struct Zones {
    pub of_stop: Vec<usize>,
    ids: Vec<Vec<String>>,
    with_id: FxHashMap<String, BTreeSet<usize>>,
}

impl Zones {
    /// From each stop's ids of zones or areas.
    pub fn new(stops: impl Iterator<Item = Vec<String>>) -> Self {
        let mut zones = Self::default();
        let mut numbers = FxHashMap::default();
        for ids in stops {
            let zone = *numbers.entry(ids.clone()).or_insert(zones.ids.len());
            if zone == zones.ids.len() {
                for id in &ids {
                    zones.with_id.entry(id.clone()).or_default().insert(zone);
                }
                zones.ids.push(ids);
            }
            zones.of_stop.push(zone);
        }
        zones
    }

    pub fn names(&self) -> Vec<String> {
        self.ids
            .iter()
            .map(|ids| if ids.is_empty() { "(no zone)".to_owned() } else { ids.join(" + ") })
            .collect()
    }

    fn named(&self, id: &str) -> impl Iterator<Item = usize> {
        self.with_id.get(id).into_iter().flatten().copied()
    }
}

/// The zones, as the day's lines pass them.
#[derive(Default)]
pub struct Served {
    by_route: BTreeMap<usize, BTreeSet<usize>>,
    next: BTreeMap<usize, BTreeSet<usize>>,
}

impl Served {
    pub fn new(patterns: &[Pattern], stop_zones: &[usize]) -> Self {
        let mut served = Self::default();
        for pattern in patterns {
            let zones: Vec<usize> =
                pattern.calls.iter().map(|call| stop_zones[call.stop as usize]).collect();
            served.by_route.entry(pattern.route).or_default().extend(&zones);
            for hop in zones.windows(2) {
                served.next.entry(hop[0]).or_default().insert(hop[1]);
            }
        }
        served
    }

    pub fn zones<'a>(&self, routes: impl IntoIterator<Item = &'a usize>) -> BTreeSet<usize> {
        routes.into_iter().filter_map(|route| self.by_route.get(route)).flatten().copied().collect()
    }

    fn reached(&self, from: usize, within: &BTreeSet<usize>) -> BTreeSet<usize> {
        let mut reached = BTreeSet::new();
        let mut waiting = vec![from];
        while let Some(zone) = waiting.pop() {
            if within.contains(&zone) && reached.insert(zone) {
                waiting.extend(self.next.get(&zone).into_iter().flatten());
            }
        }
        reached
    }
}

#[derive(Default)]
pub struct Tariff {
    pub fares: Vec<Fare>,
    pub rules: Vec<Rule>,
    pub route_sets: Vec<Routes>,
    pub zones: Zones,
    pub caveats: BTreeSet<String>,
}

/// What matters of a [`Rule`] once it is known to fit a pair of zones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Fit {
    rank: i64,
    fare: usize,
    routes: usize,
}

impl Tariff {
    /// Keeps the routes that run today, and gives the set's position.
    pub fn add_routes(&mut self, patterns: &[Pattern], belongs: impl Fn(usize) -> bool) -> usize {
        self.route_sets.push(
            patterns.iter().map(|pattern| pattern.route).filter(|&route| belongs(route)).collect(),
        );
        self.route_sets.len() - 1
    }

    /// One offer for each set of routes on which some fare is valid. `None` past [`MOST_PRICES`].
    pub fn offers(&self, served: &Served) -> Option<Vec<Offer>> {
        let mut offers: Vec<Offer> = Vec::new();
        let mut positions = FxHashMap::default();
        // Many pairs of zones fit the same rules. For each such set: the offers, with their prices.
        let mut known: FxHashMap<Vec<Fit>, Vec<(usize, f64)>> = FxHashMap::default();
        for (pair, fits) in self.fits(served)? {
            let prices = known.entry(fits).or_insert_with_key(|fits| {
                let place = |(fare, routes): (usize, Routes)| {
                    let Fare { name, price, is_single, .. } = self.fares[fare].clone();
                    let position =
                        *positions.entry((routes.clone(), is_single)).or_insert(offers.len());
                    match offers.get_mut(position) {
                        None => offers.push(Offer { name, routes, is_single, ..Offer::default() }),
                        Some(offer) if offer.name != name => offer.name.clear(),
                        Some(_) => {}
                    }
                    (position, price)
                };
                self.valid_routes(fits).into_iter().map(place).collect()
            });
            for &(offer, price) in &*prices {
                let least = offers[offer].prices.entry(pair).or_insert(price);
                *least = least.min(price);
            }
        }
        Some(offers)
    }

    /// For each pair of zones, the rules that fit it.
    fn fits(&self, served: &Served) -> Option<BTreeMap<[usize; 2], Vec<Fit>>> {
        // For each fare, the zones on its routes.
        let mut reach: Vec<BTreeSet<usize>> =
            self.fares.iter().map(|fare| served.zones(&fare.onward)).collect();
        let uses: BTreeSet<_> = self.rules.iter().map(|rule| (rule.fare, rule.routes)).collect();
        for (fare, routes) in uses {
            reach[fare].extend(served.zones(&self.route_sets[routes]));
        }
        let mut fits: BTreeMap<_, Vec<Fit>> = BTreeMap::new();
        let mut count = 0;
        for rule in &self.rules {
            let [starts, ends]: [Vec<usize>; 2] =
                rule.ends.each_ref().map(|id| match id.as_str() {
                    "" => reach[rule.fare].iter().copied().collect(),
                    id => self
                        .zones
                        .named(id)
                        .filter(|zone| reach[rule.fare].contains(zone))
                        .collect(),
                });
            count += starts.len() * ends.len();
            if count > MOST_PRICES {
                return None;
            }
            let within: BTreeSet<usize> =
                rule.within.iter().flat_map(|id| self.zones.named(id)).collect();
            for from in starts {
                let reached = served.reached(from, &within);
                for &to in ends.iter().filter(|to| rule.within.is_empty() || reached.contains(to)) {
                    let fit = Fit { rank: rule.rank, fare: rule.fare, routes: rule.routes };
                    fits.entry([from, to]).or_default().push(fit);
                }
            }
        }
        Some(fits)
    }

    /// For each fare, the routes on which no rule outranks its own.
    fn valid_routes(&self, fits: &[Fit]) -> BTreeMap<usize, Routes> {
        let mut fits = fits.to_vec();
        fits.sort_unstable();
        let mut valid: BTreeMap<usize, Routes> = BTreeMap::new();
        let mut top_ranks = FxHashMap::default();
        for Fit { rank, fare, routes } in fits.into_iter().rev() {
            for &route in &self.route_sets[routes] {
                let top_rank = *top_ranks.entry(route).or_insert(rank);
                if rank == top_rank {
                    let onward = &self.fares[fare].onward;
                    valid.entry(fare).or_insert_with(|| onward.clone()).insert(route);
                }
            }
        }
        valid
    }
}
