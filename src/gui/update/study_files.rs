//! Opening, saving and restoring a study.

use super::files::{anchored, objection_to_saving};
use crate::file::recovery::Shelf;
use crate::gui::app::App;
use crate::gui::message::{Message, PlanMessage};
use crate::gui::model::city::City;
use crate::gui::model::document;
use crate::gui::model::purpose::{PlanFile, Purpose};
use crate::gui::model::workspace::Tab;
use crate::gui::state::plan::Plan;
use crate::study::document::Opened;
use crate::study::{self, Inputs};
use std::path::PathBuf;
use std::sync::Arc;

impl App {
    pub fn open_study(&mut self, path: PathBuf) {
        self.start_file_job("The study could not be opened", move |progress| {
            let stamp = document::stamp(&path);
            let opened = study::document::open_whole(&path, progress)?;
            let base = City::of(Arc::clone(&opened.inputs.base.prepared));
            let file = path.is_file().then(|| anchored(path));
            Ok(move |app: &mut Self| {
                app.adopt_study(opened, base);
                app.note_study_file(file, stamp);
                app.state.mark_study_saved();
            })
        });
    }

    fn adopt_study(&mut self, opened: Opened, base: Arc<City>) {
        let Inputs { recipe, options, settings, is_screened, .. } = opened.inputs;
        let source = opened.inputs.base.source;
        self.adopt(Arc::clone(&base), Default::default());
        self.state.plan = Plan { recipe, options, ..Plan::new(&base, source.as_ref(), None) };
        self.return_to(Arc::clone(&base), source);
        self.state.baseline = Some(base);
        self.state.settings = settings;
        self.state.is_screened = is_screened;
        self.state.warnings.of_import = opened.import_warnings;
        self.map.fit_network();
        self.apply(vec![Message::ShowTab(Tab::Compare)]);
    }

    fn note_study_file(&mut self, file: Option<PathBuf>, stamp: document::Stamp) {
        if let Some(file) = &file {
            self.state.preferences.remember(file.clone());
        }
        self.state.plan.path = file;
        self.state.plan.stamp = stamp;
    }

    pub fn save_study(&mut self) {
        match self.state.plan.path.clone() {
            Some(path) => self.save_study_to(path, false),
            None => self.choose_file(Purpose::Plan(PlanFile::SaveStudy)),
        }
    }

    /// Unless `is_confirmed`, asks before it overwrites comments or another program's changes.
    pub fn save_study_to(&mut self, path: PathBuf, is_confirmed: bool) {
        let plan = &self.state.plan;
        let known = (plan.path.as_ref() == Some(&path)).then_some(plan.stamp);
        if !is_confirmed && let Some(objection) = objection_to_saving(&path, known) {
            let anyway = Message::Plan(PlanMessage::SaveAnyway(path));
            return self.ask_to_overwrite(objection, Purpose::Plan(PlanFile::SaveStudy), anyway);
        }
        self.keep_option();
        let mut inputs = self.state.study_to_save();
        inputs.options.truncate(self.state.plan.options.len());
        let import_warnings = self.state.warnings.of_import.clone();
        self.start_file_job("The study could not be saved", move |progress| {
            let saved = study::document::save(inputs, &import_warnings, &path, progress)?;
            Ok(move |app: &mut Self| app.study_saved(saved, anchored(path)))
        });
    }

    fn study_saved(&mut self, saved: Inputs, path: PathBuf) {
        let base = Arc::clone(self.state.base());
        self.note_base_source(&base, saved.base.source.clone());
        if !self.state.has_unkept_option() && self.state.has_unsaved_work() {
            self.return_to(base, saved.base.source);
        }
        self.state.plan.options = saved.options;
        let stamp = document::stamp(&path);
        self.note_study_file(Some(path), stamp);
        self.state.mark_study_saved();
        self.state.notice = Some(format!("Saved {}", self.state.study_name()));
        if let Some(departure) = self.state.after_saving.take() {
            self.leave_network(departure);
        }
    }

    pub fn recover_study(&mut self, shelf: Arc<Shelf>) {
        self.start_file_job("The study could not be restored", move |progress| {
            let mut opened = study::document::open_whole(&shelf.study_path(), progress)?;
            let inputs = &mut opened.inputs;
            for side in inputs.options.iter_mut().chain([&mut inputs.base]) {
                // The shelf goes once the work is saved, so nothing may count on its files.
                side.source.take_if(|source| shelf.holds(source));
            }
            let origin = shelf.study_origin();
            let open = inputs.options.pop_if(|_| origin.is_last_option_open);
            let open = open.map(|option| (City::of(Arc::clone(&option.prepared)), option));
            let base = City::of(Arc::clone(&inputs.base.prepared));
            Ok(move |app: &mut Self| {
                app.adopt_study(opened, base);
                if let Some((city, option)) = open {
                    app.return_to(city, option.source);
                    app.state.plan.unkept_costs = option.costs;
                }
                if app.state.has_unsaved_work() {
                    app.state.document.path = shelf.origin();
                    let stamp = app.state.document.path.as_deref().and_then(document::stamp);
                    app.state.document.watch_from(&app.context, stamp);
                }
                let stamp = origin.file.as_deref().and_then(document::stamp);
                app.note_study_file(origin.file, stamp);
                app.state.plan.saved = None;
                app.autosave.shelf = Some(shelf);
            })
        });
    }
}
