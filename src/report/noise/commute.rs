//! How often each way is late.

use crate::analysis::noise::commute::{Commute, Commutes, MOST_DAYS, Punctuality};
use crate::network::Network;
use crate::routing::TripSummary;
use crate::scene::canvas::Paint;
use crate::scene::charts::{Chart, Mark, Series, numbers, short};
use crate::scene::palette::Palette;
use crate::tolerance::GRACE_MIN;
use crate::words::table::{Cell, Table};
use crate::words::{clock, counted, itinerary, listed, minutes, trimmed};
use std::ops::Range;

/// The table's columns for the way out, and for the way back.
pub const KEYS: [[&str; 7]; 2] = [
    ["due", "spare", "missed_percent", "late_percent", "mean_late", "stranded_percent", "p95"],
    [
        "back_due",
        "back_spare",
        "back_missed_percent",
        "back_late_percent",
        "back_mean_late",
        "back_stranded_percent",
        "back_p95",
    ],
];
const CURVE_POINTS: u32 = 120;
/// The plot's axis ends between these.
const LATEST_SHOWN_MIN: [f64; 2] = [10.0, 90.0];

fn name(network: &Network, way: &Commute) -> String {
    itinerary::winner(network, Some(TripSummary::of(&way.trip).way()))
}

/// When a half is over on 19 days in 20.
pub fn mostly_by_min(half: &Punctuality) -> Option<f64> {
    Some(half.due_min + half.lateness.percentile_min(MOST_DAYS)?)
}

/// With the columns of those of `halves` that the trips have: 0 is the way out, and 1 the way back.
pub fn table(network: &Network, commutes: &Commutes, halves: Range<usize>) -> Table {
    let (ways, grace_min) = (&commutes.ways, commutes.delays.grace_min);
    let mut table =
        Table::new([("way", "Way")], ways.iter().map(|way| [Cell::Text(name(network, way))]));
    if halves.contains(&0) {
        table.add_column("total", "Total", ways.iter().map(|way| Cell::amount(way.trip.total)));
        table.add_column(
            "leaves",
            "Leave",
            ways.iter().map(|way| Cell::Text(clock(way.trip.leaves_min))),
        );
    }
    let headings = [
        ["Due", "Spare min", "Missed %", "Late %", "By min", "Stranded %", "95% by"],
        [
            "Due home",
            "Spare back",
            "Missed back %",
            "Late back %",
            "By min back",
            "Stranded back %",
            "95% home by",
        ],
    ];
    let cells = |half: &Punctuality| {
        [
            Cell::Text(clock(half.due_min)),
            Cell::maybe(half.spare_min, 1),
            Cell::maybe(half.missed_percent, 1),
            Cell::Number(half.lateness.percent_over(grace_min), 1),
            Cell::maybe(half.lateness.mean_over_min(grace_min), 1),
            Cell::Number(half.lateness.stranded_percent(), 1),
            mostly_by_min(half)
                .map_or(Cell::Empty, |at_min| Cell::Text(clock((at_min - GRACE_MIN).ceil()))),
        ]
    };
    for half in halves.start..ways.first().map_or(1, |way| way.halves.len()).min(halves.end) {
        table.columns.extend(
            KEYS[half]
                .into_iter()
                .zip(headings[half])
                .map(|(key, heading)| (key.to_owned(), heading.to_owned())),
        );
        for (row, way) in table.rows.iter_mut().zip(ways) {
            row.extend(cells(&way.halves[half]));
        }
    }
    table
}

fn days(percent: f64) -> String {
    format!("{}% of days", trimmed(percent, usize::from(!(1.0..=99.0).contains(&percent))))
}

/// "misses a connection on 12% of days and is late on 9% of days".
fn record(commutes: &Commutes, way: &Commute) -> String {
    let mut risks = Vec::new();
    for (half, on_the_way) in way.halves.iter().zip(["", " on the way back"]) {
        if let Some(percent) = half.missed_percent.filter(|&percent| percent > 0.0) {
            risks.push(format!("misses a connection{on_the_way} on {}", days(percent)));
        }
        let stranded_percent = half.lateness.stranded_percent();
        if stranded_percent > 0.0 {
            risks.push(format!("is stranded{on_the_way} on {}", days(stranded_percent)));
        }
    }
    let by = way
        .lateness
        .mean_over_min(commutes.delays.grace_min)
        .map(|late_min| format!(", by {} on average", minutes(late_min)));
    let late = format!("is late on {}{}", days(commutes.late_percent(way)), by.unwrap_or_default());
    risks.push(late);
    listed(&risks, "and")
}

pub fn summary(network: &Network, commutes: &Commutes) -> String {
    let Some(cheapest) = commutes.ways.first() else {
        return "There is no trip by a vehicle or a ride to be late on.".to_owned();
    };
    let Some((safest, leader)) = commutes.safest().zip(commutes.lots().next()) else {
        return format!(
            "No lot serves this trip. {} {}.",
            name(network, cheapest),
            record(commutes, cheapest)
        );
    };
    let verdict = if commutes.lots().count() == 1 { "the only lot" } else { "the safest lot" };
    let safe = format!("{} is {verdict}: it {}.", name(network, safest), record(commutes, safest));
    match std::ptr::eq(safest, leader) {
        true => safe,
        false => {
            format!("{safe} The cheapest, {}, {}.", name(network, leader), record(commutes, leader))
        }
    }
}

/// What the figures rest on.
pub fn scope(commutes: &Commutes) -> String {
    let halves = || commutes.ways.iter().flat_map(|way| way.trip.halves());
    let either = if halves().count() > commutes.ways.len() { ", out or back" } else { "" };
    let is_by_headways =
        halves().flat_map(|half| half.rides()).any(|(_, ride)| ride.schedule.is_none());
    format!(
        "An estimate from {} with assumed delays. Late is over {} after the time due{either}.{}",
        counted(commutes.delays.days, "simulated day"),
        minutes(commutes.delays.grace_min),
        if is_by_headways {
            " By headways no run is planned, so the wait varies instead."
        } else {
            ""
        }
    )
}

pub fn paint(row: usize, palette: &Palette) -> Paint {
    palette.hue(row)
}

pub fn plot(network: &Network, commutes: &Commutes, palette: &Palette) -> Chart {
    let (grace_min, [shortest_min, longest_min]) = (commutes.delays.grace_min, LATEST_SHOWN_MIN);
    let tails_min = commutes.ways.iter().filter_map(|way| way.lateness.percentile_min(0.99));
    let end_min = tails_min.fold(shortest_min, f64::max).min(longest_min).max(grace_min);
    let curves = commutes.ways.iter().enumerate().rev().map(|(row, way)| {
        let points =
            (0..=CURVE_POINTS).map(|step| end_min * f64::from(step) / f64::from(CURVE_POINTS));
        let points = points.map(|late_min| [late_min, way.lateness.percent_over(late_min)]);
        Series::new(
            &short(&name(network, way)),
            paint(row, palette),
            Mark::Line { width: 2.0, is_dashed: false },
            points,
        )
    });
    let grace = Series::new(
        "Counted as late",
        palette.soft_ink,
        Mark::Rules { is_dashed: true },
        [[grace_min, 0.0]],
    );
    Chart::new(
        "How often each way is later than this",
        numbers("Minutes late"),
        numbers("% of days"),
        std::iter::once(grace).chain(curves).collect(),
    )
}
