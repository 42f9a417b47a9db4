//! Choosing a file: by the system's dialog where there is one, else by a browser of our own.

use super::{buttons, modal};
use crate::gui::export::FileKind;
use crate::gui::job::Job;

use crate::gui::plan::PlanFile;
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::network::lookup::fold;
use eframe::egui::{Button, Context, Key, ScrollArea, TextEdit, Ui};
use lucide_icons::Icon;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::pin::Pin;
use std::time::Duration;

/// With no system dialog, rfd answers as for Cancel, but sooner than anyone could press it.
const QUICKEST_CANCEL: Duration = Duration::from_millis(700);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Save,
    Map,
    Feed,
    Lots,
    Demand,
    Baseline,
    Plan(PlanFile),
    Export(FileKind),
}

pub enum Picked {
    Pending,
    Cancelled,
    Chosen(PathBuf),
}

struct Wording {
    title: &'static str,
    verb: &'static str,
    /// The first is added to a new file's name that has none.
    extensions: &'static [&'static str],
    writes: bool,
}

const SHEETS: &[&str] = &["csv", "tsv", "txt"];

impl Wording {
    fn choosing(title: &'static str, extensions: &'static [&'static str]) -> Self {
        Self { title, verb: "Choose", extensions, writes: false }
    }
}

impl Purpose {
    fn terms(self) -> Wording {
        match self {
            Self::Open => Wording {
                title: "Open a network or a study",
                verb: "Open",
                extensions: &["ron", "parkride", "study"],
                writes: false,
            },
            Self::Save => Wording {
                title: "Save the network, with these settings as its defaults",
                verb: "Save",
                extensions: &["ron", "parkride"],
                writes: true,
            },
            Self::Map => {
                Wording::choosing("Choose an OpenStreetMap extract", &["pbf", "osm", "xml"])
            }
            Self::Feed => Wording::choosing(
                "Choose a GTFS feed: its zip, or a table in its folder",
                &["zip", "txt"],
            ),
            Self::Demand => Wording::choosing(
                "Choose an origin–destination table",
                &["csv", "tsv", "txt", "gz", "xlsx", "omx"],
            ),
            Self::Plan(PlanFile::Zones) => Wording::choosing(
                "Choose the zones",
                &["csv", "tsv", "txt", "xlsx", "geojson", "json", "shp", "zip", "gpkg"],
            ),
            Self::Plan(PlanFile::Counts) => {
                Wording::choosing("Choose a table of lots and the vehicles counted in each", SHEETS)
            }
            Self::Plan(PlanFile::Option) => {
                Wording::choosing("Choose an option's network", &["ron", "parkride"])
            }
            Self::Plan(PlanFile::OpenStudy) => Wording::choosing("Open a study", &["study"]),
            Self::Plan(PlanFile::SaveStudy) => Wording {
                title: "Save the study, with its new networks beside it",
                verb: "Save",
                extensions: &["study"],
                writes: true,
            },
            Self::Baseline => {
                Wording::choosing("Choose the baseline network", &["ron", "parkride"])
            }
            Self::Export(kind) => {
                let extensions: [&[&str]; 5] =
                    [&["csv"], &["svg"], &["png"], &["geojson"], &["html"]];
                Wording {
                    title: "Export",
                    verb: "Export",
                    extensions: extensions[kind as usize],
                    writes: true,
                }
            }
            Self::Lots => Wording::choosing("Choose a list of car parks", SHEETS),
        }
    }
}

pub struct FileDialog {
    pub purpose: Purpose,
    system: Option<Job<Option<PathBuf>>>,
    folder: PathBuf,
    /// Each entry's name, after whether it is a file.
    entries: Result<Vec<(bool, String)>, String>,
    typed: String,
    /// An existing file that the user has been warned about.
    replacing: Option<PathBuf>,
    wants_focus: bool,
}

impl FileDialog {
    pub fn new(context: &Context, purpose: Purpose, state: &State) -> Self {
        let terms = purpose.terms();
        let last_file = state.document.path.as_ref().or(state.preferences.recent.first());
        let folder = last_file
            .and_then(|path| path.parent())
            .filter(|folder| folder.is_dir())
            .map(Path::to_owned);
        let folder = folder.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let is_city = purpose == Purpose::Save && state.city.basemap.is_dense;
        let subject = state
            .export
            .as_ref()
            .filter(|_| purpose != Purpose::Save)
            .map_or("", |export| &export.name);
        let name = format!(
            "{}.{}",
            fold(&format!("{} {subject}", state.network().name)).replace(' ', "-"),
            terms.extensions[usize::from(is_city)]
        );
        let study =
            state.plan.path.as_ref().filter(|_| purpose == Purpose::Plan(PlanFile::SaveStudy));
        let (folder, name) = study
            .and_then(|path| {
                Some((path.parent()?.to_owned(), path.file_name()?.display().to_string()))
            })
            .unwrap_or((folder, name));
        let typed = if terms.writes { name } else { String::new() };
        let system =
            state.has_system_dialogs.then(|| system_dialog(context, &terms, &folder, &typed));
        Self {
            purpose,
            system,
            entries: list(&folder, terms.extensions),
            folder,
            typed,
            replacing: None,
            wants_focus: true,
        }
    }

