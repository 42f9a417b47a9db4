//! The buttons and the hint that float over the map.

use crate::gui::message::{Message, Outbox};
use crate::gui::model::command::Command;
use crate::gui::model::hints::Hint;
use crate::gui::model::tool::Tool;
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::views::hints;
use crate::gui::widgets::commands;
use crate::network::snap::End;
use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{
    Button, Frame, Key, Label, Margin, PopupCloseBehavior, Rect, Stroke, StrokeKind, Ui, UiBuilder,
    vec2,
};
use lucide_icons::Icon;

/// Returns the room that they take.
pub fn show(ui: &mut Ui, area: Rect, state: &State, outbox: &mut Outbox) -> [Rect; 2] {
    let room = Rect::from_min_size(area.right_top() + vec2(-44.0, 8.0), vec2(36.0, 200.0));
    let buttons = floating(ui, room, Margin::same(3), |ui| buttons(ui, state, outbox));
    let room = area.shrink(8.0).with_max_x(area.max.x - 52.0);
    if hints::is_due(state, Hint::Places) {
        let mut corner = ui.new_child(UiBuilder::new().max_rect(room));
        hints::show(&mut corner, state, Hint::Places, outbox);
        return [buttons, corner.min_rect()];
    }
    let hint = floating(ui, room, Margin::symmetric(8, 3), |ui| hint(ui, state, outbox));
    [buttons, hint]
}

fn buttons(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.spacing_mut().interact_size.y = 24.0;
    ui.visuals_mut().widgets.inactive.weak_bg_fill = ui.visuals().window_fill;
    for command in [Command::ZoomIn, Command::ZoomOut, Command::FitMap, Command::FitTrip] {
        commands::icon_button(ui, command, outbox);
    }
    let stays_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    let (button, _) = MenuButton::new(theme::icon(Icon::Layers))
        .config(stays_open)
        .ui(ui, |ui| layer_toggles(ui, state, outbox));
    button.on_hover_text("Layers").accessible_name("Layers");
}

fn hint(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    if state.tool != Tool::Ask {
        ui.horizontal(|ui| tool_hint(ui, state, outbox));
    } else if let Some(thematic) = &state.thematic
        && !thematic.is_of_a_destination
        && !thematic.title.is_empty()
    {
        ui.add(Label::new(theme::bold(&thematic.title)).truncate());
    } else {
        let end = if state.armed == End::Origin { "the origin A" } else { "the destination B" };
        ui.label(theme::aside(format!("Click to set {end}, or drag a marker")));
    }
}

/// What to click next, and the ways to put the tool down.
fn tool_hint(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let tool = state.tool;
    ui.label(theme::aside(tool.hint()));
    if let Some(fewest) = tool.fewest_clicks() {
        let has_enough = state.sketch.points.len() >= fewest;
        if ui.add_enabled(has_enough, Button::new("Finish")).clicked() {
            outbox.push(Message::FinishDrawing);
        }
    }
    if tool == tool.resting() {
        return;
    }
    let is_unfinished = tool.fewest_clicks().is_some() || tool.is_for_zones();
    let is_clicked = ui.button(if is_unfinished { "Cancel" } else { "Done" }).clicked();
    let is_escaped = state.dialog.is_none() && ui.input(|input| input.key_pressed(Key::Escape));
    if is_clicked || is_escaped {
        outbox.push(Message::TakeTool(tool.resting()));
    }
}

fn floating(ui: &mut Ui, room: Rect, margin: Margin, contents: impl FnOnce(&mut Ui)) -> Rect {
    let frame = Frame::NONE
        .fill(ui.visuals().window_fill)
        .stroke(ui.visuals().window_stroke)
        .corner_radius(6)
        .inner_margin(margin);
    frame.show(&mut ui.new_child(UiBuilder::new().max_rect(room)), contents).response.rect
}

pub fn layer_toggles(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let mut layers = state.preferences.layers;
    ui.checkbox(&mut layers.streets, "Streets");
    ui.checkbox(&mut layers.footways, "Footways");
    ui.checkbox(&mut layers.lines, "Lines");
    ui.checkbox(&mut layers.interchanges, "Interchanges and stops");
    ui.checkbox(&mut layers.labels, "Labels");
    ui.checkbox(&mut layers.legend, "Legend");
    if layers != state.preferences.layers {
        outbox.push(Message::SetLayers(layers));
    }
}

/// Marks the place that Enter picks.
pub fn crosshair(ui: &Ui, area: Rect) {
    let stroke = Stroke::new(1.5, ui.visuals().hyperlink_color);
    for arm in [vec2(10.0, 0.0), vec2(0.0, 10.0)] {
        ui.painter().line_segment([area.center() - arm, area.center() + arm], stroke);
    }
    ui.painter().rect_stroke(area, 0.0, stroke, StrokeKind::Inside);
}
