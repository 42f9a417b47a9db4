//! A trip, leg by leg.

use crate::gui::theme::{self, aside, colour};
use crate::network::{ModeClass, Network};
use crate::routing::{Action, Leg, Trip};
use crate::words::{self, itinerary};
use eframe::egui::{Label, Rect, Sense, Ui, vec2};
use lucide_icons::Icon;

fn icon(network: &Network, leg: &Leg) -> Icon {
    let Some(mode) = leg.mode().map(|mode| &network[mode]) else { return Icon::Footprints };
    match mode.id.as_str() {
        _ if matches!(leg.action, Action::Park { .. }) => Icon::SquareParking,
        "moto" => Icon::Motorbike,
        "bike" | "bicycle" => Icon::Bike,
        _ if mode.class == ModeClass::Private => Icon::Car,
        "metro" => Icon::TrainFrontTunnel,
        "train" => Icon::TrainFront,
        "tram" => Icon::TramFront,
        "lift" => Icon::ArrowUpDown,
        "funicular" | "cableway" => Icon::CableCar,
        "ferry" => Icon::Ship,
        _ => Icon::Bus,
    }
}

/// A bar whose parts are the legs' shares of the time.
pub fn timeline(ui: &mut Ui, network: &Network, trip: &Trip) {
    let palette = theme::palette(ui);
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), 6.0), Sense::hover());
    let mut left = bar.left();
    for leg in trip.legs.iter().filter(|leg| leg.cost.time > 0.0) {
        let width = bar.width() * (leg.cost.time / trip.cost.time) as f32;
        let paint = match leg.action {
            Action::Park { .. } => palette.paper.toward(palette.accent, 0.45),
            Action::Walk { .. } => palette.soft_ink.faded(0.5),
            _ => palette.mode(network, leg.mode()).paint,
        };
        ui.painter().rect_filled(
            Rect::from_x_y_ranges(left..=left + (width - 2.0).max(1.0), bar.y_range()),
            2.0,
            colour(paint),
        );
        left += width;
    }
}

pub fn legs(ui: &mut Ui, network: &Network, trip: &Trip) {
    let palette = theme::palette(ui);
    for leg in &trip.legs {
        let instruction = itinerary::instruction(network, leg);
        let paint = if matches!(leg.action, Action::Park { .. }) {
            palette.accent
        } else {
            palette.mode(network, leg.mode()).paint
        };
        ui.horizontal_top(|ui| {
            ui.label(theme::icon(icon(network, leg)).size(16.0).color(colour(paint)));
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.add(Label::new(instruction.headline).wrap());
                let cost = words::cost(network, crate::network::Cost { discomfort: 0.0, ..leg.cost });
                ui.add(
                    Label::new(aside(std::iter::once(cost).chain(instruction.details).collect::<Vec<_>>().join(" · ")))
                        .wrap(),
                );
            });
        });
    }
}
