//! A base and its options, side by side.

use super::assignment::{FIGURES, convergence};
use crate::analysis::assignment::appraisal::Appraisal;
use crate::analysis::assignment::comparison::{Comparison, Scenario};
use crate::routing::TripKind;
use crate::words::table::{Cell, Table};
use crate::words::trimmed;

/// The base's figures, then each option's change from them.
pub fn side_by_side(Comparison { base, options, co2_g_per_km }: &Comparison) -> Table {
    let row = |label: String,
               decimals: usize,
               today: Option<f64>,
               change: &dyn Fn(&Scenario, &Appraisal) -> Option<f64>|
     -> Vec<Cell> {
        let changes = options.iter().map(|(option, appraisal)| Cell::maybe(change(option, appraisal), decimals));
        [Cell::Text(label), Cell::maybe(today, decimals)].into_iter().chain(changes).collect()
    };
    let mut rows = vec![
        row("Benefit, equivalent minutes".to_owned(), 0, None, &|_, appraisal| appraisal.benefit_min),
        row(super::assignment::in_currency(&base.network, "Benefit"), 0, None, &|_, appraisal| appraisal.benefit_money),
    ];
    rows.extend(FIGURES.iter().map(|figure| {
        let today = (figure.of)(&base.assignment);
        row((figure.label)(&base.network), 1, Some(today), &|option, _| Some((figure.of)(&option.assignment) - today))
    }));
    rows.push(row("CO2, kg".to_owned(), 1, Some(base.assignment.vehicle_km * co2_g_per_km / 1e3), &|_, appraisal| {
        Some(appraisal.co2_kg)
    }));
    let changes = options
        .iter()
        .zip(1..)
        .map(|((option, _), number)| (format!("option_{number}"), format!("{}: change", option.name)));
    Table {
        columns: [("figure".to_owned(), String::new()), ("base".to_owned(), base.name.clone())]
            .into_iter()
            .chain(changes)
            .collect(),
        rows,
    }
}

/// Which option travellers gain most from, and what it does to driving.
pub fn verdict(comparison: &Comparison) -> String {
    let appraised =
        comparison.options.iter().filter_map(|(option, appraisal)| Some((option, appraisal, appraisal.benefit_min?)));
    let Some((option, appraisal, benefit_min)) = appraised.max_by(|a, b| a.2.total_cmp(&b.2)) else {
        return "With no weight on time, benefits have no minutes.".to_owned();
    };
    if benefit_min < 0.5 {
        return "No option leaves travellers better off on the whole.".to_owned();
    }
    let (most, km) = (if comparison.options.len() > 1 { " most" } else { "" }, trimmed(appraisal.vehicle_km.abs(), 0));
    let driving = match appraisal.vehicle_km {
        ..=-0.5 => format!("It takes {km} vehicle-km off the roads."),
        0.5.. if appraisal.trips[TripKind::Transit as usize] <= -0.5 => {
            format!("It adds {km} vehicle-km, as some who rode all the way now drive.")
        }
        0.5.. => format!("It adds {km} vehicle-km."),
        _ => "It leaves driving as it is.".to_owned(),
    };
    format!(
        "Travellers gain{most} from {}: {} equivalent minutes. {driving} What it costs to build and run is not counted.",
        option.name,
        trimmed(benefit_min, 0)
    )
}

/// What makes a benefit less than the whole story.
pub fn cautions(Comparison { base, options, .. }: &Comparison) -> Vec<String> {
    let unsettled =
        options.iter().map(|(option, _)| option).chain([base]).filter(|side| !side.assignment.has_converged);
    let served = options.iter().filter(|(_, appraisal)| appraisal.unserved_trips.abs() >= 0.5).map(|(option, appraisal)| {
        let (trips, way) = (trimmed(appraisal.unserved_trips.abs(), 0), if appraisal.unserved_trips > 0.0 { "more" } else { "fewer" });
        format!("{}: {trips} {way} trips are unserved. In the benefit, a trip with no way at all counts for nothing, and one that finds every lot full costs a day.", option.name)
    });
    unsettled.map(|side| format!("{}: {}", side.name, convergence(&side.assignment))).chain(served).collect()
}

/// The routes whose boardings change, the largest change first.
pub fn routes(appraisal: &Appraisal) -> Table {
    let changed = appraisal.routes.iter().filter(|route| (route.after - route.before).abs() >= 0.05);
    let row = |name: &str, figures: [f64; 3]| {
        let [before, after, difference] = figures.map(|figure| Cell::Number(figure, 1));
        [Cell::text(name), before, after, difference]
    };
    let rows = changed.map(|route| row(&route.name, [route.before, route.after, route.after - route.before]));
    Table::new(
        [("route", "Route"), ("before", "Boardings before"), ("after", "After"), ("difference", "Difference")],
        rows,
    )
}
