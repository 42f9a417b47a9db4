//! What it would take for each lot to win.

use crate::analysis::inquiry::departs_on_timetable;
use crate::analysis::levers::{Lever, Levers, Prospect};
use crate::network::Network;
use crate::scene::charts::{Axis, Chart, MOST_BARS, Series, numbers, short};
use crate::scene::palette::Palette;
use crate::tolerance::NO_CHANGE;
use crate::words::measure::Measure;
use crate::words::table::{Cell, Table};
use crate::words::{listed, minutes, money, places, reasons, settings, trimmed};

pub fn prospect(network: &Network, levers: &Levers, lever: &Lever, measure: &Measure) -> String {
    let is_stepped = departs_on_timetable(&levers.settings);
    // A cut that is rounded down would miss its run.
    let minutes = |cut_min: f64| {
        if is_stepped {
            format!("{} min", trimmed((cut_min * 10.0 - NO_CHANGE).ceil() / 10.0, 1))
        } else {
            minutes(cut_min)
        }
    };
    let worse = if measure.is_bare { "dearer" } else { "worse" };
    let shortfall = |short_by: f64| format!("{} {worse}", measure.amount(short_by));
    match lever.prospect {
        Prospect::Wins => "It wins.".to_owned(),
        Prospect::Cut { fee, time_min } => {
            let cuts = [
                fee.map(|cut| format!("its fee by {}", money(network, cut))),
                time_min.map(|cut| format!("its parking time by {}", minutes(cut))),
            ];
            format!("Cut {}.", listed(&cuts.into_iter().flatten().collect::<Vec<_>>(), "or"))
        }
        Prospect::CutBoth { time_min } => {
            format!("Make it free and cut its parking time by {}.", minutes(time_min))
        }
        Prospect::Hopeless { short_by } if is_stepped && short_by < 0.005 => {
            "No cut is enough: at best it draws level.".to_owned()
        }
        Prospect::Hopeless { short_by } if is_stepped => {
            format!(
                "No cut is enough: free, and however quick to park in, it is still {} than the \
                 best trip.",
                shortfall(short_by)
            )
        }
        Prospect::Hopeless { short_by } => {
            format!(
                "No cut is enough: with free, instant parking it is still {} than the best trip.",
                shortfall(short_by)
            )
        }
        Prospect::Obstructed(obstacle) => {
            format!("{}.", reasons::obstacle(network, lever.lot, lever.mode, obstacle))
        }
        Prospect::NoWayOn if levers.settings.return_at.is_some() => {
            "No cut is enough: no ride or walk leads on to the destination and back.".to_owned()
        }
        Prospect::NoRoad => "No cut is enough: no road leads there from the origin.".to_owned(),
        Prospect::NoWayOn => {
            "No cut is enough: no ride or walk leads on to the destination.".to_owned()
        }
    }
}

/// What a lot's figures are measured against. They differ from its verdict's, which are the
/// heuristic's.
#[cfg(feature = "gui")]
pub fn yardstick(levers: &Levers, lever: &Lever, measure: &Measure) -> Option<String> {
    let (total, best) = lever.total.zip(levers.best_total)?;
    Some(format!(
        "Its best trip, riding or walking on, feels like {}, against the best trip's {}. Both \
         figures ignore your thresholds and k.",
        measure.amount(total),
        measure.amount(best)
    ))
}

/// What the heuristic asks of a lot besides; empty if nothing.
fn admission(network: &Network, levers: &Levers, lever: &Lever) -> String {
    let causes =
        lever.exclusions.iter().map(|cause| reasons::cause(network, &levers.settings, cause));
    let change = lever
        .admitting
        .as_ref()
        .map(|admitting| format!("{}.", settings::change(network, &levers.settings, admitting)));
    causes.chain(change).collect::<Vec<_>>().join(" ")
}

pub fn table(network: &Network, levers: &Levers) -> Table {
    let columns = [
        ("interchange", "Lot"),
        ("mode", "Mode"),
        ("behind", "Over best trip"),
        ("fee_cut", "Fee cut"),
        ("time_cut", "Minutes cut"),
        ("verdict", "What it would take"),
    ];
    let rows = levers.levers.iter().map(|lever| {
        let (fee, time_min) = if let Prospect::Cut { fee, time_min } = lever.prospect {
            (fee, time_min)
        } else {
            (None, None)
        };
        let behind =
            lever.total.zip(levers.best_total).map(|(total, best)| (total - best).max(0.0));
        let verdict = format!(
            "{} {}",
            prospect(network, levers, lever, &Measure::bare()),
            admission(network, levers, lever)
        );
        [
            Cell::text(places::site(network, lever.lot)),
            Cell::Text(network[lever.mode].label()),
            Cell::maybe(behind, 2),
            Cell::maybe(fee, 2),
            Cell::maybe(time_min, 1),
            Cell::text(verdict.trim_end()),
        ]
    });
    Table::new(columns, rows)
}

/// For the lots nearest to winning: the fee, and the part of it that would have to go. If all are
/// free, how far behind.
pub fn plot(network: &Network, levers: &Levers, measure: &Measure, palette: &Palette) -> Chart {
    let shown = &levers.levers[..levers.levers.len().min(MOST_BARS)];
    let names =
        Axis::Names(shown.iter().map(|lever| short(&places::site(network, lever.lot))).collect());
    if shown.iter().all(|lever| lever.fee.unwrap_or(0.0) == 0.0) {
        let behind = shown.iter().enumerate().filter_map(|(row, lever)| {
            Some((row, [0.0, measure.value(lever.total? - levers.best_total?).max(0.0)]))
        });
        let bars = Series::bars(
            "Worse than the best trip by; all are free already",
            palette.accent,
            behind,
        );
        return Chart::new(
            "How much worse each lot is than the best trip",
            numbers(&measure.heading("Worse by")),
            names,
            vec![bars],
        );
    }
    let mut winning = Vec::new();
    let mut cuts = Vec::new();
    let mut losing = Vec::new();
    for (row, lever) in shown.iter().enumerate() {
        let fee = lever.fee.unwrap_or(0.0);
        let cut = match lever.prospect {
            Prospect::Wins => 0.0,
            Prospect::Cut { fee: Some(cut), .. } => cut,
            _ => {
                losing.push((row, [0.0, fee]));
                continue;
            }
        };
        winning.push((row, [0.0, fee - cut]));
        cuts.push((row, [fee - cut, fee]));
    }
    let series = vec![
        Series::bars("Fee that wins", palette.accent, winning),
        Series::bars("Cut", palette.hue(1), cuts),
        Series::bars("Loses even if free", palette.rule, losing),
    ];
    Chart::new(
        "The fee at which each lot would win",
        numbers(&super::assignment::in_currency(network, "Fee")),
        names,
        series,
    )
}
