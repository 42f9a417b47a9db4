//! Losing nothing: asking before unsaved work goes, keeping a copy of it, and following the file on
//! disk.

use crate::error::Error;
use crate::file::recovery::{Shelf, StudyOrigin};
use crate::gui::app::App;
use crate::gui::message::{Departure, Message, PlanMessage};
use crate::gui::model::autosave::{Autosave, StudyCopy};
use crate::gui::model::city::City;
use crate::gui::model::document::{self, Document};
use crate::gui::model::job::Job;
use crate::gui::state::dialog::Dialog;
use crate::network::Network;
use crate::network::edit::history::History;
use eframe::egui::ViewportCommand;
use std::sync::Arc;

impl App {
    /// Goes on at once if no work would be lost.
    pub fn leave(&mut self, departure: Departure) {
        if !self.state.has_unsaved_study() {
            return self.leave_network(departure);
        }
        let unless = if matches!(departure, Departure::Open(_)) {
            ", unless this file is of the same city"
        } else {
            ""
        };
        let text = format!(
            "{} has changes that are not saved. They will be lost{unless}.",
            self.state.study_name()
        );
        let choices = vec![
            ("Save", Some(Message::Plan(PlanMessage::SaveThen(departure.clone())))),
            ("Go on without", Some(Message::Plan(PlanMessage::Forsake(departure)))),
            ("Cancel", None),
        ];
        self.state.dialog = Some(Dialog::Ask { title: "Save the study?", text, choices });
    }

    pub fn leave_network(&mut self, departure: Departure) {
        if !self.state.has_unsaved_work() {
            return self.depart(departure);
        }
        let text = format!("{} has changes that are not saved.", self.state.document_name());
        let choices = vec![
            ("Save", Some(Message::SaveThen(departure.clone()))),
            ("Discard", Some(Message::Depart(departure))),
            ("Cancel", None),
        ];
        self.state.dialog = Some(Dialog::Ask { title: "Save your changes?", text, choices });
    }

    /// Once a frame.
    pub fn keep_safe(&mut self) {
        if self.context.input(|input| input.viewport().close_requested()) && !self.is_quitting {
            self.context.send_viewport_cmd(ViewportCommand::CancelClose);
            // A save under way is left to finish.
            self.is_asked_to_close = true;
        }
        if self.file_job.is_none() && std::mem::take(&mut self.is_asked_to_close) {
            self.leave(Departure::Quit);
        }
        self.autosave();
        if self.is_free()
            && let Some(Ok(stamp)) = Job::finish(&mut self.state.document.watch)
        {
            self.follow_file(stamp);
        }
    }

    fn autosave(&mut self) {
        match Job::finish(&mut self.autosave.job) {
            Some(Ok(shelved)) => self.autosave.shelved = shelved,
            Some(Err(error)) => self.state.notice = Some(format!("No recovery copy: {error}")),
            None => {}
        }
        let state = &self.state;
        let study = state.has_unsaved_study().then(|| state.study_contents());
        if (study.is_none() && !state.has_unsaved_work()) || self.is_quitting {
            return self.autosave.clear();
        }
        let Autosave { root: Some(root), shelf, city, shelved, job: job @ None } =
            &mut self.autosave
        else {
            return;
        };
        if city.as_ptr() == Arc::as_ptr(&state.city) && study == self.copied_study {
            return;
        }
        *city = Arc::downgrade(&state.city);
        let study_copy = study.is_some().then(|| StudyCopy {
            inputs: state.study_to_save(),
            import_warnings: state.warnings.of_import.clone(),
            origin: StudyOrigin {
                file: state.plan.path.clone(),
                is_last_option_open: state.has_unkept_option(),
            },
            shelved: shelved.clone(),
        });
        self.copied_study = study;
        let shelf = match shelf.clone() {
            Some(shelf) => Ok(shelf),
            None => Shelf::new(root).map(|new| Arc::clone(shelf.insert(Arc::new(new)))),
        };
        let city = Arc::clone(&state.city);
        let defaults = state.settings.clone();
        let origin = state.document.path.clone();
        *job = Some(Job::start(&self.context, move |progress| {
            let shelf = shelf?;
            shelf.note_origin(origin.as_deref())?;
            if let Some(study) = study_copy {
                return study.store(&shelf, progress);
            }
            shelf.store(&Network { defaults, ..city.network().clone() }, progress)?;
            Ok(Vec::new())
        }));
    }

    pub fn offer_recovery(&mut self) {
        let Some(shelf) = self.autosave.root.as_deref().and_then(Shelf::abandoned).map(Arc::new)
        else {
            return;
        };
        let (file, kind) = match shelf.has_a_study() {
            true => (shelf.study_origin().file, "study"),
            false => (shelf.origin(), "network"),
        };
        let subject =
            file.map_or(format!("a {kind} that has no file"), |path| path.display().to_string());
        let text = format!("Parkride stopped with unsaved changes to {subject}.");
        let choices = vec![
            ("Restore", Some(Message::Recover(Arc::clone(&shelf)))),
            ("Discard", Some(Message::Abandon(shelf))),
            ("Ask me next time", None),
        ];
        self.state.dialog = Some(Dialog::Ask { title: "Restore your changes?", text, choices });
    }

    pub fn recover(&mut self, shelf: Arc<Shelf>) {
        if shelf.has_a_study() {
            return self.recover_study(shelf);
        }
        self.start_file_job("The changes could not be restored", move |progress| {
            progress.begin("Restoring", 0)?;
            let city = City::open(&shelf.network_path())?;
            let path = shelf.origin();
            Ok(move |app: &mut Self| {
                app.adopt(
                    city,
                    Document {
                        stamp: path.as_deref().and_then(document::stamp),
                        path,
                        ..Document::default()
                    },
                );
                app.autosave.shelf = Some(shelf);
            })
        });
    }

    fn follow_file(&mut self, stamp: document::Stamp) {
        self.state.document.watch_from(&self.context, stamp);
        if stamp.is_none() {
            self.state.document.saved_version = None;
            self.state.notice = Some(format!("{} is gone from disk", self.state.document_name()));
        } else if self.state.has_unsaved_work() {
            self.state.document.saved_version = None;
            let text = format!(
                "Another program has changed {}, and you have unsaved changes here.",
                self.state.document_name()
            );
            let choices = vec![("Keep mine", None), ("Reload, losing mine", Some(Message::Reload))];
            self.state.dialog = Some(Dialog::Ask { title: "The file has changed", text, choices });
        } else {
            self.reload();
        }
    }

    pub fn reload(&mut self) {
        let Some(path) = self.state.document.path.clone() else { return };
        self.start_file_job("The changed file could not be read", move |progress| {
            progress.begin(&format!("Reloading {}", path.display()), 0)?;
            let city = City::open(&path)?;
            Ok::<_, Error>(move |app: &mut Self| {
                let old = app.state.network();
                let new = city.network();
                let edited_defaults =
                    (old.defaults.carried(old, new) != new.defaults).then(|| new.defaults.clone());
                app.replace_city(city);
                app.state.settings = edited_defaults.unwrap_or(app.state.settings.clone());
                app.state.history = History::default();
                app.state.document.saved_version = Some(0);
                app.state.notice = Some("Reloaded from disk".to_owned());
            })
        });
    }
}
