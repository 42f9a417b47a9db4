//! The land that an estimated demand covers, and how finely.

use crate::gui::message::{Message, Outbox};
use crate::gui::model::tool::Tool;
use crate::gui::state::State;
use crate::gui::widgets::{OptionalNumber, chip, grouped, spread, whole_amount};
use crate::study::gravity::layout::{Area, FEWEST_CELLS, Layout, MOST_CELLS};
use eframe::egui::Ui;

/// Each with its label and its help.
const OF_A_GRID: &[(Area, &str, &str)] = &[
    (Area::Served, "Served land", "The land that public transport and its lots serve."),
    (Area::WholeMap, "Whole map", "Every street of the network."),
];
/// Of the user's own zones, only an outline leaves any out.
const OF_OWN_ZONES: &[(Area, &str, &str)] =
    &[(Area::Served, "All zones", "Every zone on the map.")];

pub fn choice(ui: &mut Ui, state: &State, layout: &mut Layout, outbox: &mut Outbox) {
    let is_drawing = state.tool == Tool::Area;
    ui.horizontal(|ui| {
        ui.label("Area");
        ui.spacing_mut().item_spacing.x = 3.0;
        let is_drawn = matches!(layout.area, Area::Outline(_));
        let has_own_zones = state.plan.recipe.zones.is_some();
        for (area, label, help) in if has_own_zones { OF_OWN_ZONES } else { OF_A_GRID } {
            let is_chosen = !is_drawn && !is_drawing && (has_own_zones || layout.area == *area);
            if chip(ui, is_chosen, label).on_hover_text(*help).clicked() {
                layout.area = area.clone();
                outbox.push(Message::TakeTool(Tool::Ask));
            }
        }
        let draw = chip(ui, is_drawn || is_drawing, if is_drawn { "Redraw…" } else { "Draw…" });
        if draw.on_hover_text("Click the area's corners on the map.").clicked() {
            outbox.push(Message::TakeTool(Tool::Area));
        }
    });
}

pub fn cells(ui: &mut Ui, state: &State, layout: &mut Layout) {
    if layout.is_even {
        spread(ui, "The cells are all one size", |ui| {
            layout.is_even =
                !ui.button("Refine").on_hover_text("Finer where people live.").clicked();
        });
    }
    let in_use = state.plan.grid().map(|grid| grouped(grid.zones.len() as f64));
    let field = OptionalNumber {
        name: "Number of cells",
        hint: &in_use.unwrap_or_default(),
        example: "400",
        range: FEWEST_CELLS as f64..=MOST_CELLS as f64,
        show: &grouped,
        read: &whole_amount,
    };
    let before = layout.cells.map(|cells| cells as f64);
    let mut typed = before;
    spread(ui, "Cells, about", |ui| field.edit(ui, 72.0, &mut typed))
        .on_hover_text("More cells follow the streets better, and take longer to search.");
    if typed != before {
        layout.cells = typed.map(|cells| cells.round() as usize);
    }
}
