//! Table 1 over families of networks, beside the paper's band.

use crate::analysis::catchment;
use crate::analysis::experiments::{Size, TABLE_1};
use crate::analysis::inquiry::Gaps;
use crate::analysis::sweep::{Row, Sweep};
use crate::network::Shortlist;
use crate::scene::charts::{Axis, Chart, Mark, Series, numbers};
use crate::scene::palette::Palette;
use crate::words::table::{Cell, Table};
use crate::words::{counted, listed};

/// One of Table 1's two figures.
#[derive(Clone, Copy)]
struct Figure {
    ours: fn(Gaps) -> Option<f64>,
    paper: fn(&Size) -> f64,
}

const OPTIMAL: Figure = Figure { ours: Gaps::optimal_percent, paper: |size| size.optimal_percent };
const GAP: Figure = Figure { ours: Gaps::gap_percent, paper: |size| size.gap_percent };

impl Figure {
    /// The paper's least and most.
    fn band(self) -> [f64; 2] {
        let values = TABLE_1.each_ref().map(self.paper);
        [values.into_iter().fold(f64::INFINITY, f64::min), values.into_iter().fold(0.0, f64::max)]
    }

    fn mean(self, sizes: &[Row]) -> Option<f64> {
        mean(sizes, |row| (self.ours)(row.gaps))
    }

    fn is_in_band(self, sizes: &[Row]) -> bool {
        let [least, most] = self.band();
        self.mean(sizes).is_some_and(|mean| (least..=most).contains(&mean))
    }
}

fn mean(sizes: &[Row], figure: impl Fn(&Row) -> Option<f64>) -> Option<f64> {
    catchment::mean(sizes.iter().filter_map(figure))
}

pub(super) fn k_cell(k: Shortlist) -> Cell {
    if k == Shortlist::All { Cell::text(k) } else { Cell::count(k.limit()) }
}

pub fn rows(sweep: &Sweep) -> Table {
    let columns = [
        ("generator", "Family"),
        ("k", "k"),
        ("nodes", "Nodes"),
        ("graphs", "Graphs"),
        ("optimal_percent", "Optimal %"),
        ("gap_percent", "Gap %"),
        ("mean_gap_percent", "Overall gap %"),
        ("missing_percent", "No trip %"),
        ("lot_missed_percent", "Lot not in Ω %"),
        ("last_stop_missed_percent", "Stop not in Δ %"),
    ];
    let rows =
        sweep.rows.iter().map(|&Row { family, k, nodes, gaps, lots_missed, last_stops_missed }| {
            [
                Cell::text(family),
                k_cell(k),
                Cell::count(nodes),
                Cell::count(gaps.cases),
                Cell::maybe(gaps.optimal_percent(), 1),
                Cell::maybe(gaps.gap_percent(), 2),
                Cell::maybe(gaps.overall_gap_percent(), 2),
                Cell::maybe(gaps.missing_percent(), 1),
                Cell::maybe(gaps.share_percent(lots_missed), 1),
                Cell::maybe(gaps.share_percent(last_stops_missed), 1),
            ]
        });
    Table::new(columns, rows)
}

/// A row for each family and k, of means over the five sizes.
pub fn means(sweep: &Sweep) -> Table {
    let columns = [
        ("generator", "Family"),
        ("k", "k"),
        ("optimal_percent", "Optimal %"),
        ("gap_percent", "Gap %"),
        ("lot_missed_percent", "Lot not in Ω %"),
        ("last_stop_missed_percent", "Stop not in Δ %"),
    ];
    let rows = sweep.tables().map(|sizes| {
        [
            Cell::text(sizes[0].family),
            k_cell(sizes[0].k),
            Cell::maybe(OPTIMAL.mean(sizes), 1),
            Cell::maybe(GAP.mean(sizes), 2),
            Cell::maybe(mean(sizes, |row| row.gaps.share_percent(row.lots_missed)), 1),
            Cell::maybe(mean(sizes, |row| row.gaps.share_percent(row.last_stops_missed)), 1),
        ]
    });
    Table::new(columns, rows)
}

/// The same, with each size's share of optimal cases.
pub fn summary(sweep: &Sweep) -> Table {
    let mut table = means(sweep);
    for (position, Size { nodes, .. }) in TABLE_1.iter().enumerate() {
        let cells =
            sweep.tables().map(|sizes| Cell::maybe(sizes[position].gaps.optimal_percent(), 0));
        table.add_column(
            &format!("optimal_percent_{nodes}"),
            &format!("Optimal at {nodes}"),
            cells,
        );
    }
    table
}

