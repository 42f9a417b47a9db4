//! Timing the window's frames without a screen, for the benchmarks.

use super::app::App;
use crate::error::Error;
use eframe::egui::{Context, Event, Modifiers, PointerButton, RawInput, Rect, vec2};
use std::path::Path;
use std::time::{Duration, Instant};

const ZOOM_LEVELS: usize = 9;
const FRAMES_A_LEVEL: usize = 30;

/// For each zoom from the whole city inward, doubling: the update and tessellation of each frame of
/// a pan, at 1920 × 1080.
pub fn frame_times(path: &Path) -> Result<Vec<Vec<Duration>>, Error> {
    let context = Context::default();
    let mut app = App::new(&context, None, Some(path.to_owned()), None)?;
    let frame = |app: &mut App, events: Vec<Event>| {
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size([0.0; 2].into(), vec2(1920.0, 1080.0))),
            events,
            ..RawInput::default()
        };
        let started = Instant::now();
        let mut output = context.run_ui(input, |ui| app.frame(ui));
        std::hint::black_box(
            context.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point),
        );
        output.textures_delta.clear();
        started.elapsed()
    };
    while app.is_busy() {
        frame(&mut app, Vec::new());
    }
    app.state.city.prepared.speed_up(&app.state.settings, || true);
    app.map.zoom_by(&app.state, 0.5);
    let grip = app.map.area.center() + vec2(200.0, 100.0);
    let press = Event::PointerButton {
        pos: grip,
        button: PointerButton::Primary,
        pressed: true,
        modifiers: Modifiers::NONE,
    };
    frame(&mut app, Vec::new());
    frame(&mut app, vec![Event::PointerMoved(grip), press]);
    let level = |_| {
        let pan = |step: usize| {
            frame(
                &mut app,
                vec![Event::PointerMoved(
                    grip + vec2(10.0 + (step as f32 * 0.4).sin() * 60.0, 10.0),
                )],
            )
        };
        let times = (0..FRAMES_A_LEVEL).map(pan).collect();
        app.map.zoom_by(&app.state, 2.0);
        times
    };
    Ok((0..ZOOM_LEVELS).map(level).collect())
}
