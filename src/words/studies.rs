//! The analyses of one trip, as tables and sentences.

use super::itinerary::{self, winner};
use super::table::{Cell, Table};
use super::{counted, listed, minutes, money, percent, reasons, settings, trimmed};
use crate::analysis::day::Day;
use crate::analysis::levers::{Lever, Levers, Prospect};
use crate::analysis::noise::Robustness;
use crate::analysis::tradeoffs::{Route, Tradeoffs};
use crate::analysis::trial::Trial;
use crate::network::{Network, Weights};
use crate::routing::TripKind;

/// `routes` come each with its share of the triangle.
pub fn tradeoffs<'a>(network: &Network, routes: impl Iterator<Item = (&'a Route, f64)>) -> Table {
    let columns = [
        ("summary", "Trip"),
        ("share_percent", "Wins %"),
        ("time", "Minutes"),
        ("money", "Money"),
        ("discomfort", "Discomfort"),
    ];
    let rows = routes.map(|(route, share)| {
        let [time, money, discomfort] = route.trip.cost.parts();
        [
            Cell::Text(itinerary::summary(network, &route.trip)),
            Cell::Number(100.0 * share, 1),
            Cell::Number(time, 1),
            Cell::amount(money),
            Cell::Number(discomfort, 1),
        ]
    });
    Table::new(columns, rows)
}

pub fn holding(network: &Network, tradeoffs: &Tradeoffs, weights: Weights) -> String {
    let Some(route) = tradeoffs.winner(weights) else { return "There is no trip under any weights.".to_owned() };
    let ranges = ["time", "money", "discomfort"].into_iter().enumerate().filter_map(|(criterion, name)| {
        let [low, high] = tradeoffs.holding_range(weights, criterion)?;
        Some(format!("{name} {}–{}", trimmed(100.0 * low, 1), percent(high)))
    });
    format!(
        "{} wins, and holds as one slider moves: {}.",
        itinerary::summary(network, &route.trip),
        ranges.collect::<Vec<_>>().join(", ")
    )
}

pub fn prospect(network: &Network, lever: &Lever) -> String {
    match lever.prospect {
        Prospect::Wins => "It wins.".to_owned(),
        Prospect::Cut { fee, time_min } => {
            let cuts = [
                fee.map(|cut| format!("its fee by {}", money(network, cut))),
                time_min.map(|cut| format!("its parking time by {}", minutes(cut))),
            ];
            format!("Cut {}.", listed(&cuts.into_iter().flatten().collect::<Vec<_>>(), "or"))
        }
        Prospect::CutBoth { time_min } => format!("Make it free and cut its parking time by {}.", minutes(time_min)),
        Prospect::Hopeless { short_by } => {
            format!("No cut is enough: with free, instant parking it is still dearer by {short_by:.2}.")
        }
        Prospect::NoRoad => "No cut is enough: no road leads there from the origin.".to_owned(),
        Prospect::NoWayOn => "No cut is enough: no ride or walk leads on to the destination.".to_owned(),
    }
}

/// What the heuristic asks of a lot besides; empty if nothing.
pub fn admission(network: &Network, levers: &Levers, lever: &Lever) -> String {
    let causes = lever.exclusions.iter().map(|cause| reasons::cause(network, &levers.settings, cause));
    let change = lever
        .admitting
        .as_ref()
        .map(|admitting| format!("{}.", settings::change(network, &levers.settings, admitting)));
    causes.chain(change).collect::<Vec<_>>().join(" ")
}

