//! The left panel: the settings of the question, as many as the workspace needs.

use super::{terms, thresholds, weights, when};
use crate::gui::message::{Message, Outbox};
use crate::gui::model::command::Command;
use crate::gui::model::hints::Hint;
use crate::gui::state::State;
use crate::gui::theme::{self, bold};
use crate::gui::views::hints;
use crate::gui::widgets::place_field::PlaceField;
use crate::gui::widgets::{commands, scrolling, section};
use crate::network::snap::End;
use crate::network::{Network, Settings};
use crate::words::ids::without_ids;
use eframe::egui::{Button, Id, Ui};

const BOTH_ENDS: &[End] = &[End::Origin, End::Destination];

pub fn of_trip(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    asking(ui, state, outbox, |ui, settings, outbox| {
        ends(ui, state, BOTH_ENDS, settings, outbox);
        time_and_weights(ui, state, settings, outbox);
        hints::show(ui, state, Hint::Weight, outbox);
        ui.separator();
        thresholds::show(ui, state, settings, outbox);
        hints::show(ui, state, Hint::Threshold, outbox);
        ui.separator();
        terms::folded(ui, state.network(), settings);
    });
}

pub fn of_catchments(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    asking(ui, state, outbox, |ui, settings, outbox| {
        section(ui, "From everywhere to", "The map shows what wins from each origin.", |_| {});
        ends(ui, state, &[End::Destination], settings, outbox);
        of_many_trips(ui, state, settings, outbox);
        terms::folded(ui, state.network(), settings);
    });
}

/// What all of a demand's trips share.
pub fn of_demand(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let mut settings = state.settings.clone();
    of_many_trips(ui, state, &mut settings, outbox);
    terms::unfolded(ui, state.network(), &mut settings);
    if settings != state.settings {
        outbox.push(Message::Ask(settings));
    }
}

fn time_and_weights(ui: &mut Ui, state: &State, settings: &mut Settings, outbox: &mut Outbox) {
    when::time(ui, settings);
    ui.separator();
    weights::show(ui, state, settings, outbox);
}

fn of_many_trips(ui: &mut Ui, state: &State, settings: &mut Settings, outbox: &mut Outbox) {
    time_and_weights(ui, state, settings, outbox);
    ui.separator();
    if state.is_screened {
        thresholds::show(ui, state, settings, outbox);
        ui.separator();
    }
}

/// The inputs of the paper's algorithm.
pub fn of_paper(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    asking(ui, state, outbox, |ui, settings, outbox| {
        section(
            ui,
            "The paper's question",
            "An origin, a destination, the weights ω, the bounds α and β, and k.",
            |_| {},
        );
        ends(ui, state, BOTH_ENDS, settings, outbox);
        ui.separator();
        weights::show(ui, state, settings, outbox);
        ui.separator();
        thresholds::show(ui, state, settings, outbox);
        ui.separator();
        ui.label(theme::aside(format!(
            "The time ({}), the modes and the limits are those set in Trip.",
            settings.time
        )));
    });
}

/// Asks again if `controls` change the settings.
fn asking(
    ui: &mut Ui,
    state: &State,
    outbox: &mut Outbox,
    controls: impl FnOnce(&mut Ui, &mut Settings, &mut Outbox),
) {
    let mut settings = state.settings.clone();
    let mut others = Outbox::new();
    scrolling(ui, &format!("question {}", state.workspace() as u8), |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        controls(ui, &mut settings, &mut others);
    });
    if settings != state.settings {
        outbox.push(Message::Ask(settings));
    }
    outbox.append(&mut others);
}

fn ends(ui: &mut Ui, state: &State, asked: &[End], settings: &mut Settings, outbox: &mut Outbox) {
    let network = state.network();
    let both = [
        (End::Origin, "A", "Origin", settings.from),
        (End::Destination, "B", "Destination", settings.to),
    ];
    for (end, letter, hint, spot) in both.into_iter().filter(|(end, ..)| asked.contains(end)) {
        ui.horizontal(|ui| {
            let arm = Button::selectable(state.armed == end, bold(letter))
                .frame_when_inactive(true)
                .min_size([24.0, 20.0].into());
            let name = format!("The next click on the map sets the {}", hint.to_lowercase());
            if ui.add(arm).on_hover_text(&name).accessible_name(name).clicked() {
                outbox.push(Message::Arm(end));
            }
            let resting = spot.map(|spot| spot.name(network)).unwrap_or_default();
            let field = PlaceField {
                id: Id::unique(hint),
                city: &state.city,
                resting,
                hint,
                end,
                width: ui.available_width() - 36.0,
            };
            if let Some(spot) = field.show(ui) {
                outbox.extend([Message::SetEnd(end, spot), Message::Reveal(spot.node)]);
            }
            match end {
                End::Origin => presets(ui, network, settings),
                End::Destination => commands::icon_button(ui, Command::Swap, outbox),
            }
        });
    }
}

fn presets(ui: &mut Ui, network: &Network, settings: &mut Settings) {
    let menu = ui.add_enabled_ui(!network.presets.is_empty(), |ui| {
        ui.menu_button(theme::icon(lucide_icons::Icon::Bookmark), |ui| {
            for preset in &network.presets {
                let ends = (Some(preset.from.into()), Some(preset.to.into()));
                let is_asked = (settings.from, settings.to) == ends;
                let name = without_ids(network, &preset.name);
                if ui.selectable_label(is_asked, theme::plain(name)).clicked() {
                    *settings = Settings {
                        must_park: preset.must_park,
                        ..settings.between(preset.from, preset.to)
                    };
                }
            }
        })
    });
    menu.inner.response.on_hover_text("Preset trips").accessible_name("Preset trips");
}
