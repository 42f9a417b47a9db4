//! An edit is told as it was made, from the two networks alone.

use super::between;
use crate::file::ron_text;
use crate::network::edit::Edit;
use crate::network::edit::routes::{Frequency, Hours, RouteChange};
use crate::network::{Clock, Cost, LineId, ModeId, Network, NodeId, Parking};

fn town(lines: &str) -> Network {
    let text = format!(
        r#"Network(format: 2, name: "Town", currency: "EUR", coordinates: Plane,
        modes: [(id: "car", class: Private), (id: "tram", class: Transit)],
        nodes: [(id: "a", name: "Abbey", at: (0, 0)), (id: "b", name: "Bank", at: (1000, 0)),
            (id: "osm:1", at: (0, 50))],
        links: [(from: "a", to: "osm:1", name: "Mill Lane", two_way: false, costs: {{"car": ()}})],
        lines: [{lines}])"#
    );
    ron_text::parse(&text, "test").unwrap()
}

/// From 06:00 to 22:00, with gaps of 9 to 13 minutes that differ by direction.
fn uneven() -> Network {
    let line = |id: &str, stops: &str, first_min: u32| {
        let mut runs = String::new();
        let mut at_min = first_min;
        for gap_min in [10, 12, 9, 13, 11].into_iter().cycle().take(87) {
            let [start, end] = [at_min, at_min + 5].map(Clock::from_minutes);
            runs += &format!(r#"(departs: ["{start}", "{end}"]),"#);
            at_min += gap_min;
        }
        format!(
            r#"(id: "{id}", name: "5", mode: "tram", stops: {stops}, hops: [(time: 5)],
            runs: [{runs}]),"#
        )
    };
    town(&(line("out", r#"["a", "b"]"#, 361) + &line("back", r#"["b", "a"]"#, 367)))
}

fn edited(network: &Network, way: Option<usize>, hours: [&str; 2], how: Frequency) -> Network {
    let [from, to] = hours.map(|time| Clock::parse(time, Clock::LATEST).unwrap());
    let change = RouteChange::Frequency(Hours { from, to }, how);
    Edit::ChangeRoute(LineId(0), way, change).applied(network).unwrap()
}

fn told(before: &Network, after: &Network) -> String {
    between(before, after).remove(0).words
}

#[test]
fn a_factor_or_a_headway_and_its_hours_are_found_in_an_uneven_timetable() {
    let before = uneven();
    let edits = [
        (Frequency::Times(2.0), "twice as often"),
        (Frequency::Times(3.0), "three times as often"),
        (Frequency::Times(1.5), "50% more often"),
        (Frequency::Times(0.5), "half as often"),
        (Frequency::Every { headway_min: 4.0 }, "now every 4 min"),
    ];
    for (frequency, words) in edits {
        for hours @ [from, to] in [["07:00", "09:30"], ["16:30", "19:00"]] {
            let after = edited(&before, None, hours, frequency);
            assert_eq!(told(&before, &after), format!("{words}, {from} to {to}"));
        }
    }
}

#[test]
fn two_peaks_a_whole_day_and_one_direction_are_told_apart() {
    let before = uneven();
    let twice = Frequency::Times(2.0);
    let morning = edited(&before, None, ["07:00", "09:30"], twice);
    assert_eq!(
        told(&before, &edited(&morning, None, ["17:00", "19:00"], twice)),
        "twice as often, 07:00 to 09:30; twice as often, 17:00 to 19:00"
    );
    let all_day = edited(&before, None, ["00:00", "24:00"], twice);
    assert_eq!(told(&before, &all_day), "twice as often, all day");
    let one_way = edited(&before, Some(1), ["07:00", "09:30"], twice);
    assert_eq!(told(&before, &one_way), "twice as often, 07:00 to 09:30, toward Abbey");
}

#[test]
fn headways_that_vary_by_the_hour_change_by_one_factor_or_to_one_headway() {
    let before = town(
        r#"(id: "5", mode: "tram", stops: ["a", "b"], hops: [(time: 5)], service: [
            (from: "06:00", to: "08:00", headway: 10), (from: "08:00", to: "20:00", headway: 15)])"#,
    );
    let said = |how| told(&before, &edited(&before, None, ["07:00", "09:30"], how));
    assert_eq!(said(Frequency::Times(2.0)), "twice as often, 07:00 to 09:30");
    assert_eq!(said(Frequency::Every { headway_min: 5.0 }), "now every 5 min, 07:00 to 09:30");
}

#[test]
fn a_new_lot_is_one_edit_with_its_driveway_and_has_a_name_and_a_place() {
    let before = uneven();
    let cost = Cost::minutes(2.0) + Cost::price(1.5);
    let lot = Parking { capacity: Some(400.0), ..Parking::new(ModeId(0), cost) };
    let built = |node| Edit::BuildLots(vec![NodeId(node)], lot.clone()).applied(&before).unwrap();
    let changes = between(&before, &built(0));
    assert_eq!(changes.len(), 2);
    for change in changes {
        assert_eq!(change.topic, "Abbey");
        assert_eq!(change.words, "a new car lot of 400 spaces, at a fee of €1.50, 2 min to park");
        assert_eq!(change.outline, [before[NodeId(0)].at]);
    }
    assert_eq!(between(&before, &built(2))[0].topic, "Mill Lane");
}
