//! One new value for all the selected lots.

use crate::gui::theme::aside;
use crate::gui::widgets::{chips, fees, fields};
use crate::network::edit::LotChange;
use crate::network::{Network, Parking};
use crate::words::counted;
use eframe::egui::{ScrollArea, Ui};

const NAMES: [&str; 6] = ["Fee", "Tariff", "Hours", "Spaces", "Minutes", "Proposed"];

#[derive(Default)]
pub struct Form {
    /// One for each of [`NAMES`].
    drafts: Vec<LotChange>,
    page: usize,
}

impl Form {
    pub fn start_from(&mut self, lot: &Parking) {
        self.drafts = vec![
            LotChange::Fee(lot.cost.money),
            LotChange::Tariff(lot.tariff.clone()),
            LotChange::Hours(lot.open.clone()),
            LotChange::Spaces(lot.capacity),
            LotChange::Minutes(lot.cost.time),
            LotChange::Proposed(true),
        ];
    }

    pub fn show(&mut self, ui: &mut Ui, network: &Network, lot_count: usize) -> Option<LotChange> {
        ui.scope(|ui| {
            ui.spacing_mut().button_padding.x = 4.0;
            chips(ui, &mut self.page, &NAMES.into_iter().enumerate().collect::<Vec<_>>());
        });
        let draft = self.drafts.get_mut(self.page)?;
        let form = ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            match draft {
                LotChange::Fee(fee) => fields::row(ui, "Fee", |ui| {
                    fields::number(ui, "Fee of the selected lots", fee, 0.0);
                    ui.label(aside(network.currency.as_deref().unwrap_or_default()));
                }),
                LotChange::Tariff(tariff) => fees::tariff(ui, "Selected lots", tariff),
                LotChange::Hours(spans) => fees::hours(ui, spans),
                LotChange::Spaces(capacity) => fields::spaces(ui, capacity),
                LotChange::Minutes(time_min) => fields::row(ui, "Time to park", |ui| {
                    fields::minutes(ui, "Time to park", time_min, 0.0)
                }),
                LotChange::Proposed(is_proposed) => {
                    ui.checkbox(is_proposed, "Only proposed, with the site's other lots");
                }
            }
            ui.button(format!("Apply to {}", counted(lot_count, "lot"))).clicked()
        });
        form.inner.then(|| draft.clone())
    }
}
