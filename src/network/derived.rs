//! Indexes that are made when first needed.

use super::Network;
use super::caches::Cache;
use super::districts::Labels;
use super::frontage::Frontage;
use super::groups::Groups;
use super::memo::Memo;
use super::naming::StreetNames;
use std::sync::{Arc, OnceLock};

/// No part of a network's value, so a clone, which is how every edit starts, goes without them.
#[derive(Debug, Default)]
pub struct Derived {
    pub(super) streets: OnceLock<Arc<StreetNames>>,
    pub(super) districts: OnceLock<Labels>,
    pub(super) landmarks: OnceLock<Labels>,
    pub(super) frontage: OnceLock<Arc<Frontage>>,
    pub(super) groups: OnceLock<Arc<Groups>>,
}

impl Network {
    /// Takes over those of an earlier state's indexes that still hold.
    pub fn inherit_indexes(&self, earlier: &Self) {
        let (new, old) = (&self.derived, &earlier.derived);
        inherit(&new.streets, &old.streets, || Cache::Streets.holds(earlier, self));
        inherit(&new.groups, &old.groups, || Cache::Groups.holds(earlier, self));
        inherit(&new.frontage, &old.frontage, || {
            Cache::Walks.holds(earlier, self) && self.place_flags() == earlier.place_flags()
        });
    }

    /// A copy whose costs may be changed, and nothing else. It shares this network's frontage, so
    /// a position joins the same street in both, by the same walk.
    pub fn copy_for_other_costs(&self) -> Self {
        let copy = Self { memo: Memo::default(), ..self.clone() };
        self.frontage();
        inherit(&copy.derived.frontage, &self.derived.frontage, || true);
        copy
    }
}

fn inherit<T: Clone>(new: &OnceLock<T>, old: &OnceLock<T>, holds: impl FnOnce() -> bool) {
    if let Some(index) = old.get()
        && holds()
    {
        new.get_or_init(|| index.clone());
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
