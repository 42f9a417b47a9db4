//! A sign of work in hand. egui's own redraws the window at the screen's rate, which takes a core
//! from that work where there is no graphics card.

use eframe::egui::{Response, Sense, Shape, Stroke, Ui, Vec2};
use std::f32::consts::TAU;
use std::time::Duration;

/// How often the window is redrawn while it waits for a worker.
pub const BUSY_FRAME: Duration = Duration::from_millis(200);
const STEPS_IN_A_TURN: usize = 8;
const ARC_TURNS: f32 = 0.7;
const ARC_PIECES: usize = 16;

pub fn spinner(ui: &mut Ui) -> Response {
    ui.ctx().request_repaint_after(BUSY_FRAME);
    let size = ui.spacing().interact_size.y;
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(size), Sense::hover());
    let step = (ui.input(|input| input.time) / BUSY_FRAME.as_secs_f64()) as usize;
    let start_turns = (step % STEPS_IN_A_TURN) as f32 / STEPS_IN_A_TURN as f32;
    let point = |piece: usize| {
        let turns = start_turns + ARC_TURNS * piece as f32 / ARC_PIECES as f32;
        rect.center() + Vec2::angled(TAU * turns) * (size / 2.0 - 3.0)
    };
    let stroke = Stroke::new(2.5, ui.visuals().strong_text_color());
    ui.painter().add(Shape::line((0..=ARC_PIECES).map(point).collect(), stroke));
    response
}
