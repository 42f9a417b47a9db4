//! The plots of the analyses of one trip.

use super::{Axis, Chart, Mark, Series, short};
use crate::analysis::day::Day;
use crate::analysis::levers::{Levers, Prospect};
use crate::analysis::noise::Robustness;
use crate::analysis::tradeoffs::{Corner, Tradeoffs};
use crate::analysis::trial::Trial;
use crate::network::{Clock, Network, Weights};
use crate::routing::TripKind;
use crate::scene::canvas::Paint;
use crate::scene::palette::Palette;
use crate::words::itinerary;

const TRIANGLE_HEIGHT: f64 = 0.866;
const HISTOGRAM_BINS: usize = 20;
pub const MOST_BARS: usize = 8;

fn numbers(title: &str) -> Axis {
    Axis::Numbers(title.to_owned())
}

/// Time is at the left, money at the right and discomfort at the top.
pub fn on_triangle([_, money, discomfort]: Corner) -> [f64; 2] {
    [money + discomfort / 2.0, discomfort * TRIANGLE_HEIGHT]
}

/// The weights at a point, or at the triangle's edge for one outside it.
pub fn weights_at([x, y]: [f64; 2]) -> Weights {
    let discomfort = y / TRIANGLE_HEIGHT;
    Weights::from_parts([1.0 - x - discomfort / 2.0, x - discomfort / 2.0, discomfort].map(|part| part.max(0.0)))
        .normalised()
}

/// Beyond the palette's hues come paler ones.
pub fn group_paint(group: usize, palette: &Palette) -> Paint {
    palette.hue(group).toward(palette.paper, 0.25 * (group / palette.hues.len() % 3) as f32)
}

pub fn triangle(network: &Network, tradeoffs: &Tradeoffs, weights: Weights, palette: &Palette) -> Chart {
    let groups = tradeoffs.groups();
    let cells = tradeoffs.routes.iter().map(|route| {
        let name = itinerary::summary(network, &groups[route.group].0.trip);
        Series::new(&name, group_paint(route.group, palette), Mark::Area, route.cell.iter().copied().map(on_triangle))
    });
    let names = [("Time", [0.06, -0.07]), ("Money", [0.92, -0.07]), ("Discomfort", [0.5, TRIANGLE_HEIGHT + 0.06])];
    let names = names.map(|(name, at)| Series::new("", palette.ink, Mark::Text(name.to_owned()), [at]));
    let now = [(palette.paper, 7.0), (palette.ink, 4.5)].map(|(paint, radius)| {
        Series::new("", paint, Mark::Dots { radius }, [on_triangle(weights.normalised().parts())])
    });
    Chart {
        is_to_scale: true,
        ..Chart::new(
            "The winner for each weighting",
            Axis::Hidden,
            Axis::Hidden,
            cells.chain(names).chain(now).collect(),
        )
    }
}

pub fn time_and_money(network: &Network, tradeoffs: &Tradeoffs, weights: Weights, palette: &Palette) -> Chart {
    let at = |cost: crate::network::Cost| [cost.time, cost.money];
    let ring = [(palette.ink, 9.0), (palette.paper, 7.5)].map(|(paint, radius)| {
        Series::new("", paint, Mark::Dots { radius }, tradeoffs.winner(weights).map(|route| at(route.trip.cost)))
    });
    let dots = tradeoffs.groups().into_iter().map(|(widest, _)| {
        let own = tradeoffs.routes.iter().filter(|route| route.group == widest.group).map(|route| at(route.trip.cost));
        Series::new(
            &itinerary::summary(network, &widest.trip),
            group_paint(widest.group, palette),
            Mark::Dots { radius: 5.0 },
            own,
        )
    });
    Chart::new("Time against money", numbers("Minutes"), numbers("Money"), ring.into_iter().chain(dots).collect())
}

/// For the lots nearest to winning: the fee, and the part of it that would have to go. If all are free, how far behind.
pub fn levers(network: &Network, levers: &Levers, palette: &Palette) -> Chart {
    let shown = &levers.levers[..levers.levers.len().min(MOST_BARS)];
    let parts: Vec<(f64, Option<f64>)> = shown
        .iter()
        .map(|lever| {
            let fee = network[lever.lot].parking_for(lever.mode).map_or(0.0, |parking| parking.cost.money);
            (
                fee,
                match lever.prospect {
                    Prospect::Wins => Some(0.0),
                    Prospect::Cut { fee: cut, .. } => cut,
                    _ => None,
                },
            )
        })
        .collect();
    let names = Axis::Names(shown.iter().map(|lever| short(network.site(lever.lot).label())).collect());
    if parts.iter().all(|part| part.0 == 0.0) {
        let behind = shown
            .iter()
            .enumerate()
            .filter_map(|(row, lever)| Some((row, [0.0, (lever.total? - levers.best_total?).max(0.0)])));
        let bars = Series::bars("Behind by; all are free already", palette.accent, behind);
        return Chart::new("How far each lot is behind", numbers(""), names, vec![bars]);
    }
    let rows = || parts.iter().copied().enumerate();
    let series = vec![
        Series::bars(
            "Fee that wins",
            palette.accent,
            rows().filter_map(|(row, (fee, cut))| Some((row, [0.0, fee - cut?]))),
        ),
        Series::bars("Cut", palette.hue(1), rows().filter_map(|(row, (fee, cut))| Some((row, [fee - cut?, fee])))),
        Series::bars(
            "Loses even if free",
            palette.rule,
            rows().filter(|(_, (_, cut))| cut.is_none()).map(|(row, (fee, _))| (row, [0.0, fee])),
        ),
    ];
    Chart::new("The fee at which each lot would win", numbers(""), names, series)
}

