//! Every ticket widens the router's search, so offers that add nothing are dropped and those that
//! agree are merged.

use super::offer::{Offer, Prices};
use super::rules::{Served, Tariff};
use crate::import::report::Report;
use std::collections::{BTreeMap, BTreeSet};

/// Past this, a ticket for changes within one route is not worth its work.
const MOST_OFFERS_FOR_ONE_ROUTE_EACH: usize = 8;
/// Past this, a missing price is not sought as the sum of two, which takes cubic time.
const MOST_ZONES_SUMMED: usize = 150;
const UNPRICED: &str = "pairs of zones that a ticket has no fare for, whose price is an estimate";

/// Each offer that is left has a price for every journey on its routes.
pub fn fewest(
    mut offers: Vec<Offer>,
    served: &Served,
    tariff: &mut Tariff,
    report: &mut Report,
) -> Vec<Offer> {
    let is_for_one_route = |offer: &Offer| !offer.is_single && offer.routes.len() == 1;
    if offers.iter().filter(|offer| is_for_one_route(offer)).count()
        > MOST_OFFERS_FOR_ONE_ROUTE_EACH
    {
        for offer in &mut offers {
            offer.is_single |= is_for_one_route(offer);
        }
        tariff
            .caveats
            .insert("a fare for one route pays for one ride on it, as an approximation".to_owned());
    }
    let (singles, lasting): (Vec<Offer>, Vec<Offer>) =
        offers.into_iter().partition(|offer| offer.is_single);
    let useful = |offer: &Offer| if_ever_cheapest(offer, &lasting, served);
    let mut offers: Vec<Offer> = lasting.iter().filter_map(useful).collect();
    offers.extend(merged(by_route(&singles, served).iter().filter_map(useful)));
    let mut unpriced = BTreeSet::new();
    let estimates: Vec<Prices> =
        offers.iter().map(|offer| estimates(offer, &offers, served)).collect();
    for (offer, estimates) in offers.iter_mut().zip(estimates) {
        unpriced.extend(estimates.keys().copied());
        offer.prices.extend(estimates);
    }
    let names = tariff.zones.names();
    for [from, to] in unpriced {
        report.simplify(UNPRICED, format!("{} to {}", names[from], names[to]));
    }
    offers
}

/// The pairs of zones that one ticket could be asked to price.
fn journeys(offer: &Offer, served: &Served) -> BTreeSet<[usize; 2]> {
    let areas: BTreeSet<BTreeSet<usize>> = if offer.is_single {
        offer.routes.iter().map(|route| served.zones([route])).collect()
    } else {
        [served.zones(&offer.routes)].into()
    };
    areas
        .iter()
        .flat_map(|zones| {
            zones.iter().flat_map(move |&from| zones.iter().map(move |&to| [from, to]))
        })
        .collect()
}

fn cheapest(offers: &[&Offer], pair: [usize; 2]) -> Option<f64> {
    offers.iter().filter_map(|offer| offer.prices.get(&pair).copied()).reduce(f64::min)
}

/// For each route, its cheapest single rides.
fn by_route(singles: &[Offer], served: &Served) -> Vec<Offer> {
    let mut valid: BTreeMap<usize, Vec<&Offer>> = BTreeMap::new();
    for offer in singles {
        for &route in &offer.routes {
            valid.entry(route).or_default().push(offer);
        }
    }
    let of_route = |(route, valid): (usize, Vec<&Offer>)| {
        let name = if valid.len() == 1 { valid[0].name.clone() } else { String::new() };
        let offer = Offer { name, routes: [route].into(), is_single: true, prices: Prices::new() };
        let priced = journeys(&offer, served)
            .into_iter()
            .filter_map(|pair| Some((pair, cheapest(&valid, pair)?)));
        Offer { prices: priced.collect(), ..offer }
    };
    valid.into_iter().map(of_route).collect()
}

/// The offer, completed by those that allow all that it does; `None` if it never beats them.
fn if_ever_cheapest(offer: &Offer, lasting: &[Offer], served: &Served) -> Option<Offer> {
    let is_wider =
        |other: &&Offer| !std::ptr::eq(*other, offer) && other.routes.is_superset(&offer.routes);
    let wider: Vec<&Offer> = lasting.iter().filter(is_wider).collect();
    let mut prices = Prices::new();
    let mut is_useful = false;
    for pair in journeys(offer, served) {
        let asked = offer.prices.get(&pair).copied();
        let rival = cheapest(&wider, pair);
        is_useful |= asked.is_some_and(|asked| rival.is_none_or(|rival| asked < rival));
        if let Some(least) = asked.into_iter().chain(rival).reduce(f64::min) {
            prices.insert(pair, least);
        }
    }
    is_useful.then(|| Offer { prices, ..offer.clone() })
}

/// Single rides share a ticket wherever their prices do not clash.
fn merged(singles: impl Iterator<Item = Offer>) -> Vec<Offer> {
    let mut merged: Vec<Offer> = Vec::new();
    for offer in singles {
        let agrees = |other: &&mut Offer| {
            offer
                .prices
                .iter()
                .all(|(pair, price)| other.prices.get(pair).is_none_or(|other| other == price))
        };
        match merged.iter_mut().find(agrees) {
            Some(other) => {
                if other.name != offer.name {
                    other.name.clear();
                }
                other.routes.extend(offer.routes);
                other.prices.extend(offer.prices);
            }
            None => merged.push(offer),
        }
    }
    merged
}

/// A ticket cannot be refused for a journey, so it gets a price that undercuts none that the feed
/// gives.
fn estimates(offer: &Offer, offers: &[Offer], served: &Served) -> Prices {
    let rivals: Vec<&Offer> =
        offers.iter().filter(|other| !other.routes.is_disjoint(&offer.routes)).collect();
    let dearest = rivals.iter().map(|rival| rival.dearest()).fold(0.0, f64::max);
    let zones = Some(served.zones(&offer.routes))
        .filter(|zones| zones.len() <= MOST_ZONES_SUMMED)
        .unwrap_or_default();
    let lowest_paid = offer.lowest_paid();
    let estimate = |[from, to]: [usize; 2]| {
        let by_way_of =
            |&zone: &usize| Some(offer.prices.get(&[from, zone])? + offer.prices.get(&[zone, to])?);
        let given = rivals
            .iter()
            .filter_map(|rival| rival.prices.get(&[from, to]).copied())
            .reduce(f64::max);
        let alike = if from == to { lowest_paid } else { offer.prices.get(&[to, from]).copied() };
        given
            .or(alike)
            .or_else(|| zones.iter().filter_map(by_way_of).reduce(f64::min))
            .unwrap_or(dearest)
    };
    let unpriced =
        journeys(offer, served).into_iter().filter(|pair| !offer.prices.contains_key(pair));
    unpriced.map(|pair| (pair, estimate(pair))).collect()
}
