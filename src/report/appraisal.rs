//! A base and its options, side by side.

use super::assignment::{FIGURES, in_currency};
use crate::routing::TripKind;
use crate::study::appraisal::Appraisal;
use crate::study::comparison::{Comparison, Scenario};
use crate::words::table::{Cell, Table};
use crate::words::{percent, trimmed};

pub const EQUIVALENT_MINUTES: &str = "A benefit is in equivalent minutes: time saved, with money \
                                      and discomfort turned into minutes at the study's weights, \
                                      summed over all travellers in one period of the demand, \
                                      such as a morning peak.";
/// With so many trips, tenths are only noise.
const LEAST_TRIPS_SHOWN_WHOLE: f64 = 500.0;

/// The base's figures, then each option's change from them.
pub fn side_by_side(Comparison { base, options, co2_g_per_km }: &Comparison) -> Table {
    let decimals = usize::from(base.assignment.demand.trips() < LEAST_TRIPS_SHOWN_WHOLE);
    let row = |label: String,
               today: Option<f64>,
               change: &dyn Fn(&Scenario, &Appraisal) -> Option<f64>|
     -> Vec<Cell> {
        let changes = options.iter().map(|(option, found)| {
            change(option, found).map_or(Cell::Empty, |change| Cell::Change(change, decimals))
        });
        [Cell::Text(label), Cell::maybe(today, decimals)].into_iter().chain(changes).collect()
    };
    let benefits = [
        row("Benefit, equivalent minutes".to_owned(), None, &|_, found| found.benefit_min),
        row(in_currency(&base.network, "Benefit"), None, &|_, found| found.benefit_money),
    ];
    let sums = FIGURES.iter().enumerate().map(|(position, figure)| {
        let (today, unit) = (
            (figure.of)(&base.assignment),
            if position <= TripKind::ALL.len() { ", trips" } else { "" },
        );
        row((figure.label)(&base.network) + unit, Some(today), &|option, _| {
            Some((figure.of)(&option.assignment) - today)
        })
    });
    let co2 = row(
        "CO₂, kg".to_owned(),
        Some(base.assignment.vehicle_km * co2_g_per_km / 1e3),
        &|_, found| Some(found.co2_kg),
    );
    let changes = options
        .iter()
        .zip(1..)
        .map(|((option, _), number)| (format!("option_{number}"), option.name.clone()));
    Table {
        columns: [
            ("figure".to_owned(), "Figure".to_owned()),
            ("base".to_owned(), base.name.clone()),
        ]
        .into_iter()
        .chain(changes)
        .collect(),
        rows: benefits
            .into_iter()
            .filter(|_| !options.is_empty())
            .chain(sums)
            .chain([co2])
            .collect(),
    }
}

pub fn changes(base: &Scenario, option: &Scenario) -> Table {
    super::compare::changes_in_words(&crate::file::changes::between(&base.network, &option.network))
}

/// How widely a benefit is spread.
pub fn who_gains(appraisal: &Appraisal) -> String {
    const FELT_MIN: f64 = 0.1;
    let gains_min = || {
        appraisal
            .zones
            .iter()
            .filter_map(|&(_, trips, benefit_min)| Some((trips, benefit_min? / trips)))
    };
    let share = |side: f64| {
        gains_min().filter(|zone| side * zone.1 >= FELT_MIN).map(|zone| zone.0).sum::<f64>()
            / gains_min().map(|zone| zone.0).sum::<f64>().max(1e-9)
    };
    let most_min = gains_min().map(|zone| zone.1).fold(0.0, f64::max);
    let losers = if share(-1.0) >= 0.005 {
        format!(" {} start where as much is lost.", percent(share(-1.0)))
    } else {
        String::new()
    };
    format!(
        "{} of the trips start where a trip gains {FELT_MIN} minutes or more on average; the most \
         is {}.{losers}",
        percent(share(1.0)),
        trimmed(most_min, 2)
    )
}

/// The routes whose boardings change, the largest change first.
pub fn routes(appraisal: &Appraisal) -> Table {
    let changed = appraisal.routes.iter().filter(|route| (route.after - route.before).abs() >= 0.5);
    let row = |name: &str, figures: [f64; 3]| {
        [
            Cell::text(name),
            Cell::Number(figures[0], 1),
            Cell::Number(figures[1], 1),
            Cell::Change(figures[2], 1),
        ]
    };
    let rows = changed
        .map(|route| row(&route.name, [route.before, route.after, route.after - route.before]));
    Table::new(
        [
            ("route", "Route"),
            ("before", "Boardings before"),
            ("after", "After"),
            ("difference", "Difference"),
        ],
        rows,
    )
}
