//! What this package's own benchmarks need to reach. It is no part of the library's promise.

use crate::analysis::inquiry::Inquiry;
use crate::analysis::matrix::Matrix;
use crate::error::Error;
use crate::file;
use crate::network::{Bounds, Clock, Means, ModeClass, NodeId, RoadClass, Settings, Shortlist, Weights};
use crate::progress::Progress;
use crate::routing::{Prepared, Router};
use std::path::Path;
use std::sync::Arc;

#[cfg(feature = "gui")]
pub use crate::gui::frames::frame_times;

/// One question, with nodes by position.
#[derive(Clone, Copy)]
pub struct Trial {
    pub from: u32,
    pub to: u32,
    pub weights: [f64; 3],
    pub depart_min: u32,
    /// `None` is all.
    pub k: Option<usize>,
    pub least_connectivity: f64,
    pub least_accessibility: f64,
}

/// A network asked about its first private mode, on one thread.
pub struct Subject {
    router: Router,
    settings: Settings,
}

impl Subject {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let network = Arc::new(file::open(path)?);
        let settings = Settings {
            without: network.modes_of(ModeClass::Private).skip(1).collect(),
            must_park: false,
            ..network.defaults.clone()
        };
        Ok(Self { router: Router::new(&Prepared::new(network)), settings })
    }

    /// The same network, with search memory of its own.
    pub fn twin(&self) -> Self {
        Self { router: Router::new(self.router.prepared()), settings: self.settings.clone() }
    }

    pub fn speed_up(&self) {
        self.router.prepared().speed_up(&self.settings, || true);
    }

    pub fn depart_min(&self) -> u32 {
        self.settings.time.0 / 60
    }

    pub fn positions(&self) -> Vec<[f64; 2]> {
        self.router.prepared().network.nodes.iter().map(|node| node.at).collect()
    }

    pub fn stops(&self) -> Vec<u32> {
        self.router
            .prepared()
            .network
            .stop_flags()
            .into_iter()
            .zip(0..)
            .filter_map(|(is_stop, node)| is_stop.then_some(node))
            .collect()
    }

    /// The mode's arcs along streets, with their time, money and discomfort.
    pub fn road_arcs(&self) -> Vec<(u32, u32, [f64; 3])> {
        let network = &self.router.prepared().network;
        let means = network.modes_of(ModeClass::Private).next().map(Means::Vehicle);
        let streets = network.links.iter().filter(|link| link.class != Some(RoadClass::Connector));
        let costed = streets.filter_map(|link| Some((link, link.cost(means?)?.parts())));
        costed.flat_map(|(link, cost)| link.directions().map(move |(tail, head, _)| (tail.0, head.0, cost))).collect()
    }

    /// All five trips with their paths, and the table unless k is all. Gives how many trips and rows there are.
    pub fn answer(&mut self, trial: Trial) -> usize {
        let settings = Settings {
            weights: Weights::from_parts(trial.weights),
            time: Clock::from_minutes(trial.depart_min),
            k: trial.k.map_or(Shortlist::All, Shortlist::First),
            bounds: [
                Bounds::at_least(trial.least_connectivity),
                Bounds::at_least(trial.least_accessibility),
                Bounds::ANY,
            ],
            ..self.settings.between(NodeId(trial.from), NodeId(trial.to))
        };
        let trips = self.router.answer(&settings).map_or(0, |answer| answer.trips().count());
        trips + trial.k.map_or(0, |_| self.router.candidates(&settings, || true).len())
    }

    /// On all cores. Gives how many pairs have a trip.
    pub fn matrix(&self, origins: &[u32], destinations: &[u32]) -> Result<usize, Error> {
        let [origins, destinations] = [origins, destinations]
            .map(|nodes| nodes.iter().copied().map(|node| NodeId(node).into()).collect::<Vec<_>>());
        let inquiry = Inquiry::new(self.router.prepared(), &self.settings, false);
        let matrix = Matrix { inquiry: &inquiry, origins: &origins, destinations: &destinations };
        let mut served = 0;
        let count = |column: usize| {
            served += column;
            Ok::<(), Error>(())
        };
        matrix.columns(&Progress::default(), |_, ways| ways.iter().flatten().count(), count)?;
        Ok(served)
    }
}