    pub fn show(&mut self, context: &Context) -> Picked {
        let terms = self.purpose.terms();
        let chosen = match self.system.take() {
            Some(job) => {
                let (started, mut slot) = (job.started, Some(job));
                match Job::finish(&mut slot) {
                    Some(Ok(Some(path))) if terms.writes && path.extension().is_none() => {
                        let whole = path
                            .with_extension(Path::new(&self.typed).extension().unwrap_or_default());
                        if whole.exists() {
                            // The system's dialog did not ask about replacing this name, so ours
                            // does.
                            (self.typed, self.replacing) =
                                (whole.display().to_string(), Some(whole));
                            return self.show(context);
                        }
                        whole
                    }
                    Some(Ok(Some(path))) => path,
                    Some(Ok(None)) if started.elapsed() > QUICKEST_CANCEL => {
                        return Picked::Cancelled;
                    }
                    Some(_) => return self.show(context),
                    None => {
                        let (gives_up, _) = modal(context, terms.title, 420.0, |ui| {
                            ui.label("Choose the file in the system's dialog.");
                            buttons(ui, |ui| ui.button("Choose it here instead").clicked())
                        });
                        self.system = slot.filter(|_| !gives_up);
                        return Picked::Pending;
                    }
                }
            }
            None => match modal(context, terms.title, 560.0, |ui| self.browser(ui, &terms)) {
                ((Some(path), _), _) => path,
                ((None, is_cancelled), is_dismissed) => {
                    return if is_cancelled || is_dismissed {
                        Picked::Cancelled
                    } else {
                        Picked::Pending
                    };
                }
            },
        };
        Picked::Chosen(chosen)
    }

    /// The file chosen, and whether Cancel was pressed.
    fn browser(&mut self, ui: &mut Ui, terms: &Wording) -> (Option<PathBuf>, bool) {
        ui.label(aside(format!(
            "{}{MAIN_SEPARATOR}",
            self.folder.display().to_string().trim_end_matches(MAIN_SEPARATOR)
        )));
        let mut is_submitted = self.entries(ui);
        let field = ui.add(
            TextEdit::singleline(&mut self.typed)
                .hint_text("File name or path")
                .desired_width(f32::INFINITY),
        );
        if std::mem::take(&mut self.wants_focus) {
            field.request_focus();
        }
        is_submitted |= field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let path = self.path(terms);
        let is_warned = self.replacing.as_ref() == Some(&path);
        if is_warned {
            ui.colored_label(ui.visuals().warn_fg_color, "This file exists. Replace it?");
        }
        let is_cancelled = buttons(ui, |ui| {
            is_submitted |= ui
                .add_enabled(
                    !self.typed.trim().is_empty(),
                    Button::new(if is_warned { "Replace" } else { terms.verb }),
                )
                .clicked();
            ui.button("Cancel").clicked()
        });
        if !is_submitted || self.typed.trim().is_empty() {
            return (None, is_cancelled);
        }
        self.wants_focus = true;
        if path.is_dir() {
            self.enter(&path);
            self.typed.clear();
        } else if terms.writes && path.exists() && !is_warned {
            self.replacing = Some(path);
        } else {
            return (Some(path), false);
        }
        (None, false)
    }

