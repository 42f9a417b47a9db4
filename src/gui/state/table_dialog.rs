//! Where the check of a table stands.

use crate::error::Error;
use crate::exchange::preview::Preview;
use crate::gui::model::job::Job;
use crate::gui::model::table_file::{Correction, TableFile};
use crate::study::{Inputs, Runner};
use eframe::egui::Context;
use std::sync::Arc;

pub struct TableDialog {
    pub table: TableFile,
    /// The study that it is read for.
    study: Inputs,
    runner: Arc<Runner>,
    pub reading: Option<Job<Preview>>,
    /// Of the last reading, which stays in view during the next. It fails where something other
    /// than the table is at fault, such as the study's zones.
    pub outcome: Option<Result<Preview, Error>>,
}

impl TableDialog {
    pub fn new(context: &Context, table: TableFile, study: Inputs, runner: Arc<Runner>) -> Self {
        let mut dialog = Self { table, study, runner, reading: None, outcome: None };
        dialog.read(context);
        dialog
    }

    pub fn preview(&self) -> Option<&Preview> {
        self.outcome.as_ref()?.as_ref().ok()
    }

    pub fn has_zones(&self) -> bool {
        self.study.recipe.zones.is_some()
    }

    /// Takes the outcome of a reading that has ended.
    pub fn catch_up(&mut self) {
        if let Some(outcome) = Job::finish(&mut self.reading) {
            self.outcome = Some(outcome);
        }
    }

    pub fn correct(&mut self, context: &Context, correction: Correction) {
        if let Some(Ok(shown)) = &self.outcome {
            self.table.correct(correction, shown);
            self.read(context);
        }
    }

    fn read(&mut self, context: &Context) {
        let (table, study) = (self.table.clone(), self.study.clone());
        let runner = Arc::clone(&self.runner);
        self.reading =
            Some(Job::start(context, move |progress| table.preview(&study, &runner, progress)));
    }
}
