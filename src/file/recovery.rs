//! Copies of unsaved work, which outlive a crash.
//!
//! Each window has a folder of its own with `origin` and either `network.parkride`, or
//! `work.study` and its networks. It keeps `origin` locked, so a folder whose lock is free belongs
//! to a window that is gone.

use crate::disk::atomic;
use crate::error::Error;
use crate::network::Network;
use crate::progress::Progress;
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};

const NETWORK: &str = "network.parkride";
const ORIGIN: &str = "origin";
const STUDY: &str = "work.study";
const STUDY_ORIGIN: &str = "study-origin.json";

/// How a copied study stood in its window.
#[derive(Default, Serialize, Deserialize)]
pub struct StudyOrigin {
    pub file: Option<PathBuf>,
    /// Whether its last option is the open network, not yet kept.
    pub is_last_option_open: bool,
}

pub struct Shelf {
    folder: PathBuf,
    /// Holds the path of the file that the work belongs to, if any.
    origin: File,
}

impl Shelf {
    pub fn new(root: &Path) -> Result<Self, Error> {
        let made = || {
            fs::create_dir_all(root)?;
            let folder = tempfile::Builder::new().prefix("work-").tempdir_in(root)?.keep();
            let origin = File::create_new(folder.join(ORIGIN))?;
            origin.lock()?;
            Ok(Self { folder, origin })
        };
        made().map_err(|cause| Error::io("write", root, &cause))
    }

    /// The newest shelf with work that no window holds.
    pub fn abandoned(root: &Path) -> Option<Self> {
        let mut folders = Vec::new();
        for entry in fs::read_dir(root).ok()?.flatten() {
            let folder = entry.path();
            let copy = folder.join(STUDY).metadata().or_else(|_| folder.join(NETWORK).metadata());
            if let Ok(saved_at) = copy.and_then(|file| file.modified()) {
                folders.push((saved_at, folder));
            }
        }
        folders.sort();
        folders.into_iter().rev().find_map(|(_, folder)| {
            let origin = File::options().read(true).write(true).open(folder.join(ORIGIN)).ok()?;
            origin.try_lock().ok().map(|()| Self { folder, origin })
        })
    }

    pub fn network_path(&self) -> PathBuf {
        self.folder.join(NETWORK)
    }

    pub fn origin(&self) -> Option<PathBuf> {
        let mut file = &self.origin;
        let mut text = String::new();
        file.rewind().and_then(|()| file.read_to_string(&mut text)).ok()?;
        (!text.is_empty()).then(|| text.into())
    }

    pub fn note_origin(&self, origin: Option<&Path>) -> Result<(), Error> {
        let mut file = &self.origin;
        let text = origin.and_then(Path::to_str).unwrap_or_default();
        file.set_len(0)
            .and_then(|()| file.rewind())
            .and_then(|()| file.write_all(text.as_bytes()))
            .map_err(|cause| Error::io("write", &self.folder, &cause))
    }

    /// Keeps a network alone, in place of any study.
    pub fn store(&self, network: &Network, progress: &Progress) -> Result<(), Error> {
        super::save_while_wanted(network, &self.network_path(), progress)?;
        self.keep_only(&[&self.network_path()]);
        Ok(())
    }

    pub fn study_path(&self) -> PathBuf {
        self.folder.join(STUDY)
    }

    pub fn has_a_study(&self) -> bool {
        self.study_path().is_file()
    }

    pub fn holds(&self, file: &Path) -> bool {
        file.parent().and_then(Path::file_name) == self.folder.file_name()
    }

    /// Without its note a study is still whole, only with no file and every option kept.
    pub fn study_origin(&self) -> StudyOrigin {
        let note = fs::read(self.folder.join(STUDY_ORIGIN)).unwrap_or_default();
        serde_json::from_slice(&note).unwrap_or_default()
    }

    /// Follows a save to [`Self::study_path`], and drops all networks but these.
    pub fn settle_study(&self, origin: &StudyOrigin, networks: &[&Path]) -> Result<(), Error> {
        let note = self.folder.join(STUDY_ORIGIN);
        atomic::write(&note, |out| Ok(serde_json::to_writer(out, origin)?))?;
        self.keep_only(&[networks, &[note.as_path(), self.study_path().as_path()]].concat());
        Ok(())
    }

    fn keep_only(&self, files: &[&Path]) {
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let name = entry.file_name();
            if name != ORIGIN && files.iter().all(|file| file.file_name() != Some(name.as_os_str()))
            {
                let _ = fs::remove_file(entry.path());
            }
        }
    }

    /// A shelf that cannot be cleared is only offered once more.
    pub fn clear(&self) {
        let _ = fs::remove_dir_all(&self.folder);
    }
}
