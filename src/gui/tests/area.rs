//! The area and the cells of an estimated demand.

use super::driver::Window;
use crate::gui::model::tool::Tool;
use crate::network::zone::holds;
use crate::study::DemandSource;
use crate::study::gravity::layout::{Area, Layout};
use eframe::egui::{Key, Modifiers, vec2};

fn on_an_estimate() -> Window {
    let mut window = Window::new();
    window.click("Plan workspace");
    window.click("Estimate the demand instead");
    window
}

fn layout(window: &Window) -> Layout {
    match &window.app().state.plan.recipe.demand {
        DemandSource::Estimate { layout, .. } => layout.clone(),
        DemandSource::Table { .. } => panic!("the demand is no estimate"),
    }
}

fn cell_count(window: &Window) -> usize {
    window.app().state.plan.grid().unwrap().zones.len()
}

#[test]
fn an_area_drawn_on_the_map_holds_every_cell() {
    let mut window = on_an_estimate();
    assert_eq!(layout(&window).area, Area::Served);
    let all_cells = cell_count(&window);
    window.click("Draw…");
    let middle = window.place("de_ferrari");
    for [east, south] in [[-90.0, -70.0], [90.0, -70.0], [90.0, 40.0], [-90.0, 40.0]] {
        window.click_at(middle + vec2(east, south));
    }
    window.click("Finish");
    let Area::Outline(corners) = layout(&window).area else { panic!("no outline") };
    let state = &window.app().state;
    assert_eq!(corners.len(), 4);
    assert!(state.plan.grid().unwrap().zones.iter().all(|cell| holds(&corners, cell.at)));
    assert!(cell_count(&window) < all_cells);
    assert!(state.shows_study() && state.tool == Tool::Ask && !state.has_unsaved_work());
    window.click("Served land");
    assert_eq!(cell_count(&window), all_cells);
}

#[test]
fn a_drawing_that_is_given_up_changes_nothing() {
    let mut window = on_an_estimate();
    window.click("Draw…");
    window.click_at(window.place("de_ferrari"));
    window.press(Modifiers::NONE, Key::Escape);
    assert_eq!(window.app().state.tool, Tool::Ask);
    window.click("Draw…");
    window.click("Trip workspace");
    assert_eq!(window.app().state.tool, Tool::Ask);
    assert_eq!(layout(&window), Layout::default());
}

#[test]
fn the_cells_and_the_trips_are_typed_as_the_window_prints_them() {
    let mut window = on_an_estimate();
    let usual_cells = cell_count(&window);
    window.fill("Number of cells", "20");
    assert!(cell_count(&window) < usual_cells);
    window.fill("Number of cells", "1,000,000");
    window.assert_shows("is refused: the most is");
    assert_eq!(layout(&window).cells, Some(20));
    window.fill("Trips in all", "200,000");
    let trips = window.findings().comparison.base.assignment.demand.trips();
    assert!((trips - 200_000.0).abs() < 1.0, "{trips}");
}
