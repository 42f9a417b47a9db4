//! Indexes that are made when first needed.

use super::Network;
use super::frontage::Frontage;
use super::groups::Groups;
use std::sync::{Arc, OnceLock};

/// No part of a network's value, so a clone, which is how every edit starts, goes without them.
#[derive(Debug, Default)]
pub struct Derived {
    /// For each node, a named link that meets it.
    pub(super) streets: OnceLock<Arc<[u32]>>,
    pub(super) frontage: OnceLock<Arc<Frontage>>,
    pub(super) groups: OnceLock<Arc<Groups>>,
}

impl Network {
    /// Whether the nodes and links are the same, and mean the same.
    pub fn has_the_streets_of(&self, other: &Self) -> bool {
        (self.coordinates, &self.modes, self.profiles.len())
            == (other.coordinates, &other.modes, other.profiles.len())
            && self.nodes == other.nodes
            && self.links == other.links
    }

    /// Takes over those of an earlier state's indexes that still hold.
    pub fn inherit_indexes(&self, earlier: &Self) {
        fn inherit<T: Clone>(new: &OnceLock<T>, old: &OnceLock<T>, holds: impl FnOnce() -> bool) {
            old.get().filter(|_| holds()).into_iter().for_each(|index| _ = new.set(index.clone()));
        }
        if self.has_the_streets_of(earlier) {
            let (new, old) = (&self.derived, &earlier.derived);
            inherit(&new.streets, &old.streets, || true);
            inherit(&new.frontage, &old.frontage, || self.place_flags() == earlier.place_flags());
            inherit(&new.groups, &old.groups, || self.lines == earlier.lines);
        }
    }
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
