//! Loads, calibrations and appraisals as JSON. The keys are a contract: add, never rename.

use super::merged;
use crate::network::Network;
use crate::network::choice::{ChoiceModel, KINDS, Standing};
use crate::network::demand::Demand;
use crate::report;
use crate::study::Findings;
use crate::study::appraisal::Appraisal;
use crate::study::assignment::{Assignment, Load};
use crate::study::calibration::{Calibration, Fit, Miss, Subject};
use crate::study::comparison::{Comparison, Scenario};
use crate::study::verdict::{Valuation, Variation};
use serde_json::{Value, json};

pub fn loads(network: &Network, assignment: &Assignment) -> Vec<Value> {
    let load = |load: &Load| {
        let site = network.site(load.lot);
        json!({
            "node": site.id,
            "name": site.label(),
            "mode": network[load.mode].id,
            "vehicles": load.vehicles,
            "capacity": load.capacity,
            "price": load.price,
            "wanted": load.wanted,
            "clearing_fee": load.clearing_fee,
            "fills_at": load.fills_at_min,
        })
    };
    assignment.loads.iter().map(load).collect()
}

pub fn standing(demand: &Demand, standing: Standing) -> Value {
    json!({
        "calibrated": standing.is_calibrated(),
        "calibration": standing.key(),
        "demand_is_estimate": demand.is_estimate,
        "left_out_trips": demand.left_out_trips,
        "standing": report::standing::sentence(demand, standing),
    })
}

fn possible(assignment: &Assignment) -> Value {
    KINDS.into_iter().zip(assignment.possible_shares()).collect()
}

fn trips(by_kind: [f64; 4], unserved: f64) -> Value {
    KINDS.into_iter().zip(by_kind).chain([("unserved", unserved)]).collect()
}

pub fn model(model: &ChoiceModel) -> Value {
    let unless_dispersed = |sensitivity: f64| model.dispersion.is_none().then_some(sensitivity);
    json!({
        "sensitivity": unless_dispersed(model.sensitivity),
        "lot_sensitivity": unless_dispersed(model.lot_sensitivity),
        "dispersion": model.dispersion,
        "constants": KINDS.into_iter().zip(model.constants_min).collect::<Value>(),
        "car_share": model.car_share,
        "occupancy": model.occupancy,
        "drive_weight": model.terms.drive_weight,
        "search_when_full": model.terms.search_when_full_min,
        "centre_pull": model.terms.centre_pull_min,
    })
}

pub fn assignment(network: &Network, assignment: &Assignment) -> Value {
    let sums = json!({
        "lots": loads(network, assignment),
        "trips": trips(assignment.trips, assignment.unserved_trips),
        "expected_minutes": assignment.expected_min(),
        "scarcity_minutes": assignment.scarcity_min(),
        "possible": possible(assignment),
        "total": assignment.total,
        "driving_minutes": assignment.driving_min,
        "driving_saved_minutes": assignment.driving_saved_min,
        "vehicle_km": assignment.vehicle_km,
        "parking_revenue": assignment.parking_revenue,
        "fare_revenue": assignment.fare_revenue,
        "converged": assignment.has_converged,
        "convergence": assignment.convergence,
        "choice": model(&assignment.model),
    });
    merged(sums, standing(&assignment.demand, assignment.model.standing))
}

pub fn calibration(Calibration { network, fits, loaded }: &Calibration) -> Value {
    let figures = |fit: &Fit| {
        let subject = match fit.subject {
            Subject::Kind(kind) => json!({ "kind": kind.key() }),
            Subject::Lot(lot, mode) => {
                let site = network.site(lot);
                json!({ "node": site.id, "name": site.label(), "mode": network[mode].id })
            }
        };
        let figures = json!({
            "target": fit.target,
            "before": fit.before,
            "after": fit.after,
            "constant": fit.constant_min,
            "met": fit.target.map(|_| fit.miss.is_none()),
            "set_aside": fit.miss.is_some_and(Miss::is_set_aside),
            "reason": fit.miss.map(report::calibration::reason),
        });
        merged(subject, figures)
    };
    let (kinds, lots) = fits.split_at(KINDS.len());
    json!({
        "shares": kinds.iter().map(figures).collect::<Value>(),
        "counts": lots.iter().map(figures).collect::<Value>(),
        "choice": model(&loaded.model),
        "possible": possible(loaded),
    })
}

pub fn findings(findings: &Findings) -> Value {
    let Findings { comparison: Comparison { base, options, .. }, verdict, .. } = findings;
    let name = |winner: Option<usize>| winner.map(|winner| &options[winner].0.name);
    let variation = |variation: &Variation| {
        json!({
            "name": variation.name,
            "winner": name(variation.winner),
            "benefit_minutes": variation.benefits_min,
            "net_present_value": variation.net_present_values,
        })
    };
    let appraisals = options
        .iter()
        .zip(&verdict.valuations)
        .map(|((option, found), valued)| merged(appraisal(option, found), valuation(valued)));
    let split = options.first().map(|(first, _)| {
        report::assignment::split_for_programs(first.loaded(), &base.assignment).json()
    });
    let all = json!({
        "split": split,
        "base": merged(json!({ "name": base.name }), assignment(&base.network, &base.assignment)),
        "appraisal": appraisals.collect::<Value>(),
        "choice": model(&base.assignment.model),
        "fit": findings.calibration.as_deref().map(calibration),
        "money": {
            "periods": verdict.rates.periods,
            "years": verdict.rates.years,
            "discount": verdict.rates.discount,
            "km_cost": verdict.rates.km_cost,
        },
        "variations": verdict.variations.iter().map(variation).collect::<Value>(),
        "verdict": {
            "winner": name(verdict.winner),
            "holds": verdict.holds(),
            "text": report::verdict::text(findings),
        },
    });
    merged(all, standing(&base.assignment.demand, base.assignment.model.standing))
}

fn valuation(Valuation { costs, worth }: &Valuation) -> Value {
    json!({
        "build_cost": worth.map(|_| costs.build),
        "running_cost": worth.map(|_| costs.running),
        "costs_are_estimates": costs.is_build_estimated || costs.is_running_estimated,
        "annual_benefit": worth.map(|worth| worth.annual_benefit),
        "net_present_value": worth.map(|worth| worth.net_present_value),
        "benefit_cost_ratio": worth.and_then(|worth| worth.benefit_cost_ratio),
    })
}

fn appraisal(option: &Scenario, appraisal: &Appraisal) -> Value {
    let ids = &option.assignment.demand.ids;
    let zones = appraisal.zones.iter().map(|&(place, trips, benefit_min)| {
        json!({ "id": ids[place], "trips": trips, "benefit_minutes": benefit_min })
    });
    let routes = appraisal
        .routes
        .iter()
        .map(|route| json!({ "name": route.name, "before": route.before, "after": route.after }));
    json!({
        "name": option.name,
        "benefit_minutes": appraisal.benefit_min,
        "benefit_money": appraisal.benefit_money,
        "trips": trips(appraisal.trips, appraisal.unserved_trips),
        "vehicle_km": appraisal.vehicle_km,
        "co2_kg": appraisal.co2_kg,
        "parking_revenue": appraisal.parking_revenue,
        "fare_revenue": appraisal.fare_revenue,
        "zones": zones.collect::<Value>(),
        "routes": routes.collect::<Value>(),
        "lots": loads(&option.network, &option.assignment),
        "converged": option.assignment.has_converged,
    })
}
