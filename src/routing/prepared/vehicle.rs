//! One private mode's roads and parking.

use crate::network::fees::Stay;
use crate::network::{Cost, InterchangeId, ModeId, Network, NodeId};
use crate::routing::basics::graph::NONE;
use crate::routing::streets::drive::{Contraction, Contractor, DriveGraph};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Shared by the modes that drive them, and by the states of a network that no edit of a road sets
/// apart.
#[derive(Default)]
pub(in crate::routing) struct Roads {
    graph: Mutex<Option<Arc<DriveGraph>>>,
    /// Whether `graph` is contracted. It is held while that is being done.
    is_contracted: Mutex<bool>,
}

pub(in crate::routing) struct Vehicle {
    pub mode: ModeId,
    /// The interchanges with parking for it.
    pub lots: Vec<InterchangeId>,
    /// For each node, the entry of `street_parking` that holds there.
    pub street_entry: Arc<OnceLock<Vec<u32>>>,
    pub shared_roads: Arc<Roads>,
}

impl Vehicle {
    pub fn new(network: &Network, mode: ModeId, shared_roads: Arc<Roads>) -> Self {
        let lots = InterchangeId::all(&network.interchanges)
            .filter(|&lot| network[lot].parking_for(mode).is_some());
        Self { mode, lots: lots.collect(), street_entry: Arc::default(), shared_roads }
    }

    /// The fastest graph at hand. The plain one is built when the mode is first driven.
    pub fn roads(&self, network: &Network) -> Arc<DriveGraph> {
        let mut graph = self.shared_roads.graph.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(graph.get_or_insert_with(|| Arc::new(DriveGraph::new(network, self.mode))))
    }

    /// By the recipe that the network keeps, if that is for these very roads; else anew, and the
    /// recipe is kept.
    pub fn contract(&self, network: &Network, go_on: &dyn Fn() -> bool) {
        let mut is_contracted =
            self.shared_roads.is_contracted.lock().unwrap_or_else(PoisonError::into_inner);
        if *is_contracted {
            return;
        }
        let mode = network.road_mode(self.mode);
        // Unless somebody is driving it, the plain graph goes before the contracted one takes up
        // memory.
        let start = || {
            let known =
                self.shared_roads.graph.lock().unwrap_or_else(PoisonError::into_inner).clone();
            let plain = known.unwrap_or_else(|| Arc::new(DriveGraph::new(network, mode)));
            (plain.fingerprint(), Contractor::new(&plain))
        };
        let (fingerprint, contractor) = start();
        let mut unused = Some(contractor);
        let recipe = network.memo.recipe(mode).filter(|recipe| recipe.0 == fingerprint);
        let contracted = recipe.and_then(|recipe| unused.take()?.follow(&recipe.1)).or_else(|| {
            let Contraction { graph: contracted, steps, .. } =
                unused.unwrap_or_else(|| start().1).choose(go_on)?;
            network.memo.keep_recipe(mode, (fingerprint, steps));
            Some(contracted)
        });
        if let Some(contracted) = contracted {
            *self.shared_roads.graph.lock().unwrap_or_else(PoisonError::into_inner) =
                Some(Arc::new(contracted));
            *is_contracted = true;
        }
    }

    /// `None` where there is none, or none that allows the stay.
    pub fn street_parking(&self, network: &Network, node: NodeId, stay: Stay) -> Option<Cost> {
        let entry =
            self.street_entry.get_or_init(|| street_entries(network, self.mode))[node.index()];
        network.street_parking.get(entry as usize)?.cost_of(stay).ok()
    }
}

fn street_entries(network: &Network, mode: ModeId) -> Vec<u32> {
    let mut entries = vec![NONE; network.nodes.len()];
    for (entry, number) in
        network.street_parking.iter().zip(0..).filter(|(entry, _)| entry.mode == mode)
    {
        match &entry.nodes {
            None => entries.fill(number),
            Some(nodes) => {
                for node in nodes {
                    entries[node.index()] = number;
                }
            }
        }
    }
    // Nobody parks at a node that only tunnels, ferries and the like meet.
    let mut has_frontage: Vec<Option<bool>> = vec![None; network.nodes.len()];
    for link in &network.links {
        for end in [link.from, link.to] {
            *has_frontage[end.index()].get_or_insert(false) |= !link.no_frontage;
        }
    }
    for (entry, has_frontage) in entries.iter_mut().zip(has_frontage) {
        if has_frontage == Some(false) {
            *entry = NONE;
        }
    }
    entries
}
