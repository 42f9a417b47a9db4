//! One trip through the day.

use crate::analysis::day::Day;
use crate::network::{Clock, Network, Timing};
use crate::routing::TripKind;
use crate::scene::canvas::Paint;
use crate::scene::charts::{Axis, Chart, Mark, Series, numbers, short};
use crate::scene::palette::Palette;
use crate::words::duration;
use crate::words::itinerary::winner;
use crate::words::measure::Measure;
use crate::words::places;
use crate::words::table::{Cell, Table};

pub fn table(network: &Network, day: &Day) -> Table {
    let column =
        if day.settings.arrives_by { ("arrive", "Arrive by") } else { ("depart", "Depart") };
    let mut table =
        Table::new([column], day.moments.iter().map(|moment| [Cell::text(moment.time)]));
    for kind in TripKind::ALL {
        table.add_column(
            kind.key(),
            kind.label(),
            day.moments.iter().map(|moment| Cell::maybe(moment.kinds[kind as usize], 2)),
        );
    }
    for lot in &day.leaders {
        let site = network.site(*lot);
        table.add_column(
            &format!("via:{}", site.id),
            &network.site_name(network[*lot].node),
            day.moments.iter().map(|moment| Cell::maybe(moment.lots.get(lot).copied(), 2)),
        );
    }
    table.add_column(
        "winner",
        "Winner",
        day.moments.iter().map(|moment| Cell::Text(winner(network, moment.winner))),
    );
    table
}

pub fn spells(network: &Network, day: &Day) -> Table {
    Table::new(
        [
            ("from", if day.settings.arrives_by { "Arriving from" } else { "From" }),
            ("winner", "Winner"),
        ],
        day.spells.iter().map(|&(from, way)| [Cell::text(from), Cell::Text(winner(network, way))]),
    )
}

/// What a reader must know of how the day was sampled; empty if nothing.
pub fn scope(day: &Day) -> String {
    let stay_min = day.settings.stay().minutes;
    let cut_short = if stay_min > 24.0 * 60.0 { ", but no later than 48:00" } else { "" };
    let back = day.settings.return_at.map(|_| {
        format!("Each is a round trip that returns {} later{cut_short}.", duration(stay_min))
    });
    let sampling = (day.settings.timing == Timing::Timetable)
        .then(|| "On the timetable, other winners may come and go between two samples.".to_owned());
    back.into_iter().chain(sampling).collect::<Vec<_>>().join(" ")
}

pub fn kind_paint(kind: TripKind, palette: &Palette) -> Paint {
    match kind {
        TripKind::ParkAndRide => palette.accent,
        TripKind::Drive => palette.ink.toward(palette.paper, 0.2),
        TripKind::Transit => palette.hue(2),
        TripKind::Walk => palette.soft_ink.toward(palette.paper, 0.3),
    }
}

pub fn plot(
    network: &Network,
    day: &Day,
    now: Clock,
    measure: &Measure,
    palette: &Palette,
) -> Chart {
    // A line breaks where there is no trip.
    let lines = |name: &str, paint: Paint, mark: Mark, totals: Vec<Option<f64>>| {
        let points: Vec<Option<[f64; 2]>> = day
            .moments
            .iter()
            .zip(totals)
            .map(|(moment, total)| Some([moment.time.hours(), measure.value(total?)]))
            .collect();
        points
            .split(Option::is_none)
            .filter(|part| !part.is_empty())
            .map(|part| Series::new(name, paint, mark.clone(), part.iter().flatten().copied()))
            .collect::<Vec<_>>()
    };
    let mut series = vec![Series::new(
        "Winner changes",
        palette.soft_ink.faded(0.7),
        Mark::Rules { is_dashed: true },
        day.spells[1..].iter().map(|(from, _)| [from.hours(), 0.0]),
    )];
    for kind in TripKind::ALL {
        let totals = day.moments.iter().map(|moment| moment.kinds[kind as usize]).collect();
        // Park and ride is pale and wide, so that the line of the lot that makes it shows within.
        let (paleness, width) =
            if kind == TripKind::ParkAndRide { (0.55, 5.0) } else { (0.0, 2.5) };
        let paint = kind_paint(kind, palette).toward(palette.paper, paleness);
        series.extend(lines(kind.label(), paint, Mark::Line { width, is_dashed: false }, totals));
    }
    for (lot, hue) in day.leaders.iter().zip([1, 3, 4, 6]) {
        let totals = day.moments.iter().map(|moment| moment.lots.get(lot).copied()).collect();
        series.extend(lines(
            &short(&places::site(network, *lot)),
            palette.hue(hue),
            Mark::Line { width: 1.5, is_dashed: true },
            totals,
        ));
    }
    let (name, title) = match day.settings.arrives_by {
        true => ("Arrival", "The total against the arrival time"),
        false => ("Departure", "The total against the departure time"),
    };
    series.push(Series::new(
        name,
        palette.ink,
        Mark::Rules { is_dashed: false },
        [[now.wrapped().hours(), 0.0]],
    ));
    Chart::new(title, Axis::Hours, numbers(&measure.heading("Total")), series)
}
