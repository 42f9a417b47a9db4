//! What each pair chooses from, against single questions.

use super::logit::{Logit, Target};
use super::options::Options;
use crate::analysis::inquiry::Inquiry;
use crate::analysis::pairs::Routers;
use crate::network::NodeId;
use crate::network::demand::Demand;
use crate::progress::Progress;
use crate::routing::Router;
use crate::testing::random_clock_question;
use std::collections::BTreeMap;

#[test]
fn a_pair_chooses_among_the_trips_through_each_lot_that_are_not_pointless() {
    let (mut compared, mut pointless) = (0, 0);
    for seed in 0..400 {
        let (prepared, settings) = random_clock_question(seed, 7);
        let inquiry = Inquiry::new(&prepared, &settings, false).without_window();
        let to = settings.to.unwrap().node;
        let demand = Demand::new(
            "all",
            &prepared.network,
            NodeId::all(&prepared.network.nodes).map(|from| (from, to, 1.0)).collect(),
        );
        let options = Options::new(&inquiry, &demand, &Routers::new(&prepared), &Progress::default()).unwrap();
        let (prices, mut router) = (vec![0.0; options.lots.len()], Router::new(&prepared));
        let mut logit = Logit::new(&options, 0.5, &prices);
        for (column, pair) in
            options.columns.iter().flat_map(|column| column.pairs.iter().map(move |pair| (column, pair)))
        {
            let offered = logit.shares(column, pair).iter().filter_map(|alternative| {
                let Target::Lot(egress) = alternative.target else { return None };
                let lot = &options.lots[column.egresses[egress].lot];
                Some(((alternative.kind, lot.mode, lot.node), alternative.total))
            });
            let mut offered: BTreeMap<_, f64> = offered.collect();
            let from = options.origins[pair.origin].as_ref().unwrap().access.spot;
            for trip in router.trips_by_lot(&inquiry.settings.between(from, to)) {
                let (mode, node) = trip.parked().unwrap();
                let total = offered.remove(&(trip.kind, mode, node));
                if prepared.network[trip.lot().unwrap()].parking_for(mode).unwrap().capacity != Some(0.0) {
                    assert_eq!(total.is_none(), trip.is_pointless, "network {seed}");
                    assert!(total.is_none_or(|total| (total - trip.total).abs() < 1e-4), "network {seed}");
                    (compared, pointless) = (compared + 1, pointless + usize::from(trip.is_pointless));
                }
            }
            assert!(offered.is_empty(), "network {seed}");
        }
    }
    assert!(compared > 2_000 && pointless > 100, "{compared}, {pointless}");
}
