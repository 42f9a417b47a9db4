//! The plots of the analyses of a demand.

use super::studies::MOST_BARS;
use super::{Axis, Chart, Mark, Series, short};
use crate::analysis::assignment::Assignment;
use crate::analysis::sites::Sites;
use crate::network::Network;
use crate::scene::palette::Palette;

pub fn loads(network: &Network, assignment: &Assignment, palette: &Palette) -> Chart {
    let rows = || assignment.loads.iter().take(MOST_BARS).enumerate();
    let series = vec![
        Series::bars("Spaces", palette.rule, rows().filter_map(|(row, load)| Some((row, [0.0, load.capacity?])))),
        Series::bars(
            "Vehicles",
            palette.accent,
            rows().filter(|(_, load)| load.price == 0.0).map(|(row, load)| (row, [0.0, load.vehicles])),
        ),
        Series::bars(
            "Full",
            palette.rejected,
            rows().filter(|(_, load)| load.price > 0.0).map(|(row, load)| (row, [0.0, load.vehicles])),
        ),
    ];
    Chart::new(
        "The busiest lots",
        Axis::Numbers(String::new()),
        Axis::Names(rows().map(|(_, load)| short(network.site(load.lot).label())).collect()),
        series,
    )
}

pub fn convergence(assignment: &Assignment, palette: &Palette) -> Chart {
    let points = assignment
        .convergence
        .iter()
        .zip(1..)
        .map(|(off, iteration)| [f64::from(iteration), (100.0 * off).max(1e-3).log10()]);
    let series = vec![
        Series::new("", palette.accent, Mark::Line { width: 2.0, is_dashed: false }, points.clone()),
        Series::new("", palette.accent, Mark::Dots { radius: 3.0 }, points.last()),
    ];
    Chart::new(
        "Convergence",
        Axis::Numbers("Iteration".to_owned()),
        Axis::Numbers("log10 of % off capacity".to_owned()),
        series,
    )
}

pub fn sites(network: &Network, sites: &Sites, palette: &Palette) -> Chart {
    let shown = sites.ranked.iter().take(MOST_BARS);
    let bars = Series::bars("", palette.hue(2), shown.clone().map(|site| [0.0, site.gain.saving]).enumerate());
    Chart::new(
        "The saving from a new lot",
        Axis::Numbers("Saving".to_owned()),
        Axis::Names(shown.map(|site| short(network[site.node].label())).collect()),
        vec![bars],
    )
}
