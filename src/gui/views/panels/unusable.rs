//! The lots that fail on their hours, on the length of the stay or on the way back.

use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::model::workspace::Tab;
use crate::gui::state::State;
use crate::gui::theme::{aside, plain};
use crate::gui::widgets::section;
use crate::network::InterchangeId;
use crate::routing::obstacles::Obstacle;
use crate::words::{modes, places, reasons};
use eframe::egui::{Label, Ui};

const LISTED: usize = 3;

/// Those nearest to the origin first.
pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let network = state.network();
    let places = &state.city.basemap.nodes;
    let mut lots = Vec::new();
    for verdict in &state.engine.explanation.verdicts {
        let first_obstacle = verdict.as_lot.iter().find_map(|lot| {
            let obstacle = lot.obstacle.filter(|&found| found != Obstacle::OnlyProposed)?;
            Some((lot.mode, obstacle))
        });
        if let Some((mode, obstacle)) = first_obstacle {
            lots.push((verdict.interchange, mode, obstacle));
        }
    }
    let Some(origin) = state.settings.from.filter(|_| !lots.is_empty()) else { return };
    let distance = |lot: InterchangeId| {
        let here = places[origin.node.index()];
        let there = places[network[lot].node.index()];
        (here[0] - there[0]).hypot(here[1] - there[1])
    };
    lots.sort_by(|a, b| distance(a.0).total_cmp(&distance(b.0)));
    ui.separator();
    let help = "Lots that are closed, do not allow so long a stay, or have no way back. The \
                nearest come first.";
    section(ui, "Cannot be used", help, |ui| {
        if lots.len() > LISTED && ui.link(format!("all {}", lots.len())).clicked() {
            outbox.push(Message::ShowTab(Tab::Interchanges));
        }
    });
    for (lot, mode, obstacle) in lots.into_iter().take(LISTED) {
        let entry = ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let name =
                format!("{} at {}", modes::facility(network, mode), places::site(network, lot));
            ui.add(Label::new(plain(name)).truncate());
            ui.label(aside(reasons::obstacle(network, lot, mode, obstacle)));
        });
        if entry.response.contains_pointer() {
            outbox.push(Message::Point(Pointed::Node(network[lot].node)));
        }
    }
}
