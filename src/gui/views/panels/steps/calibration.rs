//! Step 3: what is known of today, and how well the model meets it.

use super::parts::{chosen_file, file_button};
use crate::gui::message::Outbox;
use crate::gui::model::purpose::PlanFile;
use crate::gui::model::table_file::TableFile;
use crate::gui::theme::aside;
use crate::gui::widgets::{OptionalNumber, bare_number, section};
use crate::report;
use crate::routing::TripKind;
use crate::study::calibration::Calibration;
use crate::study::{Findings, Recipe};
use crate::tolerance::LEAST_DIVISOR;
use crate::words::{counted, trimmed};
use eframe::egui::{Grid, Ui};

/// Counts in many lots can miss many targets.
const MISSES_LISTED: usize = 4;

pub fn show(ui: &mut Ui, outcome: Option<&Findings>, recipe: &mut Recipe, outbox: &mut Outbox) {
    let help = "Type the shares that you know, or open a table of vehicles counted in lots.";
    section(ui, "3  Calibration", help, |ui| {
        file_button(ui, "Open counts…", PlanFile::Counts, outbox)
    });
    let base = outcome.map(|outcome| &outcome.comparison.base.assignment);
    shares(ui, &mut recipe.shares, base.map(|base| base.trips));
    if let Some(file) = recipe.counts.clone() {
        let in_use = TableFile::Counts { file, layout: recipe.counts_layout.clone() };
        if chosen_file(ui, in_use, "Use no counts", outbox) {
            recipe.counts = None;
            recipe.counts_layout = Default::default();
        }
    }
    if let Some(found) = outcome.and_then(|outcome| outcome.calibration.as_deref()) {
        fit(ui, found);
    } else if let Some(base) = base {
        ui.label(aside(report::assignment::possible(base)));
    }
}

fn shares(ui: &mut Ui, shares: &mut [Option<f64>; 4], modelled_trips: Option<[f64; 4]>) {
    Grid::new("shares").num_columns(3).spacing([10.0, 2.0]).show(ui, |ui| {
        for heading in ["", "Today, %", "Model"] {
            ui.label(aside(heading));
        }
        ui.end_row();
        for (kind, share) in TripKind::ALL.into_iter().zip(shares) {
            ui.label(kind.label());
            let field = OptionalNumber {
                name: &format!("{} today", kind.label()),
                hint: "",
                example: "12.5",
                range: 0.0..=1.0,
                show: &|share| trimmed(100.0 * share, 2),
                read: &|text| Some(bare_number(text.trim_end_matches('%'))? / 100.0),
            };
            field.edit(ui, 52.0, share);
            let modelled = modelled_trips.map(|trips| {
                let all = trips.iter().sum::<f64>().max(LEAST_DIVISOR);
                format!("{:.1}%", 100.0 * trips[kind as usize] / all)
            });
            ui.label(modelled.unwrap_or_default());
            ui.end_row();
        }
    });
}

fn fit(ui: &mut Ui, found: &Calibration) {
    ui.label(aside(report::calibration::summary(found)));
    let misses = report::calibration::misses(found);
    for miss in misses.iter().take(MISSES_LISTED) {
        ui.label(aside(miss).color(ui.visuals().warn_fg_color));
    }
    if misses.len() > MISSES_LISTED {
        let rest = counted(misses.len() - MISSES_LISTED, "more target");
        ui.label(aside(format!("Fit, in the Compare tab, lists {rest}.")));
    }
}
