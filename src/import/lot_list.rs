//! The user's own list of lots, as car parks.

use super::car_park::{CarPark, CarParkKind, Fee, ParkingTerms};
use super::report::Report;
use super::tariff::{self, DAY_MIN, Rate};
use crate::error::Error;
use crate::exchange::lots::{self, ListedLot};
use crate::exchange::sheet::{Reading, Sheet, TableKind, TableLayout};
use crate::progress::Progress;
use std::path::Path;

pub fn read(
    path: &Path,
    layout: &TableLayout,
    report: &mut Report,
    progress: &Progress,
) -> Result<Vec<CarPark>, Error> {
    let reading = Reading::new(TableKind::Lots, layout, progress);
    let (lots, notes) = lots::from_sheet(&Sheet::read(path, &reading, &lots::NEEDED)?, &reading)?;
    report.warnings.extend(notes);
    Ok(lots.into_iter().zip(1..).map(|(lot, number)| car_park(lot, number)).collect())
}

/// With both fees, a stay pays the cheaper.
fn fee(lot: &ListedLot) -> Fee {
    let Some(hourly_fee) = lot.hourly_fee else {
        return lot.daily_fee.map_or(Fee::Unstated, Fee::Known);
    };
    let mut rates = vec![Rate { price: hourly_fee, period_min: 60.0 }];
    rates.extend(lot.daily_fee.map(|price| Rate { price, period_min: DAY_MIN }));
    Fee::Tariff(tariff::of_rates(&rates, 0.0))
}

fn car_park(lot: ListedLot, number: usize) -> CarPark {
    CarPark {
        terms: ParkingTerms { fee: fee(&lot), ..ParkingTerms::default() },
        name: lot.name,
        spaces: lot.spaces,
        are_spaces_stated: lot.spaces.is_some(),
        is_for_riders: lot.is_for_riders,
        ..CarPark::new(format!("lot:{number}"), CarParkKind::Listed, lot.at)
    }
}
