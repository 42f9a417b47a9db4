use super::driver::{Window, expected_total};
use crate::network::Shortlist;
use eframe::egui::vec2;

#[test]
fn dragging_in_the_triangle_sets_the_weights_and_a_row_selects_its_trip() {
    let mut window = Window::new();
    window.click("Trade-offs");
    window.assert_shows("wins, and holds as one slider moves: time ");
    let triangle = window.rect("The winner for each weighting");
    window.drag(triangle.center(), triangle.right_bottom());
    assert!(window.app().state.settings.weights.money > 0.99);
    let cheapest = window.app().state.featured().unwrap().1.cost;
    window.click("Sort by Minutes");
    window.click_at(window.rect("Sort by Minutes").center() + vec2(0.0, 20.0));
    let quickest = window.app().state.featured().unwrap().1.cost;
    assert!(quickest.time < cheapest.time && quickest.money > cheapest.money);
    assert!(
        (quickest.time - expected_total("genoa", &["--weights", "1,0,0", "--k", "all"])).abs()
            < 1e-9
    );
}

#[test]
fn the_runner_up_is_told_its_cut() {
    let mut window = Window::new();
    window.click("What it takes");
    window.assert_shows("Cut its ");
}

#[test]
fn a_click_on_the_day_sets_the_departure() {
    let mut window = Window::new();
    window.click("Day");
    window.click("The total against the departure time");
    assert_eq!(window.app().state.settings.time.to_string(), "12:15");
}

#[test]
fn reshuffling_draws_another_noisy_trip() {
    let mut window = Window::new();
    window.click("Robustness");
    window.click("The paper's noise");
    window.assert_shows("of 100 runs");
    let first = window.app().state.drawn_trip().unwrap().total;
    window.click("Reshuffle");
    let second = window.app().state.drawn_trip().unwrap().total;
    assert!(first != second && second != window.total());
}

#[test]
fn a_click_on_the_trial_sets_k() {
    let mut window = Window::new();
    window.click("Trial");
    window.assert_shows("of 200 seeded pairs");
    window.click_at(window.rect("Sort by Optimal %").center() + vec2(0.0, 20.0));
    assert_eq!(window.app().state.settings.k, Shortlist::First(1));
}

fn valley() -> Window {
    Window::on(format!("{}/tests/examples/valley.ron", env!("CARGO_MANIFEST_DIR")))
}

#[test]
fn robustness_opens_on_the_safe_lot_and_follows_the_traffic() {
    let mut window = valley();
    window.click("Robustness");
    window.assert_shows("is the safest lot");

    let traffic = window.slider("Traffic");
    window.drag(traffic.center(), traffic.right_center());
    window.assert_shows("misses a connection on");
}
