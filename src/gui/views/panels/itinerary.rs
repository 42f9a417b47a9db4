//! A trip as a timeline, out and back.

use crate::gui::theme::{self, aside, bold, colour};
use crate::network::{Network, Settings};
use crate::routing::{Action, Leg, Trip};
use crate::scene::canvas::Paint;
use crate::scene::palette::Palette;
use crate::words::timeline::{self, Doing, TimelineEntry};
use crate::words::{self, itinerary};
use eframe::egui::{Align, Label, Layout, Rect, Sense, Stroke, Ui, vec2};
use lucide_icons::Icon;

const CLOCK_WIDTH: f32 = 40.0;
const LINE_HEIGHT: f32 = 16.0;

fn icon(network: &Network, leg: &Leg) -> Icon {
    let Some(mode) = leg.mode().map(|mode| &network[mode]) else { return Icon::Footprints };
    match leg.action {
        Action::Park { .. } if mode.drop_off_by.is_some() => Icon::DoorOpen,
        Action::Park { .. } => Icon::SquareParking,
        _ => theme::mode_icon(mode),
    }
}

pub fn show(ui: &mut Ui, network: &Network, settings: &Settings, trip: &Trip) {
    for warning in itinerary::warnings(network, trip) {
        ui.colored_label(ui.visuals().warn_fg_color, warning + ".");
    }
    for (half, name) in trip.halves().zip(["Out", "Back"]).filter(|(half, _)| !half.legs.is_empty())
    {
        let times = itinerary::times(network, settings, half);
        ui.add_space(2.0);
        ui.label(
            bold(if trip.back.is_some() { format!("{name}. {times}") } else { times }).small(),
        );
        let steps = timeline::steps(network, half);
        shares(ui, network, &steps);
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = vec2(5.0, 3.0);
            ui.spacing_mut().interact_size.y = LINE_HEIGHT;
            for step in steps.iter() {
                row(ui, network, step, itinerary::is_expected(half));
            }
        });
        if let Some(escort) = itinerary::escort(network, half) {
            ui.label(aside(escort + "."));
        }
    }
}

fn paint(palette: &Palette, network: &Network, doing: Doing) -> Paint {
    match doing {
        Doing::Leg(Leg { action: Action::Park { .. }, .. }) => palette.accent,
        Doing::Leg(leg) => palette.mode(network, leg.mode()).paint,
        Doing::Waiting => palette.soft_ink,
        Doing::Arriving => palette.ink,
    }
}

/// A bar whose parts are the steps' shares of the time.
fn shares(ui: &mut Ui, network: &Network, steps: &[TimelineEntry]) {
    let [first, .., last] = steps else { return };
    let palette = theme::palette(ui);
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), 6.0), Sense::hover());
    let x = |step: &TimelineEntry| {
        let share = (step.starts_min - first.starts_min) / (last.starts_min - first.starts_min);
        bar.left() + bar.width() * share as f32
    };
    for (step, next) in
        steps.iter().zip(&steps[1..]).filter(|(step, next)| next.starts_min > step.starts_min)
    {
        let strength = match step.doing {
            Doing::Leg(Leg { action: Action::Drive { .. } | Action::Ride(_), .. }) => 1.0,
            Doing::Waiting => 0.25,
            _ => 0.5,
        };
        let part =
            Rect::from_x_y_ranges(x(step)..=(x(next) - 2.0).max(x(step) + 1.0), bar.y_range());
        ui.painter().rect_filled(
            part,
            2.0,
            colour(paint(palette, network, step.doing).faded(strength)),
        );
    }
}

fn row(ui: &mut Ui, network: &Network, step: &TimelineEntry, is_expected: bool) {
    let paint = paint(theme::palette(ui), network, step.doing);
    let clock = words::clock(step.starts_min);
    let headline = &step.instruction.headline;
    let (clock, symbol, headline) = match step.doing {
        Doing::Leg(leg @ Leg { action: Action::Ride(_), .. }) if !is_expected => {
            (bold(clock).size(12.5), icon(network, leg), theme::plain(headline))
        }
        doing => {
            let clock = aside(if is_expected { format!("~{clock}") } else { clock });
            match doing {
                Doing::Leg(leg) => (clock, icon(network, leg), theme::plain(headline)),
                Doing::Waiting => (clock, Icon::Clock, theme::plain(headline).weak()),
                Doing::Arriving => (clock, Icon::MapPin, theme::plain(headline)),
            }
        }
    };
    let row = ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(
            vec2(CLOCK_WIDTH, LINE_HEIGHT),
            Layout::right_to_left(Align::Center),
            |ui| {
                ui.set_min_width(CLOCK_WIDTH);
                let clock = ui.add(Label::new(clock).extend());
                if is_expected {
                    clock.on_hover_text("An expectation: by headways, no departure is known");
                }
            },
        );
        let symbol = ui.label(theme::icon(symbol).size(15.0).color(colour(paint))).rect;
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.add(Label::new(headline).wrap());
            if !step.instruction.details.is_empty() {
                ui.add(Label::new(aside(step.instruction.details.join(" · "))).wrap());
            }
        });
        symbol
    });
    let rail = row.inner.bottom() + 2.0..=row.response.rect.bottom();
    if rail.end() > rail.start() {
        ui.painter().vline(row.inner.center().x, rail, Stroke::new(2.0, colour(paint.faded(0.55))));
    }
}
