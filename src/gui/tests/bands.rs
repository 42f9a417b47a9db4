use super::driver::Window;
use crate::analysis::bands::Rail;
use crate::network::Attribute;
use crate::routing::{TripSummary, Way};
use crate::scene::palette::LIGHT;
use eframe::egui::{Pos2, pos2};
use std::collections::BTreeSet;

fn is_current(window: &Window, rail: Rail) -> bool {
    let state = &window.app().state;
    state.bands.along(&state.city, rail).is_some_and(|known| known.holds_for(&state.settings))
}

fn wait_for_bands(window: &mut Window) {
    while !Rail::all().all(|rail| is_current(window, rail)) {
        assert!(window.app().state.dialog.is_none());
        std::thread::sleep(std::time::Duration::from_millis(20));
        window.harness.step();
    }
    window.settle();
}

fn on_band(window: &Window, name: &str, share: f32) -> Pos2 {
    let band = window.rect(&format!("Winners along {name}"));
    pos2(band.left() + 1.0 + share * (band.width() - 2.0), band.center().y)
}

/// Points and clicks along a band, and gives the ways that won.
fn walk_along(window: &mut Window, name: &str, rail: Rail, shares: &[f32]) -> BTreeSet<Way> {
    let mut ways = BTreeSet::new();
    for &share in shares {
        let at = on_band(window, name, share);
        window.hover(at);
        window.harness.run_steps(2);
        let state = &window.app().state;
        let previewed = state.pointed.clone().and_then(|(_, trip)| trip).expect(name);
        assert_eq!(state.drawn_trip(), Some(&previewed));
        window.assert_shows(&crate::words::itinerary::summary(state.network(), &previewed));
        window.click_at(at);
        let (_, answered) = window.app().state.featured().unwrap();
        let way = TripSummary::of(answered).way();
        assert_eq!(way, TripSummary::of(&previewed).way(), "{name} at {share}");
        assert!((answered.cost.time - previewed.cost.time).abs() < 1e-6, "{name} at {share}");
        assert!(is_current(window, rail), "a handle does not outdate its own band");
        ways.insert(way);
    }
    ways
}

#[test]
fn each_weights_band_previews_what_a_click_there_answers() {
    let mut window = Window::new();
    let mut ways = BTreeSet::new();
    for (criterion, name) in ["Time", "Money", "Discomfort"].into_iter().enumerate() {
        window.click("Balanced");
        wait_for_bands(&mut window);
        ways.extend(walk_along(&mut window, name, Rail::Weight(criterion), &[0.0, 0.4, 0.9]));
        let share = window.app().state.settings.weights.parts()[criterion];
        assert!((share - 0.93).abs() < 0.03, "{share}");
    }
    assert!(ways.len() > 1);
}

#[test]
fn the_bands_of_both_bounds_and_of_k_preview_what_a_click_there_answers() {
    let mut window = Window::new();
    let mut ways = BTreeSet::new();
    window.click("None");
    for attribute in Attribute::ALL {
        let handles = [
            ("lower bound β", Rail::LowerBound(attribute), [0.9, 0.5, 0.0]),
            ("upper bound α", Rail::UpperBound(attribute), [0.1, 0.5, 1.0]),
        ];
        for (handle, rail, shares) in handles {
            while !is_current(&window, rail) {
                window.settle();
            }
            let name = format!("{} {handle}", attribute.label());
            window.settle();
            ways.extend(walk_along(&mut window, &name, rail, &shares));
        }
    }
    assert_eq!(window.app().state.settings.bounds, [crate::network::Bounds::ANY; 3]);
    assert!(ways.len() > 1);
    wait_for_bands(&mut window);
    assert!(walk_along(&mut window, "Shortlist k", Rail::Shortlist, &[0.0, 0.3, 1.0]).len() > 1);
    assert_eq!(window.app().state.settings.k, crate::network::Shortlist::All);
}

#[test]
fn ways_keep_their_colours_through_a_drag_and_then_the_window_rests() {
    let mut window = Window::new();
    wait_for_bands(&mut window);
    let state = &window.app().state;
    let ways: BTreeSet<Way> = Rail::all()
        .flat_map(|rail| state.bands.along(&state.city, rail).unwrap().band.ways())
        .collect();
    let paints = |window: &Window| -> Vec<[u8; 4]> {
        ways.iter().map(|&way| window.app().state.bands.paint(way, &LIGHT).0).collect()
    };
    let before = paints(&window);
    assert_eq!(BTreeSet::from_iter(&before).len(), ways.len());
    let rail = window.slider("Money");
    window.drag(rail.center(), rail.left_center());
    wait_for_bands(&mut window);
    assert_eq!(paints(&window), before);
    assert!(window.harness.run() < 10);
    window.click("Catchments");
    assert!(!window.shows("Winners along"));
}
