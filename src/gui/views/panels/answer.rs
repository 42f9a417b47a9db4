//! The right panel: the trip, the other ways, and why.

use super::{diagnosis, full_lot, itinerary, unusable, warnings, ways, why};
use crate::analysis::departures::TimedTrip;
use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::widgets::{scrolling, spread};
use crate::network::Settings;
use crate::routing::{Answer, Choice, Trip};
use crate::words::{self, absurd, reasons};
use eframe::egui::{RichText, Ui};

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    // Another city starts at the top.
    scrolling(ui, &format!("answer in {}", state.network().name), |ui| {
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
    if !is_urgent && !ways::steps_back(answer, Choice::Exact) {
        diagnosis::show(ui, state, settings, answer, outbox);
    }
    unusable::show(ui, state, outbox);
    why::show(ui, state, settings, answer, outbox);
}

fn headline(ui: &mut Ui, state: &State, standing: &str, trip: &Trip) {
    ui.label(aside(standing));
    ui.add_space(-4.0);
    let network = state.network();
    let help = "Its time, money and discomfort as one figure, by your weights. Less is better. \
                This is the paper's generalized cost.";
    spread(ui, RichText::new(words::modes::kind(network, trip)).heading(), |ui| {
        ui.heading(state.measure().amount(trip.total)).on_hover_text(help);
        ui.label(aside("feels like")).on_hover_text(help);
    });
    let both_ways = if trip.back.is_some() { " both ways" } else { "" };
    let mut figures = format!(
        "Takes {} and costs {}{both_ways}",
        words::minutes(absurd::takes_min(trip)),
        words::money(network, trip.cost.money)
    );
    let discomfort = words::trimmed(trip.cost.discomfort, 1);
    if discomfort != "0" {
        figures += &format!(" · discomfort {discomfort}");
    }
    ui.label(figures);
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
        (true, Some(_)) => "Best trip on the shortlist",
        _ if is(answer.best()) => "Best trip, with no thresholds and no shortlist",
        _ => "Another way",
    };
    let measure = state.measure();
    headline(ui, state, standing, trip);
    if let Some((_, recommended)) = answer.recommended().filter(|_| !is(answer.recommended())) {
        let rise = trip.total - recommended.total;
        let difference = measure.difference(rise, trip.cost, recommended.cost);
        ui.label(aside(format!("Against the recommended trip, it is {difference}")));
    }
    if let Some(remark) = absurd::remark(answer, trip) {
        ui.colored_label(ui.visuals().warn_fg_color, remark).on_hover_text(absurd::RULE);
    }
    against_baseline(ui, state, answer, choice, trip);
    if let Some(sentence) = words::timeline::over_window(network, settings, answer, trip, &measure)
    {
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
        let sentence = match counterpart {
            None => "The baseline has no such trip".to_owned(),
            Some((_, old)) => {
                let rise = trip.total - old.total;
                let difference = state.measure().difference(rise, trip.cost, old.cost);
                format!("Against the baseline, it is {difference}")
            }
        };
        ui.label(aside(sentence));
    }
}
