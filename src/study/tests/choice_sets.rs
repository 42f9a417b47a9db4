//! What each pair chooses from, against single questions.

use crate::analysis::inquiry::Inquiry;
use crate::network::choice::ChoiceModel;
use crate::network::demand::Demand;
use crate::network::{Cost, NodeId};
use crate::progress::Progress;
use crate::routing::Router;
use crate::study::assignment::logit::Logit;
use crate::study::skims::Skims;
use crate::testing::random_clock_question;
use std::collections::BTreeMap;
use std::sync::Arc;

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
        let skims = Skims::new(&inquiry, &Arc::new(demand), &Progress::default()).unwrap();
        let logit = Logit::new(
            &skims,
            &prepared.network,
            &ChoiceModel { dispersion: Some(0.5), ..ChoiceModel::default() },
        )
        .unwrap();
        let mut router = Router::new(&prepared);
        for (column, pair) in skims
            .columns
            .iter()
            .flat_map(|column| column.pairs.iter().map(move |pair| (column, pair)))
        {
            let offered = column.egresses.iter().filter_map(|egress| {
                let (lot, fee) = (&skims.lots[egress.lot], logit.terms[egress.lot]?.fee);
                let total = egress
                    .total_after(&skims.drives[pair.origin as usize][egress.lot], &skims.scale)
                    + skims.scale.total(Cost::price(fee));
                total.is_finite().then_some(((egress.kind, lot.mode, lot.node), total))
            });
            let mut offered: BTreeMap<_, f64> = offered.collect();
            let from = skims.spots[pair.origin as usize].unwrap();
            for trip in router.trips_by_lot(&inquiry.settings.between(from, to)) {
                let (mode, node) = trip.parked().unwrap();
                let total = offered.remove(&(trip.kind, mode, node));
                if prepared.network[trip.lot().unwrap()].parking_for(mode).unwrap().capacity
                    != Some(0.0)
                {
                    assert_eq!(total.is_none(), trip.is_pointless, "network {seed}");
                    assert!(
                        total.is_none_or(|total| (total - trip.total).abs() < 1e-4),
                        "network {seed}"
                    );
                    (compared, pointless) =
                        (compared + 1, pointless + usize::from(trip.is_pointless));
                }
            }
            assert!(offered.is_empty(), "network {seed}");
        }
    }
    assert!(compared > 2_000 && pointless > 100, "{compared}, {pointless}");
}
