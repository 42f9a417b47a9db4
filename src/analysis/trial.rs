//! The heuristic against the exact optimum, over seeded pairs, for each k.

use super::inquiry::Gaps;
use super::pairs::{Routers, seeded_pairs};
use crate::error::Error;
use crate::network::edit::ways_in;
use crate::network::{ModeClass, Network, NodeId, Settings, Shortlist};
use crate::progress::Progress;
use crate::routing::{Choice, Prepared};
use std::sync::Arc;

const SHORTLISTS: [usize; 9] = [1, 2, 3, 4, 6, 10, 15, 20, 30];
pub const USUAL_PAIRS: usize = 200;

pub struct Trial {
    pub pair_count: usize,
    /// Over the pairs whose exact trip exists and is not pointless.
    pub rows: Vec<(Shortlist, Gaps)>,
}

/// A car can leave an imported stop but not come back to it, so a round trip starts on the road
/// beside it.
pub(super) fn pairs(
    network: &Network,
    settings: &Settings,
    count: usize,
    seed: u64,
) -> Vec<(NodeId, NodeId)> {
    let mut pairs = seeded_pairs(network, count, seed);
    if settings.return_at.is_some()
        && let Some(mode) = network.modes_of(ModeClass::Private).find(|&mode| settings.allows(mode))
    {
        let ways_in = ways_in(network, mode);
        for (from, _) in &mut pairs {
            if let Err(Some(way_out)) = ways_in[from.index()] {
                *from = network[way_out].to;
            }
        }
    }
    pairs
}

impl Trial {
    /// The thresholds and all other settings but the ends and k are those of `settings`.
    pub fn new(
        prepared: &Arc<Prepared>,
        settings: &Settings,
        pair_count: usize,
        seed: u64,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let settings = &settings.without_window();
        let pairs = pairs(&prepared.network, settings, pair_count, seed);
        let routers = Routers::for_many(prepared, settings, pairs.len(), progress)?;
        progress.begin("Trying the heuristic", pairs.len())?;
        let shortlists: Vec<Shortlist> =
            SHORTLISTS.into_iter().map(Shortlist::First).chain([Shortlist::All]).collect();
        let gaps = routers.map(&pairs, progress, |router, &(from, to)| {
            let gap = |&k: &Shortlist| {
                let answer = router.answer(&Settings { k, ..settings.between(from, to) })?;
                answer
                    .trip(Choice::Exact)
                    .filter(|exact| !exact.is_pointless)
                    .map(|_| answer.gap_percent())
            };
            shortlists.iter().map(gap).collect::<Option<Vec<Option<f64>>>>()
        })?;
        let rows = shortlists
            .iter()
            .enumerate()
            .map(|(column, &k)| (k, gaps.iter().flatten().map(|by_k| by_k[column]).collect()))
            .collect();
        Ok(Self { pair_count: pairs.len(), rows })
    }
}
