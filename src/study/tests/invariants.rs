//! What must hold on any network.

use super::*;
use crate::file::ron_text;
use crate::study::appraisal::Appraisal;
use crate::testing::question;

#[test]
fn no_trip_is_lost_and_no_lot_overflows() {
    let (mut full, mut unsettled) = (0, 0);
    for seed in 0..150 {
        let (mut inquiry, demand, model) = random_town(seed, 5);
        (inquiry.settings.must_park, inquiry.is_screened) = (seed % 5 == 0, seed % 4 == 0);
        let dispersion = [None, Some(0.05), Some(0.5), Some(5.0)][seed as usize / 3 % 4];
        let assignment = loaded(&inquiry, &demand, &ChoiceModel { dispersion, ..model });
        assert_near(
            assignment.trips.iter().sum::<f64>() + assignment.unserved_trips,
            demand.trips(),
            1e-6,
        );
        assert!(
            assignment.loads.iter().all(|load| load.vehicles <= load.capacity.unwrap() * 1.001),
            "network {seed}"
        );
        full += assignment.loads.iter().filter(|load| load.price > 0.0).count();
        unsettled += usize::from(!assignment.has_converged);
    }
    assert!(full > 50 && unsettled == 0, "{full} full, {unsettled} unsettled");
}

#[test]
fn a_further_lot_never_makes_travellers_worse_off() {
    let mut gaining = 0;
    for seed in 0..100 {
        let (inquiry, demand, model) = random_town(seed, 8);
        let with = loaded(&inquiry, &demand, &model);
        let Some(busiest) = with.loads.first().filter(|_| with.unserved_trips == 0.0) else {
            continue;
        };
        let base = changed(&inquiry, |network| {
            network.interchanges[busiest.lot.index()]
                .parking
                .retain(|parking| parking.mode != busiest.mode)
        });
        let without = loaded(&base, &demand, &model);
        let benefit_min =
            Appraisal::new((base.network(), &without), (inquiry.network(), &with), 0.0)
                .benefit_min
                .unwrap();
        if without.unserved_trips == 0.0 {
            assert_near(
                benefit_min,
                without.expected_min().unwrap() - with.expected_min().unwrap(),
                1e-6,
            );
            let scarcity_min = with.scarcity_min().unwrap() - without.scarcity_min().unwrap();
            assert!(benefit_min + scarcity_min > -0.1, "network {seed}: {benefit_min}");
            assert!(model.terms != ChoiceTerms::NEUTRAL || benefit_min > -0.1, "network {seed}");
            gaining += usize::from(benefit_min > 1.0);
        }
    }
    assert!(gaining > 20, "{gaining}");
}

/// Every number after `key`.
fn hundredfold(text: &str, key: &str) -> String {
    let mut parts = text.split(key);
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |done, part| {
        let (number, rest) = part.split_at(part.find([',', ')']).unwrap());
        format!("{done}{key}{}{rest}", 100.0 * number.parse::<f64>().unwrap())
    })
}

#[test]
fn the_unit_of_money_changes_nothing() {
    for seed in 0..80 {
        let (inquiry, demand, model) = random_town(seed, 9);
        let mut in_cents = changed(&inquiry, |network| {
            let mut text = Vec::new();
            ron_text::write(network, &mut text).unwrap();
            let text = ["money: ", "price: "]
                .iter()
                .fold(String::from_utf8(text).unwrap(), |text, key| hundredfold(&text, key));
            *network = ron_text::parse(&text, "in cents").unwrap();
        });
        in_cents.settings.weights.money /= 100.0;
        let [before, after] = [&inquiry, &in_cents].map(|side| loaded(side, &demand, &model));
        before
            .trips
            .into_iter()
            .zip(after.trips)
            .for_each(|(before, after)| assert_near(after, before, 0.01));
        assert_near(after.expected_min().unwrap(), before.expected_min().unwrap(), 0.5);
        assert_near(after.parking_revenue / 100.0, before.parking_revenue, 0.05);
    }
}

