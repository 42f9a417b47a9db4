//! The copy of unsaved work that outlives a crash.

use super::city::City;
use super::job::Job;
use crate::file::recovery::Shelf;
use std::path::PathBuf;
use std::sync::{Arc, Weak};

#[derive(Default)]
pub struct Autosave {
    /// `None` keeps no copies.
    pub root: Option<PathBuf>,
    pub shelf: Option<Arc<Shelf>>,
    /// The state last copied.
    pub city: Weak<City>,
    pub job: Option<Job<()>>,
}

impl Autosave {
    pub fn clear(&mut self) {
        if let Some(shelf) = self.shelf.take() {
            shelf.clear();
        }
        self.city = Weak::new();
        self.job = None;
    }
}
