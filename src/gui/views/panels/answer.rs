//! The right panel: the trip, the other ways, and why.

use super::{diagnosis, full_lot, itinerary, unusable, warnings, ways, why};
use crate::analysis::departures::TimedTrip;
use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::widgets::{scrolling, spread};
use crate::network::Settings;
use crate::routing::{Answer, Choice, Trip};
use crate::words::{self, reasons, totals};
use eframe::egui::{RichText, Ui};

/// A smaller change of total would be written as 0.00.
const LEAST_RISE_SHOWN: f64 = 0.005;

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    scrolling(ui, "answer", |ui| {
        for warning in warnings::of_question(state) {
            ui.colored_label(ui.visuals().warn_fg_color, warning + ".");
        }
        match state.engine.question_and_answer() {
            Some((settings, answer)) => answered(ui, state, settings, answer, outbox),
            None if state.engine.is_answering() => _ = ui.heading("Answering…"),
            None => {
                ui.heading("Choose a trip");
                ui.label(
                    "Click an origin and then a destination on the map, or type their names \
                     beside A and B.",
                );
            }
        }
        if let Some(warning) = &state.city.font_warning {
            ui.colored_label(ui.visuals().warn_fg_color, format!("Some {warning}."));
        }
        if let Some(about) = &state.network().about {
            ui.separator();
            ui.label(aside(about));
        }
    });
}

/// The answer in a few lines, to watch while editing or planning.
pub fn compact(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    scrolling(ui, "compact answer", |ui| {
        let network = state.network();
        let Some((settings, answer)) = state.engine.question_and_answer() else {
            ui.label(aside(
                "Choose an origin and a destination in Trip to follow their answer here.",
            ));
            return;
        };
        let [from, to] = [settings.from, settings.to]
            .map(|end| end.map(|spot| spot.name(network)).unwrap_or_default());
        let question = format!("{from} to {to}, {}", settings.time);
        if let Some((choice, trip)) = state.featured() {
            headline(ui, state, &question, trip);

            if let Some(choice) = choice {
                against_baseline(ui, state, answer, choice, trip);
            }
            for leg in &trip.legs {
                ui.label(
                    theme::plain(words::itinerary::instruction(network, leg).headline).small(),
                );
            }
        } else {
            ui.label(aside(question));
            ui.heading("No trip");
            diagnosis::show(ui, state, settings, answer, outbox);
        }
        ui.separator();
        ways::show(ui, state, answer, outbox);
        unusable::show(ui, state, outbox);
    });
}

fn answered(ui: &mut Ui, state: &State, settings: &Settings, answer: &Answer, outbox: &mut Outbox) {
    match (&state.picked, state.featured()) {
        (Some(picked), _) => picked_trip(ui, state, picked, outbox),
        (None, Some((Some(choice), trip))) => {
            featured(ui, state, settings, answer, choice, trip, outbox)
        }
        _ => _ = ui.heading("No trip"),
    }
    // A shortfall that changes what to do comes before the comparison; any other, after it.
    let is_urgent = answer.best().is_none() || answer.overlooked().is_some();
    if is_urgent {
        diagnosis::show(ui, state, settings, answer, outbox);
    }
    ui.separator();
    ways::show(ui, state, answer, outbox);
    if answer.trip(Choice::Drive).is_none()
        && let Some(reason) = reasons::no_drive(state.network(), settings)
    {
        ui.label(aside(reason));
    }
    if !is_urgent {
        diagnosis::show(ui, state, settings, answer, outbox);
    }
    unusable::show(ui, state, outbox);
    why::show(ui, state, settings, answer, outbox);
}

