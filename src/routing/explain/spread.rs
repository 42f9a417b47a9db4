//! The heuristic's searches at the two ends of a trip, laid open so that they can be shown.

use crate::network::{Cost, InterchangeId, ModeId, NodeId, Settings};
use crate::routing::exact::Exact;
use crate::routing::router::Router;

/// The drives of one private mode from the origin, or the walks to the destination.
pub struct Spread {
    /// `None` for the walks.
    pub mode: Option<ModeId>,
    /// Every interchange that it can use, in the order of Ω or Δ, with the cost of the drive or
    /// walk.
    pub met: Vec<(InterchangeId, Cost)>,
    /// For each node, the generalized cost at which it is reached.
    pub totals: Vec<Option<f64>>,
}

impl Router {
    /// One for each allowed private mode, then the walks. None until both ends are set.
    pub fn spreads(&mut self, settings: &Settings) -> Vec<Spread> {
        let Some((searches, Exact { ends, .. })) = self.exact(settings) else { return Vec::new() };
        let prepared = std::sync::Arc::clone(&searches.prepared);
        let query = &ends.query;
        let nodes = || NodeId::all(&prepared.network.nodes);
        let total = |cost| query.scale.total(cost);
        let mut spreads = Vec::new();
        for mode in prepared.allowed_vehicles(settings).map(|vehicle| vehicle.mode) {
            let tree = searches.drives.at_origin(query, ends.origin, mode);
            let lots = ends.lots.iter().filter(|reached| reached.lot.mode == mode);
            spreads.push(Spread {
                mode: Some(mode),
                met: lots.map(|reached| (reached.lot.interchange, reached.drive)).collect(),
                totals: nodes().map(|node| tree.cost(node).map(total)).collect(),
            });
        }
        let tree = searches.walks.at_destination(query);
        spreads.push(Spread {
            mode: None,
            met: ends
                .last_stops
                .interchanges
                .iter()
                .map(|(interchange, walk)| (*interchange, walk.cost))
                .collect(),
            totals: nodes().map(|node| tree.cost(node).map(total)).collect(),
        });
        spreads
    }
}
