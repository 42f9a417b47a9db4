//! What a real city brings: zones, proposed sites, bicycles, lifts, positions and other scripts.

use super::driver::Window;
use crate::export::picture;
use crate::gui::views::map::marks::overlay_of;
use crate::network::zone;
use crate::scene::palette::LIGHT;
use crate::scene::symbols;
use eframe::egui::{Key, Modifiers, vec2};

//   home ── site (proposed) ── lot ── stand ────── town      a bus from site and lot to town
const TOWN: &str = r#"Network(format: 2, name: "Town", currency: "GBP",
    modes: [(id: "car", class: Private), (id: "bus", class: Transit),
        (id: "drop-off", class: Private, drop_off_by: "car"), (id: "bike", name: "Bicycle", class: Private, ignores_profiles: true)],
    nodes: [(id: "home", at: (0, 0)), (id: "bend", at: (0.01, 0)), (id: "site", name: "Field", at: (0.01, 0.01)), (id: "lot", name: "Halt", at: (0, 0.03)),
        (id: "stand", name: "Stand", at: (-0.01, 0.05)), (id: "town", name: "Square", at: (0, 0.1))],
    links: [
        (from: "home", to: "site", costs: {"car": (time: 1)}, two_way: true, class: Street),
        (from: "home", to: "lot", name: "Low Road", costs: {"walk": (time: 40), "car": (time: 4), "bike": (time: 12)}, two_way: true, class: Street),
        (from: "home", to: "bend", costs: {"car": (time: 1)}, two_way: true, class: Street),
        (from: "lot", to: "stand", costs: {"bike": (time: 12)}, two_way: true, class: Street),
        (from: "lot", to: "town", name: "High Road", costs: {"walk": (time: 90), "car": (time: 40), "bike": (time: 60)}, two_way: true, class: Street),
    ],
    lines: [(id: "1", mode: "bus", stops: ["site", "lot", "town"], hops: [(time: 1), (time: 5)], two_way: true)],
    interchanges: [
        (node: "lot", parking: [(mode: "car", cost: (time: 1, money: 3)), (mode: "drop-off", cost: ()), (mode: "bike", cost: ())]),
        (node: "site", proposed: true, parking: [(mode: "car", cost: ())]),
        (node: "stand", parking: [(mode: "bike", cost: ())]), (node: "town"),
    ],
    street_parking: [(mode: "car", cost: (time: 3), tariff: [(up_to: 120, price: 1)]), (mode: "drop-off", cost: ())],
    defaults: (from: "home", to: "town", without: ["drop-off", "bike"], connectivity: (min: 0), accessibility: (min: 0)))"#;

fn window_on(text: &str) -> Window {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("town.parkride");
    let mut network = crate::file::ron_text::parse(text, "town").unwrap();
    network.interchanges[0].parking[0].estimated_fee =
        Some(crate::network::EstimatedFee { price: 3.0, longest_stay_min: None });
    crate::file::save(&network, &path).unwrap();
    let mut window = Window::new();
    // The harness would panic on a letter that this machine has no font for.
    window.harness.ctx.set_missing_glyph_policy(eframe::egui::MissingGlyphPolicy::Tofu);
    window.open(path);
    window.harness.state_mut().as_mut().unwrap().state.document.watch = None;
    window
}

fn map_text(window: &Window) -> String {
    let state = &window.app().state;
    let camera = window.app().map.camera(&window.app().state);
    picture::map(state.scene(&camera, &LIGHT), overlay_of(state, None), "")
}

fn drawn_lots(window: &Window) -> Vec<&str> {
    let state = &window.app().state;
    let camera = window.app().map.camera(&window.app().state);
    let symbols = symbols::in_view(state.scene(&camera, &LIGHT), overlay_of(state, None));
    let has_parking = |node| {
        state
            .city
            .prepared
            .interchange_at(node)
            .is_some_and(|id| !state.network()[id].parking.is_empty())
    };
    let lots = symbols
        .iter()
        .filter(|symbol| symbol.role >= crate::scene::roles::Role::Lot && has_parking(symbol.node));
    lots.map(|symbol| state.network()[symbol.node].id.as_str()).collect()
}

#[test]
fn a_proposed_site_counts_and_shows_only_when_switched_on() {
    assert!(!Window::new().shows("proposed site"));
    let mut window = window_on(TOWN);
    window.assert_shows("Park at Halt");
    assert_eq!(drawn_lots(&window), ["lot"]);
    assert!(!window.shows("Cannot be used") && !map_text(&window).contains("Proposed site"));
    window.click("Use the 1 proposed site");
    window.assert_shows("Park at Field (proposed)");
    assert!(map_text(&window).contains("Proposed site") && drawn_lots(&window).contains(&"site"));
    window.click("Edit workspace");
    window.click_at(window.place("site"));
    window.click("Only proposed");
    assert!(window.shows("Park at Field") && !window.shows("(proposed)"));
}

#[test]
fn a_lift_and_a_bicycle_are_not_parked() {
    let mut window = window_on(TOWN);
    window.click("Leave out Car");
    window.click("Allow Drop-off");
    for text in [
        "Drop-off and ride",
        "Get a lift to Halt",
        "Get out at Halt",
        "The driver's way without you counts too: 4 min",
    ] {
        window.assert_shows(text);
    }
    assert!(!window.shows("Park at") && !window.shows("street parking"));
    window.click("Leave out Drop-off");
    window.click("Allow Bicycle");
    for text in ["Cycle and ride", "Cycle to Halt", "Leave the bicycle at Halt"] {
        window.assert_shows(text);
    }
    assert!(drawn_lots(&window).contains(&"stand"));
}

