//! The trips that win for some weights.

use crate::analysis::tradeoffs::{Corner, Region, Tradeoffs};
use crate::network::{Network, Weights};
use crate::scene::canvas::Paint;
use crate::scene::charts::{Axis, Chart, Mark, Series, numbers};
use crate::scene::palette::Palette;
use crate::words::table::{Cell, Table};
use crate::words::{itinerary, percent, trimmed};

const TRIANGLE_HEIGHT: f64 = 0.866;

/// `regions` come each with its share of the triangle.
pub fn table<'a>(network: &Network, regions: impl Iterator<Item = (&'a Region, f64)>) -> Table {
    let columns = [
        ("summary", "Trip"),
        ("share_percent", "Wins %"),
        ("time", "Minutes"),
        ("money", "Money"),
        ("discomfort", "Discomfort"),
    ];
    let rows = regions.map(|(region, share)| {
        let [time, money, discomfort] = region.trip.cost.parts();
        [
            Cell::Text(itinerary::summary(network, &region.trip)),
            Cell::Number(100.0 * share, 1),
            Cell::Number(time, 1),
            Cell::amount(money),
            Cell::Number(discomfort, 1),
        ]
    });
    Table::new(columns, rows)
}

pub fn holding(network: &Network, tradeoffs: &Tradeoffs, weights: Weights) -> String {
    let Some(region) = tradeoffs.winner(weights) else {
        return "There is no trip under any weights.".to_owned();
    };
    let ranges =
        ["time", "money", "discomfort"].into_iter().enumerate().filter_map(|(criterion, name)| {
            let [low, high] = tradeoffs.holding_range(weights, criterion)?;
            Some(format!("{name} {}–{}", trimmed(100.0 * low, 1), percent(high)))
        });
    let caveat = if tradeoffs.is_complete {
        ""
    } else {
        " When departing on the timetable, this list may miss a trip."
    };
    format!(
        "{} wins, and holds as one slider moves: {}.{caveat}",
        itinerary::summary(network, &region.trip),
        ranges.collect::<Vec<_>>().join(", ")
    )
}

/// Time is at the left, money at the right and discomfort at the top.
pub fn on_triangle([_, money, discomfort]: Corner) -> [f64; 2] {
    [money + discomfort / 2.0, discomfort * TRIANGLE_HEIGHT]
}

/// The weights at a point, or at the triangle's edge for one outside it.
pub fn weights_at([x, y]: [f64; 2]) -> Weights {
    let discomfort = y / TRIANGLE_HEIGHT;
    Weights::from_parts(
        [1.0 - x - discomfort / 2.0, x - discomfort / 2.0, discomfort].map(|part| part.max(0.0)),
    )
    .normalised()
}

/// Beyond the palette's hues come paler ones.
pub fn group_paint(group: usize, palette: &Palette) -> Paint {
    palette.hue(group).toward(palette.paper, 0.25 * (group / palette.hues.len() % 3) as f32)
}

pub fn triangle(
    network: &Network,
    tradeoffs: &Tradeoffs,
    weights: Weights,
    palette: &Palette,
) -> Chart {
    let groups = tradeoffs.groups();
    let cells = tradeoffs.regions.iter().map(|region| {
        let name = itinerary::summary(network, &groups[region.group].0.trip);
        Series::new(
            &name,
            group_paint(region.group, palette),
            Mark::Area,
            region.cell.iter().copied().map(on_triangle),
        )
    });
    let names = [
        ("Time", [0.06, -0.07]),
        ("Money", [0.92, -0.07]),
        ("Discomfort", [0.5, TRIANGLE_HEIGHT + 0.06]),
    ];
    let names =
        names.map(|(name, at)| Series::new("", palette.ink, Mark::Text(name.to_owned()), [at]));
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

pub fn time_and_money(
    network: &Network,
    tradeoffs: &Tradeoffs,
    weights: Weights,
    palette: &Palette,
) -> Chart {
    let at = |cost: crate::network::Cost| [cost.time, cost.money];
    let ring = [(palette.ink, 9.0), (palette.paper, 7.5)].map(|(paint, radius)| {
        Series::new(
            "",
            paint,
            Mark::Dots { radius },
            tradeoffs.winner(weights).map(|region| at(region.trip.cost)),
        )
    });
    let dots = tradeoffs.groups().into_iter().map(|(widest, _)| {
        let points = tradeoffs
            .regions
            .iter()
            .filter(|region| region.group == widest.group)
            .map(|region| at(region.trip.cost));
        Series::new(
            &itinerary::summary(network, &widest.trip),
            group_paint(widest.group, palette),
            Mark::Dots { radius: 5.0 },
            points,
        )
    });
    Chart::new(
        "Time against money",
        numbers("Minutes"),
        numbers("Money"),
        ring.into_iter().chain(dots).collect(),
    )
}