pub fn families(sweep: &Sweep) -> Table {
    let columns = [
        ("generator", "Family"),
        ("lot_spread", "Lot spread"),
        ("driving_factor", "Driving factor"),
        ("interchange_share", "Interchange share"),
    ];
    let rows = sweep.design.families.iter().map(|(name, family)| {
        let [spread, driving, share] =
            [family.lot_spread, family.driving_factor, family.interchange_share].map(Cell::amount);
        [Cell::text(name), spread, driving, share]
    });
    Table::new(columns, rows)
}

/// How a family departs from the usual one.
#[cfg(feature = "gui")]
pub fn described(family: crate::analysis::generate::Family) -> String {
    use crate::words::percent;
    let usual = crate::analysis::generate::Family::USUAL;
    let lots = match family.lot_spread {
        0.0 => "all lots cost the same".to_owned(),
        spread => format!("the lots' costs differ {} as much", percent(spread)),
    };
    let departures = [
        (family.lot_spread != usual.lot_spread, lots),
        (
            family.driving_factor != usual.driving_factor,
            format!("driving costs {} times as much", family.driving_factor),
        ),
        (
            family.interchange_share != usual.interchange_share,
            format!("{} of nodes are interchanges", percent(family.interchange_share)),
        ),
    ];
    let parts: Vec<String> =
        departures.into_iter().filter_map(|(differs, text)| differs.then_some(text)).collect();
    if parts.is_empty() {
        "driving is about as quick as riding, and lots differ at random".to_owned()
    } else {
        listed(&parts, "and")
    }
}

pub fn scope(sweep: &Sweep) -> String {
    format!(
        "Means over five sizes, from 100 to 500 nodes, with {} of each; seed {}, no thresholds.",
        counted(sweep.design.graphs, "graph"),
        sweep.design.seed
    )
}

/// Where the means fall within the paper's figures.
pub fn finding(sweep: &Sweep) -> String {
    let within = |figures: &[Figure]| {
        let found =
            sweep.tables().filter(|sizes| figures.iter().all(|figure| figure.is_in_band(sizes)));
        let names: Vec<String> =
            found.map(|sizes| format!("{} at k = {}", sizes[0].family, sizes[0].k)).collect();
        if names.is_empty() { "none".to_owned() } else { listed(&names, "and") }
    };
    let [least, most] = OPTIMAL.band();
    let [least_gap, most_gap] = GAP.band();
    format!(
        "Optimal in {least}% to {most}% of cases, as in the paper: {}. With its gap of \
         {least_gap:.2}% to {most_gap:.2}% too: {}.",
        within(&[OPTIMAL]),
        within(&[OPTIMAL, GAP])
    )
}

pub fn optimal_plot(sweep: &Sweep, palette: &Palette) -> Chart {
    plot(sweep, OPTIMAL, ["How often the heuristic is optimal", "Optimal, %"], palette)
}

#[cfg(feature = "gui")]
pub fn gap_plot(sweep: &Sweep, palette: &Palette) -> Chart {
    plot(sweep, GAP, ["The heuristic's gap when it is not optimal", "Gap, %"], palette)
}

fn plot(sweep: &Sweep, figure: Figure, [title, unit]: [&str; 2], palette: &Palette) -> Chart {
    let shortlists = &sweep.design.shortlists;
    let [least, most] = figure.band();
    let corners = [[-0.2, least], [shortlists.len() as f64 - 0.8, most]];
    let mut series =
        vec![Series::new("The paper", palette.soft_ink.faded(0.3), Mark::Boxes, corners)];
    for (number, &(name, _)) in sweep.design.families.iter().enumerate() {
        let tables = sweep.tables().filter(|sizes| sizes[0].family == name);
        let points = tables
            .zip(0..)
            .filter_map(|(sizes, step)| Some([f64::from(step), figure.mean(sizes)?]));
        let line = Mark::Line { width: 2.0, is_dashed: number % 2 == 1 };
        series.extend(
            [line, Mark::Dots { radius: 3.0 }]
                .map(|mark| Series::new(name, palette.hue(number), mark, points.clone())),
        );
    }
    Chart::new(
        title,
        Axis::Names(shortlists.iter().map(|k| format!("k {k}")).collect()),
        numbers(unit),
        series,
    )
}
