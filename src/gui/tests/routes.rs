//! Editing by route, station and lot.

use super::driver::{Window, valley};
use crate::gui::model::tool::Selection;
use crate::network::{Clock, Line};
use eframe::egui::{Key, Modifiers, vec2};

fn with_route(mut window: Window, name: &str) -> Window {
    window.click("Edit workspace");
    window.fill("Find a route", name);
    window
}

fn line<'a>(window: &'a Window, id: &str) -> &'a Line {
    window.app().state.network().lines.iter().find(|line| line.id == id).unwrap()
}

#[test]
fn a_route_is_found_doubled_told_in_words_and_undone_in_one_step() {
    let mut window = with_route(Window::new(), "metro");
    let before = window.total();
    window.assert_shows("Toward Brignole");
    window.assert_shows("Toward Brin");
    window.click("Multiply");
    assert_eq!(
        line(&window, "metro").running_at(Clock::MORNING_PEAK).unwrap().headway_min,
        Some(2.5)
    );
    assert!(window.total() < before);
    window.click("Changes");
    window.assert_shows("twice as often, 07:00 to 09:30");
    window.press(Modifiers::COMMAND, Key::Z);
    window.assert_shows("Nothing has been edited");
    assert_eq!(window.total(), before);
}

#[test]
fn runs_get_a_headway_a_shift_and_a_speed_and_are_closed() {
    let mut window = with_route(Window::on(valley()), "express");
    window.assert_shows("2 runs, timed at");
    window.fill("Change until", "08:00");
    window.click("Set the headway");
    window.assert_shows("7 runs, timed at");
    window.press(Modifiers::COMMAND, Key::B);
    for (page, button) in
        [("Shift", "Run later"), ("Speed", "Make it faster"), ("Close", "Close the route")]
    {
        window.click(page);
        window.click(button);
    }
    window.click("Changes");
    window.assert_shows("closed; 5 min later; end to end 10 → 9 min");
    window.click("Since it was opened");
    window.assert_shows("closed; 5 more runs, 07:00 to 09:00");
}

#[test]
fn a_route_is_extended_by_a_click_on_the_map() {
    let mut window = with_route(Window::new(), "metro");
    window.click("Extend");
    window.click("Extend beyond Brin");
    window.click_at(window.place("rivarolo"));
    assert_eq!(line(&window, "metro").stops[0], window.node("rivarolo"));
    window.assert_shows("Toward Rivarolo");
}

#[test]
fn a_click_picks_the_route_over_the_road_and_another_what_lies_beneath() {
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::N);
    let spots = [-150.0, 150.0].map(|east| window.app().map.area.center() + vec2(east, 0.0));
    for at in spots {
        window.click_at(at);
    }
    for tool in ["Link tool", "Line tool"] {
        window.click(tool);
        for at in spots {
            window.click_at(at);
        }
    }
    window.click("Finish");
    window.click("Whole network");
    window.assert_shows("Pick a route");
    window.click_at(spots[0].lerp(spots[1], 0.5));
    window.assert_shows("Toward Place 2");
    window.click_at(spots[0].lerp(spots[1], 0.5));
    assert!(matches!(window.app().state.selection, Some(Selection::Link(_))));
}

#[test]
fn a_station_is_renamed_and_closed_as_one() {
    let mut window = Window::new();
    window.click("Edit workspace");
    window.click_at(window.place("dinegro"));
    window.fill("Station name field", "Porto");
    window.click("Station closed");
    assert_eq!(line(&window, "metro").no_boarding, [1]);
    window.click("Changes");
    window.assert_shows("no longer calls at");
    window.assert_shows("renamed from Dinegro");
}

#[test]
fn several_lots_get_a_fee_and_hours_at_once() {
    let mut window = Window::on(valley());
    window.click("Lots");
    for row in [1.0, 3.0] {
        window.click_at(window.rect("Sort by Lot").center() + vec2(0.0, 19.5 * row));
    }
    window.fill("Fee of the selected lots", "3");
    window.click("Apply to 2 lots");
    let fees = window
        .app()
        .state
        .network()
        .interchanges
        .iter()
        .flat_map(|site| &site.parking)
        .map(|lot| lot.cost.money);
    assert!(fees.eq([3.0, 0.0, 3.0]));
    window.click("Select all shown");
    window.click("Hours");
    window.click("Add opening hours");
    window.click("Apply to 3 lots");
    assert_eq!(window.count("06:00–22:00"), 3);
    window.click("Changes");
    window.assert_shows("car hours always open → 06:00 to 22:00");
}

#[test]
fn a_click_in_an_outer_lane_picks_the_route_drawn_there() {
    let mut window = Window::new();
    window.click("Edit workspace");
    let app = window.app();
    let mut picked = 0;
    let camera = app.map.camera(&app.state);
    let scene = app.state.scene(&camera, &crate::scene::palette::LIGHT);
    for shape in &scene.basemap.transit.routes {
        shape.each_course(
            scene,
            |hop| shape.lanes[hop].abs() == 3,
            |points| {
                let middle = {
                    let half = points.len() / 2;
                    [0, 1].map(|axis| points[half - 1][axis].midpoint(points[half][axis]))
                };
                let thing = app.map.thing_at(&app.state, app.map.area.min + middle.into());
                let lines = &scene.network.groups().route_of(shape.first_line).lines;
                picked += usize::from(
                    matches!(thing, Some(Selection::Line(line)) if lines.contains(&line)),
                );
            },
        );
    }
    assert!(picked >= 3, "{picked}");
}
