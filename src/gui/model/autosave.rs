//! The copy of unsaved work that outlives a crash.

use super::city::City;
use super::job::Job;
use crate::error::Error;
use crate::file::recovery::{Shelf, StudyOrigin};
use crate::progress::Progress;
use crate::routing::Prepared;
use crate::study::{self, Inputs};
use std::path::PathBuf;
use std::sync::{Arc, Weak};

/// A network of the study that is on the shelf already, and need not be written again.
#[derive(Clone)]
pub struct Shelved {
    prepared: Weak<Prepared>,
    file: PathBuf,
}

#[derive(Default)]
pub struct Autosave {
    /// `None` keeps no copies.
    pub root: Option<PathBuf>,
    pub shelf: Option<Arc<Shelf>>,
    /// The state last copied.
    pub city: Weak<City>,
    pub shelved: Vec<Shelved>,
    pub job: Option<Job<Vec<Shelved>>>,
}

impl Autosave {
    pub fn clear(&mut self) {
        self.job = None;
        if let Some(shelf) = self.shelf.take() {
            shelf.clear();
        }
        self.city = Weak::new();
        self.shelved.clear();
    }
}

/// A study, with the open network as its base or its last option.
pub struct StudyCopy {
    pub inputs: Inputs,
    pub import_warnings: Vec<String>,
    pub origin: StudyOrigin,
    pub shelved: Vec<Shelved>,
}

impl StudyCopy {
    pub fn store(mut self, shelf: &Shelf, progress: &Progress) -> Result<Vec<Shelved>, Error> {
        for side in self.inputs.options.iter_mut().chain([&mut self.inputs.base]) {
            let is_same = |known: &&Shelved| known.prepared.as_ptr() == Arc::as_ptr(&side.prepared);
            if side.source.is_none() {
                side.source = self.shelved.iter().find(is_same).map(|known| known.file.clone());
            }
        }
        let path = shelf.study_path();
        let saved = study::document::save(self.inputs, &self.import_warnings, &path, progress)?;
        let mut shelved = Vec::new();
        for side in saved.options.into_iter().chain([saved.base]) {
            if let Some(file) = side.source.filter(|file| shelf.holds(file)) {
                shelved.push(Shelved { prepared: Arc::downgrade(&side.prepared), file });
            }
        }
        let in_use: Vec<_> = shelved.iter().map(|known| known.file.as_path()).collect();
        shelf.settle_study(&self.origin, &in_use)?;
        Ok(shelved)
    }
}
