//! Tickets and the currency, from the feeds' fares or the user's.

mod currency;

use super::assumptions::USUAL_FARE;
use super::draft::Draft;
use super::gtfs::{Feed, Offer};
use super::names::feed_id;
use crate::currencies;
use crate::network::transit::ESTIMATED_TICKET_ID;
use crate::network::{Network, Ticket, TicketId, ZonePrice};
use crate::phrases::{counted, listed, money};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// The format's limit, less one for the stand-in.
const MOST_TICKETS: usize = 254;
const MOST_ROUTES_NAMED: usize = 3;

/// For each feed and each of its routes, the ticket.
pub fn add(
    draft: &mut Draft,
    feeds: &mut [Feed],
    given_fare: Option<f64>,
    given_currency: Option<&str>,
) -> Vec<Vec<TicketId>> {
    let code = currency::choose(draft, feeds, given_currency);
    if let Some(fare) = given_fare {
        currency::set_price_level(draft, &code, Some(fare));
        if !feeds.is_empty() {
            draft.network.tickets.push(Ticket::new("single".to_owned(), fare));
        }
        for feed in feeds.iter_mut() {
            feed.fares.stop_zones.clear();
        }
        return feeds.iter().map(|feed| vec![TicketId::new(0); feed.routes.len()]).collect();
    }
    currency::convert(feeds, &code);
    let known = feeds.iter().find_map(usual_fare);
    currency::set_price_level(draft, &code, known);
    let estimate =
        known.unwrap_or(currencies::rounded(USUAL_FARE * draft.assumptions.price_level, &code));
    let network = &mut draft.network;
    let priced: Vec<_> = feeds
        .iter_mut()
        .enumerate()
        .map(|(number, feed)| add_offers(network, feed, number))
        .collect();
    let mut stand_in = None;
    let complete = |(feed, tickets): (&mut Feed, Vec<Option<TicketId>>)| {
        let routes = feed.patterns.iter().map(|pattern| pattern.route);
        let unpriced: BTreeSet<usize> = routes.filter(|&route| tickets[route].is_none()).collect();
        if !unpriced.is_empty() {
            if stand_in.is_none() {
                let ticket = Ticket::new(ESTIMATED_TICKET_ID.to_owned(), estimate);
                stand_in = Some(push(network, ticket));
            }
            feed.report.warnings.push(format!(
                "no fare is given for {}, so an estimate of {} stands in, as one ticket for all \
                 such routes; give the fare to replace it",
                counted(unpriced.len(), "route"),
                money(network, estimate)
            ));
        }
        // A route that does not run today has no line to need its ticket.
        tickets.into_iter().map(|ticket| ticket.or(stand_in).unwrap_or(TicketId::new(0))).collect()
    };
    feeds.iter_mut().zip(priced).map(complete).collect()
}

/// Some zones lie wholly off the map.
pub fn drop_unused_prices(network: &mut Network) {
    let zones: FxHashSet<&String> =
        network.nodes.iter().filter_map(|node| node.zone.as_ref()).collect();
    for ticket in &mut network.tickets {
        ticket.prices.retain(|entry| zones.contains(&entry.from) && zones.contains(&entry.to));
    }
}

/// The lowest paid fare of the ticket with the most routes.
fn usual_fare(feed: &Feed) -> Option<f64> {
    let paid = feed
        .fares
        .offers
        .iter()
        .filter_map(|offer| Some((offer.routes.len(), offer.lowest_paid()?)));
    paid.max_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1))).map(|(_, price)| price)
}

/// Routes on which the same offers are valid.
struct RouteGroup {
    offers: Vec<usize>,
    routes: Vec<usize>,
}

/// The groups with the fewest offers come first, and of those the largest.
fn route_groups(feed: &Feed) -> Vec<RouteGroup> {
    let offers = &feed.fares.offers;
    let mut routes_by_offers: BTreeMap<Vec<usize>, Vec<usize>> = BTreeMap::new();
    for route in 0..feed.routes.len() {
        let valid = (0..offers.len()).filter(|&offer| offers[offer].routes.contains(&route));
        routes_by_offers.entry(valid.collect()).or_default().push(route);
    }
    let mut groups: Vec<RouteGroup> = routes_by_offers
        .into_iter()
        .map(|(offers, routes)| RouteGroup { offers, routes })
        .filter(|group| !group.offers.is_empty())
        .collect();
    groups.sort_by_key(|group| (group.offers.len(), std::cmp::Reverse(group.routes.len())));
    groups
}

