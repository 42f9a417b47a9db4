//! The drive's weight, the search for a space and the centre's pull, on the town of one pair.

use super::closed_forms::{WEIGHTS, by_lot, town};
use super::*;
use crate::network::zone::{self, Zone, ZoneParking};
use crate::network::{Cost, ModeId};

const SPACES: [u32; 3] = [10, 40, 30];

/// The vehicles in the three lots, and the expected minutes, with these minutes added to each lot.
fn by_formula(added_min: [f64; 3], constant_min: f64) -> ([f64; 3], f64) {
    // The drives of 4 and 5 minutes to the two outer lots count twice.
    let minutes = [14.0 + 4.0, 11.0 + 5.0, 26.0];
    let [near, far, garage]: [f64; 3] = std::array::from_fn(|lot| {
        f64::from(SPACES[lot]) / 100.0 * (-0.15 * (minutes[lot] + added_min[lot])).exp()
    });
    let weights = [constant_min - (near + far).ln() / 0.15, -garage.ln() / 0.15, 30.0, 60.0]
        .map(|minutes: f64| (-0.03 * minutes).exp());
    let all: f64 = weights.iter().sum();
    let riders = 100.0 * weights[0] / all;
    let vehicles =
        [riders * near / (near + far), riders * far / (near + far), 100.0 * weights[1] / all];
    (vehicles, -100.0 * all.ln() / 0.03)
}

fn with_a_zone_in_town(network: &mut Network) {
    let outline = vec![[5900.0, -100.0], [6100.0, -100.0], [6100.0, 100.0], [5900.0, 100.0]];
    // So dear that nobody parks in its streets.
    let terms = ZoneParking { mode: ModeId(0), cost: Cost::price(1e3), tariff: Vec::new() };
    zone::set(network, &[Zone { name: None, outline, terms: vec![terms], is_ring: false }]);
}

#[test]
fn loads_scarcity_and_the_wanted_vehicles_follow_the_formulas() {
    let (plain, demand) = town(SPACES, WEIGHTS);
    let model = ChoiceModel { constants_min: [10.0, 0.0, 0.0, 0.0], ..refined() };
    let mut full_count = 0;
    for (inquiry, constant_min) in [(changed(&plain, with_a_zone_in_town), -50.0), (plain, 10.0)] {
        let found = by_lot(loaded(&inquiry, &demand, &model));
        let loads = &found.loads;
        let search_min = |lot: usize| 20.0 * (loads[lot].vehicles / f64::from(SPACES[lot])).powi(4);
        let price_min = |lot: usize| loads[lot].price / found.minute;
        let added_min: [f64; 3] = std::array::from_fn(|lot| search_min(lot) + price_min(lot));
        let (vehicles, expected_min) = by_formula(added_min, constant_min);
        assert_near(found.expected_min().unwrap(), expected_min, 1e-3);

        let mut scarcity_min = 0.0;
        for (lot, load) in loads.iter().enumerate() {
            assert_near(load.vehicles, vehicles[lot], 1e-4);
            let mut freed_min = added_min;
            freed_min[lot] = 0.0;
            assert_near(load.wanted, by_formula(freed_min, constant_min).0[lot], 1e-4);
            assert_near(load.clearing_fee.unwrap(), price_min(lot) / 2.0, 1e-9);
            assert_eq!(load.fills_at_min.is_some(), load.is_full());
            scarcity_min += load.vehicles * (price_min(lot) + 0.8 * search_min(lot));
            full_count += usize::from(load.is_full());
        }
        assert_near(found.scarcity_min().unwrap(), scarcity_min, 1e-3);
    }
    assert_eq!(full_count, 2);
}

#[test]
fn the_clearing_fee_just_fills_a_lot() {
    let (inquiry, demand) = town([2, 0, 500], WEIGHTS);
    let model = ChoiceModel { occupancy: 1.25, ..refined() };
    let full = by_lot(loaded(&inquiry, &demand, &model)).loads.remove(0);
    let with_fee = |rise: f64| {
        let dearer = changed(&inquiry, |town| town.interchanges[0].parking[0].cost.money += rise);
        by_lot(loaded(&dearer, &demand, &model)).loads.remove(0)
    };
    let rise = full.clearing_fee.unwrap();
    assert!(with_fee(rise - 0.05).is_full() && !with_fee(rise + 0.05).is_full());

    // Who leaves at 08:00 is there at 08:04, which is the middle of three hours of arrivals.
    let share = full.vehicles / full.wanted;
    assert!(share < 0.5);
    assert_near(full.fills_at_min.unwrap(), 484.0 - 90.0 + 90.0 * (2.0 * share).sqrt(), 1e-6);
}

#[test]
fn a_lot_for_both_kinds_is_wanted_by_both() {
    let (inquiry, demand) = town([3, 0, 0], WEIGHTS);
    let walkable = |spaces: Option<f64>, constant_min: f64| {
        let inquiry = changed(&inquiry, |town| {
            let walk = vec![(crate::network::Means::Walk, Cost::minutes(20.0))];
            town.links.push(crate::network::Link::new(NodeId(1), NodeId(3), walk, false));
            town.interchanges[0].parking[0].capacity = spaces;
            town.interchanges[0].parking[0].constant_min = constant_min;
        });
        by_lot(loaded(&inquiry, &demand, &refined()))
    };
    // With no limit it never fills, and the constant gives it the draw of three spaces.
    let roomy = walkable(None, -0.03_f64.ln() / 0.15);
    assert!(roomy.trips[0] > 5.0 && roomy.trips[1] > 5.0);
    assert_near(walkable(Some(3.0), 0.0).loads[0].wanted, roomy.loads[0].vehicles, 1e-4);
}

#[test]
fn an_option_that_only_draws_a_zone_gains_no_pull() {
    let (inquiry, demand) = town(SPACES, WEIGHTS);
    let base = loaded(&inquiry, &demand, &refined());
    let zoned = changed(&inquiry, with_a_zone_in_town);
    let option = base.of_option(&skims(&zoned, &demand), zoned.network(), &Progress::default());
    assert_near(option.unwrap().expected_min().unwrap(), base.expected_min().unwrap(), 1e-3);
}
