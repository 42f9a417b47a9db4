//! Catchments against single questions.

use super::catchment::Catchment;
use super::inquiry::Inquiry;
use crate::network::{Cost, Network, NodeId};
use crate::progress::Progress;
use crate::routing::{Prepared, Router};
use crate::testing::random_question;
use std::sync::Arc;

fn changed(inquiry: &Inquiry, change: impl FnOnce(&mut Network)) -> Inquiry {
    let mut network = inquiry.network().clone();
    change(&mut network);
    Inquiry { prepared: Prepared::new(Arc::new(network)), ..inquiry.clone() }
}

#[test]
fn catchments_agree_with_single_questions() {
    let mut served = 0;
    for seed in 0..600 {
        let (prepared, settings) = random_question(seed, 4);
        let mut inquiry = Inquiry::new(&prepared, &settings, seed % 3 == 0);
        if seed % 2 == 0 {
            // Walks that cost by their time alone are searched another way.
            inquiry = changed(&inquiry, |network| {
                for (_, cost) in network.links.iter_mut().flat_map(|link| &mut link.costs) {
                    *cost = Cost::new(1.0, 0.0, 0.5) * cost.time;
                }
            });
        }
        let catchment = Catchment::new(&inquiry, &Progress::default()).unwrap();
        let mut router = Router::new(&inquiry.prepared);
        for node in NodeId::all(&inquiry.network().nodes) {
            let single = inquiry
                .ask(&mut router, &inquiry.settings.between(node, settings.to.unwrap()))
                .map(|trip| trip.total);
            assert_eq!(single.is_some(), catchment.total(node).is_some(), "network {seed}");
            assert!(
                single.is_none_or(|total| (total - catchment.total(node).unwrap()).abs() < 1e-6),
                "network {seed}, {node:?}"
            );
            served += usize::from(single.is_some());
        }
    }
    assert!(served > 3_000);
}
