//! Why the recommended trip wins, and the lots that come nearest to it.

use super::ways;
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme::{aside, plain};
use crate::gui::widgets::{section, spread};
use crate::network::Settings;
use crate::routing::verdict::{Fate, Verdict};
use crate::routing::{Answer, Choice};
use crate::words::{absurd, counted, places};
use eframe::egui::{RichText, Ui};

const RIVALS_LISTED: usize = 4;

pub fn show(ui: &mut Ui, state: &State, settings: &Settings, answer: &Answer, outbox: &mut Outbox) {
    let network = state.network();
    let Some(((choice, winner), heuristic)) =
        answer.recommended().zip(answer.trip(Choice::Heuristic))
    else {
        return;
    };
    if ways::steps_back(answer, Choice::Heuristic) && ways::steps_back(answer, Choice::Exact) {
        ui.separator();
        section(ui, "Why not park and ride", absurd::RULE, |_| {});
        ui.label(aside(absurd::remark(answer, heuristic).unwrap_or_default()));
        return;
    }
    let is_shown = state.featured().is_some_and(|(featured, _)| featured == Some(choice));
    let (title, reason) = match heuristic.lot() {
        _ if !is_shown => (
            "Lots against the recommended trip".to_owned(),
            "The best for park and ride:".to_owned(),
        ),
        Some(lot) if choice == Choice::Heuristic => {
            let lots =
                counted(answer.shortlists.origin.iter().map(|(_, list)| list.len()).sum(), "lot");
            (
                format!("Why {}", places::site(network, lot)),
                format!("It is the best of {lots} shortlisted. Against it:"),
            )
        }
        _ => {
            let rise = heuristic.total - winner.total;
            let difference =
                state.measure_by(settings.weights).difference(rise, heuristic.cost, winner.cost);
            (
                "Why not park and ride".to_owned(),
                format!("At best it is {difference}. The nearest to winning:"),
            )
        }
    };
    ui.separator();
    section(
        ui,
        &title,
        "The lots with the best park-and-ride trips, and what became of each.",
        |_| {},
    );
    ui.label(aside(reason));
    let is_explained_above = |verdict: &Verdict| {
        is_shown
            && choice == Choice::Heuristic
            && matches!(verdict.outcome, Fate::Chosen | Fate::ChosenLastStop)
    };
    let verdicts =
        state.engine.explanation.verdicts.iter().filter(|verdict| !is_explained_above(verdict));
    let mut rivals: Vec<(f64, &Verdict)> =
        verdicts.filter_map(|verdict| Some((verdict.exact_total()?, verdict))).collect();
    rivals.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, verdict) in rivals.into_iter().take(RIVALS_LISTED) {
        rival(ui, state, verdict, outbox);
    }
}

fn rival(ui: &mut Ui, state: &State, verdict: &Verdict, outbox: &mut Outbox) {
    let Some(words) = state.verdict_words() else { return };
    let network = state.network();
    let name = places::site(network, verdict.interchange);
    let cheapest = verdict.as_lot.iter().find(|lot| lot.exact_total == verdict.exact_total());
    let entry = ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        spread(ui, plain(&name), |ui| {
            let Some(lot) = cheapest.filter(|_| verdict.visit.is_none()) else { return };
            let link = ui.link(RichText::new("How could it win?").small());
            if link.accessible_name(format!("How could {name} win?")).clicked() {
                outbox.push(Message::ShowLever(verdict.interchange, lot.mode));
            }
        });
        ui.label(aside(words.outcome(verdict)));
    });
    if entry.response.contains_pointer() {
        outbox.push(Message::Point(Pointed::Node(network[verdict.interchange].node)));
    }
}
