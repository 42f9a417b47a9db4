//! Why the recommended trip wins, and the lots that come nearest to it.

use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme::{aside, plain};
use crate::gui::widgets::section;
use crate::network::Settings;
use crate::routing::verdict::{Fate, Verdict};
use crate::routing::{Answer, Choice};
use crate::words::{counted, places, reasons, totals};
use eframe::egui::{Label, Ui};

const RIVALS_LISTED: usize = 4;

pub fn show(ui: &mut Ui, state: &State, settings: &Settings, answer: &Answer, outbox: &mut Outbox) {
    let network = state.network();
    let Some(((choice, winner), heuristic)) =
        answer.recommended().zip(answer.trip(Choice::Heuristic))
    else {
        return;
    };
    let is_shown = state.featured().is_some_and(|(featured, _)| featured == Some(choice));
    let (title, reason) = match heuristic.lot() {
        _ if !is_shown => (
            "Lots against the recommended trip".to_owned(),
            "The cheapest for park and ride:".to_owned(),
        ),
        Some(lot) if choice == Choice::Heuristic => {
            let lots =
                counted(answer.shortlists.origin.iter().map(|(_, list)| list.len()).sum(), "lot");
            (
                format!("Why {}", places::site(network, lot)),
                format!(
                    "It gives the cheapest trip of the {lots} shortlisted near the origin (Ω). \
                     Its nearest rivals:"
                ),
            )
        }
        _ => {
            let against =
                totals::against(network, settings.weights, heuristic, winner, "this trip");
            (
                "Why not park and ride".to_owned(),
                format!("The heuristic's best: {against}. The nearest to winning:"),
            )
        }
    };
    ui.separator();
    section(
        ui,
        &title,
        "The lots with the cheapest park-and-ride trips, and what became of each.",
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
        let entry = ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.add(Label::new(plain(places::site(network, verdict.interchange))).truncate());
            ui.label(aside(reasons::outcome(network, verdict)));
        });
        if entry.response.contains_pointer() {
            outbox.push(Message::Point(Pointed::Node(network[verdict.interchange].node)));
        }
    }
}
