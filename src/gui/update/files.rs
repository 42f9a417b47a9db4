//! Opening, importing and saving, always on a worker.

use crate::analysis::opening::with_opening_question;
use crate::error::{Error, ErrorKind};
use crate::exchange::sheet::TableLayout;
use crate::file::{self, built_in};
use crate::gui::app::{App, Followup};
use crate::gui::message::{Departure, Message};
use crate::gui::model::city::City;
use crate::gui::model::document::{self, Document};
use crate::gui::model::job::Job;
use crate::gui::model::purpose::{PlanFile, Purpose};
use crate::gui::model::table_file::TableFile;
use crate::gui::model::tool::{Selection, Tool};
use crate::gui::state::State;
use crate::gui::state::dialog::Dialog;
use crate::gui::state::file_dialog::FileDialog;
use crate::gui::state::plan::Plan;
use crate::import::{self, Request};
use crate::network::lookup::fold;
use crate::network::{Network, edit};
use crate::progress::Progress;
use crate::study;
use eframe::egui::ViewportCommand;
use std::path::{Path, PathBuf};
use std::sync::Arc;

impl App {
    /// Runs `work` on a worker, then what it returns in the window. A failure is shown under
    /// `failure_title`.
    pub fn start_file_job<F>(
        &mut self,
        failure_title: &'static str,
        work: impl FnOnce(&Progress) -> Result<F, Error> + Send + 'static,
    ) where
        F: FnOnce(&mut Self) + Send + 'static,
    {
        self.file_job = Some(Job::start(&self.context, move |progress| {
            Ok(match work(progress) {
                Ok(followup) => Box::new(followup) as Followup,
                Err(error) if error.kind() == ErrorKind::Cancelled => Box::new(|_: &mut Self| {}),
                Err(error) => Box::new(move |app: &mut Self| app.report(failure_title, &error)),
            })
        }));
    }

    pub fn finish_file_job(&mut self) {
        match Job::finish(&mut self.file_job) {
            Some(Ok(followup)) => followup(self),
            Some(Err(error)) => self.report("Something went wrong", &error),
            None => {}
        }
    }

    pub fn choose_file(&mut self, purpose: Purpose) {
        let (folder, name) = suggested_place(&self.state, purpose);
        let mut dialog = FileDialog::new(purpose, folder, name);
        if self.state.has_system_dialogs {
            dialog.ask_the_system(&self.context);
        }
        self.state.dialog = Some(Dialog::File(dialog));
    }

    pub fn use_file(&mut self, purpose: Purpose, path: PathBuf) {
        match purpose {
            Purpose::Open if study::document::is_named_by(&path) => {
                self.leave(Departure::Study(path))
            }
            Purpose::Open => self.leave(Departure::Open(path)),
            Purpose::Save => self.save_to(path, false),
            Purpose::Export(_) => self.write_export(path),
            Purpose::Demand => self.check_table(TableFile::Demand {
                file: anchored(path),
                table: None,
                layout: TableLayout::default(),
            }),
            Purpose::Lots => {
                self.check_table(TableFile::Lots { file: path, layout: TableLayout::default() })
            }
            Purpose::Plan(kind) => self.use_plan_file(kind, path),
            Purpose::Baseline => self.load_baseline(path),
            Purpose::Map | Purpose::Feed => {
                self.state.import_form.fill(purpose, &path);
                self.state.dialog = Some(Dialog::Import);
            }
        }
    }

    /// Goes back to whatever asked for the file.
    pub fn forgo_file(&mut self, purpose: Purpose) {
        if matches!(purpose, Purpose::Map | Purpose::Feed | Purpose::Lots) {
            self.state.dialog = Some(Dialog::Import);
        }
    }

    /// Leaves the open network, whether or not it is saved.
    pub fn depart(&mut self, departure: Departure) {
        match departure {
            Departure::Open(path) => self.open(path),
            Departure::Study(path) => self.open_study(path),
            Departure::Import(request) => self.import(*request),
            Departure::New => {
                self.adopt(
                    City::new(edit::blank()),
                    Document { saved_version: Some(0), ..Document::default() },
                );
                self.take_tool(Tool::Node);
            }
            Departure::Quit => {
                self.is_quitting = true;
                self.autosave.clear();
                self.context.send_viewport_cmd(ViewportCommand::Close);
            }
        }
    }

    fn open(&mut self, path: PathBuf) {
        self.start_file_job("The file could not be opened", move |progress| {
            progress.begin(&format!("Opening {}", path.display()), 0)?;
            let stamp = document::stamp(&path);
            let built_in = built_in::named(&path);
            let city = City::open(&path)?;
            let path = built_in.is_none().then(|| std::path::absolute(&path).unwrap_or(path));
            Ok(move |app: &mut Self| {
                app.adopt(
                    city,
                    Document { path, built_in, saved_version: Some(0), stamp, watch: None },
                )
            })
        });
    }

    fn import(&mut self, request: Request) {
        self.start_file_job("The city could not be imported", move |progress| {
            let imported = import::import(&request, progress).and_then(|(network, mut report)| {
                let (network, remark) = with_opening_question(network, progress)?;
                report.remark(remark);
                Ok((City::new(network), report))
            });
            Ok(move |app: &mut Self| match imported {
                Ok((city, report)) => {
                    app.adopt(city, Document::default());
                    app.take_tool(Tool::Zone);
                    app.state.warnings.of_import.clone_from(&report.warnings);
                    app.state.review = Some(report);
                    app.state.selection = Some(Selection::Zone(0))
                        .filter(|first| first.exists_in(app.state.network()));
                }
                Err(error) => {
                    app.state.import_form.failure = Some(error);
                    app.state.dialog = Some(Dialog::Import);
                }
            })
        });
    }

