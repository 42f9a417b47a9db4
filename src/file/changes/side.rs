//! A route as one of the two networks has it.

use crate::network::groups::Route;
use crate::network::{Clock, Line, Network};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub network: &'a Network,
    pub route: &'a Route,
}

impl<'a> Side<'a> {
    pub fn lines(self) -> impl Iterator<Item = &'a Line> {
        self.route.lines.iter().map(move |&line| &self.network[line])
    }

    pub fn has_a_two_way_line(self) -> bool {
        self.lines().any(|line| line.two_way)
    }

    /// The name of each stop where people get on or off, by its id.
    pub fn calls(self) -> BTreeMap<&'a str, String> {
        let mut calls = BTreeMap::new();
        for line in self.lines() {
            for (position, &stop) in line.stops.iter().enumerate() {
                if !line.no_boarding.contains(&position) || !line.no_alighting.contains(&position) {
                    calls.insert(&*self.network[stop].id, self.network.station_name(stop));
                }
            }
        }
        calls
    }

    /// Each run's line and first departure, sorted.
    pub fn starts(self) -> Vec<(&'a str, Clock)> {
        let mut starts: Vec<_> = self
            .lines()
            .flat_map(|line| line.runs().iter().map(|run| (&*line.id, run.departs[0])))
            .collect();
        starts.sort_unstable();
        starts
    }
}