pub fn levers(network: &Network, levers: &Levers) -> Table {
    let columns = [
        ("interchange", "Lot"),
        ("mode", "Mode"),
        ("behind", "Behind by"),
        ("fee_cut", "Fee cut"),
        ("time_cut", "Minutes cut"),
        ("verdict", "What it would take"),
    ];
    let rows = levers.levers.iter().map(|lever| {
        let (fee, time_min) =
            if let Prospect::Cut { fee, time_min } = lever.prospect { (fee, time_min) } else { (None, None) };
        let behind = lever.total.zip(levers.best_total).map(|(own, best)| (own - best).max(0.0));
        let verdict = format!("{} {}", prospect(network, lever), admission(network, levers, lever));
        [
            Cell::text(network.site(lever.lot).label()),
            Cell::Text(network[lever.mode].label()),
            Cell::maybe(behind, 2),
            Cell::maybe(fee, 2),
            Cell::maybe(time_min, 1),
            Cell::text(verdict.trim_end()),
        ]
    });
    Table::new(columns, rows)
}

pub fn day(network: &Network, day: &Day) -> Table {
    let mut table = Table::new([("depart", "Depart")], day.moments.iter().map(|moment| [Cell::text(moment.depart)]));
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
            site.label(),
            day.moments.iter().map(|moment| Cell::maybe(moment.lots.get(lot).copied(), 2)),
        );
    }
    table.add_column("winner", "Winner", day.moments.iter().map(|moment| Cell::Text(winner(network, moment.winner))));
    table
}

pub fn spells(network: &Network, day: &Day) -> Table {
    Table::new(
        [("from", "From"), ("winner", "Winner")],
        day.spells.iter().map(|&(from, own)| [Cell::text(from), Cell::Text(winner(network, own))]),
    )
}

pub fn wins(network: &Network, robustness: &Robustness) -> Table {
    let columns = [
        ("winner", "Winner"),
        ("kind", "Kind"),
        ("interchange", "Interchange"),
        ("runs", "Runs"),
        ("share_percent", "Share %"),
    ];
    let rows = robustness.wins.iter().map(|&(own, runs)| {
        let lot = own.and_then(|own| own.lot).map_or(Cell::Empty, |lot| Cell::text(&network.site(lot).id));
        [
            Cell::Text(winner(network, own)),
            Cell::text(own.map_or("none", |own| own.kind.key())),
            lot,
            Cell::count(runs),
            Cell::Number(100.0 * runs as f64 / robustness.runs() as f64, 1),
        ]
    });
    Table::new(columns, rows)
}

pub fn robustness(robustness: &Robustness) -> String {
    let (Some(optimum), Some(optimal_percent), Some(low), Some(high)) = (
        &robustness.optimum,
        robustness.gaps.optimal_percent(),
        robustness.percentile(0.05),
        robustness.percentile(0.95),
    ) else {
        return "There is no trip without noise to compare with.".to_owned();
    };
    let runs = counted(robustness.runs(), "run");
    let gap_percent = robustness.gaps.gap_percent().filter(|&gap| gap > 0.0);
    let otherwise = gap_percent.map(|gap| format!("; otherwise it is {gap:.2}% dearer on average")).unwrap_or_default();
    format!(
        "The trip chosen is the true optimum in {}% of {runs}{otherwise}. Nine runs in ten cost {low:.2} to {high:.2}, against {:.2} without noise.",
        trimmed(optimal_percent, 1),
        optimum.total
    )
}

pub fn trial(trial: &Trial) -> Table {
    let columns = [
        ("k", "k"),
        ("optimal_percent", "Optimal %"),
        ("missing_percent", "No trip %"),
        ("mean_gap_percent", "Mean gap %"),
        ("gap_percent", "Gap when not optimal %"),
    ];
    let rows = trial.rows.iter().map(|&(k, gaps)| {
        let k = if k.limit() == usize::MAX { Cell::text(k) } else { Cell::count(k.limit()) };
        [
            k,
            Cell::maybe(gaps.optimal_percent(), 1),
            Cell::maybe(gaps.missing_percent(), 1),
            Cell::maybe(gaps.overall_gap_percent(), 2),
            Cell::maybe(gaps.gap_percent(), 2),
        ]
    });
    Table::new(columns, rows)
}

pub fn trial_scope(trial: &Trial) -> String {
    format!(
        "{} of {} seeded pairs have a park-and-ride trip that is not pointless.",
        trial.rows[0].1.cases, trial.pair_count
    )
}
