//! The return, the timing, the modes and the limits, folded into a line that says how they stand.

use super::when;
use crate::gui::theme::{self, colour};
use crate::gui::widgets::{SliderRow, bare_number};
use crate::network::settings::MOST_CHANGES;
use crate::network::{ModeId, Network, Settings, Timing};
use crate::words::{counted, duration, listed, trimmed};
use eframe::egui::{AtomExt, Button, Id, RichText, Ui};
use lucide_icons::Icon;

/// More modes than this that are left out are counted, not named.
const MOST_MODES_NAMED: usize = 2;

pub fn folded(ui: &mut Ui, network: &Network, settings: &mut Settings) {
    let id = Id::unique("the question's terms");
    let was_open = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    let (icon, verb) =
        if was_open { (Icon::ChevronDown, "Fold") } else { (Icon::ChevronRight, "Unfold") };
    let name = format!("{verb} the return, timing, modes and limits");
    let summary = summary(network, settings);
    let line = Button::new((theme::icon(icon), RichText::new(&summary).small().atom_shrink(true)))
        .wrap()
        .min_size([ui.available_width(), 22.0].into());
    let line = ui.add(line).on_hover_text(&name).accessible_name(format!("{name}: {summary}"));
    let is_open = was_open ^ line.clicked();
    ui.data_mut(|data| data.insert_temp(id, is_open));
    if is_open {
        let controls = ui.scope(|ui| unfolded(ui, network, settings)).response;
        if !was_open {
            controls.scroll_to_me(None);
        }
    }
}

pub fn unfolded(ui: &mut Ui, network: &Network, settings: &mut Settings) {
    when::stay_or_return(ui, settings);
    when::timing(ui, settings);
    modes(ui, network, settings);
    proposed(ui, network, settings);
    limits(ui, settings);
}

/// What is seldom changed is told only where it differs from the network's default.
fn summary(network: &Network, settings: &Settings) -> String {
    let usual = &network.defaults;
    let is_timetable = settings.timing == Timing::Timetable;
    let unusual = |label: &str, value_min: f64, usual_min: f64| {
        (value_min != usual_min).then(|| format!("{label} {}", duration(value_min)))
    };
    let mut parts = vec![
        match settings.return_at {
            Some(back) => format!("Return at {back}"),
            None => format!("One way, {} stay", duration(settings.stay_min)),
        },
        if is_timetable { "timetable" } else { "headways" }.to_owned(),
        modes_in_brief(network, settings),
        format!("up to {}", counted(settings.max_changes as usize, "change")),
    ];
    parts.extend(unusual("walks", settings.max_walk_min, usual.max_walk_min));
    parts.extend(unusual("walks between", settings.change_walk_min, usual.change_walk_min));
    if is_timetable {
        parts.extend(unusual("margin", settings.margin_min, usual.margin_min));
        parts.extend(unusual("window", settings.window_min.into(), 0.0));
        parts.extend(unusual("horizon", settings.horizon_min, usual.horizon_min));
    }
    if settings.must_park {
        parts.push("at the wheel".to_owned());
    }
    if settings.with_proposed {
        parts.push("with proposed sites".to_owned());
    }
    parts.join(" · ")
}

fn modes_in_brief(network: &Network, settings: &Settings) -> String {
    let left_out = settings.without.iter().map(|&mode| network[mode].label().to_lowercase());
    let left_out: Vec<String> = left_out.collect();
    match left_out.len() {
        0 => "all modes".to_owned(),
        1..=MOST_MODES_NAMED => format!("no {}", listed(&left_out, "or")),
        count => format!("{count} modes off"),
    }
}

fn limits(ui: &mut Ui, settings: &mut Settings) {
    let whole = |value: f64| trimmed(value, 0);
    let row = SliderRow {
        label: "Changes",
        help: "The most changes between rides.",
        range: 0.0..=f64::from(MOST_CHANGES),
        step: 1.0,
        show: &whole,
        read: &bare_number,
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
            read: &bare_number,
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
