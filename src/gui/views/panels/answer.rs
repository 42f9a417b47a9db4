//! The right panel: the trip, the other ways, and why.

use super::{itinerary, unusable, why};
use crate::analysis::departures::TimedTrip;
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::{Selected, State};
use crate::gui::theme::{self, aside, bold, colour};
use crate::gui::widgets::{scrolling, section, spread};
use crate::network::edit::Edit;
use crate::network::{Interchange, Settings};
use crate::routing::remedy::Cause;
use crate::routing::{Answer, Choice, Pairs, Trip};
use crate::words::{self, reasons, totals};
use eframe::egui::{Button, Frame, Margin, RichText, Ui};

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    scrolling(ui, "answer", |ui| {
        for warning in crate::gui::views::panels::warnings::of_question(state) {
            ui.colored_label(ui.visuals().warn_fg_color, warning + ".");
        }
        match state
            .engine
            .shown
            .as_deref()
            .and_then(|shown| Some((&shown.settings, shown.answer.as_ref()?)))
        {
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
        let Some((settings, answer)) = state
            .engine
            .shown
            .as_deref()
            .and_then(|shown| Some((&shown.settings, shown.answer.as_ref()?)))
        else {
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

            choice.into_iter().for_each(|choice| against_baseline(ui, state, answer, choice, trip));
            for leg in &trip.legs {
                ui.label(
                    theme::plain(words::itinerary::instruction(network, leg).headline).small(),
                );
            }
        } else {
            ui.label(aside(question));
            ui.heading("No trip");
            diagnosis(ui, state, settings, answer, outbox);
        }
        ui.separator();
        ways(ui, state, answer, outbox);
        unusable::show(ui, state, outbox);
    });
}

fn answered(ui: &mut Ui, state: &State, settings: &Settings, answer: &Answer, outbox: &mut Outbox) {
    match (&state.picked, state.featured()) {
        (Some(picked), _) => picked_trip(ui, state, picked, outbox),
        (None, Some((Some(choice), trip))) => featured(ui, state, (settings, answer), choice, trip),
        _ => _ = ui.heading("No trip"),
    }
    // A shortfall that changes what to do comes before the comparison; any other, after it.
    let is_urgent = answer.best().is_none() || answer.overlooked().is_some();
    if is_urgent {
        diagnosis(ui, state, settings, answer, outbox);
    }
    ui.separator();
    ways(ui, state, answer, outbox);
    if answer.trip(Choice::Drive).is_none()
        && let Some(reason) = reasons::no_drive(state.network(), settings)
    {
        ui.label(aside(reason));
    }
    if !is_urgent {
        diagnosis(ui, state, settings, answer, outbox);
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
        outbox.extend(ui.button("Back to the answer").clicked().then_some(Message::PickTrip(None)));
        if settings.time != state.settings.time
            && ui.button(format!("Ask for {}", settings.time)).clicked()
        {
            outbox.push(Message::Ask(Settings { time: settings.time, ..state.settings.clone() }));
        }
    });
    itinerary::show(ui, state.network(), settings, trip);
}

fn featured(
    ui: &mut Ui,
    state: &State,
    (settings, answer): (&Settings, &Answer),
    choice: Choice,
    trip: &Trip,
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
        ui.label(aside(counterpart.map_or(
            "The baseline has no such trip".to_owned(),
            |(_, old)| match trip.total - old.total {
                rise if rise.abs() < 0.005 => "The same total as in the baseline".to_owned(),
                rise => format!("{rise:+.2} against the baseline's {:.2}", old.total),
            },
        )));
    }
}

fn ways(ui: &mut Ui, state: &State, answer: &Answer, outbox: &mut Outbox) {
    section(
        ui,
        "All ways",
        "Point at one to see it on the map; click it for its itinerary.",
        |ui| {
            let gap = answer.gap_percent().map(|gap| {
                if gap == 0.0 {
                    "the heuristic finds the best P+R".to_owned()
                } else {
                    format!("heuristic {gap:.1}% over exact P+R")
                }
            });
            ui.label(aside(gap.unwrap_or_default()))
                .on_hover_text("How much dearer the heuristic's trip is than the exact optimum");
        },
    );
    let featured = state.featured().and_then(|(choice, _)| choice);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for choice in Choice::ALL {
            let trip = answer.trip(choice);
            let lacking =
                if state.settings.must_park && matches!(choice, Choice::Transit | Choice::Walk) {
                    "you are already driving"
                } else {
                    "none"
                };
            let figures = trip.map_or(lacking.to_owned(), |trip| {
                format!(
                    "{} · {}",
                    words::minutes(trip.cost.time),
                    words::money(state.network(), trip.cost.money)
                )
            });
            let total = trip.map(|trip| format!("{:.2}", trip.total)).unwrap_or_default();
            let label = match choice {
                Choice::Heuristic => "P+R, heuristic",
                Choice::Exact => "P+R, exact",
                Choice::Drive => {
                    trip.map_or(choice.label(), |trip| words::modes::kind(state.network(), trip))
                }
                other => other.label(),
            };
            let row = Button::selectable(featured == Some(choice), label)
                .right_text((aside(figures), bold(&total)))
                .min_size([ui.available_width(), 20.0].into());
            let response = ui.add_enabled(trip.is_some(), row.truncate());
            let response = response.accessible_name(format!("{} {total}", choice.label()));
            if response.hovered() {
                outbox.push(Message::Point(Pointed::Choice(choice)));
            }
            if response.clicked() {
                let is_usual = (state.selected == Selected::Choice(choice)
                    && state.picked.is_none())
                    || answer.recommended().is_some_and(|(recommended, _)| recommended == choice);
                outbox.push(Message::Select((!is_usual).then_some(choice)));
            }
        }
    });
}

fn diagnosis(
    ui: &mut Ui,
    state: &State,
    settings: &Settings,
    answer: &Answer,
    outbox: &mut Outbox,
) {
    let (network, diagnosis, palette) =
        (state.network(), &state.engine.explanation.diagnosis, theme::palette(ui));
    if answer.trip(Choice::Exact).is_some() && answer.missed_optimum().is_none() {
        return;
    }
    let frame = Frame::NONE
        .fill(colour(palette.paper.toward(palette.optimum, 0.13)))
        .corner_radius(6)
        .inner_margin(Margin::symmetric(8, 6));
    frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.label(bold(reasons::diagnosis_title(answer)));
        if let Some(exact) = answer.missed_optimum() {
            ui.small(format!(
                "The exact park and ride totals {:.2}: {}.",
                exact.total,
                words::itinerary::summary(network, exact)
            ));
        }
        if state.engine.is_explaining() {
            ui.label(aside("Working out why…"));
            return;
        }
        for cause in &diagnosis.causes {
            ui.label(theme::plain(reasons::cause(network, settings, cause)).small());
        }
        let settings_changes = diagnosis.remedies.iter().map(|remedy| {
            (words::settings::change(network, settings, remedy), Message::Ask(remedy.clone()))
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
            outbox.extend(ui.add(button).clicked().then_some(mend));
        }
        if state.engine.explanation.pairs == Pairs::BestOfEachLot
            && answer.trip(Choice::Exact).is_none()
        {
            let search = ui.add_enabled(
                !state.engine.wants_every_pair,
                Button::new(theme::plain("Find what would give one").small()),
            );
            outbox.extend(search.clicked().then_some(Message::WantEveryPair(true)));
        } else if diagnosis.remedies.is_empty() && answer.best().is_none() {
            ui.small("No change of settings gives one. Choose another origin or destination.");
        }
    });
}
