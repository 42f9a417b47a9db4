//! Tickets and the currency, from the feeds' fares or the user's.

use super::assumptions::USUAL_FARE;
use super::gtfs::Feed;
use super::{Draft, Request};
use crate::network::{Ticket, TicketId};
use crate::phrases::money;

/// Every ticket widens the router's search, so rarer prices take the nearest common one.
const MOST_TICKETS_A_FEED: usize = 5;
/// Currencies in which the usual prices need no scaling.
const LIKE_THE_EURO: [&str; 5] = ["EUR", "GBP", "USD", "CHF", "CAD"];

/// For each feed and each of its routes, the ticket.
pub fn add(draft: &mut Draft, feeds: &mut [Feed], request: &Request) -> Vec<Vec<TicketId>> {
    let commonest: Vec<Vec<f64>> = feeds.iter().map(commonest_prices).collect();
    let known = request.fare.or(commonest.iter().flatten().copied().find(|&price| price > 0.0));
    let network = &mut draft.network;
    network.currency = request.currency.clone().or(feeds.iter().find_map(|feed| feed.fares.currency.clone()));
    if let Some(fare) = known.filter(|&fare| {
        fare > 0.0 && network.currency.as_ref().is_some_and(|currency| !LIKE_THE_EURO.contains(&currency.as_str()))
    }) {
        draft.assumptions.price_level = fare / USUAL_FARE;
        draft.report.facts.push(format!(
            "The usual prices are scaled by {:.2}, the fare over {USUAL_FARE:.2}.",
            draft.assumptions.price_level
        ));
    }
    let mut tickets_of = |(number, (feed, common)): (usize, (&mut Feed, &Vec<f64>))| {
        let stand_in = common.iter().copied().find(|&price| price > 0.0).or(known).unwrap_or(USUAL_FARE);
        let prices: Vec<f64> = feed
            .fares
            .prices
            .iter()
            .map(|&given| request.fare.or(given.and_then(|given| nearest(common, given))).unwrap_or(stand_in))
            .collect();
        if request.fare.is_none() {
            if feed.patterns.iter().any(|pattern| feed.fares.prices[pattern.route].is_none()) {
                feed.report.warnings.push(format!(
                    "no fare is given for some or all lines, so {} stands in; give the fare to replace it",
                    money(network, stand_in)
                ));
            }
            if feed
                .patterns
                .iter()
                .any(|pattern| feed.fares.prices[pattern.route].is_some_and(|given| !common.contains(&given)))
            {
                feed.fares.caveats.push("rare fares are rounded to the nearest common one, as an approximation");
            }
            if feed.fares.currency.as_ref().is_some_and(|currency| Some(currency) != network.currency.as_ref()) {
                feed.report.warnings.push("its fares are in another currency, and are not converted".to_owned());
            }
            feed.report.facts.extend(feed.fares.caveats.iter().map(|&caveat| caveat.to_owned()));
        }
        // A feed with no fares of its own shares the ticket whose price it borrows.
        let owner = if request.fare.is_some() || common.is_empty() {
            commonest.iter().position(|prices| prices.contains(&stand_in) && request.fare.is_none()).unwrap_or(0)
        } else {
            number
        };
        let ticket = |price: f64| {
            let id = if owner == 0 || commonest[..owner].iter().all(Vec::is_empty) {
                format!("single {price:.2}")
            } else {
                format!("single {price:.2} of feed {}", owner + 1)
            };
            TicketId::new(network.tickets.iter().position(|ticket| ticket.id == id).unwrap_or_else(|| {
                network.tickets.push(Ticket { prices: Vec::new(), is_single: false, id, price, covers: Vec::new() });
                network.tickets.len() - 1
            }))
        };
        prices.into_iter().map(ticket).collect()
    };
    let tickets = feeds.iter_mut().zip(&commonest).enumerate().map(&mut tickets_of).collect();
    if let Some(first) = network.tickets.first_mut() {
        first.id = "single".to_owned();
    }
    tickets
}

/// The prices of the most patterns, commonest first.
fn commonest_prices(feed: &Feed) -> Vec<f64> {
    let mut prices: Vec<f64> = feed.patterns.iter().filter_map(|pattern| feed.fares.prices[pattern.route]).collect();
    prices.sort_by(f64::total_cmp);
    let mut groups: Vec<&[f64]> = prices.chunk_by(|a, b| a == b).collect();
    groups.sort_by_key(|same| std::cmp::Reverse(same.len()));
    groups.into_iter().take(MOST_TICKETS_A_FEED).map(|same| same[0]).collect()
}

fn nearest(prices: &[f64], price: f64) -> Option<f64> {
    prices.iter().copied().min_by(|a, b| (a - price).abs().total_cmp(&(b - price).abs()))
}
