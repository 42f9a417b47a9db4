//! `parkride noise`.

use super::flags::{Analysis, count_up_to, parse_amount};
use super::output::with_progress;
use crate::analysis::noise::commute::{Commute, Commutes, Delays, Punctuality};
use crate::analysis::noise::{Noise, Robustness};
use crate::error::Error;
use crate::network::Network;
use crate::report;
use crate::report::noise::commute;
use crate::words::measure::Measure;
use clap::Args;
use serde_json::{Value, json};

/// How often delays make each way late, and how often each choice wins when every arc's cost is
/// uncertain
#[derive(Args)]
#[command(after_help = "Examples:\n  parkride noise genoa --commute --timing timetable --arrive \
                        09:00 --margin 2\n  parkride noise genoa --percent 20 --runs 500 --seed 7")]
pub struct NoiseCommand {
    /// Each arc's cost moves by up to ± this, 0 to 100
    #[arg(long, default_value_t = Delays::USUAL.noise.percent)]
    #[arg(value_parser = parse_percent, allow_negative_numbers = true)]
    percent: f64,
    /// Each lot's parking time moves by up to ± this
    #[arg(long, value_name = "MINUTES", default_value_t = 0.0)]
    #[arg(value_parser = parse_amount, allow_negative_numbers = true)]
    spread: f64,
    /// How many times the trip is chosen under noise
    #[arg(long, default_value_t = 100, value_parser = count_up_to(1_000_000))]
    runs: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The mean delay that a whole drive shares, in percent of its time
    #[arg(long, value_name = "PERCENT", default_value_t = Delays::USUAL.traffic_percent)]
    #[arg(value_parser = parse_traffic, allow_negative_numbers = true)]
    traffic: f64,
    /// The mean delay of a train or bus
    #[arg(long, value_name = "MINUTES", default_value_t = Delays::USUAL.runs_late_min)]
    #[arg(value_parser = parse_minutes, allow_negative_numbers = true)]
    run_delay: f64,
    /// Up to this much after the time due is not late
    #[arg(long, value_name = "MINUTES", default_value_t = Delays::USUAL.grace_min)]
    #[arg(value_parser = parse_minutes, allow_negative_numbers = true)]
    grace: f64,
    /// How many days each planned trip is put through
    #[arg(long, default_value_t = Delays::USUAL.days, value_parser = count_up_to(1_000_000))]
    days: usize,
    /// Only the days with delays, without the choice under noise; --csv then prints their table
    #[arg(long, conflicts_with = "runs")]
    commute: bool,

    #[command(flatten)]
    analysis: Analysis,
}

fn parse_percent(text: &str) -> Result<f64, String> {
    Some(parse_amount(text.trim_end_matches('%'))?)
        .filter(|&percent| percent <= 100.0)
        .ok_or("above 100% a cost could turn negative".to_owned())
}

fn parse_traffic(text: &str) -> Result<f64, String> {
    Some(parse_amount(text.trim_end_matches('%'))?)
        .filter(|&percent| percent <= 1_000.0)
        .ok_or("give a percentage from 0 to 1000".to_owned())
}

fn parse_minutes(text: &str) -> Result<f64, String> {
    Some(parse_amount(text)?)
        .filter(|&minutes| minutes <= 1_440.0)
        .ok_or("give from 0 to 1440 minutes".to_owned())
}

fn commutes_json(network: &Network, commutes: &Commutes) -> Value {
    let Delays { traffic_percent, runs_late_min, grace_min, days, .. } = commutes.delays;
    let half = |half: &Punctuality| {
        json!({
            "due": half.due_min, "spare": half.spare_min, "missed_percent": half.missed_percent,
            "late_percent": half.lateness.percent_over(grace_min),
            "mean_late": half.lateness.mean_over_min(grace_min),
            "stranded_percent": half.lateness.stranded_percent(),
            "p95": commute::mostly_by_min(half),
        })
    };
    let lot = |way: &Commute| way.trip.lot().map(|lot| &network.site(lot).id);
    let rows = commutes.ways.iter().map(|way| {
        let mode = way.trip.parked().map(|(mode, _)| &network[mode].id);
        json!({
            "kind": way.trip.kind.key(), "mode": mode, "interchange": lot(way),
            "total": way.trip.total,
            "leaves": way.trip.leaves_min, "late_percent": commutes.late_percent(way),
            "out": half(&way.halves[0]), "back": way.halves.get(1).map(half),
        })
    });
    json!({
        "days": days, "traffic": traffic_percent, "run_delay": runs_late_min, "grace": grace_min,
        "rows": rows.collect::<Value>(), "safest": commutes.safest().and_then(lot),
        "summary": commute::summary(network, commutes),
    })
}

impl NoiseCommand {
    pub fn run(self) -> Result<(), Error> {
        let inquiry = self.analysis.trip_inquiry()?;
        let noise = Noise { percent: self.percent, spread_min: self.spread, seed: self.seed };
        let (network, format) = (inquiry.network(), &self.analysis.format);
        let delays = Delays {
            noise,
            traffic_percent: self.traffic,
            runs_late_min: self.run_delay,
            grace_min: self.grace,
            days: self.days,
        };
        let commutes = with_progress(|progress| Commutes::new(&inquiry, delays, progress))?;
        if self.commute || format.is_for_a_person() {
            let gap = if self.commute { "" } else { "\n" };
            let back = inquiry
                .settings
                .return_at
                .map(|_| format!("{}\n", commute::table(network, &commutes, 1..2)));
            let (summary, scope) =
                (commute::summary(network, &commutes), commute::scope(&commutes));
            let note = format!("{}{summary}\n{scope}{gap}", back.unwrap_or_default());
            let halves = if format.is_for_a_person() { 0..1 } else { 0..2 };
            format.print(&commute::table(network, &commutes, halves), &note, || {
                let commute = commutes_json(network, &commutes);
                json!({ "percent": self.percent, "seed": self.seed, "commute": commute })
            })?;
        }
        if self.commute {
            return Ok(());
        }
        let found =
            with_progress(|progress| Robustness::new(&inquiry, noise, self.runs, progress))?;
        let table = report::noise::table(network, &found);
        format.print(&table, &report::noise::summary(&found, &Measure::bare()), || {
            let [min, p05, median, p95, max] =
                [0.0, 0.05, 0.5, 0.95, 1.0].map(|share| found.percentile(share));
            json!({
                "percent": self.percent, "runs": self.runs, "seed": self.seed,
                "rows": table.json(),
                "optimum": found.optimum.as_ref().map(|trip| trip.total),
                "total": { "min": min, "p05": p05, "median": median, "p95": p95, "max": max },
                "optimal_percent": found.gaps.optimal_percent(),
                "gap_percent": found.gaps.gap_percent(),
                "mean_gap_percent": found.gaps.overall_gap_percent(),
                "infeasible_runs": found.missing_a_run,
                "commute": commutes_json(network, &commutes),
            })
        })
    }
}
