//! The left panel: the settings of the question, as many as the workspace needs.

use super::{thresholds, weights, when};
use crate::gui::message::{Message, Outbox};
use crate::gui::model::command::Command;
use crate::gui::state::State;
use crate::gui::theme::{self, bold, colour};
use crate::gui::widgets::place_field::PlaceField;
use crate::gui::widgets::{SliderRow, commands, leading_number, scrolling, section};
use crate::network::settings::MOST_CHANGES;
use crate::network::snap::End;
use crate::network::{ModeId, Network, Settings};
use crate::words::{counted, trimmed};
use eframe::egui::{Button, Id, RichText, Ui};

const BOTH_ENDS: &[End] = &[End::Origin, End::Destination];

pub fn of_trip(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    asking(ui, state, outbox, |ui, settings, outbox| {
        ends(ui, state, BOTH_ENDS, settings, outbox);
        time_modes_and_weights(ui, state, settings);
        thresholds::show(ui, state, settings);
        ui.separator();
        limits(ui, settings);
    });
}

pub fn of_catchments(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    asking(ui, state, outbox, |ui, settings, outbox| {
        section(ui, "From everywhere to", "The map shows what wins from each origin.", |_| {});
        ends(ui, state, &[End::Destination], settings, outbox);
        of_many_trips(ui, state, settings);
    });
}

/// What all of a demand's trips share.
pub fn of_demand(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let mut settings = state.settings.clone();
    of_many_trips(ui, state, &mut settings);
    if settings != state.settings {
        outbox.push(Message::Ask(settings));
    }
}

fn time_modes_and_weights(ui: &mut Ui, state: &State, settings: &mut Settings) {
    when::show(ui, settings);
    modes(ui, state.network(), settings);
    proposed(ui, state.network(), settings);
    ui.separator();
    weights::show(ui, state.network(), &mut settings.weights);
    ui.separator();
}

fn of_many_trips(ui: &mut Ui, state: &State, settings: &mut Settings) {
    time_modes_and_weights(ui, state, settings);
    limits(ui, settings);
    if state.is_screened {
        ui.separator();
        thresholds::show(ui, state, settings);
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
        weights::show(ui, state.network(), &mut settings.weights);
        ui.separator();
        thresholds::show(ui, state, settings);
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
                if ui.selectable_label(is_asked, theme::plain(&preset.name)).clicked() {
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

fn limits(ui: &mut Ui, settings: &mut Settings) {
    let whole = |value: f64| trimmed(value, 0);
    let row = SliderRow {
        label: "Changes",
        help: "The most changes between rides.",
        range: 0.0..=f64::from(MOST_CHANGES),
        step: 1.0,
        show: &whole,
        read: &leading_number,
    };
    settings.max_changes = row
        .show(ui, f64::from(settings.max_changes))
        .map_or(settings.max_changes, |changes| changes.round() as u32);
    let walks = [
        (
            "Walk at ends",
            "The longest walk at the start or the end of a trip.",
            45.0,
            &mut settings.max_walk_min,
        ),
        (
            "Walk between",
            "The longest walk from parking to a stop, or between two rides.",
            15.0,
            &mut settings.change_walk_min,
        ),
    ];
    for (label, help, longest_min, limit_min) in walks {
        let row = SliderRow {
            label,
            help,
            range: 0.0..=longest_min,
            step: 1.0,
            show: &|minutes| format!("{} min", trimmed(minutes, 1)),
            read: &leading_number,
        };
        row.edit(ui, limit_min);
    }
    ui.checkbox(&mut settings.must_park, "Already at the wheel").on_hover_text(
        "As at a city gate: the vehicle must be parked, so there is no transit or walk trip.",
    );
}

fn modes(ui: &mut Ui, network: &Network, settings: &mut Settings) {
    let palette = theme::palette(ui);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 5.0;
        for mode in ModeId::all(&network.modes) {
            let is_allowed = settings.allows(mode);
            let label = network[mode].label();
            let paint = if is_allowed {
                palette.mode(network, Some(mode)).paint
            } else {
                palette.soft_ink.faded(0.6)
            };
            let icon =
                theme::icon(theme::mode_icon(&network[mode])).size(12.0).color(colour(paint));
            let text = if is_allowed {
                RichText::new(&label)
            } else {
                RichText::new(&label).weak().strikethrough()
            };
            let name = format!("{} {label}", if is_allowed { "Leave out" } else { "Allow" });
            if ui
                .add(Button::new((icon, text.small())).gap(3.0))
                .on_hover_text(&name)
                .accessible_name(name)
                .clicked()
            {
                settings.without.retain(|&other| other != mode);
                if is_allowed {
                    settings.without.push(mode);
                }
            }
        }
    });
}

fn proposed(ui: &mut Ui, network: &Network, settings: &mut Settings) {
    if let count @ 1.. = network.interchanges.iter().filter(|site| site.is_proposed).count() {
        ui.checkbox(
            &mut settings.with_proposed,
            format!("Use the {}", counted(count, "proposed site")),
        )
        .on_hover_text(
            "Suggested places, where no lot is known. Switched off, they take no part in any \
             answer.",
        );
    }
}
