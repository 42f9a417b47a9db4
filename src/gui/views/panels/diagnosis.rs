//! Why there is no park-and-ride trip, or why the heuristic misses the best, and what would help.

use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::theme::{self, aside, bold, colour};
use crate::network::edit::Edit;
use crate::network::{Interchange, Settings};
use crate::routing::remedy::Cause;
use crate::routing::{Answer, Choice, Pairs};
use crate::words::{self, plain};
use eframe::egui::{Button, Frame, Margin, Ui};

pub fn show(ui: &mut Ui, state: &State, settings: &Settings, answer: &Answer, outbox: &mut Outbox) {
    let network = state.network();
    let diagnosis = &state.engine.explanation.diagnosis;
    let measure = state.measure();
    let palette = theme::palette(ui);
    if answer.trip(Choice::Exact).is_some() && answer.missed_optimum().is_none() {
        return;
    }
    let frame = Frame::NONE
        .fill(colour(palette.paper.toward(palette.optimum, 0.13)))
        .corner_radius(6)
        .inner_margin(Margin::symmetric(8, 6));
    frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.label(bold(plain::diagnosis_title(answer)));
        if let Some(exact) = answer.missed_optimum() {
            ui.small(format!(
                "The best park and ride of all feels like {}: {}.",
                measure.amount(exact.total),
                words::itinerary::summary(network, exact)
            ));
        }
        if state.engine.is_explaining() {
            ui.label(aside("Working out why…"));
            return;
        }
        for cause in &diagnosis.causes {
            ui.label(theme::plain(plain::cause(network, settings, &measure, cause)).small());
        }
        let settings_changes = diagnosis.remedies.iter().map(|remedy| {
            (words::settings::plain_change(network, settings, remedy), Message::Ask(remedy.clone()))
        });
        let edits = diagnosis.causes.iter().filter_map(|cause| {
            let Cause::LastStopIsNoInterchange(stop) = *cause else { return None };
            Some((
                format!("Make {} an interchange", network.place_name(stop)),
                Message::Edit(Edit::SetInterchange(Interchange::new(stop))),
            ))
        });
        for (text, mend) in settings_changes.chain(edits) {
            let button =
                Button::new(theme::plain(text).small()).fill(ui.visuals().panel_fill).wrap();
            if ui.add(button).clicked() {
                outbox.push(mend);
            }
        }
        if state.engine.explanation.pairs == Pairs::BestOfEachLot
            && answer.trip(Choice::Exact).is_none()
        {
            let search = ui.add_enabled(
                !state.engine.wants_every_pair,
                Button::new(theme::plain("Find what would give one").small()),
            );
            if search.clicked() {
                outbox.push(Message::WantEveryPair(true));
            }
        } else if diagnosis.remedies.is_empty() && answer.best().is_none() {
            ui.small("No change of settings gives one. Choose another origin or destination.");
        }
    });
}
