//! Small parts that several views share.

pub mod band;
pub mod bounds;
pub mod chart;
pub mod commands;
mod entry;
pub mod export_menu;
pub mod fees;
pub mod fields;
pub mod modal;
mod number_field;
pub mod place_field;
mod spinner;
pub mod table;
mod typed_numbers;

pub use entry::entry;
pub use number_field::{NumberField, OptionalNumber};
pub use spinner::spinner;
pub use typed_numbers::{bare_number, duration_min, grouped, whole_amount};

use super::theme::{self, bold};
use crate::progress::Progress;
use eframe::egui::{
    Align, Button, Frame, Label, Layout, Margin, ProgressBar, Rect, Response, RichText, ScrollArea,
    Slider, SliderClamping, Ui, Widget, WidgetText, vec2,
};
use std::ops::RangeInclusive;

const LABEL_WIDTH: f32 = 88.0;
const VALUE_WIDTH: f32 = 52.0;

/// A side panel's scrolling body.
pub fn scrolling(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical()
        .id_salt(name)
        .auto_shrink(false)
        .show(ui, |ui| Frame::NONE.inner_margin(Margin::symmetric(12, 8)).show(ui, contents));
}

/// A section's title, with `trailing` at its right.
pub fn section(ui: &mut Ui, title: &str, help: &str, trailing: impl FnOnce(&mut Ui)) {
    let row = vec2(ui.available_width(), ui.spacing().interact_size.y);
    ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), |ui| {
        trailing(ui);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(bold(title)).truncate()).on_hover_text(help)
        });
    });
}

/// Text at the left, cut short to leave room for `trailing` at the right.
pub fn spread(
    ui: &mut Ui,
    text: impl Into<WidgetText>,
    trailing: impl FnOnce(&mut Ui),
) -> Response {
    let row = vec2(ui.available_width(), 16.0);
    let label = |ui: &mut Ui| {
        trailing(ui);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(text).truncate())
        })
        .inner
    };
    ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), label).inner
}

/// A label, a slider and a field to type in.
pub struct SliderRow<'a> {
    pub label: &'a str,
    pub help: &'a str,
    pub range: RangeInclusive<f64>,
    pub step: f64,
    pub show: &'a dyn Fn(f64) -> String,
    pub read: &'a dyn Fn(&str) -> Option<f64>,
}

impl SliderRow<'_> {
    pub fn edit(self, ui: &mut Ui, value: &mut f64) {
        if let Some(edited) = self.show(ui, *value) {
            *value = edited;
        }
    }

    /// The new value, if the user changed it. A value outside the range is left alone until they
    /// do.
    pub fn show(self, ui: &mut Ui, value: f64) -> Option<f64> {
        self.show_with_rail(ui, value).0
    }

    /// The same, with where the slider was drawn.
    pub fn show_with_rail(self, ui: &mut Ui, value: f64) -> (Option<f64>, Rect) {
        let mut edited = value;
        let row = ui.horizontal(|ui| {
            ui.allocate_ui_with_layout(
                vec2(LABEL_WIDTH, 18.0),
                Layout::left_to_right(Align::Center),
                |ui| {
                    ui.set_min_width(LABEL_WIDTH);
                    ui.label(self.label).on_hover_text(self.help);
                },
            );
            ui.spacing_mut().slider_width =
                (ui.available_width() - VALUE_WIDTH - ui.spacing().item_spacing.x).max(20.0);
            let slider = Slider::new(&mut edited, self.range.clone())
                .show_value(false)
                .clamping(SliderClamping::Edits)
                .step_by(self.step)
                .smart_aim(false);
            let rail = slim(ui, slider).accessible_name(self.label).rect;
            let field = NumberField {
                range: self.range,
                speed: self.step,
                show: self.show,
                read: self.read,
            };
            ui.spacing_mut().button_padding.x = 2.0;
            field
                .show(ui, VALUE_WIDTH, &mut edited)
                .accessible_name(format!("{} value", self.label));
            rail
        });
        ((edited != value).then_some(edited), row.inner)
    }
}

/// Adds a slider with a small handle and the accent's colour.
pub fn slim(ui: &mut Ui, slider: impl Widget) -> Response {
    let scope = ui.scope(|ui| {
        let palette = theme::palette(ui);
        ui.spacing_mut().interact_size.y = 15.0;
        ui.visuals_mut().selection.bg_fill = theme::colour(palette.accent);
        ui.visuals_mut().widgets.inactive.fg_stroke.color = theme::colour(palette.soft_ink);
        ui.add(slider)
    });
    scope.inner
}

/// A stage and its bar. Says whether Cancel was pressed.
pub fn progress(ui: &mut Ui, progress: &Progress) -> bool {
    ui.ctx().request_repaint_after(spinner::BUSY_FRAME);
    let row = ui.horizontal(|ui| {
        match progress.share_done() {
            Some(share) => ui.add(ProgressBar::new(share).desired_width(120.0).desired_height(8.0)),
            None => spinner(ui),
        };
        let is_cancelled = ui.button("Cancel").clicked();
        ui.add(Label::new(theme::aside(progress.stage())).truncate());
        is_cancelled
    });
    row.inner
}

/// What a view shows when it has nothing: what is missing, and what to do next.
pub fn empty_state(ui: &mut Ui, text: &str) {
    ui.add_space((ui.available_height() / 2.0 - 16.0).clamp(0.0, 60.0));
    ui.vertical_centered(|ui| ui.weak(text));
}

/// A small button that stays lit while its choice holds.
pub fn chip(ui: &mut Ui, is_on: bool, text: &str) -> Response {
    ui.add(Button::selectable(is_on, RichText::new(text).small()).frame_when_inactive(true))
}

/// A row of chips, of which one is lit.
pub fn chips<T: Copy + PartialEq>(ui: &mut Ui, value: &mut T, options: &[(T, &str)]) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for &(option, text) in options {
            if chip(ui, *value == option, text).clicked() {
                *value = option;
            }
        }
    });
}
