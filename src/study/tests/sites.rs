//! A site's figures against building its lot.

use super::*;
use crate::network::Cost;
use crate::network::edit::{Edit, ways_in};
use crate::study::appraisal::Appraisal;
use crate::study::sites::{Design, Site, Sites};

#[test]
fn a_site_brings_what_building_it_brings() {
    let (design, mut built) = (Design { parking: Cost::new(1.0, 0.5, 0.0), spaces: 20.0 }, 0);
    for seed in 0..140 {
        let (inquiry, demand, model) = random_town(seed, 6);
        let Ok(sites) = Sites::new(&inquiry, &demand, &model, design, 2, &Progress::default())
        else {
            continue;
        };
        let (before, has_road_in) =
            (loaded(&inquiry, &demand, &model), ways_in(inquiry.network(), sites.mode));
        // Where just as many have no other way as there are spaces, any price up to a day fills the
        // lot.
        if before.loads.iter().any(|load| load.price > 300.0 * before.minute) {
            continue;
        }
        let leading = sites.ranked.iter().take(2).map(std::slice::from_ref);
        for chosen in leading.chain([&sites.chosen[..]]).filter(|chosen| {
            !chosen.is_empty() && chosen.iter().all(|site| has_road_in[site.node.index()].is_ok())
        }) {
            let build = Edit::BuildLots(
                chosen.iter().map(|site| site.node).collect(),
                design.lot(sites.mode),
            );
            let option = changed(&inquiry, |network| *network = build.applied(network).unwrap());
            let after = loaded(&option, &demand, &model);
            let appraisal =
                Appraisal::new((inquiry.network(), &before), (option.network(), &after), 0.0);
            let promised =
                sites.in_minutes(chosen.iter().map(|site: &Site| site.benefit).sum()).unwrap();
            assert!(
                (appraisal.benefit_min.unwrap() - promised).abs() < 0.5 + 0.005 * promised,
                "network {seed}: {:?}, not {chosen:?}",
                appraisal.benefit_min
            );
            let sum = |figure: fn(&Site) -> f64| chosen.iter().map(figure).sum::<f64>();
            assert_near(sum(|site| site.new_riders), appraisal.trips[0], 0.05);
            assert_near(sum(|site| site.vehicle_km), appraisal.vehicle_km, 0.05);
            built += 1;
        }
    }
    assert!(built > 50, "{built}");
}

#[test]
fn a_full_sites_potential_ignores_its_fee_and_tells_it_from_the_others() {
    let inputs =
        crate::study::document::open("genoa-study".as_ref(), &Progress::default()).unwrap();
    let given = crate::study::Runner::default()
        .read(&inputs, &mut Vec::new(), &Progress::default())
        .unwrap();
    let inquiry = inputs.inquiry(&inputs.base);
    let ranked = |fee: f64| {
        let design = Design { parking: Cost::new(2.0, fee, 0.0), spaces: 20.0 };
        Sites::new(&inquiry, &given.demand, &refined(), design, 0, &Progress::default())
            .unwrap()
            .ranked
    };
    let [free, paid] = [0.0, 0.25].map(ranked);
    assert!(paid[0].price > 0.0 && paid[0].node == free[0].node, "{:?}", paid[0]);
    assert_near(paid[0].potential / free[0].potential, 1.0, 1e-3);
    assert!(free.is_sorted_by(|a, b| a.potential >= b.potential));
    assert!(free[10].potential < 0.95 * free[0].potential);
}
