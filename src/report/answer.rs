//! One answer: its ways, candidates and verdicts.

use crate::network::Network;
#[cfg(feature = "gui")]
use crate::routing::verdict::Verdict;
use crate::routing::{Answer, Candidate, Choice, TripKind, Way};
use crate::scene::charts::{Axis, Chart, Mark, Series};
use crate::scene::palette::Palette;
use crate::words::measure::Measure;
use crate::words::table::{Cell, Table};
use crate::words::{itinerary, places};

const COLUMN_NAMES: [&str; 5] = ["Drive", "Parking", "Ride", "Walk", "Back"];

pub fn ways(network: &Network, answer: &Answer) -> Table {
    let columns = [
        ("way", "Way"),
        ("total", "Total"),
        ("time", "Minutes"),
        ("money", "Money"),
        ("discomfort", "Discomfort"),
        ("summary", "How"),
    ];
    let rows = Choice::ALL.map(|choice| {
        let trip = answer.trip(choice);
        let figures = trip.map_or([None; 4], |trip| {
            [trip.total, trip.cost.time, trip.cost.money, trip.cost.discomfort].map(Some)
        });
        let [total, time, money, discomfort] = figures.map(|figure| Cell::maybe(figure, 2));
        let how = trip.map_or("none".to_owned(), |trip| {
            itinerary::summary(network, trip)
                + if trip.is_pointless { " (pointless: walking from there is cheaper)" } else { "" }
        });
        [Cell::text(choice.label()), total, time, money, discomfort, Cell::Text(how)]
    });
    Table::new(columns, rows)
}

pub fn candidates(network: &Network, candidates: &[Candidate]) -> Table {
    let has_drop_off = candidates.iter().any(|row| network[row.mode].drop_off_by.is_some());
    let columns = [
        ("mode", "Mode"),
        ("park", if has_drop_off { "Change at (Ω)" } else { "Park at (Ω)" }),
        ("alight", "Last stop (Δ)"),
        ("total", "Total"),
        ("private", "Private"),
        ("interchange", "Interchange"),
        ("transit", "Transit"),
        ("walk", "Walk"),
    ];
    let rows = candidates.iter().map(|row| {
        let [private, interchange, transit, walk] = row.columns.map(Cell::amount);
        let [park, alight] =
            [row.park, row.alight].map(|site| Cell::text(places::site(network, site)));
        [
            Cell::Text(network[row.mode].label()),
            park,
            alight,
            Cell::amount(row.total),
            private,
            interchange,
            transit,
            walk,
        ]
    });
    let mut table = Table::new(columns, rows);
    if candidates.iter().any(|row| row.back.is_some()) {
        table.add_column("back", "Back", candidates.iter().map(|row| Cell::maybe(row.back, 2)));
    }
    table
}

/// The cheapest way of each kind over the window, if one was asked for.
pub fn window(network: &Network, answer: &Answer) -> Option<Table> {
    let ways = answer.window.as_ref()?;
    let rows = TripKind::ALL.map(|kind| {
        let found = ways.of(kind);
        let way = found.map(|found| Way {
            kind,
            mode: found.parked.map(|(mode, _)| mode),
            lot: found.lot,
        });
        let [total, least, most] = found
            .map_or([None; 3], |found| {
                [answer.scale.total(found.mean.cost), found.mean.least, found.mean.most].map(Some)
            })
            .map(|total| Cell::maybe(total, 2));
        [Cell::text(kind.label()), total, least, most, Cell::Text(itinerary::winner(network, way))]
    });
    Some(Table::new(
        [
            ("way", "Way"),
            ("total", "Mean total"),
            ("least", "Least"),
            ("most", "Most"),
            ("summary", "How"),
        ],
        rows,
    ))
}

/// One stacked bar for each candidate, at x = 0, 1, …; all but `lit` are dimmed.
pub fn candidates_plot(
    candidates: &[&Candidate],
    lit: Option<usize>,
    measure: &Measure,
    palette: &Palette,
) -> Chart {
    let paints = [
        palette.ink.toward(palette.paper, 0.2),
        palette.paper.toward(palette.accent, 0.5),
        palette.hue(1),
        palette.soft_ink.toward(palette.paper, 0.4),
        palette.hue(2),
    ];
    let bars = |column: usize, are_lit: bool| {
        let drawn = candidates
            .iter()
            .enumerate()
            .filter(|(position, _)| lit.is_none_or(|lit| lit == *position) == are_lit);
        let corners = drawn.flat_map(|(position, candidate)| {
            let base: f64 = candidate.columns[..column].iter().sum();
            // The way back is stacked on the four columns of the way out.
            let height = candidate.columns.get(column).copied().or(candidate.back).unwrap_or(0.0);
            let [bottom, top] = [base, base + height].map(|total| measure.value(total));
            [[position as f64 - 0.38, bottom], [position as f64 + 0.38, top]]
        });
        Series::new(
            COLUMN_NAMES[column],
            paints[column].faded(if are_lit { 1.0 } else { 0.35 }),
            Mark::Boxes,
            corners,
        )
    };
    let has_back = candidates.iter().any(|row| row.back.is_some());
    let column_count = COLUMN_NAMES.len() - usize::from(!has_back);
    let mut series = Vec::new();
    for are_lit in [true, false] {
        series.extend((0..column_count).map(|column| bars(column, are_lit)));
    }
    Chart::new(
        "The candidates' totals, in the table's order",
        Axis::Hidden,
        Axis::Numbers(measure.heading("Total")),
        series,
    )
}

#[cfg(feature = "gui")]
pub fn verdicts(words: &crate::words::plain::Verdicts, verdicts: &[&Verdict]) -> Table {
    let network = words.network;
    let columns = [
        ("interchange", "Interchange"),
        ("connectivity_percent", "Connectivity %"),
        ("accessibility_percent", "Accessibility %"),
        ("expected_time", "Queue min"),
        ("exact_total", "Best ride from here"),
        ("verdict", "Verdict"),
    ];
    let rows = verdicts.iter().map(|verdict| {
        let [connectivity, accessibility, queue_min] = verdict.attributes;
        [
            Cell::text(places::site(network, verdict.interchange)),
            Cell::Number(100.0 * connectivity, 1),
            Cell::Number(100.0 * accessibility, 1),
            Cell::Number(queue_min, 1),
            Cell::maybe(verdict.exact_total(), 2),
            Cell::Text(words.outcome(verdict)),
        ]
    });
    Table::new(columns, rows)
}
