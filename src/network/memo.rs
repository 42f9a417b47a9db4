//! A slow result kept beside a network, and in its compact file.

use std::sync::{Arc, Mutex, PoisonError};

/// The values, after a fingerprint of everything that they were computed from.
pub type Kept = (u64, Vec<f64>);

/// Clones share it, so an edit that leaves the fingerprint alone costs nothing. It is no part of a
/// network's value.
#[derive(Clone, Debug, Default)]
pub struct Memo(Arc<Mutex<Option<Kept>>>);

impl Memo {
    pub fn new(kept: Option<Kept>) -> Self {
        Self(Arc::new(Mutex::new(kept)))
    }

    pub fn kept(&self) -> Option<Kept> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The `count` values for this fingerprint, computed if they are not the ones kept.
    pub fn recall(&self, fingerprint: u64, count: usize, compute: impl FnOnce() -> Vec<f64>) -> Vec<f64> {
        let is_sound = |(kept_for, values): &Kept| {
            *kept_for == fingerprint
                && values.len() == count
                && values.iter().all(|value| value.is_finite() && *value >= 0.0)
        };
        self.kept().filter(is_sound).map(|kept| kept.1).unwrap_or_else(|| {
            let values = compute();
            *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some((fingerprint, values.clone()));
            values
        })
    }
}

impl PartialEq for Memo {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
