//! Counts of the trips that use each feature of a street map. A comparison that never meets a
//! feature cannot fail on it.

use crate::network::{Network, Settings, Spot};
use crate::routing::{Action, Trip};
use std::collections::BTreeMap;

const FROM_A_POSITION: &str = "a position as the origin";

#[derive(Default)]
pub struct Coverage {
    trips: BTreeMap<&'static str, usize>,
    has_only_nodes_as_origins: bool,
}

impl Coverage {
    pub fn from_nodes_only() -> Self {
        Self { has_only_nodes_as_origins: true, ..Self::default() }
    }

    pub fn count(&mut self, network: &Network, settings: &Settings, trip: &Trip) {
        let mode = trip.parked().map(|(mode, _)| mode);
        let road_mode = mode.map(|mode| network.road_mode(mode));
        let site = trip.lot().map(|lot| &network[lot]);
        let lot = site.zip(mode).and_then(|(site, mode)| site.parking_for(mode));
        let is_position = |end: Option<Spot>| end.is_some_and(|spot| spot.at.is_some());

        let mut ignores_a_profile = false;
        let mut takes_a_no_through_road = false;
        for leg in &trip.legs {
            if let (Action::Drive { path, .. }, Some(mode)) = (&leg.action, road_mode) {
                for link in path.iter().map(|step| &network[step.link()]) {
                    ignores_a_profile |= link.profile.is_some() && network[mode].ignores_profiles;
                    takes_a_no_through_road |= link.no_through.contains(mode);
                }
            }
        }

        let features = [
            ("a drop-off", mode != road_mode),
            ("a profile that is ignored", ignores_a_profile),
            ("a no-through road", takes_a_no_through_road),
            ("a lot for riders only", lot.is_some_and(|lot| lot.is_for_riders)),
            ("a proposed site", site.is_some_and(|site| site.is_proposed)),
            (FROM_A_POSITION, is_position(settings.from)),
            ("a position as the destination", is_position(settings.to)),
        ];
        for (feature, is_used) in features {
            *self.trips.entry(feature).or_default() += usize::from(is_used);
        }
    }

    #[track_caller]
    pub fn assert_each_at_least(mut self, fewest: usize) {
        if self.has_only_nodes_as_origins {
            self.trips.remove(FROM_A_POSITION);
        }
        let least = self.trips.values().copied().min().unwrap_or(0);
        assert!(least >= fewest, "each feature needs {fewest} trips: {:?}", self.trips);
    }
}
