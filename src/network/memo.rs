//! Slow results kept beside a network, and in its compact file.

use super::ModeId;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

/// The values, after a fingerprint of everything that they were computed from.
pub type Kept = (u64, Vec<f64>);

/// The steps that contract a mode's roads, after those roads' fingerprint.
pub type Recipe = (u64, Vec<u32>);

pub type Recipes = BTreeMap<ModeId, Arc<Recipe>>;

/// Clones share it, so an edit that leaves the fingerprint alone costs nothing. It is no part of a
/// network's value.
#[derive(Clone, Debug, Default)]
pub struct Memo {
    sums: Arc<Mutex<Option<Kept>>>,
    recipes: Arc<Mutex<Recipes>>,
}

impl Memo {
    pub fn new(kept: Option<Kept>, recipes: Recipes) -> Self {
        Self { sums: Arc::new(Mutex::new(kept)), recipes: Arc::new(Mutex::new(recipes)) }
    }

    pub fn recipes(&self) -> Recipes {
        self.recipes.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn recipe(&self, mode: ModeId) -> Option<Arc<Recipe>> {
        self.recipes().remove(&mode)
    }

    pub fn keep_recipe(&self, mode: ModeId, recipe: Recipe) {
        self.recipes.lock().unwrap_or_else(PoisonError::into_inner).insert(mode, Arc::new(recipe));
    }

    pub fn kept(&self) -> Option<Kept> {
        self.sums.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The `count` values for this fingerprint, computed if they are not the ones kept.
    pub fn recall(
        &self,
        fingerprint: u64,
        count: usize,
        compute: impl FnOnce() -> Vec<f64>,
    ) -> Vec<f64> {
        let is_sound = |(kept_for, values): &Kept| {
            *kept_for == fingerprint
                && values.len() == count
                && values.iter().all(|value| value.is_finite() && *value >= 0.0)
        };
        self.kept().filter(is_sound).map(|kept| kept.1).unwrap_or_else(|| {
            let values = compute();
            *self.sums.lock().unwrap_or_else(PoisonError::into_inner) =
                Some((fingerprint, values.clone()));
            values
        })
    }
}

impl PartialEq for Memo {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
