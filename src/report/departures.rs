//! The departures as a table, and as bars on one time axis.

use crate::analysis::departures::{Departures, TimedTrip};
use crate::network::Network;
use crate::routing::{Action, Trip, TripSummary};
use crate::scene::charts::{Axis, Chart, Mark, Series, short};
use crate::scene::palette::Palette;
use crate::words::table::{Cell, Table};
use crate::words::{clock, itinerary};

/// Room beside a bar for a clock time, as a share of the axis.
const LABEL_SHARE: f64 = 0.07;

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Drive,
    Wait,
    Ride,
    Walk,
}

fn way_name(network: &Network, trip: &Trip) -> String {
    itinerary::winner(network, Some(TripSummary::of(trip).way()))
}

pub fn table(network: &Network, departures: &Departures) -> Table {
    let columns = [
        ("way", "Way"),
        ("leaves", "Leave"),
        ("boards", "Board"),
        ("arrives", "Arrive"),
        ("total", "Total"),
        ("money", "Money"),
        ("rides", "Rides"),
    ];
    let rows = departures.trips.iter().map(|timed| {
        let TimedTrip { trip, .. } = &**timed;
        let rides: Vec<String> =
            trip.rides().map(|(_, ride)| itinerary::service(network, ride)).collect();
        [
            Cell::Text(way_name(network, trip)),
            Cell::Text(clock(trip.leaves_min)),
            trip.rides().next().map_or(Cell::Empty, |(leg, _)| Cell::Text(clock(leg.leaves_min))),
            Cell::Text(clock(trip.arrives_min)),
            Cell::amount(trip.total),
            Cell::amount(trip.cost.money),
            Cell::Text(rides.join(", then ")),
        ]
    });
    Table::new(columns, rows)
}

/// The way out from end to end, in minutes after midnight.
fn parts(trip: &Trip) -> impl Iterator<Item = (Part, [f64; 2])> {
    let ready_min =
        std::iter::once(trip.leaves_min).chain(trip.legs.iter().map(|leg| leg.arrives_min));
    trip.legs.iter().zip(ready_min).flat_map(|(leg, ready_min)| {
        let part = match leg.action {
            Action::Drive { .. } | Action::Park { .. } => Part::Drive,
            Action::Ride(_) => Part::Ride,
            Action::Walk { .. } => Part::Walk,
        };
        [(Part::Wait, [ready_min, leg.leaves_min]), (part, [leg.leaves_min, leg.arrives_min])]
            .into_iter()
            .filter(|(_, [from_min, to_min])| to_min > from_min)
    })
}

/// One row for each trip, in the table's order; those in `lit` lie on a band.
pub fn plot(network: &Network, departures: &Departures, lit: &[usize], palette: &Palette) -> Chart {
    let trips: Vec<&Trip> = departures.trips.iter().map(|timed| &timed.trip).collect();
    let asked_min = departures.asked.time.minutes();
    let first_min = trips.iter().map(|trip| trip.leaves_min).fold(asked_min, f64::min);
    let last_min = trips.iter().map(|trip| trip.arrives_min).fold(asked_min, f64::max);
    let label_min = LABEL_SHARE * (last_min - first_min);
    let across = [first_min - 2.0 * label_min, last_min + 2.0 * label_min];
    let starts_a_lot = |row: usize| {
        row == 0 || TripSummary::of(trips[row - 1]).way() != TripSummary::of(trips[row]).way()
    };
    let band = |row: &usize| [[across[0], -(*row as f64) - 0.5], [across[1], -(*row as f64) + 0.5]];
    let mut series =
        vec![Series::new("", palette.accent.faded(0.2), Mark::Boxes, lit.iter().flat_map(band))];
    for row in (0..=trips.len()).filter(|&row| row == trips.len() || starts_a_lot(row)) {
        let rule = Mark::Line { width: 1.0, is_dashed: false };
        let ends = across.map(|at_min| [at_min, 0.5 - row as f64]);
        series.push(Series::new("", palette.soft_ink.faded(0.5), rule, ends));
    }
    let styles = [
        (Part::Drive, "Drive and park", palette.ink.toward(palette.paper, 0.2)),
        (Part::Wait, "Wait", palette.paper.toward(palette.soft_ink, 0.4)),
        (Part::Ride, "Ride", palette.hue(1)),
        (Part::Walk, "Walk", palette.hue(2)),
    ];
    series.extend(styles.map(|(wanted, name, paint)| {
        let spans = trips.iter().enumerate().flat_map(|(row, trip)| {
            parts(trip).filter(move |(part, _)| *part == wanted).map(move |(_, span)| (row, span))
        });
        Series::bars(name, paint, spans)
    }));
    for (row, trip) in trips.iter().enumerate() {
        for (at_min, aside_min) in [(trip.leaves_min, -label_min), (trip.arrives_min, label_min)] {
            let place = [at_min + aside_min, -(row as f64)];
            series.push(Series::new("", palette.ink, Mark::Text(clock(at_min)), [place]));
        }
    }
    let asked = format!(
        "{} {}",
        if departures.asked.arrives_by { "Arrive by" } else { "Leave at" },
        departures.asked.time
    );
    series.push(Series::new(
        &asked,
        palette.accent,
        Mark::Rules { is_dashed: true },
        [[asked_min, 0.0]],
    ));
    let names = (0..trips.len()).map(|row| {
        if starts_a_lot(row) { short(&way_name(network, trips[row])) } else { String::new() }
    });
    Chart::new(
        "Departures through the leading lots",
        Axis::Minutes,
        Axis::Names(names.collect()),
        series,
    )
}
