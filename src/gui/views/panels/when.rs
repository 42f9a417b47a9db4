//! The question's time, the return or the stay, and how rides are timed.

use crate::gui::theme;
use crate::gui::widgets::{NumberField, SliderRow, chip, duration_min, slim};
use crate::network::settings::LONGEST_WINDOW_MIN;
use crate::network::{Clock, Settings, Timing};
use crate::words::{duration, trimmed};
use eframe::egui::{Align, Button, Id, Layout, Slider, SliderClamping, Ui};
use lucide_icons::Icon;

const FIELD_WIDTH: f32 = 58.0;
const STEP_MIN: u32 = 5;
const LAST_MINUTE: f64 = 1_439.0;
const LONGEST_STAY_MIN: f64 = 30.0 * 1_440.0;

/// Two chips for one switch, each with its help, and `trailing` at the right.
fn switch_row(
    ui: &mut Ui,
    is_second: bool,
    chips: [(&str, &str); 2],
    trailing: impl FnOnce(&mut Ui),
) -> bool {
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let [first, second] = [0, 1].map(|side| {
            chip(ui, is_second == (side == 1), chips[side].0).on_hover_text(chips[side].1).clicked()
        });
        ui.spacing_mut().button_padding.x = 2.0;
        ui.with_layout(Layout::right_to_left(Align::Center), trailing);
        second || (is_second && !first)
    });
    row.inner
}

fn clock_text(minutes: f64) -> String {
    whole_minute(minutes).to_string()
}

fn whole_minute(minutes: f64) -> Clock {
    Clock::from_minutes(minutes.round() as u32)
}

pub fn time(ui: &mut Ui, settings: &mut Settings) {
    let mut minutes = settings.time.minutes();
    let chips = [
        ("Leave at", "Set out at this time. Congestion and queues are read then."),
        (
            "Arrive by",
            "Be there by this time, leaving as late as possible. Congestion and queues are read \
             then.",
        ),
    ];
    settings.arrives_by = switch_row(ui, settings.arrives_by, chips, |ui| {
        let read = |text: &str| text.parse::<Clock>().ok().map(|clock| clock.wrapped().minutes());
        NumberField { range: 0.0..=LAST_MINUTE, speed: 0.5, show: &clock_text, read: &read }
            .show(ui, FIELD_WIDTH, &mut minutes)
            .on_hover_text("Type a time, or drag it minute by minute")
            .accessible_name("Time of day value");
    });
    // A day needs the panel's whole width, or a point of drag would skip a train.
    ui.spacing_mut().slider_width = ui.available_width();
    let slider = Slider::new(&mut minutes, 0.0..=1_440.0 - f64::from(STEP_MIN))
        .show_value(false)
        .clamping(SliderClamping::Edits)
        .step_by(f64::from(STEP_MIN))
        .smart_aim(false);
    slim(ui, slider).accessible_name("Time of day");
    if minutes != settings.time.minutes() {
        settings.time = whole_minute(minutes);
    }
}

pub fn stay_or_return(ui: &mut Ui, settings: &mut Settings) {
    let chips = [
        ("One way", "Cost the way out alone, with parking for the stay at the right."),
        (
            "Return at",
            "Cost the way home too, leaving the destination at this time. It may pass 24:00.",
        ),
    ];
    let earliest = Clock::from_minutes(settings.time.0 / 60 + 1);
    let returns =
        switch_row(ui, settings.return_at.is_some(), chips, |ui| match &mut settings.return_at {
            Some(back) => {
                let mut minutes = back.minutes();
                let range = earliest.minutes()..=Clock::LATEST.minutes();
                let read = |text: &str| Clock::parse(text, Clock::LATEST).ok().map(Clock::minutes);
                NumberField { range, speed: 1.0, show: &clock_text, read: &read }
                    .show(ui, FIELD_WIDTH, &mut minutes)
                    .on_hover_text("When to leave the destination: type it, or drag it")
                    .accessible_name("Return value");
                if minutes != back.minutes() {
                    *back = whole_minute(minutes);
                }
            }
            None => {
                let mut stay_min = settings.stay_min;
                NumberField {
                    range: 0.0..=LONGEST_STAY_MIN,
                    speed: 5.0,
                    show: &duration,
                    read: &duration_min,
                }
                .show(ui, FIELD_WIDTH, &mut stay_min)
                .on_hover_text(
                    "The time parked, which decides tariffs and hours: type it, or drag it",
                )
                .accessible_name("Stay value");
                if stay_min != settings.stay_min {
                    settings.stay_min = stay_min.round();
                }
                ui.label(theme::aside("parked for "));
            }
        });
    let after_the_stay =
        whole_minute((settings.time.minutes() + settings.stay_min).min(Clock::LATEST.minutes()));
    settings.return_at =
        returns.then(|| settings.return_at.unwrap_or(after_the_stay.max(earliest)));
}

pub fn timing(ui: &mut Ui, settings: &mut Settings) {
    let id = Id::unique("the timetable's settings");
    let is_timetable = settings.timing == Timing::Timetable;
    let mut is_open = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    let chips = [
        ("Headways", "Every wait is half the time between two runs, as in the paper."),
        (
            "Timetable",
            "Catch real runs. A line that has only a headway is given evenly spaced ones.",
        ),
    ];
    let wants_timetable = switch_row(ui, is_timetable, chips, |ui| {
        let name = "Margin, window and horizon";
        let button =
            Button::selectable(is_open && is_timetable, theme::icon(Icon::SlidersHorizontal))
                .frame_when_inactive(true)
                .min_size([28.0, 20.0].into());
        let response = ui
            .add_enabled(is_timetable, button)
            .on_hover_text(name)
            .on_disabled_hover_text("Margin, window and horizon change nothing by headways");
        is_open ^= response.accessible_name(name).clicked();
    });
    settings.timing = if wants_timetable { Timing::Timetable } else { Timing::Headways };
    ui.data_mut(|data| data.insert_temp(id, is_open));
    if is_open && is_timetable {
        timetable_limits(ui, settings);
    }
}

fn timetable_limits(ui: &mut Ui, settings: &mut Settings) {
    let mut row = |label: &str, help: &str, most_min: f64, step: f64, value_min: f64| {
        let show = |minutes: f64| format!("{} min", trimmed(minutes, 1));
        SliderRow { label, help, range: 0.0..=most_min, step, show: &show, read: &duration_min }
            .show(ui, value_min)
            .unwrap_or(value_min)
    };
    settings.margin_min =
        row("Margin", "Be at a stop so long before a run leaves.", 30.0, 1.0, settings.margin_min);
    let help = "Also average each way over so many minutes: later ones when leaving, earlier ones \
                when arriving.";
    settings.window_min =
        row("Window", help, LONGEST_WINDOW_MIN.into(), 15.0, settings.window_min.into()).round()
            as u32;
    settings.horizon_min = row(
        "Horizon",
        "How far beyond the window a ride may lie.",
        720.0,
        15.0,
        settings.horizon_min,
    );
}