    /// The folder's listing. Says whether a file was double-clicked.
    fn entries(&mut self, ui: &mut Ui) -> bool {
        let parent = [(false, "..".to_owned())];
        let entries: Vec<&(bool, String)> =
            parent.iter().chain(self.entries.iter().flatten()).collect();
        let mut clicked = None;
        ScrollArea::vertical()
            .max_height(240.0)
            .min_scrolled_height(240.0)
            .auto_shrink(false)
            .show_rows(ui, 20.0, entries.len(), |ui, rows| {
                for (is_file, name) in &entries[rows] {
                    let icon = theme::icon(if *is_file { Icon::File } else { Icon::Folder });
                    let row = Button::selectable(self.typed == *name, (icon, name.as_str()))
                        .right_text("")
                        .truncate();
                    let response =
                        ui.add_sized([ui.available_width(), 20.0], row).accessible_name(name);
                    clicked = response
                        .clicked()
                        .then(|| (*is_file, name.clone(), response.double_clicked()))
                        .or(clicked.take());
                }
            });
        if let Err(cause) = &self.entries {
            ui.colored_label(ui.visuals().error_fg_color, cause);
        }
        match clicked {
            Some((true, name, is_double)) => {
                self.typed = name;
                return is_double;
            }
            Some((false, name, _)) => self.enter(&self.folder.join(name)),
            None => {}
        }
        false
    }

    fn enter(&mut self, folder: &Path) {
        self.folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        self.entries = list(&self.folder, self.purpose.terms().extensions);
    }

    fn path(&self, terms: &Wording) -> PathBuf {
        let typed = Path::new(self.typed.trim());
        let in_home =
            typed.strip_prefix("~").ok().and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let path = in_home.unwrap_or_else(|| self.folder.join(typed));
        if terms.writes && path.extension().is_none() && !path.is_dir() {
            path.with_extension(terms.extensions[0])
        } else {
            path
        }
    }
}

/// Made on this thread, as macOS needs, and awaited on another, so that the window stays alive.
fn system_dialog(
    context: &Context,
    terms: &Wording,
    folder: &Path,
    name: &str,
) -> Job<Option<PathBuf>> {
    let dialog = rfd::AsyncFileDialog::new()
        .set_title(terms.title)
        .set_directory(folder)
        .add_filter(terms.extensions.join(", "), terms.extensions);
    let choice: Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> = if terms.writes {
        Box::pin(dialog.set_file_name(name).save_file())
    } else {
        Box::pin(dialog.pick_file())
    };
    Job::start(context, move |_| Ok(pollster::block_on(choice).map(|file| file.path().to_owned())))
}

fn list(folder: &Path, extensions: &[&str]) -> Result<Vec<(bool, String)>, String> {
    let entries = std::fs::read_dir(folder)
        .map_err(|cause| format!("This folder cannot be read: {cause}"))?;
    let named = entries
        .flatten()
        .filter_map(|entry| Some((!entry.path().is_dir(), entry.file_name().into_string().ok()?)));
    let is_wanted = |name: &str| {
        Path::new(name).extension().is_some_and(|extension| {
            extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted))
        })
    };
    let mut shown: Vec<(bool, String)> = named
        .filter(|(is_file, name)| !name.starts_with('.') && (!is_file || is_wanted(name)))
        .collect();
    shown.sort_by_cached_key(|(is_file, name)| (*is_file, name.to_lowercase()));
    Ok(shown)
}
