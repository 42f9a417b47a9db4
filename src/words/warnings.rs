//! Warnings that the command line and the window share.

use super::counted;
use crate::network::lookup::{FAR_SNAP_M, Finder};

/// If any position that `finder` has met lay far from the network.
pub fn far_points(finder: &Finder) -> Option<String> {
    let count = finder.far_snaps.get();
    if count == 0 {
        return None;
    }
    let fate = if finder.network.frontage().pace_per_m.is_some() {
        "; the walk there is paid for, and one that is too long gives no trip"
    } else {
        ""
    };
    Some(format!(
        "{} moved over {FAR_SNAP_M} m to reach the network{fate}",
        counted(count, "position")
    ))
}
