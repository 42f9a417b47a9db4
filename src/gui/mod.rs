//! The window. Views read the state and send messages; `update` applies them. Nothing here routes:
//! every result comes from the router or an analysis.
//!
//! Each layer uses only those above it in this table, and `tests/suite/layers.rs` holds it to that.
//!
//! | Layer | Job |
//! |---|---|
//! | [`theme`] | Fonts, colours and text styles |
//! | [`model`] | What the window works with: a city, its file, its answer, tools, tabs, commands |
//! | [`message`] | Everything that a view can ask for |
//! | [`widgets`] | Controls, tables and charts, which know nothing of the state |
//! | [`follower`] | An analysis that follows its inputs on a worker |
//! | [`state`] | All that the views read |
//! | [`views`] | The tabs, the map, the panels and the dialogs |
//! | [`app`] | The state, the views' own memory and the workers, in one struct |
//! | [`update`] | What each message does to the app |
//! | [`main_loop`] | Starting the app, and the order of one frame |
//! | [`frames`] | Timing the frames, for the benchmarks |

mod app;
mod follower;
pub mod frames;
mod main_loop;
mod message;
mod model;
mod state;
#[cfg(test)]
mod tests;
mod theme;
mod update;
mod views;
mod widgets;

use crate::error::{Error, ErrorKind};
use crate::file;
use eframe::egui::ViewportBuilder;
use std::path::PathBuf;

const USE_THE_COMMAND_LINE: &str =
    "the command line needs no window: try `parkride route genoa` or `parkride --help`";

pub fn open_window(path: Option<PathBuf>) -> Result<(), Error> {
    if !has_display() {
        path.as_deref().map(file::open).transpose()?;
        return Err(Error::new(ErrorKind::System, "there is no display to open the window on")
            .and(USE_THE_COMMAND_LINE));
    }
    let viewport = ViewportBuilder::default().with_app_id("parkride").with_title("Parkride");
    let viewport = viewport.with_inner_size([1440.0, 860.0]).with_min_inner_size([960.0, 600.0]);
    let icon = crate::export::picture::png(include_str!("../../assets/parkride.svg"))
        .ok()
        .and_then(|png| eframe::icon_data::from_png_bytes(&png).ok());
    let viewport = viewport.with_icon(icon.unwrap_or_default());
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let recovery_root = eframe::storage_dir("parkride").map(|folder| folder.join("recovery"));
    let start: eframe::AppCreator = Box::new(|creation| {
        Ok(Box::new(app::App::new(&creation.egui_ctx, creation.storage, path, recovery_root)?))
    });
    eframe::run_native("parkride", options, start).map_err(|cause| {
        Error::new(ErrorKind::System, format!("cannot open the window ({cause})"))
            .and(USE_THE_COMMAND_LINE)
    })
}

fn has_display() -> bool {
    let is_set = |name: &&str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos"))
        || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].iter().any(is_set)
}
