//! The lots' loads and the split among the kinds of trip.

use super::compare::{Of, add_comparison};
use crate::network::{Network, Settings, Timing};
use crate::routing::TripKind;
use crate::scene::charts::{Axis, Chart, MOST_BARS, Mark, Series, short};
use crate::scene::palette::Palette;
use crate::study::assignment::{Assignment, Load};
use crate::words::table::{Cell, Table};
use crate::words::totals::round_number;
use crate::words::{self, counted, places, trimmed};

pub fn loads((network, assignment): Of<Assignment>, baseline: Option<Of<Assignment>>) -> Table {
    let columns = [
        ("name", "Lot"),
        ("node", "Id"),
        ("mode", "Mode"),
        ("capacity", "Spaces"),
        ("full_percent", "Full %"),
        ("vehicles", "Vehicles"),
    ];
    let price = |load: &Load| {
        Cell::maybe(Some(load.price).filter(|&price| price > 0.0 && load.vehicles > 0.0), 2)
    };
    let row = |network: &Network, load: &Load, vehicles: f64| {
        let full_percent =
            load.capacity.filter(|&spaces| spaces > 0.0).map(|spaces| 100.0 * vehicles / spaces);
        [
            Cell::text(places::site(network, load.lot)),
            Cell::text(&network.site(load.lot).id),
            Cell::text(&network[load.mode].id),
            Cell::maybe(load.capacity, 0),
            Cell::maybe(full_percent, 0),
            Cell::Number(vehicles, 1),
        ]
    };
    let mut table =
        Table::new(columns, assignment.loads.iter().map(|load| row(network, load, load.vehicles)));
    let mut prices: Vec<Cell> = assignment.loads.iter().map(price).collect();
    let mut old_prices = None;
    if let Some((old_network, old)) = baseline {
        let key = |network: &Network, load: &Load| {
            (network.site(load.lot).id.clone(), network[load.mode].id.clone())
        };
        let mut before: std::collections::BTreeMap<_, &Load> =
            old.loads.iter().map(|load| (key(old_network, load), load)).collect();
        let mut rows: Vec<(Option<&Load>, f64)> = assignment
            .loads
            .iter()
            .map(|load| (before.remove(&key(network, load)), load.vehicles))
            .collect();
        table.rows.extend(before.values().map(|load| row(old_network, load, 0.0).into()));
        rows.extend(before.into_values().map(|load| (Some(load), 0.0)));
        let pairs = rows
            .iter()
            .map(|&(old, vehicles)| [Some(old.map_or(0.0, |old| old.vehicles)), Some(vehicles)]);
        add_comparison(&mut table, 1, pairs.collect());
        prices.resize(rows.len(), Cell::Empty);
        old_prices = Some(rows.into_iter().map(|(old, _)| old.map_or(Cell::Empty, price)));
    }
    table.add_column("price", "Shadow price", prices.into_iter());
    if let Some(cells) = old_prices {
        table.add_column("price_before", "Price before", cells);
    }
    // A lot that only the baseline has comes last, and has none of these.
    let row_count = table.rows.len();
    let mut add = |key: &str, heading: &str, cell: &dyn Fn(&Load) -> Option<Cell>| {
        let cells = (0..row_count).map(|row| assignment.loads.get(row).and_then(cell));
        table.add_column(key, heading, cells.map(|cell| cell.unwrap_or(Cell::Empty)));
    };
    add("wanted", "Wanted", &|load| Some(Cell::Number(load.wanted, 0)));
    add("fills_at", "Fills at", &|load| Some(Cell::Text(about(load.fills_at_min?))));
    add("clearing_fee", "Fee rise to fit", &|load| {
        load.clearing_fee.filter(|_| load.is_full()).map(Cell::amount)
    });
    table
}

/// To five minutes.
fn about(at_min: f64) -> String {
    words::clock((at_min / 5.0).round() * 5.0)
}

