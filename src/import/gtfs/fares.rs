//! One price for each route, from `fare_attributes.txt` and `fare_rules.txt`.

use super::archive::Archive;
use super::fields;
use super::routes::Route;
use crate::error::Error;
use crate::import::report::Report;
use crate::network::validate::check_amount;
use crate::progress::Progress;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
struct Fare {
    price: f64,
    agency: String,
    routes: FxHashSet<String>,
    /// Whether a rule names no route.
    is_general: bool,
}

#[derive(Default)]
pub struct Fares {
    pub currency: Option<String>,
    /// For each route, its lowest fare.
    pub prices: Vec<Option<f64>>,
    /// What the model cannot hold of the feed's tariff.
    pub caveats: Vec<&'static str>,
}

pub fn read(archive: &mut Archive, routes: &[Route], report: &mut Report, progress: &Progress) -> Result<Fares, Error> {
    let mut found = Fares::default();
    let mut fares: FxHashMap<String, Fare> = FxHashMap::default();
    let (mut bans_transfers, mut limits_transfers, mut expires) = (false, false, false);
    let columns = ["fare_id", "price", "currency_type", "agency_id", "transfers", "transfer_duration"];
    archive.rows(
        "fare_attributes.txt",
        columns,
        2,
        progress,
        |[id, price, currency, agency, transfers, duration]| {
            let Some(price) = fields::number(price).filter(|&price| check_amount(price).is_ok()) else {
                return report.skip("fares with an unreadable price", id);
            };
            found.currency = found.currency.take().or((!currency.is_empty()).then(|| currency.to_uppercase()));
            let transfers = fields::code(transfers);
            bans_transfers |= transfers == "0";
            limits_transfers |= !matches!(transfers, "" | "0");
            expires |= !duration.is_empty() && transfers != "0";
            fares.insert(id.to_owned(), Fare { price, agency: agency.to_owned(), ..Fare::default() });
        },
    )?;
    archive.rows("fare_rules.txt", ["fare_id", "route_id"], 1, progress, |[id, route]| match fares.get_mut(id) {
        Some(fare) if route.is_empty() => fare.is_general = true,
        Some(fare) => _ = fare.routes.insert(route.to_owned()),
        None => {}
    })?;
    let mut varies = false;
    for route in routes {
        let of_route: Vec<&Fare> = fares.values().filter(|fare| fare.routes.contains(&route.id)).collect();
        let is_general = |fare: &&Fare| {
            (fare.is_general || fare.routes.is_empty())
                && (fare.agency.is_empty() || route.agency.is_empty() || fare.agency == route.agency)
        };
        let valid = if of_route.is_empty() { fares.values().filter(is_general).collect() } else { of_route };
        varies |= valid.iter().any(|fare| fare.price != valid[0].price);
        // A free zone beside paid ones does not make the line free.
        let lowest_paid = valid.iter().map(|fare| fare.price).filter(|&price| price > 0.0).reduce(f64::min);
        found.prices.push(lowest_paid.or(valid.first().map(|fare| fare.price)));
    }
    found.caveats.extend(
        varies.then_some("fares vary by zone or kind, and the lowest stands for them all, as an approximation"),
    );
    let limits = [
        (bans_transfers, "its tickets allow no transfer, but here one pays for the whole trip, as an approximation"),
        (
            limits_transfers,
            "its tickets allow only so many transfers, but here one pays for the whole trip, as an approximation",
        ),
        (expires, "its tickets expire (transfer_duration), but here one pays for the whole trip, as an approximation"),
    ];
    found.caveats.extend(limits.into_iter().filter_map(|(applies, caveat)| applies.then_some(caveat)));
    Ok(found)
}
