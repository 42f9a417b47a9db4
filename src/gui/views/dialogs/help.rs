//! The two pages of the Help menu.

use crate::gui::model::command::Command;
use crate::gui::theme::{aside, bold};
use crate::network::Network;
use eframe::egui::{Grid, Ui};

const GESTURES: [(&str, &str); 6] = [
    ("Set the origin, then the destination", "Click the map"),
    ("Set either end", "Drag its marker, or right-click"),
    ("Pan and zoom", "Drag the map; turn the wheel"),
    ("Open a network", "Drop its file on the window"),
    ("Move between controls", "Tab and Shift+Tab"),
    ("On the map", "Arrows pan (Shift: finely); Enter picks"),
];

pub fn controls(ui: &mut Ui) {
    let shortcuts = Command::all().filter_map(|command| {
        Some((command.label().trim_end_matches('…'), command.shortcut_text(ui.ctx())?))
    });
    let rows: Vec<(&str, String)> =
        GESTURES.into_iter().map(|(what, how)| (what, how.to_owned())).chain(shortcuts).collect();
    Grid::new("controls").striped(true).min_col_width(260.0).min_row_height(16.0).show(ui, |ui| {
        for (what, how) in rows {
            ui.label(what);
            ui.weak(how);
            ui.end_row();
        }
    });
}

pub fn about(ui: &mut Ui, network: &Network) {
    ui.label(format!("Version {}, under the MIT licence.", env!("CARGO_PKG_VERSION")));
    ui.label(
        "It implements the heuristic of Daniela Ambrosino and Anna Sciomachen, \"A shortest path \
         algorithm in multimodal networks: a case study with time varying costs\", and sets the \
         exact optimum beside it.",
    );
    ui.label(aside("Fonts: Inter (SIL Open Font License) and Lucide (ISC)."));
    ui.separator();
    ui.label(bold(&network.name));
    for line in network.about.iter().chain(&network.credits) {
        ui.label(line);
    }
}
