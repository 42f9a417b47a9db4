//! Labelled fields for the parts of a network.

use super::{NumberField, bare_number, duration_min, whole_amount};
use crate::gui::theme::{self, aside};
use crate::network::validate::LARGEST_VALUE;
use crate::network::{Clock, Cost, Network, ProfileId, TicketId};
use crate::words::trimmed;
use eframe::egui::{Align, Button, ComboBox, Label, Layout, TextEdit, Ui, vec2};
use lucide_icons::Icon;
use std::ops::RangeInclusive;

const LABEL_WIDTH: f32 = 84.0;
const FIELD_WIDTH: f32 = 54.0;

pub fn row<R>(ui: &mut Ui, label: &str, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let row = ui.horizontal(|ui| {
        ui.allocate_ui_with_layout(
            vec2(LABEL_WIDTH, 20.0),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.set_min_width(LABEL_WIDTH);
                ui.add(Label::new(label).truncate());
            },
        );
        contents(ui)
    });
    row.inner
}

pub fn number(ui: &mut Ui, name: &str, value: &mut f64, least: f64) {
    number_within(ui, name, value, least..=LARGEST_VALUE, 0.05);
}

pub fn number_within(
    ui: &mut Ui,
    name: &str,
    value: &mut f64,
    range: RangeInclusive<f64>,
    speed: f64,
) {
    read_by(ui, name, value, range, speed, &bare_number);
}

/// A field of minutes, which also takes "2 h".
pub fn minutes(ui: &mut Ui, name: &str, value: &mut f64, least: f64) {
    minutes_within(ui, name, value, least..=LARGEST_VALUE, 0.05);
}

pub fn minutes_within(
    ui: &mut Ui,
    name: &str,
    value: &mut f64,
    range: RangeInclusive<f64>,
    speed: f64,
) {
    read_by(ui, name, value, range, speed, &duration_min);
}

pub fn percent_within(
    ui: &mut Ui,
    name: &str,
    value: &mut f64,
    range: RangeInclusive<f64>,
    speed: f64,
) {
    read_by(ui, name, value, range, speed, &|text| bare_number(text.trim_end_matches('%')));
}

fn read_by(
    ui: &mut Ui,
    name: &str,
    value: &mut f64,
    range: RangeInclusive<f64>,
    speed: f64,
    read: &dyn Fn(&str) -> Option<f64>,
) {
    let field = NumberField { range, speed, show: &|value| trimmed(value, 3), read };
    field.show(ui, FIELD_WIDTH, value).on_hover_text(name).accessible_name(name);
}

pub fn amount(ui: &mut Ui, label: &str, value: &mut f64) {
    row(ui, label, |ui| number(ui, label, value, 0.0));
}

pub fn spaces(ui: &mut Ui, capacity: &mut Option<f64>) {
    row(ui, "Spaces", |ui| {
        let mut is_limited = capacity.is_some();
        ui.checkbox(&mut is_limited, "Limited");
        *capacity = is_limited.then(|| capacity.unwrap_or(100.0));
        if let Some(spaces) = capacity {
            read_by(ui, "Spaces", spaces, 0.0..=LARGEST_VALUE, 1.0, &whole_amount);
        }
    });
}

pub fn clock(ui: &mut Ui, name: &str, clock: &mut Clock) {
    let mut minutes = f64::from(clock.0) / 60.0;
    let field = NumberField {
        range: 0.0..=1_440.0,
        speed: 2.0,
        show: &|minutes| Clock::from_minutes(minutes as u32).to_string(),
        read: &|text| text.parse::<Clock>().ok().map(|clock| clock.hours() * 60.0),
    };
    if field.show(ui, FIELD_WIDTH, &mut minutes).accessible_name(name).changed() {
        *clock = Clock::from_minutes(minutes.round() as u32);
    }
}

/// Over the fields of [`cost`].
pub fn cost_headings(ui: &mut Ui, network: &Network) {
    let money = network.currency.as_deref().unwrap_or("Money");
    row(ui, "", |ui| {
        ["Minutes", money, "Discomf."]
            .map(|heading| ui.add_sized([FIELD_WIDTH, 14.0], Label::new(aside(heading))))
    });
}

pub fn cost(ui: &mut Ui, label: &str, cost: &mut Cost) {
    row(ui, label, |ui| {
        minutes(ui, &format!("{label} minutes"), &mut cost.time, 0.0);
        number(ui, &format!("{label} money"), &mut cost.money, 0.0);
        number(ui, &format!("{label} discomfort"), &mut cost.discomfort, 0.0);
    });
}

pub fn text(ui: &mut Ui, label: &str, text: &mut String) {
    hinted_text(ui, label, "", text);
}

fn hinted_text(ui: &mut Ui, label: &str, hint: &str, text: &mut String) {
    let field =
        TextEdit::singleline(text).hint_text(hint).char_limit(200).desired_width(f32::INFINITY);
    row(ui, label, |ui| ui.add(field).accessible_name(format!("{label} field")));
}

/// `fallback` is what stands in while there is none.
pub fn optional_text(ui: &mut Ui, label: &str, fallback: &str, value: &mut Option<String>) {
    let mut typed = value.clone().unwrap_or_default();
    hinted_text(ui, label, fallback, &mut typed);
    if typed != value.as_deref().unwrap_or_default() {
        *value = Some(typed).filter(|typed| !typed.is_empty());
    }
}

pub fn choice<T: PartialEq + Copy>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    options: impl Iterator<Item = (T, String)>,
) {
    let options: Vec<(T, String)> = options.collect();
    let shown = options
        .iter()
        .find(|option| option.0 == *value)
        .map(|option| option.1.clone())
        .unwrap_or_default();
    row(ui, label, |ui| {
        let list = ComboBox::from_id_salt(label)
            .selected_text(shown)
            .width(ui.available_width())
            .truncate();
        list.show_ui(ui, |ui| {
            for (option, name) in options {
                ui.selectable_value(value, option, name);
            }
        })
        .response
        .accessible_name(format!("{label} list"));
    });
}

pub fn profile(ui: &mut Ui, network: &Network, value: &mut Option<ProfileId>) {
    choice(
        ui,
        "Profile",
        value,
        [(None, "None".to_owned())]
            .into_iter()
            .chain(ProfileId::all(&network.profiles).map(|id| (Some(id), network[id].id.clone()))),
    );
}

pub fn ticket(ui: &mut Ui, label: &str, network: &Network, value: &mut Option<TicketId>) {
    choice(
        ui,
        label,
        value,
        [(None, "None".to_owned())]
            .into_iter()
            .chain(TicketId::all(&network.tickets).map(|id| (Some(id), network[id].id.clone()))),
    );
}

/// Says whether it was clicked.
pub fn icon_button(ui: &mut Ui, icon: Icon, name: &str) -> bool {
    ui.add(Button::new(theme::icon(icon).size(12.0)).small())
        .on_hover_text(name)
        .accessible_name(name)
        .clicked()
}
