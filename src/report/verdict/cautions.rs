//! What makes a verdict unsafe.

use super::entry::{Entry, entries};
use crate::report::assignment::convergence;
use crate::report::{calibration, standing};
use crate::routing::TripKind;
use crate::study::Findings;
use crate::words::totals::round_number;
use crate::words::{counted, listed, losses, trimmed};

/// With more of its added service outside the demand's hours, an option's ratio is unfair to it.
const MOST_OFF_PEAK_SHARE: f64 = 0.25;
const MOST_MISSES_NAMED: usize = 4;

/// The gravest first.
pub fn cautions(findings: &Findings) -> Vec<String> {
    let base = &findings.comparison.base;
    let mut cautions = vec![findings.caveat.clone()];
    cautions.extend(faults(findings));
    cautions.extend(losses::sentence(&base.network));
    if !base.assignment.model.standing.is_calibrated() {
        cautions.push(standing::of_the_choice(base.assignment.model.standing).to_owned());
    }
    let misses = findings.calibration.as_deref().map(calibration::misses).unwrap_or_default();
    cautions.extend(misses.iter().take(MOST_MISSES_NAMED).cloned());
    if misses.len() > MOST_MISSES_NAMED {
        let more = counted(misses.len() - MOST_MISSES_NAMED, "further target");
        cautions.push(format!("The fit also misses {more}."));
    }
    if base.assignment.demand.is_estimate {
        cautions.push("The trips are an estimate, not a survey.".to_owned());
    }
    cautions.extend(of_costs(findings));
    cautions.extend(
        findings.verdict.winner.and_then(|winner| more_driving(&entries(findings)[winner])),
    );
    if findings.settings.return_at.is_none() && !findings.comparison.options.is_empty() {
        cautions.push("Only the way out is counted, not the way home.".to_owned());
    }
    cautions.retain(|caution| !caution.is_empty());
    cautions
}

/// What is wrong with the figures themselves.
pub fn faults(findings: &Findings) -> Vec<String> {
    let mut faults = Vec::new();
    for side in findings.comparison.scenarios().filter(|side| !side.assignment.has_converged) {
        faults.push(format!("{}: {}", side.name, convergence(&side.assignment)));
    }
    for Entry { scenario, appraisal, .. } in entries(findings) {
        if appraisal.unserved_trips.abs() < 0.5 && !appraisal.strands_too_many {
            continue;
        }
        let change = match appraisal.strands_too_many {
            true => format!(
                "{} trips are newly unserved, so it cannot win",
                trimmed(appraisal.stranded_trips, 0)
            ),
            false => format!(
                "{} {} trips are unserved",
                trimmed(appraisal.unserved_trips.abs(), 0),
                if appraisal.unserved_trips > 0.0 { "more" } else { "fewer" }
            ),
        };
        faults.push(format!(
            "{}: {change}. In the benefit, a trip with no way at all counts for nothing, and one \
             that finds every lot full costs a day.",
            scenario.name
        ));
    }
    faults
}

fn of_costs(findings: &Findings) -> Vec<String> {
    let mut estimated = Vec::new();
    let mut cautions = Vec::new();
    for entry in entries(findings).iter().filter(|entry| entry.valuation.worth.is_some()) {
        let costs = entry.valuation.costs;
        let name = entry.name();
        let is_all_estimated = costs.is_build_estimated && costs.is_running_estimated;
        if is_all_estimated && costs.build == 0.0 && costs.running == 0.0 {
            cautions.push(format!(
                "{name} adds no spaces and no vehicle-hours, so no cost of building it could be \
                 estimated; give its own."
            ));
        } else if costs.is_build_estimated || costs.is_running_estimated {
            estimated.push(name.clone());
        }
        let off_peak_share = costs.added_hours_off_peak / costs.added_hours_a_day;
        if costs.is_running_estimated
            && costs.added_hours_a_day >= 1.0
            && off_peak_share > MOST_OFF_PEAK_SHARE
        {
            cautions.push(format!(
                "{}% of the service that {name} adds runs outside the hours studied. Its cost is \
                 counted and its benefit is not, so try it in the peak alone.",
                trimmed(100.0 * off_peak_share.min(1.0), 0)
            ));
        }
    }
    if !estimated.is_empty() {
        cautions.push(format!(
            "The costs of {} are rough estimates from the spaces and vehicle-hours added, with \
             nothing for land or track.",
            listed(&estimated, "and")
        ));
    }
    cautions
}

fn more_driving(winner: &Entry) -> Option<String> {
    let appraisal = winner.appraisal;
    let cause = match appraisal.trips[TripKind::Transit as usize] <= -0.5 {
        true => ", as some who rode all the way now drive",
        false => "",
    };
    (appraisal.vehicle_km >= 0.5).then(|| {
        format!(
            "{} adds about {} vehicle-km each time that the demand travels{cause}.",
            winner.name(),
            round_number(appraisal.vehicle_km)
        )
    })
}
