//! Loads, calibrations and appraisals as JSON. The keys are a contract: add, never rename.

use super::merged;
use crate::network::Network;
use crate::network::choice::{ChoiceModel, KINDS};
use crate::network::demand::Demand;
use crate::report;
use crate::study::appraisal::Appraisal;
use crate::study::assignment::{Assignment, Load};
use crate::study::calibration::{Calibration, Fit, Subject};
use crate::study::comparison::{Comparison, Scenario};
use serde_json::{Value, json};

pub fn loads(network: &Network, assignment: &Assignment) -> Vec<Value> {
    let load = |load: &Load| {
        let site = network.site(load.lot);
        json!({ "node": site.id, "name": site.label(), "mode": network[load.mode].id, "vehicles": load.vehicles, "capacity": load.capacity, "price": load.price })
    };
    assignment.loads.iter().map(load).collect()
}

pub fn standing(demand: &Demand, is_calibrated: bool) -> Value {
    json!({ "calibrated": is_calibrated, "demand_is_estimate": demand.is_estimate, "left_out_trips": demand.left_out_trips, "standing": report::standing::sentence(demand, is_calibrated) })
}

fn trips(by_kind: [f64; 4], unserved: f64) -> Value {
    KINDS.into_iter().zip(by_kind).chain([("unserved", unserved)]).collect()
}

fn model(model: &ChoiceModel) -> Value {
    let unless_dispersed = |sensitivity: f64| model.dispersion.is_none().then_some(sensitivity);
    json!({
        "sensitivity": unless_dispersed(model.sensitivity),
        "lot_sensitivity": unless_dispersed(model.lot_sensitivity),
        "dispersion": model.dispersion,
        "constants": KINDS.into_iter().zip(model.constants_min).collect::<Value>(),
        "car_share": model.car_share,
        "occupancy": model.occupancy,
    })
}

pub fn assignment(network: &Network, assignment: &Assignment) -> Value {
    let sums = json!({
        "lots": loads(network, assignment),
        "trips": trips(assignment.trips, assignment.unserved_trips),
        "expected_minutes": assignment.expected_min(),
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
    merged(sums, standing(&assignment.demand, assignment.is_calibrated))
}

pub fn calibration(Calibration { network, fits }: &Calibration) -> Value {
    let figures = |fit: &Fit| {
        let subject = match fit.subject {
            Subject::Kind(kind) => json!({ "kind": kind.key() }),
            Subject::Lot(lot, mode) => {
                json!({ "node": network.site(lot).id, "name": network.site(lot).label(), "mode": network[mode].id })
            }
        };
        let figures = json!({
            "target": fit.target, "before": fit.before, "after": fit.after, "constant": fit.constant_min,
            "met": fit.target.map(|_| fit.miss.is_none()), "reason": fit.miss.map(report::calibration::reason),
        });
        merged(subject, figures)
    };
    let (kinds, lots) = fits.split_at(KINDS.len());
    json!({
        "shares": kinds.iter().map(figures).collect::<Value>(),
        "counts": lots.iter().map(figures).collect::<Value>(),
        "choice": network.calibration.as_ref().map(model),
    })
}

pub fn comparison(Comparison { base, options, .. }: &Comparison) -> Value {
    let split = options.first().map(|(first, _)| {
        report::assignment::split_for_programs(first.loaded(), &base.assignment).json()
    });
    let all = json!({
        "split": split,
        "base": merged(json!({ "name": base.name }), assignment(&base.network, &base.assignment)),
        "appraisal": options.iter().map(|(option, found)| appraisal(option, found)).collect::<Value>(),
    });
    merged(all, standing(&base.assignment.demand, base.assignment.is_calibrated))
}

fn appraisal(option: &Scenario, appraisal: &Appraisal) -> Value {
    let ids = &option.assignment.demand.ids;
    let zones = appraisal.zones.iter().map(
        |&(place, trips, benefit_min)| json!({ "id": ids[place], "trips": trips, "benefit_minutes": benefit_min }),
    );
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
