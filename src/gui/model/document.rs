//! Where the open network came from, and watching its file.

use super::job::Job;
use crate::file::built_in::BuiltIn;
use eframe::egui::Context;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

const LOOK_EVERY: Duration = Duration::from_millis(300);

/// A file's time and length; `None` while it does not exist.
pub type Stamp = Option<(SystemTime, u64)>;

pub fn stamp(path: &Path) -> Stamp {
    let metadata = std::fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

#[derive(Default)]
pub struct Document {
    pub path: Option<PathBuf>,
    pub built_in: Option<&'static BuiltIn>,
    /// The version of the history that the file holds; `None` if it holds none.
    pub saved_version: Option<u64>,
    /// The file as it was last read, written, or knowingly passed over.
    pub stamp: Stamp,
    /// Ends when the file is no longer as `stamp` has it.
    pub watch: Option<Job<Stamp>>,
}

impl Document {
    pub fn watch_from(&mut self, context: &Context, known: Stamp) {
        self.stamp = known;
        let watch = |path: PathBuf| {
            Job::start(context, move |progress| {
                let mut last = known;
                loop {
                    std::thread::sleep(LOOK_EVERY);
                    progress.check()?;
                    // A change must be seen twice, so that an editor has finished writing.
                    let now = stamp(&path);
                    if now == last && now != known {
                        return Ok(now);
                    }
                    last = now;
                }
            })
        };
        self.watch = self.path.clone().map(watch);
    }
}