pub fn kind_paint(kind: TripKind, palette: &Palette) -> Paint {
    [
        palette.accent,
        palette.ink.toward(palette.paper, 0.2),
        palette.hue(2),
        palette.soft_ink.toward(palette.paper, 0.3),
    ][kind as usize]
}

pub fn day(network: &Network, day: &Day, now: Clock, palette: &Palette) -> Chart {
    // A line breaks where there is no trip.
    let lines = |name: &str, paint: Paint, mark: Mark, totals: Vec<Option<f64>>| {
        let points: Vec<Option<[f64; 2]>> =
            day.moments.iter().zip(totals).map(|(moment, total)| Some([moment.depart.hours(), total?])).collect();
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
        series.extend(lines(
            kind.label(),
            // Pale and wide, so that the line of the lot that makes it shows within it.
            kind_paint(kind, palette).toward(palette.paper, if kind == TripKind::ParkAndRide { 0.55 } else { 0.0 }),
            Mark::Line { width: if kind == TripKind::ParkAndRide { 5.0 } else { 2.5 }, is_dashed: false },
            totals,
        ));
    }
    for (lot, hue) in day.leaders.iter().zip([1, 3, 4, 6]) {
        let totals = day.moments.iter().map(|moment| moment.lots.get(lot).copied()).collect();
        series.extend(lines(
            &short(network.site(*lot).label()),
            palette.hue(hue),
            Mark::Line { width: 1.5, is_dashed: true },
            totals,
        ));
    }
    series.push(Series::new(
        "Departure",
        palette.ink,
        Mark::Rules { is_dashed: false },
        [[now.wrapped().hours(), 0.0]],
    ));
    Chart::new("The total against the departure time", Axis::Hours, numbers("Total"), series)
}

pub fn wins(network: &Network, robustness: &Robustness, palette: &Palette) -> Chart {
    let shown = &robustness.wins[..robustness.wins.len().min(MOST_BARS)];
    let shares = shown.iter().map(|&(_, runs)| [0.0, 100.0 * runs as f64 / robustness.runs() as f64]);
    let names = shown.iter().map(|&(winner, _)| short(&itinerary::winner(network, winner))).collect();
    // A lone bar would otherwise fill the plot.
    let room = Series::new("", Paint::CLEAR, Mark::Dots { radius: 0.0 }, [[100.0, -3.0]]);
    Chart::new(
        "How often each choice wins",
        numbers("Wins, % of runs"),
        Axis::Names(names),
        vec![room, Series::bars("", palette.accent, shares.enumerate())],
    )
}

pub fn spread(robustness: &Robustness, palette: &Palette) -> Chart {
    let (least, most) = (robustness.percentile(0.0).unwrap_or(0.0), robustness.percentile(1.0).unwrap_or(0.0));
    let width = ((most - least) / HISTOGRAM_BINS as f64).max(0.01);
    let mut counts = [0.0; HISTOGRAM_BINS];
    robustness
        .totals
        .iter()
        .for_each(|total| counts[(((total - least) / width) as usize).min(HISTOGRAM_BINS - 1)] += 1.0);
    let corners = counts
        .into_iter()
        .enumerate()
        .flat_map(|(bin, count)| [[least + bin as f64 * width, 0.0], [least + (bin as f64 + 0.92) * width, count]]);
    let without = Series::new(
        "Without noise",
        palette.ink,
        Mark::Rules { is_dashed: false },
        robustness.optimum.iter().map(|trip| [trip.total, 0.0]),
    );
    Chart::new(
        "The spread of the total",
        numbers("Total"),
        numbers("Runs"),
        vec![Series::new("Under noise", palette.paper.toward(palette.accent, 0.6), Mark::Boxes, corners), without],
    )
}

pub fn trial(trial: &Trial, palette: &Palette) -> Chart {
    let figures = [("Optimal, %", palette.accent), ("Mean gap, %", palette.hue(1))].into_iter().enumerate().flat_map(
        |(figure, (name, paint))| {
            let points = trial.rows.iter().zip(0..).filter_map(|((_, gaps), step)| {
                Some([f64::from(step), [gaps.optimal_percent(), gaps.overall_gap_percent()][figure]?])
            });
            [
                Series::new(name, paint, Mark::Line { width: 2.0, is_dashed: false }, points.clone()),
                Series::new(name, paint, Mark::Dots { radius: 3.5 }, points),
            ]
        },
    );
    Chart::new(
        "The heuristic against k",
        Axis::Names(trial.rows.iter().map(|(k, _)| format!("k {k}")).collect()),
        numbers(""),
        figures.collect(),
    )
}
