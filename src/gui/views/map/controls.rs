//! The buttons and the hint that float over the map.

use crate::gui::message::{Message, Outbox};
use crate::gui::model::command::Command;
use crate::gui::model::tool::Tool;
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::widgets::commands;
use crate::network::snap::End;
use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{
    Button, Frame, Key, Label, Margin, PopupCloseBehavior, Rect, Stroke, Ui, UiBuilder, vec2,
};
use lucide_icons::Icon;

/// Returns the room that they take.
pub fn show(ui: &mut Ui, area: Rect, state: &State, outbox: &mut Outbox) -> [Rect; 2] {
    let buttons = floating(
        ui,
        Rect::from_min_size(area.right_top() + vec2(-44.0, 8.0), vec2(36.0, 200.0)),
        Margin::same(3),
        |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.spacing_mut().interact_size.y = 24.0;
            ui.visuals_mut().widgets.inactive.weak_bg_fill = ui.visuals().window_fill;
            for command in [Command::ZoomIn, Command::ZoomOut, Command::FitMap, Command::FitTrip] {
                commands::icon_button(ui, command, outbox);
            }
            let stays_open =
                MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
            let (button, _) = MenuButton::new(theme::icon(Icon::Layers))
                .config(stays_open)
                .ui(ui, |ui| layer_toggles(ui, state, outbox));
            button.on_hover_text("Layers").accessible_name("Layers");
        },
    );
    let hint = floating(
        ui,
        area.shrink(8.0).with_max_x(area.max.x - 52.0),
        Margin::symmetric(8, 3),
        |ui| {
            if state.tool != Tool::Ask {
                ui.horizontal(|ui| {
                    ui.label(theme::aside(state.tool.hint()));
                    if let Some(fewest) = state.tool.fewest_clicks() {
                        outbox.extend(
                            ui.add_enabled(
                                state.sketch.points.len() >= fewest,
                                Button::new("Finish"),
                            )
                            .clicked()
                            .then_some(Message::FinishDrawing),
                        );
                    }
                    let is_cancelled = state.tool != state.tool.resting()
                        && (ui
                            .button(
                                if state.tool.fewest_clicks().is_some() || state.tool.is_for_zones()
                                {
                                    "Cancel"
                                } else {
                                    "Done"
                                },
                            )
                            .clicked()
                            || (state.dialog.is_none()
                                && ui.input(|input| input.key_pressed(Key::Escape))));
                    outbox.extend(is_cancelled.then_some(Message::TakeTool(state.tool.resting())));
                });
                return;
            }
            if state
                .thematic
                .as_ref()
                .is_some_and(|thematic| !thematic.is_of_a_destination && !thematic.title.is_empty())
            {
                state.thematic.iter().for_each(|thematic| {
                    _ = ui.add(Label::new(theme::bold(&thematic.title)).truncate())
                });
                return;
            }
            let end = if state.armed == End::Origin { "the origin A" } else { "the destination B" };
            ui.label(theme::aside(format!("Click to set {end}, or drag a marker")));
        },
    );
    [buttons, hint]
}

pub fn floating(ui: &mut Ui, room: Rect, margin: Margin, contents: impl FnOnce(&mut Ui)) -> Rect {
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
    ui.painter().rect_stroke(area, 0.0, stroke, eframe::egui::StrokeKind::Inside);
}
