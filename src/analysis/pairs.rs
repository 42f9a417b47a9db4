//! Seeded trips spread over a network, and answering many on all cores.

use crate::error::Error;
use crate::network::edit::ways_in;
use crate::network::{ModeClass, ModeId, Network, NodeId, Settings, Spot};
use crate::progress::Progress;
use crate::routing::{Egress, Prepared, Router};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use std::sync::{Arc, Mutex, PoisonError};

/// Roughly, for each destination in a city: two for each street round it that is worth parking in.
const TREES_FOR_A_RETURN: usize = 50;

/// One of a seed's independent streams, so that no result depends on the order of the work.
pub fn random_stream(seed: u64, stream: u64) -> ChaCha8Rng {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    random.set_stream(stream);
    random
}

/// Pairs of different places, or of nodes where there are hardly any places.
pub fn seeded_pairs(network: &Network, count: usize, seed: u64) -> Vec<(NodeId, NodeId)> {
    let mut flags = network.stop_flags();
    for site in network.interchanges.iter().filter(|site| !site.is_proposed) {
        flags[site.node.index()] = true;
    }
    let has_places = flags.iter().filter(|&&is_place| is_place).count() > 1;
    let ends: Vec<NodeId> =
        NodeId::all(&network.nodes).filter(|node| flags[node.index()] || !has_places).collect();
    if ends.len() < 2 {
        return Vec::new();
    }
    let mut random = random_stream(seed, 0);
    let pair = |_| {
        let from = random.random_range(0..ends.len() as u32) as usize;
        let step = random.random_range(1..ends.len() as u32) as usize;
        (ends[from], ends[(from + step) % ends.len()])
    };
    (0..count).map(pair).collect()
}

/// Where a vehicle can get to. With a return each parking place costs a tree, and a city's streets
/// round a destination are mostly footpaths, so it pays to leave those out first.
pub struct Drivable(Vec<(ModeId, Vec<bool>)>);

impl Drivable {
    /// A vehicle is also at each of `origins`.
    pub fn new(network: &Network, origins: impl Iterator<Item = Spot> + Clone) -> Self {
        let reached = |mode: ModeId| {
            let mut flags: Vec<bool> = ways_in(network, mode).iter().map(Result::is_ok).collect();
            for origin in origins.clone() {
                let street = origin
                    .at
                    .and_then(|at| network.frontage().join(network, at, network.means(mode)));
                flags[street.map_or(origin.node, |street| network[street.link].from).index()] =
                    true;
            }
            (mode, flags)
        };
        Self(network.modes_of(ModeClass::Private).map(reached).collect())
    }

    pub fn serves(&self, egress: &Egress) -> bool {
        self.0.iter().any(|(mode, flags)| {
            egress.place().parked.is_some_and(|parked| parked.0 == *mode && flags[parked.1.index()])
        })
    }
}

/// Contracts the roads, if that pays before so many questions.
pub fn speed_up_for(
    prepared: &Prepared,
    settings: &Settings,
    question_count: usize,
    progress: &Progress,
) -> Result<(), Error> {
    if prepared.gains_by_speeding_up(question_count) {
        progress.begin("Preparing the roads", 0)?;
        prepared.speed_up(settings, || progress.is_wanted());
    }
    progress.check()
}

/// Routers for the threads of one job. A router is dear to make, so each is handed on.
pub struct Routers {
    prepared: Arc<Prepared>,
    idle: Mutex<Vec<Router>>,
}

impl Routers {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        Self { prepared: Arc::clone(prepared), idle: Mutex::default() }
    }

    /// The same, once the roads are contracted if that pays before so many questions.
    pub fn for_many(
        prepared: &Arc<Prepared>,
        settings: &Settings,
        question_count: usize,
        progress: &Progress,
    ) -> Result<Self, Error> {
        speed_up_for(prepared, settings, question_count, progress).map(|()| Self::new(prepared))
    }

    /// For trips from many origins to this many destinations.
    pub fn for_columns(
        prepared: &Arc<Prepared>,
        settings: &Settings,
        destination_count: usize,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let trees = if settings.return_at.is_some() {
            TREES_FOR_A_RETURN
        } else if settings.ties_lots_to_origins() {
            2
        } else {
            1
        };
        Self::for_many(prepared, settings, trees * destination_count, progress)
    }

    /// `work` on each item, in order, with a step of progress for each.
    pub fn map<T: Sync, R: Send>(
        &self,
        items: &[T],
        progress: &Progress,
        work: impl Fn(&mut Router, &T) -> R + Sync,
    ) -> Result<Vec<R>, Error> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let one = |item: &T| {
            let spare = idle().pop();
            let mut router = spare.unwrap_or_else(|| Router::new(&self.prepared));
            let result = work(&mut router, item);
            idle().push(router);
            progress.step().map(|()| result)
        };
        items.par_iter().map(one).collect()
    }
}
