//! A base and its options, side by side.

use super::assignment::{FIGURES, in_currency};
use crate::routing::TripKind;
use crate::study::appraisal::Appraisal;
use crate::study::comparison::{Comparison, Scenario};
use crate::words::measure::{Measure, Unit};
use crate::words::percent;
use crate::words::table::{Cell, Table};

pub const EQUIVALENT_MINUTES: &str = "A benefit is in equivalent minutes: time saved, with money \
                                      and discomfort turned into minutes at the study's weights, \
                                      summed over all travellers in one peak.";
/// A smaller change in a trip goes unnoticed.
const FELT_MIN: f64 = 0.1;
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
            ("figure".to_owned(), "In one peak".to_owned()),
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

/// The same, led by the benefit in points where those are the unit. Minutes and money have their
/// rows always.
#[cfg(feature = "gui")]
pub fn side_by_side_in(comparison: &Comparison, measure: &Measure) -> Table {
    let mut table = side_by_side(comparison);
    if measure.unit == Unit::Points && !comparison.options.is_empty() {
        let mut row = vec![Cell::Text(measure.heading("Benefit")), Cell::Empty];
        for (_, found) in &comparison.options {
            let benefit = found.benefit(&comparison.base.assignment);
            row.push(benefit.map_or(Cell::Empty, |benefit| Cell::Change(benefit, 0)));
        }
        table.rows.insert(0, row);
    }
    table
}

pub fn changes(base: &Scenario, option: &Scenario) -> Table {
    super::compare::changes_in_words(&crate::file::changes::between(&base.network, &option.network))
}

/// How widely a benefit is spread.
pub fn who_gains(appraisal: &Appraisal, measure: &Measure) -> String {
    let measure = measure.reading_minutes();
    let mut all_trips = 0.0;
    let mut gaining_trips = 0.0;
    let mut losing_trips = 0.0;
    let mut most_min: f64 = 0.0;
    for &(_, trips, benefit_min) in &appraisal.zones {
        let gain_min = benefit_min.unwrap_or(0.0) / trips;
        all_trips += trips;
        most_min = most_min.max(gain_min);
        if gain_min >= FELT_MIN {
            gaining_trips += trips;
        } else if gain_min <= -FELT_MIN {
            losing_trips += trips;
        }
    }
    let felt = match measure.unit {
        Unit::Minutes => format!("{FELT_MIN} minutes or more"),
        _ => format!("{} or more", measure.amount(FELT_MIN)),
    };
    let share = |trips: f64| percent(trips / all_trips);
    let mut text = match gaining_trips > 0.0 {
        true => format!(
            "{} of the trips start where the average trip gains {felt}, and at best it gains {}.",
            share(gaining_trips),
            measure.amount(most_min)
        ),
        false => format!("Nowhere does the average trip gain {felt}."),
    };
    if losing_trips >= 0.005 * all_trips {
        text += &format!(" {} start where it loses {felt}.", share(losing_trips));
    }
    text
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
