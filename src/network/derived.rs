//! Indexes that are made when first needed.

use super::frontage::Frontage;
use super::groups::Groups;
use std::sync::OnceLock;

/// No part of a network's value, so a clone, which is how every edit starts, goes without them.
#[derive(Debug, Default)]
pub struct Derived {
    /// For each node, a named link that meets it.
    pub(super) streets: OnceLock<Vec<u32>>,
    pub(super) frontage: OnceLock<Frontage>,
    pub(super) groups: OnceLock<Groups>,
}

impl Clone for Derived {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl PartialEq for Derived {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
