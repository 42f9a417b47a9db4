//! Opening and saving, always on a worker.

use crate::analysis::opening::with_opening_question;
use crate::error::Error;
use crate::file;
use crate::gui::app::App;
use crate::gui::city::City;
use crate::gui::dialogs::Dialog;
use crate::gui::dialogs::files::{FileDialog, Purpose};
use crate::gui::engine::Engine;
use crate::gui::job::Job;
use crate::gui::state::{Followup, Selected};
use crate::gui::tool::Tool;
use crate::import::{self, Request};
use crate::network::Network;
use crate::network::snap::End;
use crate::progress::Progress;
use std::path::PathBuf;
use std::sync::Arc;

impl App {
    /// Runs `work` on a worker, then what it returns in the window. A failure is shown under `failure_title`.
    pub fn start_file_job<F>(
        &mut self,
        failure_title: &'static str,
        work: impl FnOnce(&Progress) -> Result<F, Error> + Send + 'static,
    ) where
        F: FnOnce(&mut Self) + Send + 'static,
    {
        self.state.file_job = Some(Job::start(&self.context, move |progress| {
            Ok(match work(progress) {
                Ok(followup) => Box::new(followup) as Followup,
                Err(error) => Box::new(move |app: &mut Self| app.report(failure_title, &error)),
            })
        }));
    }

    pub fn finish_file_job(&mut self) {
        match Job::finish(&mut self.state.file_job) {
            Some(Ok(followup)) => followup(self),
            Some(Err(error)) => self.report("Something went wrong", &error),
            None => {}
        }
    }

    pub fn choose_file(&mut self, purpose: Purpose) {
        self.state.dialog = Some(Dialog::File(FileDialog::new(&self.context, purpose, &self.state)));
    }

    pub fn use_file(&mut self, purpose: Purpose, path: PathBuf) {
        match purpose {
            Purpose::Open => self.open(path),
            Purpose::Save => self.save_to(path),
            Purpose::Map | Purpose::Feed | Purpose::Lots => {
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

    pub fn import(&mut self, request: Request) {
        self.start_file_job("The city could not be imported", move |progress| {
            let imported = import::import(&request, progress)
                .and_then(|(network, report)| Ok((City::new(with_opening_question(network, progress)?), report)));
            Ok(move |app: &mut Self| match imported {
                Ok((city, report)) => {
                    app.adopt(city, None);
                    app.state.dialog = Some(Dialog::Imported(report));
                }
                Err(error) => (app.state.import_form.failure, app.state.dialog) = (Some(error), Some(Dialog::Import)),
            })
        });
    }

    pub fn save(&mut self) {
        match self.state.path.clone() {
            Some(path) => self.save_to(path),
            None => self.choose_file(Purpose::Save),
        }
    }

    fn open(&mut self, path: PathBuf) {
        self.start_file_job("The file could not be opened", move |progress| {
            progress.begin(&format!("Opening {}", path.display()), 0)?;
            let city = City::new(file::open(&path)?);
            let path = file::built_in::named(&path).is_none().then(|| std::path::absolute(&path).unwrap_or(path));
            Ok(move |app: &mut Self| app.adopt(city, path))
        });
    }

    /// Makes `city` the open network.
    fn adopt(&mut self, city: Arc<City>, path: Option<PathBuf>) {
        let state = &mut self.state;
        path.iter().for_each(|path| state.preferences.remember(path.clone()));
        (state.settings, state.engine) = (city.network().defaults.clone(), Engine::new(&city.prepared));
        (state.city, state.path, state.armed) = (city, path, End::Origin);
        (state.selected, state.pointed, state.revealed, state.notice) = (Selected::Recommended, None, None, None);
        self.take_tool(Tool::Ask);
        self.map.fit_network();
    }

    fn save_to(&mut self, path: PathBuf) {
        let (city, defaults) = (Arc::clone(&self.state.city), self.state.settings.clone());
        self.start_file_job("The file could not be saved", move |progress| {
            progress.begin(&format!("Saving {}", path.display()), 0)?;
            file::save(&Network { defaults, ..city.network().clone() }, &path)?;
            Ok(move |app: &mut Self| {
                app.state.notice = Some(format!("Saved {}", path.file_name().unwrap_or_default().display()));
                app.state.preferences.remember(path.clone());
                app.state.path = Some(path);
            })
        });
    }
}