/// "Fills at about 07:40, and turns 310 away; a fee of €4.20 would just fill it." `None` for a lot
/// with room.
pub fn filling(network: &Network, load: &Load) -> Option<String> {
    let fee = load.clearing_fee.map_or(String::new(), |rise| {
        let more = if load.fee > 0.0 {
            format!(", up from {},", words::money(network, load.fee))
        } else {
            String::new()
        };
        format!("; a fee of {}{more} would just fill it", words::money(network, load.fee + rise))
    });
    let turned_away = round_number(load.turned_away());
    Some(format!(
        "Fills at about {}, and turns {turned_away} away{fee}.",
        about(load.fills_at_min?)
    ))
}

/// A line for each of the full lots that turn most away.
pub fn full_lots(network: &Network, assignment: &Assignment) -> String {
    let mut full: Vec<&Load> = assignment.loads.iter().filter(|load| load.is_full()).collect();
    full.sort_by(|a, b| b.turned_away().total_cmp(&a.turned_away()));
    let line = |load: &&Load| {
        Some(format!("{}: {}\n", places::site(network, load.lot), filling(network, load)?))
    };
    full.iter().take(MOST_BARS).filter_map(line).collect()
}

/// What no constant can change, and so what a calibration cannot exceed.
pub fn possible(assignment: &Assignment) -> String {
    let [park_and_ride, drive, transit, walk] = assignment.possible_shares().map(words::percent);
    format!(
        "Of the trips, {drive} could be driven, {transit} made by public transport, \
         {park_and_ride} by park and ride and {walk} on foot."
    )
}

/// One of an assignment's sums, as people read it.
pub struct Figure {
    pub label: fn(&Network) -> String,
    pub of: fn(&Assignment) -> f64,
}

/// The first six are promised to programs, by [`split_for_programs`]. Add new ones at the end.
pub const FIGURES: [Figure; 9] = [
    Figure {
        label: |_| TripKind::ParkAndRide.label().to_owned(),
        of: |side| side.trips[TripKind::ParkAndRide as usize],
    },
    Figure {
        label: |_| TripKind::Drive.label().to_owned(),
        of: |side| side.trips[TripKind::Drive as usize],
    },
    Figure {
        label: |_| TripKind::Transit.label().to_owned(),
        of: |side| side.trips[TripKind::Transit as usize],
    },
    Figure {
        label: |_| TripKind::Walk.label().to_owned(),
        of: |side| side.trips[TripKind::Walk as usize],
    },
    Figure { label: |_| "Unserved".to_owned(), of: |side| side.unserved_trips },
    Figure { label: |_| "Hours driven".to_owned(), of: |side| side.driving_min / 60.0 },
    Figure { label: |_| "Vehicle-km".to_owned(), of: |side| side.vehicle_km },
    Figure {
        label: |network| in_currency(network, "Parking revenue"),
        of: |side| side.parking_revenue,
    },
    Figure { label: |network| in_currency(network, "Fare revenue"), of: |side| side.fare_revenue },
];

pub fn in_currency(network: &Network, label: &str) -> String {
    format!("{label}, {}", network.currency.as_deref().unwrap_or("money"))
}

pub fn split((network, assignment): Of<Assignment>, baseline: Option<&Assignment>) -> Table {
    sums(network, FIGURES.iter(), assignment, baseline)
}

/// The rows that programs were promised, in their order. Its last two mislead as a measure of
/// benefit, so no person is shown them.
pub fn split_for_programs((network, assignment): Of<Assignment>, baseline: &Assignment) -> Table {
    let kept = [
        Figure { label: |_| "Hours saved".to_owned(), of: |side| side.driving_saved_min / 60.0 },
        Figure { label: |_| "Sum of totals".to_owned(), of: |side| side.total },
    ];
    sums(network, FIGURES[..6].iter().chain(&kept), assignment, Some(baseline))
}

