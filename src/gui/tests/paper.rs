//! The Paper workspace.

use super::driver::Window;
use crate::analysis::replay::{Stage, Step};
use crate::routing::Choice;
use crate::scene::replay::Moment;
use crate::scene::roles::Role;

fn stepping() -> Window {
    let mut window = Window::new();
    window.click("Step through");
    window
}

fn moment(window: &Window) -> Moment<'_> {
    window.app().tabs.step_through.moment(window.app().state.network()).unwrap()
}

fn count_on_map(window: &Window, role: Role) -> usize {
    moment(window)
        .roles(window.app().state.network())
        .into_iter()
        .filter(|&shown| shown == role)
        .count()
}

#[test]
fn the_steps_lead_from_an_empty_shortlist_to_the_answer() {
    let mut window = stepping();
    window.assert_shows("Search from the origin by car");
    assert_eq!(count_on_map(&window, Role::InOriginSet) + count_on_map(&window, Role::Chosen), 0);
    while !window.shows("It joins Ω as number 1.") {
        assert!(!matches!(moment(&window).step, Step::Stop { .. }));
        window.click("Next step");
    }
    window.assert_shows("β = ");
    assert_eq!(count_on_map(&window, Role::InOriginSet), 1);
    window.click("Last stops Δ");
    window.assert_shows("Search from the destination on foot");
    window.click("Previous step");
    window.assert_shows("Stop at k = ");
    window.click("Table");
    window.assert_shows(" + interchange ");
    window.click("Winner");
    let winner = window.app().state.engine.answer().unwrap().trip(Choice::Heuristic).unwrap();
    window.assert_shows(&format!("candidates feels like {:.2} points", winner.total));
    assert_eq!(count_on_map(&window, Role::Chosen), 1);
}

#[test]
fn it_plays_pauses_scrubs_and_rests_at_the_end() {
    let mut window = stepping();
    window.click("Play");
    let first = moment(&window).step;
    window.harness.run_steps(30);
    window.click("Pause");
    let paused = moment(&window).step;
    window.harness.run_steps(30);
    assert!(first != paused && moment(&window).step == paused);
    let slider = window.slider("Step");
    window.drag(slider.center(), slider.right_center());
    window.assert_shows("Was it the best?");
    window.click("Table");
    window.click("Play");
    window.harness.run_steps(260);
    assert!(moment(&window).step == Step::Check && window.shows("Play"));
}

#[test]
fn a_moved_slider_changes_the_replay_and_keeps_its_stage() {
    let mut window = stepping();
    window.click("Table");
    let before = moment(&window).replay.pairs.len();
    let k = window.slider("Shortlist k");
    window.drag(k.center(), k.left_center());
    let Moment { replay, step, .. } = moment(&window);
    assert!(
        replay.pairs.len() < before
            && replay.last_stops().len() == 1
            && replay.stage(step) == Stage::Table
    );
    window.assert_shows(&format!("of {} · Table", replay.steps.len()));
}

#[test]
fn the_experiments_show_the_papers_figures_beside_ours() {
    let mut window = Window::new();
    window.click("Paper workspace");
    // Without waiting for the larger run that the tab starts with.
    let tab = window.rect("Experiments").center();
    window.hover(tab);
    for pressed in [true, false] {
        window.button(tab, pressed);
    }
    window.harness.run_steps(2);
    window.click("2 graphs");
    window.assert_shows("with 2 graphs of each");
    window.assert_shows("Optimal in 62% to 68% of cases, as in the paper: ");
    window.assert_shows("How often the heuristic is optimal");
    window.click("Gap when not");
    window.assert_shows("The heuristic's gap when it is not optimal");
    window.click("Table 4");
    window.assert_shows("Choice unchanged %");
    window.assert_shows("6.21");
}
