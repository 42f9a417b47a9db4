//! Catchments, loads and sites against single questions and closed forms.

use super::assignment::Assignment;
use super::catchment::Catchment;
use super::inquiry::Inquiry;
use super::sites::Sites;
use crate::network::demand::Demand;
use crate::network::edit::Edit;
use crate::network::{Cost, Network, NodeId};
use crate::progress::Progress;
use crate::routing::{Prepared, Router};
use crate::testing::{question, random_question};
use std::sync::Arc;

fn all_pairs(network: &Network) -> Demand {
    let nodes = NodeId::all(&network.nodes);
    Demand::new(
        "all",
        network,
        nodes.clone().flat_map(|from| nodes.clone().map(move |to| (from, to, f64::from(1 + from.0 % 3)))).collect(),
    )
}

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
                network
                    .links
                    .iter_mut()
                    .flat_map(|link| &mut link.costs)
                    .for_each(|(_, cost)| *cost = Cost::new(1.0, 0.0, 0.5) * cost.time)
            });
        }
        let (catchment, mut router) =
            (Catchment::new(&inquiry, &Progress::default()).unwrap(), Router::new(&inquiry.prepared));
        for node in NodeId::all(&inquiry.network().nodes) {
            let single =
                inquiry.ask(&mut router, &inquiry.settings.between(node, settings.to.unwrap())).map(|trip| trip.total);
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

/// 100 drivers, who pay 10 by the near lot and 11 by the far one.
fn two_lots(near_spaces: u32, far_spaces: u32) -> Assignment {
    let text = format!(
        r#"Network(format: 1, name: "Two lots", coordinates: Plane,
            modes: [(id: "car", class: Private), (id: "bus", class: Transit)],
            nodes: [(id: "home", at: (0, 0)), (id: "near", at: (1, 1)), (id: "far", at: (1, 2)), (id: "town", at: (2, 0))],
            links: [(from: "home", to: "near", costs: {{"car": (time: 4)}}), (from: "home", to: "far", costs: {{"car": (time: 5)}})],
            lines: [(id: "1", mode: "bus", stops: ["near", "town"], hops: [(time: 6)]), (id: "2", mode: "bus", stops: ["far", "town"], hops: [(time: 6)])],
            interchanges: [(node: "near", parking: [(mode: "car", cost: (), capacity: {near_spaces})]), (node: "far", parking: [(mode: "car", cost: (), capacity: {far_spaces})])])"#
    );
    let (prepared, settings) = question(&text, ["--must-park"]);
    let demand = Demand::new("drivers", &prepared.network, vec![(NodeId(0), NodeId(3), 100.0)]);
    let mut assignment =
        Assignment::new(&Inquiry::new(&prepared, &settings, false), &demand, 0.5, &Progress::default()).unwrap();
    assignment.loads.sort_by_key(|load| load.lot);
    assignment
}

#[test]
fn two_lots_settle_at_the_closed_form() {
    let near = |actual: f64, expected: f64| assert!((actual - expected).abs() < 0.02, "{actual}, not {expected}");
    near(two_lots(100, 100).loads[0].vehicles, 100.0 / (1.0 + (-1.0_f64).exp()));
    let tight = two_lots(30, 100);
    near(tight.loads[1].vehicles, 70.0);
    near(tight.loads[0].price, 1.0 + (70.0_f64 / 30.0).ln());
    near(tight.driving_min / 100.0, 4.7);
    let short = two_lots(50, 49);
    assert!(short.has_converged && short.convergence.len() < 500, "{}", short.convergence.len());
    near(short.unserved_trips, 1.0);
    near(two_lots(0, 0).unserved_trips, 100.0);
}

#[test]
fn no_trip_is_lost_and_no_lot_overflows() {
    let (mut full, mut unsettled) = (0, 0);
    for seed in 0..150 {
        let (prepared, settings) = random_question(seed, 5);
        let limited = |network: &mut Network| {
            network
                .interchanges
                .iter_mut()
                .flat_map(|interchange| &mut interchange.parking)
                .zip(seed..)
                .for_each(|(parking, draw)| parking.capacity = Some((draw % 5 * 3) as f64))
        };
        let inquiry = changed(&Inquiry::new(&prepared, &settings, seed % 4 == 0), limited);
        let demand = all_pairs(inquiry.network());
        let assignment =
            Assignment::new(&inquiry, &demand, [0.05, 0.5, 5.0][seed as usize % 3], &Progress::default()).unwrap();
        assert!(
            (assignment.trips.iter().sum::<f64>() + assignment.unserved_trips - demand.trips()).abs() < 1e-6,
            "network {seed}"
        );
        assert!(assignment.loads.iter().all(|load| load.vehicles <= load.capacity.unwrap() * 1.001), "network {seed}");
        full += assignment.loads.iter().filter(|load| load.price > 0.0).count();
        unsettled += usize::from(!assignment.has_converged);
    }
    assert!(full > 100 && unsettled == 0, "{full} full, {unsettled} unsettled");
}

#[test]
fn a_site_saves_what_building_it_saves() {
    let (parking, mut built) = (Cost::new(1.0, 0.5, 0.0), 0);
    for seed in 0..120 {
        let (prepared, settings) = random_question(seed, 6);
        let inquiry = Inquiry::new(&prepared, &settings, false);
        let demand = all_pairs(inquiry.network());
        let Ok(sites) = Sites::new(&inquiry, &demand, parking, &Progress::default()) else { continue };
        let has_road_in = crate::network::edit::ways_in(inquiry.network(), sites.mode);
        for site in sites.ranked.iter().filter(|site| has_road_in[site.node.index()].is_ok()).take(2) {
            let with_lot = changed(&inquiry, |network| {
                *network = Edit::AddLot(site.node, sites.mode, parking).applied(network).unwrap()
            });
            let mut routers = [&inquiry, &with_lot].map(|side| Router::new(&side.prepared));
            let saved = demand.flows.iter().filter_map(|&(from, to, trips)| {
                let [before, after] = routers
                    .each_mut()
                    .map(|router| inquiry.ask(router, &inquiry.settings.between(NodeId(from), NodeId(to))));
                Some(trips * (before?.total - after?.total))
            });
            assert!((saved.sum::<f64>() - site.gain.saving).abs() < 1e-3, "network {seed}: {site:?}");
            built += 1;
        }
    }
    assert!(built > 50);
}