    /// Makes `city` the open network, with nothing left of the last but, for a file of the same
    /// city, the study.
    pub fn adopt(&mut self, city: Arc<City>, mut document: Document) {
        document.watch_from(&self.context, document.stamp);
        if let Some(path) = &document.path {
            self.state.preferences.remember(path.clone());
        }
        let old = std::mem::replace(&mut self.state, State::new(city, document));
        let state = &mut self.state;
        if state.document.path.is_some() && old.city.network().is_a_scenario_with(state.network()) {
            let fresh = std::mem::replace(&mut state.plan, Plan::new(&state.city, None, None));
            state.plan = old.plan.carried(fresh, old.baseline.is_some());
            state.baseline = old.baseline;
        }
        state.preferences = old.preferences;
        state.import_form = old.import_form;
        state.dialog = old.dialog;
        state.tab = old.tab;
        state.last_tabs = old.last_tabs;
        state.has_system_dialogs = old.has_system_dialogs;
        self.file_job = None;
        self.take_tool(Tool::Ask);
        self.autosave.clear();
        self.map.fit_network();
    }

    fn load_baseline(&mut self, path: PathBuf) {
        self.start_file_job("The baseline could not be opened", move |progress| {
            progress.begin(&format!("Opening {}", path.display()), 0)?;
            let city = City::open(&path)?;
            Ok(move |app: &mut Self| {
                app.note_base_source(&city, Some(anchored(path)));
                app.state.baseline = Some(city);
            })
        });
    }

    pub fn save(&mut self) {
        if self.state.is_study_in_hand() { self.save_study() } else { self.save_network() }
    }

    pub fn save_as(&mut self) {
        let is_study = self.state.is_study_in_hand();
        self.choose_file(if is_study { Purpose::Plan(PlanFile::SaveStudy) } else { Purpose::Save });
    }

    pub fn save_network(&mut self) {
        match self.state.document.path.clone() {
            Some(path) => self.save_to(path, false),
            None => self.choose_file(Purpose::Save),
        }
    }

    /// Unless `is_confirmed`, asks before it overwrites comments or another program's changes.
    pub fn save_to(&mut self, path: PathBuf, is_confirmed: bool) {
        let city = Arc::clone(&self.state.city);
        let defaults = self.state.settings.clone();
        let document = &self.state.document;
        let known = (document.path.as_ref() == Some(&path)).then_some(document.stamp);
        self.start_file_job("The file could not be saved", move |progress| {
            progress.begin(&format!("Saving {}", path.display()), 0)?;
            let objection = if is_confirmed { None } else { objection_to_saving(&path, known) };
            if objection.is_none() {
                let network = Network { defaults, ..city.network().clone() };
                file::save_while_wanted(&network, &path, progress)?;
            }
            let stamp = document::stamp(&path);
            Ok(move |app: &mut Self| match objection {
                None => app.saved(path, stamp),
                Some(text) => app.ask_to_overwrite(text, Purpose::Save, Message::SaveAnyway(path)),
            })
        });
    }

    pub fn ask_to_overwrite(&mut self, text: String, elsewhere: Purpose, anyway: Message) {
        let choices = vec![
            ("Save as…", Some(Message::ChooseFile(elsewhere))),
            ("Save anyway", Some(anyway)),
            ("Cancel", None),
        ];
        self.state.dialog = Some(Dialog::Ask { title: "Overwrite the file?", text, choices });
    }

    fn saved(&mut self, path: PathBuf, stamp: document::Stamp) {
        self.forget_source(&path);
        let state = &mut self.state;
        state.notice = Some(format!("Saved {}", path.file_name().unwrap_or_default().display()));
        state.preferences.remember(path.clone());
        state.document.path = Some(path);
        state.document.saved_version = Some(state.history.version);
        state.document.watch_from(&self.context, stamp);
        if let Some(departure) = state.after_saving.take() {
            self.depart(departure);
        }
    }
}

/// What a save to `path` would destroy. `known` is the file as it was last read or written here.
pub fn objection_to_saving(path: &Path, known: Option<document::Stamp>) -> Option<String> {
    let now = document::stamp(path)?;
    let name = path.file_name().unwrap_or_default().display();
    if known.is_some_and(|known| known != Some(now)) {
        return Some(format!(
            "Another program has just changed {name}. Saving replaces its changes."
        ));
    }
    file::has_comments(path).then(|| format!("{name} has comments, which a save cannot keep."))
}

/// The folder that a file dialog opens on, and the name that it suggests.
fn suggested_place(state: &State, purpose: Purpose) -> (PathBuf, String) {
    if purpose == Purpose::Plan(PlanFile::SaveStudy)
        && let Some(study) = &state.plan.path
        && let Some((folder, name)) = study.parent().zip(study.file_name())
    {
        return (folder.to_owned(), name.display().to_string());
    }
    let last_file = state.document.path.as_ref().or(state.preferences.recent.first());
    let folder = match last_file.and_then(|path| path.parent()) {
        Some(folder) if folder.is_dir() => folder.to_owned(),
        _ => std::env::current_dir().unwrap_or_default(),
    };
    let subject = match &state.export {
        Some(export) if purpose != Purpose::Save => export.name.as_str(),
        _ => "",
    };
    let stem = fold(&format!("{} {subject}", state.network().name)).replace(' ', "-");
    let is_city = purpose == Purpose::Save && state.city.basemap.is_dense;
    let extension = if is_city { "parkride" } else { purpose.wording().extensions[0] };
    (folder, format!("{stem}.{extension}"))
}

/// A file's absolute path. The name of something built in stays as it is.
pub fn anchored(path: PathBuf) -> PathBuf {
    if path.is_file() { std::path::absolute(&path).unwrap_or(path) } else { path }
}
