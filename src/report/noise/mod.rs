//! How the choice holds up under noise.

pub mod commute;

use crate::analysis::noise::Robustness;
use crate::network::Network;
use crate::scene::canvas::Paint;
use crate::scene::charts::{Axis, Chart, MOST_BARS, Mark, Series, numbers, short};
use crate::scene::palette::Palette;
use crate::words::itinerary::winner;
use crate::words::measure::Measure;
use crate::words::table::{Cell, Table};
use crate::words::{counted, itinerary, trimmed};

const HISTOGRAM_BINS: usize = 20;

pub fn table(network: &Network, robustness: &Robustness) -> Table {
    let columns = [
        ("winner", "Winner"),
        ("kind", "Kind"),
        ("interchange", "Interchange"),
        ("runs", "Runs"),
        ("share_percent", "Share %"),
    ];
    let rows = robustness.wins.iter().map(|&(way, runs)| {
        let lot = way
            .and_then(|way| way.lot)
            .map_or(Cell::Empty, |lot| Cell::text(&network.site(lot).id));
        [
            Cell::Text(winner(network, way)),
            Cell::text(way.map_or("none", |way| way.kind.key())),
            lot,
            Cell::count(runs),
            Cell::Number(100.0 * runs as f64 / robustness.draw_count() as f64, 1),
        ]
    });
    Table::new(columns, rows)
}

pub fn summary(robustness: &Robustness, measure: &Measure) -> String {
    let (Some(optimum), Some(optimal_percent), Some(low), Some(high)) = (
        &robustness.optimum,
        robustness.gaps.optimal_percent(),
        robustness.percentile(0.05),
        robustness.percentile(0.95),
    ) else {
        return "There is no trip without noise to compare with.".to_owned();
    };
    let (dearer, cost) = if measure.is_bare { ("dearer", "cost") } else { ("worse", "feel like") };
    let runs = counted(robustness.draw_count(), "run");
    let gap_percent = robustness.gaps.gap_percent().filter(|&gap| gap > 0.0);
    let otherwise = gap_percent
        .map(|gap| format!("; otherwise it is {gap:.2}% {dearer} on average"))
        .unwrap_or_default();
    let missing = match robustness.missing_a_run {
        0 => String::new(),
        count => format!(
            " In {count} of them the trip chosen would truly miss a connection or arrive too late."
        ),
    };
    let still = if robustness.has_still_lines {
        " Rides that go by a timetable are not perturbed here."
    } else {
        ""
    };
    format!(
        "The trip chosen is the true optimum in {}% of {runs}{otherwise}.{missing} Nine runs in \
         ten {cost} {} to {}, against {} without noise.{still}",
        trimmed(optimal_percent, 1),
        measure.amount(low),
        measure.amount(high),
        measure.amount(optimum.total)
    )
}

pub fn wins_plot(network: &Network, robustness: &Robustness, palette: &Palette) -> Chart {
    let shown = &robustness.wins[..robustness.wins.len().min(MOST_BARS)];
    let shares =
        shown.iter().map(|&(_, runs)| [0.0, 100.0 * runs as f64 / robustness.draw_count() as f64]);
    let names =
        shown.iter().map(|&(winner, _)| short(&itinerary::winner(network, winner))).collect();
    // A lone bar would otherwise fill the plot.
    let room = Series::new("", Paint::CLEAR, Mark::Dots { radius: 0.0 }, [[100.0, -3.0]]);
    Chart::new(
        "How often each choice wins",
        numbers("Wins, % of runs"),
        Axis::Names(names),
        vec![room, Series::bars("", palette.accent, shares.enumerate())],
    )
}

pub fn spread_plot(robustness: &Robustness, measure: &Measure, palette: &Palette) -> Chart {
    let (least, most) =
        (robustness.percentile(0.0).unwrap_or(0.0), robustness.percentile(1.0).unwrap_or(0.0));
    let width = ((most - least) / HISTOGRAM_BINS as f64).max(0.01);
    let mut counts = [0.0; HISTOGRAM_BINS];
    for total in &robustness.totals {
        counts[(((total - least) / width) as usize).min(HISTOGRAM_BINS - 1)] += 1.0;
    }
    let corners = counts.into_iter().enumerate().flat_map(|(bin, count)| {
        let edge = |bins: f64| measure.value(least + bins * width);
        [[edge(bin as f64), 0.0], [edge(bin as f64 + 0.92), count]]
    });
    let without = Series::new(
        "Without noise",
        palette.ink,
        Mark::Rules { is_dashed: false },
        robustness.optimum.iter().map(|trip| [measure.value(trip.total), 0.0]),
    );
    Chart::new(
        "The spread of the total",
        numbers(&measure.heading("Total")),
        numbers("Runs"),
        vec![
            Series::new(
                "Under noise",
                palette.paper.toward(palette.accent, 0.6),
                Mark::Boxes,
                corners,
            ),
            without,
        ],
    )
}