fn sums<'a>(
    network: &Network,
    figures: impl Iterator<Item = &'a Figure> + Clone,
    after: &Assignment,
    before: Option<&Assignment>,
) -> Table {
    let rows = figures
        .clone()
        .map(|figure| [Cell::Text((figure.label)(network)), Cell::Number((figure.of)(after), 1)]);
    let mut table = Table::new(
        [("figure", "All trips"), ("value", if before.is_some() { "After" } else { "" })],
        rows,
    );
    if let Some(before) = before {
        add_comparison(
            &mut table,
            1,
            figures.map(|figure| [before, after].map(|side| Some((figure.of)(side)))).collect(),
        );
    }
    table
}

/// What the costs of many trips are, where they are not of one way at one time; empty otherwise.
pub fn scope(settings: &Settings) -> String {
    let means = (settings.timing == Timing::Timetable && settings.window_min > 1).then(|| {
        let Settings { window_min, time, .. } = settings;
        match settings.arrives_by {
            true => {
                format!("Costs are means over arrivals in the {window_min} minutes up to {time}.")
            }
            false => {
                format!("Costs are means over departures in the {window_min} minutes from {time}.")
            }
        }
    });
    let back = settings.return_at.map(|back| format!("Each trip includes its return at {back}."));
    means.into_iter().chain(back).collect::<Vec<_>>().join(" ")
}

/// Why some lots stay empty; empty if all can be had.
pub fn unavailable(network: &Network, settings: &Settings, assignment: &Assignment) -> String {
    let is_refused = |load: &&Load| network.lot_cost(load.lot, load.mode, settings).is_err();
    match assignment.loads.iter().filter(is_refused).count() {
        0 => String::new(),
        count => format!("Hours or a limit on the stay rule out {}.", counted(count, "lot")),
    }
}

pub fn convergence(assignment: &Assignment) -> String {
    let (iterations, off) = (
        counted(assignment.convergence.len(), "iteration"),
        100.0 * assignment.convergence.last().copied().unwrap_or(0.0),
    );
    match assignment.has_converged {
        true => format!("Equilibrium after {iterations}."),
        false => format!(
            "After {iterations} a lot is still {}% off its capacity; any excess is counted as \
             unserved. A lower sensitivity settles sooner.",
            trimmed(off, 2)
        ),
    }
}

pub fn loads_plot(network: &Network, assignment: &Assignment, palette: &Palette) -> Chart {
    let rows = || assignment.loads.iter().take(MOST_BARS).enumerate();
    let series = vec![
        Series::bars(
            "Spaces",
            palette.rule,
            rows().filter_map(|(row, load)| Some((row, [0.0, load.capacity?]))),
        ),
        Series::bars(
            "Vehicles",
            palette.accent,
            rows()
                .filter(|(_, load)| load.price == 0.0)
                .map(|(row, load)| (row, [0.0, load.vehicles])),
        ),
        Series::bars(
            "Full",
            palette.rejected,
            rows()
                .filter(|(_, load)| load.price > 0.0)
                .map(|(row, load)| (row, [0.0, load.vehicles])),
        ),
    ];
    Chart::new(
        "The busiest lots",
        Axis::Numbers(String::new()),
        Axis::Names(rows().map(|(_, load)| short(&places::site(network, load.lot))).collect()),
        series,
    )
}

pub fn convergence_plot(assignment: &Assignment, palette: &Palette) -> Chart {
    let points = assignment
        .convergence
        .iter()
        .zip(1..)
        .map(|(off, iteration)| [f64::from(iteration), (100.0 * off).max(1e-3).log10()]);
    let series = vec![
        Series::new(
            "",
            palette.accent,
            Mark::Line { width: 2.0, is_dashed: false },
            points.clone(),
        ),
        Series::new("", palette.accent, Mark::Dots { radius: 3.0 }, points.last()),
    ];
    Chart::new(
        "Convergence",
        Axis::Numbers("Iteration".to_owned()),
        Axis::Numbers("log10 of % off capacity".to_owned()),
        series,
    )
}