fn headline(ui: &mut Ui, state: &State, standing: &str, trip: &Trip) {
    ui.label(aside(standing));
    ui.add_space(-4.0);
    let help = "The generalized cost: minutes, money and discomfort, each times its weight";
    spread(ui, RichText::new(words::modes::kind(state.network(), trip)).heading(), |ui| {
        ui.heading(format!("{:.2}", trip.total)).on_hover_text(help);
        ui.label(aside(if trip.back.is_some() { "both ways" } else { "total" }));
    });
    ui.label(words::cost(state.network(), trip.cost));
    if let Some(worth) = totals::worth(state.network(), state.settings.weights, trip.total) {
        ui.label(aside(format!("All of it is {worth}"))).on_hover_text(
            "The time alone, or the money alone, that your weights count the same as this total",
        );
    }
}

fn picked_trip(
    ui: &mut Ui,
    state: &State,
    TimedTrip { settings, trip }: &TimedTrip,
    outbox: &mut Outbox,
) {
    let asked = if settings.arrives_by { "arriving by" } else { "leaving at" };
    headline(ui, state, &format!("Picked from the departures: {asked} {}", settings.time), trip);
    ui.horizontal(|ui| {
        if ui.button("Back to the answer").clicked() {
            outbox.push(Message::PickTrip(None));
        }
        if settings.time != state.settings.time
            && ui.button(format!("Ask for {}", settings.time)).clicked()
        {
            outbox.push(Message::Ask(Settings { time: settings.time, ..state.settings.clone() }));
        }
    });
    full_lot::show(ui, state, settings, trip, outbox);
    itinerary::show(ui, state.network(), settings, trip);
}

fn featured(
    ui: &mut Ui,
    state: &State,
    settings: &Settings,
    answer: &Answer,
    choice: Choice,
    trip: &Trip,
    outbox: &mut Outbox,
) {
    let network = state.network();
    let is = |role: Option<(Choice, &Trip)>| role.is_some_and(|(other, _)| other == choice);
    let standing = match (is(answer.recommended()), answer.overlooked()) {
        (true, None) => "Best trip",
        (true, Some(_)) => "Recommended by the heuristic",
        _ if is(answer.best()) => "Best trip, with no thresholds and no k",
        _ => "Another way",
    };
    headline(ui, state, standing, trip);
    if let Some((_, recommended)) = answer.recommended().filter(|_| !is(answer.recommended())) {
        ui.label(aside(words::capitalised(&totals::against(
            network,
            settings.weights,
            trip,
            recommended,
            "the recommended trip",
        ))));
    }
    against_baseline(ui, state, answer, choice, trip);
    if let Some(sentence) = words::timeline::over_window(network, settings, answer, trip) {
        ui.label(aside(sentence)).on_hover_text(
            "The total at each minute of the window, for one who cannot time the trip",
        );
    }
    full_lot::show(ui, state, settings, trip, outbox);
    itinerary::show(ui, network, settings, trip);
    if trip.legs.is_empty() {
        ui.label("The origin is the destination.");
    }
    if trip.is_pointless {
        ui.colored_label(
            ui.visuals().warn_fg_color,
            "Pointless: it is cheaper to stop in the same place and walk.",
        );
    }
}

fn against_baseline(ui: &mut Ui, state: &State, answer: &Answer, choice: Choice, trip: &Trip) {
    let is = |role: Option<(Choice, &Trip)>| role.is_some_and(|(other, _)| other == choice);
    if let Some(before) = state.baseline_answer() {
        let counterpart = if is(answer.recommended()) {
            before.recommended()
        } else if is(answer.best()) {
            before.best()
        } else {
            before.trip(choice).map(|earlier| (choice, earlier))
        };
        let sentence = match counterpart.map(|(_, old)| (trip.total - old.total, old.total)) {
            None => "The baseline has no such trip".to_owned(),
            Some((rise, _)) if rise.abs() < LEAST_RISE_SHOWN => {
                "The same total as in the baseline".to_owned()
            }
            Some((rise, old_total)) => format!("{rise:+.2} against the baseline's {old_total:.2}"),
        };
        ui.label(aside(sentence));
    }
}
