//! A town of one pair, worked out by formula.

use super::*;
use crate::study::appraisal::Appraisal;
use crate::testing::question;

/// By the near lot 10 minutes and a fee of 2, by the far one 11; by bus 30, on foot 60, and 8 to a
/// garage in town that costs 9.
pub fn town(spaces: [u32; 3], flags: [&str; 2]) -> (Inquiry, Arc<Demand>) {
    let [near, far, garage] = spaces;
    let text = format!(
        r#"Network(format: 1, name: "One pair", coordinates: Plane,
            modes: [(id: "car", class: Private), (id: "bus", class: Transit)],
            nodes: [(id: "home", at: (0, 0)), (id: "near", at: (3000, 0)), (id: "far", at: (0, 4000)), (id: "town", at: (6000, 0))],
            links: [(from: "home", to: "near", costs: {{"car": (time: 4)}}), (from: "home", to: "far", costs: {{"car": (time: 5)}}),
                    (from: "home", to: "town", costs: {{"car": (time: 8), "walk": (time: 60)}})],
            lines: [(id: "1", mode: "bus", stops: ["near", "town"], hops: [(time: 6)]), (id: "2", mode: "bus", stops: ["far", "town"], hops: [(time: 6)]),
                    (id: "3", mode: "bus", stops: ["home", "town"], hops: [(time: 30)])],
            interchanges: [(node: "near", parking: [(mode: "car", cost: (money: 2), capacity: {near})]), (node: "far", parking: [(mode: "car", cost: (), capacity: {far})]),
                           (node: "town", parking: [(mode: "car", cost: (money: 9), capacity: {garage})])])"#
    );
    let (prepared, settings) = question(&text, flags);
    let demand = Demand::new("commuters", &prepared.network, vec![(NodeId(0), NodeId(3), 100.0)]);
    (Inquiry::new(&prepared, &settings, false), Arc::new(demand))
}

/// A unit of money is worth two minutes.
pub const WEIGHTS: [&str; 2] = ["--weights=1,2,0", "--max-walk=90"];

pub fn by_lot(mut assignment: Assignment) -> Assignment {
    assignment.loads.sort_by_key(|load| load.lot);
    assignment
}

#[test]
fn shares_and_the_expected_cost_follow_the_formulas() {
    let (inquiry, demand) = town([300, 100, 200], WEIGHTS);
    let found = by_lot(loaded(
        &inquiry,
        &demand,
        &ChoiceModel { car_share: 0.8, occupancy: 1.25, ..ChoiceModel::default() },
    ));
    let [near, far, garage] = [(3.0, 14.0), (1.0, 11.0), (2.0, 26.0)]
        .map(|(size, minutes): (f64, f64)| size * (-0.15 * minutes).exp());
    let weights = [40.0 - (near + far).ln() / 0.15, -garage.ln() / 0.15, 20.0 + 30.0, 60.0]
        .map(|minutes: f64| (-0.03 * minutes).exp());
    let (all, without_car) = (weights.iter().sum::<f64>(), weights[2] + weights[3]);
    let trips: [f64; 4] = std::array::from_fn(|kind| {
        80.0 * weights[kind] / all + if kind < 2 { 0.0 } else { 20.0 * weights[kind] / without_car }
    });
    found.trips.into_iter().zip(trips).for_each(|(found, trips)| assert_near(found, trips, 1e-9));
    let vehicles = [trips[0] * near / (near + far), trips[0] * far / (near + far), trips[1]]
        .map(|trips| trips / 1.25);
    found
        .loads
        .iter()
        .zip(vehicles)
        .for_each(|(load, vehicles)| assert_near(load.vehicles, vehicles, 1e-9));
    assert_near(
        found.expected_min().unwrap(),
        -(80.0 * all.ln() + 20.0 * without_car.ln()) / 0.03,
        1e-6,
    );
    assert_near(found.vehicle_km, 3.0 * vehicles[0] + 4.0 * vehicles[1] + 6.0 * vehicles[2], 1e-4);
    assert_near(found.parking_revenue, 2.0 * vehicles[0] + 9.0 * vehicles[2], 1e-6);
    assert_near(found.boardings.iter().sum(), trips[0] + trips[2], 1e-6);
}

#[test]
fn a_full_lot_gets_the_price_that_just_fills_it() {
    let drivers = |spaces: [u32; 3]| {
        let (inquiry, demand) = town(spaces, ["--weights=1,0,0", "--must-park"]);
        by_lot(loaded(
            &inquiry,
            &demand,
            &ChoiceModel {
                dispersion: Some(0.5),
                constants_min: [0.0; 4],
                ..ChoiceModel::default()
            },
        ))
    };
    assert_near(drivers([100, 100, 0]).loads[0].vehicles, 100.0 / (1.0 + (-1.0_f64).exp()), 0.02);
    let tight = drivers([30, 100, 0]);
    assert_near(tight.loads[1].vehicles, 70.0, 0.02);
    assert_near(tight.loads[0].price, 1.0 + (0.3 * 70.0_f64 / 30.0).ln(), 0.02);
    assert_near(tight.driving_min / 100.0, 4.7, 0.02);
    let short = drivers([50, 49, 0]);
    assert!(short.has_converged && short.convergence.len() < 500, "{}", short.convergence.len());
    assert_near(short.unserved_trips, 1.0, 0.02);
    assert_near(drivers([0, 0, 0]).unserved_trips, 100.0, 0.02);
}

#[test]
fn a_lot_that_takes_its_users_from_transit_adds_driving() {
    let [(base, before), (option, after)] = [0, 400].map(|spaces| {
        let (inquiry, demand) = town([spaces, 0, 0], WEIGHTS);
        (inquiry.clone(), loaded(&inquiry, &demand, &ChoiceModel::default()))
    });
    let appraisal = Appraisal::new((base.network(), &before), (option.network(), &after), 150.0);
    let [lot, bus, walk] =
        [40.0 + 14.0 - 4.0_f64.ln() / 0.15, 50.0, 60.0].map(|minutes: f64| (-0.03 * minutes).exp());
    let (benefit_min, drivers) =
        (100.0 * (1.0 + lot / (bus + walk)).ln() / 0.03, 100.0 * lot / (lot + bus + walk));
    assert_near(appraisal.benefit_min.unwrap(), benefit_min, 1e-6);
    assert_near(appraisal.benefit_money.unwrap(), benefit_min / 2.0, 1e-6);
    assert_near(appraisal.trips[2], -drivers * bus / (bus + walk), 1e-9);
    assert_near(appraisal.vehicle_km, 3.0 * drivers, 1e-4);
    assert_near(appraisal.co2_kg, 0.45 * drivers, 1e-4);
    assert_near(appraisal.parking_revenue, 2.0 * drivers, 1e-6);
    assert_eq!(appraisal.zones, [(0, 100.0, appraisal.benefit_min)]);
    assert_near(appraisal.routes[0].after - appraisal.routes[0].before, drivers, 1e-6);
}

#[test]
fn with_no_weight_on_time_only_a_dispersion_works() {
    let (inquiry, demand) = town([100, 100, 100], ["--weights=0,1,0", "--max-walk=90"]);
    let refusal = Assignment::of(
        &skims(&inquiry, &demand),
        inquiry.network(),
        &ChoiceModel::default(),
        &Progress::default(),
    );
    assert!(refusal.err().unwrap().to_string().contains("only --dispersion works"));
    assert_eq!(
        loaded(&inquiry, &demand, &ChoiceModel { dispersion: Some(0.5), ..ChoiceModel::default() })
            .expected_min(),
        None
    );
}
