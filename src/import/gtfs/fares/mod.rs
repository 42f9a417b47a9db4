//! A feed's fares, of either version, as the fewest offers that express them.

mod merging;
mod offer;
mod rules;
mod v1;
mod v2;

pub use offer::Offer;
pub use rules::Subjects;

use super::archive::Archive;
use crate::currencies;
use crate::error::Error;
use crate::import::report::Report;
use crate::progress::Progress;
use rules::Served;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Fares {
    pub currency: Option<String>,
    pub offers: Vec<Offer>,
    pub zone_names: Vec<String>,
    /// By stop. Empty if no price depends on zones.
    pub stop_zones: Vec<usize>,
    /// What the model cannot hold of the feed's tariff.
    pub caveats: BTreeSet<String>,
}

impl Fares {
    pub fn zone_name(&self, stop: usize) -> Option<&str> {
        self.stop_zones.get(stop).map(|&zone| self.zone_names[zone].as_str())
    }
}

/// Where a feed has both versions, the second holds, as the reference advises.
pub fn read(
    archive: &mut Archive,
    feed: Subjects,
    report: &mut Report,
    progress: &Progress,
) -> Result<Fares, Error> {
    let mut tariff = v2::read(archive, feed, report, progress)?;
    if tariff.rules.is_empty() {
        tariff = v1::read(archive, feed, report, progress)?;
    } else {
        archive.rows("fare_attributes.txt", ["fare_id"], 0, progress, |[id]| {
            report.skip("fares of the first version, which the second replaces", id);
        })?;
    }
    let currency =
        tariff.fares.iter().map(|fare| fare.currency.clone()).find(|code| !code.is_empty());
    for fare in tariff.fares.iter_mut().filter(|fare| !fare.currency.is_empty()) {
        if fare.currency.len() != 3
            || !fare.currency.bytes().all(|letter| letter.is_ascii_uppercase())
        {
            report.simplify(
                "fares whose currency is no code of three letters, which is kept as a label",
                &fare.currency,
            );
        }
        if let Some(main) = currency.as_ref().filter(|&main| *main != fare.currency) {
            let (rate, treatment) = currencies::conversion(&fare.currency, main);
            fare.price = currencies::rounded(fare.price * rate, main);
            report.simplify(&format!("fares in {}, which {treatment}", fare.currency), &fare.id);
        }
    }
    let served = Served::new(feed.patterns, &tariff.zones.of_stop);
    let offers = tariff.offers(&served).ok_or_else(|| {
        archive.too_large(format!(
            "its fare rules give more than {} prices between zones",
            rules::MOST_PRICES
        ))
    })?;
    let offers = merging::fewest(offers, &served, &mut tariff, report);
    let zone_names = tariff.zones.names();
    Ok(Fares {
        currency,
        offers,
        zone_names,
        stop_zones: tariff.zones.of_stop,
        caveats: tariff.caveats,
    })
}