#[test]
fn a_stay_that_the_street_forbids_is_given_as_the_reason() {
    window_on(TOWN).assert_shows(
        "No drive trip: the street at the destination allows 2 h and the stay is 8 h",
    );
    assert!(!window_on(&TOWN.replace("up_to: 120", "up_to: 600")).shows("No drive trip"));
}

#[test]
fn the_last_leg_leads_to_the_click() {
    let mut window = window_on(TOWN);
    let clicked = window.place("town").lerp(window.place("lot"), 0.1) + vec2(0.0, 1.0);
    window.click("The next click on the map sets the destination");
    window.click_at(clicked);
    window.assert_shows("Walk to the chosen point on High Road");
    window.assert_shows("Arrive at the chosen point on High Road");
    let app = window.app();
    let [marker, wanted] =
        [app.state.settings.to.unwrap().at.unwrap(), app.map.point_at(&app.state, clicked)];
    assert!(crate::network::geometry::distance_m(marker, wanted) < 2.0);
}

#[test]
fn zones_are_added_dragged_resized_and_deleted_and_only_an_estimated_fee_follows() {
    let mut window = window_on(TOWN);
    let fee = |window: &Window| window.app().state.network().interchanges[0].parking[0].cost.money;
    let lot = window.place("lot");
    let town = window.place("town");
    window.click("Edit workspace");
    window.click("Zone tool");
    window.click("Add a zone");
    window.click_at(town);
    window.fill("Zone name field", "Old Town");
    window.fill("Car fee", "9");
    window.assert_shows("£");
    assert!(map_text(&window).contains(">Old Town<") && fee(&window) == 3.0);
    window.drag(town, lot + vec2(70.0, 0.0));
    assert_eq!(fee(&window), 3.0);
    window.drag(lot + vec2(115.0, 0.0), lot + vec2(160.0, 0.0));
    assert_eq!(fee(&window), 9.0);
    window.click("Delete the zone");
    assert!(fee(&window) == 3.0 && zone::zones(window.app().state.network()).is_empty());
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(fee(&window), 9.0);
    window.click("Select tool");
    window.click_at(lot);
    window.assert_shows("The fee is an estimate");
    window.click_at(window.first_rect("Parking money").center());
    window.enter("5");
    assert!(!window.shows("The fee is an estimate"));
    window.click("Zone tool");
    window.click("Old Town");
    window.click("Redraw");
    for corner in [vec2(-20.0, -20.0), vec2(20.0, -20.0), vec2(0.0, 30.0)] {
        window.click_at(town + corner);
    }
    window.click("Finish");
    assert_eq!(
        window.app().state.network().street_parking.last().unwrap().nodes,
        Some(vec![window.node("town")])
    );
    assert_eq!(fee(&window), 5.0);
}

#[test]
fn a_crowd_of_lots_is_thinned_and_keeps_the_chosen_one() {
    let each = |item: &dyn Fn(usize) -> String| (0..200).map(item).collect::<String>();
    let nodes =
        each(&|number| format!(r#"(id: "p{number}", at: (0.02, {})),"#, number as f64 * 1e-4));
    let lots =
        each(&|number| format!(r#"(node: "p{number}", parking: [(mode: "car", cost: ())]),"#));
    let window = window_on(
        &TOWN
            .replace("nodes: [", &format!("nodes: [{nodes}"))
            .replace(r#"(node: "town"),"#, &format!(r#"(node: "town"), {lots}"#)),
    );
    let drawn = drawn_lots(&window);
    assert!(drawn.contains(&"lot") && (3..30).contains(&drawn.len()), "{drawn:?}");
}

#[test]
fn other_scripts_are_laid_out_and_a_letter_in_no_font_is_warned_of() {
    let window =
        window_on(&TOWN.replace("Halt", "محطة الشمال").replace("Square", "東口駅 \u{50000}"));
    window.assert_shows("Park at الشمال محطة");
    window.assert_shows("no font on this system has");
    assert!(!window_on(TOWN).shows("no font"));
}

#[test]
fn a_large_network_works_out_every_pair_and_the_remedies_when_asked() {
    let junctions: String =
        (0..2_000).map(|number| format!("(id: \"far{number}\", at: (44.43, 8.95)),")).collect();
    let text = include_str!("../../../networks/genoa.ron").replacen(
        "\n    nodes: [",
        &format!("\n    nodes: [{junctions}"),
        1,
    );
    let mut window = window_on(&text);
    window.assert_shows("6 rows");
    assert!(!window.shows("36 rows"));
    window.click("Every pair");
    window.assert_shows("36 rows");
    let mut window =
        window_on(&text.replacen("without: [\"moto\"]", "without: [\"moto\", \"car\"]", 1));
    assert!(window.app().state.engine.explanation.diagnosis.remedies.is_empty());
    window.click("Find what would give one");
    assert!(!window.app().state.engine.explanation.diagnosis.remedies.is_empty());
}
