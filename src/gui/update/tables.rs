//! Checking a table, and then putting it to use.

use crate::file::built_in;
use crate::gui::app::App;
use crate::gui::message::Message;
use crate::gui::model::table_file::TableFile;
use crate::gui::model::workspace::{Tab, Workspace};
use crate::gui::state::dialog::Dialog;
use crate::gui::state::table_dialog::TableDialog;
use crate::study::{DemandSource, ZoneSource};
use std::sync::Arc;

impl App {
    pub fn check_table(&mut self, table: TableFile) {
        let runner = Arc::clone(&self.state.plan.runner);
        let dialog = TableDialog::new(&self.context, table, self.state.study_inputs(), runner);
        self.state.dialog = Some(Dialog::Table(Box::new(dialog)));
    }

    pub fn use_table(&mut self, table: TableFile) {
        let recipe = &mut self.state.plan.recipe;
        match table {
            TableFile::Demand { file, table, layout } => {
                recipe.demand = DemandSource::Table { file, table, layout };
                if self.state.workspace() != Workspace::Plan || self.state.tab == Tab::Catchments {
                    self.apply(vec![Message::ShowTab(Tab::Demand)]);
                }
            }
            TableFile::Zones(source) => self.use_zones(source),
            TableFile::Counts { file, layout } => {
                recipe.counts = Some(file);
                recipe.counts_layout = layout;
            }
            TableFile::Lots { file, layout } => {
                self.state.import_form.use_lots(file, layout);
                self.state.dialog = Some(Dialog::Import);
                return;
            }
        }
        // The file may have changed since the study read it, and the user has just seen it anew.
        self.state.plan.start_afresh();
    }

    pub fn use_zones(&mut self, source: ZoneSource) {
        let recipe = &mut self.state.plan.recipe;
        let is_same_file = recipe.zones.as_ref().is_some_and(|old| old.file == source.file);
        recipe.zones = Some(source);
        // A built-in table names no zones, and other zones have other fields.
        let is_own_table = match &recipe.demand {
            DemandSource::Table { file, .. } => built_in::named(file).is_none(),
            DemandSource::Estimate { .. } => false,
        };
        if !is_own_table && !is_same_file {
            recipe.demand = DemandSource::default();
        }
    }
}
