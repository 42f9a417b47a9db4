//! Lots that fill, in Plan and in Trip.

use super::driver::Window;
use crate::gui::message::Message;
use crate::network::{Clock, Settings};
use crate::report;
use crate::words::places;

const WARNING: &str = "is probably full when you reach it";

fn crowd_the_lots(window: &mut Window) {
    window.click("Demand");
    window.fill("Park and ride today", "62");
}

fn leave_at(window: &mut Window, minutes: f64) {
    let settings: Settings = window.app().state.settings.at(Clock::from_minutes(minutes as u32));
    window.harness.state_mut().as_mut().unwrap().apply(vec![Message::Ask(settings)]);
    window.settle();
}

#[test]
fn a_full_lot_is_told_of_in_demand_and_on_its_card() {
    let mut window = Window::new();
    crowd_the_lots(&mut window);
    let findings = window.findings();
    let (network, assignment) = findings.comparison.base.loaded();
    let loads = assignment.loads.iter();
    let fullest = loads.max_by(|a, b| a.turned_away().total_cmp(&b.turned_away())).unwrap();
    let sentence = report::assignment::filling(network, fullest).unwrap();
    assert_eq!(window.count(&sentence), 1);
    window.hover(window.place(&network.site(fullest.lot).id));
    window.harness.run_steps(8);
    assert_eq!(window.count(&sentence), 2);
}

#[test]
fn a_trip_to_a_lot_that_has_filled_is_warned_and_given_another() {
    let mut window = Window::new();
    assert!(!window.shows(WARNING));
    crowd_the_lots(&mut window);
    window.click("Trip workspace");
    let findings = window.findings();
    let (network, assignment) = findings.comparison.base.loaded();
    let trip = window.app().state.featured().unwrap().1.clone();
    let load_of = |trip: &crate::routing::Trip| {
        let parked = (trip.lot().unwrap(), trip.parked().unwrap().0);
        assignment.loads.iter().find(|load| (load.lot, load.mode) == parked).unwrap()
    };
    let fills_at_min = load_of(&trip).fills_at_min.unwrap();

    leave_at(&mut window, fills_at_min);
    window.assert_shows(&format!("{} {WARNING}", places::site(network, trip.lot().unwrap())));
    let state = &window.app().state;
    let trip = state.featured().unwrap().1;
    let next = state.next_best(trip, state.trips_by_lot.result.as_ref().unwrap()).unwrap();
    let reached_at_min = next.leaves_min + next.drive_min();
    assert!(load_of(next).fills_at_min.is_none_or(|fills_at_min| reached_at_min < fills_at_min));
    let name = places::site(network, next.lot().unwrap());
    window.assert_shows(&format!("The next best lot with room is {name}"));

    leave_at(&mut window, fills_at_min - 60.0);
    assert!(!window.shows(WARNING));

    // The loads are of the network as it was.
    leave_at(&mut window, fills_at_min);
    window.add_lot("buranello");
    window.click("Trip workspace");
    assert!(!window.shows(WARNING));
}
