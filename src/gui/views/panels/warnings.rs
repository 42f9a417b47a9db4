//! What the command line would warn of, gathered for the top bar.

use crate::gui::state::State;
use crate::gui::theme::{self, bold, plain};
use crate::network::Coordinates;
use crate::network::lookup::FAR_SNAP_M;
use crate::network::snap::End;
use crate::words::ids::without_ids;
use crate::words::{counted, trimmed};
use eframe::egui::{Label, RichText, ScrollArea, Ui};
use lucide_icons::Icon;

/// Those that bear on the answer directly.
pub fn of_question(state: &State) -> Vec<String> {
    let network = state.network();
    let settings = &state.settings;
    let ends =
        [(End::Origin, "origin", settings.from), (End::Destination, "destination", settings.to)];
    let mut warnings = Vec::new();
    for (end, name, spot) in ends {
        if network.coordinates == Coordinates::LatLon
            && let Some(point) = spot.and_then(|spot| spot.at)
            && let Some((_, away_m)) = state.city.snapper.spot(network, point, end)
            && away_m > FAR_SNAP_M
        {
            let away_km = trimmed(away_m / 1000.0, 1);
            warnings.push(format!("The {name} is {away_km} km from the network"));
        }
    }
    for (attribute, cause) in settings.overlarge_bounds() {
        warnings.push(format!("{}: {cause}", attribute.label()));
    }
    warnings
}

/// A button that counts them and opens their list; nothing if there are none.
pub fn menu(ui: &mut Ui, state: &State) {
    let fonts = state.city.font_warning.iter().map(|warning| format!("some {warning}"));
    let groups: [(&str, Vec<String>); 4] = [
        ("The question", of_question(state)),
        ("The network", state.warnings.of_network.iter().cloned().chain(fonts).collect()),
        ("The demand", state.warnings.of_demand.clone()),
        ("The import", state.warnings.of_import.clone()),
    ];
    let count @ 1.. = groups.iter().map(|(_, list)| list.len()).sum::<usize>() else { return };
    let paint = ui.visuals().warn_fg_color;
    let face = (
        theme::icon(Icon::TriangleAlert).color(paint),
        RichText::new(count.to_string()).color(paint),
    );
    let menu = ui.menu_button(face, |ui| {
        ui.set_width(380.0);
        ScrollArea::vertical().max_height(420.0).show(ui, |ui| {
            for (title, list) in groups.iter().filter(|(_, list)| !list.is_empty()) {
                ui.label(bold(*title));
                for warning in list {
                    let warning = without_ids(state.network(), warning);
                    ui.add(Label::new(plain(crate::words::capitalised(&warning) + ".")).wrap());
                }
            }
        });
    });
    menu.response
        .on_hover_text(counted(count, "warning"))
        .accessible_name(counted(count, "warning"));
}
