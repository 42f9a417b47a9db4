//! A number to drag or type. What is typed out of range is refused, never moved into it.

use super::entry::entry_with_response;
use super::typed_numbers::without_unit;
use eframe::egui::{DragValue, Id, Key, Response, Ui};
use std::cell::Cell;
use std::ops::RangeInclusive;
use std::time::Duration;

const HEIGHT: f32 = 20.0;
const REFUSAL_SHOWN_S: f64 = 4.0;

pub struct NumberField<'a> {
    pub range: RangeInclusive<f64>,
    /// The change for a point of drag.
    pub speed: f64,
    pub show: &'a dyn Fn(f64) -> String,
    pub read: &'a dyn Fn(&str) -> Option<f64>,
}

/// A number to type, or to leave empty.
pub struct OptionalNumber<'a> {
    /// For a screen reader. No two fields in view share one.
    pub name: &'a str,
    /// What stands in while the field is empty.
    pub hint: &'a str,
    /// Shown to one who types what is no number.
    pub example: &'a str,
    pub range: RangeInclusive<f64>,
    pub show: &'a dyn Fn(f64) -> String,
    pub read: &'a dyn Fn(&str) -> Option<f64>,
}

impl OptionalNumber<'_> {
    pub fn edit(self, ui: &mut Ui, width: f32, value: &mut Option<f64>) {
        self.edit_for(ui, Id::NULL, width, value);
    }

    /// For a field that serves one `owner` after another, such as the selected lot.
    pub fn edit_for(self, ui: &mut Ui, owner: Id, width: f32, value: &mut Option<f64>) {
        let shown = value.map(self.show).unwrap_or_default();
        let (response, entered) =
            entry_with_response(ui, owner, self.name, &shown, self.hint, width);
        let field = NumberField { range: self.range, speed: 0.0, show: self.show, read: self.read };
        let mut refusal = None;
        match entered.as_deref() {
            None => {}
            Some("") => *value = None,
            Some(text) => match field.accept(text, self.example) {
                Ok(typed) => *value = Some(typed),
                Err(cause) => refusal = Some(cause),
            },
        }
        show_refusal(ui, &response, refusal);
    }
}

impl NumberField<'_> {
    /// A value outside the range is left alone until the user changes it.
    pub fn show(self, ui: &mut Ui, width: f32, value: &mut f64) -> Response {
        let before = *value;
        let refusal = Cell::new(None);
        let is_cancelled = follows_escape(ui);
        let example = (self.show)(*self.range.start());
        // Text that is left as it was shown must not round the value.
        let parse = |text: &str| match is_cancelled || text == (self.show)(before) {
            true => None,
            false => self.accept(text, &example).map_err(|cause| refusal.set(Some(cause))).ok(),
        };
        let field = DragValue::new(value)
            .range(self.range.clone())
            .clamp_existing_to_range(false)
            .speed(self.speed)
            .update_while_editing(false)
            .custom_formatter(|value, _| (self.show)(value))
            .custom_parser(parse);
        let response = ui.add_sized([width, HEIGHT], field);
        show_refusal(ui, &response, refusal.take());
        response
    }

    fn accept(&self, text: &str, example: &str) -> Result<f64, String> {
        let [least, most] = [*self.range.start(), *self.range.end()];
        let in_own_unit = || (self.read)(&without_unit(text, example)?);
        let cause = match (self.read)(text).or_else(in_own_unit) {
            Some(value) if value < least => format!("the least is {}", (self.show)(least)),
            Some(value) if value > most => format!("the most is {}", (self.show)(most)),
            Some(value) => return Ok(value),
            None => format!("write it like {example}"),
        };
        Err(format!("“{}” is refused: {cause}.", text.trim()))
    }
}

/// egui reports a lost focus for two frames, and in the second would apply the text that Escape
/// dropped.
fn follows_escape(ui: &Ui) -> bool {
    let id = Id::unique("frame of the last Escape");
    let frame = ui.ctx().cumulative_frame_nr();
    if ui.input(|input| input.key_pressed(Key::Escape)) {
        ui.data_mut(|data| data.insert_temp(id, frame));
    }
    ui.data(|data| data.get_temp::<u64>(id)).is_some_and(|pressed| frame <= pressed + 1)
}

fn show_refusal(ui: &Ui, field: &Response, fresh: Option<String>) {
    let id = field.id.with("refusal");
    let now_s = ui.input(|input| input.time);
    if let Some(message) = fresh {
        ui.data_mut(|data| data.insert_temp(id, (now_s + REFUSAL_SHOWN_S, message)));
    }
    let Some((until_s, message)) = ui.data(|data| data.get_temp::<(f64, String)>(id)) else {
        return;
    };
    if now_s > until_s || field.changed() {
        ui.data_mut(|data| data.remove::<(f64, String)>(id));
    } else {
        field.show_tooltip_ui(|ui| _ = ui.colored_label(ui.visuals().error_fg_color, message));
        ui.ctx().request_repaint_after(Duration::from_secs_f64(until_s - now_s));
    }
}
