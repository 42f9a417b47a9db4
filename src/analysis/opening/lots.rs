//! How well each lot stands for park and ride.

use crate::network::geometry::distance_m;
use crate::network::{Interchange, InterchangeId, Network, Point, zone};

/// A lot this near a stop stands at it.
const AT_A_STOP_M: f64 = 400.0;
/// An import's ids for the modes that run on rails.
const RAIL_MODES: [&str; 3] = ["train", "metro", "tram"];

/// The least telling first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// In a parking zone, so the car has come into the city all the same.
    InnerCity,
    Ordinary,
    /// In no centre, though perhaps in a ring; and so is the next.
    AtRail,
    /// Listed by the user, or tagged for park and ride.
    ForRiders,
}

/// By interchange; `None` where the opening question may park nothing.
pub struct Lots(Vec<Option<Standing>>);

impl Lots {
    pub fn new(network: &Network) -> Self {
        let rail =
            network.lines.iter().filter(|line| RAIL_MODES.contains(&&*network[line.mode].id));
        let rail_stops: Vec<Point> =
            rail.flat_map(|line| &line.stops).map(|&stop| network[stop].at).collect();
        let zones = zone::zones(network);
        let standing = |site: &Interchange| {
            let can_park = site.parking.iter().any(|lot| network.defaults.allows(lot.mode));
            if site.is_proposed || !can_park {
                return None;
            }
            let at = network[site.node].at;
            let mut around = zones.iter().filter(|zone| zone::holds(&zone.outline, at));
            let is_zoned = around.clone().next().is_some();
            let is_central = around.any(|zone| !zone.is_ring);
            let is_at_rail = rail_stops.iter().any(|&stop| distance_m(stop, at) <= AT_A_STOP_M);
            Some(if !is_central && is_meant_for_riders(site) {
                Standing::ForRiders
            } else if !is_central && is_at_rail {
                Standing::AtRail
            } else if is_zoned {
                Standing::InnerCity
            } else {
                Standing::Ordinary
            })
        };
        Self(network.interchanges.iter().map(standing).collect())
    }

    pub fn standing(&self, lot: InterchangeId) -> Standing {
        self.0[lot.index()].unwrap_or(Standing::Ordinary)
    }

    pub fn best_standing(&self) -> Option<Standing> {
        self.0.iter().flatten().copied().max()
    }

    /// Where the lots are that keep a car out of the city, the most telling first.
    pub fn outer_points(&self, network: &Network) -> Vec<Point> {
        let mut sites: Vec<_> = network.interchanges.iter().zip(&self.0).collect();
        sites.retain(|(_, standing)| **standing > Some(Standing::InnerCity));
        sites.sort_by_key(|&(_, standing)| std::cmp::Reverse(standing));
        sites.into_iter().map(|(site, _)| network[site.node].at).collect()
    }
}

fn is_meant_for_riders(site: &Interchange) -> bool {
    let note = site.note.as_deref().unwrap_or_default();
    [Interchange::LISTED_NOTE, Interchange::TAGGED_NOTE].iter().any(|kind| note.starts_with(kind))
}
