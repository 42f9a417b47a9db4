//! The same rides never pay more than they need, whatever the weights.

use crate::routing::{Action, Choice, Router, Trip};
use crate::testing::question;

/// One bus between A and B, and another between B and C. Both need the ticket `near`. Home is a
/// drive from A.
fn two_buses(tickets: &str, parking_terms: &str) -> String {
    let bus = |from: &str, to: &str| {
        format!(
            r#"(id: "{from}{to}", mode: "bus", stops: ["{from}", "{to}"], hops: [(time: 10)],
                two_way: true, ticket: "near", headway: 10)"#
        )
    };
    let (first, second) = (bus("A", "B"), bus("B", "C"));
    format!(
        r#"Network(
            format: 2, name: "Two buses", currency: "EUR", coordinates: Plane,
            modes: [(id: "car", class: Private), (id: "bus", class: Transit)],
            nodes: [
                (id: "home", at: (0, 0)),
                (id: "A", at: (5, 0), zone: "a"),
                (id: "B", at: (10, 0), zone: "b"),
                (id: "C", at: (15, 0), zone: "c"),
            ],
            links: [(from: "home", to: "A", costs: {{"car": (time: 5)}}, two_way: true)],
            tickets: [{tickets}],
            lines: [{first}, {second}],
            interchanges: [(node: "A", parking: [(mode: "car", cost: (time: 1){parking_terms})])],
        )"#
    )
}

/// The tickets bought in one half of a trip, and what they cost together.
fn purchases(trip: &Trip) -> (Vec<u32>, f64) {
    let mut tickets = Vec::new();
    let mut fares = 0.0;
    for leg in &trip.legs {
        if let Action::Ride(ride) = &leg.action {
            tickets.extend(ride.bought.map(|ticket| ticket.0));
            fares += ride.fare;
        }
    }
    (tickets, fares)
}

/// Asks in every way, and expects each half to buy these tickets, by position, for this much.
#[track_caller]
fn assert_buys(network: &str, from: &str, tickets: &[u32], fare: f64) {
    let choice = if from == "home" { Choice::Exact } else { Choice::Transit };
    for timing in ["headways", "timetable"] {
        for weights in ["1,0,0", "0,0,1", "1,0.000000000001,0", "1,1,1", "0,1,0"] {
            for time in ["--depart", "--arrive"] {
                let flags = format!(
                    "--from {from} --to C --timing {timing} --weights {weights} {time} 08:00 \
                     --return 17:00 --window 5"
                );
                let (prepared, settings) = question(network, flags.split(' '));
                let answer = Router::new(&prepared).answer(&settings).unwrap();
                let trip = answer.trip(choice).unwrap();
                for half in [trip, trip.back.as_ref().unwrap()] {
                    let (bought, paid) = purchases(half);
                    assert_eq!(bought, tickets, "{flags}");
                    assert!((paid - fare).abs() < 1e-9, "{flags}: {paid}");
                }
                // The means come from the search's own costs, not from the legs.
                let mean = answer.window.as_ref().and_then(|ways| ways.of(choice.kind()));
                assert!(mean.is_some() || timing == "headways", "{flags}");
                for money in
                    mean.map(|way| way.mean.cost.money).into_iter().chain([trip.cost.money])
                {
                    assert!((money - 2.0 * fare).abs() < 1e-9, "{flags}: {money}");
                }
            }
        }
    }
}

const NEAR: &str = r#"(id: "near", price: 1.4, single: true)"#;

#[test]
fn a_through_ticket_is_bought_where_it_is_cheaper() {
    let tickets = format!(r#"{NEAR}, (id: "far", price: 1.8, covers: ["near"])"#);
    assert_buys(&two_buses(&tickets, ""), "A", &[1], 1.8);
    assert_buys(&two_buses(&tickets, ""), "home", &[1], 1.8);
}

#[test]
fn two_single_tickets_are_bought_where_they_save_a_cent() {
    let tickets = format!(r#"(id: "far", price: 2.81, covers: ["near"]), {NEAR}"#);
    assert_buys(&two_buses(&tickets, ""), "A", &[1, 1], 2.8);
}

#[test]
fn a_ticket_by_zone_is_priced_to_the_end_of_its_last_ride() {
    let prices = r#"(from: "a", to: "b", price: 0.1), (from: "c", to: "b", price: 0.1),
                    (from: "a", to: "c", price: 2.75), (from: "c", to: "a", price: 2.75)"#;
    let tickets = format!(r#"{NEAR}, (id: "far", price: 9, covers: ["near"], prices: [{prices}])"#);
    assert_buys(&two_buses(&tickets, ""), "A", &[1], 2.75);
}

#[test]
fn a_single_ticket_from_the_parking_leaves_the_cheapest_for_the_other_ride() {
    let tickets = format!(r#"(id: "far", price: 1.8, covers: ["near"]), {NEAR}"#);
    assert_buys(&two_buses(&tickets, r#", ticket: "near""#), "home", &[1], 1.4);
}
