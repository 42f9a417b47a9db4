//! Where the choice of a file stands.

use crate::gui::model::job::Job;
use crate::gui::model::purpose::{Purpose, Wording, ends_in};
use eframe::egui::Context;
use std::path::{Path, PathBuf};
use std::pin::Pin;

#[derive(Clone)]
pub struct Entry {
    pub name: String,
    pub is_file: bool,
}

pub struct FileDialog {
    pub purpose: Purpose,
    /// The system's dialog, while it is open.
    pub system: Option<Job<Option<PathBuf>>>,
    pub folder: PathBuf,
    /// The folder's listing, or why it cannot be read.
    pub entries: Result<Vec<Entry>, String>,
    pub typed: String,
    /// An existing file that the user has been warned about.
    pub replacing: Option<PathBuf>,
    pub wants_focus: bool,
}

impl FileDialog {
    /// `name` is suggested for a file that is to be written.
    pub fn new(purpose: Purpose, folder: PathBuf, name: String) -> Self {
        let wording = purpose.wording();
        Self {
            purpose,
            system: None,
            entries: list(&folder, &wording.extensions),
            folder,
            typed: if wording.writes { name } else { String::new() },
            replacing: None,
            wants_focus: true,
        }
    }

    pub fn ask_the_system(&mut self, context: &Context) {
        self.system =
            Some(system_dialog(context, &self.purpose.wording(), &self.folder, &self.typed));
    }

    pub fn enter(&mut self, folder: &Path) {
        self.folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        self.entries = list(&self.folder, &self.purpose.wording().extensions);
    }

    pub fn path(&self) -> PathBuf {
        let wording = self.purpose.wording();
        let typed = Path::new(self.typed.trim());
        let in_home =
            typed.strip_prefix("~").ok().and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let path = in_home.unwrap_or_else(|| self.folder.join(typed));
        if wording.writes && path.extension().is_none() && !path.is_dir() {
            path.with_extension(wording.extensions[0])
        } else {
            path
        }
    }
}

/// Made on this thread, as macOS needs, and awaited on another, so that the window stays alive.
fn system_dialog(
    context: &Context,
    wording: &Wording,
    folder: &Path,
    name: &str,
) -> Job<Option<PathBuf>> {
    let dialog = rfd::AsyncFileDialog::new()
        .set_title(wording.title)
        .set_directory(folder)
        .add_filter(wording.extensions.join(", "), &filter(wording));
    let choice: Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> = if wording.writes {
        Box::pin(dialog.set_file_name(name).save_file())
    } else {
        Box::pin(dialog.pick_file())
    };
    Job::start(context, move |_| Ok(pollster::block_on(choice).map(|file| file.path().to_owned())))
}

/// Windows and macOS match an ending in any letter case. Other desktops take a pattern, and mind
/// the case.
fn filter(wording: &Wording) -> Vec<String> {
    let is_literal = wording.writes || cfg!(any(windows, target_os = "macos"));
    let either_case = |letter: char| format!("[{letter}{}]", letter.to_ascii_uppercase());
    let spelled = |&extension: &&str| match is_literal {
        true => extension.to_owned(),
        false => extension.chars().map(either_case).collect(),
    };
    wording.extensions.iter().map(spelled).collect()
}

/// Folders first, then the files with one of these extensions.
fn list(folder: &Path, extensions: &[&str]) -> Result<Vec<Entry>, String> {
    let listing = std::fs::read_dir(folder)
        .map_err(|cause| format!("This folder cannot be read: {cause}"))?;
    let mut shown = Vec::new();
    for entry in listing.flatten() {
        let Ok(name) = entry.file_name().into_string() else { continue };
        let is_file = !entry.path().is_dir();
        if !name.starts_with('.') && (!is_file || ends_in(Path::new(&name), extensions)) {
            shown.push(Entry { name, is_file });
        }
    }
    shown.sort_by_cached_key(|entry| (entry.is_file, entry.name.to_lowercase()));
    Ok(shown)
}
