//! Totals in the unit of the switch, and the answer in plain words.

use super::driver::Window;
use crate::gui::message::Message;
use crate::network::{Settings, Weights};
use crate::routing::Choice;

/// Driving takes 10 minutes. Park and ride takes over three hours, on a slow bus.
const SLOW_BUS: &str = r#"Network(format: 2, name: "Town", currency: "GBP",
    modes: [(id: "car", class: Private), (id: "bus", class: Transit)],
    nodes: [(id: "home", at: (0, 0)), (id: "lot", at: (0, 0.03)), (id: "town", at: (0, 0.1))],
    links: [
        (from: "home", to: "lot", costs: {"car": (time: 4)}, two_way: true),
        (from: "lot", to: "town", costs: {"car": (time: 6)}, two_way: true),
    ],
    lines: [(id: "1", mode: "bus", stops: ["lot", "town"], hops: [(time: 227)])],
    interchanges: [(node: "lot", parking: [(mode: "car", cost: ())]), (node: "town")],
    street_parking: [(mode: "car", cost: ())],
    defaults: (from: "home", to: "town", connectivity: (min: 0), accessibility: (min: 0)))"#;

impl Window {
    /// That the featured trip has this total, and that the window words it so.
    #[track_caller]
    pub fn assert_shows_total(&self, total: f64) {
        assert!((self.total() - total).abs() < 1e-9, "{} is not {total}", self.total());
        self.assert_shows(&format!("feels like {}", self.app().state.measure().amount(total)));
    }
}

fn weigh(window: &mut Window, parts: [f64; 3]) {
    let weights = Weights::from_parts(parts);
    let settings = Settings { weights, ..window.app().state.settings.clone() };
    window.harness.state_mut().as_mut().unwrap().apply(vec![Message::Ask(settings)]);
    window.settle();
}

#[test]
fn the_switch_changes_panel_table_and_title_and_each_workspace_remembers() {
    let mut window = Window::new();
    window.assert_shows("Takes 30 min and costs €6.65");
    for (unit, worth, heading, cell, margin) in [
        ("minutes", "56 min", "Total, min", "56.3", "3.2 min worse: €2.65 cheaper"),
        ("points", "11.26 points", "Total, points", "12.13", "0.63 points worse: "),
        ("money", "€16.08", "Total, EUR", "17.32", "€0.90 worse: "),
    ] {
        window.click(&format!("Totals in {unit}"));
        for text in [&format!("Park and ride, feels like {worth}"), heading, cell, margin] {
            window.assert_shows(text);
        }
        assert!(window.app().title.contains(&format!("(feels like {worth})")));
    }
    window.click("Paper workspace");
    assert!(window.app().title.contains("11.26 points"));
    window.click("Trip workspace");
    window.assert_shows("feels like €16.08");
}

#[test]
fn a_unit_with_no_weight_says_why_and_returns_with_its_weight() {
    let mut window = Window::new();
    weigh(&mut window, [0.0, 1.0, 0.0]);
    window.assert_shows("Time has no weight, so totals are shown in money.");
    window.assert_shows(&format!("feels like €{:.2}", window.total()));
    weigh(&mut window, [0.2, 0.7, 0.1]);
    window.assert_shows("feels like 56 min");
}

#[test]
fn park_and_ride_is_one_row_until_the_shortlist_misses_the_best_lot() {
    let mut window = Window::new();
    window.click_at(window.place("staglieno"));
    assert_eq!(window.count("Park and ride, "), 1);
    window.click("40%");
    window.assert_shows("Park and ride, shortlist, feels like");
    window.assert_shows("Park and ride, any lot, feels like");
    assert!(!window.shows("heuristic") && !window.shows("P+R"));
}

#[test]
fn a_losing_lot_says_why_and_leads_to_what_would_make_it_win() {
    let mut window = Window::new();
    let winner = window.app().state.featured().unwrap().1.lot();
    window.click("How could Cornigliano win?");
    window.click("Cut the fee");
    let state = &window.app().state;
    let lot = state.featured().unwrap().1.lot();
    assert_ne!(lot, winner);
    assert_eq!(state.network().site(lot.unwrap()).label(), "Cornigliano");
}

#[test]
fn a_lot_that_needs_both_cuts_wins_with_one_click() {
    let mut window = Window::new();
    window.click_at(window.place("staglieno"));
    window.click("How could Staglieno win?");
    window.click("Make both cuts");
    let state = &window.app().state;
    let lot = state.featured().unwrap().1.lot().unwrap();
    assert_eq!(state.network().site(lot).label(), "Staglieno");
}

#[test]
fn an_absurd_way_says_so_and_goes_last() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("slow.ron");
    std::fs::write(&path, SLOW_BUS).unwrap();
    let window = Window::on(path);
    let answer = window.app().state.engine.answer().unwrap();
    assert_eq!(answer.recommended().unwrap().0, Choice::Drive);
    let row = window.rect("Park and ride, far too slow: 231 min");
    let worth = window.app().state.measure().amount(window.total());
    assert!(row.top() > window.rect(&format!("Drive, feels like {worth}")).top());
    window.assert_shows("Far too slow: it takes 3 h 51");
    assert!(!window.shows("How could"));
}

#[test]
fn plans_gains_and_their_legend_follow_the_switch() {
    let mut window = Window::on_the_worked_study();
    window.click("Compare");
    let findings = window.findings();
    let (option, found) = &findings.comparison.options[0];
    window.click(&format!("Show {}", option.name));
    for (unit, symbol, gain) in
        [("money", "EUR", found.benefit_money), ("minutes", "min", found.benefit_min)]
    {
        window.click(&format!("Totals in {unit}"));
        let gain = crate::words::table::Cell::Change(gain.unwrap(), 0).grouped();
        window.assert_shows(&format!("{gain} {symbol} a peak"));
        let legend = &window.app().state.thematic.as_ref().unwrap().legend;
        assert!(legend[0].1.ends_with(&format!("{symbol} a trip")), "{}", legend[0].1);
    }
}