/// For each route, the ticket that its lines need: one of those valid on it, which all the others
/// cover.
fn add_offers(network: &mut Network, feed: &mut Feed, number: usize) -> Vec<Option<TicketId>> {
    let offers = &feed.fares.offers;
    let before = network.tickets.len();
    let mut of_offer: FxHashMap<usize, TicketId> = FxHashMap::default();
    let mut needed = FxHashSet::default();
    let mut of_route = vec![None; feed.routes.len()];
    for RouteGroup { offers: mut valid, routes } in route_groups(feed) {
        let new_count = valid.iter().filter(|offer| !of_offer.contains_key(offer)).count().max(1);
        if network.tickets.len() + new_count > MOST_TICKETS {
            let reason = "the fares of routes that would need more tickets than a network can have";
            for route in routes {
                feed.report.skip(reason, &feed.routes[route].name);
            }
            continue;
        }
        valid.sort_by_key(|&offer| offers[offer].routes.len());
        let mut make = |offer: usize| push(network, ticket(feed, number, &offers[offer]));
        let payers: Vec<TicketId> = valid
            .iter()
            .map(|&offer| *of_offer.entry(offer).or_insert_with(|| make(offer)))
            .collect();
        let need = match payers.iter().find(|&payer| !needed.contains(payer)) {
            Some(&payer) => payer,
            // Each is already what other routes need, so a copy of one serves.
            None => make(valid[0]),
        };
        needed.insert(need);
        for payer in payers.into_iter().filter(|&payer| payer != need) {
            network.tickets[payer.index()].covers.push(need);
        }
        for route in routes {
            of_route[route] = Some(need);
        }
    }
    let added = &network.tickets[before..];
    if added.iter().all(|ticket| ticket.prices.is_empty()) {
        feed.fares.stop_zones.clear();
    }
    report_fares(network, feed, added.len());
    of_route
}

fn report_fares(network: &Network, feed: &mut Feed, ticket_count: usize) {
    let prices = || feed.fares.offers.iter().flat_map(|offer| offer.prices.values().copied());
    if let Some((least, most)) = prices().reduce(f64::min).zip(prices().reduce(f64::max)) {
        let range =
            if least < most { format!(" to {}", money(network, most)) } else { String::new() };
        let by_zone = if feed.fares.stop_zones.is_empty() { "" } else { " by zone" };
        feed.report.facts.push(format!(
            "fares{by_zone} of {}{range}, as {}",
            money(network, least),
            counted(ticket_count, "ticket")
        ));
    }
    feed.report.facts.extend(feed.fares.caveats.iter().cloned());
}

fn ticket(feed: &Feed, number: usize, offer: &Offer) -> Ticket {
    let price = offer.dearest();
    let zone = |zone: usize| feed_id(number, &feed.fares.zone_names[zone]);
    let lower = offer.prices.iter().filter(|(_, lower)| **lower < price);
    Ticket {
        prices: lower
            .map(|(&[from, to], &price)| ZonePrice { from: zone(from), to: zone(to), price })
            .collect(),
        is_single: offer.is_single,
        ..Ticket::new(name(feed, offer), price)
    }
}

/// What fits in "buy the … ticket".
fn name(feed: &Feed, offer: &Offer) -> String {
    if !offer.name.is_empty() {
        return offer.name.trim_end_matches(" ticket").trim_end_matches(" Ticket").to_owned();
    }
    let routes = || offer.routes.iter().map(|&route| &feed.routes[route]);
    let names: BTreeSet<String> = routes().map(|route| route.name.clone()).collect();
    let modes: BTreeSet<String> = routes().map(|route| route.mode.to_owned()).collect();
    let is_for_whole_modes = feed.patterns.iter().all(|pattern| {
        offer.routes.contains(&pattern.route) || !modes.contains(feed.routes[pattern.route].mode)
    });
    let validity = if !is_for_whole_modes && names.len() <= MOST_ROUTES_NAMED {
        format!("line {}", listed(&Vec::from_iter(names), "and"))
    } else if modes.len() <= 2 {
        listed(&Vec::from_iter(modes), "and")
    } else {
        "network".to_owned()
    };
    if offer.is_single { format!("single {validity}") } else { validity }
}

/// Adds the ticket, numbered if its name is taken.
fn push(network: &mut Network, ticket: Ticket) -> TicketId {
    let mut id = ticket.id.clone();
    let mut count = 1;
    while network.tickets.iter().any(|other| other.id == id) {
        count += 1;
        id = format!("{} (fare {count})", ticket.id);
    }
    network.tickets.push(Ticket { id, ..ticket });
    TicketId::new(network.tickets.len() - 1)
}
