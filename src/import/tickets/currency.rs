//! The network's currency, and the level of the usual prices in it.

use crate::currencies;
use crate::import::assumptions::USUAL_FARE;
use crate::import::draft::Draft;
use crate::import::gtfs::Feed;
use crate::phrases::trimmed;

/// Currencies in which the usual prices need no scaling.
const LIKE_THE_EURO: [&str; 6] = ["EUR", "GBP", "USD", "$", "CHF", "CAD"];
/// A subsidised fare says little of other prices, so the level is at least this share of the
/// currency's.
const LEAST_SHARE_OF_LEVEL: f64 = 0.5;

pub fn choose(draft: &mut Draft, feeds: &[Feed], given: Option<&str>) -> String {
    let of_fares = feeds.iter().find_map(|feed| {
        Some((feed.fares.currency.as_deref()?, format!("as in the fares of {}", feed.label)))
    });
    let of_zone = feeds.iter().find_map(|feed| {
        Some((
            currencies::of_time_zone(&feed.time_zone)?,
            format!("going by the time zone {}", feed.time_zone),
        ))
    });
    let given = given
        .map(currencies::code)
        .filter(|code| !code.is_empty())
        .map(|code| (code, "as given".to_owned()));
    let unknown = (
        "EUR",
        "which stands in as nothing names a currency; give the currency to replace it".to_owned(),
    );
    let (code, source) = given.or(of_fares).or(of_zone).unwrap_or(unknown);
    draft.report.facts.push(format!("Money is in {code}, {source}."));
    draft.network.currency = Some(code.to_owned());
    code.to_owned()
}

/// Brings all fares to one currency: the network's if a feed has it, else the first feed's, under
/// the user's label.
pub fn convert(feeds: &mut [Feed], code: &str) {
    let used: Vec<String> = feeds.iter().filter_map(|feed| feed.fares.currency.clone()).collect();
    let Some(common) = used.iter().find(|&used| used == code).or(used.first()) else { return };
    for feed in feeds {
        let Some(from) = feed.fares.currency.as_ref().filter(|&from| from != code) else {
            continue;
        };
        if from == common {
            let warning = format!(
                "its fares are in another currency, {from}, and count as {code} without being \
                 converted"
            );
            feed.report.warnings.push(warning);
            continue;
        }
        let (rate, treatment) = currencies::conversion(from, common);
        feed.report
            .warnings
            .push(format!("its fares are in another currency, {from}, and {treatment}"));
        let prices = feed.fares.offers.iter_mut().flat_map(|offer| offer.prices.values_mut());
        for price in prices {
            *price = currencies::rounded(*price * rate, common);
        }
    }
}

/// `fare` is a usual one there, if any is known.
pub fn set_price_level(draft: &mut Draft, code: &str, fare: Option<f64>) {
    if LIKE_THE_EURO.contains(&code) {
        return;
    }
    let by_fare = fare.filter(|&fare| fare > 0.0).map(|fare| fare / USUAL_FARE);
    let (level, source) = match (by_fare, currencies::price_level(code)) {
        (Some(level), rough) if rough.is_none_or(|rough| level >= LEAST_SHARE_OF_LEVEL * rough) => {
            (level, format!("the fare over {USUAL_FARE:.2}"))
        }
        (Some(_), Some(rough)) => (
            LEAST_SHARE_OF_LEVEL * rough,
            format!("a low estimate of the price level in {code}, as the fare is low"),
        ),
        (None, Some(rough)) => (rough, format!("a rough estimate of the price level in {code}")),
        (_, None) => {
            return draft.report.warnings.push(format!(
                "no price level is known for {code}, so the usual prices are those in euros; give \
                 the fare to scale them"
            ));
        }
    };
    draft.assumptions.price_level = level;
    draft.report.facts.push(format!(
        "The usual prices and the value of time are scaled by {}, {source}.",
        trimmed(level, 2)
    ));
}
