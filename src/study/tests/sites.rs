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
            let appraisal = Appraisal::new(
                (inquiry.network(), &before),
                (option.network(), &loaded(&option, &demand, &model)),
                0.0,
            );
            let promised =
                sites.in_minutes(chosen.iter().map(|site: &Site| site.benefit).sum()).unwrap();
            assert!(
                (appraisal.benefit_min.unwrap() - promised).abs() < 0.5 + 0.005 * promised,
                "network {seed}: {:?}, not {chosen:?}",
                appraisal.benefit_min
            );
            built += 1;
        }
    }
    assert!(built > 50, "{built}");
}
