//! A tariff, and opening hours.

use super::{OptionalNumber, bare_number, duration_min, fields};
use crate::gui::model::stated_price::StatedPrice;
use crate::gui::theme::aside;
use crate::import::tariff::{DAY_MIN, LONGEST_STAY_MIN};
use crate::network::Clock;
use crate::network::fees::{OpenSpan, TariffStep};
use crate::network::validate::LARGEST_VALUE;
use crate::words::{duration, trimmed};
use eframe::egui::Ui;
use lucide_icons::Icon;

const PRICE_WIDTH: f32 = 50.0;
const STAY_WIDTH: f32 = 72.0;
const FIRST_STEP: TariffStep = TariffStep { up_to_min: 1_440.0, price: 0.0 };
const USUAL_HOURS: OpenSpan =
    OpenSpan { from: Clock::from_minutes(6 * 60), to: Clock::from_minutes(22 * 60) };

/// A row that sums a list up. Says whether its + was clicked.
fn heading(ui: &mut Ui, label: &str, summary: &str, adding: &str) -> bool {
    fields::row(ui, label, |ui| {
        let is_clicked = fields::icon_button(ui, Icon::Plus, adding);
        ui.label(aside(summary));
        is_clicked
    })
}

/// `subject` tells it from the other tariffs in view.
pub fn tariff(ui: &mut Ui, subject: &str, tariff: &mut Vec<TariffStep>) {
    let id = ui.make_persistent_id(("tariff", subject));
    // The steps cannot hold a day's most that no stay reaches yet, so what was typed is kept too.
    let typed = ui.data(|data| data.get_temp::<StatedPrice>(id));
    let known = typed.filter(|typed| typed.gives(tariff)).or_else(|| StatedPrice::of(tariff));
    let mut is_unfolded = ui.data(|data| data.get_temp(id)).unwrap_or(known.is_none());
    fields::row(ui, "Tariff", |ui| {
        let toggle = ui.toggle_value(&mut is_unfolded, "Steps");
        toggle.on_hover_text("Its steps and limits").accessible_name(format!("{subject} steps"));
        ui.label(aside(if tariff.is_empty() { "none" } else { "on top of the fee" }));
    });
    ui.data_mut(|data| data.insert_temp(id, is_unfolded));

    let before = known.unwrap_or_else(|| StatedPrice::in_place_of(tariff));
    let mut stated = before;
    rates(ui, subject, &mut stated);
    if known.is_some() {
        limits(ui, subject, &mut stated, is_unfolded);
    } else {
        ui.label(aside("Its steps are uneven. A price here replaces them."));
    }
    if stated != before {
        *tariff = stated.steps();
        ui.data_mut(|data| data.insert_temp(id, stated));
    }
    if is_unfolded {
        ui.push_id(subject, |ui| steps(ui, tariff));
    }
}

fn rates(ui: &mut Ui, subject: &str, stated: &mut StatedPrice) {
    let owner = ui.scope_id();
    let price = |ui: &mut Ui, name: &str, value: &mut Option<f64>| {
        let field = OptionalNumber {
            name: &format!("{subject} {name}"),
            hint: "–",
            example: "1.50",
            range: 0.0..=LARGEST_VALUE,
            show: &|price| trimmed(price, 3),
            read: &bare_number,
        };
        field.edit_for(ui, owner, PRICE_WIDTH, value);
    };
    let period = match stated.is_hourly() {
        true => "an hour".to_owned(),
        false => format!("per {}", duration(stated.period_min)),
    };
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        price(ui, &format!("price {period}"), &mut stated.per_period);
        ui.label(aside(format!("{period}, at most")));
        price(ui, "most a day", &mut stated.most_a_day);
        ui.label(aside("a day"));
    });
}

/// A limit that is set is always in view.
fn limits(ui: &mut Ui, subject: &str, stated: &mut StatedPrice, is_unfolded: bool) {
    let owner = ui.scope_id();
    for (label, most_min, value) in [
        ("Free up to", DAY_MIN, &mut stated.free_min),
        ("Longest stay", LONGEST_STAY_MIN, &mut stated.longest_stay_min),
    ] {
        if is_unfolded || value.is_some() {
            let field = OptionalNumber {
                name: &format!("{subject} {}", label.to_lowercase()),
                hint: "–",
                example: "2 h",
                range: 1.0..=most_min,
                show: &duration,
                read: &duration_min,
            };
            fields::row(ui, label, |ui| field.edit_for(ui, owner, STAY_WIDTH, value));
        }
    }
}

fn steps(ui: &mut Ui, tariff: &mut Vec<TariffStep>) {
    if heading(ui, "Steps", "by the length of the stay", "Add a step to the tariff") {
        let longer = |last: &TariffStep| TariffStep {
            up_to_min: (last.up_to_min + 60.0).min(LARGEST_VALUE),
            ..*last
        };
        tariff.push(tariff.last().map_or(FIRST_STEP, longer));
    }
    let mut removed = None;
    for position in 0..tariff.len() {
        // Its neighbours bound each step, so that they stay in order.
        let least_min =
            position.checked_sub(1).map_or(0.0, |before| tariff[before].up_to_min + 1.0);
        let most_min =
            tariff.get(position + 1).map_or(LARGEST_VALUE, |after| after.up_to_min - 1.0);
        let step = &mut tariff[position];
        let range = least_min.min(step.up_to_min)..=most_min.max(step.up_to_min);
        ui.horizontal(|ui| {
            ui.label(aside("   up to"));
            fields::minutes_within(
                ui,
                "Longest stay at this price",
                &mut step.up_to_min,
                range,
                1.0,
            );
            ui.label(aside("min costs"));
            fields::number(ui, "Price of the stay", &mut step.price, 0.0);
            if fields::icon_button(ui, Icon::X, "Remove the step") {
                removed = Some(position);
            }
        });
    }
    if let Some(position) = removed {
        tariff.remove(position);
    }
}

pub fn hours(ui: &mut Ui, spans: &mut Vec<OpenSpan>) {
    let summary = if spans.is_empty() { "always open" } else { "a stay must fit one span" };
    if heading(ui, "Hours", summary, "Add opening hours") {
        spans.push(USUAL_HOURS);
    }
    spans.retain_mut(|span| {
        let row = ui.horizontal(|ui| {
            ui.label(aside("   open from"));
            fields::clock(ui, "Opens at", &mut span.from);
            ui.label(aside("to"));
            fields::clock(ui, "Closes at", &mut span.to);
            !fields::icon_button(ui, Icon::X, "Remove these hours")
        });
        row.inner
    });
}