#[test]
fn skims_serve_any_fee_capacity_and_constant_as_new_ones_would() {
    for seed in 0..60 {
        let (inquiry, demand, model) = random_town(seed, 10);
        let option = changed(&inquiry, |network| {
            for (parking, draw) in
                network.interchanges.iter_mut().flat_map(|site| &mut site.parking).zip(seed..)
            {
                parking.cost.money += (draw % 3) as f64;
                (parking.capacity, parking.constant_min) =
                    (Some((draw % 4 * 9) as f64), (draw % 7) as f64 - 3.0);
            }
        });
        let old_skims = skims(&inquiry, &demand);
        assert!(old_skims.answer(&option), "network {seed}");
        assert!(!old_skims.answer(&changed(&inquiry, |network| _ = network.links.pop())));
        let (reused, fresh) = (
            Assignment::of(&old_skims, option.network(), &model, &Progress::default()).unwrap(),
            loaded(&option, &demand, &model),
        );
        reused
            .trips
            .into_iter()
            .zip(fresh.trips)
            .for_each(|(reused, fresh)| assert_near(reused, fresh, 1e-4));
        assert_near(reused.expected_min().unwrap(), fresh.expected_min().unwrap(), 1e-2);
    }
}

/// So many alike lots share `spaces`, beside a rival lot and a bus all the way.
fn town_with_lots(count: u64, spaces: u64, seed: u64) -> Assignment {
    let each =
        |text: &str| (0..count).map(|lot| text.replace('#', &lot.to_string())).collect::<String>();
    let text = format!(
        r#"Network(format: 1, name: "Split", coordinates: Plane, modes: [(id: "car", class: Private), (id: "bus", class: Transit)],
            nodes: [(id: "home", at: (0, 0)), (id: "town", at: (9, 0)), (id: "rival", at: (4, 4)), {}],
            links: [(from: "home", to: "rival", costs: {{"car": (time: {})}}), {}],
            lines: [(id: "all", mode: "bus", stops: ["home", "rival", "town"], hops: [(time: 30), (time: 7)]), {}],
            interchanges: [(node: "rival", parking: [(mode: "car", cost: (), capacity: {})]), {}])"#,
        each(r#"(id: "lot#", at: (4, 0)),"#),
        3 + seed % 11,
        each(r#"(from: "home", to: "lot#", costs: {"car": (time: 6)}),"#),
        each(r#"(id: "line#", mode: "bus", stops: ["lot#", "town"], hops: [(time: 8)]),"#),
        50 + seed * 37 % 400,
        each(&format!(
            r#"(node: "lot#", parking: [(mode: "car", cost: (money: 1), capacity: {})]),"#,
            spaces / count
        )),
    );
    let (prepared, settings) = question(&text, ["--weights=1,1,0"]);
    let demand = Demand::new(
        "commuters",
        &prepared.network,
        vec![(NodeId(0), NodeId(1), (200 + seed * 331 % 4_000) as f64)],
    );
    loaded(
        &Inquiry::new(&prepared, &settings, false),
        &Arc::new(demand),
        &[ChoiceModel::default(), refined()][seed as usize % 2],
    )
}

#[test]
fn splitting_a_lot_changes_nothing() {
    let mut full = 0;
    for seed in 0..40 {
        let count = 2 + seed % 8;
        let [whole, split] = [1, count].map(|lots| town_with_lots(lots, 100 * count, seed));
        let [in_whole, in_parts] = [&whole, &split].map(|side| {
            side.loads
                .iter()
                .filter(|load| load.lot.index() > 0)
                .map(|load| load.vehicles)
                .sum::<f64>()
        });
        assert_near(in_parts, in_whole, 0.2);
        assert_near(split.expected_min().unwrap() / whole.expected_min().unwrap(), 1.0, 1e-4);
        full += usize::from(in_whole > 99.9 * count as f64);
    }
    assert!((5..35).contains(&full), "{full}");
}
